//! Reads a proof sentence by sentence into hypotheses, cases and analogies.

mod abbreviations;
mod assuming;
mod branches;
mod drafts;
mod equivalences;
mod headings;
mod moods;
mod outlook;
mod premises;
mod prose;
mod resolve;
mod scope;
mod sections;
mod sizes;
mod symmetry;
mod work;

use std::cell::OnceCell;

use super::allowance::Allowance;
use super::item::Item;
use super::sentences::Sentence;
use super::subjects::Subject;
use super::{Aside, Assumed, Chain, Cited, Condition, Proof};
use crate::exercise::{Meaning, Sort, Theorem, Theory};
use crate::syntax::Span;
use crate::term::{Bindings, Claim, Connective, Variable};
use drafts::Drafts;
use headings::Heading;
pub use headings::alias;
use moods::{Mood, Moods};
use outlook::{Outlook, outlooks};
use sections::Section;
use symmetry::Symmetry;

const MAX_SYMMETRIES: usize = 4;
/// Each is searched for among all chains. Further ones go to review.
const MAX_EQUIVALENCES: usize = 100;

/// The sentence that is being read.
struct Current<'s> {
    sentence: &'s Sentence,
    heading: Heading,
    /// One for each item.
    moods: Moods,
    /// The number of hypotheses before it.
    hypotheses_before: usize,
    has_work: bool,
    has_conditions: bool,
    /// What all its words cite, which each of its chains asks.
    cited: OnceCell<Cited>,
}

impl<'s> Current<'s> {
    fn new(sentence: &'s Sentence, heading: Heading, moods: Moods) -> Current<'s> {
        Current {
            sentence,
            heading,
            moods,
            hypotheses_before: 0,
            has_work: false,
            has_conditions: false,
            cited: OnceCell::new(),
        }
    }

    fn cited(&self) -> Cited {
        self.cited.get_or_init(|| self.sentence.cited()).clone()
    }

    fn says(&self, meaning: Meaning) -> bool {
        self.sentence.meanings.has(meaning)
    }
}

struct Outliner<'o> {
    theorem: &'o Theorem,
    theory: &'o Theory,
    proof: Proof,
    drafts: Drafts,
    passed_over: &'o mut Vec<Aside>,
    allowance: &'o Allowance,
    /// One for each chain that is still to come, last first.
    outlooks: Vec<Outlook>,
    section: Section,
    /// Words that were not understood stand where the hypothesis should.
    has_words_under_label: bool,
    /// The mood that an unfinished sentence hands on to the next.
    handed_on: Option<Mood>,
    /// What a sentence without mathematics cited, which may be meant for the next chain.
    cited_before: Option<Cited>,
    paragraph_has_subject: bool,
    is_in_equivalence: bool,
    /// The last chain was supposed by the arrow after it.
    follows_antecedent: bool,
    /// The first line of each chain of equivalent truth values.
    equivalences: Vec<Span>,
    conditions: Vec<Condition>,
    symmetries: Vec<Symmetry>,
    /// What `□` stands for in the next case that has it.
    listed: Option<Vec<Connective>>,
    /// The letters that were introduced last.
    introduced: Vec<Variable>,
    abbreviations: Bindings,
    /// What `P(φ)` is said to mean.
    property: Option<(Variable, Claim)>,
    /// The name of the set of terms for which the theorem holds.
    good_set: Option<Variable>,
}

