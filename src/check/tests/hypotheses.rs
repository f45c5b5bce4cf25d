//! Which statement of the hypothesis serves which case.

use super::forms::{BASE, CONJUNCTION, HYPOTHESIS, NEGATION, OTHERS, in_place_of};
use super::{BEYOND, HOMEWORK, check_table};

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

#[test]
fn it_may_be_for_indexed_parts_inside_a_case() {
    check_table(
        BEYOND,
        "leaves",
        "## leaves\nleaves Leaf = 1 = nodes Leaf + 1.\n\nCase t = Node t_1 t_2. @ Therefore\n\n\
         leaves (Node t_1 t_2) = leaves t_1 + leaves t_2 = nodes t_1 + nodes t_2 + 2 \
         = nodes (Node t_1 t_2) + 1",
        &[
            ("", "The induction hypothesis says leaves t_i = nodes t_i + 1 for i = 1, 2."),
            ("", "For i = 1, 2 the hypothesis gives leaves t_i = nodes t_i + 1."),
            ("", "Assume leaves t_i = nodes t_i + 1 for 1 ≤ i ≤ 2."),
            ("hypothesis-misstated", "Assume leaves t_i = nodes t_i for i = 1, 2."),
        ],
    );
}

#[test]
fn a_fixed_accumulator_goes_to_the_teacher() {
    check_table(
        BEYOND,
        "accumulator",
        "## accumulator\ncount [] n = n = length [] + n.\n\nAssume count xs n = length xs + n @.\n\n\
         count (x : xs) n = count xs (n + 1) = length xs + n + 1 = length (x : xs) + n",
        &[
            ("unreadable", "for this particular n"),
            ("unreadable", "for a fixed number n"),
            ("", "for a fixed xs and all n"),
            ("", "for every fixed n"),
        ],
    );
    check_table(
        BEYOND,
        "length-append",
        "## length-append\nlength ([] ++ ys) = length ys = length [] + length ys.\n\n@\n\n\
         length ((x : xs) ++ ys) = 1 + length (xs ++ ys) = length (x : xs) + length ys",
        &[("", "Assume length (xs ++ ys) = length xs + length ys for a fixed ys.")],
    );
}

#[test]
fn the_next_number_is_circular_however_it_is_written() {
    check_table(
        BEYOND,
        "gauss",
        "## gauss\nBase: $\\sum_{i=1}^{1} i = 1 = 1·2/2$.\n\nAssume that $@$. Then\n\n\
         $\\sum_{i=1}^{k+1} i = k(k+1)/2 + (k+1) = (k+1)(k+2)/2$",
        &[
            ("", "\\sum_{i=1}^{k} i = k(k+1)/2"),
            ("circular-hypothesis", "\\sum_{i=1}^{k+1} i = (k+1)(k+2)/2"),
        ],
    );
}

#[test]
fn the_letter_of_a_wrong_base_case_is_free_again_in_it() {
    check_table(
        BEYOND,
        "length-append",
        "## length-append\nThe base case is xs = @.\n\n\
         length (@ ++ ys) = length @ + length ys by definition.\n\n\
         Suppose length (xs ++ ys) = length xs + length ys.\n\n\
         length ((y : xs) ++ ys) = 1 + length (xs ++ ys) = length (y : xs) + length ys",
        &[("", "[]"), ("compound-base-case", "[x]")],
    );
}
