//! Hints for a definition, clause by clause.

use super::{Guidance, Hint, Insertion, NextLine, State, Subproof};
use crate::check::wording::{case_phrase, listed};
use crate::check::{Assessment, Part};
use crate::exercise::{Function, Shape, Theory};
use crate::term::{Claim, Head, Symbol, Term};

/// `assessment` has a share for each case of the function's type, in order.
pub fn of_definition(theory: &Theory, symbol: Symbol, assessment: Option<&Assessment>) -> Guidance {
    let Some(key) = theory.function(symbol) else { return Guidance::default() };
    let sort = key.parameters[key.recursion_parameter()];
    let subproof = |(share, case): (usize, &Term)| {
        let state = assessment.map_or(State::NotBegun, |found| State::of(found, share));
        let parts = theory.parts(case, sort);
        Subproof {
            part: if parts.is_empty() { Part::Base } else { Part::Induction },
            name: format!("clause for {}", case_phrase(case, theory)),
            state,
            span: None,
            hint: (state != State::Finished).then(|| hint(theory, key, case, &parts)),
        }
    };
    let subproofs = theory.cases(sort, 0, &[]).iter().enumerate().map(subproof).collect();
    Guidance { steps: Vec::new(), subproofs }
}

fn hint(theory: &Theory, key: &Function, case: &Term, parts: &[&Term]) -> Hint {
    let name = &key.symbol.name;
    let advice = match parts {
        [] => format!("Say outright what {name} gives here: there are no parts to build on."),
        _ => format!(
            "Suppose that you know what {name} gives for {}. Say how to get the value for {case} \
             from that.",
            listed(parts)
        ),
    };
    let clauses: Vec<String> = clauses_for(key, case).map(|clause| clause.to_string()).collect();
    let next = (!clauses.is_empty()).then(|| NextLine {
        text: format!("For {}:\n{}", case_phrase(case, theory), clauses.join("\n")),
        place: Insertion::AtEnd,
    });
    Hint { goal: format!("Define {name} for {}.", case_phrase(case, theory)), advice, next }
}

/// The key's clauses about `case`, or else its first that fits any term.
fn clauses_for(key: &Function, case: &Term) -> impl Iterator<Item = Claim> {
    let at = key.recursion_parameter();
    let pattern = move |left: &Term| left.arguments()[at].clone();
    let own =
        key.clauses.iter().filter(move |one| Shape::of(&pattern(&one.left)) == Shape::of(case));
    let general = key.clauses.iter().filter(move |one| {
        let is_special = matches!(case.head(), Some(Head::Atom(_)));
        pattern(&one.left).as_variable().is_some() && (is_special || !pattern(&one.left).is_atom())
    });
    let general = general.take(usize::from(own.clone().next().is_none()));
    own.chain(general).map(|clause| Claim::equation(clause.left.clone(), clause.body.clone()))
}
