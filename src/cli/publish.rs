//! Writes the chosen reports, and says what each file is called.

use anyhow::Result;

use super::report_options::{Export, Options, Report};
use crate::intake::{Intake, Worksheet};
use crate::report::gradebook::Gradebook;
use crate::report::html::Site;
use crate::report::{self, Folder, Results, Script, csv};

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

    pub fn typesets(&self) -> bool {
        self.site.is_some()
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
