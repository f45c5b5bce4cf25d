//! Markdown to hypotheses, cases and claims, with spans. This room never knows whether a step is
//! true.
//!
//! The mathematics is found first, and words are supporting evidence. The stages are `markup`
//! (lexemes), `labels` and `topics` (answers), `phrases` (terms and known words), `chains`,
//! `sentences`, and then `outline` for a proof or `definitions` for a definition.

mod allowance;
mod answer;
mod asides;
mod blocks;
mod calculation;
mod chains;
mod citing;
mod congruences;
mod counting;
mod definitions;
mod expressions;
mod extent;
mod inline;
mod item;
mod labels;
mod lemmas;
mod limits;
mod markup;
mod notes;
mod outline;
mod own_functions;
pub mod passages;
mod phrases;
mod regions;
mod said;
mod sentences;
mod sequences;
mod short_names;
mod splitting;
mod subjects;
mod submission;
mod tables;
mod topics;
mod vocabulary;
mod worded;
mod words;

use std::ops::Range;

pub use answer::*;
pub use calculation::*;
pub use submission::{File, Place, Submission};

use crate::exercise::{Assignment, Exercise, Sort, Task};
use crate::syntax::{Layout, Lexeme, Lexer, Span, Tokenized, tokenize, tokenize_with};
use crate::term::Fixity;
use allowance::Allowance;
use expressions::Expressions;
use own_functions::OwnFunctions;
use said::{Phrase, Said};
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
    /// For each exercise, what has been parsed in its own notation.
    parsed: Vec<Expressions>,
    /// Whether each answer lists its mathematics, which only a typeset page needs.
    pub lists_mathematics: bool,
}

