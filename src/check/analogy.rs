//! "The case for ∨ is analogous": a worked case is replayed with its connective replaced.

use std::borrow::Cow;

use super::attempt::Attempt;
use super::{Setting, Severity};
use crate::exercise::Shape;
use crate::reading::Case;
use crate::term::{Head, Term};

/// `case` with every term changed.
pub fn changed(case: &Case, change: &impl Fn(&Term) -> Term) -> Case {
    let mut case = case.clone();
    case.term = case.term.as_ref().map(change);
    case.chains.iter_mut().for_each(|chain| chain.map_terms(change));
    case
}

pub enum Likeness<'k> {
    /// A closed case goes through for it too.
    Closes(Box<Attempt<'k>>),
    /// It fares no worse than the faulty case at this position, whose findings it shares.
    Shares(usize),
    None,
}

/// Replays the `models` for `target`.
pub fn likeness<'k>(
    setting: &'k Setting<'k>,
    target: &Term,
    models: &[(usize, &Attempt<'k>)],
) -> Likeness<'k> {
    let mut shared = None;
    for (position, model) in models.iter().filter(|(_, model)| {
        model.term.arguments().len() == target.arguments().len() && !model.written.chains.is_empty()
    }) {
        for replay in replays(model, target) {
            let Some(term) =
                replay.term.clone().filter(|term| Shape::of(term) == Shape::of(target))
            else {
                continue;
            };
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

/// The model with its connective replaced, or exchanged; and each with min and max exchanged as well.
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
