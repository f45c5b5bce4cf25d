//! Reads the clauses of a function that the student defines.

use super::item::Item;
use super::outline::alias;
use super::said::Phrase;
use super::sentences::Sentence;
use super::{Aside, Chain, Clause, Definition, Expression};
use crate::exercise::{Function, Meaning, Shape, Sort, Theorem, Theory};
use crate::syntax::Span;
use crate::term::{Claim, Head, Relation, Term, Variable, VariableKind};

/// What the words say that a letter stands for: "if φ = ¬α", "φ is an atom".
#[derive(Clone)]
struct Description {
    letter: Option<Variable>,
    /// `None` for an atom that has no name of its own.
    term: Option<Term>,
    position: usize,
}

struct DefinitionReader<'d> {
    key: &'d Function,
    theory: &'d Theory,
    /// Stands in for a theorem, to tell which terms a case can be about.
    frame: Theorem,
    definition: Definition,
    unread: &'d mut Vec<Aside>,
    /// The left side that the rows of a `cases` block share.
    shared_left: Option<Term>,
    /// Descriptions in earlier sentences that no clause has used.
    earlier: Vec<Description>,
    first_words: Option<Span>,
}

pub fn read(
    sentences: &[Sentence],
    key: &Function,
    theory: &Theory,
    unread: &mut Vec<Aside>,
) -> Definition {
    let variable = Variable::meta("n");
    let frame = Theorem {
        claim: Claim::equation(variable.into(), variable.into()),
        variable,
        sort: key.parameters[key.recursion_parameter()],
        from: 0,
    };
    let mut reader = DefinitionReader {
        key,
        theory,
        frame,
        definition: Definition::default(),
        unread,
        shared_left: None,
        earlier: Vec::new(),
        first_words: None,
    };
    for sentence in sentences {
        reader.sentence(sentence);
    }
    // Without any clause, whatever is said may be the whole definition.
    if let Some(span) = reader.first_words.filter(|_| reader.definition.clauses.is_empty()) {
        reader.definition.in_words.push(super::InWords { shape: None, span, is_analogy: false });
    }
    reader.definition
}

