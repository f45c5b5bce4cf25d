//! A student's file as numbered lines, each both typeset and as typed.

use std::ops::Range;

use serde::Serialize;

use super::markup::Tidier;
use super::mathml;
use crate::check::Written;
use crate::report::text::for_html;
use crate::syntax::Span;

/// Its text is HTML that has been escaped already.
#[derive(Serialize)]
pub struct Line {
    #[serde(skip)]
    pub range: Range<usize>,
    typeset: String,
    typed: String,
    /// The line's class in the style sheet.
    kind: &'static str,
    marked: bool,
}

pub struct Listing<'a> {
    text: &'a str,
    /// In order, and none overlaps another.
    mathematics: Vec<&'a (Span, Written)>,
    /// What the findings are about, likewise.
    marks: Vec<Span>,
}

impl<'a> Listing<'a> {
    pub fn new(
        text: &'a str,
        mut mathematics: Vec<&'a (Span, Written)>,
        mut marks: Vec<Span>,
    ) -> Listing<'a> {
        let is_text = |span: &Span| text.get(span.range()).is_some_and(|part| !part.is_empty());
        mathematics.retain(|(span, _)| is_text(span));
        mathematics.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
        mathematics.dedup_by(|later, kept| later.0.start < kept.0.end);
        marks.retain(is_text);
        marks.sort();
        marks.dedup_by(|later, kept| {
            let overlaps = later.start < kept.end;
            *kept = if overlaps { kept.to(*later) } else { *kept };
            overlaps
        });
        Listing { text, mathematics, marks }
    }

    pub fn lines(&self, file: Span) -> Vec<Line> {
        let text = self.text[file.range()].trim_end();
        let aligns = text.contains("\\begin{");
        let mut start = file.start as usize;
        let mut in_display = false;
        let mut in_table = false;
        let mut below = text.split('\n').skip(1);
        let line = |typed: &str| {
            let range = start..start + typed.len();
            start = range.end + 1;
            let (kind, marker) = if in_display { ("display", 0) } else { kind(typed) };
            in_display ^= typed.matches("$$").count() % 2 == 1;
            in_table = is_table_rule(typed) || in_table && typed.starts_with('|');
            let is_header = below.next().is_some_and(is_table_rule);
            let tidier = Tidier::new(aligns, in_table || is_header);
            let typeset = self.typeset(range.start + marker..range.end, tidier);
            let marked = self.marks_in(&range).next().is_some();
            let is_scaffolding = typeset.trim().is_empty() && kind != "blank" && !marked;
            let kind = if is_scaffolding { "scaffolding" } else { kind };
            Line { typeset, typed: self.typed(&range), kind, marked, range }
        };
        text.split('\n').map(line).collect()
    }

    fn marks_in(&self, range: &Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let first = self.marks.partition_point(|mark| mark.range().end <= range.start);
        let marks = self.marks[first..].iter().map(|mark| mark.range());
        let clipped = marks.map(|mark| mark.start.max(range.start)..mark.end.min(range.end));
        clipped.take_while(|mark| !mark.is_empty())
    }

    fn typed(&self, line: &Range<usize>) -> String {
        let mut html = String::new();
        let mut done = line.start;
        for mark in self.marks_in(line) {
            html += &for_html(&self.text[done..mark.start]);
            done = mark.end;
            html.extend(["<mark>", &for_html(&self.text[mark]), "</mark>"]);
        }
        html + &for_html(&self.text[done..line.end])
    }

    /// Mathematics that runs over several lines is set on the first of them.
    fn typeset(&self, line: Range<usize>, mut tidier: Tidier) -> String {
        let first = self.mathematics.partition_point(|(span, _)| span.range().end <= line.start);
        let within =
            self.mathematics[first..].iter().take_while(|(s, _)| s.range().start < line.end);
        let mut done = line.start;
        for (span, written) in within {
            let span = span.range();
            if span.start >= line.start {
                tidier.add(&self.text[done..span.start]);
                let is_marked = self.marks_in(&span).next().is_some();
                let (open, close) = if is_marked { ("<mark>", "</mark>") } else { ("", "") };
                tidier.html.extend([open, &mathml::written(written), close]);
            }
            done = span.end.min(line.end);
        }
        tidier.add(&self.text[done..line.end]);
        tidier.finish().replace("</mark> <mark>", " ")
    }
}

/// What kind of line this is, and the length of the marker that says so.
fn kind(line: &str) -> (&'static str, usize) {
    match line.split_once(' ') {
        _ if line.trim().is_empty() => ("blank", 0),
        _ if line.starts_with("```") || line.starts_with("~~~") || is_table_rule(line) => {
            ("text", line.len())
        }
        Some((marker, _)) if !marker.is_empty() && marker.bytes().all(|byte| byte == b'#') => {
            ("heading", marker.len())
        }
        Some(("-" | "*", _)) => ("item", 1),
        _ => ("text", 0),
    }
}

/// `|---|:-:|`
fn is_table_rule(line: &str) -> bool {
    line.starts_with('|') && line.contains('-') && line.bytes().all(|byte| b"|-: ".contains(&byte))
}
