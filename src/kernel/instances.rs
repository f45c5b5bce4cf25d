//! Facts with variables that stand for anything, and the instances of them that a claim calls for.

use super::normal::Normaliser;
use super::number::Number;
use super::{Kernel, Limit, Source};
use crate::exercise::{Sort, VariableSorts};
use crate::term::{Bindings, Claim, Connective, Head, Term, Variable, VariableKind};

/// An instance brings new terms, which may call for further instances.
const ROUNDS: usize = 3;
const MAX_INSTANCES: usize = 40;

#[derive(Clone, Debug)]
pub struct General {
    claim: Claim,
    pub source: Source,
    /// The variables that may be replaced, renamed so that no student can write them.
    free: Vec<Variable>,
    /// Those of them that stand for natural numbers only.
    naturals: Vec<Variable>,
    /// The free variables under their own names.
    as_written: Bindings,
    /// The parts that fix all free variables.
    triggers: Vec<Term>,
    /// The only connectives that it is known for.
    language: Option<Vec<Connective>>,
}

impl General {
    pub fn new(
        kernel: &Kernel,
        claim: &Claim,
        free: &[Variable],
        source: Source,
        language: Option<Vec<Connective>>,
    ) -> General {
        let renamed = |at: usize| Variable::meta(&format!("?{at}")).as_kind(free[at].kind);
        let hidden: Bindings = (0..free.len()).map(|at| (free[at], renamed(at).into())).collect();
        let naturals = if free.is_empty() { Vec::new() } else { kernel.naturals(claim) };
        let claim = claim.substitute(&hidden);
        let fixes_all = |part: &Term| {
            matches!(part.head(), Some(Head::Function(_) | Head::Sum))
                && hidden.iter().all(|(_, variable)| part.contains(variable))
        };
        let triggers = if free.is_empty() {
            Vec::new()
        } else {
            claim.sides().map(|side| outermost(side, &fixes_all)).concat()
        };
        General {
            source,
            free: (0..free.len()).map(renamed).collect(),
            naturals: (0..free.len())
                .filter(|at| naturals.contains(&free[*at]))
                .map(renamed)
                .collect(),
            as_written: (0..free.len()).map(|at| (renamed(at), free[at].into())).collect(),
            claim,
            triggers,
            language,
        }
    }

    pub fn as_written(&self) -> Claim {
        if self.free.is_empty() {
            self.claim.clone()
        } else {
            self.claim.substitute(&self.as_written)
        }
    }

    /// Whether it applies only to the very letters that it is written with.
    pub fn needs_its_letters(&self) -> bool {
        self.triggers.is_empty() && !self.free.is_empty()
    }

    pub fn is_about(&self, letter: Variable) -> bool {
        self.claim.any(|part| part.as_variable() == Some(letter))
    }

    fn admits(&self, bindings: &Bindings, normaliser: &Normaliser) -> bool {
        bindings.iter().all(|(variable, value)| {
            let is_natural = || normaliser.range(value).is_at_least(Number::ZERO);
            let has_index = value.any(&mut |part| {
                part.as_variable().is_some_and(|one| one.kind == VariableKind::Index)
            });
            // What is proved of a letter is proved of whole numbers only.
            !has_index
                && normaliser.is_whole(value)
                && (!self.naturals.contains(variable) || is_natural())
                && self
                    .language
                    .as_ref()
                    .is_none_or(|language| normaliser.kernel.stays_in(value, language))
        })
    }
}

fn outermost(term: &Term, test: &impl Fn(&Term) -> bool) -> Vec<Term> {
    if test(term) {
        return vec![term.clone()];
    }
    term.arguments().iter().flat_map(|argument| outermost(argument, test)).collect()
}

impl Kernel<'_> {
    /// The variables of `claim` that stand for natural numbers. Numbers are integers unless
    /// something in the claim, or behind it, counts.
    pub(super) fn naturals(&self, claim: &Claim) -> Vec<Variable> {
        let counts = |term: &Term| term.has_head(Head::Power) || term.has_head(Head::Sum);
        let behind = self.theory.functions_behind(claim.sides());
        let mut clauses = behind
            .iter()
            .filter_map(|symbol| self.theory.function(*symbol))
            .flat_map(|function| &function.clauses);
        let mut sorts = VariableSorts::default();
        let is_about_counting = claim.sides().into_iter().any(counts)
            || clauses.any(|clause| {
                counts(&clause.body) || clause.left.any(&mut |part| matches!(part, Term::Number(_)))
            });
        if !is_about_counting || self.theory.infer_claim(claim, &mut sorts).is_err() {
            return Vec::new();
        }
        claim
            .variables()
            .into_iter()
            .filter(|variable| sorts.of(*variable) == Sort::Number)
            .collect()
    }

    /// Whether `term` can only be a formula of `language`, given that its variables are.
    fn stays_in(&self, term: &Term, language: &[Connective]) -> bool {
        let is_foreign = |head| matches!(head, Head::Connective(one) if !language.contains(&one));
        let is_inside = |term: &Term| !term.any(&mut |part| part.head().is_some_and(is_foreign));
        let behind = self.theory.functions_behind([term]);
        let mut clauses = behind
            .iter()
            .filter_map(|symbol| self.theory.function(*symbol))
            .flat_map(|function| &function.clauses);
        is_inside(term) && clauses.all(|clause| !is_inside(&clause.left) || is_inside(&clause.body))
    }
}

impl Normaliser<'_> {
    /// The instances of `generals` that are about parts of `claims`, before or after unfolding.
    pub fn instances<'c>(
        &mut self,
        generals: &[&General],
        claims: impl Iterator<Item = &'c Claim>,
    ) -> Result<Vec<Claim>, Limit> {
        // What calls for the hypothesis may come out only once a condition has settled an `if`.
        let as_written = generals.iter().filter(|general| {
            (general.triggers.is_empty() || general.source == Source::Hypothesis)
                && general.admits(&general.as_written, self)
        });
        let mut found: Vec<Claim> = as_written.map(|general| general.as_written()).collect();
        if generals.iter().all(|general| general.triggers.is_empty()) {
            return Ok(found);
        }
        let mut fresh: Vec<Claim> = claims.cloned().chain(found.iter().cloned()).collect();
        for _ in 0..ROUNDS {
            let mut parts = Vec::new();
            for side in fresh.drain(..).flat_map(|claim| [claim.left, claim.right]) {
                let is_applied =
                    |part: &Term| matches!(part.head(), Some(Head::Function(_) | Head::Sum));
                parts.extend(side.parts_where(is_applied));
                parts.extend(self.value(&side, &[])?.parts_where(is_applied));
            }
            for (general, trigger) in generals
                .iter()
                .flat_map(|general| general.triggers.iter().map(move |trigger| (general, trigger)))
            {
                for part in &parts {
                    let mut bindings = Bindings::new();
                    if trigger.matches(
                        part,
                        &|variable| general.free.contains(&variable),
                        &mut bindings,
                    ) && general.admits(&bindings, self)
                    {
                        let instance = general.claim.substitute(&bindings);
                        if !found.contains(&instance) && found.len() < MAX_INSTANCES {
                            found.push(instance.clone());
                            fresh.push(instance);
                        }
                    }
                }
            }
        }
        Ok(found)
    }
}
