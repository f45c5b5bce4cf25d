//! The files in a folder or a zip, found without reading any of them.

use std::fs::{self, File};
use std::io::{self, BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Result, anyhow, ensure};
use zip::ZipArchive;

const MAX_ENTRIES: usize = 200_000;
const MAX_DEPTH: usize = 16;

trait Seekable: Read + Seek + Send {}
impl<T: Read + Seek + Send> Seekable for T {}

type Archive = Arc<Mutex<ZipArchive<Box<dyn Seekable>>>>;

#[derive(Clone)]
pub struct Entry {
    /// From the folder or zip that was listed, with `/` between the parts. It is only ever shown.
    pub path: String,
    source: Source,
}

#[derive(Clone)]
enum Source {
    Disk(PathBuf),
    Zip(Archive, usize),
    /// Listed so that a student with an empty folder is still a student.
    Folder,
    Refused(String),
}

impl Entry {
    pub fn of_file(path: &Path) -> Entry {
        let name = path.file_name().unwrap_or(path.as_os_str());
        Entry { path: name.to_string_lossy().into_owned(), source: Source::Disk(path.to_owned()) }
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.source, Source::Folder)
    }

    pub fn is_file(&self, canonical: &Path) -> bool {
        matches!(&self.source, Source::Disk(path)
            if path.file_name() == canonical.file_name()
                && path.canonicalize().is_ok_and(|own| own == canonical))
    }

    /// The path up to the first part that the system or an editor left behind, if there is one.
    pub fn litter(&self) -> Option<&str> {
        let mut end = 0;
        for part in self.path.split('/') {
            end += part.len();
            if is_litter(part) {
                return Some(&self.path[..end]);
            }
            end += 1;
        }
        None
    }

    /// At most `limit` bytes from the start, whatever size a zip claims for the entry.
    pub fn read(&self, limit: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::with_capacity(limit.min(8192));
        match &self.source {
            Source::Disk(path) => File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?,
            Source::Zip(archive, index) => {
                let mut archive = archive.lock().unwrap_or_else(PoisonError::into_inner);
                archive.by_index(*index)?.take(limit as u64).read_to_end(&mut bytes)?
            }
            Source::Folder => 0,
            Source::Refused(reason) => return Err(anyhow!(reason.clone())),
        };
        Ok(bytes)
    }
}

/// The name without its extension, and the extension in lower case.
pub fn split_extension(path: &str) -> (&str, String) {
    match path.rsplit_once('.') {
        Some((stem, extension)) if !stem.is_empty() && !extension.contains(['/', ' ']) => {
            (stem, extension.to_lowercase())
        }
        _ => (path, String::new()),
    }
}

fn is_litter(name: &str) -> bool {
    const NAMES: [&str; 4] = ["__MACOSX", "Thumbs.db", "desktop.ini", "Icon\r"];
    const ENDINGS: [&str; 11] = [
        "~",
        ".bak",
        ".swp",
        ".tmp",
        ".orig",
        ".aux",
        ".log",
        ".toc",
        ".fls",
        ".fdb_latexmk",
        ".synctex.gz",
    ];
    name.starts_with('.')
        || name.starts_with("~$")
        || (name.starts_with('#') && name.ends_with('#'))
        || NAMES.iter().any(|litter| name.eq_ignore_ascii_case(litter))
        || ENDINGS.iter().any(|ending| name.ends_with(ending))
}

pub fn folder(path: &Path) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    descend(path, "", 0, &mut entries)?;
    ensure!(entries.len() <= MAX_ENTRIES, "it is over the limit of {MAX_ENTRIES} files");
    Ok(sorted(entries))
}

fn descend(folder: &Path, prefix: &str, depth: usize, entries: &mut Vec<Entry>) -> io::Result<()> {
    for item in fs::read_dir(folder)? {
        let item = item?;
        let name = item.file_name().to_string_lossy().into_owned();
        let path = format!("{prefix}{name}");
        let mut kind = item.file_type()?;
        // A link at the top is the teacher's. One further down could lead to the answer key.
        if kind.is_symlink() && depth == 0 {
            kind = fs::metadata(item.path()).map_or(kind, |target| target.file_type());
        }
        let source = if kind.is_file() || is_litter(&name) {
            Source::Disk(item.path())
        } else if !kind.is_dir() {
            Source::Refused("it is a link or a device, not a file".into())
        } else if depth == MAX_DEPTH {
            Source::Refused(format!("it is over the limit of {MAX_DEPTH} nested folders"))
        } else {
            descend(&item.path(), &format!("{path}/"), depth + 1, entries)
                .map_or_else(|error| Source::Refused(error.to_string()), |()| Source::Folder)
        };
        entries.push(Entry { path, source });
        if entries.len() > MAX_ENTRIES {
            break;
        }
    }
    Ok(())
}

pub fn zip_file(path: &Path) -> Result<Vec<Entry>> {
    zip(BufReader::new(File::open(path)?))
}

pub fn zip(reader: impl Read + Seek + Send + 'static) -> Result<Vec<Entry>> {
    let archive = ZipArchive::new(Box::new(reader) as Box<dyn Seekable>)?;
    ensure!(archive.len() <= MAX_ENTRIES, "it is over the limit of {MAX_ENTRIES} files");
    ensure!(!archive.has_duplicate_names(), "two files in it have the same name");
    let metadata = archive.metadata();
    let archive = Arc::new(Mutex::new(archive));
    let entry = |index: usize| {
        let item = metadata.entry(index)?;
        // Many programs write UTF-8 names without saying so.
        let name = std::str::from_utf8(item.name_raw()).map(Into::into).or_else(|_| item.name())?;
        let parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | ".."));
        let source = if item.is_dir() {
            Source::Folder
        } else if item.is_symlink() {
            Source::Refused("it is a link, not a file".into())
        } else if item.encrypted() {
            Source::Refused("it needs a password".into())
        } else {
            Source::Zip(Arc::clone(&archive), index)
        };
        Ok(Entry { path: parts.collect::<Vec<_>>().join("/"), source })
    };
    let mut entries = (0..metadata.len()).map(entry).collect::<Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.path.is_empty());
    Ok(sorted(entries))
}

fn sorted(mut entries: Vec<Entry>) -> Vec<Entry> {
    entries.sort_by(|a, b| a.path.cmp(&b.path));
    entries
}
