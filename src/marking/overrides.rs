//! The teacher's own scores and comments, which outrank the program's.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::fingerprints::{ByExercise, Fingerprints};
use super::{Answer, Identity, Override, Points, Student, Verdict};
use crate::exercise::{Assignment, Exercise, Fault, read_toml, suggestion};
use crate::syntax::plain_lowercase;

const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileKeys {
    format: Option<Spanned<u32>>,
    #[serde(default, rename = "override")]
    overrides: Vec<Keys>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    student: Spanned<toml::Value>,
    exercise: Spanned<toml::Value>,
    score: Option<Spanned<f64>>,
    comment: Option<String>,
    answer: Option<String>,
}

#[derive(Debug)]
struct Ruling {
    score: Option<Points>,
    comment: Option<String>,
    /// Of the answer that it was made for, if that is known.
    fingerprint: Option<String>,
}

#[derive(Debug, Default)]
pub struct Overrides {
    /// By the positions of the student and the exercise.
    rulings: BTreeMap<(usize, usize), Ruling>,
    /// Overrides for students who are not in this run.
    pub unused: Vec<Fault>,
}

impl Overrides {
    /// The file as the teacher first finds it.
    pub const TEMPLATE: &str = "\
# Your own scores and comments. proofmark reads this file on every run and never changes it.
format = 1

# [[override]]
# student = \"mara\"
# exercise = \"3\"
# score = 4.5
# comment = 'The argument in words is sound, but the base case is missing.'
";

    /// An override for this answer, in which the teacher has only to change the score.
    pub fn draft(student: &Identity, exercise: &Exercise, answer: &Answer) -> String {
        let [student, exercise] = [&student.id, &exercise.id].map(|id| toml::Value::from(&**id));
        let Answer { score, fingerprint, .. } = answer;
        format!(
            "[[override]]\nstudent = {student}\nexercise = {exercise}\nanswer = \"{fingerprint}\"\n\
             score = {score}\ncomment = ''\n"
        )
    }

    /// `seen` dates the overrides that name no `answer` themselves.
    pub fn parse(
        text: &str,
        assignment: &Assignment,
        class: &[&Identity],
        seen: &Fingerprints,
    ) -> Result<Overrides, Fault> {
        let file: FileKeys = read_toml(text)?;
        if let Some(format) = file.format.filter(|format| *format.get_ref() > FORMAT) {
            let cause = format!("format {} needs a later release of proofmark", format.get_ref());
            return Err(Fault::at(text, format.span().start, cause));
        }
        let mut overrides = Overrides::default();
        for keys in file.overrides {
            let exercise = keys.exercise(text, assignment)?;
            let score = keys.score(text, assignment.exercises[exercise].points)?;
            let name = label(text, &keys.student)?;
            let fault = |cause: String| Fault::at(text, keys.student.span().start, cause);
            let Some(student) = find_student(&name, class).map_err(fault)? else {
                let hint = suggestion(&name, class.iter().map(|student| student.id.as_str()));
                overrides.unused.push(fault(format!("no student is called `{name}`{hint}")));
                continue;
            };
            let id = &assignment.exercises[exercise].id;
            let last_seen = || seen.get(&*class[student].id)?.get(id).map(str::to_owned);
            let comment = keys.comment.map(|comment| comment.trim().to_owned());
            let ruling = Ruling {
                score,
                comment: comment.filter(|comment| !comment.is_empty()),
                fingerprint: keys.answer.or_else(last_seen),
            };
            if ruling.score.is_none() && ruling.comment.is_none() {
                return Err(fault("this override has neither a `score` nor a `comment`".into()));
            }
            if overrides.rulings.insert((student, exercise), ruling).is_some() {
                return Err(fault(format!("`{name}` has an override for exercise {id} already")));
            }
        }
        Ok(overrides)
    }

