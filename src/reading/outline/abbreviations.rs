//! Letters that stand for a term: "let a = len(φ)".

use super::moods::Mood;
use super::{Current, Outliner};
use crate::exercise::{Meaning, Sort};
use crate::reading::worded::is_side;
use crate::reading::{Assumed, Chain, Hypothesis};
use crate::term::{Bindings, Claim, Relation, Term, Variable};

impl Outliner<'_> {
    pub fn abbreviation(&self, claim: &Claim, mood: Mood) -> Option<(Variable, Term)> {
        let stands_for = |letter: &Term, meaning: &Term| {
            let name = letter.as_variable().filter(|name| {
                !is_side(*name)
                    && !meaning.contains(letter)
                    && !self.theorem.claim.variables().contains(name)
            })?;
            // Among formulas, a letter that equals a count can be nothing else.
            let is_count = self.theorem.sort == Sort::Formula
                && self.theory.sort_of(meaning) == Sort::Number
                && meaning.has_function();
            (is_count || mood == Mood::Introducing && !meaning.is_pattern())
                .then(|| (name, meaning.clone()))
        };
        let backwards =
            || stands_for(&claim.right, &claim.left).filter(|_| mood == Mood::Introducing);
        stands_for(&claim.left, &claim.right)
            .or_else(backwards)
            .filter(|_| claim.relation == Relation::Equal)
    }

    /// The abbreviations that follow item `at`: "… = 3j, where j = 4m − 5".
    pub fn abbreviations_after(&self, current: &Current, at: usize) -> Bindings {
        let (items, own) = (&current.sentence.items, current.moods[at]);
        // In an assumption, "where" leaves the mood as it is.
        let later = items.iter().zip(&current.moods).skip(at + 1);
        let later = later
            .skip_while(|(item, _)| own == Mood::Assuming && !item.meanings().has(Meaning::Let));
        later
            .filter(|(_, mood)| {
                matches!(
                    (own, mood),
                    (Mood::Asserting, Mood::Introducing) | (Mood::Assuming, Mood::Assuming)
                )
            })
            .filter_map(|(item, _)| {
                self.abbreviation(&item.chain()?.statement()?, Mood::Introducing)
            })
            .collect()
    }

    /// The same in a note on `chain`: "= 3t (where t = 4m − 5)".
    pub fn note_abbreviations_on(&mut self, chain: &Chain) {
        for (claim, _) in chain.citations.iter().flat_map(|citation| &citation.cited.quoted) {
            if self.theorem.claim.relation == Relation::Divides
                && self.is_new_letter(&claim.left)
                && !self.abbreviations.iter().any(|(name, _)| claim.left == (*name).into())
                && let Some(abbreviation) = self.abbreviation(claim, Mood::Introducing)
            {
                self.abbreviations.insert(0, abbreviation);
            }
        }
    }

    /// "Let X = f(φ) = g(φ)" gives a name, and then claims the rest.
    pub fn part_from_name(&mut self, chain: &mut Chain, mood: Mood) {
        if chain.relations.len() > 1
            && !chain.continues
            && let Some(first) = chain.step(0).filter(|first| first.left.as_variable().is_some())
            && first.right.has_function()
            && (mood == Mood::Introducing || self.is_new_letter(&first.left))
            && let Some(abbreviation) = self.abbreviation(&first, Mood::Introducing)
        {
            self.abbreviations.insert(0, abbreviation);
            chain.drop_first_step();
        }
    }

    /// A letter that is neither the case's nor a hypothesis's can only be a name.
    pub fn is_new_letter(&mut self, letter: &Term) -> bool {
        let is_assumed_for = |hypothesis: &Hypothesis| match &hypothesis.assumed {
            Assumed::Claim(claim) => claim.any(|part| part == letter),
            Assumed::For(term) => term.contains(letter),
            _ => false,
        };
        let draft = self.drafts.current();
        let mut written = draft.case.chains.iter().flat_map(Chain::terms).chain(&draft.case.term);
        letter.as_metavariable().is_some_and(|name| draft.alias != Some(name))
            && !written.any(|term| term.contains(letter))
            && !self.proof.hypotheses.iter().any(is_assumed_for)
    }
}
