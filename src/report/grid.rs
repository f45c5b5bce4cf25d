//! A table of text whose columns line up, for the terminal and for Markdown.

use unicode_width::UnicodeWidthStr;

use super::text::{for_markdown, for_terminal};

/// The first row is the header.
pub struct Grid {
    rows: Vec<Vec<String>>,
    /// How many columns hold words. The rest hold numbers, and are set to the right.
    words: usize,
}

impl Grid {
    pub fn new(words: usize, header: impl IntoIterator<Item = impl Into<String>>) -> Grid {
        Grid { rows: vec![header.into_iter().map(Into::into).collect()], words }
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = String>) {
        self.rows.push(row.into_iter().collect());
    }

    pub fn is_empty(&self) -> bool {
        self.rows.len() == 1
    }

    pub fn lines(&self) -> Vec<String> {
        let rows = self.padded(for_terminal);
        rows.iter().map(|row| row.join("   ").trim_end().to_owned()).collect()
    }

    pub fn markdown(&self) -> String {
        let mut rows =
            self.padded(|cell| if cell == "-" { cell.into() } else { for_markdown(cell) });
        let rule = rows[0].iter().enumerate().map(|(column, heading)| {
            let end = if column < self.words { '-' } else { ':' };
            format!("{}{end}", "-".repeat(heading.width().max(2) - 1))
        });
        rows.insert(1, rule.collect());
        rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
    }

    fn padded(&self, escape: fn(&str) -> String) -> Vec<Vec<String>> {
        let escaped = |row: &Vec<String>| row.iter().map(|cell| escape(cell)).collect();
        let mut rows: Vec<Vec<String>> = self.rows.iter().map(escaped).collect();
        for column in 0..rows[0].len() {
            let widest = rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
            for cell in rows.iter_mut().map(|row| &mut row[column]) {
                let padding = " ".repeat(widest - cell.width());
                cell.insert_str(if column < self.words { cell.len() } else { 0 }, &padding);
            }
        }
        rows
    }
}
