//! The induction principle: what a case must show, what it may assume, and when the cases suffice.

use std::sync::Arc;

use super::context::{Place, opposite};
use super::instances::General;
use super::letters::Letters;
use super::memory::add_theorem;
use super::ranges::Interval;
use super::{Context, Kernel, Source, Sources, Verified};
use crate::exercise::{Shape, Sort, Theorem, VariableSorts};
use crate::term::{Claim, Head, Key, Relation, Term, Variable};

/// The conditions of one case's branches are split into at most two to this power combinations.
const MAX_CONDITIONS: usize = 6;

pub struct Case<'k> {
    pub context: Context<'k>,
    goal: Claim,
    theorem: Claim,
    /// `None` when the term is too special to stand for all of its shape.
    shape: Option<Shape>,
    /// The least number that an inductive step on numbers starts from.
    from: i64,
}

/// A case whose goal the kernel has derived.
#[derive(Clone, Debug)]
pub struct Closed {
    theorem: Claim,
    shape: Option<Shape>,
    from: i64,
}

impl Closed {
    /// Whether its term stands for all terms of its shape.
    pub fn is_general(&self) -> bool {
        self.shape.is_some()
    }
}

/// A theorem all of whose cases are closed.
#[derive(Clone, Debug)]
pub struct Proved(Claim, Sort);

impl<'e> Kernel<'e> {
    /// The case of `theorem` for `term`, with the `lemmas` at hand.
    ///
    /// `others` gives the student's letters for the theorem's other variables, and `witnesses`
    /// those for the quotients that a hypothesis about divisibility provides.
    pub fn case(
        &self,
        theorem: &Theorem,
        term: &Term,
        others: &[(Variable, Term)],
        witnesses: &[Variable],
        lemmas: &[Proved],
    ) -> Case<'_> {
        let general = other_letters(theorem, others);
        let fields = match Shape::of(term) {
            Some(Shape::Successor) => &term.arguments()[..1],
            _ => term.arguments(),
        };
        let all = || fields.iter().chain(&general);
        let is_general = (all().enumerate()).all(|(at, one)| {
            one.as_metavariable().is_some() && !all().take(at).any(|earlier| earlier == one)
        });
        let may_rename = is_general
            && theorem.sort.is_inductive()
            && lemmas.is_empty()
            && witnesses.is_empty()
            && !self.facts.iter().any(General::needs_its_letters);
        let letters = match may_rename {
            true => Letters::of(&self.theory.parts(term, theorem.sort)),
            false => Letters::default(),
        };
        let mut question = Key::default();
        add_theorem(&mut question, theorem);
        question.add_term(term, letters.own());
        question.add((witnesses, general.len()));
        general.iter().for_each(|other| question.add_term(other, &[]));
        for Proved(lemma, sort) in lemmas {
            question.add(*sort);
            question.add_claim(lemma, &[]);
        }
        let place = self.memory.places.to(&question, || {
            Arc::new(self.place(theorem, &letters.standard_term(term), others, witnesses, lemmas))
        });
        let goal = theorem.at_with(term, others);
        Case {
            context: self.context_in(place, letters, Some(goal.clone())),
            goal,
            theorem: theorem.claim.clone(),
            shape: Shape::of(term).filter(|_| is_general),
            from: theorem.from,
        }
    }

    /// A term for each case that a proof of `theorem` needs.
    pub fn cases(&self, theorem: &Theorem) -> Arc<[Term]> {
        let mut question = Key::default();
        add_theorem(&mut question, theorem);
        self.memory.cases.to(&question, || theorem.cases(self.theory).into())
    }

    fn place(
        &self,
        theorem: &Theorem,
        term: &Term,
        others: &[(Variable, Term)],
        witnesses: &[Variable],
        lemmas: &[Proved],
    ) -> Place {
        let at = |term: &Term| theorem.at_with(term, others);
        let goal = at(term);
        let general = other_letters(theorem, others);
        let parts = self.theory.parts(term, theorem.sort);
        let mut place = Place { goal: Some(goal.clone()), ..Place::new() };
        let naturals = self.naturals(&theorem.claim);
        let renamed = theorem
            .other_variables()
            .into_iter()
            .zip(&general)
            .filter(|(other, _)| naturals.contains(other));
        place.floors.extend(renamed.filter_map(|(_, renamed)| Some((renamed.as_variable()?, 0))));
        let language = Some(&self.theory.connectives).filter(|language| !language.is_empty());
        // A lemma takes every letter for a formula of the language, so the hypothesis must as well.
        let has_lemmas =
            !lemmas.is_empty() || self.theory.facts.iter().any(|fact| fact.proved_for.is_some());
        let mut witnesses = witnesses.iter().filter(|witness| !goal.variables().contains(witness));
        for part in parts.iter().filter_map(|part| part.as_metavariable()) {
            if theorem.sort == Sort::Number {
                place.floors.insert(0, (part, theorem.from));
            }
            let mut hypothesis = at(&part.into());
            let free: Vec<Variable> = general
                .iter()
                .filter_map(Term::as_variable)
                .filter(|other| *other != part)
                .collect();
            if hypothesis.relation == Relation::Divides
                && free.is_empty()
                && let Some(witness) =
                    witnesses.find(|one| place.witnesses.iter().all(|(taken, _)| taken != *one))
            {
                let Claim { left: divisor, right: dividend, .. } = hypothesis;
                place.witnesses.push((
                    *witness,
                    Term::binary(Head::Divide, dividend.clone(), divisor.clone()),
                ));
                hypothesis = Claim::equation(
                    dividend,
                    Term::binary(Head::Multiply, divisor, (*witness).into()),
                );
            }
            place.assumptions.push(General::new(
                self,
                &hypothesis,
                &free,
                Source::Hypothesis,
                language.filter(|_| has_lemmas && !free.is_empty()).cloned(),
            ));
        }
        // A lemma on numbers holds only from its first number, which an instance might be below.
        for Proved(lemma, _) in lemmas.iter().filter(|Proved(_, sort)| sort.is_inductive()) {
            place.assumptions.push(General::new(
                self,
                lemma,
                &lemma.variables(),
                Source::OwnLemma,
                language.cloned(),
            ));
        }
        place
    }

    /// The theorem, if the `closed` cases cover every term.
    pub fn conclude(&self, theorem: &Theorem, closed: &[&Closed]) -> Option<Proved> {
        let closed: Vec<_> = closed.iter().filter(|one| one.theorem == theorem.claim).collect();
        let has = |shape: Option<Shape>| {
            closed.iter().any(|one| one.shape.is_some() && one.shape == shape)
        };
        // A step on numbers that starts higher needs a base case for each number up to there.
        let step = closed.iter().find(|one| one.shape == Some(Shape::Successor));
        let has_bases = step.is_none_or(|step| {
            (theorem.from..=step.from).all(|number| has(Some(Shape::Number(number))))
        });
        (has_bases && self.cases(theorem).iter().all(|case| has(Shape::of(case))))
            .then(|| Proved(theorem.claim.clone(), theorem.sort))
    }
}

