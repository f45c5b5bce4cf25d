//! The names and signs that mean something in one exercise.

use crate::term::{Fixity, Head, Name, Symbol, Term};

/// A word that names a function or constructor.
#[derive(Clone, Debug)]
pub struct Named {
    pub name: String,
    pub head: Head,
}

/// What the lexer must know to tell `φ*` from `3*x`, or `[x]` from `len[φ]`.
#[derive(Clone, Debug)]
pub struct Notation {
    pub names: Vec<Named>,
    pub special_atoms: Vec<Name>,
    /// The induction is over formulas, so `p` is an atom and `!` is a negation.
    pub formulas: bool,
    /// The functions whose value is a formula.
    pub transformations: Vec<Head>,
    pub sets: bool,
    /// Without powers, `^` can be a conjunction.
    pub powers: bool,
    pub divisibility: bool,
    /// Any word is a variable, because there is no prose: the text is the teacher's.
    pub only_mathematics: bool,
    /// Names of variables that are longer than a letter.
    pub variables: Vec<Name>,
    /// The sums of the theorem, which a student may write with dots.
    pub sums: Vec<Term>,
    /// `S n` is `n + 1`.
    pub successors: bool,
    /// What `|x|` applies.
    pub bars: Head,
    /// The function that a student writes as a raised letter.
    pub raised: Option<Head>,
}

impl Default for Notation {
    fn default() -> Notation {
        Notation {
            names: Vec::new(),
            special_atoms: Vec::new(),
            formulas: false,
            transformations: Vec::new(),
            sets: false,
            powers: false,
            divisibility: false,
            only_mathematics: false,
            variables: Vec::new(),
            sums: Vec::new(),
            successors: false,
            bars: Head::Size,
            raised: None,
        }
    }
}

impl Notation {
    pub fn add(&mut self, head: Head) {
        if let Head::Function(symbol) | Head::Constructor(symbol) = head {
            self.add_as(&symbol.name.replace('_', ""), head);
        }
    }

    pub fn add_as(&mut self, name: &str, head: Head) {
        self.names.retain(|known| known.name != name);
        self.names.push(Named { name: name.to_owned(), head });
    }

    pub fn exactly(&self, name: &str) -> Option<Head> {
        // Names are so short that a loop is quicker than a call to compare them.
        let is_same =
            |known: &&Named| known.name.len() == name.len() && known.name.bytes().eq(name.bytes());
        self.names.iter().find(is_same).map(|known| known.head)
    }

    pub fn in_any_case(&self, name: &str) -> Option<Head> {
        let alike = || self.names.iter().find(|known| known.name.eq_ignore_ascii_case(name));
        self.exactly(name).or_else(|| Some(alike()?.head))
    }

    pub fn postfix(&self, name: &str) -> Option<Symbol> {
        match self.exactly(name)? {
            Head::Function(symbol) if symbol.fixity == Fixity::Postfix => Some(symbol),
            // A student's own mark for a function.
            head @ Head::Function(symbol)
                if symbol.arity == 1
                    && (!name.starts_with(char::is_alphanumeric)
                        || name.len() == 1 && self.raised == Some(head)) =>
            {
                Some(symbol)
            }
            _ => None,
        }
    }

    pub fn has_lists(&self) -> bool {
        self.exactly("[]").is_some()
    }
}
