//! Two things said in one go, and names that stand for a statement.

use super::{BEYOND, PAPER, TUTOR, check_table};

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
    check_table(
        BEYOND,
        "depth",
        &frame,
        &[("", "& or |"), ("", "| or &"), ("", "one of &, v"), ("missing-case", "&")],
    );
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

#[test]
fn an_abbreviation_may_have_an_argument() {
    let frame = "## gauss\n@\n\nBase: S(1) = 1 = 1·2/2.\n\nAssume S(k) = k(k+1)/2.\n\n\
        S(k+1) = S(k) + (k+1) (by definition of S)\n= k(k+1)/2 + (k+1) (IH)\n= (k+1)(k+2)/2";
    let rows = [
        ("", "Let S(n) = 1 + 2 + ... + n."),
        ("", "Write $S(n) := \\sum_{i=1}^{n} i$."),
        ("", "S(n) = 1 + 2 + ... + n"),
        ("", "Let $S(n) = \\sum_{i=1}^{n} i = 1 + 2 + \\dots + n$."),
    ];
    check_table(BEYOND, "gauss", frame, &rows);

    let frame = "## divides\nLet f(n) = 4^n + 5. Then f(0) = 6.\n\nAssume f(k) = 3m.\n\n\
        f(k+1) = @, so f(k+1) is divisible by 3.";
    let rows = [("", "4·f(k) − 15 = 3(4m − 5)"), ("miscalculation", "4·f(k) − 12 = 3(4m − 4)")];
    check_table(BEYOND, "divides", frame, &rows);

    let frame = "## count\nPut L(φ) = prop(φ) + 0 and R(φ) = bin(φ) + 1.\n\nBase: L(p) = 1 = R(p).\n\n\
        Assume L(φ) = R(φ) and L(ψ) = R(ψ).\n\nL(¬φ) = L(φ) = R(φ) = R(¬φ)\n\n\
        L(φ □ ψ) = L(φ) + L(ψ) = @ = R(φ □ ψ)";
    let rows = [("", "R(φ) + R(ψ)"), ("hypothesis-misapplied", "R(φ) + R(ψ) + 1")];
    check_table(PAPER, "count", frame, &rows);
}

#[test]
fn a_name_may_be_given_to_both_sides_of_the_hypothesis() {
    let frame = "## count\nBase: prop(p) = 1 = bin(p) + 1.\n\nAssume it for φ and ψ. \
        Let a = prop(φ) = @ and b = prop(ψ) = bin(ψ) + 1.\n\n\
        prop(¬φ) = a = bin(¬φ) + 1\n\nprop(φ □ ψ) = a + b = bin(φ □ ψ) + 1";
    check_table(PAPER, "count", frame, &[("", "bin(φ) + 1")]);
}

#[test]
fn the_branch_that_is_left_to_symmetry_is_checked() {
    let frame = format!(
        "## depth\n{BASE}\n\nAssume it for A and B.\n\n{NEGATION}\n\nCase A □ B. @\n\n\
         depth(A □ B) = depth(A) + 1 ≤ conn(A) + 1 ≤ conn(A) + conn(B) + 1 = conn(A □ B)"
    );
    let rows = [
        ("", "Without loss of generality depth(A) ≥ depth(B)."),
        ("", "W.l.o.g. assume that depth(B) ≤ depth(A)."),
        ("unreadable", "WLOG A is the deeper one."),
        ("unfinished-case", "Suppose depth(A) ≥ depth(B)."),
    ];
    check_table(BEYOND, "depth", &frame, &rows);

    // The parts of an implication do not count alike.
    let assignment = "connectives = ['→']\ndefinitions = '''\nw(p) = 1\nw(φ → ψ) = max(w(φ), 2·w(ψ))\n\
        h(p) = 1\nh(φ → ψ) = 2·h(φ) + 2·h(ψ)\n'''\n[[exercise]]\nid = '1'\nprove = 'w(φ) ≤ h(φ)'";
    let frame = "Base: w(p) = 1 = h(p).\n\nAssume it for A and B.\n\nCase A → B. @\n\n\
        w(A → B) = 2·w(B) ≤ 2·h(B) ≤ h(A → B)";
    check_table(assignment, "1", frame, &[("unreadable", "WLOG w(B) ≥ w(A).")]);
}

