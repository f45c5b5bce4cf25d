//! One proof, written in many notations and layouts, has the same findings in all of them.

use super::{HOMEWORK, findings, ids};

/// The lines of a case: each has a relation, an expression and a reason.
type Lines = Vec<(String, String, &'static str)>;

/// A way to spell each placeholder of the proof: `L` len, `S` the star, `M` times, `X` and `Y` the
/// letters.
const SPELLINGS: [&[(&str, &[&str])]; 3] = [
    &[
        ("L(", &["len(", "Len(", "len (", "𝑙𝑒𝑛("]),
        ("S", &["*", "∗"]),
        ("M", &["·", " × ", "", " "]),
        ("-", &["−", "–", "-"]),
        ("≤", &["≤", "⩽"]),
        ("X", &["φ", "ϕ", "α", "φ₁"]),
        ("Y", &["ψ", "β", "φ₂"]),
    ],
    &[
        ("L(", &["len(", "LEN("]),
        ("S", &["*", "^*"]),
        ("M", &["*", " * ", " "]),
        ("≤", &["<=", "=<"]),
        ("=", &["=", "=="]),
        ("¬", &["~", "!"]),
        ("∧", &["/\\", "&", "&&", "^"]),
        ("∨", &["\\/", "||", "v"]),
        ("→", &["->", "=>"]),
        ("X", &["phi", "A", "F1"]),
        ("Y", &["psi", "B", "F2"]),
    ],
    &[
        ("L(", &["\\mathrm{len}(", "\\text{len}\\big(", "\\operatorname{len}(", "len("]),
        ("S", &["^*", "^{\\ast}", "^\\star "]),
        ("M", &["\\cdot ", "\\,", " \\times "]),
        ("≤", &["\\le", "\\leq", "\\leqslant"]),
        ("¬", &["\\neg ", "\\lnot "]),
        ("∧", &["\\land", "\\wedge"]),
        ("∨", &["\\lor", "\\vee"]),
        ("→", &["\\to", "\\rightarrow", "\\Rightarrow"]),
        ("X", &["\\varphi", "\\phi_1", "\\alpha"]),
        ("Y", &["\\psi", "\\phi_{2}", "\\beta'"]),
    ],
];

fn cases(faulty: bool) -> Vec<Lines> {
    let line = |relation: &str, text: &str, reason| (relation.to_owned(), text.to_owned(), reason);
    let binary = |sign: &str, unfolded: &str, constant: &str| -> Lines {
        vec![
            line("", &format!("L((X {sign} Y)S)"), ""),
            line("=", &format!("L({unfolded})"), "definition"),
            line("=", &format!("L(XS) + L(YS) + {constant}"), "def. len"),
            line("≤", &format!("3ML(X) + 3ML(Y) - 4 + {constant}"), "IH"),
            line("≤", &format!("3ML(X {sign} Y) - 2"), "def len"),
        ]
    };
    let base = vec![
        line("", "L(pS)", ""),
        line("=", "1", "definitions"),
        line("=", "3ML(p) - 2", "def len"),
    ];
    let hypothesis_step = line(if faulty { "=" } else { "≤" }, "3ML(X) - 1", "IH");
    let negation = vec![
        line("", "L((¬X)S)", ""),
        line("=", "L(XS) + 1", "def"),
        hypothesis_step,
        line("≤", "3ML(¬X) - 2", "def len"),
    ];
    let mut cases = vec![
        base,
        negation,
        binary("∧", "¬(¬XS ∨ ¬YS)", if faulty { "3" } else { "4" }),
        binary("∨", "XS ∨ YS", "1"),
    ];
    cases.extend((!faulty).then(|| binary("→", "XS → YS", "1")));
    cases
}

fn laid_out(lines: &Lines, layout: usize, is_latex: bool) -> String {
    let rows = |row: &dyn Fn(&str, &str, &str) -> String, between: &str| {
        let rows = lines.iter().map(|(relation, text, reason)| row(relation, text, reason));
        rows.collect::<Vec<_>>().join(between)
    };
    let note = |open: &str, reason: &str, close: &str| {
        if reason.is_empty() { String::new() } else { format!("{open}{reason}{close}") }
    };
    match (is_latex, layout) {
        (false, 0) => format!(
            "We get {}, as wanted.",
            rows(&|relation, text, _| format!("{relation} {text}"), " ").trim()
        ),
        (false, 1) => rows(
            &|relation, text, reason| format!("{relation} {text}{}", note("   [", reason, "]")),
            "\n",
        ),
        (false, 2) => format!(
            "```\n{}\n```",
            rows(
                &|relation, text, reason| format!(
                    "{relation}{}  {text}",
                    note(" { ", reason, " }\n")
                ),
                "\n"
            )
        ),
        (false, 3) => rows(
            &|relation, text, reason| format!("> {relation} {text}{}", note(" (", reason, ")")),
            "<br>\n",
        ),
        (false, _) => rows(
            &|relation, text, reason| format!("- `{relation} {text}`{}", note(" by ", reason, "")),
            "\n",
        ),
        (true, 0) => format!(
            "We get ${}$, as wanted.",
            rows(&|relation, text, _| format!("{relation} {text}"), " ")
        ),
        (true, 1) => format!(
            "\\begin{{align*}}\n{}\n\\end{{align*}}",
            rows(
                &|relation, text, reason| format!(
                    "&{relation} {text}{}",
                    note(" && \\text{", reason, "}")
                ),
                " \\\\\n"
            )
        ),
        (true, 2) => format!(
            "\\[ {} \\]",
            rows(
                &|relation, text, reason| format!(
                    "{} {text}",
                    note("\\overset{\\text{", reason, &format!("}}}}{{{relation}}}"))
                ),
                " "
            )
        ),
        (true, 3) => format!(
            "| step | why |\n|---|---|\n{}",
            rows(&|relation, text, reason| format!("| ${relation} {text}$ | {reason} |"), "\n")
        ),
        (true, _) => format!(
            "```math\n{}\n```",
            rows(
                &|relation, text, reason| format!(
                    "{relation} {text}{}",
                    note(" \\tag{", reason, "}")
                ),
                " \\\\\n"
            )
        ),
    }
}

fn rendered(faulty: bool, random: &mut fastrand::Rng) -> String {
    let notation = random.usize(..SPELLINGS.len());
    let is_latex = notation == 2;
    let chosen: Vec<(&str, &str)> = SPELLINGS[notation]
        .iter()
        .map(|(placeholder, choices)| (*placeholder, choices[random.usize(..choices.len())]))
        .collect();
    let spell = |text: &str| {
        let (mut spelled, mut rest) = (String::new(), text);
        while let Some(first) = rest.chars().next() {
            let (from, to) = chosen
                .iter()
                .copied()
                .find(|(from, _)| rest.starts_with(from))
                .unwrap_or((&rest[..first.len_utf8()], &rest[..first.len_utf8()]));
            spelled.push_str(to);
            rest = &rest[from.len()..];
        }
        spelled
    };
    let maths = |text: &str| if is_latex { format!("${}$", spell(text)) } else { spell(text) };
    let hypotheses = [
        format!(
            "Induction hypothesis: {} and {}.",
            maths("L(XS) ≤ 3ML(X) - 2"),
            maths("L(YS) ≤ 3ML(Y) - 2")
        ),
        format!("Suppose that the inequality holds for {} and {}.", maths("X"), maths("Y")),
        format!("**IV:** Die Behauptung gelte für {} und {}.", maths("X"), maths("Y")),
        format!(
            "Supongamos que {} y {}.",
            maths("L(XS) ≤ 3ML(X) - 2"),
            maths("L(YS) ≤ 3ML(Y) - 2")
        ),
    ];
    let labels = ["", "## Exercise 3", "**3.**", "Opgave 3"];
    let mut blocks = vec![
        labels[random.usize(..labels.len())].to_owned(),
        hypotheses[random.usize(..hypotheses.len())].clone(),
    ];
    let mut cases = cases(faulty);
    random.shuffle(&mut cases);
    for lines in cases {
        let lines =
            lines.iter().map(|(relation, text, reason)| (spell(relation), spell(text), *reason));
        blocks.push(laid_out(&lines.collect(), random.usize(..5), is_latex));
    }
    blocks.join(["\n\n", "\r\n\r\n", "\n\n---\n\n"][random.usize(..3)])
}

#[test]
fn notation_and_layout_change_no_finding() {
    for seed in 0..300 {
        let faulty = seed % 2 == 1;
        let text = rendered(faulty, &mut fastrand::Rng::with_seed(seed));
        let found = findings(HOMEWORK, "3", "answer.md", &text);
        let expected =
            if faulty { "definition-misapplied missing-case wrong-relation" } else { "" };
        assert_eq!(ids(found.as_deref()), expected, "seed {seed}:\n{text}\n{found:#?}");
    }
}
