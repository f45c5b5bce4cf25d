//! Reads a proof sentence by sentence into hypotheses, cases and analogies.

use super::assuming::{self, Mood, Surroundings, moods};
use super::chains::Item;
use super::citing::in_prose;
use super::drafts::Drafts;
use super::headings::{Heading, alias};
use super::phrases::Phrase;
use super::sentences::Sentence;
use super::subjects::Subject;
use super::{
    Analogy, Aside, Assumed, Chain, Citation, Cited, Condition, Expression, Hypothesis, Placement,
    Proof,
};
use crate::exercise::{Meaning, Shape, Sort, Theorem, Theory};
use crate::syntax::Span;
use crate::term::{Bindings, Claim, Connective, Head, Relation, Term, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Preamble,
    Base,
    /// Under the label of the hypothesis, with the number of hypotheses that came before it.
    Hypothesis(usize, Span),
    Step,
}

/// What the rest of the text says about a chain.
struct Outlook {
    subject: Option<Subject>,
    /// The next subject that is sure, and whether it comes in this paragraph.
    coming: Option<(Term, bool)>,
    is_last: bool,
}

struct Outliner<'o> {
    theorem: &'o Theorem,
    theory: &'o Theory,
    proof: Proof,
    drafts: Drafts,
    passed_over: &'o mut Vec<Aside>,
    section: Section,
    /// The mood that a sentence ending in a colon hands on to the next.
    handed_on: Option<Mood>,
    /// What a sentence without mathematics cited, which may be meant for the next chain.
    cited_before: Option<(Cited, Span)>,
    paragraph_has_subject: bool,
    conditions: Vec<Condition>,
    listed: Option<Vec<Connective>>,
    introduced: Vec<Variable>,
    abbreviations: Bindings,
    /// What `P(φ)` is said to mean.
    property: Option<(Variable, Claim)>,
    good_set: Option<Variable>,
}

pub fn outline(
    sentences: Vec<Sentence>,
    theorem: &Theorem,
    theory: &Theory,
    passed_over: &mut Vec<Aside>,
) -> Proof {
    let mut outlooks = outlooks(&sentences, theorem, theory);
    let mut outliner = Outliner {
        theorem,
        theory,
        proof: Proof::default(),
        drafts: Drafts::new(),
        passed_over,
        section: Section::Preamble,
        handed_on: None,
        cited_before: None,
        paragraph_has_subject: false,
        conditions: Vec::new(),
        listed: None,
        introduced: Vec::new(),
        abbreviations: Bindings::new(),
        property: None,
        good_set: None,
    };
    for sentence in sentences.iter().filter(|sentence| !sentence.items.is_empty()) {
        outliner.sentence(sentence, &mut outlooks);
    }
    outliner.enter(Section::Step);
    let Outliner { mut proof, mut drafts, .. } = outliner;
    proof.remarks.append(&mut drafts.waiting);
    let letters: Vec<Variable> = proof
        .hypotheses
        .iter()
        .flat_map(|hypothesis| match &hypothesis.assumed {
            Assumed::Claim(claim) => claim.variables(),
            Assumed::For(term) => term.variables(),
            _ => Vec::new(),
        })
        .collect();
    proof.cases = drafts.finish(theorem, &letters);
    proof
}

/// One for each chain, last first.
fn outlooks(sentences: &[Sentence], theorem: &Theorem, theory: &Theory) -> Vec<Outlook> {
    let mut outlooks: Vec<Outlook> = Vec::new();
    let mut coming: Option<(Term, bool)> = None;
    for sentence in sentences.iter().rev() {
        for chain in sentence.chains().rev() {
            let subject = theorem.subject(chain, theory);
            let next = subject
                .as_ref()
                .filter(|subject| subject.is_sure && !subject.is_general())
                .map(|subject| (subject.term.clone(), true));
            outlooks.push(Outlook {
                subject,
                coming: coming.clone(),
                is_last: outlooks.is_empty(),
            });
            coming = next.or(coming);
        }
        if sentence.opens_paragraph
            && let Some((_, in_paragraph)) = &mut coming
        {
            *in_paragraph = false;
        }
    }
    outlooks
}

