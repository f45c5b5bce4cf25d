//! When a case is closed, and when closed cases prove a theorem.

use super::{claim, exercise, term};
use crate::exercise::{Exercise, Theorem};
use crate::kernel::{Case, Closed, Kernel, Sources, Verified};
use crate::term::{Bindings, Claim, Variable};

fn case<'k>(kernel: &'k Kernel, exercise: &Exercise, theorem: &Theorem, text: &str) -> Case<'k> {
    kernel.case(theorem, &term(exercise, text), &Bindings::new(), &[], &[])
}

/// The case, closed from its own goal.
fn closed(case: &Case) -> Closed {
    let goal = case.context.verify(case.goal(), &[]).unwrap().unwrap();
    case.close(&[goal], Sources::NONE).unwrap()
}

#[test]
fn a_theorem_needs_a_general_case_of_each_shape() {
    let exercise = exercise("positive");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    for (is_proved, label, terms) in [
        (true, "all cases", &["p", "φ ∧ ψ", "α ∨ β"][..]),
        (false, "no base case", &["φ ∧ ψ", "φ ∨ ψ"]),
        (false, "no case for ∨", &["p", "φ ∧ ψ"]),
        (false, "one letter twice", &["p", "φ ∧ φ", "φ ∨ ψ"]),
        (false, "atoms as parts", &["p", "p ∧ q", "φ ∨ ψ"]),
    ] {
        let cases: Vec<Closed> =
            terms.iter().map(|text| closed(&case(&kernel, &exercise, theorem, text))).collect();
        let cases: Vec<&Closed> = cases.iter().collect();
        assert_eq!(kernel.conclude(theorem, &cases).is_some(), is_proved, "{label}");
        let other = Theorem { claim: claim(&exercise, "neg(φ) = 1"), ..theorem.clone() };
        assert!(kernel.conclude(&other, &cases).is_none(), "{label}, for another theorem");
    }
}

#[test]
fn a_step_that_starts_higher_needs_every_base_case_up_to_there() {
    let exercise = exercise("divides");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    let later = Theorem { from: 2, ..theorem.clone() };
    let [zero, one, two, step] =
        ["0", "1", "2", "k + 1"].map(|text| closed(&case(&kernel, &exercise, &later, text)));
    assert!(kernel.conclude(theorem, &[&zero, &one, &two, &step]).is_some());
    assert!(kernel.conclude(theorem, &[&zero, &one, &step]).is_none());
    assert!(kernel.conclude(theorem, &[&zero, &two, &step]).is_none());
}

#[test]
fn the_other_variables_must_stay_general() {
    let exercise = exercise("whole");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    for (is_general, value) in [(true, "a"), (false, "0"), (false, "x")] {
        let others = [(Variable::meta("n"), term(&exercise, value))];
        let case = kernel.case(theorem, &term(&exercise, "x : xs"), &others, &[], &[]);
        assert_eq!(closed(&case).is_general(), is_general, "n as {value}");
    }
}

#[test]
fn a_case_closes_from_its_own_claims_and_the_allowed_sources() {
    let exercise = exercise("positive");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    let [here, there] = ["φ ∧ ψ", "φ ∨ ψ"].map(|text| case(&kernel, &exercise, theorem, text));
    let verified = |case: &Case, text| case.context.verify(&claim(&exercise, text), &[]).unwrap();
    let unfolded = [verified(&here, "neg(φ ∧ ψ) = neg(φ) + neg(ψ)").unwrap()];
    assert!(here.close(&unfolded, Sources::HYPOTHESIS).is_some());
    assert!(here.close(&unfolded, Sources::NONE).is_none());
    assert!(here.close(&[], Sources::ALL).is_none());
    let borrowed = [verified(&there, "neg(φ ∧ ψ) = 0").unwrap()];
    assert!(here.close(&borrowed, Sources::NONE).is_none());
}

#[test]
fn branches_must_cover_everything() {
    let exercise = exercise("lists");
    let kernel = Kernel::new(&exercise.theory, None);
    let statement = claim(&exercise, "length (filter f xs) ≤ length xs");
    let theorem = Theorem { claim: statement, ..exercise.theorem().unwrap().clone() };
    let case = case(&kernel, &exercise, &theorem, "x : xs");
    for (closes, conditions) in [
        (true, &["f x = True", "f x = False"][..]),
        (false, &["f x = True"]),
        (true, &["x < 3", "x ≥ 3"]),
        (false, &["x < 3", "x > 3"]),
        (true, &["length xs ≥ 0"]),
        (true, &["length [] = 0"]),
        (false, &["length xs = 0", "length xs = 1"]),
        (false, &["xs = True", "xs = False"]),
    ] {
        let under = |text: &&str| -> Verified {
            let condition: Claim = claim(&exercise, text);
            let supposed = [condition];
            let shown = case.context.under(&supposed).verify(case.goal(), &[]);
            shown.unwrap().expect(text)
        };
        let claims: Vec<Verified> = conditions.iter().map(under).collect();
        assert_eq!(case.close(&claims, Sources::NONE).is_some(), closes, "{conditions:?}");
    }
}

