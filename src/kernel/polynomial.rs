//! The normal form of a number: a constant plus multiples of unknowns.

use smallvec::SmallVec;

use super::number::Number;
use super::{Limit, effort};
use crate::term::{Head, Term};

const MAX_SUMMANDS: usize = 400;
const MAX_DEGREE: usize = 32;

/// The unknowns are in normal form themselves, sorted, and have no zero coefficient. A product of
/// unknowns counts as one, with its factors sorted. So equal polynomials are equal as data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    pub(super) constant: Number,
    pub(super) summands: SmallVec<[(Term, Number); 4]>,
}

impl From<Number> for Polynomial {
    fn from(constant: Number) -> Polynomial {
        Polynomial { constant, summands: SmallVec::new() }
    }
}

/// The factors of an unknown, which is just itself unless it is a product.
pub(super) fn factors(mut unknown: &Term) -> SmallVec<[&Term; 4]> {
    let mut found = SmallVec::new();
    while let (Some(Head::Multiply), [first, rest]) = (unknown.head(), unknown.arguments()) {
        found.push(first);
        unknown = rest;
    }
    found.push(unknown);
    found
}

impl Polynomial {
    pub(super) fn zero() -> Polynomial {
        Number::ZERO.into()
    }

    pub(super) fn unknown(unknown: Term) -> Polynomial {
        Polynomial {
            constant: Number::ZERO,
            summands: [(unknown, Number::ONE)].into_iter().collect(),
        }
    }

    pub(super) fn product_of(mut factors: SmallVec<[&Term; 4]>) -> Result<Polynomial, Limit> {
        if factors.len() > MAX_DEGREE {
            return Err(Limit::Expansion);
        }
        effort::spend(factors.len())?;
        factors.sort();
        let product = factors
            .into_iter()
            .rev()
            .cloned()
            .reduce(|rest, first| Term::binary(Head::Multiply, first, rest));
        Ok(product.map_or(Number::ONE.into(), Polynomial::unknown))
    }

    pub(super) fn as_constant(&self) -> Option<Number> {
        self.summands.is_empty().then_some(self.constant)
    }

    pub fn unknowns(&self) -> impl Iterator<Item = &Term> {
        self.summands.iter().map(|(unknown, _)| unknown)
    }

    pub(super) fn add_constant(&mut self, constant: Number) -> Result<(), Limit> {
        self.constant = self.constant.plus(constant)?;
        Ok(())
    }

    pub(super) fn add_unknown(&mut self, unknown: Term, coefficient: Number) -> Result<(), Limit> {
        match self.summands.binary_search_by(|(known, _)| known.cmp(&unknown)) {
            Ok(at) => {
                self.summands[at].1 = self.summands[at].1.plus(coefficient)?;
                if self.summands[at].1.is_zero() {
                    self.summands.remove(at);
                }
            }
            Err(_) if self.summands.len() == MAX_SUMMANDS => return Err(Limit::Expansion),
            Err(at) if !coefficient.is_zero() => self.summands.insert(at, (unknown, coefficient)),
            Err(_) => {}
        }
        Ok(())
    }

    /// Adds `factor` times `other`.
    pub(super) fn add(&mut self, other: &Polynomial, factor: Number) -> Result<(), Limit> {
        effort::spend(other.summands.len())?;
        self.add_constant(other.constant.times(factor)?)?;
        (other.summands.iter()).try_for_each(|(unknown, coefficient)| {
            self.add_unknown(unknown.clone(), coefficient.times(factor)?)
        })
    }

    pub(super) fn scaled(&self, factor: Number) -> Result<Polynomial, Limit> {
        let mut scaled = Polynomial::zero();
        scaled.add(self, factor)?;
        Ok(scaled)
    }

    pub(super) fn minus(&self, other: &Polynomial) -> Result<Polynomial, Limit> {
        let mut difference = self.clone();
        difference.add(other, Number::MINUS_ONE)?;
        Ok(difference)
    }

    pub(super) fn times(&self, other: &Polynomial) -> Result<Polynomial, Limit> {
        let mut product = other.scaled(self.constant)?;
        for (unknown, coefficient) in &self.summands {
            product.add_unknown(unknown.clone(), coefficient.times(other.constant)?)?;
            for (second, factor) in &other.summands {
                let both = factors(unknown).into_iter().chain(factors(second)).collect();
                product.add(&Polynomial::product_of(both)?, coefficient.times(*factor)?)?;
            }
        }
        Ok(product)
    }

    pub(super) fn power(&self, exponent: u64) -> Result<Polynomial, Limit> {
        match self.as_constant() {
            Some(base) => Ok(base.power(exponent)?.into()),
            None if exponent > MAX_DEGREE as u64 => Err(Limit::Expansion),
            None => (0..exponent)
                .try_fold(Polynomial::from(Number::ONE), |product, _| product.times(self)),
        }
    }

    /// The polynomial as a person would write it: what is added first, and the constant last.
    pub fn to_term(&self) -> Term {
        let multiple = |unknown: &Term, coefficient: Number| match coefficient.as_whole() {
            Some(1) => unknown.clone(),
            _ => Term::binary(Head::Multiply, coefficient.to_term(), unknown.clone()),
        };
        let mut sum: Option<Term> = None;
        let mut append = |head, term: Term| {
            sum = Some(match sum.take() {
                Some(earlier) => Term::binary(head, earlier, term),
                None if head == Head::Add => term,
                None => Term::unary(Head::Negate, term),
            });
        };
        let added = self.summands.iter().filter(|(_, coefficient)| coefficient.is_positive());
        added.for_each(|(unknown, coefficient)| append(Head::Add, multiple(unknown, *coefficient)));
        if self.constant.is_positive() || self.summands.is_empty() {
            append(Head::Add, self.constant.to_term());
        }
        let subtracted = self.summands.iter().filter(|(_, coefficient)| coefficient.is_negative());
        subtracted.for_each(|(unknown, coefficient)| {
            append(Head::Subtract, multiple(unknown, coefficient.negated()))
        });
        if self.constant.is_negative() && !self.summands.is_empty() {
            append(Head::Subtract, self.constant.negated().to_term());
        }
        sum.unwrap_or(Term::Number(0))
    }
}
