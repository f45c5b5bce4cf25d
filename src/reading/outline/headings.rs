//! The labels at the start of a sentence: "Base case:", "IH", "Case φ ∧ ψ", "If χ is an atom".

use crate::exercise::{Meaning, Shape, Sort, Theorem};
use crate::reading::item::Item;
use crate::reading::said::Phrase;
use crate::reading::sentences::Sentence;
use crate::reading::worded::is_side;
use crate::term::{Head, Relation, Term, Variable};

/// A label without a colon is looked for among this many items.
const REACH: usize = 5;

#[derive(Default)]
pub struct Heading {
    /// The number of items that it takes up, if it is set off from the rest.
    pub length: usize,
    pub base: bool,
    pub hypothesis: bool,
    pub step: bool,
    /// The cases that it names, with their terms where it gives them.
    pub cases: Vec<(Shape, Option<Term>)>,
    /// It surely opens those cases, and does not merely speak of them.
    pub is_sure: bool,
    /// The letter that stands for the case's term from here on.
    pub alias: Option<Variable>,
    /// Letters that are said to stand for atoms.
    pub atoms: Vec<Variable>,
}

/// `χ = ¬α`, `xs = []` or `n = 0`: a letter, and the term of a case.
pub fn alias(item: &Item, theorem: &Theorem) -> Option<(Variable, Term)> {
    let claim = item.chain().filter(|chain| !chain.continues)?.statement()?;
    let letter = claim.left.as_metavariable().filter(|letter| !is_side(*letter))?;
    let fits = matches!(claim.relation, Relation::Equal | Relation::Equivalent)
        && theorem.admits(&claim.right)
        && claim.right.as_metavariable().is_none();
    let is_own = theorem.sort != Sort::Number
        || letter == theorem.variable
        || matches!(letter.letter(), 'n' | 'k');
    (fits && is_own && !matches!(claim.right.head(), Some(Head::Truth(_))))
        .then_some((letter, claim.right))
}

impl Heading {
    /// Whether it ends what the sentences before were about.
    pub fn opens_section(&self) -> bool {
        self.base || self.step || self.is_sure && !self.cases.is_empty()
    }

    pub fn of(sentence: &Sentence, theorem: &Theorem) -> Heading {
        let items = &sentence.items;
        let work = items
            .iter()
            .position(|item| item.chain().is_some() && alias(item, theorem).is_none())
            .unwrap_or(items.len());
        let colon = items[..work]
            .iter()
            .take(14)
            .rposition(|item| matches!(item.phrase(), Some(Phrase::Colon | Phrase::Comment)));
        let is_bare = |item: &Item| !item.is_unknown_word();
        let unknown_words = |items: &[Item]| items.iter().filter(|item| !is_bare(item)).count();
        let length = match colon {
            Some(colon)
                if unknown_words(&items[..colon]) <= 3
                    && !items[..colon].iter().any(|item| {
                        item.meanings().has_any(&[Meaning::Because, Meaning::Then])
                    }) =>
            {
                colon + 1
            }
            _ if work == items.len()
                && sentence.opens_line
                && unknown_words(items) <= usize::from(sentence.is_prominent) * 3
                && !sentence.meanings.has_any(&[
                    Meaning::Because,
                    Meaning::Then,
                    Meaning::Holds,
                ]) =>
            {
                work
            }
            _ => 0,
        };
        let mut heading = Heading { length, is_sure: length > 0, ..Heading::default() };
        let start = &items[..length.max(REACH).min(work)];
        for (at, item) in start.iter().enumerate() {
            let meanings = item.meanings();
            let leads = at < length
                || items[..at].iter().all(|item| {
                    is_bare(item)
                        && !item.meanings().has_any(&[
                            Meaning::Because,
                            Meaning::Then,
                            Meaning::This,
                            Meaning::Is,
                        ])
                });
            let is_cited = items[at + 1..].first().is_some_and(|next| {
                next.meanings().has_any(&[Meaning::Then, Meaning::Because]) || !is_bare(next)
            }) && at >= length;
            heading.base |= leads && meanings.has(Meaning::Base);
            heading.step |= leads && meanings.has(Meaning::Step);
            heading.hypothesis |= leads && !is_cited && meanings.has(Meaning::Hypothesis);
            heading.is_sure |= leads && meanings.has(Meaning::Case);
        }
        heading.find_cases(&items[..work], start.len(), theorem);
        heading
    }

