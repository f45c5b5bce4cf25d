//! The witness in a message: the right result, the letter that was meant, or the values.

use super::forms::{HYPOTHESIS, NEGATION, whole_proof};
use super::frames::APPEND;
use super::{BEYOND, HOMEWORK, PAPER, TUTOR, findings};

/// As `check_table`, for rows that give a part of some finding's message.
fn check_messages(assignment: &str, id: &str, frame: &str, rows: &[(&str, &str)]) {
    for (part, text) in rows {
        let found = findings(assignment, id, "answer.md", &frame.replace('@', text)).unwrap();
        let messages: Vec<_> = found.iter().map(|finding| &finding.message).collect();
        assert!(
            messages.iter().any(|one| one.contains(part)),
            "{text}\n  `{part}` is not in {messages:?}"
        );
    }
}

#[test]
fn a_misapplied_hypothesis_is_shown_applied_rightly() {
    check_messages(
        HOMEWORK,
        "3",
        &whole_proof().replace(NEGATION, "@"),
        &[
            ("gives len(φ*) + 1 ≤ 3·len(φ) − 2 + 1,", "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 5"),
            ("gives len((¬φ)*) ≤ 3·len(φ) − 2 + 1,", "len((¬φ)*) = len(φ*) [IH]"),
            ("gives 3·len(φ) − 2 ≥ len(φ*),", "3·len(¬φ) − 2 ≥ 3·len(φ) − 2 ≥ len(φ*) + 1"),
        ],
    );
    check_messages(
        BEYOND,
        "length-append",
        APPEND,
        &[
            (
                "gives length (xs ++ [x]) = length xs + length [x],",
                "length (xs ++ [x]) = length xs [IH]",
            ),
            (
                "says that length (xs ++ ys) = length xs + length ys,",
                "length (ys ++ zs) = length ys + 1 [IH]",
            ),
        ],
    );
}

#[test]
fn a_constant_is_not_taken_for_a_side_of_the_hypothesis() {
    let frame =
        "## all-true\nAssume the claim for φ and ψ.\n\nV(φ ∧ ψ) = min(V(φ), V(ψ)) [def] = @";
    let rows = [("says that V(φ) = 1 and V(ψ) = 1,", "min(1, 1) [IH] = 0 [IH]")];
    check_messages(TUTOR, "all-true", frame, &rows);
}

#[test]
fn a_misstated_hypothesis_is_put_right_in_the_students_letter() {
    check_messages(
        HOMEWORK,
        "3",
        &whole_proof().replace(HYPOTHESIS, "@"),
        &[
            ("statement, len(α*) ≤ 3·len(α) − 2,", "IH: len(α) ≤ 3·len(α) − 2"),
            ("statement, len(α*) ≤ 3·len(α) − 2,", "IH: len(p) ≤ 3·len(α) − 2"),
        ],
    );
}

#[test]
fn a_changed_letter_is_mended_on_the_right_where_it_can_be() {
    check_messages(
        BEYOND,
        "length-append",
        APPEND,
        &[("zs stands where ys belongs", "[] ++ ys = zs")],
    );
}

#[test]
fn a_side_is_worked_out_only_if_that_changes_it() {
    check_messages(
        HOMEWORK,
        "3",
        &whole_proof().replace(NEGATION, "@"),
        &[
            ("works out to 3·len(φ) − 1,", "Case ¬φ. 3·len(φ) − 2 + 1 = 3·len(φ) − 3"),
            (
                "The arithmetic in 3·len(φ) − 1 = 3·len(φ) − 3 is wrong",
                "Case ¬φ. 3·len(φ) − 1 = 3·len(φ) − 3",
            ),
        ],
    );
}

#[test]
fn an_open_case_is_told_how_far_it_got() {
    check_messages(
        HOMEWORK,
        "3",
        &whole_proof().replace(NEGATION, "@"),
        &[
            ("has no work yet", "Case ¬φ. I don't know how to go on."),
            ("only says again", "Case ¬φ. To show: len((¬φ)*) ≤ 3·len(¬φ) − 2."),
            ("The steps so far hold", "Case ¬φ. len(φ*) + 1 ≤ 3·len(φ) + 7."),
        ],
    );
}

#[test]
fn a_counterexample_gives_the_truth_values_that_it_depends_on() {
    let frame = "## monotone\nAssume the claim for φ and ψ.\n\nCase φ ∧ ψ. @";
    let rows = [("For φ = p, with ValA(p) = 0 and ValB(p) = 0, it says", "ValA(φ) = 1")];
    check_messages(PAPER, "monotone", frame, &rows);
}

#[test]
fn letters_that_nothing_is_applied_to_stand_for_formulas() {
    let rows = [("For φ = p and ψ = q it says", "len((¬φ)*) = len(φ*) + 1. Also φ = ψ.")];
    check_messages(HOMEWORK, "3", &whole_proof().replace(NEGATION, "@"), &rows);
}
