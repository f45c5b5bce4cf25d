//! Whether a claim follows from some facts: by normal forms, then by elimination, then by cases.

use super::elimination::Inequality;
use super::lemmas::is_nonlinear;
use super::normal::{Normaliser, surely_differ};
use super::number::Number;
use super::ranges::Interval;
use super::{Limit, Polynomial, Sources, boolean};
use crate::exercise::Sort;
use crate::term::{Claim, Head, Relation, Term};

/// Inequalities made, and cases split, for one claim.
pub const MAX_SOLVER_STEPS: u32 = 100_000;
const COST_OF_A_SPLIT: u32 = 100;

/// One of two cases that cover all: a value for a term, and what is known when it has that value.
struct Branch {
    rule: (Term, Term),
    fact: Option<Claim>,
}

/// What `difference relation 0` says, as inequalities that all hold.
fn inequalities(difference: &Polynomial, relation: Relation) -> Result<Vec<Inequality>, Limit> {
    let strict = matches!(relation, Relation::Less | Relation::Greater);
    let signs: &[Number] = match relation {
        Relation::Equal => &[Number::ONE, Number::MINUS_ONE],
        Relation::Greater | Relation::AtLeast => &[Number::ONE],
        Relation::Less | Relation::AtMost => &[Number::MINUS_ONE],
        _ => &[],
    };
    signs
        .iter()
        .map(|sign| Ok(Inequality { polynomial: difference.scaled(*sign)?, strict }))
        .collect()
}

pub fn compares(difference: Number, relation: Relation) -> bool {
    match relation {
        Relation::Less => difference.is_negative(),
        Relation::AtMost => !difference.is_positive(),
        Relation::Greater => difference.is_positive(),
        Relation::AtLeast => !difference.is_negative(),
        _ => difference.is_zero(),
    }
}

