//! Whether a false step is put down to the hypothesis, a definition or arithmetic, or to none.

use super::forms::{CONJUNCTION, in_place_of, in_place_of_negation};
use super::frames::{APPEND, DUALITY};
use super::{BEYOND, check_table};

#[test]
fn the_hypothesis_is_attempted_when_one_of_its_sides_is_traded_for_the_other() {
    in_place_of_negation(&[
        ("hypothesis-misapplied", "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 5"),
        ("hypothesis-misapplied", "3·len(¬φ) − 2 ≥ 3·len(φ) − 2 ≥ len(φ*) + 1"),
        ("invalid-step", "len((¬φ)*) = len(φ*) + 1 ≤ 3"),
        ("invalid-step", "len((¬φ)*) = len(φ*) + 1. Also len((φ*)*) < len(φ) + 1."),
    ]);
    check_table(
        BEYOND,
        "length-append",
        APPEND,
        &[(
            "hypothesis-misapplied",
            "length ((x : xs) ++ ys) = 1 + length (xs ++ ys) = length xs + length ys",
        )],
    );
}

#[test]
fn an_equivalence_in_the_hypothesis_gives_no_equation() {
    check_table(
        BEYOND,
        "duality",
        DUALITY,
        &[
            ("", "dual(φ ∧ ψ) = dual(φ) ∨ dual(ψ) ≡ ¬φ ∨ ¬ψ [IH] ≡ ¬(φ ∧ ψ)"),
            ("wrong-relation", "dual(φ ∧ ψ) = dual(φ) ∨ dual(ψ) = ¬φ ∨ ¬ψ [IH] ≡ ¬(φ ∧ ψ)"),
        ],
    );
}

#[test]
fn an_inclusion_in_the_hypothesis_goes_one_way() {
    let sets = r#"
        connectives = ["¬", "∧"]
        definitions = """
        atoms(p) = {p}
        atoms(¬φ) = atoms(φ)
        atoms(φ ∧ ψ) = atoms(φ) ∪ atoms(ψ)
        first(p) = {p}
        first(¬φ) = first(φ)
        first(φ ∧ ψ) = first(φ)
        """
        [[exercise]]
        prove = "first(φ) ⊆ atoms(φ)"
    "#;
    let frame = "Base: first(p) = {p} = atoms(p).\n\nAssume the claim for φ and ψ.\n\n\
        first(φ ∧ ψ) = first(φ) ⊆ atoms(φ) ⊆ atoms(φ ∧ ψ)\n\nfirst(¬φ) = first(φ) @ atoms(φ) = atoms(¬φ)";
    check_table(sets, "1", frame, &[("", "⊆"), ("wrong-relation", "⊇"), ("wrong-relation", "=")]);
}

#[test]
fn an_inequality_misapplies_a_definition_if_it_cites_one_or_has_another_clause() {
    in_place_of_negation(&[
        ("invalid-step", "len((¬φ)*) ≤ len(φ*)"),
        ("definition-misapplied", "len((¬φ)*) ≤ len(φ*) [def len]"),
        ("definition-misapplied", "len((¬φ)*) ≤ len(φ*) [definition]"),
    ]);
    in_place_of(
        CONJUNCTION,
        &[
            ("definition-misapplied", "len((φ ∧ ψ)*) ≤ len(φ*) + len(ψ*) + 1"),
            ("definition-misapplied", "len((φ ∧ ψ)*) ≤ len(φ* ∧ ψ*)"),
            ("invalid-step", "len((φ ∧ ψ)*) ≤ len(φ*) + 1"),
        ],
    );
}

#[test]
fn another_compound_of_the_same_size_is_no_unfolding() {
    in_place_of(
        CONJUNCTION,
        &[
            ("invalid-step", "len((φ ∧ ψ)*) = len((ψ ∧ φ)*) + 1"),
            ("definition-misapplied", "(φ ∧ ψ)* = φ* ∧ ψ*"),
        ],
    );
    in_place_of_negation(&[("definition-misapplied", "len((¬φ)*) = len(¬φ*) = len(¬¬φ*)")]);
}

#[test]
fn a_clause_for_an_atom_or_a_constant_can_be_misapplied() {
    check_table(
        BEYOND,
        "length-append",
        APPEND,
        &[
            ("definition-misapplied", "length [] = 1"),
            ("definition-misapplied", "length (x : xs) = x + length xs"),
        ],
    );
    in_place_of_negation(&[(
        "definition-misapplied",
        "len((¬φ)*) = len(φ*) + 1 = len(φ*) + len(p) + 1",
    )]);
}

#[test]
fn a_calculation_may_lose_a_term_but_not_all_of_them_unsaid() {
    in_place_of(
        CONJUNCTION,
        &[("miscalculation", "len((φ ∧ ψ)*) = len(φ*) + len(ψ*) + 4 = len(φ*) + 4")],
    );
    in_place_of_negation(&[
        ("invalid-step", "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 = 3"),
        ("miscalculation", "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 = 3 [arithmetic]"),
    ]);
}

#[test]
fn a_clause_for_a_successor_can_be_misapplied() {
    let doubling = r#"
        definitions = """
        double(0) = 0
        double(n + 1) = double(n) + 2
        """
        [[exercise]]
        induction = "n"
        prove = "double(n) = 2·n"
    "#;
    let frame = "Base: double(0) = 0 = 2·0.\n\nAssume the claim for k.\n\n\
        Step: double(k + 1) = @ = 2·k + 2 = 2·(k + 1)";
    let rows = [("", "double(k) + 2"), ("definition-misapplied", "double(k) + 1")];
    check_table(doubling, "1", frame, &rows);
}
