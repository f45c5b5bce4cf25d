//! Moodle's offline grading worksheet, which must be filled in and cannot be made up.

use std::path::Path;

use anyhow::{Context, Result};

use super::enrolment::spellings;
use super::roster::FULL_NAME;
use super::sheet::{Sheet, column, squash};
use crate::marking::{Identity, Lms};

const IDENTIFIER: &[&str] = &["identifier", "identifiant", "identificador", "id"];
const GRADE: &[&str] =
    &["grade", "cijfer", "beoordeling", "bewertung", "note", "calificacion", "nota"];
const MAXIMUM: &[&str] = &[
    "maximumgrade",
    "maximumcijfer",
    "bestwertung",
    "notemaximale",
    "calificacionmaxima",
    "notamaxima",
];
const COMMENTS: &[&str] = &[
    "feedbackcomments",
    "feedbackcommentaar",
    "feedbackalskommentar",
    "feedbackparcommentaires",
    "comentariosderetroalimentacion",
    "comentariosdefeedback",
];
const GROUP: &[&str] = &["group", "groep", "gruppe", "groupe", "grupo"];

pub struct Worksheet {
    pub header: Vec<String>,
    pub participants: Vec<Participant>,
    pub separator: u8,
    /// The columns to fill in.
    pub grade: usize,
    pub comments: Option<usize>,
}

pub struct Participant {
    pub cells: Vec<String>,
    pub id: String,
    pub name: Option<String>,
    group: Option<String>,
    /// What full marks are in Moodle.
    pub maximum: Option<f64>,
    pub uses_decimal_comma: bool,
}

impl Worksheet {
    pub fn read(path: &Path) -> Result<Worksheet> {
        let file = path.display();
        let lacks = |heading: &str| {
            format!("{file}: there is no `{heading}` column; download Moodle's grading worksheet")
        };
        let known =
            |row: &[String]| [IDENTIFIER, GRADE].iter().flat_map(|h| column(row, h)).count();
        let sheet = Sheet::read(path, known)?.with_context(|| lacks("Identifier"))?;
        let identifier = sheet.column(IDENTIFIER).with_context(|| lacks("Identifier"))?;
        let [name, group, maximum] = [FULL_NAME, GROUP, MAXIMUM].map(|names| sheet.column(names));
        let participant = |(line, cells): &(usize, Vec<String>)| {
            let cell = |at: Option<usize>| at.map(|at| cells[at].clone()).filter(|c| !c.is_empty());
            let maximum = cell(maximum);
            let number = |text: &String| {
                let number =
                    text.replace(',', ".").parse().ok().filter(|n| (0.01..1e6).contains(n));
                number.with_context(|| {
                    format!("{file}:{line}: the maximum grade `{text}` is not a number of points")
                })
            };
            Ok(Participant {
                cells: cells.clone(),
                id: cells[identifier].chars().filter(char::is_ascii_digit).collect(),
                name: cell(name),
                group: cell(group).as_deref().map(squash),
                maximum: maximum.as_ref().map(number).transpose()?,
                uses_decimal_comma: maximum.is_some_and(|text| text.contains(',')),
            })
        };
        Ok(Worksheet {
            participants: sheet.rows.iter().map(participant).collect::<Result<_>>()?,
            separator: sheet.separator,
            grade: sheet.column(GRADE).with_context(|| lacks("Grade"))?,
            comments: sheet.column(COMMENTS),
            header: sheet.header,
        })
    }

    /// The student's row, or those of all the members of a group that handed in together.
    pub fn rows_of(&self, student: &Identity) -> Vec<usize> {
        let Some(id) = student.id_in(Lms::Moodle) else { return Vec::new() };
        let called = student.name.as_deref().map(squash).unwrap_or_default();
        // A group's number stands where a participant's would, so the names must agree too.
        // A site may put a username beside the name, and an anonymous worksheet has none.
        let has_name = |name: &str| spellings(name).iter().any(|name| called.contains(name));
        let is_theirs = |row: &Participant| {
            row.group.as_ref() == Some(&called)
                || row.id == id && row.name.as_deref().is_none_or(has_name)
        };
        (0..self.participants.len()).filter(|&at| is_theirs(&self.participants[at])).collect()
    }
}
