//! Bytes to text, however they were saved.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const MAX_TEACHERS_FILE: u64 = 256 << 20;

/// Reads one of the teacher's own files, with `\n` for every line end.
pub fn read_text(path: &Path) -> Result<String> {
    let read = || {
        let mut bytes = Vec::new();
        File::open(path)?.take(MAX_TEACHERS_FILE + 1).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= MAX_TEACHERS_FILE, "it is over the limit of 256 MiB");
        let text = decode(&bytes).map_err(|reason| anyhow!(reason))?;
        if let Some((before, _)) = text.split_once(char::REPLACEMENT_CHARACTER) {
            bail!("line {} has a damaged character; type it again", before.split('\n').count());
        }
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        Ok(if text.contains('\r') {
            text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        })
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// The text, or what the file is instead.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, &'static str> {
    const SIGNATURES: [(&[u8], &str); 6] = [
        (b"%PDF-", "it is a PDF"),
        (b"{\\rtf", "it is in Rich Text Format"),
        (b"PK\x03\x04", "it is a zip or an office document, not plain text"),
        (b"\xd0\xcf\x11\xe0", "it is an office document, not plain text"),
        (b"\xff\xfe\0\0", "it is in UTF-32, not UTF-8"),
        (b"\0\0\xfe\xff", "it is in UTF-32, not UTF-8"),
    ];
    if let Some((_, kind)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(kind);
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    match marked.or_else(|| unmarked_utf16(bytes)).map(|encoding| encoding.decode(bytes).0) {
        Some(text) if !is_binary(text.as_bytes()) => Ok(text),
        None if !is_binary(bytes) => utf8_or_western(bytes)
            .ok_or("it is in an encoding whose signs could be misread; save it as UTF-8"),
        _ => Err("it is not a text file"),
    }
}

fn is_binary(bytes: &[u8]) -> bool {
    // Counting in bytes lets the processor take many at once.
    let controls =
        |part: &[u8]| part.iter().map(|byte| u8::from(matches!(byte, 0..9 | 14..26))).sum::<u8>();
    bytes.chunks(128).map(|part| usize::from(controls(part))).sum::<usize>() * 50 > bytes.len()
}

/// In UTF-16 every ASCII character has a zero byte, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(256)];
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    let is_mostly = |many: usize, few: usize| many * 4 > start.len() && few * 8 < many;
    match (zeros(0), zeros(1)) {
        (first, second) if is_mostly(second, first) => Some(UTF_16LE),
        (first, second) if is_mostly(first, second) => Some(UTF_16BE),
        _ => None,
    }
}

/// Other encodings are not guessed at: a few signs cannot tell them apart, and a wrong guess would
/// change the mathematics.
fn utf8_or_western(bytes: &[u8]) -> Option<Cow<'_, str>> {
    if let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
        // ISO-2022 shifts to Japanese or Korean with this escape, and otherwise passes for ASCII.
        let shifts = memchr::memchr(0x1b, bytes).is_some() && text.contains("\x1b$");
        return (!shifts).then_some(text);
    }
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    // One damaged byte must not spoil a file, but half of `φ∧ψ` in GBK is UTF-8 by chance.
    if sound >= 4 * damaged {
        return Some(String::from_utf8_lossy(bytes));
    }
    Some(WINDOWS_1252.decode(bytes).0).filter(|text| sound < damaged && is_western(text))
}

/// Taken for Windows-1252, a `φ` is `¦Õ` from GBK, `ƒÓ` from Shift-JIS and a lone `ö` from Greek.
fn is_western(text: &str) -> bool {
    const SIGNS: &str = "¬·×÷±¼½¾°ºªµ§•…–—‘’“”„«»´¿€†©®™\u{a0}\u{ad}";
    const WORDS: &str = "àÀéÉèÈåÅ";
    let fits = |&(at, sign): &(usize, char)| {
        let (before, after) = (&text[..at], &text[at + sign.len_utf8()..]);
        let is_latin = |letter: char| letter.is_ascii_alphabetic();
        match sign {
            '¡' => after.chars().take(80).any(|later| later == '!'),
            '£' => after.starts_with(|digit: char| digit.is_ascii_digit()),
            '¹' | '²' | '³' => !before.ends_with(' '),
            _ if SIGNS.contains(sign) || WORDS.contains(sign) => true,
            'À'..='ž' => {
                let is_initial = sign.is_uppercase() && after.starts_with('.');
                is_initial || before.ends_with(is_latin) || after.starts_with(is_latin)
            }
            _ => false,
        }
    };
    let signs = text.char_indices().filter(|(_, sign)| !sign.is_ascii());
    signs.clone().filter(fits).count() * 5 >= signs.count() * 4
}

#[cfg(test)]
mod tests {
    use encoding_rs::*;

    use super::decode;

    #[test]
    fn western_text_is_read() {
        for text in [
            "len(¬¬A) = 3·len(A) × 2² – 1",
            "Hipótese de indução: é válido, ¡así es! ¿No?",
            "Größe für „Fälle“; à l’étape n° 2 « où »\u{a0}…",
            "ID,Name\n1,Ö. Brück\n2,Søren Väänänen\n3,Œuvray (£5)",
        ] {
            assert_eq!(decode(&WINDOWS_1252.encode(text).0).as_deref(), Ok(text));
        }
    }

    #[test]
    fn no_other_legacy_encoding_is_taken_for_it() {
        let asian = [GBK, GB18030, BIG5, SHIFT_JIS, EUC_JP, ISO_2022_JP, EUC_KR];
        let texts = ["len(φ) >= 1", "len(φ∧ψ)", "α→β", "3×len(A)", "基本: len(p) = 1", "a≠b"];
        let all = asian.into_iter().flat_map(|encoding| texts.map(|text| (encoding, text)));
        let others = [
            (GBK, "len(A*)≤len(A)·3"),
            (WINDOWS_1253, "len(¬φ) = len(φ) + 1"),
            (WINDOWS_1251, "База: len(p) = 1"),
            (MACINTOSH, "len(A) ≥ 1"),
        ];
        for (encoding, text) in all.chain(others) {
            let (bytes, _, is_lossy) = encoding.encode(text);
            let read = decode(&bytes);
            assert!(is_lossy || read.is_err(), "{}: {text} as {read:?}", encoding.name());
        }
    }
}
