//! `proofmark explain`

use std::process::ExitCode;

use anyhow::{Context, Result};

use super::output;
use crate::check::Mistake;
use crate::exercise::suggestion;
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
        Some(id) => catalogue::explanation(find(id)?),
        None if arguments.markdown => catalogue::markdown(),
        None => catalogue::list(),
    })?;
    Ok(ExitCode::SUCCESS)
}

fn find(id: &str) -> Result<Mistake> {
    Mistake::from_id(&id.to_lowercase().replace(['_', ' '], "-")).with_context(|| {
        let hint = suggestion(id, Mistake::ALL.iter().map(|mistake| mistake.entry().id));
        format!("`{id}` is not a finding that `proofmark explain` lists{hint}")
    })
}
