//! Checks a whole proof: matches the cases that were written with those that are needed.

use std::borrow::Cow;

use super::analogy::{Likeness, changed, likeness};
use super::attempt::Attempt;
use super::rules::structure::Absent;
use super::steps::{Outcome, Work};
use super::{Assessment, Breach, Mistake, Part, Setting, Severity, Share};
use crate::exercise::{Shape, Sort};
use crate::kernel::{Proved, Sources};
use crate::reading::{Aside, Case, Chain, Proof};
use crate::syntax::Span;
use crate::term::{Connective, Head, Term};

/// A case that the theorem needs.
pub struct Slot<'k> {
    pub term: Term,
    /// The best attempt at it.
    pub attempt: Option<Attempt<'k>>,
    /// The slot whose faults it shares, being called analogous to that one.
    like: Option<usize>,
    /// Something has been said about it, so it is not missing.
    is_answered: bool,
}

pub struct ProofCheck<'k> {
    pub setting: &'k Setting<'k>,
    pub proof: &'k Proof,
    /// Share `n` is slot `n`, and the hypothesis comes after them.
    pub slots: Vec<Slot<'k>>,
    pub assessment: Assessment,
    /// Where to point when something is missing.
    pub start: Span,
}

/// What was found in `proof`, and its theorem if the kernel agrees that it is proved.
pub fn check<'k>(
    setting: &'k Setting<'k>,
    proof: &'k Proof,
    unread: &[Aside],
    start: Span,
) -> (Assessment, Option<Proved>) {
    let theory = &setting.exercise.theory;
    let mut needed = setting.stated_theorem.cases(theory);
    // A step that starts higher needs a base case for each number up to there.
    needed.splice(
        1..1,
        (setting.stated_theorem.from..setting.theorem.from).map(|number| Term::Number(number + 1)),
    );
    let slots = needed
        .into_iter()
        .map(|term| Slot { term, attempt: None, like: None, is_answered: false })
        .collect();
    let mut check = ProofCheck { setting, proof, slots, assessment: Assessment::default(), start };
    check.fill_slots();
    check.follow_analogies();
    check.check_remarks();
    check.account_for_the_rest(unread);
    check.check_hypotheses();
    check.finish()
}

impl<'k> ProofCheck<'k> {
    pub fn is_base(&self, slot: usize) -> bool {
        self.setting
            .exercise
            .theory
            .parts(&self.slots[slot].term, self.setting.theorem.sort)
            .is_empty()
    }

    fn slot_of(&self, shape: Shape) -> Option<usize> {
        self.slots.iter().position(|slot| Shape::of(&slot.term) == Some(shape))
    }

    pub fn add(&mut self, breach: Breach, slots: &[usize]) {
        let part = match slots.first() {
            Some(slot) if *slot == self.slots.len() => Part::Hypothesis,
            Some(slot) if self.is_base(*slot) => Part::Base,
            _ => Part::Induction,
        };
        let case = match slots {
            [slot] => self.slots.get(*slot).and_then(|slot| Shape::of(&slot.term)).map(Shape::name),
            _ => None,
        };
        self.assessment.add(breach, part, case, slots);
    }

    /// The connectives that a case about `□` is checked for.
    fn covered_by_generic(&self, case: &Case) -> Vec<Connective> {
        let binary = |shape: &Shape| match shape {
            Shape::Built(Head::Connective(connective)) if connective.arity() == 2 => {
                Some(*connective)
            }
            _ => None,
        };
        let named: Vec<Connective> = case.named.iter().filter_map(binary).collect();
        let has_own = |connective: &Connective| {
            let head = Some(Head::Connective(*connective));
            self.proof.cases.iter().any(|other| {
                !other.chains.is_empty()
                    && other.term.as_ref().is_some_and(|term| {
                        term.head() == head && !term.arguments().iter().any(Term::is_atom)
                    })
            })
        };
        let language = self
            .setting
            .exercise
            .theory
            .connectives
            .iter()
            .copied()
            .filter(|one| one.arity() == 2 && !has_own(one));
        [case.listed.clone(), named]
            .into_iter()
            .find(|listed| !listed.is_empty())
            .unwrap_or_else(|| language.collect())
    }

