//! The relation that whole chains put between the sides of a goal.

use smallvec::SmallVec;

use super::attempt::Attempt;
use super::steps::{Outcome, Step};
use crate::kernel::Sources;
use crate::reading::Chain;
use crate::syntax::Span;
use crate::term::{Relation, Term};

impl Attempt<'_> {
    /// The relations that whole chains put between the goal's sides, read from left to right.
    pub fn joining_relations(&self) -> Vec<(Option<Relation>, Span)> {
        let context = &self.work.context;
        let is_side = |term: &Term, side: &Term| {
            term == side
                || !self.goal.sides().contains(&term)
                    && term.size() < side.size() + 3
                    && term.contains(&self.term)
                    && context.normal_form(term, Sources::NONE)
                        == context.normal_form(side, Sources::NONE)
        };
        let mut found = Vec::new();
        for (index, chain) in self
            .written
            .chains
            .iter()
            .enumerate()
            .filter(|(_, chain)| chain.relations.len() > 1 || self.is_base())
        {
            let steps: SmallVec<[&Step; 8]> =
                self.work.steps.iter().filter(|step| step.chain == index).collect();
            let terms: SmallVec<[&Term; 8]> = chain.terms().collect();
            // A step that is as good as the goal shows nothing, but it cannot mend a weak chain
            // either.
            let ends_base =
                self.is_base() && !chain.is_goal && index + 1 == self.written.chains.len();
            let counts = |step: &&Step| {
                step.verified().is_some() || ends_base && matches!(step.outcome, Outcome::Restated)
            };
            if steps.len() != chain.relations.len() || !steps.iter().all(counts) {
                continue;
            }
            let is_verified = steps.iter().all(|step| step.verified().is_some());
            for (from, to, is_reversed) in [
                (&self.goal.left, &self.goal.right, false),
                (&self.goal.right, &self.goal.left, true),
            ] {
                for start in (0..terms.len())
                    .filter(|at| terms[*at] == from || *at == 0 && is_side(terms[0], from))
                {
                    for end in (start + 1..terms.len()).filter(|at| {
                        terms[*at] == to || *at + 1 == terms.len() && is_side(terms[*at], to)
                    }) {
                        let mut claims = steps[start..end].iter().filter_map(|step| {
                            step.verified().map(|one| one.claim()).or(step.claim.as_ref())
                        });
                        let composed = claims
                            .try_fold(Relation::Equal, |so_far, claim| so_far.then(claim.relation))
                            .and_then(|one| if is_reversed { one.flipped() } else { Some(one) });
                        if is_verified || !self.is_enough(composed) {
                            found.push((composed, chain));
                        }
                    }
                }
            }
        }
        self.of_the_weakest_branch(found)
    }

    fn is_enough(&self, joined: Option<Relation>) -> bool {
        joined.is_some_and(|joined| {
            joined.implies(self.goal.relation) || joined == Relation::Equivalent
        })
    }

    /// A chain in one branch does not make up for another branch whose chains are all too weak.
    fn of_the_weakest_branch(
        &self,
        joins: Vec<(Option<Relation>, &Chain)>,
    ) -> Vec<(Option<Relation>, Span)> {
        let holds_in = |chain: &Chain, branch: &Chain| {
            chain.conditions.iter().all(|own| {
                branch.conditions.iter().any(|one| one.claim == own.claim && one.holds == own.holds)
            })
        };
        let is_weak = |branch: &&Chain| {
            !joins.iter().any(|(joined, chain)| self.is_enough(*joined) && holds_in(chain, branch))
        };
        let weak = joins
            .iter()
            .map(|(_, chain)| *chain)
            .filter(|one| !one.conditions.is_empty())
            .find(is_weak);
        let kept = joins.iter().filter(|(_, chain)| weak.is_none_or(|weak| holds_in(chain, weak)));
        kept.map(|(joined, chain)| (*joined, chain.span())).collect()
    }
}
