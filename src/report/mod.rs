//! One file for each output format. This room knows marks and a student's text, never the kernel.

pub mod catalogue;
pub mod comparison;
pub mod csv;
pub mod feedback;
mod folder;
pub mod gradebook;
pub mod gradescope;
mod grid;
pub mod html;
pub mod json;
pub mod moodle;
pub mod outline;
pub mod summary;
pub mod tables;
pub mod terminal;
mod text;
mod wording;
pub mod xlsx;

pub use folder::Folder;
pub use text::{file_stems, for_terminal};

use crate::check::Assessment;
use crate::exercise::{Assignment, Exercise};
use crate::intake::Intake;
use crate::marking::{Answer, Points, Statistics, Student};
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

    /// The answers that wait for the teacher, each with its student's position.
    fn to_review(&self) -> impl Iterator<Item = (usize, &'a Exercise, &'a Answer)> {
        let all = self.students.iter().enumerate().flat_map(|(position, student)| {
            self.answers(student).map(move |(exercise, answer)| (position, exercise, answer))
        });
        all.filter(|(_, _, answer)| answer.is_provisional())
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

    fn points(&self) -> Points {
        self.assignment.exercises.iter().map(|exercise| Points::from(exercise.points)).sum()
    }
}
