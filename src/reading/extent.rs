//! Where an expression ends, in a stream that mixes mathematics with prose.

use std::cell::OnceCell;

use crate::syntax::{Bracket, Layout, Link, Notation, Placed, Token};
use crate::term::Head;

/// How far to look for a closing bracket, in tokens.
const REACH: usize = 700;

/// What a bracket holds.
pub struct Group {
    /// The position after its closing bracket.
    pub end: usize,
    /// It has words or a relation, so it is a remark and no operand.
    pub is_remark: bool,
}

/// The group that opens at `start`, if it closes within its paragraph.
pub fn group(tokens: &[Placed], start: usize) -> Option<Group> {
    let mut depth = 0usize;
    let mut is_remark =
        matches!(tokens[start].token, Token::Open(Bracket::Note | Bracket::BraceNote));
    let mut binds = false;
    for (at, placed) in tokens.iter().enumerate().skip(start).take(REACH) {
        match &placed.token {
            Token::Open(_) => depth += 1,
            Token::Close(_) if depth == 1 => return Some(Group { end: at + 1, is_remark }),
            Token::Close(_) => depth -= 1,
            Token::Sum | Token::If => binds = true,
            Token::Relation(_) if binds => {}
            Token::Word
            | Token::Relation(_)
            | Token::Member
            | Token::Denies
            | Token::Colon
            | Token::Tick => is_remark = true,
            Token::Function(_) if !tokens.get(at + 1)?.token.starts_operand() => is_remark = true,
            Token::Postfix(_) | Token::Or(_) | Token::Infix(_) if at == start + 1 => {
                is_remark = true
            }
            Token::Layout(Layout::Paragraph | Layout::Item | Layout::Heading) => return None,
            _ => {}
        }
    }
    None
}

pub struct Scanner<'s, 'a> {
    pub tokens: &'s [Placed<'a>],
    pub notation: &'s Notation,
    pub arrows_connect: OnceCell<bool>,
}

impl Scanner<'_, '_> {
    fn token(&self, at: usize) -> Option<&Token> {
        self.tokens.get(at).map(|placed| &placed.token)
    }

    /// The first position from `at` that is no line break, alignment mark or delimiter.
    pub fn past_layout(&self, at: usize) -> usize {
        let is_soft = |placed: &&Placed| {
            matches!(placed.token, Token::Layout(Layout::Line | Layout::Column | Layout::Delimiter))
        };
        at + self.tokens[at.min(self.tokens.len())..].iter().take_while(is_soft).count()
    }

    pub fn starts_expression(&self, at: usize) -> bool {
        let next_starts =
            || self.token(at + 1).is_some_and(Token::starts_operand) && self.starts_operand(at + 1);
        match self.token(at) {
            Some(Token::Minus) => {
                self.tokens.get(at + 1).is_some_and(|next| next.gap == 0 || next.in_maths)
                    && next_starts()
            }
            Some(Token::Not | Token::Function(_)) => {
                next_starts() || self.token(at + 1) == Some(&Token::Minus)
            }
            Some(_) => self.starts_operand(at),
            None => false,
        }
    }

    fn starts_operand(&self, at: usize) -> bool {
        match self.token(at) {
            Some(Token::Open(_)) => {
                group(self.tokens, at).is_none_or(|group| !group.is_remark)
                    && self.token(at + 1) != Some(&Token::Word)
            }
            Some(Token::Function(_)) => self.token(at + 1).is_some_and(|next| {
                next.starts_operand() && !matches!(next, Token::Function(_))
                    || matches!(next, Token::Function(_))
                        && self.token(at + 2).is_some_and(Token::starts_operand)
            }),
            token => token.is_some_and(Token::starts_operand),
        }
    }

    /// The position after the expression that starts at `start`. `in_remark` says that a bracket
    /// of the prose is open, and `after_relation` that this is a right-hand side.
    pub fn end_of_expression(&self, start: usize, in_remark: bool, after_relation: bool) -> usize {
        let (mut depth, mut conditions, mut in_bounds) = (0usize, 0usize, false);
        let mut wants_operand = true;
        let mut at = start;
        while let Some(token) = self.token(at) {
            let goes_on = match token {
                Token::Layout(Layout::Line | Layout::Column | Layout::Delimiter) => {
                    let next = self.past_layout(at);
                    if !self.resumes(at, next, wants_operand, depth) {
                        break;
                    }
                    at = next;
                    continue;
                }
                Token::Relation(_) => conditions > 0 || std::mem::take(&mut in_bounds),
                Token::Arrow(link) => {
                    depth > 0
                        || *link != Link::ImpliedBy
                            && self.arrow_connects(start, at, after_relation)
                }
                Token::Implies | Token::Iff if depth == 0 => {
                    self.is_formula(start)
                        && self.starts_expression(at + 1)
                        && !self.starts_with_number(at + 1)
                }
                Token::Close(_) if depth == 0 => {
                    !in_remark
                        && self.token(at + 1).is_some_and(|next| {
                            next.is_operator()
                                || matches!(
                                    next,
                                    Token::Relation(_) | Token::Postfix(_) | Token::Close(_)
                                )
                        })
                }
                // A closing □ ends the proof, and is no connective.
                Token::Or(Head::Generic) if depth == 0 => {
                    self.starts_expression(self.past_layout(at + 1)) && self.is_formula(start)
                }
                // Between two statements, ∧ means "and".
                Token::And if depth == 0 => {
                    self.is_formula(start) && self.starts_expression(self.past_layout(at + 1))
                }
                Token::Times(Head::Divide) if depth == 0 && self.is_formula(start) => false,
                Token::Comma | Token::Question => depth > 0,
                Token::Dots => wants_operand || self.token(at + 1).is_some_and(Token::is_operator),
                Token::Unknown => {
                    wants_operand
                        || depth > 0
                        || self.tokens[at].gap == 0 && self.tokens[at].in_maths
                        || self.token(at + 1).is_some_and(Token::starts_operand)
                }
                Token::Then
                | Token::Else
                | Token::For
                | Token::Underscore
                | Token::Postfix(_)
                | Token::Close(_) => true,
                _ if token.is_operator() => true,
                _ if token.starts_operand() => {
                    wants_operand
                        || depth > 0 && self.token(at + 1) != Some(&Token::Word)
                        || self.is_juxtaposed(at)
                }
                _ => false,
            };
            if !goes_on {
                break;
            }
            match token {
                Token::Open(_) => depth += 1,
                Token::Close(_) => depth = depth.saturating_sub(1),
                Token::If => conditions += 1,
                Token::Then => conditions = conditions.saturating_sub(1),
                Token::Sum => in_bounds = true,
                _ => {}
            }
            wants_operand = !token.ends_operand() && !matches!(token, Token::Unknown);
            at += 1;
        }
        at.max(start + 1)
    }

