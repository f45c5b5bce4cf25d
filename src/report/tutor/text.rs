//! The help as a student reads it in a terminal.

use std::fmt::Write;

use anyhow::Result;

use super::{Help, HintView, MistakeView, NextView, StepView, SubproofView};
use crate::report::for_terminal;

pub fn as_text(helps: &[Help]) -> Result<String> {
    let pages = helps.iter().map(Help::text).collect::<Result<Vec<_>, _>>()?;
    Ok(pages.join("\n").lines().map(|line| for_terminal(line) + "\n").collect())
}

impl Help<'_> {
    fn text(&self) -> Result<String, std::fmt::Error> {
        let mut page = format!("Exercise {}: {}\n", self.exercise, self.task);
        for SubproofView { name, state, .. } in &self.subproofs {
            writeln!(page, "  {:<10} {name}", state.replace('-', " "))?;
        }
        page.push_str(if self.steps.is_empty() { "" } else { "\nYour steps\n" });
        for StepView { quoted, diagnosis } in &self.steps {
            writeln!(
                page,
                "  line {:<4} {:<16} {}",
                quoted.line,
                diagnosis.replace('-', " "),
                quoted.text
            )?;
        }
        page.push_str(if self.finished { "\nThis answer is correct.\n" } else { "" });
        if let Some(MistakeView { title, quoted, message, .. }) = &self.mistake {
            writeln!(page, "\nLine {}: {title}\n  > {}\n  {message}", quoted.line, quoted.text)?;
        } else if let Some(HintView { subproof, goal, advice }) = &self.hint {
            writeln!(page, "\nHint for the {subproof}\n  {goal}\n  {advice}")?;
        }
        if let Some(NextView { text, after_line, replaces }) = &self.next {
            match (replaces, after_line) {
                (Some(step), _) => {
                    writeln!(page, "\nNext, in place of the step on line {}", step.line)?
                }
                (None, 0) => writeln!(page, "\nNext, at the top of the file")?,
                _ => writeln!(page, "\nNext, below line {after_line}")?,
            }
            text.lines().try_for_each(|line| writeln!(page, "  {line}"))?;
        }
        Ok(page)
    }
}
