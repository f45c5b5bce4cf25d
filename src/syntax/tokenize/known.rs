//! The tokens of the words that a text has used, since it uses the same few over and over.

use std::cell::Cell;

use crate::syntax::names::{Follower, Spelled};
use crate::syntax::{Lexeme, Notation, Token};

const SLOTS: usize = 64;

/// The last bytes of a word, its length, and what follows it.
type Use = (u128, usize, Follower);

/// Each word has one slot, and takes it over from any other.
pub struct KnownWords([(Cell<Option<Use>>, Cell<Token>); SLOTS]);

impl KnownWords {
    pub fn new() -> KnownWords {
        KnownWords([const { (Cell::new(None), Cell::new(Token::Word)) }; SLOTS])
    }

    /// `next` is the lexeme after the word.
    #[inline(always)]
    pub fn token(&self, spelled: Spelled, next: Option<&Lexeme>, notation: &Notation) -> Token {
        let follower = Follower::of(&spelled.lexemes()[0], next, notation);
        let (mut bytes, mut count, mut slot) = (0u128, 0, 0usize);
        for lexeme in spelled.lexemes() {
            count += lexeme.text.len();
            for byte in lexeme.text.bytes() {
                bytes = bytes << 8 | u128::from(byte);
                slot = slot.wrapping_mul(9).wrapping_add(byte.into());
            }
        }
        let slot = &self.0[slot % SLOTS];
        let used = (bytes, count, follower);
        if slot.0.get() != Some(used) || count > size_of::<u128>() {
            slot.0.set(Some(used));
            slot.1.set(spelled.token(follower, notation));
        }
        slot.1.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::{Lexer, Sign};
    use crate::term::{Fixity, Head, Symbol};

    #[test]
    fn a_known_word_reads_as_a_new_one() {
        let mut notation = Notation { formulas: true, successors: true, ..Notation::default() };
        for name in ["f", "len", "abcdefghijklmnopq"] {
            notation.add(Head::Function(Symbol::new(name, 1, Fixity::Call)));
        }
        let text = "F F( F ( f f( len len( len_1 len1 A A_1 A_{12} A_12 A' A₁ min min{ min( \
                    S S n abcdefghijklmnopq Zbcdefghijklmnopq bcdefghijklmnopq";
        let (lexemes, known) = (Lexer::all(text), KnownWords::new());
        for at in (0..lexemes.len()).chain((0..lexemes.len()).rev()) {
            if lexemes[at].sign == Sign::Word {
                let spelled = Spelled::read(&lexemes[at..], &notation);
                let next = lexemes.get(at + spelled.lexemes().len());
                let read = |words: &KnownWords| words.token(spelled, next, &notation);
                assert_eq!(read(&known), read(&KnownWords::new()), "{:?}", lexemes[at]);
            }
        }
    }
}
