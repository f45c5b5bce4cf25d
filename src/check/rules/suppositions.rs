//! Constraints on how the induction hypothesis is stated.

use crate::check::Setting;
use crate::check::wording::noun;
use crate::kernel::Sources;
use crate::reading::{Assumed, Hypothesis};
use crate::term::{Claim, Head, Relation, Term, Variable, VariableKind};

/// One statement of the hypothesis, with what it was found to say.
pub struct Stated<'s> {
    pub setting: &'s Setting<'s>,
    pub written: &'s Hypothesis,
    /// The term that it states the theorem for, if it does.
    pub term: Option<Term>,
}

impl<'s> Stated<'s> {
    pub fn new(setting: &'s Setting<'s>, written: &'s Hypothesis) -> Stated<'s> {
        let theorem = &setting.theorem;
        let term = match &written.assumed {
            Assumed::For(term) => Some(term.clone()),
            Assumed::Claim(claim) => {
                theorem.instance(claim).map(|subject| subject.term).or_else(|| {
                    let context = setting.kernel.context();
                    let implies = |one: &Claim, other: &Claim| {
                        context.follows(other, Sources::NONE, std::slice::from_ref(one))
                    };
                    claim.variables().into_iter().map(Term::from).find(|letter| {
                        let mut wanted = theorem.at(letter);
                        if let Some(quotient) = theorem.quotient(claim) {
                            wanted = Claim::equation(
                                wanted.right,
                                Term::binary(Head::Multiply, wanted.left, quotient.into()),
                            );
                        }
                        let is_sameness = claim.relation == Relation::Equivalent
                            && wanted.relation == Relation::Equal;
                        let claim = if is_sameness {
                            claim.with_relation(Relation::Equal)
                        } else {
                            claim.clone()
                        };
                        implies(&claim, &wanted) && implies(&wanted, &claim)
                    })
                })
            }
            _ => None,
        };
        Stated { setting, written, term }
    }

    pub fn letter(&self) -> Option<Variable> {
        self.term.as_ref()?.as_variable()
    }
}

pub fn hypothesis_assumes_theorem(stated: &Stated) -> Option<String> {
    let Setting { theorem, exercise, .. } = stated.setting;
    let for_all = matches!(stated.written.assumed, Assumed::ForEverything)
        || stated.letter().is_some_and(|letter| stated.written.for_all.contains(&letter));
    let kind = for_all.then(|| noun(theorem.sort, &exercise.theory))?;
    Some(format!(
        "Assuming the statement for all {kind}s assumes the theorem itself. Assume it for some fixed {kind}s, the parts of the case at hand."
    ))
}

pub fn hypothesis_misstated(stated: &Stated) -> Option<String> {
    let theorem = &stated.setting.theorem;
    match (&stated.written.assumed, &stated.term) {
        (Assumed::Claim(claim), None) => {
            let letters = claim.variables().into_iter().filter(|letter| {
                letter.kind == VariableKind::Meta && !theorem.other_variables().contains(letter)
            });
            let letter = letters.into_iter().next().unwrap_or(theorem.variable);
            Some(format!(
                "The hypothesis must be the theorem's own statement, {}, and this says {claim}.",
                theorem.at(&letter.into())
            ))
        }
        (Assumed::Claim(claim), Some(_))
            if let Some(quotient) = theorem.quotient(claim)
                && stated.written.for_all.contains(&quotient) =>
        {
            Some(format!("{claim} cannot hold for all {quotient}. Assume it for some {quotient}."))
        }
        (_, Some(atom)) if atom.is_atom() => Some(format!(
            "{atom} is an atom. The hypothesis must be about any formula: {}.",
            theorem.claim
        )),
        _ => None,
    }
}
