//! Every mistake that has a name. `proofmark explain` and the docs are made from this table.
//!
//! Within a level the order is the priority: the first rule that fits names the mistake.
//! To add a mistake, add its row here, with the function that finds it.

use super::priority::Rule;
use super::rules::{misconceptions, misuse, structure, subproof, suppositions};
use super::{faulty_clause, justification};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Step,
    Subproof,
    Proof,
    Definition,
}

/// From the lightest to the gravest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Free.
    Note,
    /// Valid, but costs a little.
    Slip,
    /// Something is missing.
    Gap,
    /// Something is wrong.
    Error,
    /// A person must look.
    Doubt,
}

pub struct Entry {
    pub id: &'static str,
    pub level: Level,
    pub severity: Severity,
    /// The percentage of its share that it puts at stake, unless the teacher says otherwise.
    pub cost: u8,
    pub(super) rule: Rule,
    pub title: &'static str,
    /// When it is found, and what to do instead.
    pub explanation: &'static str,
}

macro_rules! catalogue {
    ($($name:ident $id:literal, $level:ident, $severity:ident, $cost:literal, $rule:expr, $title:literal, $explanation:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Mistake { $($name),* }

        impl Mistake {
            pub const ALL: &[Mistake] = &[$(Mistake::$name),*];

            pub(super) const ENTRIES: &[Entry] = &[$(Entry {
                id: $id,
                level: Level::$level,
                severity: Severity::$severity,
                cost: $cost,
                rule: $rule,
                title: $title,
                explanation: $explanation,
            }),*];
        }
    };
}

impl Mistake {
    pub fn entry(self) -> &'static Entry {
        &Mistake::ENTRIES[self as usize]
    }

    pub fn from_id(id: &str) -> Option<Mistake> {
        Mistake::ALL.iter().copied().find(|mistake| mistake.entry().id == id)
    }
}

