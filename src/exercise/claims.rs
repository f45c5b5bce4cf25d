//! Reads one clause, fact or theorem.

use super::line::Line;
use super::{Fault, Sort, Theory, VariableSorts, suggestion};
use crate::syntax::{Lexeme, Lexer, Notation, Sign, Token, parse_claim, tokenize};
use crate::term::{Claim, VariableKind};

/// A clause, fact or theorem, before its sorts are known.
pub fn read_claim(line: &Line, notation: &Notation) -> Result<Claim, Fault> {
    let lexemes = Lexer::all(line.text);
    let is_about_formulas = |one: &Lexeme| {
        matches!(one.sign, Sign::Connective(_) | Sign::Tilde)
            || matches!(one.text, "φ" | "ϕ" | "ψ" | "phi" | "psi")
    };
    let notation = &Notation {
        formulas: lexemes.iter().any(is_about_formulas)
            || !notation.has_lists() && notation.formulas,
        ..notation.clone()
    };
    let mut tokens = tokenize(&lexemes, notation);
    tokens.truncate(
        tokens.iter().position(|placed| placed.token == Token::Comment).unwrap_or(tokens.len()),
    );
    tokens.pop_if(|last| matches!(last.token, Token::Stop | Token::Comma | Token::Semicolon));
    for pair in tokens.windows(2) {
        let is_name = matches!(pair[0].token, Token::Operand(_))
            && pair[0].text.len() > 2
            && pair[0].text.is_ascii()
            && !pair[0].text.starts_with(char::is_uppercase);
        if pair[0].token == Token::UnknownCall
            || is_name && pair[1].token.starts_operand() && !pair[0].text.ends_with("ss")
        {
            let hint =
                suggestion(pair[0].text, notation.names.iter().map(|known| known.name.as_str()));
            return Err(line.fault_at(
                pair[0].span.start as usize,
                format!("`{}` is not defined{hint}", pair[0].text),
            ));
        }
    }
    let claim = parse_claim(&tokens, notation)
        .map_err(|problem| line.fault_at(problem.span.start as usize, problem.cause))?;
    // Which letters are atoms is settled with the sorts: in `Node l r`, r is none.
    Ok(claim.map(|side| {
        side.rewrite(&mut |term| {
            term.as_variable()
                .filter(|variable| variable.kind == VariableKind::Atom)
                .map(|variable| variable.as_kind(VariableKind::Meta).into())
        })
    }))
}

/// Checks the sorts of `claim`, and marks the letters that stand for atoms.
pub fn settle(
    theory: &Theory,
    claim: &Claim,
    line: &Line,
) -> Result<(Claim, VariableSorts), Fault> {
    let mut sorts = VariableSorts::default();
    theory.infer_claim(claim, &mut sorts).map_err(|cause| line.fault(cause))?;
    let atoms = claim
        .variables()
        .into_iter()
        .filter(|one| one.is_named_like_an_atom() && sorts.of(*one) == Sort::Formula);
    let atoms: Vec<_> = atoms.map(|atom| (atom, atom.as_kind(VariableKind::Atom).into())).collect();
    Ok((claim.substitute(&atoms), sorts))
}
