//! `proofmark check` on assignments and on course materials.

use serde_json::Value;

use crate::desk::{Desk, assert_has, fixture, list, project, text};

const MISTAKE: [&str; 2] = ["= len(φ*) + 1 ", "= 2 "];

/// What was printed, and the exit status.
fn check(desk: &Desk, arguments: &[&str]) -> (String, i32) {
    let output = desk.command(&[&["check"], arguments].concat()).output().unwrap();
    (String::from_utf8(output.stdout).unwrap(), output.status.code().unwrap())
}

fn problems(desk: &Desk, arguments: &[&str]) -> Vec<String> {
    let (printed, status) = check(desk, &[arguments, &["--format", "json"]].concat());
    let report: Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(report["passed"], status == 0);
    let all = list(&report["checked"]).iter().flat_map(|item| list(&item["problems"]));
    all.map(|problem| text(&problem["id"]).to_owned()).collect()
}

fn flaws(keys: &str, clauses: &str) -> Vec<String> {
    let desk = Desk::new();
    let clauses = clauses.replace("; ", "\n");
    desk.write(
        "one.toml",
        format!(
            "connectives = ['¬', '∧']\n[[exercise]]\n{keys}\ndefinitions = '''\n{clauses}\n'''"
        ),
    );
    problems(&desk, &["one.toml"])
}

/// A right proof of the homework's theorem, and a wrong one.
fn proofs(desk: &Desk) -> [String; 2] {
    let right = desk.run(&["solve", "homework.toml", "--exercise", "3"]);
    [right.clone(), right.replacen(MISTAKE[0], MISTAKE[1], 1).replace("(induction hypothesis)", "")]
}

fn in_notes(desk: &Desk, notes: &str) -> Vec<String> {
    desk.write("notes.md", notes);
    problems(desk, &["homework.toml", "notes.md"])
}

#[test]
fn the_four_faults_are_named_in_one_run() {
    let desk = Desk::new();
    desk.write("faulty.toml", fixture("faulty"));
    let (printed, status) = check(&desk, &["./faulty.toml"]);
    assert_eq!(status, 1);
    insta::assert_snapshot!(printed);
}

#[test]
fn sound_assignments_pass_without_a_warning() {
    let desk = Desk::new();
    for name in ["homework", "paper", "tutor", "beyond"] {
        desk.write("sound.toml", fixture(name));
        assert_eq!(problems(&desk, &["sound.toml"]), [""; 0], "{name}");
    }
}

#[test]
fn clauses_must_cover_what_they_meet_just_once() {
    let (define, rest) = ("define = 'f'", "f(p) = 1; f(φ ∧ ψ) = f(φ) + f(ψ)");
    assert_eq!(flaws(define, rest), ["missing-clause"]);
    assert_eq!(flaws(define, &format!("{rest}; f(¬p) = 1; f(¬¬φ) = f(φ)")), ["missing-clause"]);
    assert_eq!(flaws(define, &format!("{rest}; f(¬φ) = 1; f(¬ψ) = 2")), ["overlapping-clause"]);
    assert_eq!(flaws(define, &format!("{rest}; f(¬¬φ) = f(φ); f(¬φ) = 2")), [""; 0]);
    let crossing = "f(p) = 1; f(¬φ) = 1; f(p ∧ ψ) = 1; f(φ ∧ q) = 2; f(φ ∧ ψ) = 3";
    assert_eq!(flaws(define, crossing), ["overlapping-clause"]);
    let produced = format!("{rest}; f(¬φ) = 1; g(p) = p; g(¬φ) = ¬g(φ); g(φ ∧ ψ) = g(φ) ∨ g(ψ)");
    assert_eq!(flaws("prove = 'f(g(φ)) = f(φ)'", &produced), ["missing-clause"]);
}

#[test]
fn only_a_recursion_that_runs_on_is_a_fault() {
    let (define, rest) = ("define = 'f'", "f(p) = 1; f(φ ∧ ψ) = f(φ) + f(ψ)");
    assert_eq!(flaws(define, &format!("{rest}; f(¬φ) = f(¬φ) + 1")), ["endless-definition"]);
    assert_eq!(flaws(define, &format!("{rest}; f(¬φ) = f(φ ∧ φ)")), ["unclear-termination"]);
    let mutual = "f(φ) = g(φ) + 1; g(p) = 0; g(¬φ) = f(φ); g(φ ∧ ψ) = f(φ) + f(ψ)";
    assert_eq!(flaws(define, mutual), [""; 0]);
    assert_eq!(flaws(define, "f(0) = 1; f(n + 1) = 2·f(n)"), [""; 0]);
    assert_eq!(flaws(define, "f(0) = 1; f(n + 1) = f(n + 2)"), ["endless-definition"]);
}

#[test]
fn given_facts_must_fit_each_other_and_the_definitions() {
    let valuation = "valuations = ['V']\nprove = 'V(φ) ≤ 1'\ngiven =";
    assert_eq!(
        flaws(&format!("{valuation} {{ a = 'V(p) = 1', b = 'V(q) = 0' }}"), ""),
        ["contradictory-facts"]
    );
    assert_eq!(flaws(&format!("{valuation} {{ a = 'V(φ) = 1' }}"), ""), ["contradictory-facts"]);
    assert_eq!(flaws(&format!("{valuation} {{ a = 'V(p) = 1' }}"), ""), [""; 0]);
    let size = "f(p) = 1; f(¬φ) = f(φ) + 1; f(φ ∧ ψ) = f(φ) + f(ψ)";
    assert_eq!(
        flaws("prove = 'f(φ) ≥ 1'\ngiven = { a = 'f(φ) ≤ 2' }", size),
        ["contradictory-facts"]
    );
}

