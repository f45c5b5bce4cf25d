//! `results.json`. Later formats may add fields, and never change or drop one.

use anyhow::Result;
use serde::Serialize;

use super::{Results, wording};
use crate::exercise::Exercise;
use crate::marking::{Answer, Finding, Points, Step, Student, severity_name};

pub const FORMAT: u32 = 1;

#[derive(Serialize)]
struct ClassFields<'a> {
    format: u32,
    title: &'a str,
    points: Points,
    exercises: Vec<ExerciseFields<'a>>,
    students: Vec<StudentFields<'a>>,
    not_on_roster: &'a [String],
    passed_over: Vec<PassedOverFields<'a>>,
    warnings: &'a [String],
}

#[derive(Serialize)]
struct ExerciseFields<'a> {
    id: &'a str,
    task: String,
    points: Points,
}

#[derive(Serialize)]
struct PassedOverFields<'a> {
    file: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct StudentFields<'a> {
    id: &'a str,
    name: Option<&'a str>,
    number: Option<&'a str>,
    late: bool,
    handed_in: bool,
    files: &'a [String],
    score: Points,
    provisional: bool,
    answers: Vec<AnswerFields<'a>>,
}

#[derive(Serialize)]
struct AnswerFields<'a> {
    exercise: &'a str,
    verdict: &'a str,
    score: Points,
    provisional: bool,
    fingerprint: &'a str,
    #[serde(rename = "override", skip_serializing_if = "Option::is_none")]
    teacher: Option<OverrideFields<'a>>,
    classes: Vec<&'a str>,
    findings: Vec<FindingFields<'a>>,
    steps: Vec<StepFields<'a>>,
}

#[derive(Serialize)]
struct StepFields<'a> {
    diagnosis: &'a str,
    file: &'a str,
    line: usize,
    column: usize,
}

#[derive(Serialize)]
struct OverrideFields<'a> {
    replaces: Option<Points>,
    comment: Option<&'a str>,
    outdated: bool,
}

#[derive(Serialize)]
struct FindingFields<'a> {
    id: &'a str,
    severity: &'a str,
    part: &'a str,
    case: Option<&'a str>,
    file: &'a str,
    line: usize,
    column: usize,
    message: &'a str,
    lost: Points,
    follows_through: bool,
}

pub fn render(results: &Results) -> Result<String> {
    let exercises = results.assignment.exercises.iter().map(|exercise| ExerciseFields {
        id: &exercise.id,
        task: wording::task(exercise),
        points: exercise.points.into(),
    });
    let passed_over = results.intake.passed_over.iter();
    let passed_over =
        passed_over.map(|one| PassedOverFields { file: &one.file, reason: one.reason });
    pretty(&ClassFields {
        format: FORMAT,
        title: results.title,
        points: results.statistics.points,
        exercises: exercises.collect(),
        students: results.students.iter().map(|one| student(results, one)).collect(),
        not_on_roster: &results.intake.not_on_roster,
        passed_over: passed_over.collect(),
        warnings: &results.intake.warnings,
    })
}

/// JSON that is safe to print in a CI log, where `##[` anywhere in a line is a command.
pub fn pretty(value: &impl Serialize) -> Result<String> {
    let json = serde_json::to_string_pretty(value)? + "\n";
    Ok(if json.contains("##[") { json.replace("##[", "#\\u0023[") } else { json })
}

fn student<'a>(results: &Results<'a>, student: &'a Student) -> StudentFields<'a> {
    StudentFields {
        id: &student.identity.id,
        name: student.identity.name.as_deref(),
        number: student.identity.number.as_deref(),
        late: student.identity.late,
        handed_in: student.handed_in(),
        files: &student.files,
        score: student.score(),
        provisional: student.is_provisional(),
        answers: results.answers(student).map(answer).collect(),
    }
}

fn answer<'a>((exercise, answer): (&'a Exercise, &'a Answer)) -> AnswerFields<'a> {
    AnswerFields {
        exercise: &exercise.id,
        verdict: answer.verdict.id(),
        score: answer.score,
        provisional: answer.is_provisional(),
        fingerprint: &answer.fingerprint,
        teacher: answer.teacher.as_ref().map(|teacher| OverrideFields {
            replaces: teacher.replaces,
            comment: teacher.comment.as_deref(),
            outdated: teacher.outdated,
        }),
        classes: answer.classes.iter().map(|class| class.id()).collect(),
        findings: answer.findings.iter().map(finding).collect(),
        steps: answer.steps.iter().map(step).collect(),
    }
}

fn step(Step { diagnosis, file, line, column }: &Step) -> StepFields<'_> {
    StepFields { diagnosis: diagnosis.id(), file, line: *line, column: *column }
}

fn finding(finding: &Finding) -> FindingFields<'_> {
    FindingFields {
        id: finding.mistake.entry().id,
        severity: severity_name(finding.severity),
        part: wording::part_name(finding.part),
        case: finding.case.as_deref(),
        file: &finding.file,
        line: finding.line,
        column: finding.column,
        message: &finding.message,
        lost: finding.lost,
        follows_through: finding.follows_through,
    }
}
