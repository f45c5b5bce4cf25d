//! Opens a file that is named on the command line, for `check` and `hint`.

use std::path::{Component, Path, PathBuf};

use anyhow::{Result, bail};

use crate::intake::read_text;
use crate::reading::Submission;

/// One text file, which must be readable as a whole.
pub fn open_document(path: &Path) -> Result<Submission> {
    let mut document = Submission::default();
    document.add_text(&shown(path), &read_text(path)?);
    if let Some(reason) = document.files().iter().find_map(|file| file.unread.as_ref()) {
        bail!("cannot read {}: {reason}", path.display());
    }
    Ok(document)
}

/// CI services want a path from the repository's root, with `/` and without `./`.
pub fn shown(path: &Path) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let parts = path.strip_prefix(here).unwrap_or(path).components();
    let path: PathBuf = parts.filter(|part| *part != Component::CurDir).collect();
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
