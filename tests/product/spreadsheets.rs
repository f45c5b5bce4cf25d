//! The CSV reports and the workbook.

use crate::desk::{Desk, assert_has, unzip, without_negation};

#[test]
fn the_separator_and_decimal_mark_can_be_chosen() {
    let desk = Desk::new();
    desk.write("class/ann.md", without_negation());
    for (options, row) in [
        (&[][..], "\nann,,,9.1,10,"),
        (&["--decimal", "comma"], "\nann;;;9,1;10;"),
        (&["--decimal", ",", "--separator", ","], "\nann,,,\"9,1\",10,"),
        (&["--separator", "tab"], "\nann\t\t\t9.1\t10\t"),
    ] {
        desk.grade(&[&["class"], options].concat());
        assert!(desk.read("out/grades.csv").starts_with("\u{feff}student"));
        assert_has(&desk.read("out/grades.csv"), row);
    }
}

#[test]
fn the_workbook_has_ids_as_text_and_scores_as_numbers() {
    let desk = Desk::new();
    desk.write("class/00731.md", without_negation());
    desk.grade(&["class"]);
    let workbook = unzip(&desk.path("out/grades.xlsx"));
    assert_has(&workbook["xl/sharedStrings.xml"], "<t>00731</t>");
    assert_has(&workbook["xl/worksheets/sheet1.xml"], "<c r=\"D2\"><v>9.1</v></c>");
}
