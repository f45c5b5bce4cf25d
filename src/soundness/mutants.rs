//! Correct proofs with one change each. The evaluator, not the checker, says which are broken.

use std::collections::{BTreeMap, HashSet};

use fastrand::Rng;

use super::terms::{other_constant, other_operator, relations, with_one_changed};
use super::worlds::Worlds;
use super::{COURSES, assert_none, findings, on_a_large_stack, proof_exercises};
use crate::check::{Checker, Finding, Mistake, Severity};
use crate::exercise::{Exercise, Sort, Theory, VariableSorts};
use crate::report::{solution, style::Style};
use crate::strategy::{Branch, Calculation, Reason, Solution, Step, WorkedCase, solve};
use crate::term::{Claim, Head, Relation, Term, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Mutation {
    Constant,
    Operator,
    Relation,
    Variable,
    DroppedCase,
    CutChain,
    CircularStep,
}

const MUTATIONS: [Mutation; 7] = {
    use Mutation::*;
    [Constant, Operator, Relation, Variable, DroppedCase, CutChain, CircularStep]
};

/// Worlds in which the steps beside a change are tried.
const WORLDS: usize = 30;

/// The findings that call a step false.
const ACCUSATIONS: [Mistake; 9] = [
    Mistake::MetavariableAsAtom,
    Mistake::TransformationAsIdentity,
    Mistake::EquivalentNotIdentical,
    Mistake::WrongRelation,
    Mistake::MetavariableChanged,
    Mistake::HypothesisMisapplied,
    Mistake::DefinitionMisapplied,
    Mistake::Miscalculation,
    Mistake::InvalidStep,
];

#[derive(Clone, Copy, PartialEq)]
enum Harm {
    /// A step is false. The first is on the mutated line, or this many lines below it.
    FalseStep(usize),
    /// The steps hold, but their relations do not give the theorem's.
    TooWeak,
    /// The goal, on two lines, is put down to the hypothesis.
    Circular,
    /// Something is left out, so there is no mutated line.
    Missing,
    /// A clause is misquoted, in a step that the given facts make true all the same.
    Debatable,
    /// Every step holds.
    None,
}

pub fn written(exercise: &Exercise, proof: &Solution, style: Style) -> String {
    solution::proof(&exercise.theory, exercise.theorem().unwrap(), proof, style)
}

pub fn map_terms(solution: &Solution, change: &impl Fn(&Term) -> Term) -> Solution {
    let step = |step: &Step| Step {
        term: change(&step.term),
        reason: match &step.reason {
            Reason::Bound(bound) => Reason::Bound(bound.map(change)),
            other => other.clone(),
        },
        ..step.clone()
    };
    let branch = |Branch { conditions, calculation }: &Branch| Branch {
        conditions: conditions.iter().map(|condition| condition.map(change)).collect(),
        calculation: Calculation {
            start: change(&calculation.start),
            steps: calculation.steps.iter().map(step).collect(),
        },
    };
    let case = |case: &WorkedCase| WorkedCase {
        term: change(&case.term),
        connectives: case.connectives.clone(),
        goal: case.goal.map(change),
        branches: case.branches.iter().map(branch).collect(),
    };
    Solution {
        base: solution.base.iter().map(case).collect(),
        hypotheses: solution.hypotheses.iter().map(|hypothesis| hypothesis.map(change)).collect(),
        witnesses: solution.witnesses.clone(),
        inductive: solution.inductive.iter().map(case).collect(),
    }
}

/// The same proof in another student's letters.
fn relettered(solution: &Solution, rng: &mut Rng) -> Solution {
    let mut renaming = Vec::new();
    for (usual, mut others) in [
        (["φ", "ψ"], vec!["φ", "ψ", "α", "β", "χ", "φ₁", "φ₂"]),
        (["l", "r"], vec!["l", "r", "s", "t₁", "t₂"]),
        (["k", "x"], vec!["k", "x", "a", "y"]),
    ] {
        rng.shuffle(&mut others);
        let pairs = usual.into_iter().zip(others);
        renaming.extend(pairs.map(|(old, new)| (Variable::meta(old), Variable::meta(new).into())));
    }
    map_terms(solution, &|term| term.substitute(&renaming))
}

/// One calculation of a proof, and the change to it.
struct Target<'t> {
    worlds: Worlds<'t>,
    case: WorkedCase,
    branch: Branch,
    mutation: Mutation,
    /// The changed row of the calculation, which is 0 for its first term.
    row: usize,
}

