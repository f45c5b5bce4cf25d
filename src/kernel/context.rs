//! What may be assumed at one place in a proof, and the claims that are verified there.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::decide::MAX_SOLVER_STEPS;
use super::instances::General;
use super::normal::Normaliser;
use super::ranges::Floors;
use super::{Kernel, Limit, Polynomial, Source, Sources, effort};
use crate::exercise::Sort;
use crate::term::{Bindings, Claim, Head, Relation, Term, Variable};

/// A claim that the kernel has shown to hold in its case, under its conditions.
#[derive(Clone, Debug)]
pub struct Verified {
    claim: Claim,
    sources: Sources,
    /// The goal of the case whose assumptions it may rest on.
    case: Option<Claim>,
    conditions: Vec<Claim>,
}

impl Verified {
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// The sources that were enough. It may not need them all.
    pub fn sources(&self) -> Sources {
        self.sources
    }

    pub fn conditions(&self) -> &[Claim] {
        &self.conditions
    }
}

/// What holds throughout a case. It never changes once it is shared.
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
    /// What is supposed in this branch of the case.
    pub(super) conditions: Vec<Claim>,
}

impl<'e> Kernel<'e> {
    /// The place outside all cases, where only the definitions and the given facts hold.
    pub fn context(&self) -> Context<'_> {
        Context { kernel: self, place: self.outside.clone(), conditions: Vec::new() }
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
        Context { kernel: self, place: Arc::new(Place { floors, ..Place::new() }), conditions }
    }
}

impl<'k> Context<'k> {
    pub fn kernel(&self) -> &'k Kernel<'k> {
        self.kernel
    }

