//! Stored results side by side: a first and a second submission, or two groups.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::grid::Grid;
use super::json::FORMAT;
use super::terminal::HEADING;
use super::text::{for_markdown, for_terminal};
use crate::marking::{Class, Points, Verdict};

/// As much of a `results.json` as a comparison needs. Only the first format's fields are required.
#[derive(Deserialize)]
pub struct Run {
    students: Vec<Student>,
    #[serde(skip)]
    label: String,
}

#[derive(Deserialize)]
struct Student {
    id: String,
    name: Option<String>,
    handed_in: Option<bool>,
    score: Points,
    answers: Vec<Answer>,
}

#[derive(Deserialize)]
struct Answer {
    exercise: String,
    verdict: String,
    score: Points,
    classes: Vec<String>,
    #[serde(rename = "override")]
    teacher: Option<Override>,
}

#[derive(Deserialize)]
struct Override {
    replaces: Option<Points>,
}

impl Run {
    pub fn parse(json: &str, label: String) -> Result<Run> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let foreign = "it is not a results.json from `proofmark grade`";
        let Version { format } = serde_json::from_str(json).context(foreign)?;
        ensure!(format <= FORMAT, "format {format} needs a later release of proofmark");
        let mut students = serde_json::from_str::<Run>(json).context(foreign)?.students;
        students.retain(|student| student.handed_in != Some(false));
        Ok(Run { students, label })
    }

    fn answers<'a>(&'a self, exercise: &'a str) -> impl Iterator<Item = &'a Answer> {
        let all = self.students.iter().flat_map(|student| &student.answers);
        all.filter(move |answer| answer.exercise == exercise)
    }
}

impl Student {
    fn is_provisional(&self) -> bool {
        self.answers.iter().any(|answer| answer.verdict == Verdict::Review.id())
    }

    fn shown_score(&self) -> String {
        let mut overrides = self.answers.iter().filter_map(|answer| answer.teacher.as_ref());
        if self.is_provisional() {
            format!("(provisional) {}", self.score)
        } else if overrides.any(|teacher| teacher.replaces.is_some()) {
            format!("(teacher's) {}", self.score)
        } else {
            self.score.to_string()
        }
    }
}

pub struct Comparison(Vec<(String, Grid)>);

impl Comparison {
    pub fn of(runs: &[Run]) -> Comparison {
        let mut exercises: Vec<&str> = Vec::new();
        let first_students = runs.iter().filter_map(|run| run.students.first());
        for answer in first_students.flat_map(|student| &student.answers) {
            if !exercises.contains(&&*answer.exercise) {
                exercises.push(&answer.exercise);
            }
        }
        let tables = exercises.iter().map(|id| (format!("Exercise {id}"), classes(runs, id)));
        let changes = runs.windows(2).filter_map(|pair| progress(&pair[0], &pair[1]));
        Comparison(tables.chain(changes).collect())
    }

    pub fn text(&self) -> String {
        let section = |(heading, grid): &(String, Grid)| {
            let rows = grid.lines().into_iter().filter(|_| !grid.is_empty());
            let rows: String = rows.map(|line| format!("  {line}\n")).collect();
            format!("{HEADING}{}{HEADING:#}\n{rows}", for_terminal(heading))
        };
        self.0.iter().map(section).collect::<Vec<_>>().join("\n")
    }

    pub fn markdown(&self) -> String {
        let section = |(heading, grid): &(String, Grid)| {
            let table = if grid.is_empty() { String::new() } else { grid.markdown() };
            format!("## {}\n\n{table}", for_markdown(heading))
        };
        self.0.iter().map(section).collect::<Vec<_>>().join("\n")
    }
}

