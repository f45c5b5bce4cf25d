//! Follows the labels of a proof: base, hypothesis, step and the cases.

use super::moods::Mood;
use super::{Current, Outliner};
use crate::exercise::{Meaning, Shape};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::reading::subjects::is_flat;
use crate::reading::{Chain, Hypothesis};
use crate::syntax::Span;
use crate::term::{Head, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Preamble,
    Base,
    /// Under the label of the hypothesis, with the number of hypotheses that came before it.
    Hypothesis(usize, Span),
    Step,
}

impl Outliner<'_> {
    /// Words under the label of the hypothesis in which none was found go to the teacher.
    pub fn enter(&mut self, section: Section) {
        let leaves = self.awaits_hypothesis() && !matches!(section, Section::Hypothesis(..));
        if let Section::Hypothesis(_, label) = self.section
            && leaves
            && self.has_words_under_label
        {
            self.proof.hypotheses.push(Hypothesis::unclear(label));
        }
        self.has_words_under_label &= matches!(section, Section::Hypothesis(..));
        self.section = section;
    }

    /// Whether the label of the hypothesis has been followed by none yet.
    pub fn awaits_hypothesis(&self) -> bool {
        let stated = self.proof.hypotheses.len();
        matches!(self.section, Section::Hypothesis(before, _) if before == stated)
    }

    pub fn is_under_hypothesis_label(&self) -> bool {
        matches!(self.section, Section::Hypothesis(..))
    }

    /// What follows is not about the base case any more.
    pub fn leave_base(&mut self, span: Span) {
        let draft = self.drafts.current();
        if draft.is_base() || !draft.is_inductive() && self.section == Section::Preamble {
            self.drafts.open(span);
        }
    }

    pub fn follow_labels(&mut self, current: &Current) {
        let Current { sentence, heading, .. } = current;
        let label = sentence.items[..heading.length].iter().map(Item::span).reduce(Span::to);
        let span = label.unwrap_or(sentence.span());
        let is_overview = heading.base && heading.step;
        let draft = self.drafts.current();
        let concludes_base =
            heading.length == 0 && !sentence.has_chain() && draft.is_base() && draft.has_work();
        let opens_base = heading.base && !is_overview && !concludes_base;
        if heading.step && !is_overview {
            self.leave_base(span);
            self.enter(Section::Step);
        }
        if opens_base || self.opens_case(current) {
            self.enter(if opens_base { Section::Base } else { self.section });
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

    /// Whether the cases that a sentence names are opened by it, and not just spoken of.
    fn opens_case(&self, current: &Current) -> bool {
        let Current { sentence, heading, moods, .. } = current;
        let describes_letter = heading.alias.is_some() || !heading.atoms.is_empty();
        // "Assume it holds for φ ∧ ψ"
        let is_assumed =
            moods.contains(&Mood::Assuming) && heading.length == 0 && !describes_letter;
        // "Formulas are built from ¬ and ∧"
        let is_early = self.section == Section::Preamble
            && heading.cases.iter().any(|(shape, _)| *shape != Shape::Atom);
        let is_in_passing =
            heading.atoms.is_empty() && (sentence.has_chain() || current.says(Meaning::Analogous));
        // "Here □ is ∨ or →"
        let lists = heading.cases.iter().all(|(_, term)| term.is_none())
            && sentence.listed_connectives(&self.theory.connectives).is_some();
        // "For x : xs, call k = …"
        let is_turn = self.section == Section::Base
            && matches!(&sentence.items[..], [word, term, comma, ..]
                if word.meanings().has(Meaning::Plain)
                    && term.term().is_some_and(|term| term.size() > 1 && is_flat(term))
                    && comma.phrase() == Some(&Phrase::Comma));
        let is_doubtful = !heading.is_sure && !is_turn && (is_early || is_in_passing);
        !(heading.cases.is_empty() || is_assumed || is_doubtful || lists)
    }

    /// "Here □ is ∨ or →" speaks of the case that it is in, or of the next one.
    pub fn note_listing(&mut self, sentence: &Sentence) {
        let Some(listed) = sentence.listed_connectives(&self.theory.connectives) else { return };
        let case = &mut self.drafts.current().case;
        let is_generic = case.term.as_ref().is_some_and(|term| term.has_head(Head::Generic));
        if is_generic && (case.listed.is_empty() || case.chains.is_empty()) {
            case.listed = listed;
        } else if self.section != Section::Preamble || !sentence.meanings.has(Meaning::Question) {
            self.listed = Some(listed);
        }
    }

    /// Notes "let P(φ) be the statement …" and "call S the set of …". True for such a sentence.
    pub fn note_names(&mut self, sentence: &Sentence) -> bool {
        if self.section != Section::Preamble || sentence.meanings.has(Meaning::Assume) {
            return false;
        }
        let mut statements = sentence.chains().filter_map(Chain::statement);
        let Some(statement) = statements.find(|claim| self.theorem.resembles(claim)) else {
            return false;
        };
        let property = sentence.said().find_map(|said| match &said.phrase {
            Phrase::Property(term) => term.as_metavariable(),
            _ => None,
        });
        if let Some(letter) = property.filter(|_| self.property.is_none()) {
            self.property = Some((letter, statement));
            return true;
        }
        let mut names = sentence.items.iter().filter_map(Item::term).filter_map(Term::as_variable);
        let set = names.find(|name| {
            name.letter().is_ascii_uppercase() && !statement.variables().contains(name)
        });
        let set = set.filter(|_| sentence.meanings.has(Meaning::Set));
        self.good_set = set.or(self.good_set);
        set.is_some()
    }
}
