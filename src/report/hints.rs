//! The hints in a student's feedback.

use super::Script;
use crate::check::{Hint, Subproof};

/// How much a hint gives away.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Disclosure {
    Nothing,
    Goal,
    Advice,
    NextLine,
}

#[derive(serde::Serialize)]
pub struct Shown {
    /// "case φ ∧ ψ"
    pub subject: String,
    pub words: String,
    pub line: Option<String>,
}

/// One for each part of the answer at `position` that is left to do. An answer that the teacher
/// must judge, or has judged, may need none.
pub fn of_answer(script: &Script, position: usize, disclosure: Disclosure) -> Vec<Shown> {
    let answer = &script.student.answers[position];
    if disclosure == Disclosure::Nothing || answer.is_provisional() || answer.is_teachers() {
        return Vec::new();
    }
    let shown = |subproof: &Subproof| {
        let Hint { goal, advice, next } = subproof.hint.as_ref()?;
        let line = &next.as_ref()?.text;
        Some(Shown {
            subject: subproof.name.clone(),
            words: if disclosure == Disclosure::Goal {
                goal.clone()
            } else {
                format!("{goal} {advice}")
            },
            line: (disclosure == Disclosure::NextLine).then(|| line.clone()),
        })
    };
    let subproofs = script.assessments[position].iter().flat_map(|found| &found.guidance.subproofs);
    subproofs.filter_map(shown).collect()
}
