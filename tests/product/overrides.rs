//! The teacher's own scores and comments.

use crate::desk::{Desk, PDF, PERFECT, assert_has, text, unzip, without_negation};

const KIND: &str = "format = 1\n[[override]]\nstudent = 'ann'\nexercise = 3\nscore = 5.5\n\
    comment = 'We did negation in class.'\n";

fn graded_once() -> Desk {
    let desk = Desk::new();
    desk.write("class/ann.md", without_negation());
    desk.write("class/ben.pdf", PDF);
    desk.grade(&["class"]);
    desk
}

#[test]
fn an_override_survives_regrades_and_is_the_teachers_in_every_report() {
    let desk = graded_once();
    desk.write("out/overrides.toml", KIND);
    desk.grade(&["class", "--reports", "csv"]);
    let printed = desk.grade(&["class"]);

    assert_eq!(desk.read("out/overrides.toml"), KIND);
    assert_eq!(desk.scores(), ["ann 9.5", "ben 0?"]);
    assert_eq!(desk.student("ann")["answers"][2]["override"]["replaces"], 5.1);
    assert_has(&printed, "ann, exercise 3: 5.5 in place of 5.1");
    for (report, words) in [
        ("summary.md", "Overridden by the teacher"),
        ("index.html", "set by the teacher"),
        ("mistakes.csv", "teacher's score"),
        ("grades.csv", "5.5,incomplete (teacher's score),Exercise 3: We did negation in class."),
        ("feedback/ann.md", "5.5 of 6, set by the teacher\n\nYour teacher writes:\n\n> We did"),
        ("students/ann.html", "Your teacher writes:</b> We did"),
    ] {
        assert_has(&desk.read(&format!("out/{report}")), words);
    }
    assert_has(
        &unzip(&desk.path("out/grades.xlsx"))["xl/sharedStrings.xml"],
        "adjusted by the teacher",
    );
}

#[test]
fn a_score_settles_a_review_and_a_comment_does_not() {
    let desk = graded_once();
    let entry =
        |exercise, rest| format!("[[override]]\nstudent = 'ben'\nexercise = {exercise}\n{rest}\n");
    let settled = entry(1, "score = 2") + &entry(2, "score = 0");
    desk.write("mine.toml", settled.clone() + &entry(3, "comment = 'Soon.'"));
    assert_has(
        &desk.grade(&["class", "--overrides", "mine.toml"]),
        "To review (1)\n  ben, exercise 3 (ben.pdf): ",
    );
    assert_eq!(desk.scores()[1], "ben 2?");

    desk.write("mine.toml", settled + &entry(3, "score = 4"));
    assert!(!desk.grade(&["class", "--overrides", "mine.toml"]).contains("To review"));
    assert_eq!(desk.scores()[1], "ben 6");
    assert_eq!(desk.student("ben")["answers"][2]["verdict"], "settled");
    assert_has(&desk.read("out/feedback/ben.md"), "Your teacher has now marked this.");
}

#[test]
fn a_changed_answer_is_warned_of_until_the_override_is_confirmed() {
    let warning = "ann, exercise 3: the answer has changed since your override";
    let desk = graded_once();
    desk.write("out/overrides.toml", KIND);
    desk.write("class/ann.md", without_negation().replace("for every atom", "for any atom"));
    assert!(!desk.grade(&["class"]).contains(warning), "only another answer has changed");

    desk.write("class/ann.md", PERFECT);
    assert_has(&desk.grade(&["class"]), warning);
    assert_has(&desk.grade(&["class"]), warning);
    assert_eq!(desk.scores()[0], "ann 9.5");

    let fingerprint = &desk.student("ann")["answers"][2]["fingerprint"];
    desk.write("out/overrides.toml", format!("{KIND}answer = '{}'", text(fingerprint)));
    assert!(!desk.grade(&["class"]).contains(warning));
}

#[test]
fn a_replaced_pdf_is_a_changed_answer() {
    let desk = graded_once();
    desk.write("out/overrides.toml", KIND.replace("ann", "ben"));
    desk.write("class/ben.pdf", format!("{PDF}more"));
    assert_has(&desk.grade(&["class"]), "ben, exercise 3: the answer has changed");
}

#[test]
fn a_faulty_override_is_named_with_its_place() {
    let desk = graded_once();
    for (file, complaint) in [
        (KIND.replace("5.5", "7"), "5:9: the score must be from 0 to 6"),
        (KIND.replace("5.5", "'5,5'"), "5:9: write a number here, without quotes"),
        (KIND.replace("'ann'", "“ann”"), "3:11: there is a curly quote here"),
        (KIND.replace("= 3", "= 4"), "4:12: there is no exercise `4`; the choices are 1, 2, 3"),
        (KIND.replace("score", "scroe"), "5:1: `scroe` is not known here; did you mean `score`?"),
        (KIND.replace("= 1", "= 2"), "1:10: format 2 needs a later release"),
        (KIND.to_owned() + &KIND[11..], "8:11: `ann` has an override for exercise 3 already"),
    ] {
        desk.write("out/overrides.toml", file);
        assert_has(&desk.fail_to_grade(&["class"]), &format!("overrides.toml:{complaint}"));
    }
    desk.write("out/overrides.toml", KIND.replace("ann", "anne"));
    assert_has(&desk.grade(&["class"]), "3:11: no student is called `anne`; did you mean `ann`?");
}

#[test]
fn a_name_is_found_however_its_accents_are_stored() {
    let desk = Desk::new();
    desk.write("class/Zoe\u{308}.md", PERFECT);
    desk.write("out/overrides.toml", KIND.replace("ann", "Zoë"));
    desk.grade(&["class"]);
    assert_eq!(desk.scores(), ["Zoe\u{308} 9.5"]);
}
