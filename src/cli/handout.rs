//! `proofmark handout`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::assignment::AssignmentFile;
use super::interrupt::Interrupt;
use super::notation::Notation;
use super::output;
use crate::report::handout;

#[derive(clap::Args)]
pub struct Arguments {
    /// The assignment file
    assignment: PathBuf,
    #[command(flatten)]
    notation: Notation,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let interrupt = Interrupt::watch("nothing was printed")?;
    let file = AssignmentFile::open(&arguments.assignment)?;
    interrupt.check()?;
    output::print(&handout::render(&file.title(), &file.assignment, arguments.notation.style()))?;
    Ok(ExitCode::SUCCESS)
}
