//! Terms, relations, substitution and printing. This room knows no other.

mod claim;
mod contents;
mod head;
mod key;
mod latex;
mod print;
mod search;
mod substitution;
mod variable;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;
use smallvec::SmallVec;
// It has no weak references, so a node is smaller, and is changed in place without a lock.
use triomphe::Arc;

pub use claim::{Claim, Relation};
use contents::Contents;
pub use head::{Connective, Fixity, Head, Symbol};
pub use key::Key;
pub use substitution::bound;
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
#[derive(Clone, Debug, Eq)]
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
    #[inline]
    fn hash_of(code: u64, arguments: &[Term]) -> u32 {
        let mut hasher = FxHasher::default();
        hasher.write_u64(code);
        arguments.iter().for_each(|argument| argument.hash(&mut hasher));
        hasher.finish() as u32
    }

    /// The same head and number of arguments.
    #[inline]
    fn has_top_of(&self, other: &Node) -> bool {
        self.code == other.code && (!matches!(self.head, Head::Atom(_)) || self.head == other.head)
    }

    fn has_parts_of(&self, other: &Node) -> bool {
        self.has_top_of(other) && self.arguments == other.arguments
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
        let code = head.code(arguments.len());
        let (mut size, mut contents) = (1u32, Contents::of_head(head));
        for argument in &arguments {
            size = size.saturating_add(argument.size());
            contents = contents | argument.contents();
        }
        let hash = Node::hash_of(code, &arguments);
        Term::Node(Arc::new(Node { code, hash, size, contents, head, arguments }))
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
}
