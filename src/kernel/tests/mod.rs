//! Labelled tables of claims: what the kernel accepts, beside the near misses that it must not.

mod arithmetic;
mod cases;
mod conditions;
mod counterexamples;
mod instances;
mod limits;
mod memory;
mod ranges;
mod sources;
mod structures;
mod whole_numbers;

use super::{Context, Kernel, Limit};
use crate::exercise::{Assignment, Exercise};
use crate::soundness::{THEORIES, on_a_large_stack};
use crate::syntax::{Lexer, Notation, parse, parse_claim, tokenize};
use crate::term::{Bindings, Claim, Term, Variable};

const EDGES: &str = include_str!("../../../fixtures/soundness/edges.toml");

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Holds,
    /// It is not verified, and has a counterexample.
    Fails,
    /// It is neither verified nor refuted.
    Open,
    Over(Limit),
}

/// The outcome, what the row is about, and `condition; condition ⊢ claim` or just a claim.
type Row<'r> = (Outcome, &'r str, &'r str);

fn exercise(id: &str) -> Exercise {
    let mut exercises =
        [THEORIES, EDGES].into_iter().flat_map(|file| Assignment::parse(file).unwrap().exercises);
    let exercise = exercises.find(|exercise| exercise.id == id).unwrap();
    let notation = Notation {
        sets: exercise.notation.formulas,
        powers: true,
        divisibility: !exercise.notation.formulas,
        only_mathematics: true,
        ..exercise.notation
    };
    Exercise { notation, ..exercise }
}

fn term(Exercise { notation, .. }: &Exercise, text: &str) -> Term {
    parse(&tokenize(&Lexer::all(text), notation), notation).expect(text)
}

fn claim(Exercise { notation, .. }: &Exercise, text: &str) -> Claim {
    parse_claim(&tokenize(&Lexer::all(text), notation), notation).expect(text)
}

fn outcome(exercise: &Exercise, context: &Context, text: &str) -> Outcome {
    let (conditions, text) = text.split_once('⊢').unwrap_or(("", text));
    let conditions: Vec<Claim> =
        conditions.split_terminator(';').map(|one| claim(exercise, one)).collect();
    let (context, claim) = (context.under(&conditions), claim(exercise, text));
    match context.verify(&claim, &[]) {
        Ok(Some(_)) => Outcome::Holds,
        Ok(None) => context.counterexample(&claim).map_or(Outcome::Open, |_| Outcome::Fails),
        Err(limit) => Outcome::Over(limit),
    }
}

/// Checks `rows` in the case for the term `case`, or outside all cases. `m` may name a quotient.
fn check_table(id: &str, case: Option<&str>, rows: &[Row]) {
    on_a_large_stack(|| {
        let exercise = exercise(id);
        let theorem = exercise.theorem().unwrap();
        let kernel = Kernel::new(&exercise.theory, None);
        let in_case = |case| {
            let (term, witnesses) = (term(&exercise, case), [Variable::meta("m")]);
            kernel.case(theorem, &term, &Bindings::new(), &witnesses, &[]).context
        };
        let context = case.map_or_else(|| kernel.context(), in_case);
        let failures = rows.iter().filter_map(|(expected, label, text)| {
            let found = outcome(&exercise, &context, text);
            (found != *expected).then(|| format!("{label}: {text}\n  {found:?}, not {expected:?}"))
        });
        let failures: Vec<String> = failures.collect();
        assert!(failures.is_empty(), "\n{}", failures.join("\n"));
    });
}
