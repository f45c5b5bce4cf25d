//! Text that must not be taken for an answer, or for another one than it is.

use super::forms::{in_place_of_negation, whole_proof};
use super::{BEYOND, HOMEWORK, PAPER, check_table};

#[test]
fn a_copied_question_is_no_answer() {
    check_table(
        PAPER,
        "monotone",
        "## Exercise monotone\n\n@",
        &[
            (
                "missing",
                "Let ValA and ValB be valuations with ValA(p) ≤ ValB(p) for every atom p. Prove that ValA(φ) ≤ ValB(φ) for all formulas φ.",
            ),
            ("missing", "Sorry, I ran out of time."),
            ("missing", ""),
            (
                "verbal-argument",
                "Making atoms true can only make conjunctions and disjunctions of them true, never false, so a larger valuation gives a larger value on every formula.",
            ),
        ],
    );
}

#[test]
fn labels_and_topics_tell_the_answers_apart() {
    let proof = whole_proof().replace("## Exercise 3", "");
    let clauses = "len(p) = 1\nlen(¬φ) = len(φ) + 1\nlen(φ □ ψ) = len(φ) + len(ψ) + 1\n";
    let rows = |expected: [&'static str; 4]| {
        [
            format!("{clauses}{proof}"),
            format!("Recall the definition:\n{clauses}{proof}"),
            format!("Exercise 3\n\n{clauses}{proof}"),
            format!("1. {clauses}\n3. {proof}"),
        ]
        .into_iter()
        .zip(expected)
    };
    for (id, expected) in
        [("1", ["", "missing", "missing", ""]), ("2", ["missing"; 4]), ("3", [""; 4])]
    {
        rows(expected)
            .for_each(|(text, expected)| check_table(HOMEWORK, id, "@", &[(expected, &text)]));
    }
    let numbered_parts = proof
        .replace("Base case:", "**1.**")
        .replace("Assume", "**2.** Assume")
        .replace("len((¬", "**3.** len((¬");
    check_table(
        HOMEWORK,
        "3",
        "@",
        &[
            ("", &numbered_parts),
            ("", &format!("# Exercise 2\n{proof}")),
            ("", &format!("Exercise 7\n{proof}")),
        ],
    );
}

#[test]
fn text_that_fits_no_exercise_goes_to_the_teacher() {
    check_table(
        HOMEWORK,
        "3",
        "@",
        &[
            ("unreadable", "size(p) = 1 and size(¬φ) = size(φ) + 1"),
            ("unreadable", "![](scan.png)"),
            ("missing", "Name: student 4"),
        ],
    );
}

#[test]
fn past_a_limit_the_answer_goes_to_the_teacher() {
    let deep = format!("len((¬φ)*) = {}1{}", "(".repeat(5_000), ")".repeat(5_000));
    let long = format!("len((¬φ)*) = {}1", "len(φ) + ".repeat(5_000));
    let stars = format!("len((¬φ)*) ≤ len((¬φ){})", "*".repeat(400));
    in_place_of_negation(&[
        ("unreadable", &deep),
        ("unreadable", &long),
        ("unreadable", "len((¬φ)*) = 99999999999999999999999"),
        ("undecided-step", "len((¬φ)*) ≤ 9^(9^(9^9))"),
        ("undecided-step", &stars),
        ("unreadable", "$\\newcommand{\\a}{\\a\\a\\a}$ len((¬φ)*) = $\\a$"),
    ]);
}

#[test]
fn an_announced_goal_does_not_finish_a_chain_that_stops_early() {
    let frame = "## depth\nBase: depth(p) = 0 = conn(p)\n\nAssume it for φ and ψ.\n
        depth(φ □ ψ) = max(depth(φ), depth(ψ)) + 1 ≤ conn(φ) + conn(ψ) + 1 = conn(φ □ ψ)\n
        Case ¬φ. To show: depth(¬φ) ≤ conn(¬φ).\n\ndepth(¬φ) = depth(φ) + 1 ≤ conn(φ) + 1 @";
    let rows = [("unfinished-case", ""), ("", "= conn(¬φ)"), ("", ". Hence depth(¬φ) ≤ conn(¬φ).")];
    check_table(BEYOND, "depth", frame, &rows);
}

#[test]
fn a_base_case_on_numbers_needs_both_its_sides() {
    let step = "Assume 2^k > k^2 for k ≥ 5. 2^(k+1) = 2·2^k > 2·k^2 ≥ (k+1)^2";
    let rows = [
        ("", "2^5 = 32 and 5^2 = 25"),
        ("", "32 > 25"),
        ("unfinished-case", "2^5 = 32 ✓"),
        ("unfinished-case", "10 > 7"),
        ("unfinished-case", "32 > 24"),
    ];
    check_table(BEYOND, "squares", &format!("## squares\nBase n = 5: @\n\n{step}"), &rows);

    let step = "Assume 4^k + 5 = 3m. Then 4^(k+1) + 5 = 4(3m − 5) + 5 = 3(4m − 5).";
    let rows = [("", "4^0 + 5 = 6"), ("unfinished-case", "4^0 = 1"), ("unfinished-case", "3 ∣ 9")];
    check_table(BEYOND, "divides", &format!("## divides\nBase n = 0: @\n\n{step}"), &rows);
}

const DEPTH_CASES: &str = "depth(¬φ) = depth(φ) + 1 ≤ conn(φ) + 1 = conn(¬φ)\n
    depth(φ □ ψ) = max(depth(φ), depth(ψ)) + 1 ≤ conn(φ) + conn(ψ) + 1 = conn(φ □ ψ)";

