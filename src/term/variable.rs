//! Variables and their names.

use std::fmt;
use std::hash::{Hash, Hasher};

/// A short name such as `φ₁` or `xs`, kept inline so that a variable is copied and never allocated.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name([u8; Name::CAPACITY]);

impl Name {
    const CAPACITY: usize = 14;

    /// `None` for text too long to be a variable.
    #[inline]
    pub const fn new(text: &str) -> Option<Name> {
        let mut bytes = [0; Name::CAPACITY];
        let Some((start, _)) = bytes.split_at_mut_checked(text.len()) else { return None };
        start.copy_from_slice(text.as_bytes());
        Some(Name(bytes))
    }

    /// `None` for text too long to be a variable.
    pub fn of_letters(letters: impl Iterator<Item = char>) -> Option<Name> {
        let (mut bytes, mut length) = ([0; Name::CAPACITY], 0);
        for letter in letters {
            length += letter.encode_utf8(bytes.get_mut(length..length + letter.len_utf8())?).len();
        }
        Some(Name(bytes))
    }

    /// The `i` of `φ_i`. An index that is a number is written as in `φ₁`, and is not meant.
    pub fn index(&self) -> Option<&str> {
        let mark = self.0.iter().position(|byte| *byte == b'_')?;
        self.as_str().get(mark + 1..)
    }

    pub fn as_str(&self) -> &str {
        let length = self.0.iter().position(|byte| *byte == 0).unwrap_or(Name::CAPACITY);
        std::str::from_utf8(&self.0[..length]).unwrap_or_default()
    }
}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let mut bytes = [0; 16];
        bytes[..Name::CAPACITY].copy_from_slice(&self.0);
        state.write_u128(u128::from_le_bytes(bytes));
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum VariableKind {
    /// Stands for any term of its sort.
    Meta,
    /// Stands for any atom.
    Atom,
    /// The index of a sum, which no substitution reaches from outside.
    Index,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable {
    pub name: Name,
    pub kind: VariableKind,
}

impl Variable {
    /// For names that the program chooses itself.
    #[inline]
    pub const fn meta(name: &str) -> Variable {
        let name = Name::new(name).expect("the program's own variable names are short");
        Variable { name, kind: VariableKind::Meta }
    }

    pub fn atom(name: &str) -> Variable {
        Variable::meta(name).as_kind(VariableKind::Atom)
    }

    pub fn as_kind(self, kind: VariableKind) -> Variable {
        Variable { kind, ..self }
    }

    /// The one of `new` whose position it has among `old`, or else itself.
    pub fn renamed(self, old: &[Variable], new: &[Variable]) -> Variable {
        old.iter().position(|one| *one == self).map_or(self, |position| new[position])
    }

    /// The first letter, without index or prime.
    pub fn letter(self) -> char {
        self.name.as_str().chars().next().unwrap_or('?')
    }

    /// By convention `p`, `q` and `r`, indexed or not, stand for atoms.
    pub fn is_named_like_an_atom(self) -> bool {
        matches!(self.name.0, [b'p' | b'q' | b'r', second, ..] if !second.is_ascii_alphabetic())
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(out)
    }
}
