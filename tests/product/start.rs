//! A teacher's first minute: `init` and the completions.

use crate::desk::{Desk, assert_has, list, text, tree};

#[test]
fn the_starter_passes_its_check_and_grades_at_once() {
    let desk = Desk::new();
    desk.run(&["init", "week 1"]);
    desk.run(&["check", "week 1/assignment.toml", "week 1/submissions/ada.md"]);
    desk.run(&["grade", "week 1/assignment.toml", "week 1/submissions", "--out", "out"]);
    let verdict = |id| text(&list(&desk.student(id)["answers"])[1]["verdict"]).to_owned();
    assert_eq!(["ada", "ben", "cleo"].map(verdict), ["correct", "incorrect", "incomplete"]);
}

#[test]
fn init_writes_nothing_where_work_is_in_its_way() {
    for existing in ["assignment.toml", "submissions/mara.md"] {
        let desk = Desk::new();
        desk.write(existing, "mine");
        let before = tree(&desk.path(""));
        assert_has(&desk.fail(&["init"]), "exists already, so nothing was written");
        assert_eq!(tree(&desk.path("")), before);
    }
}

#[cfg(unix)]
#[test]
fn init_leaves_nothing_behind_when_a_write_fails() {
    let desk = Desk::new();
    // No file may grow, as on a full disk.
    let script = "trap '' XFSZ; ulimit -f 0; exec \"$0\" init course/week";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_proofmark")]).current_dir(desk.path(""));
    let complaint = crate::desk::complaint(shell.output().unwrap());
    assert_has(&complaint, "cannot write course/week/assignment.toml: ");
    assert!(!desk.path("course").exists());
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Desk::new().run(&["completions", shell]);
        assert!(script.contains("handout") && script.contains("notation"), "{shell}");
    }
}
