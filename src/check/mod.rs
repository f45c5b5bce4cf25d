//! The step, subproof and proof constraints, and the buggy rules. This room knows no scores or
//! formats.

mod assessment;
mod attempt;
mod audit;
mod breach;
mod catalogue;
mod closing;
mod definition;
mod faults;
mod faulty_clause;
mod guidance;
mod joins;
mod justification;
mod lemmas;
mod limits;
mod materials;
mod precedents;
mod priority;
mod proof;
mod rewriting;
mod rules;
mod setting;
mod steps;
#[cfg(test)]
mod tests;
mod wording;

pub use crate::reading::Written;
pub use assessment::{Assessment, Conduct, Finding, Part, Share};
pub use audit::{Flaw, audit, obstacles_to_marking};
pub use catalogue::{Entry, Level, Mistake, Severity};
pub use guidance::{Diagnosis, Guidance, Hint, Insertion, NextLine, Subproof, Wanted};
pub use materials::{Examined, Materials};
pub use wording::listed;

use crate::exercise::{Assignment, Task};
use crate::kernel::Kernel;
use crate::reading::{Answer, Aside, Body, Reader, Reading, Submission};
use crate::term::{Claim, Symbol};
use breach::Breach;
use precedents::Precedents;
use setting::Setting;

/// Checks answers to one assignment. It is made once and shared by all threads.
pub struct Checker<'a> {
    assignment: &'a Assignment,
    reader: Reader<'a>,
    kernels: Vec<Kernel<'a>>,
    precedents: Precedents,
    wanted: Wanted,
}

/// A function as one student defines it, where that differs from the key.
type OwnDefinition = (Symbol, Vec<Claim>);

impl<'a> Checker<'a> {
    pub fn new(assignment: &'a Assignment) -> Checker<'a> {
        let kernels = assignment
            .exercises
            .iter()
            .map(|exercise| Kernel::new(&exercise.theory, exercise.theorem()));
        Checker {
            assignment,
            reader: Reader::new(assignment),
            kernels: kernels.collect(),
            precedents: Precedents::default(),
            wanted: Wanted::default(),
        }
    }

    /// Whether to list the mathematics of each answer.
    pub fn with_mathematics(mut self, is_listed: bool) -> Self {
        self.reader.lists_mathematics = is_listed;
        self
    }

    /// For each exercise in order, what was found in its answer, or `None` when there is no answer.
    pub fn assess(&self, submission: &Submission) -> Vec<Option<Assessment>> {
        let Reading { mut answers, unplaced } = self.reader.read(submission);
        let mut assessments: Vec<Option<Assessment>> = answers.iter().map(|_| None).collect();
        let mut own: Vec<OwnDefinition> = Vec::new();
        // Definitions come first, because a proof may follow through from them.
        let mut order: Vec<usize> = (0..assessments.len()).collect();
        order.sort_by_key(|at| self.assignment.exercises[*at].theorem().is_some());
        for at in order {
            let exercise = &self.assignment.exercises[at];
            let is_absent = answers[at].is_none();
            let stand_in = || unplaced.first().map(|_| Answer::empty(exercise));
            let Some(answer) = answers[at].take().or_else(stand_in) else { continue };
            // A file that was not read may hold what this answer lacks.
            let is_file = |aside: &&Aside| is_absent || aside.span.start == aside.span.end;
            let unread: Vec<Aside> =
                answer.unread.iter().chain(unplaced.iter().filter(is_file)).cloned().collect();
            let check = |answer: &Answer, unread: &[Aside], wanted| {
                self.check(at, (answer, unread), &own, submission.text(), wanted)
            };
            let checked =
                limits::within(&answer, self.wanted, |wanted| check(&answer, &unread, wanted))
                    .unwrap_or_else(|reason| {
                        let nothing = Answer { start: answer.start, ..Answer::empty(exercise) };
                        check(&nothing, &[Aside::new(answer.start, reason)], Wanted::default())
                    });
            let Some((mut assessment, own_definition)) = checked else { continue };
            own.extend(own_definition);
            assessment.findings.sort_by_key(|finding| finding.span.start);
            let Answer { extent, mathematics, .. } = answer;
            assessments[at] = Some(Assessment { extent, mathematics, ..assessment });
        }
        assessments
    }

    /// What is found in the answer to the exercise `at`, and the definition in it if that is wrong.
    fn check(
        &self,
        at: usize,
        (answer, unread): (&Answer, &[Aside]),
        own: &[OwnDefinition],
        text: &str,
        wanted: Wanted,
    ) -> Option<(Assessment, Option<OwnDefinition>)> {
        let (exercise, kernel) = (&self.assignment.exercises[at], &self.kernels[at]);
        match (&answer.body, &exercise.task) {
            (Body::Proof(proof), Task::Prove(theorem)) => {
                let written = (proof, unread, answer.start);
                Some((self.check_proof(at, theorem, written, own, text, wanted), None))
            }
            (Body::Definition(written), Task::Define(symbol)) => {
                let key = exercise.theory.function(*symbol)?;
                let (mut assessment, clauses) =
                    definition::check(kernel, key, written, unread, answer.start);
                if wanted.hints {
                    assessment.guidance =
                        guidance::of_definition(&exercise.theory, *symbol, Some(&assessment));
                }
                let is_wrong =
                    assessment.findings.iter().any(|found| found.severity() == Severity::Error);
                Some((assessment, is_wrong.then_some((*symbol, clauses))))
            }
            _ => None,
        }
    }
}
