//! What checking found in one answer, before any score is put on it.

use super::{Guidance, Mistake};
use crate::exercise::Shape;
use crate::reading::Written;
use crate::syntax::Span;

/// The columns of the paper's table. A definition's clauses are `Base` or `Induction`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Base,
    Hypothesis,
    Induction,
}

#[derive(Clone, Debug, Default)]
pub struct Assessment {
    /// In the order of the text.
    pub findings: Vec<Finding>,
    /// Everything that the exercise asks for, whether or not the answer has it.
    pub shares: Vec<Share>,
    pub conduct: Conduct,
    /// The parts of the submission that make up this answer.
    pub extent: Vec<Span>,
    /// The mathematics that was read, in the order of the text, if the checker was asked for it.
    pub mathematics: Vec<(Span, Written)>,
    /// Empty unless the checker was asked for it.
    pub guidance: Guidance,
}

/// One thing that earns points: a base case, the hypothesis, an inductive case, or a clause.
#[derive(Clone, Debug)]
pub struct Share {
    pub part: Part,
    /// `None` for the hypothesis.
    pub case: Option<Shape>,
    /// Whether the answer attempts it.
    pub present: bool,
    /// How much of the work was verified, for partial credit: `verified` of `steps`. A case that is
    /// still open counts its missing steps too, and one about the wrong thing has none verified.
    pub verified: u32,
    pub steps: u32,
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub mistake: Mistake,
    /// The part that it counts against.
    pub part: Part,
    /// The case that it is in or is missing from, such as "atom" or "Node"; or several: "∨, →".
    pub case: Option<String>,
    /// What to quote. For something missing this is where the answer starts.
    pub span: Span,
    /// Whole sentences for the student, with the witness. Plain text, not Markdown.
    pub message: String,
    /// The positions of the shares that it puts at stake. A step about `□` is in several, and a
    /// case that was not asked for is in none.
    pub shares: Vec<usize>,
    /// The step is right by the student's own wrong definition, which has cost marks already.
    pub follows_through: bool,
    /// It cannot change the result, so it is only a note.
    pub is_harmless: bool,
}

/// How the inductive cases go about their work, for the paper's classes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Conduct {
    /// Some step or closing remark uses the hypothesis correctly.
    pub uses_hypothesis: bool,
    /// `hypothesis-misapplied`, or `wrong-relation` on a hypothesis step.
    pub misuses_hypothesis: bool,
    /// Some step cites or attempts the hypothesis, rightly or wrongly.
    pub attempts_hypothesis: bool,
    /// Some step unfolds a definition correctly.
    pub unfolds_definition: bool,
}
