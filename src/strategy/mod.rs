//! Worked solutions and next steps. This room knows no Markdown.
//!
//! A case goes as in the paper: unfold both sides, regroup, apply the hypothesis, calculate. The
//! strategy only suggests lines. Each one is kept when the kernel verifies it from the one source
//! that it names.

mod arithmetic;
mod branches;
mod calculation;
mod laws;
mod planner;
mod resume;
mod search;
mod solution;
mod sum;
mod unfold;

pub use calculation::{Calculation, Reason, Step};
pub use planner::Planner;
pub use resume::{Next, Side};
pub use solution::{Branch, Solution, WorkedCase, solve, witnesses};
