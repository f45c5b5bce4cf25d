//! What the targets in `.fuzz/` call. Each function takes any text, and must return without a
//! panic.

use std::num::NonZeroUsize;

use crate::check::{Checker, Wanted, audit};
use crate::exercise::Assignment;
use crate::marking::{Identity, Marker, Student};
use crate::reading::Submission;
use crate::report::hints::Disclosure;
use crate::report::html::Site;
use crate::report::{Script, feedback, gradescope};
use crate::syntax::{Lexer, parse, parse_claim, tokenize};

/// An assignment, ready to be answered.
pub struct Course {
    assignment: &'static Assignment,
    checker: Checker<'static>,
    marker: Marker<'static>,
    site: Site,
}

impl Course {
    pub fn new(file: &str) -> Course {
        let assignment = Box::leak(Box::new(Assignment::parse(file).expect("a valid assignment")));
        let wanted = Wanted { diagnoses: true, hints: true };
        Course {
            assignment,
            checker: Checker::new(assignment).with_guidance(wanted).with_mathematics(true),
            marker: Marker::new(assignment, file).expect("a valid rubric"),
            site: Site::new().expect("valid templates"),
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

    /// Grades `text`, and makes its pages. They quote spans, so each must be a piece of the text.
    pub fn answer(&self, file_name: &str, text: &str) {
        let mut submission = Submission::default();
        submission.add_text(file_name, text);
        on_the_pool(|| {
            let assessments = self.checker.assess(&submission);
            for found in assessments.iter().flatten() {
                let findings = found.findings.iter().map(|finding| &finding.span);
                let mathematics = found.mathematics.iter().map(|(span, _)| span);
                for span in findings.chain(mathematics).chain(&found.extent) {
                    assert!(submission.text().get(span.range()).is_some(), "{span:?}");
                }
            }
            let answers = self.marker.mark(&submission, 0, &assessments);
            let files = vec![file_name.to_owned()];
            let script = Script {
                title: "Homework",
                assignment: self.assignment,
                student: &Student { identity: Identity::default(), files, answers },
                submission: &submission,
                assessments: &assessments,
            };
            assert!(!feedback::render(&script, Disclosure::NextLine).is_empty());
            self.site.page(&script, Disclosure::NextLine).expect("a page");
            gradescope::render(&script, true).expect("results for Gradescope");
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