#[test]
fn a_range_does_not_prove_the_theorem_that_states_it() {
    let exercise = exercise("formulas");
    let bound = claim(&exercise, "len(φ) ≥ 1");
    let theorem = Theorem { claim: bound.clone(), ..exercise.theorem().unwrap().clone() };
    let kernel = Kernel::new(&exercise.theory, Some(&theorem));
    assert!(!kernel.context().follows(&bound, Sources::ALL, &[]));
    assert!(kernel.context().follows(&claim(&exercise, "occ(φ) ≥ 0"), Sources::NONE, &[]));
}

#[test]
fn the_alternative_of_a_condition() {
    let exercise = exercise("formulas");
    let kernel = Kernel::new(&exercise.theory, None);
    for (condition, expected) in [
        ("V(φ) = 0", Some("V(φ) = 1")),
        ("V(φ) = 1", Some("V(φ) = 0")),
        ("V(φ) = 2", None),
        ("len(φ) = 1", None),
        ("V(φ)/2 + V(ψ)/2 = 1", None),
        ("len(φ) < 2", Some("len(φ) ≥ 2")),
        ("len(φ) ≤ 2", Some("len(φ) > 2")),
        ("len(φ) > 2", Some("len(φ) ≤ 2")),
        ("len(φ) ≥ 2", Some("len(φ) < 2")),
    ] {
        let found = kernel.context().alternative(&claim(&exercise, condition));
        assert_eq!(found, expected.map(|text| claim(&exercise, text)), "{condition}");
    }
}

#[test]
fn the_letter_of_a_successor_clause_is_a_natural_number_there_and_nowhere_else() {
    let exercise = exercise("numbers");
    let kernel = Kernel::new(&exercise.theory, None);
    let unfolded = claim(&exercise, "fact(n + 1) = (n + 1)·fact(n)");
    let inside = kernel.context_for(&term(&exercise, "n + 1")).verify(&unfolded, &[]);
    let earlier = [inside.unwrap().unwrap()];
    assert!(kernel.context().verify(&unfolded, &earlier).unwrap().is_none());
}

#[test]
fn the_hypothesis_is_about_the_parts_of_the_case() {
    let exercise = exercise("whole");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    let context = case(&kernel, &exercise, theorem, "x : ys").context;
    assert_eq!(context.hypotheses(), [claim(&exercise, "square ys n ≥ n")]);
    let letters = ["ys", "x", "n", "xs"].map(|name| context.is_part(Variable::meta(name)));
    assert_eq!(letters, [true, false, false, false]);
}

#[test]
fn a_step_by_the_hypothesis_does_not_name_a_lemma_that_is_at_hand() {
    let exercise = exercise("positive");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    let cases =
        ["p", "φ ∧ ψ", "φ ∨ ψ"].map(|text| closed(&case(&kernel, &exercise, theorem, text)));
    let lemmas = [kernel.conclude(theorem, &cases.each_ref()).unwrap()];
    let case = kernel.case(theorem, &term(&exercise, "φ ∧ ψ"), &Bindings::new(), &[], &lemmas);
    let sources =
        |text| case.context.verify(&claim(&exercise, text), &[]).unwrap().unwrap().sources();
    assert_eq!(sources("neg(φ) = 0"), Sources::HYPOTHESIS);
    assert!(sources("neg(α) = 0").meets(Sources::OWN_LEMMA));
}

#[test]
fn a_letter_that_is_offered_twice_names_one_quotient() {
    let exercise = exercise("even-edges");
    let (kernel, theorem) = (Kernel::new(&exercise.theory, None), exercise.theorem().unwrap());
    let (node, letters) = (term(&exercise, "Node l r"), ["a", "a", "b"].map(Variable::meta));
    let context = kernel.case(theorem, &node, &Bindings::new(), &letters, &[]).context;
    let follows = |text| context.follows(&claim(&exercise, text), Sources::ALL, &[]);
    assert!(follows("edges l + edges r = 2·a + 2·b"));
    assert!(!follows("edges l = edges r"));
}
