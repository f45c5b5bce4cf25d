//! A chain of steps, each with its reason.

use crate::exercise::Theory;
use crate::kernel::{Source, Sources};
use crate::term::{Claim, Head, Relation, Term};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A clause, applied to this term and perhaps to others beside it.
    Definition(Term),
    Substitution,
    /// The branch settles an `if`.
    Condition,
    /// A sum gives up its last term.
    LastTerm,
    /// A sum has just one term.
    OnlyTerm,
    Hypothesis,
    /// A position in the theory's facts.
    Fact(usize),
    /// A lemma that the answer itself proves.
    Lemma,
    /// Arithmetic that brings out a side of the hypothesis.
    Regrouping,
    Arithmetic,
    SetAlgebra,
    Logic,
    /// An inequality that rests on this bound.
    Bound(Claim),
    /// Each of two numbers is at most their maximum.
    Maximum,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub relation: Relation,
    pub term: Term,
    pub reason: Reason,
    /// It was found from the other end, so it folds a definition up and does not unfold it.
    pub is_reversed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Calculation {
    pub start: Term,
    pub steps: Vec<Step>,
}

impl Reason {
    /// What a step for this reason may draw on, besides arithmetic.
    pub fn sources(&self, theory: &Theory) -> Sources {
        match self {
            Reason::Definition(applied) => {
                let position = applied.function().and_then(|symbol| theory.position_of(symbol));
                position.map(Source::Definition).into_iter().collect()
            }
            Reason::Substitution => Sources::DEFINITIONS,
            Reason::Hypothesis => Sources::HYPOTHESIS,
            Reason::Fact(position) => Source::Fact(*position).into(),
            Reason::Lemma => Sources::OWN_LEMMA,
            _ => Sources::NONE,
        }
    }

    /// The justification, as it is written beside a step.
    pub fn words(&self, theory: &Theory) -> String {
        match self {
            Reason::Definition(applied) => match applied.function() {
                Some(symbol) => format!("definition of {}", symbol.name),
                None => "definition".to_owned(),
            },
            Reason::Fact(position) => match &theory.facts[*position] {
                fact if fact.proved_for.is_some() => format!("lemma: theorem {}", fact.name),
                fact => format!("given: {}", fact.name),
            },
            Reason::Bound(bound) => format!("since {bound}"),
            Reason::Substitution => "definition of substitution".to_owned(),
            Reason::Condition => "the condition".to_owned(),
            Reason::LastTerm => "split off the last term".to_owned(),
            Reason::OnlyTerm => "a sum of one term".to_owned(),
            Reason::Hypothesis => "induction hypothesis".to_owned(),
            Reason::Lemma => "lemma".to_owned(),
            Reason::Regrouping => "regroup".to_owned(),
            Reason::Arithmetic => "arithmetic".to_owned(),
            Reason::SetAlgebra => "set algebra".to_owned(),
            Reason::Logic => "propositional logic".to_owned(),
            Reason::Maximum => "each is at most the maximum".to_owned(),
        }
    }
}

/// `<` as `≤`, and `>` as `≥`.
pub fn weakened(relation: Relation) -> Relation {
    match relation {
        Relation::Less => Relation::AtMost,
        Relation::Greater => Relation::AtLeast,
        other => other,
    }
}

/// What the rest of a chain must give, when the whole must give `wanted` and a part gives `done`.
pub fn remaining(wanted: Relation, done: Relation) -> Option<Relation> {
    let weak = weakened(wanted);
    done.implies(weak).then_some(if done == wanted { weak } else { wanted })
}

impl Calculation {
    pub fn at(start: &Term) -> Calculation {
        Calculation { start: start.clone(), steps: Vec::new() }
    }

    pub fn end(&self) -> &Term {
        self.steps.last().map_or(&self.start, |step| &step.term)
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        [&self.start].into_iter().chain(self.steps.iter().map(|step| &step.term))
    }

    pub fn claims(&self) -> impl Iterator<Item = Claim> {
        let claim = |(from, step): (&Term, &Step)| {
            Claim::new(from.clone(), step.relation, step.term.clone())
        };
        self.terms().zip(&self.steps).map(claim)
    }

    /// What the chain says about its two ends.
    pub fn relation(&self) -> Option<Relation> {
        self.steps.iter().try_fold(Relation::Equal, |so_far, step| so_far.then(step.relation))
    }

    /// Adds a step. One that comes back to an earlier line drops the way round.
    pub fn push(&mut self, step: Step) {
        let earlier = self.terms().position(|term| *term == step.term);
        match earlier {
            Some(line) => self.steps.truncate(line),
            None => self.steps.push(step),
        }
    }

    pub fn extend(&mut self, steps: impl IntoIterator<Item = Step>) {
        steps.into_iter().for_each(|step| self.push(step));
    }

    /// The same chain from its end to its start.
    pub fn reversed(&self) -> Option<Calculation> {
        let back = |(from, step): (&Term, &Step)| {
            Some(Step {
                relation: step.relation.flipped()?,
                term: from.clone(),
                reason: step.reason.clone(),
                is_reversed: !step.is_reversed,
            })
        };
        let mut steps = self.terms().zip(&self.steps).map(back).collect::<Option<Vec<_>>>()?;
        steps.reverse();
        Some(Calculation { start: self.end().clone(), steps })
    }

    pub fn map_heads(&self, change: &impl Fn(Head) -> Head) -> Calculation {
        let changed = |step: &Step| Step {
            term: step.term.map_heads(change),
            reason: match &step.reason {
                Reason::Definition(applied) => Reason::Definition(applied.map_heads(change)),
                other => other.clone(),
            },
            ..*step
        };
        let steps = self.steps.iter().map(changed).collect();
        Calculation { start: self.start.map_heads(change), steps }
    }
}
