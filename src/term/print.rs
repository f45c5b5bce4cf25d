//! Terms as Unicode text that the parser reads back as the same term.

use std::fmt::{self, Display, Formatter};

use super::{Connective, Fixity, Head, Term};

/// How tightly a term holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Condition,
    Connective,
    List,
    Sum,
    Product,
    Prefix,
    Juxtaposed,
    Power,
    Whole,
}

impl Term {
    fn level(&self) -> Level {
        let Some(head) = self.head() else {
            return if matches!(self, Term::Number(..0)) { Level::Sum } else { Level::Whole };
        };
        match head {
            _ if self.arguments().is_empty() => Level::Whole,
            Head::If | Head::Test(_) | Head::Lambda => Level::Condition,
            Head::Connective(Connective::Not) | Head::Substitute => Level::Prefix,
            Head::Connective(_) | Head::Generic | Head::Compose => Level::Connective,
            Head::Add | Head::Subtract | Head::Negate | Head::Sum => Level::Sum,
            Head::Union | Head::Difference | Head::Intersection => Level::Sum,
            Head::Multiply | Head::Divide => Level::Product,
            Head::Power => Level::Power,
            Head::Apply => Level::Juxtaposed,
            Head::Function(symbol) | Head::Constructor(symbol) => match symbol.fixity {
                Fixity::Infix if self.list_items().is_none() => Level::List,
                Fixity::Juxtaposed => Level::Juxtaposed,
                _ => Level::Whole,
            },
            _ => Level::Whole,
        }
    }

    /// Whether the argument at `position` must be bracketed when this term is written on one line.
    pub fn brackets_argument(&self, position: usize) -> bool {
        let (Some(head), Some(argument)) = (self.head(), self.arguments().get(position)) else {
            return false;
        };
        let inner = argument.level();
        match head {
            // Mixed connectives and set operations are bracketed, whatever their precedence.
            Head::Connective(Connective::Not) | Head::Substitute => inner < Level::Prefix,
            Head::Connective(_) | Head::Generic | Head::Compose => inner <= Level::Connective,
            Head::Union | Head::Intersection | Head::Difference => inner <= Level::Sum,
            Head::Add | Head::Subtract if position == 0 => {
                inner < Level::Sum || argument.head() == Some(Head::Sum)
            }
            Head::Add | Head::Subtract | Head::Negate => inner <= Level::Sum,
            Head::Multiply | Head::Divide if position == 0 => inner < Level::Product,
            Head::Multiply | Head::Divide => inner <= Level::Product,
            Head::Power => inner < Level::Whole,
            Head::Sum => position == 3 && inner < Level::Product,
            Head::Apply => {
                inner < Level::Whole && !(position == 0 && argument.head() == Some(head))
            }
            Head::If | Head::Test(_) => argument.head() == Some(Head::If),
            Head::Function(symbol) | Head::Constructor(symbol) => match symbol.fixity {
                Fixity::Call => false,
                Fixity::Infix => inner <= Level::Sum,
                Fixity::Juxtaposed | Fixity::Postfix => inner < Level::Whole,
            },
            _ => false,
        }
    }

    /// The sign between the two arguments, for a term that is written that way.
    pub fn infix_sign(&self) -> Option<&str> {
        let Term::Node(node) = self else { return None };
        Some(match &node.head {
            Head::Connective(connective) if connective.arity() == 2 => connective.sign(),
            Head::Generic => "□",
            Head::Add => "+",
            Head::Subtract => "−",
            Head::Multiply => "·",
            Head::Divide => "/",
            Head::Union => "∪",
            Head::Intersection => "∩",
            Head::Difference => "∖",
            Head::Compose => "∘",
            Head::Lambda => "↦",
            Head::Test(relation) => relation.sign(),
            Head::Function(symbol) | Head::Constructor(symbol)
                if symbol.fixity == Fixity::Infix =>
            {
                &symbol.name
            }
            _ => return None,
        })
    }

    /// The items of a list that ends in `[]`, which is written `[x, y]`.
    pub fn list_items(&self) -> Option<Vec<&Term>> {
        let mut items = Vec::new();
        let mut rest = self;
        loop {
            match (rest.head()?, rest.arguments()) {
                (Head::Constructor(symbol), [item, tail]) if symbol.name == ":" => {
                    items.push(item);
                    rest = tail;
                }
                (Head::Constructor(symbol), []) if symbol.name == "[]" => return Some(items),
                _ => return None,
            }
        }
    }
}

/// One argument of a term, in brackets where it needs them.
struct Argument<'a>(&'a Term, usize);

impl Display for Argument<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Argument(term, position) = *self;
        match term.arguments().get(position) {
            Some(argument) if term.brackets_argument(position) => write!(out, "({argument})"),
            Some(argument) => argument.fmt(out),
            None => Ok(()),
        }
    }
}

fn separated<'a>(terms: impl IntoIterator<Item = &'a Term>) -> String {
    terms.into_iter().map(Term::to_string).collect::<Vec<_>>().join(", ")
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let node = match self {
            Term::Number(number @ ..0) => return write!(out, "−{}", number.unsigned_abs()),
            Term::Number(number) => return write!(out, "{number}"),
            Term::Variable(variable) => return variable.fmt(out),
            Term::Node(node) => node,
        };
        let [a, b, c, d] = [0, 1, 2, 3].map(|position| Argument(self, position));
        if let Some(items) = self.list_items() {
            return write!(out, "[{}]", separated(items));
        }
        match (node.head, self.infix_sign()) {
            (Head::Multiply | Head::Divide, Some(sign)) => write!(out, "{a}{sign}{b}"),
            (_, Some(sign)) => write!(out, "{a} {sign} {b}"),
            (Head::Connective(connective), _) => write!(out, "{}{a}", connective.sign()),
            (Head::Atom(name), _) => name.fmt(out),
            (Head::Truth(value), _) => out.write_str(if value { "True" } else { "False" }),
            (Head::Negate, _) => write!(out, "−{a}"),
            (Head::Power, _) => write!(out, "{a}^{b}"),
            (Head::Min, _) => write!(out, "min({a}, {b})"),
            (Head::Max, _) => write!(out, "max({a}, {b})"),
            (Head::Sum, _) => write!(out, "∑_{{{a}={b}}}^{{{c}}} {d}"),
            (Head::Set, _) if node.arguments.is_empty() => out.write_str("∅"),
            (Head::Set, _) => write!(out, "{{{}}}", separated(&node.arguments)),
            (Head::Size, _) => write!(out, "|{a}|"),
            (Head::Substitute, _) => write!(out, "[{a}/{b}]{c}"),
            (Head::If, _) => write!(out, "if {a} then {b} else {c}"),
            (Head::Function(symbol) | Head::Constructor(symbol), _) => match symbol.fixity {
                _ if node.arguments.is_empty() => out.write_str(&symbol.name),
                Fixity::Postfix if symbol.name.starts_with(char::is_alphanumeric) => {
                    write!(out, "{a}^{}", symbol.name)
                }
                Fixity::Postfix => write!(out, "{a}{}", symbol.name),
                Fixity::Call => write!(out, "{}({})", symbol.name, separated(&node.arguments)),
                Fixity::Juxtaposed | Fixity::Infix => {
                    out.write_str(&symbol.name)?;
                    (0..node.arguments.len())
                        .try_for_each(|at| write!(out, " {}", Argument(self, at)))
                }
            },
            _ => write!(out, "{a} {b}"),
        }
    }
}
