//! Students prove the same steps with different letters. The kernel decides each in standard
//! letters, so that it is decided once, and alike for all of them.

use smallvec::SmallVec;

use crate::term::{Claim, Term, Variable};

/// No student can write these, so a renaming never makes two letters one.
const STANDARD: [Variable; 4] =
    [Variable::meta("#0"), Variable::meta("#1"), Variable::meta("#2"), Variable::meta("#3")];

/// The student's letters for the parts of a case, which are all different.
#[derive(Clone, Default)]
pub struct Letters(SmallVec<[Variable; 2]>);

impl Letters {
    pub fn of(parts: &[&Term]) -> Letters {
        let letters = parts.iter().filter_map(|part| part.as_metavariable());
        Letters(letters.take(STANDARD.len()).collect())
    }

    pub fn own(&self) -> &[Variable] {
        &self.0
    }

    pub fn standard_letter(&self, letter: Variable) -> Variable {
        letter.renamed(&self.0, &STANDARD)
    }

    pub fn standard_term(&self, term: &Term) -> Term {
        term.renamed(&self.0, &STANDARD)
    }

    pub fn standard_claim(&self, claim: &Claim) -> Claim {
        claim.map(|side| self.standard_term(side))
    }

    pub fn standard_claims(&self, claims: &[Claim]) -> Vec<Claim> {
        claims.iter().map(|claim| self.standard_claim(claim)).collect()
    }

    pub fn own_letter(&self, letter: Variable) -> Variable {
        letter.renamed(&STANDARD[..self.0.len()], &self.0)
    }

    pub fn own_term(&self, term: &Term) -> Term {
        term.renamed(&STANDARD[..self.0.len()], &self.0)
    }
}
