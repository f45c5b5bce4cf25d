//! Joins terms and relations into chains, with the justifications that are written on them.

use std::ops::Range;

use super::item::Item;
use super::notes::Notes;
use super::said::{Phrase, Said};
use super::worded;
use super::{Chain, Cited, Expression};
use crate::exercise::{Meaning, Sort, Theory, VariableSorts};
use crate::syntax::{Bracket, Layout, Link};
use crate::term::{Relation, Term};

/// Few chains have more expressions.
pub const USUAL_LENGTH: usize = 8;

/// `with_notes` is off in a definition, where what follows a clause is its condition.
pub fn chains(said: Vec<Said>, theory: &Theory, with_notes: bool) -> Vec<Item> {
    let said = worded::relations(said, with_notes);
    let mut chainer = Chainer {
        said: &said,
        theory,
        with_notes,
        items: Vec::with_capacity(said.len() / 2),
        last: None,
        link: None,
        chain_end: None,
    };
    let mut at = 0;
    while at < said.len() {
        at = chainer.next(at);
    }
    chainer.items
}

pub struct Chainer<'s> {
    pub said: &'s [Said],
    theory: &'s Theory,
    pub with_notes: bool,
    items: Vec<Item>,
    /// What a relation with nothing on its left goes on from, and whether a chain ended there.
    last: Option<(Expression, bool)>,
    link: Option<(Link, Cited)>,
    /// The position after the latest chain.
    chain_end: Option<usize>,
}

pub fn is_silent(phrase: &Phrase) -> bool {
    matches!(
        phrase,
        Phrase::Layout(Layout::Delimiter | Layout::Column | Layout::Emphasis | Layout::BeginCases)
    )
}

pub fn is_break(phrase: &Phrase) -> bool {
    matches!(
        phrase,
        Phrase::Layout(
            Layout::Line | Layout::Paragraph | Layout::Item | Layout::Heading | Layout::EndCases
        )
    )
}

fn expression(said: &Said) -> Option<Expression> {
    let (term, is_guess) = match &said.phrase {
        Phrase::Term(term) => (Ok(term.clone()), false),
        Phrase::Mended(term) => (Ok(term.clone()), true),
        Phrase::Unread(cause) => (Err(cause.to_string()), false),
        _ => return None,
    };
    Some(Expression { term, span: said.span, is_guess })
}

