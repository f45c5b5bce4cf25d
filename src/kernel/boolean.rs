//! Truth tables, for equivalence of formulas and for the algebra of sets.
//!
//! A formula is read as its value under one arbitrary valuation, and a set as whether it holds one
//! arbitrary element. Whatever cannot be taken apart is a column of the table.

use super::normal::surely_differ;
use super::{Limit, effort};
use crate::term::{Claim, Head, Relation, Term};

const MAX_COLUMNS: usize = 14;

/// A formula or set that is taken as a whole, or the question whether the element is this member.
#[derive(PartialEq)]
enum Column<'t> {
    Whole(&'t Term),
    Member(&'t Term),
}

fn add_columns<'t>(term: &'t Term, columns: &mut Vec<Column<'t>>) {
    let mut add = |column| {
        if !columns.contains(&column) {
            columns.push(column);
        }
    };
    match term.head() {
        Some(Head::Set) => term.arguments().iter().map(Column::Member).for_each(add),
        Some(Head::Connective(_) | Head::Union | Head::Intersection | Head::Difference) => {
            term.arguments().iter().for_each(|argument| add_columns(argument, columns));
        }
        _ => add(Column::Whole(term)),
    }
}

fn value(term: &Term, is_true: &impl Fn(Column) -> bool) -> bool {
    let argument =
        |at: usize| term.arguments().get(at).is_some_and(|argument| value(argument, is_true));
    match term.head() {
        Some(Head::Set) => term.arguments().iter().any(|member| is_true(Column::Member(member))),
        Some(Head::Connective(connective)) => connective.truth(argument(0), argument(1)),
        Some(Head::Union) => argument(0) || argument(1),
        Some(Head::Intersection) => argument(0) && argument(1),
        Some(Head::Difference) => argument(0) && !argument(1),
        _ => is_true(Column::Whole(term)),
    }
}

/// Whether `goal` holds in every row in which all `facts` do. All are in normal form, and all are
/// equivalences or all are about sets.
pub fn entails(facts: &[Claim], goal: &Claim) -> Result<bool, Limit> {
    let mut columns = Vec::new();
    facts
        .iter()
        .chain([goal])
        .flat_map(Claim::sides)
        .for_each(|side| add_columns(side, &mut columns));
    if columns.len() > MAX_COLUMNS {
        return Err(Limit::SolverSteps);
    }
    let sides = facts.iter().chain([goal]).flat_map(Claim::sides);
    effort::spend(sides.map(|side| side.size() as usize).sum::<usize>() << columns.len() >> 2)?;
    let mut exclusive = Vec::new();
    for (at, column) in columns.iter().enumerate() {
        for (earlier, other) in columns[..at].iter().enumerate() {
            if let (Column::Member(one), Column::Member(other)) = (column, other)
                && surely_differ(one, other)
            {
                exclusive.push(1u32 << at | 1 << earlier);
            }
        }
    }
    let mut rows =
        (0..1u32 << columns.len()).filter(|row| exclusive.iter().all(|pair| row & pair != *pair));
    Ok(rows.all(|row| {
        let is_true = |column: Column| {
            columns.iter().position(|known| *known == column).is_some_and(|at| row >> at & 1 == 1)
        };
        let holds = |claim: &Claim| {
            let [left, right] = claim.sides().map(|side| value(side, &is_true));
            match claim.relation {
                Relation::Subset => !left || right,
                Relation::Superset => left || !right,
                _ => left == right,
            }
        };
        holds(goal) || !facts.iter().all(holds)
    }))
}
