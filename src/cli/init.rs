//! `proofmark init`

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use super::output;
use crate::report::for_terminal;

const STARTER: [(&str, &str); 4] = [
    ("assignment.toml", include_str!("starter/assignment.toml")),
    ("submissions/ada.md", include_str!("starter/submissions/ada.md")),
    ("submissions/ben.md", include_str!("starter/submissions/ben.md")),
    ("submissions/cleo.md", include_str!("starter/submissions/cleo.md")),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder to start in
    #[arg(default_value = ".", value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: &Arguments) -> Result<ExitCode> {
    // Invented students must not end up among real ones, so the folder counts as much as a file.
    for path in ["assignment.toml", "submissions"].map(|name| folder.join(name)) {
        if path.symlink_metadata().is_ok() {
            bail!(
                "{} exists already, so nothing was written; choose another folder",
                path.display()
            );
        }
    }
    for (name, text) in STARTER {
        let path = folder.join(name);
        create(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
    }
    let place = match folder == Path::new(".") {
        true => "here".to_owned(),
        false => format!("in {}", for_terminal(&folder.display().to_string())),
    };
    output::print(&format!(
        "Wrote assignment.toml and the work of three invented students. Try these {place}:\n\n  \
         proofmark grade assignment.toml submissions\n  \
         proofmark hint assignment.toml submissions/cleo.md\n  \
         proofmark solve assignment.toml\n  \
         proofmark handout assignment.toml\n"
    ))?;
    Ok(ExitCode::SUCCESS)
}

fn create(path: &Path, text: &str) -> std::io::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    File::create_new(path)?.write_all(text.as_bytes())
}
