//! Which earlier theorems an exercise may use as lemmas.

use super::theory::Fact;
use super::{Exercise, Theorem, Theory};
use crate::term::{Claim, Symbol};

/// Adds each earlier theorem that means the same here, and that says something about this theorem's
/// functions.
pub fn add_earlier_theorems(theory: &mut Theory, theorem: &Theorem, earlier: &[Exercise]) {
    let ours = theory.functions_behind(theorem.claim.sides());
    for exercise in earlier {
        let Some(lemma) = exercise.theorem() else { continue };
        let theirs = exercise.theory.functions_behind(lemma.claim.sides());
        let usable = lemma.claim != theorem.claim
            && lemma.sort.is_inductive()
            && theirs.iter().any(|symbol| ours.contains(symbol))
            && theirs.iter().all(|symbol| means_the_same(*symbol, theory, &exercise.theory))
            && same_types(theory, &exercise.theory)
            && theory
                .connectives
                .iter()
                .all(|connective| exercise.theory.connectives.contains(connective));
        if usable && theory.facts.len() < Theory::MAX_FACTS {
            theory.facts.push(Fact {
                name: exercise.id.clone(),
                claim: lemma.claim.clone(),
                position: exercise.position,
                proved_for: Some(exercise.theory.connectives.clone()),
            });
        }
    }
}

/// A function is what its clauses and the given facts about it say.
fn means_the_same(symbol: Symbol, here: &Theory, there: &Theory) -> bool {
    let meaning = |theory: &Theory| -> Option<Vec<Claim>> {
        let function = theory.function(symbol)?;
        let clauses = function.clauses.iter().map(|clause| clause.written.clone());
        let given = theory.given().filter(|_| function.is_valuation);
        Some(clauses.chain(given.map(|fact| fact.claim.clone())).collect())
    };
    meaning(here) == meaning(there)
}

fn same_types(here: &Theory, there: &Theory) -> bool {
    let heads = |theory: &Theory| -> Vec<_> {
        theory
            .types
            .iter()
            .flat_map(|data| &data.constructors)
            .map(|constructor| constructor.head)
            .collect()
    };
    heads(here) == heads(there)
}
