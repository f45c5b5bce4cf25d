//! CSV that a spreadsheet opens as text and numbers, and never as formulas.

use anyhow::Result;

use super::tables::Cell;
use super::text::plain;

#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    pub separator: u8,
    pub decimal_comma: bool,
    /// Excel takes a file for UTF-8 only if it starts with this mark.
    pub byte_order_mark: bool,
}

impl Dialect {
    pub const FOR_IMPORT: Dialect =
        Dialect { separator: b',', decimal_comma: false, byte_order_mark: false };

    fn spell(self, cell: &Cell) -> String {
        match cell {
            Cell::Text(text) => defuse(&plain(text)),
            Cell::Number(number) if self.decimal_comma => number.to_string().replace('.', ","),
            Cell::Number(number) => number.to_string(),
        }
    }
}

pub fn render<'a>(rows: impl Iterator<Item = Vec<Cell<'a>>>, dialect: Dialect) -> Result<Vec<u8>> {
    verbatim(rows.map(|row| row.iter().map(|cell| dialect.spell(cell)).collect()), dialect)
}

/// For cells that are already as they must be.
pub fn verbatim(rows: impl Iterator<Item = Vec<String>>, dialect: Dialect) -> Result<Vec<u8>> {
    let start = Vec::from(if dialect.byte_order_mark { "\u{feff}" } else { "" });
    let mut writer = csv::WriterBuilder::new().delimiter(dialect.separator).from_writer(start);
    for row in rows {
        writer.write_record(row)?;
    }
    Ok(writer.into_inner()?)
}

/// Puts an apostrophe where a formula could start: at the front, or after `;` or `,`,
/// at which a spreadsheet set to another separator would cut the cell.
pub fn defuse(text: &str) -> String {
    let starts_formula =
        |text: &str| text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let mut defused = String::with_capacity(text.len() + 1);
    for (position, part) in text.split_inclusive([';', ',']).enumerate() {
        let start = if position == 0 { part.trim_start() } else { part };
        if starts_formula(start.trim_start_matches('"')) && text != "-" {
            defused.push('\'');
        }
        defused.push_str(part);
    }
    defused
}
