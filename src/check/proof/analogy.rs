//! "The case for ∨ is analogous": a worked case is replayed with its connective replaced.

use std::borrow::Cow;

use super::{ProofCheck, Slot};
use crate::check::attempt::Attempt;
use crate::check::{Breach, Mistake, Setting, Severity};
use crate::exercise::Shape;
use crate::reading::{Analogy, Case};
use crate::term::{Head, Term};

impl ProofCheck<'_> {
    pub(super) fn follow_analogies(&mut self) {
        for analogy in &self.proof.analogies {
            self.note_foreign_subject(analogy);
            for slot in 0..self.slots.len() {
                if self.is_left_to(analogy, slot) {
                    self.follow(analogy, slot);
                }
            }
        }
    }

    /// A foreign connective is what an analogy is about only if no case of the language can be.
    fn note_foreign_subject(&mut self, analogy: &Analogy) {
        let is_worked = |slot: usize| {
            let attempt = self.slots[slot].attempt.as_ref();
            attempt.is_some_and(|attempt| {
                attempt.written.span < analogy.span && attempt.closed.is_some()
            })
        };
        let could_be_subject = |shape: &Shape| {
            *shape == Shape::Built(Head::Generic)
                || self.slot_of(*shape).is_some_and(|slot| !is_worked(slot))
        };
        if analogy.shapes.iter().any(could_be_subject) {
            return;
        }
        for shape in &analogy.shapes {
            if let (Shape::Built(Head::Connective(connective)), None) =
                (shape, self.slot_of(*shape))
            {
                self.note_foreign(*connective, analogy.span);
            }
        }
    }

    /// Whether `analogy` speaks for a slot that nothing else has settled.
    fn is_left_to(&self, analogy: &Analogy, slot: usize) -> bool {
        let Slot { term, attempt, like, is_answered } = &self.slots[slot];
        let is_named = Shape::of(term).is_some_and(|shape| analogy.shapes.contains(&shape));
        let is_among_the_rest = analogy.shapes.is_empty() && !self.is_base(slot)
            || analogy.shapes.contains(&Shape::Built(Head::Generic)) && term.arguments().len() == 2;
        let is_unworked = attempt.as_ref().is_none_or(|attempt| attempt.written.chains.is_empty());
        let is_decided = attempt.as_ref().is_some_and(|attempt| {
            attempt.closed.is_some() || attempt.gravest() == Severity::Error
        });
        (is_named || is_among_the_rest && is_unworked)
            && like.is_none()
            && !is_answered
            && !is_decided
    }

    fn follow(&mut self, analogy: &Analogy, slot: usize) {
        let Slot { term, attempt, .. } = &self.slots[slot];
        let others = self.slots.iter().enumerate().filter(|(other, _)| *other != slot);
        let models: Vec<(usize, &Attempt)> =
            others.filter_map(|(other, model)| Some((other, model.attempt.as_ref()?))).collect();
        let has_own_work = attempt.as_ref().is_some_and(|own| {
            !own.written.chains.is_empty() || own.written.prose.is_argument(true)
        });
        // A worked case that is named as the model is no copy of a later one.
        if has_own_work
            && models
                .iter()
                .all(|(_, model)| model.written.span > analogy.span || model.closed.is_none())
        {
            return;
        }
        // The model may be a case that is argued in words, which the teacher must judge anyway.
        let has_model =
            models.iter().any(|(_, model)| !model.is_base() && !model.written.chains.is_empty());
        let has_words = self
            .proof
            .cases
            .iter()
            .any(|case| case.chains.is_empty() && case.prose.is_argument(true));
        let has_branches = models.iter().any(|(_, model)| {
            let mut conditions = model.written.chains.iter().flat_map(|chain| &chain.conditions);
            model.term.arguments().len() == term.arguments().len()
                && conditions.any(|one| matches!(one.claim.right, Term::Number(_)))
        });
        match likeness(self.setting, term, &models) {
            Likeness::Closes(mut replay) => {
                replay.breaches.clear();
                self.slots[slot].attempt = Some(*replay);
            }
            _ if has_own_work || !has_model && has_words => {}
            Likeness::Shares(model) => {
                (self.slots[slot].like, self.slots[slot].attempt) = (Some(model), None)
            }
            // Its "and" may have to become an "or", which no replay does.
            Likeness::None if has_branches => {
                let cause = "the analogy is with a case that is split on truth values";
                self.slots[slot].attempt = None;
                self.answer_with(Breach::unreadable(analogy.span, cause, false), &[slot]);
            }
            Likeness::None => {
                let goal = self.setting.theorem.at(term);
                let message = format!(
                    "The case for {term} is not analogous: no case that is worked out goes through for it. It needs its own proof of {goal}."
                );
                self.slots[slot].attempt = None;
                self.answer_with(
                    Breach::new(Mistake::NotAnalogous, analogy.span, message),
                    &[slot],
                );
            }
        }
    }
}

