//! One case of a proof, checked for one term: its steps, and whether they close it.

use std::borrow::Cow;

use super::steps::{Outcome, Step, Work};
use super::{Breach, Mistake, Setting, Severity};
use crate::exercise::{Shape, Sort};
use crate::kernel::{self, Closed, Sources};
use crate::reading::{Case, Chain, Cited};
use crate::syntax::Span;
use crate::term::{Claim, Relation, Term};

pub struct Attempt<'k> {
    pub written: Cow<'k, Case>,
    pub term: Term,
    pub goal: Claim,
    pub work: Work<'k>,
    pub closed: Option<Closed>,
    /// A line of a rewritten goal, the line before it, and itself: it does not imply that one.
    pub irreversible: Option<(Span, Claim, Claim)>,
    /// A statement that is announced as the goal, and is not.
    pub stray_goal: Option<(Span, Claim)>,
    /// All findings, once the constraints have had their say.
    pub breaches: Vec<Breach>,
}

impl<'k> Attempt<'k> {
    pub fn check(setting: &'k Setting<'k>, written: Cow<'k, Case>, term: Term) -> Attempt<'k> {
        let mut letters = Vec::new();
        if setting.theorem.claim.relation == Relation::Divides {
            written
                .chains
                .iter()
                .flat_map(Chain::terms)
                .for_each(|term| term.add_variables(&mut letters));
            letters.splice(..0, setting.witnesses.iter().copied());
        }
        let case =
            setting.kernel.case(&setting.theorem, &term, &written.others, &letters, setting.lemmas);
        let goal = case.goal().clone();
        let work = Work::new(setting, case.context.clone(), Some((term.clone(), goal.clone())));
        let mut attempt = Attempt {
            written,
            term,
            goal,
            work,
            closed: None,
            irreversible: None,
            stray_goal: None,
            breaches: Vec::new(),
        };
        setting.precedents.settle(&mut attempt, |attempt| {
            attempt.check_chains(&case);
            attempt.breaches = attempt.judge();
        });
        attempt
    }

    pub fn shape(&self) -> Option<Shape> {
        Shape::of(&self.term)
    }

    pub fn is_base(&self) -> bool {
        let setting = self.work.setting;
        setting.exercise.theory.is_base(&self.term, setting.theorem.sort)
    }

    fn check_chains(&mut self, case: &kernel::Case) {
        let chains = &self.written.chains;
        let mut rewritings = Vec::new();
        let mut index = 0;
        while let Some(chain) = chains.get(index) {
            if chain.is_converse {
                index += 1;
                continue;
            }
            let statement = chain.statement();
            let is_goal = statement.as_ref().is_some_and(|claim| {
                self.work.restates_goal(claim)
                    || chain.is_goal && !self.is_stray(claim) && self.work.is_unfolded_goal(claim)
            });
            let mut lines = if is_goal { self.work.lines(chains, index) } else { Vec::new() };
            index += lines.len().max(1);
            if let Some(first) =
                lines.first().filter(|first| !self.work.restates_goal(&first.claim))
            {
                lines.insert(
                    0,
                    super::rewriting::Line {
                        claim: self.goal.clone(),
                        cited: Cited::default(),
                        ..*first
                    },
                );
            }
            if lines.len() > 1 {
                rewritings.push(lines);
            } else if let Some(claim) =
                statement.filter(|claim| chain.is_goal && !is_goal && self.is_stray(claim))
            {
                self.stray_goal.get_or_insert((chain.span(), claim));
            } else {
                self.work.check_chain(chain, index - 1);
            }
        }
        self.closed = None;
        for lines in &rewritings {
            let last = &lines[lines.len() - 1];
            let is_claimed = !last.chain.is_goal
                && !self.written.prose.gives_up
                && !self.work.restates_goal(&last.claim);
            match self.work.rewrite(lines, is_claimed || self.written.closing.hypothesis) {
                Ok(goal) => {
                    self.closed = self.closed.take().or_else(|| case.close(&[goal?], Sources::NONE))
                }
                Err(irreversible) => self.irreversible = Some(irreversible),
            }
        }
        // A truth condition that fails both ways is one mistake.
        if self.faulty_steps() == 0 {
            let mut converses = chains.iter().filter(|chain| chain.is_converse);
            let breach = converses.find_map(|chain| self.work.false_converse(chain));
            self.work.breaches.extend(breach);
        }
        if self.closed.is_none() {
            self.closed = self.close(case);
        }
    }

    /// Whether `claim`, announced as a goal, is a wrong try at this one, and not some step on the
    /// way.
    fn is_stray(&self, claim: &Claim) -> bool {
        let theorem = &self.work.setting.theorem;
        let is_folded = |side: &Term| {
            !side.any(&mut |part| {
                part.function().is_some()
                    && part
                        .arguments()
                        .iter()
                        .any(|argument| self.term.arguments().contains(argument))
            })
        };
        theorem.resembles(claim)
            && (theorem.sort == Sort::Number || claim.sides().into_iter().all(is_folded))
            && !self.work.context.hypotheses().contains(claim)
            && !self.work.context.follows(&self.goal, Sources::NONE, std::slice::from_ref(claim))
            && !(theorem.sort == Sort::Number
                && (self.work.context.follows(claim, Sources::ALGEBRA, &[])
                    || self.work.is_unfolded_goal(claim)))
    }

    pub fn restatements(&self) -> impl Iterator<Item = &Step> {
        self.work.steps.iter().filter(|step| matches!(step.outcome, Outcome::Restated))
    }

    /// The chains that are verified throughout, each as what it says about its ends.
    pub fn sound_chains(&self) -> impl Iterator<Item = (Claim, &Chain)> {
        let is_sound = |index: usize| {
            self.work
                .steps
                .iter()
                .filter(|step| step.chain == index)
                .all(|step| step.verified().is_some())
        };
        self.written
            .chains
            .iter()
            .enumerate()
            .filter(move |(index, _)| is_sound(*index))
            .filter_map(|(_, chain)| Some((chain.overall()?, chain)))
    }

    /// The findings of the steps and of the subproof constraints, each fault once.
    fn judge(&self) -> Vec<Breach> {
        if let Some(breach) = Mistake::first_for_instantiation(self) {
            return vec![breach];
        }
        let mut breaches = self.work.breaches.clone();
        let unread = self.work.steps.iter().filter_map(|step| match &step.outcome {
            Outcome::Unread(cause) => Some((step.span, cause)),
            _ => None,
        });
        for (span, cause) in
            unread.chain(self.written.unread.iter().map(|aside| (aside.span, &aside.reason)))
        {
            breaches.push(Breach::unreadable(span, cause, self.closed.is_some()));
        }
        if let Some(span) = self.written.denial.filter(|_| self.closed.is_some()) {
            breaches.push(Breach::unreadable(
                span,
                "it seems to deny what the case has shown",
                false,
            ));
        }
        if breaches.iter().all(|breach| breach.severity() < Severity::Error) {
            breaches.extend(Mistake::first_for_conclusion(self));
        }
        let mut once: Vec<Breach> = Vec::new();
        for breach in breaches {
            let is_slip_of_the_pen = matches!(
                breach.mistake,
                Mistake::Miscalculation
                    | Mistake::InvalidStep
                    | Mistake::UndecidedStep
                    | Mistake::Unreadable
                    | Mistake::WrongJustification
                    | Mistake::MissingJustification
            );
            match once.iter_mut().find(|earlier| {
                earlier.mistake == breach.mistake
                    && (!is_slip_of_the_pen || earlier.span == breach.span)
            }) {
                Some(earlier) if earlier.follows_through && !breach.follows_through => {
                    *earlier = breach
                }
                Some(_) => {}
                None => once.push(breach),
            }
        }
        once
    }

    pub fn gravest(&self) -> Severity {
        self.breaches.iter().map(Breach::severity).max().unwrap_or(Severity::Note)
    }

    pub fn faulty_steps(&self) -> usize {
        let is_faulty = |step: &&Step| matches!(step.outcome, Outcome::Faulty | Outcome::Inherited);
        self.work.steps.iter().filter(is_faulty).count() + self.work.lines_faulty
    }

    /// The steps that were verified, of those that the case has or still needs.
    pub fn progress(&self) -> (u32, u32) {
        /// About the steps of a case: unfold, apply the hypothesis, calculate, fold.
        const USUAL_STEPS: usize = 4;
        // Tidying up a side of the goal, as in taking `+ 0` away, is no work.
        let has_source = self.work.claims.iter().any(|claim| !claim.sources().is_empty());
        let counts = has_source || !self.goal.has_function() || self.faulty_steps() > 0;
        let is_work = |step: &&Step| {
            step.verified().is_some_and(|one| counts && one.claim().left != one.claim().right)
        };
        let verified = self.work.steps.iter().filter(is_work).count() + self.work.lines_verified;
        let written = verified + self.faulty_steps();
        let is_astray = self.breaches.iter().any(|breach| breach.mistake.is_about_instantiation());
        let steps = if self.closed.is_some() || self.faulty_steps() > 0 {
            written.max(1)
        } else {
            (written + 1).max(if self.is_base() { 2 } else { USUAL_STEPS })
        };
        (if is_astray { 0 } else { verified as u32 }, steps as u32)
    }
}
