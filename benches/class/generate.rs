//! An invented class: three proofs a student, in mixed notations, 60% of them with a mistake.

use fastrand::Rng;

/// A proof with `X` and `Y` for its letters. A case is a first line and then its steps, each with
/// its reason after `|`. A case with `@` is written once for each of `connectives`.
struct Template {
    theorem: &'static str,
    cases: &'static [&'static [&'static str]],
    connectives: &'static [(&'static str, &'static str)],
    /// Text that a mistake replaces, and with what.
    slips: &'static [(&'static str, &'static str)],
}

const TEMPLATES: [Template; 3] = [
    Template {
        theorem: "len(X*) ≤ 3·len(X) − 2",
        cases: &[
            &["len(p*)", "= 1|definitions", "= 3·len(p) − 2|definition of len"],
            &[
                "len((¬X)*)",
                "= len(¬X*)|definition of *",
                "= len(X*) + 1|definition of len",
                "≤ 3·len(X) − 2 + 1|IH",
                "≤ 3·(len(X) + 1) − 2|arithmetic",
                "= 3·len(¬X) − 2|definition of len",
            ],
            &[
                "len((X ∧ Y)*)",
                "= len(¬(¬X* ∨ ¬Y*))|definition of *",
                "= len(X*) + len(Y*) + 4|definition of len",
                "≤ 3·len(X) + 3·len(Y)|IH",
                "≤ 3·(len(X) + len(Y) + 1) − 2|arithmetic",
                "= 3·len(X ∧ Y) − 2|definition of len",
            ],
            &[
                "len((X @ Y)*)",
                "= len(X* @ Y*)|definition of *",
                "= len(X*) + len(Y*) + 1|definition of len",
                "≤ 3·len(X) + 3·len(Y) − 3|IH",
                "≤ 3·(len(X) + len(Y) + 1) − 2|arithmetic",
                "= 3·len(X @ Y) − 2|definition of len",
            ],
        ],
        connectives: &[("∨", ""), ("→", "")],
        slips: &[
            ("+ 4", "+ 3"),
            ("= len(X*) + 1", "= 2"),
            ("≤ 3·len(X) − 2 + 1", "= 3·len(X) − 2 + 1"),
            ("len(¬X*)", "len(¬X)"),
        ],
    },
    Template {
        theorem: "prop(X) = bin(X) + 1",
        cases: &[
            &[
                "prop(p)",
                "= 1|definition of prop",
                "= 0 + 1|arithmetic",
                "= bin(p) + 1|definition of bin",
            ],
            &[
                "prop(¬X)",
                "= prop(X)|definition of prop",
                "= bin(X) + 1|IH",
                "= bin(¬X) + 1|definition of bin",
            ],
            &[
                "prop(X @ Y)",
                "= prop(X) + prop(Y)|definition of prop",
                "= (bin(X) + 1) + (bin(Y) + 1)|IH",
                "= (bin(X) + bin(Y) + 1) + 1|arithmetic",
                "= bin(X @ Y) + 1|definition of bin",
            ],
        ],
        connectives: &[("∧", ""), ("∨", ""), ("→", "")],
        slips: &[
            ("(bin(Y) + 1)", "(bin(X) + 1)"),
            ("+ 1) + 1", "+ 2) + 1"),
            ("= bin(X) + 1", "≤ bin(X) + 1"),
        ],
    },
    Template {
        theorem: "V(rev(X)) = V(X)",
        cases: &[
            &["V(rev(p))", "= V(p)|definition of rev"],
            &[
                "V(rev(¬X))",
                "= V(¬rev(X))|definition of rev",
                "= 1 − V(rev(X))|definition of V",
                "= 1 − V(X)|IH",
                "= V(¬X)|definition of V",
            ],
            &[
                "V(rev(X @ Y))",
                "= V(rev(Y) @ rev(X))|definition of rev",
                "= #(V(rev(Y)), V(rev(X)))|definition of V",
                "= #(V(Y), V(rev(X)))|IH",
                "= #(V(Y), V(X))|IH",
                "= #(V(X), V(Y))|arithmetic",
                "= V(X @ Y)|definition of V",
            ],
        ],
        connectives: &[("∧", "min"), ("∨", "max")],
        slips: &[
            ("= 1 − V(rev(X))", "= V(rev(X))"),
            ("(V(Y), V(X))", "(V(Y), V(Y))"),
            ("V(¬rev(X))", "V(rev(X))"),
        ],
    },
];

const ASCII: [(&str, &str); 7] =
    [("≤", "<="), ("·", "*"), ("−", "-"), ("¬", "~"), ("∧", "/\\"), ("∨", "\\/"), ("→", "->")];
const LATEX: [(&str, &str); 14] = [
    ("*", "^*"),
    ("≤", "\\le"),
    ("·", " \\cdot "),
    ("−", "-"),
    ("¬", "\\neg "),
    ("∧", "\\land"),
    ("∨", "\\lor"),
    ("→", "\\to"),
    ("len(", "\\mathrm{len}("),
    ("prop(", "\\mathrm{prop}("),
    ("bin(", "\\mathrm{bin}("),
    ("rev(", "\\mathrm{rev}("),
    ("min", "\\min"),
    ("max", "\\max"),
];

#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Unicode,
    Ascii,
    Latex,
}

