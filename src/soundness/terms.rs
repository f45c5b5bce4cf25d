//! Random terms, and small random changes to a term.

use fastrand::Rng;

use crate::exercise::{Sort, Theory};
use crate::term::{Connective, Head, Relation, Symbol, Term, Variable, VariableKind};

/// Makes well-sorted terms from an exercise's own material.
pub struct Terms<'t> {
    pub theory: &'t Theory,
    pub functions: Vec<Symbol>,
    /// The letters, and larger terms that the place has facts about.
    pub leaves: Vec<(Term, Sort)>,
}

impl Terms<'_> {
    pub fn of_sort(&self, sort: Sort, depth: u32, rng: &mut Rng) -> Term {
        let sort = if sort == Sort::Any { Sort::Number } else { sort };
        let made = match rng.u8(..8) {
            _ if depth == 0 => None,
            0 => None,
            1..4 => self.applied(sort, depth - 1, rng),
            _ => self.built(sort, depth - 1, rng),
        };
        made.unwrap_or_else(|| self.leaf(sort, rng))
    }

    fn leaf(&self, sort: Sort, rng: &mut Rng) -> Term {
        let fitting: Vec<_> = self.leaves.iter().filter(|(_, own)| *own == sort).collect();
        match (rng.choice(fitting), sort) {
            (Some((leaf, _)), _) if sort != Sort::Number || rng.u8(..3) > 0 => leaf.clone(),
            (_, Sort::Number) => Term::Number(rng.i64(0..4)),
            (_, Sort::Set) => Term::unary(Head::Set, self.leaf(Sort::Formula, rng)),
            (_, Sort::Formula) => Variable::atom("r").into(),
            (_, Sort::Function) => Variable::meta("f").into(),
            _ => self.theory.cases(sort, 0, &[]).swap_remove(0),
        }
    }

    fn node(&self, head: Head, sorts: &[Sort], depth: u32, rng: &mut Rng) -> Term {
        Term::new(head, sorts.iter().map(|sort| self.of_sort(*sort, depth, rng)))
    }

    fn applied(&self, sort: Sort, depth: u32, rng: &mut Rng) -> Option<Term> {
        let functions = self.functions.iter().filter_map(|symbol| self.theory.function(*symbol));
        let function = rng.choice(Vec::from_iter(functions.filter(|one| one.result == sort)))?;
        Some(self.node(Head::Function(function.symbol), &function.parameters, depth, rng))
    }

    fn built(&self, sort: Sort, depth: u32, rng: &mut Rng) -> Option<Term> {
        match sort {
            Sort::Number => Some(self.arithmetic(depth, rng)),
            Sort::Set => {
                let head = rng.choice([Head::Union, Head::Intersection, Head::Difference])?;
                Some(self.node(head, &[sort; 2], depth, rng))
            }
            Sort::Formula if rng.u8(..8) == 0 => {
                let special = self.theory.special_atoms.first().map(|name| Head::Atom(*name));
                let atom = special.map_or_else(|| Variable::atom("r").into(), Term::constant);
                let [new, formula] = [0, depth].map(|depth| self.of_sort(sort, depth, rng));
                Some(Term::new(Head::Substitute, [new, atom, formula]))
            }
            Sort::Formula if rng.u8(..6) == 0 => {
                let any = rng.choice(Connective::ALL)?;
                Some(self.node(Head::Connective(any), &[sort; 2][..any.arity()], depth, rng))
            }
            _ => {
                let constructor = rng.choice(self.theory.constructors(sort))?;
                Some(self.node(constructor.head, &constructor.fields, depth, rng))
            }
        }
    }

    fn arithmetic(&self, depth: u32, rng: &mut Rng) -> Term {
        use Head::*;
        let head = [Add, Add, Subtract, Multiply, Multiply, Divide, Min, Max, Power, Sum, If, Size];
        let number = |depth, rng: &mut Rng| self.of_sort(Sort::Number, depth, rng);
        match rng.choice(head).unwrap() {
            Power => Term::binary(Power, number(0, rng), number(depth.min(1), rng)),
            Sum => {
                let index = Term::from(Variable::meta("i").as_kind(VariableKind::Index));
                let summand = number(depth.max(1), rng);
                let summand = summand.replace(&self.leaf(Sort::Number, rng), &index);
                Term::new(Sum, [index, number(0, rng), number(depth.min(1), rng), summand])
            }
            If => {
                let test = Test(rng.choice(Relation::COMPARATORS).unwrap());
                let test = self.node(test, &[Sort::Number; 2], 0, rng);
                Term::new(If, [test, number(depth, rng), number(depth, rng)])
            }
            Size if self.theory.connectives.is_empty() => Term::unary(Negate, number(depth, rng)),
            Size => self.node(Size, &[Sort::Set], depth, rng),
            head => self.node(head, &[Sort::Number; 2], depth, rng),
        }
    }
}

/// `term` with one random occurrence changed, among those for which `change` has a result.
pub fn with_one_changed(
    term: &Term,
    rng: &mut Rng,
    change: impl Fn(&Term, &mut Rng) -> Option<Term>,
) -> Option<Term> {
    let mut changes = Vec::new();
    let mut position = 0;
    term.walk(&mut |part| {
        changes.extend(change(part, rng).map(|changed| (position, changed)));
        position += 1;
    });
    let (chosen, changed) = rng.choice(changes)?;
    let mut positions = 0..;
    Some(term.rewrite(&mut |_| (positions.next() == Some(chosen)).then(|| changed.clone())))
}

pub fn other_constant(part: &Term, rng: &mut Rng) -> Option<Term> {
    let Term::Number(number) = *part else { return None };
    let other = number.checked_add(rng.choice([-2, -1, 1, 2, 3, 5])?)?;
    Some(Term::Number(if other < 0 { number + 1 } else { other }))
}

pub fn other_operator(part: &Term, rng: &mut Rng) -> Option<Term> {
    use Connective::{And, Implies, Or};
    let families: [&[Head]; 3] = [
        &[Head::Add, Head::Subtract, Head::Multiply, Head::Min, Head::Max],
        &[Head::Union, Head::Intersection, Head::Difference],
        &[And, Or, Implies].map(Head::Connective),
    ];
    let head = part.head()?;
    let family = families.into_iter().find(|family| family.contains(&head))?;
    let other = rng.choice(Vec::from_iter(family.iter().filter(|other| **other != head)))?;
    Some(Term::new(*other, part.arguments().iter().cloned()))
}

/// The relations that can stand between two terms of `sort`.
pub fn relations(sort: Sort) -> &'static [Relation] {
    match sort {
        Sort::Number => &Relation::COMPARATORS,
        Sort::Formula => &[Relation::Equal, Relation::Equivalent],
        Sort::Set => &[Relation::Equal, Relation::Subset, Relation::Superset],
        _ => &[Relation::Equal],
    }
}
