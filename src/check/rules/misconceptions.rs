//! Buggy rules for steps that rest on a wrong idea of what a letter or a formula is.

use super::{FaultyStep, subsets};
use crate::check::wording::{listed, noun, values};
use crate::exercise::{Sort, VariableSorts};
use crate::kernel::{Source, Sources};
use crate::term::{Claim, Fixity, Head, Relation, Term, Variable, VariableKind};

/// Whether the step could be right, were its sides equal.
fn allows_equality(step: &FaultyStep) -> bool {
    Relation::Equal.implies(step.claim.relation) && !step.cites_hypothesis_alone()
}

/// What `application` would be if its letter stood for an atom, or for the simplest term of its
/// type.
fn value_for_an_atom(step: &FaultyStep, application: &Term, sorts: &VariableSorts) -> Option<Term> {
    let letter = application
        .variables()
        .into_iter()
        .find(|letter| letter.kind == VariableKind::Meta && sorts.of(*letter).is_inductive())?;
    let simplest = match sorts.of(letter) {
        Sort::Formula => letter.as_kind(VariableKind::Atom).into(),
        sort => step.theory().cases(sort, 0, &[]).into_iter().next()?,
    };
    let value = step.unfolded(&application.replace(&letter.into(), &simplest));
    (!value.has_function()
        && (simplest.is_atom()
            || simplest.variables().iter().all(|field| !value.contains(&(*field).into()))))
    .then(|| if simplest.is_atom() { value.replace(&simplest, &letter.into()) } else { value })
}

pub fn metavariable_as_atom(step: &FaultyStep) -> Option<String> {
    let example = step.counterexample.as_ref().filter(|_| allows_equality(step))?;
    if drops_transformation(step).is_some() {
        return None;
    }
    let mut sorts = VariableSorts::default();
    step.theory().infer_claim(step.claim, &mut sorts).ok()?;
    let replay = |side: &Term, other: &Term| {
        let unfolded = step.unfolded(side);
        let applications = unfolded.parts_where(|part| part.function().is_some());
        let valued: Vec<(Term, Term)> = applications
            .into_iter()
            .filter_map(|part| Some((part.clone(), value_for_an_atom(step, &part, &sorts)?)))
            .collect();
        subsets(&valued).find(|chosen| {
            let replayed = unfolded.rewrite(&mut |part| {
                chosen.iter().find(|(from, _)| from == part).map(|(_, to)| to.clone())
            });
            // A term that is merely forgotten shows no value.
            let shows_value = chosen.iter().any(|(_, value)| *value != Term::Number(0))
                || other.contains(&Term::Number(0))
                || !other.has_function();
            shows_value && step.are_equal(&replayed, other)
        })
    };
    let through_hypothesis =
        |side: &Term| super::misuse::with_hypothesis(step, side).map(|(result, _)| result);
    let ((side, other), chosen) = step.directions().into_iter().find_map(|(side, other)| {
        let chosen = replay(side, other).or_else(|| {
            replay(&through_hypothesis(side).filter(|_| !other.has_function())?, other)
        })?;
        Some(((side, other), chosen))
    })?;
    let mut letters = Vec::new();
    chosen.iter().for_each(|(application, _)| application.add_variables(&mut letters));
    letters.retain(|letter| sorts.of(*letter).is_inductive());
    letters.sort_by_key(|letter| step.claim.variables().iter().position(|known| known == letter));
    let kind = noun(sorts.of(letters[0]), step.theory());
    let any = format!(
        "{} can be any {kind}{}",
        listed(&letters),
        if letters.len() > 1 { "s" } else { "" }
    );
    let actual = if side == &step.claim.left { &example.left } else { &example.right };
    Some(if other.has_free_variable() {
        format!("{any}, so {} need not be {}. {}", chosen[0].0, chosen[0].1, step.witness()?)
    } else {
        format!("{any}, so {side} need not be {other}; for {} it is {actual}.", values(example))
    })
}

fn transformations(step: &FaultyStep, term: &Term) -> Vec<Term> {
    let is_transformation = |part: &Term| {
        part.function().and_then(|symbol| step.theory().function(symbol)).is_some_and(|function| {
            function.is_transformation() && function.symbol.fixity != Fixity::Infix
        })
    };
    term.parts_where(|part| {
        (is_transformation(part) || part.head() == Some(Head::Substitute))
            && part.has_metavariable()
    })
}

fn erased(term: &Term, chosen: &[Term]) -> Term {
    term.rewrite(&mut |part| {
        part.arguments().last().filter(|_| chosen.contains(part)).map(|inner| erased(inner, chosen))
    })
}

/// A transformation that one side loses, if that alone makes it the other.
fn drops_transformation<'s>(step: &'s FaultyStep) -> Option<&'s Term> {
    step.lost.get_or_init(|| lost_transformation(step)).as_ref()
}

fn lost_transformation(step: &FaultyStep) -> Option<Term> {
    let versions = step
        .directions()
        .into_iter()
        .flat_map(|(side, other)| [(step.unfolded(side), other), (side.clone(), other)]);
    versions.into_iter().find_map(|(side, other)| {
        let lost: Vec<Term> = transformations(step, &side)
            .into_iter()
            .filter(|one| !step.unfolded(other).contains(one) && !other.contains(one))
            .collect();
        let keeps_letter = |chosen: &Vec<Term>| {
            chosen.iter().flat_map(Term::variables).all(|letter| other.contains(&letter.into()))
        };
        // `(φ ∧ ψ)*` becoming `φ* ∧ ψ*` is a wrong clause, and `φ ∧ ψ` a lost star.
        subsets(&lost)
            .find(|chosen| keeps_letter(chosen) && step.are_equal(&erased(&side, chosen), other))
            .map(|chosen| chosen[0].clone())
    })
}

