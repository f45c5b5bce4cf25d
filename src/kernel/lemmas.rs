//! True inequalities about unknowns, which linear elimination cannot know by itself.

use super::elimination::{Inequality, contradictory};
use super::normal::Normaliser;
use super::number::Number;
use super::polynomial::factors;
use super::{Limit, Polynomial};
use crate::term::{Head, Term};

fn unknowns(inequalities: &[Inequality]) -> Vec<Term> {
    let mut found: Vec<Term> = Vec::new();
    for unknown in inequalities.iter().flat_map(|one| one.polynomial.unknowns()) {
        if !found.contains(unknown) {
            found.push(unknown.clone());
        }
    }
    found
}

pub fn is_nonlinear(inequalities: &[Inequality]) -> bool {
    let mut unknowns = inequalities.iter().flat_map(|one| one.polynomial.unknowns());
    unknowns.any(|unknown| {
        matches!(unknown.head(), Some(Head::Multiply | Head::Power | Head::Divide | Head::Size))
    })
}

impl Normaliser<'_> {
    /// Whether `inequalities` contradict each other, given the ranges of their unknowns.
    pub fn refutes(
        &self,
        mut inequalities: Vec<Inequality>,
        steps: &mut u32,
    ) -> Result<bool, Limit> {
        let unknowns = unknowns(&inequalities);
        inequalities.reserve(2 * unknowns.len());
        for unknown in unknowns {
            let range = self.range(&unknown);
            let value = Polynomial::unknown(unknown);
            if let Some(low) = range.low {
                inequalities.push(Inequality::weak(value.minus(&low.into())?));
            }
            if let Some(high) = range.high {
                inequalities.push(Inequality::weak(Polynomial::from(high).minus(&value)?));
            }
        }
        contradictory(inequalities, &|unknown| self.is_whole(unknown), steps)
    }

    /// As [`Self::refutes`], with what is known of quotients, sizes, powers and products.
    pub fn refutes_with_algebra(
        &mut self,
        inequalities: &[Inequality],
        steps: &mut u32,
    ) -> Result<bool, Limit> {
        let mut all = inequalities
            .iter()
            .map(|one| self.without_denominators(one))
            .collect::<Result<Vec<_>, _>>()?;
        let given = all.clone();
        for unknown in unknowns(&given) {
            self.add_size_bounds(&unknown, &mut all)?;
            self.add_product_bounds(&unknown, &mut all)?;
        }
        self.add_growth_of_powers(&given, &mut all, steps)?;
        if self.refutes(all.clone(), steps)? {
            return Ok(true);
        }
        // Last, since it grows fastest: a known inequality times a factor that is not negative.
        let present = unknowns(&given);
        let mut multipliers: Vec<&Term> = present
            .iter()
            .filter(|one| one.head() == Some(Head::Multiply))
            .flat_map(factors)
            .collect();
        multipliers.sort();
        multipliers.dedup();
        for multiplier in multipliers {
            let Some(excess) = self.excess(multiplier)? else { continue };
            for inequality in &given {
                let product = inequality.polynomial.times(&excess)?;
                if product.unknowns().last().is_some_and(|largest| present.contains(largest)) {
                    all.push(Inequality::weak(product));
                }
            }
        }
        self.refutes(all, steps)
    }

    /// How far `unknown` is above its least value, which is never negative.
    fn excess(&self, unknown: &Term) -> Result<Option<Polynomial>, Limit> {
        self.range(unknown)
            .low
            .map(|low| Polynomial::unknown(unknown.clone()).minus(&low.into()))
            .transpose()
    }

    /// Multiplies by each denominator that is surely positive.
    fn without_denominators(&mut self, inequality: &Inequality) -> Result<Inequality, Limit> {
        let mut polynomial = inequality.polynomial.clone();
        loop {
            let quotient = (polynomial.unknowns().flat_map(factors)).find(|factor| {
                factor.head() == Some(Head::Divide)
                    && self.range(&factor.arguments()[1]).is_positive()
            });
            let Some(quotient) = quotient.cloned() else {
                return Ok(Inequality { polynomial, ..*inequality });
            };
            let denominator = self.deeper(|this| this.polynomial(&quotient.arguments()[1], &[]))?;
            let mut cleared = denominator.scaled(polynomial.constant)?;
            for (unknown, coefficient) in &polynomial.summands {
                let mut rest = factors(unknown);
                let product = match rest.iter().position(|factor| **factor == quotient) {
                    Some(at) => {
                        rest.remove(at);
                        Polynomial::product_of(rest)?
                    }
                    None => Polynomial::unknown(unknown.clone()).times(&denominator)?,
                };
                cleared.add(&product, *coefficient)?;
            }
            polynomial = cleared;
        }
    }

    /// A union has at least the members of each part and at most those of both.
    fn add_size_bounds(&mut self, unknown: &Term, all: &mut Vec<Inequality>) -> Result<(), Limit> {
        let (Some(Head::Size), [set]) = (unknown.head(), unknown.arguments()) else {
            return Ok(());
        };
        let whole = Polynomial::unknown(unknown.clone());
        if set.head() == Some(Head::Set) {
            let listed = Polynomial::from(Number::whole(set.arguments().len() as i64)?);
            all.push(Inequality::weak(listed.minus(&whole)?));
        }
        let (Some(head @ (Head::Union | Head::Intersection | Head::Difference)), [left, right]) =
            (set.head(), set.arguments())
        else {
            return Ok(());
        };
        let mut both = Polynomial::zero();
        for part in [left, right] {
            let size = self.polynomial(&Term::unary(Head::Size, part.clone()), &[])?;
            both.add(&size, Number::ONE)?;
            match head {
                Head::Union => all.push(Inequality::weak(whole.minus(&size)?)),
                _ if head == Head::Intersection || part == left => {
                    all.push(Inequality::weak(size.minus(&whole)?))
                }
                _ => {}
            }
            size.unknowns().try_for_each(|inner| self.add_size_bounds(inner, all))?;
        }
        all.push(Inequality::weak(both.minus(&whole)?));
        Ok(())
    }

    /// Products of things that are not negative: from `k ≥ 5`, that `(k − 5)² ≥ 0`.
    fn add_product_bounds(&self, unknown: &Term, all: &mut Vec<Inequality>) -> Result<(), Limit> {
        let factors = factors(unknown);
        if factors.len() < 2 {
            return Ok(());
        }
        if factors.len().is_multiple_of(2) && factors.chunks(2).all(|pair| pair[0] == pair[1]) {
            all.push(Inequality::weak(Polynomial::unknown(unknown.clone())));
        }
        let mut product = Polynomial::from(Number::ONE);
        for (at, factor) in factors.iter().enumerate() {
            let Some(mut excess) = self.excess(factor)? else { break };
            // No whole number lies strictly between 0 and 1, so x·(x − 1) ≥ 0.
            if at == 1
                && factors[0] == *factor
                && self.is_whole(factor)
                && excess.constant.as_whole().is_some()
            {
                excess.add_constant(Number::MINUS_ONE)?;
            }
            product = product.times(&excess)?;
            all.push(Inequality::weak(product.clone()));
        }
        Ok(())
    }

    /// Of two powers of one base, the one with the larger exponent is larger.
    fn add_growth_of_powers(
        &mut self,
        given: &[Inequality],
        all: &mut Vec<Inequality>,
        steps: &mut u32,
    ) -> Result<(), Limit> {
        let mut powers = Vec::new();
        for unknown in unknowns(given) {
            let factors = factors(&unknown);
            let (Some(Head::Power), [base @ Term::Number(value @ 2..), _]) =
                (factors[0].head(), factors[0].arguments())
            else {
                continue;
            };
            if factors
                .iter()
                .all(|factor| factor.head() == Some(Head::Power) && factor.arguments()[0] == *base)
            {
                let mut exponent = Polynomial::zero();
                factors.iter().try_for_each(|factor| {
                    self.add_to(&mut exponent, &factor.arguments()[1], &[], Number::ONE)
                })?;
                powers.push((
                    Number::whole(*value)?,
                    exponent,
                    Polynomial::unknown(unknown.clone()),
                ));
            }
        }
        for (base, exponent, power) in &powers {
            for (_, lower, smaller) in
                powers.iter().filter(|(other, _, smaller)| other == base && smaller != power)
            {
                // The largest lead that the exponent surely has, of 1, 0 and −1.
                for (lead, factor) in [
                    (Number::ONE, *base),
                    (Number::ZERO, Number::ONE),
                    (Number::MINUS_ONE, base.inverse().unwrap_or(Number::ZERO)),
                ] {
                    let mut shortfall = lower.minus(exponent)?;
                    shortfall.add_constant(lead)?;
                    let doubt = Inequality { polynomial: shortfall, strict: true };
                    if self.refutes(given.iter().cloned().chain([doubt]).collect(), steps)? {
                        all.push(Inequality::weak(power.minus(&smaller.scaled(factor)?)?));
                        break;
                    }
                }
            }
        }
        Ok(())
    }
}
