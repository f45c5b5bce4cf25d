//! Buggy rules for steps that use the hypothesis, a definition or arithmetic wrongly.

use super::FaultyStep;
use crate::check::wording::listed;
use crate::exercise::Sort;
use crate::kernel::Sources;
use crate::term::{Bindings, Claim, Connective, Head, Relation, Term};

pub fn wrong_relation(step: &FaultyStep) -> Option<String> {
    let witness = step.witness()?;
    let Claim { left, relation, right } = step.claim;
    let others: &[Relation] = match step.theory().sort_of_claim(step.claim) {
        Sort::Number => &Relation::COMPARATORS,
        Sort::Set => &[Relation::Subset, Relation::Superset],
        _ if step.attempts_hypothesis() => &[Relation::Equivalent],
        _ => &[],
    };
    let fitting = others.iter().find(|other| {
        step.context.follows(&step.claim.with_relation(**other), Sources::ALL, &[])
    })?;
    if *fitting == Relation::Equal {
        return Some(format!(
            "The two sides are equal, so the step needs = and not {relation}. {witness}"
        ));
    }
    let source = if step.attempts_hypothesis() { "The hypothesis" } else { "What is given" };
    step.is_exact_application(left, right).then(|| {
        format!(
            "{source} is applied to the right terms, but here it gives {fitting} and not \
             {relation}. {witness}"
        )
    })
}

/// `term` with one side of each hypothesis replaced by the other, and whether that went from left
/// to right.
pub fn with_hypothesis(step: &FaultyStep, term: &Term) -> Option<(Term, bool)> {
    let hypotheses = step.context.hypotheses();
    let shared = |letter| hypotheses.len() == 1 && !step.context.is_part(letter);
    let apply = |term: &Term, forwards: bool| {
        let applied = term.rewrite(&mut |part| {
            hypotheses.iter().find_map(|hypothesis| {
                let (from, to) = if forwards {
                    (&hypothesis.left, &hypothesis.right)
                } else {
                    (&hypothesis.right, &hypothesis.left)
                };
                let mut bindings = Bindings::new();
                (from.size() > 1 && from.matches(part, &shared, &mut bindings))
                    .then(|| to.substitute(&bindings))
            })
        });
        (applied != *term).then_some((applied, forwards))
    };
    [term.clone(), step.unfolded(term)]
        .iter()
        .find_map(|term| apply(term, true).or_else(|| apply(term, false)))
}

pub fn hypothesis_misapplied(step: &FaultyStep) -> Option<String> {
    let witness = step.witness().filter(|_| step.attempts_hypothesis())?;
    let hypotheses = step.context.hypotheses();
    let Claim { left, right, .. } = step.claim;
    let result = with_hypothesis(step, left).and_then(|(result, forwards)| {
        let relation =
            if forwards { hypotheses[0].relation } else { hypotheses[0].relation.flipped()? };
        let both_ways = [Some(relation), relation.flipped()]
            .into_iter()
            .flatten()
            .map(|relation| Claim::new(left.clone(), relation, result.clone()));
        both_ways.into_iter().find(|claim| step.context.follows(claim, Sources::ALL, &[]))
    });
    Some(match result {
        Some(result) => {
            format!("The hypothesis gives {result}, but the step has {right}. {witness}")
        }
        None => format!(
            "The hypothesis says that {}, and this step does not follow from it. {witness}",
            listed(hypotheses)
        ),
    })
}

