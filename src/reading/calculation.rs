//! A calculation as it was read: its expressions, its relations and what it cites.

use std::ops::Range;

use smallvec::SmallVec;

use crate::syntax::{Link, Span};
use crate::term::{Claim, Relation, Symbol, Term};

/// `a = b ≤ c`: one more expression than it has relations.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    pub expressions: Vec<Expression>,
    pub relations: SmallVec<[(Relation, Span); 6]>,
    pub citations: Vec<Citation>,
    /// The arrow that joins it to the statement before, and what that arrow cites.
    pub link: Option<(Link, Cited)>,
    /// It has a line to itself, right below the statement before.
    pub follows_on: bool,
    /// Its first expression is the last one of the chain before.
    pub continues: bool,
    /// Where its relations are that are written in words.
    pub worded: Vec<Span>,
    /// Where it has `≡` between numbers.
    pub congruences: Vec<Span>,
    /// It stands for a congruence such as `4·4^k + 5 ≡ 4·1 + 5`, which is work however near it
    /// comes to the goal.
    pub takes_remainders: bool,
    /// It is the way back of a `⇔`, which must hold but brings the goal no nearer.
    pub is_converse: bool,
    /// It is announced as what is to be shown.
    pub is_goal: bool,
    /// What the branch that it is in supposes.
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub claim: Claim,
    /// False for "otherwise".
    pub holds: bool,
}

#[derive(Clone, Debug)]
pub struct Expression {
    /// Or why it could not be read.
    pub term: Result<Term, String>,
    pub span: Span,
    /// The reading is a guess, so a step with it is never called wrong.
    pub is_guess: bool,
}

#[derive(Clone, Debug)]
pub struct Citation {
    pub cited: Cited,
    /// The steps of the chain that it could belong to.
    pub steps: Range<usize>,
    pub placement: Placement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Placement {
    /// Written on the chain itself.
    Note,
    /// In the words next to the chain.
    Near,
    /// In words further off, which may be about another chain.
    Loose,
}

/// The sources that a justification names.
#[derive(Clone, Debug, Default)]
pub struct Cited {
    pub hypothesis: bool,
    /// "By definition", with or without `functions`.
    pub definition: bool,
    pub functions: SmallVec<[Symbol; 2]>,
    pub given: bool,
    pub facts: Vec<usize>,
    pub lemma: bool,
    /// A number, which may be that of a clause, the hypothesis or an earlier line.
    pub reference: bool,
    pub calculation: bool,
    /// Statements written out as the reason.
    pub quoted: Vec<(Claim, Span)>,
    /// Nothing beside them could be a condition or a denial, so the student asserts them.
    pub is_asserted: bool,
}

impl Condition {
    pub fn size(&self) -> usize {
        (self.claim.left.size() + self.claim.right.size()) as usize
    }
}

impl Chain {
    pub fn span(&self) -> Span {
        self.expressions
            .iter()
            .skip(usize::from(self.continues))
            .map(|expression| expression.span)
            .reduce(Span::to)
            .unwrap_or_default()
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = &Term> + Clone {
        self.expressions.iter().filter_map(|expression| expression.term.as_ref().ok())
    }

    /// The claim of one step, if both its sides were read.
    pub fn step(&self, step: usize) -> Option<Claim> {
        let side = |at: usize| self.expressions.get(at)?.term.clone().ok();
        Some(Claim::new(side(step)?, self.relations.get(step)?.0, side(step + 1)?))
    }

    /// Its claim, if it has just one step.
    pub fn statement(&self) -> Option<Claim> {
        (self.relations.len() == 1).then(|| self.step(0))?
    }

    /// What it says about its two ends.
    pub fn overall(&self) -> Option<Claim> {
        let relation = self
            .relations
            .iter()
            .try_fold(Relation::Equal, |so_far, (next, _)| so_far.then(*next))?;
        let [first, last] =
            [self.expressions.first()?, self.expressions.last()?].map(|end| end.term.clone().ok());
        Some(Claim::new(first?, relation, last?))
    }

    /// Changes every term in it.
    pub fn map_terms(&mut self, change: &impl Fn(&Term) -> Term) {
        for term in
            self.expressions.iter_mut().filter_map(|expression| expression.term.as_mut().ok())
        {
            *term = change(term);
        }
        let quoted = self
            .citations
            .iter_mut()
            .flat_map(|citation| &mut citation.cited.quoted)
            .map(|(claim, _)| claim);
        for claim in quoted.chain(self.conditions.iter_mut().map(|condition| &mut condition.claim))
        {
            *claim = claim.map(change);
        }
    }

    /// Makes all of it a guess, so that no step is called wrong.
    pub fn doubt(&mut self) {
        self.expressions.iter_mut().for_each(|expression| expression.is_guess = true);
    }

    /// Takes away the arrow in front of it, which would tie it to the chain before.
    pub fn unlink(&mut self) {
        if let Some((_, cited)) = self.link.take().filter(|(_, cited)| cited.names_a_source()) {
            let steps = 0..self.relations.len();
            self.citations.push(Citation { cited, steps, placement: Placement::Loose });
        }
    }

    pub fn drop_first_step(&mut self) {
        self.expressions.remove(0);
        self.relations.remove(0);
        for Citation { steps, .. } in &mut self.citations {
            *steps = steps.start.saturating_sub(1)..steps.end.saturating_sub(1);
        }
    }

    /// Adds the steps of `next`, which starts where this chain ends.
    pub fn append(&mut self, next: Chain) {
        let offset = self.relations.len();
        let shifted = |citation: Citation| Citation {
            steps: citation.steps.start + offset..citation.steps.end + offset,
            ..citation
        };
        self.citations.extend(next.citations.into_iter().map(shifted));
        self.expressions.extend(next.expressions.into_iter().skip(1));
        self.relations.extend(next.relations);
        self.worded.extend(next.worded);
    }
}

impl Cited {
    pub fn names_a_source(&self) -> bool {
        self.hypothesis
            || self.definition
            || self.given
            || self.lemma
            || self.reference
            || !self.functions.is_empty()
            || !self.facts.is_empty()
            || !self.quoted.is_empty()
    }

    pub fn add(&mut self, other: &Cited) {
        self.hypothesis |= other.hypothesis;
        self.definition |= other.definition;
        self.given |= other.given;
        self.lemma |= other.lemma;
        self.reference |= other.reference;
        self.calculation |= other.calculation;
        self.functions.extend_from_slice(&other.functions);
        self.facts.extend(&other.facts);
        self.quoted.extend_from_slice(&other.quoted);
    }
}
