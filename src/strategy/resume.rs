//! Goes on from a student's own lines, on whichever side they were working.

use super::calculation::{remaining, weakened};
use super::{Calculation, Planner, Step};
use crate::kernel::Sources;
use crate::term::{Claim, Relation, Term};

/// How many lines back, on each side, a way forward is sought before starting over.
const MAX_RETREAT: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

pub struct Next {
    pub side: Side,
    /// The line to go on from.
    pub from: Term,
    pub step: Step,
    /// The student's last line on this side, when no way leads on from it.
    pub dead_end: Option<Term>,
}

/// A line that verified steps join to one side of the goal.
#[derive(Clone)]
struct Reached {
    term: Term,
    /// The same for lines that differ only in arithmetic.
    value: Option<Term>,
    /// What holds between the side and this line.
    relation: Relation,
    /// How many claims had been written when it was reached.
    written: usize,
}

impl Planner<'_> {
    /// The step after the verified `claims`, which are in the order of the text. `last` is the
    /// term that the student wrote last.
    pub fn next(&self, goal: &Claim, claims: &[Claim], last: Option<&Term>) -> Option<Next> {
        let Some(flipped) = goal.relation.flipped() else {
            return self.next_to_multiple(goal, claims);
        };
        let left = self.reach(&goal.left, goal.relation, claims);
        let right = self.reach(&goal.right, flipped, claims);
        let is_on_right =
            right.last()?.written > left.last()?.written || last == Some(&right.last()?.term);
        let mut ends = latest(&left).flat_map(|from| latest(&right).map(move |to| (from, to)));
        ends.find_map(|(from, to)| {
            let done = from.relation.then(to.relation.flipped()?)?;
            let gap =
                Claim::new(from.term.clone(), remaining(goal.relation, done)?, to.term.clone());
            let plan = self.plan(&gap)?;
            match is_on_right {
                true => first_new_step(Side::Right, &plan.reversed()?, &right),
                false => first_new_step(Side::Left, &plan, &left),
            }
        })
    }

    fn next_to_multiple(&self, goal: &Claim, claims: &[Claim]) -> Option<Next> {
        let reached = self.reach(&goal.right, Relation::Equal, claims);
        latest(&reached).find_map(|from| {
            let plan = self.plan(&Claim { right: from.term.clone(), ..goal.clone() })?;
            first_new_step(Side::Right, &plan, &reached)
        })
    }

    /// The lines that `claims` lead to from `side` without going against `wanted`, `side` first.
    fn reach(&self, side: &Term, wanted: Relation, claims: &[Claim]) -> Vec<Reached> {
        let line = |term: &Term, relation, written| Reached {
            term: term.clone(),
            value: self.context.normal_form(term, Sources::NONE),
            relation,
            written,
        };
        let mut waiting: Vec<[Reached; 2]> = (claims.iter().zip(1..))
            .filter_map(|(claim, at)| {
                let back = claim.relation.flipped()?;
                Some([line(&claim.left, back, at), line(&claim.right, claim.relation, at)])
            })
            .collect();
        let mut reached = vec![line(side, Relation::Equal, 0)];
        while let Some((at, next)) = waiting.iter().enumerate().find_map(|(at, [left, right])| {
            let next = onwards(&reached, left, right, wanted);
            Some((at, next.or_else(|| onwards(&reached, right, left, wanted))?))
        }) {
            waiting.remove(at);
            reached.push(next);
        }
        reached
    }
}

/// `to` as a line that is reached, if `from` is one and `to` is not yet.
fn onwards(reached: &[Reached], from: &Reached, to: &Reached, wanted: Relation) -> Option<Reached> {
    let is_same = |line: &&Reached| line.value.is_some() && line.value == from.value;
    let relation = reached.iter().rfind(is_same)?.relation.then(to.relation)?;
    let is_new =
        !reached.iter().any(|line| line.term == to.term && line.relation.implies(relation));
    (is_new && relation.implies(weakened(wanted))).then(|| Reached { relation, ..to.clone() })
}

/// The last few lines, latest first, and then the side itself.
fn latest(reached: &[Reached]) -> impl Iterator<Item = &Reached> {
    reached[1..].iter().rev().take(MAX_RETREAT).chain(&reached[..1])
}

/// The step of `plan` after the last of its lines that the student has already.
fn first_new_step(side: Side, plan: &Calculation, reached: &[Reached]) -> Option<Next> {
    let start = reached.iter().rfind(|line| line.term == plan.start)?;
    let mut relation = start.relation;
    let (mut from, mut position) = (&plan.start, 0);
    for (at, step) in plan.steps.iter().enumerate() {
        relation = relation.then(step.relation)?;
        if reached.iter().any(|line| line.term == step.term && line.relation.implies(relation)) {
            (from, position) = (&step.term, at + 1);
        }
    }
    let last = &reached.last()?.term;
    Some(Next {
        side,
        from: from.clone(),
        step: plan.steps.get(position)?.clone(),
        dead_end: (*last != plan.start && last != from).then(|| last.clone()),
    })
}
