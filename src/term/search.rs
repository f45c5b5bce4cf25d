//! What a term holds.

use super::contents::Contents;
use super::{Head, Term, Variable, VariableKind};

impl Term {
    /// Whether the term or any part of it passes `test`.
    pub fn any(&self, test: &mut impl FnMut(&Term) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.any(test))
    }

    pub fn contains(&self, part: &Term) -> bool {
        match part {
            Term::Variable(variable) => self.has(*variable),
            _ => self.contains_sized(part, part.size(), part.contents()),
        }
    }

    #[inline]
    fn has(&self, variable: Variable) -> bool {
        match self {
            Term::Number(_) => false,
            Term::Variable(own) => *own == variable,
            Term::Node(node) => {
                node.contents.covers(Contents::of_variable(variable))
                    && node.arguments.iter().any(|argument| argument.has(variable))
            }
        }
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

    /// What is added or subtracted in it.
    pub fn summands(&self) -> Vec<&Term> {
        match self.head() {
            Some(Head::Add | Head::Subtract) => {
                self.arguments().iter().flat_map(Term::summands).collect()
            }
            _ => vec![self],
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

    pub fn has_variable(&self) -> bool {
        self.contents().meets(Contents::VARIABLE)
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
}
