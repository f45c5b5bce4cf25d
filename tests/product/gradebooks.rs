//! An invented download from each LMS, through to its upload.

use crate::desk::{Desk, PDF, PERFECT, assert_has, list, unzip, without_negation, zip};

/// The perfect answer as an LMS's editor stores it.
fn typed_online() -> String {
    let escaped = PERFECT.replace('&', "&amp;");
    escaped.lines().map(|line| format!("<p>{line}<br></p>")).collect()
}

#[test]
fn canvas() {
    let desk = Desk::new();
    let (partial, typed) = (without_negation(), typed_online());
    let download = [
        ("quillmara_4821_90317_hw3.md", &*partial),
        ("quillmara_4821_90555_hw3-1.md", PERFECT),
        ("quillmara_LATE_4822_90400_hw3.md", &partial),
        ("okoroben_4830_text.html", &typed),
        ("lindcas_4840_90410_scan.pdf", PDF),
        ("novakida_4850_link.html", "<a href=elsewhere>here</a>"),
    ];
    desk.write("submissions.zip", zip(&download));
    desk.write(
        "gradebook.csv",
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n    Points Possible,,,,,5\n\
         \"Quill, Mara\",4821,00731,mq,A,\n\"Quill, Mara\",4822,00732,mq2,A,\n\
         \"Okoro, Ben\",4830,00733,bo,A,\n\"Lind, Cas\",4840,00734,cl,A,\n\
         \"Ash, Dee\",4860,00735,da,A,\n",
    );
    let options =
        ["--roster", "gradebook.csv", "--export", "canvas", "--gradebook-column", "HW 3 (55)"];

    let printed = desk.grade(&[&["submissions.zip"], &options[..]].concat());

    let upload = "Student,ID,SIS User ID,SIS Login ID,Section,HW 3 (55)\nPoints Possible,,,,,10\n\
        \"Okoro, Ben\",4830,00733,bo,,10\n\"Quill, Mara\",4821,00731,mq,,10\n\
        \"Quill, Mara\",4822,00732,mq2,,9.1\n";
    assert_eq!(desk.read("out/canvas.csv"), upload);
    assert_has(&printed, "Lind, Cas (4840) is not in the Canvas export: the score is provisional");
    assert_has(&printed, "Late (1)\n  Quill, Mara (4822)");
    assert_has(&printed, "Handed in nothing (1)\n  Ash, Dee (4860)");
    assert_has(&printed, "quillmara_4821_90317_hw3.md: an earlier attempt");
    assert_has(&printed, "it is a link to a web page");

    download.iter().for_each(|(name, text)| desk.write(&format!("unpacked/{name}"), text));
    desk.grade(&[&["unpacked"], &options[..]].concat());
    assert_eq!(desk.read("out/canvas.csv"), upload);

    desk.grade(&["unpacked", "--export", "canvas", "--include-provisional"]);
    assert_has(&desk.read("out/canvas.csv"), "\nlindcas,4840,,,,0\n");
}

#[test]
fn moodle() {
    let desk = Desk::new();
    let download = zip(&[
        ("Mara Quill_7312_assignsubmission_file/hw3.md", &without_negation()),
        ("Ben Okoro_7313_assignsubmission_onlinetext/onlinetext.html", &typed_online()),
        ("Cas Lind_7314_assignsubmission_file_/scan.pdf", PDF),
        ("Team Heron_7315_assignsubmission_file/hw3.md", PERFECT),
    ]);
    desk.write("download.zip", download);
    let header =
        "Identifier,Full name,Group,Grade,Maximum grade,Last modified (grade),Feedback comments";
    desk.write(
        "sheet.csv",
        format!(
            "\u{feff}{header}\nParticipant 7312,Mara Quill,,,100.00,-,\n\
             Participant 7313,Ben Okoro,,,100.00,-,\n\
             Participant 7314,Cas Lind,,,100.00,-,- earlier\nParticipant 7315,Dee Ash,,,100.00,-,\n\
             Participant 7316,Eli Roth,Team Heron,,100.00,-,\n\
             Participant 7317,Fay Wu,Team Heron,,100.00,-,\n"
        ),
    );

    let printed = desk.grade(&["download.zip", "--worksheet", "sheet.csv"]);

    let filled = desk.read("out/moodle-worksheet.csv");
    assert!(filled.starts_with(&format!("\u{feff}{header}\n")));
    let rows: Vec<_> =
        csv::Reader::from_reader(filled.as_bytes()).into_records().flatten().collect();
    assert_eq!(Vec::from_iter(rows.iter().map(|row| &row[3])), ["91", "100", "", "", "100", "100"]);
    assert_has(&rows[0][6], "<p><b>Exercise 3: 5.1 of 6, incomplete</b><br>hw3.md, line ");
    assert_has(&filled, "\nParticipant 7314,Cas Lind,,,100.00,-,- earlier\n");
    assert_has(&printed, "scaled to the worksheet's maximum grade of 100");
    let feedback = unzip(&desk.path("out/moodle-feedback.zip"));
    assert_eq!(feedback.len(), 4);
    let page = &feedback["Mara-Quill_7312_assignsubmission_file_/feedback.html"];
    assert_eq!(*page, desk.read("out/students/Mara-Quill-7312.html"));
    assert_has(&desk.fail_to_grade(&["download.zip", "--export", "moodle"]), "needs --worksheet");
}

