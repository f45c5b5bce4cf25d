//! What several reports say in the same words.

use super::grid::Grid;
use super::{Results, Review};
use crate::check::{Part, Severity, listed};
use crate::exercise::{Exercise, Task, spoken};
use crate::marking::{Answer, Class, ExerciseStatistics, Finding, Points, Student, Verdict};

pub const PROVISIONAL: &str = "A provisional score is what is certain so far. \
    Your teacher will look at what the program could not check.";

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn part_name(part: Part) -> &'static str {
    match part {
        Part::Base => "base",
        Part::Hypothesis => "hypothesis",
        Part::Induction => "induction",
    }
}

/// "prove len(φ) ≥ 1" or "define len"
pub fn task(exercise: &Exercise) -> String {
    match &exercise.task {
        Task::Prove(theorem) => format!("prove {}", theorem.claim),
        Task::Define(symbol) => format!("define {}", spoken(*symbol)),
    }
}

/// "Exercise 1: define len"
pub fn heading(exercise: &Exercise) -> String {
    format!("Exercise {}: {}", exercise.id, task(exercise))
}

/// What follows a total wherever it is shown.
pub fn status(student: &Student) -> &'static str {
    if student.is_provisional() {
        "provisional"
    } else if student.answers.iter().any(Answer::is_teachers) {
        "adjusted by the teacher"
    } else if student.handed_in() {
        "final"
    } else {
        "nothing handed in"
    }
}

pub fn total(student: &Student, points: Points) -> String {
    match status(student) {
        "final" => format!("{} of {points}", student.score()),
        status => format!("{} of {points} ({status})", student.score()),
    }
}

/// "3.5 of 6, incorrect"
pub fn outcome(exercise: &Exercise, answer: &Answer) -> String {
    format!("{} of {}, {}", answer.score, Points::from(exercise.points), standing(answer))
}

pub fn standing(answer: &Answer) -> &'static str {
    match answer.verdict {
        _ if answer.is_teachers() => "set by the teacher",
        Verdict::Review => "provisional",
        Verdict::Missing => "no answer found",
        verdict => verdict.id(),
    }
}

/// The verdict whose colour and sign go with the standing.
pub fn tone(answer: &Answer) -> &'static str {
    if answer.is_teachers() { Verdict::Settled } else { answer.verdict }.id()
}

/// What a finding cost and where. The teacher's own score makes that moot.
pub fn cost(answer: &Answer, finding: &Finding) -> Option<String> {
    let unit = if finding.lost == Points::from(1.0) { "point" } else { "points" };
    let amount = match finding.lost_in.as_slice() {
        [] => format!("{} {unit}", finding.lost),
        shares => format!("{} {unit}, in {}", finding.lost, listed(shares)),
    };
    Some(match finding.severity {
        Severity::Doubt if answer.is_teachers() => "Your teacher has now marked this.".to_owned(),
        _ if answer.is_teachers() => return None,
        _ if finding.lost == Points::ZERO => "This costs no points.".to_owned(),
        Severity::Doubt => format!("Until your teacher has looked, this holds back {amount}."),
        _ => format!("This costs {amount}."),
    })
}

/// The file and the line, or the file alone if it has no text.
pub fn place(finding: &Finding) -> String {
    if finding.span.range().is_empty() && finding.line == 1 {
        return finding.file.clone();
    }
    format!("{}, line {}", finding.file, finding.line)
}

/// The feedback on one answer as plain paragraphs, for an LMS's comment box.
pub fn remarks(answer: &Answer) -> impl Iterator<Item = String> {
    let findings = answer.findings.iter().map(|finding| {
        let cost = cost(answer, finding).unwrap_or_default();
        format!("{}: {} {cost}", place(finding), finding.message).trim_end().to_owned()
    });
    let comment = answer.comment().map(|comment| format!("Your teacher writes: {comment}"));
    comment.into_iter().chain(findings)
}

impl Results<'_> {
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

/// "12 correct, 8 incorrect; mean 1.5 of 2"
pub fn verdicts(exercise: &ExerciseStatistics) -> String {
    let counts = exercise.verdicts.iter().map(|(verdict, count)| match verdict {
        Verdict::Review => format!("{count} to review"),
        _ => format!("{count} {}", verdict.id()),
    });
    let points = Points::from(exercise.exercise.points);
    format!("{}; mean {} of {points}", counts.collect::<Vec<_>>().join(", "), exercise.mean)
}
