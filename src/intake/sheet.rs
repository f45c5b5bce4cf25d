//! A table as a spreadsheet saves it: any encoding and separator, with anything above the header.

use std::path::Path;

use anyhow::{Result, bail, ensure};

use super::decode::read_text;
use super::listing::split_extension;
use crate::syntax::plain_lowercase;

pub struct Sheet {
    pub header: Vec<String>,
    /// With their line numbers. None is blank, and each is as long as the header.
    pub rows: Vec<(usize, Vec<String>)>,
    pub separator: u8,
}

type Lines = Vec<(usize, Vec<String>)>;

impl Sheet {
    /// `headings` counts the known headings in a row. The row with the most is the header.
    pub fn read(path: &Path, headings: impl Fn(&[String]) -> usize) -> Result<Option<Sheet>> {
        let (_, extension) = split_extension(&path.to_string_lossy());
        let is_workbook = matches!(&*extension, "xlsx" | "xls" | "ods" | "numbers");
        ensure!(!is_workbook, "{}: save the sheet as CSV first", path.display());
        let text = read_text(path)?;
        let mut best: Option<((usize, usize), u8, Lines)> = None;
        for separator in [b'|', b'\t', b';', b','] {
            let mut lines = split(&text, separator)?;
            let quality = |at: &usize| (headings(&lines[*at].1), lines[*at].1.len());
            let Some(at) = (0..lines.len().min(30)).rev().max_by_key(quality) else { continue };
            let quality = quality(&at);
            if quality.0 > 0 && best.as_ref().is_none_or(|(best, ..)| quality >= *best) {
                best = Some((quality, separator, lines.split_off(at)));
            }
        }
        let Some((_, separator, mut rows)) = best else { return Ok(None) };
        let (_, header) = rows.remove(0);
        rows.retain(|(_, cells)| *cells != header);
        for (line, cells) in &mut rows {
            if cells.iter().skip(header.len()).any(|cell| !cell.is_empty()) {
                bail!(
                    "{}:{line}: this row has more cells than the header; \
                     a cell that holds `{}` needs double quotes around it",
                    path.display(),
                    char::from(separator).escape_default()
                );
            }
            cells.resize(header.len(), String::new());
        }
        Ok(Some(Sheet { header, rows, separator }))
    }

    pub fn column(&self, headings: &[&str]) -> Option<usize> {
        column(&self.header, headings)
    }
}

/// The column under the first of `headings` that is there. They are given as [`squash`] makes them.
pub fn column(header: &[String], headings: &[&str]) -> Option<usize> {
    headings.iter().find_map(|heading| header.iter().position(|cell| squash(cell) == *heading))
}

/// Only the letters and digits, in lower case and without accents.
pub fn squash(text: &str) -> String {
    plain_lowercase(text).chars().filter(|letter| letter.is_alphanumeric()).collect()
}

fn split(text: &str, separator: u8) -> Result<Lines> {
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(separator).has_headers(false).flexible(true);
    let mut lines = Vec::new();
    for record in reader.from_reader(text.as_bytes()).records() {
        let record = record?;
        let cells: Vec<String> = record.iter().map(tidy).collect();
        if cells.iter().any(|cell| cell.contains(char::is_alphanumeric)) {
            lines.push((record.position().map_or(0, |at| at.line() as usize), cells));
        }
    }
    Ok(lines)
}

/// `="00731"` is how a spreadsheet is made to keep leading zeros.
fn tidy(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| {
        c.is_whitespace() || c.is_control() || matches!(c, '\u{200b}' | '\u{feff}')
    });
    cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).to_owned()
}
