//! Everything that was checked, for scripts.

use anyhow::Result;
use serde::Serialize;

use super::Item;
use crate::report::json::{FORMAT, pretty};

#[derive(Serialize)]
struct Report<'a> {
    format: u32,
    passed: bool,
    checked: &'a [Item],
}

pub fn render(items: &[Item]) -> Result<String> {
    pretty(&Report { format: FORMAT, passed: !items.iter().any(Item::fails), checked: items })
}
