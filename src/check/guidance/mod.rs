//! Help with an answer: where each subproof stands, what to do next, and what kind each step is.
//! None of it changes a finding, and it is worked out only for the reports that show it.

mod advice;
mod clauses;
mod diagnosis;
mod letters;
mod next_line;
mod progress;
mod subproofs;

pub(super) use clauses::of_definition;
pub use diagnosis::{Diagnosed, Diagnosis};

use super::{Assessment, Checker, Part, Severity};
use crate::exercise::Task;
use crate::reading::Proof;
use crate::syntax::Span;

/// What a checker works out besides its findings.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted {
    pub diagnoses: bool,
    pub hints: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Guidance {
    /// In the order of the text.
    pub steps: Vec<Diagnosed>,
    /// The base cases, the hypothesis and the inductive cases; or the clauses of a definition.
    pub subproofs: Vec<Subproof>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    NotBegun,
    Open,
    Finished,
}

#[derive(Clone, Debug)]
pub struct Subproof {
    pub part: Part,
    /// "base case p", "hypothesis", "case φ ∧ ψ"
    pub name: String,
    pub state: State,
    /// Its heading or first statement.
    pub span: Option<Span>,
    /// There is one unless it is finished.
    pub hint: Option<Hint>,
}

/// Three degrees of help, each giving more away than the one before. All are plain text.
#[derive(Clone, Debug)]
pub struct Hint {
    pub goal: String,
    pub advice: String,
    /// `None` when the strategy finds no way on.
    pub next: Option<NextLine>,
}

#[derive(Clone, Debug)]
pub struct NextLine {
    /// With a heading above it, where it opens a case or a branch.
    pub text: String,
    pub place: Insertion,
}

#[derive(Clone, Copy, Debug)]
pub enum Insertion {
    Before(Span),
    After(Span),
    /// In place of a faulty step.
    Instead(Span),
    AtEnd,
}

impl State {
    pub fn id(self) -> &'static str {
        match self {
            State::NotBegun => "not-begun",
            State::Open => "open",
            State::Finished => "finished",
        }
    }

    fn of(assessment: &Assessment, share: usize) -> State {
        let mut own = assessment.findings.iter().filter(|found| found.shares.contains(&share));
        if !assessment.shares[share].present {
            State::NotBegun
        } else if own.any(|found| found.severity() >= Severity::Gap) {
            State::Open
        } else {
            State::Finished
        }
    }
}

impl Guidance {
    /// The subproof to work on: the open one written last, or else the first that is not begun. An
    /// inductive case waits for its hypothesis.
    pub fn current(&self) -> Option<&Subproof> {
        let mut unfinished = self.subproofs.iter().filter(|one| one.state != State::Finished);
        let open = unfinished.clone().filter(|one| one.state == State::Open);
        let hypothesis = unfinished.clone().find(|one| one.part == Part::Hypothesis);
        match open.rev().max_by_key(|one| one.span) {
            Some(case) if case.part == Part::Induction => hypothesis.or(Some(case)),
            found => found.or_else(|| unfinished.next()),
        }
    }

    /// Whether some unfinished subproof has no next line.
    pub fn is_stuck(&self) -> bool {
        self.subproofs.iter().flat_map(|one| &one.hint).any(|hint| hint.next.is_none())
    }

    /// Adds what was found in the student's own lemmas, which come before the proof that uses them.
    pub(super) fn add_lemmas(&mut self, lemmas: Vec<Guidance>) {
        for Guidance { steps, mut subproofs } in lemmas.into_iter().rev() {
            subproofs.iter_mut().for_each(|one| one.name.insert_str(0, "lemma, "));
            self.subproofs.splice(..0, subproofs);
            self.steps.extend(steps);
        }
        self.steps.sort_by_key(|step| step.span);
    }
}

impl Checker<'_> {
    pub fn with_guidance(self, wanted: Wanted) -> Self {
        Checker { wanted, ..self }
    }

    /// How to begin the exercise at `position`, for a student who has written nothing yet.
    pub fn first_guidance(&self, position: usize) -> Guidance {
        let exercise = &self.assignment.exercises[position];
        match &exercise.task {
            Task::Prove(theorem) => {
                let nothing = (&Proof::default(), &[][..], Span::default());
                self.check_proof(position, theorem, nothing, &[], "", self.wanted).guidance
            }
            Task::Define(symbol) => of_definition(&exercise.theory, *symbol, None),
        }
    }
}
