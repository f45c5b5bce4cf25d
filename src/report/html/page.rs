//! What a student's page shows. It is made from their own script alone.

use serde::Serialize;

use super::listing::{Line, Listing};
use super::{anchor, mathml};
use crate::marking::{Points, severity_name};
use crate::reading::File;
use crate::report::hints::{self, Disclosure, Shown};
use crate::report::{Script, wording};
use crate::syntax::Span;

#[derive(Serialize)]
pub struct Page<'a> {
    title: &'a str,
    student: String,
    total: String,
    late: bool,
    provisional: Option<&'static str>,
    answers: Vec<AnswerView<'a>>,
    files: Vec<FileView<'a>>,
}

#[derive(Serialize)]
struct AnswerView<'a> {
    exercise: &'a str,
    task: String,
    score: String,
    tone: &'static str,
    standing: &'static str,
    comment: Option<&'a str>,
    findings: Vec<FindingView<'a>>,
    hints: Vec<Shown>,
}

#[derive(Clone, Serialize)]
struct FindingView<'a> {
    anchor: String,
    exercise: &'a str,
    severity: &'static str,
    title: &'static str,
    place: String,
    message: &'a str,
    cost: Option<String>,
    lost: Option<String>,
    #[serde(skip)]
    span: Span,
}

#[derive(Serialize)]
struct FileView<'a> {
    name: &'a str,
    unread: Option<&'a str>,
    /// Each with the findings that end on it.
    lines: Vec<(Line, Vec<FindingView<'a>>)>,
}

impl<'a> Page<'a> {
    pub fn of(script: &'a Script, disclosure: Disclosure) -> Page<'a> {
        let student = script.student;
        let answers = answers(script, disclosure);
        let findings: Vec<_> = answers.iter().flat_map(|answer| &answer.findings).collect();
        let mathematics = script.assessments.iter().flatten().flat_map(|one| &one.mathematics);
        let marks = findings.iter().map(|finding| finding.span).collect();
        let listing = Listing::new(script.submission.text(), mathematics.collect(), marks);
        let files = script.submission.files().iter().map(|one| file(one, &listing, &findings));
        Page {
            title: script.title,
            student: student.identity.label(),
            total: wording::total(student, Points::of(script.assignment)),
            late: student.identity.late,
            provisional: student.is_provisional().then_some(wording::PROVISIONAL),
            files: files.collect(),
            answers,
        }
    }
}

fn answers<'a>(script: &'a Script, disclosure: Disclosure) -> Vec<AnswerView<'a>> {
    let answers = script.answers().enumerate().map(|(position, (exercise, answer))| {
        let findings = answer.findings.iter().enumerate().map(|(at, finding)| FindingView {
            anchor: anchor(position, at),
            exercise: &exercise.id,
            severity: severity_name(finding.severity),
            title: finding.mistake.entry().title,
            place: wording::place(finding),
            message: &finding.message,
            cost: wording::cost(answer, finding),
            lost: (finding.lost > Points::ZERO && !answer.is_teachers())
                .then(|| format!("−{}", finding.lost)),
            span: finding.span,
        });
        AnswerView {
            exercise: &exercise.id,
            task: mathml::task(exercise),
            score: format!("{} of {}", answer.score, Points::from(exercise.points)),
            tone: wording::tone(answer),
            standing: wording::standing(answer),
            comment: answer.comment(),
            findings: findings.collect(),
            hints: hints::of_answer(script, position, disclosure),
        }
    });
    answers.collect()
}

fn file<'a>(file: &'a File, listing: &Listing, findings: &[&FindingView<'a>]) -> FileView<'a> {
    let mut lines: Vec<_> = listing.lines(file.span).into_iter().map(|l| (l, Vec::new())).collect();
    let own = findings.iter().filter(|f| (file.span.start..=file.span.end).contains(&f.span.start));
    for finding in own {
        let last_byte = finding.span.range().last().unwrap_or(finding.span.range().start);
        let after = lines.partition_point(|(line, _)| line.range.start <= last_byte);
        lines[after.saturating_sub(1)].1.push(FindingView::clone(finding));
    }
    FileView { name: &file.name, unread: file.unread.as_deref(), lines }
}
