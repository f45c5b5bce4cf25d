//! Constraints on one case as a whole. Each gives the place and the message of what breaks it.

use smallvec::SmallVec;

use crate::check::attempt::Attempt;
use crate::check::steps::Step;
use crate::check::wording::{case_phrase, listed, noun};
use crate::exercise::{Shape, Sort};
use crate::kernel::Sources;
use crate::syntax::Span;
use crate::term::{Claim, Relation, Term};

type Broken = Option<(Span, String)>;

fn parts<'a>(attempt: &'a Attempt) -> SmallVec<[&'a Term; 2]> {
    let setting = attempt.work.setting;
    setting.exercise.theory.parts(&attempt.term, setting.theorem.sort)
}

/// The term that a case of this shape should be about.
fn general_term(attempt: &Attempt) -> Term {
    let setting = attempt.work.setting;
    let cases = setting.theorem.cases(&setting.exercise.theory);
    cases
        .into_iter()
        .find(|case| Shape::of(case) == attempt.shape())
        .unwrap_or_else(|| attempt.term.clone())
}

fn first_work(attempt: &Attempt) -> Span {
    attempt.written.chains.first().map_or(attempt.written.span, |chain| chain.expressions[0].span)
}

fn last_work(attempt: &Attempt) -> Span {
    attempt
        .written
        .chains
        .last()
        .and_then(|chain| chain.expressions.last())
        .map_or(attempt.written.span, |last| last.span)
}

pub fn circular_hypothesis(attempt: &Attempt) -> Broken {
    let is_circular = |step: &&Step| attempt.work.sources_of(&step.cited) == Sources::HYPOTHESIS;
    let step = attempt
        .restatements()
        .find(is_circular)
        .filter(|_| attempt.closed.is_none() && !attempt.is_base())?;
    let message = format!(
        "The hypothesis is about {}. For {} it would be the very thing that this case must show. Unfold the definitions until the hypothesis applies to the parts.",
        listed(parts(attempt)),
        attempt.term
    );
    Some((step.span, message))
}

pub fn compound_base_case(attempt: &Attempt) -> Broken {
    let setting = attempt.work.setting;
    if !attempt.written.is_called_base || attempt.is_base() || setting.theorem.sort == Sort::Number
    {
        return None;
    }
    let smallest = setting.theorem.cases(&setting.exercise.theory).into_iter().next()?;
    let (term, goal) = (&attempt.term, setting.theorem.at(&smallest));
    let wanted = case_phrase(&smallest, &setting.exercise.theory);
    let message = format!(
        "{term} has parts, so it belongs to an inductive case. The base case is for {wanted}: show that {goal}."
    );
    Some((first_work(attempt), message))
}

pub fn atoms_in_inductive_case(attempt: &Attempt) -> Broken {
    let fixed: Vec<&Term> = parts(attempt)
        .into_iter()
        .filter(|part| part.is_atom() || part.is_constructed() && part.arguments().is_empty())
        .collect();
    if fixed.is_empty() || attempt.written.chains.is_empty() {
        return None;
    }
    let setting = attempt.work.setting;
    let kind = noun(setting.theorem.sort, &setting.exercise.theory);
    let what = if setting.theorem.sort != Sort::Formula {
        "is fixed"
    } else if fixed.len() > 1 {
        "are atoms"
    } else {
        "is an atom"
    };
    let message = format!(
        "This case is about {}, where {} {what}. The parts can be any {kind}s, so prove it for {} with the hypothesis.",
        attempt.term,
        listed(&fixed),
        general_term(attempt)
    );
    Some((first_work(attempt), message))
}

pub fn repeated_metavariable(attempt: &Attempt) -> Broken {
    let letters = attempt.term.arguments();
    let repeated = letters
        .iter()
        .enumerate()
        .find(|(at, part)| part.as_variable().is_some() && letters[..*at].contains(part))?;
    let message = format!(
        "{} has {} twice, so this case covers only parts that are the same. Prove it for {}.",
        attempt.term,
        repeated.1,
        general_term(attempt)
    );
    Some((first_work(attempt), message))
}

