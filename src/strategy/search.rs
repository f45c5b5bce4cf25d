//! Finds a calculation between two terms, working from both ends.

use std::collections::VecDeque;

use super::calculation::remaining;
use super::{Calculation, Planner, Reason, Step};
use crate::kernel::Sources;
use crate::term::{Claim, Relation};

/// The pairs of lines that one search may go on from.
const MAX_STAGES: usize = 40;

/// The work so far on each side of a goal. Both chains start at their own side.
#[derive(Clone)]
struct Stage {
    left: Calculation,
    right: Calculation,
    /// What must still be shown between their ends.
    gap: Claim,
}

impl Stage {
    fn new(left: Calculation, right: Calculation, wanted: Relation) -> Option<Stage> {
        let done = left.relation()?.then(right.relation()?.flipped()?)?;
        let gap = Claim::new(left.end().clone(), remaining(wanted, done)?, right.end().clone());
        Some(Stage { left, right, gap })
    }

    fn joined(&self, bridge: Vec<Step>) -> Option<Calculation> {
        let mut calculation = self.left.clone();
        calculation.extend(bridge.into_iter().chain(self.right.reversed()?.steps));
        Some(calculation)
    }
}

impl Planner<'_> {
    /// A calculation from the left side of `goal` to its right side. For `d ∣ n` it goes from `n`
    /// to a multiple of `d`.
    pub fn plan(&self, goal: &Claim) -> Option<Calculation> {
        if goal.relation == Relation::Divides {
            return self.as_multiple(goal);
        }
        // Only with facts to try can a search find more than the kernel does at once.
        if self.laws.is_empty() && !self.holds(goal, Sources::ALL) {
            return None;
        }
        let [left, right] = goal.sides().map(|side| self.unfolded(side));
        let unfolded = Stage::new(left, right, goal.relation)?;
        let found = self.search(&unfolded, goal.relation).or_else(|| self.leap(&unfolded))?;
        found.relation()?.implies(goal.relation).then_some(found)
    }

    /// Breadth first, so that the proof uses as few laws as it can.
    fn search(&self, start: &Stage, wanted: Relation) -> Option<Calculation> {
        let finish = |stage: &Stage| stage.joined(self.calculate(&stage.gap)?);
        if let Some(calculation) = finish(start) {
            return Some(calculation);
        }
        let mut seen = vec![start.gap.clone()];
        let mut waiting = VecDeque::from([start.clone()]);
        for _ in 0..MAX_STAGES {
            let stage = waiting.pop_front()?;
            for next in self.next_stages(&stage, wanted) {
                if seen.contains(&next.gap) {
                    continue;
                }
                if let Some(calculation) = finish(&next) {
                    return Some(calculation);
                }
                seen.push(next.gap.clone());
                waiting.push_back(next);
            }
        }
        None
    }

    /// One more law on either side, in the order in which a person would try them.
    fn next_stages(&self, stage: &Stage, wanted: Relation) -> impl Iterator<Item = Stage> {
        let Claim { left, relation, right } = &stage.gap;
        let flipped = relation.flipped().unwrap_or(*relation);
        let ways = move |way: usize| match way {
            0 => (true, self.by_hypothesis(left, *relation, false)),
            1 => (false, self.by_hypothesis(right, flipped, true)),
            2 => (true, self.by_fact(left, *relation)),
            3 => (false, self.by_fact(right, flipped)),
            4 => (true, self.by_hypothesis(left, *relation, true)),
            _ => (false, self.by_hypothesis(right, flipped, false)),
        };
        (0..6).map(ways).flat_map(move |(is_left, ways)| {
            ways.into_iter().filter_map(move |steps| {
                let Stage { mut left, mut right, .. } = stage.clone();
                let side = if is_left { &mut left } else { &mut right };
                side.extend(steps);
                self.unfold(side);
                Stage::new(left, right, wanted)
            })
        })
    }

    /// Where no replacement works, the hypothesis may still give the gap in one step.
    fn leap(&self, stage: &Stage) -> Option<Calculation> {
        let Claim { left, relation, right } = &stage.gap;
        stage.joined(vec![self.step(left, *relation, right, Reason::Hypothesis)?])
    }

    fn as_multiple(&self, goal: &Claim) -> Option<Calculation> {
        let unfolded = self.unfolded(&goal.right);
        let ways = self.by_hypothesis(unfolded.end(), Relation::Equal, false);
        [Vec::new()].into_iter().chain(ways).find_map(|steps| {
            let mut calculation = unfolded.clone();
            calculation.extend(steps);
            calculation.extend(self.factor_out(calculation.end(), &goal.left)?);
            Some(calculation)
        })
    }
}
