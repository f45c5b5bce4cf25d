//! Constraints on the proof as a whole: are all cases there, and does the hypothesis serve them?

use smallvec::SmallVec;

use super::suppositions::Stated;
use crate::check::Setting;
use crate::check::attempt::Attempt;
use crate::check::wording::{case_phrase, listed};
use crate::exercise::Sort;
use crate::reading::Assumed;
use crate::syntax::Span;
use crate::term::{Term, Variable};

/// A case that the theorem needs, and that the answer has no attempt at.
pub struct Absent<'s> {
    pub setting: &'s Setting<'s>,
    pub term: &'s Term,
}

impl Absent<'_> {
    fn is_base(&self) -> bool {
        self.setting.exercise.theory.is_base(self.term, self.setting.theorem.sort)
    }
}

pub fn missing_base_case(absent: &Absent) -> Option<String> {
    let Setting { theorem, exercise, .. } = absent.setting;
    let subject = match theorem.sort {
        Sort::Number => format!("{} = {}", theorem.variable, absent.term),
        _ => case_phrase(absent.term, &exercise.theory),
    };
    absent.is_base().then(|| {
        format!(
            "There is no base case for {subject}. It must show that {}.",
            theorem.at(absent.term)
        )
    })
}

pub fn missing_case(absent: &Absent) -> Option<String> {
    Some(format!(
        "There is no case for {}. It must show that {}.",
        absent.term,
        absent.setting.theorem.at(absent.term)
    ))
}

/// The hypotheses, all of them rightly stated, beside the inductive cases that need them.
pub struct Survey<'s> {
    pub setting: &'s Setting<'s>,
    pub stated: Vec<&'s Stated<'s>>,
    /// In the order of the text.
    pub cases: Vec<&'s Attempt<'s>>,
    /// Each case with a part that has no hypothesis, with the parts that have one and those that
    /// lack it.
    uncovered: Vec<(&'s Attempt<'s>, Parts, Parts)>,
}

type Broken = Option<(Span, String)>;
type Parts = SmallVec<[Variable; 2]>;

fn end_of(case: &Attempt) -> u32 {
    let last = case.written.chains.last().map_or(case.written.span, |chain| chain.span());
    last.end.max(case.written.span.end)
}

impl<'s> Survey<'s> {
    pub fn new(
        setting: &'s Setting<'s>,
        stated: Vec<&'s Stated<'s>>,
        cases: Vec<&'s Attempt<'s>>,
    ) -> Survey<'s> {
        let survey = Survey { setting, stated, cases, uncovered: Vec::new() };
        let uncovered = survey.cases.iter().filter_map(|case| {
            let stated = survey.stated_for(case);
            let (covered, lacking): (Parts, Parts) = survey
                .parts(case)
                .into_iter()
                .partition(|part| stated.iter().any(|stated| Survey::covers(stated, *part)));
            (!lacking.is_empty()).then_some((*case, covered, lacking))
        });
        Survey { uncovered: uncovered.collect(), ..survey }
    }

    fn parts(&self, case: &Attempt) -> Parts {
        self.setting
            .exercise
            .theory
            .parts(&case.term, self.setting.theorem.sort)
            .into_iter()
            .filter_map(Term::as_variable)
            .collect()
    }

    fn covers(stated: &Stated, part: Variable) -> bool {
        matches!(
            stated.written.assumed,
            Assumed::ForParts | Assumed::ForSmaller(_) | Assumed::ForOneSize
        ) || stated.letter().is_some_and(|letter| letter.name == part.name)
    }

    /// What is stated for `case`: all that comes before its end, and what comes too late for every
    /// case.
    fn stated_for(&self, case: &Attempt) -> SmallVec<[&Stated<'_>; 4]> {
        let end = end_of(case);
        let last = || self.cases.iter().map(|case| end_of(case)).max().unwrap_or(0);
        let all = self.stated.iter().copied();
        let in_time: SmallVec<_> = (all.clone())
            .filter(|stated| stated.written.span.start < end || stated.written.span.start >= last())
            .collect();
        if in_time.is_empty() { all.collect() } else { in_time }
    }

    fn letters(&self, case: &Attempt) -> Vec<Variable> {
        let mut letters = Vec::new();
        self.stated_for(case)
            .iter()
            .filter_map(|stated| stated.term.as_ref())
            .for_each(|term| term.add_variables(&mut letters));
        letters
    }
}

pub fn hypothesis_missing(survey: &Survey) -> Broken {
    // Writing it out where it is used does state it, if that is done for every part.
    let is_only_in_passing = survey.stated.iter().all(|stated| stated.written.in_passing)
        && !survey.uncovered.is_empty();
    let case = survey
        .cases
        .iter()
        .filter(|_| is_only_in_passing || survey.stated.is_empty())
        .min_by_key(|case| std::cmp::Reverse(survey.parts(case).len()))?;
    let wanted =
        listed(survey.parts(case).into_iter().map(|part| survey.setting.theorem.at(&part.into())));
    Some((
        survey.cases[0].written.span,
        format!(
            "The inductive cases need a hypothesis, and none is stated. Before them, say that you assume {wanted}."
        ),
    ))
}

pub fn hypothesis_for_one_formula(survey: &Survey) -> Broken {
    let (case, covered, lacking) = survey.uncovered.iter().find(|(case, covered, _)| {
        !covered.is_empty() && survey.letters(case).len() < survey.parts(case).len()
    })?;
    let stated =
        survey.stated_for(case).into_iter().rfind(|stated| Survey::covers(stated, covered[0]))?;
    let wanted = listed(lacking.iter().map(|part| survey.setting.theorem.at(&(*part).into())));
    Some((
        stated.written.span,
        format!(
            "The hypothesis is stated for {} only, but the case for {} needs it for {} as well: {wanted}.",
            listed(covered),
            case.term,
            listed(lacking)
        ),
    ))
}

pub fn hypothesis_variable_mismatch(survey: &Survey) -> Broken {
    let (case, _, lacking) = survey.uncovered.first()?;
    let message = format!(
        "The hypothesis is about {}, but the case for {} needs it for {}. Use the same letters in both.",
        listed(survey.letters(case)),
        case.term,
        listed(lacking)
    );
    Some((survey.stated_for(case).first()?.written.span, message))
}

pub fn hypothesis_after_use(survey: &Survey) -> Broken {
    let first = survey.stated.iter().map(|stated| stated.written.span).min()?;
    let early = survey
        .cases
        .iter()
        .find(|case| case.work.conduct.attempts_hypothesis && end_of(case) <= first.start)?;
    Some((
        first,
        format!(
            "The case for {} uses the hypothesis before it is stated. State it first.",
            early.term
        ),
    ))
}
