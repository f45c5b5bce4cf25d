//! Whatever a student writes or is called stays text, in every format.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::desk::{Desk, PERFECT, assert_has, tree, unzip, without_negation, zip};

const NAMES: [&str; 6] = [
    "=1+1",
    "x;@SUM(1)",
    "<img src=x onerror=alert(1)>",
    "::error::loud",
    "a ##[error]b\n::warning::\u{1b}[31m",
    "[link](there) | **bold**",
];
const MARKUP: &str = "</code><script>document.title='ran'</script> ``` <img src=x> \u{1b}[31m";

/// A class with awkward names and answers, graded into `out`. It gives what was printed.
pub fn awkward_class(desk: &Desk, options: &[&str]) -> String {
    let answer = PERFECT.replace("- 1 && \\text{IH}", &format!("- 7 && \\text{{IH}} {MARKUP}"));
    let files = NAMES.map(|name| format!("{name}.md"));
    let scans = NAMES.map(|name| format!("{name} too.pdf"));
    let mut entries: Vec<_> = files.iter().chain(&scans).map(|name| (&**name, &*answer)).collect();
    entries.extend([("../../above.md", PERFECT), ("/root.md", PERFECT), ("..\\back.md", PERFECT)]);
    desk.write("class.zip", zip(&entries));
    desk.write("roster.csv", "ID,Name\nabove,../../=x\nroot,-2+3\n");
    desk.grade(&[&["class.zip", "--roster", "roster.csv"], options].concat())
}

#[test]
fn nothing_printed_is_a_command_to_a_terminal_or_a_ci_runner() {
    for format in ["text", "json"] {
        let printed = awkward_class(&Desk::new(), &["--format", format]);
        assert_has(&printed, "loud");
        assert!(!printed.contains("##[") && !printed.contains('\u{1b}'), "{printed}");
        assert!(!printed.lines().any(|line| line.trim_start().starts_with("::")), "{printed}");
    }
}

#[test]
fn no_cell_is_a_formula() {
    let desk = Desk::new();
    awkward_class(&desk, &["--export", "canvas,brightspace"]);
    assert_has(&desk.read("out/grades.csv"), "\n'=1+1,");
    for name in ["grades", "mistakes", "canvas", "brightspace"] {
        let table = desk.read(&format!("out/{name}.csv"));
        for cell in table.split([',', ';', '\n']) {
            assert!(
                !cell.trim_start_matches('"').starts_with(['=', '+', '-', '@']),
                "{name}: {cell}"
            );
        }
    }
    let workbook = unzip(&desk.path("out/grades.xlsx"));
    assert_has(&workbook["xl/sharedStrings.xml"], "<t>=1+1</t>");
    assert!(!workbook.values().any(|part| part.contains("<f>")));
}

#[test]
fn no_page_holds_a_students_markup() {
    let desk = Desk::new();
    awkward_class(&desk, &[]);
    assert_has(&desk.read("out/feedback/1-1.md"), "<script>");
    assert_has(&desk.read("out/students/1-1.html"), "&lt;script&gt;");
    for (name, bytes) in tree(&desk.path("out")) {
        let page = String::from_utf8_lossy(&bytes);
        if name.ends_with(".html") {
            assert!(!page.contains("<img") && !page.contains("<script>doc"), "{name}");
        } else if name.ends_with(".md") {
            let is_markup = |event: &Event| {
                matches!(
                    event,
                    Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Link { .. })
                )
            };
            assert_eq!(Parser::new_ext(&page, Options::all()).find(is_markup), None, "{name}");
        }
    }
}

#[test]
fn no_file_is_written_outside_the_output_folder() {
    let desk = Desk::new();
    awkward_class(&desk, &["--export", "gradescope"]);
    let outside = tree(&desk.path("")).into_keys().filter(|name| !name.starts_with("out/"));
    assert_eq!(outside.collect::<Vec<_>>(), ["class.zip", "homework.toml", "roster.csv"]);
    assert_eq!(tree(&desk.path("out/feedback")).len(), 2 * NAMES.len() + 3);
}

#[test]
fn a_moodle_upload_holds_no_formula_markup_or_path() {
    let desk = Desk::new();
    desk.write(
        "class.zip",
        zip(&[("=..1_7_assignsubmission_file/<img src=x>.md", &without_negation())]),
    );
    desk.write(
        "sheet.csv",
        "Identifier,Full name,Grade,Feedback comments\nParticipant 7,=../1,,\n",
    );
    desk.grade(&["class.zip", "--worksheet", "sheet.csv"]);
    let filled = desk.read("out/moodle-worksheet.csv");
    assert_has(&filled, "Participant 7,'=../1,9.1,");
    assert_has(&filled, "<br>&lt;img src&#61;x&gt;.md, line ");
    let names: Vec<String> = unzip(&desk.path("out/moodle-feedback.zip")).into_keys().collect();
    assert_eq!(names, ["1_7_assignsubmission_file_/feedback.html"]);
}
