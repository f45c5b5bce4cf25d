//! How the class did. Only those who handed in anything are counted.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::{Answer, Class, Points, Student, Verdict};
use crate::check::{Mistake, Severity};
use crate::exercise::{Assignment, Exercise};

pub struct Statistics<'a> {
    /// The N of every percentage.
    pub handed_in: usize,
    /// The most that a student can get.
    pub points: Points,
    pub mean: Points,
    pub median: Points,
    /// How many totals fall in each tenth of the scale. Full marks count in the last.
    pub distribution: [usize; 10],
    pub exercises: Vec<ExerciseStatistics<'a>>,
}

/// Students are given by their positions in the class.
pub struct ExerciseStatistics<'a> {
    pub exercise: &'a Exercise,
    pub mean: Points,
    /// Those that occur.
    pub verdicts: Vec<(Verdict, usize)>,
    /// Every row of the table, empty or not.
    pub classes: Vec<(Class, Vec<usize>)>,
    /// Those that occur, most common first. Notes are not mistakes.
    pub mistakes: Vec<(Mistake, Vec<usize>)>,
}

impl<'a> Statistics<'a> {
    pub fn of(assignment: &'a Assignment, class: &[Student]) -> Statistics<'a> {
        let counted = || class.iter().enumerate().filter(|(_, student)| student.handed_in());
        let points = Points::of(assignment);
        let mut totals: Vec<Points> = counted().map(|(_, student)| student.score()).collect();
        totals.sort();
        let mut distribution = [0; 10];
        for total in &totals {
            let tenth = total.hundredths * 10 / Points::max(points, 0.01.into()).hundredths;
            distribution[tenth.clamp(0, 9) as usize] += 1;
        }
        let exercises = assignment.exercises.iter().enumerate().map(|(at, exercise)| {
            let answers = counted().map(|(position, student)| (position, &student.answers[at]));
            ExerciseStatistics::of(exercise, &answers.collect::<Vec<_>>())
        });
        let outer = totals.len().saturating_sub(1) / 2;
        Statistics {
            handed_in: totals.len(),
            points,
            mean: mean(&totals),
            median: mean(&totals[outer..totals.len() - outer]),
            distribution,
            exercises: exercises.collect(),
        }
    }

    pub fn percent(&self, students: usize) -> usize {
        (students * 200 + self.handed_in) / (2 * self.handed_in.max(1))
    }
}

impl<'a> ExerciseStatistics<'a> {
    fn of(exercise: &'a Exercise, answers: &[(usize, &Answer)]) -> ExerciseStatistics<'a> {
        let rows =
            if exercise.theorem().is_some() { Class::OF_PROOFS } else { Class::OF_DEFINITIONS };
        let members = |class: Class| {
            let within = answers.iter().filter(|(_, answer)| answer.classes.contains(&class));
            (class, within.map(|(student, _)| *student).collect())
        };
        let count = |verdict| answers.iter().filter(|(_, one)| one.verdict == verdict).count();
        let verdicts = Verdict::ALL.into_iter().map(|verdict| (verdict, count(verdict)));
        ExerciseStatistics {
            exercise,
            mean: mean(&answers.iter().map(|(_, answer)| answer.score).collect::<Vec<_>>()),
            verdicts: verdicts.filter(|(_, count)| *count > 0).collect(),
            classes: rows.iter().copied().map(members).collect(),
            mistakes: mistakes(answers),
        }
    }
}

fn mistakes(answers: &[(usize, &Answer)]) -> Vec<(Mistake, Vec<usize>)> {
    let mut made_by: BTreeMap<Mistake, Vec<usize>> = BTreeMap::new();
    for (student, answer) in answers {
        for finding in answer.findings.iter().filter(|finding| finding.severity > Severity::Note) {
            let students = made_by.entry(finding.mistake).or_default();
            if students.last() != Some(student) {
                students.push(*student);
            }
        }
    }
    let mut mistakes = Vec::from_iter(made_by);
    mistakes.sort_by_key(|(_, students)| Reverse(students.len()));
    mistakes
}

fn mean(scores: &[Points]) -> Points {
    scores.iter().copied().sum::<Points>().times(1.0 / scores.len().max(1) as f64)
}
