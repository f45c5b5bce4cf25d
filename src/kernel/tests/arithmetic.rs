//! Numbers. Outside a case a letter is any integer; in the case for `k + 1`, k is a natural number.

use super::Outcome::{Fails, Holds, Open};
use super::check_table;

#[test]
fn fractions_and_polynomials() {
    let rows = [
        (Holds, "fractions add exactly", "1/3 + 1/6 = 1/2"),
        (Fails, "a fraction is not rounded", "7/2 = 3"),
        (Holds, "signs", "−(a − b) = b − a"),
        (Fails, "a lost sign", "a − (b − 1) = a − b − 1"),
        (Holds, "a square of a sum", "(a + b)^2 = a^2 + 2·a·b + b^2"),
        (Fails, "the freshman's dream", "(a + b)^2 = a^2 + b^2"),
        (Holds, "a common denominator", "a·(a + 1)/2 + a + 1 = (a + 1)·(a + 2)/2"),
        (Holds, "a constant in a denominator", "1/(2·a + 2) = (1/2)/(a + 1)"),
        (Holds, "a large power of −1", "(−1)^101 = −1"),
        (Holds, "a large even power of −1", "(−1)^100 = 1"),
        (Open, "a divisor that may be zero", "a/a = 1"),
        (Holds, "a strict comparison", "1 < 2"),
        (Fails, "a strict comparison of equals", "2 < 2"),
        (Fails, "a strict comparison of equals, reversed", "a > a"),
        (Holds, "a weak comparison of equals", "a ≥ a"),
        (Holds, "a power in a denominator", "1/(a^2) = (1/a)·(1/a)"),
        (Fails, "a sign in an argument", "clip(−a) = clip(a)"),
    ];
    check_table("numbers", None, &rows);
}

#[test]
fn elimination() {
    let rows = [
        (Holds, "transitivity", "a ≤ b; b < c ⊢ a < c"),
        (Fails, "weak steps are not strict", "a ≤ b; b ≤ c ⊢ a < c"),
        (Holds, "antisymmetry", "a ≤ b; b ≤ a ⊢ a − b = 0"),
        (Fails, "half an equation", "a ≤ b ⊢ a = b"),
        (Holds, "whole numbers round", "2·a > 1 ⊢ a ≥ 1"),
        (Fails, "they round no further", "2·a > 1 ⊢ a ≥ 2"),
        (Holds, "strict is one more", "a < b ⊢ a + 1 ≤ b"),
        (Holds, "rounding with fractions", "a/2 + b/3 > 0 ⊢ 3·a + 2·b ≥ 1"),
        (Fails, "a function with fractions does not round", "half(a) > 0 ⊢ half(a) ≥ 1"),
        (Holds, "strictness survives among fractions", "1/a < 1/b; 1/b ≤ 1/c ⊢ 1/a < 1/c"),
        (Fails, "and does not appear there", "1/a ≤ 1/b; 1/b ≤ 1/c ⊢ 1/a < 1/c"),
        (Open, "a letter may be negative", "a ≥ 0"),
        (Holds, "strictness from the later inequality", "1/a ≤ 1/b; 1/b < 1/c ⊢ 1/a < 1/c"),
        (Holds, "a letter that turns out to be a number", "a = 2·b; c ≤ 2·b; c ≥ 2·b ⊢ a = c"),
        (Holds, "conditions that exclude each other", "a ≥ 1; a ≤ 0 ⊢ 2 < 1"),
    ];
    check_table("numbers", None, &rows);
}

#[test]
fn equations_as_rules() {
    let rows = [
        (Holds, "equals have equal images", "a = b + 1 ⊢ fact(a) = fact(b + 1)"),
        (Fails, "equal images need not come from equals", "fact(a) = fact(b) ⊢ a = b"),
        (Holds, "an equation that cannot be solved is kept", "2·a = 3·b; b ≥ 2 ⊢ a ≥ 3"),
        (Holds, "a solved unknown keeps its range", "fact(a) = b ⊢ b ≥ 1"),
        (Fails, "and gains no other", "fact(a) = b ⊢ b ≥ 2"),
        (Holds, "an unknown inside another", "fib(a) = a ⊢ fib(fib(a)) = a"),
        (Holds, "a later rule reaches an earlier one", "fact(b) = c; b = a ⊢ fact(a) = c"),
    ];
    check_table("numbers", None, &rows);
}

