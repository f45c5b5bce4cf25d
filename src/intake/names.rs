//! What each LMS says about a student in the name of a file.

use crate::marking::Lms;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Named {
    /// The LMS's id. For Blackboard the assignment's title still stands before it.
    pub id: String,
    pub name: Option<String>,
    pub late: bool,
    /// Later is greater: a time, or Canvas's number for the file.
    pub order: u64,
    /// What the student called the file. It is empty for a Blackboard receipt.
    pub file: String,
}

/// Folders above the part that the LMS named are ignored, since unpacking adds them.
pub fn read(lms: Lms, path: &str) -> Option<Named> {
    let parse = match lms {
        Lms::Canvas => return canvas(path.rsplit('/').next()?),
        Lms::Moodle => moodle,
        Lms::Brightspace => brightspace,
        Lms::Blackboard => blackboard,
    };
    let starts = path.match_indices('/').map(|(slash, _)| slash + 1);
    std::iter::once(0).chain(starts).find_map(|start| parse(&path[start..]))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `quillmara_LATE_4821_90317_hw3.md`, `quillmara_4821_text.html`, `LATE_anon_x7Qp2_90317_hw3.md`
fn canvas(name: &str) -> Option<Named> {
    let is_id = |field: &str| is_number(field) && !field.starts_with('0');
    let is_late = |field: &&str| field.eq_ignore_ascii_case("late");
    let fields: Vec<&str> = name.split('_').collect();
    let (at, student) = match fields[..] {
        ["anon", ..] => (1, None),
        [late, "anon", ..] if is_late(&late) => (2, None),
        _ => {
            let at = fields.iter().position(|field| is_id(field)).filter(|at| *at > 0)?;
            let student = fields[..at - usize::from(at > 1 && is_late(&fields[at - 1]))].join("_");
            let is_plain = |c: char| c == '_' || c.is_alphanumeric() && !c.is_uppercase();
            (at, Some(student.chars().all(is_plain).then_some(student)?))
        }
    };
    let (order, file) = match fields.get(at + 1..)? {
        [entry @ ("text.html" | "link.html")] => (0, (*entry).to_owned()),
        [number, rest @ ..] if is_id(number) && !rest.is_empty() => {
            (number.parse().ok()?, rest.join("_"))
        }
        _ => return None,
    };
    let late = at > 1 && (is_late(&fields[at - 1]) || student.is_none());
    Some(Named { id: fields[at].to_owned(), name: student, late, order, file })
}

/// `Mara Quill_7312_assignsubmission_file/hw3.md`, with `_` or `_/` for the `/` in older releases.
fn moodle(path: &str) -> Option<Named> {
    let (student, rest) = path.split_once("_assignsubmission_")?;
    let (name, id) = student.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    let (_plugin, file) = rest.split_once(['_', '/']).filter(|_| !name.contains('/'))?;
    let file = file.trim_start_matches('/').to_owned();
    Some(Named { id: id.to_owned(), name: Some(name.to_owned()), file, ..Named::default() })
}

/// `20417-88102 - Mara Quill - Mar 4, 2026 915 PM - hw3.md`, or with `/` before the file.
fn brightspace(path: &str) -> Option<Named> {
    let (numbers, rest) = path.split_once(" - ")?;
    let (id, _) = numbers.split_once('-').filter(|(a, b)| is_number(a) && is_number(b))?;
    rest.match_indices(" - ").find_map(|(at, dash)| {
        let after = &rest[at + dash.len()..];
        let end = after.find(" - ").into_iter().chain(after.find('/')).min()?;
        let order = brightspace_time(&after[..end])?;
        // Some sites put a student number beside the name.
        let name = rest[..at].split(" - ").find(|field| !field.contains(char::is_numeric));
        let file = after[end..].trim_start_matches([' ', '-', '/']).to_owned();
        Some(Named { id: id.to_owned(), name: name.map(str::to_owned), late: false, order, file })
    })
}

/// `Mar 4, 2026 915 PM` or `4 March 2026 2115` as 202603042115.
fn brightspace_time(text: &str) -> Option<u64> {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let text = text.to_lowercase().replace([':', '_', ',', '.'], "");
    let words: Vec<&str> = text.split_whitespace().collect();
    let month = (1..).zip(MONTHS).find(|(_, name)| words.iter().any(|w| w.starts_with(name)))?.0;
    let numbers: Vec<u16> = words.iter().filter_map(|word| word.parse().ok()).collect();
    let [day, year, clock] = <[u16; 3]>::try_from(numbers).ok()?.map(u64::from);
    let clock = match *words.last()? {
        "am" => clock % 1200,
        "pm" => clock % 1200 + 1200,
        _ => clock,
    };
    Some(((year * 100 + month) * 100 + day) * 10_000 + clock)
}

/// `Homework 3_mquill_attempt_2026-03-04-21-15-09_hw3.md`, and `…-09.txt` for its receipt.
fn blackboard(path: &str) -> Option<Named> {
    const SHAPE: &[u8] = b"0000-00-00-00-00-00";
    let fits = |(byte, shape): (u8, &u8)| byte == *shape || *shape == b'0' && byte.is_ascii_digit();
    path.split('/').next()?.match_indices('_').find_map(|(at, _)| {
        let (time, rest) = path[at + 1..].split_at_checked(SHAPE.len())?;
        let order =
            time.bytes().zip(SHAPE).all(fits).then(|| time.replace('-', ""))?.parse().ok()?;
        let (id, _attempt) = path[..at].rsplit_once('_').filter(|(id, _)| id.contains('_'))?;
        let file = if rest == ".txt" { "" } else { rest.strip_prefix('_')? };
        Some(Named { id: id.to_owned(), order, file: file.to_owned(), ..Named::default() })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(lms: Lms, path: &str) -> Option<String> {
        read(lms, path).map(|Named { id, name, late, order, file }| {
            format!("{id}|{}|{late}|{order}|{file}", name.unwrap_or_default())
        })
    }

    #[test]
    fn each_lms_names_the_student_and_the_file() {
        use Lms::*;
        let mara = "7312|Mara Quill|false|0|hw3.md";
        for (lms, path, expected) in [
            (Canvas, "quill_mara_4821_903_hw_3_1.md", "4821|quill_mara|false|903|hw_3_1.md"),
            (Canvas, "all/quillmara_late_4821_903_a.md", "4821|quillmara|true|903|a.md"),
            (Canvas, "李明_77_text.html", "77|李明|false|0|text.html"),
            (Canvas, "LATE_anon_x7Qp2_90317_hw3.md", "x7Qp2||true|90317|hw3.md"),
            (Moodle, "Mara Quill_7312_assignsubmission_file/hw3.md", mara),
            (Moodle, "all/Mara Quill_7312_assignsubmission_file_/hw3.md", mara),
            (Moodle, "Mara Quill_7312_assignsubmission_file_hw3.md", mara),
            (
                Brightspace,
                "204-881 - Mara Quill - Mar 4, 2026 1215 AM - hw - final.md",
                "204|Mara Quill|false|202603040015|hw - final.md",
            ),
            (
                Brightspace,
                "204-881 - 00731 - Mara Quill - 4 March, 2026 915 PM/hw.md",
                "204|Mara Quill|false|202603042115|hw.md",
            ),
            (
                Blackboard,
                "HW_3_m_quill_poging_2026-03-04-21-15-09_a_b.md",
                "HW_3_m_quill||false|20260304211509|a_b.md",
            ),
        ] {
            assert_eq!(summary(lms, path).as_deref(), Some(expected), "{path}");
        }
    }

    #[test]
    fn ordinary_names_belong_to_no_lms() {
        for path in
            ["mara.md", "hw_2026_03_mara.md", "Mara_1_2_hw.md", "1-2 - Mara - hw.md", "anon"]
        {
            for lms in [Lms::Canvas, Lms::Moodle, Lms::Brightspace, Lms::Blackboard] {
                assert_eq!(summary(lms, path), None, "{path}");
            }
        }
    }
}
