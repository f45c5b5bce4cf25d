//! Checks the induction hypothesis of a proof. It gets one finding at most, and the cases are
//! checked as if the right one stood there.

use super::ProofCheck;
use crate::check::attempt::Attempt;
use crate::check::rules::structure::Survey;
use crate::check::rules::suppositions::Stated;
use crate::check::wording::listed;
use crate::check::{Breach, Mistake, Part, Setting, Severity, Share};
use crate::exercise::{Shape, Sort};
use crate::kernel::Sources;
use crate::reading::{Assumed, Bound, Chain};
use crate::term::{Bindings, Claim, Head, Relation, Term, Variable, bound};

impl ProofCheck<'_> {
    pub fn check_hypotheses(&mut self) {
        let share = self.slots.len();
        let stated: Vec<Stated> = self
            .proof
            .hypotheses
            .iter()
            .map(|written| Stated::new(self.setting, written))
            .collect();
        let is_compound = |stated: &&Stated| {
            stated.term.as_ref().is_some_and(|term| !term.arguments().is_empty())
        };
        let circular: Vec<&Stated> = stated.iter().filter(is_compound).collect();
        let rest: Vec<&Stated> = stated.iter().filter(|stated| !is_compound(stated)).collect();
        let breach = self
            .misstatement(&rest)
            .or_else(|| self.shortfall(&rest).filter(|_| circular.is_empty() || !rest.is_empty()));
        let is_present = !rest.is_empty()
            && breach.as_ref().is_none_or(|breach| breach.mistake != Mistake::HypothesisMissing);
        self.assessment.shares.push(Share {
            part: Part::Hypothesis,
            case: None,
            present: is_present,
            verified: 0,
            steps: 1,
        });
        for one in &circular {
            self.note_circular(one);
        }
        breach.into_iter().for_each(|breach| self.add(breach, &[share]));
    }

    fn inductive_attempts(&self) -> Vec<&Attempt<'_>> {
        let mut attempts: Vec<&Attempt> = self
            .slots
            .iter()
            .flat_map(|slot| &slot.attempt)
            .filter(|attempt| {
                !attempt.is_base()
                    && !attempt.written.chains.is_empty()
                    && !attempt.written.is_called_base
            })
            .collect();
        attempts.sort_by_key(|attempt| attempt.written.span);
        attempts
    }

    fn misstatement(&self, stated: &[&Stated]) -> Option<Breach> {
        let terms = || stated.iter().filter_map(|one| one.term.as_ref());
        let is_consequence = |one: &Stated| match &one.written.assumed {
            Assumed::Claim(claim) if one.term.is_none() && terms().next().is_some() => {
                let right: Vec<_> = terms().map(|term| self.setting.theorem.at(term)).collect();
                self.setting.kernel.context().follows(claim, Sources::ALL, &right)
            }
            _ => false,
        };
        // Where the cases are about atoms too, that is the one mistake.
        let goes_with_cases = |one: &Stated| {
            one.term.as_ref().is_some_and(|atom| {
                atom.is_atom()
                    && self.inductive_attempts().iter().any(|case| case.term.contains(atom))
            })
        };
        let mut doubtful = stated.iter().filter(|one| {
            !is_consequence(one) && !self.names_quotient(one) && !goes_with_cases(one)
        });
        doubtful.find_map(|one| {
            Mistake::first_for_hypothesis(one)
                .map(|(mistake, message)| Breach::new(mistake, one.written.span, message))
        })
    }

    /// `7^k = 5a + 2^k` says the hypothesis with a letter for its quotient.
    fn names_quotient(&self, stated: &Stated) -> bool {
        let Setting { kernel, theorem, .. } = self.setting;
        let Assumed::Claim(claim) = &stated.written.assumed else { return false };
        if theorem.claim.relation != Relation::Divides || theorem.sort != Sort::Number {
            return false;
        }
        let letters = claim.variables();
        let is_for = |letter: &Variable| {
            let next = Term::binary(Head::Add, (*letter).into(), Term::Number(1));
            let context = kernel.case(theorem, &next, &[], &letters, &[]).context;
            context.follows(claim, Sources::HYPOTHESIS, &[])
                && !context.follows(claim, Sources::NONE, &[])
        };
        stated.term.is_none() && letters.iter().any(is_for)
    }

    fn shortfall(&self, stated: &[&Stated]) -> Option<Breach> {
        let (unclear, clear): (Vec<&Stated>, Vec<&Stated>) =
            stated.iter().partition(|one| matches!(one.written.assumed, Assumed::Unclear));
        let mut cases = self.inductive_attempts();
        let has_cases = !cases.is_empty();
        // A case about atoms has its finding, and needs no hypothesis.
        cases.retain(|case| !case.term.arguments().iter().any(Term::is_atom) || clear.is_empty());
        for one in &clear {
            if let Some(cause) = cases.iter().find_map(|case| self.doubt_about_size(one, case)) {
                return Some(Breach::unreadable(one.written.span, cause, false));
            }
        }
        if let Some((letter, span)) = self.proof.held_fixed
            && let Some(value) = cases.iter().find_map(|case| self.other_value(letter, case))
        {
            let cause = format!(
                "the hypothesis seems to be for one {letter}, and the step needs it for {value}"
            );
            return Some(Breach::unreadable(span, &cause, false));
        }
        if let Some(bound) = &self.proof.bound
            && let Some(cause) = cases.iter().find_map(|case| doubt_about_bound(bound, &case.term))
        {
            return Some(Breach::unreadable(bound.span, &cause, false));
        }
        let survey = Survey::new(self.setting, clear, cases);
        let breach = Mistake::first_for_survey(&survey).filter(|_| has_cases)?;
        match unclear.first() {
            Some(one) if breach.severity() == Severity::Gap => Some(Breach::unreadable(
                one.written.span,
                "it is not clear what this hypothesis assumes, or for what",
                false,
            )),
            _ => Some(breach),
        }
    }

    /// What `case` puts in place of `letter` in the theorem's left side for one of its parts.
    fn other_value(&self, letter: Variable, case: &Attempt) -> Option<Term> {
        let theorem = &self.setting.theorem;
        let mut found = None;
        let mut look_at = |part: &Term| {
            let mut bindings = Bindings::new();
            if theorem.claim.left.matches(part, &|_| true, &mut bindings)
                && bound(&bindings, theorem.variable).is_some_and(|own| own.as_variable().is_some())
                && let Some(value) = bound(&bindings, letter).filter(|value| value.size() > 1)
            {
                found.get_or_insert(value.clone());
            }
        };
        case.written.chains.iter().flat_map(Chain::terms).for_each(|term| term.walk(&mut look_at));
        found
    }

    /// Why a hypothesis that goes by size may not reach the parts of `case`.
    fn doubt_about_size(&self, stated: &Stated, case: &Attempt) -> Option<&'static str> {
        let Setting { kernel, theorem, exercise, .. } = self.setting;
        let parts = || exercise.theory.parts(&case.term, theorem.sort);
        match stated.written.assumed {
            Assumed::ForOneSize => (parts().len() > 1).then_some(
                "the hypothesis seems to be for one size, and two parts may differ in size",
            ),
            Assumed::ForSmaller(measure) => {
                let size = |term: Term| Term::unary(Head::Function(measure), term);
                let is_smaller = |part: &Term| {
                    let claim =
                        Claim::new(size(part.clone()), Relation::Less, size(case.term.clone()));
                    kernel.context().follows(&claim, Sources::ALL, &[])
                };
                (!parts().into_iter().all(is_smaller))
                    .then_some("the hypothesis is for smaller sizes, and a part may be no smaller")
            }
            _ => None,
        }
    }

    /// A hypothesis for the compound itself is the one fault of its case.
    fn note_circular(&mut self, stated: &Stated) {
        let Some(term) = &stated.term else { return };
        let parts = listed(self.setting.exercise.theory.parts(term, self.setting.theorem.sort));
        let message = format!(
            "This assumes the statement for {term}, which is what that case must show. The hypothesis is about {parts}."
        );
        let breach = Breach::new(Mistake::CircularHypothesis, stated.written.span, message);
        let slot = self.slots.iter().position(|slot| Shape::of(&slot.term) == Shape::of(term));
        match slot.and_then(|slot| self.slots[slot].attempt.as_mut()) {
            Some(attempt) => {
                attempt.breaches.retain(|other| {
                    other.severity() != Severity::Gap
                        && other.mistake != Mistake::CircularHypothesis
                });
                attempt.breaches.push(breach);
            }
            None => {
                self.assessment.findings.retain(|finding| {
                    finding.mistake != Mistake::MissingCase
                        || finding.shares.first() != slot.as_ref()
                });
                self.add(breach, &[slot.unwrap_or(self.slots.len())]);
            }
        }
    }
}

/// Why a hypothesis for all numbers up to `bound` is not the one for a step to `next`.
fn doubt_about_bound(Bound { term, is_strict, .. }: &Bound, next: &Term) -> Option<String> {
    let last = next.arguments().first()?;
    if term == next && !is_strict {
        return Some(format!("the hypothesis seems to take in {next}, which the step must show"));
    }
    (term == last && *is_strict || matches!(term, Term::Number(_))).then(|| {
        format!("the hypothesis seems to stop short of {last}, for which the step needs it")
    })
}