#[test]
fn minima_maxima_and_conditions() {
    let rows = [
        (Holds, "both together", "min(a, b) + max(a, b) = a + b"),
        (Holds, "a constant apart", "max(a, a + 1) + min(a, a + 1) = 2·a + 1"),
        (Fails, "the wrong one", "min(a, a + 1) = a + 1"),
        (Holds, "a bound", "min(a, b) ≤ a"),
        (Fails, "a bound the wrong way", "max(a, b) ≤ a"),
        (Fails, "maxima do not add", "max(a, b) + max(c, d) = max(a + c, b + d)"),
        (Holds, "both branches of a condition", "clip(a) = min(a, 3)"),
        (Fails, "one branch only", "clip(a) = a"),
        (Holds, "a supposed condition", "a > 3 ⊢ clip(a) = 3"),
        (Fails, "the edge of a condition", "a ≥ 2 ⊢ clip(a) = 3"),
        (Holds, "a fraction in a condition", "clip(7/2) ≤ 7/2"),
        (Holds, "a sum as a choice", "max(a + b, c) ≥ a + b"),
        (Holds, "a negation as a choice", "min(−a, b) ≤ −a"),
    ];
    check_table("numbers", None, &rows);
}

#[test]
fn ranges_and_patterns_on_numbers() {
    let rows = [
        (Holds, "a least value", "fact(k) ≥ 1"),
        (Fails, "one more than it", "fact(k) ≥ 2"),
        (Holds, "a greatest value", "down(k) ≤ 5"),
        (Holds, "the least value of a maximum", "sign(max(a, 1)) = 1"),
        (Fails, "and of a minimum", "sign(min(a, 1)) = 1"),
        (Fails, "a bound that keeps falling", "down(k) ≥ −10"),
        (Holds, "a successor unfolds", "fact(k + 1) = (k + 1)·fact(k)"),
        (Open, "zero is no successor", "fact(k) = k·fact(k − 1)"),
        (Holds, "two steps back", "fib(k + 2) = fib(k + 1) + fib(k)"),
        (Holds, "a number that surely passes a clause", "sign(k + 1) = 1"),
        (Fails, "a number that may not", "sign(k) = 1"),
        (Open, "a fraction is no successor", "fact(k/2 + 1) = (k/2 + 1)·fact(k/2)"),
    ];
    check_table("numbers", Some("k + 1"), &rows);
}

#[test]
fn powers_products_and_quotients() {
    let rows = [
        (Holds, "a power splits", "2^(k + 1) = 2·2^k"),
        (Holds, "bases meet in their primes", "6^k·2^k = 2^(2·k)·3^k"),
        (Holds, "a large prime", "202^k = 2^k·101^k"),
        (Fails, "a large prime is not dropped", "202^k = 2^k"),
        (Fails, "a fraction as the base", "(1/2)^k = 2^k"),
        (Holds, "a negative base", "(−1)^(k + 1) = −((−1)^k)"),
        (Open, "zero as the base", "0^(a + 1) = 0"),
        (Holds, "the least value of a power", "2^k ≥ 32"),
        (Fails, "one more than it", "2^k ≥ 33"),
        (Holds, "powers grow", "a ≤ b ⊢ 2^a ≤ 2^b"),
        (Holds, "by a whole factor", "a < b ⊢ 2·2^a ≤ 2^b"),
        (Fails, "but no more", "a < b ⊢ 3·2^a ≤ 2^b"),
        (Holds, "an exponent at most one behind", "a ≤ b + 1 ⊢ 2^a ≤ 2·2^b"),
        (Fails, "nor do powers in a product", "a ≤ b ⊢ 2^a·3^c ≤ 2^b·2^c"),
        (Fails, "other bases do not compare", "a ≤ b ⊢ 3^a ≤ 2^b"),
        (Open, "a power with a negative exponent is not whole", "2^a > 0 ⊢ 2^a ≥ 1"),
        (Holds, "a square", "a·a ≥ 0"),
        (Open, "a cube", "a·a·a ≥ 0"),
        (Open, "a product", "a·b ≥ 0"),
        (Holds, "a product of bounds", "k^2 ≥ 5·k"),
        (Fails, "one more than it gives", "k^2 ≥ 6·k"),
        (Holds, "an inequality times a factor", "a ≤ b ⊢ k·a ≤ k·b"),
        (Open, "a factor of unknown sign", "a ≤ b ⊢ c·a ≤ c·b"),
        (Holds, "a positive divisor cancels", "k/k = 1"),
        (Holds, "quotients shrink", "1/(k + 1) < 1/k"),
        (Fails, "and do not grow", "1/k ≤ 1/(k + 1)"),
    ];
    check_table("from-five", Some("k + 1"), &rows);
}

