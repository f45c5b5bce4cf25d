//! Finds the teacher's own faults. Like a student's mistake, each comes with a witness; what is
//! only suspected is a warning.

mod coverage;
mod facts;
mod patterns;
mod strength;
mod termination;

use super::wording::witness;
use crate::exercise::{Exercise, Function, Position, Sort, Theorem};
use crate::kernel::{Kernel, Sources};
use crate::strategy;
use crate::term::{Head, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    FalseTheorem,
    MissingClause,
    OverlappingClause,
    EndlessDefinition,
    ContradictoryFacts,
    HypothesisTooWeak,
    UnclearTermination,
    NoProofFound,
}

#[derive(Clone, Debug)]
pub struct Flaw {
    pub defect: Defect,
    pub position: Position,
    pub message: String,
}

type Found = (Defect, Position, String);

impl Defect {
    pub fn id(self) -> &'static str {
        match self {
            Defect::FalseTheorem => "false-theorem",
            Defect::MissingClause => "missing-clause",
            Defect::OverlappingClause => "overlapping-clause",
            Defect::EndlessDefinition => "endless-definition",
            Defect::ContradictoryFacts => "contradictory-facts",
            Defect::HypothesisTooWeak => "hypothesis-too-weak",
            Defect::UnclearTermination => "unclear-termination",
            Defect::NoProofFound => "no-proof-found",
        }
    }

    pub fn is_fault(self) -> bool {
        !matches!(self, Defect::UnclearTermination | Defect::NoProofFound)
    }
}

/// Everything that is wrong with `exercise`.
pub fn audit(exercise: &Exercise) -> Vec<Flaw> {
    flaws(exercise, |audit| {
        let mut found = audit.unsound();
        if found.iter().all(|(defect, ..)| *defect != Defect::EndlessDefinition) {
            found.extend(audit.missing_clauses());
        }
        found.extend(audit.overlapping_clauses());
        if found.iter().all(|(defect, ..)| !defect.is_fault()) {
            found.extend(exercise.theorem().and_then(|theorem| audit.unprovable(theorem)));
        }
        found
    })
}

/// The faults with which a false claim could be proved, or no answer could be right.
pub fn obstacles_to_marking(exercise: &Exercise) -> Vec<Flaw> {
    let mut found = flaws(exercise, |audit| audit.unsound());
    found.retain(|flaw| flaw.defect.is_fault());
    found
}

fn flaws(exercise: &Exercise, find: impl Fn(&Audit) -> Vec<Found>) -> Vec<Flaw> {
    let kernel = &Kernel::new(&exercise.theory, exercise.theorem());
    let flaw = |(defect, position, message)| Flaw { defect, position, message };
    find(&Audit { exercise, kernel }).into_iter().map(flaw).collect()
}

struct Audit<'a> {
    exercise: &'a Exercise,
    kernel: &'a Kernel<'a>,
}

impl<'a> Audit<'a> {
    /// The defined functions that the exercise is about, and those that they call.
    fn functions(&self) -> Vec<&'a Function> {
        self.exercise.functions().filter(|function| !function.is_valuation).collect()
    }

    /// Nothing can be evaluated with an endless definition, so that comes first and alone.
    fn unsound(&self) -> Vec<Found> {
        let mut found = self.termination();
        if found.iter().all(|(defect, ..)| !defect.is_fault()) {
            found.extend(self.false_facts());
            found.extend(self.exercise.theorem().and_then(|theorem| self.refutation(theorem)));
        }
        found
    }

    fn case(&self, theorem: &Theorem, term: &Term) -> crate::kernel::Case<'a> {
        self.kernel.case(theorem, term, &[], &[], &[])
    }

    fn refutation(&self, theorem: &Theorem) -> Option<Found> {
        let theory = &self.exercise.theory;
        // A proof is found sooner than a search runs out, but a false fact could give one.
        let holds = |term: &Term| {
            let case = self.case(theorem, term);
            case.context.follows(case.goal(), Sources::ALL - Sources::FACTS, &[])
        };
        if theorem.cases(theory).iter().all(holds) {
            return None;
        }
        // The case of n + 1 knows where n starts.
        let context = match theorem.sort {
            Sort::Number => {
                let next = Term::binary(Head::Add, theorem.variable.into(), Term::Number(1));
                self.case(theorem, &next).context
            }
            _ => self.kernel.context(),
        };
        let example = context.counterexample(&theorem.claim)?;
        let message = format!(
            "The theorem {} is false. {}",
            theorem.claim,
            witness(&theorem.claim, &example)
        );
        Some((Defect::FalseTheorem, self.exercise.position, message))
    }

    fn unprovable(&self, theorem: &Theorem) -> Option<Found> {
        let stuck = strategy::solve(&self.exercise.theory, theorem).err()?;
        let position = self.exercise.position;
        let cases = theorem.cases(&self.exercise.theory);
        Some(match cases.iter().find_map(|term| self.weakness(theorem, term)) {
            Some(message) => (Defect::HypothesisTooWeak, position, message),
            None => {
                let message = format!(
                    "No counterexample was found, and no proof of the case {stuck} either. Answers \
                     are checked all the same, but that case has no hints. It may need a lemma in \
                     `given`, or a stronger statement."
                );
                (Defect::NoProofFound, position, message)
            }
        })
    }
}
