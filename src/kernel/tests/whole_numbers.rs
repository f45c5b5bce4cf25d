//! Only what is surely a whole number may be rounded, or have a remainder.

use super::Outcome::{Fails, Holds, Open};
use super::check_table;

#[test]
fn values_of_functions() {
    let rows = [
        (Holds, "a whole argument", "same(a) > 0 ⊢ same(a) ≥ 1"),
        (Fails, "a fraction as the argument", "same(a/2) > 0 ⊢ same(a/2) ≥ 1"),
        (Fails, "a clause that divides", "half(a) > 0 ⊢ half(a) ≥ 1"),
        (Holds, "a clause with a square", "square(a) > 0 ⊢ square(a) ≥ 1"),
        (Fails, "a clause with a negative exponent", "share(a) > 0 ⊢ share(a) ≥ 1"),
        (Fails, "twice a fraction is not even", "2 ∣ 2·share(a)"),
    ];
    check_table("fractions", None, &rows);
}

#[test]
fn sums() {
    let rows = [
        (Holds, "of whole numbers", r"\sum_{i=1}^{a} i > 0 ⊢ \sum_{i=1}^{a} i ≥ 1"),
        (Fails, "of fractions", r"\sum_{i=1}^{a} 2^(−i) > 0 ⊢ \sum_{i=1}^{a} 2^(−i) ≥ 1"),
        (Open, "a fraction as the first value", r"\sum_{i=1/2}^{2} 1 = 2"),
    ];
    check_table("numbers", None, &rows);
}

#[test]
fn a_strict_test_is_one_more_only_between_whole_numbers() {
    let rows = [
        (Holds, "whole numbers", "(if a < 1 then 1 else 0) = (if a ≤ 0 then 1 else 0)"),
        (Open, "a fraction below", "(if 1/2 < 1 then 1 else 0) = 0"),
        (Open, "a fraction above", "(if 0 < 1/2 then 1 else 0) = 0"),
        (Open, "the first, reversed", "(if 1 > 1/2 then 1 else 0) = 0"),
        (Open, "the second, reversed", "(if 1/2 > 0 then 1 else 0) = 0"),
    ];
    check_table("numbers", None, &rows);
}