/// A part that is unfolded by the clause of another connective, and that connective.
pub fn other_clause(step: &FaultyStep) -> Option<(Term, Connective)> {
    step.directions().into_iter().find_map(|(side, other)| {
        step.redexes(side)
            .into_iter()
            .filter(|_| {
                step.redexes(other).len() < step.redexes(side).len() || other.arguments().len() == 1
            })
            .find_map(|redex| {
                let argument = redex
                    .arguments()
                    .iter()
                    .find(|argument| matches!(argument.head(), Some(Head::Connective(_))))?;
                let own = argument.head()?;
                let rivals = Connective::ALL.into_iter().filter(|rival| {
                    rival.arity() == argument.arguments().len() && Head::Connective(*rival) != own
                });
                let rival = rivals.into_iter().find(|rival| {
                    let swapped = redex.replace(
                        argument,
                        &Term::new(Head::Connective(*rival), argument.arguments().iter().cloned()),
                    );
                    let unfolded = step.unfolded(&swapped);
                    let kept = unfolded.map_heads(&|head| {
                        if head == Head::Connective(*rival) { own } else { head }
                    });
                    !other.contains(&redex)
                        && !other.contains(&swapped)
                        && [unfolded, kept]
                            .iter()
                            .any(|result| step.are_equal(&side.replace(&redex, result), other))
                })?;
                Some((redex, rival))
            })
    })
}

pub fn definition_misapplied(step: &FaultyStep) -> Option<String> {
    let witness = step.witness().filter(|_| !step.cites_hypothesis_alone())?;
    let gone = step.directions().into_iter().find_map(|(side, other)| {
        let redex = step.redexes(side).into_iter().find(|redex| !other.contains(redex))?;
        // An unfolding leads to the parts. Another compound of the same size is no attempt at one.
        let is_sideways = step
            .redexes(other)
            .iter()
            .any(|rival| rival.size() == redex.size() && rival.head() == redex.head());
        Some((side, other, redex, is_sideways))
    });
    let is_attempt = step.claim.relation == Relation::Equal
        && gone.as_ref().is_some_and(|(.., is_sideways)| !is_sideways);
    if !is_attempt && !step.cites_definition() && other_clause(step).is_none() {
        return None;
    }
    let Some((side, other, redex, _)) = gone else {
        return Some(format!("No clause of the definitions gives this step. {witness}"));
    };
    let function = redex.function().and_then(|symbol| step.theory().function(symbol));
    let clause = function.and_then(|function| {
        function
            .clauses
            .iter()
            .find(|clause| clause.left.matches(&redex, &|_| true, &mut Bindings::new()))
    });
    let rule = clause
        .map_or_else(String::new, |clause| format!("The definition says {}. ", clause.written));
    Some(format!(
        "{rule}Unfolded, {side} is {}, but the step has {other}. {witness}",
        step.unfolded(side)
    ))
}

pub fn miscalculation(step: &FaultyStep) -> Option<String> {
    let witness =
        step.witness().filter(|_| step.theory().sort_of_claim(step.claim) == Sort::Number)?;
    let applications = |side: &Term| {
        let mut found =
            side.parts_where(|part| part.function().is_some() || part.head() == Some(Head::Sum));
        found.sort();
        found
    };
    let [left, right] = step.claim.sides().map(applications);
    let is_lost = |all: &[Term], fewer: &[Term]| {
        fewer.iter().all(|part| all.contains(part))
            && (!fewer.is_empty() || step.cited.calculation)
            && all.iter().all(|part| fewer.contains(part) || step.redexes(part).is_empty())
    };
    let is_arithmetic =
        step.claim.sides().iter().any(|side| side.head().is_none_or(Head::is_arithmetic));
    if !is_arithmetic || !(left == right || is_lost(&left, &right)) {
        return None;
    }
    let simplified =
        step.context.normal_form(&step.claim.left, Sources::NONE).filter(|simplified| {
            *simplified != step.claim.left && simplified.size() <= step.claim.left.size()
        });
    Some(match simplified {
        Some(simplified) => format!(
            "{} works out to {simplified}, and the step has {} {}. {witness}",
            step.claim.left, step.claim.relation, step.claim.right
        ),
        None => format!("The arithmetic in {} is wrong. {witness}", step.claim),
    })
}

pub fn invalid_step(step: &FaultyStep) -> Option<String> {
    Some(format!("{} does not hold. {}", step.claim, step.witness()?))
}

pub fn undecided_step(step: &FaultyStep) -> Option<String> {
    Some(match step.limit {
        Some(limit) => {
            format!("Checking this step went past the {limit}, so the teacher will decide.")
        }
        None => format!(
            "{} could be neither derived from what is known here nor refuted. It may need a proof of its own. The teacher will decide.",
            step.claim
        ),
    })
}
