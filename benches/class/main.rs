//! Times the binary on a generated class. Run it with `cargo bench`.

mod generate;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use pulldown_cmark::{Options, Parser};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const STUDENTS: u64 = 10_000;
/// Each figure is the best of this many runs.
const RUNS: usize = 9;
const ASSIGNMENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/class/assignment.toml");

struct Class {
    folder: PathBuf,
    bytes: usize,
    steps: usize,
    faulty: usize,
}

impl Class {
    fn write(root: &Path, students: u64, length: usize) -> Result<Class> {
        let folder = root.join(format!("class-{students}-{length}"));
        fs::create_dir_all(&folder)?;
        let mut class = Class { folder, bytes: 0, steps: 0, faulty: 0 };
        for number in 0..students {
            let student = generate::student(number, length);
            class.bytes += student.text.len();
            class.steps += student.steps;
            class.faulty += student.faulty.iter().filter(|is_faulty| **is_faulty).count();
            fs::write(class.folder.join(format!("student-{number:05}.md")), student.text)?;
        }
        Ok(class)
    }

    fn out(&self, name: &str) -> PathBuf {
        self.folder.with_extension(name)
    }

    fn grade(&self, name: &str, options: &[&str]) -> Command {
        let mut command = proofmark(&["grade", ASSIGNMENT]);
        command.arg(&self.folder).arg("--out").arg(self.out(name)).args(options);
        command
    }

    /// The least that any grader of Markdown must do.
    fn read_and_parse(&self) -> Result<()> {
        for entry in fs::read_dir(&self.folder)? {
            let text = fs::read_to_string(entry?.path())?;
            std::hint::black_box(
                Parser::new_ext(&text, Options::ENABLE_MATH | Options::ENABLE_TABLES).count(),
            );
        }
        Ok(())
    }
}

fn proofmark(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_proofmark"));
    command.args(arguments).stdout(Stdio::null());
    command
}

/// In seconds.
fn best_of_each<const N: usize>(
    mut works: [&mut dyn FnMut() -> Result<()>; N],
) -> Result<[f64; N]> {
    let mut bests = [Duration::MAX; N];
    for _ in 0..RUNS {
        for (work, best) in works.iter_mut().zip(&mut bests) {
            let start = Instant::now();
            work()?;
            *best = start.elapsed().min(*best);
        }
    }
    Ok(bests.map(|best| best.as_secs_f64()))
}

fn run(command: &mut Command) -> Result<()> {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}

fn time(mut command: Command) -> Result<f64> {
    Ok(best_of_each([&mut || run(&mut command)])?[0])
}

/// The high-water mark of resident memory in MB, where `/proc` tells it.
fn peak_memory(mut command: Command) -> Result<Option<u64>> {
    let mut child = command.spawn()?;
    let mut peak = None;
    while child.try_wait()?.is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let mark = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok()
        });
        peak = peak.max(mark.map(|kilobytes| kilobytes * 1024 / 1_000_000));
        std::thread::sleep(Duration::from_millis(2));
    }
    Ok(peak)
}

fn main() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    // A folder given after `--` keeps the class, for a profiler.
    let root = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .map_or(scratch.path().into(), PathBuf::from);
    let class = Class::write(&root, STUDENTS, 1)?;
    let proofs = 3.0 * STUDENTS as f64;
    let (bytes, steps, faulty) = (
        class.bytes as f64 / proofs,
        class.steps as f64 / proofs,
        class.faulty as f64 / proofs * 100.0,
    );
    println!(
        "{STUDENTS} students; a proof has {bytes:.0} bytes and {steps:.1} steps; {faulty:.0}% have a mistake"
    );

    let csv = |class: &Class, jobs| class.grade(jobs, &["--reports", "csv", "--jobs", jobs]);
    // They take turns, so that a busy spell of the machine slows all three.
    let [floor, one, two] = best_of_each([
        &mut || class.read_and_parse(),
        &mut || run(&mut csv(&class, "1")),
        &mut || run(&mut csv(&class, "2")),
    ])?;
    println!("reading and parsing alone  {floor:7.3} s  {:6.1} µs a proof", floor / proofs * 1e6);
    println!(
        "CSV, one thread            {one:7.3} s  {:6.1} µs a proof, {:.1} times that",
        one / proofs * 1e6,
        one / floor
    );
    println!("CSV, two threads           {two:7.3} s  {:.2} times as fast", one / two);
    // results.json has a diagnosis for each step, so no case is settled by a precedent.
    let stepwise = time(class.grade("json", &["--reports", "csv,json", "--jobs", "1"]))?;
    println!(
        "CSV and JSON, one thread   {stepwise:7.3} s  {:6.1} µs a proof",
        stepwise / proofs * 1e6
    );
    for name in ["grades.csv", "mistakes.csv", "classes.csv"] {
        let read = |run| fs::read(class.out(run).join(name));
        assert!(read("1")? == read("2")?, "{name} depends on the threads");
        assert!(read("1")? == read("json")?, "{name} depends on the other reports");
    }
    let grades = fs::read_to_string(class.out("1").join("grades.csv"))?;
    let correct = grades.split([',', '\n', '\r']).filter(|cell| *cell == "correct").count();
    assert_eq!(
        correct,
        3 * STUDENTS as usize - class.faulty,
        "exactly the sound proofs are correct"
    );

    let tenth = time(csv(&Class::write(&root, STUDENTS / 10, 1)?, "1"))?;
    let long = time(csv(&Class::write(&root, STUDENTS / 10, 10)?, "1"))?;
    println!("ten times the students     {:7.1} times as long", one / tenth);
    println!("ten times the steps        {:7.1} times as long", long / tenth);

    let small = Class::write(&root, 300, 1)?;
    println!("300 students, all reports  {:7.3} s", time(small.grade("all", &[]))?);
    let mut hint = proofmark(&["hint", ASSIGNMENT]);
    hint.arg(small.folder.join("student-00000.md"));
    println!("one hint                   {:7.1} ms", time(hint)? * 1e3);
    match peak_memory(class.grade("all", &[]))? {
        Some(peak) => println!("peak memory, all reports   {peak:7} MB"),
        None => println!("peak memory cannot be measured on this system"),
    }
    Ok(())
}
