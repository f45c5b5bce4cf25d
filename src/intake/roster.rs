//! The class list.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use super::sheet::{Sheet, column};
use crate::marking::{Account, Identity, Lms};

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
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub identity: Identity,
    email: Option<String>,
}

impl Row {
    /// Its number, username and e-mail address, the last with and without its domain.
    pub fn ids(&self) -> impl Iterator<Item = &str> {
        let Row { identity, email } = self;
        let mailbox = email.iter().flat_map(|email| email.split('@').take(1).chain([&**email]));
        identity.number.iter().chain(&identity.username).map(String::as_str).chain(mailbox)
    }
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
                    "{file}:{line}: `{id}` is on line {first} too; give each student an id of \
                     their own"
                ),
            }
        }
        ensure!(!rows.is_empty(), "{file}: there are no students under the header");
        Ok(Roster { rows })
    }
}

fn is_scientific(id: &str) -> bool {
    id.contains("E+") && id.replace(',', ".").parse::<f64>().is_ok()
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
