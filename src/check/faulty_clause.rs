//! The rules that name the mistake in a clause of a definition.

use super::wording::{listed, values};
use crate::exercise::Function;
use crate::kernel::Counterexample;
use crate::term::{Claim, Head, Term};

/// The student's clause for one case, which disagrees with the key or does not recurse.
pub struct FaultyClause<'c> {
    pub key: &'c Function,
    pub claim: &'c Claim,
    /// What the key gives for the same left side.
    pub expected: Term,
    pub counterexample: Option<Counterexample>,
    /// It calls the function on something that need not get smaller.
    pub is_circular: bool,
}

impl FaultyClause<'_> {
    fn witness(&self) -> Option<String> {
        let example = self.counterexample.as_ref()?;
        let on = self.claim.left.substitute(&example.values);
        let strays =
            example.values.iter().any(|(letter, _)| !self.claim.left.contains(&(*letter).into()));
        let given = if strays { format!(" with {}", values(example)) } else { String::new() };
        Some(format!(
            "For {on}{given} it gives {}, where the right value is {}.",
            example.right, example.left
        ))
    }

    fn calls(&self, body: &Term, part: &Term) -> bool {
        body.any(&mut |call| {
            call.function() == Some(self.key.symbol)
                && call.arguments().iter().any(|argument| argument.contains(part))
        })
    }
}

pub fn definition_not_inductive(clause: &FaultyClause) -> Option<String> {
    let Claim { left, right: body, .. } = clause.claim;
    let name = &clause.key.symbol.name;
    if clause.is_circular {
        return Some(format!(
            "This clause gives {left} in terms of {body}, which is no simpler, so the recursion need never end. Apply {name} to the parts."
        ));
    }
    let parts = left.arguments()[clause.key.recursion_parameter()].arguments();
    let needed = parts.iter().filter(|part| clause.calls(&clause.expected, part));
    let skipped: Vec<&Term> = needed
        .filter(|part| {
            !clause.calls(body, part)
                && (body.contains(part) || !body.has_head(Head::Function(clause.key.symbol)))
        })
        .collect();
    let witness = clause.witness().filter(|_| !skipped.is_empty())?;
    Some(format!(
        "The value of {left} depends on what {name} gives for {}, and this clause does not use that. {witness}",
        listed(skipped)
    ))
}

pub fn definition_wrong_clause(clause: &FaultyClause) -> Option<String> {
    Some(format!("This clause does not give the right value. {}", clause.witness()?))
}
