//! Finds the induction hypothesis, as a formula or in words.

use super::moods::Mood;
use crate::exercise::{Meaning, Sort, Theorem};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::reading::worded::is_side;
use crate::reading::{Assumed, Chain, Hypothesis};
use crate::syntax::Span;
use crate::term::{Claim, Relation, Term, Variable};

/// The letters that `sentence` says "for all" of. `None` is "for all formulas" without a letter.
fn quantified(sentence: &Sentence) -> Vec<Option<Variable>> {
    use Meaning::{Assume, Atom, Binary, Holds, Let};
    // "For all φ, if it holds for φ then it holds for ¬φ" is the induction step itself.
    if sentence.meanings.has(Meaning::If) && sentence.meanings.has(Meaning::Then) {
        return Vec::new();
    }
    let bounded = |item: &Item| {
        item.chain()?
            .statement()
            .filter(|claim| matches!(claim.right, Term::Number(_)) && claim.left.size() == 1)
            .map(|claim| claim.left)
    };
    let is_in_scope = |item: &&Item| {
        (item.chain().is_none() || bounded(item).is_some())
            && !item.meanings().has_any(&[Holds, Assume, Binary, Atom, Let])
    };
    let mut found = Vec::new();
    for (at, _) in
        sentence.items.iter().enumerate().filter(|(_, item)| item.meanings().has(Meaning::All))
    {
        let scope = sentence.items[at + 1..].iter().take(6).take_while(is_in_scope);
        let letters: Vec<_> = scope
            .clone()
            .filter_map(|item| item.term().cloned().or_else(|| bounded(item))?.as_metavariable())
            .map(Some)
            .collect();
        if letters.is_empty() && scope.take(2).any(|item| item.meanings().has(Meaning::Formula)) {
            found.push(None);
        }
        found.extend(letters);
    }
    found
}

/// `k ≥ 5`, `n = k ≥ 5` or `5 ≤ n ≤ k`
pub fn is_range(chain: &Chain) -> bool {
    chain.expressions.iter().all(|one| one.term.as_ref().is_ok_and(|term| term.head().is_none()))
        && chain.terms().any(|term| term.as_variable().is_some_and(|letter| !is_side(letter)))
        && chain.relations.iter().any(|(relation, _)| *relation != Relation::Equal)
}

/// `claim` for each "χ = φ" or "n = k" that follows it, which is item `at`.
pub fn renamed(claim: &Claim, sentence: &Sentence, at: usize) -> Vec<Claim> {
    let later = sentence.items[at + 1..].iter().filter_map(|item| item.chain()?.step(0));
    let rename = |Claim { left, relation, right }| {
        let (from, to) = (left.as_metavariable()?, right.as_metavariable()?);
        let letters = claim.variables();
        let fits = relation == Relation::Equal && letters.contains(&from) && !letters.contains(&to);
        fits.then(|| claim.substitute(&[(from, right)]))
    };
    later.filter_map(rename).collect()
}

/// Whether the sentence limits what it assumes to smaller things.
fn is_for_parts(sentence: &Sentence) -> bool {
    let is_bound = |claim: Claim| {
        matches!(claim.relation, Relation::Less | Relation::AtMost)
            && claim.right.as_variable().is_some()
    };
    sentence.meanings.has_any(&[Meaning::Parts, Meaning::Less, Meaning::AtMost])
        || sentence.chains().any(|chain| {
            let last = chain.step(chain.relations.len() - 1);
            (chain.relations.len() == 1 || is_range(chain)) && last.is_some_and(is_bound)
        })
}