impl Normaliser<'_> {
    /// True only if `goal` follows from `facts` and the rules.
    pub fn decide(
        &mut self,
        goal: &Claim,
        facts: &[Claim],
        steps: &mut u32,
    ) -> Result<bool, Limit> {
        let facts = self.absorb(facts)?;
        let mut open = Vec::new();
        if self.decide_whole(goal, &facts, &mut open, steps)? {
            return Ok(true);
        }
        let Some(branches) = self.split(&open) else { return Ok(false) };
        let rules = self.rules.clone();
        for Branch { rule, fact } in branches {
            *steps = steps.checked_sub(COST_OF_A_SPLIT).ok_or(Limit::SolverSteps)?;
            let (outdated, current) =
                rules.iter().cloned().partition::<Vec<_>, _>(|(from, _)| from.contains(&rule.0));
            let outdated = outdated.into_iter().map(|(left, right)| Claim::equation(left, right));
            let known: Vec<Claim> = facts.iter().cloned().chain(fact).chain(outdated).collect();
            self.rules = current;
            self.rules.push(rule);
            if !self.deeper(|this| this.decide(goal, &known, steps))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Decides without cases. On failure `open` holds the normal forms that a split might open up.
    fn decide_whole(
        &mut self,
        goal: &Claim,
        facts: &[Claim],
        open: &mut Vec<Term>,
        steps: &mut u32,
    ) -> Result<bool, Limit> {
        let theory = self.kernel.theory;
        let sort = theory.sort_of_claim(goal);
        if goal.relation == Relation::Divides {
            return self.divides(goal, facts, steps);
        }
        if sort == Sort::Number {
            return self.compare(goal, facts, open, steps);
        }
        let normal = self.normal_claim(goal)?;
        if normal.left == normal.right {
            return Ok(true);
        }
        if sort == Sort::Set || goal.relation == Relation::Equivalent {
            let alike = facts.iter().filter(|fact| theory.sort_of_claim(fact) == sort);
            let alike = alike.map(|fact| self.normal_claim(fact)).collect::<Result<Vec<_>, _>>()?;
            if boolean::entails(&alike, &normal)? {
                return Ok(true);
            }
        } else if theory.sort_of_claim(&normal) == Sort::Number {
            return self.compare(&normal, facts, open, steps);
        }
        if !surely_differ(&normal.left, &normal.right) {
            open.extend(
                [normal.left, normal.right].into_iter().filter(|side| side.has_head(Head::If)),
            );
        }
        Ok(false)
    }

    pub fn normal_claim(&mut self, claim: &Claim) -> Result<Claim, Limit> {
        Ok(Claim::new(
            self.value(&claim.left, &[])?,
            claim.relation,
            self.value(&claim.right, &[])?,
        ))
    }

    fn compare(
        &mut self,
        goal: &Claim,
        facts: &[Claim],
        open: &mut Vec<Term>,
        steps: &mut u32,
    ) -> Result<bool, Limit> {
        let difference = self.difference(goal)?;
        match difference.as_constant() {
            Some(value) if compares(value, goal.relation) => return Ok(true),
            Some(_) if facts.is_empty() => return Ok(false),
            _ => {}
        }
        let mut known = Vec::new();
        for fact in
            facts.iter().filter(|fact| self.kernel.theory.sort_of_claim(fact) == Sort::Number)
        {
            let difference = self.difference(fact)?;
            if !difference.as_constant().is_some_and(|value| compares(value, fact.relation)) {
                known.extend(inequalities(&difference, fact.relation)?);
            }
        }
        if self.is_hopeless(&difference, goal.relation, &known) {
            return Ok(false);
        }
        for wanted in inequalities(&difference, goal.relation)? {
            let doubt = Inequality {
                polynomial: wanted.polynomial.scaled(Number::MINUS_ONE)?,
                strict: !wanted.strict,
            };
            let all: Vec<Inequality> = known.iter().cloned().chain([doubt]).collect();
            let refuted = self.refutes(all.clone(), steps)?
                || is_nonlinear(&all)
                    && self.draw_on(Sources::ALGEBRA)
                    && self.refutes_with_algebra(&all, steps)?;
            if !refuted {
                open.extend(all.iter().rev().flat_map(|one| one.polynomial.unknowns()).cloned());
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Two cases for the first condition, truth value, min or max in `open`.
    fn split(&self, open: &[Term]) -> Option<[Branch; 2]> {
        let is_truth_value = |term: &Term| {
            term.function().is_some() && self.range(term) == Interval::TRUTH && self.is_whole(term)
        };
        let is_choice = |term: &Term| matches!(term.head(), Some(Head::If | Head::Min | Head::Max));
        // Truth values matter only inside something that is not linear.
        let mut compound =
            open.iter().filter(|term| term.function().is_none() || term.has_head(Head::If));
        let term = compound
            .find_map(|term| innermost(term, &|part| is_choice(part) || is_truth_value(part)))?;
        let branch = |from: &Term, to: Term, fact| Branch { rule: (from.clone(), to), fact };
        Some(match (term.head()?, term.arguments()) {
            (Head::If, [test, ..]) => [true, false].map(|holds| {
                let fact = match (test.head(), test.arguments()) {
                    (Some(Head::Test(Relation::AtMost)), [left, right]) => Some(Claim::new(
                        left.clone(),
                        if holds { Relation::AtMost } else { Relation::Greater },
                        right.clone(),
                    )),
                    _ => None,
                };
                branch(test, Term::constant(Head::Truth(holds)), fact)
            }),
            (head @ (Head::Min | Head::Max), [left, right]) => {
                [(left, right), (right, left)].map(|(chosen, other)| {
                    let relation =
                        if head == Head::Min { Relation::AtMost } else { Relation::AtLeast };
                    branch(
                        term,
                        chosen.clone(),
                        Some(Claim::new(chosen.clone(), relation, other.clone())),
                    )
                })
            }
            _ => [0, 1].map(|value| branch(term, Term::Number(value), None)),
        })
    }
}

/// Nothing under a `∑` or in a branch of an `if` is split: it has no single value there.
fn innermost<'t>(term: &'t Term, test: &impl Fn(&Term) -> bool) -> Option<&'t Term> {
    let inside = match term.head()? {
        Head::Sum | Head::Lambda => &[],
        Head::If => &term.arguments()[..1],
        _ => term.arguments(),
    };
    inside
        .iter()
        .find_map(|argument| innermost(argument, test))
        .or_else(|| test(term).then_some(term))
}
