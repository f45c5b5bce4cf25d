//! Tells which exercise unlabelled text is about, by its theorem or its function.

use std::ops::Range;

use super::asides::as_clause;
use super::sentences::Sentence;
use super::{Chain, Reader};
use crate::exercise::{Exercise, Meaning, Task};
use crate::syntax::{Lexeme, Sign, Span};
use crate::term::Term;

/// A sentence that speaks for an exercise.
struct Vote {
    exercise: usize,
    span: Span,
    /// Where its paragraph starts.
    paragraph: u32,
    weight: Weight,
    is_recalled: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    /// A clause, which may define its function or be cited in a proof.
    Clause,
    /// One side of the theorem.
    Side,
    /// Both sides.
    Theorem,
}

fn weight(sentence: &Sentence, exercise: &Exercise) -> Option<Weight> {
    let mut chains = sentence.chains();
    match &exercise.task {
        Task::Define(symbol) => {
            let is_clause = |left: &Term| {
                left.function() == Some(*symbol) && !left.arguments().iter().any(Term::has_function)
            };
            chains
                .any(|chain| chain.terms().next().is_some_and(is_clause))
                .then_some(Weight::Clause)
        }
        Task::Prove(theorem) => {
            let has = |side: &Term| {
                side.size() > 1
                    && sentence
                        .chains()
                        .flat_map(Chain::terms)
                        .any(|term| side.matches(term, &|_| true, &mut Default::default()))
            };
            let is_instance = sentence
                .chains()
                .filter_map(Chain::overall)
                .any(|claim| theorem.instance(&claim).is_some());
            let are_clauses = chains
                .all(|chain| as_clause(chain).is_some() || !chain.terms().any(Term::has_function));
            match theorem.claim.sides().map(has) {
                _ if is_instance => Some(Weight::Theorem),
                [false, false] => None,
                _ if are_clauses => Some(Weight::Clause),
                [true, true] => Some(Weight::Theorem),
                _ => Some(Weight::Side),
            }
        }
    }
}

