//! Groups tokens into terms, known phrases and the punctuation between them.

use std::cell::OnceCell;
use std::ops::Range;

use super::expressions::{Expressions, Parsed};
use super::extent::{Scanner, group};
use super::said::{Phrase, Said};
use super::vocabulary::Vocabulary;
use crate::exercise::{Exercise, Meaning, Sort};
use crate::syntax::{Bracket, Layout, Link, Notation, Placed, Token, parse};
use crate::term::{Connective, Head, Term};

pub fn phrases(
    tokens: &[Placed],
    exercise: &Exercise,
    (notation, parsed): (&Notation, Option<&Expressions>),
    vocabulary: &Vocabulary,
) -> Vec<Said> {
    let scanner = Scanner { tokens, notation, arrows_connect: OnceCell::new() };
    let mut reader = Phraser {
        scanner,
        exercise,
        vocabulary,
        parsed,
        said: Vec::with_capacity(tokens.len() * 2 / 3),
        open_remarks: 0,
    };
    let mut at = 0;
    while at < tokens.len() {
        // A third of all phrases are layout, which needs no thought.
        if let Token::Layout(layout) = tokens[at].token {
            if matches!(layout, Layout::Paragraph | Layout::Item | Layout::Heading) {
                reader.open_remarks = 0;
            }
            at = reader.say(Phrase::Layout(layout), at..at + 1, false);
        } else {
            at = reader.next(at);
        }
    }
    reader.said
}

/// The word before the bracket in "case(1)" or "IH(φ)" is no function.
pub fn mend_calls(tokens: &mut [Placed], vocabulary: &Vocabulary) {
    use Meaning::{Base, Because, Case, Definition, Hypothesis, Plain, Step};
    let usual = [Hypothesis, Case, Definition, Because, Plain, Base, Step];
    for Placed { token, text, .. } in tokens {
        if *token == Token::UnknownCall
            && text.len() > 1
            && vocabulary.meanings_of(text).has_any(&usual)
        {
            *token = Token::Word;
        }
    }
}

pub struct Phraser<'s, 'a> {
    pub scanner: Scanner<'s, 'a>,
    pub exercise: &'s Exercise,
    pub vocabulary: &'s Vocabulary,
    /// `None` in a notation of the student's own.
    parsed: Option<&'s Expressions>,
    said: Vec<Said>,
    open_remarks: usize,
}

