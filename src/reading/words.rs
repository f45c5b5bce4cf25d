//! Looks a run of words up as a phrase of the vocabulary.

use std::borrow::Cow;

use arrayvec::ArrayVec;

use super::phrases::Phraser;
use super::said::Phrase;
use super::vocabulary::{LONGEST_PHRASE, Meanings};
use crate::exercise::Meaning;
use crate::syntax::{Layout, Link, Token, plain_lowercase};
use crate::term::Term;

/// The dot after one of these ends no sentence.
const ABBREVIATIONS: [&str; 16] = [
    "def", "defs", "defn", "ind", "hyp", "vor", "cf", "resp", "bzw", "eq", "arith", "calc",
    "assoc", "beh", "bijv", "ex",
];

impl<'a> Phraser<'_, 'a> {
    /// The word at `at` in plain lower case, with "I.H." as "ih", and the position after it.
    #[inline(always)]
    fn word(&self, at: usize) -> Option<(Cow<'a, str>, usize)> {
        let first = self.scanner.tokens.get(at).filter(|placed| {
            matches!(placed.token, Token::Word | Token::Function(_))
                || !placed.in_maths && matches!(placed.text, "à" | "a" | "t" | "I" | "i")
        })?;
        let word = plain_lowercase(first.text);
        Some(if self.is_dot(at + 1) { self.dotted(word, at) } else { (word, at + 1) })
    }

    fn is_dot(&self, at: usize) -> bool {
        self.scanner.tokens.get(at).is_some_and(|placed| placed.text == "." && placed.gap == 0)
    }

    /// The same for a `word` with a dot after it.
    #[inline(never)]
    fn dotted(&self, mut word: Cow<'a, str>, mut at: usize) -> (Cow<'a, str>, usize) {
        let tokens = self.scanner.tokens;
        let is_letter = |at: usize| {
            tokens.get(at).is_some_and(|placed| {
                placed.text.len() == 1 && placed.text.starts_with(char::is_alphabetic)
            })
        };
        let start = at;
        while self.is_dot(at + 1) && is_letter(at) && is_letter(at + 2) && tokens[at + 2].gap == 0 {
            word.to_mut().push_str(&plain_lowercase(tokens[at + 2].text));
            at += 2;
        }
        let is_short = || at > start || ABBREVIATIONS.contains(&&*word);
        let next_starts_sentence = || {
            tokens.get(at + 2).is_some_and(|next| {
                next.token == Token::Word
                    && next.text.starts_with(char::is_uppercase)
                    && next.text.len() > 1
            })
        };
        let takes_dot =
            self.is_dot(at + 1) && is_short() && !(at > start && next_starts_sentence());
        (word, at + 1 + usize::from(takes_dot))
    }

    /// Adds the phrase that starts with the word at `at`, and returns the position after it.
    #[inline(never)]
    pub(super) fn words(&mut self, at: usize) -> usize {
        let mut words: ArrayVec<Cow<str>, LONGEST_PHRASE> = ArrayVec::new();
        let mut ends: ArrayVec<usize, LONGEST_PHRASE> = ArrayVec::new();
        let past_line_end = |end: &usize| {
            end + usize::from(
                matches!(self.token(*end), Some(Token::Layout(Layout::Line)))
                    && self
                        .scanner
                        .tokens
                        .get(end + 1)
                        .is_some_and(|next| next.text.starts_with(char::is_lowercase)),
            )
        };
        while words.len() < LONGEST_PHRASE
            && let Some((word, end)) = self.word(ends.last().map_or(at, past_line_end))
        {
            words.push(word);
            ends.push(end);
        }
        let (meanings, length) = self.vocabulary.look_up(&words);
        let end = ends.get(length.wrapping_sub(1)).copied().unwrap_or(at + 1);
        let is_named = |name: &str| {
            let parts = name.split(|mark: char| !mark.is_alphabetic());
            parts.clone().count() <= words.len()
                && parts.zip(&words).all(|(part, word)| part.eq_ignore_ascii_case(word))
        };
        // A fact may have an ordinary word for its name, as "atoms" is; that word keeps its
        // meaning.
        let phrase = match self
            .exercise
            .theory
            .facts
            .iter()
            .position(|fact| meanings.is_empty() && is_named(&fact.name))
        {
            Some(fact) => Phrase::Fact(fact),
            _ if meanings.has(Meaning::Iff)
                && (self.scanner.starts_expression(self.scanner.past_layout(end))
                    || matches!(self.token(end), Some(Token::Open(_)))
                    || self.joins_truth_values(end))
                && !self.recent().next().is_some_and(|said| said.meanings().has(Meaning::Case)) =>
            {
                Phrase::Link(Link::Iff)
            }
            _ if meanings.has(Meaning::Implies) && self.joins_truth_values(end) => {
                Phrase::Link(Link::Implies)
            }
            _ if meanings.has(Meaning::GoalLabel) && self.starts_line() => {
                Phrase::Words(Meaning::Goal.into())
            }
            _ => Phrase::Words(self.as_label(meanings, &words[0], end)),
        };
        self.say(phrase, at..end, false)
    }

    /// Whether the words that `end` there stand between `… = 1` and `V(…)` or "both `V(…)`".
    fn joins_truth_values(&self, end: usize) -> bool {
        let last = self.recent().find(|said| said.phrase != Phrase::Layout(Layout::Line));
        let next = || match self.word(end) {
            Some((word, _)) if matches!(&*word, "both" | "either") => end + 1,
            _ => end,
        };
        last.is_some_and(|said| matches!(said.phrase, Phrase::Term(Term::Number(0 | 1))))
            && matches!(self.token(self.scanner.past_layout(next())), Some(Token::Call(_)))
    }

    /// "and:", "not:" and "Case or" name connectives, but only as labels.
    pub(super) fn as_label(&self, meanings: Meanings, word: &str, end: usize) -> Meanings {
        let name = match word {
            "not" | "neg" | "nicht" | "niet" | "non" => Meaning::Negation,
            "and" | "und" | "conj" => Meaning::Conjunction,
            "or" | "oder" | "disj" => Meaning::Disjunction,
            "implies" | "imp" => Meaning::Implication,
            "iff" => Meaning::Equivalence,
            // The Dutch "or"
            "of" if self.joins_truth_values(end) => return meanings.and(Meaning::Or.into()),
            "is" if self.starts_line() && self.scanner.tokens[end - 1].text == "IS" => {
                return Meaning::Step.into();
            }
            _ => return meanings,
        };
        let next = self.scanner.tokens[end..]
            .iter()
            .find(|placed| placed.token != Token::Layout(Layout::Emphasis));
        let ends_label = next.is_some_and(|next| {
            matches!(next.token, Token::Colon | Token::Stop | Token::Layout(Layout::Paragraph))
        });
        let names_case =
            next.is_some_and(|next| next.text.eq_ignore_ascii_case("case") && self.starts_line());
        let after_case =
            self.recent().next().is_some_and(|said| said.meanings().has(Meaning::Case));
        let is_shouted =
            self.scanner.tokens[end - 1].text.chars().all(char::is_uppercase) && self.starts_line();
        // "**And** similar"
        let is_set_off =
            self.starts_line() && self.token(end) == Some(&Token::Layout(Layout::Emphasis));
        // "or, implies:"
        let starts_list = self.starts_line()
            && name == Meaning::Disjunction
            && self.token(end) == Some(&Token::Comma)
            && self.token(end + 2) == Some(&Token::Colon);
        let ends_list =
            self.recent().nth(1).is_some_and(|said| said.meanings().has(Meaning::Disjunction));
        if (ends_label && (self.starts_line() || after_case || ends_list))
            || starts_list
            || names_case
            || is_shouted
            || is_set_off
        {
            name.into()
        } else {
            meanings
        }
    }
}
