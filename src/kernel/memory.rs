//! The answers that the kernel has given before. Each question holds all that its answer depends
//! on.

use std::hash::Hash;
use std::sync::Arc;

use super::context::Place;
use super::{Context, Counterexample, Limit, Sources, effort};
use crate::exercise::Theorem;
use crate::memo::Memo;
use crate::term::{Claim, Key, Term, Variable};

/// The sources that were drawn on, if a claim follows.
pub type Derivation = Result<Option<Sources>, Limit>;

/// All answers are in standard letters.
#[derive(Default)]
pub struct Memory {
    pub cases: Answers<Arc<[Term]>>,
    pub places: Answers<Arc<Place>>,
    /// From the sources that the question names.
    pub derivations: Answers<Derivation>,
    /// From as few sources as will do.
    pub verifications: Answers<Derivation>,
    pub normal_forms: Answers<Option<Term>>,
    pub counterexamples: Answers<Option<Counterexample>>,
}

impl Context<'_> {
    /// Starts a question about this place and branch.
    pub fn locate(&self, question: &mut Key) {
        question.add(self.place.id);
        question.add_claims(&self.conditions, self.letters.own());
    }

    /// The letters whose names make no difference here.
    pub fn letters(&self) -> &[Variable] {
        self.letters.own()
    }

    /// What `work` says of `claim` here, in standard letters. `details` is all else that it uses.
    pub fn ask<A: Clone + Send>(
        &self,
        answers: &Answers<A>,
        (claim, details): (&Claim, impl Hash + Copy),
        work: impl FnOnce(&Context, &Claim) -> A,
    ) -> A {
        let mut question = Key::default();
        self.locate(&mut question);
        question.add(details);
        question.add_claim(claim, self.letters.own());
        answers.to(&question, || work(&self.standard(), &self.letters.standard_claim(claim)))
    }
}

pub fn add_theorem(question: &mut Key, Theorem { claim, variable, sort, from }: &Theorem) {
    question.add_claim(claim, &[]);
    question.add((*variable, *sort, *from));
}

/// Each answer, with the steps that it took.
pub struct Answers<A: Send>(Memo<(A, usize)>);

impl<A: Send> Default for Answers<A> {
    fn default() -> Self {
        Answers(Memo::default())
    }
}

impl<A: Clone + Send> Answers<A> {
    pub fn to(&self, question: &Key, work: impl FnOnce() -> A) -> A {
        self.keeping(|_, _| true, question, work)
    }

    /// For answers that can grow with their steps. A large one is not kept.
    pub fn to_small(&self, question: &Key, work: impl FnOnce() -> A) -> A {
        self.keeping(|_, steps| steps <= 8 * question.words().len(), question, work)
    }

    /// Keeps an answer if, with its steps, it `is_worth` that. A known answer costs its steps
    /// again, so that no limit depends on who was graded before.
    pub fn keeping(
        &self,
        is_worth: impl FnOnce(&A, usize) -> bool,
        question: &Key,
        work: impl FnOnce() -> A,
    ) -> A {
        if let Some((answer, steps)) = self.0.get(question.words())
            && effort::spend(steps).is_ok()
        {
            return answer;
        }
        let (answer, steps) = effort::measured(work);
        if let Some(steps) = steps.filter(|steps| is_worth(&answer, *steps)) {
            self.0.insert(question.words(), (answer.clone(), steps));
        }
        answer
    }
}
