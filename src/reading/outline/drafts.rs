//! The cases of a proof while it is being read, and which of them a chain belongs to.

use super::headings::Heading;
use crate::exercise::Shape;
use crate::reading::subjects::{Subject, is_flat};
use crate::reading::{Case, Chain, Prose};
use crate::syntax::{Link, Span};
use crate::term::{Head, Term, Variable, VariableKind};

/// Few proofs have more.
const USUAL_DRAFTS: usize = 8;

#[derive(Default)]
pub struct Draft {
    pub case: Case,
    /// A heading opened it.
    pub is_announced: bool,
    pub is_analogous: bool,
    pub alias: Option<Variable>,
    pub atoms: Vec<Variable>,
}

impl Draft {
    pub fn has_work(&self) -> bool {
        !self.case.chains.is_empty()
    }

    /// Whether it is known to be about a compound with parts.
    pub fn is_inductive(&self) -> bool {
        let has_parts = |shape: &Shape| match shape {
            Shape::Built(Head::Connective(connective)) => connective.arity() > 0,
            Shape::Built(Head::Constructor(symbol)) => symbol.arity > 0,
            Shape::Built(head) => *head == Head::Generic,
            shape => *shape == Shape::Successor,
        };
        !self.case.is_called_base
            && self
                .case
                .term
                .as_ref()
                .and_then(Shape::of)
                .iter()
                .chain(&self.case.named)
                .any(has_parts)
    }

    pub fn is_base(&self) -> bool {
        !self.is_inductive()
            && (self.case.is_called_base || self.case.term.is_some() || !self.case.named.is_empty())
    }

    /// Whether a letter in the next chain stands for an atom.
    pub fn awaits_base_work(&self) -> bool {
        self.is_base() && !self.has_work() && (self.is_announced || !self.atoms.is_empty())
    }

    fn mentions(&self, term: &Term) -> bool {
        self.case.chains.iter().flat_map(Chain::terms).any(|written| written.contains(term))
    }

    /// Whether `chain` starts with another term, `start`, but ends with the one in its heading.
    fn is_slip_of_the_pen(&self, start: &Term, chain: &Chain) -> bool {
        let Some((own, end)) = self.case.term.as_ref().zip(chain.terms().last()) else {
            return false;
        };
        let chains = &self.case.chains;
        let is_branch = |one: &Chain| !one.conditions.is_empty();
        let is_awaited =
            chains.iter().all(|earlier| earlier.is_goal || is_branch(earlier) && is_branch(chain));
        // A small number or an atom is in many terms, so there it takes the stated goal's own side.
        let ends_goal = || {
            start.arguments().is_empty()
                && end.size() > 1
                && chains.iter().flat_map(Chain::terms).any(|side| side == end)
        };
        self.is_announced
            && is_awaited
            && (self.is_inductive() || ends_goal())
            && chain.relations.len() > 1
            && end.contains(own)
            && !end.contains(start)
    }

    /// Whether a first chain about `term` is the work that its heading announced.
    fn awaits(&self, term: &Term) -> bool {
        let mut has_only_atoms = true;
        term.for_each_variable(&mut |part| {
            has_only_atoms &= part.kind == VariableKind::Atom || self.atoms.contains(&part)
        });
        let is_base = has_only_atoms || term.arguments().is_empty();
        let is_named = Shape::of(term).is_some_and(|shape| {
            let is_binary = |shape: &Shape| {
                matches!(shape, Shape::Built(Head::Generic))
                    || matches!(shape, Shape::Built(Head::Connective(one)) if one.arity() == 2)
            };
            let generic = Shape::Built(Head::Generic);
            self.case.named.iter().any(|named| {
                *named == shape
                    || is_binary(named) && is_binary(&shape) && [named, &shape].contains(&&generic)
            })
        });
        let is_silent = self.case.prose.words == 0 && !self.case.prose.gives_up;
        !self.has_work()
            && !self.is_analogous
            && (is_named
                || self.is_base() && is_base
                || is_silent && !(self.is_base() && self.case.term.is_some()))
    }
}

