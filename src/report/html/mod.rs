//! The HTML report: an index for the teacher and a page for each student, each one whole file.

mod index;
mod listing;
mod markup;
mod mathml;
mod page;

use std::io::{BufWriter, Write};

use anyhow::Result;
use minijinja::value::Serde;
use minijinja::{Environment, UndefinedBehavior};

use super::hints::Disclosure;
use super::{Results, Script};

/// The templates escape every value, since their names end in `.html`.
const TEMPLATES: [(&str, &str); 7] = [
    ("frame.html", include_str!("templates/frame.html")),
    ("index.html", include_str!("templates/index.html")),
    ("page.html", include_str!("templates/page.html")),
    ("frame.css", include_str!("templates/frame.css")),
    ("index.css", include_str!("templates/index.css")),
    ("page.css", include_str!("templates/page.css")),
    ("index.js", include_str!("templates/index.js")),
];

pub struct Site(Environment<'static>);

impl Site {
    pub fn new() -> Result<Site> {
        let mut templates = Environment::new();
        templates.set_undefined_behavior(UndefinedBehavior::Strict);
        for (name, source) in TEMPLATES {
            templates.add_template(name, source)?;
        }
        Ok(Site(templates))
    }

    /// `pages` has the address of each student's page. A large class's index is many megabytes, so
    /// it is written as it is made.
    pub fn index(&self, out: &mut dyn Write, results: &Results, pages: &[String]) -> Result<()> {
        let index = Serde(index::Index::of(results, pages));
        let mut out = BufWriter::new(out);
        let rendered = self.0.get_template("index.html")?.render_captured_to(index, &mut out);
        // A full disk is told in the system's words, and not as a fault in a template.
        out.flush()?;
        Ok(rendered.map(drop)?)
    }

    pub fn page(&self, script: &Script, disclosure: Disclosure) -> Result<String> {
        Ok(self.0.get_template("page.html")?.render(Serde(page::Page::of(script, disclosure)))?)
    }
}

/// Where a finding stands on its student's page, by the positions of the exercise and the finding.
fn anchor(exercise: usize, finding: usize) -> String {
    format!("finding-{}-{}", exercise + 1, finding + 1)
}
