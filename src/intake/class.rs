//! Decides which files are whose.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::download;
use super::listing::{self, Entry, split_extension};
use crate::marking::{Identity, Lms};

/// How the files are named.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    Recognise,
    /// Each file or subfolder is one student.
    Plain,
    Download(Lms),
}

/// One student's files, not yet read.
pub struct HandIn {
    pub identity: Identity,
    pub(super) items: Vec<Item>,
}

pub(super) enum Item {
    File {
        name: String,
        entry: Entry,
    },
    /// Blackboard's receipt, which holds whatever was typed into the page.
    Receipt(Entry),
    /// Canvas's page for a web address that was handed in.
    Link(Entry),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PassedOver {
    pub file: String,
    pub reason: &'static str,
}

impl PassedOver {
    const LITTER: &str = "left by the system or an editor";

    pub(super) fn new(file: &str, reason: &'static str) -> PassedOver {
        PassedOver { file: file.to_owned(), reason }
    }

    pub fn is_litter(&self) -> bool {
        self.reason == PassedOver::LITTER
    }
}

#[derive(Default)]
pub struct Intake {
    pub hand_ins: Vec<HandIn>,
    pub downloads: BTreeSet<Lms>,
    pub passed_over: Vec<PassedOver>,
    /// The ids of students who have no row of their own in the roster.
    pub not_on_roster: Vec<String>,
    pub warnings: Vec<String>,
}

impl Intake {
    /// `teachers` are the assignment file and its like, which may lie among the submissions.
    pub fn gather(paths: &[PathBuf], layout: Layout, teachers: &[&Path]) -> Result<Intake> {
        let teachers: Vec<_> =
            teachers.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let mut intake = Intake::default();
        let mut origins = Vec::new();
        for (place, entries) in list(paths)? {
            let entries = intake.sift(entries, &teachers);
            for (origin, hand_in) in intake.group(entries, layout) {
                origins.push((place.clone(), origin));
                intake.hand_ins.push(hand_in);
            }
        }
        intake.keep_apart(&origins);
        intake.passed_over.sort();
        intake.passed_over.dedup();
        intake.sort();
        Ok(intake)
    }

    fn sift(&mut self, mut entries: Vec<Entry>, teachers: &[PathBuf]) -> Vec<Entry> {
        entries.retain(|entry| {
            let passed_over = if teachers.iter().any(|path| entry.is_file(path)) {
                Some(PassedOver::new(&entry.path, "the teacher's own file"))
            } else {
                entry.litter().map(|litter| PassedOver::new(litter, PassedOver::LITTER))
            };
            passed_over.map(|file| self.passed_over.push(file)).is_none()
        });
        entries
    }

    /// Each student, with a longer name that tells them from a namesake.
    fn group(&mut self, entries: Vec<Entry>, layout: Layout) -> Vec<(String, HandIn)> {
        let lms = match layout {
            Layout::Recognise => download::recognise(&entries),
            Layout::Plain => None,
            Layout::Download(lms) => Some(lms),
        };
        let Some(lms) = lms else { return self.by_top_name(entries) };
        self.downloads.insert(lms);
        let (named, mut others) = download::split(lms, entries, &mut self.passed_over);
        for entry in &mut others {
            let (file, lms) = (&entry.path, lms.name());
            self.warnings.push(format!("{file} has no {lms} name, so it is a student of its own"));
            entry.path = entry.path.replace('/', " ");
        }
        let named = named.into_iter().map(|hand_in| (hand_in.identity.label(), hand_in));
        named.chain(self.by_top_name(others)).collect()
    }

