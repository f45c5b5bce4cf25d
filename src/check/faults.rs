//! Names the mistake in a faulty step, once: what only follows from an earlier fault stands aside.

use super::rules::FaultyStep;
use super::steps::{Outcome, Step, Work};
use super::wording::{listed, witness};
use super::{Breach, Mistake};
use crate::exercise::Sort;
use crate::kernel::{Context, Limit, Sources, Verified};
use crate::reading::{Chain, Cited, Placement};
use crate::syntax::Span;
use crate::term::{Claim, Head, Relation, Term};

impl<'k> Work<'k> {
    /// Another connective's clause, cited as the definition, is wrong even where the hypothesis
    /// makes it true.
    pub(super) fn borrowed_clause(
        &self,
        at: usize,
        verified: &Verified,
        chain: &Chain,
    ) -> Option<Breach> {
        let Step { span, position, .. } = self.steps[at];
        let mut citations =
            chain.citations.iter().filter(|citation| citation.steps.contains(&position));
        let cited = citations
            .clone()
            .find(|citation| citation.steps.len() == 1 && citation.placement != Placement::Loose)
            .filter(|_| verified.sources().meets(Sources::HYPOTHESIS))?;
        let step = FaultyStep::unrefuted(&self.context, verified.claim(), &cited.cited);
        if !step.cites_definition() || citations.any(|citation| citation.cited.hypothesis) {
            return None;
        }
        let (redex, rival) = super::rules::misuse::other_clause(&step)?;
        let message = format!(
            "This is the clause for {}. By its own clause, {redex} is {}.",
            rival.sign(),
            step.unfolded(&redex)
        );
        Some(Breach::new(Mistake::DefinitionMisapplied, span, message))
    }

    /// Names the mistake in a step that could not be verified, unless an earlier one accounts for
    /// it.
    pub(super) fn explain(
        &mut self,
        at: usize,
        branch: Option<&Context<'k>>,
        limit: Option<Limit>,
    ) {
        let context = branch.unwrap_or(&self.context).clone();
        let Some(claim) = self.steps[at].claim.clone() else { return };
        if self.is_inherited(at, &claim, &context) {
            self.steps[at].outcome = Outcome::Inherited;
            return;
        }
        let (cited, span) = (self.steps[at].cited.clone(), self.steps[at].span);
        self.report(&context, &claim, &cited, span, limit);
    }

    /// "(since bin(p) = 1)" is wrong even beside a step that holds.
    pub(super) fn report_false_reasons(&mut self, chain: &Chain, branch: Option<&Context<'k>>) {
        let asserted = chain.citations.iter().filter(|citation| citation.cited.is_asserted);
        for (claim, span) in asserted.flat_map(|citation| &citation.cited.quoted) {
            let context = branch.unwrap_or(&self.context).clone();
            if self.is_about_the_case(claim) && context.counterexample(claim).is_some() {
                self.report(&context, claim, &Cited::default(), *span, None);
            }
        }
    }

    pub(super) fn false_converse(&self, chain: &Chain) -> Option<Breach> {
        let claim = chain.statement()?;
        let example = self.branch(chain)?.counterexample(&claim)?;
        let message = format!(
            "This does not hold from right to left: from {} it does not follow that {claim}. {}",
            listed(chain.conditions.iter().map(|condition| &condition.claim)),
            witness(&claim, &example)
        );
        Some(Breach::new(Mistake::DefinitionMisapplied, chain.span(), message))
    }

    /// Whether `claim` is a value, a law or a fact of arithmetic in the case's own letters. A truth
    /// value or a comparison of sizes may be supposed, and a clause may have letters of its own.
    fn is_about_the_case(&self, claim: &Claim) -> bool {
        let (Some((_, goal)), theory) = (&self.case, &self.setting.exercise.theory) else {
            return false;
        };
        // A law of logic holds whatever its letters.
        let is_law = claim.relation == Relation::Equivalent && !claim.has_function();
        let is_vague = |part: &Term| {
            let function = part.function().and_then(|symbol| theory.function(symbol));
            function.is_some_and(|function| function.is_valuation || function.result == Sort::Truth)
                || part.head() == Some(Head::Generic)
                || part.as_variable().is_some() && !is_law && !goal.any(|own| own == part)
        };
        let is_checked = match claim.relation {
            Relation::Equivalent => goal.relation == Relation::Equivalent,
            _ if self.setting.theorem.sort == Sort::Number => true,
            relation => relation == Relation::Equal && claim.left.has_function(),
        };
        is_checked && !claim.any(is_vague)
    }

