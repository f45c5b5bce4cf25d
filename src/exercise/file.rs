//! The keys of the TOML file, each with its place.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::{RubricKeys, Words};

pub type Text = Spanned<String>;

/// The top level and each `[[exercise]]` share their keys, since the first gives defaults for the
/// second.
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
