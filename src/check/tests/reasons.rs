//! What is written beside a step that holds.

use super::frames::DUALITY;
use super::{BEYOND, TUTOR, check_table};

#[test]
fn a_law_about_a_function_is_not_its_definition() {
    let frame = "## reverse-append\nreverse ([] ++ ys) = reverse ys = reverse ys ++ [] = reverse ys ++ reverse []\n\n\
        Assume the claim for xs.\n\nreverse ((x:xs) ++ ys)\n= reverse (xs ++ ys) ++ [x]\n\
        = (reverse ys ++ reverse xs) ++ [x]\n= reverse ys ++ (reverse xs ++ [x])  {@}\n= reverse ys ++ reverse (x:xs)";
    let rows = [
        ("", "associativity of ++"),
        ("", "++ is associative"),
        ("wrong-justification", "definition of ++"),
        ("wrong-justification", "by reverse"),
    ];
    check_table(BEYOND, "reverse-append", frame, &rows);
}

#[test]
fn the_hypothesis_on_a_brace_or_before_a_row_is_no_label() {
    let frame = "## leaves\nBase: leaves Leaf = 1 = nodes Leaf + 1\n\nIH: holds for l and r.\n\nCase t = Node l r.\n\n@";
    let braced = r"$$\begin{aligned} leaves(t) &= leaves(l) + leaves(r) \\
        &= \underbrace{nodes(l) + 1}_{IH} + nodes(r) + 1 \\ &= nodes(t) + 1 \end{aligned}$$";
    let leading =
        "leaves t = leaves l + leaves r\n\nIH: = nodes l + 1 + nodes r + 1\n= nodes t + 1";
    let rows = [
        ("", braced),
        ("", leading),
        ("hypothesis-misapplied", &braced.replace("(t) + 1", "(t) + 2")),
    ];
    check_table(BEYOND, "leaves", frame, &rows);
}

#[test]
fn a_false_inequality_or_law_is_no_reason() {
    let frame = "## squares\nBase n = 5: 2^5 = 32 > 25 = 5^2\n\nAssume it for k.\n\n\
        2^(k+1) = 2·2^k\n> 2k^2\n≥ k^2 + 2k + 1  (@)\n= (k+1)^2";
    let rows = [
        ("", "since k^2 ≥ 2k + 1"),
        ("", "since n^2 ≥ 2n + 1"),
        ("", "since k^2 ≥ 2k + 1 for k ≥ 3"),
        ("miscalculation", "since k^2 ≤ 2k + 1"),
    ];
    check_table(BEYOND, "squares", frame, &rows);
    let work = "dual(φ ∧ ψ) = dual(φ) ∨ dual(ψ) ≡ ¬φ ∨ ¬ψ ≡ ¬(φ ∧ ψ) (since ¬(α ∧ β) ≡ ¬α @ ¬β)";
    check_table(
        BEYOND,
        "duality",
        &DUALITY.replace('@', work),
        &[("", "∨"), ("invalid-step", "∧")],
    );
}

#[test]
fn a_statement_that_is_written_out_needs_no_name() {
    let frame = "## all-true\nAtoms: V(p) = 1 is given.\n\nIH: V(A) = 1 and V(B) = 1.\n\n\
        V(A ∨ B) = max(V(A), V(B)) (def V) = 1 (IH).\n\n\
        V(A → B) = max(1 − V(A), V(B)) (def V) = 1 (IH).\n\nCase A ∧ B: @";
    let work = |word| {
        format!(
            "by the definition of V, V(A ∧ B) = 1 {word} V(A) = 1 and V(B) = 1. Both hold by the IH, so V(A ∧ B) = 1."
        )
    };
    let rows = [
        ("", &*work("iff")),
        ("", &work("if")),
        ("circular-hypothesis", "V(A ∧ B) = 1 by the IH."),
        ("missing-justification", "V(A ∧ B) = min(V(A), V(B)) (def V)\n= 1"),
    ];
    check_table(TUTOR, "all-true", frame, &rows);
}
