//! Tries small values for the unknowns, to give up early on a claim that cannot be derived.
//!
//! Most tries at a step lack a source that it needs, and elimination is slowest when it fails.
//! Values found here only ever stop a search: they verify nothing and refute nothing.

use std::array::from_fn;

use smallvec::SmallVec;

use super::Polynomial;
use super::decide::compares;
use super::elimination::Inequality;
use super::normal::Normaliser;
use super::number::Number;
use crate::exercise::Sort;
use crate::term::{Head, Relation, Term};

const TRIES: usize = 16;
/// Values stay below this, so that the product of two cannot overflow.
const MAX_VALUE: i64 = 1 << 30;
/// For each unknown, the tries in which it is one above its least value.
const RAISED: [u16; 8] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00, 0x6996, 0x3c3c, 0x5a5a, 0x0ff0];

/// What a term comes to in each try.
type Values = [i64; TRIES];

struct Guesser<'g> {
    normaliser: &'g Normaliser<'g>,
    /// The unknowns met so far, each with its least value.
    unknowns: SmallVec<[(&'g Term, i64); RAISED.len()]>,
}

impl Normaliser<'_> {
    /// Whether `difference relation 0` fails for some values that keep to all that is `known`.
    pub fn is_hopeless(
        &self,
        difference: &Polynomial,
        relation: Relation,
        known: &[Inequality],
    ) -> bool {
        let mut guesser = Guesser { normaliser: self, unknowns: SmallVec::new() };
        let mut find = || {
            let values = guesser.polynomial(difference)?;
            let fails = |value| Number::whole(value).is_ok_and(|value| !compares(value, relation));
            let mut open = values.map(fails);
            for inequality in known {
                if !open.contains(&true) {
                    break;
                }
                let values = guesser.polynomial(&inequality.polynomial)?;
                open = from_fn(|at| open[at] && values[at] >= i64::from(inequality.strict));
            }
            Some(open.contains(&true))
        };
        find() == Some(true)
    }
}

fn small(value: i64) -> Option<Values> {
    (value.unsigned_abs() < MAX_VALUE as u64).then_some([value; TRIES])
}

fn combined(left: Values, right: Values, operation: impl Fn(i64, i64) -> i64) -> Option<Values> {
    let values = from_fn(|at| operation(left[at], right[at]));
    (values.iter().fold(0, |bits, value| bits | value.abs()) < MAX_VALUE).then_some(values)
}

impl<'g> Guesser<'g> {
    fn polynomial(&mut self, polynomial: &'g Polynomial) -> Option<Values> {
        let mut sum = small(polynomial.constant.as_whole()?)?;
        for (unknown, coefficient) in &polynomial.summands {
            let [factor, ..] = small(coefficient.as_whole()?)?;
            sum = combined(sum, self.term(unknown)?, |sum, value| sum + factor * value)?;
        }
        Some(sum)
    }

    fn term(&mut self, term: &'g Term) -> Option<Values> {
        match (term, term.head(), term.arguments()) {
            (Term::Number(value), ..) => small(*value),
            (_, None | Some(Head::Function(_)), _) => self.unknown(term),
            (_, Some(Head::Negate), [operand]) => Some(self.term(operand)?.map(|value| -value)),
            (_, Some(head), [left, right]) if head.is_arithmetic() => {
                let (left, right) = (self.term(left)?, self.term(right)?);
                match head {
                    Head::Add => combined(left, right, |a, b| a + b),
                    Head::Subtract => combined(left, right, |a, b| a - b),
                    Head::Multiply => combined(left, right, |a, b| a * b),
                    Head::Min => combined(left, right, i64::min),
                    Head::Max => combined(left, right, i64::max),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn unknown(&mut self, term: &'g Term) -> Option<Values> {
        let known = self.unknowns.iter().position(|(known, _)| *known == term);
        let at = known.or_else(|| {
            self.unknowns.push((term, self.least_value(term)?));
            Some(self.unknowns.len() - 1)
        })?;
        let (least, raised) = (self.unknowns[at].1, *RAISED.get(at)?);
        Some(from_fn(|attempt| least + i64::from(raised >> attempt & 1)))
    }

    /// `None` when the unknown is not free to take that value and the next. A split on a number or
    /// a condition inside it could make it equal to another.
    fn least_value(&self, term: &Term) -> Option<i64> {
        let theory = self.normaliser.kernel.theory;
        let mut can_split = |part: &Term| {
            part.head().is_some_and(|head| head == Head::If || theory.sort_of(part) == Sort::Number)
        };
        let range = self.normaliser.range(term);
        let [least, ..] = small(range.low.map_or(Some(0), Number::as_whole)?)?;
        let next = Number::whole(least + 1).ok()?;
        let is_free = range.high.is_none_or(|high| high >= next)
            && !term.arguments().iter().any(|argument| argument.any(&mut can_split));
        is_free.then_some(least)
    }
}
