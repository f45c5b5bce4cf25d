//! What kind of step each one is, as in the paper's figure of its diagnosis service.

use crate::check::attempt::Attempt;
use crate::check::proof::ProofCheck;
use crate::check::rewriting::Line;
use crate::check::steps::{Outcome, Step};
use crate::check::{Mistake, Severity};
use crate::kernel::{Context, Sources};
use crate::reading::Chain;
use crate::strategy::Calculation;
use crate::syntax::Span;
use crate::term::{Claim, Relation, Term};

/// A step that is checked for several connectives gets the last of these that fits any of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Diagnosis {
    /// The strategy takes this step too.
    Expected,
    /// The same line, but for arithmetic.
    Similar,
    /// One rule, rightly used, off the strategy's path.
    Detour,
    MultipleSteps,
    /// It could not be read, or was neither verified nor refuted.
    Undecided,
    UnknownMistake,
    CommonMistake,
}

#[derive(Clone, Copy, Debug)]
pub struct Diagnosed {
    pub span: Span,
    pub diagnosis: Diagnosis,
}

impl Diagnosis {
    pub fn id(self) -> &'static str {
        match self {
            Diagnosis::Expected => "expected",
            Diagnosis::Similar => "similar",
            Diagnosis::Detour => "detour",
            Diagnosis::MultipleSteps => "multiple-steps",
            Diagnosis::Undecided => "undecided",
            Diagnosis::UnknownMistake => "unknown-mistake",
            Diagnosis::CommonMistake => "common-mistake",
        }
    }

    fn of_mistake(mistake: Mistake) -> Diagnosis {
        match mistake {
            Mistake::InvalidStep => Diagnosis::UnknownMistake,
            Mistake::UndecidedStep | Mistake::Unreadable => Diagnosis::Undecided,
            _ => Diagnosis::CommonMistake,
        }
    }
}

impl ProofCheck<'_> {
    pub(super) fn diagnoses(&self) -> Vec<Diagnosed> {
        let attempts = self.slots.iter().flat_map(|slot| &slot.attempt);
        let worked = attempts.filter(|attempt| !attempt.written.chains.is_empty());
        let mut steps: Vec<Diagnosed> = worked.flat_map(|one| self.path(one).diagnoses()).collect();
        steps.sort_by_key(|step| (step.span, std::cmp::Reverse(step.diagnosis)));
        steps.dedup_by_key(|step| step.span);
        steps
    }

    fn path<'a>(&self, attempt: &'a Attempt<'a>) -> Path<'a> {
        let (_, planner) = self.planner(&attempt.term, Some(attempt));
        let branches = planner.branches(&attempt.goal);
        let plans =
            branches.iter().filter_map(|supposed| planner.under(supposed).plan(&attempt.goal));
        let values = |plan: &Calculation| plan.terms().map(|term| value(attempt, term)).collect();
        Path { attempt, plans: plans.map(|plan| (values(&plan), plan)).collect() }
    }
}

/// The same for lines that differ only in arithmetic.
fn value(attempt: &Attempt, term: &Term) -> Term {
    attempt.work.context.normal_form(term, Sources::NONE).unwrap_or_else(|| term.clone())
}

/// One case, beside the way that the strategy goes in it.
struct Path<'a> {
    attempt: &'a Attempt<'a>,
    /// For each branch, the values of its lines and the lines themselves.
    plans: Vec<(Vec<Term>, Calculation)>,
}

