//! Values that only seem to refute a claim.

use super::Outcome::{Fails, Holds, Open};
use super::check_table;

#[test]
fn a_side_without_a_value_refutes_nothing() {
    let rows = [
        (Open, "zero over zero", "a·(a + 1)/a = a + 1"),
        (Open, "zero times a term without a value", "a·fact(a − 1) = fact(a)"),
        (Open, "zero times a fraction's factorial", "0·fact(1/2) < 0"),
        (Open, "a summand without one", r"\sum_{i=0}^{2} 0/i = 1"),
        (Fails, "summands that have one", r"\sum_{i=1}^{2} 0/i = 1"),
        (Fails, "wrong where it has a value", "a·(a + 1)/a = a"),
        (Open, "zero times a root", "0·2^(1/2) = 1"),
        (Open, "zero times a sum up to a fraction", r"0·(\sum_{i=1}^{3/2} i) = 1"),
    ];
    check_table("numbers", None, &rows);
    let hidden = "f x = 1 ⊢ 0·length (filter f [x]) = 1";
    check_table("lists", None, &[(Open, "a number as a condition", hidden)]);
}

#[test]
fn values_keep_to_the_case() {
    let rows =
        [(Open, "false only below the first number", "3^k > k^3"), (Fails, "at it", "k ≥ 6")];
    check_table("from-five", Some("k + 1"), &rows);
    check_table(
        "divides",
        Some("k + 1"),
        &[(Open, "a condition on the quotient", "m ≥ 3 ⊢ k ≥ 1")],
    );
}

#[test]
fn a_box_is_no_connective_of_its_own() {
    let rows = [(Open, "true for ∧ and ∨", "φ □ ψ ≡ ψ □ φ"), (Fails, "without it", "φ ∧ ψ ≡ φ")];
    check_table("positive", None, &rows);
}

#[test]
fn valuations_keep_to_the_given_facts() {
    let rows = [(Open, "a fact about negations too", "V(p) = W(p)"), (Fails, "free", "V(p) = 1")];
    check_table("fact-on-compounds", None, &rows);
    let rows = [(Open, "a fact in other words", "V(φ) = 1"), (Fails, "false by it", "V(φ) = 0")];
    check_table("fact-behind-a-function", None, &rows);
}

#[test]
fn a_letter_for_atoms_is_never_a_special_one() {
    let rows = [
        (Fails, "two ordinary atoms", "q₁ = q₂"),
        (Holds, "true of them", "special(q₁) = special(q₂)"),
    ];
    check_table("many-special-atoms", None, &rows);
}

#[test]
fn a_letter_for_a_condition_takes_both_values() {
    let rows =
        [(Fails, "true", "(if c then 1 else 0) = 0"), (Fails, "false", "(if c then 1 else 0) = 1")];
    check_table("lists", None, &rows);
}

#[test]
fn types_that_hold_each_other_have_samples() {
    check_table("natural-others", None, &[(Fails, "a fork without tips", "tips t = 1")]);
}

#[test]
fn every_kind_of_field_and_letter_gets_values() {
    let rows = [
        (Fails, "a truth value as a field", "lit s = 0"),
        (Fails, "a function inside a sum", "f x + 1 = x + 1"),
    ];
    check_table("functions", None, &rows);
    let rows = [(Fails, "another type as a field", "tips t ≤ 1")];
    check_table("natural-others", None, &rows);
}

#[test]
fn a_bound_that_holds_for_small_terms_is_refuted_by_a_large_one() {
    let rows = [(Fails, "a tree", "edges t ≤ 20")];
    check_table("even-edges", None, &rows);
    let rows = [(Fails, "a list", "length xs ≤ 10")];
    check_table("lists", None, &rows);
}

#[test]
fn a_fact_about_numbers_does_not_limit_the_valuations() {
    let rows = [(Fails, "two valuations of four atoms", "V(φ) = W(φ)")];
    check_table("four-atoms", None, &rows);
}
