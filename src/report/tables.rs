//! The rows of the three spreadsheets, which are the same in CSV and in the workbook.

use std::borrow::Cow;

use super::{Results, wording};
use crate::marking::{Answer, Points, Student, severity_name};

pub enum Cell<'a> {
    Text(Cow<'a, str>),
    Number(f64),
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Cell::Text(text.into())
    }
}

impl<'a> From<&'a Option<String>> for Cell<'a> {
    fn from(text: &'a Option<String>) -> Self {
        text.as_deref().unwrap_or_default().into()
    }
}

impl From<String> for Cell<'_> {
    fn from(text: String) -> Self {
        Cell::Text(text.into())
    }
}

impl From<Points> for Cell<'_> {
    fn from(points: Points) -> Self {
        Cell::Number(points.into())
    }
}

impl From<usize> for Cell<'_> {
    fn from(count: usize) -> Self {
        Cell::Number(count as f64)
    }
}

/// A row of cells from values of any of the types above.
macro_rules! cells {
    ($($value:expr),* $(,)?) => { vec![$($crate::report::tables::Cell::from($value)),*] };
}
pub(super) use cells;

/// The header and then each row, made only as it is written.
pub type Rows<'a> = Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a>;

pub fn all<'a>(results: &'a Results) -> [(&'static str, Rows<'a>); 3] {
    [("grades", grades(results)), ("mistakes", mistakes(results)), ("classes", classes(results))]
}

fn under<'a>(header: Vec<Cell<'a>>, rows: impl Iterator<Item = Vec<Cell<'a>>> + 'a) -> Rows<'a> {
    Box::new(std::iter::once(header).chain(rows))
}

fn grades<'a>(results: &'a Results) -> Rows<'a> {
    let mut header = cells!["student", "name", "number", "score", "out of", "status", "late"];
    for id in results.assignment.exercises.iter().map(|exercise| &exercise.id) {
        header.extend(cells![format!("score {id}"), format!("verdict {id}")]);
    }
    header.push("teacher's comments".into());
    let row = move |student: &'a Student| {
        let who = &student.identity;
        // An empty cell keeps an absent student out of a spreadsheet's averages.
        let score =
            |points: Points| if student.is_graded() { points.into() } else { Cell::from("") };
        let late = if who.late { "late" } else { "" };
        let mut row = cells![&*who.id, &who.name, &who.number, score(student.score())];
        row.extend(cells![results.statistics.points, wording::status(student), late]);
        row.extend(student.answers.iter().flat_map(|one| [score(one.score), verdict(one)]));
        let comments = results.answers(student).filter_map(|(exercise, answer)| {
            Some(format!("Exercise {}: {}", exercise.id, answer.comment()?))
        });
        row.push(comments.collect::<Vec<_>>().join(" ").into());
        row
    };
    under(header, results.students.iter().map(row))
}

fn verdict(answer: &Answer) -> Cell<'static> {
    let verdict = answer.verdict.id();
    if answer.is_teachers() {
        format!("{verdict} (teacher's score)").into()
    } else {
        verdict.into()
    }
}

fn mistakes<'a>(results: &'a Results) -> Rows<'a> {
    let header = cells![
        "student",
        "name",
        "exercise",
        "finding",
        "severity",
        "part",
        "case",
        "file",
        "line",
        "column",
        "points lost",
        "message",
    ];
    let answers = results.students.iter().flat_map(|student| {
        results.answers(student).map(|(exercise, answer)| (&student.identity, exercise, answer))
    });
    let rows = answers.flat_map(|(who, exercise, answer)| {
        answer.findings.iter().map(move |finding| {
            let lost = if answer.is_teachers() {
                "teacher's score".into()
            } else {
                Cell::from(finding.lost)
            };
            cells![
                &*who.id,
                &who.name,
                &*exercise.id,
                finding.mistake.entry().id,
                severity_name(finding.severity),
                wording::part_name(finding.part),
                &finding.case,
                &*finding.file,
                finding.line,
                finding.column,
                lost,
                &*finding.message,
            ]
        })
    });
    under(header, rows)
}

fn classes<'a>(results: &'a Results) -> Rows<'a> {
    let statistics = &results.statistics;
    let rows = statistics.exercises.iter().flat_map(move |one| {
        one.classes.iter().map(move |(class, students)| {
            let (count, percent) = (students.len(), statistics.percent(students.len()));
            cells![
                &*one.exercise.id,
                class.id(),
                class.title(),
                count,
                statistics.handed_in,
                percent
            ]
        })
    });
    under(cells!["exercise", "class", "description", "students", "out of", "percent"], rows)
}
