//! Cuts the stream of chains and words into sentences.

use smallvec::SmallVec;

use super::item::Item;
use super::said::{Phrase, Said};
use super::vocabulary::Meanings;
use super::worded::is_side;
use super::{Chain, Cited, Written, citing};
use crate::exercise::{Meaning, Shape};
use crate::syntax::{Layout, Span};
use crate::term::{Connective, Head};

#[derive(Default)]
pub struct Sentence {
    /// A label or a calculation by itself takes no allocation.
    pub items: SmallVec<[Item; 2]>,
    /// The meanings of all its words.
    pub meanings: Meanings,
    /// It starts a paragraph or a list item.
    pub opens_paragraph: bool,
    pub opens_line: bool,
    pub has_full_stop: bool,
    /// It is a heading, or starts in bold or italics.
    pub is_prominent: bool,
}

/// Few sentences have more.
const USUAL_ITEMS: usize = 12;

/// In a definition, `by_line`, each line is a sentence.
pub fn sentences(items: Vec<Item>, by_line: bool) -> Vec<Sentence> {
    let mut sentences: Vec<Sentence> = Vec::with_capacity(items.len() / 4);
    let mut current = Sentence { opens_paragraph: true, opens_line: true, ..Sentence::default() };
    let mut after_line = false;
    let mut depth = 0usize;
    for item in items {
        let mut end = |current: &mut Sentence, opens_line, opens_paragraph| {
            if !current.items.is_empty() {
                sentences.push(std::mem::take(current));
            }
            current.opens_line |= opens_line;
            current.opens_paragraph |= opens_paragraph;
        };
        match item.phrase() {
            Some(Phrase::Layout(Layout::Paragraph | Layout::Item | Layout::Heading)) => {
                end(&mut current, true, true);
                current.is_prominent =
                    matches!(item.phrase(), Some(Phrase::Layout(Layout::Heading)));
                depth = 0;
            }
            Some(Phrase::Layout(Layout::Line | Layout::EndCases)) => after_line = true,
            Some(Phrase::Layout(Layout::Emphasis)) if current.items.is_empty() || after_line => {
                end(&mut current, after_line, false);
                current.is_prominent |= current.opens_line;
            }
            Some(Phrase::Layout(Layout::Emphasis))
                if current.is_prominent
                    && !current.has_chain()
                    && !current.ends_in_colon()
                    && let Some(last) = current.items.last() =>
            {
                current.items.push(Item::Said(Said {
                    phrase: Phrase::Colon,
                    span: last.span(),
                    apart: false,
                    capital: false,
                    is_worded: false,
                    is_quantity: false,
                }));
            }
            Some(Phrase::Layout(layout)) if *layout != Layout::Picture => {}
            Some(Phrase::Stop) if depth == 0 => {
                current.has_full_stop = !current.items.is_empty();
                end(&mut current, false, false);
            }
            phrase => {
                // Wrapped prose goes on in lower case, or stops short of its mathematics.
                let is_wrapped = match (&item, current.items.last()) {
                    (Item::Said(said), last) if matches!(said.phrase, Phrase::Words(_)) => {
                        use Meaning::{Assume, Atom, Base, Case, Goal, Hypothesis, Let, Step};
                        let after_chain = last.is_some_and(|last| last.chain().is_some());
                        let starts_anew = said.capital
                            || said.meanings().has_any(&[Case, Base, Step])
                            || after_chain
                                && said.meanings().has_any(&[Hypothesis, Assume, Goal, Atom, Let]);
                        !starts_anew
                            && (item.mention().is_none()
                                || last.is_some_and(|last| {
                                    matches!(last.phrase(), Some(Phrase::Words(_)))
                                }))
                    }
                    (_, Some(Item::Said(last))) => {
                        matches!(last.phrase, Phrase::Words(_) | Phrase::Comma)
                            && !last.meanings().has_any(&[Meaning::Base, Meaning::Step])
                    }
                    _ => false,
                };
                if std::mem::take(&mut after_line)
                    && (by_line || !is_wrapped || current.items.is_empty())
                {
                    end(&mut current, true, false);
                    depth = 0;
                }
                // "…, and if φ = α ∨ β, …" turns to another case.
                let is_turn = item.meanings().has(Meaning::If)
                    && !by_line
                    && depth == 0
                    && current.items.last().is_some_and(|last| {
                        matches!(last.phrase(), Some(Phrase::Comma))
                            || last.meanings().has(Meaning::Plain)
                    });
                if is_turn && current.chains().any(|chain| chain.relations.len() > 1) {
                    end(&mut current, false, false);
                }
                depth = (depth + usize::from(matches!(phrase, Some(Phrase::Open(_)))))
                    .saturating_sub(usize::from(matches!(phrase, Some(Phrase::Close))));
                current.meanings = current.meanings.and(item.meanings());
                if current.items.len() == current.items.inline_size() {
                    current.items.grow(USUAL_ITEMS);
                }
                current.items.push(item);
            }
        }
    }
    sentences.extend((!current.items.is_empty()).then_some(current));
    sentences
}

