//! Which kinds of symbol a term holds, so that a search can skip the parts that have none.

use std::hash::BuildHasher;
use std::ops::BitOr;

use rustc_hash::FxBuildHasher;

use super::{Head, Variable, VariableKind};

/// One bit for each [`Head::kind`], and above those one for each kind of leaf. The upper half has a
/// bit for each variable, which it shares with others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contents(u64);

impl Contents {
    pub const NUMBER: Contents = Contents(1 << Head::KINDS);
    pub const METAVARIABLE: Contents = Contents(2 << Head::KINDS);
    const ATOM_VARIABLE: Contents = Contents(4 << Head::KINDS);
    const INDEX: Contents = Contents(8 << Head::KINDS);
    pub const FREE_VARIABLE: Contents =
        Contents(Contents::METAVARIABLE.0 | Contents::ATOM_VARIABLE.0);
    pub const VARIABLE: Contents = Contents(Contents::FREE_VARIABLE.0 | Contents::INDEX.0);
    pub const FUNCTION: Contents = Contents(1);
    /// Anything but a constructor or a variable.
    pub const OPERATION: Contents =
        Contents(!(Head::CONSTRUCTOR_KINDS | Contents::VARIABLE.0 as u32) as u64);

    pub fn of_head(head: Head) -> Contents {
        Contents(1 << head.kind())
    }

    pub fn of_variable(variable: Variable) -> Contents {
        let kind = match variable.kind {
            VariableKind::Meta => Contents::METAVARIABLE,
            VariableKind::Atom => Contents::ATOM_VARIABLE,
            VariableKind::Index => Contents::INDEX,
        };
        kind | Contents(1 << (32 + FxBuildHasher.hash_one(variable) % 32))
    }

    pub fn covers(self, other: Contents) -> bool {
        self.0 & other.0 == other.0
    }

    pub fn meets(self, other: Contents) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Contents {
    type Output = Contents;

    fn bitor(self, other: Contents) -> Contents {
        Contents(self.0 | other.0)
    }
}
