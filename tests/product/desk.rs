//! A scratch folder in which to run proofmark, with the paper's homework ready in it.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

pub const HOMEWORK: &str = include_str!("../../fixtures/assignments/homework.toml");
/// Worth all 10 points.
pub const PERFECT: &str = include_str!("../../fixtures/class/student-01.md");
pub const PDF: &str = "%PDF-1.7\n";

/// The perfect answer without the text from `from` up to `to`.
pub fn without(from: &str, to: &str) -> String {
    [&PERFECT[..PERFECT.find(from).unwrap()], &PERFECT[PERFECT.find(to).unwrap()..]].concat()
}

/// Worth 9.1 points: one of the four inductive cases is missing.
pub fn without_negation() -> String {
    without("**Negation.**", "**Conjunction.**")
}

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn fixture(name: &str) -> String {
    fs::read_to_string(project().join(format!("fixtures/assignments/{name}.toml"))).unwrap()
}

pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Desk {
        let desk = Desk(tempfile::tempdir().unwrap());
        desk.write("homework.toml", HOMEWORK);
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_proofmark"));
        command.current_dir(self.0.path()).args(arguments).env_remove("CLICOLOR_FORCE");
        command
    }

    /// Standard output, of a command that must succeed.
    pub fn run(&self, arguments: &[&str]) -> String {
        let output = self.command(arguments).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Standard error, of a command that must say that it could not do its job.
    pub fn fail(&self, arguments: &[&str]) -> String {
        complaint(self.command(arguments).output().unwrap())
    }

    /// Standard error, of a command that gets Ctrl-C while it waits for `text` in the file `pipe`.
    #[cfg(unix)]
    pub fn interrupt(&self, arguments: &[&str], text: &str) -> String {
        use std::process::Stdio;
        assert!(Command::new("mkfifo").arg(self.path("pipe")).status().unwrap().success());
        let mut command = self.command(arguments);
        let run = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut pipe = fs::File::create(self.path("pipe")).unwrap();
        // Twice, as `timeout` does.
        let interrupt = format!("kill -INT {0}; kill -TERM {0}", run.id());
        assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
        pipe.write_all(text.as_bytes()).unwrap();
        drop(pipe);
        let output = run.wait_with_output().unwrap();
        assert!(output.stdout.is_empty());
        complaint(output)
    }

    /// Grades the homework into `out`, and gives what was printed.
    pub fn grade(&self, arguments: &[&str]) -> String {
        self.run(&grading(arguments))
    }

    pub fn fail_to_grade(&self, arguments: &[&str]) -> String {
        self.fail(&grading(arguments))
    }

    /// "id score" for each student in the last run, with `?` after a provisional score.
    pub fn scores(&self) -> Vec<String> {
        let line = |student: &Value| {
            let mark = if student["provisional"] == true { "?" } else { "" };
            format!("{} {}{mark}", text(&student["id"]), student["score"].as_f64().unwrap())
        };
        list(&self.json("out/results.json")["students"]).iter().map(line).collect()
    }

    pub fn student(&self, id: &str) -> Value {
        let results = self.json("out/results.json");
        list(&results["students"]).iter().find(|student| student["id"] == id).expect(id).clone()
    }
}

/// Standard error, of a run that could not do its job.
pub fn complaint(output: Output) -> String {
    let complaint = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{complaint}");
    complaint
}

pub fn grading<'a>(arguments: &[&'a str]) -> Vec<&'a str> {
    [&["grade", "homework.toml", "--out", "out"], arguments].concat()
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}

/// Every file below a folder, by its path from there.
pub fn tree(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            let inner = tree(&entry.path()).into_iter();
            files.extend(inner.map(|(inner, bytes)| (format!("{name}/{inner}"), bytes)));
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

pub fn zip(entries: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in entries {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn unzip(path: &Path) -> BTreeMap<String, String> {
    let mut zip = zip::ZipArchive::new(fs::File::open(path).unwrap()).unwrap();
    let count = zip.len();
    let entry = |index| {
        let (mut file, mut text) = (zip.by_index(index).unwrap(), String::new());
        file.read_to_string(&mut text).unwrap();
        (file.name().unwrap().into_owned(), text)
    };
    (0..count).map(entry).collect()
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}
