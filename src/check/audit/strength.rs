//! A true theorem that its own hypothesis cannot carry.
//!
//! The witness gives the functions values for the parts that keep to the hypothesis, their ranges
//! and the given facts, and that break the goal. No calculation can then close the case.

use super::Audit;
use crate::check::wording::listed;
use crate::exercise::{Sort, Theorem};
use crate::kernel::{Context, Sources};
use crate::term::{Claim, Term};

/// Combinations of values that are tried for one case.
const MAX_TRIES: usize = 8_000;

impl Audit<'_> {
    pub(super) fn weakness(&self, theorem: &Theorem, term: &Term) -> Option<String> {
        let theory = &self.exercise.theory;
        if theory.sort_of_claim(&theorem.claim) != Sort::Number
            || !theorem.other_variables().is_empty()
        {
            return None;
        }
        let case = self.case(theorem, term);
        let [left, right] =
            case.goal().sides().map(|side| case.context.normal_form(side, Sources::DEFINITIONS));
        let goal = Claim::new(left?, case.goal().relation, right?);
        let hypotheses = case.context.hypotheses();
        let unknowns: Vec<Vec<Term>> = hypotheses.iter().map(unknowns).collect();
        let is_about_parts =
            self::unknowns(&goal).iter().all(|one| unknowns.concat().contains(one));
        let width =
            unknowns.first().filter(|_| is_about_parts && theorem.sort.is_inductive())?.len();
        // Giving all parts the same values reaches larger ones within the budget.
        let alike = tuples(width).map(|values| values.repeat(unknowns.len()));
        let unknowns = unknowns.concat();
        let mut tries = alike.take(MAX_TRIES / 2).chain(tuples(unknowns.len()).take(MAX_TRIES / 2));
        let (values, says) = tries.find_map(|values| {
            let values: Vec<Claim> = unknowns
                .iter()
                .cloned()
                .zip(values)
                .map(|(unknown, value)| Claim::equation(unknown, Term::Number(value)))
                .collect();
            let says = breaks(&case.context, &hypotheses, &goal, &values)?;
            Some((values, says))
        })?;
        Some(format!(
            "No small counterexample was found, but the hypothesis cannot carry the case {term}. \
             It allows {}, and then the goal {} says that {says}. Set a stronger statement, from \
             which this one follows.",
            listed(values),
            case.goal()
        ))
    }
}

/// The outermost applications in `claim`.
fn unknowns(claim: &Claim) -> Vec<Term> {
    let mut found = Vec::new();
    for side in claim.sides() {
        side.rewrite(&mut |part| {
            part.function()?;
            found.extend((!found.contains(part)).then(|| part.clone()));
            Some(part.clone())
        });
    }
    found
}

/// The false thing that `goal` says for `values`, if those are possible.
fn breaks(
    context: &Context,
    hypotheses: &[Claim],
    goal: &Claim,
    values: &[Claim],
) -> Option<Claim> {
    let value =
        |part: &Term| values.iter().find(|one| one.left == *part).map(|one| one.right.clone());
    let at = |claim: &Claim| claim.map(|side| side.rewrite(&mut |part| value(part)));
    let holds = |claim: &Claim| context.follows(&at(claim), Sources::ALGEBRA, &[]);

    if holds(goal) || !hypotheses.iter().all(holds) || context.is_absurd(Sources::ALL, values) {
        return None;
    }
    let example = context.counterexample(&at(goal))?;
    Some(Claim::new(example.left, goal.relation, example.right))
}

/// All tuples of natural numbers, by their sum.
fn tuples(width: usize) -> impl Iterator<Item = Vec<i64>> {
    (0..MAX_TRIES as i64).flat_map(move |total| adding_up_to(total, width))
}

fn adding_up_to(total: i64, width: usize) -> Vec<Vec<i64>> {
    if width <= 1 {
        return vec![vec![total; width]];
    }
    let with_first = |first: i64| {
        adding_up_to(total - first, width - 1)
            .into_iter()
            .map(move |rest| [vec![first], rest].concat())
    };
    (0..=total).flat_map(with_first).collect()
}
