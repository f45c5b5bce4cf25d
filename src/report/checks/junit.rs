//! JUnit XML: a suite for each file, and a test for each exercise, answer or faulty marker in it.

use super::{Item, Kind, text};
use crate::report::text::for_html;

pub fn render(items: &[Item]) -> String {
    let suites: String = items.chunk_by(|one, next| one.file == next.file).map(suite).collect();
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n{suites}</testsuites>\n")
}

fn suite(items: &[Item]) -> String {
    let (name, tests) = (escaped(&items[0].file), items.len());
    let failures = items.iter().filter(|item| item.fails()).count();
    let cases: String = items.iter().map(case).collect();
    let counts = format!("tests=\"{tests}\" failures=\"{failures}\"");
    format!("  <testsuite name=\"{name}\" {counts}>\n{cases}  </testsuite>\n")
}

/// Names must differ, or GitLab keeps only the first.
fn case(item: &Item) -> String {
    let name = match (&item.exercise, item.kind) {
        (Some(id), Kind::Exercise) => format!("exercise {id}"),
        (Some(id), _) => format!("exercise {id}, line {}", item.line),
        (None, _) => format!("marker, line {}", item.line),
    };
    let file = escaped(&item.file);
    let opening =
        format!("    <testcase classname=\"{file}\" name=\"{}\" file=\"{file}\"", escaped(&name));
    let lines: Vec<String> =
        item.problems.iter().map(|one| escaped(&text::line(item, one))).collect();
    let element = if item.fails() { "failure" } else { "system-out" };
    match lines.as_slice() {
        [] => format!("{opening}/>\n"),
        _ => format!("{opening}><{element}>{}</{element}></testcase>\n", lines.join("&#10;")),
    }
}

/// The report may be printed in a CI log, where `##[` is a command.
fn escaped(text: &str) -> String {
    for_html(text).replace("##[", "#&#35;[")
}