impl Sentence {
    pub fn span(&self) -> Span {
        self.items.iter().map(Item::span).reduce(Span::to).unwrap_or_default()
    }

    pub fn chains(&self) -> impl DoubleEndedIterator<Item = &Chain> {
        self.items.iter().filter_map(Item::chain)
    }

    pub fn has_chain(&self) -> bool {
        self.chains().next().is_some()
    }

    pub fn said(&self) -> impl Iterator<Item = &Said> + Clone {
        self.items.iter().filter_map(Item::said)
    }

    /// Adds its terms and relations, leaving out those that are guessed or written in words.
    pub fn add_mathematics(&self, found: &mut Vec<(Span, Written)>) {
        for item in &self.items {
            if let Some(chain) = item.chain() {
                for one in &chain.expressions[usize::from(chain.continues)..] {
                    if let Ok(term) = &one.term
                        && !one.is_guess
                        && !term.as_variable().is_some_and(is_side)
                    {
                        found.push((one.span, Written::Term(term.clone())));
                    }
                }
                let signs = chain.relations.iter().filter(|(_, span)| !chain.worded.contains(span));
                found.extend(signs.map(|(relation, span)| (*span, Written::Relation(*relation))));
            } else if let Some(term) = item.term()
                && (term.size() > 1
                    || !item.span().range().is_empty() && term.as_variable().is_some())
            {
                found.push((item.span(), Written::Term(term.clone())));
            }
        }
    }

    pub fn ends_in_colon(&self) -> bool {
        self.items.last().is_some_and(|last| matches!(last.phrase(), Some(Phrase::Colon)))
    }

    pub fn cited(&self) -> Cited {
        citing::in_prose(self.said())
    }

    /// The binary connectives that the sentence says `□` stands for, given those of the language.
    pub fn listed_connectives(&self, language: &[Connective]) -> Option<Vec<Connective>> {
        let is_generic = |item: &Item| match item {
            Item::Said(said) => {
                matches!(said.phrase, Phrase::Sign(Head::Generic))
                    || item.term().is_some_and(|term| term.has_head(Head::Generic))
            }
            Item::Chain(chain) => chain.terms().any(|term| term.has_head(Head::Generic)),
        };
        if !self.items.iter().any(is_generic) {
            return None;
        }
        let signs: Vec<Connective> = (self.items.iter().filter(|item| item.term().is_none()))
            .filter_map(|item| match item.mention()? {
                Shape::Built(Head::Connective(connective)) if connective.arity() == 2 => {
                    Some(connective)
                }
                _ => None,
            })
            .collect();
        let excludes = self.meanings.has_any(&[Meaning::Except, Meaning::Not])
            || self.said().any(|said| matches!(said.phrase, Phrase::Denies));
        match (signs.is_empty(), excludes) {
            (true, _) => None,
            (false, false) => Some(signs),
            (false, true) => Some(
                language
                    .iter()
                    .copied()
                    .filter(|one| one.arity() == 2 && !signs.contains(one))
                    .collect(),
            ),
        }
    }
}
