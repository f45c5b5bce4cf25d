//! Opens the assignment file for any command.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow};

use crate::check::{listed, obstacles_to_marking};
use crate::exercise::{Assignment, Exercise, Fault};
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

    /// The position of the exercise called `id`, or of every exercise.
    pub fn choose(&self, id: Option<&str>) -> Result<Vec<usize>> {
        let ids = self.assignment.exercises.iter().map(|exercise| exercise.id.as_str());
        let Some(id) = id else { return Ok((0..ids.len()).collect()) };
        self.assignment.position_of(id).map(|position| vec![position]).ok_or_else(|| {
            anyhow!("{} has no exercise `{id}`; it has {}", self.path.display(), listed(ids))
        })
    }

    /// Fails on a false theorem, an endless definition or contradictory facts in any of
    /// `exercises`.
    pub fn refuse_unsound<'e>(
        &self,
        exercises: impl IntoIterator<Item = &'e Exercise>,
    ) -> Result<()> {
        let faults = exercises.into_iter().flat_map(|exercise| {
            obstacles_to_marking(exercise).into_iter().map(|flaw| Fault {
                position: flaw.position,
                cause: format!("exercise {}: {}", exercise.id, flaw.message),
            })
        });
        let faults: Vec<Fault> = faults.collect();
        if faults.is_empty() { Ok(()) } else { Err(located(&self.path, &faults)) }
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
