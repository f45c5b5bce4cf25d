//! Terms made from others, and patterns matched against them.

use triomphe::Arc;

use super::contents::Contents;
use super::{Arguments, Bindings, Head, Node, Term, Variable, VariableKind};

impl Node {
    fn rename(&mut self, old: &[Variable], new: &[Variable]) {
        let mut contents = Contents::of_head(self.head);
        for argument in &mut self.arguments {
            argument.rename(old, new);
            contents = contents | argument.contents();
        }
        self.contents = contents;
        self.hash = Node::hash_of(self.code, &self.arguments);
    }

    fn map_variables(&self, change: &impl Fn(Variable) -> Term) -> Term {
        let mapped = |argument: &Term| argument.map_variables(change);
        match self.arguments.as_slice() {
            [only] => Term::unary(self.head, mapped(only)),
            [left, right] => Term::binary(self.head, mapped(left), mapped(right)),
            all => Term::new(self.head, all.iter().map(mapped)),
        }
    }
}

impl Term {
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
        if bindings.is_empty() {
            return self.clone();
        }
        self.map_variables(&|variable| {
            bound(bindings, variable).map_or(variable.into(), Term::clone)
        })
    }

    /// The same with each of the `old` variables replaced by the `new` one at its position.
    pub fn renamed(&self, old: &[Variable], new: &[Variable]) -> Term {
        if old.iter().zip(new).all(|(old, new)| old == new) {
            return self.clone();
        }
        self.map_variables(&|variable| variable.renamed(old, new).into())
    }

    /// Like [`Term::renamed`] for metavariables, but it allocates only for parts that are shared.
    #[inline]
    pub fn rename(&mut self, old: &[Variable], new: &[Variable]) {
        match self {
            Term::Variable(variable) => *variable = variable.renamed(old, new),
            Term::Node(node) if node.contents.meets(Contents::METAVARIABLE) => {
                Arc::make_mut(node).rename(old, new)
            }
            _ => {}
        }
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
                pattern.has_top_of(node)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_renamed_term_holds_its_new_letters_and_not_its_old_ones() {
        let letters: Vec<Variable> =
            ('a'..='z').chain('α'..='ω').map(|one| Variable::meta(&one.to_string())).collect();
        let built = |letter: Variable| {
            Term::binary(Head::Add, Term::unary(Head::Negate, letter.into()), Term::Number(1))
        };
        let mut term = built(letters[0]);
        for pair in letters.windows(2) {
            term.rename(&pair[..1], &pair[1..]);
            assert!(term.contains(&pair[1].into()) && term.contains(&built(pair[1])), "{term}");
            assert!(!term.contains(&pair[0].into()) && !term.is_pattern(), "{term}");
        }
    }
}
