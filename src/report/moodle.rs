//! Moodle's worksheet filled in, and the zip of feedback files that goes with it.

use std::io::{Cursor, Write};

use anyhow::Result;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

use super::csv::{self, Dialect, defuse};
use super::file_names::file_stem;
use super::gradebook::Gradebook;
use super::text::for_html;
use super::{Results, wording};
use crate::intake::{Participant, Worksheet};
use crate::marking::{Identity, Lms, Points, Student};

pub struct Export<'a> {
    results: &'a Results<'a>,
    worksheet: &'a Worksheet,
    /// For each of the worksheet's rows, the position of the student whose mark it gets.
    students: Vec<Option<usize>>,
}

impl<'a> Export<'a> {
    pub fn new(gradebook: &mut Gradebook<'a>, worksheet: &'a Worksheet) -> Result<Export<'a>> {
        let results = gradebook.results;
        let key = |who: &Identity| worksheet.rows_of(who).first().copied();
        let remedy = "grade this assignment's download, or give the worksheet as --roster too";
        let mut students = vec![None; worksheet.participants.len()];
        for student in gradebook.admit(Lms::Moodle, key, remedy)? {
            for row in worksheet.rows_of(&results.students[student].identity) {
                students[row] = Some(student);
            }
        }
        let maximum = worksheet.participants.iter().find_map(|participant| participant.maximum);
        let points = results.statistics.points;
        if let Some(maximum) = maximum.filter(|maximum| Points::from(*maximum) != points) {
            gradebook.warnings.push(format!(
                "the scores out of {points} were scaled to the worksheet's maximum grade of \
                 {maximum}"
            ));
        }
        Ok(Export { results, worksheet, students })
    }

    fn rows(&self) -> impl Iterator<Item = (&Participant, Option<usize>)> {
        self.worksheet.participants.iter().zip(self.students.iter().copied())
    }

    pub fn worksheet(&self) -> Result<Vec<u8>> {
        let rows = self.rows().map(|(participant, student)| {
            let mut cells: Vec<String> =
                participant.cells.iter().map(|cell| defuse(cell)).collect();
            let student = student.map(|position| &self.results.students[position]);
            if let Some(student) = student {
                cells[self.worksheet.grade] = self.grade(participant, student);
            }
            if let Some(column) = self.worksheet.comments {
                let unchanged = || participant.cells[column].clone();
                cells[column] = student.map_or_else(unchanged, |student| self.comment(student));
            }
            cells
        });
        let separator = self.worksheet.separator;
        let dialect = Dialect { separator, byte_order_mark: true, ..Dialect::FOR_IMPORT };
        csv::verbatim(std::iter::once(self.worksheet.header.clone()).chain(rows), dialect)
    }

    fn grade(&self, participant: &Participant, student: &Student) -> String {
        let fraction = student.score().fraction_of(self.results.statistics.points);
        let scaled = participant.maximum.map(|maximum| Points::from(maximum * fraction));
        let grade = scaled.unwrap_or(student.score()).to_string();
        if participant.uses_decimal_comma { grade.replace('.', ",") } else { grade }
    }

    /// Moodle stores a comment as HTML. Entities keep a backslash from upsetting its CSV reader,
    /// and a sign after `;` from starting a formula.
    fn comment(&self, student: &'a Student) -> String {
        let paragraphs = self.results.answers(student).map(|(exercise, answer)| {
            let heading =
                format!("Exercise {}: {}", exercise.id, wording::outcome(exercise, answer));
            let remarks = wording::remarks(answer).map(|text| format!("<br>{}", for_html(&text)));
            format!("<p><b>{}</b>{}</p>", for_html(&heading), remarks.collect::<String>())
        });
        let entity = |html: String, sign: char| html.replace(sign, &format!("&#{};", sign as u8));
        ['\\', '=', '+', '-', '@'].into_iter().fold(paragraphs.collect(), entity)
    }

    /// `page` gives the HTML page of the student at a position.
    pub fn feedback(&self, page: impl Fn(usize) -> Result<Vec<u8>>) -> Result<Vec<u8>> {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let options = SimpleFileOptions::default().last_modified_time(DateTime::default());
        for (participant, student) in self.rows() {
            let Some(student) = student else { continue };
            // The importer splits at `_`, and wants the participant's id second.
            let name = file_stem(participant.name.as_deref().unwrap_or("Participant"));
            let folder =
                format!("{}_{}_assignsubmission_file_", name.replace('_', "-"), participant.id);
            zip.start_file(format!("{folder}/feedback.html"), options)?;
            zip.write_all(&page(student)?)?;
        }
        Ok(zip.finish()?.into_inner())
    }
}
