//! Ways of writing one part of a proof, with the other parts held fixed.

use super::{HOMEWORK, PAPER, TUTOR, check_table, findings, ids};

pub const BASE: &str = "Base case: len(p*) = len(p) = 1 = 3·len(p) − 2.";
pub const HYPOTHESIS: &str = "Assume the claim for φ and ψ.";
pub const NEGATION: &str = "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2";
pub const CONJUNCTION: &str =
    "len((φ ∧ ψ)*) = len(φ*) + len(ψ*) + 4 ≤ 3·len(φ) + 3·len(ψ) ≤ 3·len(φ ∧ ψ) − 2";
pub const OTHERS: &str = "len((φ □ ψ)*) = len(φ*) + len(ψ*) + 1 ≤ 3·len(φ) + 3·len(ψ) − 3 ≤ 3·len(φ □ ψ) − 2 for □ ∈ {∨, →}.";

pub fn whole_proof() -> String {
    ["## Exercise 3", BASE, HYPOTHESIS, NEGATION, CONJUNCTION, OTHERS].join("\n\n")
}

pub fn in_place_of_negation(rows: &[(&str, &str)]) {
    in_place_of(NEGATION, rows);
}

pub fn in_place_of(part: &str, rows: &[(&str, &str)]) {
    check_table(HOMEWORK, "3", &whole_proof().replace(part, "@"), rows);
}

#[test]
fn base_cases() {
    in_place_of(
        BASE,
        &[
            ("", "For an atom p we have p* = p, so len(p*) = 1, and 3·len(p) − 2 = 1."),
            ("", "Basis: φ is atomic. Then len(φ*) = len(φ) = 1 ≤ 3·len(φ) − 2."),
            ("", "Base case: len(φ*) = 1 = 3·len(φ) − 2"),
            ("", "Base case (φ = p): both sides are 1."),
            ("", "Base case: the left side is len(p*) = 1 and the right side is 3·len(p) − 2 = 1."),
            ("", "Base case: len(p*) is 1 and 3·len(p) − 2 is also 1."),
            ("", "Base case: len(p*) ≤ 3·len(p) − 2 by the definitions."),
            ("", "Base case: len(p_i*) = len(p_i) = 1 = 3.len(p_i) - 2"),
            ("", "Base: let P be a propositional letter. len(P*) = len(P) = 1 = 3 x len(P) - 2"),
            ("", "Base: $len(p^*) \\le 3len(p)-2 \\Leftrightarrow 1 \\le 3 \\cdot 1 - 2$ $\\Box$"),
            ("unfinished-case", "Base case: len(p*) = 1."),
            ("unfinished-case", "Base case: len(p*) ≤ 3·len(p) − 2 + 0"),
            ("unfinished-case", "Base case: TODO"),
            ("unfinished-case", "Base case: let p be an atom."),
            ("verbal-argument", "Base case: trivial."),
            (
                "verbal-argument",
                "For atoms the translation changes nothing and the bound is met exactly.",
            ),
            ("definition-misapplied", "Base case: len(p*) = len(p) = 0 ≤ 3·len(p) − 2"),
            ("missing-base-case", "<!-- Base case: len(p*) = len(p) = 1 = 3·len(p) − 2. -->"),
            ("missing-base-case", "~~len(p*) = len(p) = 1 = 3·len(p) − 2~~"),
        ],
    );
}