    pub fn apply(&self, student: usize, answers: &mut [Answer]) {
        for (&(_, exercise), ruling) in self.rulings.range((student, 0)..(student + 1, 0)) {
            let answer = &mut answers[exercise];
            answer.teacher = Some(Override {
                replaces: ruling.score.map(|score| std::mem::replace(&mut answer.score, score)),
                comment: ruling.comment.clone(),
                outdated: ruling.fingerprint.as_ref().is_some_and(|old| *old != answer.fingerprint),
            });
            if ruling.score.is_some() && answer.verdict == Verdict::Review {
                answer.verdict = Verdict::Settled;
            }
        }
    }
}

/// Noticing that an answer has changed under its override.
impl Overrides {
    /// What to remember of this run. An overridden answer stays as it was before the override.
    pub fn seen(assignment: &Assignment, class: &[Student], before: &Fingerprints) -> Fingerprints {
        let of_student = |student: &Student| {
            let id = student.identity.id.as_str();
            let answers =
                assignment.exercises.iter().zip(&student.answers).map(|(exercise, answer)| {
                    let kept =
                        answer.teacher.as_ref().and_then(|_| before.get(id)?.get(&exercise.id));
                    (exercise.id.as_str(), kept.unwrap_or(&answer.fingerprint))
                });
            (id.into(), ByExercise::new(answers))
        };
        class.iter().map(of_student).collect()
    }

    pub fn outdated(assignment: &Assignment, class: &[Student]) -> Vec<String> {
        let mut warnings = Vec::new();
        for student in class {
            for (exercise, answer) in assignment.exercises.iter().zip(&student.answers) {
                if answer.teacher.as_ref().is_some_and(|teacher| teacher.outdated) {
                    warnings.push(format!(
                        "{}, exercise {}: the answer has changed since your override, which still \
                         applies; to confirm it, put answer = \"{}\" in it",
                        student.identity.label(),
                        exercise.id,
                        answer.fingerprint
                    ));
                }
            }
        }
        warnings
    }
}

impl Keys {
    fn exercise(&self, text: &str, assignment: &Assignment) -> Result<usize, Fault> {
        let id = label(text, &self.exercise)?;
        assignment.position_of(&id).ok_or_else(|| {
            let ids: Vec<&str> = assignment.exercises.iter().map(|one| &*one.id).collect();
            let cause = format!("there is no exercise `{id}`; the choices are {}", ids.join(", "));
            Fault::at(text, self.exercise.span().start, cause)
        })
    }

    fn score(&self, text: &str, points: f64) -> Result<Option<Points>, Fault> {
        match &self.score {
            Some(score) if !(0.0..=points).contains(score.get_ref()) => {
                let cause = format!("the score must be from 0 to {points}, the exercise's points");
                Err(Fault::at(text, score.span().start, cause))
            }
            score => Ok(score.as_ref().map(|score| Points::from(*score.get_ref()))),
        }
    }
}

fn label(text: &str, value: &Spanned<toml::Value>) -> Result<String, Fault> {
    match value.get_ref() {
        toml::Value::Integer(number) => Ok(number.to_string()),
        toml::Value::String(label) => Ok(label.trim().to_owned()),
        _ => Err(Fault::at(text, value.span().start, "put this in quotes")),
    }
}

/// By id, or else by anything else that the student is known as.
fn find_student(name: &str, class: &[&Identity]) -> Result<Option<usize>, String> {
    if let Some(position) = class.iter().position(|student| student.id == name) {
        return Ok(Some(position));
    }
    let wanted = plain_lowercase(name);
    let is_called = |position: &usize| {
        let student = class[*position];
        let others = [&student.name, &student.number, &student.username].into_iter().flatten();
        others.chain([&student.id]).any(|known| plain_lowercase(known) == wanted)
    };
    match (0..class.len()).filter(is_called).collect::<Vec<_>>()[..] {
        [] => Ok(None),
        [only] => Ok(Some(only)),
        [one, other, ..] => {
            let (one, other) = (&class[one].id, &class[other].id);
            Err(format!("`{name}` could be `{one}` or `{other}`; write the id"))
        }
    }
}
