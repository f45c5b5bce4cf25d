//! What a word is: a function, a variable, a constant, or prose.

use std::borrow::Cow;

use super::build::SUCCESSOR;
use super::commands::letter;
use super::{Lexeme, Notation, Sign, Token, fold_letters};
use crate::term::{Connective, Fixity, Head, Name, Term, Variable, VariableKind};

/// A word with the index and primes that follow it.
pub struct Spelled<'a> {
    stem: Cow<'a, str>,
    index: String,
    primes: usize,
    in_maths: bool,
    /// The number of lexemes that spell it.
    pub length: usize,
}

impl<'a> Spelled<'a> {
    /// `lexemes` starts with a word.
    pub fn read(lexemes: &[Lexeme<'a>], notation: &Notation) -> Spelled<'a> {
        let mut spelled = Spelled {
            stem: fold_letters(lexemes[0].text),
            index: String::new(),
            primes: 0,
            in_maths: lexemes[0].in_maths,
            length: 1,
        };
        let is_index = |lexeme: &Lexeme| matches!(lexeme.sign, Sign::Word | Sign::Number);
        while let [next, after @ ..] = &lexemes[spelled.length..]
            && next.gap == 0
        {
            let braced = after.iter().skip(1).take_while(|inner| is_index(inner)).count();
            let (index, length) = match (next.sign, after) {
                (Sign::Subscript | Sign::Number, _) => (std::slice::from_ref(next), 1),
                (Sign::Underscore, [index, ..]) if is_index(index) && index.gap == 0 => {
                    (&after[..1], 2)
                }
                (Sign::Underscore, [open, rest @ ..])
                    if open.sign == Sign::OpenBrace
                        && rest.get(braced).is_some_and(|close| close.sign == Sign::CloseBrace) =>
                {
                    (&rest[..braced], braced + 3)
                }
                // In "it's" and "l'atome" it is an apostrophe.
                (Sign::Prime, [word, ..]) if word.sign == Sign::Word && word.gap == 0 => break,
                (Sign::Prime, _) if notation.postfix("'").is_none() => {
                    spelled.primes += 1;
                    (&after[..0], 1)
                }
                _ => break,
            };
            spelled.index.extend(index.iter().map(|part| fold_letters(part.text)));
            spelled.length += length;
        }
        spelled
    }

    /// The name as [`Notation`] stores it.
    pub fn key(&self) -> Cow<'_, str> {
        if self.index.is_empty() && self.primes == 0 {
            return Cow::Borrowed(&self.stem);
        }
        Cow::Owned([&*self.stem, &self.index, &"'".repeat(self.primes)].concat())
    }

    fn is_one_letter(&self) -> bool {
        self.stem.chars().nth(1).is_none()
    }

    /// `next` is the lexeme after the name.
    pub fn token(&self, next: Option<&Lexeme>, notation: &Notation) -> Token {
        let key = self.key();
        let bracket = next.filter(|next| match next.sign {
            Sign::OpenRound => true,
            Sign::OpenSquare => !notation.has_lists(),
            Sign::OpenBrace => next.in_maths,
            _ => false,
        });
        let called = bracket.is_some_and(|bracket| {
            bracket.gap == 0
                || bracket.gap == 1
                    && bracket.in_maths
                    && self.in_maths
                    && (!self.is_one_letter() || notation.exactly(&key).is_some())
        });
        // `F` is a formula although `f` is a function, but `v(p)` can only mean `V(p)`.
        let lenient = !notation.only_mathematics && (called || !self.is_one_letter());
        let head = if lenient { notation.in_any_case(&key) } else { notation.exactly(&key) };
        let head = head.or_else(|| notation.exactly(letter(&key)?).filter(|_| called));
        if let Some(token) = head.and_then(|head| applied(head, called)) {
            return token;
        }
        if let Some(token) = built_in(&key, bracket.is_some(), next, notation) {
            return token;
        }
        if called && notation.formulas {
            return near_miss(&key, notation).map_or(Token::UnknownCall, Token::Call);
        }
        match self.variable(notation) {
            Some(term) => Token::Operand(term),
            None if called => near_miss(&key, notation).map_or(Token::UnknownCall, Token::Call),
            None => Token::Word,
        }
    }

    fn variable(&self, notation: &Notation) -> Option<Term> {
        let stem = match &*self.stem {
            "fi" | "Fi" if notation.formulas => "φ",
            stem => letter(stem).unwrap_or(stem),
        };
        let one_letter = stem.chars().nth(1).is_none();
        let plural = || {
            stem.len() <= 3
                && matches!(
                    stem.trim_end_matches('s'),
                    "x" | "y" | "z" | "w" | "v" | "t" | "b" | "c"
                )
        };
        let known = || Name::new(stem).is_some_and(|name| notation.variables.contains(&name));
        if !(one_letter
            || known()
            || notation.only_mathematics
            || (plural() && notation.has_lists()))
        {
            return None;
        }
        let name = if self.index.is_empty() && self.primes == 0 {
            Name::new(stem)?
        } else {
            Name::new(&[stem, &lowered(&self.index), &"′".repeat(self.primes)].concat())?
        };
        if notation.special_atoms.contains(&name) {
            return Some(Term::constant(Head::Atom(name)));
        }
        let variable = Variable { name, kind: VariableKind::Meta };
        let is_atom = notation.formulas && variable.is_named_like_an_atom();
        Some(if is_atom { variable.as_kind(VariableKind::Atom) } else { variable }.into())
    }
}

/// An index as it is printed: `₁` for a number, `_i` for anything else.
fn lowered(index: &str) -> String {
    let digits = index.chars().map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?));
    digits.collect::<Option<String>>().unwrap_or_else(|| format!("_{index}"))
}