pub fn hypothesis_as_goal(attempt: &Attempt) -> Broken {
    let chains = &attempt.written.chains;
    let has_compound =
        || chains.iter().flat_map(|chain| chain.terms()).any(|term| term.contains(&attempt.term));
    if attempt.closed.is_some() || has_compound() {
        return None;
    }
    let hypotheses = attempt.work.context.hypotheses();
    let (chain, claim) = chains.iter().filter(|chain| chain.is_goal).find_map(|chain| {
        Some((chain, chain.statement().filter(|claim| hypotheses.contains(claim))?))
    })?;
    Some((
        chain.span(),
        format!(
            "{claim} is the hypothesis, which this case may assume. Its goal is {}.",
            attempt.goal
        ),
    ))
}

pub fn not_an_instance(attempt: &Attempt) -> Broken {
    let goal = &attempt.goal;
    if let Some((span, claim)) = &attempt.stray_goal {
        return Some((
            *span,
            format!(
                "This case sets out to show {claim}, but the theorem for {} is {goal}.",
                attempt.term
            ),
        ));
    }
    if attempt.closed.is_some() || attempt.faulty_steps() > 0 {
        return None;
    }
    let is_some_step = |claim: &Claim| {
        attempt.work.restates_goal(claim)
            || attempt.work.is_unfolded_goal(claim)
            || attempt.work.context.hypotheses().contains(claim)
    };
    let announced = attempt
        .written
        .chains
        .first()
        .filter(|first| first.is_goal && attempt.restatements().next().is_none());
    if let Some((chain, claim)) = announced.and_then(|chain| {
        Some((
            chain,
            chain
                .statement()
                .filter(|claim| !is_some_step(claim) && claim.relation == goal.relation)?,
        ))
    }) {
        return Some((
            chain.span(),
            format!(
                "This case sets out to show {claim}, but the theorem for {} is {goal}.",
                attempt.term
            ),
        ));
    }
    let theorem = &attempt.work.setting.theorem;
    // A chain has arrived once both its ends speak of compounds again.
    let is_folded = |side: &Term| {
        side.has_function()
            && !side.any(&mut |part| {
                part.function().is_some()
                    && part.arguments().iter().any(|argument| {
                        argument
                            .as_metavariable()
                            .is_some_and(|letter| attempt.work.context.is_part(letter))
                    })
            })
    };
    let is_elsewhere = |claim: &Claim| {
        theorem.resembles(claim)
            && claim.sides().into_iter().all(is_folded)
            && claim.sides().iter().any(|side| !goal.sides().contains(side))
    };
    let (claim, chain) = attempt.sound_chains().find(|(claim, chain)| {
        !attempt.is_base() && chain.relations.len() > 1 && is_elsewhere(claim)
    })?;
    Some((
        chain.expressions.last()?.span,
        format!("This case proves {claim}, but the theorem for {} is {goal}.", attempt.term),
    ))
}

