//! Puts each chain that is work into its case, with what the words around it cite.

use super::moods::Mood;
use super::{Current, Outliner, Outlook, Section, assuming};
use crate::exercise::Meaning;
use crate::reading::citing::in_prose;
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::subjects::Subject;
use crate::reading::{Chain, Citation, Cited, Condition, Placement};
use crate::syntax::Link;
use crate::term::{Claim, Head, Relation};

impl Outliner<'_> {
    /// Adds `chain`, item `at` of the sentence, to a case. False if it is no work after all.
    pub fn takes_as_work(
        &mut self,
        mut chain: Chain,
        outlook: &Outlook,
        current: &Current,
        at: usize,
    ) -> bool {
        if current.moods[at] == Mood::Aiming {
            self.as_divisibility(&mut chain);
        }
        let statement = chain.statement();
        let instance = statement.as_ref().and_then(|claim| self.theorem.instance(claim));
        let is_for_a_letter = instance.as_ref().is_some_and(Subject::is_general);
        chain.is_goal =
            current.moods[at] == Mood::Aiming && statement.is_some() && !chain.continues;
        if self.allowance.grants(self.conditions.iter().map(Condition::size).sum()) {
            chain.conditions = self.conditions.clone();
        }
        if let Some(first) = self.first_alternative(current, at) {
            chain.conditions.push(Condition { claim: first, holds: false });
        } else if self.first_alternative(current, at + 2).is_some() {
            return false;
        }
        self.attach_citations(&mut chain, current, at, is_for_a_letter);
        let is_specific = outlook.subject.as_ref().is_some_and(|subject| !subject.is_general());
        if let Some(claim) = statement {
            let draft = self.drafts.current();
            let letter = instance.as_ref().and_then(|subject| subject.term.as_variable());
            let stands_for_case = letter
                .is_some_and(|letter| draft.alias == Some(letter) || draft.atoms.contains(&letter))
                || draft.awaits_base_work();
            let is_misquoted = self.section == Section::Preamble
                && chain.is_goal
                && !is_specific
                && self.theorem.resembles(&claim);
            if (is_for_a_letter || is_misquoted)
                && !stands_for_case
                && !self.is_theorem_put_to_work(&chain, claim, outlook, current)
            {
                return false;
            }
        }
        if is_specific && self.is_under_hypothesis_label() {
            self.enter(Section::Step);
        }
        if self.section == Section::Preamble
            && !is_specific
            && !self.drafts.current().is_base()
            && !chain.continues
        {
            self.proof.remarks.push(chain);
            return true;
        }
        // A conclusion, or a comparison of numbers, leaves what the words before it cited in force.
        let is_conclusion = instance.is_some()
            || chain.terms().all(|term| term.size() == 1 || !term.has_free_variable());
        let is_supposed_here = current.sentence.items[..at]
            .iter()
            .any(|item| item.meanings().has_any(&[Meaning::If, Meaning::Assume]));
        self.place(chain, outlook, is_conclusion, is_supposed_here);
        self.paragraph_has_subject |= is_specific;
        true
    }

    /// "To show: 4^(k+1) + 5 = 3j" aims at a divisibility, and claims nothing about j.
    fn as_divisibility(&self, chain: &mut Chain) {
        let divisor = &self.theorem.claim.left;
        if let Some(claim) = chain.statement()
            && let Some(quotient) = self.theorem.quotient(&claim)
            && claim.right.arguments().contains(&quotient.into())
            && !claim.left.contains(&quotient.into())
        {
            chain.relations[0].0 = Relation::Divides;
            chain.expressions[0].term = Ok(divisor.clone());
            chain.expressions[1].term = Ok(claim.left);
        }
    }

    /// After "To show: …", "this is a = b" rewrites the goal, and does not go on from its right side.
    pub fn part_from_goal(&mut self, chain: &mut Chain) {
        let follows_goal =
            self.drafts.current().case.chains.last().is_some_and(|last| last.is_goal);
        if follows_goal
            && chain.continues
            && chain.relations.len() == 2
            && chain.worded.contains(&chain.relations[0].1)
        {
            chain.drop_first_step();
            (chain.continues, chain.link) = (false, Some((Link::Iff, Cited::default())));
        }
    }

    /// The theorem for a bare letter is the question, the conclusion, the hypothesis, or a part of
    /// the work.
    fn is_theorem_put_to_work(
        &mut self,
        chain: &Chain,
        claim: Claim,
        outlook: &Outlook,
        current: &Current,
    ) -> bool {
        let cites_hypothesis = chain
            .citations
            .iter()
            .any(|citation| citation.cited.hypothesis && citation.placement != Placement::Loose);
        let draft = self.drafts.current();
        let in_case = draft.is_inductive();
        let goes_on = in_case && (chain.link.is_some() || chain.follows_on);
        let comes_last = outlook.is_last && !goes_on && (draft.has_work() || !chain.is_goal);
        let is_conclusion = (comes_last || current.says(Meaning::All)) && !cites_hypothesis;
        if is_conclusion
            || self.section == Section::Preamble && !draft.has_work()
            || chain.is_goal && draft.is_base()
        {
            self.pass_over(chain.span(), "it states the theorem");
            return false;
        }
        if !chain.is_goal && !goes_on {
            let in_passing = in_case || outlook.coming.is_none();
            self.proof.hypotheses.extend(assuming::stated(
                self.theorem,
                (claim, chain.span()),
                current.sentence,
                in_passing,
            ));
            if !in_passing {
                return false;
            }
        }
        // With no case to come, this is all that the inductive part does.
        if !in_case && outlook.coming.is_none() {
            self.leave_base(chain.span());
            self.drafts.current().is_announced = true;
        }
        true
    }

    fn place(
        &mut self,
        chain: Chain,
        outlook: &Outlook,
        is_conclusion: bool,
        is_supposed_here: bool,
    ) {
        let coming = outlook.coming.as_ref();
        let leads =
            !self.paragraph_has_subject && coming.is_some_and(|(_, in_paragraph)| *in_paragraph);
        let before = self.drafts.current().case.term.clone();
        self.drafts.place(chain, outlook.subject.as_ref(), coming.map(|(term, _)| term), leads);
        let draft = self.drafts.current();
        // A branch ends with its case.
        if before.is_some() && draft.case.term != before && !is_supposed_here {
            self.conditions.clear();
            draft.case.chains.last_mut().into_iter().for_each(|chain| chain.conditions.clear());
        }
        if !is_conclusion {
            draft.case.closing = Cited::default();
        }
        if draft.case.listed.is_empty()
            && draft.case.term.as_ref().is_some_and(|term| term.has_head(Head::Generic))
        {
            draft.case.listed = self.listed.take().unwrap_or_default();
        }
        if draft.is_inductive() {
            self.section = Section::Step;
        } else if self.section == Section::Preamble {
            self.section = Section::Base;
        }
    }

    /// The words next to a chain cite for it; those further off only may.
    fn attach_citations(
        &mut self,
        chain: &mut Chain,
        current: &Current,
        at: usize,
        is_for_a_letter: bool,
    ) {
        let items = &current.sentence.items;
        let steps = 0..chain.relations.len();
        let mut cite = |cited: Cited, placement| {
            if cited.names_a_source() {
                chain.citations.push(Citation { cited, steps: steps.clone(), placement });
            }
        };
        if let Some(cited) = self.cited_before.take() {
            cite(cited, Placement::Loose);
        }
        if items.len() <= 1 {
            return;
        }
        let previous = items[..at].iter().rposition(|item| item.chain().is_some());
        let next = (at + 1..items.len()).find(|later| items[*later].chain().is_some());
        // Between two chains, the words up to a comma or "so" go with the first.
        let is_turn = |at: &usize| {
            items[*at].phrase() == Some(&Phrase::Comma) || items[*at].meanings().has(Meaning::Then)
        };
        let start = previous.map_or(0, |previous| (previous + 1..at).find(is_turn).unwrap_or(at));
        let end = next.map_or(items.len(), |next| (at + 1..next).find(is_turn).unwrap_or(at + 1));
        let near = items[start..end].iter().filter_map(Item::said);
        let mut cited = in_prose(near.clone());
        let is_conclusion = is_for_a_letter && (current.says(Meaning::All) || next.is_none());
        let by_induction = near.clone().any(|said| said.meanings().has(Meaning::ByInduction));
        cited.hypothesis |= by_induction && self.drafts.current().is_inductive() && !is_conclusion;
        cite(cited, Placement::Near);
        let has_more =
            previous.is_some() || next.is_some() || items.iter().any(|item| item.term().is_some());
        if has_more || !current.says(Meaning::Because) {
            cite(current.cited(), Placement::Loose);
        }
    }
}
