//! In a proof of divisibility by 3, `a ≡ b (mod 3)` is read as `3 ∣ a − b`.

use smallvec::smallvec;

use super::item::Item;
use super::sentences::Sentence;
use super::{Chain, Expression};
use crate::exercise::Theorem;
use crate::syntax::Span;
use crate::term::{Bindings, Head, Relation, Term};

pub fn spell_out(sentences: &mut [Sentence], theorem: &Theorem, text: &str) {
    if theorem.claim.relation != Relation::Divides {
        return;
    }
    for sentence in sentences {
        let items = std::mem::take(&mut sentence.items);
        for item in items {
            match item {
                Item::Chain(chain) if !chain.congruences.is_empty() => {
                    let steps = 0..chain.relations.len();
                    let apart = steps.map(|at| statement(&chain, at, theorem, text));
                    sentence.items.extend(apart.map(|one| Item::Chain(Box::new(one))));
                }
                item => sentence.items.push(item),
            }
        }
    }
}

/// The number after the next "mod" on the line of `sign`.
fn modulus(sign: Span, text: &str) -> Option<i64> {
    let (_, rest) = text.get(sign.range().end..)?.lines().next()?.split_once("mod")?;
    let rest = rest.trim_start_matches("ulo").trim_start_matches([' ', '{', '}', '\\', ',', ';']);
    rest.split(|sign: char| !sign.is_ascii_digit()).next()?.parse().ok()
}

/// Step `at` of `chain` by itself. Without a modulus, the theorem's divisor is a guess at it.
fn statement(chain: &Chain, at: usize, theorem: &Theorem, text: &str) -> Chain {
    let (mut left, mut right) = (chain.expressions[at].clone(), chain.expressions[at + 1].clone());
    let (mut relation, span): (Relation, Span) = chain.relations[at];
    let mut takes_remainders = false;
    if chain.congruences.contains(&span)
        && let (Ok(one), Ok(other)) = (&left.term, &right.term)
    {
        let is_dividend = theorem.claim.right.matches(one, &|_| true, &mut Bindings::new());
        // `4^(k+1) + 5 ≡ 3m` says no more than `≡ 0`.
        let is_multiple = other.head() == Some(Head::Multiply)
            && other.arguments().contains(&theorem.claim.left)
            && other.size() == 3;
        let written = modulus(span, text).map(Term::Number);
        let is_zero = *other == Term::Number(0)
            || is_dividend && is_multiple && written.as_ref() == Some(&theorem.claim.left);
        let difference = match is_zero {
            true => one.clone(),
            false => Term::binary(Head::Subtract, one.clone(), other.clone()),
        };
        takes_remainders = !is_zero && !is_dividend;
        let is_guess = written.is_none();
        right = Expression { term: Ok(difference), is_guess, ..right };
        let divisor = written.unwrap_or_else(|| theorem.claim.left.clone());
        left = Expression { term: Ok(divisor), is_guess, ..left };
        relation = Relation::Divides;
    }
    let (expressions, relations) = (vec![left, right], smallvec![(relation, span)]);
    let follows_on = at > 0 || chain.continues;
    Chain { expressions, relations, follows_on, takes_remainders, ..Chain::default() }
}
