//! Keeps one answer from holding up the class. Past a limit, all of it goes to the teacher.

use super::Wanted;
use crate::kernel::effort::{self, MAX_ANSWER_STEPS};
use crate::reading::{Answer, Body, Proof};

/// Steps, cases, hypotheses, analogies and clauses in one answer. Some work grows with the square
/// of this.
const MAX_STATEMENTS: usize = 2_000;

/// The result of `check`, or why `answer` is not checked, in words that name the limit.
pub fn within<T>(
    answer: &Answer,
    wanted: Wanted,
    check: impl Fn(Wanted) -> T,
) -> Result<T, String> {
    if statements(answer) > MAX_STATEMENTS {
        return Err(format!("it is over the answer length limit of {MAX_STATEMENTS} statements"));
    }
    let attempt = |wanted| effort::within(MAX_ANSWER_STEPS, || check(wanted));
    let result = match attempt(wanted) {
        // A mark must not depend on which reports are asked for.
        Err(_) if wanted.diagnoses || wanted.hints => attempt(Wanted::default()),
        result => result,
    };
    result.map_err(|limit| format!("checking it goes over the {limit}"))
}

fn statements(answer: &Answer) -> usize {
    answer.unread.len()
        + match &answer.body {
            Body::Proof(proof) => statements_of_proof(proof),
            Body::Definition(definition) => definition.clauses.len() + definition.in_words.len(),
        }
}

fn statements_of_proof(proof: &Proof) -> usize {
    let chains = proof.cases.iter().flat_map(|case| &case.chains).chain(&proof.remarks);
    let steps = chains.map(|chain| chain.relations.len());
    let cases = proof.cases.iter().map(|case| 1 + case.unread.len());
    let lemmas = proof.lemmas.iter().map(|lemma| statements_of_proof(&lemma.proof));
    steps.chain(cases).chain(lemmas).sum::<usize>() + proof.hypotheses.len() + proof.analogies.len()
}
