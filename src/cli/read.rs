//! `proofmark read`: shows how submissions are read, without checking them.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::assignment::AssignmentFile;
use super::{output, pool};
use crate::intake::{Intake, Layout};
use crate::reading::Reader;
use crate::report::{for_terminal, outline};

#[derive(clap::Args)]
pub struct Arguments {
    /// The assignment file
    assignment: PathBuf,
    /// A student's file, or a folder of submissions
    #[arg(required = true)]
    submissions: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    pool::run(None, || {
        let file = AssignmentFile::open(&arguments.assignment)?;
        let reader = Reader::new(&file.assignment);
        let intake = Intake::gather(&arguments.submissions, Layout::Recognise, &[])?;
        for hand_in in &intake.hand_ins {
            let submission = hand_in.load().submission;
            if intake.hand_ins.len() > 1 {
                output::print(&format!("\n== {}\n", for_terminal(&hand_in.identity.id)))?;
            }
            output::print(&outline::render(
                &file.assignment,
                &submission,
                &reader.read(&submission),
            ))?;
        }
        Ok(ExitCode::SUCCESS)
    })
}
