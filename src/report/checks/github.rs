//! Annotations for GitHub Actions.

use super::{Item, Level, Problem, problems, text};
use crate::report::text::plain;

/// The runner drops what is longer than 4096 characters.
const MAX_MESSAGE: usize = 4000;

pub fn render(items: &[Item]) -> String {
    let annotation = |(item, problem): (&Item, &Problem)| {
        let Problem { id, line, column, .. } = problem;
        let level = if problem.level == Level::Error { "error" } else { "warning" };
        let file = data(&item.file).replace(':', "%3A").replace(',', "%2C");
        let message: String = item.describe(problem).chars().take(MAX_MESSAGE).collect();
        format!("::{level} file={file},line={line},col={column},title={id}::{}\n", data(&message))
    };
    problems(items).map(annotation).chain([text::summary(items)]).collect()
}

/// On one line, and without the older form of command, which counts anywhere in a line.
fn data(text: &str) -> String {
    plain(text).replace('%', "%25").replace("##[", "## [")
}
