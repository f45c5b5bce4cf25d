//! After "let a_n = 4^n + 5", `a_{k+1}` is read as `a(k + 1)`.

use crate::syntax::{Lexeme, Sign};
use crate::term::Relation;

/// The most lexemes in an index.
const LONGEST_INDEX: usize = 8;

/// `lexemes` with brackets in place of the indices of the first sequence that they define.
pub fn as_calls<'a>(lexemes: &[Lexeme<'a>]) -> Option<Vec<Lexeme<'a>>> {
    let defines = |at: &usize| {
        indexed(&lexemes[*at..]).is_some_and(|(index, length)| {
            let next = lexemes.get(at + length).map(|next| next.sign);
            matches!(index[..], [Lexeme { sign: Sign::Word, .. }])
                && matches!(next, Some(Sign::Defines | Sign::Relation(Relation::Equal)))
        })
    };
    let name = lexemes[(0..lexemes.len()).find(defines)?].text;
    let (mut called, mut at) = (Vec::with_capacity(lexemes.len()), 0);
    while let Some(first) = lexemes.get(at) {
        called.push(*first);
        let Some((index, length)) = indexed(&lexemes[at..]).filter(|_| first.text == name) else {
            at += 1;
            continue;
        };
        called.push(Lexeme { sign: Sign::OpenRound, text: "(", ..lexemes[at + 1] });
        called.extend(index);
        at += length;
        called.push(Lexeme { sign: Sign::CloseRound, text: ")", gap: 0, ..lexemes[at - 1] });
    }
    Some(called)
}

/// The index of the word at the start, and the number of lexemes that both take.
fn indexed<'a>(lexemes: &[Lexeme<'a>]) -> Option<(Vec<Lexeme<'a>>, usize)> {
    let [Lexeme { sign: Sign::Word, .. }, Lexeme { sign: Sign::Underscore, gap: 0, .. }, rest @ ..] =
        lexemes
    else {
        return None;
    };
    let closer = match rest.first()?.sign {
        Sign::OpenBrace => Sign::CloseBrace,
        Sign::OpenRound => Sign::CloseRound,
        Sign::Word | Sign::Number => return Some((rest[..1].to_vec(), 3)),
        _ => return None,
    };
    let end = rest.iter().take(LONGEST_INDEX).position(|one| one.sign == closer)?;
    Some((rest[1..end].to_vec(), end + 3))
}
