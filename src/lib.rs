//! Grades structural-induction homework written as on paper.
//!
//! The interface is the command line, which [`run`] carries out.

mod check;
mod cli;
mod exercise;
#[cfg(fuzzing)]
pub mod fuzzing;
mod intake;
mod kernel;
mod marking;
mod memo;
mod reading;
mod report;
#[cfg(test)]
mod soundness;
mod strategy;
mod syntax;
mod term;

pub use cli::run;