    fn fill_slots(&mut self) {
        let proof = self.proof;
        for case in proof.cases.iter().filter(|case| !case.chains.is_empty()) {
            match &case.term {
                Some(term) if term.head() == Some(Head::Generic) => {
                    for connective in self.covered_by_generic(case) {
                        let spelled = changed(case, &|term| {
                            term.map_heads(&|head| {
                                if head == Head::Generic {
                                    Head::Connective(connective)
                                } else {
                                    head
                                }
                            })
                        });
                        self.offer(Cow::Owned(spelled));
                    }
                }
                Some(_) => self.offer(Cow::Borrowed(case)),
                None => self.offer_unworked(case),
            }
        }
        // A case that is only named counts where nothing better is there, and no analogy is drawn.
        for case in proof.cases.iter().filter(|case| case.chains.is_empty()) {
            self.offer_unworked(case);
        }
    }

    /// Offers a case that has no term of its own to each slot that its heading names.
    fn offer_unworked(&mut self, case: &'k Case) {
        let names = |slot: usize| {
            let Some(shape) = Shape::of(&self.slots[slot].term) else { return false };
            let is_binary = self.slots[slot].term.arguments().len() == 2;
            case.named.contains(&shape) && (!case.is_called_base || self.is_base(slot))
                || is_binary && case.named.contains(&Shape::Built(Head::Generic))
                || case.is_called_base && case.named.is_empty() && self.is_base(slot)
        };
        let is_free = |slot: usize| match &self.slots[slot].attempt {
            Some(attempt) => {
                attempt.written.chains.is_empty() && attempt.written.prose.words < case.prose.words
            }
            None => true,
        };
        let slots: Vec<usize> =
            (0..self.slots.len()).filter(|slot| names(*slot) && is_free(*slot)).collect();
        for slot in slots {
            // The student's own letters, so that the hypothesis fits.
            let mut letters = Vec::new();
            case.chains
                .iter()
                .flat_map(Chain::terms)
                .for_each(|term| term.add_variables(&mut letters));
            let usual = &self.slots[slot].term;
            let own = case.term.clone().filter(|term| Shape::of(term) == Shape::of(usual));
            let renamed: Vec<_> =
                usual.variables().into_iter().zip(letters.into_iter().map(Term::from)).collect();
            let term = own.unwrap_or_else(|| {
                if renamed.len() == usual.variables().len() && !self.is_base(slot) {
                    usual.substitute(&renamed)
                } else {
                    usual.clone()
                }
            });
            self.slots[slot].attempt =
                Some(Attempt::check(self.setting, Cow::Borrowed(case), term));
        }
    }

