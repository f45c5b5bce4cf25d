//! Checks the proofs in lecture notes and answer keys, where they stand among other text.

mod excerpt;

use std::ops::Range;

use super::wording::listed;
use super::{Assessment, Checker, Finding, Mistake, Part, Severity, Share};
use crate::exercise::{Assignment, suggestion};
use crate::reading::passages::{self, Marker, Passage};
use crate::reading::{Reader, Submission};
use crate::syntax::Span;
use excerpt::{Excerpt, only, whole_lines};

/// One proof or definition in a document.
pub struct Specimen {
    pub exercise: String,
    pub start: Span,
    /// What it has and should not.
    pub unexpected: Vec<Finding>,
}

#[derive(Default)]
pub struct Examined {
    pub specimens: Vec<Specimen>,
    /// The markers that are wrong in themselves or that their text does not bear out, and why.
    pub bad_markers: Vec<(Span, String)>,
}

pub struct Materials<'a> {
    reader: Reader<'a>,
    /// For each exercise, an assignment that has no other, so that an excerpt needs no label.
    singles: Vec<Assignment>,
}

impl<'a> Materials<'a> {
    pub fn new(assignment: &'a Assignment) -> Materials<'a> {
        let single = |exercise| Assignment {
            title: None,
            exercises: vec![Clone::clone(exercise)],
            vocabulary: assignment.vocabulary.clone(),
        };
        let singles = assignment.exercises.iter().map(single).collect();
        Materials { reader: Reader::new(assignment), singles }
    }

    /// `document` has one file.
    pub fn examine(&self, document: &Submission) -> Examined {
        let mut examined = Examined::default();
        let headings = passages::headings(document.text());
        for Passage { range, marker } in passages::split(document.text()) {
            if matches!(marker, Some((_, Marker::Skip))) {
                continue;
            }
            let mut specimens = self.specimens(document, range, &headings, marker.is_some());
            if let Some((span, marker)) = marker {
                examined.bad_markers.extend(complaint(&marker, &specimens).map(|why| (span, why)));
                specimens.iter_mut().for_each(|specimen| specimen.excuse(&marker));
            }
            examined.specimens.append(&mut specimens);
        }
        examined
    }

    fn specimens(
        &self,
        document: &Submission,
        range: Range<usize>,
        headings: &[usize],
        is_marked: bool,
    ) -> Vec<Specimen> {
        let mut specimens = Vec::new();
        for run in self.stretches(document, range).chunk_by(|one, next| one.0 == next.0) {
            let single = &self.singles[run[0].0];
            let id = &single.exercises[0].id;
            let stretches: Vec<_> = run.iter().map(|(_, stretch)| stretch.clone()).collect();
            let is_announced =
                is_marked || stretches.iter().any(|one| has_label(document.text(), one.start, id));
            // A specimen is placed at its first mathematics.
            let checker = Checker::new(single).with_mathematics(true);
            let answers = Excerpt::new(document, checker, stretches, headings).answers();
            let answers =
                answers.into_iter().filter(|found| is_announced || is_more_than_a_mention(found));
            specimens.extend(answers.map(|found| Specimen::new(id, found)));
        }
        specimens
    }

    /// The stretches of `range` that are about some exercise, in order, each with its position.
    fn stretches(&self, document: &Submission, range: Range<usize>) -> Vec<(usize, Range<usize>)> {
        let answers = self.reader.read(&only(document, [range.clone()])).answers;
        let mut stretches = Vec::new();
        for (exercise, answer) in answers.iter().enumerate() {
            for extent in answer.iter().flat_map(|answer| &answer.extent) {
                let lines = whole_lines(document.text(), extent.range());
                stretches.push((exercise, lines.start.max(range.start)..lines.end.min(range.end)));
            }
        }
        stretches.retain(|(_, stretch)| !stretch.is_empty());
        stretches.sort_by_key(|(_, stretch)| stretch.start);
        stretches
    }
}

/// Whether the last word before `start` is the exercise's `id`.
fn has_label(text: &str, start: usize, id: &str) -> bool {
    let before = text[..start].trim_end_matches(|sign: char| !sign.is_alphanumeric());
    let rest = before.strip_suffix(id.trim_end_matches(|sign: char| !sign.is_alphanumeric()));
    rest.is_some_and(|rest| !rest.ends_with(char::is_alphanumeric))
}

/// Notes quote a clause or work an example without meaning to answer an exercise.
fn is_more_than_a_mention(found: &Assessment) -> bool {
    let is_worked =
        |share: &&Share| share.verified > 0 || share.part == Part::Hypothesis && share.present;
    let errors = found.findings.iter().filter(|one| one.severity() == Severity::Error);
    let worked = found.shares.iter().filter(is_worked).count();
    worked > 0 && worked + errors.count() > 1
}

impl Specimen {
    fn new(exercise: &str, found: Assessment) -> Specimen {
        let start = found.mathematics.first().map(|(span, _)| *span).unwrap_or_default();
        let mut unexpected = found.findings;
        // The worse of two attempts goes unchecked, which will not do here.
        unexpected
            .retain(|one| one.severity() > Severity::Note || one.mistake == Mistake::DuplicateCase);
        Specimen { exercise: exercise.to_owned(), start, unexpected }
    }

    fn has(&self, id: &str) -> bool {
        self.unexpected.iter().any(|finding| finding.mistake.entry().id == id)
    }

    fn excuse(&mut self, marker: &Marker) {
        if let Marker::Expect(ids) = marker {
            self.unexpected
                .retain(|finding| !ids.iter().any(|id| id == finding.mistake.entry().id));
        }
    }
}

fn complaint(marker: &Marker, specimens: &[Specimen]) -> Option<String> {
    let ids = match marker {
        Marker::Skip => return None,
        Marker::Expect(ids) if !ids.is_empty() => ids,
        _ => return Some("A marker is `expect` with the ids of findings, `skip` or `end`.".into()),
    };
    if let Some(id) = ids.iter().find(|id| Mistake::from_id(id).is_none()) {
        let known = Mistake::ALL.iter().map(|mistake| mistake.entry().id);
        return Some(format!("No finding is called `{id}`{}", suggestion(id, known)));
    }
    let absent = listed(ids.iter().filter(|id| !specimens.iter().any(|one| one.has(id))));
    (!absent.is_empty()).then(|| match specimens {
        [] => "No proof was found below this marker.".to_owned(),
        _ => format!("The example below should have {absent}, and does not."),
    })
}
