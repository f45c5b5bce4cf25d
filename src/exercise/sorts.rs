//! Infers what sort of thing each term, variable and function is.

use super::{Exercise, Theory};
use crate::term::{Claim, Head, Relation, Term, Variable, VariableKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    /// Not known yet, or anything, like the items of a list.
    Any,
    Number,
    Formula,
    Truth,
    Set,
    /// A function parameter.
    Function,
    /// A position in [`Theory::types`].
    Data(u8),
}

impl Sort {
    pub fn is_inductive(self) -> bool {
        matches!(self, Sort::Formula | Sort::Data(_))
    }

    /// The better known of two sorts, or `None` when they clash.
    fn meet(self, other: Sort) -> Option<Sort> {
        match (self, other) {
            (Sort::Any, known) | (known, Sort::Any) => Some(known),
            _ => (self == other).then_some(self),
        }
    }
}

/// The error is the part that does not fit, with its own sort and the one that is needed.
type Fit<'t> = Result<Sort, (&'t Term, [Sort; 2])>;

/// The sorts that variables have shown so far.
#[derive(Clone, Debug, Default)]
pub struct VariableSorts(smallvec::SmallVec<[(Variable, Sort); 6]>);

impl VariableSorts {
    pub fn of(&self, variable: Variable) -> Sort {
        let found = self.0.iter().find(|(known, _)| *known == variable).map(|(_, sort)| *sort);
        found.unwrap_or(match variable.kind {
            VariableKind::Meta => Sort::Any,
            VariableKind::Atom => Sort::Formula,
            VariableKind::Index => Sort::Number,
        })
    }

    fn set(&mut self, variable: Variable, sort: Sort) {
        match self.0.iter_mut().find(|(known, _)| *known == variable) {
            Some(entry) => entry.1 = sort,
            None => self.0.push((variable, sort)),
        }
    }
}

impl Theory {
    /// The sort that the top of `term` shows.
    pub fn sort_of(&self, term: &Term) -> Sort {
        match term {
            Term::Number(_) => Sort::Number,
            Term::Variable(variable) => VariableSorts::default().of(*variable),
            Term::Node(node) => match node.head {
                Head::Function(symbol) => {
                    self.function(symbol).map_or(Sort::Any, |function| function.result)
                }
                Head::Constructor(_) => {
                    self.constructor(node.head).map_or(Sort::Any, |(_, sort)| sort)
                }
                Head::Connective(_) | Head::Generic | Head::Atom(_) | Head::Substitute => {
                    Sort::Formula
                }
                Head::Truth(_) | Head::Test(_) => Sort::Truth,
                Head::If => self
                    .sort_of(&node.arguments[1])
                    .meet(self.sort_of(&node.arguments[2]))
                    .unwrap_or(Sort::Any),
                Head::Apply => Sort::Any,
                Head::Compose | Head::Lambda => Sort::Function,
                head if head.is_set_algebra() => Sort::Set,
                _ => Sort::Number,
            },
        }
    }

    /// The sort of both sides of `claim`, as far as their tops show it.
    pub fn sort_of_claim(&self, claim: &Claim) -> Sort {
        match claim.relation {
            Relation::Equal => {
                self.sort_of(&claim.left).meet(self.sort_of(&claim.right)).unwrap_or(Sort::Any)
            }
            Relation::Equivalent => Sort::Formula,
            Relation::Subset | Relation::Superset => Sort::Set,
            _ => Sort::Number,
        }
    }

