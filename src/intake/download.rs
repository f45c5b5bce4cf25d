//! Recognises an LMS download, and picks each student's latest attempt from it.

use std::collections::{BTreeMap, BTreeSet};

use super::class::{HandIn, Item, PassedOver};
use super::decode::decode;
use super::listing::{Entry, split_extension};
use super::names::{self, Named};
use super::receipt;
use crate::marking::{Account, Identity, Lms};

/// Nobody gives a file such a name by chance.
const DISTINCTIVE: [Lms; 2] = [Lms::Moodle, Lms::Brightspace];

type Files = Vec<(Named, Entry)>;

pub fn recognise(entries: &[Entry]) -> Option<Lms> {
    let files = || entries.iter().filter(|entry| !entry.is_folder());
    let named = |lms: Lms| files().filter_map(move |entry| names::read(lms, &entry.path));
    let mostly = |lms: Lms| named(lms).count() * 2 > files().count();
    (DISTINCTIVE.into_iter().find(|lms| named(*lms).next().is_some()))
        .or_else(|| mostly(Lms::Blackboard).then_some(Lms::Blackboard))
        .or_else(|| {
            (mostly(Lms::Canvas) && is_like_canvas(&Vec::from_iter(named(Lms::Canvas))))
                .then_some(Lms::Canvas)
        })
}

/// Whether the path is in a folder that an LMS made for one student.
pub fn names_a_student(path: &str) -> bool {
    DISTINCTIVE.into_iter().any(|lms| names::read(lms, path).is_some())
}

/// `hw_1_4821_mara.md` and `hw_1_4822_ben.md` fit Canvas's pattern, but are not one student `hw`.
fn is_like_canvas(files: &[Named]) -> bool {
    let mut numbers = BTreeSet::new();
    let names_differ = files.iter().any(|file| file.name.is_none() || file.name != files[0].name);
    (names_differ || files.len() == 1)
        && files.iter().all(|file| file.order == 0 || numbers.insert((file.order, &file.id)))
}

/// The students, and the entries that the LMS did not name.
pub fn split(
    lms: Lms,
    entries: Vec<Entry>,
    passed_over: &mut Vec<PassedOver>,
) -> (Vec<HandIn>, Vec<Entry>) {
    let mut students: BTreeMap<(String, Option<String>), Files> = BTreeMap::new();
    let mut others = Vec::new();
    for entry in entries.into_iter().filter(|entry| !entry.is_folder()) {
        match names::read(lms, &entry.path) {
            Some(named) => {
                let key = (named.id.clone(), named.name.clone());
                students.entry(key).or_default().push((named, entry));
            }
            None if entry.path.rsplit('/').next() == Some("index.html") => {
                passed_over.push(PassedOver::new(&entry.path, "the download's own index"));
            }
            None => others.push(entry),
        }
    }
    let title = shared_title(students.keys().map(|(id, _)| id.as_str()));
    let hand_ins = students.into_values().map(|files| {
        let files = latest(lms, files, passed_over);
        let identity = identity(lms, &files, &title);
        HandIn { identity, items: files.into_iter().map(|file| item(lms, file)).collect() }
    });
    (hand_ins.collect(), others)
}

fn item(lms: Lms, (named, entry): (Named, Entry)) -> Item {
    match (lms, named.file.as_str()) {
        (Lms::Blackboard, "") => Item::Receipt(entry),
        (Lms::Canvas, "link.html") if named.order == 0 => Item::Link(entry),
        _ => Item::File { name: named.file, entry },
    }
}

fn latest(lms: Lms, files: Files, passed_over: &mut Vec<PassedOver>) -> Files {
    let newest = files.iter().map(|(named, _)| named.order).max().unwrap_or(0);
    let is_earlier = |file: &Named| match lms {
        Lms::Canvas => files.iter().any(|(other, _)| replaces(other, file)),
        _ => file.order < newest,
    };
    let (earlier, current): (Files, Files) =
        files.iter().cloned().partition(|(named, _)| is_earlier(named));
    let reason = "an earlier attempt";
    passed_over.extend(earlier.iter().map(|(_, entry)| PassedOver::new(&entry.path, reason)));
    current
}

/// Canvas calls a second `hw3.md` `hw3-1.md`. `ex-1.md` and `ex-2.md` are two files of one attempt.
fn replaces(later: &Named, earlier: &Named) -> bool {
    let (stem, extension) = split_extension(&later.file);
    let unnumbered = stem.rsplit_once('-').filter(|(_, number)| number.parse::<u8>().is_ok());
    let (old_stem, old_extension) = split_extension(&earlier.file);
    later.order > earlier.order
        && extension == old_extension
        && (stem == old_stem || unnumbered.is_some_and(|(stem, _)| stem == old_stem))
}

/// Blackboard's ids start with the assignment's title, which may hold `_` as a username may.
fn shared_title<'a>(mut ids: impl Iterator<Item = &'a str>) -> String {
    let up_to_last = |text: &'a str| text.rfind('_').map_or("", |at| &text[..=at]);
    let mut title = up_to_last(ids.next().unwrap_or_default());
    for id in ids {
        while !id.starts_with(title) {
            title = up_to_last(&title[..title.len() - 1]);
        }
    }
    title.to_owned()
}

fn identity(lms: Lms, files: &Files, title: &str) -> Identity {
    let Named { mut id, mut name, .. } = files[0].0.clone();
    if lms == Lms::Blackboard {
        let receipt = files.iter().find(|(named, _)| named.file.is_empty());
        let bytes = receipt.and_then(|(_, entry)| entry.read(64 << 10).ok()).unwrap_or_default();
        let text = decode(&bytes).unwrap_or_default();
        (id, name) = match receipt::student(&text).filter(|(_, user)| id.ends_with(user)) {
            Some((name, username)) => (username.to_owned(), Some(name.to_owned())),
            None => (id[title.len()..].to_owned(), None),
        };
    }
    Identity {
        name,
        number: None,
        username: (lms == Lms::Blackboard).then(|| id.clone()),
        account: Some(Account { lms, id: id.clone() }),
        late: files.iter().any(|(named, _)| named.late),
        id,
    }
}
