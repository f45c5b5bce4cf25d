//! Checks the steps of one case, one by one.

use std::cell::OnceCell;

use smallvec::SmallVec;

use super::justification::{Reasons, ValidStep};
use super::{Breach, Conduct, Mistake, Setting};
use crate::kernel::{Context, Limit, Sources, Verified};
use crate::reading::{Chain, Citation, Cited, Expression, Placement};
use crate::syntax::Span;
use crate::term::{Claim, Relation, Term};

#[derive(Clone)]
pub enum Outcome {
    Verified(Verified),
    /// It only says the goal again, which proves nothing by itself.
    Restated,
    Faulty,
    /// It is wrong only because an earlier step is.
    Inherited,
    /// It could not be read, or was a guess that did not hold.
    Unread(String),
}

#[derive(Clone)]
pub struct Step {
    /// `None` when a side could not be read.
    pub claim: Option<Claim>,
    pub span: Span,
    /// Which chain it is in, and where.
    pub chain: usize,
    pub position: usize,
    pub outcome: Outcome,
    /// What it cites, as far as that can be meant for no other step.
    pub cited: Cited,
}

impl Step {
    pub fn verified(&self) -> Option<&Verified> {
        match &self.outcome {
            Outcome::Verified(verified) => Some(verified),
            _ => None,
        }
    }
}

/// The steps of a case so far, and what was found in them.
pub struct Work<'k> {
    pub setting: &'k Setting<'k>,
    pub context: Context<'k>,
    /// The term of the case and its goal, unless this is work outside all cases.
    pub case: Option<(Term, Claim)>,
    pub steps: Vec<Step>,
    pub claims: Vec<Verified>,
    pub breaches: Vec<Breach>,
    pub conduct: Conduct,
    /// Lines that hold and are not among the steps: those of a rewritten goal or a precedent.
    pub lines_verified: usize,
    /// The faulty lines of a precedent, which are not among the steps either.
    pub lines_faulty: usize,
    /// The number of different applications in the goal that hold the case's term.
    in_goal: OnceCell<usize>,
}

/// A step is quoted by its result, with its relation and its first left side if they are on that
/// line.
pub fn span_of(chain: &Chain, step: usize, text: &str) -> Span {
    let result = chain.expressions[step + 1].span;
    let left =
        chain.expressions.first().filter(|_| step == 0 && !chain.continues).map(|first| first.span);
    let mut wider = left.into_iter().chain([chain.relations[step].1]).map(|start| start.to(result));
    let is_on_its_line = |span: &Span| {
        let lead = text.as_bytes().get(span.start as usize..result.start as usize);
        lead.is_some_and(|lead| lead.iter().rev().all(|byte| *byte != b'\n'))
    };
    wider.find(is_on_its_line).unwrap_or(result)
}

/// The number of different applications that hold `term`, counting each side by itself.
fn applications_to(term: &Term, claim: &Claim) -> usize {
    fn collect<'t>(term: &Term, part: &'t Term, found: &mut SmallVec<[&'t Term; 4]>) {
        if part.has_function() && part.contains(term) && !found.contains(&part) {
            if part.function().is_some() {
                found.push(part);
            }
            part.arguments().iter().for_each(|argument| collect(term, argument, found));
        }
    }
    let count = |side| {
        let mut found = SmallVec::new();
        collect(term, side, &mut found);
        found.len()
    };
    count(&claim.left) + count(&claim.right)
}