    pub fn report(
        &mut self,
        context: &Context,
        claim: &Claim,
        cited: &Cited,
        span: Span,
        limit: Option<Limit>,
    ) {
        let (breach, is_hypothesis_step) = self.fault(context, claim, cited, span, limit);
        self.conduct.misuses_hypothesis |= is_hypothesis_step;
        self.conduct.attempts_hypothesis |= is_hypothesis_step || cited.hypothesis;
        self.breaches.push(breach);
    }

    /// The finding for a faulty step, and whether the step is a use of the hypothesis.
    pub(super) fn fault(
        &self,
        context: &Context,
        claim: &Claim,
        cited: &Cited,
        span: Span,
        limit: Option<Limit>,
    ) -> (Breach, bool) {
        let step = FaultyStep::new(context, claim, cited, limit);
        let likely = self.setting.precedents.mistake(context, claim, cited);
        let (mistake, mut message) =
            likely.for_faulty_step(&step).unwrap_or_else(|| Mistake::first_for_faulty_step(&step));
        let is_hypothesis_step = mistake == Mistake::HypothesisMisapplied
            || mistake == Mistake::WrongRelation && step.attempts_hypothesis();
        let follows_through = step.counterexample.is_some()
            && self
                .setting
                .holds_by_own_definitions(claim, self.case.as_ref().map(|(term, _)| term));
        if follows_through {
            message.push_str(
                " The step does follow from your own definition, so it costs no further marks.",
            );
        }
        (Breach { follows_through, ..Breach::new(mistake, span, message) }, is_hypothesis_step)
    }

    pub(super) fn is_inherited(&self, at: usize, claim: &Claim, context: &Context) -> bool {
        let step = &self.steps[at];
        let is_faulty = |step: &&Step| matches!(step.outcome, Outcome::Faulty);
        // One mistyped line breaks the steps on both sides of it.
        let before = self.steps[..at]
            .last()
            .filter(|before| before.chain == step.chain && is_faulty(before));
        if let Some(before) = before.and_then(|before| before.claim.as_ref())
            && let Some(relation) = before.relation.then(claim.relation)
            && before.left != claim.right
            && context.follows(
                &Claim::new(before.left.clone(), relation, claim.right.clone()),
                Sources::ALL,
                &[],
            )
            && self.is_one_slip(before, claim, context, at)
        {
            return true;
        }
        let elsewhere =
            self.steps[..at].iter().filter(|earlier| earlier.chain != step.chain).filter(is_faulty);
        let mut supposed: Vec<Claim> =
            elsewhere.filter_map(|earlier| earlier.claim.clone()).collect();
        if supposed.is_empty() {
            return false;
        }
        supposed.extend(self.claims.iter().map(|verified| verified.claim().clone()));
        let without_verified = &supposed[..supposed.len() - self.claims.len()];
        let tries = [
            (Sources::NONE, &supposed[..]),
            (Sources::ALL, &supposed),
            (Sources::NONE, without_verified),
            (Sources::HYPOTHESIS, without_verified),
        ];
        tries.into_iter().any(|(allowed, supposed)| {
            !context.is_absurd(allowed, supposed) && context.follows(claim, allowed, supposed)
        })
    }

    /// Two faulty steps in a row are one slip unless the second shows a misconception of its own.
    pub(super) fn is_one_slip(
        &self,
        before: &Claim,
        claim: &Claim,
        context: &Context,
        at: usize,
    ) -> bool {
        before.relation == Relation::Equal && claim.relation == Relation::Equal
            || !matches!(
                self.setting.precedents.mistake(context, claim, &self.steps[at].cited),
                Mistake::MetavariableAsAtom
                    | Mistake::TransformationAsIdentity
                    | Mistake::WrongRelation
            )
    }
}
