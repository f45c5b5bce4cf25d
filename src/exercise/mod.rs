//! The assignment file, resolved to signatures, clauses and theorems. This room knows no
//! submission.

mod claims;
mod clauses;
mod data;
mod fault;
mod file;
mod lemmas;
mod line;
mod notation;
mod question;
mod resolve;
mod rubric;
mod sorts;
mod symbols;
mod theorem;
mod theory;
mod toml_errors;
mod valuation;
mod vocabulary;

pub use fault::{Fault, Position, suggestion};
pub use question::spoken;
pub use rubric::{FindingKeys, Rounding, RubricKeys, Weights};
pub use sorts::{Sort, VariableSorts};
pub use theorem::{Shape, Theorem};
pub use theory::{Clause, Function, Theory};
pub use toml_errors::read_toml;
pub use vocabulary::{Meaning, Words};

use crate::syntax::Notation;
use crate::term::{Head, Symbol, Term};

#[derive(Clone, Debug)]
pub struct Assignment {
    pub title: Option<String>,
    pub exercises: Vec<Exercise>,
    /// The teacher's additions to the words that the reader knows.
    pub vocabulary: Words,
}

#[derive(Clone, Debug)]
pub struct Exercise {
    pub id: String,
    pub points: f64,
    /// The wording for the handout.
    pub text: Option<String>,
    pub task: Task,
    /// Where `prove` or `define` stands in the file.
    pub position: Position,
    pub theory: Theory,
    pub notation: Notation,
    pub requires_justifications: bool,
    /// The assignment's `[rubric]` and then the exercise's own, where they exist.
    pub rubrics: Vec<RubricKeys>,
}

#[derive(Clone, Debug)]
pub enum Task {
    Prove(Theorem),
    Define(Symbol),
}

impl Assignment {
    /// Reads an assignment file, or gives the first fault of each exercise that has one.
    pub fn parse(text: &str) -> Result<Assignment, Vec<Fault>> {
        let keys = read_toml(text).map_err(|fault| vec![fault])?;
        resolve::assignment(text, &keys)
    }

    pub fn position_of(&self, id: &str) -> Option<usize> {
        self.exercises.iter().position(|exercise| exercise.is_called(id))
    }
}

impl Exercise {
    fn is_called(&self, id: &str) -> bool {
        self.id.to_lowercase() == id.to_lowercase()
    }

    /// The functions that its task and its given facts mention, and those that they call.
    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        let mut roots: Vec<Term> = match &self.task {
            Task::Prove(theorem) => theorem.claim.sides().map(Term::clone).into(),
            Task::Define(symbol) => vec![Term::constant(Head::Function(*symbol))],
        };
        let given = self.theory.given();
        roots.extend(given.flat_map(|fact| fact.claim.sides().map(Term::clone)));
        self.theory.functions_behind(&roots).into_iter().filter_map(|one| self.theory.function(one))
    }

    pub fn theorem(&self) -> Option<&Theorem> {
        match &self.task {
            Task::Prove(theorem) => Some(theorem),
            Task::Define(_) => None,
        }
    }
}
