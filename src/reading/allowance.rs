//! How much one student's shorthand may stand for, since each abbreviation can double the last.

use std::cell::Cell;

use crate::term::{Claim, Term, Variable};

/// The symbols that the reader writes out for names, table headings, conditions and symmetries.
const MAX_IN_ALL: usize = 500_000;
/// What one expression may grow to.
const MAX_IN_ONE: u32 = 1_000;

/// The symbols that are left, or `None` past a limit.
pub struct Allowance(Cell<Option<usize>>);

impl Allowance {
    pub fn new() -> Allowance {
        Allowance(Cell::new(Some(MAX_IN_ALL)))
    }

    /// Whether `symbols` more may be written. If not, all that was read must be discarded.
    pub fn grants(&self, symbols: usize) -> bool {
        self.0.set(self.0.get().and_then(|left| left.checked_sub(symbols)));
        self.0.get().is_some()
    }

    /// What `spell_out` makes of `written`, which past a limit stays as it is.
    pub fn expand(&self, written: &Term, spell_out: impl FnOnce(&Term) -> Term) -> Term {
        let term = self.0.get().map(|_| spell_out(written));
        let is_granted = |term: &Term| {
            let fits = term.size() <= written.size().max(MAX_IN_ONE);
            self.grants(if fits { term.size() as usize } else { usize::MAX })
        };
        term.filter(is_granted).unwrap_or_else(|| written.clone())
    }

    pub fn substitute(&self, written: &Term, meanings: &[(Variable, Term)]) -> Term {
        self.expand(written, |term| term.substitute(meanings))
    }

    pub fn substitute_in_claim(&self, written: &Claim, meanings: &[(Variable, Term)]) -> Claim {
        written.map(|side| self.substitute(side, meanings))
    }

    /// The limit, if it was passed, in words that complete "It could not be read: …".
    pub fn exceeded(&self) -> Option<String> {
        self.0.get().is_none().then(|| {
            format!(
                "spelled out, it is over the shorthand limit of {MAX_IN_ONE} symbols at once, or {MAX_IN_ALL} in all"
            )
        })
    }
}
