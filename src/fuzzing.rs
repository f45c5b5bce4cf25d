//! What the targets in `.fuzz/` call. Each function takes any text, and must return without a
//! panic.

use std::num::NonZeroUsize;

use crate::check::{Checker, Wanted, audit};
use crate::exercise::Assignment;
use crate::reading::Submission;
use crate::syntax::{Lexer, parse, parse_claim, tokenize};

/// An assignment, ready to be answered.
pub struct Course {
    assignment: &'static Assignment,
    checker: Checker<'static>,
}

impl Course {
    pub fn new(file: &str) -> Course {
        let assignment = Box::leak(Box::new(Assignment::parse(file).expect("a valid assignment")));
        let wanted = Wanted { diagnoses: true, hints: true };
        Course {
            assignment,
            checker: Checker::new(assignment).with_guidance(wanted).with_mathematics(true),
        }
    }

    /// Parses `text` in the notation of one exercise, and prints what comes of it.
    pub fn parse(&self, exercise: usize, text: &str) {
        let exercises = &self.assignment.exercises;
        let notation = &exercises[exercise % exercises.len()].notation;
        let tokens = tokenize(&Lexer::all(text), notation);
        let sides = parse_claim(&tokens, notation).map(|claim| [claim.left, claim.right]);
        for term in parse(&tokens, notation).into_iter().chain(sides.into_iter().flatten()) {
            assert!(!term.to_string().is_empty() && !term.latex().is_empty());
        }
    }

    /// Reads and checks `text`. The reports quote every span, so each must be a piece of the text.
    pub fn answer(&self, file_name: &str, text: &str) {
        let mut submission = Submission::default();
        submission.add_text(file_name, text);
        on_the_pool(|| {
            for found in self.checker.assess(&submission).iter().flatten() {
                let findings = found.findings.iter().map(|finding| &finding.span);
                let mathematics = found.mathematics.iter().map(|(span, _)| span);
                for span in findings.chain(mathematics).chain(&found.extent) {
                    assert!(submission.text().get(span.range()).is_some(), "{span:?}");
                }
            }
        });
    }
}

pub fn lex(text: &str) {
    for lexeme in Lexer::all(text) {
        assert!(text.get(lexeme.span.range()).is_some(), "{:?}", lexeme.span);
    }
}

/// Reads `text` as an assignment file, and examines it as `proofmark check` does.
pub fn assignment(text: &str) {
    on_the_pool(|| match Assignment::parse(text) {
        Ok(assignment) => assignment.exercises.iter().for_each(|exercise| drop(audit(exercise))),
        Err(faults) => assert!(!faults.is_empty()),
    });
}

fn on_the_pool(work: impl FnOnce() + Send) {
    let work = || {
        work();
        Ok(())
    };
    crate::cli::pool::run(Some(NonZeroUsize::MIN), work).expect("one thread can be started");
}
