//! Letters that look the same read the same.

use std::borrow::Cow;

use compact_str::CompactString;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

fn look_alike(letter: char) -> char {
    const PAIRS: [(&str, &str); 3] = [
        ("аеорсухіјѕАВСЕНКМОРТХ", "aeopcyxijsABCEHKMOPTX"),
        ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEZHIKMNOPTYXo"),
        ("ɸф", "φφ"),
    ];
    let mut pairs = PAIRS.iter().flat_map(|(from, to)| from.chars().zip(to.chars()));
    pairs.find(|(from, _)| *from == letter).map_or(letter, |(_, to)| to)
}

fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200d}')
}

/// Undoes mathematical italics, variant Greek and look-alikes, and drops invisible characters.
#[inline]
pub fn fold_letters(text: &str) -> Cow<'_, str> {
    let is_usual =
        text.bytes().all(|byte| byte.is_ascii()) || matches!(text, "φ" | "ψ" | "α" | "β" | "χ");
    if is_usual { Cow::Borrowed(text) } else { Cow::Owned(folded(text)) }
}

fn folded(text: &str) -> String {
    text.nfkc().filter(|letter| !is_invisible(*letter)).map(look_alike).collect()
}

/// Folded, in lower case and without accents, for looking a word up.
pub fn plain_lowercase(text: &str) -> CompactString {
    if text.bytes().all(|byte| byte.is_ascii() && byte != b'\\') {
        let mut word = CompactString::new(text);
        word.make_ascii_lowercase();
        word
    } else if text.contains('\\') {
        let text = text.replace("\\c", "");
        text.chars().filter(char::is_ascii_alphabetic).map(|one| one.to_ascii_lowercase()).collect()
    } else {
        let bare: String =
            fold_letters(text).nfd().filter(|mark| !is_combining_mark(*mark)).collect();
        bare.to_lowercase().replace('ß', "ss").into()
    }
}
