//! Finds a lemma of the student's own, and the sentences that prove it.

use super::allowance::Allowance;
use super::outline::outline;
use super::sentences::Sentence;
use super::{Aside, Chain, Lemma};
use crate::exercise::{Meaning, Theorem, Theory, VariableSorts};
use crate::term::{Claim, Term};

const MAX_LEMMAS: usize = 8;

/// Takes each lemma with its proof out of `sentences`.
pub fn extract(
    sentences: &mut Vec<Sentence>,
    main: &Theorem,
    theory: &Theory,
    passed_over: &mut Vec<Aside>,
    allowance: &Allowance,
) -> Vec<Lemma> {
    let mut lemmas = Vec::new();
    let mut from = 0;
    while let Some(label) = (from..sentences.len())
        .find(|at| is_label(&sentences[*at]))
        .filter(|_| lemmas.len() < MAX_LEMMAS)
    {
        from = label + 1;
        let stated = (label..sentences.len())
            .take(3)
            .find_map(|at| Some((at, sentences[at].chains().next()?)));
        let Some((start, statement)) = stated else { continue };
        let (span, Some(claim)) = (statement.span(), statement.statement()) else { continue };
        let is_known =
            main.instance(&claim).is_some() || theory.facts.iter().any(|fact| fact.claim == claim);
        let rest = &sentences[start + 1..];
        let Some(theorem) = as_theorem(claim, rest, theory).filter(|_| !is_known) else { continue };
        let end = start + 1 + length_of_proof(rest, &theorem, main, theory);
        let own: Vec<Sentence> = sentences.drain(label..end).skip(start + 1 - label).collect();
        let proof = outline(own, &theorem, theory, passed_over, allowance);
        lemmas.push(Lemma { span, proof, theorem });
        from = label;
    }
    lemmas
}

fn is_label(sentence: &Sentence) -> bool {
    let mut before_work = sentence
        .items
        .iter()
        .take_while(|item| item.chain().is_none() && !item.meanings().has(Meaning::Because));
    sentence.meanings.has(Meaning::Lemma)
        && before_work.any(|item| item.meanings().has(Meaning::Lemma))
}

fn is_about(chain: &Chain, theorem: &Theorem, theory: &Theory) -> bool {
    theorem.subject(chain, theory).is_some_and(|subject| subject.is_sure && !subject.is_general())
}

/// The induction is on the variable that the work below takes apart.
fn as_theorem(claim: Claim, below: &[Sentence], theory: &Theory) -> Option<Theorem> {
    let mut sorts = VariableSorts::default();
    theory.infer_claim(&claim, &mut sorts).ok()?;
    let variables = claim.variables().into_iter().filter(|variable| {
        sorts.of(*variable).is_inductive() && Term::from(*variable).as_metavariable().is_some()
    });
    let candidates = variables.map(|variable| Theorem {
        claim: claim.clone(),
        variable,
        sort: sorts.of(variable),
        from: 0,
    });
    candidates.rev().max_by_key(|theorem| {
        below
            .iter()
            .flat_map(Sentence::chains)
            .take(12)
            .filter(|chain| is_about(chain, theorem, theory))
            .count()
    })
}

/// The proof ends with its last mathematics before the main theorem, or another lemma, is taken up.
fn length_of_proof(below: &[Sentence], lemma: &Theorem, main: &Theorem, theory: &Theory) -> usize {
    let is_main = |chain: &Chain| {
        let starts_main = chain.terms().next().is_some_and(|first| {
            main.claim.left.matches(first, &|_| true, &mut Default::default())
        });
        chain.statement().is_some_and(|claim| main.instance(&claim).is_some())
            || is_about(chain, main, theory)
                && (!is_about(chain, lemma, theory)
                    || starts_main && main.claim.left.size() > lemma.claim.left.size())
    };
    let is_next_lemma = |sentence: &Sentence| {
        is_label(sentence)
            && sentence.items.iter().take(2).any(|item| item.meanings().has(Meaning::Lemma))
    };
    match below
        .iter()
        .position(|sentence| is_next_lemma(sentence) || sentence.chains().any(is_main))
    {
        Some(next) => {
            let is_work = |sentence: &Sentence| {
                sentence.chains().any(|chain| chain.terms().any(|term| term.has_function()))
            };
            below[..next].iter().rposition(is_work).map_or(0, |last| last + 1)
        }
        None => below.len(),
    }
}
