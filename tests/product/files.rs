//! Files as people save them, and whose they are.

use serde_json::json;

use crate::desk::{Desk, HOMEWORK, PDF, PERFECT, assert_has, tree, utf16, without_negation, zip};

#[test]
fn every_encoding_and_kind_of_text_file_gets_the_same_marks() {
    let desk = Desk::new();
    let marked = format!("\u{feff}{PERFECT}");
    desk.write("homework.toml", utf16(&format!("\u{feff}{HOMEWORK}"), u16::to_le_bytes));
    desk.write("class/a.MD", marked.replace('\n', "\r\n"));
    desk.write("class/b.Markdown", PERFECT.replace('\n', "\r"));
    desk.write("class/c.txt", utf16(&marked, u16::to_be_bytes));
    desk.write("class/d.TXT", utf16(PERFECT, u16::to_le_bytes));
    desk.write("class/e.md", encoding_rs::WINDOWS_1252.encode(&PERFECT.replace("\\neg", "¬")).0);
    desk.write("class/f.tex", PERFECT);
    let cells = json!([
        {"cell_type": "code", "source": "len(p) = 2"},
        {"cell_type": "markdown", "source": PERFECT.split_inclusive('\n').collect::<Vec<_>>()},
    ]);
    desk.write("class/g.ipynb", json!({"cells": cells}).to_string());
    desk.write("class/h.md", [b"\xff\n\n", PERFECT.replace("\\varphi", "φ").as_bytes()].concat());
    desk.grade(&["class"]);
    assert_eq!(
        desk.scores(),
        ["a", "b", "c", "d", "e", "f", "g", "h"].map(|id| format!("{id} 10"))
    );
}

#[test]
fn a_right_proof_in_another_legacy_encoding_is_not_accused() {
    let desk = Desk::new();
    let proof = PERFECT.replace("\\varphi", "φ").replace("\\psi", "ψ").replace("\\land", "∧");
    desk.write("class/ann.md", encoding_rs::GBK.encode(&proof).0);
    desk.write("class/ben.md", encoding_rs::SHIFT_JIS.encode(&proof).0);
    assert_eq!(desk.grade(&["class"]).matches("save it as UTF-8").count(), 2);
    assert_eq!(desk.scores(), ["ann 0?", "ben 0?"]);

    desk.write("roster.csv", encoding_rs::GBK.encode("ID,Name\n1,李明\n").0);
    assert_has(&desk.fail_to_grade(&["class", "--roster", "roster.csv"]), "save it as UTF-8");
}

#[test]
fn a_subfolder_or_zip_is_one_student_and_litter_is_nobody() {
    let desk = Desk::new();
    let (definitions, proof) = PERFECT.split_at(PERFECT.find("## Exercise 3").unwrap());
    desk.write("class/ann/definitions.md", definitions);
    desk.write("class/ann/more/proof.md", proof);
    desk.write("class/ann/more/proof.pdf", PDF);
    desk.write(
        "class/ben.zip",
        zip(&[("a.md", definitions), ("b.md", proof), ("__MACOSX/._a.md", "")]),
    );
    for litter in [".DS_Store", "__MACOSX/ann/x.md", "ann/proof.md~", "~$ann.docx", "ann/.git/HEAD"]
    {
        desk.write(&format!("class/{litter}"), "len(p) = 7");
    }
    std::fs::create_dir(desk.path("class/cas")).unwrap();
    let before = tree(&desk.path("class"));

    let printed = desk.grade(&["class"]);

    assert_eq!(desk.scores(), ["ann 10", "ben 10", "cas 0"]);
    assert_has(&printed, "2 students handed in work");
    assert_has(&printed, "Handed in nothing (1)\n  cas");
    assert_has(&printed, "ann/more/proof.pdf: a PDF of a file that was read");
    assert_has(&desk.read("out/results.json"), "\"file\": \"ann/.git\"");
    assert!(tree(&desk.path("class")) == before);
}

