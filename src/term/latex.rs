//! Terms as LaTeX that KaTeX and MathJax typeset, and that the parser reads back.

use super::{Claim, Connective, Fixity, Head, Relation, Symbol, Term};

const SIGNS: [(&str, &str); 27] = [
    ("¬", r"\neg"),
    ("∧", r"\land"),
    ("∨", r"\lor"),
    ("→", r"\to"),
    ("↔", r"\leftrightarrow"),
    ("⊕", r"\oplus"),
    ("↑", r"\uparrow"),
    ("↓", r"\downarrow"),
    ("⊥", r"\bot"),
    ("⊤", r"\top"),
    ("□", r"\mathbin{\square}"),
    ("−", "-"),
    ("·", r"\cdot"),
    ("∪", r"\cup"),
    ("∩", r"\cap"),
    ("∖", r"\setminus"),
    ("∘", r"\circ"),
    ("↦", r"\mapsto"),
    ("≤", r"\le"),
    ("≥", r"\ge"),
    ("≡", r"\equiv"),
    ("⊆", r"\subseteq"),
    ("⊇", r"\supseteq"),
    ("∣", r"\mid"),
    ("++", r"\mathbin{++}"),
    ("†", r"\dagger"),
    ("#", r"\#"),
];

const LETTERS: [(&str, &str); 10] = [
    ("φ", r"\varphi"),
    ("ψ", r"\psi"),
    ("χ", r"\chi"),
    ("α", r"\alpha"),
    ("β", r"\beta"),
    ("γ", r"\gamma"),
    ("δ", r"\delta"),
    ("θ", r"\theta"),
    ("σ", r"\sigma"),
    ("τ", r"\tau"),
];

/// A sign or letter without a command of its own stays as it is.
fn command(text: &str) -> &str {
    let found = SIGNS.iter().chain(&LETTERS).find(|(plain, _)| *plain == text);
    found.map_or(text, |(_, command)| command)
}

/// `φ₁′` as `\varphi_{1}'`
fn letter(name: &str) -> String {
    let digit = |sign: char| char::from_digit(u32::from(sign).checked_sub('₀'.into())?, 10);
    let stem: String = name.chars().take_while(|sign| sign.is_alphabetic()).collect();
    let rest = &name[stem.len()..];
    let is_prime = |sign: &char| matches!(sign, '\'' | '′');
    let index = rest.chars().filter(|sign| !is_prime(sign) && *sign != '_');
    let index: String = index.map(|sign| digit(sign).unwrap_or(sign)).collect();
    let index = if index.is_empty() { index } else { format!("_{{{index}}}") };
    format!("{}{index}{}", command(&stem), "'".repeat(rest.chars().filter(is_prime).count()))
}

fn separated<'a>(terms: impl IntoIterator<Item = &'a Term>) -> String {
    terms.into_iter().map(Term::latex).collect::<Vec<_>>().join(", ")
}

impl Term {
    pub fn latex(&self) -> String {
        let node = match self {
            Term::Number(number) => return number.to_string(),
            Term::Variable(variable) => return letter(variable.name.as_str()),
            Term::Node(node) => node,
        };
        if let Some(items) = self.list_items() {
            return format!("[{}]", separated(items));
        }
        let argument = |at| self.latex_argument(at);
        let bare = |at: usize| node.arguments[at].latex();
        match (node.head, self.infix_sign()) {
            (Head::Divide, _) => format!(r"\frac{{{}}}{{{}}}", bare(0), bare(1)),
            (_, Some(sign)) => format!("{} {} {}", argument(0), command(sign), argument(1)),
            (Head::Connective(Connective::Not), _) => format!(r"\neg {}", argument(0)),
            (Head::Connective(constant), _) => constant.latex().to_owned(),
            (Head::Atom(name), _) => letter(name.as_str()),
            (Head::Truth(_), _) => format!(r"\mathrm{{{self}}}"),
            (Head::Negate, _) => format!("-{}", argument(0)),
            (Head::Power, _) => format!("{}^{{{}}}", argument(0), bare(1)),
            (Head::Min, _) => format!(r"\min({})", separated(&node.arguments)),
            (Head::Max, _) => format!(r"\max({})", separated(&node.arguments)),
            (Head::Sum, _) => {
                format!(r"\sum_{{{}={}}}^{{{}}} {}", bare(0), bare(1), bare(2), argument(3))
            }
            (Head::Set, _) if node.arguments.is_empty() => r"\emptyset".to_owned(),
            (Head::Set, _) => format!(r"\{{{}\}}", separated(&node.arguments)),
            (Head::Size, _) => format!("|{}|", bare(0)),
            (Head::Substitute, _) => format!("[{}/{}]{}", argument(0), argument(1), argument(2)),
            (Head::If, _) => {
                let [test, then, otherwise] = [0, 1, 2].map(argument);
                format!(r"\text{{if }} {test} \text{{ then }} {then} \text{{ else }} {otherwise}")
            }
            (Head::Function(symbol) | Head::Constructor(symbol), _) => self.latex_applied(symbol),
            _ => format!(r"{}\ {}", argument(0), argument(1)),
        }
    }

    fn latex_argument(&self, position: usize) -> String {
        let argument = &self.arguments()[position];
        match self.brackets_argument(position) {
            true if argument.has_head(Head::Sum) => format!(r"\left({}\right)", argument.latex()),
            true => format!("({})", argument.latex()),
            false => argument.latex(),
        }
    }

    fn latex_applied(&self, symbol: Symbol) -> String {
        let name = symbol.latex();
        match (symbol.fixity, self.arguments()) {
            (_, []) => name,
            // A second superscript needs the first out of its way.
            (Fixity::Postfix, [inner]) if inner.function().is_some_and(is_postfix) => {
                format!("({})^{{{name}}}", inner.latex())
            }
            (Fixity::Postfix, _) => format!("{}^{{{name}}}", self.latex_argument(0)),
            (Fixity::Call, arguments) => format!("{name}({})", separated(arguments)),
            (_, arguments) => (0..arguments.len())
                .fold(name, |so_far, at| so_far + r"\ " + &self.latex_argument(at)),
        }
    }
}

fn is_postfix(symbol: Symbol) -> bool {
    symbol.fixity == Fixity::Postfix
}

impl Symbol {
    pub fn latex(self) -> String {
        match self.name.chars().filter(|sign| sign.is_alphanumeric()).count() {
            0 | 1 => command(&self.name).to_owned(),
            _ => format!(r"\mathrm{{{}}}", self.name.replace('_', r"\_")),
        }
    }
}

impl Connective {
    pub fn latex(self) -> &'static str {
        command(self.sign())
    }
}

impl Relation {
    pub fn latex(self) -> &'static str {
        command(self.sign())
    }
}

impl Claim {
    pub fn latex(&self) -> String {
        format!("{} {} {}", self.left.latex(), self.relation.latex(), self.right.latex())
    }
}
