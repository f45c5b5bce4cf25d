//! `proofmark grade`

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use super::assignment::{AssignmentFile, located};
use super::batch::Batch;
use super::interrupt::Interrupt;
use super::output::{self, Format};
use super::pool;
use super::publish::Publisher;
use super::report_options::Options;
use crate::check::Checker;
use crate::exercise::Assignment;
use crate::intake::{Intake, Layout, Roster, read_text};
use crate::marking::{Fingerprints, Lms, Overrides, Statistics};
use crate::report::{self, Folder, Results};

const OVERRIDES: &str = "overrides.toml";

#[derive(clap::Args)]
pub struct Arguments {
    /// The assignment file
    assignment: PathBuf,
    /// Folders, zips or files. In a folder, each file or subfolder is one student
    #[arg(required = true)]
    submissions: Vec<PathBuf>,
    /// The folder for the reports [default: reports/<the assignment file's name>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// What to print: a summary, or what results.json holds
    #[arg(long, default_value = "text")]
    format: Format,
    /// The class list, as CSV
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// Your own scores and comments [default: overrides.toml in the reports' folder]
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,
    /// The system that named the files [default: recognised from the names]
    #[arg(long, ignore_case = true)]
    lms: Option<System>,
    /// The number of threads [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    reports: Options,
}

#[derive(Clone, Copy, ValueEnum)]
enum System {
    Canvas,
    Moodle,
    Brightspace,
    Blackboard,
    None,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    pool::run(arguments.jobs, || grade(arguments)).map(|()| ExitCode::SUCCESS)
}

fn grade(arguments: &Arguments) -> Result<()> {
    let interrupt = &Interrupt::watch("no report was changed")?;
    let file = AssignmentFile::open(&arguments.assignment)?;
    let (assignment, title, marker) = (&file.assignment, &file.title(), &file.marker()?);
    file.refuse_unsound(&assignment.exercises)?;
    let out = arguments.out.clone().unwrap_or_else(|| Path::new("reports").join(file.stem()));
    let worksheet = arguments.reports.read_worksheet()?;
    let mut intake = arguments.intake(&out)?;
    interrupt.check()?;
    let folder = Folder::open(&out)?;
    let overrides = &arguments.overrides(&out, assignment, &mut intake, folder.fingerprints())?;
    let publisher = Publisher::new(&arguments.reports, &folder, &intake)?;

    let wanted = arguments.reports.guidance(matches!(arguments.format, Format::Json));
    let checker =
        Checker::new(assignment).with_guidance(wanted).with_mathematics(publisher.typesets());
    let assess = &|submission: &_| checker.assess(submission);
    let publish = &|position, script: &report::Script| {
        interrupt.check()?;
        publisher.student(position, script)
    };
    let batch = Batch { title, assignment, assess, marker, overrides, publish };
    let students = &batch.grade(&mut intake)?;
    // What the checker remembers and the list of files make room for the class's reports.
    drop(checker);
    intake.hand_ins = Vec::new();

    intake.warnings.extend(Overrides::outdated(assignment, students));
    let statistics = &Statistics::of(assignment, students);
    let mut results = Results { title, assignment, students, statistics, intake };
    let warnings = publisher.exports(&results, worksheet.as_ref())?;
    results.intake.warnings.extend(warnings);
    publisher.class(&results)?;
    interrupt.check()?;
    if arguments.overrides.is_none() {
        folder.offer(OVERRIDES, Overrides::TEMPLATE)?;
    }
    let seen = Overrides::seen(assignment, students, folder.fingerprints());
    folder.commit(seen)?;
    arguments.print(&results, &out)
}

impl Arguments {
    fn intake(&self, out: &Path) -> Result<Intake> {
        let roster = self.roster.as_deref().map(Roster::read).transpose()?;
        self.submissions.iter().try_for_each(|submissions| keep_out_of(submissions, out))?;
        let layout = match self.lms {
            None => Layout::Recognise,
            Some(System::None) => Layout::Plain,
            Some(System::Canvas) => Layout::Download(Lms::Canvas),
            Some(System::Moodle) => Layout::Download(Lms::Moodle),
            Some(System::Brightspace) => Layout::Download(Lms::Brightspace),
            Some(System::Blackboard) => Layout::Download(Lms::Blackboard),
        };
        let optional = [&self.roster, &self.overrides, &self.reports.worksheet];
        let teachers = optional.into_iter().flatten().chain([&self.assignment]);
        let teachers: Vec<&Path> = teachers.map(PathBuf::as_path).collect();
        let mut intake = Intake::gather(&self.submissions, layout, &teachers)?;
        let first = self.submissions[0].display();
        ensure!(!intake.hand_ins.is_empty(), "there are no submissions in {first}");
        if let Some(roster) = roster {
            roster.enrol(&mut intake);
        }
        Ok(intake)
    }

    fn overrides(
        &self,
        out: &Path,
        assignment: &Assignment,
        intake: &mut Intake,
        seen: &Fingerprints,
    ) -> Result<Overrides> {
        let usual = Some(out.join(OVERRIDES)).filter(|path| path.exists());
        let Some(path) = self.overrides.clone().or(usual) else { return Ok(Overrides::default()) };
        let class: Vec<_> = intake.hand_ins.iter().map(|hand_in| &hand_in.identity).collect();
        let overrides = Overrides::parse(&read_text(&path)?, assignment, &class, seen)
            .map_err(|fault| located(&path, &[fault]))?;
        let unused = overrides.unused.iter().map(|fault| format!("{}:{fault}", path.display()));
        intake.warnings.extend(unused);
        Ok(overrides)
    }

    fn print(&self, results: &Results, out: &Path) -> Result<()> {
        match self.format {
            Format::Text => output::print_with(|to| report::terminal::print(to, results, out)),
            Format::Json => {
                results.intake.warnings.iter().for_each(|warning| output::warn(warning));
                output::print_with(|to| report::json::write(to, results))
            }
        }
    }
}

/// Submissions are never written to, and a later run would take the reports for a student.
fn keep_out_of(submissions: &Path, out: &Path) -> Result<()> {
    let absolute = std::path::absolute(out)?;
    let existing = absolute.ancestors().find_map(|folder| folder.canonicalize().ok());
    let inside =
        existing.zip(submissions.canonicalize().ok()).is_some_and(|(a, b)| a.starts_with(b));
    let (out, submissions) = (out.display(), submissions.display());
    ensure!(!inside, "{out} is inside the submissions {submissions}; choose another --out");
    Ok(())
}