impl<'k> Work<'k> {
    pub fn new(
        setting: &'k Setting<'k>,
        context: Context<'k>,
        case: Option<(Term, Claim)>,
    ) -> Work<'k> {
        Work {
            in_goal: OnceCell::new(),
            setting,
            context,
            case,
            steps: Vec::new(),
            claims: Vec::new(),
            breaches: Vec::new(),
            conduct: Conduct::default(),
            lines_verified: 0,
            lines_faulty: 0,
        }
    }

    /// Whether `claim` says what the goal says, up to arithmetic.
    pub fn restates_goal(&self, claim: &Claim) -> bool {
        let Some((term, goal)) = &self.case else { return false };
        if claim == goal {
            return true;
        }
        // A side of the hypothesis in it shows that the hypothesis was put to work.
        let is_applied = |side: &Term| {
            side.size() > 1 && !goal.any(|part| part == side) && claim.any(|part| part == side)
        };
        let could_be = match goal.has_function() {
            true => {
                claim.sides().iter().any(|side| side.contains(term))
                    && applications_to(term, claim)
                        >= *self.in_goal.get_or_init(|| applications_to(term, goal))
            }
            false => !self.context.hypotheses().iter().flat_map(Claim::sides).any(is_applied),
        };
        let implies = |one: &Claim, other: &Claim| {
            self.context.follows(other, Sources::NONE, std::slice::from_ref(one))
        };
        could_be
            && !self.context.follows(goal, Sources::NONE, &[])
            && implies(claim, goal)
            && implies(goal, claim)
    }

    /// The place in the branch that `chain` is in.
    pub(super) fn branch(&self, chain: &Chain) -> Option<Context<'k>> {
        let supposed = chain.conditions.iter().map(|one| {
            if one.holds { Some(one.claim.clone()) } else { self.context.alternative(&one.claim) }
        });
        let supposed =
            supposed.collect::<Option<Vec<Claim>>>().filter(|supposed| !supposed.is_empty())?;
        Some(self.context.under(&supposed))
    }

    fn verify(
        &self,
        claim: &Claim,
        branch: Option<&Context>,
        cited: Sources,
    ) -> Result<Option<Verified>, Limit> {
        // Where sameness is asked for, ≡ is often written to mean it.
        let wants_sameness = claim.relation == Relation::Equivalent
            && self.case.as_ref().is_some_and(|(_, goal)| goal.relation == Relation::Equal);
        if wants_sameness
            && let Ok(Some(same)) =
                self.context.verify(&claim.with_relation(Relation::Equal), &self.claims)
        {
            return Ok(Some(same));
        }
        let Some(verified) = branch.unwrap_or(&self.context).verify(claim, &self.claims)? else {
            return Ok(None);
        };
        // Where the branch ends is seldom said, so a step holds outside it too if what is `cited`
        // does as well as its condition.
        let outside = branch.and_then(|_| {
            self.context.verify_from(claim, verified.sources() | cited, &self.claims).ok()?
        });
        Ok(outside.or(Some(verified)))
    }

    pub fn check_chain(&mut self, chain: &Chain, index: usize) {
        let branch = self.branch(chain);
        let first = self.steps.len();
        let mut limits = Vec::new();
        for quoted in chain.citations.iter().flat_map(|citation| &citation.cited.quoted) {
            let verified = self.verify(&quoted.0, branch.as_ref(), Sources::NONE).ok().flatten();
            self.claims.extend(verified.filter(|_| !self.restates_goal(&quoted.0)));
        }
        self.steps.reserve(chain.relations.len());
        self.claims.reserve(chain.relations.len());
        for position in 0..chain.relations.len() {
            let mut claim = chain.step(position);
            let sides = &chain.expressions[position..=position + 1];
            let mut span = span_of(chain, position, self.setting.text);
            let cites_hypothesis = |note: &Citation| {
                note.cited.hypothesis
                    && note.placement == Placement::Note
                    && note.steps.contains(&position)
            };
            let cited = match branch.is_some() && chain.citations.iter().any(cites_hypothesis) {
                true => Sources::HYPOTHESIS,
                false => Sources::NONE,
            };
            let outcome = match &mut claim {
                None => {
                    let unread = |side: &Expression| Some((side.span, side.term.clone().err()?));
                    let (place, cause) = sides.iter().find_map(unread).unwrap_or_default();
                    span = place;
                    Outcome::Unread(cause)
                }
                Some(claim) if !chain.takes_remainders && self.restates_goal(claim) => {
                    Outcome::Restated
                }
                Some(claim) => match self.verify(claim, branch.as_ref(), cited) {
                    Ok(Some(verified)) if self.has_goal_sides(claim) => {
                        claim.relation = verified.claim().relation;
                        Outcome::Restated
                    }
                    Ok(Some(verified)) if self.only_splits_goal(&verified) => Outcome::Restated,
                    Ok(Some(verified)) => {
                        self.claims.push(verified.clone());
                        Outcome::Verified(verified)
                    }
                    _ if sides.iter().any(|side| side.is_guess) => Outcome::Unread(format!(
                        "it seems to say that {claim}, which could not be verified"
                    )),
                    result => {
                        limits.extend(result.err().map(|limit| (position, limit)));
                        Outcome::Faulty
                    }
                },
            };
            let cited = Cited::default();
            self.steps.push(Step { claim, span, chain: index, position, outcome, cited });
        }
        self.settle_citations(chain, first);
        for at in first..self.steps.len() {
            let limit =
                limits.iter().find(|(position, _)| first + position == at).map(|(_, limit)| *limit);
            match &self.steps[at].outcome {
                Outcome::Faulty => self.explain(at, branch.as_ref(), limit),
                Outcome::Verified(verified) => match self.borrowed_clause(at, verified, chain) {
                    Some(breach) => self.breaches.push(breach),
                    None => self.note_valid(verified.sources(), self.slip_in(at, verified, chain)),
                },
                _ => {}
            }
        }
        if self.steps[first..].iter().all(|step| step.verified().is_some()) {
            self.report_false_reasons(chain, branch.as_ref());
        }
    }

    /// An inductive case that puts any relation between the goal's own sides has still done no
    /// work.
    fn has_goal_sides(&self, claim: &Claim) -> bool {
        self.case.as_ref().is_some_and(|(term, goal)| {
            let has_both = goal.sides().iter().all(|side| claim.sides().contains(side));
            has_both && !term.arguments().is_empty() && goal.has_function()
        })
    }

    /// "If V(φ*) = 1 then V(φ) = 1", with nothing before it, is a half of the goal.
    fn only_splits_goal(&self, verified: &Verified) -> bool {
        let Some((_, goal)) = &self.case else { return false };
        let is_bare = |claim: &Claim| {
            goal.sides().contains(&&claim.left) && matches!(claim.right, Term::Number(_))
        };
        !verified.conditions().is_empty()
            && verified.sources().meets(Sources::HYPOTHESIS)
            && verified.conditions().iter().chain([verified.claim()]).all(is_bare)
            && self.claims.iter().all(|earlier| is_bare(earlier.claim()))
    }

    /// Gives each step that is not verified the citations that no verified step beside it accounts
    /// for.
    fn settle_citations(&mut self, chain: &Chain, first: usize) {
        for citation in
            chain.citations.iter().filter(|citation| citation.placement != Placement::Loose)
        {
            let steps = &mut self.steps[first + citation.steps.start..first + citation.steps.end];
            if steps.iter().all(|step| step.verified().is_some()) {
                continue;
            }
            let used = steps
                .iter()
                .filter_map(Step::verified)
                .fold(Sources::NONE, |used, verified| used | verified.sources());
            let mut cited = citation.cited.clone();
            let is_restated = |step: &Step| matches!(step.outcome, Outcome::Restated);
            if !steps.iter().any(is_restated) {
                cited.hypothesis &= !used.meets(Sources::HYPOTHESIS);
                if used.meets(Sources::DEFINITIONS) {
                    (cited.definition, cited.functions) = (false, SmallVec::new());
                }
            }
            steps
                .iter_mut()
                .filter(|step| step.verified().is_none())
                .for_each(|step| step.cited.add(&cited));
        }
    }

    /// Checks the justification of a base case that is done in the one step of its goal.
    pub fn note_restated(&mut self, step: &Step, verified: &Verified, chain: &Chain) {
        if let Some(at) = self.steps.iter().position(|other| other.span == step.span) {
            self.note_valid(verified.sources(), self.slip_in(at, verified, chain));
        }
    }

    fn note_valid(&mut self, sources: Sources, slip: Option<Breach>) {
        let uses_hypothesis = sources.meets(Sources::HYPOTHESIS);
        self.conduct.uses_hypothesis |= uses_hypothesis;
        self.conduct.attempts_hypothesis |= uses_hypothesis;
        self.conduct.unfolds_definition |= sources.meets(Sources::DEFINITIONS);
        self.breaches.extend(slip);
    }

    /// What is amiss with a step that holds.
    fn slip_in(&self, at: usize, verified: &Verified, chain: &Chain) -> Option<Breach> {
        let Step { span, position, .. } = self.steps[at];
        let follows = |allowed: Sources| {
            self.context.under(verified.conditions()).follows(
                verified.claim(),
                allowed | Sources::ALGEBRA,
                &[],
            )
        };
        let earlier = || {
            self.claims
                .iter()
                .map(Verified::claim)
                .take_while(|claim| *claim != verified.claim())
                .cloned()
                .collect::<Vec<_>>()
        };
        let is_repeated = || self.context.follows(verified.claim(), Sources::NONE, &earlier());
        let reasons = Reasons { chain, position, siblings: &self.steps[at - position..] };
        let step = ValidStep {
            work: self,
            claim: verified.claim(),
            used: verified.sources(),
            follows: &follows,
            is_repeated: &is_repeated,
            reasons,
        };
        Mistake::first_for_valid_step(&step)
            .map(|(mistake, message)| Breach::new(mistake, span, message))
    }
}
