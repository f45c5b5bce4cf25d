//! A line of mathematics in the assignment file.

use super::file::Text;
use super::{Fault, Position};

/// One line of a string in the file, which can name the place of a fault in it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    file: &'a str,
    offset: usize,
}

impl<'a> Line<'a> {
    pub fn whole(file: &'a str, value: &'a Text) -> Line<'a> {
        Line::locate(file, value, value.get_ref(), value.span().start)
    }

    /// The lines of `value` that are neither blank nor comments.
    pub fn each(file: &'a str, value: Option<&'a Text>) -> Vec<Line<'a>> {
        let Some(value) = value else { return Vec::new() };
        let mut from = value.span().start;
        let lines = value.get_ref().lines().map(str::trim);
        let wanted = lines
            .filter(|line| !line.is_empty() && !line.starts_with("# ") && !line.starts_with("--"));
        wanted
            .map(|text| {
                let line = Line::locate(file, value, text, from);
                from = line.offset + 1;
                line
            })
            .collect()
    }

    /// Escapes make a string differ from its source. The last place found is then the best there
    /// is.
    fn locate(file: &'a str, value: &Text, text: &'a str, from: usize) -> Line<'a> {
        let from = file.floor_char_boundary(from);
        let found = file.get(from..value.span().end).and_then(|source| source.find(text));
        Line { text, file, offset: from + found.unwrap_or(0) }
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        self.fault_at(0, cause)
    }

    pub fn fault_at(&self, within: usize, cause: impl Into<String>) -> Fault {
        Fault::at(self.file, self.offset + within, cause)
    }

    pub fn position(&self) -> Position {
        Position::of(self.file, self.offset)
    }
}
