//! How far the student has got in one case.

use super::Insertion;
use crate::check::attempt::Attempt;
use crate::check::rewriting::Line;
use crate::check::steps::{Outcome, Step};
use crate::kernel::Verified;
use crate::reading::Chain;
use crate::term::{Claim, Term};

impl Attempt<'_> {
    fn first_fault(&self) -> Option<&Step> {
        self.work.steps.iter().find(|step| needs_mending(step))
    }

    /// What was verified before the first faulty step. The lines after it start from a wrong one.
    pub(super) fn sound_claims(&self) -> Vec<Verified> {
        let steps = self.work.steps.iter().take_while(|step| !needs_mending(step));
        steps.filter_map(Step::verified).cloned().collect()
    }

    /// The term that the student last went on from, or stopped at.
    pub(super) fn last_sound_term(&self) -> Option<&Term> {
        let expression = match self.first_fault() {
            Some(step) => self.written.chains[step.chain].expressions.get(step.position)?,
            None if matches!(self.work.steps.last()?.outcome, Outcome::Restated) => return None,
            None => {
                self.written.chains.last().filter(|chain| !chain.is_goal)?.expressions.last()?
            }
        };
        expression.term.as_ref().ok()
    }

    /// Whether a line that starts with a relation would go on from `term`, once it is in its place.
    pub(super) fn goes_on_from(&self, term: &Term) -> bool {
        let takes_it_along = |step: &Step| {
            step.span.start <= self.written.chains[step.chain].expressions[step.position].span.start
        };
        self.last_sound_term() == Some(term) && !self.first_fault().is_some_and(takes_it_along)
    }

    pub(super) fn place_for_next(&self) -> Insertion {
        match self.first_fault() {
            Some(step) => Insertion::Instead(step.span),
            None => {
                Insertion::After(self.written.chains.last().map_or(self.written.span, Chain::span))
            }
        }
    }

    /// Each run of lines that rewrites the goal as a whole.
    pub(super) fn rewritings(&self) -> impl Iterator<Item = Vec<Line<'_>>> {
        let chains = &self.written.chains;
        let is_goal =
            |at: &usize| chains[*at].statement().is_some_and(|it| self.work.restates_goal(&it));
        let starts = (0..chains.len()).filter(is_goal);
        starts.map(|start| self.work.lines(chains, start)).filter(|lines| lines.len() > 1)
    }

    /// What is left to show, for a student who has been rewriting the goal without a fault.
    pub(super) fn rewritten_goal(&self) -> Option<Claim> {
        let is_sound = self.faulty_steps() == 0 && self.irreversible.is_none();
        Some(self.rewritings().last().filter(|_| is_sound)?.pop()?.claim)
    }

    /// Whether the last thing written is in the branch that supposes `conditions`.
    pub(super) fn is_in(&self, conditions: &[Claim]) -> bool {
        let supposed = self.written.chains.last().into_iter().flat_map(|chain| &chain.conditions);
        let supposed = supposed.filter_map(|one| match one.holds {
            true => Some(one.claim.clone()),
            false => self.work.context.alternative(&one.claim),
        });
        supposed.eq(conditions.iter().cloned())
    }
}

/// A step that is wrong, or that breaks off after its relation.
fn needs_mending(step: &Step) -> bool {
    matches!(step.outcome, Outcome::Faulty | Outcome::Unread(_))
}