fn applied(head: Head, called: bool) -> Option<Token> {
    let (Head::Function(symbol) | Head::Constructor(symbol)) = head else { return None };
    Some(match symbol.fixity {
        _ if symbol.arity == 0 => Token::Operand(Term::constant(head)),
        // `φ^d` names no function `d` by itself.
        Fixity::Postfix if !called && symbol.name.chars().nth(1).is_none() => return None,
        Fixity::Juxtaposed if symbol.arity > 1 => Token::Function(head),
        _ if called => Token::Call(head),
        _ => Token::Function(head),
    })
}

fn built_in(
    word: &str,
    before_bracket: bool,
    next: Option<&Lexeme>,
    notation: &Notation,
) -> Option<Token> {
    let before_number = next.is_some_and(|next| {
        next.sign == Sign::OpenRound
            || next.sign == Sign::Number
            || matches!(next.text, "n" | "k" | "m" | "S")
    });
    let extreme = |head| if before_bracket { Token::Call(head) } else { Token::Function(head) };
    let constant = |head| Token::Operand(Term::constant(head));
    Some(match word {
        "min" | "Min" | "MIN" | "mín" => extreme(Head::Min),
        "max" | "Max" | "MAX" | "máx" => extreme(Head::Max),
        "True" if !notation.formulas => constant(Head::Truth(true)),
        "False" if !notation.formulas => constant(Head::Truth(false)),
        "S" | "Succ" | "succ" | "suc" if notation.successors && before_number => {
            Token::Function(SUCCESSOR)
        }
        "bot" if notation.formulas => constant(Head::Connective(Connective::Falsum)),
        _ => return None,
    })
}

/// The one function that a called name misspells or cuts short.
fn near_miss(word: &str, notation: &Notation) -> Option<Head> {
    if notation.only_mathematics || word.len() < 3 {
        return None;
    }
    let word = word.to_lowercase();
    let mut close = notation.names.iter().filter(|known| {
        let name = known.name.to_lowercase();
        let swapped = name.len() == word.len() && strsim::hamming(&name, &word) == Ok(2);
        name.starts_with(&word)
            || (name.len() >= 5 || swapped) && strsim::osa_distance(&name, &word) == 1
    });
    close.next().filter(|_| close.next().is_none()).map(|known| known.head)
}
