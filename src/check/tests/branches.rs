//! Statements that are supposed without an "if": before an arrow, or at the head of a row.

use super::{BEYOND, PAPER, TUTOR, check_table};

const MONOTONE: &str = "## monotone\nBase: ValA(p) ≤ ValB(p) is given.\n\nAssume it for φ and ψ.\n\n\
    ValA(φ ∨ ψ) = max(ValA(φ), ValA(ψ)) ≤ max(ValB(φ), ValB(ψ)) = ValB(φ ∨ ψ).\n\nCase φ ∧ ψ: @";

#[test]
fn the_start_of_an_implication_is_no_claim() {
    for arrow in
        ["⟹", "⟺", "implies", "means that", "only if", "iff", "exactly when", "genau dann wenn"]
    {
        let work = |value: &str| {
            format!(
                "ValA(φ ∧ ψ) = 1 {arrow} ValA(φ) = 1 and ValA(ψ) = {value}. \
                 By the IH ValB(φ) = 1 and ValB(ψ) = 1, so ValB(φ ∧ ψ) = 1."
            )
        };
        let unfinished = format!("ValA(φ ∧ ψ) = 1 {arrow} ValA(φ) = 1 and ValA(ψ) = 1.");
        let rows = [("", work("1")), ("invalid-step", work("0")), ("unfinished-case", unfinished)];
        let rows = rows.each_ref().map(|(ids, text)| (*ids, &**text));
        check_table(PAPER, "monotone", MONOTONE, &rows);
        let announced = MONOTONE.replace('@', "to show ValA(φ ∧ ψ) ≤ ValB(φ ∧ ψ).\n\n@");
        check_table(PAPER, "monotone", &announced, &rows);
    }
}

#[test]
fn otherwise_denies_the_branches_for_both_parts() {
    let work = "if ValA(φ) = 0 then ValA(φ ∧ ψ) = 0.\nIf ValA(ψ) = 0 then ValA(φ ∧ ψ) = 0.\n\
        Otherwise ValA(φ) = @, and by the IH ValB(φ) = 1 and ValB(ψ) = 1, so ValB(φ ∧ ψ) = 1.";
    let rows = [("", "1"), ("invalid-step", "0")];
    check_table(PAPER, "monotone", &MONOTONE.replace('@', work), &rows);
}

#[test]
fn a_half_of_the_goal_is_no_work() {
    let rows = [
        ("unfinished-case", "to show: ValA(φ ∧ ψ) = 1 ⟹ ValB(φ ∧ ψ) = 1."),
        ("unfinished-case", "if ValA(φ ∧ ψ) = 1 then ValB(φ ∧ ψ) = 1."),
        ("circular-hypothesis", "ValA(φ ∧ ψ) = 1 ⟹ ValB(φ ∧ ψ) = 1 by the IH."),
        ("", "if ValA(φ ∧ ψ) = 1 then ValA(φ) = 1 and ValA(ψ) = 1, so ValB(φ ∧ ψ) = 1 by the IH."),
    ];
    check_table(PAPER, "monotone", MONOTONE, &rows);
}

#[test]
fn a_truth_condition_must_hold_both_ways() {
    let work = "ValA(φ ∧ ψ) = 1 iff @. By the IH ValB(φ) = 1 and ValB(ψ) = 1, so ValB(φ ∧ ψ) = 1.";
    let rows = [
        ("", "ValA(φ) = ValA(ψ) = 1"),
        ("", "both ValA(φ) = 1 and ValA(ψ) = 1"),
        ("unreadable", "the two parts are true"),
        ("definition-misapplied", "ValA(φ) = 1 or ValA(ψ) = 1"),
        ("definition-misapplied", "ValA(φ) = 1"),
    ];
    check_table(PAPER, "monotone", &MONOTONE.replace('@', work), &rows);
}

#[test]
fn the_hypothesis_of_an_inequality_goes_one_way() {
    let work = "ValA(φ ∧ ψ) = 1\n⇔ ValA(φ) = 1 and ValA(ψ) = 1\n@ ValB(φ) = 1 and ValB(ψ) = 1\n⇔ ValB(φ ∧ ψ) = 1";
    let rows = [("", "⇒"), ("wrong-relation", "⇔"), ("wrong-relation", "iff (by IH)")];
    check_table(PAPER, "monotone", &MONOTONE.replace('@', work), &rows);
}

