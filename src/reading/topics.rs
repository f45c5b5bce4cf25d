//! Tells which exercise unlabelled text is about, by its theorem or its function.

use std::cmp::Reverse;
use std::ops::Range;

use super::allowance::Allowance;
use super::asides::as_clause;
use super::sentences::Sentence;
use super::{Chain, Reader};
use crate::exercise::{Exercise, Meaning, Task};
use crate::syntax::{Layout, Lexeme, Sign, Span};
use crate::term::{Relation, Term};

/// Sentences after this many stay with the answer that they follow.
const MAX_VOTES: usize = 2_000;

/// A sentence that speaks for an exercise.
struct Vote {
    exercise: usize,
    span: Span,
    /// Where its paragraph starts.
    paragraph: u32,
    weight: Weight,
    is_for_proof: bool,
    /// It is introduced as something known, as in "recall the definition".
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
    /// A whole definition.
    Definition,
}

fn weight(sentence: &Sentence, exercise: &Exercise) -> Option<Weight> {
    let mut chains = sentence.chains();
    match &exercise.task {
        Task::Define(symbol) => {
            let is_clause = |left: &Term| {
                left.function() == Some(*symbol) && !left.arguments().iter().any(Term::has_function)
            };
            let clauses = chains.filter(|chain| {
                chain.relations.len() == 1 && chain.terms().next().is_some_and(is_clause)
            });
            let has_any =
                sentence.chains().any(|chain| chain.terms().next().is_some_and(is_clause));
            let mut shapes: Vec<_> = clauses.filter_map(as_clause).collect();
            shapes.dedup();
            has_any.then_some(if shapes.len() >= 3 { Weight::Definition } else { Weight::Clause })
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
            // "If χ is an atom, then f(χ) = 3"
            let is_described = |chain: &Chain| {
                sentence.meanings.has(Meaning::Atom)
                    && chain.statement().is_some_and(|claim| {
                        claim.relation == Relation::Equal && !claim.right.has_function()
                    })
            };
            let are_clauses = chains.all(|chain| {
                as_clause(chain).is_some()
                    || is_described(chain)
                    || !chain.terms().any(Term::has_function)
            });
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
                is_for_proof: own.theorem().is_some(),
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

    /// The votes for `candidates`, in the order of the text and the best first. Proofs that the
    /// text fits less well than another are left out.
    fn poll(
        &self,
        lexemes: &[Lexeme],
        range: &Range<usize>,
        candidates: &[usize],
        allowance: &Allowance,
    ) -> Vec<Vote> {
        let mut ballots: Vec<(usize, Vec<Vote>)> = Vec::new();
        for exercise in candidates
            .iter()
            .copied()
            .filter(|one| self.may_be_about(*one, &lexemes[range.clone()]))
        {
            let sentences = self.sentences(exercise, lexemes, range.clone(), allowance);
            let expressions =
                sentences.iter().flat_map(Sentence::chains).flat_map(|chain| &chain.expressions);
            ballots.push((
                expressions.filter(|one| one.term.is_err()).count(),
                self.votes(exercise, &sentences),
            ));
        }
        let best = |votes: &[Vote]| {
            votes.iter().filter(|vote| vote.is_for_proof).map(|vote| vote.weight).max()
        };
        let strongest = ballots.iter().filter_map(|(_, votes)| best(votes)).max();
        ballots.retain(|(_, votes)| best(votes).is_none() || best(votes) == strongest);
        ballots.sort_by_key(|(unread, votes)| (*unread, Reverse(votes.len())));
        let mut votes: Vec<Vote> = ballots.into_iter().flat_map(|(_, votes)| votes).collect();
        votes.retain(|vote| {
            vote.is_for_proof || !vote.is_recalled || strongest <= Some(Weight::Clause)
        });
        votes.sort_by_key(|vote| (vote.span.start, Reverse(vote.weight), vote.is_for_proof));
        votes
    }

    /// Cuts `range` of the lexemes into stretches that are each about one of `candidates`.
    pub(super) fn by_topic(
        &self,
        lexemes: &[Lexeme],
        range: Range<usize>,
        candidates: &[usize],
        allowance: &Allowance,
    ) -> Vec<(usize, Range<usize>)> {
        let text = &lexemes[range.clone()];
        let votes = self.poll(lexemes, &range, candidates, allowance);
        let mut stretches: Vec<(usize, Range<usize>)> = Vec::new();
        let mut current: Option<&Vote> = None;
        let mut last_end = 0;
        for (at, vote) in votes.iter().enumerate().take(MAX_VOTES) {
            if vote.weight == Weight::Clause
                && !is_part_of_a_definition(&votes, at, current)
                && (current.is_some() || !vote.is_for_proof)
            {
                continue;
            }
            let mut rivals =
                votes[at..].iter().take_while(|other| other.span.start < vote.span.end);
            let stays = rivals.any(|other| {
                current.is_some_and(|current| current.exercise == other.exercise)
                    && other.weight >= vote.weight
            });
            if !stays && vote.span.start >= last_end {
                // The new answer starts with the first paragraph after the old one's mathematics.
                let next_paragraph = text.iter().find(|lexeme| {
                    lexeme.span.start >= last_end && lexeme.sign == Sign::Layout(Layout::Paragraph)
                });
                let boundary = next_paragraph
                    .filter(|_| vote.paragraph >= last_end)
                    .map_or(vote.span.start, |next| next.span.start.min(vote.paragraph));
                let start = range.start
                    + if stretches.is_empty() {
                        0
                    } else {
                        text.partition_point(|lexeme| lexeme.span.start < boundary)
                    };
                stretches
                    .last_mut()
                    .into_iter()
                    .for_each(|(_, earlier)| earlier.end = start.max(earlier.start));
                stretches.push((vote.exercise, start..range.end));
                current = Some(vote);
            }
            last_end = last_end.max(vote.span.end);
        }
        stretches
    }
}

/// Whether the clause of `votes[at]` defines its function, and is not the first step of a proof or
/// cited in one.
fn is_part_of_a_definition(votes: &[Vote], at: usize, current: Option<&Vote>) -> bool {
    let vote = &votes[at];
    let run = votes[at..]
        .iter()
        .take_while(|later| !later.is_for_proof || later.weight == Weight::Clause);
    let clauses = run.filter(|later| later.exercise == vote.exercise).count();
    let goes_on = |exercise: usize| {
        votes[at..].iter().any(|later| later.exercise == exercise && later.weight > Weight::Clause)
    };
    match current {
        _ if vote.is_for_proof => false,
        Some(proof) if proof.is_for_proof => clauses >= 3 && !goes_on(proof.exercise),
        Some(same) if same.exercise == vote.exercise => true,
        _ => {
            clauses >= 2
                || !votes.iter().any(|other| {
                    other.span == vote.span && other.is_for_proof && goes_on(other.exercise)
                })
        }
    }
}
