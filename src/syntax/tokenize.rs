//! Settles what each sign means from the exercise and from its neighbours.
//!
//! `*` is a postfix function, a product or a connective; `&` aligns or conjoins; `[` groups,
//! lists or substitutes. Prose passes through as words.

use super::names::Spelled;
use super::{Bracket, Layout, Lexeme, Link, Notation, Placed, Sign, Token, fold_letters};
use crate::term::{Connective, Head, Relation, Term};

pub fn tokenize<'a>(lexemes: &[Lexeme<'a>], notation: &Notation) -> Vec<Placed<'a>> {
    let mut tokenizer = Tokenizer {
        notation,
        tokens: Vec::with_capacity(lexemes.len()),
        open: Vec::new(),
        conditions: 0,
    };
    let mut rest = lexemes;
    while let Some(first) = rest.first() {
        let (token, length) = tokenizer.next(rest);
        let length = length.min(rest.len());
        if let Some(token) = token {
            tokenizer.push(token, first, &rest[length - 1]);
        }
        rest = &rest[length..];
    }
    tokenizer.tokens
}

struct Opened {
    bracket: Bracket,
    /// It holds a function's argument, where there is no prose.
    is_argument: bool,
}

struct Tokenizer<'n, 'a> {
    notation: &'n Notation,
    tokens: Vec<Placed<'a>>,
    open: Vec<Opened>,
    /// Each `if` that still waits for its `else`.
    conditions: usize,
}

fn line<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> impl Iterator<Item = &'l Lexeme<'a>> {
    const LOOKAHEAD: usize = 200;
    let ends = |sign| matches!(sign, Sign::Layout(Layout::Line | Layout::Paragraph));
    lexemes.iter().take(LOOKAHEAD).take_while(move |lexeme| !ends(lexeme.sign))
}

