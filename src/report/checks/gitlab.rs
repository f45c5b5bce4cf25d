//! GitLab's code quality report.

use anyhow::Result;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{Item, Level, Problem, problems};
use crate::report::json::pretty;

pub fn render(items: &[Item]) -> Result<String> {
    let mut seen: FxHashMap<u32, usize> = FxHashMap::default();
    let entry = |(item, problem): (&Item, &Problem)| {
        let description = item.describe(problem);
        // Without the line, so that a fault is not new just because text was added above it.
        let checksum =
            crc32fast::hash([&item.file, problem.id, &description].join("\n").as_bytes());
        let repeats = seen.entry(checksum).and_modify(|count| *count += 1).or_default();
        json!({
            "description": description,
            "check_name": problem.id,
            "fingerprint": format!("{checksum:08x}-{repeats}"),
            "severity": if problem.level == Level::Error { "major" } else { "info" },
            "location": { "path": item.file, "lines": { "begin": problem.line } },
        })
    };
    pretty(&problems(items).map(entry).collect::<Vec<Value>>())
}
