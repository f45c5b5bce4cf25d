//! Verifies claims, and tells which sources they needed.

use super::context::opposite;
use super::decide::MAX_SOLVER_STEPS;
use super::instances::General;
use super::memory::Derivation;
use super::{Context, Limit, Source, Sources, effort};
use crate::exercise::Sort;
use crate::term::{Claim, Head, Key, Relation, Term};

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

impl Context<'_> {
    /// Verifies `claim` from as little as it can: arithmetic, then the definitions, the given
    /// facts, the hypothesis, and at last lemmas and the `earlier` claims.
    pub fn verify(&self, claim: &Claim, earlier: &[Verified]) -> Result<Option<Verified>, Limit> {
        let known = &self.kernel.memory.verifications;
        let by_itself = self.ask(known, (claim, ()), |here, claim| here.derive_from_least(claim));
        if !matches!(by_itself, Ok(Some(_))) && !earlier.is_empty() {
            let allowed = self.rungs().into_iter().fold(Sources::EARLIER, Sources::and);
            if let Some(verified) = self.verify_from(claim, allowed, earlier)? {
                return Ok(Some(verified));
            }
        }
        Ok(by_itself?.map(|sources| self.verified(claim, sources)))
    }

    /// What each try at a claim may use besides the sources of the tries before it.
    fn rungs(&self) -> [Sources; 5] {
        let facts = (self.kernel.theory.facts.iter().enumerate())
            .map(|(at, fact)| (Source::Fact(at), fact.proved_for.is_none()));
        let given: Sources =
            facts.clone().filter(|(_, is_given)| *is_given).map(|(source, _)| source).collect();
        let own: Sources =
            self.place.assumptions.iter().map(|assumption| assumption.source).collect();
        let lemmas = (facts.map(|(source, _)| source).collect::<Sources>() - given)
            | (own - Sources::HYPOTHESIS);
        [Sources::ALGEBRA, Sources::DEFINITIONS, given, own & Sources::HYPOTHESIS, lemmas]
    }

    fn derive_from_least(&self, claim: &Claim) -> Derivation {
        let (mut allowed, mut failure) = (Sources::NONE, Ok(None));
        for rung in self.rungs().into_iter().filter(|rung| !rung.is_empty()) {
            allowed |= rung;
            match self.derive_anew(claim, allowed, &[]) {
                Ok(None) => {}
                Ok(found) => return Ok(found),
                Err(limit) => failure = Err(limit),
            }
        }
        failure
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
        let sources = self.derive(claim, allowed, &premises)?;
        Ok(sources.map(|sources| self.verified(claim, sources | earlier)))
    }

    fn verified(&self, claim: &Claim, sources: Sources) -> Verified {
        let (case, conditions) = (self.goal.clone(), self.conditions.clone());
        Verified { claim: claim.clone(), sources, case, conditions }
    }

    /// The claims among `earlier` that hold here.
    fn usable<'v>(&self, earlier: &'v [Verified]) -> impl Iterator<Item = &'v Claim> {
        let usable = earlier.iter().filter(|one| {
            (one.case.is_none() || one.case == self.goal)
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
        matches!(self.derive(claim, allowed, supposed), Ok(Some(_)))
    }

    /// Whether anything at all would follow.
    pub fn is_absurd(&self, allowed: Sources, supposed: &[Claim]) -> bool {
        self.follows(&Claim::equation(Term::Number(0), Term::Number(1)), allowed, supposed)
    }

    fn derive(&self, claim: &Claim, allowed: Sources, premises: &[Claim]) -> Derivation {
        // Even asking takes long with many premises, so that too ends with the budget.
        effort::spend(premises.len())?;
        let (mut question, letters) = (Key::default(), &self.letters);
        self.locate(&mut question);
        question.add(allowed);
        question.add_claim(claim, letters.own());
        question.add_claims(premises, letters.own());
        self.kernel.memory.derivations.to(&question, || {
            let (claim, premises) =
                (letters.standard_claim(claim), letters.standard_claims(premises));
            self.standard().derive_anew(&claim, allowed, &premises)
        })
    }

    fn derive_anew(&self, claim: &Claim, allowed: Sources, premises: &[Claim]) -> Derivation {
        effort::spend(1 + self.conditions.len())?;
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
