//! Relations and sides that are written in words: "the left side is at most 3".

use super::said::{Phrase, Said};
use crate::exercise::Meaning;
use crate::syntax::Layout;
use crate::term::{Relation, Term, Variable};

/// The placeholders for "LHS" and "RHS", until the case's goal is known.
pub const SIDES: [Variable; 2] = [Variable::meta("LHS"), Variable::meta("RHS")];

pub fn is_side(letter: Variable) -> bool {
    SIDES.iter().any(|side| side.name == letter.name)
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
    let [left, right] = SIDES;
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

/// Turns the words for relations and sides into signs and terms, where they stand beside
/// mathematics.
pub fn relations(said: Vec<Said>, is_proof: bool) -> Vec<Said> {
    let matters =
        |said: &Said| is_verb(said) || said.meanings().has_any(&[Meaning::Left, Meaning::Right]);
    if !said.iter().any(matters) {
        return said;
    }
    let mut out: Vec<Said> = Vec::with_capacity(said.len());
    let mut at = 0;
    while let Some(current) = said.get(at) {
        at += 1;
        if !matters(current) {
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
        } else if let Some(end) =
            before.and_then(|before| worded(&mut out, before, (&said, at - 1), is_proof))
        {
            at = end;
        } else {
            out.push(current.clone());
        }
    }
    out
}

#[inline]
fn is_verb(said: &Said) -> bool {
    use Meaning::{DivisibleBy, Is, ThatIs};
    let meanings = said.meanings();
    meanings.has_any(&[Is, ThatIs, DivisibleBy])
        || meanings.has_any(&RELATIONS.map(|(meaning, _)| meaning))
}

/// What may come between a verb and its object: "is, by the hypothesis, surely at most".
fn is_aside(said: &Said) -> bool {
    use Meaning::{Because, ByInduction, Definition, Hypothesis};
    said.is_unknown_word()
        || said.meanings().has_any(&[Because, Hypothesis, Definition, ByInduction])
}

/// The "or 1" of "is 0 or 1", where no statement about the second number follows.
fn offers_another_number(said: &[Said]) -> bool {
    let mut rest = said.iter().filter(|one| !is_filler(one));
    rest.next().is_some_and(|word| word.meanings().has(Meaning::Plain))
        && rest.next().is_some_and(|one| matches!(one.phrase, Phrase::Term(Term::Number(_))))
        && rest.next().is_none_or(|one| !is_verb(one) && !matches!(one.phrase, Phrase::Relation(_)))
}

/// "is at most 3", without its subject.
struct Predicate<'s> {
    words: &'s [Said],
    object: &'s Said,
    term: Term,
    /// The relation, if more than "is" says it.
    named: Option<Relation>,
    /// The object may go on in words: "is 1 more than len(φ)".
    runs_on: bool,
    /// The relation that follows the object, which then starts a statement.
    next: Option<Relation>,
}

