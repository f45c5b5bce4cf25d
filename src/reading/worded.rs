//! Relations and sides that are written in words: "the left side is at most 3".

use super::phrases::{Phrase, Said};
use crate::exercise::Meaning;
use crate::syntax::Layout;
use crate::term::{Relation, Term, Variable};

/// The placeholders for "LHS" and "RHS", until the case's goal is known.
pub fn sides() -> [Variable; 2] {
    ["LHS", "RHS"].map(Variable::meta)
}

pub fn is_side(letter: Variable) -> bool {
    matches!(letter.name.as_str(), "LHS" | "RHS")
}

const RELATIONS: [(Meaning, Relation); 6] = [
    (Meaning::AtMost, Relation::AtMost),
    (Meaning::AtLeast, Relation::AtLeast),
    (Meaning::Less, Relation::Less),
    (Meaning::Greater, Relation::Greater),
    (Meaning::Equals, Relation::Equal),
    (Meaning::Divides, Relation::Divides),
];

fn is_filler(said: &Said) -> bool {
    matches!(
        said.phrase,
        Phrase::Layout(Layout::Delimiter | Layout::Column | Layout::Emphasis | Layout::Line)
    )
}

fn side(said: &Said) -> Option<Term> {
    let [left, right] = sides();
    [(Meaning::Left, left), (Meaning::Right, right)]
        .into_iter()
        .find(|(meaning, _)| said.meanings().has(*meaning))
        .map(|(_, side)| side.into())
}

/// A term that can be compared with another, unlike the "φ" of "φ is an atom".
fn quantity(said: &Said) -> Option<Term> {
    match &said.phrase {
        Phrase::Term(term) if !term.is_pattern() => Some(term.clone()),
        _ => side(said),
    }
}

/// Where the term is that "Left:" labels, given the position of the colon.
fn labelled_term(said: &[Said], colon: usize) -> Option<usize> {
    let mut rest = (colon..said.len()).filter(|at| !is_filler(&said[*at]));
    rest.next().filter(|at| said[*at].phrase == Phrase::Colon)?;
    rest.next().filter(|at| matches!(&said[*at].phrase, Phrase::Term(term) if term.has_function()))
}

/// Turns the words for relations and sides into signs and terms, where they stand beside mathematics.
pub fn relations(said: Vec<Said>) -> Vec<Said> {
    let mut out: Vec<Said> = Vec::with_capacity(said.len());
    let mut at = 0;
    while let Some(current) = said.get(at) {
        at += 1;
        if current.meanings().is_empty() {
            out.push(current.clone());
            continue;
        }
        let is_relation = |neighbour: Option<&Said>| {
            neighbour.is_some_and(|said| matches!(said.phrase, Phrase::Relation(_)))
        };
        let before =
            out.iter().rposition(|said| !is_filler(said) && !said.meanings().has(Meaning::Plain));
        if let Some(side) = side(current).filter(|_| {
            is_relation(before.map(|at| &out[at]))
                || is_relation(said[at..].iter().find(|said| !is_filler(said)))
        }) {
            out.truncate(
                before.filter(|at| is_relation(out.get(*at))).map_or(out.len(), |at| at + 1),
            );
            out.push(Said { phrase: Phrase::Term(side), ..current.clone() });
        } else if let Some((side, term)) = side(current).zip(labelled_term(&said, at)) {
            out.push(Said { phrase: Phrase::Mended(side), ..current.clone() });
            out.push(Said { phrase: Phrase::Relation(Relation::Equal), ..current.clone() });
            at = term;
        } else if let Some(end) = before.and_then(|before| worded(&mut out, before, &said, at - 1))
        {
            at = end;
        } else {
            out.push(current.clone());
        }
    }
    out
}

