//! What the teacher's page shows. Students are given by their positions in `students`.

use serde::Serialize;

use super::{anchor, mathml};
use crate::check::{Mistake, Severity};
use crate::marking::{Answer, Overrides, Points, Student, severity_name};
use crate::report::{Results, wording};

#[derive(Serialize)]
pub struct Index<'a> {
    title: &'a str,
    overview: String,
    handed_in: usize,
    points: String,
    queue: Vec<Review<'a>>,
    notices: Vec<(&'static str, Vec<String>)>,
    distribution: Vec<Bar>,
    exercises: Vec<ExerciseView<'a>>,
    students: Vec<StudentView<'a>>,
}

#[derive(Serialize)]
struct Review<'a> {
    student: usize,
    exercises: String,
    anchor: String,
    /// Each with its place.
    doubts: Vec<(String, &'a str)>,
    /// To paste into the overrides.
    draft: String,
}

#[derive(Serialize)]
struct Bar {
    from: String,
    to: String,
    students: usize,
    /// As a percentage of the tallest.
    height: usize,
}

#[derive(Serialize)]
struct ExerciseView<'a> {
    id: &'a str,
    task: String,
    verdicts: String,
    classes: Vec<Row>,
    mistakes: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    title: &'static str,
    /// A class in the style sheet.
    tone: &'static str,
    explanation: Option<&'static str>,
    percent: usize,
    /// Each with the place on their page.
    students: Vec<(usize, String)>,
}

#[derive(Serialize)]
struct StudentView<'a> {
    name: &'a str,
    id: Option<&'a str>,
    page: Option<&'a str>,
    score: String,
    remarks: String,
    /// The score, the class in the style sheet, and the verdict in words.
    answers: Vec<(String, &'static str, &'static str)>,
    /// What a search looks in besides the row's text.
    keywords: String,
}

impl<'a> Index<'a> {
    pub fn of(results: &'a Results, pages: &'a [String]) -> Index<'a> {
        let students = results.students.iter().zip(pages);
        Index {
            title: results.title,
            overview: results.overview(),
            handed_in: results.statistics.handed_in,
            points: results.statistics.points.to_string(),
            queue: queue(results),
            notices: results.notices(),
            distribution: distribution(results),
            exercises: (0..results.assignment.exercises.len())
                .map(|at| exercise(results, at))
                .collect(),
            students: students.map(|(one, page)| student(one, page)).collect(),
        }
    }
}

fn queue<'a>(results: &'a Results) -> Vec<Review<'a>> {
    let reviews = results.to_review().into_iter().map(|review| {
        let student = &results.students[review.student];
        let first = review.answer.findings.iter().position(|one| one.severity == Severity::Doubt);
        let doubts = review.answer.doubts().map(|doubt| (wording::place(doubt), &*doubt.message));
        let drafts = review.exercises.iter().map(|&at| {
            Overrides::draft(
                &student.identity,
                &results.assignment.exercises[at],
                &student.answers[at],
            )
        });
        Review {
            student: review.student,
            exercises: results.exercises_of(&review),
            anchor: anchor(review.exercises[0], first.unwrap_or(0)),
            doubts: doubts.collect(),
            draft: drafts.collect::<Vec<_>>().join("\n"),
        }
    });
    reviews.collect()
}

fn distribution(results: &Results) -> Vec<Bar> {
    let counts = results.statistics.distribution;
    let tallest = counts.into_iter().max().unwrap_or(0).max(1);
    let edge = |tenth: usize| results.statistics.points.times(tenth as f64 / 10.0).to_string();
    let bar = |(tenth, students)| Bar {
        from: edge(tenth),
        to: edge(tenth + 1),
        students,
        height: students * 100 / tallest,
    };
    counts.into_iter().enumerate().map(bar).collect()
}

fn exercise<'a>(results: &'a Results, position: usize) -> ExerciseView<'a> {
    let statistics = &results.statistics.exercises[position];
    let percent = |students: &[usize]| results.statistics.percent(students.len());
    let classes =
        statistics.classes.iter().filter(|(class, all)| class.is_success() || !all.is_empty());
    let classes = classes.map(|(class, students)| Row {
        title: class.title(),
        tone: if class.is_success() { "correct" } else { "neutral" },
        explanation: None,
        percent: percent(students),
        students: students.iter().map(|student| (*student, String::new())).collect(),
    });
    let first = |student: usize, mistake: Mistake| {
        let mut findings = results.students[student].answers[position].findings.iter().enumerate();
        findings.find(|(_, finding)| finding.mistake == mistake)
    };
    let mistakes = statistics.mistakes.iter().map(|(mistake, students)| Row {
        title: mistake.entry().title,
        tone: first(students[0], *mistake)
            .map_or("neutral", |(_, one)| severity_name(one.severity)),
        explanation: Some(mistake.entry().explanation),
        percent: percent(students),
        students: (students.iter())
            .filter_map(|&student| Some((student, anchor(position, first(student, *mistake)?.0))))
            .collect(),
    });
    ExerciseView {
        id: &statistics.exercise.id,
        task: mathml::task(statistics.exercise),
        verdicts: wording::verdicts(statistics),
        classes: classes.collect(),
        mistakes: mistakes.collect(),
    }
}

fn student<'a>(student: &'a Student, page: &'a str) -> StudentView<'a> {
    let who = &student.identity;
    let score =
        |points: Points| if student.is_graded() { points.to_string() } else { String::new() };
    let answer =
        |answer: &Answer| (score(answer.score), wording::tone(answer), wording::standing(answer));
    let remarks =
        [Some(wording::status(student)).filter(|s| *s != "final"), who.late.then_some("late")];
    let findings = student.answers.iter().flat_map(|answer| &answer.findings);
    let mut keywords: Vec<&str> = findings.map(|finding| finding.mistake.entry().id).collect();
    keywords
        .extend([&who.id].into_iter().chain(&who.number).chain(&who.username).map(String::as_str));
    StudentView {
        name: who.name.as_ref().unwrap_or(&who.id),
        id: who.name.as_ref().map(|_| &**who.number.as_ref().unwrap_or(&who.id)),
        page: student.is_graded().then_some(page),
        score: score(student.score()),
        remarks: remarks.into_iter().flatten().collect::<Vec<_>>().join(", "),
        answers: student.answers.iter().map(answer).collect(),
        keywords: keywords.join(" "),
    }
}
