//! What a part of a case supposes: "if V(φ) = 1".

use super::moods::Mood;
use super::{Current, Outliner, Outlook};
use crate::exercise::Meaning;
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::reading::{Chain, Condition};
use crate::syntax::Link;
use crate::term::{Claim, Head, Relation, Term};

impl Outliner<'_> {
    /// `V(φ) = 1`, `f x = True` or `x ≤ y`: something that a case can be split on.
    pub fn is_condition(&self, claim: &Claim) -> bool {
        let function = claim.left.function().and_then(|symbol| self.theory.function(symbol));
        let is_letter = |term: &Term| term.as_variable().is_some();
        let is_plain = |side: &Term| {
            is_letter(side) || side.function().is_some() && side.arguments().iter().all(is_letter)
        };
        match (claim.relation, &claim.right) {
            (Relation::Equal, Term::Number(0 | 1)) => {
                function.is_some_and(|function| function.is_valuation)
            }
            (Relation::Equal, value) => matches!(value.head(), Some(Head::Truth(_))),
            (relation, _) => {
                Relation::COMPARATORS.contains(&relation)
                    && claim.sides().into_iter().all(is_plain)
                    && claim.left.head() == claim.right.head()
            }
        }
    }

    /// "If V(φ) = V(ψ) = 1" supposes two things.
    pub fn takes_as_conditions(
        &mut self,
        chain: &Chain,
        first: &Claim,
        current: &mut Current,
        mood: Mood,
    ) -> bool {
        let draft = self.drafts.current();
        let is_supposed =
            mood.takes_for_granted() && (mood != Mood::Introducing || draft.is_inductive());
        let is_base_goal = draft.is_base() && self.theorem.instance(first).is_some();
        let Some(value) = chain
            .terms()
            .last()
            .filter(|_| !is_base_goal && (is_supposed || first.left.head() == Some(Head::Apply)))
        else {
            return false;
        };
        let sides = chain.terms().take(chain.relations.len());
        let conditions: Vec<Claim> =
            sides.map(|left| Claim::new(left.clone(), first.relation, value.clone())).collect();
        let are_conditions = conditions.iter().all(|condition| self.is_condition(condition));
        conditions
            .into_iter()
            .filter(|_| are_conditions)
            .for_each(|condition| self.suppose(condition, current));
        are_conditions
    }

    /// The first condition of a sentence opens a new branch.
    pub fn suppose(&mut self, claim: Claim, current: &mut Current) {
        if !std::mem::replace(&mut current.has_conditions, true) {
            self.conditions.clear();
        }
        self.conditions.push(Condition { claim, holds: true });
    }

    /// "Otherwise" denies the last condition, and an earlier one that says the same of another part.
    pub fn turn_to_the_rest(&mut self) {
        let Some(last) = self.conditions.last_mut() else { return };
        last.holds = !last.holds;
        let [Condition { claim: last, holds: false }] = &self.conditions[..] else { return };
        let is_sibling = |one: &Claim| {
            (one.relation, &one.right, one.left.head(), one.left.size())
                == (last.relation, &last.right, last.left.head(), last.left.size())
                && one != last
        };
        let mut earlier = self.drafts.current().case.chains.iter().filter(|one| !one.is_converse);
        let sibling = earlier.find_map(|chain| match &chain.conditions[..] {
            [Condition { claim, holds: true }] if is_sibling(claim) => Some(claim.clone()),
            _ => None,
        });
        self.conditions.extend(sibling.map(|claim| Condition { claim, holds: false }));
    }

    /// The truth value that `chain` is, if it starts a run of arrows and so may be no claim.
    pub fn before_arrow(&self, chain: &Chain, outlook: &Outlook) -> Option<Claim> {
        let claim =
            outlook.link.filter(|_| chain.link.is_none()).and_then(|_| chain.statement())?;
        // Where all values are fixed, an arrow is a "therefore".
        let may_vary = claim.left.has_metavariable() && self.theorem.claim.right.has_function();
        let is_open = claim.relation == Relation::Equal
            && self.is_condition(&claim)
            && self.theorem.instance(&claim).is_none();
        (is_open && (may_vary || outlook.link == Some(Link::Iff))).then_some(claim)
    }

    /// `V(φ ∧ ψ) = 1 ⇒ …` supposes its start. So does a `⇔` that unfolds one valuation in the
    /// proof of an inequality, and the way back is claimed too.
    pub fn takes_as_antecedent(
        &mut self,
        chain: &Chain,
        outlook: &Outlook,
        current: &mut Current,
        at: usize,
    ) -> bool {
        let Some(claim) = self.before_arrow(chain, outlook) else { return false };
        let is_equation = self.theorem.claim.relation == Relation::Equal;
        let is_one_way =
            !(outlook.changes_valuation || is_equation && outlook.link == Some(Link::Iff));
        let (before, after) = current.sentence.items.split_at(at);
        let goal = self.drafts.current().case.term.as_ref().map(|term| self.theorem.at(term));
        let next = after[1..].iter().find_map(Item::chain).and_then(Chain::statement);
        let is_converse = goal.is_some_and(|goal| goal.sides().contains(&&claim.left))
            && next.is_some_and(|next| self.is_condition(&next))
            && !before.iter().any(|item| item.meanings().has(Meaning::Then));
        // Inside a branch it is a consequence, unless it turns to another branch.
        let opens_branch = self.conditions.first().is_none_or(|open| {
            is_converse || open.claim.left == claim.left && (open.claim != claim) == open.holds
        });
        let is_supposed = is_one_way
            && opens_branch
            && !self.is_in_equivalence
            && self.drafts.current().is_inductive();
        if is_supposed {
            let ways_back =
                (outlook.link == Some(Link::Iff)).then(|| self.alternatives(&after[1..]));
            for conditions in ways_back.flatten().unwrap_or_default() {
                self.conditions = conditions;
                let converse = Chain { is_converse: true, ..chain.clone() };
                current.has_work |= self.takes_as_work(converse, outlook, current, at);
            }
            current.has_conditions = false;
            self.suppose(claim, current);
        }
        is_supposed
    }

    /// The ways in which the right side of a `⇔` can hold, if `items` are plainly that side: truth
    /// values with only "and", or only "or", between them.
    fn alternatives(&self, items: &[Item]) -> Option<Vec<Vec<Condition>>> {
        let is_arrow = |item: &Item| item.meanings().has(Meaning::Then);
        let side = items.split(is_arrow).nth(1)?;
        let (mut values, mut ors) = (Vec::new(), 0);
        for item in side {
            match item.chain() {
                Some(chain) => {
                    let claim = chain.statement().filter(|claim| self.is_condition(claim))?;
                    values.push(Condition { claim, holds: true });
                }
                None if item.meanings().has(Meaning::Or) => ors += 1,
                None if item.meanings() == Meaning::Plain.into() => {}
                None => return None,
            }
        }
        match ors {
            _ if values.is_empty() => None,
            0 => Some(vec![values]),
            _ => {
                (ors + 1 == values.len()).then(|| values.into_iter().map(|one| vec![one]).collect())
            }
        }
    }

    /// A condition that heads its paragraph, line or row is supposed: "V(φ) = 0. Then …".
    pub fn note_subcase(&mut self, sentence: &Sentence, next: Option<&Sentence>) {
        let Some(first) = sentence.items[0].chain().filter(|first| first.link.is_none()) else {
            return;
        };
        let Some(claim) = first.statement().filter(|claim| self.is_condition(claim)) else {
            return;
        };
        let second = sentence.chains().chain(next.into_iter().flat_map(Sentence::chains)).nth(1);
        let is_comparison = claim.relation != Relation::Equal;
        let is_label = match sentence.items.get(1) {
            Some(Item::Chain(cell)) => {
                sentence.opens_line && (is_comparison || cell.relations.len() > 1)
            }
            Some(after) => {
                after.phrase() == Some(&Phrase::Colon)
                    && (sentence.opens_paragraph || sentence.opens_line && is_comparison)
            }
            None => {
                sentence.opens_paragraph
                    && sentence.has_full_stop
                    && next.is_some_and(|next| !next.opens_paragraph)
            }
        };
        if is_label
            && second.is_none_or(|second| !matches!(second.link, Some((Link::Iff, _))))
            && self.theorem.instance(&claim).is_none()
            && self.drafts.current().is_inductive()
        {
            self.handed_on = Some(Mood::Supposing);
        }
    }

    /// "V(φ) = 1 or V(ψ) = 1" claims the second, item `at`, where the first is false.
    pub fn first_alternative(&self, current: &Current, at: usize) -> Option<Claim> {
        let [.., first, or, second] = current.sentence.items.get(..=at)? else { return None };
        let value = |item: &Item| item.chain()?.statement().filter(|one| self.is_condition(one));
        or.meanings().has(Meaning::Or).then(|| value(second).and(value(first)))?
    }
}
