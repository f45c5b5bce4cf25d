//! `proofmark check`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::ValueEnum;

use super::assignment::AssignmentFile;
use super::document::{open_document, shown};
use super::{output, pool};
use crate::check::{Materials, audit};
use crate::report::checks::{self, Item};

#[derive(clap::Args)]
pub struct Arguments {
    /// The assignment file
    assignment: PathBuf,
    /// Lecture notes or answer keys, whose proofs must be correct
    files: Vec<PathBuf>,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    /// Annotations for GitHub Actions
    Github,
    /// JUnit XML
    Junit,
    /// GitLab's code quality report
    Gitlab,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let items = pool::run(None, || check(arguments))?;
    output::print(&match arguments.format {
        Format::Text => checks::text::render(&items),
        Format::Json => checks::json::render(&items)?,
        Format::Github => checks::github::render(&items),
        Format::Junit => checks::junit::render(&items),
        Format::Gitlab => checks::gitlab::render(&items)?,
    })?;
    Ok(if items.iter().any(Item::fails) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn check(arguments: &Arguments) -> Result<Vec<Item>> {
    let file = AssignmentFile::open(&arguments.assignment)?;
    file.marker()?;
    let assignment = &file.assignment;
    let name = shown(&arguments.assignment);
    let audited = |exercise| checks::of_exercise(&name, exercise, audit(exercise));
    let mut items: Vec<Item> = assignment.exercises.iter().map(audited).collect();
    let materials = Materials::new(assignment);
    // A pre-commit hook passes the assignment file too, when that has changed.
    let is_assignment = |path: &Path| path.extension().is_some_and(|extension| extension == "toml");
    for path in arguments.files.iter().filter(|path| !is_assignment(path)) {
        let (name, document) = (shown(path), open_document(path)?);
        let found = checks::of_document(&name, &document, materials.examine(&document));
        if found.is_empty() {
            output::warn(&format!("{name}: no proof or definition for this assignment was found"));
        }
        items.extend(found);
    }
    Ok(items)
}
