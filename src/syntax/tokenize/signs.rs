//! Signs with several meanings: `*`, `^`, `|`, `-`, `:` and `.`.

use smallvec::SmallVec;

use super::{Tokenizer, connective_token, line, sign_name, tokenize};
use crate::syntax::{Bracket, Layout, Lexeme, Lexer, Sign, Token, fold_letters, parse};
use crate::term::{Connective, Head, Relation};

impl<'a> Tokenizer<'_, 'a> {
    /// A teacher's clause about formulas is read before anyone knows that it is about formulas.
    pub(super) fn in_formula_clause(&self) -> bool {
        self.notation.only_mathematics && !self.notation.has_lists()
    }

    pub(super) fn negates(&self, after: &[Lexeme]) -> bool {
        let next_is_number = after.first().is_some_and(|next| next.sign == Sign::Number);
        let in_prose =
            self.previous() == Some(&Token::Word) && after.first().is_some_and(|next| next.gap > 0);
        let before_name =
            after.first().is_some_and(|next| next.in_maths && next.sign == Sign::Word);
        let is_a_space = self.after_operand()
            || in_prose
            || next_is_number
            || before_name && !self.in_argument();
        !is_a_space && self.starts_operand(after)
    }

    /// "the & case", or "&:" as a label.
    pub(super) fn is_named_in_prose(&self, sign: &Lexeme, after: &[Lexeme]) -> bool {
        let next = after.first().map(|next| next.sign);
        let after_word = matches!(
            self.previous(),
            Some(
                Token::Word
                    | Token::Comma
                    | Token::Layout(Layout::Line | Layout::Paragraph | Layout::Item)
            )
        );
        !sign.in_maths
            && (next == Some(Sign::Colon)
                || after_word
                    && matches!(next, Some(Sign::Word | Sign::Comma | Sign::Stop))
                    && !self.starts_operand(after))
    }

    pub(super) fn is_hyphen(&self, sign: &Lexeme, after: &[Lexeme]) -> bool {
        let next_is_word =
            after.first().is_some_and(|next| next.sign == Sign::Word && next.gap == 0);
        sign.gap == 0
            && (self.previous() == Some(&Token::Word)
                || next_is_word && !self.starts_operand(after))
    }

    pub(super) fn is_dash(&self, sign: &Lexeme, after: &[Lexeme]) -> bool {
        let next_is_word = after.first().is_some_and(|next| next.sign == Sign::Word);
        !sign.in_maths
            && after.first().is_some_and(|next| next.gap > 0)
            && (next_is_word && !self.starts_operand(after)
                || self.previous() == Some(&Token::Word))
    }

    pub(super) fn is_cons(&self, colon: &Lexeme, after: &[Lexeme]) -> bool {
        let evenly_spaced = after.first().is_some_and(|next| (next.gap > 0) == (colon.gap > 0));
        // "xs = [] : length …" heads a case.
        let ends_heading = matches!(&self.tokens[..], [.., letter, sign, open, close]
            if letter.token.as_variable().is_some()
                && matches!(sign.token, Token::Relation(_))
                && (open.text, close.text) == ("[", "]"));
        !ends_heading && self.between_operands(after) && (evenly_spaced || colon.in_maths)
    }

    pub(super) fn stop(&self, stop: &Lexeme, after: &[Lexeme]) -> Token {
        let tight = stop.gap == 0 && after.first().is_some_and(|next| next.gap == 0);
        match self.previous() {
            _ if !self.between_operands(after) => Token::Stop,
            Some(Token::Number(_)) if tight || stop.gap > 0 => Token::Times(Head::Multiply),
            _ if self.notation.has_lists() && !self.open.is_empty() => Token::Or(Head::Compose),
            _ => Token::Stop,
        }
    }

    pub(super) fn bar(&mut self, bar: &Lexeme, after: &[Lexeme]) -> Token {
        let is_open = self.open.last().is_some_and(|opened| opened.bracket == Bracket::Bars);
        let measures = self.notation.sets || self.notation.bars != Head::Size;
        if is_open && self.after_operand() {
            self.close()
        } else if measures
            && self.starts_operand(after)
            && line(after).any(|later| later.sign == Sign::Bar)
        {
            self.opened(Bracket::Bars)
        } else if self.between_operands(after) && self.notation.divisibility {
            Token::Relation(Relation::Divides)
        } else if self.between_operands(after) && self.after_formula() && bar.gap < 2 {
            connective_token(Connective::Or)
        } else {
            self.has_new_names |= bar.text == "|";
            Token::Comment
        }
    }

    /// `2ⁿ⁺¹` becomes `2^(n+1)`.
    pub(super) fn superscript(&mut self, raised: &Lexeme<'a>) -> (Option<Token>, usize) {
        let plain = fold_letters(raised.text);
        if let Some(symbol) = self.notation.postfix(&plain) {
            return (Some(Token::Postfix(symbol)), 1);
        }
        let exponent = tokenize(&Lexer::all(&plain), self.notation);
        self.push(Token::Caret, raised, raised);
        if parse(&exponent, self.notation).is_err() {
            return (Some(Token::Unknown), 1);
        }
        let inside = Lexeme { gap: 0, ..*raised };
        self.push(Token::Open(Bracket::Round), &inside, &inside);
        exponent.iter().for_each(|placed| self.push(placed.token, &inside, &inside));
        (Some(Token::Close(Bracket::Round)), 1)
    }

    pub(super) fn star(&mut self, star: &Lexeme, after: &[Lexeme]) -> (Option<Token>, usize) {
        let next = after.first().map(|next| next.sign);
        if next == Some(Sign::CloseRound)
            && self.open.last().is_some_and(|opened| opened.bracket == Bracket::Note)
        {
            return (Some(self.close()), 2);
        }
        let after_number = matches!(self.previous(), Some(Token::Number(_)));
        if self.notation.powers && next == Some(Sign::Star) && self.between_operands(&after[1..]) {
            return (Some(Token::Caret), 2);
        }
        let postfix = self.notation.postfix("*");
        // In `φ* (2)` and `φ*  len(ψ)` the star is attached to the left only.
        let leans_left =
            star.gap == 0 && after.first().is_some_and(|next| next.gap > 0) && !star.in_maths;
        let token = match postfix {
            _ if after_number => Token::Times(Head::Multiply),
            Some(symbol) if !self.starts_operand(after) || leans_left && self.after_formula() => {
                Token::Postfix(symbol)
            }
            _ if !self.after_operand() || self.after_formula() => Token::Or(Head::Generic),
            _ => Token::Times(Head::Multiply),
        };
        (Some(token), 1)
    }

    /// `^` and `_`: a postfix function, a note on a relation, a conjunction, or themselves.
    pub(super) fn script(
        &mut self,
        sign: &Lexeme<'a>,
        after: &[Lexeme<'a>],
    ) -> (Option<Token>, usize) {
        if matches!(self.previous(), Some(Token::Relation(_) | Token::Arrow(_))) && sign.gap == 0 {
            let opener = self.opened(Bracket::Note);
            return match after.first() {
                Some(first) if first.sign != Sign::OpenBrace && first.sign != Sign::OpenRound => {
                    self.push(opener, sign, sign);
                    self.push(Token::Word, first, first);
                    (Some(self.close()), 2)
                }
                _ => (Some(opener), 2),
            };
        }
        if sign.sign == Sign::Underscore {
            let in_sum = self.previous() == Some(&Token::Sum);
            return (
                in_sum.then_some(Token::Underscore).or(sign.in_maths.then_some(Token::Unknown)),
                1,
            );
        }
        let (raised, length) = match after {
            [open, inner @ ..] if open.sign == Sign::OpenBrace => {
                let count =
                    inner.iter().take(4).take_while(|inner| inner.sign != Sign::CloseBrace).count();
                (&inner[..count], count + 3)
            }
            _ => (&after[..after.len().min(1)], 2),
        };
        let symbols: Option<SmallVec<[_; 4]>> =
            raised.iter().map(|name| self.notation.postfix(sign_name(name))).collect();
        if let Some([earlier @ .., last]) = symbols.as_deref() {
            earlier.iter().for_each(|symbol| self.push(Token::Postfix(*symbol), sign, sign));
            return (Some(Token::Postfix(*last)), length);
        }
        let before_number =
            after.first().is_some_and(|next| matches!(next.sign, Sign::Number | Sign::OpenBrace));
        let conjoins = self.notation.formulas
            && !before_number
            && (!self.notation.powers || self.after_formula());
        (
            Some(if conjoins && !matches!(self.previous(), Some(Token::Number(_))) {
                Token::And
            } else {
                Token::Caret
            }),
            1,
        )
    }
}
