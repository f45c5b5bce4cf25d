//! Fourier–Motzkin elimination: shows that some inequalities cannot all hold.

use num_integer::Integer;

use super::number::Number;
use super::{Limit, Polynomial, effort};
use crate::term::Term;

const MAX_INEQUALITIES: usize = 2_000;

/// `polynomial ≥ 0`, or `> 0` when strict.
#[derive(Clone, Debug, PartialEq)]
pub struct Inequality {
    pub polynomial: Polynomial,
    pub strict: bool,
}

impl Inequality {
    pub fn weak(polynomial: Polynomial) -> Inequality {
        Inequality { polynomial, strict: false }
    }

    fn coefficient(&self, unknown: &Term) -> Number {
        let found = self.polynomial.summands.iter().find(|(known, _)| known == unknown);
        found.map_or(Number::ZERO, |(_, coefficient)| *coefficient)
    }

    /// Rounds to the strongest inequality with the same whole solutions: `2x > 1` is `x ≥ 1`.
    fn tightened(self, is_whole: &impl Fn(&Term) -> bool) -> Result<Inequality, Limit> {
        if self.polynomial.summands.is_empty() || !self.polynomial.unknowns().all(is_whole) {
            return Ok(self);
        }
        let (mut divisor, mut multiple) = (0i64, Number::ONE);
        for (_, coefficient) in &self.polynomial.summands {
            divisor = divisor.gcd(&coefficient.numerator());
            multiple =
                multiple.times(Number::whole(coefficient.times(multiple)?.denominator())?)?;
        }
        let scale = multiple.times(Number::whole(divisor)?.inverse().unwrap_or(Number::ONE))?;
        let mut polynomial =
            if scale == Number::ONE { self.polynomial } else { self.polynomial.scaled(scale)? };
        let floor = polynomial.constant.floor()?;
        polynomial.constant = if self.strict && floor == polynomial.constant {
            floor.plus(Number::MINUS_ONE)?
        } else {
            floor
        };
        Ok(Inequality::weak(polynomial))
    }
}

/// True only if no values of the unknowns satisfy all of `inequalities`. Each one made costs a
/// step.
pub fn contradictory(
    inequalities: Vec<Inequality>,
    is_whole: &impl Fn(&Term) -> bool,
    steps: &mut u32,
) -> Result<bool, Limit> {
    let mut fresh = inequalities;
    let mut known: Vec<Inequality> = Vec::with_capacity(fresh.len());
    loop {
        for inequality in fresh.drain(..) {
            *steps = steps.checked_sub(1).ok_or(Limit::SolverSteps)?;
            effort::spend(1 + known.len() / 8)?;
            let inequality = inequality.tightened(is_whole)?;
            match inequality.polynomial.as_constant() {
                Some(value) if value.is_negative() || value.is_zero() && inequality.strict => {
                    return Ok(true);
                }
                None if !known.contains(&inequality) => known.push(inequality),
                _ => {}
            }
        }
        effort::spend(known.len())?;
        let Some((unknown, pairs)) = cheapest(&known) else { return Ok(false) };
        if pairs + known.len() > MAX_INEQUALITIES {
            return Err(Limit::SolverSteps);
        }
        let involved: Vec<Inequality> =
            known.extract_if(.., |one| !one.coefficient(&unknown).is_zero()).collect();
        for lower in involved.iter().filter(|one| one.coefficient(&unknown).is_positive()) {
            for upper in involved.iter().filter(|one| one.coefficient(&unknown).is_negative()) {
                let mut polynomial =
                    lower.polynomial.scaled(upper.coefficient(&unknown).negated())?;
                polynomial.add(&upper.polynomial, lower.coefficient(&unknown))?;
                fresh.push(Inequality { polynomial, strict: lower.strict || upper.strict });
            }
        }
    }
}

/// The unknown whose elimination makes the fewest new inequalities, and how many.
fn cheapest(inequalities: &[Inequality]) -> Option<(Term, usize)> {
    let mut counts: Vec<(&Term, [usize; 2])> = Vec::new();
    for (unknown, coefficient) in inequalities.iter().flat_map(|one| &one.polynomial.summands) {
        let at = counts.iter().position(|(known, _)| *known == unknown).unwrap_or_else(|| {
            counts.push((unknown, [0, 0]));
            counts.len() - 1
        });
        counts[at].1[usize::from(coefficient.is_positive())] += 1;
    }
    let pairs = counts.into_iter().map(|(unknown, [upper, lower])| (unknown, upper * lower));
    pairs.min_by_key(|(_, pairs)| *pairs).map(|(unknown, pairs)| (unknown.clone(), pairs))
}
