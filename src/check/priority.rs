//! Runs the catalogue's rules in its order. The first that fits names the mistake.

use super::attempt::Attempt;
use super::faulty_clause::FaultyClause;
use super::justification::ValidStep;
use super::rules::FaultyStep;
use super::rules::structure::{Absent, Survey};
use super::rules::suppositions::Stated;
use super::{Breach, Mistake};
use crate::syntax::Span;

/// How a mistake is found. Each function gives the message, and some give the place too.
pub enum Rule {
    FaultyStep(fn(&FaultyStep) -> Option<String>),
    ValidStep(fn(&ValidStep) -> Option<String>),
    /// What a case is about. This outranks its steps.
    Instantiation(fn(&Attempt) -> Option<(Span, String)>),
    /// How a case ends. This stands aside when a step has an error or a doubt.
    Conclusion(fn(&Attempt) -> Option<(Span, String)>),
    Hypothesis(fn(&Stated) -> Option<String>),
    AbsentCase(fn(&Absent) -> Option<String>),
    Survey(fn(&Survey) -> Option<(Span, String)>),
    Clause(fn(&FaultyClause) -> Option<String>),
    /// It shows while the parts of an answer are being matched up, and needs no rule.
    Matching,
}

#[inline]
fn first<T>(apply: impl Fn(&Rule) -> Option<T>) -> Option<(Mistake, T)> {
    let mut catalogue = Mistake::ALL.iter().zip(Mistake::ENTRIES);
    catalogue.find_map(|(mistake, entry)| Some((*mistake, apply(&entry.rule)?)))
}

fn placed((mistake, (span, message)): (Mistake, (Span, String))) -> Breach {
    Breach::new(mistake, span, message)
}

impl Mistake {
    /// The last rule for a faulty step, `undecided-step`, always fits.
    pub(super) fn first_for_faulty_step(step: &FaultyStep) -> (Mistake, String) {
        first(|rule| if let Rule::FaultyStep(rule) = rule { rule(step) } else { None })
            .unwrap_or((Mistake::UndecidedStep, String::new()))
    }

    /// This mistake with its message, if its own rule fits `step`.
    pub(super) fn for_faulty_step(self, step: &FaultyStep) -> Option<(Mistake, String)> {
        let Rule::FaultyStep(rule) = self.entry().rule else { return None };
        Some((self, rule(step)?))
    }

    pub(super) fn first_for_valid_step(step: &ValidStep) -> Option<(Mistake, String)> {
        first(|rule| if let Rule::ValidStep(rule) = rule { rule(step) } else { None })
    }

    pub(super) fn first_for_instantiation(attempt: &Attempt) -> Option<Breach> {
        first(|rule| if let Rule::Instantiation(rule) = rule { rule(attempt) } else { None })
            .map(placed)
    }

    pub(super) fn first_for_conclusion(attempt: &Attempt) -> Option<Breach> {
        first(|rule| if let Rule::Conclusion(rule) = rule { rule(attempt) } else { None })
            .map(placed)
    }

    pub(super) fn first_for_hypothesis(stated: &Stated) -> Option<(Mistake, String)> {
        first(|rule| if let Rule::Hypothesis(rule) = rule { rule(stated) } else { None })
    }

    pub(super) fn first_for_absent_case(absent: &Absent) -> Option<(Mistake, String)> {
        first(|rule| if let Rule::AbsentCase(rule) = rule { rule(absent) } else { None })
    }

    pub(super) fn first_for_survey(survey: &Survey) -> Option<Breach> {
        first(|rule| if let Rule::Survey(rule) = rule { rule(survey) } else { None }).map(placed)
    }

    pub(super) fn first_for_clause(clause: &FaultyClause) -> Option<(Mistake, String)> {
        first(|rule| if let Rule::Clause(rule) = rule { rule(clause) } else { None })
    }

    pub(super) fn is_about_instantiation(self) -> bool {
        matches!(self.entry().rule, Rule::Instantiation(_))
    }
}