impl<'s> Predicate<'s> {
    fn read(said: &'s [Said]) -> Option<Predicate<'s>> {
        let takes_comma =
            said.first().filter(|first| is_verb(first))?.meanings().has(Meaning::ThatIs);
        let is_between = |one: &Said| {
            is_verb(one)
                || is_filler(one)
                || is_aside(one)
                || one.meanings().has(Meaning::Plain)
                || takes_comma && one.phrase == Phrase::Comma
        };
        let (words, rest) = said.split_at(said.iter().take(8).position(|one| !is_between(one))?);
        // In "this is enough because a = b" a new clause begins.
        if words.iter().rfind(|one| !is_filler(one))?.meanings().has(Meaning::Because) {
            return None;
        }
        let term = match &rest[0].phrase {
            // A formula on a new line or row heads the next case.
            Phrase::Term(term)
                if term.is_pattern()
                    && words.iter().any(|one| one.phrase == Phrase::Layout(Layout::Line)) =>
            {
                return None;
            }
            Phrase::Term(term) if term.is_constructed() => term.clone(),
            _ => quantity(&rest[0])?,
        };
        let mut after = rest[1..]
            .iter()
            .filter(|one| !is_filler(one) || one.phrase == Phrase::Layout(Layout::Line))
            .take(4)
            .peekable();
        let next = after.peek().and_then(|next| {
            if let Phrase::Relation(next) = next.phrase { Some(next) } else { None }
        });
        let qualifies = after.next().is_some_and(|word| {
            word.is_unknown_word() || word.meanings().has_any(&[Meaning::Less, Meaning::Greater])
        });
        let runs_on = offers_another_number(&rest[1..])
            || qualifies
                && after.take_while(|one| one.phrase != Phrase::Comma).any(|one| {
                    one.is_expression()
                        || !one.meanings().has(Meaning::Plain)
                            && matches!(one.phrase, Phrase::Words(_))
                });
        let named = RELATIONS
            .iter()
            .find(|(meaning, _)| words.iter().any(|word| word.meanings().has(*meaning)));
        // "Which is why we start at 5" gives no value.
        let unknown = words.iter().filter(|word| word.is_unknown_word()).count();
        if named.is_none() && unknown > 2 && matches!(term, Term::Number(_)) {
            return None;
        }
        Some(Predicate {
            words,
            object: &rest[0],
            term,
            named: named.map(|(_, relation)| *relation),
            runs_on,
            next,
        })
    }

    fn has(&self, meaning: Meaning) -> bool {
        self.words.iter().any(|word| word.meanings().has(meaning))
    }

    fn sign(&self, relation: Relation) -> Said {
        Said { phrase: Phrase::Relation(relation), ..self.words[0].clone() }
    }

    /// The relation and the object. Unless it `is_sure`, a step with it is never called wrong.
    fn phrases(&self, is_sure: bool) -> [Said; 2] {
        let phrase = if is_sure { Phrase::Term } else { Phrase::Mended }(self.term.clone());
        [self.sign(self.named.unwrap_or(Relation::Equal)), Said { phrase, ..self.object.clone() }]
    }

    /// Whether it can go on from the expression before. "That is, a ≤ b" is a statement of its own.
    fn can_continue(&self) -> bool {
        let starts_statement = self.named.is_none()
            && self.next.is_some_and(|next| next != Relation::Equal || self.has(Meaning::ThatIs));
        !starts_statement && !self.has(Meaning::DivisibleBy)
    }
}

/// Reads a predicate at `at`, whose subject may be `out[subject]`. Returns the position after its
/// object.
fn worded(
    out: &mut Vec<Said>,
    subject: usize,
    (said, at): (&[Said], usize),
    is_proof: bool,
) -> Option<usize> {
    let predicate = Predicate::read(&said[at..])
        .filter(|one| !one.runs_on || !matches!(one.term, Term::Number(_)))?;
    // In a definition, "the last one is f(φ) = …" brings a clause of its own.
    if !is_proof && predicate.next.is_some() {
        return None;
    }
    let before = out[..subject].iter().rfind(|said| !is_filler(said));
    let stands_alone = before.is_none_or(|said| !matches!(said.phrase, Phrase::Relation(_)));
    let as_subject = |phrase| Said { phrase, ..out[subject].clone() };
    let (kept, statement): (usize, Vec<Said>) = match quantity(&out[subject]) {
        Some(dividend) if predicate.has(Meaning::DivisibleBy) && stands_alone => {
            let [_, divisor] = predicate.phrases(true);
            (
                subject,
                vec![
                    divisor,
                    predicate.sign(Relation::Divides),
                    as_subject(Phrase::Term(dividend)),
                ],
            )
        }
        // "the left side is len(p) = 1" names the side; "a = b is at most c" goes on from b.
        Some(left)
            if predicate.named.is_some() || stands_alone && !predicate.has(Meaning::ThatIs) =>
        {
            let is_sure = stands_alone
                && left.has_function()
                && !predicate.runs_on
                && !predicate.words.iter().any(is_aside);
            let own =
                [as_subject(Phrase::Term(left))].into_iter().chain(predicate.phrases(is_sure));
            match fellow_subject(&out[..subject]).filter(|_| is_sure && predicate.next.is_none()) {
                Some(first) => {
                    let comma = Said { phrase: Phrase::Comma, ..out[first].clone() };
                    let shared = predicate.phrases(false).into_iter().chain([comma]);
                    (first + 1, shared.chain(own).collect())
                }
                None => (subject, own.collect()),
            }
        }
        _ if predicate.term.is_pattern() => return None,
        None if out[subject].meanings().has(Meaning::BothSides)
            && side(predicate.object).is_none() =>
        {
            let comma = Said { phrase: Phrase::Comma, ..said[at].clone() };
            let each = |side: Variable| {
                [comma.clone(), as_subject(Phrase::Mended(side.into()))]
                    .into_iter()
                    .chain(predicate.phrases(false))
            };
            (subject, SIDES.into_iter().flat_map(each).skip(1).collect())
        }
        _ if predicate.can_continue()
            && !out[subject].meanings().has(Meaning::Not)
            && (predicate.has(Meaning::ThatIs) || refers_back(out)) =>
        {
            (out.len(), predicate.phrases(false).into())
        }
        _ => return None,
    };
    out.truncate(kept);
    out.extend(
        predicate.words.iter().filter(|word| is_aside(word) && !word.is_unknown_word()).cloned(),
    );
    out.extend(statement);
    Some(at + predicate.words.len() + 1)
}

/// Where the `f(p)` of "f(p) and g(p) are 0" is, given what comes before the second subject.
fn fellow_subject(before: &[Said]) -> Option<usize> {
    let mut back = before.iter().enumerate().rev().filter(|(_, said)| !is_filler(said));
    let (_, and) = back.next()?;
    let (at, first) = back.next()?;
    let is_free = back.next().is_none_or(|(_, said)| {
        !matches!(said.phrase, Phrase::Relation(_)) && !is_verb(said) && !said.is_expression()
    });
    let is_value = matches!(&first.phrase, Phrase::Term(term) if term.has_function());
    (and.meanings() == Meaning::Plain.into() && is_value && is_free).then_some(at)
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
