//! What each student's own files are called.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

/// A name without extension for each label: valid on every system, and unique even if case is
/// ignored.
pub fn file_stems(labels: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken = BTreeSet::new();
    let unique = |label: String| {
        let stem = file_stem(&label);
        let numbered = (2..).map(|number| format!("{stem}-{number}"));
        let mut candidates = std::iter::once(stem.clone()).chain(numbered);
        candidates.find(|candidate| taken.insert(candidate.to_lowercase())).unwrap_or_default()
    };
    labels.map(unique).collect()
}

pub fn file_stem(label: &str) -> String {
    const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
    let label: String = label.nfc().collect();
    let words = label.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    stem.truncate(stem.floor_char_boundary(100));
    let letters = stem.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_lowercase();
    if stem.is_empty() || DEVICES.contains(&&*letters) {
        stem.insert_str(0, "student-");
    }
    stem
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_safe_and_distinct() {
        let labels = ["../../a", "A", "a-2", "..", "NUL", "Zoë (7)"].map(String::from);
        assert_eq!(
            file_stems(labels.into_iter()),
            ["a", "A-2", "a-2-2", "student-", "student-NUL", "Zoë-7"]
        );
    }
}
