//! Finishes a case: each letter that stands for something is replaced by it.

use super::drafts::Draft;
use crate::exercise::{Sort, Theorem};
use crate::reading::allowance::Allowance;
use crate::reading::worded::{SIDES, is_side};
use crate::reading::{Case, Chain};
use crate::term::{Bindings, Claim, Head, Relation, Term, Variable, VariableKind};

fn terms(case: &Case) -> impl Iterator<Item = &Term> {
    case.chains.iter().flat_map(Chain::terms)
}

pub fn case(
    draft: Draft,
    theorem: &Theorem,
    hypothesis_letters: &[Variable],
    allowance: &Allowance,
) -> Case {
    let is_base = draft.is_base();
    let Draft { mut case, alias, mut atoms, .. } = draft;
    let has_sides = terms(&case).any(|term| term.as_variable().is_some_and(is_side));
    let others = theorem.other_variables();
    let is_letter = |letter: &Variable| {
        letter.kind == VariableKind::Meta && !is_side(*letter) && !others.contains(letter)
    };
    // Under "base case" any letter is an atom, and a number is the first one.
    if is_base && case.term.is_none() && !case.chains.is_empty() {
        let first = terms(&case).flat_map(Term::variables).find(is_letter);
        atoms.extend(first.filter(|_| theorem.sort == Sort::Formula));
        case.term = match theorem.sort {
            Sort::Formula => Some(atoms.first().map_or(Variable::atom("p"), |atom| *atom).into()),
            Sort::Number => Some(Term::Number(theorem.from)),
            _ => None,
        };
    }
    // The theorem's own letter stands for the case's term, unless the hypothesis has claimed it.
    let is_free = theorem.sort != Sort::Number
        && (is_base || !hypothesis_letters.contains(&theorem.variable));
    let is_written = |letter: &Variable| {
        is_letter(letter) && terms(&case).any(|term| term.contains(&(*letter).into()))
    };
    let alias = alias
        .or(is_free.then_some(theorem.variable))
        .filter(|alias| is_written(alias) || atoms.contains(alias));
    let mut meanings: Bindings =
        atoms.iter().map(|atom| (*atom, atom.as_kind(VariableKind::Atom).into())).collect();
    if let Some(term) = case.term.take() {
        let term = if alias.is_some() || has_sides { shared_term(&case, term) } else { term }
            .substitute(&meanings);
        if let Some(alias) = alias.filter(|alias| !term.contains(&(*alias).into())) {
            meanings.insert(0, (alias, term.clone()));
        }
        case.others.sort();
        case.others.dedup_by_key(|(variable, _)| *variable);
        if has_sides {
            let Claim { left, right, .. } = theorem.at_with(&term, &case.others);
            meanings.extend(SIDES.into_iter().zip([left, right]));
        }
        case.term = Some(term);
    }
    if !meanings.is_empty() {
        case.chains.iter_mut().for_each(|chain| substitute(chain, &meanings, allowance));
        case.chains.retain(|chain| !chain.relations.is_empty());
    }
    case
}

/// "If χ = α ∧ β or χ = α ∨ β", with work that names neither, is about `α □ β`.
fn shared_term(case: &Case, term: Term) -> Term {
    let is_shared = case.named.len() > 1
        && term.arguments().len() == 2
        && !terms(case).any(|written| written.contains(&term));
    if is_shared { Term::new(Head::Generic, term.arguments().iter().cloned()) } else { term }
}

fn substitute(chain: &mut Chain, meanings: &Bindings, allowance: &Allowance) {
    let starts_with_side = chain.terms().next().and_then(Term::as_variable).is_some_and(is_side);
    chain.map_terms(&|term| allowance.substitute(term, meanings));
    // "LHS = len(φ*)" only names the side.
    if starts_with_side
        && chain
            .step(0)
            .is_some_and(|first| first.relation == Relation::Equal && first.left == first.right)
    {
        chain.drop_first_step();
    }
}
