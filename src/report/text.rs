//! Keeps what a student wrote, or is called, from acting as anything but text.

use std::borrow::Cow;

/// Controls can drive a terminal, XML forbids most, and direction marks reorder what follows them.
fn is_unsafe(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        || matches!(letter, '\u{fffe}' | '\u{ffff}')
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
}
