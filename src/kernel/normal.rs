//! Normal forms: unfolds the allowed definitions, and rewrites with known equations.

use super::number::Number;
use super::ranges::{Floors, Interval, can_make_a_fraction, interval};
use super::unfolding::Unfolded;
use super::{Kernel, Limit, Polynomial, Sources, effort};
use crate::exercise::Sort;
use crate::term::{Arguments, Head, Term, Variable, bound};

/// Subterms visited for one claim.
const MAX_STEPS: u32 = 100_000;
/// Bounds the stack, and with [`MAX_SIZE`] the depth of every term made.
const MAX_DEPTH: u32 = 700;
const MAX_SIZE: u32 = 2_000;

pub type Env<'b> = &'b [(Variable, Term)];

pub struct Normaliser<'k> {
    pub kernel: &'k Kernel<'k>,
    pub floors: &'k Floors,
    pub allowed: Sources,
    pub used: Sources,
    /// True equations, each from a normal form to something simpler.
    pub rules: Vec<(Term, Term)>,
    pub steps: u32,
    /// It met something without a value, such as `1/0`, which a factor 0 may since have hidden.
    pub has_met_undefined: bool,
    depth: u32,
}

impl<'k> Normaliser<'k> {
    pub fn new(kernel: &'k Kernel<'k>, floors: &'k Floors, allowed: Sources) -> Normaliser<'k> {
        Normaliser {
            kernel,
            floors,
            allowed,
            used: Sources::NONE,
            rules: Vec::new(),
            steps: 0,
            has_met_undefined: false,
            depth: 0,
        }
    }

    /// Runs one level of a recursion within the budgets.
    pub fn deeper<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        effort::spend(1 + self.rules.len() / 16)?;
        self.steps += 1;
        if self.steps > MAX_STEPS || self.depth > MAX_DEPTH {
            return Err(Limit::Expansion);
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Whether `source` is allowed, noting that it is then used.
    pub fn draw_on(&mut self, source: Sources) -> bool {
        self.used |= source & self.allowed;
        self.allowed.meets(source)
    }

    pub fn rule_for(&self, term: &Term) -> Option<Term> {
        self.rules.iter().find(|(from, _)| from == term).map(|(_, to)| to.clone())
    }

    fn after_rules(&mut self, term: Term) -> Result<Term, Limit> {
        match self.rule_for(&term) {
            Some(simpler) => self.deeper(|this| this.value(&simpler, &[])),
            None if term.size() > MAX_SIZE => Err(Limit::Expansion),
            None => Ok(term),
        }
    }

    /// The normal form of `term`, whose variables have the normal values in `env` or stand for
    /// themselves.
    pub fn value(&mut self, term: &Term, env: Env) -> Result<Term, Limit> {
        let node = match term {
            Term::Number(_) => return Ok(term.clone()),
            Term::Variable(variable) => {
                return bound(env, *variable)
                    .map_or_else(|| self.after_rules(term.clone()), |value| Ok(value.clone()));
            }
            Term::Node(node) => node,
        };
        if self.kernel.theory.sort_of(term) == Sort::Number {
            return Ok(self.polynomial(term, env)?.to_term());
        }
        self.deeper(|this| match node.head {
            Head::Function(_) => match this.unfold(term, env)? {
                Unfolded::Body(body, bindings) => this.value(body, &bindings),
                Unfolded::Stuck(stuck) => this.after_rules(stuck),
            },
            Head::If => match this.outcome_of(&node.arguments[0], env)? {
                Some(holds) => this.value(&node.arguments[if holds { 1 } else { 2 }], env),
                _ => {
                    this.with_normal_arguments(term, env).and_then(|stuck| this.after_rules(stuck))
                }
            },
            Head::Lambda => Ok(term.clone()),
            _ => {
                let built = this.with_normal_arguments(term, env)?;
                let simplified = this.simplify(built)?;
                this.after_rules(simplified)
            }
        })
    }

    /// Whether the condition of an `if` holds, where that is settled.
    pub fn outcome_of(&mut self, test: &Term, env: Env) -> Result<Option<bool>, Limit> {
        let test = self.value(test, env)?;
        if let Some(Head::Truth(holds)) = test.head() {
            return Ok(Some(holds));
        }
        self.has_met_undefined |= self.kernel.theory.sort_of(&test) == Sort::Number;
        Ok(None)
    }

    pub fn with_normal_arguments(&mut self, term: &Term, env: Env) -> Result<Term, Limit> {
        let arguments = self.values(term.arguments(), env)?;
        Ok(term.with_arguments(arguments))
    }

    pub fn values(&mut self, terms: &[Term], env: Env) -> Result<Arguments, Limit> {
        let mut values = Arguments::new();
        for term in terms {
            values.push(self.value(term, env)?);
        }
        Ok(values)
    }

    pub fn range(&self, term: &Term) -> Interval {
        let Kernel { theory, ranges, .. } = self.kernel;
        let of_function = |term: &Term| Some(ranges[theory.position_of(term.function()?)?]);
        interval(term, self.floors, &of_function).unwrap_or(Interval::ANY)
    }

    /// Whether `term` is surely a whole number.
    pub fn is_whole(&self, term: &Term) -> bool {
        let all_whole = |terms: &[Term]| terms.iter().all(|argument| self.is_whole(argument));
        match (term.head(), term.arguments()) {
            (Some(Head::Function(symbol)), arguments) => {
                self.kernel.theory.position_of(symbol).is_some_and(|at| self.kernel.integral[at])
                    && all_whole(arguments)
            }
            (Some(Head::Power), [_, exponent])
                if !self.range(exponent).is_at_least(Number::ZERO) =>
            {
                false
            }
            (Some(Head::Sum), [.., summand]) if can_make_a_fraction(summand) => false,
            (Some(Head::Divide), _) => false,
            (_, arguments) => all_whole(arguments),
        }
    }

    pub fn polynomial(&mut self, term: &Term, env: Env) -> Result<Polynomial, Limit> {
        let mut sum = Polynomial::zero();
        self.add_to(&mut sum, term, env, Number::ONE)?;
        Ok(sum)
    }
}

/// Whether two normal forms are different things, whatever their variables stand for.
pub fn surely_differ(left: &Term, right: &Term) -> bool {
    let is_known = |term: &Term| {
        matches!(term, Term::Number(_))
            || term.is_atom()
            || term.is_constructed() && term.head() != Some(Head::Generic)
    };
    match (left, right) {
        (Term::Number(left), Term::Number(right)) => left != right,
        (Term::Variable(_), Term::Variable(_)) => false,
        _ if !is_known(left) || !is_known(right) => false,
        _ => {
            left.head() != right.head()
                || left.arguments().iter().zip(right.arguments()).any(|(a, b)| surely_differ(a, b))
        }
    }
}