    fn offer(&mut self, case: Cow<'k, Case>) {
        let Some((term, shape)) =
            case.term.clone().and_then(|term| Some((term.clone(), Shape::of(&term)?)))
        else {
            return;
        };
        let is_compound_base = case.is_called_base
            && !term.arguments().is_empty()
            && self.setting.theorem.sort != Sort::Number
            && !self.setting.exercise.theory.parts(&term, self.setting.theorem.sort).is_empty();
        let slot = if is_compound_base {
            (0..self.slots.len()).rfind(|slot| self.is_base(*slot))
        } else {
            self.slot_of(shape)
        };
        let Some(slot) = slot else { return self.note_extra(case, term, shape) };
        let attempt = Attempt::check(self.setting, case, term);
        let Some(earlier) = self.slots[slot].attempt.take() else {
            self.slots[slot].attempt = Some(attempt);
            return;
        };
        // Two halves of one case, such as its left and its right side, are no duplicates.
        if earlier.term == attempt.term
            && [&earlier, &attempt]
                .iter()
                .all(|half| half.closed.is_none() && half.faulty_steps() == 0)
        {
            let mut both = attempt.written.clone().into_owned();
            both.chains.splice(..0, earlier.written.chains.iter().cloned());
            let both = Attempt::check(self.setting, Cow::Owned(both), attempt.term.clone());
            if both.closed.is_some() {
                self.slots[slot].attempt = Some(both);
                return;
            }
        }
        let merit = |attempt: &Attempt| {
            let (verified, steps) = attempt.progress();
            let standing = match attempt.gravest() {
                Severity::Note | Severity::Slip => 3,
                Severity::Doubt => 2,
                _ => u32::from(attempt.closed.is_some() && verified > 0),
            };
            (standing, verified * 100 / steps, std::cmp::Reverse(attempt.breaches.len()))
        };
        let (better, worse) = if merit(&attempt) >= merit(&earlier) {
            (attempt, earlier)
        } else {
            (earlier, attempt)
        };
        let message = format!(
            "There is more than one attempt at the case for {}. The better one counts.",
            better.term
        );
        self.add(Breach::new(Mistake::DuplicateCase, worse.written.span, message), &[slot]);
        self.slots[slot].attempt = Some(better);
    }

    /// A case that nobody asked for: a foreign connective, or a further number.
    fn note_extra(&mut self, case: Cow<'k, Case>, term: Term, shape: Shape) {
        if let Shape::Built(Head::Connective(connective)) = shape {
            return self.note_foreign(connective, case.span);
        }
        let is_below_start =
            matches!(shape, Shape::Number(number) if number < self.setting.stated_theorem.from);
        let attempt = Attempt::check(self.setting, case, term);
        for breach in attempt
            .breaches
            .into_iter()
            .filter(|breach| breach.severity() >= Severity::Error && !is_below_start)
        {
            self.add(breach, &[0]);
        }
    }

    fn note_foreign(&mut self, connective: Connective, span: Span) {
        let language = super::wording::listed(
            self.setting.exercise.theory.connectives.iter().map(|one| one.sign()),
        );
        let message = format!(
            "{} is not in the language of this exercise, which has {language}. It needs no case.",
            connective.sign()
        );
        let is_noted = self.assessment.findings.iter().any(|finding| finding.message == message);
        if !is_noted {
            self.assessment.add(
                Breach::new(Mistake::ForeignConnective, span, message),
                Part::Induction,
                Some(connective.sign().to_owned()),
                &[],
            );
        }
    }

