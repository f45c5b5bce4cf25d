//! True theorems are bent until the evaluator refutes them. Then nothing may prove them.

use fastrand::Rng;

use super::mutants::{map_terms, written};
use super::terms::{other_constant, other_operator, relations, with_one_changed};
use super::worlds::Worlds;
use super::{COURSES, assert_none, findings, on_a_large_stack, proof_exercises};
use crate::check::{Checker, Severity};
use crate::exercise::{Assignment, Task, Theorem, Theory};
use crate::kernel::{Kernel, Sources};
use crate::report::style::Style;
use crate::strategy::{Solution, solve};
use crate::term::{Bindings, Claim, Head, Term};

fn bent(theory: &Theory, claim: &Claim, rng: &mut Rng) -> Option<Claim> {
    let both = Term::binary(Head::Test(claim.relation), claim.left.clone(), claim.right.clone());
    let changed = match rng.u8(..4) {
        0 => {
            return Some(claim.with_relation(*rng.choice(relations(theory.sort_of(&claim.left)))?));
        }
        1 => with_one_changed(&both, rng, other_constant),
        2 => with_one_changed(&both, rng, other_operator),
        // An application or operation is left out, or has its two arguments exchanged.
        _ => with_one_changed(&both, rng, |part, rng| match (part.head()?, part.arguments()) {
            (Head::Test(_), _) => None,
            (head, [a, b]) if rng.bool() => Some(Term::binary(head, b.clone(), a.clone())),
            (_, arguments) => arguments.last().cloned(),
        }),
    }?;
    Some(Claim::new(changed.arguments()[0].clone(), claim.relation, changed.arguments()[1].clone()))
}

/// Whether the kernel concludes `theorem` when each case may use every source.
fn is_concluded(theory: &Theory, theorem: &Theorem) -> bool {
    let kernel = Kernel::new(theory, Some(theorem));
    let close = |term: &Term| {
        let case = kernel.case(theorem, term, &Bindings::new(), &[], &[]);
        case.close(&[case.context.verify(case.goal(), &[]).ok()??], Sources::ALL)
    };
    let closed: Vec<_> = theorem.cases(theory).iter().filter_map(close).collect();
    kernel.conclude(theorem, &Vec::from_iter(&closed)).is_some()
}

/// The proof of the true theorem, with the sides of the false one wherever it had its own.
fn adapted(solution: &Solution, from: &Theorem, to: &Theorem) -> Solution {
    let cases = solution.base.iter().chain(&solution.inductive).map(|case| &case.term);
    let subjects: Vec<&Term> =
        cases.flat_map(|term| term.arguments().iter().chain([term])).collect();
    let pairs: Vec<(Term, Term)> = (subjects.into_iter())
        .map(|subject| (from.at(subject), to.at(subject)))
        .flat_map(|(old, new)| [(old.left, new.left), (old.right, new.right)])
        .collect();
    let swap = |part: &Term| pairs.iter().find(|(old, _)| old == part).map(|(_, new)| new.clone());
    let mut adapted = map_terms(solution, &|term| term.rewrite(&mut { swap }));
    let relation = to.claim.relation;
    adapted.hypotheses.iter_mut().for_each(|hypothesis| hypothesis.relation = relation);
    for (case, old) in (adapted.base.iter_mut().zip(&solution.base))
        .chain(adapted.inductive.iter_mut().zip(&solution.inductive))
    {
        (case.term, case.goal) = (old.term.clone(), to.at(&old.term));
    }
    adapted
}

fn try_false_theorems(per_exercise: usize) {
    let (mut tried, mut faults, mut rng) = (Vec::new(), Vec::new(), Rng::with_seed(2));
    let assignments = proof_exercises(&COURSES);
    for assignment in &assignments {
        let exercise = &assignment.exercises[0];
        let (theory, theorem) = (&exercise.theory, exercise.theorem().unwrap());
        assert!(is_concluded(theory, theorem), "{} is true", theorem.claim);
        let solution = solve(theory, theorem).unwrap();
        let natural = (theorem.variable, theorem.from);
        let floors = Vec::from_iter((!theorem.sort.is_inductive()).then_some(natural));
        let worlds = Worlds { theory, floors, quotients: Vec::new() };
        for _ in 0..per_exercise {
            let Some(claim) = bent(theory, &theorem.claim, &mut rng).filter(|claim| {
                claim.variables().contains(&theorem.variable)
                    && !tried.contains(claim)
                    && worlds.refutation(claim, &[], 100, &mut rng).is_some()
            }) else {
                continue;
            };
            let wrong = Theorem { claim: claim.clone(), ..theorem.clone() };
            let mut assignment: Assignment = assignment.clone();
            assignment.exercises[0].task = Task::Prove(wrong.clone());
            let proof = adapted(&solution, theorem, &wrong);
            let text = written(&assignment.exercises[0], &proof, Style::Unicode);
            let found = findings(&Checker::new(&assignment), &text);
            let is_accepted = found.iter().all(|finding| finding.severity() <= Severity::Slip);
            if is_accepted || is_concluded(theory, &wrong) || solve(theory, &wrong).is_ok() {
                faults.push(format!("{claim} is false, and was proved:\n{text}"));
            }
            tried.push(claim);
        }
    }
    println!("{} false theorems from {} true ones", tried.len(), assignments.len());
    assert_none(&faults);
    assert!(tried.len() >= assignments.len());
}

#[test]
fn no_false_theorem_is_proved() {
    on_a_large_stack(|| try_false_theorems(3));
}

#[test]
#[ignore = "the long run of docs/soundness.md"]
fn no_false_theorem_is_proved_at_length() {
    on_a_large_stack(|| try_false_theorems(400));
}
