//! The truth tables, as the clauses of a function.

use super::{Clause, Function, Position, Sort};
use crate::term::{Claim, Connective, Head, Symbol, Term, Variable};

/// A valuation, with the clauses that the truth tables give it.
pub fn valuation(symbol: Symbol, position: Position) -> Function {
    let parts = ["φ", "ψ"].map(|name| Term::from(Variable::meta(name)));
    let [x, y] = parts.clone().map(|part| Term::unary(Head::Function(symbol), part));
    let not = |value: &Term| Term::binary(Head::Subtract, Term::Number(1), value.clone());
    let both = |left: &Term, right: &Term| Term::binary(Head::Min, left.clone(), right.clone());
    let either = |left: &Term, right: &Term| Term::binary(Head::Max, left.clone(), right.clone());
    let clauses = Connective::ALL.map(|connective| {
        let body = match connective {
            Connective::Not => not(&x),
            Connective::And => both(&x, &y),
            Connective::Or => either(&x, &y),
            Connective::Implies => either(&not(&x), &y),
            Connective::Iff => both(&either(&not(&x), &y), &either(&not(&y), &x)),
            Connective::Xor => either(&both(&x, &not(&y)), &both(&not(&x), &y)),
            Connective::Nand => not(&both(&x, &y)),
            Connective::Nor => not(&either(&x, &y)),
            Connective::Falsum => Term::Number(0),
            Connective::Verum => Term::Number(1),
        };
        let formula =
            Term::new(Head::Connective(connective), parts[..connective.arity()].iter().cloned());
        let left = Term::unary(Head::Function(symbol), formula);
        Clause { written: Claim::equation(left.clone(), body.clone()), left, body, position }
    });
    Function {
        symbol,
        parameters: vec![Sort::Formula],
        result: Sort::Number,
        clauses: clauses.into(),
        is_valuation: true,
    }
}