pub fn outline(
    sentences: Vec<Sentence>,
    theorem: &Theorem,
    theory: &Theory,
    passed_over: &mut Vec<Aside>,
    allowance: &Allowance,
) -> Proof {
    let mut outliner = Outliner {
        theorem,
        theory,
        proof: Proof::default(),
        drafts: Drafts::new(),
        passed_over,
        allowance,
        outlooks: outlooks(&sentences, theorem, theory),
        section: Section::Preamble,
        has_words_under_label: false,
        handed_on: None,
        cited_before: None,
        paragraph_has_subject: false,
        is_in_equivalence: false,
        follows_antecedent: false,
        equivalences: Vec::new(),
        conditions: Vec::new(),
        symmetries: Vec::new(),
        listed: None,
        introduced: Vec::new(),
        abbreviations: Bindings::new(),
        property: None,
        good_set: None,
    };
    let mut sentences = sentences.into_iter().filter(|one| !one.items.is_empty()).peekable();
    while let Some(mut sentence) = sentences.next() {
        outliner.note_subcase(&sentence, sentences.peek());
        outliner.paragraph_has_subject &= !sentence.opens_paragraph;
        outliner.is_in_equivalence &= !sentence.opens_paragraph;
        match outliner.take_calculation(&mut sentence) {
            Some(chain) => outliner.read_calculation(&sentence, chain),
            None => outliner.read(&sentence),
        }
    }
    outliner.enter(Section::Step);
    let Outliner { mut proof, mut drafts, symmetries, equivalences, .. } = outliner;
    proof.remarks.append(&mut drafts.waiting);
    let mut letters = Vec::new();
    for hypothesis in &proof.hypotheses {
        match &hypothesis.assumed {
            Assumed::Claim(claim) => {
                claim.sides().iter().for_each(|side| side.add_variables(&mut letters))
            }
            Assumed::For(term) => term.add_variables(&mut letters),
            _ => {}
        }
    }
    proof.cases =
        drafts.finish().map(|draft| resolve::case(draft, theorem, &letters, allowance)).collect();
    for start in equivalences.into_iter().take(MAX_EQUIVALENCES) {
        proof.cases.iter_mut().find_map(|case| equivalences::spell_out(&mut case.chains, start));
    }
    // Each one doubles a case.
    symmetries.iter().take(MAX_SYMMETRIES).for_each(|one| one.apply(&mut proof.cases, allowance));
    proof
}

