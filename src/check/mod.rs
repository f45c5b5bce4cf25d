//! The step, subproof and proof constraints, and the buggy rules. This room knows no scores or formats.

mod assessment;
mod catalogue;

pub use assessment::{Assessment, Conduct, Finding, Part, Share, Written};
pub use catalogue::{Entry, Level, Mistake, Severity};

use crate::exercise::Assignment;
use crate::reading::Submission;

/// Checks answers to one assignment. It is made once and shared by all threads.
pub struct Checker<'a> {
    assignment: &'a Assignment,
}

impl<'a> Checker<'a> {
    pub fn new(assignment: &'a Assignment) -> Checker<'a> {
        Checker { assignment }
    }

    /// For each exercise in order, what was found in its answer, or `None` when there is no answer.
    pub fn assess(&self, submission: &Submission) -> Vec<Option<Assessment>> {
        let unread = submission.files().first().map(|file| Assessment {
            findings: vec![Finding {
                mistake: Mistake::Unreadable,
                part: Part::Induction,
                case: None,
                span: file.span,
                message: "This answer has not been read.".to_owned(),
                shares: vec![0],
                follows_through: false,
            }],
            shares: vec![Share {
                part: Part::Induction,
                case: None,
                present: true,
                verified: 0,
                steps: 1,
            }],
            ..Assessment::default()
        });
        vec![unread; self.assignment.exercises.len()]
    }
}
