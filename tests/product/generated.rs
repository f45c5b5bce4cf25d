//! The files in the repository that the program makes, and the catalogue behind one of them.

use std::fs;

use crate::desk::{Desk, assert_has, project, tree};

const REFRESH: &str = "is out of date; run `INSTA_UPDATE=always cargo test`";

fn refreshing() -> bool {
    std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always")
}

fn assert_current(name: &str, bytes: &[u8]) {
    let path = project().join(name);
    if fs::read(&path).ok().as_deref() != Some(bytes) {
        assert!(refreshing(), "{name} {REFRESH}");
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
}

fn grade_example(desk: &Desk, jobs: &str) -> String {
    let class = project().join("fixtures/class");
    desk.run(&["grade", "homework.toml", class.to_str().unwrap(), "--jobs", jobs])
}

#[test]
fn the_example_reports_are_current() {
    let desk = Desk::new();
    grade_example(&desk, "2");
    let fresh = tree(&desk.path("reports"));
    for (name, bytes) in &fresh {
        assert_current(&format!("reports/{name}"), bytes);
    }
    for name in tree(&project().join("reports")).keys().filter(|name| !fresh.contains_key(*name)) {
        assert!(refreshing(), "reports/{name} {REFRESH}");
        fs::remove_file(project().join("reports").join(name)).unwrap();
    }
}

#[test]
fn the_readme_shows_the_real_output() {
    let printed = grade_example(&Desk::new(), "2").replace("reports\\", "reports/");
    let readme = fs::read_to_string(project().join("README.md")).unwrap();
    let (before, rest) = readme.split_once("```text\n").unwrap();
    let (_, after) = rest.split_once("```").unwrap();
    assert_current("README.md", format!("{before}```text\n{printed}```{after}").as_bytes());
}

#[test]
fn any_number_of_threads_gives_the_same_bytes() {
    let [one, many] = ["1", "7"].map(|jobs| {
        let desk = Desk::new();
        (grade_example(&desk, jobs), tree(&desk.path("reports")))
    });
    assert!(one == many);
}

#[test]
fn the_page_of_mistakes_is_current() {
    assert_current("docs/mistakes.md", Desk::new().run(&["explain", "--markdown"]).as_bytes());
}

#[test]
fn explain_lists_explains_and_suggests() {
    let desk = Desk::new();
    assert_has(&desk.run(&["explain"]), "missing-base-case");
    assert_has(&desk.run(&["explain", "miscalculation"]), "Severity: error. Cost: 50%");
    assert_has(&desk.fail(&["explain", "miscalculaton"]), "did you mean `miscalculation`?");
}
