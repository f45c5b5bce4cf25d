//! `proofmark compare`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use super::output;
use crate::intake::read_text;
use crate::report::comparison::{Comparison, Run};

#[derive(clap::Args)]
pub struct Arguments {
    /// Two or more results.json files, or the folders that hold them, earliest first
    #[arg(required = true, num_args = 2..)]
    results: Vec<PathBuf>,
    /// A heading for each column [default: the names of the folders]
    #[arg(long, value_delimiter = ',', value_name = "LIST")]
    labels: Vec<String>,
    /// Print the tables as Markdown
    #[arg(long)]
    markdown: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let Arguments { results, labels, markdown } = arguments;
    ensure!(
        labels.is_empty() || labels.len() == results.len(),
        "--labels needs one heading for each of the {} results",
        results.len()
    );
    let labels = if labels.is_empty() { default_labels(results) } else { labels.clone() };
    let read = |(path, label): (&PathBuf, String)| {
        let path = if path.is_dir() { path.join("results.json") } else { path.clone() };
        Run::parse(&read_text(&path)?, label).with_context(|| path.display().to_string())
    };
    let runs = results.iter().zip(labels).map(read).collect::<Result<Vec<_>>>()?;
    let comparison = Comparison::of(&runs);
    output::print(&if *markdown { comparison.markdown() } else { comparison.text() })?;
    Ok(ExitCode::SUCCESS)
}

/// The last name in each path that says anything, or the whole paths if those are not all
/// different.
fn default_labels(paths: &[PathBuf]) -> Vec<String> {
    let short = |path: &Path| {
        let mut names = path.ancestors().filter_map(Path::file_stem);
        names.find(|name| *name != "results").unwrap_or(path.as_os_str()).display().to_string()
    };
    let labels: Vec<String> = paths.iter().map(|path| short(path)).collect();
    if (1..labels.len()).any(|at| labels[..at].contains(&labels[at])) {
        return paths.iter().map(|path| path.display().to_string()).collect();
    }
    labels
}
