//! Runs the grammar, and says in one place why it failed.

use lalrpop_util::ParseError;

use super::{Link, Notation, Placed, Span, Token, grammar};
use crate::term::{Claim, Term};

/// Tokens in one expression. This also bounds the depth of every term, and so of every recursion.
const MAX_TOKENS: usize = 600;

/// Why some mathematics could not be read.
#[derive(Clone, Debug)]
pub struct Problem {
    pub cause: String,
    /// Empty when the whole expression is at fault.
    pub span: Span,
}

impl Problem {
    pub fn new(cause: impl Into<String>) -> Problem {
        Problem { cause: cause.into(), span: Span::default() }
    }
}

fn span_of(tokens: &[Placed]) -> Span {
    tokens.iter().map(|placed| placed.span).reduce(Span::to).unwrap_or_default()
}

/// Reads all of `tokens` as one term. Line breaks and alignment marks among them are passed over.
pub fn parse(tokens: &[Placed], notation: &Notation) -> Result<Term, Problem> {
    let whole = span_of(tokens);
    if tokens.len() > MAX_TOKENS {
        let cause = format!("it is over the expression length limit of {MAX_TOKENS} symbols");
        return Err(Problem { cause, span: whole });
    }
    let is_limit =
        |placed: &&Placed| placed.token == Token::Unknown && placed.text.ends_with(" limit");
    let stream = (0u32..).zip(tokens).filter_map(|(at, placed)| {
        let token = match &placed.token {
            Token::Layout(_) => return None,
            Token::Arrow(Link::Implies) => Token::Implies,
            Token::Arrow(Link::Iff) => Token::Iff,
            token => *token,
        };
        Some((at, token, at))
    });
    grammar::ExpressionParser::new().parse(notation, stream).map_err(|error| match error {
        _ if let Some(Placed { text, span, .. }) = tokens.iter().find(is_limit) => {
            Problem { cause: format!("it is over the {text}"), span: *span }
        }
        ParseError::User { error } => Problem { span: whole, ..error },
        ParseError::UnrecognizedEof { .. } => {
            let count = |opens| {
                tokens
                    .iter()
                    .filter(|placed| {
                        matches!(
                            (&placed.token, opens),
                            (Token::Open(_), true) | (Token::Close(_), false)
                        )
                    })
                    .count()
            };
            let cause = if count(true) > count(false) {
                "a bracket is not closed"
            } else {
                "the expression stops too early"
            };
            Problem { cause: cause.to_owned(), span: Span { start: whole.end, ..whole } }
        }
        ParseError::UnrecognizedToken { token: (at, ..), .. }
        | ParseError::ExtraToken { token: (at, ..) }
        | ParseError::InvalidToken { location: at } => {
            let Placed { token, text, span, .. } = &tokens[at as usize];
            let cause = match token {
                Token::UnknownCall => format!("`{text}` is not a function of this exercise"),
                Token::Unknown if text.starts_with(|digit: char| digit.is_ascii_digit()) => {
                    "a number is over the number size limit".to_owned()
                }
                _ => format!("`{text}` was not expected there"),
            };
            Problem { cause, span: *span }
        }
    })
}

/// Reads two terms with one relation between them.
pub fn parse_claim(tokens: &[Placed], notation: &Notation) -> Result<Claim, Problem> {
    let mut depth = 0i32;
    let mut relations = tokens.iter().enumerate().filter_map(|(at, placed)| {
        match placed.token {
            Token::Open(_) | Token::If => depth += 1,
            Token::Close(_) | Token::Then => depth -= 1,
            Token::Relation(relation)
                if depth <= 0
                    || !tokens[..at]
                        .iter()
                        .any(|earlier| matches!(earlier.token, Token::Sum | Token::If)) =>
            {
                return Some((at, relation));
            }
            _ => {}
        }
        None
    });
    let whole = span_of(tokens);
    let problem = |cause: &str, span| Problem { cause: cause.to_owned(), span };
    let Some((at, relation)) = relations.next() else {
        return Err(problem("there is no relation, such as = or ≤, between two sides", whole));
    };
    if let Some((second, _)) = relations.next() {
        return Err(problem("there is a second relation", tokens[second].span));
    }
    if at == 0 || at + 1 == tokens.len() {
        return Err(problem("one side of the relation is empty", tokens[at].span));
    }
    Ok(Claim::new(parse(&tokens[..at], notation)?, relation, parse(&tokens[at + 1..], notation)?))
}
