//! Checks the proofs in lecture notes and answer keys, where they stand among other text.

use std::ops::Range;

use super::{Assessment, Checker, Finding, Mistake, Part, Severity};
use crate::exercise::Assignment;
use crate::reading::passages::{self, Marker, Passage};
use crate::reading::{Reader, Submission};
use crate::syntax::Span;

/// One proof or definition in a document.
pub struct Specimen {
    pub exercise: String,
    pub start: Span,
    /// What it has and should not.
    pub unexpected: Vec<Finding>,
}

/// A marker that is wrong in itself, or that the text below it does not bear out.
pub struct BadMarker {
    pub span: Span,
    pub message: String,
}

#[derive(Default)]
pub struct Examined {
    pub specimens: Vec<Specimen>,
    pub bad_markers: Vec<BadMarker>,
}

pub struct Materials<'a> {
    reader: Reader<'a>,
    /// For each exercise, an assignment that has no other, so that a stretch of text needs no label.
    singles: Vec<Assignment>,
}

impl<'a> Materials<'a> {
    pub fn new(assignment: &'a Assignment) -> Materials<'a> {
        let single = |exercise| Assignment {
            title: None,
            exercises: vec![Clone::clone(exercise)],
            vocabulary: assignment.vocabulary.clone(),
        };
        Materials {
            reader: Reader::new(assignment),
            singles: assignment.exercises.iter().map(single).collect(),
        }
    }

    /// `document` has one file.
    pub fn examine(&self, document: &Submission) -> Examined {
        let mut examined = Examined::default();
        let headings = passages::headings(document.text());
        for Passage { range, marker } in passages::split(document.text()) {
            let found = || self.specimens(document, range.clone(), &headings);
            let outcome = match marker {
                None => Ok(found()),
                Some((_, Marker::Skip)) => continue,
                Some((span, Marker::Expect(ids))) => {
                    expecting(&ids, found()).map_err(|fault| (span, fault))
                }
                Some((span, Marker::Unknown(word))) => {
                    let message = format!(
                        "`{word}` is no marker; the choices are `expect` with the ids of findings, `skip` and `end`."
                    );
                    Err((span, (message, found())))
                }
            };
            examined.specimens.extend(outcome.unwrap_or_else(|(span, (message, specimens))| {
                examined.bad_markers.push(BadMarker { span, message });
                specimens
            }));
        }
        examined.specimens.sort_by_key(|specimen| specimen.start);
        examined
    }

    fn specimens(
        &self,
        document: &Submission,
        range: Range<usize>,
        headings: &[usize],
    ) -> Vec<Specimen> {
        let reading = self.reader.read(&only(document, range));
        let mut specimens = Vec::new();
        for (single, answer) in self.singles.iter().zip(&reading.answers) {
            let Some(answer) = answer else { continue };
            let checker = Checker::new(single);
            let assess =
                |range: Range<usize>| checker.assess(&only(document, range)).pop().flatten();
            let stretches =
                answer.extent.iter().map(|stretch| whole_lines(document.text(), stretch.range()));
            let found = stretches.flat_map(|stretch| one_by_one(stretch, headings, &assess));
            specimens.extend(
                found.filter(is_attempted).map(|found| specimen(&single.exercises[0].id, found)),
            );
        }
        specimens
    }
}

/// `document` with all but `range` blanked out, so that spans stay what they are.
fn only(document: &Submission, range: Range<usize>) -> Submission {
    let before = document.text().bytes().take(range.start);
    let mut text: String = before.map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    text.push_str(&document.text()[range]);
    let mut part = Submission::default();
    part.add_text(document.files().first().map_or("", |file| &file.name), text.trim_end());
    part
}

/// A stretch starts at its first word, after the `$` or `**` that opens it.
fn whole_lines(text: &str, range: Range<usize>) -> Range<usize> {
    let opening = text[..range.start].trim_end_matches(|sign| "$`*_# \n".contains(sign));
    let start = text[opening.len()..range.start]
        .find('\n')
        .map_or(range.start, |at| opening.len() + at + 1);
    start..text[range.end..].find('\n').map_or(text.len(), |at| range.end + at)
}

/// Of two attempts at a case only the better counts, so two proofs of one theorem must be told
/// apart. Each runs to the last heading before its cases would repeat.
fn one_by_one(
    mut range: Range<usize>,
    headings: &[usize],
    assess: &impl Fn(Range<usize>) -> Option<Assessment>,
) -> Vec<Assessment> {
    let repeats =
        |found: &Assessment| found.findings.iter().any(|one| one.mistake == Mistake::DuplicateCase);
    let mut proofs = Vec::new();
    while let Some(whole) = assess(range.clone()) {
        let inside =
            headings.iter().filter(|at| range.start < **at && **at < range.end && repeats(&whole));
        let firsts = inside.map(|end| (*end, assess(range.start..*end)));
        let firsts = firsts.take_while(|(_, first)| !first.as_ref().is_some_and(repeats));
        let Some((end, Some(first))) = firsts.last() else {
            proofs.push(whole);
            break;
        };
        proofs.push(first);
        range.start = end;
    }
    proofs
}

/// Text that only mentions a theorem is no proof of it.
fn is_attempted(found: &Assessment) -> bool {
    let is_worked = |share: &super::Share| share.part != Part::Hypothesis && share.verified > 0;
    found.shares.iter().any(is_worked)
        || found
            .findings
            .iter()
            .any(|one| one.severity() >= Severity::Error && one.mistake != Mistake::VerbalArgument)
}

fn specimen(exercise: &str, found: Assessment) -> Specimen {
    let start = found.extent.first().copied().unwrap_or_default();
    // The worse of two attempts goes unchecked, which will not do here.
    let counts =
        |one: &Finding| one.severity() > Severity::Note || one.mistake == Mistake::DuplicateCase;
    Specimen {
        exercise: exercise.to_owned(),
        start,
        unexpected: found.findings.into_iter().filter(counts).collect(),
    }
}

/// Takes the expected findings away, and says which of them no specimen has.
fn expecting(
    ids: &[String],
    mut specimens: Vec<Specimen>,
) -> Result<Vec<Specimen>, (String, Vec<Specimen>)> {
    let has = |id: &String| {
        specimens.iter().flat_map(|one| &one.unexpected).any(|one| one.mistake.entry().id == id)
    };
    let absent: Vec<&String> = ids.iter().filter(|id| !has(id)).collect();
    let fault = match ids.iter().find(|id| Mistake::from_id(id).is_none()) {
        Some(id) => {
            let known = Mistake::ALL.iter().map(|mistake| mistake.entry().id);
            Some(format!("No finding is called `{id}`{}", crate::exercise::suggestion(id, known)))
        }
        None if ids.is_empty() => {
            Some("`expect` needs the ids of the findings that the example must have.".to_owned())
        }
        None if specimens.is_empty() => Some("No proof was found below this marker.".to_owned()),
        None if absent.is_empty() => None,
        None => Some(format!(
            "The example below should have {}, and does not.",
            super::wording::listed(absent)
        )),
    };
    for specimen in &mut specimens {
        specimen.unexpected.retain(|one| !ids.iter().any(|id| id == one.mistake.entry().id));
    }
    match fault {
        Some(message) => Err((message, specimens)),
        None => Ok(specimens),
    }
}