/// Reads "is", "is at most" or "equals" at `at`, whose subject is `out[subject]`. Returns the position after its object.
fn worded(out: &mut Vec<Said>, subject: usize, said: &[Said], at: usize) -> Option<usize> {
    let is_verb = |said: &Said| {
        said.meanings().has(Meaning::Is)
            || said.meanings().has(Meaning::DivisibleBy)
            || RELATIONS.iter().any(|(meaning, _)| said.meanings().has(*meaning))
    };
    if !is_verb(&said[at]) {
        return None;
    }
    // "which is, by the hypothesis, surely at most"
    let is_aside = |said: &Said| {
        said.is_unknown_word()
            || said.meanings().has_any(&[
                Meaning::Because,
                Meaning::Hypothesis,
                Meaning::Definition,
                Meaning::ByInduction,
            ])
    };
    let object = at
        + said[at..].iter().take(8).position(|said| {
            !is_verb(said)
                && !is_filler(said)
                && !said.meanings().has(Meaning::Plain)
                && !is_aside(said)
        })?;
    let verbs = &said[at..object];
    let has = |meaning| verbs.iter().any(|said| said.meanings().has(meaning));
    let named = RELATIONS.iter().find(|(meaning, _)| has(*meaning)).map(|(_, relation)| *relation);
    let is_value = |term: &Term| term.is_constructed() && quantity(&out[subject]).is_some();
    let right = quantity(&said[object]).or_else(|| match &said[object].phrase {
        Phrase::Term(term) if is_value(term) => Some(term.clone()),
        _ => None,
    })?;
    let next = said[object + 1..]
        .iter()
        .find(|said| !is_filler(said) || said.phrase == Phrase::Layout(Layout::Line));

    // "is 1 more than", "is 2 times"
    let runs_on = next.is_some_and(|next| {
        next.is_unknown_word() || next.meanings().has_any(&[Meaning::Less, Meaning::Greater])
    });
    let relation = |relation| Said { phrase: Phrase::Relation(relation), ..said[at].clone() };
    let guess = |term: Term, like: &Said| Said { phrase: Phrase::Mended(term), ..like.clone() };
    let stands_alone = out[..subject]
        .iter()
        .rev()
        .find(|said| !is_filler(said))
        .is_none_or(|said| !matches!(said.phrase, Phrase::Relation(_)));
    let sign = relation(named.unwrap_or(Relation::Equal));
    if runs_on && matches!(right, Term::Number(_)) {
        return None;
    }
    let reasons =
        verbs.iter().filter(|said| is_aside(said) && !said.meanings().is_empty()).cloned();
    let replacement = match quantity(&out[subject]) {
        Some(left) if has(Meaning::DivisibleBy) && stands_alone => {
            vec![
                Said { phrase: Phrase::Term(right), ..said[object].clone() },
                relation(Relation::Divides),
                Said { phrase: Phrase::Term(left), ..out[subject].clone() },
            ]
        }
        _ if has(Meaning::DivisibleBy) => return None,
        // "the left side is len(p) = 1" names the side; "a = b is at most c" goes on from b.
        Some(left) if named.is_some() || stands_alone => {
            let is_sure = side(&out[subject]).is_none()
                && stands_alone
                && !runs_on
                && left.has_function()
                && !verbs.iter().any(is_aside);
            let right = if is_sure {
                Said { phrase: Phrase::Term(right), ..said[object].clone() }
            } else {
                guess(right, &said[object])
            };
            vec![Said { phrase: Phrase::Term(left), ..out[subject].clone() }, sign, right]
        }
        None if out[subject].meanings().has(Meaning::BothSides)
            && named.is_none_or(|named| named == Relation::Equal)
            && side(&said[object]).is_none() =>
        {
            let [left, other] = sides().map(|side| guess(side.into(), &out[subject]));
            let comma = Said { phrase: Phrase::Comma, ..said[at].clone() };
            vec![
                left,
                sign.clone(),
                guess(right.clone(), &said[object]),
                comma,
                other,
                sign,
                guess(right, &said[object]),
            ]
        }
        None if refers_back(out) && out[subject].phrase != Phrase::Words(Meaning::Not.into()) => {
            out.extend(reasons);
            out.extend([sign, guess(right, &said[object])]);
            return Some(object + 1);
        }
        _ => return None,
    };
    out.truncate(subject);
    out.extend(reasons.chain(replacement));
    Some(object + 1)
}

/// Whether the clause so far has "which" or "this" for its subject, and no term.
fn refers_back(out: &[Said]) -> bool {
    let mut clause = out.iter().rev().filter(|said| !is_filler(said)).take(7).take_while(|said| {
        matches!(
            said.phrase,
            Phrase::Words(_)
                | Phrase::Function(_)
                | Phrase::Comma
                | Phrase::Open(_)
                | Phrase::Close
        )
    });
    clause.any(|said| said.meanings().has(Meaning::This))
}
