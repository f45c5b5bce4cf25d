//! The student's own letters, in which every hint is put.

use crate::check::proof::ProofCheck;
use crate::check::rules::suppositions::Stated;
use crate::exercise::Shape;
use crate::term::{Bindings, Term, Variable};

/// Letters that go together, as a formula's first and second part.
const PARTNERS: [[&str; 2]; 7] =
    [["φ", "ψ"], ["α", "β"], ["A", "B"], ["F", "G"], ["ψ", "χ"], ["φ₁", "φ₂"], ["t₁", "t₂"]];

impl ProofCheck<'_> {
    /// The letters that the hypothesis is stated for.
    fn assumed_letters(&self) -> Vec<Variable> {
        let stated = self.proof.hypotheses.iter().map(|one| Stated::new(self.setting, one));
        distinct(stated.filter_map(|stated| stated.term?.as_metavariable()))
    }

    /// The letters that the student's cases use for their parts.
    pub(super) fn part_letters(&self) -> Vec<Variable> {
        let (theory, sort) = (&self.setting.exercise.theory, self.setting.theorem.sort);
        let attempts = self.slots.iter().flat_map(|slot| &slot.attempt);
        let worked = attempts.filter(|attempt| attempt.written.term.is_some());
        let parts = worked.flat_map(|attempt| theory.parts(&attempt.term, sort));
        distinct(parts.filter_map(Term::as_metavariable))
    }

    /// The student's letters for the theorem's other variables.
    pub(super) fn other_letters(&self) -> Vec<(Variable, Term)> {
        let mut renamings = self.proof.cases.iter().map(|case| &case.others);
        renamings.find(|others| !others.is_empty()).cloned().unwrap_or_default()
    }

    /// The term of the case in `slot`: the student's, or else the usual one in their letters.
    pub(super) fn own_term(&self, slot: usize) -> Term {
        let usual = &self.slots[slot].term;
        let written = self.slots[slot].attempt.as_ref().filter(|attempt| {
            attempt.written.term.is_some()
                && attempt.shape() == Shape::of(usual)
                && !attempt.breaches.iter().any(|breach| breach.mistake.is_about_instantiation())
        });
        if let Some(attempt) = written {
            return attempt.term.clone();
        }
        let parts = self.setting.exercise.theory.parts(usual, self.setting.theorem.sort);
        let parts: Vec<Variable> = parts.into_iter().filter_map(Term::as_metavariable).collect();
        let own = distinct(self.assumed_letters().into_iter().chain(self.part_letters()));
        let partners = PARTNERS.iter().map(|pair| pair.map(Variable::meta));
        let partner =
            partners.filter(|[first, _]| own.first() == Some(first)).map(|[_, second]| second);
        let is_taken =
            |letter: &Variable| usual.variables().contains(letter) && !parts.contains(letter);
        let letters = distinct(own.iter().copied().chain(partner).chain(parts.iter().copied()));
        let letters = letters.into_iter().filter(|letter| !is_taken(letter)).map(Term::from);
        usual.substitute(&parts.iter().copied().zip(letters).collect::<Bindings>())
    }
}

pub(super) fn distinct(letters: impl Iterator<Item = Variable>) -> Vec<Variable> {
    let mut found = Vec::new();
    letters.for_each(|letter| Term::from(letter).add_variables(&mut found));
    found
}