    fn follow_analogies(&mut self) {
        for analogy in &self.proof.analogies {
            // A foreign connective is its subject only if no case of the language can be.
            let is_worked = |slot: usize| {
                self.slots[slot].attempt.as_ref().is_some_and(|attempt| {
                    attempt.written.span < analogy.span && attempt.closed.is_some()
                })
            };
            let has_subject = analogy.shapes.iter().any(|shape| {
                *shape == Shape::Built(Head::Generic)
                    || self.slot_of(*shape).is_some_and(|slot| !is_worked(slot))
            });
            for shape in analogy.shapes.iter().filter(|_| !has_subject) {
                if let (Shape::Built(Head::Connective(connective)), None) =
                    (shape, self.slot_of(*shape))
                {
                    self.note_foreign(*connective, analogy.span);
                }
            }
            for slot in 0..self.slots.len() {
                let Slot { term, attempt, like, is_answered } = &self.slots[slot];
                let is_named = Shape::of(term).is_some_and(|shape| analogy.shapes.contains(&shape));
                let is_left = (analogy.shapes.is_empty() && !self.is_base(slot)
                    || analogy.shapes.contains(&Shape::Built(Head::Generic))
                        && term.arguments().len() == 2)
                    && attempt.as_ref().is_none_or(|attempt| attempt.written.chains.is_empty());
                let is_settled = like.is_some()
                    || *is_answered
                    || attempt.as_ref().is_some_and(|attempt| {
                        attempt.closed.is_some() || attempt.gravest() == Severity::Error
                    });
                if is_settled || !(is_named || is_left) {
                    continue;
                }
                let models: Vec<(usize, &Attempt)> = (self.slots.iter().enumerate())
                    .filter(|(other, _)| *other != slot)
                    .filter_map(|(other, model)| Some((other, model.attempt.as_ref()?)))
                    .collect();
                let has_own_work = attempt.as_ref().is_some_and(|attempt| {
                    !attempt.written.chains.is_empty() || attempt.written.prose.is_argument(true)
                });
                // The model may be a case that is argued in words, which the teacher must judge anyway.
                let has_model = models
                    .iter()
                    .any(|(_, model)| !model.is_base() && !model.written.chains.is_empty());
                let has_words = self
                    .proof
                    .cases
                    .iter()
                    .any(|case| case.chains.is_empty() && case.prose.is_argument(true));
                match likeness(self.setting, term, &models) {
                    // A worked case that is named as the model is no copy of a later one.
                    _ if has_own_work
                        && models.iter().all(|(_, model)| {
                            model.written.span > analogy.span || model.closed.is_none()
                        }) => {}
                    Likeness::Closes(mut attempt) => {
                        attempt.breaches.clear();
                        self.slots[slot].attempt = Some(*attempt);
                    }
                    _ if has_own_work || !has_model && has_words => {}
                    Likeness::Shares(model) => {
                        (self.slots[slot].like, self.slots[slot].attempt) = (Some(model), None)
                    }
                    Likeness::None => {
                        let message = format!(
                            "The case for {term} is not analogous: no case that is worked out goes through for it. It needs its own proof of {}.",
                            self.setting.theorem.at(term)
                        );
                        (self.slots[slot].is_answered, self.slots[slot].attempt) = (true, None);
                        self.add(
                            Breach::new(Mistake::NotAnalogous, analogy.span, message),
                            &[slot],
                        );
                    }
                }
            }
        }
    }

    fn open_slots(&self) -> Vec<usize> {
        (0..self.slots.len())
            .filter(|slot| {
                self.slots[*slot].attempt.is_none()
                    && self.slots[*slot].like.is_none()
                    && !self.slots[*slot].is_answered
            })
            .collect()
    }

    /// Reports `breach` against the slots that nothing else answers, which are then not missing.
    fn answer_with(&mut self, breach: Breach, slots: &[usize]) {
        slots.iter().for_each(|slot| self.slots[*slot].is_answered = true);
        self.add(breach, slots);
    }

    /// Claims outside all cases must hold too. One that is the hypothesis may be all the inductive part has.
    fn check_remarks(&mut self) {
        let setting = self.setting;
        let nameless = self
            .proof
            .cases
            .iter()
            .filter(|case| case.term.is_none() && case.named.is_empty())
            .flat_map(|case| &case.chains);
        let inductive: Vec<usize> =
            (0..self.slots.len()).filter(|slot| !self.is_base(*slot)).collect();
        let open: Vec<usize> =
            self.open_slots().into_iter().filter(|slot| inductive.contains(slot)).collect();
        let mut work = Work::new(setting, setting.kernel.context(), None);
        for (index, chain) in self.proof.remarks.iter().chain(nameless).enumerate() {
            let mut letters = Vec::new();
            chain.terms().for_each(|term| term.add_variables(&mut letters));
            let supposed: Vec<_> =
                letters.iter().map(|letter| setting.theorem.at(&(*letter).into())).collect();
            let needs_theorem = |step: usize| {
                chain.step(step).is_some_and(|claim| {
                    !work.context.follows(&claim, Sources::ALL, &[])
                        && work.context.follows(&claim, Sources::ALL, &supposed)
                })
            };
            if !(0..chain.relations.len()).any(needs_theorem) {
                work.check_chain(chain, index);
            } else if open == inductive && !self.slots[open[0]].is_answered {
                let message = format!(
                    "This is the statement for {}, which the inductive part may assume. It must show the statement for a compound, such as {}.",
                    super::wording::listed(&letters),
                    self.slots[open[0]].term
                );
                self.answer_with(
                    Breach::new(Mistake::HypothesisAsGoal, chain.span(), message),
                    &open,
                );
            }
        }
        let still_open = self.open_slots();
        for step in &work.steps {
            if let Outcome::Unread(cause) = &step.outcome {
                self.answer_with(
                    Breach::unreadable(step.span, cause, still_open.is_empty()),
                    &still_open,
                );
            }
        }
        for breach in
            work.breaches.into_iter().filter(|breach| breach.severity() >= Severity::Error)
        {
            let bases: Vec<usize> =
                still_open.iter().copied().filter(|slot| self.is_base(*slot)).collect();
            if !bases.is_empty()
                && matches!(
                    breach.mistake,
                    Mistake::MetavariableAsAtom | Mistake::TransformationAsIdentity
                )
            {
                self.answer_with(
                    Breach::unreadable(
                        breach.span,
                        "it holds for atoms, but it is not clear that it is the base case",
                        false,
                    ),
                    &bases,
                );
                continue;
            }
            // Work that belongs to no case that could be told may be the missing one.
            self.answer_with(breach, if open.is_empty() { &inductive } else { &open });
        }
    }

