//! Reads definitions into functions with sorts and clauses.

use super::claims::settle;
use super::line::Line;
use super::{Clause, Fault, Sort, Theory, VariableSorts};
use crate::term::{Claim, Connective, Head, Term, VariableKind};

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
