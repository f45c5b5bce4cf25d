//! Finds the induction hypothesis, as a formula or in words.

use super::moods::Mood;
use super::scope::{
    is_for_parts, is_indexed, is_narrowed, is_qualified, is_range, listed_compound, quantified,
};
use super::sizes;
use crate::exercise::{Meaning, Sort, Theorem};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::reading::{Assumed, Hypothesis};
use crate::syntax::Span;
use crate::term::{Claim, Relation, Term, Variable};

/// The hypothesis that `claim`, in `sentence`, states.
pub fn stated(
    theorem: &Theorem,
    (claim, span): (Claim, Span),
    sentence: &Sentence,
    in_passing: bool,
) -> Vec<Hypothesis> {
    let quantified = quantified(sentence);
    let hypothesis = |assumed, for_all| Hypothesis { span, assumed, for_all, in_passing };
    let range = if let Some(by_size) = sizes::assumed(sentence, theorem) {
        by_size
    } else if is_indexed(&claim) || sentence.meanings.has(Meaning::All) && is_for_parts(sentence) {
        Assumed::ForParts
    } else if quantified.contains(&None)
        && (is_narrowed(sentence) || !theorem.other_variables().is_empty())
    {
        // "For all lists" may be said of either list.
        return vec![Hypothesis::unclear(span)];
    } else {
        let named =
            |letter: Option<Variable>| letter.map_or_else(|| claim.variables(), |one| vec![one]);
        let for_all = quantified.into_iter().flat_map(named).collect();
        return vec![hypothesis(Assumed::Claim(claim), for_all)];
    };
    vec![hypothesis(Assumed::Claim(claim), Vec::new()), hypothesis(range, Vec::new())]
}

pub struct Surroundings<'s> {
    pub theorem: &'s Theorem,
    /// The sentence stands under the label of the hypothesis.
    pub is_labelled: bool,
    pub is_before_work: bool,
    /// It has stated the hypothesis as a formula.
    pub has_formula: bool,
    /// The letters introduced last, which "them" refers to.
    pub introduced: &'s [Variable],
    /// The name of the set of terms for which the theorem holds.
    pub good_set: Option<Variable>,
    pub alias: Option<Variable>,
}

