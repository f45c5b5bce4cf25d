//! Which marks may enter a gradebook, and the files that Canvas and Brightspace import.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};

use super::Results;
use super::csv::{self, Dialect};
use super::tables::cells;
use crate::marking::{Identity, Lms, Student};

pub struct Gradebook<'a> {
    pub results: &'a Results<'a>,
    /// The assignment's name in the LMS.
    pub column: &'a str,
    pub include_provisional: bool,
    /// Where an export differs from the reports, such as by a student who is not in it.
    pub warnings: Vec<String>,
}

impl<'a> Gradebook<'a> {
    /// The positions of the students who can be exported. `key` is what the LMS will know them by.
    pub(super) fn admit<K: Ord>(
        &mut self,
        lms: Lms,
        key: impl Fn(&'a Identity) -> Option<K>,
        remedy: &str,
    ) -> Result<Vec<usize>> {
        let graded = self.results.students.iter().enumerate().filter(|(_, one)| one.is_graded());
        let mut holders: BTreeMap<K, usize> = BTreeMap::new();
        for key in graded.clone().filter_map(|(_, student)| key(&student.identity)) {
            *holders.entry(key).or_default() += 1;
        }
        let lms = lms.name();
        ensure!(!holders.is_empty(), "{lms} would recognise none of these students; {remedy}");
        let mut admitted = Vec::new();
        for (position, student) in graded {
            let reason = match key(&student.identity) {
                None => "no id for them is known",
                Some(key) if holders[&key] > 1 => "another submission has the same id",
                Some(_) if student.is_provisional() && !self.include_provisional => {
                    "the score is provisional"
                }
                Some(_) => {
                    admitted.push(position);
                    continue;
                }
            };
            let who = student.identity.label();
            self.warnings.push(format!("{who} is not in the {lms} export: {reason}"));
        }
        Ok(admitted)
    }

    fn students(&self, positions: Vec<usize>) -> impl Iterator<Item = &'a Student> {
        positions.into_iter().map(|position| &self.results.students[position])
    }

    pub fn canvas(&mut self) -> Result<Vec<u8>> {
        // An anonymous download has codes that the gradebook does not know.
        let id = |who: &'a Identity| who.id_in(Lms::Canvas).filter(|_| who.name.is_some());
        let key = |who: &'a Identity| id(who).or(who.number.as_deref()).or(who.username.as_deref());
        let remedy = "grade its download, or give the gradebook's export as --roster";
        let admitted = self.admit(Lms::Canvas, key, remedy)?;
        let header = [
            cells!["Student", "ID", "SIS User ID", "SIS Login ID", "Section", self.column],
            cells!["Points Possible", "", "", "", "", self.results.statistics.points],
        ];
        let rows = self.students(admitted).map(|student| {
            let who = &student.identity;
            let id = id(who).unwrap_or_default();
            cells![&who.name, id, &who.number, &who.username, "", student.score()]
        });
        csv::render(header.into_iter().chain(rows), Dialect::FOR_IMPORT)
    }

    pub fn brightspace(&mut self) -> Result<Vec<u8>> {
        let key = |who: &'a Identity| who.number.as_ref().or(who.username.as_ref());
        let remedy = "its download has no OrgDefinedId, so give the grades export as --roster";
        let admitted = self.admit(Lms::Brightspace, key, remedy)?;
        let column = format!("{} Points Grade", self.column);
        let header = cells!["OrgDefinedId", "Username", column, "End-of-Line Indicator"];
        let protected =
            |id: &Option<String>| id.as_ref().map(|id| format!("#{id}")).unwrap_or_default();
        let rows = self.students(admitted).map(|student| {
            let who = &student.identity;
            cells![protected(&who.number), protected(&who.username), student.score(), "#"]
        });
        csv::render(std::iter::once(header).chain(rows), Dialect::FOR_IMPORT)
    }
}
