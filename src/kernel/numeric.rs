//! Normal forms of numbers: sums, products, quotients, powers, min, max and `∑`.

use super::normal::{Env, Normaliser, surely_differ};
use super::number::Number;
use super::polynomial::factors;
use super::ranges::can_make_a_fraction;
use super::unfolding::Unfolded;
use super::{Limit, Polynomial, Sources};
use crate::term::{Head, Term, bound};

/// Terms that are split off one `∑`.
const MAX_SPLIT: i64 = 1_000;

impl Normaliser<'_> {
    /// Adds `factor` times `term` to `sum`.
    pub fn add_to(
        &mut self,
        sum: &mut Polynomial,
        term: &Term,
        env: Env,
        factor: Number,
    ) -> Result<(), Limit> {
        let node = match term {
            Term::Number(value) => return sum.add_constant(Number::whole(*value)?.times(factor)?),
            Term::Variable(variable) => {
                return match bound(env, *variable) {
                    Some(value) => self.add_to(sum, value, &[], factor),
                    None => self.add_unknown(sum, term.clone(), factor),
                };
            }
            Term::Node(node) => node,
        };
        self.deeper(|this| match (node.head, node.arguments.as_slice()) {
            (Head::Add | Head::Subtract, [left, right]) => {
                this.add_to(sum, left, env, factor)?;
                this.add_to(
                    sum,
                    right,
                    env,
                    if node.head == Head::Add { factor } else { factor.negated() },
                )
            }
            (Head::Negate, [operand]) => this.add_to(sum, operand, env, factor.negated()),
            (Head::Multiply, [Term::Number(value), other] | [other, Term::Number(value)]) => {
                this.add_to(sum, other, env, factor.times(Number::whole(*value)?)?)
            }
            (Head::Function(_), _) => match this.unfold(term, env)? {
                Unfolded::Body(body, bindings) => this.add_to(sum, body, &bindings, factor),
                Unfolded::Stuck(stuck) => this.add_unknown(sum, stuck, factor),
            },
            (Head::If, [test, yes, no]) => match this.outcome_of(test, env)? {
                Some(holds) => this.add_to(sum, if holds { yes } else { no }, env, factor),
                _ => this
                    .with_normal_arguments(term, env)
                    .and_then(|stuck| this.add_unknown(sum, stuck, factor)),
            },
            (Head::Sum, _) => sum.add(&this.series(term, env)?, factor),
            (Head::Size, [set]) => {
                let set = this.value(set, env)?;
                let members = set.arguments();
                let distinct = members
                    .iter()
                    .enumerate()
                    .all(|(at, one)| members[..at].iter().all(|other| surely_differ(one, other)));
                if set.head() == Some(Head::Set) && distinct {
                    return this.add_to(sum, &Term::Number(members.len() as i64), &[], factor);
                }
                this.add_unknown(sum, Term::unary(Head::Size, set), factor)
            }
            (head, [left, right]) if head.is_arithmetic() => {
                let left = this.polynomial(left, env)?;
                let result = if head == Head::Divide {
                    left.times(&this.reciprocal(right, env)?)?
                } else {
                    let right = this.polynomial(right, env)?;
                    match head {
                        Head::Multiply => left.times(&right)?,
                        Head::Power => this.power(&left, &right)?,
                        _ => this.extreme(head, left, right)?,
                    }
                };
                sum.add(&result, factor)
            }
            _ => match this.value(term, env)? {
                value
                    if matches!(value, Term::Number(_))
                        || value.head().is_some_and(Head::is_arithmetic) =>
                {
                    this.add_to(sum, &value, &[], factor)
                }
                value => this.add_unknown(sum, value, factor),
            },
        })
    }

    fn add_unknown(
        &mut self,
        sum: &mut Polynomial,
        unknown: Term,
        factor: Number,
    ) -> Result<(), Limit> {
        match self.rule_for(&unknown) {
            Some(simpler) => self.deeper(|this| this.add_to(sum, &simpler, &[], factor)),
            None => sum.add_unknown(unknown, factor),
        }
    }

    fn as_unknown(&mut self, unknown: Term) -> Result<Polynomial, Limit> {
        let mut sum = Polynomial::zero();
        self.add_unknown(&mut sum, unknown, Number::ONE)?;
        Ok(sum)
    }

    fn extreme(
        &mut self,
        head: Head,
        left: Polynomial,
        right: Polynomial,
    ) -> Result<Polynomial, Limit> {
        if let Some(difference) = left.minus(&right)?.as_constant() {
            return Ok(if difference.is_positive() == (head == Head::Max) { left } else { right });
        }
        let (left, right) = (left.to_term(), right.to_term());
        self.as_unknown(if left <= right {
            Term::binary(head, left, right)
        } else {
            Term::binary(head, right, left)
        })
    }

    /// One over `term`. The factors of a written product stay apart, so that each can be cancelled.
    fn reciprocal(&mut self, term: &Term, env: Env) -> Result<Polynomial, Limit> {
        if let (Some(Head::Multiply), [left, right]) = (term.head(), term.arguments()) {
            return self.reciprocal(left, env)?.times(&self.reciprocal(right, env)?);
        }
        let denominator = self.polynomial(term, env)?;
        self.has_met_undefined |= denominator.as_constant() == Some(Number::ZERO);
        inverted(&denominator)
    }

    fn power(&mut self, base: &Polynomial, exponent: &Polynomial) -> Result<Polynomial, Limit> {
        let repeated = |base: &Polynomial, times: i64| match times {
            0.. => base.power(times.unsigned_abs()),
            _ => inverted(base)?.power(times.unsigned_abs()),
        };
        let positive = base.as_constant().filter(|base| base.is_positive());
        // b^(m + n) = b^m · b^n needs b > 0, or else m and n that are natural numbers.
        let splits =
            |count: Number| count.as_whole().is_some_and(|count| count >= 0 || positive.is_some());
        let is_natural = |unknown: &Term| {
            self.is_whole(unknown) && self.range(unknown).is_at_least(Number::ZERO)
        };
        let all_split = exponent
            .summands
            .iter()
            .all(|(unknown, count)| splits(*count) && (positive.is_some() || is_natural(unknown)));
        if !all_split || !splits(exponent.constant) {
            self.has_met_undefined |= base.as_constant().and(exponent.as_constant()).is_some();
            return self.as_unknown(Term::binary(Head::Power, base.to_term(), exponent.to_term()));
        }
        let mut product = repeated(base, exponent.constant.numerator())?;
        for (unknown, count) in &exponent.summands {
            let bases = positive.map_or_else(|| vec![(base.to_term(), 1)], prime_factors);
            for (base, multiplicity) in bases {
                let power = self.as_unknown(Term::binary(Head::Power, base, unknown.clone()))?;
                product = product.times(&repeated(
                    &power,
                    count.numerator().checked_mul(multiplicity).ok_or(Limit::NumberSize)?,
                )?)?;
            }
        }
        Ok(product)
    }

    /// A `∑`, with terms split off or put back until its last value has no constant part.
    fn series(&mut self, term: &Term, env: Env) -> Result<Polynomial, Limit> {
        let normal = self.with_normal_arguments(term, env)?;
        let [index, first, last, summand] = normal.arguments() else {
            return self.as_unknown(normal);
        };
        let (start, mut end) = (self.polynomial(first, &[])?, self.polynomial(last, &[])?);
        let mut total = Polynomial::zero();
        for _ in 0..MAX_SPLIT {
            let count = end.minus(&start)?;
            let is_listed = count.as_constant().is_some();
            let grows = !is_listed && end.constant.is_negative();
            let mut moved = end.clone();
            moved.add_constant(if grows { Number::ONE } else { Number::MINUS_ONE })?;
            let edge = if grows { &moved } else { &end };
            let is_in_range = self.range(&edge.minus(&start)?.to_term()).is_at_least(Number::ZERO);
            let settled = !is_listed && (end.constant.is_zero() || !is_in_range);
            if settled
                || would_be_captured(first, summand)
                || would_be_captured(last, summand)
                || !self.is_whole(last)
                || !self.is_whole(first)
                || !self.draw_on(Sources::ALGEBRA)
            {
                self.has_met_undefined |= is_listed;
                let rest = Term::new(
                    Head::Sum,
                    [index.clone(), first.clone(), end.to_term(), summand.clone()],
                );
                self.add_unknown(&mut total, rest, Number::ONE)?;
                return Ok(total);
            }
            if !is_in_range {
                return Ok(total);
            }
            // Normalising `0/i` has hidden that it has no value at 0.
            if let Some(written) =
                term.arguments().last().filter(|one| is_listed && can_make_a_fraction(one))
            {
                self.polynomial(&at_index(written, index, &edge.to_term()), env)?;
            }
            let sign = if grows { Number::MINUS_ONE } else { Number::ONE };
            self.add_to(&mut total, &at_index(summand, index, &edge.to_term()), &[], sign)?;
            end = moved;
        }
        Err(Limit::Expansion)
    }
}

