//! Reads definitions into functions with sorts and clauses.

use super::fault::suggestion;
use super::file::Line;
use super::{Clause, Fault, Function, Position, Sort, Theory, VariableSorts};
use crate::syntax::{
    Lexeme, Lexer, Notation, Sign, Spelled, Token, parse_claim, sign_name, tokenize,
};
use crate::term::{
    Claim, Connective, Fixity, Head, Relation, Symbol, Term, Variable, VariableKind,
};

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
            let arguments = &left[spelled.length..];
            let written = &line.text[first.span.to(left[spelled.length - 1].span).range()];
            let name = if written.contains(['\\', '{']) { spelled.key() } else { written.into() };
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
                    Ok(Symbol::new(&name, commas + 1, Fixity::Call))
                }
                Some(_) => Ok(Symbol::new(&name, groups, Fixity::Juxtaposed)),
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

/// Gives the functions of `theory` their sorts and their clauses.
pub fn define(theory: &mut Theory, written: &[(Claim, Line)]) -> Result<(), Fault> {
    while infer_signatures(theory, written)? {}
    // A function that only ever sees `p` is one on formulas.
    for function in &mut theory.functions {
        let mut clauses =
            written.iter().filter(|(claim, _)| claim.left.function() == Some(function.symbol));
        if function.parameters == [Sort::Any]
            && clauses.any(|(claim, _)| {
                claim.left.variables().iter().any(|one| one.is_named_like_an_atom())
            })
        {
            function.parameters = vec![Sort::Formula];
        }
    }
    while infer_signatures(theory, written)? {}
    for (claim, line) in written {
        let (claim, _) = settle(theory, claim, line)?;
        check_shape(&claim, line)?;
        let function = claim.left.function().and_then(|symbol| theory.position_of(symbol));
        let clause = Clause {
            left: claim.left.clone(),
            body: claim.right.clone(),
            written: claim,
            position: line.position(),
        };
        theory.functions[function.unwrap_or_default()].clauses.push(clause);
    }
    for function in &mut theory.functions {
        arrange(&mut function.clauses);
    }
    Ok(())
}

/// One round of learning sorts from the clauses. True when something was learnt.
fn infer_signatures(theory: &mut Theory, written: &[(Claim, Line)]) -> Result<bool, Fault> {
    let mut learnt = false;
    for (claim, line) in written {
        let position = claim.left.function().and_then(|symbol| theory.position_of(symbol));
        let Some(position) = position.filter(|at| !theory.functions[*at].is_valuation) else {
            return Err(line.fault(
                "the left side is not a function that clauses can define, applied to its arguments",
            ));
        };
        let mut sorts = VariableSorts::default();
        let result = theory.infer_claim(claim, &mut sorts).map_err(|cause| line.fault(cause))?;
        let parameters = claim
            .left
            .arguments()
            .iter()
            .map(|pattern| theory.infer(pattern, Sort::Any, &mut sorts));
        let found: Vec<Sort> =
            parameters.map(|sort| sort.unwrap_or(Sort::Any)).chain([result]).collect();
        let function = &mut theory.functions[position];
        for (known, found) in
            function.parameters.iter_mut().chain([&mut function.result]).zip(found)
        {
            if *known == Sort::Any && found != Sort::Any {
                *known = found;
                learnt = true;
            }
        }
    }
    Ok(learnt)
}

fn check_shape(claim: &Claim, line: &Line) -> Result<(), Fault> {
    let is_pattern = |term: &Term| match (term.head(), term.arguments()) {
        (Some(Head::Add), [Term::Variable(_), Term::Number(1..)]) => true,
        _ => term.is_pattern() || matches!(term, Term::Number(_)),
    };
    if let Some(other) = claim.left.arguments().iter().find(|argument| !is_pattern(argument)) {
        return Err(line.fault(format!(
            "{other} cannot stand on the left of a clause: only constructors and variables can"
        )));
    }
    let mut seen = Vec::new();
    claim.left.walk(&mut |part| seen.extend(part.as_variable()));
    if let Some((_, twice)) =
        seen.iter().enumerate().find(|(at, variable)| seen[..*at].contains(variable))
    {
        return Err(line.fault(format!("{twice} stands twice on the left of this clause")));
    }
    if let Some(loose) = claim.right.variables().iter().find(|variable| !seen.contains(variable)) {
        let advice = if loose.kind == VariableKind::Atom {
            "; list it in `special_atoms` if it is one fixed atom"
        } else {
            ""
        };
        return Err(line
            .fault(format!("{loose} is on the right of this clause but not on the left{advice}")));
    }
    if claim.right.has_head(Head::Generic) && !claim.left.has_head(Head::Generic) {
        return Err(line.fault("□ is on the right of this clause but not on the left"));
    }
    Ok(())
}

/// Spells `□` out for each binary connective without a clause of its own, and puts a special atom's
/// clause before the one for any atom.
fn arrange(clauses: &mut Vec<Clause>) {
    let (generic, mut own): (Vec<_>, Vec<_>) =
        clauses.drain(..).partition(|clause| clause.left.has_head(Head::Generic));
    let is_general = |clause: &Clause| {
        clause.left.arguments().iter().all(|pattern| pattern.as_variable().is_some())
    };
    let general: Vec<Clause> = own
        .extract_if(.., |clause| is_general(clause) && !clause.left.arguments()[0].is_atom())
        .collect();
    own.sort_by_key(|clause| {
        !clause.left.arguments().iter().any(|pattern| matches!(pattern.head(), Some(Head::Atom(_))))
    });
    for connective in Connective::ALL.into_iter().filter(|connective| connective.arity() == 2) {
        let spell = |term: &Term| {
            term.map_heads(&|head| {
                if head == Head::Generic { Head::Connective(connective) } else { head }
            })
        };
        let has_own = own.iter().any(|clause| {
            clause.left.arguments().iter().any(|pattern| {
                pattern.head() == Some(Head::Connective(connective))
                    && pattern.arguments().iter().all(|part| part.as_metavariable().is_some())
            })
        });
        if !has_own {
            own.extend(generic.iter().map(|clause| Clause {
                left: spell(&clause.left),
                body: spell(&clause.body),
                ..clause.clone()
            }));
        }
    }
    own.extend(general);
    *clauses = own;
}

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
