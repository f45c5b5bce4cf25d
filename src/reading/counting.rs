//! An induction on numbers may go from `n − 1` to `n`. It is read as going from `n` to `n + 1`.

use super::Proof;
use super::item::Item;
use super::said::Phrase;
use super::sentences::Sentence;
use crate::exercise::{Meaning, Sort, Theorem};
use crate::term::{Bindings, Head, Term, bound};

fn is_predecessor(term: &Term) -> bool {
    term.head() == Some(Head::Subtract)
        && matches!(term.arguments(), [Term::Variable(_), Term::Number(1)])
}

/// The `n − 1` that `item` states the hypothesis for.
fn predecessor(item: &Item, theorem: &Theorem) -> Option<Term> {
    let in_chain = || {
        let mut bindings = Bindings::new();
        let fits = item.chain()?.terms().any(|term| {
            theorem.claim.sides().iter().any(|side| {
                bindings.clear();
                side.size() > 1
                    && side.matches(term, &|_| true, &mut bindings)
                    && !bindings.is_empty()
            })
        });
        bound(&bindings, theorem.variable).filter(|_| fits).cloned()
    };
    match item.phrase() {
        Some(Phrase::Term(term) | Phrase::Property(term)) => Some(term.clone()),
        _ => in_chain(),
    }
    .filter(is_predecessor)
}

impl Proof {
    /// `term` as the student would write it, who may go from `n − 1` to `n`.
    pub fn as_written(&self, term: &Term) -> Term {
        let Some(letter) = &self.shifted else { return term.clone() };
        let beside = |head| Term::binary(head, letter.clone(), Term::Number(1));
        term.rewrite(&mut |part| {
            let back = (*part == beside(Head::Add)).then(|| letter.clone());
            back.or_else(|| (part == letter).then(|| beside(Head::Subtract)))
        })
    }
}

/// Returns the letter that it has shifted, if any.
pub fn shift_to_successor(sentences: &mut [Sentence], theorem: &Theorem) -> Option<Term> {
    let assumes = |sentence: &Sentence| {
        theorem.sort == Sort::Number
            && (sentence.meanings.has_any(&[Meaning::Assume, Meaning::Hypothesis])
                || sentence.items.len() == 1 && predecessor(&sentence.items[0], theorem).is_some())
    };
    let first = sentences.iter().position(assumes);
    let found = first.and_then(|first| {
        sentences[first..]
            .iter()
            .take(2)
            .flat_map(|sentence| &sentence.items)
            .take_while(|item| !item.meanings().has(Meaning::Then))
            .find_map(|item| predecessor(item, theorem))
    });
    let (first, before) = first.zip(found)?;
    let letter = &before.arguments()[0];
    let next = Term::binary(Head::Add, letter.clone(), Term::Number(1));
    let shift = |term: &Term| {
        term.rewrite(&mut |part| {
            (*part == before)
                .then(|| letter.clone())
                .or_else(|| (part == letter).then(|| next.clone()))
        })
    };
    for item in sentences[first..].iter_mut().flat_map(|sentence| &mut sentence.items) {
        match item {
            // "n ≥ 2" only says where the step starts.
            Item::Chain(chain)
                if chain.terms().next() == Some(letter) && chain.relations.len() == 1 =>
            {
                if let Ok(Term::Number(bound)) = &mut chain.expressions[1].term {
                    *bound = bound.saturating_sub(1);
                }
            }
            Item::Chain(chain) => chain.map_terms(&shift),
            Item::Said(said) => {
                if let Phrase::Term(term) | Phrase::Property(term) = &mut said.phrase {
                    *term = shift(term);
                }
            }
        }
    }
    Some(letter.clone())
}
