//! Grades every student in parallel. Each one's text is dropped as soon as their pages are written.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Once;
use std::time::Duration;

use anyhow::Result;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use crate::check::Assessment;
use crate::exercise::Assignment;
use crate::intake::{HandIn, Intake, Loaded, PassedOver};
use crate::marking::{Marker, Overrides, Student};
use crate::reading::Submission;
use crate::report::Script;

/// A run shorter than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Batch<'a> {
    pub title: &'a str,
    pub assignment: &'a Assignment,
    pub assess: &'a (dyn Fn(&Submission) -> Vec<Option<Assessment>> + Sync),
    pub marker: &'a Marker<'a>,
    pub overrides: &'a Overrides,
    /// Writes the pages of the student at a position.
    pub publish: &'a (dyn Fn(usize, &Script) -> Result<()> + Sync),
}

impl Batch<'_> {
    /// The students in the intake's order. Files that were passed over on the way are added to it.
    pub fn grade(&self, intake: &mut Intake) -> Result<Vec<Student>> {
        let progress = progress_bar(intake.hand_ins.len());
        let shown = Once::new();
        let graded = intake.hand_ins.par_iter().enumerate().map(|(position, hand_in)| {
            progress.inc(1);
            if !shown.is_completed() && progress.elapsed() > PATIENCE {
                shown.call_once(|| progress.set_draw_target(ProgressDrawTarget::stderr()));
            }
            catch_unwind(AssertUnwindSafe(|| self.check(position, hand_in)))
                .unwrap_or_else(|_| self.give_up(position, hand_in))
        });
        let (students, passed_over): (_, Vec<_>) = graded.collect::<Result<(Vec<_>, _)>>()?;
        intake.passed_over.extend(passed_over.into_iter().flatten());
        Ok(students)
    }

    fn check(&self, position: usize, hand_in: &HandIn) -> Result<(Student, Vec<PassedOver>)> {
        let loaded = hand_in.load();
        let assessments = (self.assess)(&loaded.submission);
        let student = self.mark(position, hand_in, &loaded, &assessments);
        self.write_pages(position, &student, &loaded.submission, &assessments)?;
        Ok((student, loaded.passed_over))
    }

    /// A fault of the program's own sends one student to the teacher, and the rest are still
    /// marked.
    fn give_up(&self, position: usize, hand_in: &HandIn) -> Result<(Student, Vec<PassedOver>)> {
        let blank = || {
            let mut loaded = Loaded::default();
            loaded.submission.add_unread(&hand_in.identity.id, "the program failed on it");
            loaded
        };
        let loaded = catch_unwind(AssertUnwindSafe(|| hand_in.load())).unwrap_or_else(|_| blank());
        let unchecked = self.marker.unchecked(&loaded.submission);
        let student = self.mark(position, hand_in, &loaded, &unchecked);
        let write = || self.write_pages(position, &student, &loaded.submission, &unchecked);
        // The fault may lie in showing the text, and then the pages go without it.
        catch_unwind(AssertUnwindSafe(write)).unwrap_or_else(|_| {
            let Loaded { submission, .. } = blank();
            self.write_pages(position, &student, &submission, &self.marker.unchecked(&submission))
        })?;
        Ok((student, loaded.passed_over))
    }

    fn mark(
        &self,
        position: usize,
        hand_in: &HandIn,
        Loaded { submission, unread, .. }: &Loaded,
        assessments: &[Option<Assessment>],
    ) -> Student {
        let mut answers = self.marker.mark(submission, *unread, assessments);
        self.overrides.apply(position, &mut answers);
        let files = submission.files().iter().map(|file| file.name.clone()).collect();
        Student { identity: hand_in.identity.clone(), files, answers }
    }

    fn write_pages(
        &self,
        position: usize,
        student: &Student,
        submission: &Submission,
        assessments: &[Option<Assessment>],
    ) -> Result<()> {
        if !student.is_graded() {
            return Ok(());
        }
        let Batch { title, assignment, .. } = *self;
        (self.publish)(position, &Script { title, assignment, student, submission, assessments })
    }
}

fn progress_bar(students: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("Grading {wide_bar} {pos} of {len} students");
    ProgressBar::with_draw_target(Some(students as u64), ProgressDrawTarget::hidden())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;
    use std::sync::Mutex;

    use super::*;
    use crate::intake::Layout;
    use crate::marking::{Points, Verdict};
    use crate::report::hints::Disclosure;
    use crate::report::html::Site;

    #[test]
    fn a_panic_sends_one_student_to_review_and_spares_the_rest() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["ann", "ben", "cas", "dee"] {
            std::fs::write(folder.path().join(format!("{name}.md")), name).unwrap();
        }
        let text = include_str!("../../fixtures/assignments/homework.toml");
        let assignment = Assignment::parse(text).unwrap();
        let (site, pages) = (Site::new().unwrap(), Mutex::new(BTreeMap::new()));
        let batch = Batch {
            title: "Homework",
            assignment: &assignment,
            assess: &|submission| {
                assert!(!submission.text().contains("ben"), "a deliberate fault");
                vec![None; 3]
            },
            marker: &Marker::new(&assignment, text).unwrap(),
            overrides: &Overrides::default(),
            publish: &|position, script| {
                assert!(!script.submission.text().contains("dee"), "a deliberate fault in a page");
                let page = site.page(script, Disclosure::NextLine)?;
                pages.lock().unwrap().insert(position, page);
                Ok(())
            },
        };
        let mut intake = Intake::gather(&[folder.path().into()], Layout::Plain, &[]).unwrap();

        let students = batch.grade(&mut intake).unwrap();

        let verdicts: Vec<_> = students.iter().map(|one| one.answers[2].verdict).collect();
        assert_eq!(
            verdicts,
            [Verdict::Missing, Verdict::Review, Verdict::Missing, Verdict::Review]
        );
        assert!(pages.lock().unwrap()[&3].contains("The program failed on this submission"));
        assert_eq!(students[1].score(), Points::ZERO);
        assert_eq!(students[1].answers[2].findings[0].file, "ben.md");
    }
}