impl Chainer<'_> {
    pub fn phrase(&self, at: usize) -> Option<&Phrase> {
        self.said.get(at).map(|said| &said.phrase)
    }

    pub fn skip(&self, at: usize, test: impl Fn(&Phrase) -> bool) -> usize {
        at + self.said[at.min(self.said.len())..]
            .iter()
            .take_while(|said| test(&said.phrase))
            .count()
    }

    pub fn on_this_line(&self, at: usize) -> usize {
        self.skip(at, is_silent)
    }

    pub fn on_any_line(&self, at: usize) -> usize {
        self.skip(at, |phrase| {
            is_silent(phrase)
                || is_break(phrase) && !matches!(phrase, Phrase::Layout(Layout::Heading))
        })
    }

    pub fn is_relation(&self, at: usize) -> bool {
        matches!(self.phrase(at), Some(Phrase::Relation(_)))
    }

    pub fn is_expression(&self, at: usize) -> bool {
        self.said.get(at).is_some_and(Said::is_expression)
    }

    fn starts_line(&self, at: usize) -> bool {
        self.said[..at]
            .iter()
            .rev()
            .find(|said| !is_silent(&said.phrase))
            .is_none_or(|said| is_break(&said.phrase))
    }

    fn next(&mut self, at: usize) -> usize {
        let said = &self.said[at];
        match &said.phrase {
            // No sentence has a use for these.
            Phrase::Layout(Layout::Delimiter | Layout::Column) => return at + 1,
            _ if said.is_expression()
                && let Some(first) = expression(said) =>
            {
                let (_, after) = self.notes_after(at + 1);
                if self.is_relation(self.on_any_line(after)) && !self.interrupts(at, after) {
                    return self.chain(first, false, at, at + 1);
                }
                if first.term.as_ref().map_or(true, |term| !term.is_pattern() && term.size() > 1)
                    && (self.last.is_none() || self.starts_line(at) || self.after_colon(at))
                {
                    self.last = Some((first, false));
                }
            }
            Phrase::Relation(_)
                if let Some((first, continues)) =
                    self.last.clone().filter(|_| self.right_side(at + 1).1.is_some()) =>
            {
                if !continues {
                    self.items.retain(
                        |item| !matches!(item, Item::Said(said) if said.span == first.span),
                    );
                }
                return self.chain(first, continues, at, at);
            }
            Phrase::Link(link) => {
                let (notes, next) = self.right_side(at + 1);
                self.link = Some((*link, self.cited(&notes)));
                self.items.push(Item::Said(Said {
                    phrase: Phrase::Words(Meaning::Then.into()),
                    ..said.clone()
                }));
                return next.unwrap_or(at + 1);
            }
            Phrase::Layout(Layout::Heading) => self.last = None,
            Phrase::Words(meanings)
                if meanings.has_any(&[Meaning::Case, Meaning::Base, Meaning::Step])
                    && self.starts_line(at) =>
            {
                self.last = None
            }
            Phrase::Stop | Phrase::Colon => self.link = None,
            _ => {}
        }
        self.items.push(Item::Said(said.clone()));
        at + 1
    }

    /// Whether the term at `at` is in a remark between two lines of a calculation: "take k + 1 out".
    fn interrupts(&self, at: usize, after: usize) -> bool {
        after > at + 1
            && matches!(self.last, Some((_, true)))
            && matches!(&self.said[at].phrase, Phrase::Term(term) if term.size() <= 3 && !term.has_function())
            && !self.starts_line(at)
            && !self.after_colon(at)
            && self.starts_line(self.on_any_line(after))
    }

    fn after_colon(&self, at: usize) -> bool {
        self.said[..at]
            .iter()
            .rev()
            .find(|said| !is_silent(&said.phrase))
            .is_some_and(|said| matches!(said.phrase, Phrase::Colon))
    }

    /// Reads the chain that has `first` on its left, and goes on at `at`. Returns the position
    /// after it.
    fn chain(&mut self, first: Expression, continues: bool, start: usize, mut at: usize) -> usize {
        let follows_on = self.chain_end.is_some_and(|end| {
            self.skip(end, |phrase| {
                is_silent(phrase) || is_break(phrase) || matches!(phrase, Phrase::Stop)
            }) == start
        }) && self.starts_line(start);
        let mut chain = Chain {
            expressions: Vec::with_capacity(USUAL_LENGTH),
            continues,
            follows_on,
            link: self.link.take(),
            ..Chain::default()
        };
        let is_guess = first.is_guess || !continues && self.is_cut_off(start);
        chain.expressions.push(Expression { is_guess, ..first });
        // The first step that no justification on this line has covered.
        let mut uncited = 0;
        let mut reasons_lead = false;
        let mut are_quantities = self.said[start].is_quantity;
        loop {
            let steps = chain.relations.len();
            let (notes, after) =
                if continues && steps == 0 { (Notes::new(), at) } else { self.notes_after(at) };
            if steps == 1 && self.heads_row(&chain, at..after) {
                self.finish(chain, start, are_quantities);
                let values = self.said[at..after].iter().filter(|said| said.is_expression());
                let end = Said { phrase: Phrase::Stop, ..self.said[after - 1].clone() };
                self.items.extend(values.cloned().chain([end]).map(Item::Said));
                return after;
            }
            for note in notes {
                let on_brace = self.said[note.start].phrase == Phrase::Open(Bracket::BraceNote);
                // Whoever puts a reason beside the first line puts each one before its step.
                reasons_lead |= steps == 0 && !on_brace;
                let covered = if on_brace || reasons_lead {
                    steps.saturating_sub(1)..steps + 1
                } else {
                    uncited.min(steps - 1)..steps
                };
                self.cite(&mut chain, note, covered);
                uncited = steps;
            }
            at = after;
            let next = self.on_any_line(at);
            let Some(Phrase::Relation(relation)) = self.phrase(next) else { break };
            // The condition "if φ = ¬α" of a clause ends with its line.
            let is_condition = !self.with_notes
                && chain.terms().next().is_some_and(|first| first.as_variable().is_some());
            if is_condition && steps > 0 {
                break;
            }
            let (notes, side) = self.right_side(next + 1);
            let Some(right) = side.and_then(|side| expression(&self.said[side])) else {
                at = next + 1;
                // "= ?" leaves the calculation open, but words there were meant as its next term.
                if let Some(said) = self.said.get(self.on_this_line(at)).filter(|said| {
                    matches!(
                        said.phrase,
                        Phrase::Words(_) | Phrase::Sign(_) | Phrase::Function(_) | Phrase::Open(_)
                    ) && !said.meanings().has(Meaning::GiveUp)
                }) {
                    chain.relations.push((*relation, self.said[next].span));
                    chain.expressions.push(Expression {
                        term: Err("no expression follows the relation".to_owned()),
                        span: said.span,
                        is_guess: false,
                    });
                }
                break;
            };
            if self.said[at..next].iter().any(|said| is_break(&said.phrase)) {
                uncited = steps;
            }
            for note in notes {
                self.cite(&mut chain, note, steps..steps + 1);
                uncited = steps + 1;
            }
            chain.worded.extend(Some(self.said[next].span).filter(|_| self.said[next].is_worded));
            chain.relations.push((*relation, self.said[next].span));
            at = side.unwrap_or(next) + 1;
            are_quantities &= self.said[at - 1].is_quantity;
            let is_guess = right.is_guess || self.runs_on(at);
            chain.expressions.push(Expression { is_guess, ..right });
        }
        self.finish(chain, start, are_quantities);
        self.chain_end = Some(at);
        at
    }

    /// Whether `chain` is the `φ = ¬α` that starts a row of values, which are then no justification.
    fn heads_row(&self, chain: &Chain, rest: Range<usize>) -> bool {
        let rest = &self.said[rest];
        rest.iter().any(|said| said.phrase == Phrase::Layout(Layout::Column))
            && rest.iter().any(Said::is_expression)
            && chain.step(0).is_some_and(|one| one.left.size() == 1 && one.right.is_pattern())
    }

    /// Whether unknown words join the expression at `at` to a number before it: "2 more than len(φ)
    /// = …".
    fn is_cut_off(&self, at: usize) -> bool {
        let mut before =
            self.said[..at].iter().rev().take(6).filter(|said| !is_silent(&said.phrase));
        before.next().is_some_and(|word| word.is_unknown_word())
            && before.next().is_some_and(|said| match &said.phrase {
                Phrase::Term(Term::Node(node)) => node.head.is_arithmetic(),
                phrase => matches!(phrase, Phrase::Term(Term::Number(_))),
            })
    }

    /// Whether the expression that ends at `at` may go on in words: "= 3 mal len(φ)".
    fn runs_on(&self, at: usize) -> bool {
        let word = self.on_this_line(at);
        let is_term = matches!(self.phrase(word), Some(Phrase::Term(term)) if term.size() > 1);
        if is_term && !self.is_relation(self.on_any_line(word + 1)) {
            return true;
        }
        let next = self.on_this_line(word + 1);
        // "= 0 or 1"
        let is_choice = self.said.get(word).is_some_and(|word| word.meanings().has(Meaning::Plain))
            && matches!(self.phrase(next), Some(Phrase::Term(Term::Number(_))));
        (self.said.get(word).is_some_and(Said::is_unknown_word) || is_choice)
            && self.is_expression(next)
            && !self.is_relation(self.on_this_line(next + 1))
    }

    fn finish(&mut self, mut chain: Chain, start: usize, are_quantities: bool) {
        let steps = chain.relations.len();
        if steps == 0 {
            self.last = chain.expressions.pop().map(|first| (first, chain.continues));
            return self.items.push(Item::Said(self.said[start].clone()));
        }
        chain.citations.iter_mut().for_each(|citation| {
            citation.steps = citation.steps.start.min(steps - 1)..citation.steps.end.min(steps)
        });
        self.check_sorts(&mut chain, are_quantities);
        if self.with_notes || chain.terms().next().is_none_or(|first| first.as_variable().is_none())
        {
            self.last = chain.expressions.last().map(|last| (last.clone(), true));
        }
        self.items.push(Item::Chain(Box::new(chain)));
    }

    /// An expression of the wrong sort, such as a formula equal to a number, cannot be read.
    fn check_sorts(&self, chain: &mut Chain, are_quantities: bool) {
        let known =
            chain.terms().map(|term| self.theory.sort_of(term)).find(|sort| *sort != Sort::Any);
        let compares = chain
            .relations
            .iter()
            .any(|(relation, _)| Relation::COMPARATORS[1..].contains(relation));
        let sort = if compares { Sort::Number } else { known.unwrap_or(Sort::Any) };
        let mut sorts = VariableSorts::default();
        for expression in chain.expressions.iter_mut().filter(|_| !are_quantities) {
            if let Ok(term) = &expression.term
                && let Err(cause) = self.theory.infer(term, sort, &mut sorts)
            {
                expression.term = Err(cause);
            }
        }
        for ((relation, span), right) in chain.relations.iter_mut().zip(&mut chain.expressions[1..])
        {
            if *relation == Relation::Equivalent && !matches!(sort, Sort::Formula | Sort::Any) {
                *relation = Relation::Equal;
                chain.congruences.extend(Some(*span).filter(|_| sort == Sort::Number));
                // `6 ≡ 0 (mod 3)` is no equation.
                right.is_guess |= sort == Sort::Number && self.theory.connectives.is_empty();
            }
        }
    }
}
