//! A shortcut past the full lexer for the ASCII signs that make up most of a proof.

use super::{Layout, Sign};
use crate::term::Relation;

/// For each byte, the sign that it is whatever follows.
const SINGLE: [Option<Sign>; 256] = {
    let mut table = [None; 256];
    table[b'(' as usize] = Some(Sign::OpenRound);
    table[b')' as usize] = Some(Sign::CloseRound);
    table[b'[' as usize] = Some(Sign::OpenSquare);
    table[b']' as usize] = Some(Sign::CloseSquare);
    table[b'}' as usize] = Some(Sign::CloseBrace);
    table[b',' as usize] = Some(Sign::Comma);
    table[b'^' as usize] = Some(Sign::Caret);
    table[b'*' as usize] = Some(Sign::Star);
    table[b'\n' as usize] = Some(Sign::Layout(Layout::Line));
    table
};

/// The sign at the start of `bytes` and its length, if it is a common one and no longer sign can
/// start with it.
#[inline]
pub fn sign(bytes: &[u8]) -> Option<(Sign, usize)> {
    if let Some(sign) = SINGLE[usize::from(*bytes.first()?)] {
        return Some((sign, 1));
    }
    let run = |is_in_it: fn(&u8) -> bool| {
        let mut length = 1;
        while bytes.get(length).is_some_and(is_in_it) {
            length += 1;
        }
        length
    };
    let ends = |length: usize, unless: u8| {
        bytes.get(length).is_none_or(|next| next.is_ascii() && *next != unless).then_some(length)
    };
    let sign = match bytes {
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            return Some((Sign::Word, ends(run(u8::is_ascii_alphabetic), b'\\')?));
        }
        [b'0'..=b'9', ..] => return Some((Sign::Number, ends(run(u8::is_ascii_digit), b'.')?)),
        [b'\\', b'a'..=b'z', b'a'..=b'z', ..] => {
            return Some((Sign::Command, run(u8::is_ascii_alphabetic)));
        }
        [b'_', b'|', ..] | [b'{', b'-', ..] => return None,
        [b'{', ..] => Sign::OpenBrace,
        [b'_', ..] => Sign::Underscore,
        [b'=', b' ', ..] => Sign::Relation(Relation::Equal),
        [b'+', b' ', ..] => Sign::Plus,
        [b'-', b' ', ..] => Sign::Minus,
        _ => return None,
    };
    Some((sign, 1))
}

#[cfg(test)]
mod tests {
    use logos::Logos;

    use super::*;

    #[test]
    fn a_common_sign_is_the_one_that_the_full_lexer_finds() {
        let mut pieces: Vec<String> = (' '..='~').map(String::from).collect();
        pieces.extend(
            ["é", "０", "\u{301}", "φ", "_|_", "\\'e", "\\c{c}", "\\le", "1.5"].map(String::from),
        );
        let mut random = fastrand::Rng::with_seed(1);
        let mut found = 0;
        for first in &pieces {
            for second in &pieces {
                let text = format!("{first}{second}{}", pieces[random.usize(..pieces.len())]);
                let Some((sign, length)) = sign(text.as_bytes()) else { continue };
                let full = Sign::lexer(&text).spanned().next();
                assert_eq!(full, Some((Ok(sign), 0..length)), "{text}");
                found += 1;
            }
        }
        assert!(found > 5_000, "only {found} texts start with a common sign");
    }
}
