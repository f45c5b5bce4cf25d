//! True steps whose relations, as written, do not give the theorem's.

use super::frames::COUNT;
use super::{BEYOND, PAPER, check_table};

#[test]
fn a_weak_base_case_is_not_mended_by_a_step_as_good_as_the_goal() {
    let frame = r"## gauss
Base case n = 1: $\sum_{i=1}^{1} i = 1 @ \frac{1(1+1)}{2}$.

Assume $\sum_{i=1}^{k} i = \frac{k(k+1)}{2}$.

Step: $\sum_{i=1}^{k+1} i = \sum_{i=1}^{k} i + (k+1) = \frac{k(k+1)}{2} + k + 1 = \frac{(k+1)(k+2)}{2}$.";
    check_table(BEYOND, "gauss", frame, &[("", "="), ("relation-too-weak", r"\ge")]);
}

#[test]
fn a_weak_branch_is_not_mended_by_the_other() {
    let frame = "## filter\nlength (filter f []) = 0 = length []. Assume the claim for xs.\n\nCase x:xs.\n\
        If f x holds, length (filter f (x:xs)) = 1 + length (filter f xs) <= 1 + length xs = length (x:xs).\n\
        Otherwise length (filter f (x:xs)) = length (filter f xs) <= 1 + length xs @ length (x:xs).";
    check_table(BEYOND, "filter", frame, &[("", "="), ("", "<="), ("relation-too-weak", ">=")]);
}

#[test]
fn two_weak_relations_make_an_equation() {
    check_table(
        PAPER,
        "count",
        COUNT,
        &[
            ("relation-too-weak", "prop(¬φ) = prop(φ) ≤ bin(φ) + 1 = bin(¬φ) + 1"),
            ("relation-too-weak", "prop(¬φ) = prop(φ) ≥ bin(φ) + 1 = bin(¬φ) + 1"),
            (
                "",
                "prop(¬φ) = prop(φ) ≤ bin(φ) + 1 = bin(¬φ) + 1 and prop(¬φ) = prop(φ) ≥ bin(φ) + 1 = bin(¬φ) + 1",
            ),
        ],
    );
}

#[test]
fn separate_claims_are_too_weak_if_they_join_the_sides_weakly() {
    check_table(
        PAPER,
        "count",
        COUNT,
        &[
            (
                "relation-too-weak",
                "prop(¬φ) = prop(φ). prop(φ) ≤ bin(φ) + 1. bin(¬φ) + 1 = bin(φ) + 1.",
            ),
            (
                "",
                "prop(¬φ) = prop(φ). prop(φ) ≤ bin(φ) + 1. prop(φ) ≥ bin(φ) + 1. bin(¬φ) + 1 = bin(φ) + 1.",
            ),
            (
                "unfinished-case",
                "prop(¬φ) = prop(φ). prop(φ) ≤ bin(φ) + 5. bin(¬φ) + 1 = bin(φ) + 1.",
            ),
            (
                "unfinished-case",
                "prop(¬φ) = prop(φ). prop(φ) < bin(φ) + 2. bin(¬φ) + 1 = bin(φ) + 1.",
            ),
        ],
    );
}

#[test]
fn two_inclusions_make_an_equation() {
    let sets = r#"
        connectives = ["¬"]
        definitions = """
        atoms(p) = {p}
        atoms(¬φ) = atoms(φ)
        letters(p) = {p}
        letters(¬φ) = letters(φ)
        """
        [[exercise]]
        prove = "letters(φ) = atoms(φ)"
    "#;
    let frame = "Base: letters(p) = {p} = atoms(p).\n\nAssume the claim for φ.\n\nCase ¬φ. @";
    let [part, whole] =
        ["⊆", "⊇"].map(|sign| format!("letters(¬φ) = letters(φ) {sign} atoms(φ) = atoms(¬φ)"));
    let both = format!("{part} and {whole}");
    let rows = [("relation-too-weak", &*part), ("relation-too-weak", &whole), ("", &both)];
    check_table(sets, "1", frame, &rows);
}