#[test]
fn sums() {
    let rows = [
        (Holds, "the last term", r"\sum_{i=1}^{k+1} i = (\sum_{j=1}^{k} j) + k + 1"),
        (Fails, "the wrong last term", r"\sum_{i=1}^{k+1} i = (\sum_{i=1}^{k} i) + k"),
        (Holds, "a term put back", r"\sum_{i=0}^{k-1} 2^i = (\sum_{i=0}^{k} 2^i) − 2^k"),
        (Fails, "a term that may not be there", r"\sum_{i=1}^{k-1} 1 = (\sum_{i=1}^{k} 1) − 1"),
        (Fails, "a sum that may be empty", r"\sum_{i=3}^{k+1} 1 = (\sum_{i=3}^{k} 1) + 1"),
        (Holds, "a listed sum", r"\sum_{i=1}^{3} i^2 = 14"),
        (Holds, "an empty sum", r"\sum_{i=1}^{0} i = 0"),
        (Open, "a fraction as a bound", r"\sum_{i=1}^{3/2} i = 3/2"),
        (Holds, "the index is not the letter outside", r"i = 7 ⊢ \sum_{i=1}^{2} i = 3"),
        (Holds, "a sum in a sum", r"\sum_{i=1}^{2} (\sum_{j=1}^{i} (i·j)) = 7"),
        (Holds, "an index as an argument", r"\sum_{i=1}^{3} tri(i) = 10"),
        (Holds, "a definition's sum in a sum", r"\sum_{i=1}^{2} tri(k) = 2·(\sum_{j=1}^{k} j)"),
        (Fails, "its index is its own", r"\sum_{i=1}^{1} tri(k) = \sum_{i=1}^{1} ones(k)"),
        (Holds, "a sum in a bound", r"\sum_{i=1}^{\sum_{j=1}^{2} j} (\sum_{j=1}^{2} (i·j)) = 18"),
        (
            Holds,
            "a bound with an index of its own",
            r"\sum_{j=\sum_{i=1}^{k} i}^{\sum_{i=1}^{k} i} (j + ones(k) + \sum_{i=1}^{k} 1) = tri(k) + 2·ones(k)",
        ),
    ];
    check_table("numbers", Some("k + 1"), &rows);
}

#[test]
fn divisibility() {
    let rows = [
        (Holds, "a multiple", "3 ∣ 6·k + 9"),
        (Fails, "a remainder", "3 ∣ 6·k + 10"),
        (Holds, "every remainder", "6 ∣ k^3 − k"),
        (Fails, "not every remainder", "4 ∣ k^3 − k"),
        (Holds, "the hypothesis", "3 ∣ 4^(k + 1) + 5"),
        (Fails, "a larger divisor", "6 ∣ 4^k + 2"),
        (Holds, "the quotient", "4^(k + 1) + 5 = 3·(4·m − 5)"),
        (Fails, "a slip with the quotient", "4^(k + 1) + 5 = 3·(4·m + 5)"),
        (Holds, "a divisor of a divisor", "6 ∣ a ⊢ 3 ∣ a"),
        (Fails, "a multiple of a divisor", "3 ∣ a ⊢ 6 ∣ a"),
        (Open, "a fraction", "3 ∣ 3·k/2"),
        (Fails, "an unknown that is a fraction", "3 ∣ 3/(k + 1)"),
        (Open, "zero as the divisor", "0 ∣ k"),
        (Holds, "several facts", "5 ∣ a; 5 ∣ b; 5 ∣ c ⊢ 5 ∣ 2·a + 3·b + 4·c"),
        (Fails, "a letter that they leave free", "3 ∣ a; 3 ∣ b ⊢ 3 ∣ a + b + c"),
        (Holds, "more facts than can be combined", "200 ∣ a; 200 ∣ b; 200 ∣ c ⊢ 200 ∣ a"),
        (Holds, "remainders of two letters", "2 ∣ a·b·(a + b)"),
        (Fails, "each has its own", "2 ∣ a + b"),
        (Holds, "remainders stay small in a high power", "7 ∣ k^31 − k"),
    ];
    check_table("divides", Some("k + 1"), &rows);
}

#[test]
fn an_index_as_an_argument_is_not_taken_by_the_sum_of_a_clause() {
    let rows = [
        (Holds, "3·1 + 3·2", r"\sum_{i=1}^{2} scaled(i) = 9"),
        (Fails, "twice 1·1 + 2·2", r"\sum_{i=1}^{2} scaled(i) = 10"),
    ];
    check_table("fractions", None, &rows);
}
