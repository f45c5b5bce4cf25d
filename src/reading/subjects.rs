//! Tells which term a chain is about. This, more than any heading, is what tells the cases apart.

use super::Chain;
use crate::exercise::{Shape, Sort, Theorem, Theory};
use crate::term::{Bindings, Claim, Head, Relation, Term, Variable, bound};

#[derive(Clone, Debug)]
pub struct Subject {
    pub term: Term,
    /// The student's letters for the theorem's other variables.
    pub others: Vec<(Variable, Term)>,
    /// A whole side of the theorem is written for it, and not just some function of it.
    pub is_sure: bool,
}

impl Subject {
    /// Whether it is a bare letter, as in the theorem itself or in a hypothesis.
    pub fn is_general(&self) -> bool {
        self.term.as_metavariable().is_some()
    }
}

/// A constructor with letters for all its parts.
pub fn is_flat(term: &Term) -> bool {
    term.is_atom()
        || term.is_constructed()
            && term.arguments().iter().all(|part| part.as_metavariable().is_some())
}

impl Theorem {
    /// Whether a case could be about `term`.
    pub fn admits(&self, term: &Term) -> bool {
        match self.sort {
            Sort::Number => {
                term.as_metavariable().is_some()
                    || matches!(Shape::of(term), Some(Shape::Number(_) | Shape::Successor))
            }
            _ => term.is_pattern(),
        }
    }

    fn subject_from(&self, bindings: &Bindings) -> Option<Subject> {
        let term = bound(bindings, self.variable).filter(|term| self.admits(term))?.clone();
        let others = bindings.iter().filter(|(variable, value)| {
            *variable != self.variable
                && value.as_metavariable().is_some_and(|letter| letter != *variable)
        });
        Some(Subject { term, others: others.cloned().collect(), is_sure: true })
    }

    fn side_subject(&self, side: &Term, term: &Term) -> Option<Subject> {
        let mut bindings = Bindings::new();
        side.matches(term, &|_| true, &mut bindings).then(|| self.subject_from(&bindings))?
    }

    /// What `claim` states the theorem for, if it does so letter for letter, in either direction.
    pub fn instance(&self, claim: &Claim) -> Option<Subject> {
        let read = |left: &Term, right: &Term| {
            let mut bindings = Bindings::new();
            let fits = self.claim.left.matches(left, &|_| true, &mut bindings)
                && self.claim.right.matches(right, &|_| true, &mut bindings);
            let is_general = bindings.iter().all(|(variable, value)| {
                *variable == self.variable || value.as_variable().is_some()
            });
            (fits && is_general).then(|| self.subject_from(&bindings))?
        };
        let forwards = (claim.relation == self.claim.relation)
            .then(|| read(&claim.left, &claim.right))
            .flatten();
        forwards.or_else(|| {
            (claim.relation.flipped() == Some(self.claim.relation))
                .then(|| read(&claim.right, &claim.left))?
        })
    }

    /// The `k + 1` that `claim` states the theorem for, however its right side is worked out.
    pub fn for_next(&self, claim: &Claim) -> Option<Subject> {
        let is_candidate = self.sort == Sort::Number
            && claim.relation == self.claim.relation
            && claim.relation != Relation::Divides
            && self.claim.left.size() > 1
            && self.resembles(claim)
            && !claim.right.any(&mut |part| part.head() == self.claim.left.head());
        let subject = is_candidate.then(|| self.side_subject(&self.claim.left, &claim.left))?;
        subject.filter(|subject| Shape::of(&subject.term) == Some(Shape::Successor))
    }

    /// The `m` of `4^k + 5 = 3m` or `4^k = 3m − 5`, which spell out a hypothesis about
    /// divisibility.
    pub fn quotient(&self, claim: &Claim) -> Option<Variable> {
        if self.claim.relation != Relation::Divides || claim.relation != Relation::Equal {
            return None;
        }
        let is_multiple = |term: &&Term| {
            term.head() == Some(Head::Multiply) && term.arguments().contains(&self.claim.left)
        };
        let moved = || {
            let (written, wanted) =
                (claim.sides().map(Term::summands).concat(), self.claim.right.summands());
            let is_wanted = |term: &&Term| {
                wanted.iter().any(|one| one.matches(term, &|_| true, &mut Bindings::new()))
            };
            let mut extra = written.iter().copied().filter(|term| !is_wanted(term));
            let only = extra.next().filter(|_| extra.next().is_none());
            only.filter(|only| is_multiple(only) && written.len() == wanted.len() + 1)
        };
        let multiple = claim.sides().into_iter().find(is_multiple).or_else(moved)?;
        multiple.arguments().iter().find_map(Term::as_metavariable)
    }