/// The paper's last table: for each run, how many students are in each class.
fn classes(runs: &[Run], exercise: &str) -> Grid {
    let labels = runs.iter().map(|run| format!("{} (N = {})", run.label, run.students.len()));
    let mut grid = Grid::new(1, ["solution".to_owned()].into_iter().chain(labels));
    let mut row = |title: &str, always: bool, test: &dyn Fn(&Answer) -> bool| {
        let count = |run: &Run| run.answers(exercise).filter(|answer| test(answer)).count();
        if always || runs.iter().any(|run| count(run) > 0) {
            let cells = runs.iter().map(|run| match run.answers(exercise).next() {
                Some(_) => count(run).to_string(),
                None => "-".to_owned(),
            });
            grid.push([title.to_owned()].into_iter().chain(cells));
        }
    };
    row("correct", true, &|answer| answer.verdict == Verdict::Correct.id());
    for class in Class::ALL.iter().filter(|class| **class != Class::DefinitionCorrect) {
        row(class.title(), false, &|answer| answer.classes.iter().any(|id| id == class.id()));
    }
    row("still to review", false, &|answer| answer.verdict == Verdict::Review.id());
    row("no answer", false, &|answer| answer.verdict == Verdict::Missing.id());
    let means = runs.iter().map(|run| {
        let total: Points = run.answers(exercise).map(|answer| answer.score).sum();
        total.times(1.0 / run.students.len().max(1) as f64).to_string()
    });
    grid.push(["mean score".to_owned()].into_iter().chain(means));
    grid
}

/// Who went up or down. `None` for two groups, which have no student in common.
fn progress(before: &Run, after: &Run) -> Option<(String, Grid)> {
    // While a score is provisional, nobody knows which way it went.
    let change = |(old, new): &(&Student, &Student)| {
        (!old.is_provisional() && !new.is_provisional()).then(|| new.score - old.score)
    };
    let mut pairs = pairs(before, after);
    pairs.sort_by_key(|pair| Reverse(change(pair)));
    let mut grid = Grid::new(1, ["student", &before.label, &after.label, "change"]);
    for pair @ (old, new) in pairs.iter().filter(|pair| change(pair) != Some(Points::ZERO)) {
        let name = new.name.clone().unwrap_or_else(|| new.id.clone());
        let change = change(pair).map_or("?".to_owned(), |change| format!("{change:+}"));
        grid.push([name, old.shown_score(), new.shown_score(), change]);
    }
    let ways = [
        (Some(1), "improved"),
        (Some(0), "unchanged"),
        (Some(-1), "fell back"),
        (None, "to review"),
    ];
    let counts = ways.into_iter().filter_map(|(sign, words)| {
        let count =
            pairs.iter().filter(|it| change(it).map(|by| by.hundredths.signum()) == sign).count();
        (count > 0).then(|| format!("{count} {words}"))
    });
    let counts = counts.collect::<Vec<_>>().join(", ");
    (!pairs.is_empty())
        .then(|| (format!("From {} to {}: {counts}", before.label, after.label), grid))
}

/// By id, or by a name that is unique: Moodle numbers its students anew for each assignment.
fn pairs<'a>(before: &'a Run, after: &'a Run) -> Vec<(&'a Student, &'a Student)> {
    let by_name = |run: &'a Run| {
        let mut unique: BTreeMap<&str, Option<&Student>> = BTreeMap::new();
        for (name, student) in run.students.iter().filter_map(|s| Some((s.name.as_deref()?, s))) {
            unique.entry(name).and_modify(|holder| *holder = None).or_insert(Some(student));
        }
        unique
    };
    let (old_names, new_names) = (by_name(before), by_name(after));
    let old_ids: BTreeMap<&str, &Student> = before.students.iter().map(|s| (&*s.id, s)).collect();
    let earlier = |new: &'a Student| {
        let name = new.name.as_deref().filter(|name| new_names[name].is_some());
        old_ids.get(&*new.id).copied().or_else(|| *old_names.get(name?)?)
    };
    after.students.iter().filter_map(|new| Some((earlier(new)?, new))).collect()
}
