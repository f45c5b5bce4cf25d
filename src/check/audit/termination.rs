//! Whether each recursion comes to an end.

use std::cmp::Ordering;

use super::patterns::{instances, least};
use super::{Audit, Defect, Found};
use crate::exercise::{Clause, Function};
use crate::kernel::Sources;
use crate::term::{Head, Term};

/// Small arguments on which a suspect clause is run.
const MAX_RUNS: usize = 12;

/// A call in a clause that can lead back to the clause's own function.
type Call<'a> = (&'a Clause, Term);

impl<'a> Audit<'a> {
    pub(super) fn termination(&self) -> Vec<Found> {
        self.functions().into_iter().filter_map(|function| self.judge(function)).collect()
    }

    fn judge(&self, function: &'a Function) -> Option<Found> {
        let suspects = self.suspect_calls(function);
        let name = &function.symbol.name;
        let endless = suspects.iter().find_map(|(clause, call)| {
            let message = format!(
                "The definition of {name} does not terminate. {} calls {call}, which is no \
                 smaller, and working out {} does not come to an end.",
                clause.left,
                self.endless_run(clause)?
            );
            Some((Defect::EndlessDefinition, clause.position, message))
        });
        endless.or_else(|| {
            let (clause, call) = suspects.first()?;
            let message = format!(
                "{} calls {call}, which is not plainly smaller. The definition of {name} \
                 terminates on the small values that were tried; make sure that it does on all.",
                clause.left
            );
            Some((Defect::UnclearTermination, clause.position, message))
        })
    }

    fn recursive_calls(&self, function: &'a Function) -> Vec<Call<'a>> {
        let leads_back = |part: &Term| {
            let called = part.function().map(|symbol| Term::constant(Head::Function(symbol)));
            self.exercise.theory.functions_behind(&called).contains(&function.symbol)
        };
        let calls = |clause: &'a Clause| {
            clause.body.parts_where(leads_back).into_iter().map(move |call| (clause, call))
        };
        function.clauses.iter().flat_map(calls).collect()
    }

    /// The calls that do not shrink, by the measure that suits most: one argument, or all in order.
    fn suspect_calls(&self, function: &'a Function) -> Vec<Call<'a>> {
        let calls = self.recursive_calls(function);
        let positions: Vec<usize> = (0..function.symbol.arity).collect();
        let measures = positions.chunks(1).chain([positions.as_slice()]);
        let suspects = |measure: &[usize]| -> Vec<Call> {
            calls.iter().filter(|call| !self.shrinks(call, measure)).cloned().collect()
        };
        measures.map(suspects).min_by_key(Vec::len).unwrap_or_default()
    }

    /// A call may hand its argument on unchanged to another function, if that one always shrinks
    /// it.
    fn shrinks(&self, call: &Call, measure: &[usize]) -> bool {
        let (clause, applied) = call;
        let other = applied.function().filter(|symbol| Some(*symbol) != clause.left.function());
        match (
            change(call, measure),
            other.and_then(|symbol| self.exercise.theory.function(symbol)),
        ) {
            (Some(Ordering::Equal), Some(other)) => {
                let calls = self.recursive_calls(other);
                calls.iter().all(|call| change(call, measure) == Some(Ordering::Less))
            }
            (change, _) => change == Some(Ordering::Less),
        }
    }

    /// An instance of the clause's left side, with nothing left to choose, that has no value.
    fn endless_run(&self, clause: &Clause) -> Option<Term> {
        let has_choice = |term: &Term| {
            clause.body.has_head(Head::If) && term.any(&mut |part| part.as_metavariable().is_some())
        };
        let runs = instances(&self.exercise.theory, &clause.left, 0).into_iter();
        let context = self.kernel.context();
        let is_endless = |run: &Term| context.normal_form(run, Sources::DEFINITIONS).is_none();
        runs.filter(|run| !has_choice(run)).take(MAX_RUNS).find(is_endless)
    }
}

/// How the first argument in `measure` that changes compares with its pattern.
fn change((clause, applied): &Call, measure: &[usize]) -> Option<Ordering> {
    let at = |at: &usize| compare(applied.arguments().get(*at)?, clause.left.arguments().get(*at)?);
    measure
        .iter()
        .map(at)
        .find(|change| *change != Some(Ordering::Equal))
        .unwrap_or(Some(Ordering::Equal))
}

/// Sizes, whatever the letters stand for. `None` when that depends on them.
fn compare(argument: &Term, pattern: &Term) -> Option<Ordering> {
    let count = |term: &Term, letter| {
        let mut found = 0;
        term.walk(&mut |part| found += usize::from(part.as_variable() == Some(letter)));
        found
    };
    if argument
        .variables()
        .into_iter()
        .any(|letter| count(argument, letter) > count(pattern, letter))
    {
        return None;
    }
    match (argument, pattern, least(pattern)) {
        (Term::Number(one), Term::Number(other), _) => Some(one.cmp(other)),
        (Term::Number(number), _, Some(step)) => Some(number.cmp(&step)),
        (Term::Variable(_), _, Some(_)) => Some(Ordering::Less),
        (_, _, Some(step)) => Some(least(argument)?.cmp(&step)),
        _ => argument.is_pattern().then(|| argument.size().cmp(&pattern.size())),
    }
}