    /// What was not understood may be the missing case, so it comes first.
    fn account_for_the_rest(&mut self, unread: &[Aside]) {
        let cases = &self.proof.cases;
        let is_used = |case: &Case| {
            self.slots.iter().flat_map(|slot| &slot.attempt).any(|attempt| {
                attempt.written.span == case.span
                    && attempt.written.unread.len() == case.unread.len()
            })
        };
        let stray: Vec<Aside> = cases
            .iter()
            .filter(|case| !is_used(case))
            .flat_map(|case| &case.unread)
            .chain(unread)
            .cloned()
            .collect();
        let open = self.open_slots();
        let unclosed: Vec<usize> = (0..self.slots.len())
            .filter(|slot| {
                self.slots[*slot].attempt.as_ref().is_none_or(|attempt| attempt.closed.is_none())
                    && (open.contains(slot) || !unread.is_empty())
            })
            .collect();
        for aside in stray {
            self.answer_with(
                Breach::unreadable(aside.span, &aside.reason, unclosed.is_empty()),
                &unclosed,
            );
        }
        let starts_unread = |chain: &&Chain| chain.expressions[0].term.is_err() && !chain.continues;
        if let Some(chain) = cases
            .iter()
            .flat_map(|case| &case.chains)
            .find(starts_unread)
            .filter(|_| !self.open_slots().is_empty())
        {
            let open = self.open_slots();
            let first = &chain.expressions[0];
            self.slots
                .iter_mut()
                .flat_map(|slot| &mut slot.attempt)
                .for_each(|attempt| attempt.breaches.retain(|breach| breach.span != first.span));
            self.answer_with(
                Breach::unreadable(
                    first.span,
                    first.term.as_ref().err().map_or("", String::as_str),
                    false,
                ),
                &open,
            );
        }
        let open: Vec<usize> =
            self.open_slots().into_iter().filter(|slot| !self.is_base(*slot)).collect();
        let has_inductive_work = self.slots.iter().enumerate().any(|(slot, one)| {
            !self.is_base(slot)
                && one.attempt.as_ref().is_some_and(|attempt| !attempt.written.chains.is_empty())
        });
        let as_goal = self.slots.iter().flat_map(|slot| &slot.attempt).any(|attempt| {
            attempt.breaches.iter().any(|breach| breach.mistake == Mistake::HypothesisAsGoal)
        });
        let is_verbal = |case: &&Case| {
            let is_inductive = !case.is_called_base
                && case.chains.is_empty()
                && case.span != Span::default()
                && !case.named.contains(&Shape::Atom);
            let is_all_there_is = cases.iter().all(|case| case.chains.is_empty());
            (is_inductive
                || is_all_there_is
                || case.term.as_ref().is_some_and(|term| term.arguments().is_empty()))
                && (case.prose.is_argument(!is_inductive || case.prose.words < 4)
                    || !case.loose.is_empty() && is_inductive)
        };
        let verbal = cases
            .iter()
            .filter(is_verbal)
            .find(|case| !has_inductive_work || case.prose.speaks_of_the_rest)
            .and_then(|case| case.prose.span.or(case.loose.first().copied()));
        if let Some(span) = verbal.filter(|_| !open.is_empty()) {
            let is_whole = self.slots.iter().all(|slot| {
                slot.attempt.as_ref().is_none_or(|attempt| attempt.written.chains.is_empty())
            });
            let mut slots = if is_whole { self.open_slots() } else { open };
            slots.reverse();
            let message = "The inductive part is argued in words, which the teacher will judge. A calculation for each case can be checked at once.";
            self.answer_with(Breach::new(Mistake::VerbalArgument, span, message), &slots);
        } else if as_goal {
            let culprit = self.slots.iter().position(|slot| {
                slot.attempt.as_ref().is_some_and(|attempt| {
                    attempt
                        .breaches
                        .iter()
                        .any(|breach| breach.mistake == Mistake::HypothesisAsGoal)
                })
            });
            open.iter().for_each(|slot| self.slots[*slot].like = culprit);
        }
        for slot in self.open_slots() {
            let found = Mistake::first_for_absent_case(&Absent {
                setting: self.setting,
                term: &self.slots[slot].term,
            });
            found.into_iter().for_each(|(mistake, message)| {
                self.add(Breach::new(mistake, self.start, message), &[slot])
            });
        }
    }

