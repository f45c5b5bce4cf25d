//! Lexemes with their meaning settled for one exercise.

use super::{Layout, Link, Span};
use crate::term::{Head, Relation, Symbol, Term, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bracket {
    /// Any bracket that only groups.
    Round,
    Square,
    Curly,
    Bars,
    Substitution,
    Note,
    BraceNote,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Variable(Variable),
    Constant(Head),
    /// All its digits as one number, and how many of them follow the point.
    Decimal(i64, u8),
}

impl From<Operand> for Term {
    fn from(operand: Operand) -> Term {
        match operand {
            Operand::Variable(variable) => variable.into(),
            Operand::Constant(head) => Term::constant(head),
            Operand::Decimal(digits, places) => {
                let scale = Term::Number(10i64.pow(places.into()));
                Term::binary(Head::Divide, Term::Number(digits), scale)
            }
        }
    }
}

// With a tag of its own, telling the kind of a token takes one instruction.
#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Number(i64),
    Operand(Operand),
    /// A function whose arguments, if it has any here, follow side by side.
    Function(Head),
    /// A function with its bracket attached.
    Call(Head),
    Postfix(Symbol),
    Not,
    And,
    /// `∨`, `□` and the other connectives that bind like them.
    Or(Head),
    Implies,
    Iff,
    Infix(Head),
    Plus(Head),
    Minus,
    Times(Head),
    Caret,
    Underscore,
    Fraction,
    Sum,
    Dots,
    If,
    Then,
    Else,
    /// The slash of `[q/p]`.
    For,
    Open(Bracket),
    Close(Bracket),
    Comma,
    Relation(Relation),
    /// A double arrow outside all brackets, where only the reader can tell what it is.
    Arrow(Link),
    /// `≠`, `≰` and the like.
    Denies,
    Member,
    ForAll,
    Word,
    /// A word that is applied like a function, but names none.
    UnknownCall,
    Unknown,
    Colon,
    Semicolon,
    Stop,
    Question,
    Comment,
    Tick,
    Layout(Layout),
}

impl Token {
    pub fn constant(head: Head) -> Token {
        Token::Operand(Operand::Constant(head))
    }

    pub fn as_variable(&self) -> Option<Variable> {
        match self {
            Token::Operand(Operand::Variable(variable)) => Some(*variable),
            _ => None,
        }
    }

    pub fn starts_operand(&self) -> bool {
        use Token::*;
        matches!(
            self,
            Number(_)
                | Operand(_)
                | Function(_)
                | Call(_)
                | UnknownCall
                | Not
                | Fraction
                | Sum
                | If
        ) || matches!(self, Open(bracket) if !matches!(bracket, Bracket::Note | Bracket::BraceNote))
    }

    pub fn ends_operand(&self) -> bool {
        use Token::*;
        match self {
            Close(bracket) => !matches!(bracket, Bracket::Note | Bracket::Substitution),
            _ => matches!(self, Number(_) | Operand(_) | Postfix(_)),
        }
    }

    /// Whether it stands between two operands.
    pub fn is_operator(&self) -> bool {
        use Token::*;
        matches!(self, And | Or(_) | Implies | Iff | Infix(_) | Plus(_) | Minus | Times(_) | Caret)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Placed<'a> {
    pub token: Token,
    pub text: &'a str,
    pub span: Span,
    /// The width of the space before it.
    pub gap: u8,
    pub in_maths: bool,
}
