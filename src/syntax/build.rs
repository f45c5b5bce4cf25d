//! The grammar's actions that need more than a line.

use super::{Notation, Problem};
use crate::term::{Connective, Head, Term, Variable, VariableKind};

/// `S` is read as this function, since `S n` is `n + 1`.
pub const SUCCESSOR: Head = Head::Add;

/// One of several things written side by side.
pub enum Piece {
    Term(Term),
    Function(Head),
    Tuple(Vec<Term>),
}

fn arity(head: Head) -> usize {
    match head {
        Head::Function(symbol) | Head::Constructor(symbol) => symbol.arity,
        _ => 2,
    }
}

fn wrong_arity(head: Head) -> Problem {
    let name = match head {
        Head::Function(symbol) | Head::Constructor(symbol) => symbol.name.clone(),
        Head::Min => "min".to_owned(),
        _ => "max".to_owned(),
    };
    let count = arity(head);
    Problem::new(format!("{name} takes {count} argument{}", if count == 1 { "" } else { "s" }))
}

pub fn connect(connective: Connective, left: Term, right: Term) -> Term {
    Term::binary(Head::Connective(connective), left, right)
}

/// Before a formula, a minus sign is a negation.
pub fn minus(notation: &Notation, operand: Term) -> Term {
    let is_formula = notation.formulas && operand.is_pattern();
    Term::unary(if is_formula { Head::Connective(Connective::Not) } else { Head::Negate }, operand)
}

pub fn call(head: Head, arguments: impl ExactSizeIterator<Item = Term>) -> Result<Term, Problem> {
    match (head, arguments.len()) {
        (Head::Min | Head::Max, 2..) => arguments
            .reduce(|left, right| Term::binary(head, left, right))
            .ok_or_else(|| wrong_arity(head)),
        (_, count) if count == arity(head) => Ok(Term::new(head, arguments)),
        _ => Err(wrong_arity(head)),
    }
}

pub fn alone(piece: Piece) -> Result<Term, Problem> {
    match piece {
        Piece::Term(term) => Ok(term),
        Piece::Function(head) => Err(wrong_arity(head)),
        Piece::Tuple(_) => {
            Err(Problem::new("a comma stands where no function takes several arguments"))
        }
    }
}

/// Applies each function to what follows it, and multiplies the rest. `rest` holds the last piece
/// first.
pub fn juxtapose(notation: &Notation, first: Piece, mut rest: Vec<Piece>) -> Result<Term, Problem> {
    let mut product = applied(first, &mut rest)?;
    while let Some(piece) = rest.pop() {
        let factor = applied(piece, &mut rest)?;
        let head = if !notation.formulas && is_parameter(&product, notation) {
            Head::Apply
        } else {
            Head::Multiply
        };
        if head == Head::Multiply
            && matches!(factor, Term::Number(_))
            && matches!(product, Term::Number(_))
        {
            return Err(Problem::new("two numbers stand side by side"));
        }
        product = Term::binary(head, product, factor);
    }
    Ok(product)
}

/// By convention these letters name functions, so `f x` applies where `k x` multiplies.
/// In an induction on numbers, h, p and q are numbers. No other name changes how a term is built.
#[inline]
pub fn is_function_letter(letter: Variable, notation: &Notation) -> bool {
    let letters = if notation.successors { "fg" } else { "fghpq" };
    !notation.formulas && letters.contains(letter.letter())
}

fn is_parameter(term: &Term, notation: &Notation) -> bool {
    matches!(term.head(), Some(Head::Apply | Head::Compose))
        || term.as_variable().is_some_and(|letter| is_function_letter(letter, notation))
}

fn applied(piece: Piece, rest: &mut Vec<Piece>) -> Result<Term, Problem> {
    let Piece::Function(head) = piece else { return alone(piece) };
    if head == SUCCESSOR {
        let before = rest.pop().ok_or_else(|| Problem::new("S needs a number after it"))?;
        return Ok(Term::binary(Head::Add, applied(before, rest)?, Term::Number(1)));
    }
    if let Some(Piece::Tuple(arguments)) = rest.pop_if(|next| matches!(next, Piece::Tuple(_))) {
        return call(head, arguments.into_iter());
    }
    let mut arguments = Vec::new();
    while arguments.len() < arity(head) {
        let next = rest.pop().ok_or_else(|| wrong_arity(head))?;
        arguments.push(applied(next, rest)?);
    }
    Ok(Term::new(head, arguments))
}

pub fn list(notation: &Notation, items: Vec<Term>) -> Result<Term, Problem> {
    let (Some(nil), Some(cons)) = (notation.exactly("[]"), notation.exactly(":")) else {
        return Err(Problem::new("there are no lists in this exercise"));
    };
    Ok(items.into_iter().rfold(Term::constant(nil), |tail, item| Term::binary(cons, item, tail)))
}

/// The index is renamed by how many sums are inside, so that equal sums are the same term.
pub fn sum(index: Term, first: Term, last: Term, summand: Term) -> Result<Term, Problem> {
    let inner = summand.parts_where(|part| part.head() == Some(Head::Sum)).len();
    let (Some(_), Some(name)) = (index.as_variable(), ["i", "j", "h"].get(inner)) else {
        return Err(Problem::new("this sum has no index that can be read"));
    };
    let renamed = Term::from(Variable::meta(name).as_kind(VariableKind::Index));
    let summand = summand.replace(&index, &renamed);
    Ok(Term::new(Head::Sum, [renamed, first, last, summand]))
}