/// The theorem's other variables, as the student writes them.
fn other_letters(theorem: &Theorem, others: &[(Variable, Term)]) -> Vec<Term> {
    let variables = theorem.other_variables().into_iter();
    variables.map(|other| Term::from(other).substitute(others)).collect()
}

impl Case<'_> {
    pub fn goal(&self) -> &Claim {
        &self.goal
    }

    /// Closes the case if its goal follows from `claims` by linear arithmetic and the `allowed`
    /// sources, in every branch that the claims' conditions open.
    pub fn close(&self, claims: &[Verified], allowed: Sources) -> Option<Closed> {
        let mut conditions: Vec<&Claim> = Vec::new();
        for condition in claims.iter().flat_map(Verified::conditions) {
            if !conditions.contains(&condition) {
                conditions.push(condition);
            }
        }
        let closes = !claims.is_empty()
            && (self.context.is_chain(&self.goal, claims)
                || self.closes_branch(
                    &self.context,
                    &conditions,
                    claims,
                    allowed | Sources::EARLIER,
                ));
        closes.then(|| Closed { theorem: self.theorem.clone(), shape: self.shape, from: self.from })
    }

    fn closes_branch(
        &self,
        here: &Context,
        conditions: &[&Claim],
        claims: &[Verified],
        allowed: Sources,
    ) -> bool {
        // A condition that is sure to hold here opens the claims made under it.
        let implied: Vec<Claim> = (conditions.iter().copied())
            .filter(|condition| {
                !here.conditions.contains(condition)
                    && here.follows(condition, Sources::DEFINITIONS, &[])
            })
            .cloned()
            .collect();
        if matches!(here.under(&implied).verify_from(&self.goal, allowed, claims), Ok(Some(_))) {
            return true;
        }
        let mut unsettled =
            conditions.iter().filter(|condition| !here.conditions.contains(condition));
        let choice = unsettled.find_map(|condition| {
            let other = here.alternative(condition)?;
            let is_settled =
                implied.contains(condition) || here.follows(&other, Sources::DEFINITIONS, &[]);
            (!is_settled).then(|| [(*condition).clone(), other])
        });
        here.conditions.len() < MAX_CONDITIONS
            && choice.is_some_and(|both| {
                both.into_iter()
                    .all(|one| self.closes_branch(&here.under(&[one]), conditions, claims, allowed))
            })
    }
}

impl Context<'_> {
    /// A claim that holds whenever `condition` does not.
    pub fn alternative(&self, condition: &Claim) -> Option<Claim> {
        let Claim { left, relation, right } = condition;
        if let Some(opposite) = opposite(*relation) {
            return Some(condition.with_relation(opposite));
        }
        let normaliser = self.normaliser(Sources::NONE);
        let is_truth_value = normaliser.range(left) == Interval::TRUTH && normaliser.is_whole(left);
        match (relation, right, right.head()) {
            (Relation::Equal, _, Some(Head::Truth(holds))) if self.can_be_a_condition(left) => {
                Some(Claim::equation(left.clone(), Term::constant(Head::Truth(!holds))))
            }
            (Relation::Equal, Term::Number(value @ (0 | 1)), _) if is_truth_value => {
                Some(Claim::equation(left.clone(), Term::Number(1 - value)))
            }
            _ => None,
        }
    }

    /// A letter that the case uses for a list, say, is neither `True` nor `False`.
    fn can_be_a_condition(&self, term: &Term) -> bool {
        let (theory, mut sorts) = (self.kernel.theory, VariableSorts::default());
        self.goal.iter().all(|goal| theory.infer_claim(goal, &mut sorts).is_ok())
            && theory.infer(term, Sort::Truth, &mut sorts).is_ok()
    }
}
