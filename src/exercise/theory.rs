//! What an exercise takes as known: its types, its definitions and its given facts.

use super::{Position, Sort};
use crate::term::{Claim, Connective, Head, Name, Symbol, Term};

#[derive(Clone, Debug, Default)]
pub struct Theory {
    pub functions: Vec<Function>,
    pub types: Vec<DataType>,
    pub facts: Vec<Fact>,
    /// The language that an induction over formulas runs over.
    pub connectives: Vec<Connective>,
    pub special_atoms: Vec<Name>,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub symbol: Symbol,
    pub parameters: Vec<Sort>,
    pub result: Sort,
    /// The first that matches applies. A clause about `□` is here once for each connective that it
    /// covers.
    pub clauses: Vec<Clause>,
    /// A valuation has no clause for atoms, and its values are 0 and 1.
    pub is_valuation: bool,
}

#[derive(Clone, Debug)]
pub struct Clause {
    /// The function applied to patterns.
    pub left: Term,
    pub body: Term,
    /// The clause as the teacher wrote it, with `□` if it had one.
    pub written: Claim,
    pub position: Position,
}

#[derive(Clone, Debug)]
pub struct DataType {
    pub name: String,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub head: Head,
    pub fields: Vec<Sort>,
}

/// A claim that holds for all values of its variables.
#[derive(Clone, Debug)]
pub struct Fact {
    pub name: String,
    pub claim: Claim,
    pub position: Position,
    /// For the theorem of an earlier exercise: the connectives that it was proved for.
    pub proved_for: Option<Vec<Connective>>,
}

impl Theory {
    /// The kernel keeps one bit for each source.
    pub const MAX_FUNCTIONS: usize = 64;
    pub const MAX_FACTS: usize = 60;

    pub fn position_of(&self, symbol: Symbol) -> Option<usize> {
        self.functions.iter().position(|function| function.symbol == symbol)
    }

    pub fn function(&self, symbol: Symbol) -> Option<&Function> {
        self.functions.iter().find(|function| function.symbol == symbol)
    }

    /// The facts that the teacher gave, without the theorems of earlier exercises.
    pub fn given(&self) -> impl DoubleEndedIterator<Item = &Fact> + Clone {
        self.facts.iter().filter(|fact| fact.proved_for.is_none())
    }

    /// The theory in which `clauses` come before those that `symbol` has.
    pub fn with_clauses(mut self, symbol: Symbol, clauses: &[Claim]) -> Theory {
        let as_clause = |claim: &Claim| Clause {
            left: claim.left.clone(),
            body: claim.right.clone(),
            written: claim.clone(),
            position: Position::default(),
        };
        let is_closed = |claim: &&Claim| {
            claim.right.variables().iter().all(|variable| claim.left.contains(&(*variable).into()))
        };
        if let Some(position) = self.position_of(symbol) {
            self.functions[position]
                .clauses
                .splice(..0, clauses.iter().filter(is_closed).map(as_clause));
        }
        self
    }

    /// The theory in which `claims` are given as well, as far as there is room.
    pub fn with_facts(&self, claims: &[&Claim]) -> Theory {
        let as_fact = |claim: &&Claim| Fact {
            name: "lemma".to_owned(),
            claim: (*claim).clone(),
            position: Position::default(),
            proved_for: None,
        };
        let facts = self
            .facts
            .iter()
            .cloned()
            .chain(claims.iter().map(as_fact))
            .take(Theory::MAX_FACTS)
            .collect();
        Theory { facts, ..self.clone() }
    }

    /// Every way to build a term of `sort`, apart from the atoms that are not special.
    pub fn constructors(&self, sort: Sort) -> Vec<Constructor> {
        match sort {
            Sort::Formula => {
                let atoms = self.special_atoms.iter().map(|name| (Head::Atom(*name), 0));
                let connectives =
                    self.connectives.iter().map(|one| (Head::Connective(*one), one.arity()));
                (atoms.chain(connectives))
                    .map(|(head, arity)| Constructor { head, fields: vec![sort; arity] })
                    .collect()
            }
            Sort::Data(index) => self.types[usize::from(index)].constructors.clone(),
            Sort::Truth => [true, false]
                .map(|value| Constructor { head: Head::Truth(value), fields: Vec::new() })
                .into(),
            _ => Vec::new(),
        }
    }

    /// One of the teacher's constructors, with the sort that it builds.
    pub fn constructor(&self, head: Head) -> Option<(&Constructor, Sort)> {
        (0..).zip(&self.types).find_map(|(index, data)| {
            let found = data.constructors.iter().find(|constructor| constructor.head == head)?;
            Some((found, Sort::Data(index)))
        })
    }

    /// The functions that `terms` mention, and those that their clauses lead to.
    pub fn functions_behind<'t>(
        &'t self,
        terms: impl IntoIterator<Item = &'t Term>,
    ) -> Vec<Symbol> {
        let mut found: Vec<Symbol> = Vec::new();
        let mut waiting: Vec<&Term> = terms.into_iter().collect();
        waiting.reverse();
        while let Some(term) = waiting.pop() {
            term.walk(&mut |part| {
                if let Some(function) = part.function().and_then(|symbol| self.function(symbol))
                    && !found.contains(&function.symbol)
                {
                    found.push(function.symbol);
                    waiting.extend(function.clauses.iter().map(|clause| &clause.body));
                }
            });
        }
        found
    }
}

impl Function {
    /// Whether it maps a type to itself, as `φ*` and `reverse` do.
    pub fn is_transformation(&self) -> bool {
        self.result.is_inductive() && self.parameters.last() == Some(&self.result)
    }

    /// The parameter that the clauses take apart.
    pub fn recursion_parameter(&self) -> usize {
        let takes_apart = |at: usize| {
            self.clauses
                .iter()
                .any(|clause| clause.left.arguments()[at].as_metavariable().is_none())
        };
        (0..self.parameters.len()).find(|at| takes_apart(*at)).unwrap_or(0)
    }
}
