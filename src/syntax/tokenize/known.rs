//! The tokens of words that were read before, since proofs use the same few over and over.

use std::cell::Cell;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::syntax::names::{Follower, Spelled};
use crate::syntax::{Lexeme, Notation, Token};

const SLOTS: usize = 256;

/// The bytes of a word, its length, and what follows it.
type Use = ([u64; 2], u8, Follower);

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

/// The bytes of a word and their number, unless it is too long to compare.
#[inline(always)]
fn packed(lexemes: &[Lexeme]) -> Option<([u64; 2], usize)> {
    if let [Lexeme { text, .. }] = lexemes
        && let Some((start, end)) = text.as_bytes().first_chunk().zip(text.as_bytes().last_chunk())
    {
        let halves = [*start, *end].map(u64::from_le_bytes);
        return (text.len() <= size_of_val(&halves)).then_some((halves, text.len()));
    }
    let (mut bytes, mut count) = (0u64, 0);
    for Lexeme { text, .. } in lexemes {
        count += text.len();
        bytes = text.bytes().fold(bytes, |bytes, byte| bytes << 8 | u64::from(byte));
    }
    (count <= size_of_val(&bytes)).then_some(([bytes, 0], count))
}

impl KnownWords {
    #[inline(always)]
    pub(super) fn token(&self, spelled: Spelled, follower: Follower, notation: &Notation) -> Token {
        let Some((bytes, count)) = packed(spelled.lexemes()) else {
            return spelled.token(follower, notation);
        };
        let slot = &self.0[FxBuildHasher.hash_one((bytes[0], follower)) as usize % SLOTS];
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
        for name in ["f", "len", "abcdefghi", "abcdefghXijklmnop"] {
            notation.add(Head::Function(Symbol::new(name, 1, Fixity::Call)));
        }
        let text = "F F( F ( f f( len len( len_1 len1 A A_1 A_{12} A_12 A' A₁ min min{ min( \
                    S S n abcdefghi Zbcdefghi abcdefghZ bcdefghi abcdefghXijklmnop abcdefghYijklmnop";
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
