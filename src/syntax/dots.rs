//! Sums written with dots: `1 + 3 + … + (2k − 1)`.
//!
//! Values are compared only to tell which sum is meant. The result is an ordinary `∑`, about which
//! the kernel still has to prove everything.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};

use super::{Notation, Problem, build};
use crate::term::{Head, Term, Variable};

/// Two summands are taken to be the same when they agree on this many numbers.
const AGREEMENTS: i64 = 8;

/// The value of `term` when its letters are all `value`.
fn evaluate(term: &Term, value: i64) -> Option<Ratio<i64>> {
    let argument = |at: usize| evaluate(term.arguments().get(at)?, value);
    match (term, term.head()) {
        (Term::Number(number), _) => Some((*number).into()),
        (Term::Variable(_), _) => Some(value.into()),
        (_, Some(Head::Add)) => argument(0)?.checked_add(&argument(1)?),
        (_, Some(Head::Subtract)) => argument(0)?.checked_sub(&argument(1)?),
        (_, Some(Head::Negate)) => Ratio::from(0).checked_sub(&argument(0)?),
        (_, Some(Head::Multiply)) => argument(0)?.checked_mul(&argument(1)?),
        (_, Some(Head::Divide)) => argument(0)?.checked_div(&argument(1)?),
        (_, Some(Head::Power)) => {
            let (base, exponent) =
                (argument(0)?, argument(1).filter(|exponent| exponent.is_integer())?.to_integer());
            (0..=62).contains(&exponent).then(|| {
                (0..exponent).try_fold(Ratio::from(1), |power, _| power.checked_mul(&base))
            })?
        }
        _ => None,
    }
}

/// Whether two terms are alike when their letters are `one_at` and `other_at`.
fn agree(one: &Term, one_at: i64, other: &Term, other_at: i64) -> bool {
    let filled = |term: &Term, value| {
        term.rewrite(&mut |part| {
            evaluate(part, value)
                .filter(Ratio::is_integer)
                .map(|whole| Term::Number(whole.to_integer()))
        })
    };
    match (evaluate(one, one_at), evaluate(other, other_at)) {
        (Some(one), Some(other)) => one == other,
        _ => filled(one, one_at) == filled(other, other_at),
    }
}

/// `start + … + last`, as one of the theorem's sums or else with `last` for its summand.
pub fn sum(notation: &Notation, start: Term, last: Term) -> Result<Term, Problem> {
    let unclear = || Problem::new("it is not clear which terms the dots stand for");
    let [letter] = last.variables()[..] else { return Err(unclear()) };
    let mut written = Vec::new();
    let mut rest = &start;
    while let (Some(Head::Add), [earlier, term]) = (rest.head(), rest.arguments()) {
        written.push(term);
        rest = earlier;
    }
    written.push(rest);
    written.reverse();
    let starts_at = |summand: &Term, first: i64| {
        (first..)
            .zip(&written)
            .all(|(index, term)| term.variables().is_empty() && agree(summand, index, term, 0))
    };
    let as_known = |known: &Term| {
        let [index, first @ Term::Number(from), _, summand] = known.arguments() else {
            return None;
        };
        let shift = (-2..=2)
            .find(|shift| {
                (2..2 + AGREEMENTS).all(|value| agree(summand, value + shift, &last, value))
            })
            .filter(|_| starts_at(summand, *from))?;
        Some(Term::new(
            Head::Sum,
            [index.clone(), first.clone(), shifted(letter, shift), summand.clone()],
        ))
    };
    if let Some(sum) = notation.sums.iter().find_map(as_known) {
        return Ok(sum);
    }
    let first = [1, 0, 2].into_iter().find(|first| starts_at(&last, *first)).ok_or_else(unclear)?;
    build::sum(letter.into(), Term::Number(first), letter.into(), last)
}

fn shifted(letter: Variable, shift: i64) -> Term {
    match shift {
        0 => letter.into(),
        1.. => Term::binary(Head::Add, letter.into(), Term::Number(shift)),
        _ => Term::binary(Head::Subtract, letter.into(), Term::Number(-shift)),
    }
}
