//! Arithmetic multiplied out, in the order in which a person would write it.
//!
//! The kernel's normal forms are sorted for comparing. These keep the order of the line.

use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, One, Signed, Zero};

use crate::term::{Head, Term};

pub type Fraction = Ratio<i64>;

const MAX_SUMMANDS: usize = 64;
const MAX_EXPONENT: i64 = 40;
/// Far below the limit of the type, so that signs can change and denominators be joined.
const MAX_NUMBER: u64 = 1 << 40;

/// Whether `2^(k + 1)` is left as it is, or becomes `2·2^k`.
#[derive(Clone, Copy, PartialEq)]
pub enum Powers {
    Whole,
    Split,
}

/// Products of unknowns, each with its coefficient. The constant is the empty product.
#[derive(Clone, Debug, Default)]
pub struct Sum(Vec<(Vec<Term>, Fraction)>);

impl Sum {
    /// `None` when it would grow too large.
    pub fn of(term: &Term, powers: Powers) -> Option<Sum> {
        let of = |term| Sum::of(term, powers);
        match (term, term.head(), term.arguments()) {
            (Term::Number(number), ..) => Sum::product(Vec::new(), (*number).into()),
            (_, Some(Head::Add), [left, right]) => of(left)?.plus(&of(right)?, 1.into()),
            (_, Some(Head::Subtract), [left, right]) => of(left)?.plus(&of(right)?, (-1).into()),
            (_, Some(Head::Negate), [only]) => Sum::default().plus(&of(only)?, (-1).into()),
            (_, Some(Head::Multiply), [left, right]) => of(left)?.times(&of(right)?),
            (_, Some(Head::Divide), [left, Term::Number(divisor @ 1..)]) => {
                Sum::default().plus(&of(left)?, Fraction::new(1, *divisor))
            }
            (_, Some(Head::Power), [base, exponent]) => Sum::power(base, of(exponent)?, powers),
            (_, Some(head @ (Head::Min | Head::Max)), [left, right]) => {
                Sum::extreme(head, of(left)?, of(right)?)
            }
            _ => Sum::product(vec![term.clone()], 1.into()),
        }
    }

    pub fn product(factors: Vec<Term>, coefficient: Fraction) -> Option<Sum> {
        Sum::default().plus(&Sum(vec![(factors, coefficient)]), 1.into())
    }

    fn extreme(head: Head, left: Sum, right: Sum) -> Option<Sum> {
        match (left.as_constant(), right.as_constant()) {
            (Some(one), Some(other)) if (one < other) == (head == Head::Min) => Some(left),
            (Some(_), Some(_)) => Some(right),
            _ => Sum::product(vec![Term::binary(head, left.term(), right.term())], 1.into()),
        }
    }

    fn power(base: &Term, exponent: Sum, powers: Powers) -> Option<Sum> {
        let constant = exponent.coefficient(&[]);
        let is_small = constant.is_integer() && (0..=MAX_EXPONENT).contains(constant.numer());
        let splits = is_small && (powers == Powers::Split || exponent.as_constant().is_some());
        let times = if splits { constant.to_integer() } else { 0 };
        let rest = exponent.plus(&Sum::product(Vec::new(), times.into())?, (-1).into())?;
        let unknown = Term::binary(Head::Power, base.clone(), rest.term());
        let start = Sum::product(if rest.0.is_empty() { vec![] } else { vec![unknown] }, 1.into());
        let base = Sum::of(base, powers)?;
        (0..times).try_fold(start?, |product, _| product.times(&base))
    }

    /// This sum with `factor` times `other` added.
    pub fn plus(mut self, other: &Sum, factor: Fraction) -> Option<Sum> {
        for (factors, coefficient) in &other.0 {
            let added = coefficient.checked_mul(&factor)?;
            match self.0.iter_mut().find(|(known, _)| known == factors) {
                Some((_, known)) => *known = known.checked_add(&added)?,
                None => self.0.push((factors.clone(), added)),
            }
        }
        self.0.retain(|(_, coefficient)| !coefficient.is_zero());
        let fits = |(_, coefficient): &(_, Fraction)| {
            coefficient.numer().unsigned_abs() <= MAX_NUMBER && *coefficient.denom() <= 1 << 10
        };
        (self.0.len() <= MAX_SUMMANDS && self.0.iter().all(fits)).then_some(self)
    }

    fn times(&self, other: &Sum) -> Option<Sum> {
        let mut product = Sum::default();
        for (left, coefficient) in &self.0 {
            for (right, factor) in &other.0 {
                let mut factors = [left.as_slice(), right].concat();
                factors.sort();
                product = product.plus(&Sum(vec![(factors, *coefficient)]), *factor)?;
            }
        }
        Some(product)
    }

    pub fn coefficient(&self, factors: &[Term]) -> Fraction {
        let found = self.0.iter().find(|(known, _)| known == factors);
        found.map_or(Fraction::zero(), |(_, coefficient)| *coefficient)
    }

    fn as_constant(&self) -> Option<Fraction> {
        self.unknowns().next().is_none().then(|| self.coefficient(&[]))
    }

    pub fn unknowns(&self) -> impl Iterator<Item = &[Term]> {
        self.0.iter().map(|(factors, _)| factors.as_slice()).filter(|factors| !factors.is_empty())
    }

    /// How many times `other` must be taken away for the product of `factors` to go.
    pub fn ratio(&self, other: &Sum, factors: &[Term]) -> Option<Fraction> {
        self.coefficient(factors).checked_div(&other.coefficient(factors))
    }

