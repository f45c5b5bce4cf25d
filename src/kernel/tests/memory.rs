//! Neither standard letters nor remembered answers change what holds.

use super::{claim, term};
use crate::exercise::{Assignment, Exercise, Theorem};
use crate::kernel::{Context, Kernel};
use crate::term::Bindings;

fn exercise(given: &str) -> Exercise {
    let file = format!(
        r#"
        connectives = ["¬", "∧"]
        special_atoms = ["r"]
        definitions = '''
        big(r) = 2
        big(p) = 1
        big(¬φ) = big(φ) + 1
        big(φ ∧ ψ) = big(φ) + big(ψ)
        low(p) = 1
        low(¬φ) = low(φ)
        low(φ ∧ ψ) = low(φ) + low(ψ)
        '''
        [[exercise]]
        prove = "low(φ) ≤ big(φ)"
        given = {{ {given} }}
        "#
    );
    Assignment::parse(&file).unwrap().exercises.remove(0)
}

fn case<'k>(kernel: &'k Kernel, exercise: &Exercise, theorem: &Theorem, text: &str) -> Context<'k> {
    kernel.case(theorem, &term(exercise, text), &Bindings::new(), &[], &[]).context
}

fn holds(exercise: &Exercise, context: &Context, text: &str) -> bool {
    context.verify(&claim(exercise, text), &[]).unwrap().is_some()
}

#[test]
fn a_hypothesis_stays_with_its_theorem_and_its_letters() {
    let exercise = exercise("");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    let other = Theorem { claim: claim(&exercise, "low(φ) ≤ 2·big(φ)"), ..theorem.clone() };
    for (is_verified, theorem, term, text) in [
        (true, theorem, "¬α", "low(α) ≤ big(α)"),
        (true, theorem, "¬β", "low(β) ≤ big(β)"),
        (false, theorem, "¬β", "low(α) ≤ big(α)"),
        (false, &other, "¬α", "low(α) ≤ big(α)"),
        (true, &other, "¬α", "low(α) ≤ 2·big(α)"),
    ] {
        let context = case(&kernel, &exercise, theorem, term);
        assert_eq!(holds(&exercise, &context, text), is_verified, "{text} for {term}");
    }
}

#[test]
fn a_fact_without_a_trigger_holds_for_the_letters_that_it_is_written_in() {
    let exercise = exercise(r#"both = "low(φ) + low(ψ) ≤ 2·big(φ) + 3·big(ψ) − 3""#);
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    let context = case(&kernel, &exercise, theorem, "¬φ");
    assert!(holds(&exercise, &context, "low(φ) + low(ψ) ≤ 2·big(φ) + 3·big(ψ) − 3"));
    assert!(!holds(&exercise, &context, "low(φ) + low(α) ≤ 2·big(φ) + 3·big(α) − 3"));
}

#[test]
fn an_earlier_claim_brings_in_an_instance_that_nothing_else_calls_for() {
    let exercise = exercise(r#"pair = "low(φ ∧ ψ) ≤ big(φ) + big(ψ)""#);
    let kernel = Kernel::new(&exercise.theory, None);
    let verify = |text, earlier| kernel.context().verify(&claim(&exercise, text), earlier).unwrap();
    let earlier = [verify("low(α ∧ β) ≤ big(α) + big(β)", &[]).unwrap()];
    let unfolded = "low(α) + low(β) ≤ big(α) + big(β)";
    assert!(verify(unfolded, &[]).is_none());
    assert!(verify(unfolded, &earlier).is_some());
}

#[test]
fn a_counterexample_has_the_students_letters_and_no_special_atom_for_an_ordinary_one() {
    let exercise = exercise("");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    for letter in ["α", "β"] {
        let context = case(&kernel, &exercise, theorem, &format!("¬{letter}"));
        let example = context.counterexample(&claim(&exercise, &format!("big({letter}) = 1")));
        assert_eq!(example.unwrap().values[0].0.to_string(), letter);
    }
    assert!(kernel.context().counterexample(&claim(&exercise, "big(q) = 1")).is_none());
}
