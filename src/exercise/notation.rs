//! The notation in which answers to an exercise are read.

use super::{Sort, Task, Theory};
use crate::syntax::Notation;
use crate::term::{Claim, Head, Relation, Term};

/// Narrows the notation to what this exercise is about, so that fewer signs are ambiguous.
pub fn for_students(notation: Notation, task: &Task, theory: &Theory) -> Notation {
    let (sort, statement) = match task {
        Task::Prove(theorem) => (theorem.sort, theorem.claim.clone()),
        Task::Define(symbol) => {
            let key = theory.function(*symbol).map(|key| {
                (key.parameters[key.recursion_parameter()], key.clauses[0].written.clone())
            });
            key.unwrap_or((Sort::Any, Claim::equation(Term::Number(0), Term::Number(0))))
        }
    };
    let functions = theory.functions_behind(statement.sides());
    let clauses = functions
        .iter()
        .filter_map(|symbol| theory.function(*symbol))
        .flat_map(|function| &function.clauses);
    let claims: Vec<&Claim> = clauses
        .map(|clause| &clause.written)
        .chain(theory.facts.iter().map(|fact| &fact.claim))
        .chain([&statement])
        .collect();
    let uses = |test: fn(Head) -> bool| {
        claims.iter().any(|claim| claim.any(|part| part.head().is_some_and(test)))
    };
    let formulas = sort == Sort::Formula;
    let keeps_lists =
        !formulas && sort != Sort::Number || uses(|head| matches!(head, Head::Constructor(_)));
    let mut names = notation.names;
    names.retain(|known| keeps_lists || !matches!(known.head, Head::Constructor(_)));
    Notation {
        names,
        formulas,
        transformations: theory
            .functions
            .iter()
            .filter(|function| function.result == Sort::Formula)
            .map(|function| Head::Function(function.symbol))
            .collect(),
        sets: uses(Head::is_set_algebra),
        powers: !formulas || uses(|head| head == Head::Power),
        divisibility: claims.iter().any(|claim| claim.relation == Relation::Divides),
        sums: statement
            .sides()
            .iter()
            .flat_map(|side| side.parts_where(|part| part.head() == Some(Head::Sum)))
            .collect(),
        successors: sort == Sort::Number,
        only_mathematics: false,
        variables: claims
            .iter()
            .flat_map(|claim| claim.variables())
            .map(|variable| variable.name)
            .filter(|name| name.as_str().chars().count() > 1)
            .collect(),
        ..notation
    }
}
