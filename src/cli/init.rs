//! `proofmark init`

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use super::interrupt::Interrupt;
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
    let interrupt = Interrupt::watch("nothing was written")?;
    let mut made = Vec::new();
    let written = STARTER.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        create(&path, text, &mut made).with_context(|| format!("cannot write {}", path.display()))
    });
    // Half a starter would be refused as existing work at the next try.
    written.and_then(|()| interrupt.check()).inspect_err(|_| {
        for path in made.iter().rev() {
            drop(fs::remove_file(path).or_else(|_| fs::remove_dir(path)));
        }
    })?;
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

/// Writes a new file, and adds it to `made` after the folders that had to be made for it.
fn create(path: &Path, text: &str, made: &mut Vec<PathBuf>) -> std::io::Result<()> {
    let folders: Vec<&Path> = path.ancestors().skip(1).collect();
    for folder in folders.into_iter().rev() {
        if !folder.as_os_str().is_empty() && !folder.is_dir() {
            fs::create_dir(folder)?;
            made.push(folder.to_owned());
        }
    }
    let mut file = File::create_new(path)?;
    made.push(path.to_owned());
    file.write_all(text.as_bytes())
}
