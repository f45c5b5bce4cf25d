//! One lexer for LaTeX, Unicode and ASCII, and the grammar of terms. This room knows no Markdown.
//!
//! Text becomes [`Lexeme`]s, which need no exercise; a [`Notation`] turns those into [`Token`]s,
//! and [`parse`] turns a run of tokens into a term.

mod build;
mod commands;
mod common;
mod dots;
mod fold;
mod latex;
mod lexeme;
mod lexer;
mod names;
mod notation;
mod parse;
mod token;
mod tokenize;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    grammar,
    "/term.rs"
);

pub use build::is_function_letter;
pub use fold::{fold_letters, plain_lowercase};
pub use lexeme::{Layout, Lexeme, Link, Sign};
pub use lexer::Lexer;
pub use names::Spelled;
pub use notation::Notation;
pub use parse::{Problem, parse, parse_claim};
pub use token::{Bracket, Operand, Placed, Token};
pub use tokenize::{KnownWords, Tokenized, sign_name, tokenize, tokenize_with};

/// A range of bytes in the text that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Texts are limited to far less than 4 GB before they are read.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}
