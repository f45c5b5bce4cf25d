//! Pieces of sentences that several messages share.

use std::fmt::Display;

use crate::exercise::{Shape, Sort, Theory};
use crate::kernel::{Counterexample, Source, Sources};
use crate::term::{Claim, Head, Relation, Term};

/// "a", "a and b", "a, b and c"
pub fn listed<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.pop() {
        Some(last) if items.is_empty() => last,
        Some(last) => format!("{} and {last}", items.join(", ")),
        None => String::new(),
    }
}

/// "the definition of len and the induction hypothesis"
pub fn name_sources(sources: Sources, theory: &Theory) -> String {
    let functions: Vec<&str> = (sources.iter())
        .filter_map(|source| match source {
            Source::Definition(at) => Some(theory.functions.get(at)?.symbol.name.as_str()),
            _ => None,
        })
        .collect();
    let mut names = Vec::new();
    match functions.len() {
        _ if (Sources::DEFINITIONS - sources).is_empty() => names.push("a definition".to_owned()),
        0 => {}
        1 => names.push(format!("the definition of {}", functions[0])),
        _ => names.push(format!("the definitions of {}", listed(functions))),
    }
    for source in sources.iter() {
        match source {
            Source::Fact(at) if let Some(fact) = theory.facts.get(at) => {
                names.push(if fact.proved_for.is_some() {
                    format!("the theorem of exercise {}", fact.name)
                } else {
                    format!("the given fact {}", fact.claim)
                });
            }
            Source::Hypothesis => names.push("the induction hypothesis".to_owned()),
            Source::OwnLemma if !sources.meets(Sources::FACTS) => {
                names.push("your lemma".to_owned())
            }
            _ => {}
        }
    }
    if names.is_empty() { "a given fact or lemma".to_owned() } else { listed(names) }
}

/// "φ = ¬p and ψ = q, with V(p) = 0". Empty when the claim has no letters.
pub fn values(example: &Counterexample) -> String {
    let named =
        example.values.iter().filter(|(variable, value)| variable.to_string() != value.to_string());
    let named = listed(named.map(|(variable, value)| match value.head() {
        Some(Head::Lambda) => format!("{variable} = ({value})"),
        _ => format!("{variable} = {value}"),
    }));
    let truth_values =
        listed(example.truth_values.iter().map(|(applied, value)| format!("{applied} = {value}")));
    if named.is_empty() || truth_values.is_empty() {
        named + &truth_values
    } else {
        format!("{named}, with {truth_values},")
    }
}

/// "For φ = ¬p this step says that 4 ≤ 3."
pub fn witness(claim: &Claim, example: &Counterexample) -> String {
    let says = Claim::new(example.left.clone(), claim.relation, example.right.clone());
    match (values(example), claim.relation) {
        (values, _) if values.is_empty() && says == *claim => format!("{says} is false."),
        (values, _) if values.is_empty() => format!("Worked out, it says that {says}."),
        (values, Relation::Equivalent) => {
            format!("For {values} it says that {says}, and these have different truth tables.")
        }
        (values, _) => format!("For {values} it says that {says}."),
    }
}

/// "formula", "list", "natural number"
pub fn noun(sort: Sort, theory: &Theory) -> String {
    match sort {
        Sort::Number => "natural number".to_owned(),
        _ => theory.describe(sort).trim_start_matches("a ").to_owned(),
    }
}

/// "atoms", "the atom p", "φ ∧ ψ"
pub fn case_phrase(term: &Term, theory: &Theory) -> String {
    match Shape::of(term) {
        Some(Shape::Atom) if theory.special_atoms.is_empty() => "atoms".to_owned(),
        Some(Shape::Atom) => format!("the atoms other than {}", listed(&theory.special_atoms)),
        Some(Shape::Built(Head::Atom(name))) => format!("the atom {name}"),
        _ => term.to_string(),
    }
}
