//! An answer as it was read: cases, hypotheses and clauses, each with its place.

use super::{Chain, Cited};
use crate::exercise::{Exercise, Shape, Theorem};
use crate::syntax::Span;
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