impl Outliner<'_> {
    /// Takes out a calculation that is all of `sentence`, unless words before it bear on it.
    fn take_calculation(&self, sentence: &mut Sentence) -> Option<Chain> {
        let [Item::Chain(chain)] = sentence.items.as_mut_slice() else { return None };
        let is_bare = chain.relations.len() > 1 && !chain.continues && sentence.meanings.is_empty();
        let is_asserted = self.handed_on.is_none() && !self.awaits_hypothesis();
        let chain = (is_bare && is_asserted).then(|| std::mem::take(&mut **chain))?;
        sentence.items.clear();
        Some(chain)
    }

    /// Most work has no words, so there is no heading, hypothesis or analogy to look for.
    fn read_calculation(&mut self, emptied: &Sentence, chain: Chain) {
        let Some(outlook) = self.outlooks.pop() else { return };
        let moods = Moods::from_slice(&[Mood::Asserting]);
        self.read_chain(chain, &outlook, &mut Current::new(emptied, Heading::default(), moods), 0);
        self.cited_before = None;
    }

    fn read(&mut self, sentence: &Sentence) {
        let heading = Heading::of(sentence, self.theorem);
        let handed_on = self.handed_on.take().filter(|_| !heading.opens_section());
        let is_labelled =
            heading.hypothesis || self.awaits_hypothesis() && !heading.opens_section();
        let first_mood = if is_labelled { Some(Mood::Assuming) } else { handed_on };
        let moods = moods::of(sentence, first_mood, &heading, self.drafts.current().is_inductive());
        let mut current = Current::new(sentence, heading, moods);
        self.follow_labels(&current);
        self.note_listing(sentence);
        current.hypotheses_before = self.proof.hypotheses.len();
        if self.note_names(sentence) {
            for chain in sentence.chains() {
                self.outlooks.pop();
                self.pass_over(chain.span(), "it names the statement to prove");
            }
            return;
        }
        if current.says(Meaning::Symmetry) {
            self.symmetries.push(Symmetry { span: sentence.span(), supposed: None });
        }
        (0..sentence.items.len()).for_each(|at| self.read_item(&mut current, at));
        self.note_hypothesis_in_words(&current);
        let states_hypothesis = self.has_stated_hypothesis(&current);
        self.note_reach(&current, states_hypothesis);
        if states_hypothesis {
            self.leave_base(sentence.span());
            if matches!(self.section, Section::Preamble | Section::Base) {
                self.section = Section::Step;
            }
        }
        self.note_analogy(&current);
        if !states_hypothesis {
            self.note_citations(&current);
            self.count_words(&current);
        }
        self.hand_on(&current, handed_on, states_hypothesis);
    }

    fn read_item(&mut self, current: &mut Current, at: usize) {
        let item = &current.sentence.items[at];
        let found = match item {
            Item::Chain(chain) => self.outlooks.pop().map(|outlook| (Chain::clone(chain), outlook)),
            Item::Said(_) => self.note_remark(current, at),
        };
        if let Some((chain, outlook)) = found.filter(|_| alias(item, self.theorem).is_none()) {
            self.read_chain(chain, &outlook, current, at);
        }
    }

    fn read_chain(
        &mut self,
        mut chain: Chain,
        outlook: &Outlook,
        current: &mut Current,
        at: usize,
    ) {
        self.note_abbreviations_on(&chain);
        for meanings in [&self.abbreviations_after(current, at), &self.abbreviations] {
            if !meanings.is_empty() {
                chain.map_terms(&|term| self.allowance.substitute(term, meanings));
            }
        }
        // What n stands for in an induction on size is not followed.
        if self.is_by_size() {
            for expression in &mut chain.expressions {
                expression.is_guess |= expression.term.as_ref().is_ok_and(|term| {
                    term.any(&mut |part| sizes::is_size_letter(part, self.theorem))
                });
            }
        }
        self.leave_finished_base(&chain, current);
        if self.takes_as_antecedent(&chain, outlook, current, at) {
            self.follows_antecedent = true;
            return;
        }
        let items = &current.sentence.items;
        self.follow_equivalence(&mut chain, outlook, (items[..at].last(), items.get(at + 1)));
        if std::mem::take(&mut self.follows_antecedent) {
            chain.unlink();
        }
        self.part_from_goal(&mut chain);
        self.part_from_name(&mut chain, current.moods[at]);
        if !self.takes_as_premise(&chain, outlook, current, at) {
            current.has_work |= self.takes_as_work(chain, outlook, current, at);
        }
    }

    /// What the hypothesis, or else the conclusion, says that it is for.
    fn note_reach(&mut self, current: &Current, states_hypothesis: bool) {
        use Meaning::{All, Denial, False, Fixed, Not};
        let Current { sentence, moods, .. } = current;
        if states_hypothesis && current.says(Fixed) {
            let fixed = scope::held_fixed(sentence, self.theorem);
            self.proof.held_fixed = fixed.map(|letter| (letter, sentence.span()));
        } else if states_hypothesis && current.says(All) && self.theorem.sort == Sort::Number {
            self.proof.bound = scope::bound(sentence, moods);
        } else if current.says(All)
            && self.theorem.sort == Sort::Number
            && !sentence.meanings.has_any(&[Not, Denial, False])
            && moods.iter().all(|mood| *mood == Mood::Asserting)
            && let Some(least) = scope::claimed_from(sentence, self.theorem)
        {
            self.proof.claimed_from = Some((least, sentence.span()));
        }
    }

    /// Work after the hypothesis is no longer about the base case. Nor is a new paragraph about `n`,
    /// after one with only numbers.
    fn leave_finished_base(&mut self, chain: &Chain, current: &Current) {
        let follows_hypothesis = self.has_stated_hypothesis(current);
        let is_counting = self.theorem.sort == Sort::Number && current.sentence.opens_paragraph;
        let draft = self.drafts.current();
        let has_alias = |chain: &Chain| {
            draft.alias.is_some_and(|alias| chain.terms().any(|term| term.contains(&alias.into())))
        };
        if (follows_hypothesis
            || is_counting && has_alias(chain) && !draft.case.chains.iter().any(has_alias))
            && draft.is_base()
            && draft.has_work()
        {
            self.leave_base(chain.span());
            self.section = Section::Step;
        }
    }

    fn is_by_size(&self) -> bool {
        let mut assumed = self.proof.hypotheses.iter().map(|one| &one.assumed);
        assumed.any(|one| matches!(one, Assumed::ForOneSize | Assumed::ForSmaller(_)))
    }

    fn has_stated_hypothesis(&self, current: &Current) -> bool {
        self.proof.hypotheses[current.hypotheses_before..].iter().any(|one| !one.in_passing)
    }

    /// "To show:" and "Assume that" go on in the next sentence, and so does a list of hypotheses.
    fn hand_on(&mut self, current: &Current, received: Option<Mood>, states_hypothesis: bool) {
        use Meaning::{Assume, Goal, This};
        let Current { sentence, moods, has_work, .. } = current;
        let ends_open = sentence
            .items
            .last()
            .is_some_and(|last| last.meanings().has_any(&[Goal, This, Assume]));
        let is_unfinished = sentence.ends_in_colon()
            || sentence.is_prominent
            || ends_open && !sentence.has_full_stop;
        let next = self.outlooks.last().and_then(|next| next.subject.as_ref());
        let goes_on = match states_hypothesis {
            true => received == Some(Mood::Assuming) && next.is_some_and(Subject::is_general),
            false => is_unfinished && !has_work,
        };
        self.handed_on = moods
            .last()
            .copied()
            .filter(|last| goes_on && matches!(last, Mood::Aiming | Mood::Assuming));
    }

    fn pass_over(&mut self, span: Span, reason: &str) {
        self.passed_over.push(Aside::new(span, reason));
    }
}
