//! The `[rubric]` table as the teacher wrote it. Marking checks it against the catalogue.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RubricKeys {
    pub weights: Option<Spanned<Weights>>,
    pub partial_credit: Option<Spanned<f64>>,
    pub round_to: Option<Spanned<f64>>,
    pub rounding: Option<Rounding>,
    #[serde(default)]
    pub findings: BTreeMap<Spanned<String>, FindingKeys>,
}

/// Only the proportions matter.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weights {
    pub base: f64,
    pub hypothesis: f64,
    pub induction: f64,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rounding {
    Nearest,
    Up,
    Down,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table such as { cost = 25, severity = \"slip\" }")]
pub struct FindingKeys {
    pub cost: Option<f64>,
    pub severity: Option<String>,
}
