//! What the words around a hypothesis say that it is assumed for.

use super::moods::Mood;
use crate::exercise::{Meaning, Theorem};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::reading::subjects::Subject;
use crate::reading::worded::is_side;
use crate::reading::{Bound, Chain};
use crate::term::{Claim, Head, Name, Relation, Term, Variable};

/// The letters that `sentence` says "for all" of. `None` is "for all formulas" without a letter.
pub fn quantified(sentence: &Sentence) -> Vec<Option<Variable>> {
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

/// The statements in `V(φ) = V(ψ) = 1`, if each is the theorem for a letter.
pub fn for_each_letter(chain: &Chain, theorem: &Theorem) -> Option<Vec<Claim>> {
    let steps = chain.relations.len();
    let whole = chain.overall().filter(|whole| steps > 1 && whole.relation == Relation::Equal)?;
    let stated = |left: &Term| {
        let claim = Claim::equation(left.clone(), whole.right.clone());
        theorem.instance(&claim).filter(Subject::is_general).map(|_| claim)
    };
    chain.terms().take(steps).map(stated).collect()
}

/// Whether `claim` is about `φ_i`, "for i = 1, 2".
pub fn is_indexed(claim: &Claim) -> bool {
    claim.any(|part| part.as_variable().and_then(stem).is_some())
}

const INDICES: [&str; 3] = ["i", "j", "k"];

/// The φ of `φ_i`
fn stem(letter: Variable) -> Option<char> {
    let index = letter.name.index()?;
    INDICES.contains(&index).then(|| letter.letter())
}

/// `n₁ = f(t₁)` and `n₂ = f(t₂)`, for `n_i = f(t_i)`
pub fn for_both_indices(
    (name, meaning): &(Variable, Term),
) -> impl Iterator<Item = (Variable, Term)> {
    ['₁', '₂'].into_iter().filter_map(move |index| {
        let at = |letter: Variable| {
            Some(Variable { name: Name::of_letters([stem(letter)?, index].into_iter())?, ..letter })
        };
        Some((at(*name)?, meaning.rewrite(&mut |part| Some(at(part.as_variable()?)?.into()))))
    })
}

/// The `i = 1` or `1 ≤ i ≤ 2` beside such a claim.
pub fn is_index_range(chain: &Chain, sentence: &Sentence) -> bool {
    let is_index =
        |term: &Term| term.as_variable().is_some_and(|one| INDICES.contains(&one.name.as_str()));
    chain.terms().all(|term| term.size() == 1)
        && chain.terms().any(is_index)
        && sentence.chains().filter_map(Chain::statement).any(|claim| is_indexed(&claim))
}

/// The theorem's other variable in "for this fixed n".
pub fn held_fixed(sentence: &Sentence, theorem: &Theorem) -> Option<Variable> {
    let at = sentence.items.iter().rposition(|item| item.meanings().has(Meaning::Fixed))?;
    let letter = sentence.items[at + 1..].iter().take(3).find_map(Item::term)?.as_variable()?;
    let is_one = !quantified(sentence).contains(&Some(letter));
    (is_one && theorem.other_variables().contains(&letter)).then_some(letter)
}

/// The 0 of "so 2^n > n^2 for all n ≥ 0".
pub fn claimed_from(sentence: &Sentence, theorem: &Theorem) -> Option<i64> {
    let statements: Vec<Claim> = sentence.chains().map(Chain::statement).collect::<Option<_>>()?;
    let [one, other] = statements.as_slice() else { return None };
    [(one, other), (other, one)].into_iter().find_map(|(stated, range)| {
        let letter = theorem.instance(stated).filter(Subject::is_general)?.term;
        match (range.relation, &range.right) {
            _ if range.left != letter => None,
            (Relation::AtLeast, Term::Number(least)) => Some(*least),
            (Relation::Greater, Term::Number(below)) => below.checked_add(1),
            _ => None,
        }
    })
}

/// `k`, `k + 1` or `k − 1`
fn is_near_letter(term: &Term) -> bool {
    match (term.head(), term.arguments()) {
        (Some(Head::Add | Head::Subtract), [letter, Term::Number(1)]) => letter.as_variable(),
        _ => term.as_variable(),
    }
    .is_some()
}

/// `k ≥ 5`, `n = k ≥ 5` or `5 ≤ n < k + 1`
pub fn is_range(chain: &Chain) -> bool {
    let is_plain = |term: &Term| term.head().is_none() || is_near_letter(term);
    chain.expressions.iter().all(|one| one.term.as_ref().is_ok_and(is_plain))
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
pub fn is_for_parts(sentence: &Sentence) -> bool {
    let is_bound = |chain: &Chain| {
        let limit = chain.expressions.last().and_then(|last| last.term.as_ref().ok());
        (chain.relations.len() == 1 || is_range(chain))
            && matches!(chain.relations.last(), Some((Relation::Less | Relation::AtMost, _)))
            && limit.is_some_and(|limit| {
                limit.as_variable().is_some() || is_range(chain) && is_near_letter(limit)
            })
    };
    sentence.meanings.has_any(&[Meaning::Parts, Meaning::Less, Meaning::AtMost])
        || sentence.chains().any(is_bound)
}

/// The end of "for all m < k" or "for all numbers up to k".
pub fn bound(sentence: &Sentence, moods: &[Mood]) -> Option<Bound> {
    let assumed = moods.iter().rposition(|mood| mood.takes_for_granted())?;
    let items = &sentence.items[..=assumed];
    let all = items.iter().position(|item| item.meanings().has(Meaning::All))?;
    let (term, is_strict) = (all..items.len()).find_map(|at| match items[at].chain() {
        Some(chain) => {
            let Claim { left, relation, right } = chain.step(chain.relations.len() - 1)?;
            let is_bound = matches!(relation, Relation::Less | Relation::AtMost)
                && left.as_variable().is_some()
                && right.has_variable();
            is_bound.then_some((right, relation == Relation::Less))
        }
        None => {
            let words = items[at].meanings();
            let term = items[at + 1..].iter().take(3).find_map(Item::term)?.clone();
            // "All smaller m" names no bound, and "up to k + 1 exclusive" is for the teacher.
            let is_bound = words.has_any(&[Meaning::Less, Meaning::AtMost])
                || words.has(Meaning::Parts) && term.as_variable().is_none();
            is_bound.then_some((term, words.has(Meaning::Less)))
        }
    })?;
    // "Less than k, and k itself", or "up to but not including k + 1"
    let is_named = |item: &&Item| {
        item.term() == Some(&term)
            || item.chain().is_some_and(|chain| chain.terms().last() == Some(&term))
    };
    if items.iter().filter(is_named).count() > 1
        || sentence.meanings.has_any(&[Meaning::Not, Meaning::Except])
    {
        return None;
    }
    Some(Bound { term, is_strict, span: sentence.span() })
}

/// "All formulas built so far" may be fewer than all.
pub fn is_narrowed(sentence: &Sentence) -> bool {
    sentence.items.windows(3).any(|words| {
        words[0].meanings().has(Meaning::All)
            && words[1].meanings().has(Meaning::Formula)
            && words[2].is_unknown_word()
    })
}

/// "It does not hold for φ", "it holds for atoms φ and ψ", or "it holds for φ or ψ": the teacher
/// must see what is meant.
pub fn is_qualified(sentence: &Sentence) -> bool {
    let Some(holds) = sentence.items.iter().position(|item| item.meanings().has(Meaning::Holds))
    else {
        return sentence.meanings.has_any(&[Meaning::Denial, Meaning::False]);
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
pub fn listed_compound<'s>(sentence: &'s Sentence, moods: &[Mood]) -> Option<&'s Term> {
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
        .filter(|_| is_fixed && word.meanings().has_any(&[Meaning::Plain, Meaning::Let]))
}
