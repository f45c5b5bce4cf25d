//! Terms, relations, substitution and printing. This room knows no other.

mod claim;
mod contents;
mod head;
mod key;
mod latex;
mod print;
mod variable;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;
use smallvec::SmallVec;

pub use claim::{Claim, Relation};
use contents::Contents;
pub use head::{Connective, Fixity, Head, Symbol};
pub use key::Key;
pub use variable::{Name, Variable, VariableKind};

pub type Arguments = SmallVec<[Term; 2]>;

/// Values for variables. A short list is faster than a map at this size.
pub type Bindings = SmallVec<[(Variable, Term); 3]>;

/// A number, formula, list or any other expression, exactly as written but for its brackets.
///
/// The order is arbitrary but the same on every run, so that normal forms are reproducible.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Number(i64),
    Variable(Variable),
    Node(Arc<Node>),
}

/// A head with its arguments. The cached hash makes most comparisons a single instruction.
#[derive(Debug, Eq)]
pub struct Node {
    /// What a [`Key`] writes for the head and the number of arguments.
    code: u64,
    hash: u32,
    size: u32,
    contents: Contents,
    pub head: Head,
    pub arguments: Arguments,
}

impl PartialEq for Node {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && self.has_parts_of(other)
    }
}

impl Node {
    fn map_variables(&self, change: &impl Fn(Variable) -> Term) -> Term {
        let mapped = |argument: &Term| argument.map_variables(change);
        match self.arguments.as_slice() {
            [only] => Term::unary(self.head, mapped(only)),
            [left, right] => Term::binary(self.head, mapped(left), mapped(right)),
            all => Term::new(self.head, all.iter().map(mapped)),
        }
    }

    fn has_parts_of(&self, other: &Node) -> bool {
        self.code == other.code
            && (!matches!(self.head, Head::Atom(_)) || self.head == other.head)
            && self.arguments == other.arguments
    }
}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.hash);
    }
}

impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.size, &self.head, &self.arguments).cmp(&(other.size, &other.head, &other.arguments))
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<Variable> for Term {
    fn from(variable: Variable) -> Self {
        Term::Variable(variable)
    }
}

impl Term {
    pub fn new(head: Head, arguments: impl IntoIterator<Item = Term>) -> Term {
        Term::node(head, arguments.into_iter().collect())
    }

    #[inline]
    pub fn node(head: Head, arguments: Arguments) -> Term {
        let mut hasher = FxHasher::default();
        let code = head.code(arguments.len());
        hasher.write_u64(code);
        let (mut size, mut contents) = (1u32, Contents::of_head(head));
        for argument in &arguments {
            argument.hash(&mut hasher);
            size = size.saturating_add(argument.size());
            contents = contents | argument.contents();
        }
        Term::Node(Arc::new(Node {
            code,
            hash: hasher.finish() as u32,
            size,
            contents,
            head,
            arguments,
        }))
    }

    pub fn constant(head: Head) -> Term {
        Term::node(head, Arguments::new())
    }

    pub fn unary(head: Head, argument: Term) -> Term {
        let mut arguments = Arguments::new();
        arguments.push(argument);
        Term::node(head, arguments)
    }

    pub fn binary(head: Head, left: Term, right: Term) -> Term {
        Term::node(head, Arguments::from_buf([left, right]))
    }

    /// The number of symbols, counting a shared part each time that it occurs.
    pub fn size(&self) -> u32 {
        match self {
            Term::Node(node) => node.size,
            _ => 1,
        }
    }

    fn contents(&self) -> Contents {
        match self {
            Term::Number(_) => Contents::NUMBER,
            Term::Variable(variable) => Contents::of_variable(*variable),
            Term::Node(node) => node.contents,
        }
    }

    pub fn head(&self) -> Option<Head> {
        match self {
            Term::Node(node) => Some(node.head),
            _ => None,
        }
    }

    pub fn arguments(&self) -> &[Term] {
        match self {
            Term::Node(node) => &node.arguments,
            _ => &[],
        }
    }

    pub fn as_variable(&self) -> Option<Variable> {
        match self {
            Term::Variable(variable) => Some(*variable),
            _ => None,
        }
    }

    /// The variable, if this term is one that can stand for a compound.
    pub fn as_metavariable(&self) -> Option<Variable> {
        self.as_variable().filter(|variable| variable.kind == VariableKind::Meta)
    }

    /// The defined function at the top of this term.
    pub fn function(&self) -> Option<Symbol> {
        match self.head() {
            Some(Head::Function(symbol)) => Some(symbol),
            _ => None,
        }
    }

    /// Whether this is a special atom or a variable for any atom.
    pub fn is_atom(&self) -> bool {
        matches!(self.head(), Some(Head::Atom(_)))
            || self.as_variable().is_some_and(|variable| variable.kind == VariableKind::Atom)
    }

    pub fn is_constructed(&self) -> bool {
        self.head().is_some_and(Head::is_constructor)
    }

    /// Whether this is built from constructors and variables alone, as the term of a case is.
    pub fn is_pattern(&self) -> bool {
        !self.contents().meets(Contents::OPERATION)
    }

