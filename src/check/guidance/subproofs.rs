//! Where each case of a proof stands, and its hypothesis.

use super::letters::distinct;
use super::{Guidance, Hint, Insertion, NextLine, State, Subproof};
use crate::check::Part;
use crate::check::proof::ProofCheck;
use crate::check::wording::listed;
use crate::exercise::Sort;
use crate::reading::Chain;
use crate::strategy;
use crate::term::{Claim, Head, Term, Variable};

impl ProofCheck<'_> {
    /// As much as is wanted, once the assessment is complete.
    pub(in crate::check) fn guidance(&self) -> Guidance {
        let mut guidance = Guidance::default();
        if self.setting.wanted.diagnoses {
            guidance.steps = self.diagnoses();
        }
        if self.setting.wanted.hints {
            guidance.subproofs = (0..self.slots.len()).map(|slot| self.case(slot)).collect();
            guidance.subproofs.push(self.hypothesis());
            guidance.subproofs.sort_by_key(|subproof| subproof.part);
        }
        guidance
    }

    fn case(&self, slot: usize) -> Subproof {
        let state = State::of(&self.assessment, slot);
        let term = self.own_term(slot);
        let (part, kind) = match self.is_base(slot) {
            true => (Part::Base, "base case"),
            false => (Part::Induction, "case"),
        };
        Subproof {
            part,
            name: format!("{kind} {}", self.proof.as_written(&term)),
            state,
            span: self.slots[slot].attempt.as_ref().map(|attempt| attempt.written.span),
            hint: (state != State::Finished).then(|| self.hint_for_case(slot, &term)),
        }
    }

    fn hypothesis(&self) -> Subproof {
        let state = State::of(&self.assessment, self.slots.len());
        Subproof {
            part: Part::Hypothesis,
            name: "hypothesis".to_owned(),
            state,
            span: self.proof.hypotheses.first().map(|hypothesis| hypothesis.span),
            hint: (state != State::Finished).then(|| self.hint_for_hypothesis()),
        }
    }

    fn hint_for_hypothesis(&self) -> Hint {
        let (theory, theorem) = (&self.setting.exercise.theory, &self.setting.theorem);
        let terms: Vec<Term> = (0..self.slots.len()).map(|slot| self.own_term(slot)).collect();
        let parts = terms.iter().flat_map(|term| theory.parts(term, theorem.sort));
        let letters = distinct(parts.filter_map(Term::as_metavariable));
        let advice = match theorem.sort {
            Sort::Number => {
                format!("Assume the theorem for one number {}, not for all.", listed(&letters))
            }
            _ => format!(
                "Assume the theorem for {}, of which the inductive cases are built, and for \
                 nothing larger.",
                listed(&letters)
            ),
        };
        let inductive =
            self.slots.iter().flat_map(|slot| &slot.attempt).filter(|one| !one.is_base());
        let first_use = inductive.map(|attempt| attempt.written.span).min();
        let next = NextLine {
            text: format!("Induction hypothesis: assume {}.", self.assumptions(&letters)),
            place: first_use.map_or_else(|| self.end(), Insertion::Before),
        };
        Hint { goal: "State the induction hypothesis.".to_owned(), advice, next: Some(next) }
    }

    fn assumptions(&self, letters: &[Variable]) -> String {
        let others = self.other_letters();
        let mut quotients = self.quotient_letters(&[]).into_iter();
        listed(letters.iter().map(|letter| {
            let claim = self.setting.theorem.at_with(&(*letter).into(), &others);
            let claim = claim.map(|side| self.proof.as_written(side));
            match quotients.next() {
                Some(quotient) => {
                    let multiple = Term::binary(Head::Multiply, claim.left, quotient.into());
                    format!("{} for an integer {quotient}", Claim::equation(claim.right, multiple))
                }
                None => claim.to_string(),
            }
        }))
    }

    /// The letters for quotients: those that the student has, and then unused ones.
    pub(super) fn quotient_letters(&self, chains: &[Chain]) -> Vec<Variable> {
        let unused = strategy::witnesses(&self.setting.theorem, &self.part_letters());
        if unused.is_empty() {
            return unused;
        }
        let written = chains.iter().flat_map(Chain::terms).flat_map(Term::variables);
        distinct(self.setting.witnesses.iter().copied().chain(written).chain(unused))
    }

    /// Where something new goes. A lemma's proof ends before the answer does.
    pub(super) fn end(&self) -> Insertion {
        let theorem = self.setting.exercise.theorem();
        if theorem.is_some_and(|own| own.claim == self.setting.stated_theorem.claim) {
            return Insertion::AtEnd;
        }
        let chains = self.proof.cases.iter().flat_map(|case| &case.chains).map(Chain::span);
        let hypotheses = self.proof.hypotheses.iter().map(|hypothesis| hypothesis.span);
        Insertion::After(chains.chain(hypotheses).max().unwrap_or(self.start))
    }
}