    /// Whether `claim` has all the theorem's functions, as it has with a term moved across.
    pub fn is_rearranged(&self, claim: &Claim) -> bool {
        let is_missing =
            |part: &Term| part.function().is_some() && !claim.any(|own| own.head() == part.head());
        self.claim.has_function() && self.claim.right.has_function() && !self.claim.any(is_missing)
    }

    /// Whether `claim` could be a try at stating the theorem: it has the theorem's functions on
    /// both sides.
    pub fn resembles(&self, claim: &Claim) -> bool {
        let mut missing = 0;
        self.claim.sides().into_iter().for_each(|side| {
            side.walk(&mut |part| {
                missing += usize::from(
                    matches!(part.head(), Some(Head::Function(_) | Head::Sum | Head::Power))
                        && !claim.any(|own| own.head() == part.head()),
                );
            })
        });
        let sides = |claim: &Claim| {
            claim.sides().into_iter().filter(|side| side.has_free_variable()).count()
        };
        missing <= 1
            && sides(claim) >= sides(&self.claim)
            && claim.sides().iter().all(|side| {
                side.as_variable().is_none()
                    || self.claim.sides().iter().any(|own| own.as_variable().is_some())
            })
    }

    pub fn subject(&self, chain: &Chain, theory: &Theory) -> Option<Subject> {
        let [left, right] = self.claim.sides();
        let is_placeholder = |term: &&Term| term.as_variable().is_some_and(super::worded::is_side);
        let mut terms =
            chain.terms().skip(usize::from(chain.continues)).filter(|term| !is_placeholder(term));
        let first = terms.next()?;
        let last = terms.last().unwrap_or(first);
        // The right side is often so plain that other work looks like it too.
        let on_right = |term| {
            self.side_subject(right, term).filter(|subject| {
                right.size() > 1
                    && (subject.term.size() == 1
                        || is_flat(&subject.term)
                        || self.sort == Sort::Number)
            })
        };
        let on_left = |term| self.side_subject(left, term).filter(|_| left.size() > 1);
        let mut general = None;
        for found in
            [&|| on_left(first), &|| on_right(first), &|| on_right(last), &|| on_left(last)]
                as [&dyn Fn() -> Option<Subject>; 4]
        {
            match found() {
                Some(subject) if !subject.is_general() => {
                    // `len(¬p)` or `V(r)` may be the theorem's plain side, or just a step in
                    // another case.
                    let is_usual = is_flat(&subject.term) && !subject.term.is_atom()
                        || self.sort == Sort::Number;
                    let full = if left.size() >= right.size() { left } else { right };
                    let has_plain_side = left.size().min(right.size()) == 2 && full.size() > 2;
                    let is_sure = is_usual
                        || !has_plain_side
                        || [first, last]
                            .into_iter()
                            .any(|end| self.side_subject(full, end).is_some());
                    return Some(Subject { is_sure, ..subject });
                }
                found => general = general.or(found),
            }
        }
        // A congruence is read as the difference of its sides.
        if self.claim.relation == Relation::Divides
            && let (Some(Head::Subtract), [dividend, _]) = (last.head(), last.arguments())
            && let Some(subject) = on_right(dividend).filter(|one| !one.is_general())
        {
            return Some(subject);
        }
        let weak = |term: &Term| match self.sort {
            Sort::Number => number_subject(term, general.is_some()),
            _ => self.argument_subject(term, theory),
        };
        let weak = weak(first).or_else(|| weak(last).filter(|_| self.sort != Sort::Number));
        weak.map(|term| Subject { term, others: Vec::new(), is_sure: false }).or(general)
    }

    /// The first flat term that a function in `term` is applied to.
    fn argument_subject(&self, term: &Term, theory: &Theory) -> Option<Term> {
        let position = match term.head()? {
            Head::Function(symbol) => {
                theory.function(symbol).map(|function| function.recursion_parameter())
            }
            Head::Substitute => Some(2),
            _ => None,
        };
        let own = position
            .map(|at| &term.arguments()[at])
            .filter(|argument| is_flat(argument) && theory.sort_of(argument) == self.sort);
        own.cloned().or_else(|| {
            term.arguments().iter().find_map(|argument| self.argument_subject(argument, theory))
        })
    }
}

/// On numbers, work with `k + 1` in it is about the step.
fn number_subject(term: &Term, is_general: bool) -> Option<Term> {
    let is_successor =
        |part: &Term| Shape::of(part) == Some(Shape::Successor) && part.variables().len() == 1;
    term.parts_where(is_successor).into_iter().next().filter(|_| !is_general)
}
