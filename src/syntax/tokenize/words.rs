//! Words and numbers: which of them are mathematics, and which are prose.

use super::{Tokenizer, connective_token, line};
use crate::syntax::names::Follower;
use crate::syntax::{Layout, Lexeme, Operand, Sign, Spelled, Token, fold_letters};
use crate::term::{Connective, Head};

impl<'a> Tokenizer<'_, 'a> {
    /// Adds the word at the start of `lexemes`, and returns how many of them it takes.
    #[inline(never)]
    pub(super) fn add_word(&mut self, lexemes: &[Lexeme<'a>]) -> usize {
        let first = &lexemes[0];
        if let [_, below, open, _, bound, ..] = lexemes
            && below.sign == Sign::Underscore
            && matches!(open.sign, Sign::OpenBrace | Sign::OpenRound)
            && matches!(bound.sign, Sign::Relation(_))
            && matches!(first.text, "sum" | "Sum" | "SUM" | "Sigma")
        {
            self.push(Token::Sum, first, first);
            return 1;
        }
        let spelled = Spelled::read(lexemes, self.notation);
        let (written, after) = lexemes.split_at(spelled.lexemes().len());
        let (last, is_bare) = (&written[written.len() - 1], written.len() == 1);
        if let Some(token) = self.operator_word(first, after).filter(|_| is_bare) {
            self.push(token, first, first);
            return 1;
        }
        let token = self.meaning(spelled, after.first());
        match token {
            Token::Operand(_) if is_bare && self.is_prose_letter(first, after) => {
                self.push(Token::Word, first, last)
            }
            Token::UnknownCall if !first.in_maths && !self.starts_operand(after) => {
                self.push(Token::Word, first, last)
            }
            Token::Word if first.in_maths && self.in_argument() => {
                self.push(Token::Unknown, first, last)
            }
            _ => {
                self.has_new_names |= matches!(token, Token::UnknownCall);
                self.push(token, first, last)
            }
        }
        written.len()
    }

    /// What a word is by itself. `next` is the lexeme after it.
    #[inline(always)]
    pub(super) fn meaning(&self, spelled: Spelled, next: Option<&Lexeme>) -> Token {
        let follower = Follower::of(&spelled.lexemes()[0], next, self.notation);
        match self.words {
            Some(known) => known.token(spelled, follower, self.notation),
            None => spelled.token(follower, self.notation),
        }
    }

    /// Words that act as signs, but only where prose cannot be meant.
    pub(super) fn operator_word(&mut self, word: &Lexeme, after: &[Lexeme]) -> Option<Token> {
        let connects = |this: &Self| this.between_operands(after) && this.after_formula();
        let inside = |this: &Self| this.in_argument() && connects(this);
        let at_line_end =
            || after.first().is_some_and(|next| next.sign == Sign::Layout(Layout::Line));
        let spaced =
            || word.gap > 0 && (at_line_end() || after.first().is_some_and(|next| next.gap > 0));
        match word.text {
            "v" | "V" if spaced() && connects(self) => Some(connective_token(Connective::Or)),
            "U" | "u" if spaced() && self.notation.sets && self.between_operands(after) => {
                Some(Token::Plus(Head::Union))
            }
            "op" if self.notation.formulas && connects(self) => Some(Token::Or(Head::Generic)),
            "o" | "op" if inside(self) => Some(Token::Or(Head::Generic)),
            "and" | "AND" if inside(self) => Some(Token::And),
            "or" | "OR" if inside(self) => Some(connective_token(Connective::Or)),
            "implies" if inside(self) => Some(Token::Implies),
            "xor" | "XOR" if connects(self) => Some(connective_token(Connective::Xor)),
            "not" | "NOT" if self.in_argument() && self.starts_operand(after) => Some(Token::Not),
            "plus" if self.between_operands(after) => Some(Token::Plus(Head::Add)),
            "minus" if self.between_operands(after) => Some(Token::Minus),
            "times" if self.between_operands(after) => Some(Token::Times(Head::Multiply)),
            "x" if spaced()
                && self.notation.formulas
                && matches!(self.previous(), Some(Token::Number(_)))
                && (self.starts_operand(after) || at_line_end()) =>
            {
                Some(Token::Times(Head::Multiply))
            }
            "if" if matches!(
                self.previous(),
                Some(Token::Relation(_) | Token::Open(_) | Token::Else | Token::Then)
            ) && line(after).any(|later| later.text == "else") =>
            {
                self.conditions += 1;
                Some(Token::If)
            }
            "then" if self.conditions > 0 => Some(Token::Then),
            "else" if self.conditions > 0 => {
                self.conditions -= 1;
                Some(Token::Else)
            }
            _ => None,
        }
    }

    /// "a", "I", "y" and their kin are words, unless mathematics is attached to them.
    pub(super) fn is_prose_letter(&self, letter: &Lexeme, after: &[Lexeme]) -> bool {
        let is_factor = letter.gap == 0
            && matches!(self.previous(), Some(Token::Number(_)))
            && !self.notation.formulas;
        if letter.in_maths || self.notation.only_mathematics || self.in_argument() || is_factor {
            return false;
        }
        let attached =
            |at: usize, sign| after.get(at).is_some_and(|next| next.sign == sign && next.gap == 0);
        let after_apostrophe = letter.gap == 0 && self.previous() == Some(&Token::Word);
        let abbreviates = attached(0, Sign::Stop) && attached(1, Sign::Word)
            || letter.gap == 0 && self.previous() == Some(&Token::Stop);
        if after_apostrophe || abbreviates || attached(0, Sign::Prime) && attached(1, Sign::Word) {
            return true;
        }
        // "gives us length xs = …"
        let is_before_function = after.first().is_some_and(|next| {
            self.notation.in_any_case(next.text).is_some_and(|_| next.sign == Sign::Word)
        });
        if letter.text.is_ascii()
            && self.previous() == Some(&Token::Word)
            && is_before_function
            && letter.text.len() > 1
            && !self.notation.formulas
        {
            return true;
        }
        // "∧ o ∨"
        let joins_signs = matches!(letter.text, "o" | "y" | "e")
            && matches!(&self.tokens[..], [.., before, sign] if sign.token.is_operator() && !before.token.ends_operand());
        if joins_signs && self.notation.formulas {
            return true;
        }
        let is_word = matches!(
            letter.text,
            "a" | "I" | "y" | "e" | "o" | "u" | "A" | "O" | "E" | "Y" | "à" | "é" | "À" | "É"
        );
        let bound_left = self.previous().is_some_and(|token| {
            token.is_operator()
                || matches!(
                    token,
                    Token::Relation(_) | Token::Not | Token::Function(_) | Token::Open(_)
                )
        });
        let is_term =
            |token: &&Token| token.ends_operand() || token.starts_operand() || token.is_operator();
        let mut run =
            self.tokens.iter().rev().take(12).map(|placed| &placed.token).take_while(is_term);
        let is_applied = run.any(|token| match token.as_variable() {
            Some(one) => matches!(one.letter(), 'f' | 'g' | 'p'),
            None => matches!(token, Token::Function(_)),
        });
        let after_argument = !self.notation.formulas
            && is_applied
            && self.after_operand()
            && letter.gap == 1
            && !is_before_function;
        let is_quoted = letter.gap == 0
            && self.previous() == Some(&Token::Layout(Layout::Delimiter))
            || attached(0, Sign::Layout(Layout::Delimiter));
        let before_text = after.first().is_some_and(|next| match next.sign {
            Sign::Word if letter.text == "A" => {
                !matches!(self.previous(), Some(Token::Word | Token::Comma))
                    && !matches!(
                        next.text,
                        "is" | "and"
                            | "or"
                            | "ist"
                            | "und"
                            | "oder"
                            | "en"
                            | "of"
                            | "et"
                            | "est"
                            | "ou"
                            | "y"
                            | "e"
                            | "es"
                            | "v"
                    )
            }
            // No article stands before these.
            Sign::Word
                if letter.text == "a"
                    && matches!(next.text, "and" | "or" | "is" | "und" | "oder" | "et") =>
            {
                false
            }
            Sign::Word | Sign::Number | Sign::Layout(Layout::Delimiter | Layout::Emphasis) => {
                next.gap > 0 || next.sign != Sign::Word
            }
            Sign::Connective(Connective::Not) | Sign::OpenRound => next.gap > 0,
            Sign::Connective(_) | Sign::Generic => {
                !letter.text.starts_with(char::is_uppercase) && self.notation.formulas
            }
            _ => false,
        });
        let names_a_formula =
            letter.text == "A" && after.first().is_some_and(|next| next.sign != Sign::Word);
        is_word && !is_quoted && !bound_left && !after_argument && before_text && !names_a_formula
    }

    pub(super) fn number(&mut self, number: &Lexeme<'a>) -> (Option<Token>, usize) {
        let digits = fold_letters(number.text);
        // `\frac12`
        if let (Some(Token::Fraction), [top, bottom]) = (self.previous(), digits.as_bytes()) {
            self.push(Token::Number(i64::from(top - b'0')), number, number);
            return (Some(Token::Number(i64::from(bottom - b'0'))), 1);
        }
        (Some(digits.parse().map_or(Token::Unknown, Token::Number)), 1)
    }

    pub(super) fn decimal(&mut self, number: &Lexeme<'a>) -> (Option<Token>, usize) {
        let places = number.text.split('.').nth(1).map_or(0, str::len);
        let places =
            u8::try_from(places).ok().filter(|places| u32::from(*places) <= i64::MAX.ilog10());
        let decimal = number.text.replace('.', "").parse().ok().zip(places);
        let operand = decimal.map(|(digits, places)| Operand::Decimal(digits, places));
        (Some(operand.map_or(Token::Unknown, Token::Operand)), 1)
    }
}
