//! Letters that look the same read the same.

use std::borrow::Cow;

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
#[inline(always)]
pub fn plain_lowercase(text: &str) -> Cow<'_, str> {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_lowercase());
    if is_plain { Cow::Borrowed(text) } else { Cow::Owned(made_plain(text)) }
}

fn made_plain(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii() && byte != b'\\') {
        text.to_ascii_lowercase()
    } else if text.contains('\\') {
        let letters =
            text.replace("\\c", "").into_bytes().into_iter().filter(u8::is_ascii_alphabetic);
        letters.map(|letter| char::from(letter.to_ascii_lowercase())).collect()
    } else {
        let bare: String =
            fold_letters(text).nfd().filter(|mark| !is_combining_mark(*mark)).collect();
        bare.to_lowercase().replace('ß', "ss")
    }
}
