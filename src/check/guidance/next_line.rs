//! The next line of one case, from where the student has got to.

use super::advice::advice;
use super::{Hint, Insertion, NextLine};
use crate::check::attempt::Attempt;
use crate::check::proof::ProofCheck;
use crate::check::rewriting::Line;
use crate::check::wording::{case_phrase, listed};
use crate::kernel::{self, Sources, Verified};
use crate::reading::Chain;
use crate::strategy::{Next, Planner, Step};
use crate::term::{Claim, Term};

const NO_WAY_ON: &str = "proofmark finds no way to finish this case. It may need a lemma of your \
    own, or a stronger statement; your steps are checked all the same.";
const ONLY_MENDING: &str =
    "The steps that this case needs are there. Mend or remove what is marked.";

impl<'k> ProofCheck<'k> {
    pub(super) fn hint_for_case(&self, slot: usize, term: &Term) -> Hint {
        let attempt = self.slots[slot].attempt.as_ref().filter(|attempt| attempt.term == *term);
        let (case, planner) = self.planner(term, attempt);
        let goal = case.goal();
        let hint = |advice: &str, next| Hint {
            goal: format!("Show that {goal}."),
            advice: advice.to_owned(),
            next,
        };
        let worked = attempt.filter(|attempt| !attempt.written.chains.is_empty());
        if worked.is_some_and(|attempt| attempt.closed.is_some()) {
            return hint(ONLY_MENDING, None);
        }
        let reached = worked.and_then(|attempt| attempt.rewritten_goal());
        let reached = reached.as_ref().unwrap_or(goal);
        let claims = worked.map_or(&[][..], |attempt| &attempt.work.claims);
        let Some((conditions, next)) = next_in_branch(&case, &planner, reached, claims) else {
            return hint(NO_WAY_ON, None);
        };
        let theory = &self.setting.exercise.theory;
        let opens_branch =
            !conditions.is_empty() && !worked.is_some_and(|one| one.is_in(&conditions));
        let last_chain = worked.and_then(|attempt| attempt.written.chains.last());
        let goes_on = !opens_branch
            && reached == goal
            && last_chain.is_some_and(|chain| ends_in(chain, &next.from));
        let Step { relation, term: result, reason, .. } = &next.step;
        let lines = [
            attempt.is_none().then(|| self.heading(slot, term)),
            opens_branch.then(|| format!("If {}:", listed(&conditions))),
            (!goes_on).then(|| next.from.to_string()),
            Some(format!("{relation} {result}   ({})", reason.words(theory))),
        ];
        let text = lines.into_iter().flatten().collect::<Vec<_>>().join("\n");
        let last =
            attempt.map(|one| one.written.chains.last().map_or(one.written.span, Chain::span));
        let place = last.map_or_else(|| self.end(), Insertion::After);
        let branch = if opens_branch { conditions.as_slice() } else { &[] };
        hint(&advice(&next, reached, branch, theory), Some(NextLine { text, place }))
    }

    pub(super) fn planner(
        &self,
        term: &Term,
        attempt: Option<&Attempt>,
    ) -> (kernel::Case<'k>, Planner<'k>) {
        let setting = self.setting;
        let others = attempt.map_or_else(|| self.other_letters(), |one| one.written.others.clone());
        let quotients = self.quotient_letters(attempt.map_or(&[], |one| &one.written.chains));
        let case = setting.kernel.case(&setting.theorem, term, &others, &quotients, setting.lemmas);
        let lemmas = self.proof.lemmas.iter().map(|lemma| lemma.theorem.claim.clone());
        let planner = Planner::new(case.context.clone(), term, setting.theorem.from);
        (case, planner.with_lemmas(lemmas))
    }

    fn heading(&self, slot: usize, term: &Term) -> String {
        match self.is_base(slot) {
            true if term.as_variable().is_some() => {
                format!("Base case, for {}:", case_phrase(term, &self.setting.exercise.theory))
            }
            true => format!("Base case, {} = {term}:", self.setting.theorem.variable),
            false => format!("Case {term}:"),
        }
    }
}

fn ends_in(chain: &Chain, term: &Term) -> bool {
    !chain.is_goal && chain.expressions.last().is_some_and(|last| last.term.as_ref() == Ok(term))
}

/// The next step in the last branch that is begun and open, or else in the first that is open.
fn next_in_branch(
    case: &kernel::Case,
    planner: &Planner,
    goal: &Claim,
    verified: &[Verified],
) -> Option<(Vec<Claim>, Next)> {
    let mut branches = planner.branches(goal);
    let latest = verified.iter().map(Verified::conditions).rfind(|supposed| !supposed.is_empty());
    branches.sort_by_key(|conditions| Some(conditions.as_slice()) != latest);
    let is_split = branches.len() > 1;
    branches.into_iter().find_map(|conditions| {
        let applies = |one: &&Verified| one.conditions().iter().all(|it| conditions.contains(it));
        let claims: Vec<Claim> =
            verified.iter().filter(applies).map(|one| one.claim().clone()).collect();
        if is_split && case.context.under(&conditions).follows(goal, Sources::NONE, &claims) {
            return None;
        }
        let next = planner.under(&conditions).next(goal, &claims)?;
        Some((conditions, next))
    })
}

impl Attempt<'_> {
    /// Each run of lines that rewrites the goal as a whole.
    pub(super) fn rewritings(&self) -> impl Iterator<Item = Vec<Line<'_>>> {
        let chains = &self.written.chains;
        let is_goal =
            |at: &usize| chains[*at].statement().is_some_and(|it| self.work.restates_goal(&it));
        let starts = (0..chains.len()).filter(is_goal);
        starts.map(|start| self.work.lines(chains, start)).filter(|lines| lines.len() > 1)
    }

    /// What is left to show, for a student who has been rewriting the goal without a fault.
    fn rewritten_goal(&self) -> Option<Claim> {
        let is_sound = self.faulty_steps() == 0 && self.irreversible.is_none();
        Some(self.rewritings().last().filter(|_| is_sound)?.pop()?.claim)
    }

    /// Whether the last thing written is in the branch that supposes `conditions`.
    fn is_in(&self, conditions: &[Claim]) -> bool {
        let supposed = self.written.chains.last().into_iter().flat_map(|chain| &chain.conditions);
        let supposed = supposed.filter_map(|one| match one.holds {
            true => Some(one.claim.clone()),
            false => self.work.context.alternative(&one.claim),
        });
        supposed.eq(conditions.iter().cloned())
    }
}
