//! The keys of the TOML file, each with its place.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::fault::suggestion;
use super::{Fault, RubricKeys, Words};

pub type Text = Spanned<String>;

/// The top level and each `[[exercise]]` share their keys, since the first gives defaults for the second.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Keys {
    pub title: Option<Text>,
    pub vocabulary: Option<Spanned<Words>>,
    pub exercise: Option<Spanned<Vec<Spanned<Keys>>>>,
    pub id: Option<Spanned<toml::Value>>,
    pub points: Option<Spanned<f64>>,
    pub text: Option<String>,
    pub prove: Option<Text>,
    pub define: Option<Text>,
    pub connectives: Option<Vec<Text>>,
    pub definitions: Option<Text>,
    pub special_atoms: Option<Vec<Text>>,
    pub valuations: Option<Vec<Text>>,
    #[serde(default)]
    pub given: BTreeMap<String, Text>,
    pub data: Option<Text>,
    pub induction: Option<Text>,
    pub from: Option<Spanned<u32>>,
    pub justifications: Option<Justifications>,
    pub rubric: Option<RubricKeys>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Justifications {
    Optional,
    Required,
}

/// Reads any of the teacher's TOML files.
pub fn read<T: DeserializeOwned>(text: &str) -> Result<T, Fault> {
    toml::from_str(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let cause = pasted_sign(text, offset).unwrap_or_else(|| reworded(error.message()));
        Fault::at(text, offset, cause)
    })
}

/// A word processor's sign looks right to the teacher, so the parser's own complaint would puzzle.
fn pasted_sign(text: &str, offset: usize) -> Option<String> {
    let (sign, plain) = match text.get(offset..)?.chars().next()? {
        '\u{a0}' => ("no-break space", "an ordinary space"),
        '“' | '”' | '„' | '‘' | '’' => ("curly quote", "a straight one"),
        _ => return None,
    };
    Some(format!("there is a {sign} here; type {plain}"))
}

/// serde's "unknown field `x`, expected one of `a`, `b`" in a teacher's words, with a suggestion.
fn reworded(message: &str) -> String {
    let quoted: Vec<&str> = message.split('`').skip(1).step_by(2).collect();
    match quoted.split_first() {
        Some((word, known)) if message.starts_with("unknown ") => {
            let hint =
                Some(suggestion(word, known.iter().copied())).filter(|hint| !hint.is_empty());
            let hint = hint.unwrap_or_else(|| format!("; the choices are {}", known.join(", ")));
            format!("`{word}` is not known here{hint}")
        }
        _ if message.ends_with("expected f64") => "write a number here, without quotes".to_owned(),
        _ if message.ends_with("expected u32") => {
            "write a whole number here, without quotes".to_owned()
        }
        _ if message.contains("escape") => {
            format!("{message}; put LaTeX between single quotes, where a backslash is itself")
        }
        _ => message.trim().to_owned(),
    }
}

/// One line of a string in the file, which can name the place of a fault in it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    file: &'a str,
    offset: usize,
}

impl<'a> Line<'a> {
    pub fn whole(file: &'a str, value: &'a Text) -> Line<'a> {
        Line::locate(file, value, value.get_ref(), value.span().start)
    }

    /// The lines of `value` that are neither blank nor comments.
    pub fn each(file: &'a str, value: Option<&'a Text>) -> Vec<Line<'a>> {
        let Some(value) = value else { return Vec::new() };
        let mut from = value.span().start;
        let lines = value.get_ref().lines().map(str::trim);
        let wanted = lines
            .filter(|line| !line.is_empty() && !line.starts_with("# ") && !line.starts_with("--"));
        wanted
            .map(|text| {
                let line = Line::locate(file, value, text, from);
                from = line.offset + 1;
                line
            })
            .collect()
    }

    /// Escapes make a string differ from its source. The last place found is then the best there is.
    fn locate(file: &'a str, value: &Text, text: &'a str, from: usize) -> Line<'a> {
        let from = file.floor_char_boundary(from);
        let found = file.get(from..value.span().end).and_then(|source| source.find(text));
        Line { text, file, offset: from + found.unwrap_or(0) }
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        self.fault_at(0, cause)
    }

    pub fn fault_at(&self, within: usize, cause: impl Into<String>) -> Fault {
        Fault::at(self.file, self.offset + within, cause)
    }

    pub fn position(&self) -> super::Position {
        super::Position::of(self.file, self.offset)
    }
}
