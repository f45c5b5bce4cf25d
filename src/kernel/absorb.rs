//! Turns known equations into rewrite rules, so that equal things get the same normal form.

use super::Limit;
use super::normal::Normaliser;
use super::number::Number;
use crate::exercise::Sort;
use crate::term::{Claim, Head, Relation, Term};

impl Normaliser<'_> {
    /// Makes rules of the equations among `facts`, and returns the facts that are still needed.
    pub fn absorb(&mut self, facts: &[Claim]) -> Result<Vec<Claim>, Limit> {
        let theory = self.kernel.theory;
        let (mut waiting, mut kept): (Vec<Claim>, Vec<Claim>) =
            facts.iter().cloned().partition(|fact| fact.relation == Relation::Equal);
        // Numbers are measured on formulas and lists, so those are settled first.
        waiting.reverse();
        waiting.sort_by_key(|fact| theory.sort_of_claim(fact) != Sort::Number);
        while let Some(equation) = waiting.pop() {
            let rule = self.deeper(|this| match theory.sort_of_claim(&equation) {
                Sort::Number => this.solve(&equation, &mut kept),
                Sort::Set => {
                    kept.push(equation.clone());
                    Ok(None)
                }
                _ => this.orient(&equation, &mut waiting),
            })?;
            if let Some((from, to)) = rule {
                // A changed right side could otherwise lead back to its own left side.
                let is_number = theory.sort_of(&from) == Sort::Number;
                let outdated = self.rules.extract_if(.., |(left, right)| {
                    left.contains(&from) || !is_number && right.contains(&from)
                });
                waiting.extend(outdated.map(|(left, right)| Claim::equation(left, right)));
                self.rules.push((from, to));
            }
        }
        Ok(kept)
    }

    /// Solves an equation between numbers for its largest plain unknown.
    fn solve(
        &mut self,
        equation: &Claim,
        kept: &mut Vec<Claim>,
    ) -> Result<Option<(Term, Term)>, Limit> {
        let difference = self.difference(equation)?;
        let solvable = difference.summands.iter().rev().find(|(unknown, coefficient)| {
            [Number::ONE, Number::MINUS_ONE].contains(coefficient)
                && matches!(
                    unknown.head(),
                    None | Some(Head::Function(_) | Head::Apply | Head::Sum)
                )
                && difference.unknowns().all(|other| other == unknown || !other.contains(unknown))
        });
        let Some((unknown, coefficient)) = solvable else {
            if difference.as_constant() != Some(Number::ZERO) {
                kept.push(equation.clone());
            }
            return Ok(None);
        };
        let mut solution = difference.scaled(coefficient.negated())?;
        solution.add_unknown(unknown.clone(), Number::ONE)?;
        // The unknown is about to vanish, but its range must not.
        let range = self.range(unknown);
        let bounds = [(range.low, Relation::AtLeast), (range.high, Relation::AtMost)];
        kept.extend(bounds.into_iter().filter_map(|(bound, relation)| {
            Some(Claim::new(unknown.clone(), relation, bound?.to_term()))
        }));
        Ok(Some((unknown.clone(), solution.to_term())))
    }

    /// Points an equation between other things towards constructors, or else towards the smaller
    /// side.
    fn orient(
        &mut self,
        equation: &Claim,
        waiting: &mut Vec<Claim>,
    ) -> Result<Option<(Term, Term)>, Limit> {
        let (left, right) = (self.value(&equation.left, &[])?, self.value(&equation.right, &[])?);
        let (larger, smaller) = if left > right { (left, right) } else { (right, left) };
        Ok(match (larger.is_constructed(), smaller.is_constructed()) {
            _ if larger == smaller => None,
            (true, true) => {
                if larger.head() == smaller.head() {
                    let pairs = larger.arguments().iter().zip(smaller.arguments());
                    waiting.extend(
                        pairs.map(|(left, right)| Claim::equation(left.clone(), right.clone())),
                    );
                }
                None
            }
            (true, false) if !larger.contains(&smaller) => Some((smaller, larger)),
            _ => Some((larger, smaller)),
        })
    }

    /// The left side less the right.
    pub fn difference(&mut self, claim: &Claim) -> Result<super::Polynomial, Limit> {
        let mut difference = self.polynomial(&claim.left, &[])?;
        self.add_to(&mut difference, &claim.right, &[], Number::MINUS_ONE)?;
        Ok(difference)
    }
}