catalogue! {
    CircularHypothesis "circular-hypothesis", Step, Error, 100,
        Rule::Conclusion(subproof::circular_hypothesis),
        "The hypothesis is used for the compound itself",
        "A case cites or assumes the hypothesis for the very formula that it is about. The hypothesis holds for the parts only: unfold the definitions until the parts appear, and apply it to them.";
    MetavariableAsAtom "metavariable-as-atom", Step, Error, 100,
        Rule::FaultyStep(misconceptions::metavariable_as_atom),
        "A formula is treated as an atom",
        "An atom's clause is applied to a letter that stands for any formula, as in len(φ ∧ ψ) = 3. Leave len(φ) as it is, and use the hypothesis to say something about it.";
    TransformationAsIdentity "transformation-as-identity", Step, Error, 100,
        Rule::FaultyStep(misconceptions::transformation_as_identity),
        "A transformation just disappears",
        "φ* becomes φ, although the transformation can change any part of φ. Keep it, and use the hypothesis to say something about it.";
    EquivalentNotIdentical "equivalent-not-identical", Step, Error, 100,
        Rule::FaultyStep(misconceptions::equivalent_not_identical),
        "Equivalent formulas are taken to be the same",
        "A formula is replaced by an equivalent one where the formula itself matters. ¬(¬p ∨ ¬q) and p ∧ q have the same truth table, but they are different formulas of different lengths.";
    WrongRelation "wrong-relation", Step, Error, 100,
        Rule::FaultyStep(misuse::wrong_relation),
        "The step has the wrong comparator",
        "The two sides are right, but the sign between them is not. A hypothesis with ≤ gives a step with ≤, not one with =.";
    MetavariableChanged "metavariable-changed", Step, Error, 100,
        Rule::FaultyStep(misconceptions::metavariable_changed),
        "One letter has turned into another",
        "The step would be right if one letter had not been swapped for another, such as φ for ψ.";
    HypothesisMisapplied "hypothesis-misapplied", Step, Error, 100,
        Rule::FaultyStep(misuse::hypothesis_misapplied),
        "The hypothesis is applied wrongly",
        "The step cites or attempts the hypothesis, but its result is not what the hypothesis gives. Replace one side of the hypothesis by the other, in brackets, and keep the rest.";
    DefinitionMisapplied "definition-misapplied", Step, Error, 100,
        Rule::FaultyStep(misuse::definition_misapplied),
        "A definition is applied wrongly",
        "The step cites or attempts a definition, but its result is not what the clause gives. Using another connective's clause is this mistake too.";
    Miscalculation "miscalculation", Step, Error, 50,
        Rule::FaultyStep(misuse::miscalculation),
        "The arithmetic is wrong",
        "Only the arithmetic changes in this step, and it changes wrongly.";
    InvalidStep "invalid-step", Step, Error, 100,
        Rule::FaultyStep(misuse::invalid_step),
        "The step is false",
        "The step is false for the values shown, and it resembles no common mistake.";
    UndecidedStep "undecided-step", Step, Doubt, 100,
        Rule::FaultyStep(misuse::undecided_step),
        "The step could not be decided",
        "The step could be neither verified nor refuted. It may be true but need an induction of its own, or it may be past one of the program's limits. The teacher decides.";
    Unreadable "unreadable", Step, Doubt, 100,
        Rule::Matching,
        "This could not be read",
        "Some mathematics, or a whole file, could not be read, so the teacher decides. It is only a note where the proof is complete without it.";
    WrongJustification "wrong-justification", Step, Slip, 10,
        Rule::ValidStep(justification::wrong_justification),
        "The step cites the wrong source",
        "The step is valid, but what it cites plays no part in it.";
    MissingJustification "missing-justification", Step, Slip, 10,
        Rule::ValidStep(justification::missing_justification),
        "The step has no justification",
        "The step is valid, but the assignment requires each step to name the definition, given fact or hypothesis that it uses. A calculation needs none.";
    UnchangedStep "unchanged-step", Step, Note, 0,
        Rule::ValidStep(justification::unchanged_step),
        "The step changes nothing",
        "Both sides of the step are the same, so it can be left out.";

    CompoundBaseCase "compound-base-case", Subproof, Error, 100,
        Rule::Instantiation(subproof::compound_base_case),
        "The base case is about a compound",
        "The base case must be about the smallest formulas, the atoms. Every compound belongs to an inductive case.";
    AtomsInInductiveCase "atoms-in-inductive-case", Subproof, Error, 100,
        Rule::Instantiation(subproof::atoms_in_inductive_case),
        "An inductive case is about atoms",
        "A case about p ∧ q covers only conjunctions of two atoms. Use letters that stand for any formulas, such as φ and ψ, and the hypothesis for them.";
    RepeatedMetavariable "repeated-metavariable", Subproof, Error, 100,
        Rule::Instantiation(subproof::repeated_metavariable),
        "Both parts have the same letter",
        "A case about φ ∧ φ covers only conjunctions whose two parts are the same. Use a different letter for each part.";
    HypothesisAsGoal "hypothesis-as-goal", Subproof, Error, 100,
        Rule::Instantiation(subproof::hypothesis_as_goal),
        "The hypothesis is taken as the goal",
        "The inductive part sets out to prove the statement for φ, which it may assume. Its goal is the statement for a compound, such as ¬φ.";
    NotAnInstance "not-an-instance", Subproof, Error, 100,
        Rule::Instantiation(subproof::not_an_instance),
        "The case proves something else",
        "What the case states or proves is not the theorem for one term. Put the case's term in place of the variable on both sides, and change nothing else.";
    HypothesisAssumesTheorem "hypothesis-assumes-theorem", Subproof, Error, 100,
        Rule::Hypothesis(suppositions::hypothesis_assumes_theorem),
        "The hypothesis assumes the whole theorem",
        "Assuming the statement for all formulas assumes what is to be proved. Assume it for some fixed formulas φ and ψ.";
    HypothesisMisstated "hypothesis-misstated", Subproof, Error, 100,
        Rule::Hypothesis(suppositions::hypothesis_misstated),
        "The hypothesis is not the theorem's statement",
        "The hypothesis must be the theorem's own statement for each part. The theorem's other variables stay general in it.";
    RelationTooWeak "relation-too-weak", Subproof, Error, 50,
        Rule::Conclusion(subproof::relation_too_weak),
        "The steps prove a weaker relation",
        "Each step holds, but together they do not give the theorem's relation. Steps with ≤ prove neither = nor <.";
    StartsFromGoal "starts-from-goal", Subproof, Error, 100,
        Rule::Conclusion(subproof::starts_from_goal),
        "The case reasons from its goal",
        "A truth is derived from the goal by a step that cannot be reversed, and that does not show that the goal is true. Each line must imply the one before it.";
    HypothesisUnused "hypothesis-unused", Subproof, Gap, 100,
        Rule::Conclusion(subproof::hypothesis_unused),
        "The hypothesis is never used",
        "An inductive case unfolds the definitions and stops. The hypothesis is what connects the two sides.";
    UnfinishedCase "unfinished-case", Subproof, Gap, 100,
        Rule::Conclusion(subproof::unfinished_case),
        "The case is not finished",
        "What the case shows does not yet give its goal. Restating the goal proves nothing, and each branch of a condition needs its own argument.";
    NotAnalogous "not-analogous", Subproof, Gap, 100,
        Rule::Matching,
        "The case is not analogous",
        "A case is called analogous, but no worked case goes through with its connective in place.";
    VerbalArgument "verbal-argument", Subproof, Doubt, 100,
        Rule::Conclusion(subproof::verbal_argument),
        "The case is argued in words",
        "The argument is in words, which the program cannot check. The teacher decides.";
    ForeignConnective "foreign-connective", Subproof, Slip, 10,
        Rule::Matching,
        "The connective is not in the language",
        "There is a case for a connective that the exercise's language does not have.";

    MissingBaseCase "missing-base-case", Proof, Gap, 100,
        Rule::AbsentCase(structure::missing_base_case),
        "A base case is missing",
        "Atoms, each special atom, each constructor without recursive parts and the first natural number need a base case.";
    MissingCase "missing-case", Proof, Gap, 100,
        Rule::AbsentCase(structure::missing_case),
        "An inductive case is missing",
        "Each connective or constructor needs a case, of its own or under □.";
    HypothesisMissing "hypothesis-missing", Proof, Gap, 100,
        Rule::Survey(structure::hypothesis_missing),
        "The hypothesis is not stated",
        "There are inductive cases, but nothing says what is assumed and for which formulas. A bare (IH) on a step does not state it.";
    HypothesisForOneFormula "hypothesis-for-one-formula", Proof, Gap, 50,
        Rule::Survey(structure::hypothesis_for_one_formula),
        "The hypothesis covers only one part",
        "A case with two parts needs the hypothesis for both.";
    HypothesisVariableMismatch "hypothesis-variable-mismatch", Proof, Gap, 50,
        Rule::Survey(structure::hypothesis_variable_mismatch),
        "The hypothesis is about other letters",
        "The hypothesis is stated for some formulas, and a case is about others. Use the same letters in both.";
    HypothesisAfterUse "hypothesis-after-use", Proof, Slip, 10,
        Rule::Survey(structure::hypothesis_after_use),
        "The hypothesis comes too late",
        "The hypothesis is stated only after a case that uses it.";
    DuplicateCase "duplicate-case", Proof, Note, 0,
        Rule::Matching,
        "The case is there twice",
        "A case has more than one attempt. The better one counts.";

    DefinitionNotInductive "definition-not-inductive", Definition, Error, 100,
        Rule::Clause(faulty_clause::definition_not_inductive),
        "The clause is not inductive",
        "A compound's clause does not apply the function to the parts, although its value depends on theirs.";
    DefinitionWrongClause "definition-wrong-clause", Definition, Error, 100,
        Rule::Clause(faulty_clause::definition_wrong_clause),
        "The clause gives the wrong value",
        "Given the right values for the parts, the clause does not give the right value for the whole.";
    DefinitionMissingBase "definition-missing-base", Definition, Gap, 100,
        Rule::Matching,
        "The definition has no base case",
        "Nothing says what the function gives for an atom, so the recursion has nowhere to stop.";
    DefinitionMissingCase "definition-missing-case", Definition, Gap, 100,
        Rule::Matching,
        "The definition lacks a clause",
        "A connective or constructor has no clause. A worked example is no clause.";
    HypothesisInDefinition "hypothesis-in-definition", Definition, Slip, 10,
        Rule::Matching,
        "A definition needs no hypothesis",
        "An induction hypothesis belongs in a proof. A definition only gives the value for each way to build a formula.";
}
