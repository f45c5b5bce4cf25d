//! A whole proof: a calculation for each case, which the kernel closes.

use super::{Calculation, Planner};
use crate::exercise::{Theorem, Theory};
use crate::kernel::{Closed, Kernel, Sources, Verified};
use crate::term::{Claim, Connective, Head, Relation, Term, Variable};

pub struct Solution {
    pub base: Vec<WorkedCase>,
    /// One for each letter that the inductive cases use for a part.
    pub hypotheses: Vec<Claim>,
    /// The letters that the hypotheses give to quotients.
    pub witnesses: Vec<Variable>,
    pub inductive: Vec<WorkedCase>,
}

#[derive(Clone, PartialEq)]
pub struct WorkedCase {
    pub term: Term,
    /// The connectives that `□` stands for, where several go the same way.
    pub connectives: Vec<Connective>,
    pub goal: Claim,
    pub branches: Vec<Branch>,
}

#[derive(Clone, PartialEq)]
pub struct Branch {
    pub conditions: Vec<Claim>,
    pub calculation: Calculation,
}

/// A proof of `theorem`, or the term of the first case for which none was found.
pub fn solve(theory: &Theory, theorem: &Theorem) -> Result<Solution, Term> {
    let kernel = &Kernel::new(theory, Some(theorem));
    let terms = theorem.cases(theory);
    let letters = hypothesis_letters(kernel, theorem, &terms);
    let mut witnesses = witnesses(theorem, &letters);
    witnesses.truncate(letters.len());
    let mut solution =
        Solution { base: Vec::new(), hypotheses: Vec::new(), witnesses, inductive: Vec::new() };
    let mut closed = Vec::new();
    for term in &terms {
        let (case, proof) =
            work_out(kernel, theorem, term, &solution.witnesses).ok_or(term.clone())?;
        closed.push(proof);
        match theory.parts(term, theorem.sort).is_empty() {
            true => solution.base.push(case),
            false => add_or_merge(&mut solution.inductive, case),
        }
    }
    kernel.conclude(theorem, &closed.iter().collect::<Vec<_>>()).ok_or(theorem.variable)?;
    solution.hypotheses = letters.iter().map(|letter| theorem.at(&(*letter).into())).collect();
    Ok(solution)
}

/// The letters that stand for the parts of `terms`.
fn hypothesis_letters(kernel: &Kernel, theorem: &Theorem, terms: &[Term]) -> Vec<Variable> {
    let mut letters = Vec::new();
    let parts = terms.iter().flat_map(|term| kernel.theory().parts(term, theorem.sort));
    parts.for_each(|part| part.add_variables(&mut letters));
    letters
}

/// Unused letters for the quotients that a hypothesis about divisibility provides.
pub fn witnesses(theorem: &Theorem, taken: &[Variable]) -> Vec<Variable> {
    let has_quotients =
        theorem.claim.relation == Relation::Divides && theorem.other_variables().is_empty();
    let letters = ["m", "j", "u", "v"].map(Variable::meta).into_iter();
    letters
        .filter(|one| has_quotients && *one != theorem.variable && !taken.contains(one))
        .collect()
}

fn work_out(
    kernel: &Kernel,
    theorem: &Theorem,
    term: &Term,
    witnesses: &[Variable],
) -> Option<(WorkedCase, Closed)> {
    let case = kernel.case(theorem, term, &[], witnesses, &[]);
    let goal = case.goal().clone();
    let planner = Planner::new(case.context.clone(), term, theorem.from);
    let mut verified: Vec<Verified> = Vec::new();
    let mut branches = Vec::new();
    for conditions in planner.branches(&goal) {
        let calculation = planner.under(&conditions).plan(&goal)?;
        let context = case.context.under(&conditions);
        let bare_goal = calculation.steps.is_empty().then(|| goal.clone());
        for claim in calculation.claims().chain(bare_goal) {
            verified.push(context.verify(&claim, &[]).ok()??);
        }
        branches.push(Branch { conditions, calculation });
    }
    let closed = case.close(&verified, Sources::NONE)?;
    Some((WorkedCase { term: term.clone(), connectives: Vec::new(), goal, branches }, closed))
}

/// Binary connectives whose cases differ in nothing else share one case about `□`.
fn add_or_merge(cases: &mut Vec<WorkedCase>, case: WorkedCase) {
    if let Some(mut generic) = case.as_generic() {
        for earlier in cases.iter_mut() {
            let same = earlier.as_generic().filter(|other| other.branches == generic.branches);
            if let Some(same) = same {
                generic.connectives.splice(..0, same.connectives);
                *earlier = generic;
                return;
            }
        }
    }
    cases.push(case);
}

impl WorkedCase {
    fn as_generic(&self) -> Option<WorkedCase> {
        let connective = match self.term.head()? {
            Head::Generic => return Some(self.clone()),
            Head::Connective(connective) if connective.arity() == 2 => connective,
            _ => return None,
        };
        let change =
            &|head| if head == Head::Connective(connective) { Head::Generic } else { head };
        let branch = |branch: &Branch| Branch {
            conditions: branch.conditions.clone(),
            calculation: branch.calculation.map_heads(change),
        };
        Some(WorkedCase {
            term: self.term.map_heads(change),
            connectives: vec![connective],
            goal: self.goal.map(|side| side.map_heads(change)),
            branches: self.branches.iter().map(branch).collect(),
        })
    }
}
