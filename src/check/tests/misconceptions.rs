//! False steps that show a wrong idea of letters or formulas, beside false steps that do not.

use super::forms::{CONJUNCTION, in_place_of, in_place_of_negation};
use super::frames::{APPEND, COUNT};
use super::{BEYOND, PAPER, check_table};

#[test]
fn a_misconception_needs_a_step_that_it_would_make_right() {
    in_place_of_negation(&[
        ("metavariable-as-atom", "len((¬φ)*) = len(φ*) + 1 ≤ 2"),
        ("invalid-step", "len((¬φ)*) = len(φ*) + 1 < 2"),
        ("invalid-step", "len((¬φ)*) = len(φ*) + 1 ≤ 3"),
        ("transformation-as-identity", "len((¬φ)*) = len(φ*) + 1 = len(φ) + 1"),
        ("definition-misapplied", "len((¬φ)*) = len(φ*)"),
        ("equivalent-not-identical", "Case ¬φ. len(¬¬φ*) = len(φ*)"),
        ("invalid-step", "Case ¬φ. len(¬¬φ*) < len(φ*)"),
    ]);
}

#[test]
fn a_step_that_cites_the_hypothesis_alone_is_judged_as_a_use_of_it() {
    in_place_of_negation(&[
        ("hypothesis-misapplied", "len((¬φ)*) = len(φ*) + 1 ≤ 2 [IH]"),
        ("hypothesis-misapplied", "len((¬φ)*) = len(φ*) + 1 = len(φ) + 1 [IH]"),
        ("hypothesis-misapplied", "Case ¬φ. len(¬¬φ*) = len(φ*) [IH]"),
    ]);
}

#[test]
fn a_letter_is_taken_for_an_atom_only_where_the_value_shows() {
    check_table(
        PAPER,
        "count",
        COUNT,
        &[
            ("metavariable-as-atom", "bin(φ) + 1 = 1"),
            ("metavariable-as-atom", "prop(φ) + bin(φ) = prop(φ) + 0"),
            ("miscalculation", "prop(φ) + bin(φ) = prop(φ)"),
        ],
    );
    in_place_of(
        CONJUNCTION,
        &[
            ("metavariable-as-atom", "len((φ ∧ ψ)*) = len(φ*) + len(ψ*) + 4 = len(φ*) + 5"),
            ("hypothesis-misapplied", "len((φ ∧ ψ)*) = len(φ*) + len(ψ*) + 4 ≤ 3·len(φ) + 3"),
        ],
    );
}

#[test]
fn the_simplest_term_of_another_type_is_its_atom() {
    check_table(
        BEYOND,
        "length-append",
        APPEND,
        &[
            ("metavariable-as-atom", "length (x : xs) = 1"),
            ("metavariable-as-atom", "(x : xs) ++ ys = x : ys"),
            ("invalid-step", "xs ++ ys = ys ++ xs"),
        ],
    );
    let frame = "## filter\nlength (filter f []) = 0 = length []. Assume the claim for xs.\n\nCase x : xs. @";
    check_table(BEYOND, "filter", frame, &[("metavariable-as-atom", "length (filter f xs) = 0")]);
    let trees = r#"
        data = "Tree a = Leaf a | Node (Tree a) (Tree a)"
        definitions = """
        size (Leaf x) = 1
        size (Node l r) = size l + size r
        total (Leaf x) = x
        total (Node l r) = total l + total r
        """
        [[exercise]]
        induction = "t"
        prove = "size t + total t ≥ total t + 1"
    "#;
    let frame = "Base: size (Leaf x) + total (Leaf x) = 1 + x = total (Leaf x) + 1.\n\n\
        Assume the claim for l and r.\n\nCase Node l r. @";
    check_table(
        trees,
        "1",
        frame,
        &[
            ("metavariable-as-atom", "size (Node l r) = size l + size r = 2"),
            ("invalid-step", "total (Node l r) = total l + total r = x + x"),
        ],
    );
}

#[test]
fn equivalent_formulas_are_found_at_any_depth() {
    in_place_of(
        CONJUNCTION,
        &[
            ("equivalent-not-identical", "Case φ ∧ ψ. φ ∧ ψ = ψ ∧ φ"),
            ("invalid-step", "Case φ ∧ ψ. φ ∧ ψ = φ ∨ ψ"),
            ("equivalent-not-identical", "Case φ ∧ ψ. φ ∧ φ = φ"),
            ("equivalent-not-identical", "(φ ∧ ψ)* = ¬(¬ψ* ∨ ¬φ*)"),
            ("equivalent-not-identical", "len((φ ∧ ψ)*) = len(¬(¬φ* ∨ ¬ψ*)) = len(φ* ∧ ψ*)"),
            ("definition-misapplied", "len((φ ∧ ψ)*) = len(¬(¬φ* ∨ ¬ψ*)) = len(φ* ∨ ψ*)"),
        ],
    );
}

#[test]
fn a_letter_may_be_changed_once_or_throughout() {
    in_place_of(
        CONJUNCTION,
        &[
            ("metavariable-changed", "len((φ ∧ ψ)*) = len(φ*) + len(φ*) + 4"),
            (
                "metavariable-changed",
                "len((φ ∧ ψ)*) = len(φ*) + len(ψ*) + 4 ≤ 3·len(φ) + 2·len(χ) + len(χ)",
            ),
            ("definition-misapplied", "len((φ ∧ ψ)*) = len(φ*) + len(φ*) + 3"),
        ],
    );
}