impl Reader<'_> {
    /// Whether some function, or sign, of the exercise is in the text at all.
    fn may_be_about(&self, exercise: usize, lexemes: &[Lexeme]) -> bool {
        let names = &self.topics[exercise];
        let is_named = |lexeme: &Lexeme| {
            lexeme.sign == Sign::Word
                && names.iter().any(|name| {
                    name.get(..lexeme.text.len().max(3).min(name.len()))
                        .is_some_and(|start| start.eq_ignore_ascii_case(lexeme.text))
                })
        };
        names.is_empty() || lexemes.iter().any(is_named)
    }

    fn votes(&self, exercise: usize, sentences: &[Sentence]) -> Vec<Vote> {
        let mut votes = Vec::new();
        let (mut paragraph, mut is_recalled) = (0, false);
        for sentence in sentences {
            if sentence.opens_paragraph {
                paragraph = sentence.span().start;
            }
            let own = &self.assignment.exercises[exercise];
            // "Recall the definitions:" introduces clauses that answer nothing.
            let recalls = sentence.meanings.has_any(&[Meaning::Question, Meaning::Given])
                && !sentence.meanings.has(Meaning::Exercise);
            is_recalled = recalls && votes.is_empty() || is_recalled && sentence.has_chain();
            votes.extend(weight(sentence, own).map(|weight| Vote {
                exercise,
                span: sentence.span(),
                paragraph,
                weight,
                is_recalled,
            }));
        }
        votes
    }

    /// Whether the text has work of its own on `exercise`.
    pub(super) fn is_about(&self, exercise: usize, sentences: &[Sentence]) -> bool {
        let own = &self.assignment.exercises[exercise];
        sentences.iter().any(|sentence| weight(sentence, own).is_some())
    }

    /// Cuts `range` of the lexemes into stretches that are each about one of `candidates`.
    pub(super) fn by_topic(
        &self,
        lexemes: &[Lexeme],
        range: Range<usize>,
        candidates: &[usize],
    ) -> Vec<(usize, Range<usize>)> {
        let text = &lexemes[range.clone()];
        let is_proof = |exercise: usize| self.assignment.exercises[exercise].theorem().is_some();
        let plausible =
            candidates.iter().copied().filter(|exercise| self.may_be_about(*exercise, text));
        let mut votes = Vec::new();
        let mut unread = vec![0; self.assignment.exercises.len()];
        for exercise in plausible {
            let sentences = self.sentences(exercise, lexemes, range.clone());
            unread[exercise] = sentences
                .iter()
                .flat_map(Sentence::chains)
                .flat_map(|chain| &chain.expressions)
                .filter(|one| one.term.is_err())
                .count();
            votes.extend(self.votes(exercise, &sentences));
        }
        let strength: Vec<(Weight, std::cmp::Reverse<usize>, usize)> =
            (0..self.assignment.exercises.len())
                .map(|exercise| {
                    let own = votes.iter().filter(|vote| vote.exercise == exercise);
                    (
                        own.clone().map(|vote| vote.weight).max().unwrap_or(Weight::Clause),
                        std::cmp::Reverse(unread[exercise]),
                        own.count(),
                    )
                })
                .collect();
        let strongest = strength.iter().map(|(weight, ..)| *weight).max().unwrap_or(Weight::Clause);
        votes.retain(|vote| match is_proof(vote.exercise) {
            true => strength[vote.exercise].0 == strongest,
            false => !vote.is_recalled || strongest == Weight::Clause,
        });
        votes.sort_by_key(|vote| {
            (
                vote.span.start,
                std::cmp::Reverse((vote.weight, !is_proof(vote.exercise), strength[vote.exercise])),
            )
        });
        let mut stretches: Vec<(usize, Range<usize>)> = Vec::new();
        let mut last_end = 0;
        for (at, vote) in votes.iter().enumerate() {
            let current = stretches.last().map(|(exercise, _)| *exercise);
            let mut rivals = votes.iter().filter(|other| {
                other.span.start < vote.span.end && vote.span.start < other.span.end
            });
            let stays = rivals.any(|other| {
                Some(other.exercise) == current
                    && other.weight >= vote.weight
                    && (is_proof(other.exercise) || is_proof(vote.exercise))
            });
            // A clause inside a proof is cited; only a whole definition after the proof's end starts a new answer.
            let is_cited = vote.weight == Weight::Clause
                && current.is_some_and(is_proof)
                && (is_proof(vote.exercise)
                    || votes[at..].iter().any(|later| {
                        Some(later.exercise) == current && later.weight > Weight::Clause
                    })
                    || votes[at..].iter().filter(|later| later.exercise == vote.exercise).count()
                        < 3);
            let opens_proof = vote.weight == Weight::Clause
                && !is_proof(vote.exercise)
                && votes[..at].iter().all(|earlier| earlier.exercise != vote.exercise)
                && votes[at..]
                    .iter()
                    .take_while(|later| later.weight == Weight::Clause)
                    .filter(|later| later.exercise == vote.exercise)
                    .count()
                    < 2
                && votes.iter().any(|other| other.span == vote.span && is_proof(other.exercise));
            if opens_proof {
                continue;
            }
            if current != Some(vote.exercise) && !stays && !is_cited && vote.span.start >= last_end
            {
                let heading = lexemes[range.clone()]
                    .iter()
                    .find(|lexeme| {
                        lexeme.span.start >= last_end
                            && matches!(lexeme.sign, Sign::Layout(crate::syntax::Layout::Paragraph))
                    })
                    .map(|lexeme| lexeme.span.start);
                let boundary = if vote.paragraph >= last_end {
                    heading.unwrap_or(vote.paragraph).min(vote.paragraph)
                } else {
                    vote.span.start
                };
                let start = if stretches.is_empty() {
                    range.start
                } else {
                    range.start + text.partition_point(|lexeme| lexeme.span.start < boundary)
                };
                stretches
                    .last_mut()
                    .into_iter()
                    .for_each(|(_, earlier)| earlier.end = start.max(earlier.start));
                stretches.push((vote.exercise, start..range.end));
            }
            last_end = last_end.max(vote.span.end);
        }
        stretches
    }
}
