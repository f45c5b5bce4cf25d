//! The flags that choose a run's reports and exports.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;

use crate::check::Wanted;
use crate::intake::Worksheet;
use crate::report::csv::Dialect;
use crate::report::hints::Disclosure;

#[derive(clap::Args)]
#[command(next_help_heading = "Reports")]
pub struct Options {
    /// The reports to write [default: all]
    #[arg(long, value_delimiter = ',', value_name = "LIST", ignore_case = true)]
    reports: Vec<Report>,
    /// How much the hints in a student's feedback give away
    #[arg(long, default_value = "advice", value_name = "LEVEL")]
    hints: Hints,
    /// What separates the cells of a CSV report [default: the one that suits --decimal]
    #[arg(long)]
    separator: Option<Separator>,
    /// The decimal mark in a CSV report
    #[arg(long, default_value = "point")]
    decimal: Decimal,
    /// The gradebooks to write an upload for
    #[arg(long, value_delimiter = ',', value_name = "LIST", ignore_case = true)]
    pub export: Vec<Export>,
    /// Moodle's offline grading worksheet, to be filled in; implies --export moodle
    #[arg(long, value_name = "FILE")]
    pub worksheet: Option<PathBuf>,
    /// The assignment's name in the Canvas or Brightspace gradebook [default: its title]
    #[arg(long, value_name = "NAME")]
    pub gradebook_column: Option<String>,
    /// Export provisional scores too
    #[arg(long)]
    pub include_provisional: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Report {
    Csv,
    Json,
    Summary,
    Feedback,
    Html,
    Xlsx,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Hints {
    None,
    /// What each open case must show
    Goal,
    /// Also the kind of step to take
    Advice,
    /// Also the next line itself
    Next,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Export {
    Canvas,
    Moodle,
    Brightspace,
    Gradescope,
}

#[derive(Clone, Copy, ValueEnum)]
#[repr(u8)]
enum Separator {
    #[value(alias = ",")]
    Comma = b',',
    #[value(alias = ";")]
    Semicolon = b';',
    Tab = b'\t',
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Decimal {
    #[value(alias = ".")]
    Point,
    #[value(alias = ",")]
    Comma,
}

impl Options {
    pub fn wants(&self, report: Report) -> bool {
        self.reports.is_empty() || self.reports.contains(&report)
    }

    /// Only what some report shows is worked out.
    pub fn guidance(&self, prints_json: bool) -> Wanted {
        let has_feedback = self.wants(Report::Feedback) || self.wants(Report::Html);
        Wanted {
            diagnoses: prints_json || self.wants(Report::Json),
            hints: has_feedback && self.hints != Hints::None,
        }
    }

    pub fn disclosure(&self) -> Disclosure {
        match self.hints {
            Hints::None => Disclosure::Nothing,
            Hints::Goal => Disclosure::Goal,
            Hints::Advice => Disclosure::Advice,
            Hints::Next => Disclosure::NextLine,
        }
    }

    pub fn dialect(&self) -> Dialect {
        let decimal_comma = self.decimal == Decimal::Comma;
        let usual = if decimal_comma { Separator::Semicolon } else { Separator::Comma };
        let separator = self.separator.unwrap_or(usual) as u8;
        Dialect { separator, decimal_comma, byte_order_mark: true }
    }

    pub fn read_worksheet(&self) -> Result<Option<Worksheet>> {
        let Some(path) = &self.worksheet else {
            if self.export.contains(&Export::Moodle) {
                bail!("--export moodle needs --worksheet FILE, the grading worksheet from Moodle");
            }
            return Ok(None);
        };
        ensure!(self.wants(Report::Html), "Moodle's feedback files need `html` in --reports");
        Worksheet::read(path).map(Some)
    }
}
