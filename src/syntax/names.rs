//! What a word is: a function, a variable, a constant, or prose.

use std::borrow::Cow;
use std::iter::repeat_n;

use super::build::SUCCESSOR;
use super::commands::letter;
use super::{Lexeme, Notation, Operand, Sign, Token, fold_letters};
use crate::term::{Connective, Fixity, Head, Name, Variable, VariableKind};

/// A word with the index and primes that follow it.
#[derive(Clone, Copy)]
pub struct Spelled<'l, 'a> {
    lexemes: &'l [Lexeme<'a>],
}

/// All that the meaning of a word depends on in what comes after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Follower {
    bracket: Opener,
    is_number: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Opener {
    None,
    Attached,
    /// After one space in LaTeX, where a call could have it.
    Near,
    Apart,
}

impl Follower {
    #[inline]
    pub fn of(word: &Lexeme, next: Option<&Lexeme>, notation: &Notation) -> Follower {
        let opens = |next: &&Lexeme| match next.sign {
            Sign::OpenRound => true,
            Sign::OpenSquare => !notation.has_lists(),
            Sign::OpenBrace => next.in_maths,
            _ => false,
        };
        let bracket = next.filter(opens).map_or(Opener::None, |bracket| match bracket.gap {
            0 => Opener::Attached,
            1 if bracket.in_maths && word.in_maths => Opener::Near,
            _ => Opener::Apart,
        });
        let is_number = |next: &Lexeme| {
            matches!(next.sign, Sign::OpenRound | Sign::Number)
                || matches!(next.text, "n" | "k" | "m" | "S")
        };
        Follower { bracket, is_number: notation.successors && next.is_some_and(is_number) }
    }
}

fn is_index(lexeme: &Lexeme) -> bool {
    matches!(lexeme.sign, Sign::Word | Sign::Number)
}

/// The number of lexemes in the index or prime at the start of `lexemes`.
#[inline(always)]
fn mark(lexemes: &[Lexeme], notation: &Notation) -> Option<usize> {
    let (first, after) = lexemes.split_first().filter(|(first, _)| first.gap == 0)?;
    match (first.sign, after) {
        (Sign::Subscript | Sign::Number, _) => Some(1),
        (Sign::Underscore, [index, ..]) if is_index(index) && index.gap == 0 => Some(2),
        (Sign::Underscore, [open, rest @ ..]) if open.sign == Sign::OpenBrace => {
            let braced = rest.iter().take_while(|inner| is_index(inner)).count();
            (rest.get(braced)?.sign == Sign::CloseBrace).then_some(braced + 3)
        }
        // In "it's" and "l'atome" it is an apostrophe.
        (Sign::Prime, [word, ..]) if word.sign == Sign::Word && word.gap == 0 => None,
        (Sign::Prime, _) => notation.postfix("'").is_none().then_some(1),
        _ => None,
    }
}

impl<'l, 'a> Spelled<'l, 'a> {
    /// `lexemes` starts with a word.
    #[inline(always)]
    pub fn read(lexemes: &'l [Lexeme<'a>], notation: &Notation) -> Spelled<'l, 'a> {
        let mut length = 1;
        while let Some(more) = mark(&lexemes[length..], notation) {
            length += more;
        }
        Spelled { lexemes: &lexemes[..length] }
    }

    pub fn lexemes(self) -> &'l [Lexeme<'a>] {
        self.lexemes
    }

    /// The stem, the index and the primes, as [`Notation`] stores a name.
    pub fn key(self) -> Cow<'a, str> {
        self.parts().key
    }

    fn parts(self) -> Parts<'a> {
        let key = fold_letters(self.lexemes[0].text);
        let mut parts = Parts { stem_length: key.len(), key, primes: 0 };
        for mark in &self.lexemes[1..] {
            if is_index(mark) || mark.sign == Sign::Subscript {
                parts.key += fold_letters(mark.text);
            }
            parts.primes += usize::from(mark.sign == Sign::Prime);
        }
        (0..parts.primes).for_each(|_| parts.key.to_mut().push('\''));
        parts
    }

    #[inline(never)]
    pub fn token(self, follower: Follower, notation: &Notation) -> Token {
        self.parts().token(follower, notation)
    }
}

struct Parts<'a> {
    key: Cow<'a, str>,
    stem_length: usize,
    primes: usize,
}

