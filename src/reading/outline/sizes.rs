//! An induction on the size of a formula, list or tree, in place of one on its structure.

use crate::exercise::{Meaning, Sort, Theorem};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::reading::{Assumed, Chain};
use crate::term::{Claim, Head, Relation, Term};

/// A usual letter for a size, which the theorem has no use for.
pub fn is_size_letter(term: &Term, theorem: &Theorem) -> bool {
    term.as_variable().is_some_and(|letter| {
        matches!(letter.name.as_str(), "n" | "m" | "k" | "h" | "d" | "N")
            && theorem.sort != Sort::Number
            && !theorem.claim.variables().contains(&letter)
    })
}

/// `len(φ) ≤ n`, `len(χ) = n + 1` or `len(ψ) < len(χ)`
pub fn is_size_condition(claim: &Claim, theorem: &Theorem) -> bool {
    let Claim { left, relation, right } = claim;
    let is_measure = |term: &Term| {
        term.function().is_some()
            && matches!(term.arguments(), [one] if one.as_variable().is_some())
    };
    is_measure(left)
        && match (right.head(), right.arguments()) {
            (Some(Head::Add), [size, Term::Number(1)]) => is_size_letter(size, theorem),
            (None, _) => is_size_letter(right, theorem),
            (head, _) => *relation == Relation::Less && is_measure(right) && left.head() == head,
        }
}

/// Whether the sentence says that something holds, and not only how large things are.
pub fn says_more(sentence: &Sentence, theorem: &Theorem) -> bool {
    sentence.meanings.has_any(&[Meaning::Holds, Meaning::Statement])
        || sentence.said().any(|said| matches!(said.phrase, Phrase::Property(_)))
        || (sentence.chains().filter_map(Chain::statement))
            .any(|claim| !is_size_condition(&claim, theorem))
}

/// What the sentence assumes the theorem for, if it says so by a size.
pub fn assumed(sentence: &Sentence, theorem: &Theorem) -> Option<Assumed> {
    let mut statements = sentence.chains().filter_map(Chain::statement);
    match statements.find(|claim| is_size_condition(claim, theorem)) {
        Some(Claim { left, relation: Relation::Less | Relation::AtMost, .. }) => {
            left.function().map(Assumed::ForSmaller)
        }
        Some(Claim { relation: Relation::Equal, .. }) => Some(Assumed::ForOneSize),
        Some(_) => Some(Assumed::Unclear),
        None => names_one_size(sentence, theorem).then_some(Assumed::ForOneSize),
    }
}

/// "For all lists of length n"
fn names_one_size(sentence: &Sentence, theorem: &Theorem) -> bool {
    let is_noun = |item: &Item| {
        item.is_unknown_word()
            || item.meanings().has(Meaning::Binary)
            || matches!(item.phrase(), Some(Phrase::Function(_)))
    };
    let names_size = |scope: &[Item], at: usize| match scope[at].term() {
        // "Of size n" or "with n connectives", unlike "all xs and n".
        Some(term) if is_size_letter(term, theorem) => {
            is_noun(&scope[at - 1]) || scope.get(at + 1).is_some_and(is_noun)
        }
        // Where `length` is a function, "length n" is read as its application.
        Some(term) => matches!(term.arguments(), [only] if is_size_letter(only, theorem)),
        None => false,
    };
    let mut scopes = sentence.items.split(|item| item.meanings().has(Meaning::All)).skip(1);
    !sentence.meanings.has_any(&[Meaning::Parts, Meaning::Less, Meaning::AtMost])
        && scopes.any(|scope| (2..scope.len().min(8)).any(|at| names_size(scope, at)))
}
