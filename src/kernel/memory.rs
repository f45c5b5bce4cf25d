//! The answers that the kernel has given before. Each question holds all that its answer depends on.

use std::hash::Hash;
use std::sync::Arc;

use super::context::Place;
use super::{Context, Counterexample, Limit, Sources, effort};
use crate::exercise::{Sort, Theorem};
use crate::memo::Memo;
use crate::term::{Bindings, Claim, Term, Variable};

/// What an entry costs beside its terms, in symbols.
const OVERHEAD: usize = 4;

#[derive(Default)]
pub struct Memory {
    pub places: Answers<CaseQuestion, Arc<Place>>,
    pub derivations: Answers<ClaimQuestion, Result<Option<Sources>, Limit>>,
    pub counterexamples: Answers<ClaimQuestion, Option<Counterexample>>,
}

pub trait Question: Hash + Eq + Send {
    fn symbols(&self) -> usize;
}

#[derive(PartialEq, Eq, Hash)]
pub struct CaseQuestion {
    pub theorem: Theorem,
    pub term: Term,
    pub others: Bindings,
    pub witnesses: Vec<Variable>,
    pub lemmas: Vec<(Claim, Sort)>,
}

impl Question for CaseQuestion {
    fn symbols(&self) -> usize {
        let lemmas = self.lemmas.iter().map(|(lemma, _)| lemma);
        // The answer holds the goal and the hypotheses.
        4 * (symbols(lemmas.chain([&self.theorem.claim])) + self.term.size() as usize)
    }
}

#[derive(PartialEq, Eq, Hash)]
pub struct ClaimQuestion {
    place: u64,
    conditions: Vec<Claim>,
    pub claim: Claim,
    allowed: Sources,
    pub premises: Vec<Claim>,
}

impl Question for ClaimQuestion {
    fn symbols(&self) -> usize {
        symbols(self.conditions.iter().chain(&self.premises).chain([&self.claim]))
    }
}

impl Context<'_> {
    pub(super) fn question(
        &self,
        claim: &Claim,
        allowed: Sources,
        premises: Vec<Claim>,
    ) -> ClaimQuestion {
        let (place, conditions) = (self.place.id, self.conditions.clone());
        ClaimQuestion { place, conditions, claim: claim.clone(), allowed, premises }
    }
}

fn symbols<'c>(claims: impl Iterator<Item = &'c Claim>) -> usize {
    claims.flat_map(Claim::sides).map(|side| side.size() as usize).sum()
}

/// Each answer, with the steps that it took.
pub struct Answers<Q: Send, A: Send>(Memo<Q, (A, usize)>);

impl<Q: Send, A: Send> Default for Answers<Q, A> {
    fn default() -> Self {
        Answers(Memo::default())
    }
}

impl<Q: Question, A: Clone + Send> Answers<Q, A> {
    /// A known answer costs its steps again, so that no limit depends on who was graded before.
    pub fn to(&self, question: Q, work: impl FnOnce(&Q) -> A) -> A {
        if let Some((answer, steps)) = self.0.get(&question)
            && effort::spend(steps).is_ok()
        {
            return answer;
        }
        let (answer, steps) = effort::measured(|| work(&question));
        if let Some(steps) = steps {
            let symbols = question.symbols() + OVERHEAD;
            self.0.insert(question, (answer.clone(), steps), symbols);
        }
        answer
    }
}