impl Parts<'_> {
    fn stem(&self) -> &str {
        &self.key[..self.stem_length]
    }

    fn token(&self, follower: Follower, notation: &Notation) -> Token {
        let (key, is_one_letter) = (&*self.key, is_one_letter(self.stem()));
        let called = follower.bracket == Opener::Attached
            || follower.bracket == Opener::Near
                && (!is_one_letter || notation.exactly(key).is_some());
        // `F` is a formula although `f` is a function, but `v(p)` can only mean `V(p)`.
        let lenient = !notation.only_mathematics && (called || !is_one_letter);
        let head = if lenient { notation.in_any_case(key) } else { notation.exactly(key) };
        let head = head.or_else(|| if called { notation.exactly(letter(key)?) } else { None });
        if let Some(token) = head.and_then(|head| applied(head, called)) {
            return token;
        }
        if let Some(token) = built_in(key, follower, notation) {
            return token;
        }
        // Among numbers `n(n + 1)` is a product, but these letters are functions.
        let is_usual_function = || {
            notation.successors
                && matches!(key, "L" | "R" | "T" | "F" | "G")
                && !notation.only_mathematics
        };
        if called && (notation.formulas || is_usual_function()) {
            return near_miss(key, notation).map_or(Token::UnknownCall, Token::Call);
        }
        match self.variable(notation) {
            Some(operand) => Token::Operand(operand),
            None if called => near_miss(key, notation).map_or(Token::UnknownCall, Token::Call),
            None => Token::Word,
        }
    }

    fn variable(&self, notation: &Notation) -> Option<Operand> {
        let stem = match self.stem() {
            stem if is_one_letter(stem) => stem,
            "fi" | "Fi" if notation.formulas => "φ",
            stem => letter(stem).unwrap_or(stem),
        };
        let plural = || {
            stem.len() <= 3
                && matches!(
                    stem.trim_end_matches('s'),
                    "x" | "y" | "z" | "w" | "v" | "t" | "b" | "c"
                )
        };
        let known = || notation.variables.iter().any(|name| name.as_str() == stem);
        if !(is_one_letter(stem)
            || known()
            || notation.only_mathematics
            || (plural() && notation.has_lists()))
        {
            return None;
        }
        let name = self.name(stem)?;
        if notation.special_atoms.contains(&name) {
            return Some(Operand::Constant(Head::Atom(name)));
        }
        let variable = Variable { name, kind: VariableKind::Meta };
        let is_atom = notation.formulas && variable.is_named_like_an_atom();
        Some(Operand::Variable(if is_atom {
            variable.as_kind(VariableKind::Atom)
        } else {
            variable
        }))
    }

    /// The name as it is printed: an index is `₁` for a number, and `_i` for anything else.
    fn name(&self, stem: &str) -> Option<Name> {
        if self.key.len() == self.stem_length {
            return Name::new(stem);
        }
        let index = &self.key[self.stem_length..self.key.len() - self.primes];
        let is_number = index.bytes().all(|digit| digit.is_ascii_digit());
        let lowered = |sign: char| {
            let digit = sign.to_digit(10).filter(|_| is_number);
            digit.and_then(|digit| char::from_u32('₀' as u32 + digit)).unwrap_or(sign)
        };
        let index = (!is_number).then_some('_').into_iter().chain(index.chars().map(lowered));
        Name::of_letters(stem.chars().chain(index).chain(repeat_n('′', self.primes)))
    }
}

fn is_one_letter(text: &str) -> bool {
    // Each byte of a letter after its first starts with the bits 10.
    text.bytes().skip(1).all(|byte| byte >> 6 == 0b10)
}

fn applied(head: Head, called: bool) -> Option<Token> {
    let (Head::Function(symbol) | Head::Constructor(symbol)) = head else { return None };
    Some(match symbol.fixity {
        _ if symbol.arity == 0 => Token::constant(head),
        // `φ^d` names no function `d` by itself.
        Fixity::Postfix if !called && symbol.name.chars().nth(1).is_none() => return None,
        Fixity::Juxtaposed if symbol.arity > 1 => Token::Function(head),
        _ if called => Token::Call(head),
        _ => Token::Function(head),
    })
}

fn built_in(word: &str, follower: Follower, notation: &Notation) -> Option<Token> {
    let extreme = |head| match follower.bracket {
        Opener::None => Token::Function(head),
        _ => Token::Call(head),
    };
    Some(match word {
        "min" | "Min" | "MIN" | "mín" => extreme(Head::Min),
        "max" | "Max" | "MAX" | "máx" => extreme(Head::Max),
        "True" if !notation.formulas => Token::constant(Head::Truth(true)),
        "False" if !notation.formulas => Token::constant(Head::Truth(false)),
        "S" | "Succ" | "succ" | "suc" if follower.is_number => Token::Function(SUCCESSOR),
        "bot" if notation.formulas => Token::constant(Head::Connective(Connective::Falsum)),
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
