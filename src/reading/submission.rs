//! One student's files as a single text, so that a span says both which file and where.

use crate::syntax::Span;

/// In one file. A student's page shows every line, and each costs memory there.
const MAX_LINES: usize = 20_000;

#[derive(Clone, Debug, Default)]
pub struct Submission {
    text: String,
    files: Vec<File>,
}

#[derive(Clone, Debug)]
pub struct File {
    pub name: String,
    /// Its part of the submission's text.
    pub span: Span,
    /// Why it could not be read, if so. Its text is then empty.
    pub unread: Option<String>,
}

/// Where a span starts. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Copy, Debug)]
pub struct Place<'s> {
    pub file: &'s File,
    pub line: usize,
    pub column: usize,
}

impl Submission {
    /// The most text that is read for one student, in bytes.
    pub const MAX_BYTES: usize = 1 << 20;

    /// Adds a decoded file. Every kind of line end becomes `\n`, which keeps lines and columns as
    /// they were.
    pub fn add_text(&mut self, name: &str, text: &str) {
        if self.text.len() + text.len() > Submission::MAX_BYTES {
            return self.add_unread(
                name,
                "it is over the file size limit of 1 MiB of text for one student",
            );
        }
        let text = text.trim_start_matches('\u{feff}');
        let start = self.text.len();
        // Searching for strings is much quicker than testing each character.
        let has_rare_end =
            || ["\u{85}", "\u{2028}", "\u{2029}"].iter().any(|end| text.contains(end));
        if memchr::memchr(b'\r', text.as_bytes()).is_some() || !text.is_ascii() && has_rare_end() {
            self.text.push_str(
                &text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n"),
            );
        } else {
            self.text.push_str(text);
        }
        if memchr::memchr_iter(b'\n', &self.text.as_bytes()[start..]).count() > MAX_LINES {
            self.text.truncate(start);
            let reason = format!("it is over the file length limit of {MAX_LINES} lines");
            return self.add_unread(name, &reason);
        }
        self.add(name, start, None);
    }

    /// Adds a file that the teacher must open. `reason` completes "It could not be read: …".
    pub fn add_unread(&mut self, name: &str, reason: &str) {
        self.add(name, self.text.len(), Some(reason.to_owned()));
    }

    fn add(&mut self, name: &str, start: usize, unread: Option<String>) {
        self.files.push(File {
            name: name.to_owned(),
            span: Span::new(start, self.text.len()),
            unread,
        });
        self.text.push('\n');
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// `None` only when there are no files.
    pub fn locate(&self, span: Span) -> Option<Place<'_>> {
        let file = self.files.iter().rfind(|file| file.span.start <= span.start)?;
        let before =
            self.text.get(file.span.start as usize..span.start as usize).unwrap_or_default();
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let line = memchr::memchr_iter(b'\n', before.as_bytes()).count() + 1;
        Some(Place { file, line, column: before[line_start..].chars().count() + 1 })
    }
}
