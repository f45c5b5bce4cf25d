//! Terms as MathML. Nothing here comes from a student's text except by way of the parser.

use unicode_normalization::UnicodeNormalization;

use crate::check::Written;
use crate::exercise::{Exercise, Task};
use crate::report::text::for_html;
use crate::report::wording;
use crate::term::{Fixity, Head, Symbol, Term};

/// A relation gets little space of its own, since the student's spaces stand around it.
pub fn written(written: &Written) -> String {
    match written {
        Written::Term(term) => Math::of(|math| math.term(term)),
        Written::Relation(relation) => {
            let sign = Math::of(|math| math.tight(&for_html(relation.sign())));
            format!("<span class=relation>{sign}</span>")
        }
    }
}

/// What the exercise asks, as HTML.
pub fn task(exercise: &Exercise) -> String {
    let Task::Prove(theorem) = &exercise.task else { return for_html(&wording::task(exercise)) };
    let claim = Math::of(|math| {
        math.term(&theorem.claim.left);
        math.leaf("mo", theorem.claim.relation.sign());
        math.term(&theorem.claim.right);
    });
    format!("prove {claim}")
}

struct Math(String);

impl Math {
    fn of(fill: impl FnOnce(&mut Math)) -> String {
        let mut math = Math(String::new());
        math.element("math", fill);
        math.0
    }

    fn element(&mut self, tag: &str, fill: impl FnOnce(&mut Math)) {
        self.0.extend(["<", tag, ">"]);
        fill(self);
        self.0.extend(["</", tag, ">"]);
    }

    fn leaf(&mut self, tag: &str, text: &str) {
        self.element(tag, |math| math.0.push_str(&for_html(text)));
    }

    /// A bracket or prefix with no space around it, which a browser without a maths font would add.
    fn tight(&mut self, sign: &str) {
        self.0.extend(["<mo lspace=0 rspace=0 stretchy=false>", sign, "</mo>"]);
    }

    fn space(&mut self) {
        self.0.push_str("<mspace width=.25em></mspace>");
    }

    fn list<'a>(&mut self, open: &str, items: impl IntoIterator<Item = &'a Term>, close: &str) {
        self.tight(open);
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                self.leaf("mo", ",");
            }
            self.term(item);
        }
        self.tight(close);
    }

    /// Always one element, so that it can be the child of a fraction or a power.
    fn term(&mut self, term: &Term) {
        match term {
            Term::Number(_) => self.leaf("mn", &term.to_string()),
            Term::Variable(variable) => self.variable(variable.name.as_str()),
            Term::Node(node) => self.element("mrow", |math| math.node(term, node.head)),
        }
    }

    /// MathML slants a name only if it is one letter, so `φ₁` is split and `xs` is styled.
    fn variable(&mut self, name: &str) {
        let letters = name.trim_end_matches(|sign| ('₀'..='₉').contains(&sign));
        if letters.len() < name.len() {
            self.element("msub", |math| {
                math.variable(letters);
                math.leaf("mn", &name[letters.len()..].nfkc().collect::<String>());
            });
        } else if name.chars().count() > 1 {
            self.0.extend(["<mi class=variable>", &for_html(name), "</mi>"]);
        } else {
            self.leaf("mi", name);
        }
    }

    fn argument(&mut self, term: &Term, position: usize) {
        match term.arguments().get(position) {
            Some(argument) if term.brackets_argument(position) => {
                self.element("mrow", |math| math.list("(", [argument], ")"));
            }
            Some(argument) => self.term(argument),
            None => {}
        }
    }

    /// Each argument after its word or sign, as in `if a then b else c`.
    fn interleaved(&mut self, term: &Term, before: &[&str], put: fn(&mut Math, &str)) {
        for (position, sign) in before.iter().enumerate() {
            put(self, sign);
            self.argument(term, position);
        }
    }

    fn node(&mut self, term: &Term, head: Head) {
        if let Some(items) = term.list_items() {
            return self.list("[", items, "]");
        }
        match (head, term.arguments(), term.infix_sign()) {
            (Head::Divide, parts, _) => {
                self.element("mfrac", |math| parts.iter().for_each(|part| math.term(part)));
            }
            (_, _, Some(sign)) => {
                self.argument(term, 0);
                self.0.extend(["<mo lspace=.22em rspace=.22em>", &for_html(sign), "</mo>"]);
                self.argument(term, 1);
            }
            (Head::Connective(connective), [_], _) => {
                self.interleaved(term, &[connective.sign()], Math::tight);
            }
            (Head::Negate, ..) => self.interleaved(term, &["−"], Math::tight),
            (Head::Substitute, ..) => self.interleaved(term, &["[", "/", "]"], Math::tight),
            (Head::If, ..) => {
                let words = ["if\u{a0}", "\u{a0}then\u{a0}", "\u{a0}else\u{a0}"];
                self.interleaved(term, &words, |math, word| math.leaf("mtext", word));
            }
            (Head::Power, [_, exponent], _) => self.element("msup", |math| {
                math.argument(term, 0);
                math.term(exponent);
            }),
            (Head::Sum, [index, first, last, _], _) => self.sum(term, [index, first, last]),
            (Head::Min, parts, _) => self.call("min", parts),
            (Head::Max, parts, _) => self.call("max", parts),
            (Head::Set, members @ [_, ..], _) => self.list("{", members, "}"),
            (Head::Size, set, _) => self.list("|", set, "|"),
            (Head::Function(symbol) | Head::Constructor(symbol), [_, ..], _) => {
                self.application(term, symbol);
            }
            (Head::Apply, ..) => {
                self.argument(term, 0);
                self.space();
                self.argument(term, 1);
            }
            _ => self.leaf("mi", &term.to_string()),
        }
    }

    fn call(&mut self, name: &str, arguments: &[Term]) {
        self.leaf("mi", name);
        self.list("(", arguments, ")");
    }

    fn sum(&mut self, term: &Term, [index, first, last]: [&Term; 3]) {
        self.element("msubsup", |math| {
            math.leaf("mo", "∑");
            math.element("mrow", |math| {
                math.term(index);
                math.tight("=");
                math.term(first);
            });
            math.term(last);
        });
        self.argument(term, 3);
    }

    fn application(&mut self, term: &Term, symbol: Symbol) {
        match symbol.fixity {
            Fixity::Call => self.call(&symbol.name, term.arguments()),
            Fixity::Postfix => self.element("msup", |math| {
                math.argument(term, 0);
                math.leaf("mi", if symbol.name == "*" { "∗" } else { &symbol.name });
            }),
            Fixity::Juxtaposed | Fixity::Infix => {
                self.leaf("mi", &symbol.name);
                for position in 0..term.arguments().len() {
                    self.space();
                    self.argument(term, position);
                }
            }
        }
    }
}
