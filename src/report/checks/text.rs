//! A line for each problem, in the form that editors jump to, and a count of what was checked.

use super::{Item, Kind, Level, Problem, problems};
use crate::report::for_terminal;
use crate::report::wording::counted;

pub fn render(items: &[Item]) -> String {
    let lines = problems(items).map(|(item, problem)| for_terminal(&line(item, problem)) + "\n");
    lines.chain([summary(items)]).collect()
}

pub fn line(item: &Item, problem: &Problem) -> String {
    let Problem { id, line, column, .. } = problem;
    let level = if problem.level == Level::Error { "error" } else { "warning" };
    format!("{}:{line}:{column}: {level}[{id}]: {}", item.file, item.describe(problem))
}

pub fn summary(items: &[Item]) -> String {
    let of_kind = |kind| items.iter().filter(|item| item.kind == kind).count();
    let at_level = |level| problems(items).filter(|(_, problem)| problem.level == level).count();
    let checked = match of_kind(Kind::Proof) {
        0 => counted(of_kind(Kind::Exercise), "exercise"),
        proofs => format!(
            "{} and {}",
            counted(of_kind(Kind::Exercise), "exercise"),
            counted(proofs, "answer")
        ),
    };
    let found = match (at_level(Level::Error), at_level(Level::Warning)) {
        (0, 0) => "no faults".to_owned(),
        (0, warnings) => format!("no faults, {}", counted(warnings, "warning")),
        (faults, 0) => counted(faults, "fault"),
        (faults, warnings) => {
            format!("{}, {}", counted(faults, "fault"), counted(warnings, "warning"))
        }
    };
    format!("Checked {checked}: {found}.\n")
}