pub struct Drafts {
    all: Vec<Draft>,
    current: usize,
    /// The one that got the latest chain.
    worked: Option<usize>,
    /// Chains that came before the case that they belong to.
    pub waiting: Vec<Chain>,
}

impl Drafts {
    pub fn new() -> Drafts {
        let mut all = Vec::with_capacity(USUAL_DRAFTS);
        all.push(Draft::default());
        Drafts { all, current: 0, worked: None, waiting: Vec::new() }
    }

    pub fn current(&mut self) -> &mut Draft {
        &mut self.all[self.current]
    }

    pub fn latest_worked(&mut self) -> Option<&mut Draft> {
        Some(&mut self.all[self.worked?])
    }

    pub fn open(&mut self, span: Span) -> &mut Draft {
        self.current = self.all.len();
        self.all.push(Draft { case: Case { span, ..Case::default() }, ..Draft::default() });
        self.current()
    }

    /// Opens the case that `heading` names, unless it only says more about the one that is open.
    pub fn announce(&mut self, heading: &Heading, span: Span) {
        let current = &self.all[self.current];
        let shapes: Vec<Shape> = heading.cases.iter().map(|(shape, _)| *shape).collect();
        let own_shape = current.case.term.as_ref().and_then(Shape::of);
        let is_same =
            |shape: &Shape| current.case.named.contains(shape) || own_shape == Some(*shape);
        let is_generic = is_same(&Shape::Built(Head::Generic));
        let has_atoms_for_parts = !heading.atoms.is_empty()
            && current.is_inductive()
            && !heading.base
            && !current.has_work();
        let is_silent =
            current.case.prose.words == 0 && !current.is_analogous && !current.case.prose.gives_up;
        let refines = !current.has_work()
            && is_silent
            && (current.case.is_called_base && current.case.term.is_none()
                || is_generic
                || shapes.iter().all(is_same) && !shapes.is_empty());
        let restates = !heading.is_sure
            && !heading.base
            && (shapes.iter().any(is_same) || is_generic && heading.atoms.is_empty());
        if restates && current.has_work() {
            return;
        }
        if !(refines || restates || has_atoms_for_parts) {
            let stays_base = current.case.is_called_base
                && shapes
                    .iter()
                    .all(|shape| matches!(shape, Shape::Atom | Shape::Built(Head::Atom(_))));
            self.open(span).case.is_called_base = stays_base;
        }
        let draft = self.current();
        draft.atoms.extend(&heading.atoms);
        draft.alias = heading.alias.or(draft.alias);
        draft.is_announced |= heading.is_sure || heading.base;
        draft.case.is_called_base |= heading.base;
        if !has_atoms_for_parts && !shapes.is_empty() {
            if heading.is_sure && (!is_generic || shapes.len() > 1) || draft.case.named.is_empty() {
                draft.case.named = shapes;
            }
            draft.case.term =
                heading.cases.iter().find_map(|(_, term)| term.clone()).or(draft.case.term.take());
        }
    }

