//! Applies the hypothesis or a given fact to a line.

use super::sum::{Powers, Sum, without_brackets};
use super::{Planner, Reason, Step};
use crate::exercise::Sort;
use crate::term::{Bindings, Claim, Head, Relation, Term, Variable};

/// A part of a line, and what a law puts in its place.
type Rule = (Term, Term);

impl Planner<'_> {
    /// The ways to use the hypothesis on `term`, best first: as it stands, or after regrouping.
    /// `is_backwards` replaces its right side by its left.
    pub(super) fn by_hypothesis(
        &self,
        term: &Term,
        wanted: Relation,
        is_backwards: bool,
    ) -> Vec<Vec<Step>> {
        let is_about_part =
            |(from, _): &Rule| from.variables().iter().any(|letter| self.fixed.contains(letter));
        let rules = self.hypotheses.iter().map(|hypothesis| rule(hypothesis, is_backwards));
        let rules: Vec<Rule> = rules.filter(is_about_part).collect();
        let apply = |term: &Term, rules: &[Rule]| {
            let applied = rewritten(term, rules, &|letter| !self.fixed.contains(&letter))?;
            self.step(term, wanted, &applied, Reason::Hypothesis)
        };
        let mut ways: Vec<Vec<Step>> =
            apply(term, &rules).map(|step| vec![step]).into_iter().collect();
        for regrouped in self.regroupings(term, &rules).iter().filter(|other| *other != term) {
            let steps =
                self.equation(term, regrouped, Reason::Regrouping).zip(apply(regrouped, &rules));
            ways.extend(steps.map(|(first, second)| vec![first, second]));
        }
        if rules.len() > 1 {
            ways.extend(rules.chunks(1).filter_map(|one| Some(vec![apply(term, one)?])));
        }
        ways
    }

    /// The ways to use one given fact or lemma on `term`, in either direction.
    pub(super) fn by_fact(&self, term: &Term, wanted: Relation) -> Vec<Vec<Step>> {
        let rules = [false, true].into_iter().flat_map(|is_backwards| {
            self.laws.iter().map(move |(law, reason)| (reason, rule(law, is_backwards)))
        });
        // A bare letter or number fits anywhere, and leads nowhere.
        let rules = rules.filter(|(_, (from, _))| !from.arguments().is_empty());
        let apply = |(reason, rule): (&Reason, Rule)| {
            let applied = rewritten(term, &[rule], &|_| true)?;
            Some(vec![self.step(term, wanted, &applied, reason.clone())?])
        };
        rules.filter_map(apply).collect()
    }

    /// Lines that may equal `term`, and that show the left sides of `rules` whole.
    fn regroupings(&self, term: &Term, rules: &[Rule]) -> Vec<Term> {
        let sides = || rules.iter().map(|(from, _)| from.clone());
        match self.theory().sort_of(term) {
            Sort::Number => {
                let unknowns = sides().filter_map(|side| Sum::of(&side, Powers::Split));
                let most = unknowns.map(|side| side.unknowns().count()).max().unwrap_or(0);
                let mut found: Vec<Term> =
                    (0..most).filter_map(|pivot| in_multiples(term, rules, pivot)).collect();
                found.dedup();
                found
            }
            Sort::Set => [Head::Union, Head::Intersection]
                .into_iter()
                .filter_map(|head| sides().reduce(|left, right| Term::binary(head, left, right)))
                .collect(),
            _ => Vec::new(),
        }
    }
}

fn rule(law: &Claim, is_backwards: bool) -> Rule {
    let (left, right) = (law.left.clone(), law.right.clone());
    if is_backwards { (right, left) } else { (left, right) }
}

/// `term` with `rules` applied wherever they fit, if that is anywhere.
fn rewritten(term: &Term, rules: &[Rule], is_free: &impl Fn(Variable) -> bool) -> Option<Term> {
    let result = term.rewrite(&mut |part| {
        rules.iter().find_map(|(from, to)| {
            let mut bindings = Bindings::new();
            from.matches(part, is_free, &mut bindings).then(|| to.substitute(&bindings))
        })
    });
    (result != *term).then(|| without_brackets(&result))
}

/// `term` as multiples of the rules' left sides and a rest, which lacks each side's `pivot`th
/// unknown.
fn in_multiples(term: &Term, rules: &[Rule], pivot: usize) -> Option<Term> {
    let mut rest = Sum::of(term, Powers::Split)?;
    let mut multiples = Vec::new();
    for (side, _) in rules {
        let sum = Sum::of(side, Powers::Split)?;
        let times = rest.ratio(&sum, sum.unknowns().nth(pivot)?)?;
        rest = rest.plus(&sum, -times)?;
        multiples.extend((times != 0.into()).then(|| (side.clone(), times)));
    }
    (!multiples.is_empty()).then(|| rest.after(&multiples))
}
