//! Which row of the roster each submission belongs to.

use std::collections::{BTreeMap, BTreeSet};

use super::class::{HandIn, Intake};
use super::roster::{Roster, Row};
use super::sheet::squash;
use crate::marking::Identity;
use crate::syntax::plain_lowercase;

const MOST_WORDS_IN_AN_ID: usize = 4;

impl Roster {
    /// Names the students who are on the list, and adds those who handed in nothing.
    pub fn enrol(self, intake: &mut Intake) {
        let matches = self.matches(&intake.hand_ins);
        let mut rows: Vec<Option<Row>> = self.rows.into_iter().map(Some).collect();
        for (HandIn { identity, .. }, row) in intake.hand_ins.iter_mut().zip(matches) {
            let Some(Row { identity: listed, .. }) = row.and_then(|at| rows[at].take()) else {
                intake.not_on_roster.push(identity.id.clone());
                continue;
            };
            identity.name = listed.name.or(identity.name.take());
            identity.number = listed.number;
            identity.username = identity.username.take().or(listed.username);
            identity.account = identity.account.take().or(listed.account);
        }
        let mut taken: BTreeSet<_> =
            intake.hand_ins.iter().map(|h| h.identity.id.clone()).collect();
        for Row { mut identity, .. } in rows.into_iter().flatten() {
            while !taken.insert(identity.id.clone()) {
                identity.id.push_str(" (roster)");
            }
            intake.hand_ins.push(HandIn { identity, items: Vec::new() });
        }
        intake.sort();
    }

    /// The surest kind of key goes first. A key joins a pair only if it is theirs alone.
    fn matches(&self, hand_ins: &[HandIn]) -> Vec<Option<usize>> {
        let mut matches: Vec<Option<usize>> = vec![None; hand_ins.len()];
        for key in Key::ALL {
            let taken: BTreeSet<usize> = matches.iter().flatten().copied().collect();
            let mut holders: BTreeMap<String, [BTreeSet<usize>; 2]> = BTreeMap::new();
            for (at, row) in self.rows.iter().enumerate().filter(|(at, _)| !taken.contains(at)) {
                for value in key.of_row(row) {
                    holders.entry(value).or_default()[0].insert(at);
                }
            }
            for (at, hand_in) in
                hand_ins.iter().enumerate().filter(|(at, _)| matches[*at].is_none())
            {
                if let Some(value) = key.of_student(&hand_in.identity).filter(|v| !v.is_empty()) {
                    holders.entry(value).or_default()[1].insert(at);
                }
            }
            for [rows, students] in
                holders.values().filter(|pair| pair.iter().all(|s| s.len() == 1))
            {
                students.iter().for_each(|student| matches[*student] = rows.first().copied());
            }
        }
        for (student, row) in self.named_within(hand_ins) {
            if matches[student].is_none() && !matches.contains(&Some(row)) {
                matches[student] = Some(row);
            }
        }
        matches
    }

    /// Each submission with the row whose id stands in its name, as in `hw3_s1234567_final`, where
    /// the name points to no other row and no other name to that row.
    fn named_within(&self, hand_ins: &[HandIn]) -> Vec<(usize, usize)> {
        let mut by_id: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
        for (at, row) in self.rows.iter().enumerate() {
            for id in row.ids().filter_map(|id| telling(&words(id))) {
                by_id.entry(id).or_default().insert(at);
            }
        }
        // The `lee` in `hw3_ann_lee` may be Bo's username, and is Ann's name all the same.
        for (at, row) in self.rows.iter().enumerate() {
            for word in row.identity.name.iter().flat_map(|name| words(name)) {
                by_id.entry(word).and_modify(|rows| rows.extend([at]));
            }
        }
        let rows_in = |HandIn { identity, .. }: &HandIn| -> BTreeSet<usize> {
            let words = if identity.account.is_none() { words(&identity.id) } else { Vec::new() };
            let runs = (1..=MOST_WORDS_IN_AN_ID).flat_map(|length| words.windows(length));
            runs.filter_map(|run| by_id.get(&telling(run)?)).flatten().copied().collect()
        };
        let found: Vec<BTreeSet<usize>> = hand_ins.iter().map(rows_in).collect();
        let mut mentions = vec![0; self.rows.len()];
        found.iter().flatten().for_each(|row| mentions[*row] += 1);
        let alone = found.iter().enumerate().filter(|(_, rows)| rows.len() == 1);
        let pairs = alone.filter_map(|(student, rows)| Some((student, *rows.first()?)));
        pairs.filter(|(_, row)| mentions[*row] == 1).collect()
    }
}

fn words(text: &str) -> Vec<String> {
    let text = plain_lowercase(text);
    let words = text.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// The words as one key, unless they are short enough to be the number of a homework or a version.
fn telling(words: &[String]) -> Option<String> {
    let key = words.join(" ").trim_start_matches('0').to_owned();
    let least = if key.contains(char::is_alphabetic) { 3 } else { 4 };
    (words.concat().len() >= least && key.len() >= 3).then_some(key)
}

#[derive(Clone, Copy)]
enum Key {
    Account,
    /// An LMS's own number counts against a plain list only where the name agrees too.
    IdAndName,
    Id,
    /// Spreadsheets drop leading zeros.
    IdWithoutZeros,
    Name,
}

impl Key {
    const ALL: [Key; 5] = [Key::Account, Key::IdAndName, Key::Id, Key::IdWithoutZeros, Key::Name];

    fn of_row(self, row: &Row) -> Vec<String> {
        let (identity, ids) = (&row.identity, row.ids().map(str::to_lowercase));
        let names = identity.name.as_deref().map(spellings).unwrap_or_default();
        match self {
            Key::Account => self.of_student(identity).into_iter().collect(),
            Key::IdAndName => {
                ids.flat_map(|id| names.iter().map(move |name| format!("{id} {name}"))).collect()
            }
            Key::Id => ids.collect(),
            Key::IdWithoutZeros => ids.map(|id| id.trim_start_matches('0').to_owned()).collect(),
            Key::Name => names,
        }
    }

    fn of_student(self, student: &Identity) -> Option<String> {
        let id = student.id.to_lowercase();
        let name = squash(student.name.as_ref().unwrap_or(&student.id));
        let is_public = student.account.is_none() || student.username.is_some();
        match self {
            Key::Account => student.account.as_ref().map(|a| format!("{} {}", a.lms.name(), a.id)),
            Key::IdAndName => Some(format!("{id} {name}")),
            Key::Id => is_public.then_some(id),
            Key::IdWithoutZeros => is_public.then(|| id.trim_start_matches('0').to_owned()),
            Key::Name => Some(name),
        }
    }
}

/// A name squashed with each of its words first in turn, for "Mara Quill" is also "quillmara".
pub fn spellings(name: &str) -> Vec<String> {
    let name = plain_lowercase(name);
    let words: Vec<String> = name.split([' ', ',', '\u{a0}']).map(squash).collect();
    (0..words.len()).map(|at| [&words[at..], &words[..at]].concat().concat()).collect()
}
