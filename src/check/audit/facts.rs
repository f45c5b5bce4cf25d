//! Whether the given facts can all be true.

use super::{Audit, Defect, Found};
use crate::check::wording::{listed, witness};
use crate::exercise::Sort;
use crate::kernel::Sources;
use crate::term::{Claim, Term, Variable};

impl Audit<'_> {
    pub(super) fn false_facts(&self) -> Vec<Found> {
        let given = self.exercise.theory.given();
        let context = self.kernel.context();
        let refuted = given.clone().filter_map(|fact| {
            let example = context.counterexample(&fact.claim)?;
            let message = format!(
                "The given fact {} contradicts the definitions. {}",
                fact.claim,
                witness(&fact.claim, &example)
            );
            Some((Defect::ContradictoryFacts, fact.position, message))
        });
        let mut found: Vec<Found> = refuted.collect();
        let mut needed: Vec<&Claim> = given.clone().map(|fact| &fact.claim).collect();
        if let Some(last) =
            given.clone().next_back().filter(|_| found.is_empty() && self.contradict(&needed))
        {
            for fact in given {
                let others: Vec<&Claim> =
                    needed.iter().copied().filter(|one| **one != fact.claim).collect();
                if self.contradict(&others) {
                    needed = others;
                }
            }
            let message =
                format!("No valuation fits {}, so anything could be proved.", listed(needed));
            found.push((Defect::ContradictoryFacts, last.position, message));
        }
        found
    }

    /// Whether `facts` give 0 = 1 when they are taken for the smallest formulas.
    fn contradict(&self, facts: &[&Claim]) -> bool {
        let theory = &self.exercise.theory;
        let cases = theory.cases(Sort::Formula, 0, &[]);
        let atoms: Vec<&Term> = cases.iter().filter(|case| case.is_atom()).collect();

        let is_absurd = |atom: &Term, formula: &Term| {
            let supposed =
                facts.iter().filter(|fact| self.is_about_valuation(fact)).flat_map(|fact| {
                    [atom, formula].map(|chosen| fact.map(|side| filled(side, atom, chosen)))
                });
            self.kernel.context().is_absurd(Sources::DEFINITIONS, &supposed.collect::<Vec<_>>())
        };
        atoms.iter().any(|atom| cases.iter().any(|case| is_absurd(atom, &filled(case, atom, atom))))
    }

    fn is_about_valuation(&self, fact: &Claim) -> bool {
        let theory = &self.exercise.theory;
        let behind = theory.functions_behind(fact.sides());
        behind.into_iter().filter_map(|symbol| theory.function(symbol)).any(|one| one.is_valuation)
    }
}

/// `term` with `atom` for each letter that stands for atoms, and `formula` for every other.
fn filled(term: &Term, atom: &Term, formula: &Term) -> Term {
    let value = |letter: Variable| if Term::from(letter).is_atom() { atom } else { formula };
    term.rewrite(&mut |part| Some(value(part.as_variable()?).clone()))
}
