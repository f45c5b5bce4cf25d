//! Markdown to hypotheses, cases and claims, with spans. This room never knows whether a step is true.

mod submission;

pub use submission::{File, Place, Submission};
