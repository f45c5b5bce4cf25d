//! The rules that the catalogue names, one function each.

pub mod misconceptions;
pub mod misuse;
pub mod structure;
pub mod subproof;
pub mod suppositions;

use std::cell::OnceCell;
use std::fmt::{self, Display};

use super::wording::witness;
use crate::exercise::{Shape, Theory};
use crate::kernel::{Context, Counterexample, Limit, Sources};
use crate::reading::Cited;
use crate::term::{Claim, Head, Relation, Term};

/// Subsets are tried of at most this many things.
const MAX_CHOICES: usize = 5;

/// A step that the kernel could not verify. The buggy rules try to reproduce it.
pub struct FaultyStep<'s> {
    pub context: &'s Context<'s>,
    pub claim: &'s Claim,
    pub cited: &'s Cited,
    pub counterexample: Option<Counterexample>,
    pub limit: Option<Limit>,
    /// Each side with its definitions unfolded, which most rules ask for.
    unfolded_sides: [OnceCell<Term>; 2],
    /// The transformation that it loses, which two rules ask for.
    lost: OnceCell<Option<Term>>,
}

/// The subsets of `items` that are not empty, the largest first.
pub fn subsets<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    let items = &items[..items.len().min(MAX_CHOICES)];
    (1..1u32 << items.len()).rev().map(|chosen| {
        (items.iter().enumerate())
            .filter(|(at, _)| chosen >> at & 1 == 1)
            .map(|(_, item)| item.clone())
            .collect()
    })
}

impl<'s> FaultyStep<'s> {
    pub fn new(
        context: &'s Context<'s>,
        claim: &'s Claim,
        cited: &'s Cited,
        limit: Option<Limit>,
    ) -> FaultyStep<'s> {
        let counterexample = context.counterexample(claim);
        FaultyStep { counterexample, limit, ..FaultyStep::unrefuted(context, claim, cited) }
    }

    /// For asking how a step works, without a search for a counterexample.
    pub fn unrefuted(
        context: &'s Context<'s>,
        claim: &'s Claim,
        cited: &'s Cited,
    ) -> FaultyStep<'s> {
        let (unfolded_sides, lost) = Default::default();
        FaultyStep {
            context,
            claim,
            cited,
            counterexample: None,
            limit: None,
            unfolded_sides,
            lost,
        }
    }

    pub fn theory(&self) -> &Theory {
        self.context.kernel().theory()
    }

    /// The sentence that shows the step to be false. Without one, no rule may call it wrong.
    pub fn witness(&self) -> Option<impl Display> {
        // It is put into words only if a rule fits.
        let example = self.counterexample.as_ref()?;
        Some(fmt::from_fn(|out| out.write_str(&witness(self.claim, example))))
    }

    pub fn cites_definition(&self) -> bool {
        self.cited.definition || !self.cited.functions.is_empty()
    }

    /// Such a step tries only the rules that are about the hypothesis.
    pub fn cites_hypothesis_alone(&self) -> bool {
        self.cited.hypothesis
            && !self.cites_definition()
            && !self.cited.given
            && !self.context.hypotheses().is_empty()
    }

    /// Each side with the other, since a rule may be applied in either direction.
    pub fn directions(&self) -> [(&Term, &Term); 2] {
        let Claim { left, right, .. } = self.claim;
        [(left, right), (right, left)]
    }

    pub fn unfolded(&self, term: &Term) -> Term {
        let unfold =
            || self.context.normal_form(term, Sources::DEFINITIONS).unwrap_or_else(|| term.clone());
        match self.claim.sides().into_iter().position(|side| side == term) {
            Some(side) => self.unfolded_sides[side].get_or_init(unfold).clone(),
            None => unfold(),
        }
    }

    /// Whether the definitions and arithmetic make two terms equal.
    pub fn are_equal(&self, one: &Term, other: &Term) -> bool {
        self.context.follows(
            &Claim::equation(one.clone(), other.clone()),
            Sources::DEFINITIONS | Sources::ALGEBRA,
            &[],
        )
    }

    /// Whether one side turns into the other when the hypothesis or a given fact is applied
    /// exactly.
    pub fn is_exact_application(&self, one: &Term, other: &Term) -> bool {
        let equation = Claim::equation(one.clone(), other.clone());
        let atoms = equation.variables().into_iter().map(Term::from).filter(Term::is_atom);
        let facts = atoms.flat_map(|atom| {
            self.theory().facts.iter().map(move |fact| {
                fact.claim
                    .map(|side| side.rewrite(&mut |part| part.as_variable().map(|_| atom.clone())))
            })
        });
        let sources: Vec<Claim> = self
            .context
            .hypotheses()
            .into_iter()
            .chain(facts)
            .filter(|source| source.relation != Relation::Divides)
            .map(|source| source.with_relation(Relation::Equal))
            .collect();
        subsets(&sources).any(|supposed| {
            self.context.follows(&equation, Sources::ALL - Sources::HYPOTHESIS, &supposed)
                && !self.context.is_absurd(Sources::ALL - Sources::HYPOTHESIS, &supposed)
        })
    }

    /// Whether one side of the hypothesis goes and the other comes.
    pub fn attempts_hypothesis(&self) -> bool {
        let applications = |term: &Term| {
            let mut found = self.unfolded(term).parts_where(|part| {
                matches!(part.head(), Some(Head::Function(_) | Head::Sum | Head::Power))
            });
            let all = found.clone();
            found.retain(|part| {
                !all.iter().any(|outer| {
                    outer != part && outer.function().is_some() && outer.arguments().contains(part)
                })
            });
            found
        };
        let [left, right] = self.claim.sides().map(applications);
        let moves = |hypothesis: &Claim| {
            let [from, to] = hypothesis.sides().map(applications);
            let goes = |parts: &[Term], here: &[Term], there: &[Term]| {
                parts.iter().any(|part| here.contains(part) && !there.contains(part))
            };
            let is_traded = |here: &[Term], there: &[Term]| {
                goes(&from, here, there)
                    && (to.is_empty() || to.iter().any(|part| there.contains(part)))
            };
            is_traded(&left, &right) || is_traded(&right, &left) && !to.is_empty()
        };
        let hypotheses = self.context.hypotheses();
        !hypotheses.is_empty() && (self.cited.hypothesis || hypotheses.iter().any(moves))
    }

    /// The parts of `term` that a clause applies to.
    pub fn redexes(&self, term: &Term) -> Vec<Term> {
        term.parts_where(|part| {
            let is_applied = part.function().is_some() || part.head() == Some(Head::Substitute);
            let has_constructor = part.arguments().iter().any(|argument| {
                argument.is_constructed() || argument.is_atom() || Shape::of(argument).is_some()
            });
            is_applied
                && has_constructor
                && self.context.normal_form(part, Sources::DEFINITIONS)
                    != self.context.normal_form(part, Sources::NONE)
        })
    }
}
