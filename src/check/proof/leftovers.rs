//! What is in no case, and the cases that nothing answers. Text that was not understood may be
//! the missing case, so it is accounted for first.

use super::ProofCheck;
use crate::check::attempt::Attempt;
use crate::check::rules::structure::Absent;
use crate::check::steps::{Outcome, Work};
use crate::check::wording::listed;
use crate::check::{Breach, Mistake, Severity};
use crate::exercise::Shape;
use crate::kernel::{Context, Sources};
use crate::reading::{Aside, Case, Chain};
use crate::syntax::Span;
use crate::term::{Claim, Term, Variable};

/// How many numbers below the theorem's start are searched for a counterexample.
const NUMBERS_TRIED: usize = 20;

impl ProofCheck<'_> {
    fn open_where(&self, is_base: bool) -> Vec<usize> {
        let mut open = self.open_slots();
        open.retain(|slot| self.is_base(*slot) == is_base);
        open
    }

    fn attempts(&self) -> impl Iterator<Item = &Attempt<'_>> {
        self.slots.iter().flat_map(|slot| &slot.attempt)
    }

    /// The letters of `chain`, if it holds only by the theorem for them.
    fn leans_on_theorem(&self, chain: &Chain, context: &Context) -> Option<Vec<Variable>> {
        let mut letters = Vec::new();
        chain.terms().for_each(|term| term.add_variables(&mut letters));
        let supposed: Vec<Claim> =
            letters.iter().map(|letter| self.setting.theorem.at(&(*letter).into())).collect();
        let leans = |claim: Claim| {
            !context.follows(&claim, Sources::ALL, &[])
                && context.follows(&claim, Sources::ALL, &supposed)
        };
        (0..chain.relations.len()).filter_map(|step| chain.step(step)).any(leans).then_some(letters)
    }

    /// Claims outside all cases must hold too. The hypothesis may be all that the inductive part
    /// shows.
    pub(super) fn check_remarks(&mut self) {
        let (setting, proof) = (self.setting, self.proof);
        let nameless =
            proof.cases.iter().filter(|case| case.term.is_none() && case.named.is_empty());
        let chains = proof.remarks.iter().chain(nameless.flat_map(|case| &case.chains));
        if chains.clone().next().is_none() {
            return;
        }
        let inductive: Vec<usize> =
            (0..self.slots.len()).filter(|slot| !self.is_base(*slot)).collect();
        let mut work = Work::new(setting, setting.kernel.context(), None);
        for (index, chain) in chains.enumerate() {
            match (self.leans_on_theorem(chain, &work.context), inductive.first()) {
                (None, _) => work.check_chain(chain, index),
                (Some(letters), Some(first)) if self.open_where(false) == inductive => {
                    let (letters, compound) = (listed(letters), &self.slots[*first].term);
                    let message = format!(
                        "This is the statement for {letters}, which the inductive part may assume. It must show the statement for a compound, such as {compound}."
                    );
                    self.answer_with(
                        Breach::new(Mistake::HypothesisAsGoal, chain.span(), message),
                        &inductive,
                    );
                }
                _ => {}
            }
        }
        let (open, bases, steps) =
            (self.open_slots(), self.open_where(true), self.open_where(false));
        for step in &work.steps {
            if let Outcome::Unread(cause) = &step.outcome {
                self.answer_with(Breach::unreadable(step.span, cause, open.is_empty()), &open);
            }
        }
        for breach in
            work.breaches.into_iter().filter(|breach| breach.severity() >= Severity::Error)
        {
            let holds_for_atoms = matches!(
                breach.mistake,
                Mistake::MetavariableAsAtom | Mistake::TransformationAsIdentity
            );
            if holds_for_atoms && !bases.is_empty() {
                let cause = "it holds for atoms, but it is not clear that it is the base case";
                self.answer_with(Breach::unreadable(breach.span, cause, false), &bases);
            } else {
                self.answer_with(breach, if steps.is_empty() { &inductive } else { &steps });
            }
        }
    }

    /// "So it holds for all n ≥ 0" must not take in a number for which the theorem is false.
    pub(super) fn check_claimed_range(&mut self) {
        let Some((least, span)) = self.proof.claimed_from else { return };
        let (theorem, context) = (self.setting.stated_theorem, self.setting.kernel.context());
        let at = |number: i64| theorem.at(&Term::Number(number));
        let mut unproved = (least.max(0)..theorem.from).take(NUMBERS_TRIED);
        if let Some(number) = unproved.find(|one| context.counterexample(&at(*one)).is_some()) {
            let message = format!(
                "The statement does not hold from {least}: for {number} it says that {}. It holds from {}.",
                at(number),
                theorem.from
            );
            self.add(Breach::new(Mistake::InvalidStep, span, message), &[0]);
        }
    }

    /// `elsewhere` is what could not be read outside the proof: a picture, or another file.
    pub(super) fn account_for_unread(&mut self, elsewhere: &[Aside]) {
        let cases = &self.proof.cases;
        let is_used = |case: &Case| {
            self.attempts().any(|attempt| {
                attempt.written.span == case.span
                    && attempt.written.unread.len() == case.unread.len()
            })
        };
        let stray: Vec<&Aside> =
            cases.iter().filter(|case| !is_used(case)).flat_map(|case| &case.unread).collect();
        let open = self.open_slots();
        let is_unclosed = |slot: &usize| {
            self.slots[*slot].attempt.as_ref().is_none_or(|attempt| attempt.closed.is_none())
        };
        let at_stake = if elsewhere.is_empty() {
            open
        } else {
            (0..self.slots.len()).filter(is_unclosed).collect()
        };
        for aside in stray.into_iter().chain(elsewhere) {
            self.answer_with(
                Breach::unreadable(aside.span, &aside.reason, at_stake.is_empty()),
                &at_stake,
            );
        }
        // A chain whose start was not read is filed under the case before it, but may be another.
        let mut starts = cases
            .iter()
            .flat_map(|case| &case.chains)
            .filter(|chain| !chain.continues)
            .map(|chain| &chain.expressions[0]);
        let open = self.open_slots();
        if let Some((span, cause)) = starts
            .find_map(|start| Some((start.span, start.term.as_ref().err()?)))
            .filter(|_| !open.is_empty())
        {
            self.withdraw(|breach| breach.span == span);
            self.answer_with(Breach::unreadable(span, cause, false), &open);
        }
    }

    fn withdraw(&mut self, is_withdrawn: impl Fn(&Breach) -> bool) {
        for attempt in self.slots.iter_mut().flat_map(|slot| &mut slot.attempt) {
            attempt.breaches.retain(|breach| !is_withdrawn(breach));
        }
    }

    /// Where `case` has words that could be the argument for the inductive part.
    fn verbal_part(&self, case: &Case) -> Option<Span> {
        let is_unworked = |case: &Case| case.chains.is_empty();
        let is_inductive = is_unworked(case)
            && !case.is_called_base
            && !case.is_preamble()
            && !case.named.contains(&Shape::Atom);
        let follows_base = case.term.as_ref().is_some_and(|term| term.arguments().is_empty());
        let could_be = is_inductive || follows_base || self.proof.cases.iter().all(is_unworked);
        let argues = case.prose.is_argument(!is_inductive || case.prose.words < 4)
            || is_inductive && !case.loose.is_empty();
        case.prose.span.or(case.loose.first().copied()).filter(|_| could_be && argues)
    }

    /// An inductive part in words is one doubt, and lacks no case.
    pub(super) fn account_for_words(&mut self) {
        let is_worked = |attempt: &Attempt| !attempt.written.chains.is_empty();
        let has_inductive_work =
            self.attempts().any(|attempt| is_worked(attempt) && !attempt.is_base());
        let has_any_work = self.attempts().any(is_worked);
        let mut candidates = self
            .proof
            .cases
            .iter()
            .filter(|case| !has_inductive_work || case.prose.speaks_of_the_rest);
        let Some(span) = candidates
            .find_map(|case| self.verbal_part(case))
            .filter(|_| !self.open_where(false).is_empty())
        else {
            return;
        };
        for slot in 0..self.slots.len() {
            let is_in_words =
                self.slots[slot].attempt.as_ref().is_some_and(|attempt| !is_worked(attempt));
            if is_in_words && !has_inductive_work && (!self.is_base(slot) || !has_any_work) {
                self.slots[slot].attempt = None;
            }
        }
        let slots =
            [self.open_where(false), if has_any_work { Vec::new() } else { self.open_where(true) }]
                .concat();
        let message = "The inductive part is argued in words, which the teacher will judge. \
                       A calculation for each case can be checked at once.";
        self.answer_with(Breach::new(Mistake::VerbalArgument, span, message), &slots);
    }

    pub(super) fn report_missing(&mut self) {
        let takes_hypothesis_as_goal = |attempt: &Attempt| {
            attempt.breaches.iter().any(|breach| breach.mistake == Mistake::HypothesisAsGoal)
        };
        let culprit = self
            .slots
            .iter()
            .position(|slot| slot.attempt.as_ref().is_some_and(takes_hypothesis_as_goal));
        for slot in self.open_slots() {
            let absent = Absent { setting: self.setting, term: &self.slots[slot].term };
            match Mistake::first_for_absent_case(&absent) {
                Some((Mistake::MissingCase, _)) if culprit.is_some() => {
                    self.slots[slot].like = culprit
                }
                Some((mistake, message)) => {
                    self.add(Breach::new(mistake, self.start, message), &[slot])
                }
                None => {}
            }
        }
    }
}
