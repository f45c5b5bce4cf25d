//! In a proof of divisibility by 3, `a ≡ b (mod 3)` is read as `3 ∣ a − b`.

use super::item::Item;
use super::sentences::Sentence;
use super::{Chain, Expression};
use crate::exercise::Theorem;
use crate::syntax::Span;
use crate::term::{Head, Relation, Term};

pub fn spell_out(sentences: &mut [Sentence], theorem: &Theorem) {
    if theorem.claim.relation != Relation::Divides {
        return;
    }
    for sentence in sentences {
        let items = std::mem::take(&mut sentence.items);
        for item in items {
            match item {
                Item::Chain(chain) if !chain.congruences.is_empty() => {
                    let steps = 0..chain.relations.len();
                    let apart = steps.map(|at| statement(&chain, at, &theorem.claim.left));
                    sentence.items.extend(apart.map(|one| Item::Chain(Box::new(one))));
                }
                item => sentence.items.push(item),
            }
        }
    }
}

/// Step `at` of `chain` by itself. The modulus is not read, so a congruence is a guess.
fn statement(chain: &Chain, at: usize, modulus: &Term) -> Chain {
    let (mut left, mut right) = (chain.expressions[at].clone(), chain.expressions[at + 1].clone());
    let (mut relation, span): (Relation, Span) = chain.relations[at];
    if chain.congruences.contains(&span)
        && let (Ok(one), Ok(other)) = (&left.term, &right.term)
    {
        let difference = match other {
            Term::Number(0) => one.clone(),
            _ => Term::binary(Head::Subtract, one.clone(), other.clone()),
        };
        right = Expression { term: Ok(difference), is_guess: true, ..right };
        left = Expression { term: Ok(modulus.clone()), is_guess: true, ..left };
        relation = Relation::Divides;
    }
    Chain { expressions: vec![left, right], relations: vec![(relation, span)], ..Chain::default() }
}
