//! Which statement of the hypothesis serves which case.

use super::forms::{BASE, CONJUNCTION, HYPOTHESIS, NEGATION, OTHERS, in_place_of};
use super::{HOMEWORK, check_table};

#[test]
fn its_letters_must_be_those_of_the_parts() {
    in_place_of(
        HYPOTHESIS,
        &[
            ("hypothesis-for-one-formula", "Assume the claim for φ."),
            ("hypothesis-variable-mismatch", "Assume the claim for χ."),
            ("hypothesis-variable-mismatch", "Assume the claim for φ and χ."),
            ("hypothesis-misstated", "Assume the claim for p and q."),
        ],
    );
}

fn in_order(expected: &str, parts: &[&str]) {
    let frame = format!("## Exercise 3\n\n{BASE}\n\n@");
    check_table(HOMEWORK, "3", &frame, &[(expected, &parts.join("\n\n"))]);
}

#[test]
fn it_serves_the_cases_that_come_after_it() {
    let (for_one, for_other) = ("Assume the claim for φ.", "Assume the claim for α.");
    in_order("", &[for_one, NEGATION, HYPOTHESIS, CONJUNCTION, OTHERS]);
    in_order("hypothesis-for-one-formula", &[for_one, NEGATION, CONJUNCTION, HYPOTHESIS, OTHERS]);
    in_order(
        "hypothesis-variable-mismatch",
        &[for_other, NEGATION, HYPOTHESIS, CONJUNCTION, OTHERS],
    );
    in_order("hypothesis-after-use", &[NEGATION, HYPOTHESIS, CONJUNCTION, OTHERS]);
    in_order("hypothesis-after-use", &[NEGATION, CONJUNCTION, OTHERS, HYPOTHESIS]);
}

#[test]
fn writing_it_out_in_one_case_does_not_state_it_for_the_others() {
    let negation = format!("Case ¬φ. By the IH, len(φ*) ≤ 3·len(φ) − 2. So {NEGATION}");
    in_order("hypothesis-missing", &[&negation, CONJUNCTION, OTHERS]);
}

#[test]
fn also_adds_to_it_and_or_leaves_it_open() {
    in_place_of(
        HYPOTHESIS,
        &[
            ("", "Assume it holds for φ and also for ψ."),
            ("", "Assume len(φ*) ≤ 3·len(φ) − 2 and also len(ψ*) ≤ 3·len(ψ) − 2."),
            ("", "Angenommen, es gilt für φ und ψ, also für die Teilformeln."),
            ("circular-hypothesis", "Assume it holds for φ and ψ. Assume it also holds for ¬φ."),
            ("unreadable", "Assume it holds for φ or ψ."),
            ("unreadable", "IH: len(φ*) ≤ 3·len(φ) − 2 or len(ψ*) ≤ 3·len(ψ) − 2."),
            ("", "Assume it holds for φ and ψ, whether atoms or not."),
        ],
    );
}
