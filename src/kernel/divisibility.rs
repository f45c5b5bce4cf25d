//! Decides `d ∣ e` for a fixed `d`, by calculating with remainders.

use super::normal::Normaliser;
use super::number::Number;
use super::polynomial::factors;
use super::{Limit, Polynomial, Sources, effort};
use crate::exercise::Sort;
use crate::term::{Claim, Relation, Term};

/// Combinations of facts, or of remainders, that are tried.
const MAX_TRIES: i64 = 20_000;

impl Normaliser<'_> {
    pub fn divides(
        &mut self,
        goal: &Claim,
        facts: &[Claim],
        steps: &mut u32,
    ) -> Result<bool, Limit> {
        let Some(divisor) = self.divisor(goal)? else { return Ok(false) };
        let dividend = self.polynomial(&goal.right, &[])?;
        // Each of these is a multiple of the divisor, so any whole multiple of it may be taken
        // away.
        let mut multiples = Vec::new();
        for fact in facts {
            let multiple = match fact.relation {
                Relation::Equal if self.kernel.theory.sort_of_claim(fact) == Sort::Number => {
                    self.difference(fact)?
                }
                Relation::Divides
                    if self.divisor(fact)?.is_some_and(|known| known % divisor == 0) =>
                {
                    self.polynomial(&fact.right, &[])?
                }
                _ => continue,
            };
            if !multiples.contains(&multiple) && tries(divisor, multiples.len() + 1).is_some() {
                multiples.push(multiple);
            }
        }
        for choice in 0..tries(divisor, multiples.len()).unwrap_or(1) {
            let mut rest = dividend.clone();
            for (multiple, count) in multiples.iter().zip(digits(choice, divisor)) {
                rest.add(multiple, Number::whole(-count)?)?;
            }
            if self.is_multiple(&rest, divisor, steps)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn divisor(&mut self, claim: &Claim) -> Result<Option<i64>, Limit> {
        Ok(self
            .polynomial(&claim.left, &[])?
            .as_constant()
            .and_then(Number::as_whole)
            .filter(|divisor| *divisor > 0))
    }

    fn is_multiple(
        &mut self,
        polynomial: &Polynomial,
        divisor: i64,
        steps: &mut u32,
    ) -> Result<bool, Limit> {
        let mut unknowns: Vec<&Term> = polynomial.unknowns().flat_map(factors).collect();
        unknowns.sort();
        unknowns.dedup();
        let coefficients = polynomial
            .summands
            .iter()
            .map(|(_, coefficient)| *coefficient)
            .chain([polynomial.constant]);
        let Some(coefficients) = coefficients.map(Number::as_whole).collect::<Option<Vec<i64>>>()
        else {
            return Ok(false);
        };
        if !unknowns.iter().all(|unknown| self.is_whole(unknown)) {
            return Ok(false);
        }
        if coefficients.iter().all(|coefficient| coefficient % divisor == 0) {
            return Ok(true);
        }
        // A polynomial's remainder depends only on those of its unknowns, so these are all the
        // cases.
        let Some(count) = tries(divisor, unknowns.len()).filter(|_| self.draw_on(Sources::ALGEBRA))
        else {
            return Ok(false);
        };
        for choice in 0..count {
            *steps = steps.checked_sub(1).ok_or(Limit::SolverSteps)?;
            effort::spend(coefficients.len())?;
            let remainders: Vec<i64> = digits(choice, divisor).take(unknowns.len()).collect();
            let remainder_of =
                |factor: &Term| unknowns.binary_search(&factor).map_or(0, |at| remainders[at]);
            let products = polynomial.unknowns().map(|unknown| {
                factors(unknown)
                    .into_iter()
                    .fold(1, |product, factor| product * remainder_of(factor) % divisor)
            });
            let total =
                products.chain([1]).zip(&coefficients).fold(0, |total, (product, coefficient)| {
                    (total + coefficient % divisor * product) % divisor
                });
            if total != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The number of ways to choose `count` remainders, if it is small enough.
fn tries(divisor: i64, count: usize) -> Option<i64> {
    divisor.checked_pow(u32::try_from(count).ok()?).filter(|tries| *tries <= MAX_TRIES)
}

fn digits(number: i64, base: i64) -> impl Iterator<Item = i64> {
    std::iter::successors(Some(number), move |rest| Some(rest / base)).map(move |rest| rest % base)
}
