//! The students' sheet. It leaves out every definition that some exercise asks for.

use super::solution::{clauses, heading};
use super::style::Style;
use super::text::for_markdown;
use crate::check::listed;
use crate::exercise::{Assignment, Exercise, Function, Sort, Theorem};

const INSTRUCTIONS: &str = "Write each answer below its question, and keep the headings.";
const GENERIC: &str =
    "In a definition, □ stands for each binary connective without a clause of its own.";
const SPACE: &str = "<!-- Your answer goes here. -->";

pub fn render(title: &str, assignment: &Assignment, style: Style) -> String {
    let questions = assignment.exercises.iter().flat_map(|one| question(assignment, one, style));
    let questions = questions.collect::<Vec<_>>().join("\n\n");
    let has_generic = questions.contains('□') || questions.contains(r"\square");
    let remark = if has_generic { format!(" {GENERIC}") } else { String::new() };
    format!("# {}\n\n{INSTRUCTIONS}{remark}\n\n{questions}\n", for_markdown(title))
}

fn question(assignment: &Assignment, exercise: &Exercise, style: Style) -> Vec<String> {
    let is_shown = |one: &&Function| !one.is_valuation && assignment.asker_of(one.symbol).is_none();
    let mut blocks = vec![heading(exercise), for_markdown(&assignment.introduction(exercise))];
    blocks.extend(exercise.functions().filter(is_shown).map(|one| style.claims(&clauses(one))));
    blocks.extend(given(exercise, style));
    // The teacher's own wording is Markdown already.
    blocks.extend(exercise.text.as_deref().map(|text| text.trim().to_owned()));
    blocks.extend(exercise.theorem().map(|theorem| task(exercise, theorem, style)));
    blocks.push(SPACE.to_owned());
    blocks
}

fn given(exercise: &Exercise, style: Style) -> Option<String> {
    let given = exercise.theory.given();
    let facts = listed(
        given.map(|fact| format!("{} ({})", style.claim(&fact.claim), for_markdown(&fact.name))),
    );
    (!facts.is_empty() && exercise.theorem().is_some())
        .then(|| format!("You may use that {facts}."))
}

fn task(exercise: &Exercise, theorem: &Theorem, style: Style) -> String {
    let (variable, claim) = (style.term(&theorem.variable.into()), style.claim(&theorem.claim));
    let from =
        (theorem.sort == Sort::Number).then(|| format!(", for all numbers from {}", theorem.from));
    let justify = if exercise.requires_justifications { " Justify each step." } else { "" };
    format!("Prove by induction on {variable} that {claim}{}.{justify}", from.unwrap_or_default())
}
