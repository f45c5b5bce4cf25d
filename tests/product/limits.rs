//! Answers far beyond any homework go to the teacher with the limit's name, and harm nobody else.

use crate::desk::{Desk, PERFECT, assert_has};

#[test]
fn past_a_limit_an_answer_goes_to_review_and_the_others_keep_their_marks() {
    let times = |piece: &str, count| piece.repeat(count);
    let doubling = (1..60).map(|at| format!("Let a{} = a{at} + a{at}.\n\n", at + 1));
    let long = times("len(φ) + ", 110) + "1";
    let rows = [
        (
            "expression length limit",
            format!("len({}φ{}) = 1", times("(", 3_000), times(")", 3_000)),
        ),
        ("expression length limit", format!("len(φ) = {}1", times("1 + ", 3_000))),
        ("expression length limit", format!("len(φ{}) = 1", times("*", 3_000))),
        ("number size limit", format!("len(φ) = {}", times("9", 40))),
        ("number size limit", format!("len(φ) = {}9", times("9 · ", 40))),
        ("expansion limit", format!("0 < len(φ){}", times(" · len(φ)", 40))),
        ("nesting limit", format!("$len(φ) = {}1{}$", times(r"\boxed{", 40), times("}", 40))),
        ("nesting limit", format!("$len(φ) = {}1{}$", times(r"\boxed{", 400), times("}", 400))),
        ("nesting limit", r"$\newcommand{\again}{\again} len(φ) = \again$".to_owned()),
        ("shorthand limit", format!("Let a1 = len(φ). {}", String::from_iter(doubling))),
        ("shorthand limit", format!("Let a = {long}.\n\n{}", times("1 = a\n\n", 1_900))),
        ("shorthand limit", format!("Let S(φ) = {long}.\n\n{}", times("S(φ) = S(ψ)\n\n", 1_900))),
        (
            "shorthand limit",
            format!("| case | {long} | {long} |\n|-|-|-|\n{}", times("| ¬φ | 1 | 1 |\n", 750)),
        ),
        (
            "shorthand limit",
            format!("If {}\n\n{}", times("len(φ) ≤ len(ψ), ", 200), times("len(φ) = 1\n\n", 900)),
        ),
        ("paragraph length limit", times("[", 20_000)),
        ("paragraph length limit", times("len(φ) = 1, ", 5_000)),
        ("file length limit", times(&(times("a ", 100) + "\n\n"), 2_001)),
        ("file length limit", times("a\n\n", 10_001)),
        ("answer length limit", times("1 = 1\n\n", 2_001)),
    ];
    let desk = Desk::new();
    for (at, (_, text)) in rows.iter().enumerate() {
        desk.write(&format!("class/{at}.md"), format!("## Exercise 3\n\nCase φ ∧ ψ:\n\n{text}\n"));
    }
    desk.write("class/ann.md", PERFECT);
    desk.write("class/quoted.md", times(">", 50_000) + " a remark\n\n" + PERFECT);
    desk.grade(&["class", "--reports", "json,feedback"]);
    for (at, (limit, _)) in rows.iter().enumerate() {
        let answer = &desk.student(&at.to_string())["answers"][2];
        assert_has(&answer["findings"].to_string(), limit);
        assert_eq!(answer["verdict"], "review", "{limit}");
    }
    assert_eq!(desk.student("ann")["score"], 10.0);
    assert_eq!(desk.student("quoted")["score"], 10.0);
}

#[test]
fn a_file_may_end_in_any_kind_of_space() {
    let (desk, spaces) = (Desk::new(), ['\u{a0}', '\u{2003}', '\u{202f}', '\u{3000}']);
    for (at, space) in spaces.iter().enumerate() {
        desk.write(&format!("class/{at}.md"), format!("{}{space}", PERFECT.trim_end()));
    }
    desk.grade(&["class"]);
    for (at, space) in spaces.iter().enumerate() {
        assert_eq!(desk.student(&at.to_string())["score"], 10.0, "{space:?}");
    }
}

#[test]
fn work_is_read_after_any_amount_of_markup_without_content() {
    let (desk, pieces) = (Desk::new(), ["` ", "<b> ", "<!----> ", r"\[", r"\( ", r"\def\a{}"]);
    for (at, piece) in pieces.iter().enumerate() {
        let markup = format!("{}\n\n", piece.repeat(2_000)).repeat(25);
        desk.write(&format!("class/{at}.md"), format!("{markup}{PERFECT}\n\n\\] \\)"));
    }
    desk.grade(&["class", "--reports", "json"]);
    for (at, piece) in pieces.iter().enumerate() {
        assert_eq!(desk.student(&at.to_string())["score"], 10.0, "{piece}");
    }
}

#[test]
fn many_costly_steps_run_into_the_limit_of_the_whole_answer() {
    let letters: Vec<String> = (1..=14).map(|index| format!("α_{{{index}}}")).collect();
    let wide = vec![letters.join(" ∧ "); 5].join(" ∧ ");
    let steps = format!("{wide} ≡ ¬({wide})\n\n").repeat(40);
    let desk = Desk::new();
    desk.write("class/ann.md", format!("## Exercise 3\n\nCase φ ∧ ψ:\n\n{steps}"));
    desk.grade(&["class", "--reports", "json"]);
    let answer = &desk.student("ann")["answers"][2];
    assert_has(&answer["findings"].to_string(), "answer step limit");
    assert_eq!(answer["verdict"], "review");
}
