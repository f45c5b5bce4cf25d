//! Finds where each answer begins and ends, in text that is about one exercise.

use std::ops::Range;

use crate::check::{Assessment, Checker, Finding, Mistake};
use crate::reading::Submission;

pub struct Excerpt<'a> {
    document: &'a Submission,
    checker: Checker<'a>,
    /// In order, and without the labels between them.
    stretches: Vec<Range<usize>>,
    /// Where an answer may begin or end, in order.
    breaks: Vec<usize>,
}

impl<'a> Excerpt<'a> {
    pub fn new(
        document: &'a Submission,
        checker: Checker<'a>,
        stretches: Vec<Range<usize>>,
        headings: &[usize],
    ) -> Excerpt<'a> {
        let inside = headings.iter().filter(|at| stretches.iter().any(|one| one.contains(at)));
        let edges =
            stretches.iter().map(|one| one.start).chain(stretches.last().map(|one| one.end));
        let mut breaks: Vec<usize> = inside.copied().chain(edges).collect();
        breaks.sort_unstable();
        breaks.dedup();
        Excerpt { document, checker, stretches, breaks }
    }

    /// Of two attempts at a case only the better counts, so two proofs of one theorem must be told
    /// apart. Each runs to the last break before its cases would repeat.
    pub fn answers(&self) -> Vec<Assessment> {
        let repeats = |found: Assessment| {
            found.findings.iter().any(|one| one.mistake == Mistake::DuplicateCase)
        };
        let (mut answers, mut first) = (Vec::new(), 0);
        while first + 1 < self.breaks.len() {
            let ends = first + 2..self.breaks.len();
            let ends = ends.take_while(|last| !self.assess(first, *last).is_some_and(repeats));
            let last = ends.last().unwrap_or(first + 1);
            answers.extend(self.trimmed(first, last));
            first = last;
        }
        answers
    }

    /// The answer without the sections around it that it does not need, whose remarks are not its
    /// claims.
    fn trimmed(&self, mut first: usize, mut last: usize) -> Option<Assessment> {
        let whole = self.assess(first, last)?;
        let mut answer = whole.clone();
        let suffices =
            |first, last| self.assess(first, last).filter(|part| does_as_well(part, &whole));
        while let Some(shorter) = (first + 1 < last).then(|| suffices(first, last - 1)).flatten() {
            (answer, last) = (shorter, last - 1);
        }
        while let Some(shorter) = (first + 1 < last).then(|| suffices(first + 1, last)).flatten() {
            (answer, first) = (shorter, first + 1);
        }
        Some(answer)
    }

    /// The text between two of the breaks, as an answer.
    fn assess(&self, first: usize, last: usize) -> Option<Assessment> {
        let (start, end) = (self.breaks[first], self.breaks[last]);
        let parts = self.stretches.iter().map(|one| one.start.max(start)..one.end.min(end));
        self.checker.assess(&only(self.document, parts)).pop().flatten()
    }
}

/// Whether `part` attempts all that `whole` does, and has no finding of its own.
fn does_as_well(part: &Assessment, whole: &Assessment) -> bool {
    let is_shared = |own: &Finding| {
        whole.findings.iter().any(|one| one.mistake == own.mistake && one.shares == own.shares)
    };
    part.shares.iter().zip(&whole.shares).all(|(own, other)| own.present == other.present)
        && part.findings.iter().all(is_shared)
}

/// `document` with all but `ranges` blanked out, so that spans stay what they are.
pub fn only(document: &Submission, ranges: impl IntoIterator<Item = Range<usize>>) -> Submission {
    let mut text = String::new();
    for range in ranges.into_iter().filter(|range| !range.is_empty()) {
        let between = document.text().bytes().take(range.start).skip(text.len());
        text.extend(between.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        text.push_str(document.text().get(text.len()..range.end).unwrap_or_default());
    }
    let mut part = Submission::default();
    part.add_text(document.files().first().map_or("", |file| &file.name), text.trim_end());
    part
}

/// A stretch starts at its first word, after the `$` or `**` that opens it, and may end likewise.
pub fn whole_lines(text: &str, range: Range<usize>) -> Range<usize> {
    let opening = text[..range.start].trim_end_matches(|sign| "$`*_# \n".contains(sign)).len();
    let start = text[opening..range.start].find('\n').map_or(range.start, |at| opening + at + 1);
    let is_whole = text[..range.end].ends_with('\n');
    let rest = text[range.end..].split('\n').next().filter(|_| !is_whole).unwrap_or_default();
    start..range.end + rest.len()
}
