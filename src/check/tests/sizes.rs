//! Hypotheses that say by a size, or by "for all", what they are assumed for.

use super::forms::{HYPOTHESIS, in_place_of};
use super::frames::COUNT;
use super::{BEYOND, PAPER, check_table};

#[test]
fn a_hypothesis_for_smaller_formulas_serves_the_parts() {
    let claim = "len(φ*) ≤ 3·len(φ) − 2";
    for (expected, text) in [
        ("", "Assume @ for all φ with len(φ) < n."),
        ("", "Assume @ whenever len(φ) < n."),
        ("", "Suppose that for all φ, if len(φ) < n then @."),
        ("", "Suppose the claim holds for formulas φ with len(φ) ≤ n."),
        ("", "Assume the claim for all ψ with len(ψ) < len(χ)."),
        ("", "Assume @ for all φ with len(φ) ≤ n. Let χ be a formula with len(χ) = n + 1."),
        ("", "Assume @ for all φ with len(φ) ≤ n. Then len(φ) ≤ n and len(ψ) ≤ n below."),
        ("unreadable", "Assume @ for all φ with len(φ) = n."),
        ("unreadable", "Assume the claim for all φ with len(φ) > n."),
        ("unreadable", "Assume the claim for all formulas built before."),
        ("hypothesis-misstated", "Induction hypothesis: assume len(φ) ≤ n."),
        ("hypothesis-misstated", "Assume len(φ*) ≤ 3·len(φ) whenever len(φ) < n."),
        ("hypothesis-assumes-theorem", "Assume @ for all φ."),
    ] {
        in_place_of(HYPOTHESIS, &[(expected, &text.replace('@', claim))]);
    }
}

#[test]
fn a_size_that_a_negation_leaves_alone_goes_to_the_teacher() {
    let frame = COUNT
        .replace('@', "prop(¬φ) = prop(φ) = bin(φ) + 1 = bin(¬φ) + 1")
        .replace("for φ and ψ", "@");
    let rows = [("", "for φ and ψ"), ("unreadable", "for all φ with prop(φ) < n")];
    check_table(PAPER, "count", &frame, &rows);
}

#[test]
fn one_size_is_enough_for_a_list() {
    check_table(
        BEYOND,
        "length-append",
        "## length-append\nlength ([] ++ ys) = length ys = length [] + length ys.\n\n@\n\n\
         length ((x : xs) ++ ys) = 1 + length (xs ++ ys) = 1 + length xs + length ys \
         = length (x : xs) + length ys",
        &[
            ("", "Assume the claim for all lists of length n."),
            ("", "Assume length (xs ++ ys) = length xs + length ys for all lists xs of length n."),
            ("", "Assume the claim for xs and all lists."),
            ("unreadable", "Assume length (xs ++ ys) = length xs + length ys for all lists."),
        ],
    );
}

#[test]
fn a_calculation_with_the_size_is_not_accused() {
    check_table(
        BEYOND,
        "length-append",
        "## length-append\nlength ([] ++ ys) = length ys = length [] + length ys.\n\n\
         Assume the claim for all lists of length n.\n\n\
         length ((x : xs) ++ ys) = 1 + length (xs ++ ys) = 1 + @ + length ys \
         = length (x : xs) + length ys",
        &[("", "length xs"), ("unreadable", "n")],
    );
}

#[test]
fn a_quotient_is_not_universal_and_one_number_is_too_few() {
    check_table(
        BEYOND,
        "divides",
        "## divides\nBase: 4^0 + 5 = 6 = 3·2.\n\n@\n\n4^(k+1) + 5 = 4(3m − 5) + 5 = 3(4m − 5)",
        &[
            ("", "Assume 4^k + 5 = 3m for some m."),
            ("hypothesis-misstated", "Assume 4^k + 5 = 3m for all m."),
        ],
    );
    check_table(
        BEYOND,
        "squares",
        "## squares\nBase n = 5: 2^5 = 32 > 25 = 5^2\n\n@\n\nStep: 2^(k+1) = 2·2^k > 2k^2 ≥ (k+1)^2",
        &[("", "Assume 2^k > k^2 for k ≥ 5."), ("unreadable", "Assume 2^k > k^2 for k = 5.")],
    );
}