#[test]
fn a_base_case_is_not_closed_by_a_citation_that_is_not_for_it() {
    let frame = format!("## depth\nBase: @\n\nAssume it for φ and ψ.\n\n{DEPTH_CASES}");
    let rows = [
        ("", "To show: depth(p) ≤ conn(p). This is true by definition."),
        ("unfinished-case", "To show: depth(p) ≤ conn(p). depth(p) = 0 by definition."),
        ("unfinished-case", "depth(p) ≤ conn(p) (IH)"),
    ];
    check_table(BEYOND, "depth", &frame, &rows);
}

#[test]
fn words_around_a_hypothesis_can_spoil_it() {
    let frame = format!("## depth\nBase: depth(p) = 0 = conn(p)\n\nIH: @.\n\n{DEPTH_CASES}");
    let rows = [
        ("", "assume it holds for φ and ψ, and consider φ ∧ ψ"),
        ("circular-hypothesis", "assume it holds for φ, ψ and ¬φ"),
        ("unreadable", "assume it does not hold for φ and ψ"),
        ("unreadable", "assume it holds for atoms φ and ψ"),
    ];
    check_table(BEYOND, "depth", &frame, &rows);

    let frame = "## length-append\nBase: length ([] ++ ys) = length ys = length [] + length ys\n
        IH: length (xs ++ ys) = length xs + length ys @\n
        length ((x:xs) ++ ys) = 1 + length xs + length ys = length (x:xs) + length ys";
    let rows = [("", "for all ys"), ("hypothesis-misstated", "for ys = []")];
    check_table(BEYOND, "length-append", frame, &rows);
}

#[test]
fn a_clause_must_not_go_on_to_a_wrong_value() {
    let frame = "## Exercise 1\nlen(p) = 1\n\nlen(¬φ) = @\n\nlen(φ □ ψ) = len(φ) + len(ψ) + 1";
    let rows = [("", "len(φ) + 1 = 1 + len(φ)"), ("definition-not-inductive", "len(φ) + 1 = 2")];
    check_table(HOMEWORK, "1", frame, &rows);
}

#[test]
fn a_false_reason_is_a_mistake_unless_it_may_be_a_condition() {
    let step = |reason: &str| format!("len((¬φ)*) = len(φ*) + 1 {reason}\n≤ 3·len(¬φ) − 2");
    let rows = [
        ("", "(since len(¬φ*) = len(φ*) + 1)"),
        ("definition-misapplied", "(since len(¬φ*) = len(φ*) + 2)"),
        ("metavariable-as-atom", "[len(φ) = 1]"),
        ("", "[len(χ) = 1]"),
        ("", "(len(φ) = 1 only for atoms)"),
        ("", "(even if len(φ) = 1)"),
        ("", "(len(φ) = 1 for φ = p)"),
        ("", "(len(φ) = 1 or 2)"),
        ("", ", since (¬φ)* = ¬φ*"),
        ("", "because len(φ) ≥ 1"),
        ("definition-misapplied", ", since len(¬φ*) = len(φ*) + 2"),
    ];
    for (expected, reason) in rows {
        in_place_of_negation(&[(expected, &step(reason))]);
    }
}

#[test]
fn a_case_must_not_deny_or_misstate_its_own_goal() {
    let rest = "Assume it holds for φ and ψ.\n\nprop(¬φ) = prop(φ) = bin(φ) + 1 = bin(¬φ) + 1\n\n\
                prop(φ □ ψ) = prop(φ) + prop(ψ) = bin(φ) + bin(ψ) + 2 = bin(φ □ ψ) + 1";
    check_table(
        PAPER,
        "count",
        &format!("## count\nBase case: prop(p) = 1 and bin(p) + 1 = 1, so @.\n\n{rest}"),
        &[
            ("unreadable", "prop(p) ≠ bin(p) + 1"),
            ("", "prop(p) ≠ bin(p)"),
            ("", "it is false that prop(p) ≠ bin(p) + 1"),
        ],
    );
    check_table(
        BEYOND,
        "divides",
        "## divides\nFor n = 0: 4^0 + 5 = 6 = 3·2. Assume 4^k + 5 = 3m.\n\n\
         Step: 4^(k+1) + 5 = 4(3m − 5) + 5 = 12m − 15, @.",
        &[
            ("unreadable", "which is not divisible by 3"),
            ("", "which is divisible by 3"),
            ("miscalculation", "which is divisible by 9"),
            ("miscalculation", "and this is a multiple of 6"),
            ("", "which is divisible by 1 and by 3"),
            ("", "which is not divisible by 2"),
            ("", "which is divisible by 3 although 4 is not divisible by 3"),
        ],
    );
}

#[test]
fn a_conclusion_must_not_reach_below_the_start() {
    check_table(
        BEYOND,
        "squares",
        "## squares\nBase n = 5: 2^5 = 32 > 25 = 5^2\n\nAssume 2^k > k^2 for k ≥ 5.\n\n\
         2^(k+1) = 2·2^k > 2k^2 ≥ (k+1)^2\n\n@",
        &[
            ("", "So 2^n > n^2 for all n ≥ 5."),
            ("", "So 2^n > n^2 for all n > 4."),
            ("invalid-step", "So 2^n > n^2 for all n ≥ 4."),
            ("invalid-step", "So for every n > 0 we have 2^n > n^2."),
            ("", "Note that 2^n > n^2 does not hold for all n ≥ 0."),
        ],
    );
}
