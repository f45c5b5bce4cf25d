//! `proofmark compare`

use crate::desk::{Desk, PDF, PERFECT, assert_has, without_negation};

fn grade_into(desk: &Desk, name: &str, files: &[(&str, &str)]) {
    files.iter().for_each(|(file, text)| desk.write(&format!("in/{name}/{file}"), text));
    desk.run(&["grade", "homework.toml", &format!("in/{name}"), "--out", name]);
}

#[test]
fn two_submissions_stand_side_by_side_with_who_improved() {
    let desk = Desk::new();
    let partial = &*without_negation();
    grade_into(&desk, "first", &[("ann.md", partial), ("ben.md", PERFECT), ("cas.md", partial)]);
    grade_into(&desk, "second", &[("ann.md", PERFECT), ("ben.pdf", PDF), ("cas.md", partial)]);
    insta::assert_snapshot!(desk.run(&["compare", "first/results.json", "second"]));
}

#[test]
fn two_groups_have_no_list_of_who_improved() {
    let desk = Desk::new();
    grade_into(&desk, "a", &[("ann.md", PERFECT), ("ben.md", PERFECT)]);
    grade_into(&desk, "b", &[("cas.md", &without_negation())]);
    let printed = desk.run(&["compare", "a", "b", "--labels", "Monday,Friday", "--markdown"]);
    assert_has(&printed, "| Monday (N = 2) | Friday (N = 1) |");
    assert!(!printed.contains("improved"));
}

#[test]
fn the_first_format_stays_readable_and_a_later_one_is_refused() {
    let desk = Desk::new();
    let first = r#"{"format": 1, "students": [{"id": "mara", "score": 6.0, "answers": [
        {"exercise": "3", "verdict": "incorrect", "score": 6.0,
         "classes": ["assumed-atomic"]}]}]}"#;
    desk.write("old.json", first);
    desk.write("new.json", r#"{"format": 2}"#);
    assert_has(&desk.run(&["compare", "old.json", "old.json"]), "φ and ψ taken to be atoms");
    assert_has(
        &desk.fail(&["compare", "old.json", "new.json"]),
        "new.json: format 2 needs a later",
    );
    assert_has(&desk.fail(&["compare", "old.json", "homework.toml"]), "it is not a results.json");
}