pub fn transformation_as_identity(step: &FaultyStep) -> Option<String> {
    let witness = step.witness().filter(|_| allows_equality(step))?;
    let lost = drops_transformation(step)?;
    Some(format!(
        "{lost} is in general not the same as {}, so the one cannot replace the other. {witness}",
        lost.arguments().last()?
    ))
}

/// The smallest formulas at the same place in which two terms differ, if they are all equivalent.
fn equivalent_parts<'t>(
    step: &FaultyStep,
    one: &'t Term,
    other: &'t Term,
) -> Option<Option<(&'t Term, &'t Term)>> {
    if one == other {
        return Some(None);
    }
    let is_formula = |term: &Term| {
        step.theory().sort_of(term) == Sort::Formula || term.as_metavariable().is_some()
    };
    let inside = (one.head().is_some()
        && one.head() == other.head()
        && one.arguments().len() == other.arguments().len())
    .then(|| {
        let pairs = one
            .arguments()
            .iter()
            .zip(other.arguments())
            .map(|(one, other)| equivalent_parts(step, one, other));
        pairs.collect::<Option<Vec<_>>>().map(|pairs| pairs.into_iter().flatten().next())
    });
    inside.flatten().or_else(|| {
        let equivalence = Claim::new(one.clone(), Relation::Equivalent, other.clone());
        (is_formula(one)
            && is_formula(other)
            && step.context.follows(&equivalence, Sources::NONE, &[]))
        .then_some(Some((one, other)))
    })
}

pub fn equivalent_not_identical(step: &FaultyStep) -> Option<String> {
    let witness = step
        .witness()
        .filter(|_| allows_equality(step) && !step.theory().connectives.is_empty())?;
    let Claim { left, right, .. } = step.claim;
    let formula_valued = step
        .theory()
        .functions
        .iter()
        .enumerate()
        .filter(|(_, function)| function.result == Sort::Formula);
    let only_formulas: Sources = formula_valued.map(|(at, _)| Source::Definition(at)).collect();
    let unfolded = step
        .claim
        .map(|side| step.context.normal_form(side, only_formulas).unwrap_or_else(|| side.clone()));
    let after_unfolding = || {
        equivalent_parts(step, &unfolded.left, &unfolded.right)
            .flatten()
            .filter(|_| super::misuse::other_clause(step).is_none())
    };
    let (one, other) = equivalent_parts(step, left, right).flatten().or_else(after_unfolding)?;
    Some(format!(
        "{one} and {other} are equivalent, but they are not the same formula, and here that matters. {witness}"
    ))
}

pub fn metavariable_changed(step: &FaultyStep) -> Option<String> {
    let witness = step.witness()?;
    let mut sorts = VariableSorts::default();
    let hypotheses = step.context.hypotheses();
    hypotheses
        .iter()
        .chain([step.claim])
        .try_for_each(|claim| step.theory().infer_claim(claim, &mut sorts).map(drop))
        .ok()?;
    let mut letters = step.claim.variables();
    hypotheses.iter().flat_map(Claim::sides).for_each(|side| side.add_variables(&mut letters));
    letters.retain(|letter| letter.kind == VariableKind::Meta);
    letters.truncate(6);
    let swaps = letters.iter().flat_map(|wrong| letters.iter().map(move |right| (*wrong, *right)));
    let swaps: Vec<(Variable, Variable)> = swaps
        .filter(|(wrong, right)| wrong != right && sorts.of(*wrong) == sorts.of(*right))
        .collect();
    let mend = |side: &Term, (wrong, right): (Variable, Variable)| {
        let mut count = 0;
        side.walk(&mut |part| count += usize::from(part.as_variable() == Some(wrong)));
        let only = |chosen: usize| {
            let mut seen = 0;
            side.rewrite(&mut |part| {
                (part.as_variable() == Some(wrong) && {
                    seen += 1;
                    seen == chosen
                })
                .then(|| right.into())
            })
        };
        let mut mended: Vec<Term> = (1..=count.min(6)).map(only).collect();
        mended.extend((count > 1).then(|| side.replace(&wrong.into(), &right.into())));
        mended
    };
    let Claim { left, relation, right } = step.claim;
    let candidates = swaps.iter().flat_map(|swap| {
        mend(right, *swap)
            .into_iter()
            .map(|right| (*swap, Claim::new(left.clone(), *relation, right)))
    });
    let on_the_left = swaps.iter().flat_map(|swap| {
        mend(left, *swap)
            .into_iter()
            .map(|left| (*swap, Claim::new(left, *relation, right.clone())))
    });
    // A swap must restore a letter, and not help by making two letters one.
    let fewest = |claim: &Claim| claim.left.variables().len().min(claim.right.variables().len());
    let before = fewest(step.claim);
    let is_restored = |mended: &Claim| fewest(mended) >= before;
    let ((wrong, meant), mended) = candidates.chain(on_the_left).find(|(_, mended)| {
        is_restored(mended) && step.context.follows(mended, Sources::ALL, &[])
    })?;
    Some(format!(
        "{wrong} stands where {meant} belongs: the step holds as {mended}. As written it does not. {witness}"
    ))
}