impl Target<'_> {
    fn mutate(&mut self, rng: &mut Rng) -> Option<()> {
        let (theory, mutation, row) = (self.worlds.theory, self.mutation, self.row);
        let Calculation { start, steps } = &mut self.branch.calculation;
        let hypothesis = steps.iter().position(|step| step.reason == Reason::Hypothesis);
        match mutation {
            Mutation::DroppedCase => {}
            Mutation::Relation => {
                let step = steps.get_mut(row.checked_sub(1)?)?;
                step.relation = *rng.choice(relations(theory.sort_of(start)))?;
            }
            // What one branch leaves out, another may have shown.
            Mutation::CutChain if self.case.branches.len() > 1 => return None,
            Mutation::CutChain => {
                let folds =
                    |step: &Step| step.is_reversed && matches!(step.reason, Reason::Definition(_));
                let last_needed =
                    hypothesis.map(|at| steps.iter().rposition(folds).unwrap_or(at).max(at));
                steps.truncate(
                    Some(row).filter(|row| (1..=last_needed.unwrap_or(0)).contains(row))?,
                );
            }
            // A divisibility is a sentence after the calculation, and no step of it.
            Mutation::CircularStep if self.case.goal.relation == Relation::Divides => return None,
            Mutation::CircularStep => {
                let Claim { left, relation, right } = self.case.goal.clone();
                let step = Step { relation, term: right, ..steps[hypothesis?].clone() };
                (*start, *steps) = (left, vec![step]);
            }
            _ => {
                let mut sorts = VariableSorts::default();
                theory.infer_claim(&self.case.goal, &mut sorts).ok()?;
                let letters = self.case.goal.variables();
                let other_letter = |part: &Term, rng: &mut Rng| {
                    let sort = sorts.of(part.as_variable().filter(|one| letters.contains(one))?);
                    let alike = letters.iter().copied().filter(|other| sorts.of(*other) == sort);
                    let stranger = Variable::meta(if sort == Sort::Formula { "θ" } else { "z" });
                    rng.choice(Vec::from_iter(alike.chain([stranger]))).map(Term::from)
                };
                let term = if row == 0 { start } else { &mut steps[row - 1].term };
                *term = match mutation {
                    Mutation::Constant => with_one_changed(term, rng, other_constant),
                    Mutation::Operator => with_one_changed(term, rng, other_operator),
                    _ => with_one_changed(term, rng, other_letter),
                }?;
            }
        }
        Some(())
    }

    fn harm(&self, tries: usize, rng: &mut Rng) -> Harm {
        let row = match self.mutation {
            Mutation::DroppedCase | Mutation::CutChain => return Harm::Missing,
            Mutation::CircularStep => return Harm::Circular,
            _ => self.row,
        };
        let Branch { conditions, calculation } = &self.branch;
        let heads = self.case.connectives.iter().map(|one| Head::Connective(*one));
        let heads =
            Vec::from_iter(heads.chain(self.case.connectives.is_empty().then_some(Head::Generic)));
        let mut first_false = |worlds: &Worlds| {
            let is_false = |claim: &Claim, rng: &mut Rng| {
                heads.iter().any(|own| {
                    let spell = |head| if head == Head::Generic { *own } else { head };
                    let claim = claim.map(|side| side.map_heads(&spell));
                    worlds.refutation(&claim, conditions, tries, rng).is_some()
                })
            };
            let mut near =
                (1..).zip(calculation.claims()).filter(|(at, _)| [row, row + 1].contains(at));
            near.find(|(_, claim)| is_false(claim, rng)).map(|(at, _)| at - row)
        };
        if let Some(below) = first_false(&self.worlds) {
            return Harm::FalseStep(below);
        }
        if !self.composes() {
            return Harm::TooWeak;
        }
        let theory = self.worlds.theory;
        let is_given = theory.given().next().is_some();
        let is_debatable = is_given && self.mutation == Mutation::Operator && {
            let theory = &Theory { facts: Vec::new(), ..theory.clone() };
            first_false(&Worlds { theory, floors: Vec::new(), quotients: Vec::new() }).is_some()
        };
        if is_debatable { Harm::Debatable } else { Harm::None }
    }

    /// Whether the relations of the steps give that of the goal.
    fn composes(&self) -> bool {
        let wanted = self.case.goal.relation;
        // Where sameness is asked for, ≡ between formulas that are the same is read as that.
        let read = |step: &Step| match step.relation {
            Relation::Equivalent if wanted == Relation::Equal => wanted,
            relation => relation,
        };
        let overall = self
            .branch
            .calculation
            .steps
            .iter()
            .map(read)
            .try_fold(Relation::Equal, Relation::then);
        // Any line that is plainly a multiple settles a divisibility, whatever follows it.
        wanted == Relation::Divides || overall.is_some_and(|overall| overall.implies(wanted))
    }
}

/// Changes `proof` in one place.
fn mutate<'e>(
    exercise: &'e Exercise,
    proof: &mut Solution,
    mutation: Mutation,
    rng: &mut Rng,
) -> Option<Target<'e>> {
    let theorem = exercise.theorem()?;
    let quotient = |(letter, hypothesis): (&Variable, &Claim)| {
        (*letter, Term::binary(Head::Divide, hypothesis.right.clone(), hypothesis.left.clone()))
    };
    let quotients = proof.witnesses.iter().zip(&proof.hypotheses).map(quotient).collect();
    let cases = if rng.u8(..5) == 0 { &mut proof.base } else { &mut proof.inductive };
    let at = rng.usize(..cases.len());
    let case = cases[at].clone();
    let naturals = case.term.variables().into_iter().filter(|_| theorem.sort == Sort::Number);
    let floors = naturals.map(|letter| (letter, theorem.from)).collect();
    let worlds = Worlds { theory: &exercise.theory, floors, quotients };
    let branch = rng.choice(&mut cases[at].branches)?;
    let row = rng.usize(..=branch.calculation.steps.len());
    let mut target = Target { worlds, case, branch: branch.clone(), mutation, row };
    target.mutate(rng)?;
    *branch = target.branch.clone();
    if mutation == Mutation::DroppedCase {
        cases.remove(at);
    }
    Some(target)
}

