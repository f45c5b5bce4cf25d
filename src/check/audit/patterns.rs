//! Small instances of a term, and what the left sides of clauses have in common.

use crate::exercise::{Shape, Sort, Theory, VariableSorts};
use crate::term::{Bindings, Head, Term, Variable};

/// Instances of one term that are tried.
const MAX_INSTANCES: usize = 150;

/// `term`, and then ever larger instances of it, each with one more of its letters taken apart.
/// Numbers are tried from `from`.
pub fn instances(theory: &Theory, term: &Term, from: i64) -> Vec<Term> {
    let mut found = vec![term.clone()];
    let mut next = 0;
    while let Some(term) = found.get(next).cloned().filter(|_| found.len() < MAX_INSTANCES) {
        let mut sorts = VariableSorts::default();
        let letters =
            theory.infer(&term, Sort::Any, &mut sorts).map_or(Vec::new(), |_| term.variables());
        for letter in letters.iter().filter(|letter| !Term::from(**letter).is_atom()) {
            let cases = match sorts.of(*letter) {
                Sort::Number => (from..from + 5).map(Term::Number).collect(),
                sort => {
                    let taken: Vec<Variable> =
                        letters.iter().copied().filter(|one| one != letter).collect();
                    theory.cases(sort, from, &taken)
                }
            };
            let new = cases.into_iter().map(|case| term.substitute(&[(*letter, case)]));
            let new: Vec<Term> = new.filter(|instance| !found.contains(instance)).collect();
            found.extend(new);
        }
        next += 1;
    }
    found
}

/// Whether some value fits `pattern` and is an instance of `term`, whose unknown parts fit
/// anything.
fn may_fit(pattern: &Term, term: &Term) -> bool {
    let is_any_atom = |term: &Term| term.is_atom() && term.as_variable().is_some();
    match (pattern, term) {
        _ if Shape::of(pattern).is_none() && least(pattern).is_none() => true,
        (Term::Number(one), Term::Number(other)) => one == other,
        (Term::Number(number), open) | (open, Term::Number(number)) => {
            least(open).is_none_or(|least| *number >= least)
        }
        _ if least(pattern).is_some() || Shape::of(term).is_none() => true,
        _ if is_any_atom(pattern) => term.is_atom(),
        _ => {
            pattern.head() == term.head()
                && pattern.arguments().iter().zip(term.arguments()).all(|(a, b)| may_fit(a, b))
        }
    }
}

pub fn arguments_may_fit(left: &Term, applied: &Term) -> bool {
    left.arguments().iter().zip(applied.arguments()).all(|(pattern, term)| may_fit(pattern, term))
}

/// The least number that the pattern `n + c` fits.
pub fn least(pattern: &Term) -> Option<i64> {
    match (pattern.head(), pattern.arguments()) {
        (Some(Head::Add), [Term::Variable(_), Term::Number(step)]) => Some(*step),
        _ => None,
    }
}

/// Whether `general` fits all that `special` does.
pub fn covers(general: &Term, special: &Term) -> bool {
    general.matches(special, &|_: Variable| true, &mut Bindings::new())
}
