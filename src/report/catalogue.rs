//! The catalogue of mistakes, for `proofmark explain` and the manual.

use super::grid::Grid;
use super::terminal::HEADING;
use super::text::for_markdown;
use crate::check::{Entry, Level, Mistake};
use crate::marking::severity_name;

const LEVELS: [(Level, &str); 4] = [
    (Level::Step, "In a step"),
    (Level::Subproof, "In a case"),
    (Level::Proof, "In the proof as a whole"),
    (Level::Definition, "In a definition"),
];

const INTRODUCTION: &str = "\
# Mistakes

<!-- Made by `proofmark explain --markdown` from src/check/catalogue.rs. -->

Every finding has one of these ids. An **error** is something wrong, a **gap** something \
missing, and a
**doubt** something that a person must look at. A **slip** is valid but costs a little, \
and a **note** is free.
The cost is the part of its case that a finding puts at stake; the \
[rubric](marking.md#the-rubric) can change it.
Where several rows of a table fit, the first names the mistake.
";

fn entries(level: Level) -> impl Iterator<Item = &'static Entry> {
    Mistake::ALL.iter().map(|mistake| mistake.entry()).filter(move |entry| entry.level == level)
}

pub fn list() -> String {
    let mut grid = Grid::new(3, ["finding", "severity", "meaning"]);
    for entry in Mistake::ALL.iter().map(|mistake| mistake.entry()) {
        grid.push([entry.id, severity_name(entry.severity), entry.title].map(String::from));
    }
    grid.lines().join("\n") + "\n"
}

pub fn explanation(mistake: Mistake) -> String {
    let Entry { id, title, explanation, severity, cost, .. } = mistake.entry();
    let severity = severity_name(*severity);
    format!(
        "{HEADING}{id}: {title}{HEADING:#}\n\n{explanation}\n\n\
         Severity: {severity}. Cost: {cost}% of the case, unless the rubric says otherwise.\n"
    )
}

pub fn markdown() -> String {
    let mut page = INTRODUCTION.to_owned();
    for (level, heading) in LEVELS {
        page +=
            &format!("\n## {heading}\n\n| id | severity | cost | meaning |\n|---|---|--:|---|\n");
        for Entry { id, title, explanation, severity, cost, .. } in entries(level) {
            let meaning = for_markdown(&format!("{title}. {explanation}"));
            page += &format!("| `{id}` | {} | {cost}% | {meaning} |\n", severity_name(*severity));
        }
    }
    page
}