#[test]
fn one_of_two_values_may_be_claimed() {
    let frame = "## monotone\nBase: ValA(p) ≤ ValB(p) is given.\n\nAssume it for φ and ψ.\n\n\
        ValA(φ ∧ ψ) = min(ValA(φ), ValA(ψ)) ≤ min(ValB(φ), ValB(ψ)) = ValB(φ ∧ ψ)\n\n\
        Case φ ∨ ψ. If ValA(φ ∨ ψ) = 0 there is nothing to prove.\n\
        If ValA(φ ∨ ψ) = 1 then @. By IH ValB(φ ∨ ψ) = 1.";
    let rows = [
        ("", "ValA(φ) = 1 or ValA(ψ) = 1"),
        ("invalid-step", "ValA(φ) = 1 and ValA(ψ) = 1"),
        ("invalid-step", "ValA(φ) = 0 or ValA(ψ) = 0"),
    ];
    check_table(PAPER, "monotone", frame, &rows);
}

#[test]
fn a_truth_table_may_be_cited_for_the_goal() {
    let frame = "## all-true\nBase: V(p) = 1 (given).\n\nAssume V(A) = 1 and V(B) = 1.\n\n\
        V(A ∨ B) = max(V(A), V(B)) (def V) = 1 (IH)\n\nV(A → B) = max(1 − V(A), V(B)) (def V) = 1 (IH)\n\n\
        Case A ∧ B. @";
    let rows = [
        ("", "Both parts are true (IH), so by the truth table we get V(A ∧ B) = 1."),
        ("circular-hypothesis", "V(A ∧ B) = 1 (IH)"),
    ];
    check_table(TUTOR, "all-true", frame, &rows);
}

#[test]
fn hypotheses_may_be_numbered_or_moved_to_one_side() {
    let frame = format!("## depth\n{BASE}\n\n@\n\n{NEGATION}\n\n{}", binary("□"));
    let rows = [
        ("", "Assume:\n(I) depth(A) ≤ conn(A)\n(II) depth(B) ≤ conn(B)"),
        ("", "IH: conn(A) − depth(A) ≥ 0 and conn(B) − depth(B) ≥ 0."),
        ("hypothesis-misstated", "IH: conn(A) − depth(A) ≥ 0 and conn(B) − depth(B) > 0."),
    ];
    check_table(BEYOND, "depth", &frame, &rows);
}

#[test]
fn a_false_congruence_or_term_of_a_sequence_is_not_passed() {
    let frame = "## divides\nBase: 4^0 + 5 = 6 ≡ 0 (mod 3)\n\nIH: 4^n + 5 ≡ 0 (mod 3)\n\n\
        Step: 4^(n+1) + 5 = @ (mod 3)";
    let rows = [
        ("", "4(4^n + 5) − 15 ≡ 4·0 − 15 ≡ 0"),
        ("miscalculation", "4(4^n + 5) − 15 ≡ 1"),
        ("unreadable", "4(4^n + 5) − 15 ≡ 1\n≡ 1 + 0"),
        ("miscalculation", "4(4^n + 5) − 12 ≡ 0"),
    ];
    check_table(BEYOND, "divides", frame, &rows);

    let frame = "## gauss\nLet $S_n = \\sum_{i=1}^n i$. Then $S_1 = 1 = 1·2/2$.\n\n\
        Assume $S_k = k(k+1)/2$.\n\n$S_{k+1} = @ = (k+1)(k+2)/2$";
    check_table(BEYOND, "gauss", frame, &[("", "S_k + k + 1"), ("invalid-step", "S_k + k")]);
}

#[test]
fn what_is_not_followed_goes_to_the_teacher() {
    let frame = "## count\nBase: prop(p) = 1 = bin(p) + 1.\n\nAssume it for α and β.\n\n\
        prop(α □ β) = prop(α) + prop(β) = bin(α) + bin(β) + 2 = bin(α □ β) + 1\n\n@";
    let table = "| case | left | right |\n|---|---|---|\n| φ = ¬α | prop(α) | bin(α) + 1 |";
    check_table(PAPER, "count", frame, &[("verbal-argument", table)]);
}

#[test]
fn a_table_says_what_its_headings_are_in_each_case() {
    let frame = "## count\nAssume it for α and β.\n\n| case | prop(φ) | bin(φ) + 1 | equal? |\n|-|-|-|-|\n\
        | φ = p | 1 | 0 + 1 | yes |\n| φ = ¬α | @ |\n\
        | α □ β | prop(α) + prop(β) = bin(α) + bin(β) + 2 | bin(α) + bin(β) + 1 + 1 | yes |";
    let rows = [
        ("", "prop(α) | bin(α) + 1 | by IH"),
        ("hypothesis-unused", "prop(α) | bin(α) + 1 | "),
        ("definition-misapplied", "prop(α) + 1 | bin(α) + 2 | by IH"),
    ];
    check_table(PAPER, "count", frame, &rows);
}
