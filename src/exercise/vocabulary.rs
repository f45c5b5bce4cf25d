//! The meanings that words can have in an answer.

use std::collections::BTreeMap;

use serde::Deserialize;

/// The keys of an assignment's `[vocabulary]` table, and of the built-in one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Meaning {
    Exercise,
    Question,
    Answer,
    Base,
    Hypothesis,
    /// Inside a case this cites the hypothesis, and elsewhere it names the method.
    ByInduction,
    /// A label for the hypothesis that is too short to be trusted inside a sentence.
    HypothesisLabel,
    Step,
    Case,
    Goal,
    /// Like `HypothesisLabel`, for the goal.
    GoalLabel,
    Lemma,
    Assume,
    Let,
    If,
    /// Between two statements, as is `Implies`.
    Iff,
    Implies,
    Otherwise,
    Then,
    Because,
    Holds,
    Statement,
    All,
    Fixed,
    Parts,
    Atom,
    Formula,
    Set,
    HasForm,
    Definition,
    Given,
    Calculation,
    Analogous,
    /// "Without loss of generality"
    Symmetry,
    Remaining,
    Except,
    Negation,
    Conjunction,
    Disjunction,
    Implication,
    Equivalence,
    Binary,
    Left,
    Right,
    BothSides,
    Is,
    /// A pronoun for the expression before: "which", "this".
    This,
    ThatIs,
    Equals,
    AtMost,
    AtLeast,
    Less,
    Greater,
    Divides,
    DivisibleBy,
    True,
    False,
    Not,
    Or,
    Denial,
    Example,
    GiveUp,
    /// An ordinary word, listed so that it is not taken for a misspelling or for part of a phrase.
    Plain,
}

pub type Words = BTreeMap<Meaning, Vec<String>>;