#[test]
fn a_theorem_on_numbers_is_tried_from_its_first_number() {
    assert_eq!(flaws("prove = '2^n ≥ n^2'\nfrom = 3", ""), ["false-theorem"]);
    assert_eq!(flaws("prove = '2^n ≥ n^2'\nfrom = 4", ""), [""; 0]);
}

#[test]
fn grade_refuses_a_false_theorem_and_an_endless_definition() {
    let desk = Desk::new();
    desk.write("homework.toml", fixture("faulty"));
    desk.write("class/mara.md", "len(p) = 1");
    let complaint = desk.fail_to_grade(&["class"]);
    assert_has(&complaint, "homework.toml:18:10: exercise false: The theorem");
    assert_has(&complaint, "homework.toml:36:1: exercise loops: The definition of h does not");
    assert!(complaint.lines().count() == 2 && !desk.path("out").exists(), "{complaint}");
}

#[test]
fn each_proof_in_the_notes_is_checked_by_itself() {
    let desk = Desk::new();
    let [right, wrong] = proofs(&desk);
    let prose =
        "# Notes\n\nWe will see that len(φ*) ≤ 3·len(φ) − 2, and that it takes some care.\n\n";
    assert_eq!(in_notes(&desk, &format!("{prose}{right}\n{right}")), [""; 0]);
    assert_has(
        &check(&desk, &["homework.toml", "notes.md"]).0,
        "3 exercises and 2 answers: no faults",
    );
    for heading in ["## Exercise 3", "## A proof"] {
        let notes = format!("{prose}{wrong}\n{right}").replace("## Exercise 3", heading);
        assert_eq!(in_notes(&desk, &notes), ["metavariable-as-atom"], "{heading}");
    }
    let run_together = format!("{wrong}\n{}", right.replace("## Exercise 3", ""));
    assert!(in_notes(&desk, &run_together).contains(&"duplicate-case".to_owned()));
}

#[test]
fn the_text_around_a_proof_is_left_alone_but_a_labelled_answer_must_be_whole() {
    let desk = Desk::new();
    let proof = proofs(&desk)[0].replace("## Exercise 3", "## A proof");
    let (before, after) =
        ("## Recall\n\nWe had len(p) = 1.\n\n", "\n## The exam\n\nLast year N = 20.\n");
    assert_eq!(in_notes(&desk, &format!("{before}{proof}{after}")), [""; 0]);
    assert_has(&check(&desk, &["homework.toml", "notes.md"]).0, "and 1 answer:");
    assert_eq!(in_notes(&desk, "## Exercise 1\n\nlen(p) = 1\n"), ["definition-missing-case"; 4]);
}

#[test]
fn a_wrong_example_must_have_just_the_findings_that_its_marker_names() {
    let desk = Desk::new();
    let [right, wrong] = proofs(&desk);
    let marked =
        |words: &str, rest: &str| in_notes(&desk, &format!("<!-- proofmark: {words} -->\n{rest}"));
    assert_eq!(marked("expect metavariable-as-atom", &format!("{wrong}\n{right}")), [""; 0]);
    assert_eq!(
        marked("expect metavariable-as-atom", &format!("{wrong}\n{wrong}")),
        ["metavariable-as-atom"]
    );
    assert_eq!(marked("expect metavariable-as-atom", &right), ["bad-marker"]);
    assert_eq!(marked("expect missing-case", &wrong), ["bad-marker", "metavariable-as-atom"]);
    assert_eq!(marked("expect metavariable-as-atom", "No proof here."), ["bad-marker"]);
    assert_eq!(marked("expct missing-case", &right), ["bad-marker"]);
    assert_eq!(marked("skip", &wrong), [""; 0]);
    assert_eq!(
        in_notes(&desk, &format!("`<!-- proofmark: skip -->`\n{wrong}")),
        ["metavariable-as-atom"]
    );
}

#[test]
fn each_format_names_the_file_and_the_line() {
    let desk = Desk::new();
    desk.write("notes/a,b & c.md", &proofs(&desk)[1]);
    for format in ["text", "json", "github", "junit", "gitlab"] {
        let (printed, status) =
            check(&desk, &["homework.toml", "./notes/a,b & c.md", "--format", format]);
        assert_eq!(status, 1);
        insta::assert_snapshot!(format, printed);
    }
}

#[test]
fn quoted_text_is_no_command_in_a_ci_log() {
    let desk = Desk::new();
    desk.write(
        "one.toml",
        "[[exercise]]\nid = \"50%\\n::stop-commands::x ##[error]<b>\"\nprove = '2·n = n'",
    );
    for format in ["text", "json", "github", "junit", "gitlab"] {
        let (printed, _) = check(&desk, &["one.toml", "--format", format]);
        let commands = printed.lines().filter(|line| line.trim_start().starts_with("::")).count();
        assert!(
            !printed.contains("##[") && commands == usize::from(format == "github"),
            "{printed}"
        );
    }
    assert_has(&check(&desk, &["one.toml", "--format", "github"]).0, "Exercise 50%25 ");
}

#[test]
fn a_file_that_cannot_be_read_is_no_pass() {
    assert_has(&Desk::new().fail(&["check", "homework.toml", "absent.md"]), "absent.md");
}

#[test]
fn the_proofs_in_the_manual_hold() {
    let page = project().join("docs/example.md");
    let (printed, status) = check(&Desk::new(), &["homework.toml", page.to_str().unwrap()]);
    assert_eq!((printed.as_str(), status), ("Checked 3 exercises and 3 answers: no faults.\n", 0));
}
