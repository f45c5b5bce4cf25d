//! What the terminal, the summary and the index all say about the class.

use super::Results;
use super::grid::Grid;
use super::wording::{counted, place};
use crate::check::Part;
use crate::marking::{Answer, Class, ExerciseStatistics, Student, Verdict};

/// Answers of one student that are in doubt for the same reasons.
pub struct Review<'a> {
    /// The positions of the student and the exercises.
    pub student: usize,
    pub exercises: Vec<usize>,
    /// The first of the answers.
    pub answer: &'a Answer,
}

impl<'a> Results<'a> {
    /// What waits for the teacher. A file that could not be read is one entry for all its
    /// exercises.
    pub(super) fn to_review(&self) -> Vec<Review<'a>> {
        let reasons =
            |answer: &'a Answer| answer.doubts().map(|doubt| (doubt.span, &doubt.message));
        let mut queue: Vec<Review> = Vec::new();
        for (position, student) in self.students.iter().enumerate() {
            let answers = student.answers.iter().enumerate();
            for (exercise, answer) in answers.filter(|(_, answer)| answer.is_provisional()) {
                match queue.last_mut() {
                    Some(last)
                        if last.student == position && reasons(last.answer).eq(reasons(answer)) =>
                    {
                        last.exercises.push(exercise);
                    }
                    _ => {
                        queue.push(Review { student: position, exercises: vec![exercise], answer })
                    }
                }
            }
        }
        queue
    }

    /// "20 students handed in work. Mean 6.5 of 10, median 7."
    pub(super) fn overview(&self) -> String {
        let statistics = &self.statistics;
        let from = self.intake.downloads.iter().map(|lms| format!(" through {}", lms.name()));
        let provisional = self.students.iter().filter(|one| one.is_provisional()).count();
        let caveat = match provisional {
            0 => String::new(),
            count => format!(", with {}", counted(count, "provisional score")),
        };
        format!(
            "{} handed in work{}. Mean {} of {}, median {}{caveat}.",
            counted(statistics.handed_in, "student"),
            from.collect::<Vec<_>>().join(" and"),
            statistics.mean,
            statistics.points,
            statistics.median,
        )
    }

    /// "exercise 3" or "exercises 1, 2"
    pub(super) fn exercises_of(&self, review: &Review) -> String {
        let ids =
            Vec::from_iter(review.exercises.iter().map(|&at| &*self.assignment.exercises[at].id));
        format!("exercise{} {}", if ids.len() == 1 { "" } else { "s" }, ids.join(", "))
    }

    /// A line for each entry, with the first of its doubts.
    pub(super) fn review_queue(&self) -> Vec<String> {
        let line = |review: &Review| {
            let who = self.students[review.student].identity.label();
            let doubt = review.answer.doubts().next()?;
            Some(format!(
                "{who}, {} ({}): {}",
                self.exercises_of(review),
                place(doubt),
                doubt.message
            ))
        };
        self.to_review().iter().filter_map(line).collect()
    }

    /// The lists that the teacher should read before trusting the marks. None is empty.
    pub(super) fn notices(&self) -> Vec<(&'static str, Vec<String>)> {
        let who = |test: &dyn Fn(&Student) -> bool| {
            self.students.iter().filter(|one| test(one)).map(|one| one.identity.label()).collect()
        };
        let has_no_answer =
            |one: &Student| one.answers.iter().all(|a| a.verdict == Verdict::Missing);
        let passed_over = self.intake.passed_over.iter().filter(|file| !file.is_litter());
        let mut notices = vec![
            ("Warnings", self.intake.warnings.clone()),
            ("Not on the roster", self.intake.not_on_roster.clone()),
            ("Handed in nothing", who(&|one| !one.handed_in())),
            ("No answer found in their files", who(&|one| one.handed_in() && has_no_answer(one))),
            ("Late", who(&|one| one.identity.late)),
            ("Overridden by the teacher", self.overridden()),
            (
                "Files passed over",
                passed_over.map(|f| format!("{}: {}", f.file, f.reason)).collect(),
            ),
        ];
        notices.retain(|(_, items)| !items.is_empty());
        notices
    }

    fn overridden(&self) -> Vec<String> {
        let of_student = |student| {
            self.answers(student).filter_map(move |(exercise, answer)| {
                let change = match answer.teacher.as_ref()?.replaces {
                    Some(old) => format!("{} in place of {old}", answer.score),
                    None => "a comment".to_owned(),
                };
                Some(format!("{}, exercise {}: {change}", student.identity.label(), exercise.id))
            })
        };
        self.students.iter().flat_map(of_student).collect()
    }

    /// The paper's table for one exercise. A proof's has a column for each part.
    pub(super) fn class_table(&self, exercise: &ExerciseStatistics, with_empty: bool) -> Grid {
        const PARTS: [Part; 3] = [Part::Base, Part::Hypothesis, Part::Induction];
        let percent = |students: &[usize]| format!("{}%", self.statistics.percent(students.len()));
        let heading = format!("solution (N = {})", self.statistics.handed_in);
        let is_proof = exercise.exercise.theorem().is_some();
        let columns: &[&str] = if is_proof { &["base", "IH", "induction"] } else { &["students"] };
        let mut grid = Grid::new(1, [&*heading].into_iter().chain(columns.iter().copied()));
        let (successes, rows): (Vec<_>, Vec<&(Class, _)>) =
            exercise.classes.iter().partition(|(class, _)| class.is_success());
        let successes = successes.into_iter().map(|(_, students)| percent(students));
        grid.push(["correct".to_owned()].into_iter().chain(successes));
        for (class, students) in rows.into_iter().filter(|row| with_empty || !row.1.is_empty()) {
            let parts = PARTS.into_iter().filter(|part| is_proof || *part == class.part());
            let cells =
                parts.map(|p| if p == class.part() { percent(students) } else { "-".into() });
            grid.push([class.title().to_owned()].into_iter().chain(cells));
        }
        grid
    }
}
