//! Statements that are no claims: the copied question, examples, and what is denied.

use super::item::Item;
use super::said::Phrase;
use super::sentences::Sentence;
use super::subjects::is_flat;
use super::{Aside, Chain};
use crate::exercise::{Meaning, Shape, Theorem};
use crate::term::{Relation, Symbol, Term};

/// Takes out what is denied or given as an example, and marks what may be denied.
pub fn remove_denied(sentences: &mut [Sentence], passed_over: &mut Vec<Aside>) {
    for at in 0..sentences.len() {
        // "No wait, that is wrong" takes back the sentence before.
        let is_taken_back = sentences
            .get(at + 1)
            .is_some_and(|next| next.meanings.has(Meaning::Denial) && !next.has_chain());
        for item in sentences[at].items.iter_mut().filter(|_| is_taken_back) {
            if let Item::Chain(chain) = item {
                chain.doubt();
            }
        }
        remove_denied_in(&mut sentences[at], passed_over);
    }
}

fn remove_denied_in(sentence: &mut Sentence, passed_over: &mut Vec<Aside>) {
    if !sentence.meanings.has_any(&[Meaning::Denial, Meaning::Not, Meaning::Example]) {
        return;
    }
    // "If f x is false" denies a condition, and no statement.
    let denies =
        |pair: &[Item]| pair[1].meanings().has(Meaning::Denial) && pair[0].term().is_none();
    let has_denial = sentence.items.windows(2).any(denies)
        || sentence.items.first().is_some_and(|first| first.meanings().has(Meaning::Denial));
    let ends_clause = |item: &Item| {
        item.chain().is_some()
            || matches!(
                item.phrase(),
                Some(Phrase::Comma | Phrase::Colon | Phrase::Close | Phrase::Open(_))
            )
            || item.meanings().has_any(&[Meaning::Then, Meaning::Because])
    };
    let mut reasons = Vec::new();
    for at in 0..sentence.items.len() {
        let (before, rest) = sentence.items.split_at_mut(at);
        let Some((Item::Chain(chain), after)) = rest.split_first_mut() else {
            reasons.push(None);
            continue;
        };
        // German puts a comma before "dass".
        let is_open = |(distance, item): &(usize, &Item)| {
            !ends_clause(item) || *distance == 1 && item.phrase() == Some(&Phrase::Comma)
        };
        let clause_before =
            || before.iter().rev().enumerate().take_while(is_open).map(|(_, item)| item);
        let mut clause =
            clause_before().chain(after.iter().take(4).take_while(|item| !ends_clause(item)));
        let is_concrete = !chain.terms().any(|term| term.has_metavariable())
            && chain.terms().any(|term| {
                term.any(&mut |part| part.is_constructed() && !part.arguments().is_empty())
            });
        reasons.push(if has_denial && clause.any(|item| item.meanings().has(Meaning::Denial)) {
            Some("it is denied")
        } else {
            (is_concrete && before.iter().any(|item| item.meanings().has(Meaning::Example)))
                .then_some("it is an example")
        });
        if has_denial || clause_before().take(3).any(|item| item.meanings().has(Meaning::Not)) {
            chain.doubt();
        }
    }
    let mut reasons = reasons.into_iter();
    sentence.items.retain(|item| match reasons.next().flatten() {
        Some(reason) => {
            passed_over.push(Aside::new(item.span(), reason));
            false
        }
        None => true,
    });
}

/// Takes out the sentences that repeat the teacher's own `wording` of the exercise.
pub fn remove_wording(
    sentences: &mut Vec<Sentence>,
    wording: &str,
    text: &str,
    passed_over: &mut Vec<Aside>,
) {
    /// A shorter sentence could be in the wording by chance.
    const LEAST_LETTERS: usize = 20;
    if wording.is_empty() {
        return;
    }
    let letters =
        |text: &str| text.chars().filter(|letter| letter.is_alphanumeric()).collect::<String>();
    let wording = letters(wording);
    let is_copied = |sentence: &mut Sentence| {
        let own = letters(text.get(sentence.span().range()).unwrap_or_default());
        own.len() >= LEAST_LETTERS.min(wording.len()) && wording.contains(&own)
    };
    passed_over.extend(
        sentences
            .extract_if(.., is_copied)
            .map(|sentence| Aside::new(sentence.span(), "it is copied from the question")),
    );
}

/// The function and the case, if `chain` has the form of a clause.
pub fn as_clause(chain: &Chain) -> Option<(Symbol, Shape)> {
    let claim =
        chain.statement().filter(|claim| claim.relation == Relation::Equal && !chain.continues)?;
    let is_pattern = |term: &Term| {
        is_flat(term) || matches!(Shape::of(term), Some(Shape::Number(_) | Shape::Successor))
    };
    let all_plain = claim
        .left
        .arguments()
        .iter()
        .all(|argument| is_pattern(argument) || argument.as_variable().is_some());
    Some((
        claim.left.function().filter(|_| all_plain)?,
        claim.left.arguments().iter().find_map(Shape::of)?,
    ))
}

/// Takes out the question, with its definitions, where it is copied above the proof.
pub fn remove_question(
    sentences: &mut [Sentence],
    theorem: &Theorem,
    passed_over: &mut Vec<Aside>,
) {
    let starts_proof = |sentence: &Sentence| {
        let is_label = sentence.items.iter().take(2).any(|item| {
            item.meanings().has_any(&[
                Meaning::Base,
                Meaning::Hypothesis,
                Meaning::Step,
                Meaning::Case,
            ])
        });
        is_label || sentence.chains().any(|chain| chain.relations.len() > 1)
    };
    let preamble = sentences.iter().position(starts_proof).unwrap_or(sentences.len());
    let states_theorem = |sentence: &Sentence| {
        sentence.items.iter().enumerate().any(|(at, item)| item.announces_goal(at))
            && !sentence.meanings.has(Meaning::Assume)
            && sentence
                .chains()
                .filter_map(|chain| theorem.instance(&chain.statement()?))
                .any(|subject| subject.is_general())
    };
    let question = sentences[..preamble].iter().position(states_theorem).unwrap_or(0);
    let chains: Vec<&Chain> = sentences[..preamble].iter().flat_map(Sentence::chains).collect();
    let clauses: Vec<_> = (chains.iter())
        .map(|chain| {
            as_clause(chain).filter(|_| {
                chain.statement().is_some_and(|claim| theorem.instance(&claim).is_none())
            })
        })
        .collect();
    // One clause is a step of the proof; several cases of one function in a row are its definition.
    let mut copied = Vec::new();
    let mut start = 0;
    let is_next_case = |one: &Option<(Symbol, Shape)>, next: &Option<(Symbol, Shape)>| {
        one.zip(*next).is_some_and(|(one, next)| one.0 == next.0 && one.1 != next.1)
    };
    for run in clauses.chunk_by(is_next_case) {
        if run.len() >= 2 {
            copied.extend(chains[start..start + run.len()].iter().map(|chain| chain.span()));
        }
        start += run.len();
    }
    for (at, sentence) in sentences[..preamble].iter_mut().enumerate() {
        let is_copied = |item: &Item| {
            item.chain().is_some_and(|chain| at < question || copied.contains(&chain.span()))
        };
        if at < question || sentence.items.iter().any(is_copied) {
            passed_over.extend(sentence.items.iter().filter(|item| is_copied(item)).map(|item| {
                Aside::new(item.span(), "it is copied from the question or the definitions")
            }));
            sentence.items.retain(|item| item.chain().is_some() && !is_copied(item));
            sentence.meanings = Default::default();
        }
    }
}
