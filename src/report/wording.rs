//! What several reports say in the same words.

use crate::check::{Part, Severity, listed};
use crate::exercise::{Exercise, Task, spoken};
use crate::marking::{Answer, ExerciseStatistics, Finding, Points, Student, Verdict};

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

/// "12 correct, 8 incorrect; mean 1.5 of 2"
pub fn verdicts(exercise: &ExerciseStatistics) -> String {
    let counts = exercise.verdicts.iter().map(|(verdict, count)| match verdict {
        Verdict::Review => format!("{count} to review"),
        _ => format!("{count} {}", verdict.id()),
    });
    let points = Points::from(exercise.exercise.points);
    format!("{}; mean {} of {points}", counts.collect::<Vec<_>>().join(", "), exercise.mean)
}
