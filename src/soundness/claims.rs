//! Random claims in the cases of true theorems: a verified one holds, and a counterexample is one.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::evaluator::World;
use super::terms::{Terms, other_constant, other_operator, relations, with_one_changed};
use super::worlds::Worlds;
use super::{COURSES, THEORIES, assert_none, on_a_large_stack, proof_exercises};
use crate::exercise::{Exercise, Sort, VariableSorts};
use crate::kernel::{Context, Kernel, Sources, Verified};
use crate::term::{Bindings, Claim, Head, Relation, Term, Variable, VariableKind};

/// Worlds in which each verified claim is tried.
const WORLDS: usize = 24;

#[derive(Default)]
struct Tally {
    /// By the sort of the claim: how many were verified, refuted, and neither.
    outcomes: BTreeMap<String, [usize; 3]>,
    faults: Vec<String>,
}

/// One case of one theorem.
struct Place<'p> {
    context: Context<'p>,
    terms: Terms<'p>,
    worlds: Worlds<'p>,
    verified: Vec<Verified>,
}

impl<'p> Place<'p> {
    fn new(exercise: &'p Exercise, kernel: &'p Kernel, term: &Term) -> Place<'p> {
        let (theory, theorem) = (&exercise.theory, exercise.theorem().unwrap());
        let case = kernel.case(theorem, term, &Bindings::new(), &[], &[]);
        let mut sorts = VariableSorts::default();
        theory.infer_claim(case.goal(), &mut sorts).unwrap();
        let mut leaves = vec![(Variable::meta("a").into(), Sort::Number)];
        let hypotheses = case.context.hypotheses();
        for side in hypotheses.iter().chain([case.goal()]).flat_map(Claim::sides) {
            for part in side.parts_where(|part| !has_a_loose_index(part)) {
                let sort = theory.infer(&part, Sort::Any, &mut sorts).unwrap();
                leaves.push((part, if sort == Sort::Any { Sort::Number } else { sort }));
            }
        }
        let naturals = term.variables().into_iter().filter(|_| theorem.sort == Sort::Number);
        // In a statement with powers or sums, the other letters for numbers are natural too.
        let counts = theorem.claim.any(|part| matches!(part.head(), Some(Head::Power | Head::Sum)));
        let others = theorem
            .other_variables()
            .into_iter()
            .filter(|letter| counts && sorts.of(*letter) == Sort::Number);
        let floors = naturals
            .map(|letter| (letter, theorem.from))
            .chain(others.map(|letter| (letter, 0)))
            .collect();
        Place {
            terms: Terms {
                theory,
                functions: theory.functions_behind(theorem.claim.sides()),
                leaves,
            },
            worlds: Worlds { theory, floors, quotients: Vec::new() },
            context: case.context,
            verified: Vec::new(),
        }
    }

    /// Unrelated terms are seldom related, so most right sides are the left side reworked.
    fn claim(&self, depth: u32, rng: &mut Rng) -> (Claim, Sort) {
        let sorts = self.terms.leaves.iter().map(|(_, sort)| *sort);
        let sort =
            rng.choice(Vec::from_iter(sorts.filter(|sort| *sort != Sort::Function))).unwrap();
        let left = self.terms.of_sort(sort, depth, rng);
        let mut right = left.clone();
        for _ in 0..rng.u8(1..4) {
            right = self.reworked(&right, sort, rng).unwrap_or(right);
        }
        if sort == Sort::Number && rng.u8(..12) == 0 {
            return (Claim::new(Term::Number(rng.i64(1..5)), Relation::Divides, right), sort);
        }
        (Claim::new(left, *rng.choice(relations(sort)).unwrap(), right), sort)
    }

    fn reworked(&self, term: &Term, sort: Sort, rng: &mut Rng) -> Option<Term> {
        match rng.u8(..8) {
            0..3 => self.context.normal_form(term, Sources::ALL),
            3 => {
                let hypothesis = rng.choice(self.context.hypotheses())?;
                Some(term.replace(&hypothesis.left, &hypothesis.right))
            }
            4 => with_one_changed(term, rng, other_constant),
            5 => with_one_changed(term, rng, other_operator),
            _ => Some(self.terms.of_sort(sort, rng.u32(0..3), rng)),
        }
    }

    fn try_a_claim(&mut self, tally: &mut Tally, rng: &mut Rng) {
        let count = rng.choice([0, 0, 1, 2]).unwrap();
        let conditions: Vec<Claim> = (0..count).map(|_| self.claim(1, rng).0).collect();
        let (claim, sort) = self.claim(rng.u32(1..4), rng);
        let context = self.context.under(&conditions);
        let earlier = &self.verified[self.verified.len().saturating_sub(2)..];
        let mut fault = |what: String| {
            let conditions: Vec<String> = conditions.iter().map(Claim::to_string).collect();
            tally.faults.push(format!("{} ⊢ {claim}\n  {what}", conditions.join("; ")));
        };
        let outcome = if let Ok(Some(verified)) = context.verify(&claim, earlier) {
            if let Some(world) = self.worlds.refutation(&claim, &conditions, WORLDS, rng) {
                fault(format!("is verified, and false in {world:?}"));
            }
            self.verified.push(verified);
            0
        } else if let Some(example) = context.counterexample(&claim) {
            let world = self.worlds.world(&example.values, &example.truth_values, rng);
            let world = world.map(|world| World { extra_fuel: 10_000_000, ..world });
            let is_allowed = self.worlds.floors.iter().all(|(letter, floor)| {
                example.values.iter().all(|(one, to)| one != letter || *to >= Term::Number(*floor))
            });
            let is_real = |world| {
                self.worlds.refutes(&world, &claim, &conditions)
                    && [(&claim.left, &example.left), (&claim.right, &example.right)].iter().all(
                        |(side, shown)| {
                            world.value(self.terms.theory, side)
                                == world.value(self.terms.theory, shown)
                        },
                    )
            };
            if !is_allowed || !world.is_some_and(is_real) {
                let values = example.values.iter().map(|(letter, to)| format!("{letter} = {to}"));
                fault(format!("is not refuted by {:?}", Vec::from_iter(values)));
            }
            1
        } else {
            2
        };
        tally.outcomes.entry(self.terms.theory.describe(sort)).or_default()[outcome] += 1;
    }
}