impl<'a> Phraser<'_, 'a> {
    pub fn token(&self, at: usize) -> Option<&Token> {
        self.scanner.tokens.get(at).map(|placed| &placed.token)
    }

    /// The latest phrases, without the delimiters of mathematics.
    pub fn recent(&self) -> impl Iterator<Item = &Said> {
        self.said.iter().rev().take(12).filter(|said| {
            !matches!(said.phrase, Phrase::Layout(Layout::Delimiter | Layout::Emphasis))
        })
    }

    pub fn starts_line(&self) -> bool {
        self.recent().next().is_none_or(
            |said| matches!(said.phrase, Phrase::Layout(layout) if layout != Layout::Column),
        )
    }

    /// Adds `phrase` for the `tokens`, and returns the position after them. A phrase is slow to
    /// move, so this is called where it is made.
    #[inline(always)]
    pub fn say(&mut self, phrase: Phrase, tokens: Range<usize>, is_quantity: bool) -> usize {
        let (first, last) =
            (&self.scanner.tokens[tokens.start], &self.scanner.tokens[tokens.end - 1]);
        let is_worded = matches!(phrase, Phrase::Words(_));
        let capital = (is_worded || matches!(phrase, Phrase::Link(_)))
            && first.text.starts_with(char::is_uppercase);
        let (span, apart) = (first.span.to(last.span), first.gap >= 2);
        self.said.push(Said { phrase, span, apart, capital, is_worded, is_quantity });
        tokens.end
    }

    /// Adds the phrase at `at`, if it is worth one, and returns the position after it.
    fn next(&mut self, at: usize) -> usize {
        let placed = &self.scanner.tokens[at];
        if placed.token.starts_operand() || matches!(placed.token, Token::Minus) {
            if let Some((phrase, end)) = self.not_an_expression(at) {
                return phrase.map_or(end, |phrase| self.say(phrase, at..end, false));
            }
            if self.scanner.starts_expression(at) {
                return self.expression(at);
            }
        }
        let phrase = match &placed.token {
            Token::Word => return self.words(at),
            Token::Function(Head::Function(symbol))
            | Token::Postfix(symbol)
            | Token::Infix(Head::Function(symbol)) => Phrase::Function(*symbol),
            Token::Implies | Token::Iff
                if self.scanner.starts_expression(self.scanner.past_layout(at + 1))
                    && !self.after_word() =>
            {
                Phrase::Link(if placed.token == Token::Iff { Link::Iff } else { Link::Implies })
            }
            Token::Arrow(link) if self.names_a_connective(at) => {
                Phrase::Sign(Head::Connective(if *link == Link::Iff {
                    Connective::Iff
                } else {
                    Connective::Implies
                }))
            }
            Token::Comment if placed.text == "|" && self.is_among_connectives(at) => {
                Phrase::Sign(Head::Connective(Connective::Or))
            }
            Token::Not => Phrase::Sign(Head::Connective(Connective::Not)),
            Token::And => Phrase::Sign(Head::Connective(Connective::And)),
            Token::Implies => Phrase::Sign(Head::Connective(Connective::Implies)),
            Token::Iff => Phrase::Sign(Head::Connective(Connective::Iff)),
            Token::Or(head) | Token::Infix(head) | Token::Function(head @ Head::Constructor(_)) => {
                Phrase::Sign(*head)
            }
            Token::Relation(relation) => {
                return self.say(Phrase::Relation(*relation), at..at + 1, false);
            }
            Token::Arrow(link) => Phrase::Link(*link),
            Token::Open(bracket) => {
                self.open_remarks += 1;
                Phrase::Open(*bracket)
            }
            Token::Close(_) if self.open_remarks > 0 => {
                self.open_remarks -= 1;
                Phrase::Close
            }
            Token::ForAll => Phrase::Words(Meaning::All.into()),
            Token::Tick => Phrase::Words(Meaning::Plain.into()),
            Token::Denies => Phrase::Denies,
            Token::Member => Phrase::Member,
            Token::Comma | Token::Semicolon => Phrase::Comma,
            Token::Colon => Phrase::Colon,
            Token::Stop => Phrase::Stop,
            Token::Dots | Token::Question => Phrase::Dots,
            Token::Comment | Token::Minus => Phrase::Comment,
            Token::Times(Head::Divide) if placed.gap > 0 && self.scanner.notation.formulas => {
                Phrase::Comma
            }
            // What follows a stray operator or sign must not pass for a whole side.
            Token::Plus(_) | Token::Times(_) | Token::Caret | Token::Unknown
                if self.scanner.starts_expression(at + 1)
                    && (placed.token != Token::Unknown || self.scanner.tokens[at + 1].gap == 0) =>
            {
                return self.expression(at);
            }
            Token::Unknown
                if self
                    .recent()
                    .next()
                    .is_some_and(|said| matches!(said.phrase, Phrase::Relation(_))) =>
            {
                return self.expression(at);
            }
            _ => return at + 1,
        };
        self.say(phrase, at..at + 1, false)
    }

    fn after_word(&self) -> bool {
        self.recent().next().is_some_and(|said| {
            said.meanings().has_any(&[Meaning::Case, Meaning::Plain, Meaning::Is])
        })
    }

    fn names_a_connective(&self, at: usize) -> bool {
        let in_list = self.recent().take(2).any(|said| {
            matches!(said.phrase, Phrase::Sign(_)) || said.meanings().has(Meaning::Case)
        });
        let next = self.token(self.scanner.past_layout(at + 1));
        self.scanner.notation.formulas
            && (in_list || matches!(next, Some(Token::Colon | Token::Comma | Token::Stop)))
    }

    /// Whether token `at` is in a list such as "& or |".
    fn is_among_connectives(&self, at: usize) -> bool {
        let is_sign = |said: &Said| matches!(said.phrase, Phrase::Sign(Head::Connective(_)));
        let joins = |said: &Said| said.phrase == Phrase::Comma || said.is_worded;
        self.recent().next().is_some_and(joins) && self.recent().nth(1).is_some_and(is_sign)
            || matches!(self.token(at + 1), Some(Token::Word | Token::Comma))
                && matches!(self.token(at + 2), Some(Token::And | Token::Implies))
    }

    /// Things that look like the start of an expression, and are none.
    fn not_an_expression(&mut self, at: usize) -> Option<(Option<Phrase>, usize)> {
        let tokens = self.scanner.tokens;
        let placed = &tokens[at];
        let after = |meanings: &[Meaning]| {
            self.recent()
                .find(|said| !said.meanings().has(Meaning::Plain))
                .is_some_and(|said| said.meanings().has_any(meanings))
        };
        match (&placed.token, self.token(at + 1), self.token(at + 2)) {
            // "Case 2"
            (Token::Number(_), next, _)
                if !placed.in_maths
                    && !self.counts()
                    && after(&[Meaning::Case, Meaning::Step, Meaning::Base])
                    && matches!(self.said.last()?.phrase, Phrase::Words(_))
                    && !next.is_some_and(|next| {
                        matches!(next, Token::Relation(_) | Token::Times(_))
                    }) =>
            {
                Some((None, at + 1))
            }
            // "by the definition of len len(p) = 1"
            (
                Token::Function(Head::Function(symbol)),
                Some(Token::Function(_) | Token::Call(_) | Token::Number(_)),
                _,
            ) if after(&[Meaning::Definition]) => Some((Some(Phrase::Function(*symbol)), at + 1)),
            // "By (†)" cites a marked line, as "by (1)" does a numbered one.
            (Token::Open(_), Some(mark), Some(Token::Close(_)))
                if matches!(
                    tokens[at + 1].text,
                    "†" | "‡" | "★" | "⋆" | "*" | "\\dagger" | "\\star"
                ) && !matches!(mark, Token::Postfix(_))
                    && after(&[Meaning::Because]) =>
            {
                Some((Some(Phrase::Term(Term::Number(1))), at + 3))
            }
            // "&, v or ->"
            (Token::Operand(_), next, _)
                if placed.text == "v"
                    && !next.is_some_and(Token::is_operator)
                    && self.is_among_connectives(at) =>
            {
                Some((Some(Phrase::Sign(Head::Connective(Connective::Or))), at + 1))
            }
            // "(H)" and "(T)"
            (Token::Open(_), Some(Token::Operand(_)), Some(Token::Close(_)))
                if tokens[at + 1].text.starts_with(|first: char| first.is_ascii_uppercase()) =>
            {
                let meanings = self.vocabulary.meanings_of(tokens[at + 1].text);
                let label = [
                    (Meaning::HypothesisLabel, Meaning::Hypothesis),
                    (Meaning::GoalLabel, Meaning::Goal),
                ]
                .into_iter()
                .find(|(short, _)| meanings.has(*short))?;
                Some((Some(Phrase::Words(label.1.into())), at + 3))
            }
            (Token::Operand(_), Some(Token::Colon | Token::Close(_)), _)
                if matches!(placed.text, "H" | "T") && self.starts_line() =>
            {
                Some((
                    Some(Phrase::Words(
                        if placed.text == "H" { Meaning::Hypothesis } else { Meaning::Goal }.into(),
                    )),
                    at + 1,
                ))
            }
            (Token::UnknownCall | Token::Operand(_), Some(Token::Open(_)), _)
                if tokens[at + 1].gap == 0 =>
            {
                self.property(at)
            }
            _ => None,
        }
    }

    fn counts(&self) -> bool {
        self.exercise.theorem().is_some_and(|theorem| theorem.sort == Sort::Number)
    }

    /// `P(φ)`, where P is no function and the whole is no operand.
    fn property(&self, at: usize) -> Option<(Option<Phrase>, usize)> {
        let tokens = self.scanner.tokens;
        let name = tokens[at].text;
        let end = group(tokens, at + 1).filter(|group| !group.is_remark)?.end;
        let is_operand = self.token(end).is_some_and(|next| {
            matches!(next, Token::Plus(_) | Token::Minus | Token::Times(_) | Token::Caret)
        }) || self
            .recent()
            .next()
            .is_some_and(|said| matches!(said.phrase, Phrase::Relation(_)));
        if !name.starts_with(char::is_uppercase) || name.chars().count() > 1 || is_operand {
            return None;
        }
        let term = parse(&tokens[at + 1..end], self.scanner.notation).ok()?;
        // In `P(φ) := a ≤ b` the first relation defines.
        let Some(Token::Relation(_)) = self.token(end) else {
            return Some((Some(Phrase::Property(term)), end));
        };
        let side = self.scanner.end_of_expression(end + 1, false, true);
        let defines = term.as_metavariable().is_some()
            && (matches!(self.token(side), Some(Token::Relation(_)))
                || !self.scanner.starts_expression(end + 1));
        defines.then_some((Some(Phrase::Property(term)), end + 1))
    }

    fn expression(&mut self, at: usize) -> usize {
        let after_relation =
            self.recent().next().is_some_and(|said| matches!(said.phrase, Phrase::Relation(_)));
        let end = self.scanner.end_of_expression(at, self.open_remarks > 0, after_relation);
        let tokens = &self.scanner.tokens[at..end];
        let notation = self.scanner.notation;
        let parsed = match self.parsed {
            Some(known) => known.parse(tokens, notation, |term| self.exercise.is_quantity(term)),
            None => parse(tokens, notation).map(|term| Parsed { term, is_quantity: false }),
        };
        let phrase = match parsed {
            Ok(Parsed { term, is_quantity }) => {
                return self.say(Phrase::Term(term), at..end, is_quantity);
            }
            // `{∨, →}` and `(φ, ψ)` are lists in the prose.
            Err(_)
                if matches!(tokens[0].token, Token::Open(_))
                    && !after_relation
                    && !tokens.iter().any(|placed| {
                        matches!(
                            placed.token,
                            Token::Call(_) | Token::Function(_) | Token::Postfix(_)
                        )
                    })
                    && !matches!(self.token(end), Some(Token::Relation(_))) =>
            {
                self.open_remarks += 1;
                return self.say(Phrase::Open(Bracket::Round), at..at + 1, false);
            }
            Err(problem) => self.mend(tokens).unwrap_or(Phrase::Unread(problem.cause.into())),
        };
        self.say(phrase, at..end, false)
    }

    /// Reads an expression with an operator repeated over a line break, or with one bracket too few
    /// or too many.
    fn mend(&self, tokens: &[Placed<'a>]) -> Option<Phrase> {
        let mut tokens = tokens.to_vec();
        let had_break = tokens.iter().any(|placed| placed.token == Token::Layout(Layout::Line));
        tokens.retain(|placed| !matches!(placed.token, Token::Layout(_)));
        tokens.dedup_by(|second, first| {
            had_break && first.token.is_operator() && first.token == second.token
        });
        let mut depth = 0;
        let surplus = tokens.iter().position(|placed| {
            depth += i32::from(matches!(placed.token, Token::Open(_)))
                - i32::from(matches!(placed.token, Token::Close(_)));
            depth < 0
        });
        match surplus {
            Some(at) => drop(tokens.remove(at)),
            None if depth == 1 => {
                tokens.push(Placed { token: Token::Close(Bracket::Round), ..*tokens.last()? })
            }
            None => return parse(&tokens, self.scanner.notation).ok().map(Phrase::Term),
        }
        parse(&tokens, self.scanner.notation).ok().map(Phrase::Mended)
    }
}
