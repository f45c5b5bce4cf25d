//! What a word is: a function, a variable, a constant, or prose.

use std::borrow::Cow;
use std::iter::repeat_n;

use super::build::SUCCESSOR;
use super::commands::letter;
use super::{Lexeme, Notation, Operand, Sign, Token, fold_letters};
use crate::term::{Connective, Fixity, Head, Name, Variable, VariableKind};

/// A word with the index and primes that follow it.
pub struct Spelled<'a> {
    /// The stem, the index and the primes, as [`Notation`] stores a name.
    key: Cow<'a, str>,
    stem_length: usize,
    primes: usize,
    in_maths: bool,
    /// The number of lexemes that spell it.
    pub length: usize,
}

impl<'a> Spelled<'a> {
    /// `lexemes` starts with a word.
    #[inline]
    pub fn read(lexemes: &[Lexeme<'a>], notation: &Notation) -> Spelled<'a> {
        let Lexeme { text, in_maths, .. } = lexemes[0];
        let key = fold_letters(text);
        let mut spelled = Spelled { stem_length: key.len(), key, primes: 0, in_maths, length: 1 };
        let goes_on = |next: &Lexeme| {
            matches!(next.sign, Sign::Subscript | Sign::Number | Sign::Underscore | Sign::Prime)
        };
        if lexemes.get(1).is_some_and(goes_on) {
            spelled.read_marks(lexemes, notation);
        }
        spelled
    }

    fn read_marks(&mut self, lexemes: &[Lexeme], notation: &Notation) {
        /// Room for an index, which saves a second allocation.
        const ROOM: usize = 8;
        let mut key = String::with_capacity(self.key.len() + ROOM);
        key.push_str(&self.key);
        let is_index = |lexeme: &Lexeme| matches!(lexeme.sign, Sign::Word | Sign::Number);
        while let [next, after @ ..] = &lexemes[self.length..]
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
                    self.primes += 1;
                    (&after[..0], 1)
                }
                _ => break,
            };
            key.extend(index.iter().map(|part| fold_letters(part.text)));
            self.length += length;
        }
        key.extend(repeat_n('\'', self.primes));
        self.key = Cow::Owned(key);
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    fn stem(&self) -> &str {
        &self.key[..self.stem_length]
    }

    /// `next` is the lexeme after the name.
    pub fn token(&self, next: Option<&Lexeme>, notation: &Notation) -> Token {
        let (key, is_one_letter) = (&*self.key, is_one_letter(self.stem()));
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
                    && (!is_one_letter || notation.exactly(key).is_some())
        });
        // `F` is a formula although `f` is a function, but `v(p)` can only mean `V(p)`.
        let lenient = !notation.only_mathematics && (called || !is_one_letter);
        let head = if lenient { notation.in_any_case(key) } else { notation.exactly(key) };
        let head = head.or_else(|| if called { notation.exactly(letter(key)?) } else { None });
        if let Some(token) = head.and_then(|head| applied(head, called)) {
            return token;
        }
        if let Some(token) = built_in(key, bracket.is_some(), next, notation) {
            return token;
        }
        if called && notation.formulas {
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

fn built_in(
    word: &str,
    before_bracket: bool,
    next: Option<&Lexeme>,
    notation: &Notation,
) -> Option<Token> {
    let before_number = || {
        next.is_some_and(|next| {
            next.sign == Sign::OpenRound
                || next.sign == Sign::Number
                || matches!(next.text, "n" | "k" | "m" | "S")
        })
    };
    let extreme = |head| if before_bracket { Token::Call(head) } else { Token::Function(head) };
    Some(match word {
        "min" | "Min" | "MIN" | "mín" => extreme(Head::Min),
        "max" | "Max" | "MAX" | "máx" => extreme(Head::Max),
        "True" if !notation.formulas => Token::constant(Head::Truth(true)),
        "False" if !notation.formulas => Token::constant(Head::Truth(false)),
        "S" | "Succ" | "succ" | "suc" if notation.successors && before_number() => {
            Token::Function(SUCCESSOR)
        }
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