impl Outliner<'_> {
    fn enter(&mut self, section: Section) {
        if let Section::Hypothesis(before, span) = self.section
            && before == self.proof.hypotheses.len()
            && self.drafts.current().case.prose.words > 0
            && !matches!(section, Section::Hypothesis(..))
        {
            self.proof.hypotheses.push(Hypothesis {
                span,
                assumed: Assumed::Unclear,
                for_all: Vec::new(),
                in_passing: false,
            });
            self.drafts.current().case.prose = Default::default();
        }
        self.section = section;
    }

    /// Whether the label of the hypothesis has been followed by none yet.
    fn awaits_hypothesis(&self) -> bool {
        matches!(self.section, Section::Hypothesis(before, _) if before == self.proof.hypotheses.len())
    }

    /// What follows is not about the base case any more.
    fn leave_base(&mut self, span: Span) {
        if !self.drafts.current().is_inductive()
            && (self.drafts.current().is_base() || self.section == Section::Preamble)
        {
            self.drafts.open(span);
        }
    }

    fn sentence(&mut self, sentence: &Sentence, outlooks: &mut Vec<Outlook>) {
        self.paragraph_has_subject &= !sentence.opens_paragraph;
        let heading = Heading::of(sentence, self.theorem);
        let handed_on = self.handed_on.take();
        let is_labelled = heading.hypothesis
            || self.awaits_hypothesis()
                && !heading.base
                && !heading.step
                && !(heading.is_sure && !heading.cases.is_empty());
        let mut moods = moods(
            sentence,
            if is_labelled { Mood::Assuming } else { handed_on.unwrap_or(Mood::Asserting) },
        );
        // "Case ¬φ:" supposes nothing about what follows its colon.
        if heading.length > 0
            && moods[heading.length - 1] == Mood::Supposing
            && (heading.base
                || heading.step
                || !heading.cases.is_empty()
                || !self.drafts.current().is_inductive())
        {
            moods[heading.length..]
                .iter_mut()
                .take_while(|mood| **mood == Mood::Supposing)
                .zip(&sentence.items[heading.length..])
                .take_while(|(_, item)| !item.meanings().has_any(&[Meaning::If, Meaning::Case]))
                .for_each(|(mood, _)| *mood = Mood::Asserting);
        }
        self.follow_labels(sentence, &heading, &moods);
        self.note_listing(sentence);
        let before = self.proof.hypotheses.len();
        let is_defining = self.note_names(sentence);
        let mut fresh_conditions = true;
        let mut has_work = false;
        for (at, item) in sentence.items.iter().enumerate() {
            let chain = match item {
                Item::Chain(chain) => outlooks.pop().map(|outlook| (chain.clone(), outlook)),
                Item::Said(_) => self
                    .remark(sentence, at, moods[at], &mut fresh_conditions)
                    .filter(|_| !is_defining),
            };
            let Some((mut chain, outlook)) = chain.filter(|_| alias(item, self.theorem).is_none())
            else {
                continue;
            };
            if !self.abbreviations.is_empty() {
                chain.map_terms(&|term| term.substitute(&self.abbreviations));
            }
            let stated_here = self.proof.hypotheses.len() > before
                || sentence.items[..at].iter().any(|item| {
                    item.meanings().has(Meaning::Holds) && sentence.meanings.has(Meaning::Statement)
                });
            if is_defining {
                self.passed_over.push(Aside::new(chain.span(), "it names the statement to prove"));
            } else if !self.takes_as_premise(
                &chain,
                &outlook,
                sentence,
                moods[at],
                stated_here,
                &mut fresh_conditions,
            ) {
                has_work |= self.work(chain, &outlook, sentence, at, moods[at]);
            }
        }
        if !is_defining {
            self.hypothesis_in_words(
                sentence,
                &moods,
                &heading,
                self.proof.hypotheses[before..].iter().any(|one| !one.in_passing),
            );
        }
        let states_hypothesis = self.proof.hypotheses[before..].iter().any(|one| !one.in_passing);
        if states_hypothesis {
            self.leave_base(sentence.span());
            self.section = if self.section == Section::Preamble || self.section == Section::Base {
                Section::Step
            } else {
                self.section
            };
        }
        self.note_analogy(sentence, has_work);
        if !states_hypothesis {
            self.note_prose(sentence, &heading, &moods, has_work);
        }
        let last = moods[moods.len() - 1];
        let is_unfinished = sentence.ends_in_colon()
            || sentence.is_prominent
            || !sentence.has_full_stop
                && sentence.items.last().is_some_and(|item| {
                    item.meanings().has_any(&[Meaning::Goal, Meaning::This, Meaning::Assume])
                });
        let lists_hypotheses = handed_on == Some(Mood::Assuming)
            && states_hypothesis
            && outlooks
                .last()
                .is_some_and(|next| next.subject.as_ref().is_some_and(Subject::is_general));
        self.handed_on = (matches!(last, Mood::Aiming | Mood::Assuming)
            && is_unfinished
            && !has_work
            && !states_hypothesis
            || lists_hypotheses)
            .then_some(last);
    }

    fn follow_labels(&mut self, sentence: &Sentence, heading: &Heading, moods: &[Mood]) {
        let span = sentence.items[..heading.length]
            .iter()
            .map(Item::span)
            .reduce(Span::to)
            .unwrap_or(sentence.span());
        let is_overview = heading.base && heading.step;
        let concludes_base = heading.length == 0
            && !sentence.has_chain()
            && self.drafts.current().is_base()
            && self.drafts.current().has_work();
        let base = heading.base && !is_overview && !concludes_base;
        if heading.step && !is_overview {
            self.leave_base(span);
            self.enter(Section::Step);
        }
        // "Assume it holds for φ ∧ ψ" opens no case, and nor does the question's "built from ¬ and ∧".
        let is_assumed = moods.contains(&Mood::Assuming)
            && heading.length == 0
            && heading.alias.is_none()
            && heading.atoms.is_empty();
        let is_early = self.section == Section::Preamble
            && !heading.is_sure
            && !heading.cases.iter().all(|(shape, _)| *shape == Shape::Atom);
        let is_passing = !heading.is_sure
            && heading.atoms.is_empty()
            && (sentence.has_chain() || sentence.meanings.has(Meaning::Analogous));
        let lists = sentence.listed_connectives(&self.theory.connectives).is_some()
            && heading.cases.iter().all(|(_, term)| term.is_none());
        if base || !heading.cases.is_empty() && !(is_assumed || is_early || is_passing || lists) {
            self.enter(if base { Section::Base } else { self.section });
            self.drafts.announce(heading, span);
            self.conditions.clear();
            self.cited_before = None;
            if self.drafts.current().is_inductive() {
                self.enter(Section::Step);
            } else if self.section == Section::Preamble && heading.is_sure {
                self.section = Section::Base;
            }
        }
        if heading.hypothesis {
            self.leave_base(span);
            self.enter(Section::Hypothesis(self.proof.hypotheses.len(), sentence.span()));
        }
    }

    /// "Here □ is ∨ or →" speaks of the case that it is in, or of the next one.
    fn note_listing(&mut self, sentence: &Sentence) {
        let Some(listed) = sentence.listed_connectives(&self.theory.connectives) else { return };
        let current = &mut self.drafts.current().case;
        let is_generic = current.term.as_ref().is_some_and(|term| term.has_head(Head::Generic));
        if is_generic && (current.listed.is_empty() || current.chains.is_empty()) {
            current.listed = listed;
        } else if self.section != Section::Preamble || !sentence.meanings.has(Meaning::Question) {
            self.listed = Some(listed);
        }
    }

    /// Notes "let P(φ) be the statement …" and "call S the set of …". True for such a sentence.
    fn note_names(&mut self, sentence: &Sentence) -> bool {
        let statement = sentence
            .chains()
            .filter_map(Chain::statement)
            .find(|claim| self.theorem.resembles(claim));
        let Some(statement) = statement.filter(|_| {
            self.section == Section::Preamble && !sentence.meanings.has(Meaning::Assume)
        }) else {
            return false;
        };
        for item in &sentence.items {
            match (item.phrase(), item.term().and_then(Term::as_variable)) {
                (Some(Phrase::Property(term)), _)
                    if self.property.is_none()
                        && let Some(letter) = term.as_metavariable() =>
                {
                    self.property = Some((letter, statement));
                    return true;
                }
                (_, Some(name))
                    if name.letter().is_ascii_uppercase()
                        && !statement.variables().contains(&name)
                        && sentence.meanings.has(Meaning::Set) =>
                {
                    self.good_set = Some(name);
                    return true;
                }
                _ => {}
            }
        }
        false
    }

    /// Handles an item that is no chain. A claimed `P(¬φ)` comes back as one.
    fn remark(
        &mut self,
        sentence: &Sentence,
        at: usize,
        mood: Mood,
        fresh_conditions: &mut bool,
    ) -> Option<(Chain, Outlook)> {
        let item = &sentence.items[at];
        let span = item.span();
        let following = || sentence.items[at + 1..].iter().take(3);
        match item.phrase()? {
            Phrase::Property(term)
                if term.as_metavariable().is_none()
                    && self.theorem.admits(term)
                    && mood != Mood::Assuming =>
            {
                let Claim { left, relation, right } = self.theorem.at(term);
                let expressions = [left, right]
                    .map(|side| Expression { term: Ok(side), span, is_guess: false })
                    .into();
                let subject =
                    Subject { term: term.clone(), others: Bindings::new(), is_sure: true };
                let outlook = Outlook { subject: Some(subject), coming: None, is_last: false };
                return Some((
                    Chain { expressions, relations: vec![(relation, span)], ..Chain::default() },
                    outlook,
                ));
            }
            Phrase::Term(test) if test.head() == Some(Head::Apply) && mood.takes_for_granted() => {
                let holds = !following()
                    .chain(&sentence.items[at.saturating_sub(1)..at])
                    .any(|word| word.meanings().has_any(&[Meaning::False, Meaning::Not]));
                self.suppose(
                    Claim::equation(test.clone(), Term::constant(Head::Truth(holds))),
                    fresh_conditions,
                );
            }
            Phrase::Term(term) | Phrase::Mended(term)
                if term.has_function()
                    && !following().any(|next| next.phrase() == Some(&Phrase::Member)) =>
            {
                let is_side = self
                    .drafts
                    .current()
                    .case
                    .term
                    .as_ref()
                    .is_some_and(|own| self.theorem.at(own).sides().contains(&term));
                if !is_side && term.size() > 3
                    || self.drafts.current().has_work()
                        && !sentence.meanings.has(Meaning::GiveUp)
                        && term.size() > 2
                {
                    self.drafts.current().case.loose.push(span);
                }
            }
            Phrase::Unread(cause) if span.range().len() > 3 => {
                self.drafts.current().case.unread.push(Aside::new(span, cause))
            }
            Phrase::Relation(_)
                if following()
                    .chain(&sentence.items[at.saturating_sub(1)..at])
                    .any(|beside| beside.term().is_some_and(Term::has_function))
                    && following()
                        .next()
                        .is_some_and(|next| next.phrase() != Some(&Phrase::Dots)) =>
            {
                self.drafts
                    .current()
                    .case
                    .unread
                    .push(Aside::new(span, "one side of this relation could not be found"));
            }
            Phrase::Words(meanings) if meanings.has(Meaning::Otherwise) => {
                self.conditions.last_mut().into_iter().for_each(|last| last.holds = !last.holds);
            }
            _ => {}
        }
        None
    }

    fn suppose(&mut self, claim: Claim, fresh: &mut bool) {
        if std::mem::take(fresh) {
            self.conditions.clear();
        }
        self.conditions.push(Condition { claim, holds: true });
    }

    /// `V(φ) = 1`, `f x = True` or `x ≤ y`: something that a case can be split on.
    fn is_condition(&self, claim: &Claim) -> bool {
        let is_valuation = claim
            .left
            .function()
            .and_then(|symbol| self.theory.function(symbol))
            .is_some_and(|function| function.is_valuation);
        let is_plain = |side: &Term| {
            side.as_variable().is_some()
                || side.function().is_some()
                    && side.arguments().iter().all(|argument| argument.as_variable().is_some())
        };
        match claim.relation {
            Relation::Equal => {
                is_valuation && matches!(claim.right, Term::Number(0 | 1))
                    || matches!(claim.right.head(), Some(Head::Truth(_)))
            }
            relation => {
                Relation::COMPARATORS.contains(&relation)
                    && claim.sides().into_iter().all(is_plain)
                    && claim.left.head() == claim.right.head()
            }
        }
    }

    /// Takes `chain` as a hypothesis, a condition or an abbreviation, if it is one.
    fn takes_as_premise(
        &mut self,
        chain: &Chain,
        outlook: &Outlook,
        sentence: &Sentence,
        mood: Mood,
        stated_here: bool,
        fresh_conditions: &mut bool,
    ) -> bool {
        let is_labelled = matches!(self.section, Section::Hypothesis(..));
        let Some(claim) = chain.step(0).filter(|_| !chain.continues) else {
            let is_hypothesis =
                mood == Mood::Assuming && outlook.subject.as_ref().is_none_or(Subject::is_general);
            self.proof.hypotheses.extend(is_hypothesis.then(|| Hypothesis {
                span: chain.span(),
                assumed: Assumed::Unclear,
                for_all: Vec::new(),
                in_passing: false,
            }));
            return is_hypothesis;
        };
        if self.takes_as_side_remark(chain, &claim, mood) {
            return true;
        }
        let has_letters =
            claim.variables().iter().any(|letter| Term::from(*letter).as_metavariable().is_some());
        let sure = outlook.subject.as_ref().filter(|subject| {
            subject.is_sure || mood != Mood::Assuming || !subject.term.arguments().is_empty()
        });
        let is_general = sure.map_or(has_letters, Subject::is_general);
        let alias = self
            .drafts
            .current()
            .alias
            .filter(|_| self.drafts.current().is_inductive() || mood != Mood::Assuming);
        let is_about_alias = alias.is_some_and(|alias| claim.variables().contains(&alias))
            && self
                .drafts
                .current()
                .case
                .term
                .as_ref()
                .is_some_and(|term| alias.is_some_and(|alias| !term.contains(&alias.into())));
        let instance = self.theorem.instance(&claim);
        let in_case = self.drafts.current().is_inductive();
        let is_single = chain.relations.len() == 1;
        let cites = sentence.meanings.has(Meaning::Hypothesis)
            && !in_case
            && mood != Mood::Aiming
            && chain.citations.is_empty()
            && is_single;
        let is_hypothesis = if !is_general || is_about_alias {
            // The hypothesis for the compound itself, or for atoms.
            instance.is_some()
                && is_single
                && mood == Mood::Assuming
                && !stated_here
                && (sentence.meanings.has(Meaning::Assume) || self.awaits_hypothesis())
                || instance.as_ref().is_some_and(|subject| subject.term.is_atom())
                    && is_labelled
                    && mood == Mood::Assuming
        } else if is_single && self.theorem.quotient(&claim).is_some() {
            true
        } else if instance.is_some() {
            (mood.takes_for_granted()
                && (self.section != Section::Preamble
                    || mood == Mood::Assuming
                    || !sentence.meanings.has(Meaning::Goal))
                && !self.drafts.current().is_base()
                || mood == Mood::Assuming
                || mood.takes_for_granted() && self.drafts.current().has_work())
                || (cites || is_labelled && !in_case && mood != Mood::Aiming) && is_single
        } else if self.is_condition(&claim) && (mood == Mood::Supposing || in_case && !is_labelled)
        {
            false
        } else {
            let resembles =
                self.theorem.resembles(&claim) || self.theorem.claim.relation == Relation::Divides;
            is_single
                && !(in_case && self.drafts.current().has_work())
                && (self.awaits_hypothesis() && mood == Mood::Assuming
                    || resembles
                        && (mood == Mood::Assuming
                            || (mood == Mood::Introducing || cites || is_labelled)
                                && !in_case
                                && mood != Mood::Aiming
                                && self.section != Section::Preamble))
        };
        if is_hypothesis {
            let claim = match (alias, &self.drafts.current().case.term) {
                (Some(alias), Some(term)) if is_about_alias => {
                    claim.substitute(&[(alias, term.clone())])
                }
                _ => claim,
            };
            self.proof.hypotheses.extend(assuming::stated(claim, chain.span(), sentence, false));
        } else if mood.takes_for_granted() && (mood != Mood::Introducing || in_case)
            || claim.left.head() == Some(Head::Apply)
        {
            let last = &chain.expressions[chain.relations.len()].term;
            let conditions = chain.terms().take(chain.relations.len()).filter_map(|left| {
                Some(Claim::new(left.clone(), claim.relation, last.clone().ok()?))
            });
            let conditions: Vec<Claim> = conditions.collect();
            if !conditions.iter().all(|condition| self.is_condition(condition))
                || self.drafts.current().is_base() && instance.is_some()
            {
                return false;
            }
            conditions.into_iter().for_each(|condition| self.suppose(condition, fresh_conditions));
            return true;
        }
        is_hypothesis
    }

    /// `k ≥ 5`, `m = len(φ)`, or a given fact in the preamble: remarks that claim nothing.
    fn takes_as_side_remark(&mut self, chain: &Chain, claim: &Claim, mood: Mood) -> bool {
        let is_own = |letter: Variable| {
            letter == self.theorem.variable || super::worded::sides().contains(&letter)
        };
        let is_single = chain.relations.len() == 1;
        let abbreviates = |letter: &Term, meaning: &Term| {
            let letter = letter
                .as_variable()
                .filter(|letter| !is_own(*letter) && !meaning.contains(&(*letter).into()))?;
            let is_fresh = self.theorem.sort == Sort::Formula
                && self.theory.sort_of(meaning) == Sort::Number
                && meaning.has_function()
                || mood == Mood::Introducing
                    && !meaning.is_pattern()
                    && !self.theorem.claim.variables().contains(&letter);
            (is_fresh && is_single && claim.relation == Relation::Equal)
                .then(|| (letter, meaning.clone()))
        };
        let reason = match (claim.left.as_variable(), claim.relation, &claim.right) {
            (Some(_), Relation::AtLeast | Relation::Greater, Term::Number(bound))
                if self.theorem.sort == Sort::Number
                    && is_single
                    && (mood != Mood::Asserting
                        || !self.drafts.current().has_work()
                        || self.drafts.current().is_base()) =>
            {
                if self.section != Section::Preamble && mood.takes_for_granted() {
                    self.proof.step_from =
                        Some(bound.saturating_add(i64::from(claim.relation == Relation::Greater)));
                }
                "it says where the induction starts"
            }
            (Some(letter), ..)
                if !is_own(letter)
                    && self.theorem.sort == Sort::Formula
                    && !claim.has_function()
                    && is_single
                    && self.theory.sort_of_claim(claim) == Sort::Number
                    && mood != Mood::Asserting =>
            {
                "it is about an index"
            }
            (Some(_), Relation::Equal, Term::Variable(_))
                if is_single
                    && mood.takes_for_granted()
                    && !claim
                        .variables()
                        .iter()
                        .any(|letter| super::worded::sides().contains(letter)) =>
            {
                "it only renames"
            }
            _ if let Some(abbreviation) =
                abbreviates(&claim.left, &claim.right).or_else(|| {
                    abbreviates(&claim.right, &claim.left).filter(|_| mood == Mood::Introducing)
                }) =>
            {
                self.abbreviations.insert(0, abbreviation);
                "it introduces an abbreviation"
            }
            _ if self.section == Section::Preamble
                && mood.takes_for_granted()
                && !self.drafts.current().is_announced
                && mood != Mood::Supposing
                && self.theory.facts.iter().any(|fact| fact.claim == *claim) =>
            {
                "it repeats a given fact"
            }
            _ => return false,
        };
        self.passed_over.push(Aside::new(chain.span(), reason));
        true
    }

    /// Adds `chain` to a case. False if it only repeats the theorem.
    fn work(
        &mut self,
        mut chain: Chain,
        outlook: &Outlook,
        sentence: &Sentence,
        at: usize,
        mood: Mood,
    ) -> bool {
        let statement = chain.statement();
        let instance = statement.as_ref().and_then(|claim| self.theorem.instance(claim));
        chain.is_goal = mood == Mood::Aiming && statement.is_some() && !chain.continues;
        chain.conditions = self.conditions.clone();
        self.attach_citations(&mut chain, sentence, at);
        let cites_hypothesis = chain
            .citations
            .iter()
            .any(|citation| citation.cited.hypothesis && citation.placement != Placement::Loose);
        let current = self.drafts.current();
        let is_about_case = current.is_base()
            && !current.has_work()
            && (current.is_announced || !current.atoms.is_empty())
            || instance.as_ref().and_then(|subject| subject.term.as_variable()).is_some_and(
                |letter| current.alias == Some(letter) || current.atoms.contains(&letter),
            );
        if let Some(claim) = statement.filter(|claim| {
            !is_about_case
                && (instance.as_ref().is_some_and(Subject::is_general)
                    || self.section == Section::Preamble
                        && chain.is_goal
                        && outlook.subject.as_ref().is_none_or(Subject::is_general)
                        && self.theorem.resembles(claim))
        }) {
            let goes_on = chain.link.is_some() && current.is_inductive()
                || chain.follows_on && current.is_inductive();
            let is_conclusion = outlook.is_last
                && !cites_hypothesis
                && !goes_on
                && (current.has_work() || !chain.is_goal)
                || sentence.meanings.has(Meaning::All) && !cites_hypothesis;
            if self.section == Section::Preamble && !current.has_work()
                || is_conclusion
                || chain.is_goal && current.is_base()
            {
                self.passed_over.push(Aside::new(chain.span(), "it states the theorem"));
                return false;
            }
            if !chain.is_goal && !goes_on {
                let in_passing = current.is_inductive() || outlook.coming.is_none();
                self.proof.hypotheses.extend(assuming::stated(
                    claim,
                    chain.span(),
                    sentence,
                    in_passing,
                ));
                if !in_passing {
                    return false;
                }
            }
            if !self.drafts.current().is_inductive() && outlook.coming.is_none() {
                self.leave_base(chain.span());
                self.drafts.current().is_announced = true;
            }
        }
        let is_specific = outlook.subject.as_ref().is_some_and(|subject| !subject.is_general());
        let coming = outlook.coming.as_ref();
        let leads =
            !self.paragraph_has_subject && coming.is_some_and(|(_, in_paragraph)| *in_paragraph);
        let before = self.drafts.current().case.term.clone();
        let is_restatement = instance.is_some()
            || !chain.terms().any(|term| term.size() > 1 && !term.variables().is_empty());
        if is_specific && matches!(self.section, Section::Hypothesis(..)) {
            self.enter(Section::Step);
        }
        if self.section == Section::Preamble
            && !is_specific
            && !self.drafts.current().is_base()
            && !chain.continues
        {
            self.proof.remarks.push(chain);
            return true;
        }
        self.drafts.place(chain, outlook.subject.as_ref(), coming.map(|(term, _)| term), leads);
        self.paragraph_has_subject |= is_specific;
        let current = self.drafts.current();
        if before.is_some()
            && current.case.term != before
            && !sentence.items[..at]
                .iter()
                .any(|item| item.meanings().has_any(&[Meaning::If, Meaning::Assume]))
        {
            self.conditions.clear();
            current.case.chains.last_mut().into_iter().for_each(|chain| chain.conditions.clear());
        }
        if !is_restatement {
            current.case.closing = Cited::default();
        }
        if current.case.listed.is_empty()
            && current.case.term.as_ref().is_some_and(|term| term.has_head(Head::Generic))
        {
            current.case.listed = self.listed.take().unwrap_or_default();
        }
        let is_inductive = current.is_inductive();
        self.section = if is_inductive {
            Section::Step
        } else if self.section == Section::Preamble {
            Section::Base
        } else {
            self.section
        };
        true
    }

    /// The words next to a chain cite for it; those further off only may.
    fn attach_citations(&mut self, chain: &mut Chain, sentence: &Sentence, at: usize) {
        let steps = 0..chain.relations.len();
        let states_theorem = chain
            .statement()
            .and_then(|claim| self.theorem.instance(&claim))
            .is_some_and(|subject| subject.is_general())
            && (sentence.meanings.has(Meaning::All)
                || !sentence.items[at + 1..].iter().any(|item| item.chain().is_some()));
        let mut cite = |cited: Cited, span, placement| {
            if cited.names_a_source() {
                chain.citations.push(Citation { cited, span, steps: steps.clone(), placement });
            }
        };
        if let Some((cited, span)) = self.cited_before.take() {
            cite(cited, span, Placement::Loose);
        }
        if sentence.items.len() == 1 {
            return;
        }
        let is_stop = |item: &Item| item.chain().is_some();
        let start = sentence.items[..at].iter().rposition(is_stop).map_or(0, |stop| stop + 1);
        let next = sentence.items[at + 1..].iter().position(is_stop).map(|stop| at + 1 + stop);
        // Between two chains, the words up to a comma or "and" go with the first.
        let is_turn = |item: &Item| {
            item.phrase() == Some(&Phrase::Comma) || item.meanings().has(Meaning::Then)
        };
        let turn = |from: usize, to: usize| {
            sentence.items[from..to].iter().position(is_turn).map(|turn| from + turn)
        };
        let start = if start == 0 { 0 } else { turn(start, at).unwrap_or(at) };
        let end = next.map_or(sentence.items.len(), |next| turn(at + 1, next).unwrap_or(at + 1));
        let near = sentence.items[start..end].iter().filter_map(|item| match item {
            Item::Said(said) => Some(said),
            Item::Chain(_) => None,
        });
        let span = near.clone().map(|said| said.span).reduce(Span::to).unwrap_or_default();
        let mut cited = in_prose(near.clone());
        cited.hypothesis |= near.clone().any(|said| said.meanings().has(Meaning::ByInduction))
            && self.drafts.current().is_inductive()
            && !states_theorem;
        cite(cited, span, Placement::Near);
        if next.is_some()
            || start > 0
            || sentence.items.iter().any(|item| item.term().is_some())
            || !sentence.meanings.has(Meaning::Because)
        {
            cite(sentence.cited(), sentence.span(), Placement::Loose);
        }
    }

    fn hypothesis_in_words(
        &mut self,
        sentence: &Sentence,
        moods: &[Mood],
        heading: &Heading,
        has_formula: bool,
    ) {
        let is_labelled = matches!(self.section, Section::Hypothesis(..));
        if !moods.iter().any(|mood| mood.takes_for_granted())
            && !sentence.meanings.has_any(&[Meaning::Hypothesis, Meaning::Holds])
            && !is_labelled
        {
            return;
        }
        let parts = self
            .drafts
            .current()
            .case
            .term
            .as_ref()
            .filter(|term| term.size() > 1)
            .map(Term::variables);
        let introduced = if self.introduced.is_empty() {
            parts.unwrap_or_default()
        } else {
            self.introduced.clone()
        };
        let around = Surroundings {
            theorem: self.theorem,
            is_labelled,
            has_formula,
            is_before_work: self.section == Section::Preamble
                || self.drafts.current().is_base() && !self.drafts.current().has_work(),
            introduced: &introduced,
            good_set: self.good_set,
            alias: heading.alias,
        };
        let mut found = assuming::in_words(sentence, moods, &around);
        // Before the proof begins, such words only announce the method.
        found.retain(|one| {
            self.section != Section::Preamble || !matches!(one.assumed, Assumed::Unclear)
        });
        for hypothesis in &mut found {
            if let (Assumed::For(term), Some((letter, claim))) =
                (&hypothesis.assumed, &self.property)
            {
                hypothesis.assumed = Assumed::Claim(claim.substitute(&[(*letter, term.clone())]));
            }
        }
        self.proof.hypotheses.append(&mut found);
        let letters: Vec<Variable> = sentence
            .items
            .iter()
            .filter_map(|item| item.term()?.as_metavariable())
            .filter(|letter| !heading.atoms.contains(letter) && Some(*letter) != heading.alias)
            .collect();
        if !letters.is_empty() && self.section != Section::Preamble {
            self.introduced = letters;
        }
    }

    fn note_analogy(&mut self, sentence: &Sentence, has_work: bool) {
        let Some(cue) =
            sentence.items.iter().position(|item| item.meanings().has(Meaning::Analogous))
        else {
            return;
        };
        if sentence.items[cue.saturating_sub(2)..cue]
            .iter()
            .any(|item| item.meanings().has(Meaning::Not))
        {
            return;
        }
        let mut shapes: Vec<Shape> = sentence.items.iter().filter_map(Item::mention).collect();
        let current = self.drafts.current();
        if (!current.has_work() && current.is_announced || !shapes.is_empty() && !has_work)
            && current.is_inductive()
        {
            shapes.extend(&current.case.named);
            current.is_analogous = !current.has_work();
        } else if !current.has_work() && current.is_base() && current.is_announced {
            shapes.extend(current.case.term.as_ref().and_then(Shape::of).or(Some(Shape::Atom)));
            current.is_analogous = true;
        }
        let speaks_of_the_rest = sentence.meanings.has(Meaning::Remaining)
            && sentence.meanings.has_any(&[Meaning::Case, Meaning::Binary])
            || sentence.meanings.has(Meaning::Remaining)
                && !sentence.has_chain()
                && !sentence.meanings.has_any(&[Meaning::Left, Meaning::Right]);
        if speaks_of_the_rest {
            self.proof.analogies.push(Analogy { span: sentence.span(), shapes: Vec::new() });
        } else if !shapes.is_empty() {
            self.proof.analogies.push(Analogy { span: sentence.span(), shapes });
        }
    }

    /// Notes what the words of `sentence` cite, and how many of them were not understood.
    fn note_prose(
        &mut self,
        sentence: &Sentence,
        heading: &Heading,
        moods: &[Mood],
        has_work: bool,
    ) {
        let gives_up = sentence.meanings.has(Meaning::GiveUp);
        let cited = if gives_up
            || heading.hypothesis && !self.drafts.current().has_work()
            || sentence.meanings.has(Meaning::Denial)
        {
            Cited::default()
        } else {
            sentence.cited()
        };
        let compares = sentence.meanings.has_any(&[
            Meaning::Equals,
            Meaning::AtMost,
            Meaning::AtLeast,
            Meaning::Less,
            Meaning::Greater,
        ]);
        let cited = Cited {
            hypothesis: cited.hypothesis
                || compares && !gives_up && sentence.meanings.has(Meaning::ByInduction),
            ..cited
        };
        if cited.names_a_source()
            && let Some(worked) =
                self.drafts.latest_worked().filter(|_| !heading.is_sure || has_work)
        {
            worked.case.closing.add(&cited);
            if !has_work && let Some(last) = worked.case.chains.last_mut() {
                last.citations.push(Citation {
                    cited: cited.clone(),
                    span: sentence.span(),
                    steps: 0..last.relations.len(),
                    placement: Placement::Loose,
                });
            }
        }
        if !has_work {
            self.cited_before = cited.names_a_source().then(|| (cited, sentence.span()));
        }
        let after_work = sentence
            .items
            .iter()
            .rposition(|item| item.chain().is_some())
            .map_or(heading.length, |last| last + 1);
        let is_labelled = self.awaits_hypothesis();
        let is_content = |(item, mood): &(&Item, &Mood)| {
            let is_word = matches!(item.phrase(), Some(Phrase::Words(meanings)) if meanings.is_empty() || meanings.has_any(&[Meaning::Holds, Meaning::Equals, Meaning::Hypothesis, Meaning::Definition, Meaning::Given, Meaning::AtMost]));
            is_word && (is_labelled || matches!(mood, Mood::Asserting | Mood::Supposing))
        };
        let words = sentence.items.iter().zip(moods).skip(after_work).filter(is_content).count();
        let prose = &mut self.drafts.current().case.prose;
        prose.gives_up |= gives_up;
        if words > 0 && !sentence.meanings.has(Meaning::Analogous) {
            prose.words += words;
            prose.speaks_of_the_rest |= sentence.meanings.has(Meaning::Remaining)
                && sentence.meanings.has_any(&[Meaning::Case, Meaning::Binary]);
            prose.span = Some(prose.span.unwrap_or(sentence.span()));
        }
    }
}
