//! Definitions, and proofs that follow through from a wrong one.

use super::forms::whole_proof;
use super::{HOMEWORK, check_table, findings};

#[test]
fn equivalent_definitions_are_right_however_they_are_written() {
    check_table(
        HOMEWORK,
        "1",
        "Exercise 1\n\n@",
        &[
            (
                "",
                "len(φ) = 1 if φ is an atom\nlen(φ) = 1 + len(α) if φ = ¬α\nlen(φ) = 1 + len(α) + len(β) if φ = α □ β",
            ),
            (
                "",
                "len(φ) = 1 if φ is atomic\n       = 1 + len(α) if φ = ¬α\n       = 1 + len(α) + len(β) if φ = α ∧ β, φ = α ∨ β or φ = α → β",
            ),
            (
                "",
                "len(p) = 1, len(¬φ) = len(φ) + 1, len(φ ∧ ψ) = len(φ ∨ ψ) = len(φ → ψ) = len(φ) + len(ψ) + 1",
            ),
            (
                "",
                "len(p) = 1, len(¬φ) = len(φ) + 1, len(φ ∧ ψ) = len(φ) + len(ψ) + 1, and similarly for ∨ and →.",
            ),
            (
                "",
                "len(p) = 1\nlen(¬φ) = len(φ) + 1\nlen(φ ∧ ψ) = len(φ) + len(ψ) + 1\nlen(φ ∨ ψ) = len(φ ∧ ψ)\nlen(φ → ψ) = len(φ ∧ ψ)",
            ),
            (
                "",
                "Assume len(φ) and len(ψ) are already defined. len(¬φ) = len(φ) + 1 and len(φ □ ψ) = len(φ) + len(ψ) + 1. For atoms len(φ) = 1.",
            ),
            (
                "definition-not-inductive",
                "len(p) = 1\nlen(¬φ) = len(¬φ)\nlen(φ □ ψ) = len(φ) + len(ψ) + 1",
            ),
            (
                "definition-not-inductive",
                "len(p) = 1\nlen(¬φ) = len(φ) + 1\nlen(φ ∧ ψ) = len(φ ∨ ψ)\nlen(φ ∨ ψ) = len(φ ∧ ψ)\nlen(φ → ψ) = len(φ ∧ ψ)",
            ),
            ("definition-missing-case", "len(p) = 1, len(¬φ) = len(φ) + 1, len(p ∧ q) = 3"),
            (
                "definition-missing-case",
                "len(p) = 1, len(¬φ) = len(φ) + 1, len(φ □ ψ) = len(φ) + len(ψ) + 1 where □ is ∧ or ∨",
            ),
            (
                "verbal-argument",
                "Count every letter and every connective once, and ignore the brackets.",
            ),
            ("unreadable", "len(p) = 1, len(¬φ) = len(φ) + 1, len(φ □ ψ) = len(φ) + + 1"),
            (
                "missing",
                "Define len, the number of atoms and connectives in a formula, by induction.",
            ),
        ],
    );
}

#[test]
fn a_step_that_follows_from_the_students_own_definition_says_so() {
    let definition =
        "Exercise 1\nlen(p) = 1, len(¬φ) = len(φ), len(φ □ ψ) = len(φ) + len(ψ) + 1\n\n";
    let follows_through = |written: &str| {
        let text =
            format!("{definition}{}", whole_proof().replace("len(φ*) + 1 ≤ 3·len(φ) − 1", written));
        let found = findings(HOMEWORK, "3", "answer.md", &text).unwrap();
        assert_eq!(found.len(), 1, "{found:?}");
        assert_eq!(found[0].message.contains("your own definition"), found[0].follows_through);
        found[0].follows_through
    };
    assert!(follows_through("len(φ*) ≤ 3·len(φ) − 2"));
    assert!(!follows_through("len(φ*) + 2 ≤ 3·len(φ)"));
}
