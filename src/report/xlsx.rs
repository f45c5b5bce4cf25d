//! The workbook, in which an id keeps its leading zeros because its cell is text.

use anyhow::Result;
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, Worksheet};

use super::Results;
use super::tables::{self, Cell, Rows};
use super::text::plain;

/// Excel's limit for one cell.
const MOST_CHARACTERS: usize = 32_767;

pub fn render(results: &Results) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    // A fixed date, so that the same marks give the same bytes.
    let date = ExcelDateTime::from_ymd(2000, 1, 1)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&date));
    for (name, rows) in tables::all(results) {
        fill(workbook.add_worksheet().set_name(name)?, rows)?;
    }
    Ok(workbook.save_to_buffer()?)
}

fn fill(sheet: &mut Worksheet, rows: Rows) -> Result<()> {
    let heading = Format::new().set_bold().set_background_color("#E8ECF2");
    let text_format = Format::new().set_num_format("@");
    let mut widths: Vec<usize> = Vec::new();
    let mut last_row = 0;
    for (row, cells) in (0..).zip(rows) {
        widths.resize(cells.len(), 0);
        for ((column, cell), width) in (0..).zip(cells).zip(&mut widths) {
            match cell {
                Cell::Text(text) if text.is_empty() => continue,
                Cell::Text(text) => {
                    let text = plain(&text[..text.floor_char_boundary(MOST_CHARACTERS)]);
                    *width = text.chars().count().max(*width);
                    let format = if row == 0 { &heading } else { &text_format };
                    sheet.write_string_with_format(row, column, text, format)?
                }
                Cell::Number(number) => sheet.write_number(row, column, number)?,
            };
        }
        last_row = row;
    }
    for (column, width) in (0..).zip(&widths) {
        // The filter's button takes some room.
        sheet.set_column_width(column, (*width).min(100) as f64 + 4.0)?;
    }
    sheet.set_freeze_panes(1, 1)?.autofilter(0, 0, last_row, widths.len() as u16 - 1)?;
    Ok(())
}