    /// Whether an expression goes on at `next`, after the layout from `at`.
    fn resumes(&self, at: usize, next: usize, wants_operand: bool, depth: usize) -> bool {
        let Some(placed) = self.tokens.get(next) else { return false };
        let has = |layout| {
            self.tokens[at..next].iter().any(|between| between.token == Token::Layout(layout))
        };
        let continues = matches!(placed.token, Token::Plus(_) | Token::Minus | Token::Times(_))
            || placed.in_maths && placed.token.is_operator() && !has(Layout::Delimiter);
        if wants_operand {
            // The operator may be repeated after the break.
            self.starts_expression(next) || continues
        } else if depth > 0 && placed.in_maths && !has(Layout::Delimiter) {
            !matches!(placed.token, Token::Relation(_) | Token::Word)
        } else {
            continues
                && self.starts_expression(self.past_layout(next + 1))
                && (has(Layout::Line) || placed.token != Token::Minus || !has(Layout::Delimiter))
        }
    }

    /// Whether the operand at `at` multiplies, or is an argument of, what stands before it.
    fn is_juxtaposed(&self, at: usize) -> bool {
        let (before, placed) = (&self.tokens[at - 1], &self.tokens[at]);
        let is_reference = matches!(placed.token, Token::Open(_))
            && matches!(
                (self.token(at + 1), self.token(at + 2)),
                (Some(Token::Number(_)), Some(Token::Close(_) | Token::Comma))
            );
        let is_reference = is_reference
            || matches!(self.tokens.get(at..at + 3), Some([open, i, close]) if [open.text, i.text, close.text] == ["(", "i", ")"]);
        let near = placed.gap <= 2 && before.in_maths == placed.in_maths || placed.gap <= 1;
        if !near || is_reference && placed.gap > 0 && before.text != "}" || !self.starts_operand(at)
        {
            return false;
        }
        let is_number = matches!(before.token, Token::Number(_))
            || before.text.starts_with(|first: char| first.is_ascii_digit());
        match placed.token {
            // The summand may follow a sum's bound: `∑_{i=0}^0 2^i`.
            Token::Number(_) if is_number => {
                let earlier = &self.tokens[at.saturating_sub(9)..at - 1];
                earlier.last().is_some_and(|last| last.token == Token::Caret)
                    && earlier.iter().any(|one| one.token == Token::Sum)
            }
            _ if !self.notation.formulas => true,
            Token::Not => false,
            _ if placed.gap == 0 => true,
            Token::Operand(_) => {
                is_number
                    && (placed.in_maths
                        || placed.text.is_ascii() && self.token(at + 1) != Some(&Token::Word))
            }
            _ => is_number || placed.in_maths && matches!(before.token, Token::Close(_)),
        }
    }

    fn starts_with_number(&self, start: usize) -> bool {
        let first = self.tokens[start..]
            .iter()
            .map(|placed| &placed.token)
            .find(|token| !matches!(token, Token::Open(Bracket::Round)));
        match first {
            Some(Token::Call(head) | Token::Function(head)) => {
                !self.notation.transformations.contains(head)
            }
            Some(Token::Operand(_) | Token::Not | Token::Open(Bracket::Substitution)) => false,
            _ => true,
        }
    }

    fn is_formula(&self, start: usize) -> bool {
        self.notation.formulas && !self.starts_with_number(start)
    }

    /// Whether the student writes `⇒` or `⇔` inside formulas somewhere.
    fn arrows_connect(&self) -> bool {
        let is_double = |placed: &Placed| {
            matches!(placed.token, Token::Implies | Token::Iff)
                && placed.text.contains(['=', '⇒', '⟹', '⇔', 'R', 'L', 'm'])
        };
        *self.arrows_connect.get_or_init(|| self.tokens.iter().any(is_double))
    }

    /// In `χ = α ⇒ β` the arrow is a connective, and in `a = b ⇒ c = d` it means "therefore".
    fn arrow_connects(&self, start: usize, at: usize, after_relation: bool) -> bool {
        let is_mathematics =
            |token: &&Token| token.starts_operand() || token.ends_operand() || token.is_operator();
        let after = self.tokens[at + 1..]
            .iter()
            .take(REACH)
            .map(|placed| &placed.token)
            .find(|token| !is_mathematics(token));
        let starts_statement =
            after_relation && !self.arrows_connect() && matches!(after, Some(Token::Relation(_)));
        self.is_formula(start)
            && self.starts_expression(at + 1)
            && self.is_formula(at + 1)
            && !starts_statement
    }
}