/// All that was read in one submission.
pub struct Reading {
    /// One for each exercise.
    pub answers: Vec<Option<Answer>>,
    /// Work that belongs to no exercise that the reader could tell.
    pub unplaced: Vec<Aside>,
}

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
            lists_mathematics: false,
            parsed: assignment.exercises.iter().map(|_| Expressions::default()).collect(),
            wordings: assignment.exercises.iter().map(wording).collect(),
        }
    }

    pub fn read(&self, submission: &Submission) -> Reading {
        let exercises = &self.assignment.exercises;
        let mut found: Vec<(Vec<Span>, Vec<Sentence>)> =
            exercises.iter().map(|_| Default::default()).collect();
        let (mut unplaced, allowance) = (Vec::new(), Allowance::new());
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
            if let Some(reason) = limits::exceeded(&lexemes) {
                unplaced.push(Aside::new(Span { end: file.span.start, ..file.span }, reason));
                continue;
            }
            for (exercise, range, sentences) in
                self.split(&lexemes, submission.text(), &mut unplaced, &allowance)
            {
                let (extent, so_far) = &mut found[exercise];
                extent.extend(lexemes[range].iter().map(|lexeme| lexeme.span).reduce(Span::to));
                if so_far.is_empty() { *so_far = sentences } else { so_far.extend(sentences) }
            }
        }
        let answers = found.into_iter().enumerate().map(|(exercise, (extent, sentences))| {
            self.answer(exercise, extent, sentences, submission.text(), &allowance)
        });
        let mut answers: Vec<Option<Answer>> = answers.collect();
        if let Some(reason) = allowance.exceeded() {
            let Span { start, .. } = submission.files()[0].span;
            unplaced.push(Aside::new(Span { start, end: start }, reason));
            answers.fill(None);
        }
        Reading { answers, unplaced }
    }

    /// `range` of a file's lexemes, as sentences about `exercise`.
    fn sentences(
        &self,
        exercise: usize,
        lexemes: &[Lexeme],
        range: Range<usize>,
        allowance: &Allowance,
    ) -> Vec<Sentence> {
        let (parsed, exercise) = (&self.parsed[exercise], &self.assignment.exercises[exercise]);
        let range = range.start + labels::points(&lexemes[range.clone()])..range.end;
        let Tokenized { mut tokens, has_new_names } =
            tokenize_with(&lexemes[range.clone()], &exercise.notation, Some(parsed.words()));
        if (has_new_names || !exercise.notation.formulas)
            && let Some(said) =
                self.with_own_functions(exercise, &lexemes[range.clone()], allowance)
        {
            return sentences::sentences(chains::chains(said, &exercise.theory, true), false);
        }
        let (notation, so_far) = (&exercise.notation, &lexemes[..range.end]);
        let extended = match notation.formulas {
            true if has_new_names => short_names::introduced(so_far, notation),
            true if notation.transformations.is_empty() => None,
            true => short_names::own_mark(&lexemes[range.clone()], notation),
            false => {
                let own = &lexemes[range.clone()];
                let short = short_names::cut_short(own, notation, &self.vocabulary);
                let notation = short.as_ref().unwrap_or(notation);
                short_names::long_variables(own, notation, &self.vocabulary).or(short)
            }
        };
        if let Some(notation) = &extended {
            tokens = tokenize(&lexemes[range], notation);
        }
        if has_new_names || extended.is_some() {
            phrases::mend_calls(&mut tokens, &self.vocabulary);
        }
        let read_as = extended.as_ref().map_or((notation, Some(parsed)), |own| (own, None));
        let mut said = phrases::phrases(&tokens, exercise, read_as, &self.vocabulary);
        if let Some(theorem) = exercise.theorem() {
            said = tables::spell_out(said, theorem, allowance);
        }
        let is_proof = exercise.theorem().is_some();
        sentences::sentences(chains::chains(said, &exercise.theory, is_proof), !is_proof)
    }

    /// The phrases of a proof that has abbreviations such as `S(n)`.
    fn with_own_functions(
        &self,
        exercise: &Exercise,
        lexemes: &[Lexeme],
        allowance: &Allowance,
    ) -> Option<Vec<Said>> {
        let theorem = exercise.theorem()?;
        let called = (theorem.sort == Sort::Number).then(|| sequences::as_calls(lexemes)).flatten();
        let lexemes = called.as_deref().unwrap_or(lexemes);
        let own = OwnFunctions::find(lexemes, (&exercise.notation, theorem), &self.vocabulary)?;
        let mut tokens = tokenize(lexemes, &own.notation);
        phrases::mend_calls(&mut tokens, &self.vocabulary);
        let said = phrases::phrases(&tokens, exercise, (&own.notation, None), &self.vocabulary);
        own.expand(said, theorem, allowance)
    }

    /// `None` when there is nothing but the label, the question or an apology.
    fn answer(
        &self,
        exercise: usize,
        extent: Vec<Span>,
        mut sentences: Vec<Sentence>,
        text: &str,
        allowance: &Allowance,
    ) -> Option<Answer> {
        let (wording, exercise) = (&self.wordings[exercise], &self.assignment.exercises[exercise]);
        let theory = &exercise.theory;
        let pictures = sentences
            .iter()
            .flat_map(Sentence::said)
            .filter(|said| matches!(said.phrase, Phrase::Layout(Layout::Picture)));
        let mut unread: Vec<Aside> =
            pictures.map(|said| Aside::new(said.span, "it is a picture")).collect();
        let mut passed_over = Vec::new();
        let start = sentences.first()?.items.first()?.span();
        let mut mathematics = Vec::new();
        if self.lists_mathematics {
            sentences.iter().for_each(|sentence| sentence.add_mathematics(&mut mathematics));
        }
        asides::remove_wording(&mut sentences, wording, text, &mut passed_over);
        asides::remove_denied(&mut sentences, &mut passed_over);
        let (body, is_empty) = match &exercise.task {
            Task::Prove(theorem) => {
                asides::remove_question(&mut sentences, theorem, &mut passed_over);
                congruences::spell_out(&mut sentences, theorem, text);
                let shifted = counting::shift_to_successor(&mut sentences, theorem);
                let lemmas =
                    lemmas::extract(&mut sentences, theorem, theory, &mut passed_over, allowance);
                let proof = Proof {
                    lemmas,
                    shifted,
                    ..outline::outline(sentences, theorem, theory, &mut passed_over, allowance)
                };
                let has_content = |case: &Case| {
                    !case.chains.is_empty()
                        || !case.unread.is_empty()
                        || !case.loose.is_empty() && !case.is_preamble()
                        || case.prose.is_argument(case.is_preamble())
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
