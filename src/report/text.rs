//! Keeps what a student wrote, or is called, from acting as anything but text.

use std::borrow::Cow;
use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

/// Controls can drive a terminal, XML forbids most, and direction marks reorder what follows them.
fn is_unsafe(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// On one line, without controls.
pub fn plain(text: &str) -> Cow<'_, str> {
    if text.contains(is_unsafe) { text.replace(is_unsafe, " ").into() } else { text.into() }
}

/// A CI runner obeys `::` at the start of a line and `##[` anywhere in one.
pub fn for_terminal(text: &str) -> String {
    plain(text).replace("##[", "## [").replace("::", ": :").replace("::", ": :")
}

/// Escapes only what could be markup, since many students will read the file unrendered.
pub fn for_markdown(text: &str) -> String {
    let text = plain(text);
    let mut escaped = String::with_capacity(text.len() + 8);
    for (at, letter) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + letter.len_utf8()..]);
        let joins_before = before.ends_with(char::is_alphanumeric);
        let space_after = after.is_empty() || after.starts_with(' ');
        let is_markup = match letter {
            '\\' | '`' | '[' | '|' | '$' | '~' | '@' => true,
            '-' | '+' | '>' | '=' | '*' if before.trim().is_empty() => true,
            '#' => !joins_before,
            // Emphasis needs an opening mark, and `len(φ*)` has none.
            '*' => !space_after && (!joins_before || !after.starts_with([')', ',', '.'])),
            '_' => !space_after && !joins_before,
            '<' | '&' => !space_after,
            ':' => after.starts_with("//"),
            '.' | ')' => before.ends_with("www") || space_after && before.parse::<u32>().is_ok(),
            _ => false,
        };
        escaped.extend(is_markup.then_some('\\').into_iter().chain([letter]));
    }
    escaped
}

pub fn for_html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            _ => escaped.push(if is_unsafe(letter) { ' ' } else { letter }),
        }
    }
    escaped
}

/// A name without extension for each label: valid on every system, and unique even if case is ignored.
pub fn file_stems(labels: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken = BTreeSet::new();
    let unique = |label: String| {
        let stem = file_stem(&label);
        let numbered = (2..).map(|number| format!("{stem}-{number}"));
        let mut candidates = std::iter::once(stem.clone()).chain(numbered);
        candidates.find(|candidate| taken.insert(candidate.to_lowercase())).unwrap_or_default()
    };
    labels.map(unique).collect()
}

pub fn file_stem(label: &str) -> String {
    const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
    let label: String = label.nfc().collect();
    let words = label.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    stem.truncate(stem.floor_char_boundary(100));
    let letters = stem.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_lowercase();
    if stem.is_empty() || DEVICES.contains(&&*letters) {
        stem.insert_str(0, "student-");
    }
    stem
}

#[cfg(test)]
mod tests {
    use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

    use super::*;

    #[test]
    fn escaped_markdown_renders_as_the_text_itself() {
        for text in [
            "len((¬φ)*) ≤ len(φ*) + 2*x*y and a_1 < b",
            "<b>bold</b> <!-- x --> &amp; `code` $x$ ~~no~~ **yes** _so_ \\",
            "![picture](a.png) [1]: x",
            "# heading #",
            "- item",
            "12. item",
            "> quote | cell",
        ] {
            let mut rendered = String::new();
            for event in Parser::new_ext(
                &for_markdown(text),
                Options::all() - Options::ENABLE_SMART_PUNCTUATION,
            ) {
                match event {
                    Event::Text(part) => rendered.push_str(&part),
                    Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph) => {}
                    markup => panic!("{text} became {markup:?}"),
                }
            }
            assert_eq!(rendered, text);
        }
        assert_eq!(for_markdown("len(φ*) < 3"), "len(φ*) < 3");
    }

    #[test]
    fn file_names_are_safe_and_distinct() {
        let labels = ["../../a", "A", "a-2", "..", "NUL", "Zoë (7)"].map(String::from);
        assert_eq!(
            file_stems(labels.into_iter()),
            ["a", "A-2", "a-2-2", "student-", "student-NUL", "Zoë-7"]
        );
    }
}
