//! Standard output and error, with colour only on a terminal and no panic on a closed pipe.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};

use crate::report::for_terminal;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
}

pub const CANNOT_PRINT: &str = "cannot write to standard output";

pub fn print(text: &str) -> Result<()> {
    print_with(|out| out.write_all(text.as_bytes()))
}

pub fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = anstream::stdout().lock();
    write(&mut out).and_then(|()| out.flush()).context(CANNOT_PRINT)
}

pub fn error(error: &anyhow::Error) {
    for line in format!("{error:#}").lines() {
        complain("error", AnsiColor::Red.on_default().bold(), line);
    }
}

pub fn warn(warning: &str) {
    complain("warning", AnsiColor::Yellow.on_default().bold(), warning);
}

fn complain(label: &str, style: Style, text: &str) {
    // If standard error is closed too, there is nobody left to tell.
    drop(writeln!(anstream::stderr(), "{style}{label}:{style:#} {}", for_terminal(text)));
}