/// Spaces do not count, since a longer line moves the reasons beside all the others.
fn first_changed_line(original: &str, text: &str) -> usize {
    let lines = original.lines().zip(text.lines());
    lines.take_while(|(old, new)| old.split_whitespace().eq(new.split_whitespace())).count()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Harmless,
    Debatable,
    /// Something is left out, and the proof is not called correct.
    Noticed,
    OnItsLine,
    Elsewhere,
    CalledCorrect,
    FalselyAccused,
}

fn outcome(harm: Harm, found: &[Finding], [original, text]: [&str; 2]) -> Outcome {
    let grave = Vec::from_iter(found.iter().filter(|finding| finding.severity() > Severity::Slip));
    let below = match harm {
        Harm::None if grave.iter().any(|one| ACCUSATIONS.contains(&one.mistake)) => {
            return Outcome::FalselyAccused;
        }
        Harm::None => return Outcome::Harmless,
        Harm::Debatable => return Outcome::Debatable,
        _ if grave.is_empty() => return Outcome::CalledCorrect,
        Harm::Missing => return Outcome::Noticed,
        Harm::TooWeak => 0,
        Harm::Circular => 1,
        Harm::FalseStep(below) => below,
    };
    let line_of = |offset: u32| text[..offset as usize].matches('\n').count();
    let has_finding = |line: usize| {
        grave.iter().any(|one| (line_of(one.span.start)..=line_of(one.span.end)).contains(&line))
    };
    let changed = first_changed_line(original, text);
    if has_finding(changed) || has_finding(changed + below) {
        Outcome::OnItsLine
    } else {
        Outcome::Elsewhere
    }
}

fn try_mutants(count: usize) {
    let assignments = proof_exercises(&COURSES);
    let subjects = Vec::from_iter(assignments.iter().map(|assignment| {
        let exercise = &assignment.exercises[0];
        let solution = solve(&exercise.theory, exercise.theorem().unwrap()).unwrap();
        (exercise, Checker::new(assignment), solution)
    }));
    let mut tally: BTreeMap<Mutation, BTreeMap<Outcome, usize>> = BTreeMap::new();
    let (mut seen, mut faults, mut rng) = (HashSet::new(), Vec::new(), Rng::with_seed(3));
    let mut originals = HashSet::new();
    while seen.len() < count {
        let (exercise, checker, solution) = rng.choice(&subjects).unwrap();
        let style = rng.choice([Style::Latex, Style::Unicode]).unwrap();
        let mutation = rng.choice(MUTATIONS).unwrap();
        let mut proof = relettered(solution, &mut rng);
        let original = written(exercise, &proof, style);
        let Some(target) = mutate(exercise, &mut proof, mutation, &mut rng) else { continue };
        let text = written(exercise, &proof, style);
        if text == original || !seen.insert(text.clone()) {
            continue;
        }
        let is_correct =
            |text| findings(checker, text).iter().all(|one| one.severity() <= Severity::Slip);
        if originals.insert(original.clone()) && !is_correct(&original) {
            faults.push(format!("a correct proof is not called so:\n{original}"));
        }
        let found = findings(checker, &text);
        let mut judge = |tries| outcome(target.harm(tries, &mut rng), &found, [&original, &text]);
        // A step can be false for rare values only, so the evaluator looks harder before it
        // objects.
        let outcome = Some(judge(WORLDS)).filter(|first| *first < Outcome::Elsewhere);
        let outcome = outcome.unwrap_or_else(|| judge(100 * WORLDS));
        *tally.entry(mutation).or_default().entry(outcome).or_default() += 1;
        if outcome >= Outcome::Elsewhere {
            let found = Vec::from_iter(
                found.iter().map(|one| (one.mistake, &text[one.span.range()], &one.message)),
            );
            let changed = text.lines().nth(first_changed_line(&original, &text));
            faults.push(format!(
                "{outcome:?} ({}, {mutation:?}): {changed:?}\n{found:?}\n{text}",
                exercise.id
            ));
        }
    }
    println!("{} correct proofs; their mutants: {tally:?}", originals.len());
    assert_none(&faults);
    assert_eq!(tally.len(), MUTATIONS.len());
}

#[test]
fn no_broken_proof_is_correct() {
    on_a_large_stack(|| try_mutants(120));
}

#[test]
#[ignore = "the long run of docs/soundness.md"]
fn no_broken_proof_is_correct_at_length() {
    let count = std::env::var("MUTANTS").map_or(100_000, |count| count.parse().unwrap());
    on_a_large_stack(|| try_mutants(count));
}
