//! Turns what the checker found into marks.

use std::sync::LazyLock;

use super::rubric::Rubric;
use super::score::{Charge, charges};
use super::{Answer, Finding, Points, Step, Verdict, classes};
use crate::check::{self, Assessment, Mistake, Part, Share};
use crate::exercise::{Assignment, Exercise, Fault};
use crate::reading::{Place, Submission};
use crate::syntax::Span;

/// Marks answers to one assignment. It is made once and shared by all threads.
pub struct Marker<'a> {
    exercises: Vec<(&'a Exercise, Rubric)>,
}

impl<'a> Marker<'a> {
    /// `file` is the text of the assignment file, in which a fault of the rubric is placed.
    pub fn new(assignment: &'a Assignment, file: &str) -> Result<Marker<'a>, Fault> {
        let rubrics = assignment.exercises.iter().map(|one| Ok((one, Rubric::of(one, file)?)));
        Ok(Marker { exercises: rubrics.collect::<Result<_, Fault>>()? })
    }

    /// What stands in for the assessments when checking itself has failed.
    pub fn unchecked(&self, submission: &Submission) -> Vec<Option<Assessment>> {
        let part = Part::Induction;
        let finding = check::Finding {
            mistake: Mistake::Unreadable,
            part,
            case: None,
            span: Span::default(),
            message: "The program failed on this submission, so the teacher must mark it.".into(),
            shares: vec![0],
            follows_through: false,
            is_harmless: false,
        };
        let assessment = Assessment {
            findings: vec![finding],
            shares: vec![Share { part, case: None, present: false, verified: 0, steps: 1 }],
            extent: vec![Span::new(0, submission.text().len())],
            ..Assessment::default()
        };
        vec![Some(assessment); self.exercises.len()]
    }

    /// `unread` is a checksum of the files that are not text, which any answer may be in.
    pub fn mark(
        &self,
        submission: &Submission,
        unread: u32,
        assessments: &[Option<Assessment>],
    ) -> Vec<Answer> {
        let answers = self.exercises.iter().zip(assessments).map(|((exercise, rubric), found)| {
            let missing = Answer {
                verdict: Verdict::Missing,
                score: Points::ZERO,
                classes: Vec::new(),
                findings: Vec::new(),
                steps: Vec::new(),
                fingerprint: fingerprint(submission, unread, found.as_ref()),
                teacher: None,
            };
            let Some(assessment) = found else { return missing };
            let findings = findings(submission, assessment, rubric);
            Answer {
                verdict: Verdict::of(&findings),
                score: rubric.points - findings.iter().map(|finding| finding.lost).sum(),
                classes: match exercise.theorem() {
                    Some(_) => classes::of_proof(assessment, &findings),
                    None => classes::of_definition(assessment, &findings),
                },
                findings,
                steps: steps(submission, assessment),
                ..missing
            }
        });
        answers.collect()
    }
}

fn findings(submission: &Submission, assessment: &Assessment, rubric: &Rubric) -> Vec<Finding> {
    let priced = |(found, charge): (&check::Finding, Charge)| {
        let place = submission.locate(found.span);
        let shares = charge.shares.iter().filter(|_| charge.shares.len() < assessment.shares.len());
        Finding {
            mistake: found.mistake,
            severity: rubric.tariff(found).severity,
            part: found.part,
            case: found.case.clone(),
            span: found.span,
            file: place.map(|place| place.file.name.clone()).unwrap_or_default(),
            line: place.map_or(1, |place| place.line),
            column: place.map_or(1, |place| place.column),
            message: found.message.clone(),
            follows_through: found.follows_through,
            lost: charge.lost,
            lost_in: shares.map(|&at| share_name(&assessment.shares[at])).collect(),
        }
    };
    assessment.findings.iter().zip(charges(assessment, rubric)).map(priced).collect()
}

fn steps(submission: &Submission, assessment: &Assessment) -> Vec<Step> {
    let located = assessment.guidance.steps.iter().filter_map(|step| {
        let Place { file, line, column } = submission.locate(step.span)?;
        let file = submission.files().iter().position(|one| one.span == file.span)?;
        let [file, line, column] = [file, line, column].map(|number| number as u32);
        Some(Step { diagnosis: step.diagnosis, file, line, column })
    });
    // These are kept for the whole class, so they get no spare room.
    let mut steps = Vec::with_capacity(assessment.guidance.steps.len());
    steps.extend(located);
    steps
}

fn share_name(share: &Share) -> String {
    share
        .case
        .map_or_else(|| "the hypothesis".to_owned(), |case| format!("the {} case", case.name()))
}

/// For each byte, 0 if it is spacing and else 1.
static COUNTS: LazyLock<[u8; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| (!(byte as u8).is_ascii_whitespace()).into()));

/// Teachers store this in their overrides, so the recipe must stay as it is. Spacing does not
/// count.
fn fingerprint(submission: &Submission, unread: u32, assessment: Option<&Assessment>) -> String {
    let (mut checksum, counts) = (crc32fast::Hasher::new_with_initial(unread), &*COUNTS);
    for span in assessment.iter().flat_map(|assessment| &assessment.extent) {
        let text = submission.text().get(span.range()).unwrap_or_default();
        for part in text.as_bytes().chunks(u8::MAX.into()) {
            let (mut bytes, mut kept) = ([0; 256], 0u8);
            // Spaces come too irregularly for a branch: each is written, and then written over.
            for byte in part {
                bytes[usize::from(kept)] = *byte;
                kept += counts[usize::from(*byte)];
            }
            checksum.update(&bytes[..kept.into()]);
        }
    }
    format!("{:08x}", checksum.finalize())
}
