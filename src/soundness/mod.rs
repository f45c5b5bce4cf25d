//! Seeded evidence that the kernel and the checker agree with an evaluator of their own.
//!
//! `docs/soundness.md` has the method, and the commands for the long runs.

mod claims;
mod evaluator;
mod false_theorems;
mod mutants;
mod terms;
mod worlds;

use std::num::NonZeroUsize;

use crate::check::{Checker, Finding};
use crate::exercise::{Assignment, Exercise};
use crate::reading::Submission;

pub const THEORIES: &str = include_str!("../../fixtures/soundness/theories.toml");

/// Assignments whose theorems are true, and that `solve` can prove.
const COURSES: [&str; 4] = [
    include_str!("../../fixtures/assignments/homework.toml"),
    include_str!("../../fixtures/assignments/paper.toml"),
    include_str!("../../fixtures/assignments/tutor.toml"),
    include_str!("../../fixtures/assignments/beyond.toml"),
];

/// The limits on nesting are set for the stack of the product's own threads.
pub fn on_a_large_stack(work: impl FnOnce() + Send) {
    let work = || {
        work();
        Ok(())
    };
    crate::cli::pool::run(Some(NonZeroUsize::MIN), work).unwrap();
}

/// Each exercise with a theorem, as an assignment of its own.
fn proof_exercises(files: &[&str]) -> Vec<Assignment> {
    let singles = |file: &&str| {
        let whole = Assignment::parse(file).unwrap();
        let proofs = whole.exercises.iter().filter(|exercise| exercise.theorem().is_some());
        let alone = |one: &Exercise| Assignment { exercises: vec![one.clone()], ..whole.clone() };
        proofs.map(alone).collect::<Vec<_>>()
    };
    files.iter().flat_map(singles).collect()
}

/// What is found in `text`, which answers the checker's only exercise.
fn findings(checker: &Checker, text: &str) -> Vec<Finding> {
    let mut submission = Submission::default();
    submission.add_text("answer.md", text);
    checker.assess(&submission).swap_remove(0).expect(text).findings
}

/// Fails with the start of each of `faults`, and the first few in full.
fn assert_none(faults: &[String]) {
    faults.iter().for_each(|fault| println!("{}", fault.lines().take(2).collect::<String>()));
    let first = faults[..faults.len().min(3)].join("\n\n");
    assert!(faults.is_empty(), "{} faults, such as\n\n{first}", faults.len());
}
