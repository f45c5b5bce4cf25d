//! Answers in, findings out. Each table has near misses beside the forms that are right.

mod beyond;
mod branches;
mod definitions;
mod forms;
mod frames;
mod goals;
mod hypotheses;
mod messages;
mod misconceptions;
mod misuse;
mod notations;
mod precedents;
mod prose;
mod reasons;
mod relations;
mod shorthand;
mod sizes;
mod traps;

use super::{Checker, Finding, Severity};
use crate::exercise::Assignment;
use crate::reading::Submission;

const HOMEWORK: &str = include_str!("../../../fixtures/assignments/homework.toml");
const PAPER: &str = include_str!("../../../fixtures/assignments/paper.toml");
const TUTOR: &str = include_str!("../../../fixtures/assignments/tutor.toml");
const BEYOND: &str = include_str!("../../../fixtures/assignments/beyond.toml");

/// The findings for one exercise, notes aside, or `None` when it has no answer.
fn findings(assignment: &str, id: &str, file: &str, text: &str) -> Option<Vec<Finding>> {
    let assignment = Assignment::parse(assignment).unwrap();
    let exercise = assignment.exercises.iter().position(|exercise| exercise.id == id).unwrap();
    let mut submission = Submission::default();
    submission.add_text(file, text);
    let mut found = Checker::new(&assignment).assess(&submission).swap_remove(exercise)?.findings;
    found.retain(|finding| finding.severity() > Severity::Note);
    Some(found)
}

/// The distinct ids of `found`, sorted and separated by spaces; "missing" for no answer.
fn ids(found: Option<&[Finding]>) -> String {
    let Some(found) = found else { return "missing".to_owned() };
    let mut ids: Vec<&str> = found.iter().map(|finding| finding.mistake.entry().id).collect();
    ids.sort_unstable();
    ids.dedup();
    ids.join(" ")
}

/// Checks `frame` with each row's text in place of its `@`, against that row's ids.
fn check_table(assignment: &str, id: &str, frame: &str, rows: &[(&str, &str)]) {
    let failures = rows.iter().filter_map(|(expected, text)| {
        let found = findings(assignment, id, "answer.md", &frame.replace('@', text));
        let messages: Vec<_> = found.iter().flatten().map(|finding| &finding.message).collect();
        let found = ids(found.as_deref());
        (found != *expected)
            .then(|| format!("{text}\n  expected [{expected}], found [{found}]: {messages:?}"))
    });
    let failures: Vec<String> = failures.collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n\n"));
}
