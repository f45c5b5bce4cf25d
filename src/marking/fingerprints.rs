//! The fingerprints of a class's answers, which one run leaves for the next.

use std::collections::BTreeMap;
use std::fmt;

use compact_str::CompactString;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// By student, the answers as the teacher last saw them.
pub type Fingerprints = BTreeMap<CompactString, ByExercise>;

/// Stored as a map, and held as a list, since a map for each student takes far more memory.
pub struct ByExercise(Vec<(CompactString, CompactString)>);

impl ByExercise {
    pub fn new<'a>(answers: impl Iterator<Item = (&'a str, &'a str)>) -> ByExercise {
        let mut all: Vec<_> = answers.map(|(id, print)| (id.into(), print.into())).collect();
        all.sort();
        ByExercise(all)
    }

    pub fn get(&self, exercise: &str) -> Option<&str> {
        self.0.iter().find(|(id, _)| id == exercise).map(|(_, print)| print.as_str())
    }
}

impl Serialize for ByExercise {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(id, print)| (id, print)))
    }
}

impl<'de> Deserialize<'de> for ByExercise {
    fn deserialize<D: Deserializer<'de>>(stored: D) -> Result<ByExercise, D::Error> {
        stored.deserialize_map(ByExercise(Vec::new()))
    }
}

impl<'de> Visitor<'de> for ByExercise {
    type Value = ByExercise;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a fingerprint for each exercise")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<ByExercise, M::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
