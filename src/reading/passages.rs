//! Splits course materials at their markers, such as `<!-- proofmark: expect missing-case -->`.

use std::ops::Range;

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag};

use crate::syntax::Span;

pub enum Marker {
    /// A deliberately wrong example, with the ids of the findings that it must have.
    Expect(Vec<String>),
    Skip,
    Unknown,
}

pub struct Passage {
    pub range: Range<usize>,
    pub marker: Option<(Span, Marker)>,
}

/// Where each heading starts. A line underlined with `=` is more often mathematics, and is none.
pub fn headings(text: &str) -> Vec<usize> {
    levels(text).into_iter().map(|(start, _)| start).collect()
}

fn levels(text: &str) -> Vec<(usize, HeadingLevel)> {
    let heading = |(event, range): (Event, Range<usize>)| match event {
        Event::Start(Tag::Heading { level, .. }) if text[range.start..].starts_with('#') => {
            Some((range.start, level))
        }
        _ => None,
    };
    Parser::new(text).into_offset_iter().filter_map(heading).collect()
}

/// Each comment that is meant for proofmark, with its words. One shown as code is not.
fn comments(text: &str) -> Vec<(Range<usize>, Vec<&str>)> {
    let html = Parser::new(text).into_offset_iter().filter_map(|(event, range)| {
        matches!(event, Event::Html(_) | Event::InlineHtml(_)).then_some(range)
    });
    let openings = html.flat_map(|range| {
        text[range.clone()].match_indices("<!--").map(move |(at, _)| range.start + at)
    });
    let comment = |start: usize| {
        let (inside, _) = text[start + "<!--".len()..].split_once("-->")?;
        let words =
            inside.trim_start().strip_prefix("proofmark")?.trim_start().strip_prefix(':')?;
        let words = words.split(|sign: char| sign.is_whitespace() || sign == ',');
        Some((
            start..start + inside.len() + "<!---->".len(),
            words.filter(|word| !word.is_empty()).collect(),
        ))
    };
    openings.filter_map(comment).collect()
}

/// All of `text` but its markers. A marker holds up to the next one, or to the end of its section.
pub fn split(text: &str) -> Vec<Passage> {
    let (comments, levels) = (comments(text), levels(text));
    let mut ends = comments.iter().map(|(range, _)| range.start).chain([text.len()]);
    let mut passages = vec![Passage { range: 0..ends.next().unwrap_or(0), marker: None }];
    for ((comment, words), next) in comments.iter().zip(ends) {
        let marker = match words.split_first() {
            Some((&"end", [])) => None,
            Some((&"skip", [])) => Some(Marker::Skip),
            Some((&"expect", ids)) => {
                Some(Marker::Expect(ids.iter().map(|id| id.to_string()).collect()))
            }
            _ => Some(Marker::Unknown),
        };
        let next = next.max(comment.end);
        let end =
            marker.as_ref().map_or(next, |_| section_end(text, &levels, comment.end).min(next));
        let marker = marker.map(|marker| (Span::new(comment.start, comment.end), marker));
        passages.push(Passage { range: comment.end..end, marker });
        passages.push(Passage { range: end..next, marker: None });
    }
    passages
}

/// The end of the section that begins right after `at`, or else of the one that `at` is in.
fn section_end(text: &str, levels: &[(usize, HeadingLevel)], at: usize) -> usize {
    let content = text.len() - text[at..].trim_start().len();
    let own = levels.iter().rfind(|(start, _)| *start <= content);
    let ends = |(start, level): &&(usize, HeadingLevel)| {
        *start > content && own.is_none_or(|(_, own)| level <= own)
    };
    levels.iter().find(ends).map_or(text.len(), |(start, _)| *start)
}
