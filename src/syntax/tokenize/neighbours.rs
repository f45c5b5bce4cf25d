//! What stands on either side of a sign.

use super::Tokenizer;
use crate::syntax::{Lexeme, Sign, Spelled, Token};

impl<'a> Tokenizer<'_, 'a> {
    pub(super) fn previous(&self) -> Option<&Token> {
        self.tokens.last().map(|placed| &placed.token)
    }

    pub(super) fn after_operand(&self) -> bool {
        self.previous().is_some_and(Token::ends_operand)
    }

    pub(super) fn in_argument(&self) -> bool {
        self.open.iter().rev().take(8).any(|opened| opened.is_argument)
    }

    pub(super) fn starts_operand(&self, lexemes: &[Lexeme]) -> bool {
        lexemes.first().is_some_and(|first| match first.sign {
            Sign::Word => {
                let spelled = Spelled::read(lexemes, self.notation);
                self.meaning(spelled, lexemes.get(spelled.lexemes().len())) != Token::Word
                    && !(self.notation.formulas
                        && matches!(first.text, "v" | "V" | "o" | "y" | "e")
                        && first.gap > 0
                        && lexemes.get(1).is_some_and(|next| next.gap > 0))
                    || (first.text == "not" && self.in_argument())
            }
            // A bracket with a word of prose in it is a justification.
            Sign::OpenRound | Sign::OpenSquare | Sign::OpenBrace => {
                let inner = lexemes.iter().position(|inner| inner.sign != first.sign).unwrap_or(0);
                (1..8).contains(&inner)
                    && (lexemes[inner].sign != Sign::Word || self.starts_operand(&lexemes[inner..]))
            }
            Sign::Connective(connective) => connective.arity() < 2,
            Sign::Number
            | Sign::Decimal
            | Sign::Tilde
            | Sign::Bang
            | Sign::Fraction
            | Sign::Sum => true,
            Sign::OpenSet | Sign::EmptySet => true,
            _ => false,
        })
    }

    pub(super) fn between_operands(&self, after: &[Lexeme]) -> bool {
        self.after_operand() && self.starts_operand(after)
    }

    /// Whether the operand that has just ended is a formula rather than a number.
    pub(super) fn after_formula(&self) -> bool {
        let mut before = self.tokens.iter().rev().take(200).map(|placed| &placed.token);
        let mut depth = 0usize;
        let mut first_inside = None;
        for token in before.by_ref() {
            match token {
                Token::Close(_) => depth += 1,
                Token::Open(_) => depth = depth.saturating_sub(1),
                _ => first_inside = Some(token),
            }
            if depth == 0 {
                break;
            }
        }
        // The teacher's clauses are read before their functions have sorts.
        let is_formula = |head| {
            self.notation.transformations.contains(head)
                || self.notation.only_mathematics && self.in_argument()
        };
        let call = before.next().filter(|token| matches!(token, Token::Call(_)));
        self.notation.formulas
            && match call.or(first_inside) {
                Some(Token::Call(head) | Token::Function(head)) => is_formula(head),
                Some(Token::Operand(_) | Token::Postfix(_) | Token::Not) => true,
                _ => false,
            }
    }
}
