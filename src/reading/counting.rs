//! An induction on numbers may go from `n − 1` to `n`. It is read as going from `n` to `n + 1`.

use super::item::Item;
use super::said::Phrase;
use super::sentences::Sentence;
use super::{Chain, Proof};
use crate::exercise::{Meaning, Sort, Theorem};
use crate::term::{Bindings, Head, Relation, Term, bound};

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

/// The `n − 1` in the work after a hypothesis "for all m < n", which `sentences` start with.
fn below_bound(sentences: &[Sentence]) -> Option<Term> {
    let assumption = sentences.iter().take(2).find(|one| one.meanings.has(Meaning::All))?;
    let mut limits = assumption.chains().filter_map(|chain| chain.step(chain.relations.len() - 1));
    if let Some(limit) = limits.find(|one| {
        one.relation == Relation::AtMost && one.left.size() == 1 && is_predecessor(&one.right)
    }) {
        return Some(limit.right);
    }
    let letter = assumption.items.windows(2).find_map(|pair| match pair[1].chain() {
        Some(chain) => strict_bound(chain),
        None => pair[1].term().filter(|_| pair[0].meanings().has(Meaning::Less)),
    })?;
    let before = Term::binary(Head::Subtract, letter.clone(), Term::Number(1));
    let mut terms = sentences.iter().flat_map(Sentence::chains).flat_map(Chain::terms);
    (is_predecessor(&before) && terms.any(|term| term.contains(&before))).then_some(before)
}

/// The n of `m < n` or `1 ≤ m < n`
fn strict_bound(chain: &Chain) -> Option<&Term> {
    let is_range = matches!(chain.relations.last(), Some((Relation::Less, _)))
        && chain.terms().all(|term| term.size() == 1);
    chain.terms().last().filter(|_| is_range)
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
            .or_else(|| below_bound(&sentences[first..]))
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
    // "Let n ≥ 2" may be a sentence of its own.
    let introduces = |sentence: &Sentence| {
        let is_floor = |chain: &Chain| {
            chain.terms().next() == Some(letter)
                && matches!(chain.relations[..], [(Relation::AtLeast | Relation::Greater, _)])
        };
        sentence.meanings.has(Meaning::Let)
            && sentence.has_chain()
            && sentence.chains().all(is_floor)
    };
    let first = first - usize::from(sentences[..first].last().is_some_and(introduces));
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
            Item::Chain(chain) if strict_bound(chain) == Some(letter) => {
                let last = chain.relations.len() - 1;
                match &mut chain.expressions[last].term {
                    Ok(Term::Number(floor)) => *floor = floor.saturating_sub(1),
                    _ => chain.relations[last].0 = Relation::AtMost,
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
