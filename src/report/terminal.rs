//! The summary that `grade` prints. Its styles are stripped where the output is no terminal.

use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};

use super::text::for_terminal;
use super::{Results, wording};

pub const HEADING: Style = Style::new().bold();
const QUIET: Style = Style::new().dimmed();
const ATTENTION: Style = AnsiColor::Yellow.on_default().bold();
/// The reports have each list in full.
const MOST_ITEMS: usize = 12;

pub fn print(out: &mut dyn Write, results: &Results, folder: &Path) -> io::Result<()> {
    writeln!(out, "{HEADING}{}{HEADING:#}", for_terminal(results.title))?;
    writeln!(out, "{}", results.overview())?;
    for statistics in results.statistics.exercises.iter().filter(|one| !one.verdicts.is_empty()) {
        let heading = for_terminal(&wording::heading(statistics.exercise));
        writeln!(out, "\n{HEADING}{heading}{HEADING:#}\n  {}", wording::verdicts(statistics))?;
        for (row, line) in results.class_table(statistics, false).lines().iter().enumerate() {
            let style = if row == 0 { QUIET } else { Style::new() };
            writeln!(out, "  {style}{line}{style:#}")?;
        }
    }
    list(out, "To review", &results.review_queue())?;
    for (heading, items) in results.notices() {
        list(out, heading, &items)?;
    }
    writeln!(out, "\nThe reports are in {}", for_terminal(&folder.display().to_string()))
}

fn list(out: &mut dyn Write, heading: &str, items: &[String]) -> io::Result<()> {
    if !items.is_empty() {
        writeln!(out, "\n{ATTENTION}{heading} ({}){ATTENTION:#}", items.len())?;
    }
    for item in items.iter().take(MOST_ITEMS) {
        writeln!(out, "  {}", for_terminal(item))?;
    }
    if items.len() > MOST_ITEMS {
        writeln!(out, "  and {} more, listed in the reports", items.len() - MOST_ITEMS)?;
    }
    Ok(())
}
