//! The tokens of words that were read before, since proofs use the same few over and over.

use std::cell::Cell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::syntax::names::{Follower, Spelled};
use crate::syntax::{Notation, Token};

const SLOTS: usize = 256;

/// The bytes of a word, its length, and what follows it.
type Use = (u64, u8, Follower);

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
        let (mut bytes, mut count) = (0u64, 0);
        for lexeme in spelled.lexemes() {
            count += lexeme.text.len();
            bytes = lexeme.text.bytes().fold(bytes, |bytes, byte| bytes << 8 | u64::from(byte));
        }
        // A word that is too long to compare is never known.
        if count > size_of::<u64>() {
            return spelled.token(follower, notation);
        }
        let slot = &self.0[FxBuildHasher.hash_one(bytes) as usize % SLOTS];
        let used = (bytes, count as u8, follower);
        if slot.used.get() != Some(used) {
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
        for name in ["f", "len", "abcdefghi"] {
            notation.add(Head::Function(Symbol::new(name, 1, Fixity::Call)));
        }
        let text = "F F( F ( f f( len len( len_1 len1 A A_1 A_{12} A_12 A' A₁ min min{ min( \
                    S S n abcdefghi Zbcdefghi bcdefghi";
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
