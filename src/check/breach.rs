//! A finding before it has its place among the shares of an answer.

use super::{Assessment, Conduct, Finding, Mistake, Part, Severity};
use crate::syntax::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Breach {
    pub mistake: Mistake,
    pub span: Span,
    pub message: String,
    /// It cannot change the result, so it is only a note.
    pub is_harmless: bool,
    pub follows_through: bool,
}

impl Breach {
    pub fn new(mistake: Mistake, span: Span, message: impl Into<String>) -> Breach {
        Breach {
            mistake,
            span,
            message: message.into(),
            is_harmless: false,
            follows_through: false,
        }
    }

    pub fn unreadable(span: Span, cause: &str, is_harmless: bool) -> Breach {
        // Past a limit nobody knows what the text says, so it is never harmless.
        let is_harmless = is_harmless && !cause.contains(" limit");
        let outcome = if is_harmless {
            "The answer does not depend on it."
        } else {
            "The teacher will look at it."
        };
        Breach {
            is_harmless,
            ..Breach::new(
                Mistake::Unreadable,
                span,
                format!("This could not be read: {cause}. {outcome}"),
            )
        }
    }

    pub fn severity(&self) -> Severity {
        if self.is_harmless { Severity::Note } else { self.mistake.entry().severity }
    }
}

impl Finding {
    /// The catalogue's severity, unless the finding is harmless.
    pub fn severity(&self) -> Severity {
        if self.is_harmless { Severity::Note } else { self.mistake.entry().severity }
    }
}

impl Assessment {
    /// Adds a finding. The same one in several cases, as in a step about `□`, is added once.
    pub(super) fn add(
        &mut self,
        breach: Breach,
        part: Part,
        case: Option<String>,
        shares: &[usize],
    ) {
        let Breach { mistake, span, message, is_harmless, follows_through } = breach;
        let is_absence = matches!(
            mistake,
            Mistake::MissingCase
                | Mistake::MissingBaseCase
                | Mistake::DefinitionMissingBase
                | Mistake::DefinitionMissingCase
                | Mistake::NotAnalogous
        );
        let shares = shares.iter().copied();
        match self
            .findings
            .iter_mut()
            .find(|earlier| earlier.mistake == mistake && earlier.span == span && !is_absence)
        {
            Some(earlier) => {
                let new: Vec<usize> =
                    shares.filter(|share| !earlier.shares.contains(share)).collect();
                earlier.shares.extend(new);
                earlier.follows_through &= follows_through;
                if earlier.is_harmless && !is_harmless {
                    (earlier.is_harmless, earlier.message) = (false, message);
                }
                if let (Some(known), Some(case)) = (&mut earlier.case, case)
                    && !known.contains(&case)
                {
                    *known = format!("{known}, {case}");
                }
            }
            None => self.findings.push(Finding {
                mistake,
                part,
                case,
                span,
                message,
                shares: shares.collect(),
                follows_through,
                is_harmless,
            }),
        }
    }
}

impl Conduct {
    pub(super) fn add(&mut self, other: Conduct) {
        self.uses_hypothesis |= other.uses_hypothesis;
        self.misuses_hypothesis |= other.misuses_hypothesis;
        self.attempts_hypothesis |= other.attempts_hypothesis;
        self.unfolds_definition |= other.unfolds_definition;
    }
}