/// `case` with every term changed.
pub fn changed(case: &Case, change: &impl Fn(&Term) -> Term) -> Case {
    let mut case = case.clone();
    case.term = case.term.as_ref().map(change);
    case.chains.iter_mut().for_each(|chain| chain.map_terms(change));
    case
}

enum Likeness<'k> {
    /// A closed case goes through for it too.
    Closes(Box<Attempt<'k>>),
    /// It fares no worse than the faulty case at this position, whose findings it shares.
    Shares(usize),
    None,
}

/// Replays the `models` for `target`.
fn likeness<'k>(
    setting: &'k Setting<'k>,
    target: &Term,
    models: &[(usize, &Attempt<'k>)],
) -> Likeness<'k> {
    let mut shared = None;
    for (position, model) in models.iter().filter(|(_, model)| {
        model.term.arguments().len() == target.arguments().len() && !model.written.chains.is_empty()
    }) {
        for mut replay in replays(model, target) {
            let Some(term) =
                replay.term.clone().filter(|term| Shape::of(term) == Shape::of(target))
            else {
                continue;
            };
            // A reason that is true of one connective is not claimed of the other.
            let citations = replay.chains.iter_mut().flat_map(|chain| &mut chain.citations);
            citations.for_each(|citation| citation.cited.is_asserted = false);
            let attempt = Attempt::check(setting, Cow::Owned(replay), term);
            let is_sound =
                |attempt: &Attempt| attempt.closed.is_some() && attempt.gravest() <= Severity::Slip;
            if is_sound(model) && is_sound(&attempt) {
                return Likeness::Closes(Box::new(attempt));
            }
            if !is_sound(model) && attempt.faulty_steps() <= model.faulty_steps() {
                shared = shared.or(Some(*position));
            }
        }
    }
    shared.map_or(Likeness::None, Likeness::Shares)
}

/// The model with its connective replaced, or exchanged; and each with min and max exchanged as
/// well.
fn replays(model: &Attempt, target: &Term) -> Vec<Case> {
    let (Some(from), Some(to)) =
        (model.term.head().filter(|_| !target.arguments().is_empty()), target.head())
    else {
        return vec![changed(&model.written, &|term| term.replace(&model.term, target))];
    };
    let variants =
        [(false, false), (true, false), (false, true), (true, true)].map(|(exchanges, is_dual)| {
            let change = move |head: Head| match head {
                _ if head == from => to,
                _ if head == to && exchanges => from,
                Head::Min if is_dual => Head::Max,
                Head::Max if is_dual => Head::Min,
                _ => head,
            };
            changed(&model.written, &|term| term.map_heads(&change))
        });
    // Where the clauses produce the connective too, only that of the case itself changes.
    let own = Term::new(to, model.term.arguments().iter().cloned());
    variants
        .into_iter()
        .chain([changed(&model.written, &|term| term.replace(&model.term, &own))])
        .collect()
}