impl Path<'_> {
    fn diagnoses(&self) -> Vec<Diagnosed> {
        let mut found: Vec<Diagnosed> = Vec::new();
        for step in &self.attempt.work.steps {
            let diagnosis = match step.outcome {
                Outcome::Inherited => found.iter().map(|earlier| earlier.diagnosis).max(),
                _ => self.mistake_at(step.span).or_else(|| self.of_step(step)),
            };
            found.extend(diagnosis.map(|diagnosis| Diagnosed { span: step.span, diagnosis }));
        }
        for lines in self.attempt.rewritings() {
            found.extend(lines.windows(2).map(|pair| {
                let span = pair[1].chain.span();
                let diagnosis =
                    self.mistake_at(span).unwrap_or_else(|| self.of_line(&pair[0], &pair[1]));
                Diagnosed { span, diagnosis }
            }));
        }
        found
    }

    /// A misconception is reported once in a case, but each step that shows it is diagnosed.
    fn mistake_at(&self, span: Span) -> Option<Diagnosis> {
        let mut breaches = self.attempt.work.breaches.iter().chain(&self.attempt.breaches);
        let is_fault = |severity| !matches!(severity, Severity::Note | Severity::Gap);
        let found = breaches.find(|breach| breach.span == span && is_fault(breach.severity()))?;
        Some(Diagnosis::of_mistake(found.mistake))
    }

    /// `None` for a goal that is only announced, or drawn as the conclusion.
    fn of_step(&self, step: &Step) -> Option<Diagnosis> {
        let Attempt { work, written, closed, .. } = self.attempt;
        let is_work =
            |chain: &Chain| !chain.is_goal && (chain.relations.len() > 1 || work.claims.is_empty());
        match &step.outcome {
            Outcome::Verified(verified) => {
                let context = work.context.under(verified.conditions());
                Some(self.of_valid(&context, verified.claim(), verified.sources()))
            }
            Outcome::Restated if closed.is_some() && is_work(&written.chains[step.chain]) => {
                let verified = work.context.verify(step.claim.as_ref()?, &[]).ok()??;
                Some(self.of_valid(&work.context, verified.claim(), verified.sources()))
            }
            Outcome::Restated => None,
            _ => Some(Diagnosis::Undecided),
        }
    }

    fn of_valid(&self, context: &Context, claim: &Claim, used: Sources) -> Diagnosis {
        let used = used - Sources::ALGEBRA;
        let suffices = |sources: Sources| context.follows(claim, sources | Sources::ALGEBRA, &[]);
        let only = match used.iter().count() {
            0 | 1 => Some(used),
            _ => used.iter().map(Sources::from).find(|source| suffices(*source)),
        };
        match only.filter(|source| !source.meets(Sources::EARLIER)) {
            None => Diagnosis::MultipleSteps,
            Some(_) if self.is_planned(claim) => Diagnosis::Expected,
            Some(Sources::NONE) if claim.relation == Relation::Equal => Diagnosis::Similar,
            Some(_) if self.is_on_path(claim) => Diagnosis::Expected,
            Some(_) => Diagnosis::Detour,
        }
    }

    /// A line of a rewritten goal is a step on each side that changes.
    fn of_line(&self, before: &Line, line: &Line) -> Diagnosis {
        let context = &self.attempt.work.context;
        if !context.follows(&line.claim, Sources::ALL, &[]) {
            return Diagnosis::Undecided;
        }
        let sides = before.claim.sides().into_iter().zip(line.claim.sides());
        let steps = sides.filter(|(from, to)| from != to).map(|(from, to)| {
            let step = Claim::equation(from.clone(), to.clone());
            match context.verify(&step, &[]) {
                Ok(Some(verified)) => self.of_valid(context, &step, verified.sources()),
                _ if self.is_on_path(&step) => Diagnosis::Expected,
                _ => Diagnosis::Detour,
            }
        });
        let with_rule: Vec<Diagnosis> = steps.filter(|step| *step != Diagnosis::Similar).collect();
        match with_rule.as_slice() {
            [] => Diagnosis::Similar,
            [only] => *only,
            _ => Diagnosis::MultipleSteps,
        }
    }

    fn is_planned(&self, claim: &Claim) -> bool {
        let mut planned = self.plans.iter().flat_map(|(_, plan)| plan.claims());
        planned.any(|step| step == *claim || step.flipped().as_ref() == Some(claim))
    }

    fn is_on_path(&self, claim: &Claim) -> bool {
        let sides = claim.sides().map(|side| value(self.attempt, side));
        self.plans.iter().any(|(values, _)| sides.iter().all(|side| values.contains(side)))
    }
}
