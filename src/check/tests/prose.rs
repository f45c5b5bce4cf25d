//! Right proofs whose layout or wording could hide a part of them, each beside a wrong one.

use super::{BEYOND, HOMEWORK, TUTOR, check_table};

#[test]
fn a_base_case_may_be_what_is_given() {
    let frame = "## all-true\n@\n\nAssume V(φ) = 1 and V(ψ) = 1.
        V(φ ∧ ψ) = min(V(φ), V(ψ)) (def) = 1 (IH)
        V(φ ∨ ψ) = max(V(φ), V(ψ)) (def) = 1 (IH)
        V(φ → ψ) = max(1 − V(φ), V(ψ)) (def) = 1 (IH)";
    let rows = [
        ("", "For an atom p, we are given that V(p) = 1, so there is nothing to do."),
        ("", "For atom p it is given that V(p) = 1."),
        ("", "For every atom p we are given that V(p) = 1, so the claim holds there."),
        ("", "We are given that V(p) = 1 for every atom p, which is the base case."),
        ("missing-base-case", "We are given that V(p) = 1 for all atoms."),
        ("missing-base-case", "For every atom p we are given that V(p) = 1."),
    ];
    check_table(TUTOR, "all-true", frame, &rows);
}

#[test]
fn a_base_case_before_a_wordy_hypothesis_is_no_copy_of_the_question() {
    let frame = "## depth\nWe use induction. @\n\nNow let F and G be formulas for which the claim \
        is already known, that is, depth(F) ≤ conn(F) and depth(G) ≤ conn(G).\n
        depth(¬F) = depth(F) + 1 ≤ conn(F) + 1 = conn(¬F)\n
        depth(F □ G) = max(depth(F), depth(G)) + 1 ≤ conn(F) + conn(G) + 1 = conn(F □ G)";
    let rows = [
        ("", "If it is a letter p, then depth(p) = 0 and conn(p) = 0."),
        ("missing-base-case", ""),
    ];
    check_table(BEYOND, "depth", frame, &rows);
}

#[test]
fn the_numbers_of_rows_are_no_mathematics() {
    let frame = "## geometric\nBase: $\\sum_{i=0}^{0} 2^i = 1 = 2^1 - 1$.\n
Assume it holds for k.\n\n@";
    let table = |second: &str| {
        format!(
            "| Step | Working | Why |\n|---|---|---|
| 1 | $\\sum_{{i=0}}^{{k+1}} 2^i = \\sum_{{i=0}}^{{k}} 2^i + 2^{{k+1}}$ | |
| 2 | = {second} | assumption |\n| 3 | = 2^(k+2) - 1 | simplify |"
        )
    };
    let (right, wrong) = (table("2^(k+1) - 1 + 2^(k+1)"), table("2^(k+1) + 2^(k+1)"));
    let lines = "1   $\\sum_{i=0}^{k+1} 2^i$\n2   = 2^(k+1) - 1 + 2^(k+1)\n3   = 2^(k+2) - 1";
    let rows = [("", &*right), ("hypothesis-misapplied", &*wrong), ("", lines)];
    check_table(BEYOND, "geometric", frame, &rows);
}

#[test]
fn a_quotient_may_be_named_with_a_term_moved_over() {
    let frame = "## divides\nFor n = 0 we get 4^0 + 5 = 6, and 3 | 6. Suppose that 3 | 4^k + 5, \
        so that @ for an integer c. Then 4^(k+1) + 5 = 4·4^k + 5 = 4(3c − 5) + 5 = 3(4c − 5).";
    let rows = [("", "4^k = 3c − 5"), ("hypothesis-misstated", "4^k = 3c + 5")];
    check_table(BEYOND, "divides", frame, &rows);
}

#[test]
fn a_goal_that_is_said_again_by_the_hypothesis_is_circular() {
    let frame = "## squares\nBase: 2^5 = 32 > 25 = 5^2.\n\n- Assume: 2^k > k^2
- Goal: 2^(k+1) > (k+1)^2\n- Proof: 2^(k+1) > (k+1)^2 @";
    let rows = [("circular-hypothesis", "(by assumption)"), ("unfinished-case", "")];
    check_table(BEYOND, "squares", frame, &rows);
}

#[test]
fn the_points_beside_a_label_are_no_answer() {
    let rows = [("missing", ""), ("definition-missing-case", "len(p) = 1")];
    check_table(HOMEWORK, "1", "## Exercise 1 (2 points)\n\n@\n\n## Exercise 2\n", &rows);
}

#[test]
fn a_slip_in_the_first_line_stays_in_the_case_of_its_heading() {
    let frame = "## depth\nBase: depth(p) = 0 = conn(p)\n\nAssume it for φ and ψ.\n
        Case ¬φ: depth(¬φ) = depth(φ) + 1 ≤ conn(φ) + 1 = conn(¬φ)\n
        Case φ □ ψ: @ = max(depth(φ), depth(ψ)) + 1 ≤ conn(φ) + conn(ψ) + 1 = conn(φ □ ψ)";
    let rows = [("", "depth(φ □ ψ)"), ("definition-misapplied", "depth(¬¬ψ)")];
    check_table(BEYOND, "depth", frame, &rows);
}

#[test]
fn a_named_statement_keeps_its_own_letters_in_the_goal() {
    let frame = "## length-append
        Let P(us) be the statement: length (us ++ vs) = length us + length vs.\n
        P([]): length ([] ++ vs) = length vs = length [] + length vs\n
        Assume P(us). We show P(u:us).
        length ((u:us) ++ vs) = 1 + length (us ++ vs) = 1 + length us + length vs = @";
    let rows =
        [("", "length (u:us) + length vs"), ("unfinished-case", "length vs + 1 + length us")];
    check_table(BEYOND, "length-append", frame, &rows);
}