    fn finish(mut self) -> (Assessment, Option<Proved>) {
        let mut shares = Vec::new();
        for slot in 0..self.slots.len() {
            let Slot { term, like, is_answered, .. } = &self.slots[slot];
            let attempt = self.slots[like.unwrap_or(slot)].attempt.as_ref();
            let (verified, steps) = attempt.map_or((0, 1), Attempt::progress);
            let part = if self.is_base(slot) { Part::Base } else { Part::Induction };
            shares.push(Share {
                part,
                case: Shape::of(term).map(Shape::name),
                present: attempt.is_some() || *is_answered,
                verified,
                steps,
            });
            let (breaches, conduct) = attempt
                .map(|attempt| (attempt.breaches.clone(), attempt.work.conduct))
                .unwrap_or_default();
            let is_shared = like.is_some();
            for breach in breaches
                .into_iter()
                .filter(|breach| !is_shared || breach.severity() > Severity::Slip)
            {
                self.add(breach, &[slot]);
            }
            if part == Part::Induction {
                self.assessment.conduct.add(conduct);
            }
        }
        shares.append(&mut self.assessment.shares);
        self.assessment.shares = shares;
        let closed: Vec<_> =
            self.slots.iter().filter_map(|slot| slot.attempt.as_ref()?.closed.as_ref()).collect();
        let proved = self.setting.kernel.conclude(self.setting.stated_theorem, &closed);
        // Only the kernel may call a proof correct, whatever the constraints have missed.
        if proved.is_none()
            && self.assessment.findings.iter().all(|finding| finding.severity() <= Severity::Slip)
        {
            let is_general = |slot: &Slot| {
                slot.attempt.as_ref().is_some_and(|attempt| {
                    attempt.closed.as_ref().is_some_and(|closed| closed.is_general())
                })
            };
            let doubtful: Vec<usize> =
                (0..self.slots.len()).filter(|slot| !is_general(&self.slots[*slot])).collect();
            let span = doubtful
                .first()
                .and_then(|slot| self.slots[*slot].attempt.as_ref())
                .map_or(self.start, |attempt| attempt.written.span);
            let message = "The steps hold, but it could not be confirmed that the cases cover everything. The teacher will decide.";
            self.add(Breach::new(Mistake::UndecidedStep, span, message), &doubtful);
        }
        self.assessment.guidance = self.guidance();
        (self.assessment, proved)
    }
}
