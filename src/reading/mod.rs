//! Markdown to hypotheses, cases and claims, with spans. This room never knows whether a step is true.
//!
//! The mathematics is found first, and words are supporting evidence. The stages are `markup`
//! (lexemes), `labels` and `topics` (answers), `phrases` (terms and known words), `chains`,
//! `sentences`, and then `outline` for a proof or `definitions` for a definition.

mod answer;
mod asides;
mod assuming;
mod blocks;
mod chains;
mod citing;
mod counting;
mod definitions;
mod drafts;
mod extent;
mod headings;
mod inline;
mod labels;
mod lemmas;
mod markup;
mod outline;
pub mod passages;
mod phrases;
mod regions;
mod sentences;
mod short_names;
mod subjects;
mod submission;
mod topics;
mod vocabulary;
mod worded;

use std::ops::Range;

pub use answer::*;
pub use submission::{File, Place, Submission};

use crate::exercise::{Assignment, Exercise, Task};
use crate::syntax::{Layout, Lexeme, Lexer, Sign, Span, Token, tokenize};
use crate::term::Fixity;
use phrases::Phrase;
use sentences::Sentence;
use vocabulary::Vocabulary;

/// Reads submissions for one assignment.
pub struct Reader<'a> {
    assignment: &'a Assignment,
    vocabulary: Vocabulary,
    /// For each exercise, the words that name its functions. Empty if it has none.
    topics: Vec<Vec<String>>,
    /// For each exercise, the words of the question that could be taken for an answer.
    wordings: Vec<String>,
}

/// All that was read in one submission.
pub struct Reading {
    /// One for each exercise.
    pub answers: Vec<Option<Answer>>,
    /// Work that belongs to no exercise that the reader could tell.
    pub unplaced: Vec<Aside>,
}

/// Words in an unlabelled file that could be an answer, and not just a name and a date.
const WORDS_OF_AN_ANSWER: usize = 25;

