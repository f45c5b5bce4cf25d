//! Cuts a file into answers, by its labels and else by its topics.

use std::ops::Range;

use super::allowance::Allowance;
use super::sentences::Sentence;
use super::{Aside, Reader, labels};
use crate::syntax::{Layout, Lexeme, Sign, Span};

/// Words in an unlabelled file that could be an answer, and not just a name and a date.
const WORDS_OF_AN_ANSWER: usize = 25;

impl Reader<'_> {
    /// The stretches of one file, each with its exercise and read in that exercise's notation.
    pub(super) fn split(
        &self,
        lexemes: &[Lexeme],
        text: &str,
        unplaced: &mut Vec<Aside>,
        allowance: &Allowance,
    ) -> Vec<(usize, Range<usize>, Vec<Sentence>)> {
        let exercises = &self.assignment.exercises;
        let mut labels = labels::find(lexemes, text, exercises, &self.vocabulary);
        let read = |labels: &[labels::Label]| -> Vec<_> {
            let ends = labels.iter().skip(1).map(|next| next.start).chain([lexemes.len()]);
            let sections = labels
                .iter()
                .zip(ends)
                .map(|(label, end)| (label.exercise, label.end.min(end)..end));
            sections
                .map(|(exercise, range)| {
                    (
                        exercise,
                        range.clone(),
                        exercise.map_or_else(Vec::new, |exercise| {
                            self.sentences(exercise, lexemes, range, allowance)
                        }),
                    )
                })
                .collect()
        };
        let mut sections = read(&labels);
        // Numbers that count the parts of one proof head sections that are not about their
        // exercises.
        let is_astray =
            |(exercise, _, sentences): &(Option<usize>, Range<usize>, Vec<Sentence>)| {
                sentences.iter().any(Sentence::has_chain)
                    && exercise.is_some_and(|exercise| !self.is_about(exercise, sentences))
            };
        let starts_unlabelled = labels.first().is_some_and(|first| {
            lexemes[..first.start].iter().any(|lexeme| {
                lexeme.sign == Sign::Layout(Layout::Item) && lexeme.text.starts_with('1')
            })
        });
        if labels.iter().any(|label| label.is_bare_number)
            && (starts_unlabelled || sections.iter().any(is_astray))
        {
            (labels, sections) = Default::default();
        }
        let has_label =
            |exercise: usize| labels.iter().any(|label| label.exercise == Some(exercise));
        let unlabelled: Vec<usize> =
            (0..exercises.len()).filter(|exercise| !has_label(*exercise)).collect();
        let everything: Vec<usize> = (0..exercises.len()).collect();
        sections.insert(
            0,
            (None, 0..labels.first().map_or(lexemes.len(), |label| label.start), Vec::new()),
        );
        let mut stretches = Vec::new();
        for (position, section) in sections.into_iter().enumerate() {
            // The theorem may have been put into another form.
            let is_astray = exercises.len() > 1
                && is_astray(&section)
                && !section.0.and_then(|own| exercises[own].theorem()).is_some_and(|theorem| {
                    let mut chains = section.2.iter().flat_map(Sentence::chains);
                    chains.any(|chain| {
                        chain.statement().is_some_and(|one| theorem.is_rearranged(&one))
                    })
                });
            let (exercise, range, sentences) = section;
            let has_mathematics = lexemes[range.clone()]
                .iter()
                .any(|lexeme| matches!(lexeme.sign, Sign::Relation(_) | Sign::Defines));
            let has_unread = sentences
                .iter()
                .flat_map(Sentence::chains)
                .any(|chain| chain.expressions[0].term.is_err());
            // Clauses above the first label are copied for the answers below it.
            let candidates: Vec<usize> = match exercise {
                None if position == 0 && !labels.is_empty() => unlabelled
                    .iter()
                    .copied()
                    .filter(|other| {
                        exercises[*other].theorem().is_some()
                            || labels[0].exercise.is_some_and(|first| *other < first)
                                && labels.len() > 1
                    })
                    .collect(),
                Some(own) if is_astray => everything
                    .iter()
                    .copied()
                    .filter(|other| *other != own && exercises[*other].theorem().is_some())
                    .collect(),
                // A label that was not recognised leaves two answers in one section.
                Some(own) if has_unread && !unlabelled.is_empty() => unlabelled
                    .iter()
                    .copied()
                    .filter(|other| exercises[*other].theorem().is_some())
                    .chain([own])
                    .collect(),
                Some(_) => Vec::new(),
                None => everything.clone(),
            };
            let by_topic = if has_mathematics && !candidates.is_empty() {
                self.by_topic(lexemes, range.clone(), &candidates, allowance)
            } else {
                Vec::new()
            };
            let only = (exercises.len() == 1 && labels.is_empty()).then_some(0);
            if !by_topic.is_empty() {
                stretches.extend(by_topic.into_iter().map(|(exercise, range)| {
                    (exercise, range.clone(), self.sentences(exercise, lexemes, range, allowance))
                }));
            } else if let Some(exercise) = exercise {
                stretches.push((exercise, range, sentences));
            } else if let Some(only) = only {
                stretches.push((
                    only,
                    range.clone(),
                    self.sentences(only, lexemes, range, allowance),
                ));
            } else if position > 0 && has_mathematics || labels.is_empty() {
                let content = lexemes[range].iter().filter(|lexeme| match lexeme.sign {
                    Sign::Layout(layout) => layout == Layout::Picture,
                    _ => true,
                });
                let is_work = has_mathematics
                    || content.clone().count() >= WORDS_OF_AN_ANSWER
                    || content.clone().any(|lexeme| lexeme.sign == Sign::Layout(Layout::Picture));
                let span =
                    content.map(|lexeme| lexeme.span).take(12).reduce(Span::to).filter(|_| is_work);
                unplaced.extend(span.map(|span| {
                    Aside::new(span, "it is not clear which exercise this text answers")
                }));
            }
        }
        stretches
    }
}
