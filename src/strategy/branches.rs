//! Splits a case on the conditions that its definitions test.

use super::Planner;
use crate::kernel::Sources;
use crate::term::{Claim, Head, Term};

const MAX_CONDITIONS: usize = 3;

impl Planner<'_> {
    /// What each branch of a proof of `goal` supposes. Most goals have one, which supposes nothing.
    pub fn branches(&self, goal: &Claim) -> Vec<Vec<Claim>> {
        self.branches_after(goal, Vec::new())
    }

    fn branches_after(&self, goal: &Claim, supposed: Vec<Claim>) -> Vec<Vec<Claim>> {
        let here = self.under(&supposed);
        let open = goal.sides().into_iter().find_map(|side| here.open_condition(side));
        match open.filter(|_| supposed.len() < MAX_CONDITIONS) {
            Some(both) => (both.into_iter())
                .flat_map(|one| self.branches_after(goal, [supposed.clone(), vec![one]].concat()))
                .collect(),
            None => vec![supposed],
        }
    }

    fn open_condition(&self, side: &Term) -> Option<[Claim; 2]> {
        let is_choice = |part: &Term| part.head() == Some(Head::If);
        if !self.context.normal_form(side, Sources::DEFINITIONS)?.has_head(Head::If) {
            return None;
        }
        let choices = self.unfolded(side).end().parts_where(is_choice);
        let test = &choices.first()?.arguments()[0];
        let holds = match (test.head(), test.arguments()) {
            (Some(Head::Test(relation)), [left, right]) => {
                Claim::new(left.clone(), relation, right.clone())
            }
            _ => has_value(test, true),
        };
        let fails = self.context.alternative(&holds)?;
        Some([holds, fails])
    }

    /// `term` with each `if` that this branch settles replaced by the part that it chooses.
    pub(super) fn settled(&self, term: &Term) -> Term {
        term.rewrite(&mut |part| match (part.head()?, part.arguments()) {
            (Head::If, [test, then, otherwise]) => [(true, then), (false, otherwise)]
                .into_iter()
                .find(|(value, _)| self.holds(&has_value(test, *value), Sources::NONE))
                .map(|(_, chosen)| self.settled(chosen)),
            _ => None,
        })
    }
}

fn has_value(test: &Term, value: bool) -> Claim {
    Claim::equation(test.clone(), Term::constant(Head::Truth(value)))
}
