//! What `proofmark check` found, in one file for each format.

pub mod github;
pub mod gitlab;
pub mod json;
pub mod junit;
pub mod text;

use serde::Serialize;

use crate::check::{Examined, Flaw};
use crate::exercise::Exercise;
use crate::reading::Submission;
use crate::syntax::Span;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Level {
    Error,
    Warning,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Exercise,
    Proof,
    Marker,
}

/// One thing that was checked, whether or not it passed.
#[derive(Serialize)]
pub struct Item {
    kind: Kind,
    file: String,
    line: usize,
    exercise: Option<String>,
    problems: Vec<Problem>,
}

#[derive(Serialize)]
pub struct Problem {
    id: &'static str,
    level: Level,
    line: usize,
    column: usize,
    message: String,
}

impl Item {
    pub fn fails(&self) -> bool {
        self.problems.iter().any(|problem| problem.level == Level::Error)
    }

    /// The problem's message, after the exercise that it is in.
    fn describe(&self, problem: &Problem) -> String {
        match &self.exercise {
            Some(id) => format!("Exercise {id}: {}", problem.message),
            None => problem.message.clone(),
        }
    }
}

fn problems(items: &[Item]) -> impl Iterator<Item = (&Item, &Problem)> {
    items.iter().flat_map(|item| item.problems.iter().map(move |problem| (item, problem)))
}

pub fn of_exercise(file: &str, exercise: &Exercise, flaws: Vec<Flaw>) -> Item {
    let problem = |flaw: Flaw| Problem {
        id: flaw.defect.id(),
        level: if flaw.defect.is_fault() { Level::Error } else { Level::Warning },
        line: flaw.position.line,
        column: flaw.position.column,
        message: flaw.message,
    };
    Item {
        kind: Kind::Exercise,
        file: file.to_owned(),
        line: exercise.position.line,
        exercise: Some(exercise.id.clone()),
        problems: flaws.into_iter().map(problem).collect(),
    }
}

pub fn of_document(file: &str, document: &Submission, examined: Examined) -> Vec<Item> {
    let place =
        |span: Span| document.locate(span).map_or((1, 1), |place| (place.line, place.column));
    let problem = |id, span, message| {
        let (line, column) = place(span);
        Problem { id, level: Level::Error, line, column, message }
    };
    let item = |kind, span, exercise, problems| Item {
        kind,
        file: file.to_owned(),
        line: place(span).0,
        exercise,
        problems,
    };
    let proofs = examined.specimens.into_iter().map(|specimen| {
        let found = specimen.unexpected.into_iter();
        let problems = found.map(|one| problem(one.mistake.entry().id, one.span, one.message));
        item(Kind::Proof, specimen.start, Some(specimen.exercise), problems.collect())
    });
    let markers = examined
        .bad_markers
        .into_iter()
        .map(|(span, why)| item(Kind::Marker, span, None, vec![problem("bad-marker", span, why)]));
    let mut items: Vec<Item> = proofs.chain(markers).collect();
    items.sort_by_key(|item| item.line);
    items
}