#[test]
fn what_is_not_text_goes_to_review_with_the_reason() {
    let desk = Desk::new();
    let whole_class = [1, 2].map(|id| format!("Ann_{id}_assignsubmission_file/hw.md"));
    let files: [(&str, Vec<u8>, &str); 9] = [
        ("a.pdf", PDF.into(), "it is a PDF"),
        ("b.md", PDF.into(), "it is a PDF"),
        ("c.DOCX", zip(&[("word/document.xml", "")]), "word processor"),
        ("d.jpg", b"\xff\xd8\xff".into(), "photo"),
        ("e.md", (0..=255).collect(), "not a text file"),
        ("f.md", vec![b'x'; 5 << 20], "file size limit"),
        ("g.ipynb", b"{".into(), "not a valid notebook"),
        ("h.zip", zip(&[("hw.md", &" ".repeat(5 << 20))]), "file size limit"),
        ("i.zip", zip(&[(&whole_class[0], ""), (&whole_class[1], "")]), "whole Moodle download"),
    ];
    files.iter().for_each(|(name, bytes, _)| desk.write(&format!("class/{name}"), bytes));
    desk.write("class/z.md", PERFECT);
    desk.grade(&["class"]);
    for (name, _, reason) in files {
        let student = desk.student(&name[..1]);
        assert_eq!(student["answers"][2]["verdict"], "review", "{name}");
        assert_eq!(student["answers"][2]["classes"], json!([]), "{name}");
        assert_has(&student["answers"][2]["findings"].to_string(), reason);
    }
    assert_eq!(desk.student("z")["score"], 10.0);
}

#[cfg(unix)]
#[test]
fn a_students_link_is_not_followed() {
    let desk = Desk::new();
    desk.write("key.md", PERFECT);
    std::fs::create_dir_all(desk.path("class/ann")).unwrap();
    std::os::unix::fs::symlink(desk.path("key.md"), desk.path("class/ann/hw.md")).unwrap();
    assert_has(&desk.grade(&["class"]), "it is a link");
    assert_eq!(desk.scores(), ["ann 0?"]);
}

#[test]
fn namesakes_are_never_merged() {
    let desk = Desk::new();
    desk.write("a/mara.md", PERFECT);
    desk.write("a/mara.txt", without_negation());
    desk.write("b/mara.md", "");
    assert_has(&desk.grade(&["a", "b", "a"]), "were marked as separate students");
    assert_eq!(desk.scores(), ["a/mara.md 10", "b/mara.md 0", "mara.txt 9.1"]);
    assert_eq!(tree(&desk.path("out/feedback")).len(), 3);
}

#[test]
fn names_that_only_look_like_canvas_are_students_of_their_own() {
    let desk = Desk::new();
    desk.write("class/hw_3_4821_mara.md", PERFECT);
    desk.write("class/hw_3_4822_ben.md", without_negation());
    desk.grade(&["class"]);
    assert_eq!(desk.scores(), ["hw_3_4821_mara 10", "hw_3_4822_ben 9.1"]);
}

#[test]
fn a_zipped_folder_is_the_class_and_loose_files_join_it() {
    let desk = Desk::new();
    desk.write("class.zip", zip(&[("week 3/ann.md", PERFECT), ("week 3\\ben\\hw.md", PERFECT)]));
    desk.write("cas.md", without_negation());
    desk.grade(&["class.zip", "cas.md"]);
    assert_eq!(desk.scores(), ["ann 10", "ben 10", "cas 9.1"]);
}

#[test]
fn input_that_cannot_be_used_is_named_with_its_cause() {
    let desk = Desk::new();
    desk.write("broken.zip", "PK");
    desk.write("empty/.DS_Store", "");
    assert_has(&desk.fail_to_grade(&["nowhere"]), "cannot read nowhere: ");
    assert_has(&desk.fail_to_grade(&["broken.zip"]), "cannot read broken.zip: ");
    assert_has(&desk.fail_to_grade(&["empty"]), "there are no submissions in empty");
    desk.write("homework.toml", HOMEWORK.replace("points = 6", "pionts = 6"));
    assert_has(
        &desk.fail_to_grade(&["empty"]),
        "homework.toml:29:1: `pionts` is not known here; did",
    );
    assert!(!desk.path("out").exists());
}
