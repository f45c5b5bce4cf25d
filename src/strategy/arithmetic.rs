//! The last stretch of a case, which needs no definition and no hypothesis.

use super::calculation::{remaining, weakened};
use super::sum::{Powers, Sum, is_plain, simplified};
use super::{Calculation, Planner, Reason, Step};
use crate::exercise::Sort;
use crate::kernel::Sources;
use crate::term::{Claim, Head, Relation, Term};

impl Planner<'_> {
    /// The steps that show `claim` by calculation alone, if it holds that way.
    pub(super) fn calculate(&self, claim: &Claim) -> Option<Vec<Step>> {
        if !self.holds(claim, Sources::NONE) {
            return None;
        }
        let Claim { left, relation, right } = claim;
        if left == right {
            return Some(Vec::new());
        }
        let reason = match self.theory().sort_of_claim(claim) {
            Sort::Set => Reason::SetAlgebra,
            Sort::Formula => Reason::Logic,
            _ => Reason::Arithmetic,
        };
        let at_once = self.step(left, *relation, right, reason)?;
        let in_stages = match at_once.relation {
            _ if at_once.reason != Reason::Arithmetic => None,
            Relation::Equal => self.through_multiplied_out(left, right),
            _ => self.estimate(claim),
        };
        Some(in_stages.map_or(vec![at_once], |calculation| calculation.steps))
    }

    /// Two lines that both have brackets are easier to compare with a plain one between them.
    fn through_multiplied_out(&self, left: &Term, right: &Term) -> Option<Calculation> {
        let mut calculation = Calculation::at(left);
        let has_unknowns = !left.variables().is_empty();
        if !is_plain(right) && (has_unknowns || !matches!(left, Term::Number(_))) {
            self.multiply_out(&mut calculation, Powers::Whole);
        }
        calculation.push(self.equation(calculation.end(), right, Reason::Arithmetic)?);
        Some(calculation)
    }

    fn multiply_out(&self, calculation: &mut Calculation, powers: Powers) {
        let end = calculation.end();
        let plain = simplified(end, powers);
        calculation.extend(plain.and_then(|plain| self.equation(end, &plain, Reason::Arithmetic)));
    }

    /// An inequality: both sides multiplied out, so that the step between them is plain to see.
    fn estimate(&self, claim: &Claim) -> Option<Calculation> {
        let [mut left, mut right] = claim.sides().map(Calculation::at);
        self.multiply_out(&mut right, Powers::Split);
        let target = right.end();
        self.multiply_out(&mut left, Powers::Split);
        let nearer =
            self.to_maximum(left.end(), target).or_else(|| self.by_bound(left.end(), target));
        if let Some((term, reason)) = nearer
            && let Some(step) = self.step(left.end(), weakened(claim.relation), &term, reason)
            && self.holds(&Claim::new(term, claim.relation, target.clone()), Sources::NONE)
        {
            left.push(step);
            self.multiply_out(&mut left, Powers::Split);
        }
        if left.end() != target {
            let wanted = remaining(claim.relation, left.relation()?)?;
            left.push(self.step(left.end(), wanted, target, Reason::Arithmetic)?);
        }
        left.extend(right.reversed()?.steps);
        Some(left)
    }

    /// `term` with `a` and `b` raised to the `max(a, b)` that `target` has.
    fn to_maximum(&self, term: &Term, target: &Term) -> Option<(Term, Reason)> {
        let maxima = target.parts_where(|part| part.head() == Some(Head::Max));
        let maximum = maxima.first().filter(|_| !term.has_head(Head::Max))?;
        let is_raised = |part: &Term| part.has_function() && maximum.arguments().contains(part);
        let raised = term.rewrite(&mut |part| is_raised(part).then(|| maximum.clone()));
        (raised != *term).then_some((raised, Reason::Maximum))
    }

    /// `term` with one `k` of the highest power that `target` lacks replaced by the first number.
    fn by_bound(&self, term: &Term, target: &Term) -> Option<(Term, Reason)> {
        let letter = Term::from(*self.fixed.first().filter(|_| self.from > 0)?);
        let sum = Sum::of(term, Powers::Split)?;
        let excess = sum.clone().plus(&Sum::of(target, Powers::Split)?, (-1).into())?;
        let is_power =
            |factors: &&[Term]| factors.len() > 1 && factors.iter().all(|one| *one == letter);
        let highest = excess.unknowns().filter(is_power).max_by_key(|factors| factors.len())?;
        let times = excess.coefficient(highest);
        let lower = Sum::product(highest[1..].to_vec(), self.from.into())?;
        let sum =
            sum.plus(&Sum::product(highest.to_vec(), 1.into())?, -times)?.plus(&lower, times)?;
        let bound = Claim::new(letter, Relation::AtLeast, Term::Number(self.from));
        Some((sum.term(), Reason::Bound(bound)))
    }

    /// The steps from `term` to `divisor` times a whole number.
    pub(super) fn factor_out(&self, term: &Term, divisor: &Term) -> Option<Vec<Step>> {
        let divided = Term::binary(Head::Divide, term.clone(), divisor.clone());
        let quotient = Sum::of(&divided, Powers::Split).filter(Sum::is_whole)?;
        let multiple = Term::binary(Head::Multiply, divisor.clone(), quotient.term());
        let mut calculation = Calculation::at(term);
        if multiple != *term {
            self.multiply_out(&mut calculation, Powers::Split);
            calculation.push(self.equation(calculation.end(), &multiple, Reason::Arithmetic)?);
        }
        Some(calculation.steps)
    }
}
