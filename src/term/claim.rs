//! Relations, and claims that one holds between two terms.

use std::fmt;

use super::{Term, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equivalent,
    Subset,
    Superset,
    Divides,
}

impl Relation {
    pub const COMPARATORS: [Relation; 5] =
        [Relation::Equal, Relation::Less, Relation::Greater, Relation::AtMost, Relation::AtLeast];

    pub fn sign(self) -> &'static str {
        match self {
            Relation::Equal => "=",
            Relation::Less => "<",
            Relation::AtMost => "≤",
            Relation::Greater => ">",
            Relation::AtLeast => "≥",
            Relation::Equivalent => "≡",
            Relation::Subset => "⊆",
            Relation::Superset => "⊇",
            Relation::Divides => "∣",
        }
    }

    /// The same relation read from right to left. Nobody writes one for "divides".
    pub fn flipped(self) -> Option<Relation> {
        Some(match self {
            Relation::Less => Relation::Greater,
            Relation::AtMost => Relation::AtLeast,
            Relation::Greater => Relation::Less,
            Relation::AtLeast => Relation::AtMost,
            Relation::Subset => Relation::Superset,
            Relation::Superset => Relation::Subset,
            Relation::Equal | Relation::Equivalent => self,
            Relation::Divides => return None,
        })
    }

    /// What `a self b` and `b next c` say about `a` and `c`, if anything.
    pub fn then(self, next: Relation) -> Option<Relation> {
        use Relation::*;
        match (self, next) {
            (Equal, other) | (other, Equal) => Some(other),
            (Less, AtMost) | (AtMost, Less) => Some(Less),
            (Greater, AtLeast) | (AtLeast, Greater) => Some(Greater),
            _ => (self == next).then_some(self),
        }
    }

    pub fn implies(self, other: Relation) -> bool {
        use Relation::*;
        self == other
            || matches!(
                (self, other),
                (Equal, AtMost | AtLeast | Equivalent | Subset | Superset | Divides)
                    | (Less, AtMost)
                    | (Greater, AtLeast)
            )
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.sign())
    }
}

/// `left relation right`. Making one says nothing about its truth.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    pub left: Term,
    pub relation: Relation,
    pub right: Term,
}

impl Claim {
    pub fn new(left: Term, relation: Relation, right: Term) -> Claim {
        Claim { left, relation, right }
    }

    pub fn equation(left: Term, right: Term) -> Claim {
        Claim::new(left, Relation::Equal, right)
    }

    pub fn sides(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    pub fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Claim {
        Claim::new(change(&self.left), self.relation, change(&self.right))
    }

    pub fn substitute(&self, bindings: &[(Variable, Term)]) -> Claim {
        self.map(|side| side.substitute(bindings))
    }

    pub fn with_relation(&self, relation: Relation) -> Claim {
        Claim { relation, ..self.clone() }
    }

    pub fn flipped(&self) -> Option<Claim> {
        Some(Claim::new(self.right.clone(), self.relation.flipped()?, self.left.clone()))
    }

    pub fn any(&self, mut test: impl FnMut(&Term) -> bool) -> bool {
        self.left.any(&mut test) || self.right.any(&mut test)
    }

    pub fn has_function(&self) -> bool {
        self.left.has_function() || self.right.has_function()
    }

    pub fn variables(&self) -> Vec<Variable> {
        let mut found = self.left.variables();
        self.right.add_variables(&mut found);
        found
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {} {}", self.left, self.relation, self.right)
    }
}
