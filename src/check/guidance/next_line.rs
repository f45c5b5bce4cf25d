//! The next line of one case, from where the student has got to.

use super::advice::advice;
use super::{Hint, NextLine};
use crate::check::attempt::Attempt;
use crate::check::proof::ProofCheck;
use crate::check::wording::{case_phrase, listed};
use crate::kernel::{self, Sources, Verified};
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
        let written = |term: &Term| self.proof.as_written(term);
        let goal = format!("Show that {}.", case.goal().map(written));
        let worked = attempt.filter(|attempt| !attempt.written.chains.is_empty());
        if worked.is_some_and(|attempt| attempt.closed.is_some()) {
            return Hint { goal, advice: ONLY_MENDING.to_owned(), next: None };
        }
        let rewritten = worked.and_then(Attempt::rewritten_goal);
        let left_to_show = rewritten.as_ref().unwrap_or(case.goal());

        let Some((mut branch, next)) = next_in_branch(&case, &planner, left_to_show, worked) else {
            return Hint { goal, advice: NO_WAY_ON.to_owned(), next: None };
        };
        if worked.is_some_and(|attempt| attempt.is_in(&branch)) {
            branch.clear();
        }
        let theory = &self.setting.exercise.theory;

        let goes_on = branch.is_empty()
            && rewritten.is_none()
            && worked.is_some_and(|one| one.goes_on_from(&next.from));
        let Step { relation, term: result, reason, .. } = &next.step;
        let lines = [
            attempt.is_none().then(|| self.heading(slot, &written(term))),
            (!branch.is_empty()).then(|| format!("If {}:", listed(&branch))),
            (!goes_on).then(|| written(&next.from).to_string()),
            Some(format!("{relation} {}   ({})", written(result), reason.words(theory))),
        ];
        let text = lines.into_iter().flatten().collect::<Vec<_>>().join("\n");
        let place = attempt.map_or_else(|| self.end(), Attempt::place_for_next);
        let advice = advice(&next, left_to_show, &branch, theory);
        Hint { goal, advice, next: Some(NextLine { text, place }) }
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

/// The next step in the last branch that is begun and open, or else in the first that is open.
fn next_in_branch(
    case: &kernel::Case,
    planner: &Planner,
    goal: &Claim,
    attempt: Option<&Attempt>,
) -> Option<(Vec<Claim>, Next)> {
    let verified = attempt.map(Attempt::sound_claims).unwrap_or_default();
    let last = attempt.and_then(Attempt::last_sound_term);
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
        let next = planner.under(&conditions).next(goal, &claims, last)?;
        Some((conditions, next))
    })
}
