//! `summary.md`: the class's tables, in the shape of the paper's.

use super::grid::Grid;
use super::text::for_markdown;
use super::{Results, wording};
use crate::marking::ExerciseStatistics;

pub fn render(results: &Results) -> String {
    let mut blocks = vec![format!("# {}\n\n{}\n", for_markdown(results.title), results.overview())];
    blocks.extend(list("To review", results.review_queue()));
    for statistics in &results.statistics.exercises {
        let heading = for_markdown(&wording::heading(statistics.exercise));
        blocks.push(format!("## {heading}\n\n{}.\n", wording::verdicts(statistics)));
        blocks.push(results.class_table(statistics, true).markdown());
        blocks.extend(mistakes(results, statistics));
    }
    blocks
        .extend(results.notices().into_iter().filter_map(|(heading, items)| list(heading, items)));
    blocks.join("\n")
}

fn mistakes(results: &Results, statistics: &ExerciseStatistics) -> Option<String> {
    let mut grid = Grid::new(2, ["mistake", "id", "students", "share"]);
    for (mistake, students) in &statistics.mistakes {
        let share = format!("{}%", results.statistics.percent(students.len()));
        let entry = mistake.entry();
        grid.push([entry.title.to_owned(), entry.id.to_owned(), students.len().to_string(), share]);
    }
    (!grid.is_empty()).then(|| grid.markdown())
}

fn list(heading: &str, items: Vec<String>) -> Option<String> {
    let lines: String = items.iter().map(|item| format!("- {}\n", for_markdown(item))).collect();
    (!items.is_empty()).then(|| format!("## {heading}\n\n{lines}"))
}
