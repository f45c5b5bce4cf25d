//! Invented submissions against their expected results, with snapshots of what students are told.
//!
//! A group is a folder in `fixtures/cases`. It holds `NAME.json`, the submissions in `NAME/`, and
//! `NAME.toml` unless that is in `fixtures/assignments`.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::desk::{Desk, list, project, text};

struct Graded {
    name: String,
    submissions: PathBuf,
    expected: Value,
    results: Value,
}

#[test]
fn every_case_gets_its_expected_result_and_messages() {
    let groups = children(&project().join("fixtures/cases")).into_iter().filter(|g| g.is_dir());
    let keys = groups.flat_map(|group| children(&group));
    let keys = keys.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    let all: Vec<Graded> = keys.map(|key| Graded::new(&key, &assignment_for(&key))).collect();
    assert!(!all.is_empty());
    let differences: Vec<String> = all.iter().flat_map(Graded::differences).collect();
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
    for graded in all {
        insta::assert_snapshot!(graded.name.as_str(), graded.messages());
    }
}

#[test]
fn the_example_class_gets_its_expected_results() {
    let homework = project().join("fixtures/assignments/homework.toml");
    let differences = Graded::new(&project().join("fixtures/class.json"), &homework).differences();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

fn children(folder: &Path) -> BTreeSet<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

fn assignment_for(key: &Path) -> PathBuf {
    let own = key.with_extension("toml");
    let shared = project().join("fixtures/assignments").join(own.file_name().unwrap());
    if own.exists() { own } else { shared }
}

impl Graded {
    fn new(key: &Path, assignment: &Path) -> Graded {
        let submissions = key.with_extension("");
        let [from, to] = [assignment, &submissions].map(|path| path.to_str().unwrap());
        let printed = Desk::new().run(&["grade", from, to, "--format", "json"]);
        let [group, stem] =
            [key.parent().unwrap(), key].map(|path| path.file_stem().unwrap().display());
        Graded {
            name: format!("{group}-{stem}"),
            submissions,
            expected: serde_json::from_slice(&fs::read(key).unwrap()).unwrap(),
            results: serde_json::from_str(&printed).unwrap(),
        }
    }

    fn answers(&self) -> impl Iterator<Item = (&str, &Value)> {
        list(&self.results["students"]).iter().flat_map(|student| {
            list(&student["answers"]).iter().map(|answer| (text(&student["id"]), answer))
        })
    }

    fn differences(&self) -> Vec<String> {
        let missing = json!({"verdict": "missing", "findings": []});
        let mut unmet = self.expected.clone();
        let mut differences = Vec::new();
        for (student, answer) in self.answers() {
            let exercise = text(&answer["exercise"]);
            let wanted = unmet[student].as_object_mut().map(|all| all.remove(exercise));
            let wanted = wanted.unwrap_or_else(|| panic!("{student} has no expected result"));
            let wanted = wanted.as_ref().unwrap_or(&missing);
            let with_classes = wanted.get("classes").is_some();
            let (want, got) = (outcome(wanted, with_classes), outcome(answer, with_classes));
            if want != got {
                let name = &self.name;
                differences
                    .push(format!("{name} {student} [{exercise}]\n  want {want}\n  got  {got}"));
            }
        }
        let unmet = unmet.as_object().unwrap().iter().filter(|(_, rest)| **rest != json!({}));
        differences.extend(unmet.map(|(student, _)| format!("{} {student}: no result", self.name)));
        differences
    }

    fn messages(&self) -> String {
        let mut page = String::new();
        for (student, answer) in self.answers().filter(|(_, it)| !list(&it["findings"]).is_empty())
        {
            let (exercise, verdict) = (text(&answer["exercise"]), text(&answer["verdict"]));
            writeln!(page, "\n{student} [{exercise}]: {verdict}, {}", answer["score"]).unwrap();
            for finding in list(&answer["findings"]) {
                let Value::Object(it) = finding else { panic!("a finding is an object") };
                let (id, line, column) = (text(&it["id"]), &it["line"], &it["column"]);
                writeln!(page, "  {id} at {line}:{column}, −{}", it["lost"]).unwrap();
                writeln!(page, "    > {}\n    {}", self.quote(finding), text(&it["message"]))
                    .unwrap();
            }
        }
        page
    }

    fn quote(&self, finding: &Value) -> String {
        let file = fs::read_to_string(self.submissions.join(text(&finding["file"])));
        let line = finding["line"].as_u64().unwrap() as usize;
        let file = file.unwrap_or_default();
        file.lines().nth(line - 1).unwrap_or_default().trim().chars().take(160).collect()
    }
}

/// The same text for an expected result and a real one that agree. Notes do not count.
fn outcome(answer: &Value, with_classes: bool) -> String {
    let findings = list(&answer["findings"]).iter().filter(|it| it["severity"] != "note");
    let findings: BTreeSet<_> = findings.map(|it| text(it.get("id").unwrap_or(it))).collect();
    let classes =
        with_classes.then(|| BTreeSet::from_iter(list(&answer["classes"]).iter().map(text)));
    format!("{} {findings:?} {:?}", text(&answer["verdict"]), classes.unwrap_or_default())
}
