//! An answer as it was read: cases, hypotheses and claims, each with its place.

use std::ops::Range;

use smallvec::SmallVec;

use crate::exercise::{Exercise, Shape, Theorem};
use crate::syntax::{Link, Span};
use crate::term::{Claim, Connective, Relation, Symbol, Term, Variable};

#[derive(Clone, Debug)]
pub struct Answer {
    /// The parts of the submission that it takes up.
    pub extent: Vec<Span>,
    /// Its label, or its first words.
    pub start: Span,
    pub body: Body,
    /// The mathematics that was read, in the order of the text.
    pub mathematics: Vec<(Span, Written)>,
    /// Mathematics outside all cases, or a picture, that could not be read.
    pub unread: Vec<Aside>,
    /// Statements that are no claims, such as the copied question.
    pub passed_over: Vec<Aside>,
}

#[derive(Clone, Debug)]
pub enum Body {
    Proof(Proof),
    Definition(Definition),
}

#[derive(Clone, Debug)]
pub enum Written {
    Term(Term),
    Relation(Relation),
}

impl Answer {
    /// An answer in which nothing was read.
    pub fn empty(exercise: &Exercise) -> Answer {
        let body = if exercise.theorem().is_some() {
            Body::Proof(Proof::default())
        } else {
            Body::Definition(Definition::default())
        };
        Answer {
            extent: Vec::new(),
            start: Span::default(),
            body,
            mathematics: Vec::new(),
            unread: Vec::new(),
            passed_over: Vec::new(),
        }
    }
}

/// Some text that is no part of the argument, and why.
#[derive(Clone, Debug)]
pub struct Aside {
    pub span: Span,
    pub reason: String,
}

impl Aside {
    pub fn new(span: Span, reason: impl Into<String>) -> Aside {
        Aside { span, reason: reason.into() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Proof {
    pub hypotheses: Vec<Hypothesis>,
    pub cases: Vec<Case>,
    pub analogies: Vec<Analogy>,
    /// Claims outside all cases.
    pub remarks: Vec<Chain>,
    pub lemmas: Vec<Lemma>,
    /// The least `k` for which the step on numbers is claimed, when the student gives one.
    pub step_from: Option<i64>,
    /// The `n` of a step from `n − 1` to `n`, which is read as one from `n` to `n + 1`.
    pub shifted: Option<Term>,
    /// The least number that the theorem itself is claimed for, when the student gives one.
    pub claimed_from: Option<(i64, Span)>,
    /// Another variable of the theorem, which the hypothesis says is fixed.
    pub held_fixed: Option<(Variable, Span)>,
    /// Where a hypothesis for all numbers up to some bound stops.
    pub bound: Option<Bound>,
}

#[derive(Clone, Debug)]
pub struct Bound {
    pub term: Term,
    /// The bound itself is left out.
    pub is_strict: bool,
    pub span: Span,
}

/// A statement of the student's own, with its proof.
#[derive(Clone, Debug)]
pub struct Lemma {
    pub span: Span,
    pub theorem: Theorem,
    pub proof: Proof,
}

#[derive(Clone, Debug)]
pub struct Hypothesis {
    pub span: Span,
    pub assumed: Assumed,
    /// The variables that it is stated for all values of.
    pub for_all: Vec<Variable>,
    /// It is only written out where it is used, as in "by the hypothesis, len(φ) ≥ 1".
    pub in_passing: bool,
}

#[derive(Clone, Debug)]
pub enum Assumed {
    Claim(Claim),
    /// "It holds for φ."
    For(Term),
    /// "It holds for the subformulas."
    ForParts,
    /// "It holds whenever len(φ) < n."
    ForSmaller(Symbol),
    /// "It holds for all lists of length n."
    ForOneSize,
    /// "It holds for all formulas."
    ForEverything,
    /// Words that do not say for what.
    Unclear,
}

#[derive(Clone, Debug, Default)]
pub struct Case {
    /// Its heading, or else its first statement.
    pub span: Span,
    /// What it is about. `None` when only words or a connective's name tell.
    pub term: Option<Term>,
    /// What its heading names.
    pub named: Vec<Shape>,
    pub is_called_base: bool,
    /// The connectives that `□` stands for, when the student says.
    pub listed: Vec<Connective>,
    /// The student's letters for the theorem's other variables.
    pub others: Vec<(Variable, Term)>,
    pub chains: Vec<Chain>,
    /// What the words after the last calculation cite.
    pub closing: Cited,
    /// Mathematics outside its chains that could not be read.
    pub unread: Vec<Aside>,
    /// Terms in its prose, which matter only if the case stays open.
    pub loose: Vec<Span>,
    pub prose: Prose,
    /// Where it says that its goal does not hold.
    pub denial: Option<Span>,
}

/// The words of a case that the reader made nothing of.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prose {
    pub span: Option<Span>,
    pub words: usize,
    /// They say that the student got no further.
    pub gives_up: bool,
    /// They speak of "the other cases".
    pub speaks_of_the_rest: bool,
}

/// "The case for ∨ is analogous."
#[derive(Clone, Debug)]
pub struct Analogy {
    pub span: Span,
    /// The cases that it names, on either side of the comparison. None means all that are left.
    pub shapes: Vec<Shape>,
}

/// `a = b ≤ c`: one more expression than it has relations.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    pub expressions: Vec<Expression>,
    pub relations: Vec<(Relation, Span)>,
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

#[derive(Clone, Debug, Default)]
pub struct Definition {
    pub clauses: Vec<Clause>,
    pub hypothesis: Option<Span>,
    pub in_words: Vec<InWords>,
    /// The connectives that `□` stands for in the clauses that do not say.
    pub listed: Vec<Connective>,
}

/// A case of a definition that is described in words, or called analogous to another.
#[derive(Clone, Debug)]
pub struct InWords {
    /// `None` for any case.
    pub shape: Option<Shape>,
    pub span: Span,
    pub is_analogy: bool,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub claim: Claim,
    /// What its body is then said to equal: the 2 of `len(¬φ) = len(φ) + 1 = 2`.
    pub further: Vec<Term>,
    pub span: Span,
    /// The connectives that `□` stands for, when the student says.
    pub listed: Vec<Connective>,
    pub is_guess: bool,
}

impl Case {
    /// Whether it is only what comes before the first label or case.
    pub fn is_preamble(&self) -> bool {
        self.span == Span::default()
    }
}

impl Hypothesis {
    pub fn unclear(span: Span) -> Hypothesis {
        Hypothesis { span, assumed: Assumed::Unclear, for_all: Vec::new(), in_passing: false }
    }
}

impl Prose {
    /// Whether there are enough words for an argument. Under a heading one will do: "trivial".
    /// Elsewhere, and after a calculation, a few words are just a remark.
    pub fn is_argument(&self, is_remark: bool) -> bool {
        !self.gives_up && self.words >= if is_remark { 9 } else { 1 }
    }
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
