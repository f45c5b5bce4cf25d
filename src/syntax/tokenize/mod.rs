//! Settles what each sign means from the exercise and from its neighbours.
//!
//! `*` is a postfix function, a product or a connective; `&` aligns or conjoins; `[` groups,
//! lists or substitutes. Prose passes through as words.

mod brackets;
mod known;
mod neighbours;
mod signs;
mod words;

use super::{Bracket, Layout, Lexeme, Link, Notation, Placed, Sign, Token};
use crate::term::{Connective, Head, Relation};
pub use known::KnownWords;

pub fn tokenize<'a>(lexemes: &[Lexeme<'a>], notation: &Notation) -> Vec<Placed<'a>> {
    tokenize_with(lexemes, notation, None).tokens
}

pub struct Tokenized<'a> {
    pub tokens: Vec<Placed<'a>>,
    /// It applies a word, or bars, that the notation does not know.
    pub has_new_names: bool,
}

/// `words` must be used with no other notation.
pub fn tokenize_with<'a>(
    lexemes: &[Lexeme<'a>],
    notation: &Notation,
    words: Option<&KnownWords>,
) -> Tokenized<'a> {
    let mut tokenizer = Tokenizer {
        notation,
        words,
        tokens: Vec::with_capacity(lexemes.len()),
        open: Vec::new(),
        conditions: 0,
        has_new_names: false,
    };
    let mut rest = lexemes;
    while let Some((first, after)) = rest.split_first() {
        rest = match first.sign {
            Sign::Word => &rest[tokenizer.add_word(rest)..],
            _ if tokenizer.add_frequent(first, after) || tokenizer.add_plain(first) => after,
            _ => tokenizer.add_other(rest),
        };
    }
    Tokenized { tokens: tokenizer.tokens, has_new_names: tokenizer.has_new_names }
}

struct Opened {
    bracket: Bracket,
    /// It holds a function's argument, where there is no prose.
    is_argument: bool,
}

struct Tokenizer<'n, 'a> {
    notation: &'n Notation,
    words: Option<&'n KnownWords>,
    tokens: Vec<Placed<'a>>,
    open: Vec<Opened>,
    /// Each `if` that still waits for its `else`.
    conditions: usize,
    has_new_names: bool,
}

fn line<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> impl Iterator<Item = &'l Lexeme<'a>> {
    const LOOKAHEAD: usize = 200;
    let ends = |sign| matches!(sign, Sign::Layout(Layout::Line | Layout::Paragraph));
    lexemes.iter().take(LOOKAHEAD).take_while(move |lexeme| !ends(lexeme.sign))
}