    pub fn is_whole(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| coefficient.is_integer())
    }

    /// Higher powers first and the constant last, over one denominator.
    pub fn term(&self) -> Term {
        let mut summands = self.0.clone();
        summands.sort_by_key(|(factors, _)| std::cmp::Reverse(factors.len()));
        if let Some(first) = summands.iter().position(|(_, coefficient)| coefficient.is_positive())
        {
            summands[..=first].rotate_right(1);
        }
        let common = |so_far: i64, (_, coefficient): &(_, Fraction)| {
            Some(so_far.lcm(coefficient.denom())).filter(|common| *common <= 1 << 20)
        };
        let denominator = summands.iter().try_fold(1, common).unwrap_or(1);
        let summands =
            summands.iter().map(|(factors, times)| (joined(factors), times * denominator));
        let numerator = added(summands);
        match denominator {
            1 => numerator,
            _ => Term::binary(Head::Divide, numerator, Term::Number(denominator)),
        }
    }

    /// The multiples of some terms, each kept whole, followed by this sum.
    pub fn after(&self, multiples: &[(Term, Fraction)]) -> Term {
        let mut own = self.0.clone();
        own.sort_by_key(|(factors, _)| factors.is_empty());
        let first = multiples.iter().map(|(term, times)| (vec![term.clone()], *times));
        added(first.chain(own.iter().map(|(factors, times)| (joined(factors), *times))))
    }
}

/// `term` multiplied out, unless that would only put it in another order.
pub fn simplified(term: &Term, powers: Powers) -> Option<Term> {
    let result = Sum::of(term, powers)?.term();
    (result != *term && (!is_plain(term) || result.size() < term.size())).then_some(result)
}

/// `k·k` as `k^2`.
fn joined(factors: &[Term]) -> Vec<Term> {
    let power = |same: &[Term]| match same.len() {
        1 => same[0].clone(),
        times => Term::binary(Head::Power, same[0].clone(), Term::Number(times as i64)),
    };
    factors.chunk_by(Term::eq).map(power).collect()
}

fn added(summands: impl Iterator<Item = (Vec<Term>, Fraction)>) -> Term {
    let append = |sum: Option<Term>, (factors, coefficient): (Vec<Term>, Fraction)| {
        let summand = multiple(factors, coefficient.abs());
        Some(match (sum, coefficient.is_negative()) {
            (None, false) => summand,
            (None, true) => Term::unary(Head::Negate, summand),
            (Some(sum), false) => Term::binary(Head::Add, sum, summand),
            (Some(sum), true) => Term::binary(Head::Subtract, sum, summand),
        })
    };
    summands.fold(None, append).unwrap_or(Term::Number(0))
}

fn multiple(factors: Vec<Term>, times: Fraction) -> Term {
    let number = (!times.numer().is_one()).then(|| Term::Number(*times.numer()));
    let product = number.into_iter().chain(factors);
    let product = product.reduce(|left, right| Term::binary(Head::Multiply, left, right));
    let product = product.unwrap_or(Term::Number(1));
    match times.denom() {
        1 => product,
        denominator => Term::binary(Head::Divide, product, Term::Number(*denominator)),
    }
}

/// `a + (b − c)` as `a + b − c`, throughout.
pub fn without_brackets(term: &Term) -> Term {
    let Some(head) = term.head().filter(|head| head.is_arithmetic()) else { return term.clone() };
    let arguments: Vec<Term> = term.arguments().iter().map(without_brackets).collect();
    match (head, arguments.as_slice()) {
        (Head::Add, [left, right]) => appended(left, right),
        _ => Term::new(head, arguments),
    }
}

fn appended(left: &Term, right: &Term) -> Term {
    match (right.head(), right.arguments()) {
        (Some(head @ (Head::Add | Head::Subtract)), [first, last]) => {
            Term::binary(head, appended(left, first), last.clone())
        }
        _ => Term::binary(Head::Add, left.clone(), right.clone()),
    }
}

/// Whether `term` only adds and subtracts things that are not sums themselves.
pub fn is_plain(term: &Term) -> bool {
    let is_sum = |term: &Term| matches!(term.head(), Some(Head::Add | Head::Subtract));
    match term.arguments() {
        [left, right] if is_sum(term) => is_plain(left) && !is_sum(right) && is_plain(right),
        _ if term.head().is_some_and(Head::is_arithmetic) => !term.any(&mut |part| is_sum(part)),
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::Variable;

    fn letter(name: &str) -> Term {
        Variable::meta(name).into()
    }

    fn next(name: &str) -> Term {
        Term::binary(Head::Add, letter(name), Term::Number(1))
    }

    fn multiplied_out(term: &Term, powers: Powers) -> String {
        Sum::of(term, powers).unwrap().term().to_string()
    }

    #[test]
    fn keeps_the_order_of_the_line_and_puts_the_constant_last() {
        let sum = Term::binary(Head::Add, next("z"), next("a"));
        assert_eq!(multiplied_out(&sum, Powers::Whole), "z + a + 2");
    }

    #[test]
    fn writes_fractions_over_one_denominator() {
        let product = Term::binary(Head::Multiply, next("k"), next("k"));
        let half = Term::binary(Head::Divide, product, Term::Number(2));
        assert_eq!(multiplied_out(&half, Powers::Whole), "(k^2 + 2·k + 1)/2");
    }

    #[test]
    fn splits_powers_only_when_asked() {
        let power = Term::binary(Head::Power, Term::Number(4), next("k"));
        assert_eq!(multiplied_out(&power, Powers::Whole), "4^(k + 1)");
        assert_eq!(multiplied_out(&power, Powers::Split), "4·4^k");
    }

    #[test]
    fn gives_up_on_huge_numbers() {
        let huge = Term::binary(Head::Power, Term::Number(1000), Term::Number(30));
        assert!(Sum::of(&huge, Powers::Whole).is_none());
    }
}