#[test]
fn an_equation_needs_an_implication_for_each_value() {
    let assignment = TUTOR.replace("\"required\"", "\"optional\"");
    let frame = "## mirror\nBase: V(rev(p)) = V(p) by definition.\n\nAssume it for φ and ψ.\n\n\
        V(rev(φ ∧ ψ)) = min(V(rev(ψ)), V(rev(φ))) = min(V(ψ), V(φ)) = V(φ ∧ ψ). ∨ is analogous.\n\n\
        V(rev(φ → ψ)) = max(V(rev(ψ)), 1 − V(rev(φ))) = max(V(ψ), 1 − V(φ)) = V(φ → ψ)\n\n\
        Case ¬φ: V(rev(¬φ)) = 1 ⇒ V(rev(φ)) = 0 ⇒ V(φ) = 0 ⇒ V(¬φ) = 1.\n@";
    let rows = [
        ("", "V(rev(¬φ)) = 0 ⇒ V(rev(φ)) = 1 ⇒ V(φ) = 1 ⇒ V(¬φ) = 0."),
        ("", "Conversely, V(¬φ) = 1 ⇒ V(φ) = 0 ⇒ V(rev(φ)) = 0 ⇒ V(rev(¬φ)) = 1."),
        ("unfinished-case", ""),
    ];
    check_table(&assignment, "mirror", frame, &rows);
}

#[test]
fn equivalent_truth_values_must_follow_both_ways() {
    let assignment = "connectives = ['∧']\nvaluations = ['V']\ndefinitions = '''\nr(p) = p\n\
        r(φ ∧ ψ) = r(ψ) ∧ r(φ)\n'''\n[[exercise]]\nid = '1'\nprove = 'V(r(φ)) = V(φ)'";
    let frame = "Base: V(r(p)) = V(p) by definition.\n\nAssume it for A and B.\n\nCase A ∧ B:\n\
        V(r(A ∧ B)) = 1\n⇔ V(r(B)) = 1 and V(r(A)) = 1\n⇔ @\n⇔ V(A ∧ B) = 1";
    let rows = [
        ("", "V(B) = 1 and V(A) = 1"),
        ("metavariable-changed", "V(B) = 1"),
        ("unreadable", "V(B) = 1 or V(A) = 1"),
        ("unreadable", "V(B) = 1 of V(A) = 1"),
        ("unreadable", "V(B) = 1 oppure V(A) = 1"),
    ];
    check_table(assignment, "1", frame, &rows);
    check_table(assignment, "1", &frame.replace('⇔', "iff"), &rows);
    check_table(assignment, "1", &frame.replace("∧ B:\n", "∧ B: "), &rows);
    check_table(assignment, "1", &frame.replace('⇔', "if and only if"), &rows);
    let concluded = format!("{frame}, which implies V(r(A ∧ B)) = V(A ∧ B).");
    check_table(assignment, "1", &concluded, &rows[..1]);
    for one_way in ["⇒ @", "(def V) implies @"] {
        check_table(assignment, "1", &frame.replace("⇔ @", one_way), &[("unreadable", rows[0].1)]);
    }
    let no_work = frame.replace("⇔ V(r(B)) = 1 and V(r(A)) = 1\n", "");
    check_table(assignment, "1", &no_work, &[("unreadable", "V(A ∧ B) = 1")]);
}

#[test]
fn a_comparison_may_head_a_row_or_a_line() {
    let frame = "## depth\nBase: depth(p) = 0 = conn(p).\n\nAssume it for φ and ψ.\n\n\
        depth(¬φ) = depth(φ) + 1 ≤ conn(φ) + 1 = conn(¬φ).\n\nCase φ □ ψ:\n\n@";
    let work = |part| format!("depth(φ □ ψ) = depth({part}) + 1 ≤ conn({part}) + 1 ≤ conn(φ □ ψ)");
    for layout in ["| if | then |\n|-|-|\n| A | B |\n| C | D |", "A: B\nC: D"] {
        let first = layout.replace('A', "depth(φ) ≥ depth(ψ)").replace('B', &work("φ"));
        let both = |part| first.replace('C', "depth(φ) < depth(ψ)").replace('D', &work(part));
        let rows = [
            ("", &*both("ψ")),
            ("metavariable-changed", &both("φ")),
            ("unfinished-case", first.rsplit_once('\n').unwrap().0),
        ];
        check_table(BEYOND, "depth", frame, &rows);
    }
}

#[test]
fn a_truth_table_goes_to_the_teacher() {
    let table = "\n\n| ValA(φ) | ValA(ψ) | ValB(φ) | ValB(ψ) |\n|-|-|-|-|\n| 0 | 0 | 0 | 1 |\n\
        | 0 | 1 | 1 | 1 |\n\nIn every row ValA(φ ∧ ψ) ≤ ValB(φ ∧ ψ).";
    check_table(PAPER, "monotone", MONOTONE, &[("unreadable", table)]);
}
