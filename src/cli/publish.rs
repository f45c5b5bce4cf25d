//! Which reports a run makes, and what each file is called.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;

use crate::check::Wanted;
use crate::intake::{Intake, Worksheet};
use crate::report::csv::{self, Dialect};
use crate::report::gradebook::Gradebook;
use crate::report::hints::Disclosure;
use crate::report::html::Site;
use crate::report::{self, Folder, Results, Script};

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
    export: Vec<Export>,
    /// Moodle's offline grading worksheet, to be filled in; implies --export moodle
    #[arg(long, value_name = "FILE")]
    pub worksheet: Option<PathBuf>,
    /// The assignment's name in the Canvas or Brightspace gradebook [default: its title]
    #[arg(long, value_name = "NAME")]
    gradebook_column: Option<String>,
    /// Export provisional scores too
    #[arg(long)]
    include_provisional: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Report {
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
enum Export {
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
    fn wants(&self, report: Report) -> bool {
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

    fn disclosure(&self) -> Disclosure {
        match self.hints {
            Hints::None => Disclosure::Nothing,
            Hints::Goal => Disclosure::Goal,
            Hints::Advice => Disclosure::Advice,
            Hints::Next => Disclosure::NextLine,
        }
    }

    fn dialect(&self) -> Dialect {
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

pub struct Publisher<'a> {
    options: &'a Options,
    folder: &'a Folder,
    /// The name of each student's own files.
    stems: Vec<String>,
    site: Option<Site>,
}

impl<'a> Publisher<'a> {
    pub fn new(options: &'a Options, folder: &'a Folder, intake: &Intake) -> Result<Publisher<'a>> {
        let stems = report::file_stems(intake.hand_ins.iter().map(|one| one.identity.label()));
        let site = options.wants(Report::Html).then(Site::new).transpose()?;
        Ok(Publisher { options, folder, stems, site })
    }

    fn page(&self, student: usize) -> String {
        format!("students/{}.html", self.stems[student])
    }

    pub fn student(&self, position: usize, script: &Script) -> Result<()> {
        let Publisher { options, folder, .. } = self;
        let stem = &self.stems[position];
        if options.wants(Report::Feedback) {
            folder.write(
                &format!("feedback/{stem}.md"),
                report::feedback::render(script, options.disclosure()),
            )?;
        }
        if let Some(site) = &self.site {
            folder.write(&self.page(position), site.page(script, options.disclosure())?)?;
        }
        if options.export.contains(&Export::Gradescope) {
            let results = report::gradescope::render(script, options.include_provisional)?;
            folder.write(&format!("gradescope/{stem}/results.json"), results)?;
        }
        Ok(())
    }

    /// Writes the gradebooks' files, and returns what the teacher should know about them.
    pub fn exports(&self, results: &Results, worksheet: Option<&Worksheet>) -> Result<Vec<String>> {
        let Publisher { options, folder, .. } = self;
        let mut gradebook = Gradebook {
            results,
            column: options.gradebook_column.as_deref().unwrap_or(results.title),
            include_provisional: options.include_provisional,
            warnings: Vec::new(),
        };
        if options.export.contains(&Export::Canvas) {
            folder.write("canvas.csv", gradebook.canvas()?)?;
        }
        if options.export.contains(&Export::Brightspace) {
            folder.write("brightspace.csv", gradebook.brightspace()?)?;
        }
        if let Some(worksheet) = worksheet {
            let export = report::moodle::Export::new(&mut gradebook, worksheet)?;
            folder.write("moodle-worksheet.csv", export.worksheet()?)?;
            let feedback = export.feedback(|student| folder.read_back(&self.page(student)))?;
            folder.write("moodle-feedback.zip", feedback)?;
        }
        Ok(gradebook.warnings)
    }

    pub fn class(&self, results: &Results) -> Result<()> {
        let Publisher { options, folder, .. } = self;
        if options.wants(Report::Csv) {
            for (name, rows) in report::tables::all(results) {
                folder.write(&format!("{name}.csv"), csv::render(rows, options.dialect())?)?;
            }
        }
        if options.wants(Report::Json) {
            folder.write_with("results.json", |file| Ok(report::json::write(file, results)?))?;
        }
        if options.wants(Report::Summary) {
            folder.write("summary.md", report::summary::render(results))?;
        }
        if let Some(site) = &self.site {
            let pages: Vec<String> = (0..self.stems.len()).map(|at| self.page(at)).collect();
            folder.write_with("index.html", |file| site.index(file, results, &pages))?;
        }
        if options.wants(Report::Xlsx) {
            folder.write("grades.xlsx", report::xlsx::render(results)?)?;
        }
        Ok(())
    }
}
