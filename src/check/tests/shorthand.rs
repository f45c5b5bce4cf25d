//! Two things said in one go, and names that stand for a statement.

use super::{BEYOND, TUTOR, check_table};

const BASE: &str = "Base: depth(p) = 0 = conn(p)";
const NEGATION: &str = "depth(¬A) = depth(A) + 1 ≤ conn(A) + 1 = conn(¬A)";

fn binary(sign: &str) -> String {
    "depth(A @ B) = max(depth(A), depth(B)) + 1 ≤ conn(A) + conn(B) + 1 = conn(A @ B)"
        .replace('@', sign)
}

#[test]
fn two_subjects_share_their_value() {
    let frame = format!("## depth\n@\n\nAssume it for A and B.\n\n{NEGATION}\n\n{}", binary("□"));
    let rows = [
        ("", "For an atom p, both depth(p) and conn(p) are 0, so depth(p) ≤ conn(p)."),
        ("", "Base: $depth(p)$ and $conn(p)$ are equal to $0$."),
        ("", "Base: depth(p) is 0 and conn(p) + 1 is 1, so depth(p) ≤ conn(p)."),
        ("unfinished-case", "Base: conn(p) is 0, so depth(p) ≤ conn(p)."),
    ];
    check_table(BEYOND, "depth", &frame, &rows);
}

#[test]
fn a_bar_in_a_list_of_connectives_is_a_disjunction() {
    let frame = format!(
        "## depth\n{BASE}\n\nAssume it for A and B.\n\n{NEGATION}\n\n{}\n\n\
         Case A op B, where op is @:\n{}",
        binary("→"),
        binary("op")
    );
    check_table(BEYOND, "depth", &frame, &[("", "& or |"), ("", "| or &"), ("missing-case", "&")]);
}

#[test]
fn a_named_statement_can_be_assumed_and_called_analogous() {
    let start = format!("## depth\nLet P(A) be depth(A) ≤ conn(A).\n\n{BASE}");
    let cases = format!("{NEGATION}\n\n{}\n\n{}", binary("∧"), binary("→"));
    let rows = [("", "Assume"), ("unreadable", "Posit")];
    let frame = format!("{start}\n\n@ P(A) and P(B).\n\n{cases}\n\n{}", binary("∨"));
    check_table(BEYOND, "depth", &frame, &rows);

    let rows = [("", "is proved in exactly the same way"), ("unfinished-case", "")];
    let frame = format!("{start}\n\nAssume P(A) and P(B).\n\n{cases}\n\nP(A ∨ B) @.");
    check_table(BEYOND, "depth", &frame, &rows);
}

#[test]
fn one_chain_can_state_both_hypotheses() {
    let frame = "## all-true\nBase: V(p) = 1 (given).\n\n@\n\n\
        V(A ∧ B) = min(V(A), V(B)) (def V) = 1 (IH)\n\nV(A ∨ B) = max(V(A), V(B)) (def V) = 1 (IH)\n\n\
        V(A → B) = max(1 − V(A), V(B)) (def V) = 1 (IH)";
    let rows = [
        ("", "IH: V(A) = V(B) = 1."),
        ("", "Assume that V(A) = V(B) = 1."),
        ("hypothesis-variable-mismatch", "IH: V(C) = V(D) = 1."),
    ];
    check_table(TUTOR, "all-true", frame, &rows);
}

#[test]
fn a_remark_may_say_which_number_is_meant() {
    let frame = "## divides\nBase: 4^0 + 5 = 6.\n\nAssume 3 ∣ 4^j + 5 for all j ≤ k. @\n\n\
        4^(k+1) + 5 = 3·4^k + (4^k + 5), so 3 ∣ 4^(k+1) + 5 by the hypothesis.";
    check_table(BEYOND, "divides", frame, &[("", "(I only need j = k.)")]);
}
