//! Checks the student's own lemmas, and then the proof that may use them.

use super::{
    Assessment, Breach, Checker, Finding, Mistake, OwnDefinition, Part, Setting, Wanted, proof,
    rules,
};
use crate::exercise::Theorem;
use crate::kernel::Kernel;
use crate::reading::{Aside, Assumed, Hypothesis, Proof};
use crate::syntax::Span;

/// A step on numbers that starts more than this above the first number is checked from the first.
const MAX_BASE_CASES: i64 = 8;

impl Checker<'_> {
    /// `at` is the position of the exercise.
    pub(super) fn check_proof(
        &self,
        at: usize,
        theorem: &Theorem,
        (proof, unread, start): (&Proof, &[Aside], Span),
        own: &[OwnDefinition],
        text: &str,
        wanted: Wanted,
    ) -> Assessment {
        let (exercise, kernel) = (&self.assignment.exercises[at], &self.kernels[at]);
        let own_theory = (!own.is_empty()).then(|| {
            own.iter().fold(exercise.theory.clone(), |theory, (symbol, clauses)| {
                theory.with_clauses(*symbol, clauses)
            })
        });
        let own_kernel = own_theory.as_ref().map(|theory| Kernel::new(theory, Some(theorem)));
        let check = |kernel: &Kernel,
                     stated_theorem: &Theorem,
                     proof: &Proof,
                     lemmas: &[_],
                     unread: &[Aside],
                     start| {
            let later_start = proof.step_from.filter(|from| {
                (stated_theorem.from..stated_theorem.from + MAX_BASE_CASES).contains(from)
            });
            let theorem = Theorem {
                from: later_start.unwrap_or(stated_theorem.from),
                ..stated_theorem.clone()
            };
            let quotient = |hypothesis: &Hypothesis| match &hypothesis.assumed {
                Assumed::Claim(claim) => stated_theorem.quotient(claim),
                _ => None,
            };
            let witnesses = proof.hypotheses.iter().filter_map(quotient).collect();
            let setting = Setting {
                exercise,
                kernel,
                stated_theorem,
                theorem,
                precedents: &self.precedents,
                lemmas,
                witnesses,
                own_kernel: own_kernel.as_ref(),
                text,
                wanted,
            };
            proof::check(&setting, proof, unread, start)
        };
        // Each lemma may use only those before it, so none rests on itself.
        let mut proved = Vec::new();
        let mut unproved = Vec::new();
        let mut lemma_findings = Vec::new();
        let mut lemma_guidance = Vec::new();
        for lemma in &proof.lemmas {
            let claim = &lemma.theorem.claim;
            let (found, conclusion) =
                check(kernel, &lemma.theorem, &lemma.proof, &proved, &[], lemma.span);
            let context = kernel.context();
            if conclusion.is_none() && matches!(context.verify(claim, &[]), Ok(Some(_))) {
                continue;
            }
            lemma_guidance.push(found.guidance);
            let mut findings = found.findings;
            if conclusion.is_none() && lemma.proof.cases.iter().all(|case| case.chains.is_empty()) {
                let (mistake, message) = Mistake::first_for_faulty_step(&rules::FaultyStep::new(
                    &context,
                    claim,
                    &Default::default(),
                    None,
                ));
                let mut alone = Assessment::default();
                alone.add(Breach::new(mistake, lemma.span, message), Part::Induction, None, &[]);
                findings = alone.findings;
            }
            unproved.extend(conclusion.is_none().then_some(claim));
            proved.extend(conclusion);
            lemma_findings.append(&mut findings);
        }
        // A faulty lemma has its own findings, and the proof is checked as if it held.
        let lenient = (!unproved.is_empty()).then(|| exercise.theory.with_facts(&unproved));
        let lenient = lenient.as_ref().map(|theory| Kernel::new(theory, Some(theorem)));
        let (mut assessment, _) =
            check(lenient.as_ref().unwrap_or(kernel), theorem, proof, &proved, unread, start);
        let inductive: Vec<usize> = (0..assessment.shares.len())
            .filter(|share| assessment.shares[*share].part == Part::Induction)
            .collect();
        let in_lemma = |finding: Finding| Finding {
            part: Part::Induction,
            case: Some("lemma".to_owned()),
            shares: inductive.clone(),
            ..finding
        };
        assessment.findings.extend(lemma_findings.into_iter().map(in_lemma));
        assessment.guidance.add_lemmas(lemma_guidance);
        assessment
    }
}
