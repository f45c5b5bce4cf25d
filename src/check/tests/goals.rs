//! What a case sets out to show, and what is said of a case that does not get there.

use super::forms::{NEGATION, in_place_of_negation};

#[test]
fn an_announced_goal_is_wrong_only_if_nothing_else_explains_it() {
    in_place_of_negation(&[
        ("not-an-instance", "Case ¬φ. To show: len(φ*) + 1 ≤ 3·len(φ) + 7."),
        ("unfinished-case", "Case ¬φ. len(φ*) + 1 ≤ 3·len(φ) + 7."),
        ("hypothesis-unused", "Case ¬φ. To show: len(φ*) + 1 ≤ 3·len(φ) + 1."),
        (
            "definition-misapplied",
            "Case ¬φ. To show: len(φ*) + 1 ≤ 3·len(φ) + 7. We have len((¬φ)*) = len(φ*) + 2.",
        ),
        ("", &format!("Case ¬φ. To show: len(φ*) + 1 ≤ 3·len(φ) + 7. We have {NEGATION}")),
    ]);
}

#[test]
fn the_hypothesis_is_the_goal_only_if_the_compound_is_never_touched() {
    in_place_of_negation(&[
        ("hypothesis-as-goal", "Case ¬φ. To show: len(φ*) ≤ 3·len(φ) − 2."),
        ("unfinished-case", "Case ¬φ. By the IH, len(φ*) ≤ 3·len(φ) − 2."),
        (
            "unfinished-case",
            "Case ¬φ. To show: len(φ*) ≤ 3·len(φ) − 2. We have len((¬φ)*) = len(φ*) + 1.",
        ),
        ("", &format!("Case ¬φ. To show: len(φ*) ≤ 3·len(φ) − 2. Then {NEGATION}")),
    ]);
}

#[test]
fn citing_the_hypothesis_for_the_goal_is_circular_only_without_the_work() {
    in_place_of_negation(&[
        ("circular-hypothesis", "Case ¬φ. len((¬φ)*) ≤ 3·len(¬φ) − 2 by the IH."),
        ("", &format!("Case ¬φ. {NEGATION}. So len((¬φ)*) ≤ 3·len(¬φ) − 2 by the IH.")),
    ]);
}

#[test]
fn a_single_step_has_not_arrived_at_another_theorem() {
    in_place_of_negation(&[
        ("unfinished-case", "Case ¬φ. len((¬φ)*) ≤ 3·len(¬φ) + 2"),
        ("not-an-instance", "Case ¬φ. len((¬φ)*) = len(φ*) + 1 ≤ 3·len(¬φ) + 2"),
    ]);
}

#[test]
fn words_go_to_the_teacher_when_they_may_be_the_argument() {
    in_place_of_negation(&[
        ("verbal-argument", "Case ¬φ. Negation adds little."),
        ("unfinished-case", "Case ¬φ. len((¬φ)*) ≤ 3·len(¬φ) − 2. Obvious."),
        ("unfinished-case", "Case ¬φ. len((¬φ)*) ≤ 3·len(¬φ) − 2 since negation adds little."),
        (
            "verbal-argument",
            "Case ¬φ. len((¬φ)*) ≤ 3·len(¬φ) − 2 since negation adds very little length.",
        ),
        (
            "verbal-argument",
            "Case ¬φ. len((¬φ)*) ≤ 3·len(¬φ) − 2 since negation adds one small extra symbol.",
        ),
        (
            "hypothesis-unused",
            "Case ¬φ. len((¬φ)*) = len(φ*) + 1 since negation adds one small extra symbol.",
        ),
        ("hypothesis-unused", "Case ¬φ. len((¬φ)*) = len(φ*) + 1. Obvious."),
        ("verbal-argument", "Case ¬φ. len((¬φ)*) = len(φ*) + 1, and then 3·len(φ) + 1."),
        ("unfinished-case", "Case ¬φ. len(φ*) + 1. I don't know how to go on."),
    ]);
}
