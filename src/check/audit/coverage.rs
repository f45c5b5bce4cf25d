//! Whether exactly one clause fits whatever a function is applied to.

use super::patterns::{arguments_may_fit, covers, instances};
use super::{Audit, Defect, Found};
use crate::exercise::{Clause, Function, Shape, Task};
use crate::kernel::Sources;
use crate::term::{Bindings, Head, Term, Variable};

impl Audit<'_> {
    /// A function needs clauses for what it meets in this exercise, which another may have
    /// produced.
    pub(super) fn missing_clauses(&self) -> Vec<Found> {
        let theory = &self.exercise.theory;
        let (roots, from) = match &self.exercise.task {
            Task::Prove(theorem) => (theorem.claim.sides().map(Term::clone).into(), theorem.from),
            Task::Define(symbol) => {
                let letters = (1..=symbol.arity).map(|at| Variable::meta(&format!("x{at}")).into());
                (vec![Term::new(Head::Function(*symbol), letters)], 0)
            }
        };
        let tried = roots
            .iter()
            .filter(|root| root.has_function())
            .flat_map(|root| instances(theory, root, from));
        let values =
            tried.filter_map(|term| self.kernel.context().normal_form(&term, Sources::DEFINITIONS));
        let mut gaps: Vec<(&Function, Term)> = Vec::new();
        for applied in values.flat_map(|value| value.parts_where(|part| part.function().is_some()))
        {
            let is_known = |(_, known): &(_, Term)| shapes(known) == shapes(&applied);
            if let Some(function) =
                self.without_clause(&applied).filter(|_| !gaps.iter().any(is_known))
            {
                gaps.push((function, applied));
            }
        }
        let found = |(function, applied): (&Function, Term)| {
            let position = function.clauses.iter().map(|clause| clause.position).min();
            let message = format!(
                "No clause of {} fits {applied}, so that has no value.",
                function.symbol.name
            );
            (Defect::MissingClause, position.unwrap_or(self.exercise.position), message)
        };
        gaps.into_iter().map(found).collect()
    }

    fn without_clause(&self, applied: &Term) -> Option<&Function> {
        let function = self.exercise.theory.function(applied.function()?)?;
        let fits = |clause: &Clause| arguments_may_fit(&clause.left, applied);
        (!function.is_valuation && !function.clauses.iter().any(fits)).then_some(function)
    }

    pub(super) fn overlapping_clauses(&self) -> Vec<Found> {
        let mut found: Vec<Found> = Vec::new();
        for clauses in self.functions().into_iter().map(|function| &function.clauses) {
            for (at, later) in clauses.iter().enumerate() {
                let overlap = clauses[..at].iter().find_map(|earlier| overlap(earlier, later));
                // A clause about □ is here once for each connective.
                if found.iter().all(|(_, position, _)| *position != later.position) {
                    found.extend(
                        overlap.map(|message| (Defect::OverlappingClause, later.position, message)),
                    );
                }
            }
        }
        found
    }
}

/// The function, and the shape of the argument that no clause takes apart.
fn shapes(applied: &Term) -> (Option<Head>, Option<Shape>) {
    (applied.head(), applied.arguments().iter().find_map(Shape::of))
}

/// An exception before the general rule is no overlap: it is how the two are meant to be read.
fn overlap(earlier: &Clause, later: &Clause) -> Option<String> {
    let (written, line, own) = (&earlier.written, earlier.position.line, &later.written);
    if covers(&earlier.left, &later.left) {
        return Some(format!(
            "The clause {own} is never used: {written}, on line {line}, covers it."
        ));
    }
    if covers(&later.left, &earlier.left) || !arguments_may_fit(&earlier.left, &later.left) {
        return None;
    }
    let both = common_instance(&earlier.left, &later.left);
    let [first, second] = [earlier, later].map(|clause| {
        let mut bindings = Bindings::new();
        clause
            .left
            .matches(&both, &|_| true, &mut bindings)
            .then(|| clause.body.substitute(&bindings))
    });
    let (first, second) = first.zip(second).filter(|(first, second)| first != second)?;
    Some(format!(
        "Two clauses fit {both}: this one gives {second}, and the one on line {line} gives {first}."
    ))
}

/// The more special of the two patterns at each place.
fn common_instance(one: &Term, other: &Term) -> Term {
    match (one.head(), one.as_metavariable()) {
        (Some(head), _) if other.head() == Some(head) => {
            let pairs = one.arguments().iter().zip(other.arguments());
            Term::new(head, pairs.map(|(one, other)| common_instance(one, other)))
        }
        (_, Some(_)) => other.clone(),
        _ => one.clone(),
    }
}
