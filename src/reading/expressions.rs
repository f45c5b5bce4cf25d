//! Remembers the words and expressions that have been read, the latter whatever their letters.

use std::mem::discriminant;

use arrayvec::ArrayVec;
use thread_local::ThreadLocal;

use crate::memo::Memo;
use crate::syntax::{KnownWords, Notation, Placed, Problem, Token, is_function_letter, parse};
use crate::term::{Key, Term, Variable, VariableKind};

/// An expression with more letters is remembered with the names of the rest.
const MAX_LETTERS: usize = 4;

/// Half of all tokens are letters and brackets, which take one word of a key, above any tag.
const LETTER: usize = 0x100;
const OPEN: usize = 0x200;
const CLOSE: usize = 0x300;

type Letters = ArrayVec<Variable, MAX_LETTERS>;

/// For one exercise, in its own notation.
#[derive(Default)]
pub struct Expressions {
    /// Each with the letters that it was last written in.
    parsed: Memo<(Parsed, Letters)>,
    words: ThreadLocal<KnownWords>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parsed {
    pub term: Term,
    pub is_quantity: bool,
}

impl Expressions {
    pub fn words(&self) -> &KnownWords {
        self.words.get_or_default()
    }

    /// `is_quantity` must not depend on the names of a term's letters.
    pub fn parse(
        &self,
        tokens: &[Placed],
        notation: &Notation,
        is_quantity: impl FnOnce(&Term) -> bool,
    ) -> Result<Parsed, Problem> {
        let (mut key, mut letters) = (Key::default(), Letters::new());
        for Placed { token, .. } in tokens {
            match position(token, &mut letters, notation) {
                Some(position) => key.add(LETTER + position),
                None => add(&mut key, token),
            }
        }
        // The last student is done with the term, so it can take the new letters where it is.
        let known = self.parsed.update(key.words(), |(parsed, last)| {
            if *last != letters {
                parsed.term.rename(last, &letters);
                last.copy_from_slice(&letters);
            }
            parsed.clone()
        });
        if let Some(parsed) = known {
            return Ok(parsed);
        }
        let term = parse(tokens, notation)?;
        let parsed = Parsed { is_quantity: is_quantity(&term), term };
        // Dots stand for a sum of the theorem, whose own letters must stay.
        if !tokens.iter().any(|placed| matches!(placed.token, Token::Dots)) {
            self.parsed.insert(key.words(), (parsed.clone(), letters));
        }
        Ok(parsed)
    }
}

/// Where `token` is among the `letters` whose names may vary. A new one joins them.
#[inline]
fn position(token: &Token, letters: &mut Letters, notation: &Notation) -> Option<usize> {
    let letter = token.as_variable().filter(|letter| letter.kind == VariableKind::Meta)?;
    let known = letters.iter().position(|known| *known == letter);
    if known.is_some() || letters.len() == MAX_LETTERS || is_function_letter(letter, notation) {
        return known;
    }
    letters.push(letter);
    Some(letters.len() - 1)
}

#[inline]
fn add(key: &mut Key, token: &Token) {
    use Token::*;
    match token {
        Open(bracket) => return key.add(OPEN + *bracket as usize),
        Close(bracket) => return key.add(CLOSE + *bracket as usize),
        _ => key.add(discriminant(token)),
    }
    match token {
        Number(value) => key.add(*value),
        Operand(operand) => key.add(*operand),
        Function(head) | Call(head) | Or(head) | Infix(head) | Plus(head) | Times(head) => {
            key.add_head(*head)
        }
        Postfix(symbol) => key.add(*symbol),
        Relation(relation) => key.add(*relation),
        Arrow(link) => key.add(*link),
        Not | And | Implies | Iff | Minus | Caret | Underscore | Fraction | Sum | Dots | If
        | Then | Else | For | Comma | Denies | Member | ForAll | Word | UnknownCall | Unknown
        | Colon | Semicolon | Stop | Question | Comment | Tick | Layout(_) | Open(_) | Close(_) => {
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::{Lexer, tokenize};

    #[test]
    fn a_remembered_expression_reads_as_a_fresh_one() {
        let notation = Notation { powers: true, ..Notation::default() };
        let known = Expressions::default();
        let texts = [
            "a + b",
            "b + a",
            "a + a",
            "a − b",
            "k x",
            "f x",
            "a + b + c + d + m + n",
            "m + n + c + d + a + b",
            "a + b + c + d + n + m",
            r"\sum_{i=1}^{n} i",
            r"\sum_{n=1}^{i} n",
            r"\sum_{i=1}^{n} n",
            "1 + 2 + … + k",
            "1 + 2 + … + n",
        ];
        let tokens = |text| tokenize(&Lexer::all(text), &notation);
        let fresh = texts.map(|text| parse(&tokens(text), &notation).unwrap());
        // A term that is still in use must keep its letters.
        let recall = |text| known.parse(&tokens(text), &notation, |_| false).unwrap().term;
        let kept = texts.map(recall);
        assert_eq!(kept, fresh);
        drop(kept);
        for (text, fresh) in texts.into_iter().zip(fresh) {
            assert_eq!(recall(text), fresh, "{text}");
        }
    }
}
