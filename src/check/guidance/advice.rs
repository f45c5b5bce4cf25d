//! Says what kind of step comes next, and never what it gives.

use crate::check::wording::{listed, name_sources};
use crate::exercise::Theory;
use crate::strategy::{Next, Reason, Side};
use crate::term::{Claim, Relation};

/// `branch` is what the step supposes, if the student has not said so yet.
pub fn advice(next: &Next, goal: &Claim, branch: &[Claim], theory: &Theory) -> String {
    let supposition = (!branch.is_empty()).then(|| {
        format!("This case depends on a condition, so take its branches one at a time. Suppose that {}.", listed(branch))
    });
    let sentences =
        [supposition, Some(where_from(next, goal)), Some(what_to_do(next, goal, theory))];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn where_from(Next { side, from, dead_end, .. }: &Next, goal: &Claim) -> String {
    match (dead_end, side) {
        (Some(last), _) => format!(
            "Your steps hold, but no way to the goal was found from {last}. Go back to {from}."
        ),
        (None, Side::Left) if *from == goal.left => format!("Start from the left side, {from}."),
        (None, Side::Right) if *from == goal.right => format!("Start from the right side, {from}."),
        (None, _) => format!("Go on from {from}."),
    }
}

fn what_to_do(next: &Next, goal: &Claim, theory: &Theory) -> String {
    let Next { step, .. } = next;
    let source = || name_sources(step.reason.sources(theory), theory);
    let other_side = if next.side == Side::Left { "right" } else { "left" };
    let is_equation = step.relation == Relation::Equal;
    match &step.reason {
        Reason::Definition(_) if step.is_reversed => {
            format!("Compare it with the {other_side} side, and use {} from right to left.", source())
        }
        Reason::Definition(applied) => format!("Which clause of {} fits {applied}? Apply it.", source()),
        Reason::Substitution if step.is_reversed => "Take the substitution back outside.".to_owned(),
        Reason::Substitution => "Carry out the substitution, one connective at a time.".to_owned(),
        Reason::Condition => "You know how the condition comes out here, so use that.".to_owned(),
        Reason::OnlyTerm => "How many terms does the sum have here?".to_owned(),
Reason::LastTerm if step.is_reversed => "Write these terms as one sum.".to_owned(),
        Reason::LastTerm => "Take the last term out of the sum.".to_owned(),
        Reason::Hypothesis if is_equation => "Look for a side of the induction hypothesis in it, and use the hypothesis.".to_owned(),
        Reason::Hypothesis => "Look for a side of the induction hypothesis in it, and use the hypothesis. Mind the relation that you write.".to_owned(),
        Reason::Fact(_) | Reason::Lemma => format!("No definition takes it further, but {} does.", source()),
        Reason::Regrouping if !step.is_reversed => "The induction hypothesis does not fit yet. Rearrange the line until a side of the hypothesis appears in it.".to_owned(),
        Reason::Maximum => "Each of two numbers is at most their maximum. Use that.".to_owned(),
        Reason::Bound(bound) => format!("Estimate the highest power, using that {bound}."),
        Reason::Logic => format!("Which law of propositional logic leads towards the {other_side} side?"),
        Reason::SetAlgebra => format!("Work out the {other_side} side too, and compare the two sets."),
        _ if goal.relation == Relation::Divides => format!("Simplify, and work towards {} times a whole number.", goal.left),
        _ if is_equation => format!("Only calculation is needed now. Simplify, and see what the {other_side} side unfolds to."),
        _ => format!("Work out the {other_side} side too. The two are not equal, so an estimate must join them."),
    }
}
