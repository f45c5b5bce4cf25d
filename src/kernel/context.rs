//! What may be assumed at one place in a proof, and the claims that are verified there.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use super::decide::MAX_SOLVER_STEPS;
use super::instances::General;
use super::letters::Letters;
use super::memory::Derivation;
use super::normal::Normaliser;
use super::ranges::Floors;
use super::{Kernel, Limit, Polynomial, Source, Sources, effort};
use crate::exercise::Sort;
use crate::term::{Bindings, Claim, Head, Key, Relation, Term, Variable};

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

    /// Verifies `claim` from as little as it can: arithmetic, then the definitions, the given
    /// facts, the hypothesis, and at last lemmas and the `earlier` claims.
    pub fn verify(&self, claim: &Claim, earlier: &[Verified]) -> Result<Option<Verified>, Limit> {
        let mut question = Key::default();
        self.locate(&mut question);
        question.add_claim(claim, self.letters.own());
        let by_itself = self.kernel.memory.verifications.to(&question, || {
            self.standard().derive_from_least(&self.letters.standard_claim(claim))
        });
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

    fn derive(&self, claim: &Claim, allowed: Sources, premises: &[Claim]) -> Derivation {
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
