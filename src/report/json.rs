//! `results.json`. Later formats may add fields, and never change or drop one.

use std::io::{self, Write};

use anyhow::Result;
use serde::{Serialize, Serializer};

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
    #[serde(serialize_with = "students")]
    students: &'a Results<'a>,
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
    line: u32,
    column: u32,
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

pub fn write(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    let exercises = results.assignment.exercises.iter().map(|exercise| ExerciseFields {
        id: &exercise.id,
        task: wording::task(exercise),
        points: exercise.points.into(),
    });
    let passed_over = results.intake.passed_over.iter();
    let passed_over =
        passed_over.map(|one| PassedOverFields { file: &one.file, reason: one.reason });
    write_pretty(
        out,
        &ClassFields {
            format: FORMAT,
            title: results.title,
            points: results.statistics.points,
            exercises: exercises.collect(),
            students: results,
            not_on_roster: &results.intake.not_on_roster,
            passed_over: passed_over.collect(),
            warnings: &results.intake.warnings,
        },
    )
}

pub fn pretty(value: &impl Serialize) -> Result<String> {
    let mut json = Vec::new();
    write_pretty(&mut json, value)?;
    Ok(String::from_utf8(json)?)
}

fn write_pretty(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    serde_json::to_writer_pretty(SafeForLogs(&mut out), value)?;
    out.write_all(b"\n")?;
    out.flush()
}

/// In a CI log, `##[` anywhere in a line is a command. The serializer never cuts those three apart.
struct SafeForLogs<W>(W);

impl<W: Write> Write for SafeForLogs<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.contains(&b'#') {
            let text = String::from_utf8_lossy(bytes).replace("##[", "#\\u0023[");
            self.0.write_all(text.as_bytes())?;
        } else {
            self.0.write_all(bytes)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// One at a time, since a large class is a hundred megabytes of JSON.
fn students<S: Serializer>(results: &&Results, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(results.students.iter().map(|one| student(results, one)))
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
        answers: results.answers(student).map(|one| answer(one, &student.files)).collect(),
    }
}

fn answer<'a>(
    (exercise, answer): (&'a Exercise, &'a Answer),
    files: &'a [String],
) -> AnswerFields<'a> {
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
        steps: answer.steps.iter().map(|one| step(one, files)).collect(),
    }
}

fn step<'a>(&Step { diagnosis, file, line, column }: &Step, files: &'a [String]) -> StepFields<'a> {
    StepFields { diagnosis: diagnosis.id(), file: &files[file as usize], line, column }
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
