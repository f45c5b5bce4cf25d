//! Scores, by default and by the teacher's rubric.

use crate::desk::{Desk, HOMEWORK, assert_has, list, project, without, without_negation};

fn desk_with(rubric: &str) -> Desk {
    let desk = Desk::new();
    desk.write("homework.toml", format!("{HOMEWORK}\n{rubric}"));
    desk.write("class/no-base.md", without("**Base case.**", "**Induction hypothesis.**"));
    desk.write("class/no-negation.md", without_negation());
    desk
}

#[test]
fn the_rubric_sets_weights_costs_and_rounding() {
    for (rubric, expected) in [
        ("", ["8.8", "9.1"]),
        ("[rubric]\nweights = { base = 1, hypothesis = 0, induction = 1 }", ["7", "9.25"]),
        ("[rubric.findings]\nmissing-case = { cost = 50 }", ["8.8", "9.55"]),
        ("[rubric.findings]\nmissing-case = { severity = 'note' }", ["8.8", "10"]),
        ("[rubric]\nround_to = 0.5", ["9", "9"]),
        ("[rubric]\nround_to = 0.5\nrounding = 'down'", ["8.5", "9"]),
        ("[rubric]\nround_to = 1\nrounding = 'up'", ["9", "9"]),
        ("[rubric]\nround_to = 1\n[exercise.rubric]\nround_to = 0.25", ["8.75", "9"]),
    ] {
        let desk = desk_with(rubric);
        desk.grade(&["class"]);
        let expected = [format!("no-base {}", expected[0]), format!("no-negation {}", expected[1])];
        assert_eq!(desk.scores(), expected, "{rubric}");
    }
}

#[test]
fn a_lowered_severity_changes_the_verdict() {
    let desk = desk_with("[rubric.findings]\nmissing-case = { severity = 'slip' }");
    desk.grade(&["class"]);
    let answer = &desk.student("no-negation")["answers"][2];
    assert_eq!(answer["verdict"], "correct");
    assert_eq!(answer["findings"][0]["severity"], "slip");
    assert_has(&desk.read("out/feedback/no-negation.md"), "This costs 0.09 points");
}

#[test]
fn every_lost_point_is_charged_to_a_finding() {
    let desk = desk_with("[rubric]\nround_to = 0.25");
    desk.grade(&[project().join("fixtures/class").to_str().unwrap()]);
    for student in list(&desk.json("out/results.json")["students"]) {
        for (answer, points) in list(&student["answers"]).iter().zip([2.0, 2.0, 6.0]) {
            let lost = list(&answer["findings"]).iter().map(|it| it["lost"].as_f64().unwrap());
            let accounted = answer["score"].as_f64().unwrap() + lost.sum::<f64>();
            assert!(
                answer["verdict"] == "missing" || (accounted - points).abs() < 1e-9,
                "{answer}"
            );
        }
    }
}

#[test]
fn a_faulty_rubric_is_refused_with_its_place() {
    for (rubric, complaint) in [
        ("[rubric.findings]\nmissing-cas = {}", "did you mean `missing-case`?"),
        ("[rubric.findings]\nmissing-case = 5", "a table such as { cost = 25"),
        ("[rubric.findings]\nmissing-case = { cost = 101 }", "from 0 to 100"),
        ("[rubric.findings]\nmissing-case = { cost = 0 }", "set severity = \"note\""),
        ("[rubric.findings]\nmissing-case = { severity = 'error' }", "are note, slip, gap"),
        ("[rubric.findings]\nundecided-step = { severity = 'note' }", "are gap, error, doubt"),
        ("[rubric]\nweights = { base = 0, hypothesis = 0, induction = 0 }", "not all 0"),
        ("[rubric]\nround_to = 0.125", "a multiple of 0.01"),
        ("[rubric]\nround = 1", "`round` is not known here"),
    ] {
        let printed = desk_with(rubric).fail_to_grade(&["class"]);
        assert_has(&printed, "homework.toml:33:");
        assert_has(&printed, complaint);
    }
}