impl<'a> Tokenizer<'_, 'a> {
    #[inline(always)]
    fn push(&mut self, token: Token, first: &Lexeme<'a>, last: &Lexeme<'a>) {
        let span = first.span.to(last.span);
        self.tokens.push(Placed {
            token,
            text: first.text,
            span,
            gap: first.gap,
            in_maths: first.in_maths,
        });
    }

    /// Adds a call's bracket, a closing one or layout. These are half of all tokens, and are
    /// quickest to add where their kind is known.
    #[inline]
    fn add_frequent(&mut self, first: &Lexeme<'a>, after: &[Lexeme]) -> bool {
        match first.sign {
            Sign::OpenRound
                if matches!(self.previous(), Some(Token::Call(_)))
                    && after.first().is_none_or(|next| next.sign != Sign::Star) =>
            {
                self.open.push(Opened { bracket: Bracket::Round, is_argument: true });
                self.push(Token::Open(Bracket::Round), first, first);
            }
            Sign::CloseRound
            | Sign::CloseSquare
            | Sign::CloseBrace
            | Sign::CloseSet
            | Sign::CloseNote => {
                let token = self.close();
                self.push(token, first, first);
            }
            Sign::Layout(layout) => {
                if layout != Layout::Delimiter && (layout != Layout::Line || !first.in_maths) {
                    self.open.clear();
                }
                self.push(Token::Layout(layout), first, first);
            }
            _ => return false,
        }
        true
    }

    #[inline]
    fn add_plain(&mut self, first: &Lexeme<'a>) -> bool {
        self.plain(first).map(|token| self.push(token, first, first)).is_some()
    }

    /// Returns the lexemes that are left. Inlined, it would slow the plain signs down.
    #[inline(never)]
    fn add_other<'l>(&mut self, lexemes: &'l [Lexeme<'a>]) -> &'l [Lexeme<'a>] {
        let (token, length) = self.next(lexemes);
        let (taken, rest) = lexemes.split_at(length.min(lexemes.len()));
        if let Some(token) = token {
            self.push(token, &taken[0], &taken[taken.len() - 1]);
        }
        rest
    }

    /// The token for a sign whose meaning takes no looking around.
    #[inline]
    fn plain(&mut self, first: &Lexeme) -> Option<Token> {
        Some(match first.sign {
            Sign::OpenNote => self.opened(Bracket::Note),
            Sign::OpenBraceNote => self.opened(Bracket::BraceNote),
            Sign::Relation(relation) => {
                // An argument that is still open here lacks its bracket.
                self.open.iter_mut().for_each(|opened| opened.is_argument = false);
                Token::Relation(relation)
            }
            Sign::Defines => Token::Relation(Relation::Equal),
            Sign::Connective(connective) => connective_token(connective),
            Sign::Generic => Token::Or(Head::Generic),
            Sign::Plus => Token::Plus(Head::Add),
            Sign::Union => Token::Plus(Head::Union),
            Sign::Intersection => Token::Times(Head::Intersection),
            Sign::EmptySet => Token::constant(Head::Set),
            Sign::Sum => Token::Sum,
            Sign::Fraction => Token::Fraction,
            Sign::Dots => Token::Dots,
            Sign::Denies => Token::Denies,
            Sign::Member => Token::Member,
            Sign::ForAll => Token::ForAll,
            Sign::Therefore => Token::Arrow(Link::Implies),
            Sign::Comment | Sign::Percent => Token::Comment,
            Sign::Comma => Token::Comma,
            Sign::Semicolon => Token::Semicolon,
            Sign::Question => Token::Question,
            Sign::Tick => Token::Tick,
            Sign::Subscript | Sign::Unknown => Token::Unknown,
            _ => return None,
        })
    }

    /// For any other sign: its token, if it has one, and how many lexemes that takes.
    #[inline(always)]
    fn next(&mut self, lexemes: &[Lexeme<'a>]) -> (Option<Token>, usize) {
        let (first, after) = (&lexemes[0], &lexemes[1..]);
        let notation = self.notation;
        let token = match first.sign {
            Sign::Number => return self.number(first),
            Sign::Decimal => return self.decimal(first),
            Sign::Superscript => return self.superscript(first),
            Sign::Star => return self.star(first, after),
            Sign::Caret | Sign::Underscore => return self.script(first, after),
            Sign::OpenRound | Sign::OpenSquare | Sign::OpenBrace | Sign::OpenSet => {
                return self.open(first, after);
            }
            Sign::Arrow(Link::Implies) if self.in_argument() => Token::Implies,
            Sign::Arrow(Link::Iff) if self.in_argument() => Token::Iff,
            Sign::Arrow(link) => Token::Arrow(link),
            Sign::Ring if !notation.formulas && !self.in_formula_clause() => {
                Token::Or(Head::Compose)
            }
            Sign::Ring | Sign::Hash | Sign::Dagger => match notation.postfix(sign_name(first)) {
                Some(symbol) if !self.between_operands(after) => Token::Postfix(symbol),
                _ if first.sign == Sign::Hash && first.gap > 1 => Token::Comment,
                _ => Token::Or(Head::Generic),
            },
            Sign::Prime => match notation.postfix("'") {
                Some(symbol) if self.after_operand() => Token::Postfix(symbol),
                _ => return (None, 1),
            },
            Sign::Tilde if first.in_maths && first.text == "~" && !self.negates(after) => {
                return (None, 1);
            }
            Sign::Tilde => Token::Not,
            Sign::Bang => match notation.postfix("!") {
                Some(symbol) if self.after_operand() && first.gap == 0 => Token::Postfix(symbol),
                _ if self.negates(after) && after[0].gap == 0 => Token::Not,
                _ => Token::Stop,
            },
            Sign::Ampersand
                if self.between_operands(after)
                    && (!first.in_maths || self.in_argument())
                    && self.after_formula() =>
            {
                Token::And
            }
            Sign::Ampersand if self.is_named_in_prose(first, after) => Token::And,
            Sign::Ampersand => Token::Layout(Layout::Column),
            Sign::Bar => self.bar(first, after),
            Sign::Append => notation
                .exactly(first.text)
                .or(notation.exactly("++"))
                .map_or(Token::Or(Head::Generic), Token::Infix),
            Sign::Minus if self.is_hyphen(first, after) => return (None, 1),
            Sign::Minus if self.is_dash(first, after) => Token::Comment,
            Sign::Minus => Token::Minus,
            Sign::Times if notation.formulas && self.in_argument() && self.after_formula() => {
                Token::Or(Head::Generic)
            }
            Sign::Times => Token::Times(Head::Multiply),
            Sign::Slash
                if self
                    .open
                    .last()
                    .is_some_and(|opened| opened.bracket == Bracket::Substitution) =>
            {
                Token::For
            }
            Sign::Slash => Token::Times(Head::Divide),
            Sign::Backslash if notation.sets && self.between_operands(after) => {
                Token::Plus(Head::Difference)
            }
            Sign::Colon => match notation.exactly(":") {
                Some(cons) if self.is_cons(first, after) => Token::Infix(cons),
                _ => Token::Colon,
            },
            Sign::Stop => self.stop(first, after),
            // Quotation marks and stray backslashes
            _ => return (None, 1),
        };
        (Some(token), 1)
    }
}

/// The name under which a sign is known as a postfix function.
pub fn sign_name<'a>(lexeme: &Lexeme<'a>) -> &'a str {
    match (lexeme.sign, lexeme.text) {
        (Sign::Star, _) => "*",
        (Sign::Ring, _) => "°",
        (Sign::Prime, _) => "'",
        (Sign::Hash, _) | (Sign::Dagger, "♯" | "\\sharp") => "#",
        (Sign::Dagger, "\\dagger" | "\\dag") => "†",
        (Sign::Dagger, "\\ddagger") => "‡",
        (Sign::Dagger, "\\flat") => "♭",
        (Sign::Minus, _) => "-",
        (_, text) => text,
    }
}

fn connective_token(connective: Connective) -> Token {
    match connective {
        Connective::Not => Token::Not,
        Connective::And => Token::And,
        Connective::Implies => Token::Implies,
        Connective::Iff => Token::Iff,
        Connective::Falsum | Connective::Verum => Token::constant(Head::Connective(connective)),
        _ => Token::Or(Head::Connective(connective)),
    }
}
