//! Gives each case that was written to the slots that it answers, keeping the better of two.

use std::borrow::Cow;

use super::ProofCheck;
use super::analogy::changed;
use crate::check::attempt::Attempt;
use crate::check::wording::listed;
use crate::check::{Breach, Mistake, Part, Severity};
use crate::exercise::{Shape, Sort};
use crate::reading::{Case, Chain};
use crate::syntax::Span;
use crate::term::{Connective, Head, Term};

impl<'k> ProofCheck<'k> {
    /// The connectives that a case about `□` is checked for.
    pub(super) fn covered_by_generic(&self, case: &Case) -> Vec<Connective> {
        let binary = |shape: &Shape| match shape {
            Shape::Built(Head::Connective(connective)) if connective.arity() == 2 => {
                Some(*connective)
            }
            _ => None,
        };
        let named: Vec<Connective> = case.named.iter().filter_map(binary).collect();
        let has_own = |connective: &Connective| {
            let head = Some(Head::Connective(*connective));
            self.proof.cases.iter().any(|other| {
                !other.chains.is_empty()
                    && other.term.as_ref().is_some_and(|term| {
                        term.head() == head && !term.arguments().iter().any(Term::is_atom)
                    })
            })
        };
        let language = self
            .setting
            .exercise
            .theory
            .connectives
            .iter()
            .copied()
            .filter(|one| one.arity() == 2 && !has_own(one));
        [case.listed.clone(), named]
            .into_iter()
            .find(|listed| !listed.is_empty())
            .unwrap_or_else(|| language.collect())
    }

    pub(super) fn fill_slots(&mut self) {
        let proof = self.proof;
        for case in proof.cases.iter().filter(|case| !case.chains.is_empty()) {
            match &case.term {
                Some(term) if term.head() == Some(Head::Generic) => {
                    for connective in self.covered_by_generic(case) {
                        let spelled = changed(case, &|term| {
                            term.map_heads(&|head| {
                                if head == Head::Generic {
                                    Head::Connective(connective)
                                } else {
                                    head
                                }
                            })
                        });
                        self.offer(Cow::Owned(spelled));
                    }
                }
                Some(_) => self.offer(Cow::Borrowed(case)),
                None => self.offer_unworked(case),
            }
        }
        // A case that is only named counts where nothing better is there, and no analogy is drawn.
        for case in proof.cases.iter().filter(|case| case.chains.is_empty()) {
            self.offer_unworked(case);
        }
    }

    /// Offers a case that has no term of its own to each slot that its heading names.
    pub(super) fn offer_unworked(&mut self, case: &'k Case) {
        let names = |slot: usize| {
            let Some(shape) = Shape::of(&self.slots[slot].term) else { return false };
            let is_binary = self.slots[slot].term.arguments().len() == 2;
            case.named.contains(&shape) && (!case.is_called_base || self.is_base(slot))
                || is_binary && case.named.contains(&Shape::Built(Head::Generic))
                || case.is_called_base && case.named.is_empty() && self.is_base(slot)
        };
        let is_free = |slot: usize| match &self.slots[slot].attempt {
            Some(attempt) => {
                attempt.written.chains.is_empty() && attempt.written.prose.words < case.prose.words
            }
            None => true,
        };
        let slots: Vec<usize> =
            (0..self.slots.len()).filter(|slot| names(*slot) && is_free(*slot)).collect();
        for slot in slots {
            // The student's own letters, so that the hypothesis fits.
            let mut letters = Vec::new();
            case.chains
                .iter()
                .flat_map(Chain::terms)
                .for_each(|term| term.add_variables(&mut letters));
            let usual = &self.slots[slot].term;
            let own = case.term.clone().filter(|term| Shape::of(term) == Shape::of(usual));
            let renamed: Vec<_> =
                usual.variables().into_iter().zip(letters.into_iter().map(Term::from)).collect();
            let term = own.unwrap_or_else(|| {
                if renamed.len() == usual.variables().len() && !self.is_base(slot) {
                    usual.substitute(&renamed)
                } else {
                    usual.clone()
                }
            });
            self.slots[slot].attempt =
                Some(Attempt::check(self.setting, Cow::Borrowed(case), term));
        }
    }

    pub(super) fn offer(&mut self, case: Cow<'k, Case>) {
        let Some((term, shape)) =
            case.term.clone().and_then(|term| Some((term.clone(), Shape::of(&term)?)))
        else {
            return;
        };
        let is_compound_base = case.is_called_base
            && !term.arguments().is_empty()
            && self.setting.theorem.sort != Sort::Number
            && !self.setting.exercise.theory.is_base(&term, self.setting.theorem.sort);
        let slot = if is_compound_base {
            (0..self.slots.len()).rfind(|slot| self.is_base(*slot))
        } else {
            self.slot_of(shape)
        };
        let Some(slot) = slot else { return self.note_extra(case, term, shape) };
        let attempt = Attempt::check(self.setting, case, term);
        let Some(earlier) = self.slots[slot].attempt.take() else {
            self.slots[slot].attempt = Some(attempt);
            return;
        };
        // Two halves of one case, such as its left and its right side, are no duplicates.
        if earlier.term == attempt.term
            && [&earlier, &attempt]
                .iter()
                .all(|half| half.closed.is_none() && half.faulty_steps() == 0)
        {
            let mut both = attempt.written.clone().into_owned();
            both.chains.splice(..0, earlier.written.chains.iter().cloned());
            let both = Attempt::check(self.setting, Cow::Owned(both), attempt.term.clone());
            if both.closed.is_some() {
                self.slots[slot].attempt = Some(both);
                return;
            }
        }
        let merit = |attempt: &Attempt| {
            let (verified, steps) = attempt.progress();
            let standing = match attempt.gravest() {
                Severity::Note | Severity::Slip => 3,
                Severity::Doubt => 2,
                _ => u32::from(attempt.closed.is_some() && verified > 0),
            };
            (standing, verified * 100 / steps, std::cmp::Reverse(attempt.breaches.len()))
        };
        let (better, worse) = if merit(&attempt) >= merit(&earlier) {
            (attempt, earlier)
        } else {
            (earlier, attempt)
        };
        let message = format!(
            "There is more than one attempt at the case for {}. The better one counts.",
            better.term
        );
        self.add(Breach::new(Mistake::DuplicateCase, worse.written.span, message), &[slot]);
        self.slots[slot].attempt = Some(better);
    }

    /// A case that nobody asked for: a foreign connective, or a further number.
    pub(super) fn note_extra(&mut self, case: Cow<'k, Case>, term: Term, shape: Shape) {
        if let Shape::Built(Head::Connective(connective)) = shape {
            return self.note_foreign(connective, case.span);
        }
        let is_below_start =
            matches!(shape, Shape::Number(number) if number < self.setting.stated_theorem.from);
        let attempt = Attempt::check(self.setting, case, term);
        for breach in attempt
            .breaches
            .into_iter()
            .filter(|breach| breach.severity() >= Severity::Error && !is_below_start)
        {
            self.add(breach, &[0]);
        }
    }

    pub(super) fn note_foreign(&mut self, connective: Connective, span: Span) {
        let language =
            listed(self.setting.exercise.theory.connectives.iter().map(|one| one.sign()));
        let message = format!(
            "{} is not in the language of this exercise, which has {language}. It needs no case.",
            connective.sign()
        );
        let is_noted = self.assessment.findings.iter().any(|finding| finding.message == message);
        if !is_noted {
            self.assessment.add(
                Breach::new(Mistake::ForeignConnective, span, message),
                Part::Induction,
                Some(connective.sign().to_owned()),
                &[],
            );
        }
    }
}
