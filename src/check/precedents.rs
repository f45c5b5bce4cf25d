//! What was found in the work of earlier students, since a class repeats its cases and mistakes.

use super::attempt::Attempt;
use super::rules::FaultyStep;
use super::steps::{Outcome, span_of};
use super::{Breach, Conduct, Mistake, Severity};
use crate::kernel::effort::{self, MAX_ANSWER_STEPS};
use crate::kernel::{Answers, Closed, Context};
use crate::reading::{Case, Chain, Citation, Cited, Expression};
use crate::term::{Claim, Key};

#[derive(Default)]
pub struct Precedents {
    cases: Answers<Option<Precedent>>,
    mistakes: Answers<Mistake>,
}

/// All that marking needs to know of a closed case without findings, or of one with one wrong step.
#[derive(Clone)]
struct Precedent {
    closed: Option<Closed>,
    conduct: Conduct,
    verified: usize,
    faulty: usize,
    wrong_step: Option<Box<WrongStep>>,
}

#[derive(Clone)]
struct WrongStep {
    position: usize,
    cited: Cited,
    mistake: Mistake,
}

impl WrongStep {
    /// Its finding in the student's own letters, if it is the same mistake in those.
    fn breach(&self, Attempt { written, work, .. }: &Attempt) -> Option<Breach> {
        let (chain, position) = (written.chains.first()?, self.position);
        let (claim, span) = (chain.step(position)?, span_of(chain, position, work.setting.text));
        let word = || work.fault(&work.context, &claim, &self.cited, span, None).0;
        // The effort is counted with the precedent's.
        effort::within(MAX_ANSWER_STEPS, word).ok().filter(|one| one.mistake == self.mistake)
    }
}

impl Precedent {
    fn of(attempt: &Attempt) -> Option<Precedent> {
        let wrong_step = match attempt.breaches.as_slice() {
            [] if attempt.closed.is_some() => None,
            [breach] if breach.severity() == Severity::Error => {
                let mut steps = attempt.work.steps.iter();
                let step = steps.find(|step| matches!(step.outcome, Outcome::Faulty))?;
                let (position, cited) = (step.position, step.cited.clone());
                let wrong = WrongStep { position, cited, mistake: breach.mistake };
                // Two wrong steps may have been made one finding.
                let is_all = attempt.work.breaches.len() == 1;
                let is_its_own = is_all && wrong.breach(attempt).as_ref() == Some(breach);
                Some(is_its_own.then(|| Box::new(wrong))?)
            }
            _ => return None,
        };
        Some(Precedent {
            closed: attempt.closed.clone(),
            conduct: attempt.work.conduct,
            verified: attempt.progress().0 as usize,
            faulty: attempt.faulty_steps(),
            wrong_step,
        })
    }

    /// `None` if it does not apply after all. `attempt` is then as it was.
    fn apply(self, attempt: &mut Attempt) -> Option<()> {
        if let Some(wrong) = self.wrong_step {
            attempt.breaches = vec![wrong.breach(attempt)?];
        }
        attempt.closed = self.closed;
        attempt.work.conduct = self.conduct;
        (attempt.work.lines_verified, attempt.work.lines_faulty) = (self.verified, self.faulty);
        Some(())
    }
}

impl Precedents {
    /// Leaves `attempt` as `check` does. If the same calculation has a precedent, its steps are
    /// counted and not listed.
    pub fn settle<'k>(&self, attempt: &mut Attempt<'k>, check: impl Fn(&mut Attempt<'k>)) {
        let mut question = Key::default();
        if describe(attempt, &mut question).is_none() {
            return check(attempt);
        }
        let mut is_new = false;
        let work = || {
            is_new = true;
            check(attempt);
            Precedent::of(attempt)
        };
        let known = self.cases.keeping(|found, _| found.is_some(), &question, work);
        if !is_new && known.and_then(|precedent| precedent.apply(attempt)).is_none() {
            check(attempt);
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
