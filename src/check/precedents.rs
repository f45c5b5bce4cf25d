//! What was found in the work of earlier students, since a class repeats its cases and mistakes.

use super::attempt::Attempt;
use super::rules::FaultyStep;
use super::{Conduct, Mistake};
use crate::kernel::{Answers, Closed, Context};
use crate::reading::{Case, Chain, Citation, Cited, Expression};
use crate::term::{Claim, Key};

#[derive(Default)]
pub struct Precedents {
    cases: Answers<Option<Flawless>>,
    mistakes: Answers<Mistake>,
}

/// All that marking needs to know of a closed case without findings.
#[derive(Clone)]
struct Flawless {
    closed: Closed,
    conduct: Conduct,
    verified: u32,
}

impl Precedents {
    /// Leaves `attempt` as `check` does. If the same calculation was flawless before, its steps are
    /// counted and not listed.
    pub fn settle<'k>(&self, attempt: &mut Attempt<'k>, check: impl FnOnce(&mut Attempt<'k>)) {
        let mut question = Key::default();
        if describe(attempt, &mut question).is_none() {
            return check(attempt);
        }
        let mut is_new = false;
        let work = || {
            is_new = true;
            check(attempt);
            let closed = attempt.closed.clone().filter(|_| attempt.breaches.is_empty())?;
            Some(Flawless { closed, conduct: attempt.work.conduct, verified: attempt.progress().0 })
        };
        let known = self.cases.keeping(|found, _| found.is_some(), &question, work);
        if let Some(Flawless { closed, conduct, verified }) = known.filter(|_| !is_new) {
            attempt.closed = Some(closed);
            (attempt.work.conduct, attempt.work.lines_verified) = (conduct, verified as usize);
        }
    }

    /// The first rule of the catalogue that fits a faulty step.
    pub fn mistake(&self, context: &Context, claim: &Claim, cited: &Cited) -> Mistake {
        let kinds = Cited {
            hypothesis: cited.hypothesis,
            definition: cited.definition || !cited.functions.is_empty(),
            given: cited.given,
            calculation: cited.calculation,
            ..Cited::default()
        };
        context.ask(&self.mistakes, (claim, flags(&kinds)), |context, claim| {
            Mistake::first_for_faulty_step(&FaultyStep::new(context, claim, &kinds, None)).0
        })
    }
}

fn flags(cited: &Cited) -> u8 {
    let Cited { hypothesis, definition, given, lemma, reference, calculation, .. } = *cited;
    let all = [hypothesis, definition, given, lemma, reference, calculation];
    all.into_iter().fold(0, |flags, is_cited| flags << 1 | u8::from(is_cited))
}

/// Spells out all that checking `attempt` depends on, if it is one plain calculation. Every field
/// is named, so that a new one cannot be overlooked.
fn describe(attempt: &Attempt, key: &mut Key) -> Option<()> {
    let (context, wanted) = (&attempt.work.context, attempt.work.setting.wanted);
    // The term and the other letters are part of the place. Other words matter only to an open case.
    let Case {
        chains,
        closing,
        unread,
        is_called_base,
        span: _,
        term: _,
        named: _,
        listed: _,
        others: _,
        loose: _,
        prose,
        denial,
    } = &*attempt.written;
    let [chain] = chains.as_slice() else { return None };
    let Chain {
        expressions,
        relations,
        citations,
        link,
        worded,
        congruences: _,
        takes_remainders,
        is_converse,
        conditions,
        continues,
        is_goal,
        follows_on,
    } = chain;
    let is_plain = unread.is_empty()
        && denial.is_none()
        && worded.is_empty()
        && conditions.is_empty()
        && !takes_remainders
        && !is_converse
        && link.is_none();
    // Guidance is about each step.
    if !is_plain || wanted.diagnoses || wanted.hints {
        return None;
    }
    context.locate(key);
    key.add((*is_called_base, *continues, *is_goal, *follows_on, prose.gives_up, relations.len()));
    relations.iter().for_each(|(relation, _)| key.add(*relation));
    // Steps are told apart by their places, and one that changes nothing by its text.
    if expressions
        .windows(2)
        .any(|two| two[0].span.end > two[1].span.start || two[0].term == two[1].term)
    {
        return None;
    }
    for Expression { term, is_guess, span: _ } in expressions {
        key.add_term(term.as_ref().ok().filter(|_| !is_guess)?, context.letters());
    }
    describe_cited(closing, key)?;
    for Citation { cited, steps, placement } in citations {
        key.add((steps.start, steps.end, *placement));
        describe_cited(cited, key)?;
    }
    Some(())
}

fn describe_cited(cited: &Cited, key: &mut Key) -> Option<()> {
    let Cited {
        functions,
        facts,
        quoted,
        hypothesis: _,
        definition: _,
        given: _,
        lemma: _,
        reference: _,
        calculation: _,
        is_asserted: _,
    } = cited;
    key.add((flags(cited), functions.as_slice(), facts.len()));
    facts.iter().for_each(|fact| key.add(*fact));
    quoted.is_empty().then_some(())
}