pub fn relation_too_weak(attempt: &Attempt) -> Broken {
    let wanted = attempt.goal.relation;
    let mut steps = attempt.work.steps.iter().flat_map(|step| &step.claim);
    let is_equation = |claim: &Claim| claim.relation == Relation::Equal;
    if attempt.closed.is_some() && is_equation(&attempt.goal) && steps.all(is_equation) {
        return None;
    }
    let joins = attempt.joining_relations();
    let shows = |relation| {
        joins.iter().any(|(joined, _)| joined.is_some_and(|joined| joined.implies(relation)))
    };
    let both_ways = wanted == Relation::Equal
        && (shows(Relation::AtMost) && shows(Relation::AtLeast)
            || shows(Relation::Subset) && shows(Relation::Superset));
    if shows(wanted) || both_ways || wanted == Relation::Divides {
        return None;
    }
    let claims: Vec<Claim> =
        attempt.work.claims.iter().map(|verified| verified.claim().clone()).collect();
    let weaker = [Relation::AtMost, Relation::AtLeast].into_iter().filter(|weaker| {
        attempt.closed.is_none()
            && wanted.implies(*weaker)
            && wanted != *weaker
            && claims.iter().any(|claim| claim.relation == *weaker)
    });
    let from_claims = weaker.into_iter().find(|weaker| {
        attempt.work.context.follows(&attempt.goal.with_relation(*weaker), Sources::NONE, &claims)
            && attempt
                .goal
                .sides()
                .iter()
                .all(|side| claims.iter().any(|claim| claim.sides().contains(side)))
    });
    let (shown, span) =
        joins.first().copied().or(from_claims.map(|weaker| (Some(weaker), last_work(attempt))))?;
    Some((
        span,
        match shown {
            Some(shown) => format!(
                "Each step holds, but together they show only {}. The theorem has {wanted}.",
                attempt.goal.with_relation(shown)
            ),
            None => format!(
                "Each step holds, but some go up and some go down, so together they do not show {}.",
                attempt.goal
            ),
        },
    ))
}

pub fn starts_from_goal(attempt: &Attempt) -> Broken {
    let (span, before, line) =
        attempt.irreversible.as_ref().filter(|_| attempt.closed.is_none())?;
    Some((
        *span,
        format!(
            "{line} is true, but it does not imply the line before it, {before}. A truth that follows from the goal does not prove the goal."
        ),
    ))
}

/// Whether the case is open, and its words are too few to be the rest of the argument.
fn is_plainly_open(attempt: &Attempt) -> bool {
    attempt.closed.is_none() && verbal_argument(attempt).is_none()
}

pub fn hypothesis_unused(attempt: &Attempt) -> Broken {
    let conduct = attempt.work.conduct;
    let is_unused = is_plainly_open(attempt)
        && !attempt.is_base()
        && conduct.unfolds_definition
        && !conduct.uses_hypothesis
        && attempt.written.chains.iter().all(|chain| chain.conditions.is_empty());
    is_unused.then(|| {
        let message = format!(
            "The definitions are unfolded correctly, but the case stops there. Use the hypothesis, {}, to reach {}.",
            listed(attempt.work.context.hypotheses()),
            attempt.goal
        );
        (last_work(attempt), message)
    })
}

pub fn unfinished_case(attempt: &Attempt) -> Broken {
    let goal = &attempt.goal;
    let work = attempt.written.chains.iter().filter(|chain| !chain.is_converse);
    let supposed = work.flat_map(|chain| &chain.conditions).next();
    let message = match (attempt.work.claims.is_empty(), attempt.restatements().next(), supposed) {
        _ if !is_plainly_open(attempt) => return None,
        (true, Some(_), _) => format!(
            "This only says again what the case must show, {goal}. Work out the two sides with the definitions."
        ),
        (true, None, _) => format!("This case has no work yet. It must show that {goal}."),
        (false, _, Some(condition)) => format!(
            "The case depends on whether {}, and not every branch of that reaches the goal, {goal}.",
            condition.claim
        ),
        _ => format!("The steps so far hold, but they do not yet give the goal, {goal}."),
    };
    Some((last_work(attempt), message))
}

pub fn verbal_argument(attempt: &Attempt) -> Broken {
    let case = &attempt.written;
    let is_verbal = attempt.closed.is_none()
        && (case.prose.is_argument(
            !case.chains.is_empty()
                && (attempt.work.claims.len() + attempt.work.lines_verified > 0
                    || case.prose.words < 4),
        ) || !case.prose.gives_up && !case.loose.is_empty());
    let span = case.prose.span.or(case.loose.first().copied()).filter(|_| is_verbal)?;
    Some((
        span,
        format!(
            "This case is argued {}in words, which the teacher will judge. A calculation that shows {} can be checked at once.",
            if case.chains.is_empty() { "" } else { "partly " },
            attempt.goal
        ),
    ))
}
