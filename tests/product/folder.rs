//! The output folder across runs, and what happens when writing fails.

use std::fs;

use crate::desk::{Desk, PERFECT, assert_has, complaint, grading, tree};

fn desk_with_class() -> Desk {
    let desk = Desk::new();
    desk.write("class/ann.md", PERFECT);
    desk.write("class/ben.md", PERFECT);
    desk
}

#[test]
fn a_regrade_removes_stale_reports_and_nothing_else() {
    let desk = desk_with_class();
    desk.grade(&["class"]);
    desk.write("out/feedback/notes.md", "mine");
    fs::remove_file(desk.path("class/ben.md")).unwrap();

    desk.grade(&["class", "--reports", "feedback"]);

    let left: Vec<String> = tree(&desk.path("out")).into_keys().collect();
    assert_eq!(left, [".proofmark.json", "feedback/ann.md", "feedback/notes.md", "overrides.toml"]);
    assert!(!desk.path("out/students").exists());
}

#[test]
fn a_file_of_the_teachers_is_not_replaced_and_the_failed_run_changes_nothing() {
    let desk = desk_with_class();
    desk.grade(&["class", "--reports", "csv"]);
    desk.write("out/summary.md", "mine");
    desk.write("class/cas.md", PERFECT);
    let before = tree(&desk.path("out"));
    assert_has(&desk.fail_to_grade(&["class"]), "summary.md exists and proofmark did not write it");
    assert!(tree(&desk.path("out")) == before);
}

#[test]
fn the_record_cannot_point_outside_the_folder() {
    let desk = desk_with_class();
    desk.write("out/.proofmark.json", r#"{"format": 1, "files": ["../class/ann.md"]}"#);
    desk.grade(&["class"]);
    assert_eq!(desk.read("class/ann.md"), PERFECT);
}

#[test]
fn reports_never_go_among_the_submissions() {
    let desk = desk_with_class();
    let complaint = desk.fail(&["grade", "homework.toml", "class", "--out", "class/marks/new"]);
    assert_has(&complaint, "is inside the submissions");
    assert!(!desk.path("class/marks").exists());
}

#[test]
fn a_folder_that_cannot_be_written_is_a_clear_error() {
    let desk = desk_with_class();
    desk.write("out", "a file");
    assert_has(&desk.fail_to_grade(&["class"]), "cannot write to the folder out: ");
}

#[cfg(unix)]
#[test]
fn a_linked_subfolder_is_not_written_through() {
    let desk = desk_with_class();
    fs::create_dir(desk.path("out")).unwrap();
    std::os::unix::fs::symlink(desk.path("class"), desk.path("out/feedback")).unwrap();
    assert_has(&desk.fail_to_grade(&["class"]), "is a link");
    assert_eq!(desk.read("class/ann.md"), PERFECT);
}

#[test]
fn a_closed_pipe_is_a_clear_error_after_the_reports_are_written() {
    let desk = desk_with_class();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = desk.command(&grading(&["class"])).stdout(writer).output().unwrap();
    assert_has(&complaint(output), "error: cannot write to standard output: ");
    assert_eq!(desk.scores(), ["ann 10", "ben 10"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_clear_error_and_changes_no_report() {
    let desk = desk_with_class();
    desk.grade(&["class"]);
    let before = tree(&desk.path("out"));
    desk.write("class/ben.md", "");
    for report in ["results.json", "index.html", "grades.xlsx"] {
        fs::create_dir(desk.path("out/.proofmark-staging")).unwrap();
        let staged = desk.path("out/.proofmark-staging").join(report);
        std::os::unix::fs::symlink("/dev/full", staged).unwrap();
        let complaint = desk.fail_to_grade(&["class"]);
        assert_has(&complaint, &format!("cannot write out/{report}: No space left"));
        assert!(tree(&desk.path("out")) == before);
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_is_a_clear_error_and_changes_no_report() {
    let desk = desk_with_class();
    desk.grade(&["class"]);
    let before = tree(&desk.path("out"));
    desk.write("class/ben.md", "");
    let complaint = desk.interrupt(&grading(&["class", "--overrides", "pipe"]), "");
    assert_has(&complaint, "interrupted; no report was changed");
    assert!(tree(&desk.path("out")) == before);
}

#[test]
fn a_subfolder_that_cannot_be_written_changes_no_report() {
    let desk = desk_with_class();
    desk.grade(&["class", "--reports", "csv"]);
    desk.write("class/ben.md", "");
    desk.write("out/students", "a file");
    let before = tree(&desk.path("out"));
    assert_has(&desk.fail_to_grade(&["class"]), "cannot write to the folder out");
    assert!(tree(&desk.path("out")) == before);
}
