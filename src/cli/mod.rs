//! Arguments, threads, progress and the exit status. This room knows no mathematics.

mod assignment;
mod batch;
mod check;
mod compare;
mod completions;
mod document;
mod explain;
mod grade;
mod handout;
mod hint;
mod init;
mod interrupt;
mod notation;
mod output;
pub mod pool;
mod publish;
mod read;
mod report_options;
mod solve;

use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};

/// The exit status of a command that could not do its job.
const FAILED: u8 = 2;

/// Grades structural-induction homework written as on paper.
#[derive(Parser)]
#[command(name = "proofmark", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Check and score a class's submissions, and write the reports
    Grade(Box<grade::Arguments>),
    /// Find the faults in an assignment, and in the proofs of lecture notes and answer keys
    Check(check::Arguments),
    /// Print worked solutions
    Solve(solve::Arguments),
    /// Say where an answer stands, and what to do next
    Hint(hint::Arguments),
    /// Print the students' sheet
    Handout(handout::Arguments),
    /// Start an assignment, with example submissions
    Init(init::Arguments),
    /// Show how a submission is read: its cases, hypotheses and claims, and what is passed over
    Read(read::Arguments),
    /// Put the results of two submissions or two groups side by side
    Compare(compare::Arguments),
    /// List the mistakes that have a name, or explain one
    Explain(explain::Arguments),
    /// Print the completion script for a shell
    Completions(completions::Arguments),
}

/// Carries out a command line, which starts with the program's own name.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let outcome = match Arguments::try_parse_from(arguments) {
        Ok(arguments) => carry_out(arguments.command),
        Err(misuse) if misuse.use_stderr() => {
            drop(misuse.print());
            Ok(ExitCode::from(FAILED))
        }
        Err(help) => help.print().map(|()| ExitCode::SUCCESS).context(output::CANNOT_PRINT),
    };
    outcome.unwrap_or_else(|error| {
        output::error(&error);
        ExitCode::from(FAILED)
    })
}

fn carry_out(command: Command) -> Result<ExitCode> {
    match command {
        Command::Grade(arguments) => grade::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Hint(arguments) => hint::run(&arguments),
        Command::Handout(arguments) => handout::run(&arguments),
        Command::Init(arguments) => init::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
        Command::Read(arguments) => read::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
    }
}
