//! Bytes to text, however they were saved.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
    let text = match marked.or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) => encoding.decode(bytes).0,
        None => match std::str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) if is_mostly_utf8(bytes) => String::from_utf8_lossy(bytes),
            Err(_) => WINDOWS_1252.decode(bytes).0,
        },
    };
    let controls = text.bytes().filter(|byte| matches!(byte, 0..9 | 14..26)).count();
    if controls * 50 > text.len() { Err("it is not a text file") } else { Ok(text) }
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

/// One damaged byte must not turn every φ in a file into Ï†.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    sound >= damaged
}
