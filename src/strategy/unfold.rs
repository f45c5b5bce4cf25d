//! Unfolds definitions, one function and one layer to a line.

use super::sum::{Powers, Sum, is_plain, simplified, without_brackets};
use super::{Calculation, Planner, Reason, Step};
use crate::exercise::{Clause, Sort};
use crate::kernel::Sources;
use crate::term::{Bindings, Head, Term};

const MAX_LINES: usize = 24;
const MAX_SIZE: u32 = 400;

impl Planner<'_> {
    /// Unfolds the end of `calculation` as far as it goes.
    pub(super) fn unfold(&self, calculation: &mut Calculation) {
        for _ in 0..MAX_LINES {
            let is_first = calculation.steps.is_empty();
            match self.unfolding(calculation.end(), is_first) {
                Some(step) if step.term.size() <= MAX_SIZE => calculation.push(step),
                _ => break,
            }
        }
    }

    pub(super) fn unfolded(&self, term: &Term) -> Calculation {
        let mut calculation = Calculation::at(term);
        self.unfold(&mut calculation);
        calculation
    }

    /// The first line shows its clause as it stands. Later ones gather their constants.
    fn unfolding(&self, term: &Term, is_first: bool) -> Option<Step> {
        let (part, reason) = self.innermost(term)?;
        let same = |other: &Term| (other.head() == part.head()).then(|| self.opened(other))?;
        let mut unfolded = term.rewrite(&mut |other| same(other));
        if reason != Reason::LastTerm {
            unfolded = without_brackets(&unfolded);
        }
        if !is_first && reason != Reason::LastTerm && self.has_constants_to_gather(&unfolded) {
            unfolded = simplified(&unfolded, Powers::Whole).unwrap_or(unfolded);
        }
        self.equation(term, &unfolded, reason)
    }

    fn has_constants_to_gather(&self, term: &Term) -> bool {
        self.theory().sort_of(term) == Sort::Number && is_plain(term) && term.has_function()
    }

    /// The first part that can be unfolded and has no such part inside it.
    fn innermost<'t>(&self, term: &'t Term) -> Option<(&'t Term, Reason)> {
        let inside = match term.head()? {
            Head::If | Head::Sum => &term.arguments()[..1],
            _ => term.arguments(),
        };
        inside.iter().find_map(|argument| self.innermost(argument)).or_else(|| {
            self.opened(term)?;
            let reason = match term.head()? {
                Head::Substitute => Reason::Substitution,
                Head::If => Reason::Condition,
                Head::Sum if term.arguments()[1] == term.arguments()[2] => Reason::OnlyTerm,
                Head::Sum => Reason::LastTerm,
                _ => Reason::Definition(term.clone()),
            };
            Some((term, reason))
        })
    }

    /// `term` with its top unfolded once. What the hypothesis speaks of stays as it is.
    fn opened(&self, term: &Term) -> Option<Term> {
        if self.hypotheses.iter().any(|hypothesis| hypothesis.any(|part| part == term)) {
            return None;
        }
        match (term.head()?, term.arguments()) {
            (Head::Function(symbol), _) => {
                let clauses = &self.theory().function(symbol)?.clauses;
                let body = clauses.iter().find_map(|clause| instance(clause, term))?;
                Some(self.settled(&body))
            }
            (Head::If, _) => Some(self.settled(term)).filter(|chosen| chosen != term),
            (Head::Substitute, [new, atom, formula]) if !formula.arguments().is_empty() => {
                let connective = formula.head().filter(|head| head.is_constructor())?;
                let inside = |part: &Term| {
                    Term::new(Head::Substitute, [new.clone(), atom.clone(), part.clone()])
                };
                Some(Term::new(connective, formula.arguments().iter().map(inside)))
            }
            (Head::Substitute, _) => {
                self.context.normal_form(term, Sources::DEFINITIONS).filter(Term::is_pattern)
            }
            (Head::Sum, [index, first, last, summand]) => split(index, first, last, summand),
            _ => None,
        }
    }
}

/// The body of `clause`, if its left side fits `applied`.
fn instance(clause: &Clause, applied: &Term) -> Option<Term> {
    let mut bindings = Bindings::new();
    let mut fits = |(pattern, value): (&Term, &Term)| match (pattern.head(), pattern.arguments()) {
        (Some(Head::Add), [Term::Variable(letter), Term::Number(step)]) => {
            less(value, *step).map(|before| bindings.push((*letter, before))).is_some()
        }
        _ => pattern.matches(value, &|_| true, &mut bindings),
    };
    let all_fit = clause.left.arguments().iter().zip(applied.arguments()).all(&mut fits);
    // For the number 4 the body's `n + 1` is 4, and not 3 + 1.
    let as_given = |part: &Term| {
        let at = clause.left.arguments().iter().position(|pattern| pattern == part);
        at.map(|at| applied.arguments()[at].clone())
            .filter(|value| matches!(value, Term::Number(_)))
    };
    all_fit.then(|| clause.body.rewrite(&mut |part| as_given(part)).substitute(&bindings))
}

/// `number − step`, if `number` is written with at least that much added.
fn less(number: &Term, step: i64) -> Option<Term> {
    let sum = Sum::of(number, Powers::Whole).filter(|sum| sum.coefficient(&[]) >= step.into())?;
    Some(sum.plus(&Sum::of(&Term::Number(step), Powers::Whole)?, (-1).into())?.term())
}

/// A sum up to `k + 1` as the one up to `k` and a last term, and a sum of one term as that term.
fn split(index: &Term, first: &Term, last: &Term, summand: &Term) -> Option<Term> {
    let last_term = summand.replace(index, last);
    if first == last {
        return Some(last_term);
    }
    let before = less(last, 1).filter(|before| !matches!(before, Term::Number(_)))?;
    let rest = Term::new(Head::Sum, [index.clone(), first.clone(), before, summand.clone()]);
    Some(Term::binary(Head::Add, rest, last_term))
}
