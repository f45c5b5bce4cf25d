//! Which function a clause defines, or a `define` key asks for.

use super::line::Line;
use super::{Fault, Theory, suggestion};
use crate::syntax::{Lexeme, Lexer, Notation, Sign, Spelled, sign_name};
use crate::term::{Fixity, Head, Relation, Symbol};

/// The function that a clause defines, told from the shape of its left side.
pub fn defined_symbol(line: &Line) -> Result<Symbol, Fault> {
    let lexemes = Lexer::all(line.text);
    let equals = lexemes
        .iter()
        .position(|one| matches!(one.sign, Sign::Relation(Relation::Equal) | Sign::Defines));
    let Some(left) = equals.map(|at| &lexemes[..at]) else {
        return Err(line.fault("a clause needs an = between its two sides"));
    };
    let outer = outermost(left);
    if let Some(operator) = outer.iter().find(|one| one.sign == Sign::Append) {
        return Ok(Symbol::new(operator.text, 2, Fixity::Infix));
    }
    let is_mark = |sign| {
        matches!(
            sign,
            Sign::Star | Sign::Ring | Sign::Dagger | Sign::Hash | Sign::Prime | Sign::Bang
        )
    };
    match left {
        [.., caret, name] | [.., caret, _, name, Lexeme { sign: Sign::CloseBrace, .. }]
            if caret.sign == Sign::Caret =>
        {
            Ok(Symbol::new(sign_name(name), 1, Fixity::Postfix))
        }
        [_, .., mark] if is_mark(mark.sign) => Ok(Symbol::new(sign_name(mark), 1, Fixity::Postfix)),
        [first, _, ..] if first.sign == Sign::Word => {
            let spelled = Spelled::read(left, &Notation::default());
            let arguments = &left[spelled.lexemes().len()..];
            let written = &line.text[first.span.to(left[spelled.lexemes().len() - 1].span).range()];
            let key = spelled.key();
            let name = if written.contains(['\\', '{']) { &key } else { written };
            let groups = outermost(arguments)
                .iter()
                .filter(|one| !matches!(one.sign, Sign::Subscript | Sign::Prime))
                .count();
            let commas = arguments.get(1..).map_or(0, |inside| {
                outermost(inside).iter().filter(|one| one.sign == Sign::Comma).count()
            });
            match arguments.first() {
                Some(open)
                    if groups == 1
                        && open.sign == Sign::OpenRound
                        && (open.gap == 0 || commas > 0) =>
                {
                    Ok(Symbol::new(name, commas + 1, Fixity::Call))
                }
                Some(_) => Ok(Symbol::new(name, groups, Fixity::Juxtaposed)),
                None => Err(line.fault(format!("{name} has no argument"))),
            }
        }
        _ => Err(line.fault(
            "a clause starts with the function that it defines, as in `len(¬φ) = …` or `(¬φ)* = …`",
        )),
    }
}

/// The lexemes outside all brackets, with each outermost opening bracket.
fn outermost<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> Vec<&'l Lexeme<'a>> {
    let mut depth = 0;
    let outside = |lexeme: &&Lexeme| {
        let was_outside = depth == 0;
        match lexeme.sign {
            Sign::OpenRound | Sign::OpenSquare | Sign::OpenBrace => depth += 1,
            Sign::CloseRound | Sign::CloseSquare | Sign::CloseBrace => depth -= 1,
            _ => {}
        }
        was_outside
    };
    lexemes.iter().filter(outside).collect()
}

pub fn asked_symbol(line: &Line, theory: &Theory, notation: &Notation) -> Result<Symbol, Fault> {
    let lexemes = Lexer::all(line.text);
    let by_sign =
        lexemes.last().and_then(|last| notation.postfix(sign_name(last))).map(Head::Function);
    match notation.exactly(&line.text.trim().replace('_', "")).or(by_sign) {
        Some(Head::Function(symbol))
            if theory.function(symbol).is_some_and(|function| !function.is_valuation) =>
        {
            Ok(symbol)
        }
        _ => {
            let hint = suggestion(
                line.text,
                theory.functions.iter().map(|function| function.symbol.name.as_str()),
            );
            Err(line.fault(format!(
                "`{}` has no clauses in `definitions` to serve as the key{hint}",
                line.text
            )))
        }
    }
}