#[test]
fn hypotheses() {
    in_place_of(
        HYPOTHESIS,
        &[
            ("", "IH: len(φ*) ≤ 3·len(φ) − 2, and the same for ψ."),
            ("", "IH: len(φ*) ≤ 3·len(φ) − 2 ∧ len(ψ*) ≤ 3·len(ψ) − 2"),
            ("", "IH: len(χ*) ≤ 3·len(χ) − 2 for χ ∈ {φ, ψ}."),
            ("", "Suppose 3·len(φ) − 2 ≥ len(φ*) and len(ψ*) + 2 ≤ 3·len(ψ)."),
            ("", "Assume the statement holds for all proper subformulas."),
            ("", "Let φ and ψ be formulas. Suppose that the bound holds for both."),
            ("", "Let φ, ψ be arbitrary formulas satisfying the inequality."),
            ("", "Induction hypothesis:\n\n- len(φ*) ≤ 3·len(φ) − 2\n- len(ψ*) ≤ 3·len(ψ) − 2"),
            (
                "",
                "Assume that\n$$len(φ^*) \\le 3 len(φ) - 2$$\nand\n$$len(ψ^*) \\le 3 len(ψ) - 2.$$",
            ),
            (
                "",
                "Inductive step. Suppose\n\nlen(φ*) ≤ 3·len(φ) − 2   (1)\n\nlen(ψ*) ≤ 3·len(ψ) − 2   (2)",
            ),
            (
                "",
                "I.H.: the claim is true for φ and ψ. We must show it for ¬φ, φ ∧ ψ, φ ∨ ψ and φ → ψ.",
            ),
            (
                "hypothesis-for-one-formula",
                "Let φ and ψ be formulas and assume that the claim holds for φ.",
            ),
            ("hypothesis-assumes-theorem", "Assume the claim holds for all formulas."),
            ("hypothesis-assumes-theorem", "IH: ∀φ: len(φ*) ≤ 3·len(φ) − 2"),
            ("hypothesis-misstated", "IH: len(φ*) = 3·len(φ) − 2 and len(ψ*) = 3·len(ψ) − 2"),
            ("hypothesis-misstated", "IH: len(φ) ≤ 3·len(φ) − 2 and len(ψ) ≤ 3·len(ψ) − 2"),
            ("hypothesis-variable-mismatch", "Assume it holds for A and B."),
            ("hypothesis-missing", "Let φ and ψ be formulas."),
            ("hypothesis-missing", "Induction hypothesis:"),
            ("circular-hypothesis", "Assume that len((φ ∧ ψ)*) ≤ 3·len(φ ∧ ψ) − 2."),
            ("unreadable", "Induction hypothesis: everything up to here is fine."),
        ],
    );
}

