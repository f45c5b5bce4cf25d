//! Class lists as spreadsheets save them. All the students are invented.

use crate::desk::{Desk, PERFECT, assert_has, utf16, zip};

#[test]
fn every_way_of_saving_a_list_gives_the_same_class() {
    let semicolons = "Logic, 2026;;\r\n\r\nSURNAME;First name;Student number\r\n\
        Quill;Mara;00731\r\n;;\r\nBrück;Zoë;00732\r\nLind;Cas;00733\r\n";
    let lists: [Vec<u8>; 5] = [
        "id,name\n00731,Mara Quill\n00732,Zoë Brück\n00733,Cas Lind".into(),
        "\u{feff}sep=|\nName|ID\nMara Quill|=\"00731\"\n Zoë Brück |00732\nCas Lind|'00733\n"
            .into(),
        semicolons.into(),
        encoding_rs::WINDOWS_1252.encode(semicolons).0.into(),
        utf16(&format!("\u{feff}{}", semicolons.replace(';', "\t")), u16::to_le_bytes),
    ];
    for list in lists {
        let desk = Desk::new();
        desk.write("class/roster.csv", list);
        for student in ["731", "bruck_zoe", "stranger"] {
            desk.write(&format!("class/{student}.md"), PERFECT);
        }
        let printed = desk.grade(&["class", "--roster", "class/roster.csv"]);

        assert_has(&printed, "3 students handed in work");
        assert_has(&printed, "Not on the roster (1)\n  stranger");
        assert_has(&printed, "Handed in nothing (1)\n  Cas Lind (00733)");
        let grades = desk.read("out/grades.csv");
        assert_has(&grades, "\n00733,Cas Lind,00733,,10,nothing handed in,");
        assert_has(&grades, "\n731,Mara Quill,00731,10,10,final,");
        assert_has(&grades, "\nbruck_zoe,Zoë Brück,00732,10,10,final,");
    }
}

#[test]
fn a_name_that_two_students_share_matches_neither() {
    let desk = Desk::new();
    desk.write("roster.csv", "ID,Name\n1,Sam Lee\n2,Sam Lee\n");
    desk.write("class/Sam Lee.md", PERFECT);
    let printed = desk.grade(&["class", "--roster", "roster.csv"]);
    assert_has(&printed, "Not on the roster (1)");
    assert_has(&printed, "Handed in nothing (2)");
}

#[test]
fn an_id_inside_a_longer_name_matches_where_it_can_mean_nobody_else() {
    let list = "ID,Name,Username\ns1234567,Mara Quill,m.quill\n00731,Bo Park,lee\n3,Ann Lee,alee\n";
    let rows: [(&[&str], &[&str]); 10] = [
        (&["hw3_S1234567_final"], &["Mara Quill"]),
        (&["hw3 (m.quill)", "00731-hw"], &["Mara Quill", "Bo Park"]),
        (&["s1234567_m.quill/proof"], &["Mara Quill"]),
        (&["hw3_s12345678", "hw3s1234567"], &["", ""]),
        (&["s1234567_and_00731"], &[""]),
        (&["s1234567_and_00731", "00731"], &["", "Bo Park"]),
        (&["s1234567_v1", "s1234567_v2"], &["", ""]),
        (&["Mara Quill", "s1234567_v2"], &["Mara Quill", ""]),
        (&["hw_3_final"], &[""]),
        (&["hw3_ann_lee"], &[""]),
    ];
    for (files, names) in rows {
        let desk = Desk::new();
        desk.write("roster.csv", list);
        files.iter().for_each(|file| desk.write(&format!("class/{file}.md"), ""));
        desk.grade(&["class", "--roster", "roster.csv", "--reports", "json"]);
        for (file, name) in files.iter().zip(names) {
            let student = desk.student(file.split('/').next().unwrap());
            assert_eq!(student["name"].as_str().unwrap_or_default(), *name, "{files:?}");
        }
    }
}

#[test]
fn an_lms_number_is_not_taken_for_someone_elses_student_number() {
    let desk = Desk::new();
    desk.write("roster.csv", "ID,Name\n4821,Ben Okoro\n77,Mara Quill\n");
    desk.write("canvas.zip", zip(&[("quillmara_4821_90317_hw.md", PERFECT)]));
    desk.grade(&["canvas.zip", "--roster", "roster.csv"]);
    assert_eq!(desk.scores(), ["4821 (roster) 0", "4821 10"]);
    assert_eq!(desk.student("4821")["number"], "77");
}

#[test]
fn a_list_that_cannot_be_trusted_is_refused_with_its_line() {
    let desk = Desk::new();
    desk.write("class/ann.md", PERFECT);
    for (list, complaint) in [
        ("1,Ann\n2,Ben\n", "roster.csv: no row has a heading such as `ID`"),
        ("ID,Name\n", "roster.csv: there are no students"),
        ("ID,Name\n1,Ann\n1,Ben\n", "roster.csv:3: `1` is on line 2 too"),
        ("Name,ID\nQuill, Mara,1\n", "roster.csv:2: this row has more cells than the header"),
        ("ID,Name\n1.23E+11,Ann\n", "roster.csv:2: a spreadsheet has shortened this id"),
        ("ID,Name\n1,Zo\u{fffd}\n", "line 2 has a damaged character"),
        ("PK\x03\x04", "not plain text"),
    ] {
        desk.write("roster.csv", list);
        assert_has(&desk.fail_to_grade(&["class", "--roster", "roster.csv"]), complaint);
    }
}
