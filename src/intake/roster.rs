//! The class list, and which of its rows each submission belongs to.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::class::{HandIn, Intake};
use super::sheet::{Sheet, column, squash};
use crate::marking::{Account, Identity, Lms};
use crate::syntax::plain_lowercase;

const NUMBER: &[&str] = &[
    "sisuserid",
    "orgdefinedid",
    "studentid",
    "studentnumber",
    "studentno",
    "studentnr",
    "idnumber",
    "sid",
    "studentnummer",
    "matrikelnummer",
    "numeroetudiant",
    "matricula",
    "number",
    "id",
];
const USERNAME: &[&str] = &["username", "sisloginid", "login", "loginid", "netid", "userid"];
const EMAIL: &[&str] = &["email", "emailaddress", "mail"];
pub const FULL_NAME: &[&str] = &[
    "fullname",
    "studentname",
    "student",
    "volledigenaam",
    "vollstandigername",
    "nomcomplet",
    "nombrecompleto",
    "nomecompleto",
];
/// The whole name, or the family name where another column has the given name.
const NAME: &[&str] = &["name", "naam", "nom", "nombre", "nome"];
const GIVEN_NAME: &[&str] = &["firstname", "givenname", "first", "voornaam", "vorname", "prenom"];
const FAMILY_NAME: &[&str] =
    &["lastname", "surname", "familyname", "last", "achternaam", "nachname"];
const ALL: [&[&str]; 7] = [NUMBER, USERNAME, EMAIL, FULL_NAME, NAME, GIVEN_NAME, FAMILY_NAME];

pub struct Roster {
    rows: Vec<Row>,
}

struct Row {
    identity: Identity,
    email: Option<String>,
}

impl Roster {
    pub fn read(path: &Path) -> Result<Roster> {
        let file = path.display();
        let known = |row: &[String]| ALL.iter().filter_map(|names| column(row, names)).count();
        let sheet = Sheet::read(path, known)?.with_context(|| {
            format!("{file}: no row has a heading such as `ID`, `Name`, `Username` or `Email`")
        })?;
        let columns = Columns::of(&sheet);
        let mut lines: BTreeMap<String, (usize, &[String])> = BTreeMap::new();
        let mut rows = Vec::new();
        for (line, cells) in &sheet.rows {
            let Some(row) = columns.row(cells) else { continue };
            let id = &row.identity.id;
            ensure!(
                !is_scientific(id),
                "{file}:{line}: a spreadsheet has shortened this id to `{id}`; \
                 format the column as text and save the list again"
            );
            match lines.insert(id.clone(), (*line, cells)) {
                None => rows.push(row),
                Some((_, earlier)) if earlier == cells => {}
                Some((first, _)) => bail!(
                    "{file}:{line}: `{id}` is on line {first} too; give each student an id of their own"
                ),
            }
        }
        ensure!(!rows.is_empty(), "{file}: there are no students under the header");
        Ok(Roster { rows })
    }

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
        matches
    }
}

fn is_scientific(id: &str) -> bool {
    id.contains("E+") && id.replace(',', ".").parse::<f64>().is_ok()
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

    fn of_row(self, Row { identity, email }: &Row) -> Vec<String> {
        let mailbox = email.iter().flat_map(|email| email.split('@').take(1).chain([&**email]));
        let ids =
            identity.number.iter().chain(&identity.username).map(String::as_str).chain(mailbox);
        let ids = ids.map(str::to_lowercase);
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

struct Columns {
    number: Option<usize>,
    username: Option<usize>,
    email: Option<usize>,
    /// The given and the family name, or the whole.
    name: Vec<usize>,
    account: Option<(Lms, usize)>,
}

impl Columns {
    fn of(sheet: &Sheet) -> Columns {
        let (given, either) = (sheet.column(GIVEN_NAME), sheet.column(NAME));
        let name = match (sheet.column(FULL_NAME), sheet.column(FAMILY_NAME)) {
            (_, Some(family)) if given.is_some() => [given, Some(family)],
            (Some(whole), _) if either.is_none() => [Some(whole), None],
            (_, family) => [given, family.or(either)],
        };
        let is_canvas = ["student", "section"].iter().all(|name| sheet.column(&[name]).is_some());
        let canvas = sheet.column(&["id"]).filter(|_| is_canvas).map(|at| (Lms::Canvas, at));
        let moodle = sheet.column(&["identifier"]).map(|at| (Lms::Moodle, at));
        Columns {
            number: sheet.column(NUMBER).filter(|at| canvas != Some((Lms::Canvas, *at))),
            username: sheet.column(USERNAME),
            email: sheet.column(EMAIL),
            name: name.into_iter().flatten().collect(),
            account: canvas.or(moodle),
        }
    }

    /// `None` for a row that is not a student's.
    fn row(&self, cells: &[String]) -> Option<Row> {
        // Brightspace puts `#` before an id, and Excel `'`, to protect its zeros.
        let cell = |at: Option<usize>| {
            let text = cells[at?].trim_start_matches(['#', '\'']);
            (!text.is_empty()).then(|| text.to_owned())
        };
        let parts = self.name.iter().flat_map(|at| cells[*at].split_whitespace());
        let name = Some(parts.collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty());
        let account = self.account.and_then(|(lms, at)| {
            let id = cell(Some(at))?.rsplit(' ').next()?.to_owned();
            Some(Account { lms, id })
        });
        // Canvas's "Points Possible" row stands among the students.
        if self.account.is_some() && account.is_none() {
            return None;
        }
        let (number, username, email) = (cell(self.number), cell(self.username), cell(self.email));
        let known_as = [&account.clone().map(|a| a.id), &number, &username, &email, &name];
        let id = known_as.into_iter().flatten().next()?.clone();
        Some(Row { identity: Identity { id, name, number, username, account, late: false }, email })
    }
}
