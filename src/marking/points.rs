//! Scores in whole hundredths, so that what is shown adds up exactly.

use std::fmt;
use std::iter::Sum;
use std::ops::Sub;

use serde::{Deserialize, Serialize};

use crate::exercise::Assignment;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "f64", into = "f64")]
pub struct Points {
    pub hundredths: i64,
}

impl Points {
    pub const ZERO: Points = Points { hundredths: 0 };

    /// The most that a student can get.
    pub fn of(assignment: &Assignment) -> Points {
        assignment.exercises.iter().map(|exercise| Points::from(exercise.points)).sum()
    }

    pub fn times(self, factor: f64) -> Points {
        Points { hundredths: (self.hundredths as f64 * factor).round() as i64 }
    }

    /// The fraction of `whole` that this is, or 0 when the whole is nothing.
    pub fn fraction_of(self, whole: Points) -> f64 {
        if whole == Points::ZERO { 0.0 } else { self.hundredths as f64 / whole.hundredths as f64 }
    }
}

impl From<f64> for Points {
    fn from(points: f64) -> Points {
        Points { hundredths: (points * 100.0).round() as i64 }
    }
}

impl From<Points> for f64 {
    fn from(points: Points) -> f64 {
        points.hundredths as f64 / 100.0
    }
}

impl Sub for Points {
    type Output = Points;

    fn sub(self, other: Points) -> Points {
        Points { hundredths: self.hundredths - other.hundredths }
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Points>>(all: I) -> Points {
        Points { hundredths: all.map(|points| points.hundredths).sum() }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        f64::from(*self).fmt(out)
    }
}