impl<'a> Tokenizer<'_, 'a> {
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

    fn previous(&self) -> Option<&Token> {
        self.tokens.last().map(|placed| &placed.token)
    }

    fn after_operand(&self) -> bool {
        self.previous().is_some_and(Token::ends_operand)
    }

    fn in_argument(&self) -> bool {
        self.open.iter().rev().take(8).any(|opened| opened.is_argument)
    }

    fn starts_operand(&self, lexemes: &[Lexeme]) -> bool {
        lexemes.first().is_some_and(|first| match first.sign {
            Sign::Word => {
                let spelled = Spelled::read(lexemes, self.notation);
                spelled.token(lexemes.get(spelled.length), self.notation) != Token::Word
                    && !(self.notation.formulas
                        && matches!(first.text, "v" | "V" | "o" | "y" | "e")
                        && first.gap > 0
                        && lexemes.get(1).is_some_and(|next| next.gap > 0))
                    || (first.text == "not" && self.in_argument())
            }
            // A bracket with a word of prose in it is a justification.
            Sign::OpenRound | Sign::OpenSquare | Sign::OpenBrace => {
                let inner = lexemes.iter().position(|inner| inner.sign != first.sign).unwrap_or(0);
                inner > 0
                    && inner < 8
                    && lexemes.get(inner).is_some_and(|inner| inner.sign != Sign::Word)
                    || inner > 0 && inner < 8 && self.starts_operand(&lexemes[inner..])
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

    fn between_operands(&self, after: &[Lexeme]) -> bool {
        self.after_operand() && self.starts_operand(after)
    }

    /// Whether the operand that has just ended is a formula rather than a number.
    fn after_formula(&self) -> bool {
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

    /// The next token, if the lexemes start with one, and how many of them it takes.
    fn next(&mut self, lexemes: &[Lexeme<'a>]) -> (Option<Token>, usize) {
        let (first, after) = (&lexemes[0], &lexemes[1..]);
        let notation = self.notation;
        let token = match first.sign {
            Sign::Word => return self.word(lexemes),
            Sign::Number => return self.number(first),
            Sign::Decimal => return self.decimal(first),
            Sign::Superscript => return self.superscript(first),
            Sign::Star => return self.star(first, after),
            Sign::Caret | Sign::Underscore => return self.script(first, after),
            Sign::OpenRound | Sign::OpenSquare | Sign::OpenBrace | Sign::OpenSet => {
                return self.open(first, after);
            }
            Sign::OpenNote => self.opened(Bracket::Note),
            Sign::OpenBraceNote => self.opened(Bracket::BraceNote),
            Sign::CloseRound
            | Sign::CloseSquare
            | Sign::CloseBrace
            | Sign::CloseSet
            | Sign::CloseNote => self.close(),
            Sign::Layout(layout) => {
                if layout != Layout::Delimiter && (layout != Layout::Line || !first.in_maths) {
                    self.open.clear();
                }
                Token::Layout(layout)
            }
            Sign::Relation(relation) => {
                // An argument that is still open here lacks its bracket.
                self.open.iter_mut().for_each(|opened| opened.is_argument = false);
                Token::Relation(relation)
            }
            Sign::Defines => Token::Relation(Relation::Equal),
            Sign::Connective(connective) => connective_token(connective),
            Sign::Arrow(Link::Implies) if self.in_argument() => Token::Implies,
            Sign::Arrow(Link::Iff) if self.in_argument() => Token::Iff,
            Sign::Arrow(link) => Token::Arrow(link),
            Sign::Generic => Token::Or(Head::Generic),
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
            Sign::Plus => Token::Plus(Head::Add),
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
            Sign::Union => Token::Plus(Head::Union),
            Sign::Intersection => Token::Times(Head::Intersection),
            Sign::Backslash if notation.sets && self.between_operands(after) => {
                Token::Plus(Head::Difference)
            }
            Sign::Backslash | Sign::Quote | Sign::Break | Sign::Command => return (None, 1),
            Sign::EmptySet => Token::Operand(Term::constant(Head::Set)),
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
            Sign::Colon => match notation.exactly(":") {
                Some(cons) if self.is_cons(first, after) => Token::Infix(cons),
                _ => Token::Colon,
            },
            Sign::Stop => self.stop(first, after),
            Sign::Question => Token::Question,
            Sign::Tick => Token::Tick,
            Sign::Subscript | Sign::Unknown => Token::Unknown,
        };
        (Some(token), 1)
    }

    /// A teacher's clause about formulas is read before anyone knows that it is about formulas.
    fn in_formula_clause(&self) -> bool {
        self.notation.only_mathematics && !self.notation.has_lists()
    }

    fn negates(&self, after: &[Lexeme]) -> bool {
        let next_is_number = after.first().is_some_and(|next| next.sign == Sign::Number);
        let in_prose =
            self.previous() == Some(&Token::Word) && after.first().is_some_and(|next| next.gap > 0);
        (!self.after_operand() && !in_prose && !next_is_number)
            && self.starts_operand(after)
            && !(after[0].in_maths && after[0].sign == Sign::Word && !self.in_argument())
    }

    /// "the & case", or "&:" as a label.
    fn is_named_in_prose(&self, sign: &Lexeme, after: &[Lexeme]) -> bool {
        let next = after.first().map(|next| next.sign);
        let after_word = matches!(self.previous(), Some(Token::Word | Token::Comma));
        !sign.in_maths
            && (next == Some(Sign::Colon)
                || after_word
                    && matches!(next, Some(Sign::Word | Sign::Comma | Sign::Stop))
                    && !self.starts_operand(after))
    }

    fn is_hyphen(&self, sign: &Lexeme, after: &[Lexeme]) -> bool {
        let next_is_word =
            after.first().is_some_and(|next| next.sign == Sign::Word && next.gap == 0);
        sign.gap == 0
            && (self.previous() == Some(&Token::Word)
                || next_is_word && !self.starts_operand(after))
    }

    fn is_dash(&self, sign: &Lexeme, after: &[Lexeme]) -> bool {
        let next_is_word = after.first().is_some_and(|next| next.sign == Sign::Word);
        !sign.in_maths
            && after.first().is_some_and(|next| next.gap > 0)
            && (next_is_word && !self.starts_operand(after)
                || self.previous() == Some(&Token::Word))
    }

    fn is_cons(&self, colon: &Lexeme, after: &[Lexeme]) -> bool {
        let evenly_spaced = after.first().is_some_and(|next| (next.gap > 0) == (colon.gap > 0));
        self.between_operands(after) && (evenly_spaced || colon.in_maths)
    }

    fn stop(&self, stop: &Lexeme, after: &[Lexeme]) -> Token {
        let tight = stop.gap == 0 && after.first().is_some_and(|next| next.gap == 0);
        match self.previous() {
            _ if !self.between_operands(after) => Token::Stop,
            Some(Token::Number(_)) if tight || stop.gap > 0 => Token::Times(Head::Multiply),
            _ if self.notation.has_lists() && !self.open.is_empty() => Token::Or(Head::Compose),
            _ => Token::Stop,
        }
    }

    fn bar(&mut self, bar: &Lexeme, after: &[Lexeme]) -> Token {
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
            Token::Comment
        }
    }

    fn word(&mut self, lexemes: &[Lexeme<'a>]) -> (Option<Token>, usize) {
        let first = &lexemes[0];
        let spelled = Spelled::read(lexemes, self.notation);
        let after = &lexemes[spelled.length..];
        if let Some(token) = self.operator_word(first, after).filter(|_| spelled.length == 1) {
            return (Some(token), 1);
        }
        let token = match spelled.token(after.first(), self.notation) {
            Token::Operand(_) if spelled.length == 1 && self.is_prose_letter(first, after) => {
                Token::Word
            }
            Token::UnknownCall if !first.in_maths && !self.starts_operand(after) => Token::Word,
            Token::Word if first.in_maths && self.in_argument() => Token::Unknown,
            token => token,
        };
        (Some(token), spelled.length)
    }

    /// Words that act as signs, but only where prose cannot be meant.
    fn operator_word(&mut self, word: &Lexeme, after: &[Lexeme]) -> Option<Token> {
        let connects = |this: &Self| this.between_operands(after) && this.after_formula();
        let inside = |this: &Self| this.in_argument() && connects(this);
        let at_line_end = after.first().is_some_and(|next| next.sign == Sign::Layout(Layout::Line));
        let spaced =
            word.gap > 0 && (at_line_end || after.first().is_some_and(|next| next.gap > 0));
        match word.text {
            "v" | "V" if spaced && connects(self) => Some(connective_token(Connective::Or)),
            "U" | "u" if spaced && self.notation.sets && self.between_operands(after) => {
                Some(Token::Plus(Head::Union))
            }
            "o" | "op" if inside(self) => Some(Token::Or(Head::Generic)),
            "and" | "AND" if inside(self) => Some(Token::And),
            "or" | "OR" if inside(self) => Some(connective_token(Connective::Or)),
            "implies" if inside(self) => Some(Token::Implies),
            "xor" | "XOR" if connects(self) => Some(connective_token(Connective::Xor)),
            "not" | "NOT" if self.in_argument() && self.starts_operand(after) => Some(Token::Not),
            "plus" if self.between_operands(after) => Some(Token::Plus(Head::Add)),
            "minus" if self.between_operands(after) => Some(Token::Minus),
            "times" if self.between_operands(after) => Some(Token::Times(Head::Multiply)),
            "x" if spaced
                && self.notation.formulas
                && matches!(self.previous(), Some(Token::Number(_)))
                && (self.starts_operand(after) || at_line_end) =>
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
    fn is_prose_letter(&self, letter: &Lexeme, after: &[Lexeme]) -> bool {
        if letter.in_maths || self.notation.only_mathematics || self.in_argument() {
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
        let is_applied = run.any(|token| matches!(token, Token::Function(_)) || matches!(token, Token::Operand(term) if term.as_variable().is_some_and(|one| matches!(one.letter(), 'f' | 'g' | 'p'))));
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

    fn number(&mut self, number: &Lexeme<'a>) -> (Option<Token>, usize) {
        let digits = fold_letters(number.text);
        // `\frac12`
        if let (Some(Token::Fraction), [top, bottom]) = (self.previous(), digits.as_bytes()) {
            self.push(Token::Number(i64::from(top - b'0')), number, number);
            return (Some(Token::Number(i64::from(bottom - b'0'))), 1);
        }
        (Some(digits.parse().map_or(Token::Unknown, Token::Number)), 1)
    }

    fn decimal(&mut self, number: &Lexeme<'a>) -> (Option<Token>, usize) {
        let places = number.text.split('.').nth(1).map_or(0, str::len);
        let fraction = || {
            let numerator = number.text.replace('.', "").parse().ok()?;
            let denominator = 10i64.checked_pow(u32::try_from(places).ok()?)?;
            Some(Term::binary(Head::Divide, Term::Number(numerator), Term::Number(denominator)))
        };
        (Some(fraction().map_or(Token::Unknown, Token::Operand)), 1)
    }

    /// `2ⁿ⁺¹` becomes `2^(n+1)`.
    fn superscript(&mut self, raised: &Lexeme<'a>) -> (Option<Token>, usize) {
        let plain = fold_letters(raised.text);
        if let Some(symbol) = self.notation.postfix(&plain) {
            return (Some(Token::Postfix(symbol)), 1);
        }
        let exponent =
            super::parse(&tokenize(&super::Lexer::all(&plain), self.notation), self.notation);
        self.push(Token::Caret, raised, raised);
        (Some(exponent.map_or(Token::Unknown, Token::Operand)), 1)
    }

    fn star(&mut self, star: &Lexeme, after: &[Lexeme]) -> (Option<Token>, usize) {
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
    fn script(&mut self, sign: &Lexeme<'a>, after: &[Lexeme<'a>]) -> (Option<Token>, usize) {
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
        let symbols: Option<Vec<_>> =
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

    fn open(&mut self, open: &Lexeme<'a>, after: &[Lexeme]) -> (Option<Token>, usize) {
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

    fn opened(&mut self, bracket: Bracket) -> Token {
        self.open.push(Opened { bracket, is_argument: false });
        Token::Open(bracket)
    }

    /// Any closer closes the innermost bracket, so that `(a]` still reads.
    fn close(&mut self) -> Token {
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
    matches!(&after[..inside], [first, .., slash, atom]
        if slash.sign == Sign::Slash && atom.sign == Sign::Word && atom.text.len() <= 2
            && !(first.sign == Sign::Word && first.text.len() > 2 && super::commands::letter(first.text).is_none()))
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
        Connective::Falsum | Connective::Verum => {
            Token::Operand(Term::constant(Head::Connective(connective)))
        }
        _ => Token::Or(Head::Connective(connective)),
    }
}
