//! The step, subproof and proof constraints, and the buggy rules. This room knows no scores or formats.

mod assessment;
mod attempt;
mod audit;
mod breach;
mod catalogue;
mod closing;
mod definition;
mod faults;
mod guidance;
mod justification;
mod limits;
mod materials;
mod priority;
mod proof;
mod rewriting;
mod rules;
mod setting;
mod steps;
#[cfg(test)]
mod tests;
mod wording;

pub use crate::reading::Written;
pub use assessment::{Assessment, Conduct, Finding, Part, Share};
pub use audit::{Flaw, audit, obstacles_to_marking};
pub use catalogue::{Entry, Level, Mistake, Severity};
pub use guidance::{Diagnosis, Guidance, Hint, Insertion, NextLine, Subproof, Wanted};
pub use materials::{Examined, Materials};
pub use wording::listed;

use crate::exercise::{Assignment, Exercise, Task, Theorem};
use crate::kernel::Kernel;
use crate::reading::{Answer, Aside, Assumed, Body, Proof, Reader, Reading, Submission};
use crate::syntax::Span;
use crate::term::{Claim, Symbol};
use breach::Breach;
use setting::Setting;

/// A step on numbers that starts more than this above the first number is checked from the first.
const MAX_BASE_CASES: i64 = 8;

/// Checks answers to one assignment. It is made once and shared by all threads.
pub struct Checker<'a> {
    assignment: &'a Assignment,
    reader: Reader<'a>,
    kernels: Vec<Kernel<'a>>,
    wanted: Wanted,
}

/// A function as one student defines it, where that differs from the key.
type OwnDefinition = (Symbol, Vec<Claim>);

impl<'a> Checker<'a> {
    pub fn new(assignment: &'a Assignment) -> Checker<'a> {
        let kernels = assignment
            .exercises
            .iter()
            .map(|exercise| Kernel::new(&exercise.theory, exercise.theorem()));
        Checker {
            assignment,
            reader: Reader::new(assignment),
            kernels: kernels.collect(),
            wanted: Wanted::default(),
        }
    }

    /// For each exercise in order, what was found in its answer, or `None` when there is no answer.
    pub fn assess(&self, submission: &Submission) -> Vec<Option<Assessment>> {
        let Reading { mut answers, unplaced } = self.reader.read(submission);
        let mut assessments: Vec<Option<Assessment>> = answers.iter().map(|_| None).collect();
        let mut own: Vec<OwnDefinition> = Vec::new();
        // Definitions come first, because a proof may follow through from them.
        let mut order: Vec<usize> = (0..assessments.len()).collect();
        order.sort_by_key(|at| self.assignment.exercises[*at].theorem().is_some());
        for at in order {
            let exercise = &self.assignment.exercises[at];
            let is_absent = answers[at].is_none();
            let stand_in = || unplaced.first().map(|_| Answer::empty(exercise));
            let Some(answer) = answers[at].take().or_else(stand_in) else { continue };
            // A file that was not read may hold what this answer lacks.
            let is_file = |aside: &&Aside| is_absent || aside.span.start == aside.span.end;
            let unread: Vec<Aside> =
                answer.unread.iter().chain(unplaced.iter().filter(is_file)).cloned().collect();
            let check = |answer: &Answer, unread: &[Aside], wanted| {
                self.check(at, (answer, unread), &own, submission.text(), wanted)
            };
            let checked =
                limits::within(&answer, self.wanted, |wanted| check(&answer, &unread, wanted))
                    .unwrap_or_else(|reason| {
                        let nothing = Answer { start: answer.start, ..Answer::empty(exercise) };
                        check(&nothing, &[Aside::new(answer.start, reason)], Wanted::default())
                    });
            let Some((mut assessment, own_definition)) = checked else { continue };
            own.extend(own_definition);
            assessment.findings.sort_by_key(|finding| finding.span.start);
            let Answer { extent, mathematics, .. } = answer;
            assessments[at] = Some(Assessment { extent, mathematics, ..assessment });
        }
        assessments
    }

    /// What is found in the answer to the exercise `at`, and the definition in it if that is wrong.
    fn check(
        &self,
        at: usize,
        (answer, unread): (&Answer, &[Aside]),
        own: &[OwnDefinition],
        text: &str,
        wanted: Wanted,
    ) -> Option<(Assessment, Option<OwnDefinition>)> {
        let (exercise, kernel) = (&self.assignment.exercises[at], &self.kernels[at]);
        match (&answer.body, &exercise.task) {
            (Body::Proof(proof), Task::Prove(theorem)) => {
                let written = (proof, unread, answer.start);
                Some((check_proof(exercise, kernel, theorem, written, own, text, wanted), None))
            }
            (Body::Definition(written), Task::Define(symbol)) => {
                let key = exercise.theory.function(*symbol)?;
                let (mut assessment, clauses) =
                    definition::check(kernel, key, written, unread, answer.start);
                if wanted.hints {
                    assessment.guidance =
                        guidance::of_definition(&exercise.theory, *symbol, Some(&assessment));
                }
                let is_wrong =
                    assessment.findings.iter().any(|found| found.severity() == Severity::Error);
                Some((assessment, is_wrong.then_some((*symbol, clauses))))
            }
            _ => None,
        }
    }
}

fn check_proof(
    exercise: &Exercise,
    kernel: &Kernel,
    theorem: &Theorem,
    (proof, unread, start): (&Proof, &[Aside], Span),
    own: &[OwnDefinition],
    text: &str,
    wanted: Wanted,
) -> Assessment {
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
        let theorem =
            Theorem { from: later_start.unwrap_or(stated_theorem.from), ..stated_theorem.clone() };
        let quotient = |hypothesis: &crate::reading::Hypothesis| match &hypothesis.assumed {
            Assumed::Claim(claim) => stated_theorem.quotient(claim),
            _ => None,
        };
        let witnesses = proof.hypotheses.iter().filter_map(quotient).collect();
        let setting = Setting {
            exercise,
            kernel,
            stated_theorem,
            theorem,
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
