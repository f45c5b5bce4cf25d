//! Checks a whole proof: matches the cases that were written with those that are needed.

mod analogy;
mod hypotheses;
mod leftovers;
mod offers;

use super::attempt::Attempt;
use super::{Assessment, Breach, Mistake, Part, Setting, Severity, Share};
use crate::exercise::Shape;
use crate::kernel::Proved;
use crate::reading::{Aside, Proof};
use crate::syntax::Span;
use crate::term::Term;

/// A case that the theorem needs.
pub struct Slot<'k> {
    pub term: Term,
    /// The best attempt at it.
    pub attempt: Option<Attempt<'k>>,
    /// The slot whose faults it shares, being called analogous to that one.
    like: Option<usize>,
    /// Something has been said about it, so it is not missing.
    is_answered: bool,
}

pub struct ProofCheck<'k> {
    pub setting: &'k Setting<'k>,
    pub proof: &'k Proof,
    /// Share `n` is slot `n`, and the hypothesis comes after them.
    pub slots: Vec<Slot<'k>>,
    pub assessment: Assessment,
    /// Where to point when something is missing.
    pub start: Span,
}

/// What was found in `proof`, and its theorem if the kernel agrees that it is proved.
pub fn check<'k>(
    setting: &'k Setting<'k>,
    proof: &'k Proof,
    unread: &[Aside],
    start: Span,
) -> (Assessment, Option<Proved>) {
    let mut needed = setting.kernel.cases(setting.stated_theorem).to_vec();
    // A step that starts higher needs a base case for each number up to there.
    needed.splice(
        1..1,
        (setting.stated_theorem.from..setting.theorem.from).map(|number| Term::Number(number + 1)),
    );
    let slots = needed
        .into_iter()
        .map(|term| Slot { term, attempt: None, like: None, is_answered: false })
        .collect();
    let mut check = ProofCheck { setting, proof, slots, assessment: Assessment::default(), start };
    check.fill_slots();
    check.follow_analogies();
    check.check_remarks();
    check.check_claimed_range();
    check.account_for_unread(unread);
    check.account_for_words();
    check.report_missing();
    check.check_hypotheses();
    check.finish()
}

impl<'k> ProofCheck<'k> {
    pub fn is_base(&self, slot: usize) -> bool {
        self.setting.exercise.theory.is_base(&self.slots[slot].term, self.setting.theorem.sort)
    }

    fn slot_of(&self, shape: Shape) -> Option<usize> {
        self.slots.iter().position(|slot| Shape::of(&slot.term) == Some(shape))
    }

    pub fn add(&mut self, breach: Breach, slots: &[usize]) {
        let part = match slots.first() {
            Some(slot) if *slot == self.slots.len() => Part::Hypothesis,
            Some(slot) if self.is_base(*slot) => Part::Base,
            _ => Part::Induction,
        };
        let case = match slots {
            [slot] => self.slots.get(*slot).and_then(|slot| Shape::of(&slot.term)).map(Shape::name),
            _ => None,
        };
        self.assessment.add(breach, part, case, slots);
    }

    fn open_slots(&self) -> Vec<usize> {
        (0..self.slots.len())
            .filter(|slot| {
                self.slots[*slot].attempt.is_none()
                    && self.slots[*slot].like.is_none()
                    && !self.slots[*slot].is_answered
            })
            .collect()
    }

    /// Reports `breach` against the slots that nothing else answers, which are then not missing.
    fn answer_with(&mut self, breach: Breach, slots: &[usize]) {
        slots.iter().for_each(|slot| self.slots[*slot].is_answered = true);
        self.add(breach, slots);
    }

    fn finish(mut self) -> (Assessment, Option<Proved>) {
        let mut shares = Vec::with_capacity(self.slots.len() + self.assessment.shares.len());
        for slot in 0..self.slots.len() {
            let Slot { term, like, is_answered, .. } = &self.slots[slot];
            let attempt = self.slots[like.unwrap_or(slot)].attempt.as_ref();
            let (verified, steps) = attempt.map_or((0, 1), Attempt::progress);
            let part = if self.is_base(slot) { Part::Base } else { Part::Induction };
            shares.push(Share {
                part,
                case: Shape::of(term),
                present: attempt.is_some() || *is_answered,
                verified,
                steps,
            });
            let (breaches, conduct) = attempt
                .map(|attempt| (attempt.breaches.clone(), attempt.work.conduct))
                .unwrap_or_default();
            let is_shared = like.is_some();
            for breach in breaches
                .into_iter()
                .filter(|breach| !is_shared || breach.severity() > Severity::Slip)
            {
                self.add(breach, &[slot]);
            }
            if part == Part::Induction {
                self.assessment.conduct.add(conduct);
            }
        }
        shares.append(&mut self.assessment.shares);
        self.assessment.shares = shares;
        let closed: Vec<_> =
            self.slots.iter().filter_map(|slot| slot.attempt.as_ref()?.closed.as_ref()).collect();
        let proved = self.setting.kernel.conclude(self.setting.stated_theorem, &closed);
        // Only the kernel may call a proof correct, whatever the constraints have missed.
        if proved.is_none()
            && self.assessment.findings.iter().all(|finding| finding.severity() <= Severity::Slip)
        {
            let is_general = |slot: &Slot| {
                slot.attempt.as_ref().is_some_and(|attempt| {
                    attempt.closed.as_ref().is_some_and(|closed| closed.is_general())
                })
            };
            let doubtful: Vec<usize> =
                (0..self.slots.len()).filter(|slot| !is_general(&self.slots[*slot])).collect();
            let span = doubtful
                .first()
                .and_then(|slot| self.slots[*slot].attempt.as_ref())
                .map_or(self.start, |attempt| attempt.written.span);
            let message = "The steps hold, but it could not be confirmed that the cases \
                           cover everything. The teacher will decide.";
            self.add(Breach::new(Mistake::UndecidedStep, span, message), &doubtful);
        }
        self.assessment.guidance = self.guidance();
        (self.assessment, proved)
    }
}
