//! A goal that is rewritten as a whole, line by line, until something known is reached.

use super::justification::{Reasons, ValidStep};
use super::rules::FaultyStep;
use super::steps::{Outcome, Step, Work};
use super::{Breach, Mistake};
use crate::kernel::{Source, Sources, Verified};
use crate::reading::{Chain, Citation, Cited, Placement};
use crate::syntax::Span;
use crate::term::{Claim, Relation};

pub struct Line<'c> {
    pub claim: Claim,
    pub chain: &'c Chain,
    pub index: usize,
    /// What the line, or the arrow before it, cites.
    pub cited: Cited,
}

const UNFOLDING: Sources = Sources::DEFINITIONS.and(Sources::ALGEBRA);

impl Work<'_> {
    /// Whether `claim` is the goal with the definitions unfolded in it, and no claim about one
    /// side.
    pub fn is_unfolded_goal(&self, claim: &Claim) -> bool {
        let Some((term, goal)) = &self.case else { return false };
        let same = |one, other| {
            self.context.follows(
                &Claim::equation(Clone::clone(one), Clone::clone(other)),
                UNFOLDING,
                &[],
            )
        };
        let is_whole = match term.arguments().is_empty() {
            true => !claim.has_function() && goal.has_function() || claim.left == claim.right,
            false => !self.context.follows(claim, UNFOLDING, &[]),
        };
        claim.relation == goal.relation
            && is_whole
            && same(&claim.left, &goal.left)
            && same(&claim.right, &goal.right)
    }

    /// The lines that rewrite the goal, which `chains[start]` states. The first is the goal itself.
    pub fn lines<'c>(&self, chains: &'c [Chain], start: usize) -> Vec<Line<'c>> {
        let mut lines: Vec<Line> = Vec::new();
        for (index, chain) in chains.iter().enumerate().skip(start) {
            let Some(claim) = chain.overall() else { break };
            let goes_on = lines.last().is_none_or(|before| {
                let is_next_line = chain.follows_on
                    && claim.relation == before.claim.relation
                    && chain.relations.len() == 1;
                let has_new_sides =
                    before.claim.sides().iter().all(|side| !claim.sides().contains(side));
                let is_wrong_unfolding = || {
                    has_new_sides
                        && claim.sides().iter().all(|side| {
                            side.variables().len() == before.claim.left.variables().len()
                        })
                        && self.context.counterexample(&claim).is_some()
                };
                chain.link.is_some()
                    || chain.relations.len() == 1
                        && chain.conditions.is_empty()
                        && self.is_unfolded_goal(&claim)
                    || is_next_line
                        && (lines.len() > 1 && !self.context.hypotheses().contains(&claim)
                            || is_wrong_unfolding())
            });
            // Saying a line again, with no arrow, rewrites nothing.
            let is_repeated =
                chain.link.is_none() && lines.last().is_some_and(|before| before.claim == claim);
            if !goes_on || is_repeated {
                break;
            }
            let mut cited = chain.link.as_ref().map(|(_, cited)| cited.clone()).unwrap_or_default();
            chain.citations.iter().for_each(|citation| cited.add(&citation.cited));
            lines.push(Line { claim, chain, index, cited });
        }
        lines
    }

    /// Verifies the goal from the last of `lines` upwards. A line that does not imply the one
    /// before comes back as an error.
    pub fn rewrite(
        &mut self,
        lines: &[Line],
        may_use_hypothesis: bool,
    ) -> Result<Option<Verified>, (Span, Claim, Claim)> {
        for pair in lines.windows(2) {
            let (before, line) = (&pair[0], &pair[1]);
            if !self.context.follows(&line.claim, Sources::ALL, &[]) {
                self.explain_line(before, line);
                return Ok(None);
            }
        }
        let Some(last) = lines.last() else { return Ok(None) };
        let allowed =
            if may_use_hypothesis { Sources::ALL } else { Sources::EARLIER | Sources::ALGEBRA };
        let by_itself =
            self.context.verify_from(&last.claim, UNFOLDING | Sources::FACTS, &[]).ok().flatten();
        let mut verified = by_itself
            .or_else(|| self.context.verify_from(&last.claim, allowed, &self.claims).ok()?);
        self.conduct.uses_hypothesis |=
            verified.as_ref().is_some_and(|last| last.sources().meets(Sources::HYPOTHESIS));
        for pair in lines.windows(2).rev() {
            let (before, line) = (&pair[0], &pair[1]);
            let implies = |allowed| {
                self.context.follows(&before.claim, allowed, std::slice::from_ref(&line.claim))
            };
            let mut allowed = UNFOLDING | Sources::FACTS | Sources::OWN_LEMMA;
            if !implies(allowed) {
                if !(line.cited.hypothesis
                    || line.cited.reference
                    || self.applies_hypothesis(before, line))
                    || !implies(Sources::ALL)
                {
                    return self.explain_irreversible(before, line).map_or(Ok(None), Err);
                }
                allowed |= Sources::HYPOTHESIS;
                self.conduct.uses_hypothesis = true;
            }
            self.note_line(before, line, allowed);
            verified = verified.and_then(|below| {
                self.context
                    .verify_from(&before.claim, allowed | Sources::EARLIER, &[below])
                    .ok()?
            });
        }
        self.conduct.attempts_hypothesis |= self.conduct.uses_hypothesis;
        Ok(verified)
    }

    /// Whether each side of `line` is that of the line before, or the hypothesis applied to it
    /// exactly.
    fn applies_hypothesis(&self, before: &Line, line: &Line) -> bool {
        let weak = match line.claim.relation {
            Relation::Less => Relation::AtMost,
            Relation::Greater => Relation::AtLeast,
            relation => relation,
        };
        let sides = [
            Claim::new(before.claim.left.clone(), weak, line.claim.left.clone()),
            Claim::new(line.claim.right.clone(), weak, before.claim.right.clone()),
        ];
        sides.iter().all(|side| {
            let step = FaultyStep::unrefuted(&self.context, side, &line.cited);
            self.context.follows(side, Sources::ALL, &[])
                && (step.are_equal(&side.left, &side.right)
                    || step.is_exact_application(&side.left, &side.right))
        })
    }

    /// The one side that changes wrongly from one line to the next, as a step.
    fn faulty_side(&self, before: &Line, line: &Line) -> Option<Claim> {
        let steps = before
            .claim
            .sides()
            .into_iter()
            .zip(line.claim.sides())
            .map(|(from, to)| Claim::equation(from.clone(), to.clone()));
        let mut faulty: Vec<Claim> =
            steps.filter(|step| !self.context.follows(step, Sources::ALL, &[])).collect();
        let unfolds = |step: &Claim| {
            self.context.normal_form(&step.left, Sources::NONE)
                != self.context.normal_form(&step.left, Sources::DEFINITIONS)
        };
        if faulty.len() > 1 {
            faulty.retain(unfolds);
        }
        faulty.into_iter().next()
    }

    fn push_faulty(&mut self, line: &Line) {
        let (claim, span) = (Some(line.claim.clone()), line.chain.span());
        self.steps.push(Step {
            claim,
            span,
            chain: line.index,
            position: 0,
            outcome: Outcome::Faulty,
            cited: line.cited.clone(),
        });
    }

    fn explain_line(&mut self, before: &Line, line: &Line) {
        let context = self.context.clone();
        let is_false = context.counterexample(&line.claim).is_some();
        let side = self.faulty_side(before, line).filter(|_| is_false);
        let side = side.map(|side| {
            if line.cited.hypothesis && side.left == before.claim.left {
                side.with_relation(line.claim.relation)
            } else {
                side
            }
        });
        let claim = side
            .filter(|side| context.counterexample(side).is_some())
            .unwrap_or_else(|| line.claim.clone());
        self.report(&context, &claim, &line.cited, line.chain.span(), None);
        self.push_faulty(line);
    }

    /// A true line that does not imply the one before is a wrong unfolding, or else reasoning from
    /// the goal.
    fn explain_irreversible(&mut self, before: &Line, line: &Line) -> Option<(Span, Claim, Claim)> {
        let context = self.context.clone();
        let unfolds = |side: &Claim| {
            context.normal_form(&side.left, Sources::NONE)
                != context.normal_form(&side.left, Sources::DEFINITIONS)
                && side.right.has_function()
        };
        self.push_faulty(line);
        match self.faulty_side(before, line).filter(|side| {
            unfolds(side) && !line.cited.calculation && context.counterexample(side).is_some()
        }) {
            Some(side) => {
                self.report(&context, &side, &line.cited, line.chain.span(), None);
                None
            }
            None => Some((line.chain.span(), before.claim.clone(), line.claim.clone())),
        }
    }

    /// Checks what a valid line cites.
    fn note_line(&mut self, before: &Line, line: &Line, allowed: Sources) {
        let context = &self.context;
        let same_sides = before
            .claim
            .sides()
            .into_iter()
            .zip(line.claim.sides())
            .map(|(from, to)| Claim::equation(from.clone(), to.clone()));
        let same_sides: Vec<Claim> = same_sides.collect();
        let follows = |allowed: Sources| match before
            .claim
            .variables()
            .iter()
            .any(|letter| context.is_part(*letter))
        {
            true => context.follows(
                &before.claim,
                allowed | Sources::ALGEBRA,
                std::slice::from_ref(&line.claim),
            ),
            false => {
                same_sides.iter().all(|side| context.follows(side, allowed | Sources::ALGEBRA, &[]))
            }
        };
        let functions = (0..context.kernel().theory().functions.len())
            .map(Source::Definition)
            .collect::<Sources>();
        let facts =
            (0..context.kernel().theory().facts.len()).map(Source::Fact).collect::<Sources>();
        let all = allowed & (functions | facts | Sources::HYPOTHESIS);
        let used = all.iter().fold(all, |needed, source| {
            if follows(needed - source.into()) { needed - source.into() } else { needed }
        });
        self.conduct.unfolds_definition |= used.meets(Sources::DEFINITIONS);
        // A remark after the last line may be about that line's truth, so only the arrow's own note
        // can be wrong.
        let on_arrow = line.chain.link.iter().map(|(_, cited)| (cited.clone(), Placement::Note));
        let citations = on_arrow
            .chain([(line.cited.clone(), Placement::Loose)])
            .map(|(cited, placement)| Citation { cited, steps: 0..1, placement });
        let chain = Chain { citations: citations.collect(), ..Chain::default() };
        let reasons = Reasons { chain: &chain, position: 0, siblings: &[] };
        let step = ValidStep {
            work: self,
            claim: &line.claim,
            used,
            follows: &follows,
            is_repeated: &|| false,
            reasons,
        };
        let found = Mistake::first_for_valid_step(&step)
            .map(|(mistake, message)| Breach::new(mistake, line.chain.span(), message));
        self.breaches.extend(found);
        self.lines_verified += 1;
    }
}