    fn by_top_name(&mut self, entries: Vec<Entry>) -> Vec<(String, HandIn)> {
        let mut students: Vec<(String, HandIn)> = Vec::new();
        let mut folders: BTreeMap<String, usize> = BTreeMap::new();
        for entry in entries {
            let top = entry.path.split('/').next().unwrap_or_default().to_owned();
            let in_folder = entry.is_folder() || top.len() < entry.path.len();
            let next = students.len();
            let position =
                if in_folder { *folders.entry(top.clone()).or_insert(next) } else { next };
            if position == next {
                let id = if in_folder { &top } else { split_extension(&top).0 }.to_owned();
                let identity = Identity { id, ..Identity::default() };
                students.push((top, HandIn { identity, items: Vec::with_capacity(1) }));
            }
            if !entry.is_folder() {
                students[position].1.items.push(Item::File { name: entry.path.clone(), entry });
            }
        }
        students
    }

    /// Two students are never merged: a shared id grows until it is unique.
    fn keep_apart(&mut self, origins: &[(String, String)]) {
        let namesakes = self.sharing_an_id();
        let longer: [&dyn Fn(usize) -> String; 3] = [
            &|at| origins[at].1.clone(),
            &|at| format!("{}/{}", origins[at].0, origins[at].1),
            &|at| format!("{} ({})", origins[at].1, at + 1),
        ];
        for name in longer.into_iter().take_while(|_| !namesakes.is_empty()) {
            for position in self.sharing_an_id().concat() {
                self.hand_ins[position].identity.id = name(position);
            }
        }
        for group in namesakes {
            let ids: Vec<&str> = group.iter().map(|&at| &*self.hand_ins[at].identity.id).collect();
            self.warnings.push(format!(
                "{} have the same name and were marked as separate students; \
                 if they are one student's files, put them in one folder",
                ids.join(" and ")
            ));
        }
    }

    fn sharing_an_id(&self) -> Vec<Vec<usize>> {
        let mut by_id: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (position, hand_in) in self.hand_ins.iter().enumerate() {
            by_id.entry(&hand_in.identity.id).or_default().push(position);
        }
        by_id.into_values().filter(|group| group.len() > 1).collect()
    }

    pub(super) fn sort(&mut self) {
        self.hand_ins.sort_by_cached_key(|HandIn { identity, .. }| {
            let name = identity.name.as_ref().unwrap_or(&identity.id);
            (crate::syntax::plain_lowercase(name).into_owned(), identity.id.clone())
        });
    }
}

/// The entries of each folder or zip, and those of the loose files by the folder that they are in.
fn list(paths: &[PathBuf]) -> Result<Vec<(String, Vec<Entry>)>> {
    let mut listings = Vec::new();
    let mut loose: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
    let mut seen = BTreeSet::new();
    let is_zip = |path: &Path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("zip"));
    for path in paths {
        let cannot_read = || format!("cannot read {}", path.display());
        if !seen.insert(path.canonicalize().with_context(cannot_read)?) {
            continue;
        }
        let place = path.display().to_string().trim_end_matches('/').to_owned();
        if path.is_dir() {
            listings.push((place, listing::folder(path).with_context(cannot_read)?));
        } else if is_zip(path) {
            listings.push((place, unwrapped(listing::zip_file(path).with_context(cannot_read)?)));
        } else {
            let folder = path.parent().unwrap_or(path).display().to_string();
            loose.entry(folder).or_default().push(Entry::of_file(path));
        }
    }
    listings.extend(loose);
    Ok(listings)
}

/// Zipping a folder puts the whole class under its name, which is not a student's.
fn unwrapped(mut entries: Vec<Entry>) -> Vec<Entry> {
    loop {
        let mut files = entries.iter().filter(|one| !one.is_folder() && one.litter().is_none());
        let Some((top, _)) = files.next().and_then(|first| first.path.split_once('/')) else {
            return entries;
        };
        let wrapper = format!("{top}/");
        let is_a_students = download::names_a_student(&format!("{wrapper}file"));
        if is_a_students || !files.all(|file| file.path.starts_with(&wrapper)) {
            return entries;
        }
        entries.retain(|entry| entry.path != wrapper[..wrapper.len() - 1]);
        for entry in entries.iter_mut().filter(|entry| entry.path.starts_with(&wrapper)) {
            entry.path.drain(..wrapper.len());
        }
    }
}
