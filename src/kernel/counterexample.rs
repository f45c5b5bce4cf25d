//! Searches small values for ones that make a claim false.

use std::borrow::Cow;

use super::decide::compares;
use super::normal::Normaliser;
use super::{Context, Kernel, Sources, boolean, effort, samples};
use crate::exercise::{Sort, VariableSorts};
use crate::term::{Bindings, Claim, Head, Relation, Term, Variable, VariableKind};

/// Combinations of values that are tried, counting each valuation as one.
const MAX_TRIES: usize = 6_000;
/// Subterms visited in the whole search.
const MAX_STEPS: u32 = 1_000_000;
const MAX_TRUTH_VALUES: usize = 8;
const MAX_FORMULAS_FOR_A_FACT: usize = 40;

/// Values for which the given facts and the conditions hold, and the claim does not.
#[derive(Clone, Debug)]
pub struct Counterexample {
    pub values: Bindings,
    /// What the valuations give the atoms: `V(p)` and 0.
    pub truth_values: Vec<(Term, Term)>,
    pub left: Term,
    pub right: Term,
}

impl Context<'_> {
    /// Roughly the smallest counterexample to `claim`, if there is a small one.
    pub fn counterexample(&self, claim: &Claim) -> Option<Counterexample> {
        let (known, letters) = (&self.kernel.memory.counterexamples, &self.letters);
        let mut example = self.ask(known, (claim, ()), |here, claim| here.search(claim))?;
        example.values.iter_mut().for_each(|(letter, _)| *letter = letters.own_letter(*letter));
        Some(example)
    }

    fn search(&self, claim: &Claim) -> Option<Counterexample> {
        effort::spend(1).ok()?;
        let theory = self.kernel.theory;
        let claim = claim.substitute(&self.place.witnesses);
        let conditions: Vec<Claim> =
            self.conditions.iter().map(|one| one.substitute(&self.place.witnesses)).collect();
        let mut sorts = VariableSorts::default();
        let mut variables = Vec::new();
        for one in [&claim].into_iter().chain(&conditions).chain(&self.place.goal) {
            theory.infer_claim(one, &mut sorts).ok()?;
        }
        [&claim]
            .into_iter()
            .chain(&conditions)
            .flat_map(Claim::sides)
            .for_each(|side| side.add_variables(&mut variables));
        let atoms = samples::atoms(theory);
        let choices: Vec<Cow<[Term]>> =
            variables.iter().map(|one| self.values_for(*one, sorts.of(*one), &atoms)).collect();
        let valuations = self.valuations(&claim, &atoms)?;
        let mut steps = 0;
        for choice in tuples(choices.iter().map(|values| values.len()).collect())
            .take(MAX_TRIES / valuations.len().max(1))
        {
            // Every second variable has the two atoms swapped, so that the first try is p and q.
            let values: Bindings = (0..variables.len())
                .map(|at| {
                    let value = &choices[at][choice[at]];
                    let swap = |part: &Term| {
                        atoms
                            .iter()
                            .take(2)
                            .position(|atom| atom == part)
                            .map(|at| atoms[1 - at].clone())
                    };
                    (
                        variables[at],
                        if at % 2 == 1 && atoms.len() > 1 {
                            value.rewrite(&mut |part| swap(part))
                        } else {
                            value.clone()
                        },
                    )
                })
                .collect();
            for valuation in &valuations {
                let mut normaliser = self.evaluator(valuation);
                let applies = conditions.iter().all(|condition| {
                    matches!(evaluate(&mut normaliser, condition, &values), Some((true, _)))
                });
                if applies
                    && let Some((false, Claim { left, right, .. })) =
                        evaluate(&mut normaliser, &claim, &values)
                {
                    let ground = Vec::from_iter(
                        conditions.iter().chain([&claim]).map(|one| one.substitute(&values)),
                    );
                    let matters = |(applied, _): &&(Term, Term)| {
                        let atom = &applied.arguments()[0];
                        ground.iter().any(|one| one.any(|part| part == atom))
                            || self.is_special(atom)
                    };
                    return Some(Counterexample {
                        truth_values: valuation.iter().filter(matters).cloned().collect(),
                        values,
                        left,
                        right,
                    });
                }
                steps += normaliser.steps;
                if steps > MAX_STEPS || effort::spend(values.len()).is_err() {
                    return None;
                }
            }
        }
        None
    }

    fn values_for(&self, variable: Variable, sort: Sort, atoms: &[Term]) -> Cow<'_, [Term]> {
        let Kernel { theory, samples, .. } = self.kernel;
        match sort {
            _ if variable.kind == VariableKind::Atom => {
                atoms.iter().filter(|atom| !self.is_special(atom)).cloned().collect()
            }
            Sort::Any if !theory.connectives.is_empty() => samples.of(theory, Sort::Formula).into(),
            Sort::Any | Sort::Number => {
                let floor = self.place.floors.iter().find(|(one, _)| *one == variable);
                samples::numbers(floor.map_or(0, |(_, floor)| *floor)).into()
            }
            Sort::Function => samples::functions().into(),
            Sort::Truth => theory.cases(Sort::Truth, 0, &[]).into(),
            sort => samples.of(theory, sort).into(),
        }
    }

    fn is_special(&self, atom: &Term) -> bool {
        let special = &self.kernel.theory.special_atoms;
        matches!(atom.head(), Some(Head::Atom(name)) if special.contains(&name))
    }

    fn evaluator(&self, valuation: &[(Term, Term)]) -> Normaliser<'_> {
        let mut normaliser = self.normaliser(Sources::DEFINITIONS | Sources::ALGEBRA);
        normaliser.rules = valuation.to_vec();
        normaliser
    }

    /// Each way to give `atoms` truth values that keeps to the given facts.
    fn valuations(&self, claim: &Claim, atoms: &[Term]) -> Option<Vec<Vec<(Term, Term)>>> {
        let theory = self.kernel.theory;
        let valuations = theory.functions.iter().filter(|function| function.is_valuation);
        let needs_a_valuation = |claim: &Claim| {
            let behind = theory.functions_behind(claim.sides());
            valuations.clone().any(|function| behind.contains(&function.symbol))
        };
        if !self.conditions.iter().chain([claim]).any(needs_a_valuation) {
            return Some(vec![Vec::new()]);
        }
        let applied: Vec<Term> = valuations
            .clone()
            .flat_map(|function| {
                atoms.iter().map(|atom| Term::unary(Head::Function(function.symbol), atom.clone()))
            })
            .collect();
        if applied.len() > MAX_TRUTH_VALUES {
            return None;
        }
        let facts: Vec<&Claim> = theory
            .given()
            .filter(|fact| needs_a_valuation(&fact.claim))
            .map(|fact| &fact.claim)
            .collect();
        // A fact about all formulas can say more of the atoms than its instances for atoms do.
        let formulas = self.kernel.samples.of(theory, Sort::Formula);
        let formulas = &formulas[..formulas.len().min(MAX_FORMULAS_FOR_A_FACT)];
        let keeps_to = |valuation: &Vec<(Term, Term)>, fact: &Claim| {
            let variables = fact.variables();
            let range = |variable: &Variable| {
                if variable.kind == VariableKind::Atom { atoms } else { formulas }
            };
            let lengths = variables.iter().map(|variable| range(variable).len()).collect();
            tuples(lengths).take(MAX_TRIES).all(|choice| {
                let values: Bindings = variables
                    .iter()
                    .zip(choice)
                    .map(|(variable, at)| (*variable, range(variable)[at].clone()))
                    .collect();
                matches!(evaluate(&mut self.evaluator(valuation), fact, &values), Some((true, _)))
            })
        };
        let all = (0..1i64 << applied.len()).map(|row| {
            (0..)
                .zip(&applied)
                .map(|(at, term)| (term.clone(), Term::Number(row >> at & 1)))
                .collect()
        });
        Some(all.filter(|valuation| facts.iter().all(|fact| keeps_to(valuation, fact))).collect())
    }
}

