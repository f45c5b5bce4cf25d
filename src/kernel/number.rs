//! Exact fractions. A result that does not fit is an error, never a wrapped value.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul};

use super::Limit;
use crate::term::{Head, Term};

/// Never holds `i64::MIN`, so that negation always fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number(Ratio<i64>);

impl Number {
    pub const ZERO: Number = Number(Ratio::new_raw(0, 1));
    pub const ONE: Number = Number(Ratio::new_raw(1, 1));
    pub const MINUS_ONE: Number = Number(Ratio::new_raw(-1, 1));

    pub fn whole(value: i64) -> Result<Number, Limit> {
        Number::checked(Some(Ratio::new_raw(value, 1)))
    }

    fn checked(value: Option<Ratio<i64>>) -> Result<Number, Limit> {
        value.filter(|value| *value.numer() != i64::MIN).map(Number).ok_or(Limit::NumberSize)
    }

    pub fn numerator(self) -> i64 {
        *self.0.numer()
    }

    pub fn denominator(self) -> i64 {
        *self.0.denom()
    }

    pub fn as_whole(self) -> Option<i64> {
        (self.denominator() == 1).then_some(self.numerator())
    }

    pub fn is_zero(self) -> bool {
        self.numerator() == 0
    }

    pub fn is_positive(self) -> bool {
        self.numerator() > 0
    }

    pub fn is_negative(self) -> bool {
        self.numerator() < 0
    }

    pub fn plus(self, other: Number) -> Result<Number, Limit> {
        match (self.as_whole(), other.as_whole()) {
            (Some(left), Some(right)) => {
                Number::whole(left.checked_add(right).ok_or(Limit::NumberSize)?)
            }
            _ => Number::checked(self.0.checked_add(&other.0)),
        }
    }

    pub fn times(self, other: Number) -> Result<Number, Limit> {
        match (self.as_whole(), other.as_whole()) {
            (Some(left), Some(right)) => {
                Number::whole(left.checked_mul(right).ok_or(Limit::NumberSize)?)
            }
            _ => Number::checked(self.0.checked_mul(&other.0)),
        }
    }

    pub fn negated(self) -> Number {
        Number(-self.0)
    }

    pub fn inverse(self) -> Option<Number> {
        (!self.is_zero()).then(|| Number(self.0.recip()))
    }

    pub fn floor(self) -> Result<Number, Limit> {
        Number::whole(self.numerator().div_euclid(self.denominator()))
    }

    pub fn power(self, exponent: u64) -> Result<Number, Limit> {
        // Any other base has outgrown the limit long before.
        let exponent = if exponent > 64 { 64 + exponent % 2 } else { exponent };
        (0..exponent).try_fold(Number::ONE, |product, _| product.times(self))
    }

    pub fn to_term(self) -> Term {
        let numerator = Term::Number(self.numerator());
        match self.denominator() {
            1 => numerator,
            denominator => Term::binary(Head::Divide, numerator, Term::Number(denominator)),
        }
    }
}
