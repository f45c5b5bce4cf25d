//! What `proofmark hint` says about each exercise. Its JSON is these views as they stand.

#[cfg(test)]
mod tests;
mod text;

pub use text::as_text;

use anyhow::Result;
use serde::Serialize;

use super::text::plain;
use super::{json, wording};
use crate::check::{Assessment, Finding, Guidance, Insertion, NextLine, Severity};
use crate::exercise::Exercise;
use crate::marking::severity_name;
use crate::reading::Submission;
use crate::syntax::Span;

const MAX_QUOTED: usize = 80;

#[derive(Serialize)]
pub struct Help<'a> {
    exercise: &'a str,
    task: String,
    finished: bool,
    subproofs: Vec<SubproofView<'a>>,
    steps: Vec<StepView>,
    mistake: Option<MistakeView<'a>>,
    hint: Option<HintView<'a>>,
    next: Option<NextView>,
}

#[derive(Serialize)]
struct SubproofView<'a> {
    part: &'static str,
    name: &'a str,
    state: &'static str,
}

#[derive(Serialize)]
struct Quoted {
    line: usize,
    end_line: usize,
    column: usize,
    text: String,
}

#[derive(Serialize)]
struct StepView {
    #[serde(flatten)]
    quoted: Quoted,
    diagnosis: &'static str,
}

#[derive(Serialize)]
struct MistakeView<'a> {
    id: &'static str,
    severity: &'static str,
    title: &'static str,
    #[serde(flatten)]
    quoted: Quoted,
    message: &'a str,
}

#[derive(Serialize)]
struct HintView<'a> {
    subproof: &'a str,
    goal: &'a str,
    advice: &'a str,
}

#[derive(Serialize)]
struct NextView {
    text: String,
    /// The line to put it below, where 0 is the top of the file.
    after_line: usize,
    /// The faulty step that it stands for.
    replaces: Option<Quoted>,
}

/// One exercise in a student's file.
pub struct Request<'a> {
    pub exercise: &'a Exercise,
    pub submission: &'a Submission,
    /// `None` when nothing has been written yet.
    pub assessment: Option<&'a Assessment>,
    pub guidance: &'a Guidance,
    pub wants_next: bool,
}

impl<'a> Request<'a> {
    pub fn help(&self) -> Help<'a> {
        let Request { exercise, guidance, .. } = *self;
        let subproofs = guidance.subproofs.iter().map(|one| SubproofView {
            part: wording::part_name(one.part),
            name: &one.name,
            state: one.state.id(),
        });
        let steps = guidance.steps.iter();
        let steps = steps
            .map(|step| StepView { quoted: self.quote(step.span), diagnosis: step.diagnosis.id() });
        let current = guidance.current().and_then(|one| Some((one, one.hint.as_ref()?)));
        let mistake = self.first_mistake();
        let next = current.and_then(|(_, hint)| hint.next.as_ref()).filter(|_| self.wants_next);
        Help {
            exercise: &exercise.id,
            task: wording::task(exercise),
            finished: current.is_none()
                && mistake.is_none_or(|one| one.severity() == Severity::Slip),
            subproofs: subproofs.collect(),
            steps: steps.collect(),
            mistake: mistake.map(|finding| self.mistake(finding)),
            hint: current.map(|(one, hint)| HintView {
                subproof: &one.name,
                goal: &hint.goal,
                advice: &hint.advice,
            }),
            next: next.map(|next| self.next(next)),
        }
    }

    /// A gap is work still to do, and so gets a hint. A slip waits until nothing graver is left.
    fn first_mistake(&self) -> Option<&'a Finding> {
        let findings = &self.assessment?.findings;
        let is_done = self.guidance.current().is_none();
        let grave = findings.iter().find(|one| one.severity() >= Severity::Error);
        grave.or_else(|| findings.iter().find(|one| is_done && one.severity() >= Severity::Slip))
    }

    fn mistake(&self, finding: &'a Finding) -> MistakeView<'a> {
        let entry = finding.mistake.entry();
        MistakeView {
            id: entry.id,
            severity: severity_name(finding.severity()),
            title: entry.title,
            quoted: self.quote(finding.span),
            message: &finding.message,
        }
    }

    fn quote(&self, span: Span) -> Quoted {
        let (line, column) =
            self.submission.locate(span).map_or((1, 1), |place| (place.line, place.column));
        let text = self.submission.text().get(span.range()).unwrap_or_default();
        let end_line = line + text.trim_end().matches('\n').count();
        let mut text = plain(text).split_whitespace().collect::<Vec<_>>().join(" ");
        if let Some((cut, _)) = text.char_indices().nth(MAX_QUOTED) {
            text.replace_range(cut.., "…");
        }
        Quoted { line, end_line, column, text }
    }

    fn next(&self, next: &NextLine) -> NextView {
        let extent = self.assessment.and_then(|found| found.extent.last());
        let (label, after_line) = match (next.place, extent) {
            (Insertion::Before(span) | Insertion::Instead(span), _) => {
                (None, self.quote(span).line - 1)
            }
            (Insertion::After(span), _) => (None, self.quote(span).end_line),
            (Insertion::AtEnd, Some(extent)) => (None, self.end_of_answer(*extent)),
            (Insertion::AtEnd, None) => {
                let label = format!("## Exercise {}\n", self.exercise.id);
                (Some(label), self.submission.text().trim_end().lines().count())
            }
        };
        let replaces = match next.place {
            Insertion::Instead(span) => Some(self.quote(span)),
            _ => None,
        };
        NextView { text: label.unwrap_or_default() + &next.text, after_line, replaces }
    }

    /// The last line of the answer that has anything on it.
    fn end_of_answer(&self, extent: Span) -> usize {
        let text = self.submission.text().get(..extent.end as usize).unwrap_or_default();
        let text = text.trim_end_matches(|sign: char| sign.is_whitespace() || sign == '#');
        self.quote(Span::new(text.len(), text.len())).line
    }
}

pub fn as_json(helps: &[Help]) -> Result<String> {
    json::pretty(&serde_json::json!({ "format": json::FORMAT, "answers": helps }))
}