/// Whether `claim` holds for `values`, and its sides there. `None` when a side has no value.
fn evaluate(
    normaliser: &mut Normaliser,
    claim: &Claim,
    values: &Bindings,
) -> Option<(bool, Claim)> {
    normaliser.has_met_undefined = false;
    let ground = Claim::new(
        normaliser.value(&claim.left, values).ok()?,
        claim.relation,
        normaliser.value(&claim.right, values).ok()?,
    );
    let is_stuck = |part: &Term| match (part.head(), part.arguments()) {
        (Some(Head::Divide), [Term::Number(_), Term::Number(denominator)]) => *denominator == 0,
        (Some(Head::Generic), _) => true,
        (Some(head), _) => !head.is_constructor() && head != Head::Set,
        (None, _) => !matches!(part, Term::Number(_)),
    };
    let is_number = |side: &Term| !side.is_constructed() && side.head() != Some(Head::Set);
    if normaliser.has_met_undefined
        || ground.any(is_stuck)
        || is_number(&ground.left) != is_number(&ground.right)
    {
        return None;
    }
    let holds = match claim.relation {
        Relation::Equal => ground.left == ground.right,
        Relation::Equivalent | Relation::Subset | Relation::Superset => {
            boolean::entails(&[], &ground).ok()?
        }
        Relation::Divides => match ground.sides() {
            [Term::Number(divisor), Term::Number(dividend)] => dividend.checked_rem(*divisor)? == 0,
            _ => return None,
        },
        relation => compares(normaliser.difference(&ground).ok()?.as_constant()?, relation),
    };
    Some((holds, ground))
}

/// All tuples of positions below `lengths`, those with the smallest largest position first.
fn tuples(lengths: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    let shells = if lengths.contains(&0) { 0 } else { lengths.iter().copied().max().unwrap_or(1) };
    (0..shells).flat_map(move |shell| {
        let limits: Vec<usize> = lengths.iter().map(|length| shell.min(length - 1)).collect();
        let first = vec![0; limits.len()];
        let cube = std::iter::successors(Some(first), move |tuple: &Vec<usize>| {
            let at = (0..tuple.len()).find(|at| tuple[*at] < limits[*at])?;
            let mut next = tuple.clone();
            next[..at].fill(0);
            next[at] += 1;
            Some(next)
        });
        cube.filter(move |tuple| shell == 0 || tuple.contains(&shell))
    })
}
