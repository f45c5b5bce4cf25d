//! What one proof is checked against.

use super::precedents::Precedents;
use crate::exercise::{Exercise, Theorem};
use crate::kernel::{Kernel, Proved, Sources};
use crate::term::{Claim, Term, Variable};

pub struct Setting<'k> {
    pub exercise: &'k Exercise,
    pub kernel: &'k Kernel<'k>,
    /// The theorem as the teacher, or the student's lemma, states it.
    pub stated_theorem: &'k Theorem,
    /// The same, but from the number at which the student's step starts.
    pub theorem: Theorem,
    pub precedents: &'k Precedents,
    pub lemmas: &'k [Proved],
    /// The letters that the hypothesis gives to quotients.
    pub witnesses: Vec<Variable>,
    /// The kernel for the student's own definitions, where those are wrong.
    pub own_kernel: Option<&'k Kernel<'k>>,
    /// The submission, for comparing how two things are written.
    pub text: &'k str,
    pub wanted: super::Wanted,
}

impl Setting<'_> {
    pub fn holds_by_own_definitions(&self, claim: &Claim, case: Option<&Term>) -> bool {
        self.own_kernel.is_some_and(|kernel| {
            let context = case.map_or_else(
                || kernel.context(),
                |term| kernel.case(&self.theorem, term, &[], &[], &[]).context,
            );
            // Under a wrong definition the hypothesis may be absurd, and then give anything.
            let is_absurd = context.is_absurd(Sources::ALL, &[]);
            context.follows(
                claim,
                if is_absurd { Sources::ALL - Sources::HYPOTHESIS } else { Sources::ALL },
                &[],
            )
        })
    }
}
