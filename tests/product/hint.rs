//! Hints, as a student asks for them and as they stand in the feedback.

use serde_json::Value;

use crate::desk::{Desk, PERFECT, assert_has, list, text, without_negation};

const OPENING: &str = "## Exercise 3\n\nBase case: len(p*) = len(p) = 1 = 3·len(p) − 2.\n\n\
    Assume the statement for α and β.\n\nCase ¬α:\n";

fn ask(work: &str, flags: &[&str]) -> String {
    let desk = Desk::new();
    desk.write("work.md", work);
    desk.run(&[&["hint", "homework.toml", "work.md"], flags].concat())
}

/// The help for the negation case, after `lines`.
fn help(lines: &str) -> Value {
    let printed = ask(&format!("{OPENING}{lines}\n"), &["--next", "--format", "json"]);
    serde_json::from_str::<Value>(&printed).unwrap()["answers"][0].clone()
}

#[test]
fn a_hint_shows_each_subproof_and_keeps_the_line_back() {
    let work = format!("{OPENING}len((¬α)*) = len(¬α*) = len(α*) + 1\n");
    let (hint, with_line) = (ask(&work, &[]), ask(&work, &["--next"]));
    assert!(with_line.starts_with(&hint) && !hint.contains("3·len(α)"), "{hint}");
    insta::assert_snapshot!(with_line);
}

#[test]
fn next_goes_on_from_the_right_side() {
    let help = help("3·len(¬α) − 2 = 3·(len(α) + 1) − 2 = 3·len(α) + 1");
    assert_eq!(help["next"]["text"], "≥ 3·len(α) − 1   (arithmetic)");
    assert_eq!(help["next"]["after_line"], 8);
}

#[test]
fn next_goes_on_from_a_line_off_the_path() {
    let help = help("len((¬α)*) = 1 + len(α*) < 2 + len(α*)");
    assert_eq!(help["next"]["text"], "≤ 2 + 3·len(α) − 2   (induction hypothesis)");
}

#[test]
fn an_estimate_that_gives_too_much_away_is_taken_back() {
    let help = help("len((¬α)*) = len(α*) + 1 ≤ len(α*) + 9");
    assert_has(text(&help["hint"]["advice"]), "from len(α*) + 9. Go back to len(α*) + 1.");
}

#[test]
fn the_first_mistake_comes_before_a_hint_and_next_replaces_it() {
    let lines = "len((¬α)*) = len(α*) + 1\n= 2\n≤ 3·len(¬α) − 2";
    let printed = ask(&format!("{OPENING}{lines}\n"), &["--next"]);
    assert_has(&printed, "Line 9: A formula is treated as an atom");
    assert_has(&printed, "in place of the step on line 9\n  ≤ 3·len(α) − 2 + 1");
    assert!(!printed.contains("Hint for"), "{printed}");
}

#[test]
fn steps_get_each_diagnosis_of_the_paper() {
    let diagnoses = |lines| -> Vec<String> {
        let steps = help(lines)["steps"].clone();
        list(&steps).iter().skip(3).map(|step| text(&step["diagnosis"]).to_owned()).collect()
    };
    assert_eq!(
        diagnoses("len((¬α)*) = len(¬α*) = len(α*) + 1 = 1 + len(α*)"),
        ["expected", "expected", "similar"]
    );
    assert_eq!(diagnoses("len((¬α)*) = len(α*) + 1 < len(α*) + 2"), ["multiple-steps", "detour"]);
    assert_eq!(diagnoses("len((¬α)*) = len(¬α*) = len(¬α)"), ["expected", "common-mistake"]);
    assert_eq!(diagnoses("len((¬α)*) = len(¬α*) ≥ 100"), ["expected", "unknown-mistake"]);
}

#[test]
fn an_empty_file_gets_a_start_and_a_finished_one_is_told_so() {
    assert_has(&ask("", &["--exercise", "3"]), "Hint for the base case p");
    assert_has(&ask("", &[]), "Hint for the clause for atoms");
    assert_eq!(ask(PERFECT, &["--next"]).matches("This answer is correct.").count(), 3);
}

#[test]
fn a_student_is_told_when_the_theorem_is_at_fault() {
    let desk = Desk::new();
    desk.write("false.toml", "[[exercise]]\nprove = '2^n ≥ n^2'");
    desk.write("work.md", "");
    assert_has(&desk.fail(&["hint", "false.toml", "work.md"]), "is false. For n = 3");
}

#[test]
fn a_students_text_cannot_drive_the_terminal() {
    let printed = ask(&format!("{OPENING}len((¬α)*) = \u{1b}[2J ::error::x ##[error] +\n"), &[]);
    assert!(!printed.contains(['\u{1b}']) && !printed.contains("::") && !printed.contains("##["));
}

#[test]
fn the_teacher_chooses_how_much_the_feedback_gives_away() {
    let desk = Desk::new();
    desk.write("class/mara.md", without_negation());
    let parts = ["Show that len((¬φ)", "Which clause", "= len(¬φ*)"];
    for (shown, level) in ["none", "goal", "advice", "next"].into_iter().enumerate() {
        desk.grade(&["class", "--hints", level]);
        for page in ["out/feedback/mara.md", "out/students/mara.html"].map(|name| desk.read(name)) {
            let has = parts.map(|part| page.contains(part));
            assert_eq!(has, [0, 1, 2].map(|at| at < shown), "{level}:\n{page}");
        }
    }
}