impl<'a> Reader<'a> {
    pub fn new(assignment: &'a Assignment) -> Reader<'a> {
        let topics = assignment.exercises.iter().map(|exercise| {
            let symbols: Vec<_> = match &exercise.task {
                Task::Define(symbol) => vec![*symbol],
                Task::Prove(theorem) => theorem
                    .claim
                    .sides()
                    .iter()
                    .flat_map(|side| side.parts_where(|part| part.function().is_some()))
                    .filter_map(|part| part.function())
                    .collect(),
            };
            let words = symbols
                .iter()
                .filter(|symbol| matches!(symbol.fixity, Fixity::Call | Fixity::Juxtaposed));
            words
                .map(|symbol| {
                    symbol.name.chars().take_while(|letter| letter.is_alphabetic()).collect()
                })
                .collect()
        });
        let wording = |exercise: &Exercise| {
            let introduction =
                exercise.theorem().is_none().then(|| assignment.introduction(exercise));
            introduction.into_iter().chain(exercise.text.clone()).collect()
        };
        Reader {
            assignment,
            vocabulary: Vocabulary::new(&assignment.vocabulary),
            topics: topics.collect(),
            wordings: assignment.exercises.iter().map(wording).collect(),
        }
    }

    pub fn read(&self, submission: &Submission) -> Reading {
        let exercises = &self.assignment.exercises;
        let mut found: Vec<(Vec<Span>, Vec<Sentence>)> =
            exercises.iter().map(|_| Default::default()).collect();
        let mut unplaced = Vec::new();
        for file in submission.files() {
            if let Some(reason) = &file.unread {
                unplaced.push(Aside::new(file.span, reason));
                continue;
            }
            let mut lexer = Lexer::new(submission.text());
            markup::read(
                &mut lexer,
                submission.text(),
                file.span.range(),
                file.name.to_ascii_lowercase().ends_with(".tex"),
            );
            let lexemes = lexer.finish();
            for (exercise, range, sentences) in
                self.split(&lexemes, submission.text(), &mut unplaced)
            {
                found[exercise]
                    .0
                    .extend(lexemes[range].iter().map(|lexeme| lexeme.span).reduce(Span::to));
                found[exercise].1.extend(sentences);
            }
        }
        let answers = found.into_iter().enumerate().map(|(exercise, (extent, sentences))| {
            self.answer(exercise, extent, sentences, submission.text())
        });
        Reading { answers: answers.collect(), unplaced }
    }

    /// The stretches of one file, each with its exercise and read in that exercise's notation.
    fn split(
        &self,
        lexemes: &[Lexeme],
        text: &str,
        unplaced: &mut Vec<Aside>,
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
                            self.sentences(exercise, lexemes, range)
                        }),
                    )
                })
                .collect()
        };
        let mut sections = read(&labels);
        // Numbers that count the parts of one proof head sections that are not about their exercises.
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
            let is_astray = exercises.len() > 1 && is_astray(&section);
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
                self.by_topic(lexemes, range.clone(), &candidates)
            } else {
                Vec::new()
            };
            let only = (exercises.len() == 1 && labels.is_empty()).then_some(0);
            if !by_topic.is_empty() {
                stretches.extend(by_topic.into_iter().map(|(exercise, range)| {
                    (exercise, range.clone(), self.sentences(exercise, lexemes, range))
                }));
            } else if let Some(exercise) = exercise {
                stretches.push((exercise, range, sentences));
            } else if let Some(only) = only {
                stretches.push((only, range.clone(), self.sentences(only, lexemes, range)));
            } else if position > 0 && has_mathematics || labels.is_empty() {
                let content = lexemes[range].iter().filter(|lexeme| !matches!(lexeme.sign, Sign::Layout(layout) if layout != Layout::Picture));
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

    /// `range` of a file's lexemes, as sentences about `exercise`.
    fn sentences(&self, exercise: usize, lexemes: &[Lexeme], range: Range<usize>) -> Vec<Sentence> {
        let exercise = &self.assignment.exercises[exercise];
        let mut tokens = tokenize(&lexemes[range.clone()], &exercise.notation);
        let has_new_names = tokens.iter().any(|placed| {
            placed.token == Token::UnknownCall
                || placed.text == "|" && placed.token == Token::Comment
        });
        let (notation, so_far) = (&exercise.notation, &lexemes[..range.end]);
        let extended = match notation.formulas {
            true if has_new_names => short_names::introduced(so_far, notation),
            true if notation.transformations.is_empty() => None,
            true => short_names::own_mark(&lexemes[range.clone()], notation),
            false => {
                short_names::long_variables(&lexemes[range.clone()], notation, &self.vocabulary)
            }
        };
        if let Some(notation) = &extended {
            tokens = tokenize(&lexemes[range], notation);
        }
        let said = phrases::phrases(
            &mut tokens,
            exercise,
            extended.as_ref().unwrap_or(&exercise.notation),
            &self.vocabulary,
        );
        let is_proof = exercise.theorem().is_some();
        sentences::sentences(chains::chains(said, &exercise.theory, is_proof), !is_proof)
    }

    /// `None` when there is nothing but the label, the question or an apology.
    fn answer(
        &self,
        exercise: usize,
        extent: Vec<Span>,
        mut sentences: Vec<Sentence>,
        text: &str,
    ) -> Option<Answer> {
        let (wording, exercise) = (&self.wordings[exercise], &self.assignment.exercises[exercise]);
        let theory = &exercise.theory;
        let pictures = sentences
            .iter()
            .flat_map(Sentence::said)
            .filter(|said| said.phrase == Phrase::Layout(Layout::Picture));
        let mut unread: Vec<Aside> =
            pictures.map(|said| Aside::new(said.span, "it is a picture")).collect();
        let mut passed_over = Vec::new();
        let start = sentences.first()?.items.first()?.span();
        let mathematics = sentences.iter().flat_map(Sentence::mathematics).collect();
        asides::remove_wording(&mut sentences, wording, text, &mut passed_over);
        asides::remove_denied(&mut sentences, &mut passed_over);
        let (body, is_empty) = match &exercise.task {
            Task::Prove(theorem) => {
                asides::remove_question(&mut sentences, theorem, &mut passed_over);
                counting::shift_to_successor(&mut sentences, theorem);
                let lemmas = lemmas::extract(&mut sentences, theorem, theory, &mut passed_over);
                let proof = Proof {
                    lemmas,
                    ..outline::outline(sentences, theorem, theory, &mut passed_over)
                };
                let has_content = |case: &Case| {
                    !case.chains.is_empty()
                        || !case.unread.is_empty()
                        || case.prose.is_argument(case.span == Span::default())
                };
                let is_empty = !proof.cases.iter().any(has_content)
                    && proof.hypotheses.is_empty()
                    && proof.remarks.is_empty()
                    && proof.lemmas.is_empty();
                (Body::Proof(proof), is_empty)
            }
            Task::Define(symbol) => {
                let definition =
                    definitions::read(&sentences, theory.function(*symbol)?, theory, &mut unread);
                let is_empty = definition.clauses.is_empty()
                    && definition.in_words.is_empty()
                    && definition.hypothesis.is_none();
                (Body::Definition(definition), is_empty)
            }
        };
        (!is_empty || !unread.is_empty()).then_some(Answer {
            extent,
            start,
            body,
            mathematics,
            unread,
            passed_over,
        })
    }
}
