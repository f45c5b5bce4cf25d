//! Formulas, sets and lists, and the instances of what is assumed about them.

use super::Outcome::{Fails, Holds, Open};
use super::check_table;

#[test]
fn unfolding() {
    let rows = [
        (Holds, "a clause", "len(φ ∧ ψ) = len(φ) + len(ψ) + 1"),
        (Fails, "a metavariable is no atom", "len(φ) = 1"),
        (Holds, "a special atom's clause comes first", "occ(p) = 1"),
        (Holds, "another letter is no special atom", "occ(q) = 0"),
        (Fails, "a metavariable may be one", "occ(φ) = 0"),
        (Holds, "the first of overlapping clauses", "nots(¬¬φ) = 2"),
        (Fails, "an earlier clause may apply", "nots(¬φ) = 1"),
        (Holds, "it surely does not", "nots(¬(φ ∧ ψ)) = 1"),
        (Fails, "the last clause is no default for a letter", "nots(φ) = 0"),
        (Open, "a function without a clause", "part(¬q) = 1"),
        (Open, "□ has no clause of its own", "occ(φ □ ψ) = 0"),
        (Fails, "sameness is not equivalence", "φ ∧ ψ = ψ ∧ φ"),
        (Fails, "nor for the result of a function", "nots(dup(φ)) = 0"),
        (Open, "nor for □", "nots(φ □ ψ) = 0"),
    ];
    check_table("formulas", None, &rows);
}

#[test]
fn substitution() {
    let rows = [
        (Holds, "the atom itself", "[q/p](¬p) = ¬q"),
        (Holds, "another atom", "[q/p]r = r"),
        (Fails, "two letters may be one atom", "[p/q]r = r"),
        (Fails, "a metavariable may hold the atom", "[q/p]φ = φ"),
        (Open, "only an atom can be replaced", "[q/φ](¬ψ) = ¬[q/φ]ψ"),
    ];
    check_table("formulas", None, &rows);
}

#[test]
fn equations_between_formulas() {
    let rows = [
        (Holds, "constructors are one to one", "φ ∧ ψ = α ∧ β ⊢ len(ψ) = len(β)"),
        (Fails, "each part with its own", "φ ∧ ψ = α ∧ β ⊢ ψ = α"),
        (Holds, "towards constructors", "φ = ¬ψ ⊢ len(φ) = len(ψ) + 1"),
        (Fails, "equivalents are not replaced", "φ ≡ ψ ⊢ len(φ) = len(ψ)"),
        (Holds, "a later equation reaches an earlier one", "dup(φ) = ψ; φ = ¬α ⊢ ψ = ¬dup(α)"),
        (Holds, "an equation that says nothing", "φ = φ ⊢ len(φ) ≥ 1"),
        (Holds, "one that would unfold for ever", "φ = ¬φ ⊢ len(φ) ≥ 1"),
    ];
    check_table("formulas", None, &rows);
}

#[test]
fn truth_tables() {
    let rows = [
        (Holds, "De Morgan", "¬(φ ∧ ψ) ≡ ¬φ ∨ ¬ψ"),
        (Fails, "half of it", "¬(φ ∧ ψ) ≡ ¬φ ∧ ¬ψ"),
        (Holds, "contraposition", "(φ → ψ) ≡ (¬ψ → ¬φ)"),
        (Fails, "the converse", "(φ → ψ) ≡ (ψ → φ)"),
        (Holds, "a known equivalence", "α ≡ ¬φ ⊢ ¬α ≡ φ"),
        (Holds, "a valuation", "V(φ ∨ ¬φ) = 1"),
        (Holds, "a truth value is its own square", "V(φ)·V(φ) = V(φ)"),
        (Fails, "a truth value may be 0", "V(φ ∨ ψ) = 1"),
        (Fails, "or 1", "V(φ ∨ ψ) = V(φ) + V(ψ)"),
    ];
    check_table("formulas", None, &rows);
}