    /// Adds `chain` to the case that it belongs to. `coming` is the next subject that is sure, and
    /// `leads` says that it comes later in a paragraph that has had none yet.
    pub fn place(
        &mut self,
        chain: Chain,
        subject: Option<&Subject>,
        coming: Option<&Term>,
        leads: bool,
    ) {
        if let Some(earlier) = self
            .worked
            .filter(|_| chain.continues)
            .and_then(|worked| self.all[worked].case.chains.last_mut())
            && earlier.expressions.last().map(|last| last.span) == Some(chain.expressions[0].span)
        {
            return earlier.append(chain);
        }
        let current = &self.all[self.current];
        let is_elsewhere = leads && coming.is_some() && coming != current.case.term.as_ref();
        // A line that is equivalent to the one before is about the same thing.
        let is_rewritten =
            current.has_work() && matches!(chain.link, Some((Link::Iff | Link::ImpliedBy, _)));
        match subject.filter(|subject| !subject.is_general() && !is_rewritten) {
            Some(subject) if current.is_slip_of_the_pen(&subject.term, &chain) => {}
            Some(subject) if self.belongs_elsewhere(subject, coming) => {
                self.turn_to(subject, chain.span())
            }
            Some(subject) if current.case.term.as_ref() == Some(&subject.term) => {
                // A stated goal has settled the letters.
                let case = &mut self.current().case;
                let has_letters = |goal: &Chain| goal.terms().any(|side| side.size() > 1);
                if !case.chains.iter().any(|earlier| earlier.is_goal && has_letters(earlier)) {
                    case.others.extend(subject.others.iter().cloned());
                }
            }
            Some(_) => {}
            None if current.has_work() && is_elsewhere => return self.waiting.push(chain),
            None if current.has_work()
                || current.is_announced
                || current.is_base() && !current.atoms.is_empty() => {}
            None => match self.worked.filter(|worked| {
                self.all[*worked].is_inductive()
                    && !leads
                    && !self.all[self.current].case.named.is_empty()
            }) {
                Some(worked) => self.current = worked,
                None => return self.waiting.push(chain),
            },
        }
        self.worked = Some(self.current);
        let Drafts { all, current, waiting, .. } = self;
        let case = &mut all[*current].case;
        if all_are_for(waiting, case) {
            case.chains.append(waiting);
        }
        if case.chains.is_empty() {
            // Most cases have no second one.
            case.chains.reserve_exact(1);
        }
        case.chains.push(chain);
        case.prose = Prose::default();
    }

    /// The drafts that have anything in them.
    pub fn finish(self) -> impl Iterator<Item = Draft> {
        let has_words = |draft: &Draft| {
            draft.is_announced || draft.case.prose.words > 0 || !draft.case.unread.is_empty()
        };
        self.all
            .into_iter()
            .filter(move |draft| draft.has_work() || !draft.is_analogous && has_words(draft))
    }

    fn belongs_elsewhere(&self, subject: &Subject, coming: Option<&Term>) -> bool {
        let current = &self.all[self.current];
        if current.case.term.as_ref() == Some(&subject.term) {
            return false;
        }
        let is_step_on_numbers = Shape::of(&subject.term) == Some(Shape::Successor);
        let is_about_atoms =
            || current.is_base() && current.has_work() && !subject.term.has_metavariable();
        let is_side_work = || {
            is_about_atoms()
                || subject.term.arguments().is_empty()
                || is_step_on_numbers && current.is_inductive()
                || current.mentions(&subject.term)
        };
        let is_heading_work = !current.has_work()
            && current.case.term.is_some()
            && current.is_announced
            && subject.term.arguments().is_empty()
            && current.is_inductive();
        let is_by_product = !is_flat(&subject.term) && current.mentions(&subject.term);
        subject.is_sure && !is_by_product
            || coming == Some(&subject.term) && !is_heading_work
            || !is_side_work()
            || !current.has_work() && current.case.term.is_none()
    }

    fn turn_to(&mut self, subject: &Subject, span: Span) {
        let current = &self.all[self.current];
        let earlier = self
            .all
            .iter()
            .rposition(|draft| draft.has_work() && draft.case.term.as_ref() == Some(&subject.term));
        let awaits = current.awaits(&subject.term);
        match earlier {
            Some(earlier) if !(awaits && current.is_announced) => self.current = earlier,
            _ if awaits && (current.is_announced || !current.case.named.is_empty()) => {}
            _ => drop(self.open(span)),
        }
        let case = &mut self.current().case;
        case.term = Some(subject.term.clone());
        case.others.extend(subject.others.iter().cloned());
    }
}

/// Whether the waiting chains can belong to `case`. A base case has no use for claims about any
/// formula.
fn all_are_for(waiting: &[Chain], case: &Case) -> bool {
    let has_letters = |chain: &Chain| chain.terms().any(|term| term.has_metavariable());
    case.term.as_ref().is_some_and(|term| !term.arguments().is_empty())
        || !waiting.iter().any(has_letters)
}
