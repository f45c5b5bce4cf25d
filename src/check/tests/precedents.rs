//! What one student wrote never changes what is found for the next.

use super::HOMEWORK;
use super::forms::{NEGATION, whole_proof};
use crate::check::{Assessment, Checker, Wanted};
use crate::exercise::Assignment;
use crate::reading::Submission;

#[test]
fn a_case_with_a_precedent_is_judged_as_a_new_one() {
    // Most differ from the first in one thing that a precedent must be told apart by.
    let cases = [
        NEGATION,
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 = 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(ψ) − 1 ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 2 ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 2 (IH) ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 (IH) ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 (IH) ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 (def) ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2 (def len)",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2 (def *)",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2 (len(φ) = 1)",
        "len((¬φ)*) = len(φ*) + 1 = (len(φ*) + 1) ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 = len(φ*) + 1 ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2. So foo(φ) + len(φ).",
        "len((¬φ)*) = len(φ*) + 2 ≤ 3·len(φ) ≤ 3·len(¬φ) − 2",
        "len((¬φ)*)\n= len(φ*) + 2\n≤ 3·len(φ)\n≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 2 (IH) ≤ 3·len(φ) ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 2 = len(φ*) + 1 ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(φ*) + 2 ≤ 3·len(φ) ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2",
        "len((¬φ)*) = len(¬φ) = len(φ) + 1 ≤ 3·len(¬φ) − 2\n\nCase ∨ is analogous to ¬.",
        "Base case: len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2",
    ];
    let assignment = Assignment::parse(HOMEWORK).unwrap();
    let experienced = Checker::new(&assignment);
    let judge = |checker: &Checker, submission: &Submission| {
        let Assessment { findings, shares, conduct, .. } =
            checker.assess(submission).swap_remove(2).unwrap();
        format!("{findings:#?} {shares:?} {conduct:?}")
    };
    // By this definition, a step that is wrong for the others follows.
    let own = "## Exercise 1\n\nlen(p) = 1\n\nlen(¬φ) = len(φ) + 2\n\n\
               len(φ □ ψ) = len(φ) + len(ψ) + 1\n\n";
    for [first, second, above] in [["φ", "ψ", ""], ["B", "A", own], ["ψ", "φ", ""]] {
        for case in cases {
            let text = whole_proof().replace(NEGATION, case).replace('φ', "@");
            let text = text.replace('ψ', second).replace('@', first);
            let mut submission = Submission::default();
            submission.add_text("answer.md", &format!("{above}{text}"));
            let thorough = Wanted { diagnoses: true, hints: false };
            let fresh = Checker::new(&assignment).with_guidance(thorough);
            assert_eq!(judge(&experienced, &submission), judge(&fresh, &submission), "{text}");
        }
    }
}
