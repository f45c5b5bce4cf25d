//! Verdicts, scores, classes, overrides and class statistics. This room knows no output format.

mod classes;
mod fingerprints;
mod identity;
mod marker;
mod marks;
mod overrides;
mod points;
mod rubric;
mod score;
mod statistics;

pub use classes::Class;
pub use fingerprints::Fingerprints;
pub use identity::{Account, Identity, Lms};
pub use marker::Marker;
pub use marks::{Answer, Finding, Override, Step, Student, Verdict};
pub use overrides::Overrides;
pub use points::Points;
pub use rubric::{mistake_called, severity_name};
pub use statistics::{ExerciseStatistics, Statistics};