#[test]
fn inductive_cases() {
    in_place_of(
        NEGATION,
        &[
            (
                "",
                "len((¬φ)*) = len(φ*) + 1, which is at most 3·len(φ) − 1 by the IH, and this is less than 3·len(¬φ) − 2.",
            ),
            (
                "",
                "Case ¬φ. Write n = len(φ). Then len((¬φ)*) = len(φ*) + 1 ≤ 3n − 1 ≤ 3(n + 1) − 2 = 3·len(¬φ) − 2.",
            ),
            (
                "",
                "Case ¬φ. len(φ*) ≤ 3·len(φ) − 2 ⇒ len(φ*) + 1 ≤ 3·len(φ) + 1 ⇒ len((¬φ)*) ≤ 3·len(¬φ) − 2",
            ),
            (
                "",
                "Case ¬φ: by IH len(φ*) ≤ 3·len(φ) − 2. Also len((¬φ)*) = len(φ*) + 1 and len(¬φ) = len(φ) + 1. Done.",
            ),
            (
                "",
                "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2 (note that it is not true that φ* = φ).",
            ),
            ("", "len((¬φ)*) = len(φ*) + 1 ~~= 2~~ ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2"),
            (
                "",
                "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·(len(¬φ)) − 2. For example, len((¬p)*) = 2.",
            ),
            ("", "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ)) − 2"),
            (
                "",
                "len((¬φ)*)      -- def *\n= len(¬φ*)      -- def len\n= len(φ*) + 1   -- IH\n<= 3 len(φ) - 1 -- def len\n<= 3 len(¬φ) - 2",
            ),
            (
                "",
                "To show: len((¬φ)*) ≤ 3·len(¬φ) − 2, that is, len(φ*) + 1 ≤ 3·len(φ) + 1. This follows from the IH.",
            ),
            ("", "𝑙𝑒𝑛((¬𝜑)∗) = len(ϕ*)\u{a0}+ 1 ≤ 3·le\u{200b}n(φ) – 1 ⩽ 3⋅lеn(¬φ) − 2"),
            ("", "Case ¬φ: LHS = len(¬φ*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·(len(φ) + 1) − 2 = RHS"),
            (
                "",
                "$\\newcommand{\\L}[1]{\\mathrm{len}(#1)}$ $\\L{(\\neg\\phi)^*} = \\L{\\phi^*} + 1 \\le 3\\L{\\phi} - 1 \\le 3\\L{\\neg\\phi} - 2$",
            ),
            ("", "I write |φ| for len(φ). Then |(¬φ)*| = |φ*| + 1 ≤ 3|φ| − 1 ≤ 3|¬φ| − 2."),
            (
                "hypothesis-unused",
                "len((¬φ)*) = len(φ*) + 1 and 3·len(¬φ) − 2 = 3·len(φ) + 1. I don't know how to use the IH here.",
            ),
            (
                "hypothesis-unused",
                "To show: len((¬φ)*) ≤ 3·len(¬φ) − 2, that is, len(φ*) + 1 ≤ 3·len(φ) + 1.",
            ),
            ("hypothesis-unused", "len((¬φ)*) = len(φ*) + 1 = ???"),
            ("unfinished-case", "len((¬φ)*) + 1 ≤ 3·len(¬φ) − 1"),
            ("unfinished-case", "len((¬φ)*) < 3·len(¬φ) − 2"),
            ("unfinished-case", "Case ¬φ: len((¬φ)*) ≤ 3·len(¬φ) − 2 [def *, def len, IH]"),
            ("not-an-instance", "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) + 2"),
            (
                "metavariable-as-atom",
                "len(φ) = 1, so len(¬φ) = 2 and len((¬φ)*) = 2 ≤ 3·len(¬φ) − 2.",
            ),
            (
                "transformation-as-identity",
                "Case ¬φ: φ* = φ, so len((¬φ)*) = len(¬φ) ≤ 3·len(¬φ) − 2.",
            ),
            (
                "atoms-in-inductive-case",
                "Case ¬φ. Suppose φ is an atom. Then len((¬φ)*) = 2 ≤ 4 = 3·len(¬φ) − 2.",
            ),
            ("definition-misapplied", "len((¬φ)*) ≤ 3·len(¬φ) − 2\n⟺ len(φ*) + 5 ≤ 3·len(φ) + 1"),
            ("undecided-step", "len((¬φ)*) = len(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(φ*) − 1"),
            ("unreadable", "len((¬φ)*) = size(φ*) + 1 ≤ 3·len(φ) − 1 ≤ 3·len(¬φ) − 2"),
            ("unreadable", "lengthof((¬φ)*) = lengthof(φ*) + 1"),
            ("unreadable", "![negation case](photo.jpg)"),
            (
                "verbal-argument",
                "For a negation the translation adds nothing but the sign itself, while the bound grows by three.",
            ),
        ],
    );
}

#[test]
fn a_case_may_be_split_on_a_truth_value() {
    let frame = "Base: ValA(p) ≤ ValB(p) is given. Assume it holds for φ and ψ.\n\nCase φ ∧ ψ. @\n\n\
        ValA(φ ∨ ψ) = max(ValA(φ), ValA(ψ)) ≤ max(ValB(φ), ValB(ψ)) = ValB(φ ∨ ψ)";
    check_table(
        PAPER,
        "monotone",
        frame,
        &[
            (
                "",
                "If ValA(φ ∧ ψ) = 0 there is nothing to show. If ValA(φ ∧ ψ) = 1, then ValA(φ) = 1 and ValA(ψ) = 1, so ValB(φ) = 1 and ValB(ψ) = 1 by the IH, so ValB(φ ∧ ψ) = 1.",
            ),
            ("", "ValA(φ ∧ ψ) = ValA(φ)·ValA(ψ) ≤ ValB(φ)·ValB(ψ) = ValB(φ ∧ ψ)"),
            ("unfinished-case", "If ValA(φ) = 0, then ValA(φ ∧ ψ) = 0."),
            (
                "wrong-relation",
                "ValA(φ ∧ ψ) = min(ValA(φ), ValA(ψ)) = min(ValB(φ), ValB(ψ)) = ValB(φ ∧ ψ)",
            ),
            (
                "definition-misapplied",
                "ValA(φ ∧ ψ) = max(ValA(φ), ValA(ψ)) ≤ max(ValB(φ), ValB(ψ)) = ValB(φ ∧ ψ)",
            ),
        ],
    );
}

