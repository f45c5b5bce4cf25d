//! One file for each output format. This room knows marks and a student's text, never the kernel.

pub mod catalogue;
pub mod checks;
pub mod comparison;
pub mod csv;
pub mod feedback;
mod file_names;
mod folder;
pub mod gradebook;
pub mod gradescope;
mod grid;
pub mod handout;
pub mod hints;
pub mod html;
pub mod json;
pub mod moodle;
pub mod outline;
mod overview;
pub mod solution;
pub mod style;
pub mod summary;
pub mod tables;
pub mod terminal;
mod text;
pub mod tutor;
mod wording;
pub mod xlsx;

pub use file_names::file_stems;
pub use folder::Folder;
pub use text::for_terminal;

use crate::check::Assessment;
use crate::exercise::{Assignment, Exercise};
use crate::intake::Intake;
use crate::marking::{Answer, Statistics, Student};
use crate::reading::Submission;

/// A whole class, marked.
pub struct Results<'a> {
    pub title: &'a str,
    pub assignment: &'a Assignment,
    pub students: &'a [Student],
    pub statistics: &'a Statistics<'a>,
    pub intake: Intake,
}

impl<'a> Results<'a> {
    pub fn answers(
        &self,
        student: &'a Student,
    ) -> impl Iterator<Item = (&'a Exercise, &'a Answer)> {
        self.assignment.exercises.iter().zip(&student.answers)
    }
}

/// One student's work with its marks. It exists only while their own pages are made.
pub struct Script<'a> {
    pub title: &'a str,
    pub assignment: &'a Assignment,
    pub student: &'a Student,
    pub submission: &'a Submission,
    pub assessments: &'a [Option<Assessment>],
}

impl Script<'_> {
    fn answers(&self) -> impl Iterator<Item = (&Exercise, &Answer)> {
        self.assignment.exercises.iter().zip(&self.student.answers)
    }
}
