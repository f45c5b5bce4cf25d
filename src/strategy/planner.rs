//! The place in a proof for which steps are sought.

use super::calculation::weakened;
use super::{Reason, Step};
use crate::exercise::Theory;
use crate::kernel::{Context, Sources};
use crate::term::{Claim, Relation, Term, Variable};

#[derive(Clone)]
pub struct Planner<'k> {
    pub(super) context: Context<'k>,
    pub(super) hypotheses: Vec<Claim>,
    /// The given facts and the lemmas, each with the reason that cites it.
    pub(super) laws: Vec<(Claim, Reason)>,
    /// The letters of the case's term. The hypothesis holds for all values of its others.
    pub(super) fixed: Vec<Variable>,
    /// The first natural number.
    pub(super) from: i64,
}

impl<'k> Planner<'k> {
    /// For the case about `term`, in an induction whose numbers start at `from`.
    pub fn new(context: Context<'k>, term: &Term, from: i64) -> Planner<'k> {
        let facts = context.kernel().theory().facts.iter().enumerate();
        let laws = facts.map(|(at, fact)| (fact.claim.clone(), Reason::Fact(at))).collect();
        Planner { hypotheses: context.hypotheses(), laws, context, fixed: term.variables(), from }
    }

    /// Also tries `lemmas`, which the kernel accepts only if the context has them.
    pub fn with_lemmas(mut self, lemmas: impl Iterator<Item = Claim>) -> Planner<'k> {
        self.laws.extend(lemmas.map(|lemma| (lemma, Reason::Lemma)));
        self
    }

    pub fn under(&self, conditions: &[Claim]) -> Planner<'k> {
        Planner { context: self.context.under(conditions), ..self.clone() }
    }

    pub(super) fn theory(&self) -> &'k Theory {
        self.context.kernel().theory()
    }

    pub(super) fn holds(&self, claim: &Claim, sources: Sources) -> bool {
        matches!(self.context.verify_from(claim, sources | Sources::ALGEBRA, &[]), Ok(Some(_)))
    }

    /// The step between two terms, if the kernel verifies it for `reason`. It is an equation where
    /// it can be, and otherwise goes the way of `wanted`.
    pub(super) fn step(
        &self,
        from: &Term,
        wanted: Relation,
        to: &Term,
        reason: Reason,
    ) -> Option<Step> {
        let sources = reason.sources(self.theory());
        let mut relations = vec![Relation::Equal, wanted, weakened(wanted)];
        relations.dedup();
        let holds = |relation: &Relation| {
            self.holds(&Claim::new(from.clone(), *relation, to.clone()), sources)
        };
        let relation = relations.into_iter().find(holds)?;
        Some(Step { relation, term: to.clone(), reason, is_reversed: false })
    }

    pub(super) fn equation(&self, from: &Term, to: &Term, reason: Reason) -> Option<Step> {
        self.step(from, Relation::Equal, to, reason)
    }
}
