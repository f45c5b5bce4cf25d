//! Files that are not read, since some of the reader's work grows with the square of a paragraph.

use crate::syntax::{Layout, Lexeme, Sign};

/// Words, signs and line ends.
const MAX_IN_A_FILE: usize = 200_000;
const MAX_IN_A_PARAGRAPH: usize = 10_000;

/// The limit that a file is over, in words that complete "It could not be read: …".
pub fn exceeded(lexemes: &[Lexeme]) -> Option<String> {
    let is_break = |lexeme: &Lexeme| {
        matches!(lexeme.sign, Sign::Layout(Layout::Paragraph | Layout::Item | Layout::Heading))
    };
    let (what, limit) = match lexemes.len() {
        ..=MAX_IN_A_PARAGRAPH => return None,
        _ if lexemes.split(is_break).any(|paragraph| paragraph.len() > MAX_IN_A_PARAGRAPH) => {
            ("paragraph", MAX_IN_A_PARAGRAPH)
        }
        length if length > MAX_IN_A_FILE => ("file", MAX_IN_A_FILE),
        _ => return None,
    };
    Some(format!("it is over the {what} length limit of {limit} words and signs"))
}
