//! `proofmark solve`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, anyhow};

use super::assignment::AssignmentFile;
use super::interrupt::Interrupt;
use super::notation::Notation;
use super::{FAILED, output, pool};
use crate::exercise::{Exercise, Task};
use crate::report::solution;
use crate::report::style::Style;
use crate::strategy;

#[derive(clap::Args)]
pub struct Arguments {
    /// The assignment file
    assignment: PathBuf,
    /// The one exercise to solve [default: all]
    #[arg(long, value_name = "ID")]
    exercise: Option<String>,
    #[command(flatten)]
    notation: Notation,
}

/// What can be solved is printed, even when something else cannot.
pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let interrupt = Interrupt::watch("nothing was printed")?;
    let file = AssignmentFile::open(&arguments.assignment)?;
    let chosen = file.choose(arguments.exercise.as_deref())?;
    let outcomes: Vec<Result<String>> = pool::run(None, || {
        let exercises = chosen.iter().map(|position| &file.assignment.exercises[*position]);
        let style = arguments.notation.style();
        exercises.map(|one| interrupt.check().map(|()| solved(&file, one, style))).collect()
    })?;
    let pages: Vec<&str> = outcomes.iter().flatten().map(String::as_str).collect();
    interrupt.check()?;
    output::print(&pages.join("\n"))?;
    outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).for_each(output::error);
    Ok(if pages.len() == outcomes.len() { ExitCode::SUCCESS } else { ExitCode::from(FAILED) })
}

fn solved(file: &AssignmentFile, exercise: &Exercise, style: Style) -> Result<String> {
    file.refuse_unsound([exercise])?;
    let theory = &exercise.theory;
    let answer = match &exercise.task {
        Task::Define(symbol) => {
            theory.function(*symbol).map(|key| solution::definition(key, style)).unwrap_or_default()
        }
        Task::Prove(theorem) => {
            let found = strategy::solve(theory, theorem).map_err(|case| {
                anyhow!(
                    "exercise {}: no proof was found for the case {case}; \
                     `proofmark check` may tell why",
                    exercise.id
                )
            })?;
            solution::proof(theory, theorem, &found, style)
        }
    };
    Ok(format!("{}\n\n{answer}\n", solution::heading(exercise)))
}