fn has_a_loose_index(term: &Term) -> bool {
    term.as_variable().is_some_and(|letter| letter.kind == VariableKind::Index)
        || term.head() != Some(Head::Sum) && term.arguments().iter().any(has_a_loose_index)
}

fn try_claims(per_exercise: usize) {
    let (mut tally, mut rng) = (Tally::default(), Rng::with_seed(1));
    for assignment in proof_exercises(&[&COURSES[..], &[THEORIES]].concat()) {
        let exercise = &assignment.exercises[0];
        let kernel = Kernel::new(&exercise.theory, exercise.theorem());
        let cases = exercise.theorem().unwrap().cases(&exercise.theory);
        let mut places =
            Vec::from_iter(cases.iter().map(|term| Place::new(exercise, &kernel, term)));
        for round in 0..per_exercise {
            places[round % cases.len()].try_a_claim(&mut tally, &mut rng);
        }
    }
    println!("verified, refuted, neither: {:?}", tally.outcomes);
    assert_none(&tally.faults);
    for sort in ["a number", "a formula", "a set", "a list", "a tree"] {
        let [verified, refuted, _] = tally.outcomes[sort];
        assert!(verified > 0 && refuted > 0, "nothing was shown about {sort}");
    }
}

#[test]
fn the_kernel_agrees_with_the_evaluator() {
    on_a_large_stack(|| try_claims(12));
}

#[test]
#[ignore = "the long run of docs/soundness.md"]
fn the_kernel_agrees_with_the_evaluator_at_length() {
    on_a_large_stack(|| try_claims(3_000));
}
