//! `proofmark explain`

use std::process::ExitCode;

use anyhow::{Error, Result};

use super::output;
use crate::marking::mistake_called;
use crate::report::catalogue;

#[derive(clap::Args)]
pub struct Arguments {
    /// A finding's id, such as metavariable-as-atom [default: list them all]
    finding: Option<String>,
    /// Print the whole catalogue as Markdown
    #[arg(long, conflicts_with = "finding")]
    markdown: bool,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    output::print(&match &arguments.finding {
        Some(id) => {
            let id = id.to_lowercase().replace(['_', ' '], "-");
            catalogue::explanation(mistake_called(&id).map_err(Error::msg)?)
        }
        None if arguments.markdown => catalogue::markdown(),
        None => catalogue::list(),
    })?;
    Ok(ExitCode::SUCCESS)
}
