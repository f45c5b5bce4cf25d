//! A table with a row for each case and a column for each side. A cell says what its column's
//! heading is in that case.

use super::allowance::Allowance;
use super::said::{Phrase, Said};
use crate::exercise::Theorem;
use crate::syntax::Layout;
use crate::term::{Relation, Term};

fn is_column(said: &Said) -> bool {
    matches!(said.phrase, Phrase::Layout(Layout::Column))
}

fn ends_row(said: &Said) -> bool {
    matches!(said.phrase, Phrase::Layout(Layout::Line | Layout::Paragraph | Layout::Item))
}

fn content(cell: &[Said]) -> impl Iterator<Item = &Said> {
    cell.iter().filter(|said| !matches!(said.phrase, Phrase::Layout(_)))
}

fn cells(row: &[Said]) -> impl Iterator<Item = &[Said]> {
    row.split(is_column).skip_while(|cell| content(cell).next().is_none())
}

/// The heading of each column after the first, if `row` has one for two functions of one letter.
fn headings(row: &[Said]) -> Option<Vec<Option<&Term>>> {
    fn heading(cell: &[Said]) -> Option<&Term> {
        let mut content = content(cell);
        let (Phrase::Term(term), None) = (&content.next()?.phrase, content.next()) else {
            return None;
        };
        let is_case = |part: &Term| part.size() > 1 && part.is_pattern() && part.has_variable();
        let is_general =
            term.has_function() && term.has_metavariable() && !term.any(&mut { is_case });
        (is_general && term.variables().len() == 1).then_some(term)
    }
    let has_relation = row.iter().any(|said| matches!(said.phrase, Phrase::Relation(_)));
    let found = || cells(row).skip(1).map(heading);
    (!has_relation && found().flatten().count() >= 2).then(|| found().collect())
}

/// `row` as a heading with an equation for each cell, if its first cell names a case.
fn equations(
    row: &[Said],
    headings: &[Option<&Term>],
    theorem: &Theorem,
    allowance: &Allowance,
) -> Option<Vec<Said>> {
    let mut cells = cells(row);
    let label = cells.next()?;
    let case = label.iter().find_map(|said| match &said.phrase {
        Phrase::Term(term) if term.as_metavariable().is_none() => Some(term),
        _ => None,
    });
    let case = case.filter(|case| theorem.admits(case))?;
    let beside = |said: &Said, phrase| Said { phrase, is_quantity: false, ..said.clone() };
    let mut spelled = vec![beside(label.first()?, Phrase::Layout(Layout::Paragraph))];
    spelled.extend(label.iter().cloned().chain([beside(label.last()?, Phrase::Colon)]));
    for (cell, heading) in cells.zip(headings.iter().chain(std::iter::repeat(&None))) {
        let Some(first) = content(cell).next() else { continue };
        spelled.push(beside(first, Phrase::Stop));
        if let Some(heading) = heading.filter(|_| first.is_expression()) {
            let side =
                allowance.substitute(heading, &[(*heading.variables().first()?, case.clone())]);
            spelled.push(beside(first, Phrase::Term(side)));
            spelled.push(beside(first, Phrase::Relation(Relation::Equal)));
        }
        spelled.extend_from_slice(cell);
    }
    Some(spelled)
}

pub fn spell_out(said: Vec<Said>, theorem: &Theorem, allowance: &Allowance) -> Vec<Said> {
    let heads_table = |row: &[Said]| row.iter().any(is_column) && headings(row).is_some();
    if !said.iter().any(is_column) || !said.split(ends_row).any(heads_table) {
        return said;
    }
    let mut spelled = Vec::with_capacity(said.len() * 2);
    let mut columns: Option<Vec<Option<&Term>>> = None;
    for row in said.split_inclusive(ends_row) {
        let in_table = row.iter().any(is_column);
        let headed = columns.as_ref().filter(|_| in_table);
        match headed.and_then(|own| equations(row, own, theorem, allowance)) {
            Some(equations) => spelled.extend(equations),
            None if heads_table(row) => columns = headings(row),
            None => {
                columns = columns.filter(|_| content(row).next().is_none());
                spelled.extend_from_slice(row);
            }
        }
    }
    spelled
}