    /// A function of the theory says this itself.
    fn argument_sort(&self, head: Head, position: usize, result: Sort) -> Sort {
        match head {
            Head::Function(_) => Sort::Any,
            Head::Constructor(_) => self
                .constructor(head)
                .map_or(Sort::Any, |(constructor, _)| constructor.fields[position]),
            Head::Connective(_) | Head::Generic | Head::Substitute => Sort::Formula,
            Head::If if position == 0 => Sort::Truth,
            Head::If => result,
            Head::Apply if position == 0 => Sort::Function,
            Head::Compose => Sort::Function,
            Head::Set if !self.connectives.is_empty() => Sort::Formula,
            Head::Set | Head::Apply | Head::Test(Relation::Equal) => Sort::Any,
            Head::Size | Head::Union | Head::Intersection | Head::Difference => Sort::Set,
            _ => Sort::Number,
        }
    }

    /// Checks that `term` can be an `expected`, and notes what that says about its variables.
    pub fn infer(
        &self,
        term: &Term,
        expected: Sort,
        sorts: &mut VariableSorts,
    ) -> Result<Sort, String> {
        self.fit(term, expected, sorts).map_err(|(part, [own, needed])| {
            format!("{part} is {} where {} is needed", self.describe(own), self.describe(needed))
        })
    }

    #[inline(always)]
    fn fit<'t>(&self, term: &'t Term, expected: Sort, sorts: &mut VariableSorts) -> Fit<'t> {
        let meet = |own: Sort| own.meet(expected).ok_or((term, [own, expected]));
        match term {
            Term::Number(_) => meet(Sort::Number),
            Term::Variable(variable) => {
                let own = sorts.of(*variable);
                meet(own).inspect(|sort| {
                    if *sort != own {
                        sorts.set(*variable, *sort)
                    }
                })
            }
            Term::Node(node) => self.fit_node(term, node.head, expected, sorts),
        }
    }

    fn fit_node<'t>(
        &self,
        term: &'t Term,
        head: Head,
        expected: Sort,
        sorts: &mut VariableSorts,
    ) -> Fit<'t> {
        let function = term.function().and_then(|symbol| self.function(symbol));
        let (own, of_all) = match (head, function) {
            (_, Some(function)) => (function.result, None),
            (Head::Add | Head::Subtract | Head::Multiply, _) => (Sort::Number, Some(Sort::Number)),
            (Head::Connective(_), _) => (Sort::Formula, Some(Sort::Formula)),
            _ => (self.sort_of(term), None),
        };
        let sort = own.meet(expected).ok_or((term, [own, expected]))?;
        for (position, argument) in term.arguments().iter().enumerate() {
            let expected = match function {
                Some(function) => function.parameters[position],
                None => of_all.unwrap_or_else(|| self.argument_sort(head, position, sort)),
            };
            self.fit(argument, expected, sorts)?;
        }
        Ok(sort)
    }

    /// Checks that the sides of `claim` fit each other and its relation, and gives their sort.
    pub fn infer_claim(&self, claim: &Claim, sorts: &mut VariableSorts) -> Result<Sort, String> {
        let left = self.infer(&claim.left, self.sort_of_claim(claim), sorts)?;
        let right = self.infer(&claim.right, left, sorts)?;
        if left == right { Ok(right) } else { self.infer(&claim.left, right, sorts) }
    }

    pub fn describe(&self, sort: Sort) -> String {
        match sort {
            Sort::Any => "anything",
            Sort::Number => "a number",
            Sort::Formula => "a formula",
            Sort::Truth => "a condition",
            Sort::Set => "a set",
            Sort::Function => "a function",
            Sort::Data(index) => {
                return format!("a {}", self.types[usize::from(index)].name.to_lowercase());
            }
        }
        .to_owned()
    }
}

impl Exercise {
    /// Whether `term` is a number whose letters all have the sort of the induction. Such terms fit
    /// each other in any comparison.
    pub fn is_quantity(&self, term: &Term) -> bool {
        let mut sorts = VariableSorts::default();
        let is_number = self.theory.sort_of(term) == Sort::Number
            && self.theory.fit(term, Sort::Number, &mut sorts).is_ok();
        let own = self.theorem().map(|theorem| theorem.sort);
        is_number && sorts.0.iter().all(|(_, sort)| Some(*sort) == own)
    }
}
