//! Bounds that follow from the definitions alone, such as `len(φ) ≥ 1`.

use super::number::Number;
use crate::exercise::{Function, Sort, Theory};
use crate::term::{Head, Term, Variable};

/// `None` is no bound on that side. A bound that would overflow is dropped, which is always safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: Option<Number>,
    pub high: Option<Number>,
}

/// The least value of each variable that is a natural number.
pub type Floors = Vec<(Variable, i64)>;

impl Interval {
    pub const ANY: Interval = Interval { low: None, high: None };
    pub const TRUTH: Interval = Interval { low: Some(Number::ZERO), high: Some(Number::ONE) };

    fn from(low: Option<Number>) -> Interval {
        Interval { low, high: None }
    }

    pub fn is_at_least(self, bound: Number) -> bool {
        self.low.is_some_and(|low| low >= bound)
    }

    pub fn is_positive(self) -> bool {
        self.low.is_some_and(Number::is_positive)
    }

    fn join(self, other: Interval) -> Interval {
        Interval {
            low: self.low.min(other.low),
            high: self.high.zip(other.high).map(|(a, b)| a.max(b)),
        }
    }

    fn negated(self) -> Interval {
        Interval { low: self.high.map(Number::negated), high: self.low.map(Number::negated) }
    }

    fn plus(self, other: Interval) -> Interval {
        let add = |a: Option<Number>, b: Option<Number>| a?.plus(b?).ok();
        Interval { low: add(self.low, other.low), high: add(self.high, other.high) }
    }

    fn times(self, other: Interval) -> Interval {
        let multiply = |a: Option<Number>, b: Option<Number>| a?.times(b?).ok();
        if self.is_at_least(Number::ZERO) && other.is_at_least(Number::ZERO) {
            Interval {
                low: multiply(self.low, other.low).or(Some(Number::ZERO)),
                high: multiply(self.high, other.high),
            }
        } else {
            Interval::ANY
        }
    }

    fn max(self, other: Interval) -> Interval {
        Interval { low: self.low.max(other.low), ..self.join(other) }
    }
}

/// The values that `term` can take, or `None` while it depends on a function with no value yet.
pub fn interval(
    term: &Term,
    floors: &Floors,
    of_function: &impl Fn(&Term) -> Option<Interval>,
) -> Option<Interval> {
    let argument = |at: usize| interval(&term.arguments()[at], floors, of_function);
    let head = match term {
        Term::Number(value) => {
            let value = Number::whole(*value).ok();
            return Some(Interval { low: value, high: value });
        }
        Term::Variable(variable) => {
            let floor = floors.iter().find(|(natural, _)| natural == variable);
            return Some(Interval::from(floor.and_then(|(_, floor)| Number::whole(*floor).ok())));
        }
        Term::Node(node) => node.head,
    };
    Some(match head {
        Head::Function(_) => of_function(term)?,
        Head::Add => argument(0)?.plus(argument(1)?),
        Head::Subtract => argument(0)?.plus(argument(1)?.negated()),
        Head::Negate => argument(0)?.negated(),
        Head::Multiply => argument(0)?.times(argument(1)?),
        Head::Divide if argument(1)?.is_positive() => {
            let Interval { low, high } = argument(1)?;
            argument(0)?.times(Interval {
                low: high.and_then(Number::inverse).or(Some(Number::ZERO)),
                high: low.and_then(Number::inverse),
            })
        }
        Head::Max => argument(0)?.max(argument(1)?),
        Head::Min => argument(0)?.negated().max(argument(1)?.negated()).negated(),
        Head::Power => match (
            argument(0)?.low,
            argument(1)?.low.and_then(|low| u64::try_from(low.floor().ok()?.numerator()).ok()),
        ) {
            (Some(base), Some(exponent)) if base >= Number::ONE => {
                Interval::from(base.power(exponent).ok().or(Some(Number::ONE)))
            }
            (Some(base), _) if !base.is_negative() => Interval::from(Some(Number::ZERO)),
            _ => Interval::ANY,
        },
        Head::Size => Interval::from(Some(Number::ZERO)),
        Head::If => argument(1).into_iter().chain(argument(2)).reduce(Interval::join)?,
        _ => Interval::ANY,
    })
}

/// The least intervals that every clause keeps to, so that they hold by induction on a computation.
pub fn of_functions(theory: &Theory) -> Vec<Interval> {
    /// A bound that still moves after this many rounds is given up.
    const PATIENCE: usize = 6;
    let start = |function: &Function| match function.result {
        _ if function.is_valuation => Some(Interval::TRUTH),
        Sort::Number => None,
        _ => Some(Interval::ANY),
    };
    let mut ranges: Vec<Option<Interval>> = theory.functions.iter().map(start).collect();
    for round in 0.. {
        let before = ranges.clone();
        let of_function = |term: &Term| before[theory.position_of(term.function()?)?];
        for (function, range) in
            theory.functions.iter().zip(&mut ranges).filter(|(function, _)| !function.is_valuation)
        {
            for clause in &function.clauses {
                let successors = clause
                    .left
                    .arguments()
                    .iter()
                    .filter(|pattern| pattern.head() == Some(Head::Add));
                let floors =
                    successors.flat_map(Term::variables).map(|variable| (variable, 0)).collect();
                let Some(found) = interval(&clause.body, &floors, &of_function) else { continue };
                let old = range.unwrap_or(found);
                let new = old.join(found);
                let keep = |old: Option<Number>, new| {
                    if round < PATIENCE || old == new { new } else { None }
                };
                *range =
                    Some(Interval { low: keep(old.low, new.low), high: keep(old.high, new.high) });
            }
        }
        if ranges == before {
            break;
        }
    }
    ranges.into_iter().map(|range| range.unwrap_or(Interval::ANY)).collect()
}

/// Whether nothing behind `function` can make a fraction.
pub fn is_integral(theory: &Theory, function: &Function) -> bool {
    let behind = theory.functions_behind(function.clauses.iter().map(|clause| &clause.left));
    let mut clauses = behind
        .iter()
        .filter_map(|symbol| theory.function(*symbol))
        .flat_map(|function| &function.clauses);
    !clauses.any(|clause| can_make_a_fraction(&clause.body))
}

pub fn can_make_a_fraction(term: &Term) -> bool {
    term.any(&mut |part| match part.head() {
        Some(Head::Divide) => true,
        Some(Head::Power) => !matches!(part.arguments()[1], Term::Number(0..)),
        _ => false,
    })
}
