//! Seeded random exercises of the paper's class, which are true by construction.

use std::fmt::Write;

const BINARY: [&str; 3] = ["∧", "∨", "→"];

/// `[c, a, b]` is `c + a·f(φ) + b·f(ψ)`.
type Linear = [i64; 3];

/// A counting function: its value for atoms, its clause for ¬, and one for each of [`BINARY`].
struct Count {
    atom: i64,
    negation: Linear,
    binary: [Linear; 3],
}

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    fn below(&mut self, bound: i64) -> i64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as i64 % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len() as i64) as usize]
    }

    pub fn assignment(&mut self, exercises: usize) -> String {
        let exercise = |at| if at % 5 == 4 { self.about_truth() } else { self.about_counting() };
        (0..exercises).map(exercise).map(|keys| format!("\n[[exercise]]\n{keys}")).collect()
    }

    /// A transformation that keeps truth values.
    fn about_truth(&mut self) -> String {
        let clauses = [
            self.pick(&["g(p) = p", "g(p) = ¬¬p", "g(p) = p ∧ p"]),
            self.pick(&["g(¬φ) = ¬g(φ)", "g(¬φ) = g(φ) → ¬g(φ)"]),
            self.pick(&["g(φ ∧ ψ) = g(ψ) ∧ g(φ)", "g(φ ∧ ψ) = ¬(g(φ) → ¬g(ψ))"]),
            self.pick(&["g(φ ∨ ψ) = ¬(¬g(φ) ∧ ¬g(ψ))", "g(φ ∨ ψ) = ¬g(φ) → g(ψ)"]),
            self.pick(&["g(φ → ψ) = ¬g(φ) ∨ g(ψ)", "g(φ → ψ) = g(φ) → g(ψ)"]),
        ];
        let theorem = self.pick(&["V(g(φ)) = V(φ)", "V(φ) = V(g(φ))"]);
        format!(
            "valuations = ['V']\ndefinitions = '''\n{}\n'''\nprove = '{theorem}'\n",
            clauses.join("\n")
        )
    }

    /// `m·f(g(φ)) + c` against the function h that counts just that, or somewhat more.
    fn about_counting(&mut self) -> String {
        let mut clause = |second| [self.below(4), 1 + self.below(2), second * (1 + self.below(2))];
        let f = Count { negation: clause(0), binary: [1; 3].map(&mut clause), atom: self.below(3) };
        let (m, c, strength) = (1 + self.below(3), self.below(5) - 2, self.below(3));
        let mut definitions = format!("f(p) = {}\nf(¬φ) = {}\n", f.atom, written("f", f.negation));
        for (sign, clause) in BINARY.iter().zip(f.binary) {
            writeln!(definitions, "f(φ {sign} ψ) = {}", written("f", clause)).unwrap();
        }
        let (first, second) = (("g(φ)", [0, 1, 0]), ("g(ψ)", [0, 0, 1]));
        let mut cases =
            vec![("p".to_owned(), vec![("p", [f.atom, 0, 0])]), ("¬φ".to_owned(), vec![first])];
        cases.extend(BINARY.map(|sign| (format!("φ {sign} ψ"), vec![first, second])));
        for (case, parts) in cases {
            let (image, [constant, a, b]) = self.formula(&f, &parts, 2);
            let slack = self.below(2) * strength.min(1) + i64::from(strength == 2 && case == "p");
            let clause = written("h", [m * constant + c - (a + b) * c + slack, a, b]);
            writeln!(definitions, "g({case}) = {image}\nh({case}) = {clause}").unwrap();
        }
        let side = written("f", [c, m, 0]).replace("(φ)", "(g(φ))");
        let theorem = match self.below(2) {
            0 => format!("{side} {} h(φ)", ["=", "≤", "<"][strength as usize]),
            _ => format!("h(φ) {} {side}", ["=", "≥", ">"][strength as usize]),
        };
        format!("definitions = '''\n{definitions}'''\nprove = '{theorem}'\n")
    }

    /// A formula that has each of `parts`, and what `f` gives for it.
    fn formula(&mut self, f: &Count, parts: &[(&str, Linear)], depth: u32) -> (String, Linear) {
        let apply = |[c, a, b]: Linear, left: Linear, right: Linear| {
            [0, 1, 2].map(|at| [c, 0, 0][at] + a * left[at] + b * right[at])
        };
        match (parts, self.below(4)) {
            (_, 0) if depth > 0 => {
                let (inner, value) = self.formula(f, parts, depth - 1);
                (format!("¬{inner}"), apply(f.negation, value, [0; 3]))
            }
            ([(only, value)], choice) if depth == 0 || choice > 1 => (only.to_string(), *value),
            _ => {
                let halves = [&parts[..1], &parts[parts.len() - 1..]];
                let [left, right] =
                    halves.map(|half| self.formula(f, half, depth.saturating_sub(1)));
                let at = self.below(3) as usize;
                (
                    format!("({} {} {})", left.0, BINARY[at], right.0),
                    apply(f.binary[at], left.1, right.1),
                )
            }
        }
    }
}

fn written(name: &str, [constant, a, b]: Linear) -> String {
    let multiples = [(a, "φ"), (b, "ψ")].into_iter().filter(|(times, _)| *times > 0);
    let multiples = multiples.map(|(times, part)| match times {
        1 => format!("{name}({part})"),
        _ => format!("{times}·{name}({part})"),
    });
    match (multiples.collect::<Vec<_>>().join(" + "), constant) {
        (sum, _) if sum.is_empty() => constant.to_string(),
        (sum, 0) => sum,
        (sum, ..0) => format!("{sum} − {}", -constant),
        (sum, _) => format!("{sum} + {constant}"),
    }
}
