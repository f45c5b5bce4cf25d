//! The choice between LaTeX and Unicode, for the commands that write mathematics.

use clap::ValueEnum;

use crate::report::style::Style;

#[derive(clap::Args)]
pub struct Notation {
    /// How to write the mathematics
    #[arg(long, default_value = "unicode", ignore_case = true)]
    notation: Choice,
}

#[derive(Clone, Copy, ValueEnum)]
enum Choice {
    Unicode,
    Latex,
}

impl Notation {
    pub fn style(&self) -> Style {
        match self.notation {
            Choice::Unicode => Style::Unicode,
            Choice::Latex => Style::Latex,
        }
    }
}
