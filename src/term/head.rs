//! What can stand at the top of a term.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use super::{Name, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Connective {
    Not,
    And,
    Or,
    Implies,
    Iff,
    Xor,
    Nand,
    Nor,
    Falsum,
    Verum,
}

impl Connective {
    pub const ALL: [Connective; 10] = {
        use Connective::*;
        [Not, And, Or, Implies, Iff, Xor, Nand, Nor, Falsum, Verum]
    };

    pub fn arity(self) -> usize {
        match self {
            Connective::Falsum | Connective::Verum => 0,
            Connective::Not => 1,
            _ => 2,
        }
    }

    pub fn sign(self) -> &'static str {
        match self {
            Connective::Not => "¬",
            Connective::And => "∧",
            Connective::Or => "∨",
            Connective::Implies => "→",
            Connective::Iff => "↔",
            Connective::Xor => "⊕",
            Connective::Nand => "↑",
            Connective::Nor => "↓",
            Connective::Falsum => "⊥",
            Connective::Verum => "⊤",
        }
    }

    /// The truth table. Arguments that the connective lacks are ignored.
    pub fn truth(self, left: bool, right: bool) -> bool {
        match self {
            Connective::Not => !left,
            Connective::And => left && right,
            Connective::Or => left || right,
            Connective::Implies => !left || right,
            Connective::Iff => left == right,
            Connective::Xor => left != right,
            Connective::Nand => !(left && right),
            Connective::Nor => !(left || right),
            Connective::Falsum => false,
            Connective::Verum => true,
        }
    }
}

/// How the teacher writes an application.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fixity {
    /// `len(φ)`
    Call,
    /// `length xs`
    Juxtaposed,
    /// `φ*`
    Postfix,
    /// `xs ++ ys`
    Infix,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spelling {
    pub name: String,
    pub arity: usize,
    pub fixity: Fixity,
    /// No other spelling has the same. It never decides an order, so it may differ between runs.
    number: u32,
}

/// A function or constructor that an assignment names.
///
/// Each spelling is stored once for the life of the process, so that threads share symbols
/// without counting references. So a submission must never decide a spelling.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Symbol(&'static Spelling);

impl Symbol {
    pub fn new(name: &str, arity: usize, fixity: Fixity) -> Symbol {
        static KNOWN: Mutex<Vec<&'static Spelling>> = Mutex::new(Vec::new());
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same =
            |one: &&Spelling| one.name == name && (one.arity, one.fixity) == (arity, fixity);
        if let Some(found) = known.iter().copied().find(is_same) {
            return Symbol(found);
        }
        let number = known.len() as u32;
        let stored = Box::leak(Box::new(Spelling { name: name.to_owned(), arity, fixity, number }));
        known.push(stored);
        Symbol(stored)
    }
}

impl Deref for Symbol {
    type Target = Spelling;

    fn deref(&self) -> &Spelling {
        self.0
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.number.into());
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other { Ordering::Equal } else { self.0.cmp(other.0) }
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Head {
    /// A function with clauses, or a valuation.
    Function(Symbol),
    /// A constructor of one of the teacher's types.
    Constructor(Symbol),
    Connective(Connective),
    /// `□`, which stands for a binary connective.
    Generic,
    /// A special atom.
    Atom(Name),
    /// `True` or `False`, the value of a condition.
    Truth(bool),
    Add,
    Subtract,
    Negate,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    /// The arguments are the index, the first value, the last value and the summand.
    Sum,
    /// `{p, q}`, or `∅` without arguments.
    Set,
    Union,
    Intersection,
    Difference,
    /// `|A|`, the number of members of a set.
    Size,
    /// `[q/p]φ`, with the arguments in that order.
    Substitute,
    /// `if c then a else b`
    If,
    /// A comparison used as a condition.
    Test(Relation),
    /// A function parameter and its argument: `f x`.
    Apply,
    /// `f . g`
    Compose,
    /// `x ↦ body`, an example of a function in a counterexample. The arguments are x and the body.
    Lambda,
}

impl Head {
    pub(super) const KINDS: u32 = 26;
    /// A bit for the kind of each head that [`Head::is_constructor`].
    pub(super) const CONSTRUCTOR_KINDS: u32 = 0b111110;

    pub(super) fn kind(self) -> u32 {
        match self {
            Head::Function(_) => 0,
            Head::Constructor(_) => 1,
            Head::Connective(_) => 2,
            Head::Generic => 3,
            Head::Atom(_) => 4,
            Head::Truth(_) => 5,
            Head::Add => 6,
            Head::Subtract => 7,
            Head::Negate => 8,
            Head::Multiply => 9,
            Head::Divide => 10,
            Head::Power => 11,
            Head::Min => 12,
            Head::Max => 13,
            Head::Sum => 14,
            Head::Set => 15,
            Head::Union => 16,
            Head::Intersection => 17,
            Head::Difference => 18,
            Head::Size => 19,
            Head::Substitute => 20,
            Head::If => 21,
            Head::Test(_) => 22,
            Head::Apply => 23,
            Head::Compose => 24,
            Head::Lambda => 25,
        }
    }

    /// A number for it and its count of arguments. Only special atoms share theirs.
    #[inline]
    pub(super) fn code(self, arguments: usize) -> u64 {
        let detail = match self {
            Head::Function(symbol) | Head::Constructor(symbol) => symbol.number,
            Head::Connective(connective) => connective as u32,
            Head::Truth(holds) => holds.into(),
            Head::Test(relation) => relation as u32,
            _ => 0,
        };
        // Nearly all come out small, which keeps a key short.
        let (few, many) = (arguments as u64 & 3, arguments as u64 >> 2);
        u64::from(self.kind()) | few << 5 | u64::from(detail) << 7 | many << 39
    }

    pub fn is_constructor(self) -> bool {
        Head::CONSTRUCTOR_KINDS >> self.kind() & 1 == 1
    }

    pub fn is_arithmetic(self) -> bool {
        use Head::*;
        matches!(self, Add | Subtract | Negate | Multiply | Divide | Power | Min | Max | Sum | Size)
    }

    pub fn is_set_algebra(self) -> bool {
        matches!(self, Head::Set | Head::Union | Head::Intersection | Head::Difference)
    }
}