    /// Names count among the first `reach` items, or in a list that starts there. Terms and aliases
    /// count anywhere.
    fn find_cases(&mut self, items: &[Item], mut reach: usize, theorem: &Theorem) {
        let mut letters: Vec<Variable> = Vec::new();
        let mut is_described = false;
        let mut is_compared = false;
        for (at, item) in items.iter().enumerate() {
            let meanings = item.meanings();
            is_compared |= meanings.has_any(&[Meaning::Analogous, Meaning::Except]);
            if let Some((letter, term)) = alias(item, theorem) {
                (self.alias, self.is_sure) = (Some(letter), true);
                self.add(Shape::of(&term), Some(&term));
            } else if let Some(letter) = item.term().and_then(Term::as_metavariable) {
                let follows_atom = items[at.saturating_sub(2)..at]
                    .iter()
                    .any(|word| word.meanings().has(Meaning::Atom))
                    && items[at - 1].phrase() != Some(&Phrase::Comma);
                if follows_atom && theorem.sort == Sort::Formula {
                    self.atoms.push(letter)
                } else {
                    letters.push(letter)
                }
                is_described = false;
            } else if meanings.has(Meaning::Atom) && theorem.sort == Sort::Formula && !is_compared {
                if !items[at.saturating_sub(2)..at]
                    .iter()
                    .any(|word| word.meanings().has(Meaning::Not))
                    && (is_described
                        || items[at.saturating_sub(3)..at]
                            .iter()
                            .rfind(|word| !word.meanings().has(Meaning::Plain))
                            .is_some_and(|word| word.term().is_some()))
                {
                    self.atoms.append(&mut letters);
                }
                if (at < reach || !self.atoms.is_empty()) && self.cases.is_empty() {
                    self.add(Some(Shape::Atom), None);
                }
            } else if let Some(term) =
                item.term().filter(|term| theorem.admits(term) && !is_compared)
            {
                if is_described && let [letter] = letters[..] {
                    (self.alias, self.is_sure) = (Some(letter), true);
                }
                let is_label = theorem.sort != Sort::Number
                    || at < self.length && !matches!(term, Term::Number(_))
                    || self.base;
                if is_label
                    && (at < reach
                        || term.size() > 1
                        || self.cases.first().is_some_and(|(shape, _)| *shape == Shape::Atom))
                {
                    self.add(Shape::of(term), Some(term));
                    reach = reach.max(at + 3);
                }
            } else if at < reach && !is_compared && item.mention().is_some() {
                self.add(item.mention(), None);
                reach = reach.max(at + 4);
            }
            is_described |= !letters.is_empty()
                && meanings.has_any(&[Meaning::Is, Meaning::HasForm])
                || item.phrase() == Some(&Phrase::Member)
                || meanings.has(Meaning::Let) && at == 0;
            if meanings.has_any(&[Meaning::Holds, Meaning::Then]) {
                letters.clear();
            }
        }
    }

    fn add(&mut self, shape: Option<Shape>, term: Option<&Term>) {
        let Some(shape) = shape.filter(|shape| !matches!(shape, Shape::Built(Head::Truth(_))))
        else {
            return;
        };
        // "The atom p" names one case, whether p is special or not.
        let is_same = |known: Shape| {
            known == shape
                || known == Shape::Atom
                    && matches!(shape, Shape::Built(Head::Atom(_)))
                    && self.cases.len() == 1
                    && self.cases[0].1.is_none()
        };
        match self.cases.iter().position(|(known, _)| is_same(*known)) {
            Some(at) if self.cases[at].1.is_none() => self.cases[at] = (shape, term.cloned()),
            Some(_) => {}
            None => self.cases.push((shape, term.cloned())),
        }
    }
}