/// `summand` with `value` for `index`. A sum inside may have an index of the same name, which
/// stays.
fn at_index(summand: &Term, index: &Term, value: &Term) -> Term {
    summand.rewrite(&mut |part| match (part.head(), part.arguments()) {
        (Some(Head::Sum), [own, first, last, inner]) if own == index => {
            let [first, last] = [first, last].map(|bound| at_index(bound, index, value));
            Some(Term::new(Head::Sum, [own.clone(), first, last, inner.clone()]))
        }
        _ => (part == index).then(|| value.clone()),
    })
}

/// Whether `bound` holds an outer sum's index, which a sum in `summand` would take for its own.
fn would_be_captured(bound: &Term, summand: &Term) -> bool {
    fn is_free(index: &Term, term: &Term) -> bool {
        match (term.head(), term.arguments()) {
            (Some(Head::Sum), [own, first, last, _]) if own == index => {
                is_free(index, first) || is_free(index, last)
            }
            (_, arguments) => term == index || arguments.iter().any(|part| is_free(index, part)),
        }
    }
    summand.any(&mut |part| part.head() == Some(Head::Sum) && is_free(&part.arguments()[0], bound))
}

/// One over a polynomial. One over zero is an unknown that nothing is known about.
fn inverted(denominator: &Polynomial) -> Result<Polynomial, Limit> {
    let over = |term: Term| Polynomial::unknown(Term::binary(Head::Divide, Term::Number(1), term));
    let leading =
        denominator.summands.last().map_or(denominator.constant, |(_, coefficient)| *coefficient);
    let Some(scale) = leading.inverse() else { return Ok(over(Term::Number(0))) };
    match denominator.summands.as_slice() {
        [] => Ok(scale.into()),
        [(product, _)] if denominator.constant.is_zero() => {
            factors(product).into_iter().try_fold(Polynomial::from(scale), |so_far, factor| {
                so_far.times(&over(factor.clone()))
            })
        }
        _ => over(denominator.scaled(scale)?.to_term()).scaled(scale),
    }
}

/// The primes of a positive fraction with their multiplicities, so that `4^k` and `2^(2k)` meet.
/// A factor with no small divisor stays whole.
fn prime_factors(number: Number) -> Vec<(Term, i64)> {
    let mut found = Vec::new();
    for (mut rest, sign) in [(number.numerator(), 1), (number.denominator(), -1)] {
        for prime in 2..100 {
            while rest % prime == 0 {
                found.push((Term::Number(prime), sign));
                rest /= prime;
            }
        }
        if rest > 1 {
            found.push((Term::Number(rest), sign));
        }
    }
    found
}
