//! Brackets: which of them group, list, substitute or hold a note.

use super::{Opened, Tokenizer, line};
use crate::syntax::commands::letter;
use crate::syntax::{Bracket, Lexeme, Sign, Token};
use crate::term::Head;

impl<'a> Tokenizer<'_, 'a> {
    pub(super) fn open(&mut self, open: &Lexeme<'a>, after: &[Lexeme]) -> (Option<Token>, usize) {
        let notation = self.notation;
        let next = after.first().map(|next| next.sign);
        let is_argument = matches!(self.previous(), Some(Token::Call(_) | Token::UnknownCall));
        let is_script = matches!(self.previous(), Some(Token::Caret | Token::Underscore));
        // `A\{p}`
        if open.sign == Sign::OpenSet && notation.sets && !open.in_maths && self.after_operand() {
            self.push(Token::Plus(Head::Difference), open, open);
        }
        let bracket = match open.sign {
            Sign::OpenRound
                if next == Some(Sign::Star)
                    && after.get(1).is_some_and(|next| next.sign == Sign::Word) =>
            {
                return (Some(self.opened(Bracket::Note)), 2);
            }
            Sign::OpenSquare if next == Some(Sign::CloseSquare) && notation.formulas => {
                return (Some(Token::Or(Head::Generic)), 2);
            }
            _ if is_argument || is_script => Bracket::Round,
            Sign::OpenSquare if is_substitution(after) => Bracket::Substitution,
            Sign::OpenSquare
                if notation.has_lists() && (!notation.formulas || notation.only_mathematics) =>
            {
                Bracket::Square
            }
            Sign::OpenSet if notation.sets => Bracket::Curly,
            Sign::OpenBrace
                if notation.sets && !open.in_maths && self.previous() != Some(&Token::Fraction) =>
            {
                let is_denominator =
                    open.gap == 0 && self.previous() == Some(&Token::Close(Bracket::Round));
                if is_denominator { Bracket::Round } else { Bracket::Curly }
            }
            _ => Bracket::Round,
        };
        let is_argument = is_argument
            || notation.formulas
                && matches!(self.previous(), Some(Token::Function(_) | Token::Not))
                && self.starts_operand(after);
        self.open.push(Opened { bracket, is_argument });
        (Some(Token::Open(bracket)), 1)
    }

    pub(super) fn opened(&mut self, bracket: Bracket) -> Token {
        self.open.push(Opened { bracket, is_argument: false });
        Token::Open(bracket)
    }

    /// Any closer closes the innermost bracket, so that `(a]` still reads.
    #[inline]
    pub(super) fn close(&mut self) -> Token {
        Token::Close(match self.open.pop().map(|opened| opened.bracket) {
            Some(Bracket::BraceNote) => Bracket::Note,
            Some(bracket) => bracket,
            None => Bracket::Round,
        })
    }
}

/// Whether the text after a `[` goes on as `…/p]`.
fn is_substitution(after: &[Lexeme]) -> bool {
    let inside = line(after).take_while(|lexeme| lexeme.sign != Sign::CloseSquare).count();
    let [first, .., slash, atom] = &after[..inside] else { return false };
    let is_prose = first.sign == Sign::Word && first.text.len() > 2 && letter(first.text).is_none();
    slash.sign == Sign::Slash && atom.sign == Sign::Word && atom.text.len() <= 2 && !is_prose
}
