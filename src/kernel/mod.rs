//! Decides claims. Only this room can make a [`Verified`] claim, a [`Closed`] case or a [`Proved`]
//! theorem. It knows nothing of prose, findings or scores.
//!
//! Everything here is exact, and every budget counts steps. An answer of "no" means only that no
//! proof was found; a claim is false when there is a [`Counterexample`].

mod absorb;
mod boolean;
mod case;
mod context;
mod counterexample;
mod decide;
mod divisibility;
pub mod effort;
mod elimination;
mod guess;
mod instances;
mod lemmas;
mod letters;
mod memory;
mod normal;
mod number;
mod numeric;
mod operations;
mod polynomial;
mod ranges;
mod samples;
mod sources;
#[cfg(test)]
mod tests;
mod unfolding;
mod verify;

use std::fmt;
use std::sync::Arc;

pub use case::{Case, Closed, Proved};
pub use context::Context;
pub use counterexample::Counterexample;
pub use memory::Answers;
pub use polynomial::Polynomial;
pub use sources::{Source, Sources};
pub use verify::Verified;

use crate::exercise::{Theorem, Theory};
use context::Place;
use instances::General;
use memory::Memory;
use ranges::Interval;
use samples::Samples;

/// A budget that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    NumberSize,
    Expansion,
    SolverSteps,
    AnswerSteps,
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Limit::NumberSize => "number size limit",
            Limit::Expansion => "expansion limit",
            Limit::SolverSteps => "solver step limit",
            Limit::AnswerSteps => "answer step limit",
        })
    }
}

/// One exercise's theory, with all that can be worked out before any answer is read.
pub struct Kernel<'e> {
    theory: &'e Theory,
    /// For each function of the theory, the values that it can take.
    ranges: Vec<Interval>,
    /// For each function, whether all its values are whole numbers.
    integral: Vec<bool>,
    facts: Vec<General>,
    samples: Samples,
    outside: Arc<Place>,
    memory: Memory,
}

impl<'e> Kernel<'e> {
    pub fn new(theory: &'e Theory, theorem: Option<&Theorem>) -> Kernel<'e> {
        let mut kernel = Kernel {
            theory,
            ranges: ranges::of_functions(theory),
            integral: theory
                .functions
                .iter()
                .map(|function| ranges::is_integral(theory, function))
                .collect(),
            facts: Vec::new(),
            samples: Samples::default(),
            outside: Arc::new(Place::new()),
            memory: Memory::default(),
        };
        kernel.facts = (theory.facts.iter().enumerate())
            .map(|(position, fact)| {
                let language = fact.proved_for.clone().filter(|language| !language.is_empty());
                General::new(
                    &kernel,
                    &fact.claim,
                    &fact.claim.variables(),
                    Source::Fact(position),
                    language,
                )
            })
            .collect();
        // A theorem such as len(φ) ≥ 1 must be proved, not taken from the ranges.
        if let Some(theorem) =
            theorem.filter(|theorem| kernel.context().follows(&theorem.claim, Sources::NONE, &[]))
        {
            for (function, range) in theory.functions.iter().zip(&mut kernel.ranges) {
                if !function.is_valuation
                    && theorem.claim.any(|part| part.function() == Some(function.symbol))
                {
                    *range = Interval::ANY;
                }
            }
        }
        // What was derived so far may rest on ranges that have just been dropped.
        Kernel { memory: Memory::default(), ..kernel }
    }

    pub fn theory(&self) -> &'e Theory {
        self.theory
    }
}
