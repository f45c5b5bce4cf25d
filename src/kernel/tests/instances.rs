//! What may be put for the letters of a fact, a lemma or the hypothesis.

use super::Outcome::{Fails, Holds, Open};
use super::check_table;

#[test]
fn a_function_may_lead_out_of_the_language_of_a_lemma() {
    let rows = [
        (Holds, "it makes a negation only of a negation", "neg(mirror(α)) = 0"),
        (Fails, "it makes one of an atom", "neg(flip(α)) = 0"),
    ];
    check_table("transformed", Some("φ ∧ ψ"), &rows);
}

#[test]
fn without_lemmas_the_other_letters_stand_for_any_formula() {
    let rows = [
        (Holds, "one outside the language", "last(φ, ¬χ) = width(χ)"),
        (Fails, "with the wrong result", "last(φ, χ ∧ χ) = width(χ)"),
    ];
    check_table("any-other-formula", Some("φ ∧ ψ"), &rows);
}

#[test]
fn a_letter_names_one_quotient() {
    let rows = [
        (Holds, "that of the first part", "edges l = 2·m"),
        (Fails, "and not of the second as well", "edges l = edges r"),
        (Holds, "which still has its hypothesis", "2 ∣ edges (Node l r)"),
    ];
    check_table("even-edges", Some("Node l r"), &rows);
    let rows = [
        (Holds, "a hypothesis for all n", "3 ∣ thrice xs (n + 1)"),
        (Fails, "has no one quotient for all n", "thrice xs (n + 1) = thrice xs n"),
    ];
    check_table("thrice", Some("x : xs"), &rows);
}

#[test]
fn a_fact_about_counting_is_for_natural_numbers() {
    let rows = [
        (Fails, "a power behind it", "bits(−1) ≥ 1"),
        (Fails, "a sum behind it", "series(−1) = −1"),
        (Open, "a recursion on numbers behind it", "steps(−1) = −1"),
        (Holds, "a number that is not negative", "steps(length xs) = length xs"),
    ];
    check_table("counting", None, &rows);
}
