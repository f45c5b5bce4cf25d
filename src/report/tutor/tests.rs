//! Follows `--next` from the first lines of each correct fixture, as a student would.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::Value;

use super::Request;
use crate::check::{Checker, Severity, Wanted};
use crate::exercise::Assignment;
use crate::reading::Submission;

const MAX_HINTS: usize = 80;

fn children(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Each folder of invented answers, with its assignment and its expected results.
fn groups() -> Vec<(PathBuf, Assignment, Value)> {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures");
    let folders = children(&fixtures.join("cases")).into_iter().filter(|path| path.is_dir());
    let folders = folders.flat_map(|group| children(&group)).filter(|path| path.is_dir());
    let group = |folder: PathBuf| {
        let own = folder.with_extension("toml");
        let shared = fixtures.join("assignments").join(own.file_name().unwrap());
        let assignment = fs::read_to_string(if own.exists() { own } else { shared }).unwrap();
        let expected = serde_json::from_slice(&fs::read(folder.with_extension("json")).unwrap());
        (folder, Assignment::parse(&assignment).unwrap(), expected.unwrap())
    };
    folders.map(group).collect()
}

struct Student<'a> {
    assignment: &'a Assignment,
    checker: &'a Checker<'a>,
    position: usize,
    file: PathBuf,
}

impl Student<'_> {
    /// The answer that `lines` grow into, as an error unless it is correct.
    fn follow(&self, mut lines: Vec<String>) -> Result<(), String> {
        let mut last = String::new();
        for _ in 0..MAX_HINTS {
            let mut submission = Submission::default();
            submission.add_text(&self.file.to_string_lossy(), &lines.join("\n"));
            let assessment = self.checker.assess(&submission).swap_remove(self.position);
            let is_correct = assessment.as_ref().is_some_and(|found| {
                found.findings.iter().all(|finding| finding.severity() <= Severity::Slip)
            });
            let guidance = &assessment.as_ref().map_or_else(
                || self.checker.first_guidance(self.position),
                |found| found.guidance.clone(),
            );
            let exercise = &self.assignment.exercises[self.position];
            let (submission, assessment) = (&submission, assessment.as_ref());
            let help =
                Request { exercise, submission, assessment, guidance, wants_next: true }.help();
            match help.next {
                Some(next) if next.text == last => break,
                Some(next) => {
                    let at = next.after_line.min(lines.len());
                    let end = next.replaces.map_or(at, |step| step.end_line);
                    lines.splice(at..end, next.text.lines().map(String::from)).for_each(drop);
                    last = next.text;
                }
                None if help.finished && is_correct => return Ok(()),
                None => break,
            }
        }
        Err(lines.join("\n"))
    }
}

/// Follows the hints from every `stride`th prefix, and gives the number of prefixes.
fn follow_prefixes(stride: usize) -> usize {
    let (mut seen, mut failures) = (0, Vec::new());
    for (folder, assignment, expected) in &groups() {
        let wanted = Wanted { diagnoses: false, hints: true };
        let checker = &Checker::new(assignment).with_guidance(wanted);
        let mut starts = Vec::new();
        for file in children(folder) {
            let Ok(text) = fs::read_to_string(&file) else { continue };
            let lines: Vec<String> = text.lines().map(String::from).collect();
            let results = &expected[file.file_stem().unwrap().to_str().unwrap()];
            for (position, exercise) in assignment.exercises.iter().enumerate() {
                let ends = (1..=lines.len()).filter(|end| !lines[end - 1].trim().is_empty());
                for end in ends.filter(|_| results[&exercise.id]["verdict"] == "correct") {
                    seen += 1;
                    let student = Student { assignment, checker, position, file: file.clone() };
                    starts.extend((seen % stride == 0).then(|| (student, lines[..end].to_vec())));
                }
            }
        }
        let follow = |(student, lines): (Student, Vec<String>)| {
            let heading = format!("==== {} from line {}", student.file.display(), lines.len());
            student.follow(lines).err().map(|answer| format!("{heading}\n{answer}"))
        };
        let pool = rayon::ThreadPoolBuilder::new().stack_size(64 << 20).build().unwrap();
        failures
            .extend(pool.install(|| starts.into_par_iter().filter_map(follow).collect::<Vec<_>>()));
    }
    let followed = seen / stride;
    assert!(
        failures.is_empty(),
        "{}\n{} of {followed} did not end well",
        failures.join("\n"),
        failures.len()
    );
    followed
}

#[test]
fn next_leads_to_a_correct_answer_from_a_sample_of_prefixes() {
    assert!(follow_prefixes(37) > 30);
}

#[test]
#[ignore = "slow without --release"]
fn next_leads_to_a_correct_answer_from_every_prefix() {
    println!("{} prefixes", follow_prefixes(1));
}
