//! The tests of an `if`, and the cases that a claim is split into.

use super::Outcome::{Fails, Holds};
use super::check_table;

#[test]
fn a_test_for_equality() {
    let rows = [
        (Holds, "the same letter", "occurs x [x] = 1"),
        (Fails, "two letters may be equal", "occurs x [y] = 0"),
        (Fails, "or differ", "occurs x [y] = 1"),
        (Holds, "two numbers", "occurs 1 [2] = 0"),
        (Fails, "only the equal one counts", "occurs 1 [1, 2] = 2"),
        (Holds, "in either order", "occurs x [y] = occurs y [x]"),
    ];
    check_table("functions", None, &rows);
    let rows = [
        (Holds, "lists that differ in a member", "(if [1] = [2] then 1 else 0) = 0"),
        (Fails, "lists that may not", "(if [x] = [1] then 1 else 0) = 0"),
    ];
    check_table("lists", None, &rows);
}

#[test]
fn splitting_into_cases() {
    let rows = [
        (Holds, "a weak test", "(if a ≥ b then a else b) = max(a, b)"),
        (Holds, "a strict test", "(if a > b then a else b) = max(a, b)"),
        (Fails, "the branches swapped", "(if a ≥ b then a else b) = min(a, b)"),
        (Holds, "a choice inside an argument", "max(fib(max(a, b)), 0) ≥ min(fib(a), fib(b))"),
        (Holds, "between products", "max(fib(max(2·a, 2·b)), 0) ≥ min(fib(2·a), fib(2·b))"),
        (
            Fails,
            "each term of a sum has its own choice",
            r"\sum_{i=1}^{a} max(i, 2) ≤ max(\sum_{i=1}^{a} i, \sum_{i=1}^{a} 2)",
        ),
    ];
    check_table("numbers", None, &rows);
    let rows = [
        (Holds, "between lists", "(if c then xs else xs) = xs"),
        (Fails, "that differ", "(if c then xs else ys) = xs"),
        (Holds, "inside a measure", "length (if c then xs else ys) ≤ length xs + length ys"),
    ];
    check_table("lists", None, &rows);
}
