//! One thing in a sentence: a chain, or anything else that is said.

use super::Chain;
use super::said::{Phrase, Said};
use super::vocabulary::Meanings;
use crate::exercise::{Meaning, Shape};
use crate::syntax::Span;
use crate::term::{Connective, Head, Term};

pub enum Item {
    Chain(Box<Chain>),
    Said(Said),
}

impl Item {
    pub fn span(&self) -> Span {
        match self {
            Item::Chain(chain) => chain.span(),
            Item::Said(said) => said.span,
        }
    }

    pub fn said(&self) -> Option<&Said> {
        match self {
            Item::Said(said) => Some(said),
            Item::Chain(_) => None,
        }
    }

    pub fn is_unknown_word(&self) -> bool {
        self.said().is_some_and(Said::is_unknown_word)
    }

    pub fn phrase(&self) -> Option<&Phrase> {
        self.said().map(|said| &said.phrase)
    }

    pub fn chain(&self) -> Option<&Chain> {
        match self {
            Item::Chain(chain) => Some(chain),
            Item::Said(_) => None,
        }
    }

    pub fn meanings(&self) -> Meanings {
        self.said().map(Said::meanings).unwrap_or_default()
    }

    /// Whether, as item `at` of a sentence, it announces a goal. In "assume the claim for φ", or
    /// "for which the claim is known", "claim" does not.
    pub fn announces_goal(&self, at: usize) -> bool {
        self.meanings().has(Meaning::Goal) && (at <= 1 || !self.meanings().has(Meaning::Statement))
    }

    /// A term that stands by itself.
    pub fn term(&self) -> Option<&Term> {
        match self.phrase()? {
            Phrase::Term(term) | Phrase::Mended(term) => Some(term),
            _ => None,
        }
    }

    /// The case that it names: by a term, a connective, or a connective's name.
    pub fn mention(&self) -> Option<Shape> {
        const NAMES: [(Meaning, Connective); 5] = [
            (Meaning::Negation, Connective::Not),
            (Meaning::Conjunction, Connective::And),
            (Meaning::Disjunction, Connective::Or),
            (Meaning::Implication, Connective::Implies),
            (Meaning::Equivalence, Connective::Iff),
        ];
        match self.phrase()? {
            Phrase::Term(term)
                if term.is_pattern()
                    && term.is_constructed()
                    && !matches!(term.head(), Some(Head::Truth(_))) =>
            {
                Shape::of(term)
            }
            Phrase::Sign(head) if head.is_constructor() && *head != Head::Generic => {
                Some(Shape::Built(*head))
            }
            Phrase::Words(meanings) if meanings.has(Meaning::Binary) => {
                Some(Shape::Built(Head::Generic))
            }
            Phrase::Words(meanings) => NAMES
                .iter()
                .find(|(name, _)| meanings.has(*name))
                .map(|(_, connective)| Shape::Built(Head::Connective(*connective))),
            _ => None,
        }
    }
}
