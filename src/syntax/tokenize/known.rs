//! The tokens of words that were read before, since proofs use the same few over and over.

use std::cell::Cell;

use crate::syntax::names::{Follower, Spelled};
use crate::syntax::{Notation, Token};

const SLOTS: usize = 256;

/// The last bytes of a word, its length, and what follows it.
type Use = (u128, usize, Follower);

struct Slot {
    used: Cell<Option<Use>>,
    token: Cell<Token>,
}

/// For one notation. Each word has one slot, and takes it over from any other.
pub struct KnownWords(Box<[Slot; SLOTS]>);

impl Default for KnownWords {
    fn default() -> KnownWords {
        let empty = |_| Slot { used: Cell::new(None), token: Cell::new(Token::Word) };
        KnownWords(Box::new(std::array::from_fn(empty)))
    }
}

impl KnownWords {
    #[inline(always)]
    pub(super) fn token(&self, spelled: Spelled, follower: Follower, notation: &Notation) -> Token {
        let (mut bytes, mut count, mut slot) = (0u128, 0, 0usize);
        for lexeme in spelled.lexemes() {
            count += lexeme.text.len();
            for byte in lexeme.text.bytes() {
                bytes = bytes << 8 | u128::from(byte);
                slot = slot.wrapping_mul(33).wrapping_add(byte.into());
            }
        }
        let slot = &self.0[slot % SLOTS];
        // A word that is too long to compare is never known.
        let used = (bytes, count, follower);
        if slot.used.get() != Some(used) || count > size_of::<u128>() {
            slot.used.set(Some(used));
            slot.token.set(spelled.token(follower, notation));
        }
        slot.token.get()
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
        let (lexemes, known) = (Lexer::all(text), KnownWords::default());
        for at in (0..lexemes.len()).chain((0..lexemes.len()).rev()) {
            if lexemes[at].sign == Sign::Word {
                let spelled = Spelled::read(&lexemes[at..], &notation);
                let next = lexemes.get(at + spelled.lexemes().len());
                let follower = Follower::of(&lexemes[at], next, &notation);
                let fresh = spelled.token(follower, &notation);
                assert_eq!(known.token(spelled, follower, &notation), fresh, "{:?}", lexemes[at]);
            }
        }
    }
}