struct Style {
    notation: Notation,
    letters: [String; 2],
    gives_reasons: bool,
}

impl Style {
    fn new(random: &mut Rng) -> Style {
        let notation = [Notation::Unicode, Notation::Ascii, Notation::Latex][random.usize(..3)];
        let names = match notation {
            Notation::Unicode => [["φ", "ψ"], ["α", "β"], ["A", "B"]],
            Notation::Ascii => [["phi", "psi"], ["F", "G"], ["A", "B"]],
            Notation::Latex => [["\\varphi", "\\psi"], ["\\alpha", "\\beta"], ["\\phi", "\\chi"]],
        }[random.usize(..3)];
        // Indices keep two students' mathematics from being the same text.
        let letters = names.map(|name| {
            if random.bool() { name.to_owned() } else { format!("{name}_{}", random.u8(1..10)) }
        });
        Style { notation, letters, gives_reasons: random.u8(..4) > 0 }
    }

    fn spell(&self, text: &str) -> String {
        let signs: &[(&str, &str)] = match self.notation {
            Notation::Unicode => &[],
            Notation::Ascii => &ASCII,
            Notation::Latex => &LATEX,
        };
        let text = signs.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
        text.replace('X', &self.letters[0]).replace('Y', &self.letters[1])
    }

    fn inline(&self, text: &str) -> String {
        if self.notation == Notation::Latex {
            format!("${}$", self.spell(text))
        } else {
            self.spell(text)
        }
    }

    fn case(&self, lines: &[String]) -> String {
        let rows = lines.iter().map(|line| {
            let (text, reason) = line.split_once('|').unwrap_or((line, ""));
            match (self.spell(text), self.notation) {
                (text, _) if reason.is_empty() || !self.gives_reasons => text,
                (text, Notation::Latex) => format!("&{text} && \\text{{{reason}}}"),
                (text, Notation::Ascii) => format!("{text}   [{reason}]"),
                (text, Notation::Unicode) => format!("{text}   ({reason})"),
            }
        });
        let rows: Vec<String> = rows.collect();
        match self.notation {
            Notation::Latex => {
                format!("$$\n\\begin{{aligned}}\n{}\n\\end{{aligned}}\n$$", rows.join(" \\\\\n"))
            }
            Notation::Ascii => rows.join("\n"),
            Notation::Unicode => format!("```\n{}\n```", rows.join("\n")),
        }
    }
}

pub struct Generated {
    pub text: String,
    pub steps: usize,
    /// Whether each proof has a mistake.
    pub faulty: [bool; 3],
}

/// One student's file. Each case is `length` times as long as usual, by going over its start again.
pub fn student(number: u64, length: usize) -> Generated {
    let mut random = Rng::with_seed(number);
    let style = Style::new(&mut random);
    let mut file =
        Generated { text: format!("Student {number} (invented)\n"), steps: 0, faulty: [false; 3] };
    for (position, template) in TEMPLATES.iter().enumerate() {
        let mut cases: Vec<Vec<String>> = Vec::new();
        for case in template.cases {
            let connectives =
                if case[0].contains('@') { template.connectives } else { &[("", "")] };
            cases.extend(connectives.iter().map(|(sign, extreme)| {
                case.iter().map(|line| line.replace('@', sign).replace('#', extreme)).collect()
            }));
        }
        file.faulty[position] = random.u8(..10) < 6;
        if file.faulty[position] {
            spoil(&mut cases, template, &mut random);
        }
        let theorem = style.inline(template.theorem);
        file.text +=
            &format!("\n## Exercise {}\n\nWe prove {theorem} by induction.\n", position + 1);
        for (at, case) in cases.iter_mut().enumerate() {
            let back = format!(
                "= {}|{}",
                case[0],
                case[1].split_once('|').map_or("", |(_, reason)| reason)
            );
            let detour = [case[1].clone(), back];
            let extra = (case.len() - 1) * (length - 1) / 2 * 2;
            case.splice(1..1, detour.into_iter().cycle().take(extra));
            if at == 1 {
                let second = style.inline(&template.theorem.replace('X', "Y"));
                file.text +=
                    &format!("\n**Induction hypothesis.** Assume that {theorem} and {second}.\n");
            }
            file.steps += case.len() - 1;
            file.text += &format!(
                "\n**{}**\n\n{}\n",
                if at == 0 { "Base case." } else { "Next case." },
                style.case(case)
            );
        }
    }
    file
}

/// Makes one mistake: a wrong line, a case that stops early, or a case left out.
fn spoil(cases: &mut Vec<Vec<String>>, template: &Template, random: &mut Rng) {
    let last = cases.len() - 1;
    match template.slips.get(random.usize(..template.slips.len() + 2)) {
        Some((right, wrong)) => {
            let line = cases
                .iter_mut()
                .flatten()
                .find(|line| line.contains(right))
                .expect("each slip fits a line");
            *line = line.replacen(right, wrong, 1);
        }
        None if random.bool() => cases[last].truncate(2),
        None => drop(cases.pop()),
    }
}
