//! Each budget runs out with its own name, and never with a wrong answer.

use super::Outcome::{Fails, Holds, Over};
use super::{check_table, claim, exercise, outcome};
use crate::kernel::{Kernel, Limit, effort};

#[test]
fn numbers_and_expansions() {
    let rows = [
        (Holds, "the largest power of two", "2^62 > 0"),
        (Over(Limit::NumberSize), "the next", "2^63 > 0"),
        (Over(Limit::NumberSize), "a sum that would wrap", "2^62 + 2^62 < 0"),
        (Over(Limit::NumberSize), "a tower", "9^(9^9) = 1"),
        (Holds, "the highest degree", "a^32 ≥ 0"),
        (Over(Limit::Expansion), "the next", "a^33 = 0"),
        (Over(Limit::Expansion), "many summands", "(a + b + c + d + 1)^20 = 0"),
        (Over(Limit::Expansion), "a long sum", r"\sum_{i=1}^{100000} i = 0"),
        (Over(Limit::Expansion), "a wide recursion", "fib(60) = 0"),
        (
            Over(Limit::Expansion),
            "too many summands, made in few steps",
            "(a + b + c + d + 1)^9 = 0",
        ),
        (Holds, "a recursion with many calls and little depth", "fib(15) = 610"),
    ];
    check_table("numbers", None, &rows);
}

#[test]
fn formulas() {
    let doubled = |times| format!("{}q{} = q", "dup(".repeat(times), ")".repeat(times));
    let letters: Vec<String> = (1..=15).map(|index| format!("φ_{{{index}}}")).collect();
    let table = |count: usize| format!("¬¬({0}) ≡ {0}", letters[..count].join(" ∧ "));
    let rows = [
        (Over(Limit::Expansion), "a definition that loops", "loop(¬q) = 1"),
        (Over(Limit::Expansion), "a term that doubles", &doubled(20)),
        (Over(Limit::Expansion), "one that is too large, made in few steps", &doubled(11)),
        (Holds, "the widest truth table", &table(14)),
        (Over(Limit::SolverSteps), "the next", &table(15)),
    ];
    check_table("formulas", None, &rows);
}

#[test]
fn an_answer_has_one_budget_for_all_its_claims() {
    let exercise = exercise("numbers");
    let kernel = Kernel::new(&exercise.theory, None);
    let claim = claim(&exercise, "fact(5) = 120");
    let verified = |times: usize| {
        (0..times).filter(|_| matches!(kernel.context().verify(&claim, &[]), Ok(Some(_)))).count()
    };
    assert_eq!(effort::within(1_000, || verified(2)), Ok(2));
    assert_eq!(effort::within(1_000, || verified(100)), Err(Limit::AnswerSteps));
    assert_eq!(verified(100), 100, "the budget ends with its answer");
}

#[test]
fn a_false_claim_whose_values_overflow_is_refuted_or_stopped() {
    let exercise = exercise("numbers");
    let kernel = Kernel::new(&exercise.theory, None);
    let text = "max(10^9·a, b)·max(10^9·b, c)·max(10^9·c, a) = 1";
    let found = outcome(&exercise, &kernel.context(), text);
    assert!(matches!(found, Fails | Over(Limit::NumberSize)), "{found:?}");
}