#[test]
fn sets() {
    let rows = [
        (Holds, "a part of a union", "supp(φ) ⊆ supp(φ ∧ ψ)"),
        (Fails, "the union in a part", "supp(φ) ⊇ supp(φ ∧ ψ)"),
        (Holds, "a superset", "supp(φ) ⊇ supp(φ) ∩ supp(ψ)"),
        (Holds, "a difference", "(supp(φ) ∪ {p}) ∖ {p} = supp(φ) ∖ {p}"),
        (Fails, "a member that may be there", "(supp(φ) ∪ {p}) ∖ {p} = supp(φ)"),
        (Holds, "members that differ", "(supp(φ) ∪ {q}) ∖ {p} = (supp(φ) ∖ {p}) ∪ {q}"),
        (Fails, "members that may not", "{q} ∖ {r} = {q}"),
        (Holds, "listed sets", "{p, q} ∩ {p} = {p}"),
        (Holds, "the size of a listed set", "|{p, q}| = 2"),
        (Fails, "a member that may be listed twice", "|{q, r}| = 2"),
        (Holds, "at most those listed", "|{q, r}| ≤ 2"),
        (Holds, "a union is at most both", "|supp(φ ∧ ψ)| ≤ |supp(φ)| + |supp(ψ)|"),
        (Fails, "and may be less", "|supp(φ ∧ ψ)| = |supp(φ)| + |supp(ψ)|"),
        (Holds, "and at least each", "|supp(φ ∧ ψ)| ≥ |supp(ψ)|"),
        (Holds, "an intersection is at most each", "|supp(φ) ∩ supp(ψ)| ≤ |supp(ψ)|"),
        (Holds, "a difference is at most its left side", "|supp(φ) ∖ supp(ψ)| ≤ |supp(φ)|"),
        (Fails, "and not its right", "|supp(φ) ∖ supp(ψ)| ≤ |supp(ψ)|"),
        (Holds, "an intersection with a larger set", "supp(φ) ∩ supp(φ ∧ ψ) = supp(φ)"),
        (Fails, "an intersection need not be empty", "supp(φ) ∩ supp(ψ) = ∅"),
        (Holds, "nothing is two different members", "supp(φ) ∩ {p} ∩ {q} = ∅"),
        (Fails, "it may be the first of them", "supp(φ) ∪ {p} ∪ {q} ⊆ supp(φ) ∪ {q}"),
        (Fails, "or the second", "supp(φ) ∪ {p} ∪ {q} ⊆ supp(φ) ∪ {p}"),
    ];
    check_table("formulas", None, &rows);
}

#[test]
fn lists() {
    let rows = [
        (Holds, "two definitions", "length ((x : xs) ++ ys) = 1 + length (xs ++ ys)"),
        (Open, "a claim that needs an induction", "xs ++ [] = xs"),
        (Fails, "order matters", "xs ++ ys = ys ++ xs"),
        (Holds, "both branches", "length (filter f (x : xs)) ≤ 1 + length (filter f xs)"),
        (Fails, "one branch", "filter f (x : xs) = x : filter f xs"),
        (Holds, "a supposed branch", "f x = True ⊢ filter f (x : xs) = x : filter f xs"),
        (Holds, "the opposite of a test", "y > x ⊢ insert y (x : xs) = x : insert y xs"),
        (Fails, "the other branch", "y > x ⊢ insert y (x : xs) = y : x : xs"),
        (Holds, "a composition", "(f ∘ g) x = f (g x)"),
        (Fails, "in the wrong order", "(f ∘ g) x = g (f x)"),
        (Holds, "inside a sum", "(f ∘ g) x + 1 = f (g x) + 1"),
    ];
    check_table("lists", None, &rows);
}

#[test]
fn instances_of_a_fact_about_atoms() {
    let rows = [
        (Holds, "any atom", "V(r) ≤ W(r)"),
        (Holds, "a special atom", "V(p) ≤ W(p)"),
        (Holds, "after unfolding", "V(q ∧ r) ≤ W(q ∧ r)"),
        (Fails, "a compound", "V(¬q) ≤ W(¬q)"),
        (Fails, "a metavariable", "V(φ) ≤ W(φ)"),
        (Fails, "two atoms", "V(q) ≤ W(r)"),
    ];
    check_table("formulas", None, &rows);
}

#[test]
fn instances_of_the_hypothesis() {
    let rows = [
        (Holds, "another value of the other variable", "square xs (n + 1) ≥ n + 1"),
        (Open, "another list", "square ys n ≥ n"),
        (Fails, "a fraction for a whole number", "square xs (1/2) ≥ 1/2"),
    ];
    check_table("whole", Some("x : xs"), &rows);
}

#[test]
fn a_lemma_stays_in_its_language() {
    let rows = [
        (Holds, "a formula of the language", "neg(α) = 0"),
        (Fails, "a formula outside it", "neg(¬φ) = 0"),
        (Holds, "the hypothesis inside it", "pair(φ, χ ∧ χ) = 0"),
        (Fails, "a hypothesis that may rest on the lemma", "pair(φ, ¬χ) = 0"),
    ];
    check_table("after-positive", Some("φ ∧ ψ"), &rows);
}

#[test]
fn a_letter_that_counts_is_a_natural_number() {
    let rows = [
        (Holds, "the theorem's own letter", "n ≥ 0"),
        (Holds, "the hypothesis for a larger one", "keep xs (n + 1) + 2^(n + 1) ≥ 1"),
        (Fails, "the hypothesis for a negative one", "keep xs (n − 9) + 2^(n − 9) ≥ 1"),
        (Open, "a fact for a letter that may be negative", "2^a ≥ 1"),
    ];
    check_table("natural-others", Some("x : xs"), &rows);
}

#[test]
fn terms_that_surely_differ() {
    let rows = [
        (Holds, "in one part", "|{p ∧ φ, q ∧ φ}| = 2"),
        (Holds, "in their connective", "|{φ ∧ ψ, φ ∨ ψ}| = 2"),
        (Fails, "parts that may be the same", "|{φ ∧ ψ, ψ ∧ φ}| = 2"),
        (Open, "□ may be ∧", "|{φ □ ψ, φ ∧ ψ}| = 2"),
    ];
    check_table("formulas", None, &rows);
}