#[test]
fn justifications_may_stand_anywhere_near_their_step() {
    let frame = "## all-true\nBase: V(p) = 1 (given).\n\nAssume V(φ) = 1 and V(ψ) = 1.\n\n@\n\n\
        V(φ ∨ ψ) = max(V(φ), V(ψ)) [def] = 1 [IH]\n\nV(φ → ψ) = max(1 − V(φ), V(ψ)) [def] = 1 [IH]";
    check_table(
        TUTOR,
        "all-true",
        frame,
        &[
            ("", "By the definition of V and the hypothesis, V(φ ∧ ψ) = min(V(φ), V(ψ)) = 1."),
            (
                "",
                "V(φ ∧ ψ) = min(V(φ), V(ψ)) = 1. The first step is the definition and the second the IH.",
            ),
            ("", "$V(φ ∧ ψ) \\overset{def}{=} \\min(\\underbrace{V(φ)}_{IH}, V(ψ)) = 1$"),
            ("", "V(φ ∧ ψ) = min(V(φ), V(ψ))   {V(A ∧ B) = min(V(A), V(B))}\n= 1   by assumption"),
            ("missing-justification", "V(φ ∧ ψ) = min(V(φ), V(ψ)) [def V] = 1 [by inspection]"),
            ("wrong-justification", "V(φ ∧ ψ) = min(V(φ), V(ψ)) [IH] = 1 [IH]"),
            ("wrong-justification", "V(φ ∧ ψ) = min(V(φ), V(ψ)) [def V] = 1 [given]"),
            ("definition-misapplied", "V(φ ∧ ψ) = max(V(φ), V(ψ)) [def V] = 1 [IH]"),
        ],
    );
}

#[test]
fn a_latex_file_is_read_without_its_comments() {
    let text = "\\documentclass{article}\\usepackage{amsmath}\\DeclareMathOperator{\\len}{len}\n\\begin{document}\n\
        \\section*{Exercise 3}\n\\textbf{Base case.} $\\len(p^*) = 1 = 3\\len(p) - 2$. % $\\len(p) = 7$\n\n\
        Assume the claim for $\\phi$ and $\\psi$.\n\\begin{itemize}\n\
        \\item $\\len((\\neg\\phi)^*) = \\len(\\phi^*) + 1 \\le 3\\len(\\phi) - 1 \\le 3\\len(\\neg\\phi) - 2$\n\
        \\end{itemize}\n\\end{document}";
    assert_eq!(ids(findings(HOMEWORK, "3", "answer.TEX", text).as_deref()), "missing-case");
}

#[test]
fn a_teacher_can_add_words() {
    let text = whole_proof().replace(HYPOTHESIS, "Ipotesi induttiva: sussiste su φ e ψ.");
    let italian = format!(
        "vocabulary = {{ hypothesis = [\"ipotesi induttiva\"], holds = [\"sussiste\"] }}\n{HOMEWORK}"
    );
    assert_eq!(ids(findings(HOMEWORK, "3", "a.md", &text).as_deref()), "hypothesis-missing");
    assert_eq!(ids(findings(&italian, "3", "a.md", &text).as_deref()), "");
}
