//! The bounds that are taken from the definitions, each beside one that is too tight.

use super::Outcome::{Fails, Holds, Open};
use super::check_table;

#[test]
fn of_functions() {
    let rows = [
        (Holds, "a constant", "one(a) = 1"),
        (Holds, "a bound that is reached late", "cycle(a) ≤ 3"),
        (Fails, "one from an earlier round", "cycle(a) ≤ 2"),
        (Holds, "the bound that stays when the other keeps moving", "grow(a) ≥ 1"),
        (Fails, "the one that moves", "grow(a) ≤ 9"),
        (Holds, "a negated value", "sink(a) ≤ −1"),
        (Fails, "one less than it", "sink(a) ≤ −2"),
        (Holds, "both branches of a clause", "flag(a) ≤ 2"),
        (Fails, "its first branch", "flag(a) ≤ 1"),
    ];
    check_table("fractions", None, &rows);
}

#[test]
fn of_products_quotients_and_powers() {
    let rows = [
        (Holds, "positive factors", "sign(fact(a)·fact(b)) = 1"),
        (Fails, "a factor that can be negative", "fact(a)·down(b) ≥ 0"),
        (Holds, "a positive divisor", "sign(fact(a)/fact(b) + 1) = 1"),
        (Fails, "a divisor that can be negative", "1/down(a) ≥ 0"),
        (Holds, "a base that is not negative", "fib(a)^fact(b) ≥ 0"),
        (Fails, "a negative base", "(−2)^fact(a) ≥ 0"),
        (Fails, "powers of a base below 1 shrink", "(fib(a) + 1/2)^fact(b) ≥ 1/2"),
        (Holds, "no whole number lies between 0 and 1", "fib(a)·fib(a) ≥ fib(a)"),
        (Fails, "which says nothing of two numbers", "fib(a)·fib(b) ≥ fib(a)"),
        (Open, "a factor without a bound", "fact(a)·b ≥ 0"),
    ];
    check_table("numbers", None, &rows);
}

#[test]
fn of_sizes() {
    let rows = [
        (Holds, "a size is not negative", "|supp(φ)| ≥ 0"),
        (Fails, "and may be small", "|supp(φ)| ≥ 2"),
    ];
    check_table("formulas", None, &rows);
}
