//! Looks words and phrases up, whatever their case and accents, and despite a slip of the finger.

use std::borrow::Cow;

use compact_str::CompactString;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::exercise::{Meaning, Words};
use crate::syntax::plain_lowercase;

/// The longest phrase that is looked for, in words.
pub const LONGEST_PHRASE: usize = 6;

/// Only these are worth recognising when misspelt: they give an answer its structure.
const OFTEN_MISSPELT: [Meaning; 12] = {
    use Meaning::*;
    [
        Exercise,
        Base,
        Hypothesis,
        Step,
        Assume,
        Definition,
        Analogous,
        Negation,
        Conjunction,
        Disjunction,
        Implication,
        Calculation,
    ]
};

/// A set of meanings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Meanings(u64);

const _: () = assert!((Meaning::Plain as u32) < u64::BITS, "each meaning needs a bit");

impl Meanings {
    pub fn has(self, meaning: Meaning) -> bool {
        self.0 >> meaning as u32 & 1 == 1
    }

    #[inline]
    pub fn has_any(self, meanings: &[Meaning]) -> bool {
        self.0 & meanings.iter().fold(0, |all, meaning| all | Meanings::from(*meaning).0) != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn and(self, other: Meanings) -> Meanings {
        Meanings(self.0 | other.0)
    }
}

impl From<Meaning> for Meanings {
    fn from(meaning: Meaning) -> Meanings {
        Meanings(1 << meaning as u32)
    }
}

/// Its words are stored in place, since a look-up would else spend its time fetching them.
struct Phrase {
    rest: SmallVec<[CompactString; 1]>,
    meanings: Meanings,
}

pub struct Vocabulary {
    /// By first word, longest phrase first.
    phrases: FxHashMap<CompactString, Vec<Phrase>>,
    /// By first letter.
    often_misspelt: FxHashMap<u8, Vec<CompactString>>,
}

impl Vocabulary {
    pub fn new(additions: &Words) -> Vocabulary {
        let built_in: Words = toml::from_str(include_str!("vocabulary.toml"))
            .expect("the built-in vocabulary is tested");
        let mut vocabulary =
            Vocabulary { phrases: FxHashMap::default(), often_misspelt: FxHashMap::default() };
        for (meaning, lines) in built_in.iter().chain(additions) {
            lines
                .iter()
                .flat_map(|line| line.split('|'))
                .for_each(|phrase| vocabulary.add(phrase, *meaning));
        }
        for phrases in vocabulary.phrases.values_mut() {
            phrases.sort_by_key(|phrase| std::cmp::Reverse(phrase.rest.len()));
        }
        vocabulary
    }

    fn add(&mut self, phrase: &str, meaning: Meaning) {
        let phrase = plain_lowercase(phrase).replace('.', "");
        let mut words: SmallVec<[CompactString; 1]> = phrase
            .split(|letter: char| !letter.is_alphabetic())
            .filter(|word| !word.is_empty())
            .map(CompactString::from)
            .collect();
        if words.is_empty() {
            return;
        }
        let first = words.remove(0);
        // This moves a lone second word back in place.
        words.shrink_to_fit();
        if OFTEN_MISSPELT.contains(&meaning) && first.len() >= 4 {
            let known = self.often_misspelt.entry(first.as_bytes()[0]).or_default();
            if !known.contains(&first) {
                known.push(first.clone());
            }
        }
        let phrases = self.phrases.entry(first).or_default();
        match phrases.iter_mut().find(|phrase| phrase.rest == words) {
            Some(phrase) => phrase.meanings = phrase.meanings.and(meaning.into()),
            None => phrases.push(Phrase { rest: words, meanings: meaning.into() }),
        }
    }

    /// The meanings of the longest phrase at the start of `words`, and its length in words.
    /// The words are in plain lower case.
    pub fn look_up(&self, words: &[Cow<str>]) -> (Meanings, usize) {
        let Some((first, following)) = words.split_first() else { return (Meanings::default(), 0) };
        let longest = |first: &str, least: usize| {
            let fits = |phrase: &&Phrase| {
                (least..=following.len()).contains(&phrase.rest.len())
                    && phrase.rest.iter().zip(following).all(|(known, word)| {
                        is_same(known, word) || known.len() >= 6 && is_misspelling(word, known)
                    })
            };
            let phrases = self.phrases.get(first)?;
            let found = phrases.iter().find(fits)?;
            let written = &following[..found.rest.len()];
            let is_exact = |phrase: &&Phrase| {
                phrase.rest.len() == written.len()
                    && phrase.rest.iter().zip(written).all(|(known, word)| is_same(known, word))
            };
            // "We assume" is no misspelling of "we assumed".
            let exact = || phrases.iter().find(is_exact).unwrap_or(found);
            let phrase = if is_exact(&found) { found } else { exact() };
            Some((phrase.meanings, phrase.rest.len() + 1))
        };
        let mended = || {
            let known =
                self.often_misspelt.get(first.as_bytes().first()?).filter(|_| first.len() >= 4)?;
            // A short word is too like others to be mended unless the rest of its phrase follows.
            known
                .iter()
                .filter(|known| is_misspelling(first, known))
                .find_map(|known| longest(known, usize::from(known.len() < 7)))
        };
        longest(first, 0).or_else(mended).unwrap_or((Meanings::default(), 1))
    }

    pub fn meanings_of(&self, word: &str) -> Meanings {
        self.look_up(&[plain_lowercase(word)]).0
    }
}

/// Most words differ at once, which a loop sees sooner than a call to compare them.
fn is_same(one: &str, other: &str) -> bool {
    one.len() == other.len() && one.bytes().eq(other.bytes())
}

#[inline]
fn is_misspelling(word: &str, known: &str) -> bool {
    let slips = if known.len() >= 12 { 2 } else { 1 };
    let shared =
        |letters: &mut dyn Iterator<Item = (u8, u8)>| letters.take_while(|(a, b)| a == b).count();
    let ends = || {
        shared(&mut word.bytes().zip(known.bytes()))
            + shared(&mut word.bytes().rev().zip(known.bytes().rev()))
    };
    word.len().abs_diff(known.len()) <= slips
        && (slips > 1 || ends() + 2 >= known.len())
        && strsim::osa_distance(word, known) <= slips
}
