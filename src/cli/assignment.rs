//! Opens the assignment file for any command.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow};

use crate::exercise::{Assignment, Fault};
use crate::intake::read_text;
use crate::marking::Marker;

pub struct AssignmentFile {
    pub assignment: Assignment,
    path: PathBuf,
    text: String,
}

impl AssignmentFile {
    pub fn open(path: &Path) -> Result<AssignmentFile> {
        let text = read_text(path)?;
        let assignment = Assignment::parse(&text).map_err(|faults| located(path, &faults))?;
        Ok(AssignmentFile { assignment, path: path.to_owned(), text })
    }

    pub fn marker(&self) -> Result<Marker<'_>> {
        Marker::new(&self.assignment, &self.text).map_err(|fault| located(&self.path, &[fault]))
    }

    /// The file's name without `.toml`.
    pub fn stem(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn title(&self) -> String {
        self.assignment.title.clone().unwrap_or_else(|| self.stem())
    }
}

/// `file:line:column: cause`, one fault a line.
pub fn located(path: &Path, faults: &[Fault]) -> Error {
    let lines = faults.iter().map(|fault| format!("{}:{fault}", path.display()));
    anyhow!(lines.collect::<Vec<_>>().join("\n"))
}
