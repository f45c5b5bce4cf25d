//! The commands that only print, when they cannot finish.

use crate::desk::{Desk, assert_has, complaint};

#[test]
fn a_closed_pipe_is_a_clear_error() {
    for arguments in [&["solve", "homework.toml"][..], &["handout", "homework.toml"], &["--help"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Desk::new().command(arguments).stdout(writer).output().unwrap();
        assert_has(&complaint(output), "error: cannot write to standard output: ");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_clear_error() {
    for command in ["solve", "handout"] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Desk::new().command(&[command, "homework.toml"]).stdout(full).output();
        assert_has(&complaint(output.unwrap()), "standard output: No space left");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_is_a_clear_error_and_prints_no_half_page() {
    for command in ["solve", "handout"] {
        let complaint = Desk::new().interrupt(&[command, "pipe"], crate::desk::HOMEWORK);
        assert_has(&complaint, "interrupted; nothing was printed");
    }
}