/// The hypotheses that `sentence` states in words.
pub fn in_words(sentence: &Sentence, moods: &[Mood], around: &Surroundings) -> Vec<Hypothesis> {
    // "We know that it holds for φ", unlike "so it holds for every φ", says what is assumed.
    let concludes = sentence.meanings.has_any(&[
        Meaning::Then,
        Meaning::All,
        Meaning::Goal,
        Meaning::ByInduction,
        Meaning::Atom,
    ]) || around.is_before_work;
    let is_known = sentence.meanings.has(Meaning::Statement) && !concludes;
    let cites = (sentence.meanings.has(Meaning::Hypothesis) || is_known)
        && sentence.meanings.has(Meaning::Holds)
        && !sentence.has_chain();
    let granted = || {
        sentence
            .items
            .iter()
            .zip(moods)
            .filter(|(_, mood)| mood.takes_for_granted() || cites && **mood != Mood::Aiming)
    };
    let names_good_set = |item: &Item| {
        around.good_set.is_some() && item.term().and_then(Term::as_variable) == around.good_set
    };
    let says_it_holds = granted().position(|(item, mood)| {
        let meanings = item.meanings();
        meanings.has(Meaning::Holds)
            || *mood == Mood::Assuming
                && meanings.has_any(&[Meaning::Statement, Meaning::Hypothesis])
                && (!meanings.has(Meaning::Hypothesis) || sentence.meanings.has(Meaning::Assume))
            || *mood == Mood::Introducing
                && meanings.has(Meaning::Hypothesis)
                && !sentence.has_chain()
                && !sentence.meanings.has(Meaning::Because)
            || matches!(item.phrase(), Some(Phrase::Property(_)))
            || names_good_set(item)
    });
    let lists_members = sentence.said().any(|said| matches!(said.phrase, Phrase::Member));
    let may_state = match around.has_formula {
        true => lists_members || sentence.meanings.has(Meaning::Analogous),
        false => says_it_holds.is_some() || around.is_labelled || moods.contains(&Mood::Assuming),
    };
    if !may_state {
        return Vec::new();
    }
    let term_of = |item: &Item| match item.phrase() {
        Some(Phrase::Property(term)) => Some(term.clone()),
        _ => item.term().filter(|_| !names_good_set(item)).cloned().or_else(|| {
            // "For n = k", or "for some k ≥ 5"
            let Claim { left, relation, right } = item.chain()?.step(0)?;
            match relation {
                Relation::AtLeast | Relation::Greater => {
                    Some(left).filter(|_| item.chain().is_some_and(is_range))
                }
                _ => Some(right).filter(|_| left == around.theorem.variable.into()),
            }
        }),
    };
    let others = around.theorem.other_variables();
    let is_letter = |term: &Term| {
        term.as_variable()
            .is_some_and(|letter| Some(letter) != around.alias && !others.contains(&letter))
    };
    let has_property =
        granted().any(|(item, _)| matches!(item.phrase(), Some(Phrase::Property(_))));
    // Where a property or a formula says for what, other letters are only being introduced.
    let skipped = match granted()
        .map(|(item, _)| item)
        .enumerate()
        .filter(|(_, item)| item.chain().is_some())
        .last()
    {
        Some((last, _)) if around.has_formula => last,
        _ => says_it_holds
            .filter(|at| {
                granted().skip(*at).any(|(item, _)| term_of(item).as_ref().is_some_and(is_letter))
            })
            .unwrap_or(0),
    };
    let named = granted()
        .skip(skipped)
        .map(|(item, _)| item)
        .filter(|item| !has_property || matches!(item.phrase(), Some(Phrase::Property(_))));
    let mut terms: Vec<Term> =
        named.filter_map(term_of).filter(|term| around.theorem.admits(term)).collect();
    let for_all = quantified(sentence);
    // In "for xs and all numbers m", the m stands for another variable of the theorem.
    let is_quantified = |term: &Term| for_all.iter().flatten().any(|one| *term == (*one).into());
    if !others.is_empty() && terms.first().is_some_and(|first| !is_quantified(first)) {
        terms.retain(|term| !is_quantified(term));
    }
    // Beside letters for any formula, an atom is only mentioned.
    let has_any_formula = terms.iter().any(|term| is_letter(term) && !term.is_atom());
    let letters: Vec<Assumed> = terms
        .iter()
        .filter(|term| is_letter(term) && !(term.is_atom() && has_any_formula))
        .cloned()
        .map(Assumed::For)
        .collect();
    let extends_formula =
        sentence.meanings.has(Meaning::Analogous) || lists_members && letters.len() > 2;
    let is_about_a_truth_value = !around.is_labelled
        && !sentence.meanings.has(Meaning::Statement)
        && sentence.meanings.has(Meaning::True)
        && moods.contains(&Mood::Supposing)
        && !has_property;
    // "IH: ok for φ, ψ"
    let is_terse = sentence.items.len() < 9
        && sentence.meanings.has(Meaning::Hypothesis)
        && !sentence.meanings.has_any(&[Meaning::Let, Meaning::Formula]);
    let assumed = match says_it_holds {
        _ if around.has_formula => {
            if extends_formula {
                letters
            } else {
                Vec::new()
            }
        }
        _ if !letters.is_empty() && moods.contains(&Mood::Assuming) && is_qualified(sentence) => {
            vec![Assumed::Unclear]
        }
        None if around.is_labelled
            && (is_terse
                || sentence.meanings.has_any(&[
                    Meaning::Analogous,
                    Meaning::BothSides,
                    Meaning::Statement,
                ])) =>
        {
            letters
        }
        // "Assume for φ and ψ" needs no more words. With more, it may say something else.
        None if sentence.meanings.has(Meaning::Assume)
            && !letters.is_empty()
            && !sentence.has_chain()
            && !sentence.meanings.has_any(&[Meaning::Atom, Meaning::HasForm])
            && around.alias.is_none() =>
        {
            let is_bare = sentence.said().all(|said| !said.is_unknown_word())
                && !sentence.meanings.has_any(&[Meaning::Formula, Meaning::Is]);
            let is_declaration =
                sentence.meanings.has(Meaning::Formula) && sentence.items.len() < 10;
            if is_bare {
                letters
            } else {
                Vec::from_iter((!is_declaration).then_some(Assumed::Unclear))
            }
        }
        None => Vec::new(),
        Some(_) if is_about_a_truth_value => Vec::new(),
        Some(_) if let Some(by_size) = sizes::assumed(sentence, around.theorem) => vec![by_size],
        Some(_) if is_for_parts(sentence) && (letters.is_empty() || !for_all.is_empty()) => {
            vec![Assumed::ForParts]
        }
        // In "for xs and all lists" the second list is meant.
        Some(_) if for_all.contains(&None) && (letters.is_empty() || others.is_empty()) => {
            vec![if is_narrowed(sentence) { Assumed::Unclear } else { Assumed::ForEverything }]
        }
        Some(_) if !letters.is_empty() => {
            let compound =
                listed_compound(sentence, moods).filter(|term| around.theorem.admits(term));
            letters.into_iter().chain(compound.cloned().map(Assumed::For)).collect()
        }
        Some(_) if !moods.contains(&Mood::Assuming) => Vec::new(),
        Some(at) => match granted()
            .skip(at)
            .find_map(|(item, _)| term_of(item))
            .filter(|term| around.theorem.admits(term) && term.size() > 1)
        {
            Some(compound) if !sentence.meanings.has(Meaning::Let) => vec![Assumed::For(compound)],
            _ if !around.introduced.is_empty() => {
                around.introduced.iter().map(|letter| Assumed::For((*letter).into())).collect()
            }
            _ if around.theorem.sort == Sort::Number || sentence.has_chain() => Vec::new(),
            _ => vec![Assumed::Unclear],
        },
    };
    let for_all: Vec<Variable> = for_all.into_iter().flatten().collect();
    assumed
        .into_iter()
        .map(|assumed| Hypothesis {
            span: sentence.span(),
            assumed,
            for_all: for_all.clone(),
            in_passing: false,
        })
        .collect()
}
