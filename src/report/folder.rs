//! The output folder. Reports are written aside and moved in together, so a failed run changes
//! nothing.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};

use crate::marking::Fingerprints;

const RECORD: &str = ".proofmark.json";
const STAGING: &str = ".proofmark-staging";
const FORMAT: u32 = 1;

/// What one run leaves for the next.
#[derive(Default, Serialize, Deserialize)]
struct Record {
    format: u32,
    /// The only files that a later run may replace or remove.
    files: BTreeSet<String>,
    #[serde(default)]
    answers: Fingerprints,
}

pub struct Folder {
    path: PathBuf,
    staging: PathBuf,
    record: Record,
    written: Mutex<BTreeSet<String>>,
    lock: Option<File>,
}

impl Folder {
    pub fn open(path: &Path) -> Result<Folder> {
        let staging = path.join(STAGING);
        let cannot_write = || cannot_write_to(path);
        ensure!(!staging.is_symlink(), "{} is a link; remove it", staging.display());
        fs::create_dir_all(&staging).with_context(cannot_write)?;
        let lock = File::create(staging.join("lock")).with_context(cannot_write)?;
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            bail!("another run is writing to {}; wait for it to end", path.display());
        }
        let (record, written) = Default::default();
        let mut folder =
            Folder { path: path.to_owned(), staging, record, written, lock: Some(lock) };
        folder.record = read_record(&path.join(RECORD))?;
        Ok(folder)
    }

    /// The answers as the teacher last saw them.
    pub fn fingerprints(&self) -> &Fingerprints {
        &self.record.answers
    }

    /// `name` has `/` between its parts, and none of them comes raw from a student.
    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.write_with(name, |file| Ok(file.write_all(bytes.as_ref())?))
    }

    pub fn write_with(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let staged = self.staging.join(name);
        with_parent(&staged, || File::create(&staged))
            .map_err(Into::into)
            .and_then(|mut file| write(&mut file))
            .with_context(|| self.cannot_write(name))?;
        self.written.lock().unwrap_or_else(PoisonError::into_inner).insert(name.to_owned());
        Ok(())
    }

    pub fn read_back(&self, name: &str) -> Result<Vec<u8>> {
        fs::read(self.staging.join(name)).with_context(|| format!("cannot read {name} back"))
    }

    /// Starts a file that is the teacher's from then on. One that exists is left as it is.
    pub fn offer(&self, name: &str, text: &str) -> Result<()> {
        let path = self.path.join(name);
        let written = File::create_new(&path).map(|mut file| file.write_all(text.as_bytes()));
        match written {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(()),
            Err(error) => Err(error),
            Ok(written) => written.inspect_err(|_| drop(fs::remove_file(&path))),
        }
        .with_context(|| self.cannot_write(name))
    }

    /// Moves the new reports in, and removes those of earlier runs that have no successor.
    pub fn commit(mut self, mut answers: Fingerprints) -> Result<()> {
        let files = std::mem::take(self.written.get_mut().unwrap_or_else(PoisonError::into_inner));
        self.check_ownership(&files)?;
        self.check_access(&files)?;
        let stale: Vec<String> = self.record.files.difference(&files).cloned().collect();
        // Claimed first, so that the next run can clear up if this one is interrupted.
        self.record.files.extend(files.iter().cloned());
        self.record.answers.append(&mut answers);
        self.write_record()?;
        stale.iter().try_for_each(|name| self.remove(name))?;
        files.iter().try_for_each(|name| self.move_in(name))?;
        self.record.files = files;
        if stale.is_empty() { Ok(()) } else { self.write_record() }
    }

    /// The subfolders that this run's files go to, or the last run's are in.
    fn subfolders(&self, files: &BTreeSet<String>) -> BTreeSet<PathBuf> {
        let all = files.iter().chain(&self.record.files);
        all.flat_map(|name| folders_of(name)).map(|folder| self.path.join(folder)).collect()
    }

    /// A subfolder that refused its reports halfway would leave old and new marks side by side.
    fn check_access(&self, files: &BTreeSet<String>) -> Result<()> {
        for folder in self.subfolders(files).iter().filter(|folder| folder.exists()) {
            let probe = folder.join(STAGING);
            drop(fs::remove_file(&probe));
            (File::create_new(&probe).map(drop).and_then(|()| fs::remove_file(&probe)))
                .with_context(|| cannot_write_to(folder))?;
        }
        Ok(())
    }

    fn check_ownership(&self, files: &BTreeSet<String>) -> Result<()> {
        if let Some(link) = self.subfolders(files).iter().find(|folder| folder.is_symlink()) {
            bail!("{} is a link, and reports are written only inside --out", link.display());
        }
        let own: BTreeSet<String> = self.record.files.iter().map(|f| f.to_lowercase()).collect();
        let new = files.iter().filter(|name| !own.contains(&name.to_lowercase()));
        match new.map(|name| self.path.join(name)).find(|path| path.symlink_metadata().is_ok()) {
            Some(path) => bail!(
                "{} exists and proofmark did not write it; move it, or choose another --out",
                path.display()
            ),
            None => Ok(()),
        }
    }

    fn write_record(&mut self) -> Result<()> {
        self.record.format = FORMAT;
        self.write(RECORD, serde_json::to_vec_pretty(&self.record)?)?;
        self.move_in(RECORD)
    }

    fn move_in(&self, name: &str) -> Result<()> {
        let path = self.path.join(name);
        with_parent(&path, || fs::rename(self.staging.join(name), &path))
            .with_context(|| self.cannot_write(name))
    }

    fn remove(&self, name: &str) -> Result<()> {
        let path = self.path.join(name);
        if let Err(error) = fs::remove_file(&path) {
            ensure!(
                error.kind() == ErrorKind::NotFound,
                "cannot remove {}: {error}",
                path.display()
            );
        }
        // This fails, as it should, for a folder that still holds anything.
        folders_of(name).for_each(|folder| drop(fs::remove_dir(self.path.join(folder))));
        Ok(())
    }

    fn cannot_write(&self, name: &str) -> String {
        format!("cannot write {}", self.path.join(name).display())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        // Windows cannot remove a file that is open. What is left here, the next run removes.
        self.lock = None;
        drop(fs::remove_dir_all(&self.staging));
    }
}

fn cannot_write_to(folder: &Path) -> String {
    format!("cannot write to the folder {}", folder.display())
}

/// The folders above a file, innermost first.
fn folders_of(name: &str) -> impl Iterator<Item = &Path> {
    Path::new(name).ancestors().skip(1).filter(|folder| !folder.as_os_str().is_empty())
}

/// Nearly every file's folder exists already, so it is made only when the action misses it.
fn with_parent<T>(path: &Path, action: impl Fn() -> io::Result<T>) -> io::Result<T> {
    match (action(), path.parent()) {
        (Err(error), Some(parent)) if error.kind() == ErrorKind::NotFound => {
            fs::create_dir_all(parent).and_then(|()| action())
        }
        (result, _) => result,
    }
}

fn read_record(path: &Path) -> Result<Record> {
    let file = path.display();
    let bytes = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Record::default()),
        bytes => bytes.with_context(|| format!("cannot read {file}"))?,
    };
    let mut record: Record = serde_json::from_slice(&bytes)
        .with_context(|| format!("{file} is damaged; remove it and the reports beside it"))?;
    ensure!(record.format <= FORMAT, "{file} needs a later release of proofmark");
    let is_inside = |name: &String| {
        Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
    };
    record.files.retain(is_inside);
    Ok(record)
}
