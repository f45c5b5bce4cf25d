//! True steps whose relations, as written, do not give the theorem's.

use super::{BEYOND, check_table};

#[test]
fn a_weak_base_case_is_not_mended_by_a_step_as_good_as_the_goal() {
    let frame = r"## gauss
Base case n = 1: $\sum_{i=1}^{1} i = 1 @ \frac{1(1+1)}{2}$.

Assume $\sum_{i=1}^{k} i = \frac{k(k+1)}{2}$.

Step: $\sum_{i=1}^{k+1} i = \sum_{i=1}^{k} i + (k+1) = \frac{k(k+1)}{2} + k + 1 = \frac{(k+1)(k+2)}{2}$.";
    check_table(BEYOND, "gauss", frame, &[("", "="), ("relation-too-weak", r"\ge")]);
}

#[test]
fn a_weak_branch_is_not_mended_by_the_other() {
    let frame = "## filter\nlength (filter f []) = 0 = length []. Assume the claim for xs.\n\nCase x:xs.\n\
        If f x holds, length (filter f (x:xs)) = 1 + length (filter f xs) <= 1 + length xs = length (x:xs).\n\
        Otherwise length (filter f (x:xs)) = length (filter f xs) <= 1 + length xs @ length (x:xs).";
    check_table(BEYOND, "filter", frame, &[("", "="), ("", "<="), ("relation-too-weak", ">=")]);
}
