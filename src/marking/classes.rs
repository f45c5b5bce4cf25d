//! The rows of the paper's tables, and which of them an answer belongs to.

use super::Finding;
use crate::check::{Assessment, Mistake, Part, Severity};

/// Makes the enum, its list and its names from one table, in the order that the reports show.
macro_rules! classes {
    ($($class:ident $id:literal $title:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Class {
            $($class,)*
        }

        impl Class {
            pub const ALL: &[Class] = &[$($class,)*];

            fn names(self) -> (&'static str, &'static str) {
                match self {
                    $($class => ($id, $title),)*
                }
            }
        }
    };
}

classes! {
    BaseCorrect "base-correct" "correct base case",
    IhCorrect "ih-correct" "correct IH",
    InductionCorrect "induction-correct" "correct inductive cases",
    IhForOneFormula "ih-for-one-formula" "IH for one formula only",
    AssumedAtomic "assumed-atomic" "φ and ψ taken to be atoms",
    AssumedIdentity "assumed-identity" "φ* taken to be φ",
    IhUsedIncomplete "ih-used-incomplete" "IH used correctly, but incomplete",
    IhUsedIncorrectly "ih-used-incorrectly" "IH used incorrectly",
    DefinitionsWithoutIh "definitions-without-ih" "definitions unfolded, IH not used",
    IhAsGoal "ih-as-goal" "IH as goal",
    VerbalArgument "verbal-argument" "argued in words",
    DefinitionCorrect "definition-correct" "correct",
    OnlyBaseCorrect "only-base-correct" "only the base case correct",
    OneCaseMissing "one-case-missing" "one case missing",
    NoBaseCase "no-base-case" "no base case",
    NoCorrectCases "no-correct-cases" "no correct cases",
    DefinitionIncorrect "definition-incorrect" "incorrect in another way",
    AddedIh "added-ih" "needless IH added",
}

use Class::*;

impl Class {
    pub const OF_PROOFS: &[Class] = Class::ALL.split_at(DefinitionCorrect as usize).0;
    pub const OF_DEFINITIONS: &[Class] = Class::ALL.split_at(DefinitionCorrect as usize).1;

    pub fn id(self) -> &'static str {
        self.names().0
    }

    pub fn title(self) -> &'static str {
        self.names().1
    }

    /// Its column in the table of a proof.
    pub fn part(self) -> Part {
        match self {
            BaseCorrect => Part::Base,
            IhCorrect | IhForOneFormula => Part::Hypothesis,
            _ => Part::Induction,
        }
    }

    pub fn is_success(self) -> bool {
        matches!(self, BaseCorrect | IhCorrect | InductionCorrect | DefinitionCorrect)
    }
}

fn is_fault(finding: &Finding) -> bool {
    finding.severity >= Severity::Gap
}

/// The gravest finding that puts the share at a position at stake.
fn gravest(assessment: &Assessment, findings: &[Finding], share: usize) -> Option<Severity> {
    let pairs = assessment.findings.iter().zip(findings);
    pairs.filter(|(found, _)| found.shares.contains(&share)).map(|(_, it)| it.severity).max()
}

pub(super) fn of_proof(assessment: &Assessment, findings: &[Finding]) -> Vec<Class> {
    let within = |part: Part| findings.iter().filter(move |finding| finding.part == part);
    let has = |mistake: Mistake| findings.iter().any(|finding| finding.mistake == mistake);
    let induction_has = |severity| within(Part::Induction).any(|one| one.severity == severity);
    let conduct = assessment.conduct;
    let fits = |class: &Class| match class {
        BaseCorrect | IhCorrect | InductionCorrect => {
            let shares = assessment.shares.iter().enumerate();
            let mut own = shares.filter(|(_, share)| share.part == class.part());
            own.clone().any(|(_, share)| share.present)
                && !within(class.part()).any(is_fault)
                // An unread file is one finding, yet it leaves every part in doubt.
                && !own.any(|(at, _)| gravest(assessment, findings, at) == Some(Severity::Doubt))
        }
        IhForOneFormula => has(Mistake::HypothesisForOneFormula),
        AssumedAtomic => has(Mistake::MetavariableAsAtom) || has(Mistake::AtomsInInductiveCase),
        AssumedIdentity => has(Mistake::TransformationAsIdentity),
        IhUsedIncomplete => {
            conduct.uses_hypothesis
                && !conduct.misuses_hypothesis
                && induction_has(Severity::Gap)
                && !induction_has(Severity::Error)
        }
        IhUsedIncorrectly => conduct.misuses_hypothesis,
        DefinitionsWithoutIh => {
            conduct.unfolds_definition && !conduct.uses_hypothesis && !conduct.attempts_hypothesis
        }
        IhAsGoal => has(Mistake::HypothesisAsGoal) || has(Mistake::CircularHypothesis),
        VerbalArgument => within(Part::Induction).any(|one| one.mistake == Mistake::VerbalArgument),
        _ => false,
    };
    Class::OF_PROOFS.iter().copied().filter(fits).collect()
}

pub(super) fn of_definition(assessment: &Assessment, findings: &[Finding]) -> Vec<Class> {
    let added = findings.iter().any(|finding| finding.mistake == Mistake::HypothesisInDefinition);
    main_class(assessment, findings).into_iter().chain(added.then_some(AddedIh)).collect()
}

/// `None` when part of the definition is in doubt, since every class would then be a guess.
fn main_class(assessment: &Assessment, findings: &[Finding]) -> Option<Class> {
    if findings.iter().any(|finding| finding.severity == Severity::Doubt) {
        return None;
    }
    if !findings.iter().any(is_fault) {
        return Some(DefinitionCorrect);
    }
    let is_faulted = |at: &usize| gravest(assessment, findings, *at) >= Some(Severity::Gap);
    let clauses = assessment.shares.iter().enumerate();
    let (right, rest): (Vec<_>, Vec<_>) =
        clauses.partition(|(position, clause)| clause.present && !is_faulted(position));
    let only_absent = |part: Part| {
        !rest.is_empty() && rest.iter().all(|(_, clause)| !clause.present && clause.part == part)
    };
    Some(if right.is_empty() {
        NoCorrectCases
    } else if right.iter().all(|(_, clause)| clause.part == Part::Base) {
        OnlyBaseCorrect
    } else if only_absent(Part::Base) {
        NoBaseCase
    } else if only_absent(Part::Induction) && rest.len() == 1 {
        OneCaseMissing
    } else {
        DefinitionIncorrect
    })
}
