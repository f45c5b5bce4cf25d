//! What may be assumed at one place in a proof.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use super::instances::General;
use super::letters::Letters;
use super::normal::Normaliser;
use super::ranges::Floors;
use super::{Kernel, Polynomial, Source, Sources};
use crate::term::{Bindings, Claim, Head, Key, Relation, Term, Variable};

/// What holds throughout a case, in standard letters. It never changes once it is shared.
pub(super) struct Place {
    /// No other place has the same.
    pub id: u64,
    pub goal: Option<Claim>,
    /// The hypotheses, and the lemmas that the answer has proved.
    pub assumptions: Vec<General>,
    pub floors: Floors,
    /// What the letters that stand for quotients, as in `4^k + 5 = 3m`, are equal to.
    pub witnesses: Bindings,
}

impl Place {
    pub fn new() -> Place {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let id = MADE.fetch_add(1, Ordering::Relaxed);
        Place {
            id,
            goal: None,
            assumptions: Vec::new(),
            floors: Vec::new(),
            witnesses: Bindings::new(),
        }
    }
}

#[derive(Clone)]
pub struct Context<'k> {
    pub(super) kernel: &'k Kernel<'k>,
    pub(super) place: Arc<Place>,
    pub(super) letters: Letters,
    /// In the student's letters, as is all that goes in and comes out.
    pub(super) goal: Option<Claim>,
    /// Worked out when first asked for, which a right proof seldom does.
    pub(super) hypotheses: OnceLock<Vec<Claim>>,
    /// What is supposed in this branch of the case.
    pub(super) conditions: Vec<Claim>,
}

impl<'e> Kernel<'e> {
    /// The place outside all cases, where only the definitions and the given facts hold.
    pub fn context(&self) -> Context<'_> {
        self.context_in(self.outside.clone(), Letters::default(), None)
    }

    pub(super) fn context_in(
        &self,
        place: Arc<Place>,
        letters: Letters,
        goal: Option<Claim>,
    ) -> Context<'_> {
        Context {
            kernel: self,
            place,
            letters,
            goal,
            hypotheses: OnceLock::new(),
            conditions: Vec::new(),
        }
    }

    /// The place of a clause about `pattern`. In `n + 1`, n is a natural number.
    pub fn context_for(&self, pattern: &Term) -> Context<'_> {
        let naturals =
            pattern.variables().into_iter().filter(|_| pattern.head() == Some(Head::Add));
        let conditions: Vec<Claim> = naturals
            .clone()
            .map(|natural| Claim::new(natural.into(), Relation::AtLeast, Term::Number(0)))
            .collect();
        if conditions.is_empty() {
            return self.context();
        }
        let floors = naturals.map(|natural| (natural, 0)).collect();
        Context { place: Arc::new(Place { floors, ..Place::new() }), conditions, ..self.context() }
    }
}

impl<'k> Context<'k> {
    pub fn kernel(&self) -> &'k Kernel<'k> {
        self.kernel
    }

    /// The same place in a branch that supposes `conditions`.
    pub fn under(&self, conditions: &[Claim]) -> Context<'k> {
        let mut branch = self.clone();
        branch.conditions.extend_from_slice(conditions);
        branch
    }

    /// The same place and branch in standard letters, where all is worked out.
    pub(super) fn standard(&self) -> Context<'k> {
        let (place, goal) = (self.place.clone(), self.place.goal.clone());
        let conditions = self.letters.standard_claims(&self.conditions);
        Context { conditions, ..self.kernel.context_in(place, Letters::default(), goal) }
    }

    /// Whether the hypothesis is about `letter`.
    pub fn is_part(&self, letter: Variable) -> bool {
        let letter = self.letters.standard_letter(letter);
        self.place
            .assumptions
            .iter()
            .any(|one| one.source == Source::Hypothesis && one.is_about(letter))
    }

    /// The hypothesis for each part of the case.
    pub fn hypotheses(&self) -> Vec<Claim> {
        let all = self.place.assumptions.iter().filter(|one| one.source == Source::Hypothesis);
        let own = |one: &General| one.as_written().map(|side| self.letters.own_term(side));
        self.hypotheses.get_or_init(|| all.map(own).collect()).clone()
    }

    pub fn normal_form(&self, term: &Term, allowed: Sources) -> Option<Term> {
        let mut question = Key::default();
        question.add((self.place.id, allowed));
        question.add_term(term, self.letters.own());
        let work = || self.normaliser(allowed).value(&self.letters.standard_term(term), &[]).ok();
        let normal = self.kernel.memory.normal_forms.to_small(&question, work)?;
        Some(self.letters.own_term(&normal))
    }

    pub fn polynomial(&self, term: &Term, allowed: Sources) -> Option<Polynomial> {
        self.normaliser(allowed).polynomial(term, &[]).ok()
    }

    pub(super) fn normaliser(&self, allowed: Sources) -> Normaliser<'_> {
        Normaliser::new(self.kernel, &self.place.floors, allowed)
    }
}

/// The comparison that holds exactly when `relation` does not.
pub fn opposite(relation: Relation) -> Option<Relation> {
    match relation {
        Relation::Less => Some(Relation::AtLeast),
        Relation::AtMost => Some(Relation::Greater),
        Relation::Greater => Some(Relation::AtMost),
        Relation::AtLeast => Some(Relation::Less),
        _ => None,
    }
}
