//! The statement to prove, and the cases that an induction needs for it.

use smallvec::SmallVec;

use super::{Sort, Theory};
use crate::term::{Bindings, Claim, Head, Name, Term, Variable};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Theorem {
    pub claim: Claim,
    /// The induction variable.
    pub variable: Variable,
    pub sort: Sort,
    /// The first natural number, when the induction is over those.
    pub from: i64,
}

/// What tells one case of an induction from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// Any atom that is not special.
    Atom,
    Built(Head),
    Number(i64),
    /// `k + 1`
    Successor,
}

impl Shape {
    pub fn of(term: &Term) -> Option<Shape> {
        match term {
            Term::Number(number) => Some(Shape::Number(*number)),
            Term::Variable(_) => term.is_atom().then_some(Shape::Atom),
            Term::Node(node) => match (node.head, node.arguments.as_slice()) {
                (Head::Add, [Term::Variable(_), Term::Number(1)]) => Some(Shape::Successor),
                (head, _) => head.is_constructor().then_some(Shape::Built(head)),
            },
        }
    }

    /// The name of the case in reports: "atom", "∧", "Node", "k + 1".
    pub fn name(self) -> String {
        match self {
            Shape::Atom => "atom".to_owned(),
            Shape::Built(Head::Connective(connective)) => connective.sign().to_owned(),
            Shape::Built(Head::Constructor(symbol)) => symbol.name.clone(),
            Shape::Built(Head::Generic) => "□".to_owned(),
            Shape::Built(head) => Term::constant(head).to_string(),
            Shape::Number(number) => number.to_string(),
            Shape::Successor => "k + 1".to_owned(),
        }
    }
}

impl Theorem {
    /// The theorem for one term.
    pub fn at(&self, term: &Term) -> Claim {
        self.claim.substitute(&[(self.variable, term.clone())])
    }

    /// The theorem for one term, with the student's letters for its `others` variables.
    pub fn at_with(&self, term: &Term, others: &[(Variable, Term)]) -> Claim {
        if others.is_empty() {
            return self.at(term);
        }
        let own = [(self.variable, term.clone())];
        self.claim.substitute(&own.into_iter().chain(others.iter().cloned()).collect::<Bindings>())
    }

    /// The theorem's variables apart from the induction variable.
    pub fn other_variables(&self) -> Vec<Variable> {
        // Mostly there are none, and then nothing is allocated.
        let mut found = Vec::new();
        for side in self.claim.sides() {
            side.for_each_variable(&mut |variable| {
                if variable != self.variable && !found.contains(&variable) {
                    found.push(variable);
                }
            });
        }
        found
    }

    /// A term for each case that a proof needs.
    pub fn cases(&self, theory: &Theory) -> Vec<Term> {
        theory.cases(self.sort, self.from, &self.other_variables())
    }
}

impl Theory {
    /// A term for each way to build a `sort`, base cases first, with none of the `taken` variables.
    pub fn cases(&self, sort: Sort, from: i64, taken: &[Variable]) -> Vec<Term> {
        if sort == Sort::Number {
            let previous = self.fresh(&["k", "n", "m"], taken, Variable::meta);
            return vec![
                Term::Number(from),
                Term::binary(Head::Add, previous.into(), Term::Number(1)),
            ];
        }
        let mut cases: Vec<Term> = Vec::new();
        for constructor in self.constructors(sort) {
            let mut used = taken.to_vec();
            let recursions = constructor.fields.iter().filter(|field| **field == sort).count();
            let fields = constructor.fields.iter().map(|field| {
                let names: &[&str] = match field {
                    Sort::Formula => &["φ", "ψ", "α", "β"],
                    Sort::Data(_) if self.is_list(*field) => &["xs", "ys", "zs", "ws"],
                    Sort::Data(_) if recursions == 2 => &["l", "r", "s", "t"],
                    Sort::Data(_) => &["t", "s", "u", "w"],
                    _ => &["x", "z", "w", "c"],
                };
                used.push(self.fresh(names, &used, Variable::meta));
                Term::from(used[used.len() - 1])
            });
            cases.push(Term::new(constructor.head, fields));
        }
        if sort == Sort::Formula {
            cases.insert(
                self.special_atoms.len(),
                self.fresh(&["p", "q", "r"], taken, Variable::atom).into(),
            );
        }
        cases.sort_by_key(|case| !self.is_base(case, sort));
        cases
    }

    fn is_list(&self, sort: Sort) -> bool {
        let is_cons = |head| matches!(head, Head::Constructor(symbol) if symbol.name == ":");
        self.constructors(sort).iter().any(|one| is_cons(one.head))
    }

    /// The first of `names` that means nothing yet, with an index if it must.
    fn fresh(&self, names: &[&str], taken: &[Variable], make: fn(&str) -> Variable) -> Variable {
        let indexed = ('₁'..='₉').map(|index| format!("{}{index}", names[0]));
        let mut candidates =
            names.iter().map(|name| make(name)).chain(indexed.map(|name| make(&name)));
        let free = candidates.find(|candidate| {
            !taken.iter().any(|variable| variable.name == candidate.name)
                && !self.special_atoms.contains(&candidate.name)
                && !self
                    .functions
                    .iter()
                    .any(|function| Name::new(&function.symbol.name) == Some(candidate.name))
        });
        free.unwrap_or_else(|| make(names[0]))
    }

    /// The immediate parts of `term` that are of its own `sort`: those that the hypothesis is
    /// about.
    pub fn parts<'t>(&self, term: &'t Term, sort: Sort) -> SmallVec<[&'t Term; 2]> {
        let arguments = term.arguments().iter();
        match Shape::of(term) {
            Some(Shape::Successor) => arguments.take(1).collect(),
            Some(Shape::Built(head)) => match self.constructor(head) {
                Some((constructor, _)) => arguments
                    .zip(&constructor.fields)
                    .filter(|(_, field)| **field == sort)
                    .map(|(part, _)| part)
                    .collect(),
                None => arguments.collect(),
            },
            _ => SmallVec::new(),
        }
    }

    /// Whether a case about `term` is a base case.
    pub fn is_base(&self, term: &Term, sort: Sort) -> bool {
        term.arguments().is_empty() || self.parts(term, sort).is_empty()
    }
}
