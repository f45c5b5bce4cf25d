//! Reads one student's files. Whatever is not text goes to the teacher, with the reason.

use std::io::Cursor;

use super::class::{HandIn, Item, PassedOver};
use super::decode::decode;
use super::listing::{self, Entry, split_extension};
use super::{download, html, notebook, receipt};
use crate::reading::Submission;

const MAX_FILES: usize = 200;
/// For all of a student's files together, before any text is taken from them.
const MAX_BYTES: usize = 32 << 20;
/// UTF-16 takes two bytes where the submission's text takes one.
const MAX_PLAIN_BYTES: usize = 2 * Submission::MAX_BYTES;
/// Enough of a PDF or a photo to notice that it was replaced.
const SAMPLE_BYTES: usize = 256 << 10;

#[derive(Default)]
pub struct Loaded {
    pub submission: Submission,
    /// A checksum of the files that could not be read.
    pub unread: u32,
    pub passed_over: Vec<PassedOver>,
    files_opened: usize,
    bytes_read: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Plain,
    Notebook,
    Html,
    Zip,
    Other(&'static str),
}

impl Kind {
    fn of(name: &str) -> Kind {
        match split_extension(name).1.as_str() {
            "md" | "markdown" | "txt" | "tex" | "" => Kind::Plain,
            "ipynb" => Kind::Notebook,
            "html" | "htm" => Kind::Html,
            "zip" => Kind::Zip,
            "pdf" => Kind::Other("it is a PDF"),
            "doc" | "docx" | "odt" | "rtf" | "pages" => {
                Kind::Other("it is a word processor's file")
            }
            "jpg" | "jpeg" | "png" | "gif" | "heic" | "webp" | "bmp" | "tif" | "tiff" | "svg" => {
                Kind::Other("it is a photo or a picture")
            }
            _ => Kind::Other("it is not a .md, .markdown, .txt, .tex, .ipynb or .html file"),
        }
    }

    fn limit(self) -> usize {
        match self {
            Kind::Plain => MAX_PLAIN_BYTES,
            Kind::Notebook | Kind::Html | Kind::Zip => MAX_BYTES,
            Kind::Other(_) => SAMPLE_BYTES,
        }
    }
}

impl HandIn {
    pub fn load(&self) -> Loaded {
        let mut loaded = Loaded::default();
        let mut files = Vec::new();
        for item in &self.items {
            match item {
                Item::File { name, entry } => files.push((name.clone(), entry)),
                Item::Receipt(entry) => loaded.add_receipt(entry, self.items.len() == 1),
                Item::Link(entry) => {
                    let page = entry.read(SAMPLE_BYTES).unwrap_or_default();
                    loaded.refuse("link.html", "it is a link to a web page", &page);
                }
            }
        }
        loaded.add_files(&files, false);
        loaded
    }
}

impl Loaded {
    fn add_files(&mut self, files: &[(String, &Entry)], in_zip: bool) {
        for (name, entry) in files {
            if is_compiled(name, files) {
                self.passed_over.push(PassedOver::new(name, "a PDF of a file that was read"));
            } else if self.files_opened >= MAX_FILES {
                let reason = format!("it is over the limit of {MAX_FILES} files for one student");
                self.refuse(name, &reason, &[]);
            } else {
                self.add_file(name, entry, in_zip);
            }
        }
    }

    fn add_file(&mut self, name: &str, entry: &Entry, in_zip: bool) {
        let kind = Kind::of(name);
        let limit = kind.limit().min(MAX_BYTES.saturating_sub(self.bytes_read));
        let bytes = match entry.read(limit + 1) {
            Ok(bytes) => bytes,
            Err(error) => return self.refuse(name, &error.to_string(), &[]),
        };
        self.files_opened += 1;
        self.bytes_read += bytes.len();
        let added = match kind {
            Kind::Other(reason) => Err(reason.to_owned()),
            _ if bytes.len() > MAX_PLAIN_BYTES && kind == Kind::Plain => {
                Err("it is over the file size limit of 1 MiB of text for one student".into())
            }
            _ if bytes.len() > limit => {
                Err("it is over the file size limit of 32 MiB for one student".into())
            }
            Kind::Zip if in_zip => Err("it is a zip inside a zip".into()),
            Kind::Zip => self.add_zip(name, bytes.clone()),
            _ => self.add_text(name, kind, &bytes),
        };
        if let Err(reason) = added {
            self.refuse(name, &reason, &bytes);
        }
    }

    fn add_text(&mut self, name: &str, kind: Kind, bytes: &[u8]) -> Result<(), String> {
        let text = decode(bytes)?;
        match kind {
            Kind::Notebook => self.submission.add_text(name, &notebook::markdown(&text)?),
            Kind::Html => self.add_html(name, &text),
            _ => self.submission.add_text(name, &text),
        }
        Ok(())
    }

    fn add_html(&mut self, name: &str, page: &str) {
        let page = html::Page::read(page);
        self.submission.add_text(name, &page.markdown);
        if page.has_picture {
            self.refuse(&format!("a picture in {name}"), "it is a photo or a picture", &[]);
        }
    }

    fn add_zip(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), String> {
        let mut entries = listing::zip(Cursor::new(bytes)).map_err(|error| error.to_string())?;
        entries.retain(|entry| !entry.is_folder() && entry.litter().is_none());
        if let Some(lms) = download::recognise(&entries).filter(|_| entries.len() > 1) {
            let lms = lms.name();
            return Err(format!("it is a whole {lms} download; name it on the command line"));
        } else if entries.is_empty() || entries.len() > MAX_FILES {
            return Err(format!("it holds {} files; the limit is 1 to {MAX_FILES}", entries.len()));
        }
        let files = entries.iter().map(|entry| (format!("{name}/{}", entry.path), entry));
        self.add_files(&files.collect::<Vec<_>>(), true);
        Ok(())
    }

    fn add_receipt(&mut self, entry: &Entry, alone: bool) {
        let name = "submission field";
        let bytes = match entry.read(MAX_PLAIN_BYTES) {
            Ok(bytes) => bytes,
            Err(error) => return self.refuse(name, &error.to_string(), &[]),
        };
        let text = match decode(&bytes) {
            Ok(text) => text,
            Err(reason) => return self.refuse(name, reason, &bytes),
        };
        match receipt::typed_answer(&text) {
            Some(text) if text.starts_with('<') => self.add_html(name, text),
            Some(text) => self.submission.add_text(name, text),
            // The answer may be there under a label in another language.
            None if alone => self.refuse(&entry.path, "it is a receipt without any work", &bytes),
            None => self.passed_over.push(PassedOver::new(&entry.path, "Blackboard's receipt")),
        }
    }

    fn refuse(&mut self, name: &str, reason: &str, bytes: &[u8]) {
        let mut checksum = crc32fast::Hasher::new_with_initial(self.unread);
        checksum.update(bytes);
        self.unread = checksum.finalize();
        self.submission.add_unread(name, reason);
    }
}

/// Whether this is `hw.pdf` beside `hw.tex` or `hw.md`.
fn is_compiled(name: &str, files: &[(String, &Entry)]) -> bool {
    let (stem, extension) = split_extension(name);
    let is_source = |other: &str| {
        let (other_stem, extension) = split_extension(other);
        other_stem == stem && matches!(&*extension, "tex" | "md" | "markdown" | "ipynb")
    };
    extension == "pdf" && files.iter().any(|(other, _)| is_source(other))
}
