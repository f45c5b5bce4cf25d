//! CSV that a spreadsheet opens as text and numbers, and never as formulas.

use std::borrow::Cow;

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

    fn spell<'c>(self, cell: &'c Cell) -> Cow<'c, str> {
        match cell {
            Cell::Text(text) if is_harmless(text) => Cow::Borrowed(text),
            Cell::Text(text) => defuse(&plain(text)).into(),
            // Printing a whole number as such is far quicker.
            Cell::Number(number) if f64::from(*number as u32) == *number => {
                (*number as u32).to_string().into()
            }
            Cell::Number(number) if self.decimal_comma => {
                number.to_string().replace('.', ",").into()
            }
            Cell::Number(number) => number.to_string().into(),
        }
    }

    fn writer(self) -> csv::Writer<Vec<u8>> {
        let start = Vec::from(if self.byte_order_mark { "\u{feff}" } else { "" });
        csv::WriterBuilder::new().delimiter(self.separator).from_writer(start)
    }
}

pub fn render<'a>(rows: impl Iterator<Item = Vec<Cell<'a>>>, dialect: Dialect) -> Result<Vec<u8>> {
    let mut writer = dialect.writer();
    for row in rows {
        row.iter().try_for_each(|cell| writer.write_field(&*dialect.spell(cell)))?;
        writer.write_record(None::<&[u8]>)?;
    }
    Ok(writer.into_inner()?)
}

/// For cells that are already as they must be.
pub fn verbatim(rows: impl Iterator<Item = Vec<String>>, dialect: Dialect) -> Result<Vec<u8>> {
    let mut writer = dialect.writer();
    for row in rows {
        writer.write_record(row)?;
    }
    Ok(writer.into_inner()?)
}

/// A quick test that nearly all cells pass: no control, no sign that only looks like another, and
/// no formula where a spreadsheet could cut it.
fn is_harmless(text: &str) -> bool {
    let is_odd = |(first, second): (u8, u8)| {
        matches!(second, ..b' ' | 0x7f | 0xef)
            | (first == 0xc2) & (second < 0xa0)
            | (first == 0xe2) & matches!(second, 0x80 | 0x81)
            | matches!(first, b',' | b';') & (second != b' ')
    };
    // Without branches, many bytes are tested at once.
    let pairs = text.bytes().zip(text.as_bytes().get(1..).unwrap_or_default().iter().copied());
    text.chars().next().is_none_or(char::is_alphanumeric)
        && !pairs.fold(false, |found, pair| found | is_odd(pair))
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
