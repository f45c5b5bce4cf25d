//! A student's marks. They hold none of the submission's text, so a large class fits in memory.

use super::{Class, Identity, Points};
use crate::check::{Diagnosis, Mistake, Part, Severity};
use crate::syntax::Span;

#[derive(Clone, Debug)]
pub struct Student {
    pub identity: Identity,
    /// The names of the files that were marked.
    pub files: Vec<String>,
    /// One for each exercise, in order.
    pub answers: Vec<Answer>,
}

impl Student {
    pub fn score(&self) -> Points {
        self.answers.iter().map(|answer| answer.score).sum()
    }

    pub fn is_provisional(&self) -> bool {
        self.answers.iter().any(Answer::is_provisional)
    }

    pub fn handed_in(&self) -> bool {
        !self.files.is_empty()
    }

    /// Whether there is anything to record: work, or a score from the teacher.
    pub fn is_graded(&self) -> bool {
        self.handed_in() || self.answers.iter().any(Answer::is_teachers)
    }
}

#[derive(Clone, Debug)]
pub struct Answer {
    pub verdict: Verdict,
    /// The teacher's, if there is one.
    pub score: Points,
    pub classes: Vec<Class>,
    pub findings: Vec<Finding>,
    /// Empty unless a report shows them.
    pub steps: Vec<Step>,
    /// Changes when the answer does.
    pub fingerprint: String,
    pub teacher: Option<Override>,
}

impl Answer {
    pub fn is_provisional(&self) -> bool {
        self.verdict == Verdict::Review
    }

    pub fn is_teachers(&self) -> bool {
        self.teacher.as_ref().is_some_and(|teacher| teacher.replaces.is_some())
    }

    pub fn comment(&self) -> Option<&str> {
        self.teacher.as_ref()?.comment.as_deref()
    }

    pub fn doubts(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.severity == Severity::Doubt)
    }
}

/// A large class has a million of these, so the numbers are narrow.
#[derive(Clone, Debug)]
pub struct Step {
    pub diagnosis: Diagnosis,
    /// A position in the student's files.
    pub file: u32,
    pub line: u32,
    pub column: u32,
}

/// The teacher's word on one answer.
#[derive(Clone, Debug)]
pub struct Override {
    /// The program's score, where the teacher gave another.
    pub replaces: Option<Points>,
    pub comment: Option<String>,
    /// The answer is no longer the one that the teacher saw.
    pub outdated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Correct,
    Incomplete,
    Incorrect,
    Review,
    /// A review to which the teacher has given a score.
    Settled,
    Missing,
}

impl Verdict {
    pub const ALL: [Verdict; 6] = {
        use Verdict::*;
        [Correct, Incomplete, Incorrect, Review, Settled, Missing]
    };

    pub fn id(self) -> &'static str {
        match self {
            Verdict::Correct => "correct",
            Verdict::Incomplete => "incomplete",
            Verdict::Incorrect => "incorrect",
            Verdict::Review => "review",
            Verdict::Settled => "settled",
            Verdict::Missing => "missing",
        }
    }

    pub(super) fn of(findings: &[Finding]) -> Verdict {
        match findings.iter().map(|finding| finding.severity).max() {
            Some(Severity::Doubt) => Verdict::Review,
            Some(Severity::Error) => Verdict::Incorrect,
            Some(Severity::Gap) => Verdict::Incomplete,
            Some(Severity::Slip | Severity::Note) | None => Verdict::Correct,
        }
    }
}

/// A finding with its place and its price.
#[derive(Clone, Debug)]
pub struct Finding {
    pub mistake: Mistake,
    /// After the rubric has had its say.
    pub severity: Severity,
    pub part: Part,
    pub case: Option<String>,
    pub span: Span,
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub message: String,
    pub follows_through: bool,
    /// Over an answer's findings, these add up to all that the program took off.
    pub lost: Points,
    /// The shares in which the points were lost, such as "the ∧ case". None is named if all are.
    pub lost_in: Vec<String>,
}
