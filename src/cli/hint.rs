//! `proofmark hint`

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::assignment::AssignmentFile;
use super::document::open_document;
use super::output::{self, Format};
use super::pool;
use crate::check::{Checker, Guidance, Wanted};
use crate::report::tutor::{self, Help, Request};

#[derive(clap::Args)]
pub struct Arguments {
    /// The assignment file
    assignment: PathBuf,
    /// Your work so far, which may be an empty file
    file: PathBuf,
    /// The exercise to get help with [default: those that you have begun, or else the first]
    #[arg(long, value_name = "ID")]
    exercise: Option<String>,
    /// Give the next line itself
    #[arg(long)]
    next: bool,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    output::print(&pool::run(Some(NonZeroUsize::MIN), || help(arguments))?)?;
    Ok(ExitCode::SUCCESS)
}

fn help(arguments: &Arguments) -> Result<String> {
    let file = AssignmentFile::open(&arguments.assignment)?;
    let mut chosen = file.choose(arguments.exercise.as_deref())?;
    let submission = &open_document(&arguments.file)?;
    let exercises = &file.assignment.exercises;
    let checker =
        Checker::new(&file.assignment).with_guidance(Wanted { diagnoses: true, hints: true });
    let assessments = checker.assess(submission);
    let first = chosen[0];
    chosen.retain(|position| assessments[*position].is_some());
    let opening = chosen.is_empty().then(|| checker.first_guidance(first));
    chosen.extend(opening.is_some().then_some(first));
    let guidance = |position: usize| {
        assessments[position].as_ref().map(|found| &found.guidance).or(opening.as_ref())
    };
    // The search for the teacher's faults is slow, and matters only where it may be why there is no
    // way on.
    let stuck =
        chosen.iter().filter(|position| guidance(**position).is_some_and(Guidance::is_stuck));
    file.refuse_unsound(stuck.map(|position| &exercises[*position]))?;
    let help = |position: &usize| {
        let assessment = assessments[*position].as_ref();
        let guidance = guidance(*position)?;
        let exercise = &exercises[*position];
        Some(
            Request { exercise, submission, assessment, guidance, wants_next: arguments.next }
                .help(),
        )
    };
    let helps: Vec<Help> = chosen.iter().filter_map(help).collect();
    match arguments.format {
        Format::Text => tutor::as_text(&helps),
        Format::Json => tutor::as_json(&helps),
    }
}
