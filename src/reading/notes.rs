//! Finds the justifications that are written on a chain, before or after a relation.

use std::ops::Range;

use smallvec::SmallVec;

use super::chains::{Chainer, USUAL_LENGTH, is_break, is_silent};
use super::citing::in_note;
use super::said::{Phrase, Said};
use super::{Chain, Citation, Cited, Placement};
use crate::exercise::Meaning;
use crate::syntax::Layout;
use crate::term::Term;

/// The longest justification, in phrases.
const LONGEST_NOTE: usize = 60;

/// Where justifications are among the phrases.
pub type Notes = SmallVec<[Range<usize>; 2]>;

impl Chainer<'_> {
    /// Where the line ends, if that is near enough for the rest of it to be a justification.
    pub(super) fn line_end(&self, at: usize) -> Option<usize> {
        let length = self.said[at..]
            .iter()
            .take(LONGEST_NOTE)
            .take_while(|said| !is_break(&said.phrase))
            .count();
        (length < LONGEST_NOTE).then_some(at + length)
    }

    /// Whether no word comes before `at` on its line.
    fn is_on_line_of_mathematics(&self, at: usize) -> bool {
        let mut line = self.said[..at].iter().rev().take_while(|said| !is_break(&said.phrase));
        line.all(|said| !matches!(said.phrase, Phrase::Words(_)))
    }

    pub(super) fn cited(&self, notes: &[Range<usize>]) -> Cited {
        let mut cited = Cited::default();
        notes.iter().for_each(|note| cited.add(&in_note(&self.said[note.clone()])));
        cited
    }

    /// The end of the bracketed note at `at`. A bare `(2)` is a term to the parser, and a note
    /// here.
    pub(super) fn bracketed_note(&self, at: usize) -> Option<usize> {
        let said = self.said.get(at)?;
        if matches!(said.phrase, Phrase::Term(Term::Number(1..100))) && said.span.range().len() >= 3
        {
            return Some(at + 1);
        }
        if !matches!(said.phrase, Phrase::Open(_)) {
            return None;
        }
        let mut depth = 0;
        let length = self.said[at..].iter().take(LONGEST_NOTE).position(|said| {
            depth += i32::from(matches!(said.phrase, Phrase::Open(_)))
                - i32::from(matches!(said.phrase, Phrase::Close));
            depth == 0
        });
        length.filter(|length| *length > 0).map(|length| at + length + 1)
    }

    /// The justifications after an expression that ends at `at`, and the position after them.
    pub(super) fn notes_after(&self, mut at: usize) -> (Notes, usize) {
        let mut notes = Notes::new();
        if !self.with_notes {
            return (notes, at);
        }
        while let Some(end) = self.bracketed_note(self.on_this_line(at)) {
            notes.push(self.on_this_line(at)..end);
            at = end;
        }
        let start = self.skip(at, |phrase| is_silent(phrase) || matches!(phrase, Phrase::Comma));
        let Some(first) = self
            .said
            .get(start)
            .filter(|first| !is_break(&first.phrase) && !self.is_relation(start))
        else {
            // A comma at the end of a line does not end the chain.
            return (notes, if self.is_relation(self.on_any_line(start)) { start } else { at });
        };
        let Some(end) = self.line_end(start) else { return (notes, at) };
        let rest = &self.said[start..end];
        let in_column = self.said[at..start]
            .iter()
            .any(|said| matches!(said.phrase, Phrase::Layout(Layout::Column)));
        let is_set_off = in_column || first.apart || matches!(first.phrase, Phrase::Comment);
        let next = self.on_any_line(end);
        let goes_on = self.is_relation(next) && !self.said[next].is_worded;
        let gives_reason = matches!(first.phrase, Phrase::Comment)
            || first.meanings().has_any(&[
                Meaning::Because,
                Meaning::Definition,
                Meaning::Hypothesis,
            ]);
        let is_note =
            if rest.iter().any(|said| matches!(said.phrase, Phrase::Relation(_) | Phrase::Link(_)))
            {
                // In running prose, the next line may go on from the reason itself.
                let is_stacked = goes_on && self.is_on_line_of_mathematics(at);
                (is_set_off || is_stacked) && gives_reason || in_column && goes_on
            } else {
                let starts_case = rest.iter().any(|said| {
                    said.meanings().has_any(&[
                        Meaning::Assume,
                        Meaning::Analogous,
                        Meaning::Goal,
                        Meaning::Denial,
                        Meaning::Case,
                        Meaning::GiveUp,
                    ]) || matches!(said.phrase, Phrase::Member | Phrase::Property(_))
                });
                // In wrapped prose, the line may end with the left side of a new statement.
                let ends_in_side = rest.iter().rfind(|said| !is_silent(&said.phrase)).is_some_and(
                    |last| matches!(&last.phrase, Phrase::Term(term) if term.has_function()),
                ) && !gives_reason;
                !matches!(first.phrase, Phrase::Stop | Phrase::Colon)
                    && (if goes_on { !ends_in_side } else { is_set_off && !starts_case })
            };
        if is_note {
            notes.push(start..end);
            at = end;
        }
        (notes, at)
    }

    /// The justifications after a relation that ends at `at`, and where its right side is.
    pub(super) fn right_side(&self, mut at: usize) -> (Notes, Option<usize>) {
        let mut notes = Notes::new();
        loop {
            at = self.on_this_line(at);
            let end = self.bracketed_note(at).filter(|end| {
                // `= (2)` is a value, unless a term follows on the next line.
                !self.is_expression(at)
                    || self.is_expression(self.on_any_line(*end))
                        && !self.is_relation(self.on_this_line(*end))
            });
            let Some(end) = end.filter(|_| self.with_notes) else { break };
            notes.push(at..end);
            at = end;
        }
        if matches!(
            self.phrase(at),
            Some(Phrase::Words(_) | Phrase::Comment | Phrase::Function(_) | Phrase::Fact(_))
        ) && let Some(end) = self.line_end(at)
        {
            let words = self.skip(at, |phrase| {
                matches!(phrase, Phrase::Words(_) | Phrase::Function(_) | Phrase::Colon)
                    || is_silent(phrase)
            });
            let names_source = in_note(&self.said[at..words.min(end)]).names_a_source();
            let has_relation = (at..end).any(|at| self.is_relation(at));
            if !has_relation
                && self.is_expression(self.on_any_line(end))
                && (words >= end || names_source || self.phrase(at) == Some(&Phrase::Comment))
            {
                notes.push(at..end);
                at = end;
            } else if names_source && (self.is_expression(words) || self.is_relation(words)) {
                notes.push(at..words);
                at = words;
            }
        }
        let next = self.on_any_line(at);
        // The relation may be repeated after a line break, or after dots.
        let again = self.on_any_line(self.skip(next, |phrase| matches!(phrase, Phrase::Dots)));
        if self.is_relation(again) && !self.is_relation(self.on_any_line(again + 1)) {
            let (more, side) = self.right_side(again + 1);
            notes.extend(more);
            return (notes, side);
        }
        // A calculation that stops at its relation does not run on into the next one.
        let starts_block =
            |said: &Said| matches!(said.phrase, Phrase::Layout(Layout::Item | Layout::Paragraph));
        let is_new_item = self.said[at.min(next)..next].iter().any(starts_block)
            && self.is_relation(self.on_this_line(next + 1));
        (
            notes,
            (self.is_expression(next) && !(is_new_item && self.with_notes)
                || matches!(self.phrase(next), Some(Phrase::Property(_))))
            .then_some(next),
        )
    }

    pub(super) fn cite(&self, chain: &mut Chain, note: Range<usize>, steps: Range<usize>) {
        if chain.citations.is_empty() {
            // Whoever gives one reason mostly gives one for each step.
            chain.citations.reserve(USUAL_LENGTH);
        }
        chain.citations.push(Citation {
            cited: in_note(&self.said[note]),
            steps,
            placement: Placement::Note,
        });
    }
}
