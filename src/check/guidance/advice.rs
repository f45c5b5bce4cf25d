//! Says what kind of step comes next, and never what it gives.

use crate::check::wording::{listed, name_sources};
use crate::exercise::Theory;
use crate::strategy::{Next, Reason, Side};
use crate::term::{Claim, Relation};

/// `branch` is what the step supposes, if the student has not said so yet.
pub fn advice(next: &Next, goal: &Claim, branch: &[Claim], theory: &Theory) -> String {
    let supposition = (!branch.is_empty()).then(|| {
        format!(
            "This case depends on a condition, so take its branches one at a time. \
             Suppose that {}.",
            listed(branch)
        )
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
    const USE_HYPOTHESIS: &str =
        "Look for a side of the induction hypothesis in it, and use the hypothesis.";
    const REGROUP: &str = "The induction hypothesis does not fit yet. \
        Rearrange the line until a side of the hypothesis appears in it.";
    let Next { step, .. } = next;
    let source = name_sources(step.reason.sources(theory), theory);
    let other = if next.side == Side::Left { "right side" } else { "left side" };
    let is_equation = step.relation == Relation::Equal;
    match &step.reason {
        Reason::Definition(_) if step.is_reversed => {
            format!("Compare it with the {other}, and use {source} from right to left.")
        }
        Reason::Definition(part) => format!("Which clause of {source} fits {part}? Apply it."),
        Reason::Substitution if step.is_reversed => "Take the substitution back outside.".into(),
        Reason::Substitution => "Carry out the substitution, one connective at a time.".into(),
        Reason::Condition => "You know how the condition comes out here, so use that.".into(),
        Reason::OnlyTerm => "How many terms does the sum have here?".into(),
        Reason::LastTerm if step.is_reversed => "Write these terms as one sum.".into(),
        Reason::LastTerm => "Take the last term out of the sum.".into(),
        Reason::Hypothesis if is_equation => USE_HYPOTHESIS.into(),
        Reason::Hypothesis => format!("{USE_HYPOTHESIS} Mind the relation that you write."),
        Reason::Fact(_) | Reason::Lemma => {
            format!("No definition takes it further, but {source} does.")
        }
        Reason::Regrouping if !step.is_reversed => REGROUP.into(),
        Reason::Maximum => "Each of two numbers is at most their maximum. Use that.".into(),
        Reason::Bound(bound) => format!("Estimate the highest power, using that {bound}."),
        Reason::Logic => format!("Which law of propositional logic leads towards the {other}?"),
        Reason::SetAlgebra => format!("Work out the {other} too, and compare the two sets."),
        _ if goal.relation == Relation::Divides => {
            format!("Simplify, and work towards {} times a whole number.", goal.left)
        }
        _ if is_equation => format!(
            "Only calculation is needed now. Simplify, and see what the {other} unfolds to."
        ),
        _ => format!(
            "Work out the {other} too. The two are not equal, so an estimate must join them."
        ),
    }
}