#[test]
fn a_moodle_worksheet_keeps_its_separator_and_decimal_mark() {
    let desk = Desk::new();
    desk.write("class/Mara Quill_7312_assignsubmission_file_hw3.md", without_negation());
    desk.write(
        "sheet.csv",
        "ID;Vollständiger Name;Bewertung;Bestwertung\nTeilnehmer/in7312;Mara Quill;;10,00\n",
    );
    desk.grade(&["class", "--worksheet", "sheet.csv"]);
    assert_has(
        &desk.read("out/moodle-worksheet.csv"),
        "\nTeilnehmer/in7312;Mara Quill;9,1;10,00\n",
    );
}

#[test]
fn brightspace() {
    let desk = Desk::new();
    let download = zip(&[
        ("20417-88102 - Mara Quill - Mar 4, 2026 915 PM - hw3 - final.md", PERFECT),
        ("20417-88102 - Mara Quill - Mar 4, 2026 1100 AM - hw3.md", "len(p) = 2"),
        ("20418-88102 - Ben Okoro - Feb 28, 2026 1200 PM/hw3.md", &without_negation()),
        ("index.html", "<html></html>"),
    ]);
    desk.write("download.zip", download);
    desk.write(
        "grades.csv",
        "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n\
         #0048213,#mquill,Quill,Mara,#\n#0048214,#bokoro,Okoro,Ben,#\n#0048215,#clind,Lind,Cas,#\n",
    );
    let options = ["download.zip", "--export", "brightspace", "--gradebook-column", "Homework 3"];
    assert_has(&desk.fail_to_grade(&options), "give the grades export as --roster");

    let printed = desk.grade(&[&options[..], &["--roster", "grades.csv"]].concat());

    assert_eq!(
        desk.read("out/brightspace.csv"),
        "OrgDefinedId,Username,Homework 3 Points Grade,End-of-Line Indicator\n\
         #0048214,#bokoro,9.1,#\n#0048213,#mquill,10,#\n"
    );
    assert_has(&printed, "1100 AM - hw3.md: an earlier attempt");
    assert_has(&printed, "index.html: the download's own index");
}

#[test]
fn blackboard() {
    let desk = Desk::new();
    let receipt = |who: &str, typed: &str| {
        format!("Name: {who}\nAssignment: HW_3\n\nSubmission Field:\n{typed}\n\nComments:\nNone.\n")
    };
    let untyped = "There is no student submission text data for this assignment.";
    let download = zip(&[
        ("HW_3_m_quill_attempt_2026-03-03-08-00-00_old.md", "len(p) = 2"),
        ("HW_3_m_quill_attempt_2026-03-04-21-15-09_hw3.md", &without_negation()),
        ("HW_3_m_quill_attempt_2026-03-04-21-15-09.txt", &receipt("Mara Quill (m_quill)", untyped)),
        (
            "HW_3_bokoro_attempt_2026-03-04-10-00-00.txt",
            &receipt("Ben Okoro (bokoro)", &typed_online()),
        ),
        ("HW_3_c_lind_attempt_2026-03-04-10-00-00_hw3.md", PERFECT),
    ]);
    desk.write("gradebook_LOGIC_HW_3.zip", download);

    let printed = desk.grade(&["gradebook_LOGIC_HW_3.zip"]);

    assert_eq!(desk.scores(), ["bokoro 10", "c_lind 10", "m_quill 9.1"]);
    assert_has(&desk.read("out/grades.csv"), "\nm_quill,Mara Quill,,9.1,10,final,");
    assert_has(&printed, "old.md: an earlier attempt");
}

#[test]
fn gradescope() {
    let desk = Desk::new();
    desk.write("class/student/hw3.md", without_negation());
    desk.write("class/scanned/hw3.pdf", PDF);
    let scores = |student: &str| -> Vec<Option<f64>> {
        let results = desk.json(&format!("out/gradescope/{student}/results.json"));
        assert_eq!(results["output_format"], "text");
        list(&results["tests"]).iter().map(|test| test["score"].as_f64()).collect()
    };
    desk.grade(&["class", "--export", "gradescope"]);
    assert_eq!(scores("student"), [Some(2.0), Some(2.0), Some(5.1)]);
    assert_eq!(scores("scanned"), [None; 3]);

    desk.grade(&["class", "--export", "gradescope", "--include-provisional"]);
    assert_eq!(scores("scanned"), [Some(0.0); 3]);
}
