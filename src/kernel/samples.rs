//! Small values of each sort, smallest first, for the search for counterexamples.

use std::sync::OnceLock;

use crate::exercise::{Sort, Theory};
use crate::term::{Head, Relation, Term, Variable, VariableKind};

/// All values are listed up to this many; after them come a few large ones.
const SMALL: usize = 120;

/// Made when first asked for, since a right proof needs none. Formulas come first, then each type.
#[derive(Default)]
pub struct Samples(OnceLock<Vec<Vec<Term>>>);

impl Samples {
    pub fn of(&self, theory: &Theory, sort: Sort) -> &[Term] {
        let inductive = self.0.get_or_init(|| {
            let types = (0..).zip(&theory.types).map(|(index, _)| Sort::Data(index));
            [Sort::Formula]
                .into_iter()
                .chain(types)
                .map(|sort| inductive(theory, sort, 2))
                .collect()
        });
        match sort {
            Sort::Formula => &inductive[0],
            Sort::Data(index) => &inductive[usize::from(index) + 1],
            _ => &[],
        }
    }
}

/// Two ordinary atoms, and then the special ones.
pub fn atoms(theory: &Theory) -> Vec<Term> {
    let indexed =
        ('₁'..='₉').map(|index| format!("r{index}")).chain((10..).map(|index| format!("r{index}")));
    let names = ["p", "q", "r"].map(String::from).into_iter().chain(indexed);
    let ordinary = names
        .map(|name| Variable::atom(&name).name)
        .filter(|name| !theory.special_atoms.contains(name))
        .take(2);
    ordinary
        .chain(theory.special_atoms.iter().copied())
        .map(|name| Term::constant(Head::Atom(name)))
        .collect()
}

pub fn numbers(from: i64) -> Vec<Term> {
    (0..12)
        .chain([16, 20, 50, 1000])
        .map(|offset| Term::Number(from.saturating_add(offset)))
        .collect()
}

/// Two functions on numbers and three conditions. Those of the wrong sort give no value, and are
/// passed over.
pub fn functions() -> Vec<Term> {
    let x = Term::from(Variable::meta("x").as_kind(VariableKind::Index));
    let with = |head, number| Term::binary(head, x.clone(), Term::Number(number));
    let bodies = [
        with(Head::Add, 1),
        with(Head::Test(Relation::Greater), 0),
        Term::constant(Head::Truth(true)),
        Term::constant(Head::Truth(false)),
        with(Head::Multiply, 2),
    ];
    bodies.into_iter().map(|body| Term::binary(Head::Lambda, x.clone(), body)).collect()
}

/// `nesting` bounds the types that hold each other.
fn inductive(theory: &Theory, sort: Sort, nesting: usize) -> Vec<Term> {
    let constructors = theory.constructors(sort);
    let field_values = |field: Sort| match field {
        Sort::Data(_) if nesting > 0 => {
            inductive(theory, field, nesting - 1).into_iter().take(3).collect()
        }
        Sort::Data(_) => Vec::new(),
        Sort::Truth => theory.cases(field, 0, &[]),
        _ => vec![Term::Number(1), Term::Number(0), Term::Number(2)],
    };
    let mut values = if sort == Sort::Formula { atoms(theory) } else { Vec::new() };
    for _ in 0..4 {
        let known: Vec<Term> = values.iter().take(12).cloned().collect();
        for constructor in &constructors {
            let mut tuples = vec![Vec::new()];
            for field in &constructor.fields {
                let choices = if *field == sort { known.clone() } else { field_values(*field) };
                let longer = tuples.iter().flat_map(|tuple| {
                    choices.iter().map(move |choice| {
                        [tuple.as_slice(), std::slice::from_ref(choice)].concat()
                    })
                });
                tuples = longer.take(SMALL * 2).collect();
            }
            for value in tuples.into_iter().map(|tuple| Term::new(constructor.head, tuple)) {
                if !values.contains(&value) {
                    values.push(value);
                }
            }
        }
        // Among equals, `p ∧ q` is a better example than `p ∧ p`.
        values.sort_by_key(|value| {
            (value.size(), matches!(value.arguments(), [left, right] if left == right))
        });
        values.truncate(SMALL);
    }
    let Some(smallest) = values.first().cloned() else { return values };
    for constructor in constructors.iter().filter(|constructor| constructor.fields.contains(&sort))
    {
        let mut tower = smallest.clone();
        while tower.size() < 40 {
            let fields = constructor.fields.iter().map(|field| {
                if *field == sort { Some(tower.clone()) } else { field_values(*field).pop() }
            });
            let Some(fields) = fields.collect::<Option<Vec<Term>>>() else { break };
            tower = Term::new(constructor.head, fields);
            if tower.size() % 8 == 7 {
                values.push(tower.clone());
            }
        }
    }
    values
}
