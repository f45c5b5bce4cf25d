//! The `results.json` that Gradescope's autograder reads, for one student.

use anyhow::Result;
use serde::Serialize;

use super::{Script, json, wording};
use crate::marking::Points;

#[derive(Serialize)]
struct Report {
    /// Gradescope adds up the tests, and needs a total only when none of them has a score.
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<Points>,
    output: &'static str,
    output_format: &'static str,
    test_output_format: &'static str,
    test_name_format: &'static str,
    tests: Vec<Test>,
}

#[derive(Serialize)]
struct Test {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    score: Option<Points>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max_score: Option<Points>,
    output: String,
}

pub fn render(script: &Script, include_provisional: bool) -> Result<String> {
    let tests = script.answers().map(|(exercise, answer)| {
        let counts = include_provisional || !answer.is_provisional();
        let standing = if counts { wording::standing(answer) } else { "waiting for your teacher" };
        Test {
            name: format!("Exercise {}: {standing}", exercise.id),
            score: counts.then_some(answer.score),
            max_score: counts.then_some(exercise.points.into()),
            output: wording::remarks(answer).collect::<Vec<_>>().join("\n\n"),
        }
    });
    let tests: Vec<Test> = tests.collect();
    json::pretty(&Report {
        score: tests.iter().all(|test| test.score.is_none()).then_some(Points::ZERO),
        output: if script.student.is_provisional() { wording::PROVISIONAL } else { "" },
        output_format: "text",
        test_output_format: "text",
        test_name_format: "text",
        tests,
    })
}