    /// Whether the term or any part of it passes `test`.
    pub fn any(&self, test: &mut impl FnMut(&Term) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.any(test))
    }

    pub fn contains(&self, part: &Term) -> bool {
        self.contains_sized(part, part.size(), part.contents())
    }

    fn contains_sized(&self, part: &Term, size: u32, contents: Contents) -> bool {
        match self {
            Term::Node(node) if node.size < size || !node.contents.covers(contents) => false,
            Term::Node(node) if node.size > size => {
                node.arguments.iter().any(|argument| argument.contains_sized(part, size, contents))
            }
            _ => size == self.size() && self == part,
        }
    }

    pub fn has_head(&self, head: Head) -> bool {
        self.contents().meets(Contents::of_head(head))
            && self.any(&mut |term| term.head() == Some(head))
    }

    pub fn has_function(&self) -> bool {
        self.contents().meets(Contents::FUNCTION)
    }

    pub fn has_metavariable(&self) -> bool {
        self.contents().meets(Contents::METAVARIABLE)
    }

    pub fn has_free_variable(&self) -> bool {
        self.contents().meets(Contents::FREE_VARIABLE)
    }

    /// Visits the term and then its parts, from left to right.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        for argument in self.arguments() {
            argument.walk(visit);
        }
    }

    /// The distinct parts that pass `test`, in order of appearance.
    pub fn parts_where(&self, test: impl Fn(&Term) -> bool) -> Vec<Term> {
        let mut found = Vec::new();
        self.walk(&mut |part| {
            if test(part) && !found.contains(part) {
                found.push(part.clone());
            }
        });
        found
    }

    /// Visits each occurrence of a free variable, from left to right.
    pub fn for_each_variable(&self, visit: &mut impl FnMut(Variable)) {
        match self {
            Term::Variable(variable) if variable.kind != VariableKind::Index => visit(*variable),
            Term::Node(node) if node.contents.meets(Contents::FREE_VARIABLE) => {
                node.arguments.iter().for_each(|argument| argument.for_each_variable(visit))
            }
            _ => {}
        }
    }

    /// Adds the free variables that `found` lacks, in order of appearance.
    pub fn add_variables(&self, found: &mut Vec<Variable>) {
        self.for_each_variable(&mut |variable| {
            if found.iter().all(|known| *known != variable) {
                found.push(variable);
            }
        });
    }

    pub fn variables(&self) -> Vec<Variable> {
        let mut found = Vec::new();
        self.add_variables(&mut found);
        found
    }

    /// Replaces each outermost part for which `change` has a result.
    pub fn rewrite(&self, change: &mut impl FnMut(&Term) -> Option<Term>) -> Term {
        self.rewritten(change).unwrap_or_else(|| self.clone())
    }

    /// `None` when nothing changed, so that untouched parts stay shared.
    fn rewritten(&self, change: &mut impl FnMut(&Term) -> Option<Term>) -> Option<Term> {
        if let Some(changed) = change(self) {
            return Some(changed);
        }
        let Term::Node(node) = self else { return None };
        let mut arguments: Option<Arguments> = None;
        for (position, argument) in node.arguments.iter().enumerate() {
            if let Some(changed) = argument.rewritten(change) {
                arguments.get_or_insert_with(|| node.arguments.clone())[position] = changed;
            }
        }
        arguments.map(|arguments| Term::node(node.head, arguments))
    }

    pub fn replace(&self, part: &Term, by: &Term) -> Term {
        self.rewrite(&mut |term| (term == part).then(|| by.clone()))
    }

    /// Replaces all the variables at once.
    pub fn substitute(&self, bindings: &[(Variable, Term)]) -> Term {
        self.map_variables(&|variable| {
            bound(bindings, variable).cloned().unwrap_or(variable.into())
        })
    }

    /// The same with each of the `old` variables replaced by the `new` one at its position.
    pub fn renamed(&self, old: &[Variable], new: &[Variable]) -> Term {
        if old.iter().zip(new).all(|(old, new)| old == new) {
            return self.clone();
        }
        self.map_variables(&|variable| variable.renamed(old, new).into())
    }

    #[inline]
    fn map_variables(&self, change: &impl Fn(Variable) -> Term) -> Term {
        match self {
            Term::Variable(variable) => change(*variable),
            Term::Node(node) if node.contents.meets(Contents::VARIABLE) => {
                node.map_variables(change)
            }
            _ => self.clone(),
        }
    }

    /// Keeps the term itself, and so saves an allocation, when its arguments stay the same.
    #[inline]
    pub fn with_arguments(&self, arguments: Arguments) -> Term {
        match self {
            Term::Node(node) if arguments != node.arguments => Term::node(node.head, arguments),
            _ => self.clone(),
        }
    }

    /// Changes heads throughout, keeping the shape.
    pub fn map_heads(&self, change: &impl Fn(Head) -> Head) -> Term {
        self.rewrite(&mut |term| {
            let head = term.head()?;
            let changed = change(head);
            let arguments = term.arguments().iter().map(|argument| argument.map_heads(change));
            (changed != head).then(|| Term::new(changed, arguments))
        })
    }

    /// Extends `bindings` so that this pattern becomes `term`. Only `free` variables are bound,
    /// and one for atoms is bound to nothing else.
    pub fn matches(
        &self,
        term: &Term,
        free: &impl Fn(Variable) -> bool,
        bindings: &mut Bindings,
    ) -> bool {
        match (self, term) {
            (Term::Variable(variable), _) if free(*variable) => match bound(bindings, *variable) {
                Some(value) => value == term,
                None if variable.kind == VariableKind::Atom && !term.is_atom() => false,
                None => {
                    bindings.push((*variable, term.clone()));
                    true
                }
            },
            (Term::Node(pattern), Term::Node(node)) => {
                pattern.head == node.head
                    && pattern.arguments.len() == node.arguments.len()
                    && (pattern.arguments.iter().zip(&node.arguments))
                        .all(|(pattern, term)| pattern.matches(term, free, bindings))
            }
            _ => self == term,
        }
    }
}

pub fn bound(bindings: &[(Variable, Term)], variable: Variable) -> Option<&Term> {
    bindings.iter().find(|(name, _)| *name == variable).map(|(_, value)| value)
}