/// The hypothesis that `claim`, in `sentence`, states.
pub fn stated(claim: Claim, span: Span, sentence: &Sentence, in_passing: bool) -> Vec<Hypothesis> {
    let letters = claim.variables();
    // "for i = 1, 2"
    let covers_parts = is_for_parts(sentence) && sentence.meanings.has(Meaning::All)
        || letters.iter().any(|letter| letter.name.as_str().ends_with("_i"));
    let for_all = if covers_parts {
        Vec::new()
    } else {
        quantified(sentence)
            .into_iter()
            .flat_map(|letter| letter.map_or(letters.clone(), |letter| vec![letter]))
            .collect()
    };
    let mut found = vec![Hypothesis { span, assumed: Assumed::Claim(claim), for_all, in_passing }];
    found.extend(covers_parts.then(|| Hypothesis {
        span,
        assumed: Assumed::ForParts,
        for_all: Vec::new(),
        in_passing,
    }));
    found
}

/// "It does not hold for φ", "it holds for atoms φ and ψ", or "it holds for φ or ψ": the teacher
/// must see what is meant.
fn is_qualified(sentence: &Sentence) -> bool {
    let Some(holds) = sentence.items.iter().position(|item| item.meanings().has(Meaning::Holds))
    else {
        return sentence.meanings.has(Meaning::Denial);
    };
    let (before, after) = sentence.items.split_at(holds);
    let mut after = after[1..].iter().filter(|item| !item.meanings().has(Meaning::Plain));
    before.last().is_some_and(|word| word.meanings().has(Meaning::Not))
        || (holds..sentence.items.len())
            .any(|at| sentence.items[at].term().is_some() && is_alternative(sentence, at))
        || after.next().is_some_and(|word| word.meanings().has(Meaning::Atom))
            && after
                .next()
                .and_then(Item::term)
                .is_some_and(|term| term.as_metavariable().is_some())
}

/// Whether item `at` follows the "or" of "for φ or ψ", which leaves open whether it is assumed.
pub fn is_alternative(sentence: &Sentence, at: usize) -> bool {
    let [.., first, or] = &sentence.items[..at] else { return false };
    let is_letter = |item: &Item| item.term().and_then(Term::as_metavariable).is_some();
    let second = &sentence.items[at];
    or.meanings().has(Meaning::Or)
        && (is_letter(first) && is_letter(second)
            || first.chain().is_some() && second.chain().is_some())
}

/// The compound at the end of "assume that it holds for φ, ψ and φ ∧ ψ".
fn listed_compound<'s>(sentence: &'s Sentence, moods: &[Mood]) -> Option<&'s Term> {
    let holds = sentence.items.iter().rposition(|item| item.meanings().has(Meaning::Holds))?;
    let [listed @ .., and, last] = &sentence.items[holds + 1..] else { return None };
    let is_plain = |item: &Item| item.meanings() == Meaning::Plain.into();
    let is_letter = |item: &Item| item.term().and_then(Term::as_metavariable).is_some();
    let is_list = listed
        .iter()
        .all(|item| is_plain(item) || is_letter(item) || item.phrase() == Some(&Phrase::Comma))
        && listed.last().is_some_and(is_letter)
        && is_plain(and);
    last.term().filter(|term| is_list && term.size() > 1 && moods.last() == Some(&Mood::Assuming))
}

/// The value that ends "… for ys = []", after the hypothesis at item `at`.
pub fn fixed_letter(sentence: &Sentence, at: usize) -> Option<(Variable, Term)> {
    let [word, last] = &sentence.items[at + 1..] else { return None };
    let Claim { left, relation, right } = last.chain()?.statement()?;
    let is_fixed = relation == Relation::Equal && !right.has_free_variable();
    Some((left.as_metavariable()?, right))
        .filter(|_| is_fixed && word.meanings().has(Meaning::Plain))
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
    let terms: Vec<Term> =
        named.filter_map(term_of).filter(|term| around.theorem.admits(term)).collect();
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
    let for_all = quantified(sentence);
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
        Some(_) if is_for_parts(sentence) && (letters.is_empty() || !for_all.is_empty()) => {
            vec![Assumed::ForParts]
        }
        Some(_) if for_all.contains(&None) => vec![Assumed::ForEverything],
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
