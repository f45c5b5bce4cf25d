//! One phrase of an answer, with its place and how it is set.

use super::vocabulary::Meanings;
use crate::syntax::{Bracket, Layout, Link, Span};
use crate::term::{Head, Relation, Symbol, Term};

// A tag of its own is quicker to read, and a whole word for it makes a phrase quicker to move.
#[repr(u64)]
#[derive(Clone, Debug, PartialEq)]
pub enum Phrase {
    Term(Term),
    /// A term that read only once a bracket was added or dropped.
    Mended(Term),
    /// Mathematics that could not be read, and why.
    Unread(Box<str>),
    /// `P(φ)`: a name for the statement, applied to a term.
    Property(Term),
    Relation(Relation),
    Link(Link),
    /// Words with a known meaning, or one word without.
    Words(Meanings),
    /// A function that is named but not applied.
    Function(Symbol),
    /// A given fact or an earlier exercise, by name.
    Fact(usize),
    /// A connective or constructor by itself.
    Sign(Head),
    /// The opening bracket of a remark. A note's brackets can hold nothing but a justification.
    Open(Bracket),
    Close,
    Denies,
    Member,
    Comma,
    Colon,
    Stop,
    Dots,
    Comment,
    Layout(Layout),
}

#[derive(Clone, Debug)]
pub struct Said {
    pub phrase: Phrase,
    pub span: Span,
    /// It stands well apart from what comes before it on its line.
    pub apart: bool,
    pub capital: bool,
    /// It is written in words, whatever it has been taken for.
    pub is_worded: bool,
    /// It is known to be a number, with only letters of the induction's sort.
    pub is_quantity: bool,
}

impl Said {
    pub fn meanings(&self) -> Meanings {
        match self.phrase {
            Phrase::Words(meanings) => meanings,
            _ => Meanings::default(),
        }
    }

    pub fn is_unknown_word(&self) -> bool {
        matches!(self.phrase, Phrase::Words(meanings) if meanings.is_empty())
    }

    pub fn is_expression(&self) -> bool {
        matches!(self.phrase, Phrase::Term(_) | Phrase::Mended(_) | Phrase::Unread(_))
    }
}