    /// The same place in a branch that supposes `conditions`.
    pub fn under(&self, conditions: &[Claim]) -> Context<'k> {
        let conditions = [&self.conditions, conditions].concat();
        Context { kernel: self.kernel, place: self.place.clone(), conditions }
    }

    /// Whether the hypothesis is about `letter`.
    pub fn is_part(&self, letter: Variable) -> bool {
        self.place
            .assumptions
            .iter()
            .any(|one| one.source == Source::Hypothesis && one.is_about(letter))
    }

    /// The hypothesis for each part of the case.
    pub fn hypotheses(&self) -> Vec<Claim> {
        self.place
            .assumptions
            .iter()
            .filter(|one| one.source == Source::Hypothesis)
            .map(General::as_written)
            .collect()
    }

    /// Verifies `claim` from as little as it can: arithmetic, then the definitions, the given
    /// facts, the hypothesis, and at last lemmas and the `earlier` claims.
    pub fn verify(&self, claim: &Claim, earlier: &[Verified]) -> Result<Option<Verified>, Limit> {
        let facts = (self.kernel.theory.facts.iter().enumerate())
            .map(|(at, fact)| (Source::Fact(at), fact.proved_for.is_none()));
        let given: Sources =
            facts.clone().filter(|(_, is_given)| *is_given).map(|(source, _)| source).collect();
        let own: Sources =
            self.place.assumptions.iter().map(|assumption| assumption.source).collect();
        let lemmas = (facts.map(|(source, _)| source).collect::<Sources>() - given)
            | (own - Sources::HYPOTHESIS);
        let has_earlier = if earlier.is_empty() { Sources::NONE } else { Sources::EARLIER };
        let mut allowed = Sources::NONE;
        let mut limit = None;
        for rung in [
            Sources::ALGEBRA,
            Sources::DEFINITIONS,
            given,
            own & Sources::HYPOTHESIS,
            lemmas,
            has_earlier,
        ] {
            allowed |= rung;
            match (!rung.is_empty()).then(|| self.verify_from(claim, allowed, earlier)) {
                Some(Ok(Some(verified))) => return Ok(Some(verified)),
                Some(Err(reached)) => limit = Some(reached),
                _ => {}
            }
        }
        limit.map_or(Ok(None), Err)
    }

    /// Verifies `claim` from the `allowed` sources alone.
    pub fn verify_from(
        &self,
        claim: &Claim,
        allowed: Sources,
        earlier: &[Verified],
    ) -> Result<Option<Verified>, Limit> {
        let earlier = if allowed.meets(Sources::EARLIER) { earlier } else { &[] };
        let premises: Vec<Claim> = self.usable(earlier).cloned().collect();
        let earlier = if premises.is_empty() { Sources::NONE } else { Sources::EARLIER };
        let sources = self.derive(claim, allowed, premises)?;
        Ok(sources.map(|sources| Verified {
            claim: claim.clone(),
            sources: sources | earlier,
            case: self.place.goal.clone(),
            conditions: self.conditions.clone(),
        }))
    }

    /// The claims among `earlier` that hold here.
    fn usable<'v>(&self, earlier: &'v [Verified]) -> impl Iterator<Item = &'v Claim> {
        let usable = earlier.iter().filter(|one| {
            (one.case.is_none() || one.case == self.place.goal)
                && one.conditions.iter().all(|condition| self.conditions.contains(condition))
        });
        usable.map(Verified::claim)
    }

    /// Whether `earlier` leads from one side of `goal` to the other, as most proofs do.
    pub(super) fn is_chain(&self, goal: &Claim, earlier: &[Verified]) -> bool {
        let (mut reached, mut relation) = (&goal.left, Relation::Equal);
        self.usable(earlier).any(|step| {
            let Some(longer) = relation.then(step.relation).filter(|_| step.left == *reached)
            else {
                return false;
            };
            (reached, relation) = (&step.right, longer);
            *reached == goal.right && relation.implies(goal.relation)
        })
    }

    /// Whether `claim` would follow if the `supposed` claims were true. This verifies nothing.
    pub fn follows(&self, claim: &Claim, allowed: Sources, supposed: &[Claim]) -> bool {
        matches!(self.derive(claim, allowed, supposed.to_vec()), Ok(Some(_)))
    }

    pub fn normal_form(&self, term: &Term, allowed: Sources) -> Option<Term> {
        self.normaliser(allowed).value(term, &[]).ok()
    }

    pub fn polynomial(&self, term: &Term, allowed: Sources) -> Option<Polynomial> {
        self.normaliser(allowed).polynomial(term, &[]).ok()
    }

    pub(super) fn normaliser(&self, allowed: Sources) -> Normaliser<'_> {
        Normaliser::new(self.kernel, &self.place.floors, allowed)
    }

    /// The sources that were drawn on, if `claim` follows.
    fn derive(
        &self,
        claim: &Claim,
        allowed: Sources,
        premises: Vec<Claim>,
    ) -> Result<Option<Sources>, Limit> {
        let question = self.question(claim, allowed, premises);
        let derivations = &self.kernel.memory.derivations;
        derivations.to(question, |asked| self.derive_anew(&asked.claim, allowed, &asked.premises))
    }

    fn derive_anew(
        &self,
        claim: &Claim,
        allowed: Sources,
        premises: &[Claim],
    ) -> Result<Option<Sources>, Limit> {
        effort::spend(1 + premises.len() + self.conditions.len())?;
        let mut normaliser = self.normaliser(allowed);
        let generals: Vec<&General> = self
            .place
            .assumptions
            .iter()
            .chain(&self.kernel.facts)
            .filter(|one| allowed.meets(one.source.into()))
            .collect();
        let mut facts = self
            .conditions
            .iter()
            .flat_map(|condition| self.as_facts(condition))
            .collect::<Vec<_>>();
        facts.extend(normaliser.instances(&generals, premises.iter().chain([claim]))?);
        facts.extend_from_slice(premises);
        let holds = normaliser.decide(claim, &facts, &mut { MAX_SOLVER_STEPS })?;
        Ok(holds.then(|| normaliser.used | generals.iter().map(|general| general.source).collect()))
    }

    /// A supposed comparison also settles each `if` that tests it, or tests its opposite.
    fn as_facts(&self, condition: &Claim) -> Vec<Claim> {
        let settles = |relation, holds| {
            let test =
                Term::binary(Head::Test(relation), condition.left.clone(), condition.right.clone());
            Claim::equation(test, Term::constant(Head::Truth(holds)))
        };
        let mut facts = vec![condition.clone()];
        if let Some(opposite) = opposite(condition.relation)
            .filter(|_| self.kernel.theory.sort_of_claim(condition) == Sort::Number)
        {
            facts.extend([settles(condition.relation, true), settles(opposite, false)]);
        }
        facts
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