impl DefinitionReader<'_> {
    fn descriptions(&self, sentence: &Sentence) -> Vec<Description> {
        let mut found: Vec<Description> = Vec::new();
        let mut letter = None;
        for (position, item) in sentence.items.iter().enumerate() {
            let is_atom = item.meanings().has_any(&[Meaning::Atom, Meaning::Base])
                || item.phrase() == Some(&Phrase::Member) && letter.is_some();
            if let Some((letter, term)) = alias(item, &self.frame) {
                found.push(Description { letter: Some(letter), term: Some(term), position });
            } else if let Some(term) = item.term().filter(|term| {
                position > 0 && term.is_pattern()
                    || position == 0 && self.shared_left.is_none() && term.is_constructed()
            }) {
                match term.as_metavariable() {
                    Some(named) => letter = Some(named),
                    None => found.push(Description {
                        letter: letter.take(),
                        term: Some(term.clone()),
                        position,
                    }),
                }
            } else if is_atom
                && self.frame.sort == Sort::Formula
                && found.last().is_none_or(|last| last.position + 4 < position)
            {
                found.push(Description { letter: None, term: None, position });
            }
        }
        found
    }

    fn sentence(&mut self, sentence: &Sentence) {
        let is_assuming = sentence.meanings.has(Meaning::Assume)
            && sentence.meanings.has_any(&[Meaning::Holds, Meaning::Statement])
            && !sentence.meanings.has_any(&[Meaning::Definition, Meaning::Question]);
        let is_label =
            sentence.items.iter().take(4).any(|item| item.meanings().has(Meaning::Hypothesis))
                && !sentence.meanings.has_any(&[Meaning::Not, Meaning::Denial]);
        if is_label || is_assuming {
            self.definition.hypothesis.get_or_insert(sentence.span());
        }
        if let Some(clause) = self.table_row(sentence) {
            return self.definition.clauses.push(clause);
        }
        let descriptions = self.descriptions(sentence);
        let before = self.definition.clauses.len();
        let mut first_clause = None;
        for (position, item) in sentence.items.iter().enumerate() {
            let Some((left, right, span)) = self.equation(item, position, !descriptions.is_empty())
            else {
                continue;
            };
            let first = *first_clause.get_or_insert(position);
            let preceding = descriptions.iter().take_while(|one| one.position < position);
            let following = descriptions.iter().skip_while(|one| one.position < position);
            let nearby: Vec<&Description> = match descriptions.first() {
                Some(leading)
                    if leading.position < first
                        && (leading.term.is_some() || descriptions.len() == 1) =>
                {
                    preceding.collect::<Vec<_>>().into_iter().rev().collect()
                }
                Some(_) => following.collect(),
                None => self.earlier.iter().rev().collect(),
            };
            let further = item.chain().map(|chain| self.further_bodies(chain, right.span));
            match (self.described(&left, &nearby), right.term) {
                (_, Err(cause)) => self.unread.push(Aside::new(span, cause)),
                (meanings, Ok(body)) => {
                    for meaning in meanings {
                        let claim = Claim::equation(left.clone(), body.clone())
                            .substitute(meaning.as_slice());
                        let further =
                            further.iter().flatten().map(|one| one.substitute(meaning.as_slice()));
                        self.definition.clauses.push(Clause {
                            claim,
                            further: further.collect(),
                            span,
                            listed: Vec::new(),
                            is_guess: right.is_guess,
                        });
                    }
                }
            }
        }
        self.note_listing(sentence, before);
        if first_clause.is_none() || sentence.meanings.has(Meaning::Analogous) {
            self.note_words(sentence);
        }
        if first_clause.is_none() {
            self.earlier.extend(descriptions);
        } else {
            self.earlier.clear();
        }
    }

    /// A row that gives a term and then its value: `| ¬φ | len(φ) + 1 |`.
    fn table_row(&self, sentence: &Sentence) -> Option<Clause> {
        let mut cells = sentence
            .items
            .iter()
            .filter(|item| !matches!(item.phrase(), Some(Phrase::Colon | Phrase::Link(_))));
        let (pattern, value) = (cells.next()?.term()?, cells.next()?.term()?);
        let fits = self.key.symbol.arity == 1
            && super::subjects::is_flat(pattern)
            && self.theory.sort_of(value) == self.key.result
            && !sentence.has_chain();
        let claim = Claim::equation(
            Term::unary(Head::Function(self.key.symbol), pattern.clone()),
            value.clone(),
        );
        let listed = sentence.listed_connectives(&self.theory.connectives).unwrap_or_default();
        fits.then(|| Clause {
            claim,
            further: Vec::new(),
            span: sentence.span(),
            listed,
            is_guess: false,
        })
    }

    /// The two sides of a clause, which may share its left side with the rows above.
    fn equation(
        &mut self,
        item: &Item,
        position: usize,
        is_described: bool,
    ) -> Option<(Term, Expression, Span)> {
        let Some(chain) = item.chain() else {
            let right =
                Expression { term: Ok(item.term()?.clone()), span: item.span(), is_guess: false };
            return Some((
                self.shared_left.clone().filter(|_| position == 0 && is_described)?,
                right,
                item.span(),
            ));
        };
        if alias(item, &self.frame).is_some() {
            return None;
        }
        let is_own = |term: &Term| term.function() == Some(self.key.symbol);
        // Clauses that have run together must not pass for missing.
        let mut inner = (1..chain.relations.len())
            .filter(|at| chain.continues || chain.relations[at - 1].0 != Relation::Equal)
            .map(|at| &chain.expressions[at]);
        let is_left_side = |term: &Term| {
            is_own(term)
                && term
                    .arguments()
                    .iter()
                    .any(|one| one.is_constructed() && one.is_pattern() || one.is_atom())
        };
        if let Some(lost) = inner.find(|one| one.term.as_ref().is_ok_and(is_left_side)) {
            self.unread.push(Aside::new(lost.span, "it is not clear where this clause begins"));
        }
        let left = match &chain.expressions[0].term {
            _ if chain.continues => self.shared_left.clone().filter(|_| is_described)?,
            Ok(left) if is_own(left) && chain.relations[0].0.implies(Relation::Equivalent) => {
                left.clone()
            }
            Ok(left) if left.has_function() && !left.any(&mut |part| is_own(part)) => return None,
            Ok(_) if !chain.terms().any(Term::has_function) => return None,
            left => {
                let cause =
                    left.as_ref().err().cloned().unwrap_or_else(|| {
                        format!("it is not a clause of {}", self.key.symbol.name)
                    });
                self.unread.push(Aside::new(chain.span(), cause));
                return None;
            }
        };
        self.shared_left = left
            .arguments()
            .iter()
            .all(|argument| argument.as_metavariable().is_some())
            .then(|| left.clone());
        // In `len(φ ∧ ψ) = len(φ ∨ ψ) = len(φ) + len(ψ) + 1` the last expression is the body of
        // both.
        let shares_body =
            |expression: &Expression| expression.term.as_ref().is_ok_and(is_left_side);
        let shared = chain.expressions[1..chain.relations.len()]
            .iter()
            .take_while(|one| shares_body(one))
            .count();
        let body = chain.expressions[1 + shared].clone();
        for other in
            chain.expressions[1..=shared].iter().filter_map(|other| other.term.clone().ok())
        {
            let claim = body.term.clone().map(|body| Claim::equation(other, body));
            self.definition.clauses.extend(claim.ok().map(|claim| Clause {
                claim,
                further: Vec::new(),
                span: chain.span(),
                listed: Vec::new(),
                is_guess: body.is_guess,
            }));
        }
        Some((left, body, chain.span()))
    }

    /// What the body at `body` is said to equal in turn, up to where another clause may begin.
    fn further_bodies(&self, chain: &Chain, body: Span) -> Vec<Term> {
        let is_left_side = |part: &Term| {
            part.function() == Some(self.key.symbol)
                && part.arguments().iter().any(|one| one.is_constructed() || one.is_atom())
        };
        let steps = chain.relations.iter().zip(&chain.expressions[1..]);
        let further = steps.skip_while(|(_, one)| one.span != body).skip(1);
        let bodies = further.map_while(|((relation, _), one)| {
            let term =
                one.term.as_ref().ok().filter(|term| !term.any(&mut |part| is_left_side(part)));
            term.filter(|_| *relation == Relation::Equal && !one.is_guess).cloned()
        });
        bodies.collect()
    }

    /// What the bare letter in `left` stands for: once for each case that the nearest description
    /// names.
    fn described(&self, left: &Term, nearby: &[&Description]) -> Vec<Option<(Variable, Term)>> {
        let letter = left.arguments()[self.key.recursion_parameter()].as_metavariable();
        let fits = |one: &&&Description| one.letter.is_none() || one.letter == letter;
        let (Some(letter), Some(nearest)) = (letter, nearby.iter().find(fits)) else {
            return vec![None];
        };
        let alike = nearby.iter().filter(fits).filter(|one| {
            one.position.abs_diff(nearest.position) <= 4
                && one.term.is_some() == nearest.term.is_some()
        });
        alike
            .map(|one| {
                Some((
                    letter,
                    one.term.clone().unwrap_or(letter.as_kind(VariableKind::Atom).into()),
                ))
            })
            .collect()
    }

    /// "where □ is ∧ or ∨" speaks of the clause in its sentence, or else of the one before.
    fn note_listing(&mut self, sentence: &Sentence, first_new: usize) {
        let Some(listed) = sentence.listed_connectives(&self.theory.connectives) else { return };
        let from = if first_new < self.definition.clauses.len() { first_new } else { 0 };
        let generic = self.definition.clauses[from..]
            .iter_mut()
            .rfind(|clause| clause.claim.left.has_head(Head::Generic) && clause.listed.is_empty());
        match generic {
            Some(clause) => clause.listed = listed,
            None => self.definition.listed = listed,
        }
    }

    fn note_words(&mut self, sentence: &Sentence) {
        let is_word = |item: &&Item| item.is_unknown_word();
        let is_analogy = sentence.meanings.has(Meaning::Analogous);
        let has_value =
            sentence.items.iter().any(|item| item.term().is_some_and(|term| !term.is_pattern()));
        if sentence.meanings.has_any(&[Meaning::GiveUp, Meaning::Hypothesis])
            || !is_analogy && !has_value && sentence.items.iter().filter(is_word).count() < 2
        {
            return;
        }
        let mut shapes: Vec<Option<Shape>> =
            sentence.items.iter().filter_map(Item::mention).map(Some).collect();
        shapes.extend(
            sentence.meanings.has_any(&[Meaning::Atom, Meaning::Base]).then_some(Some(Shape::Atom)),
        );
        if sentence.meanings.has(Meaning::Remaining) || shapes.is_empty() && has_value {
            shapes.push(None);
        }
        self.first_words.get_or_insert(sentence.span());
        for shape in shapes {
            self.definition.in_words.push(super::InWords {
                shape,
                span: sentence.span(),
                is_analogy,
            });
        }
    }
}
