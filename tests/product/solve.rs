//! Worked solutions and the handout, graded as if a student had handed them in.

use serde_json::Value;

use crate::desk::{Desk, assert_has, fixture, list, text};
use crate::random::Random;

const ASSIGNMENTS: [&str; 4] = ["homework", "paper", "tutor", "beyond"];
const NOTATIONS: [&str; 2] = ["unicode", "latex"];

fn strict(assignment: &str) -> Desk {
    let desk = Desk::new();
    let rest = assignment.replace("justifications = \"required\"\n", "");
    desk.write("strict.toml", format!("justifications = \"required\"\n{rest}"));
    desk
}

fn answers(desk: &Desk, work: &str) -> Vec<Value> {
    desk.write("work.md", work);
    desk.run(&["grade", "strict.toml", "work.md", "--out", "out", "--reports", "json"]);
    list(&desk.student("work")["answers"]).to_vec()
}

#[track_caller]
fn assert_flawless(desk: &Desk, work: &str) {
    for answer in answers(desk, work) {
        let is_flawless = answer["verdict"] == "correct" && list(&answer["findings"]).is_empty();
        assert!(
            is_flawless,
            "{work}\n{}\n{} {}",
            desk.read("strict.toml"),
            answer["exercise"],
            answer["findings"]
        );
    }
}

#[test]
fn every_solution_is_flawless_with_justifications_required() {
    for name in ASSIGNMENTS {
        let desk = strict(&fixture(name));
        for notation in NOTATIONS {
            assert_flawless(&desk, &desk.run(&["solve", "strict.toml", "--notation", notation]));
        }
    }
}

#[test]
fn solutions_read_as_they_did() {
    let desk = strict(&fixture("beyond"));
    insta::assert_snapshot!("homework", desk.run(&["solve", "homework.toml"]));
    insta::assert_snapshot!("beyond", desk.run(&["solve", "strict.toml"]));
    let gauss = ["solve", "strict.toml", "--exercise", "Gauss", "--notation", "latex"];
    insta::assert_snapshot!("latex", desk.run(&gauss));
}

#[test]
fn each_step_of_a_solution_is_diagnosed_as_expected() {
    let desk = strict(&fixture("tutor"));
    for answer in answers(&desk, &desk.run(&["solve", "strict.toml"])) {
        let steps = list(&answer["steps"]);
        assert!(
            steps.len() > 5 && steps.iter().all(|step| step["diagnosis"] == "expected"),
            "{answer}"
        );
    }
}

fn solve_random_exercises(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let desk = strict(&Random::new(seed).assignment(15));
        let notation = NOTATIONS[seed as usize % 2];
        assert_flawless(&desk, &desk.run(&["solve", "strict.toml", "--notation", notation]));
    }
}

#[test]
fn random_exercises_of_the_class_are_solved() {
    solve_random_exercises(0..4);
}

#[test]
#[ignore = "slow without --release"]
fn many_random_exercises_of_the_class_are_solved() {
    solve_random_exercises(4..104);
}

#[test]
fn solve_says_what_it_cannot_prove_and_prints_the_rest() {
    let twice = "\n[[exercise]]\nid = \"twice\"\nprove = \"reverse (reverse xs) = xs\"\n";
    let definitions = fixture("beyond").split("[[exercise]]").next().unwrap().to_owned();
    let desk = strict(&format!("{definitions}{twice}[[exercise]]\nprove = \"xs ++ [] = xs\"\n"));
    let output = desk.command(&["solve", "strict.toml"]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_has(
        &String::from_utf8_lossy(&output.stderr),
        "twice: no proof was found for the case x : xs",
    );
    assert_has(&String::from_utf8_lossy(&output.stdout), "## Exercise 2");
    assert_has(&desk.run(&["check", "strict.toml"]), "warning[no-proof-found]: Exercise twice");
    desk.write(
        "work.md",
        "## Exercise twice\nCase x : xs:\nreverse (reverse (x : xs)) = reverse (reverse xs ++ [x])",
    );
    assert_has(&desk.run(&["hint", "strict.toml", "work.md", "--next"]), "hypothesis");
    desk.write("work.md", desk.read("work.md").replace("Case", "Assume it for xs.\nCase"));
    assert_has(&desk.run(&["hint", "strict.toml", "work.md", "--next"]), "finds no way to finish");
}

#[test]
fn an_unknown_exercise_is_named_beside_the_known_ones() {
    let complaint = Desk::new().fail(&["solve", "homework.toml", "--exercise", "4"]);
    assert_has(&complaint, "homework.toml has no exercise `4`; it has 1, 2 and 3");
}

#[test]
fn an_untouched_handout_is_missing_and_a_filled_one_is_correct() {
    for (name, notation) in ASSIGNMENTS.into_iter().flat_map(|name| NOTATIONS.map(|it| (name, it)))
    {
        let desk = strict(&fixture(name));
        let sheet = desk.run(&["handout", "strict.toml", "--notation", notation]);
        let verdicts: Vec<Value> =
            answers(&desk, &sheet).iter().map(|it| it["verdict"].clone()).collect();
        assert!(verdicts.iter().all(|verdict| text(verdict) == "missing"), "{name}: {verdicts:?}");

        let solutions = desk.run(&["solve", "strict.toml", "--notation", notation]);
        let bodies =
            solutions.split("## Exercise").skip(1).map(|one| one.split_once('\n').unwrap().1);
        let filled = sheet
            .split_inclusive("-->\n")
            .zip(bodies)
            .map(|(question, body)| format!("{question}{body}"));
        assert_flawless(&desk, &filled.collect::<String>());
    }
}

#[test]
fn the_handout_shows_the_definitions_but_no_key() {
    let desk = strict(&fixture("homework").replace("define = \"*\"", "prove = \"len(φ) ≥ 1\""));
    let sheet = desk.run(&["handout", "strict.toml"]);
    assert_has(&sheet, "(φ ∧ ψ)* = ¬(¬φ* ∨ ¬ψ*)");
    assert!(!sheet.contains("len(p)") && !sheet.contains("len(¬φ)"), "{sheet}");
    insta::assert_snapshot!("handout", desk.run(&["handout", "homework.toml"]));
}
