//! Lists, trees and numbers.

use super::{BEYOND, check_table};

#[test]
fn sums_may_be_written_with_dots_and_steps_in_several_ways() {
    let frame = "## gauss\nBase case n = 1: $\\sum_{i=1}^{1} i = 1 = \\frac{1 \\cdot 2}{2}$.\n\n@";
    check_table(
        BEYOND,
        "gauss",
        frame,
        &[
            (
                "",
                "Assume 1 + 2 + ... + k = k(k+1)/2. Then 1 + 2 + ... + k + (k+1) = k(k+1)/2 + (k+1) = (k+1)(k+2)/2.",
            ),
            (
                "",
                "Assume it holds for n = k. For n = k + 1: 1 + 2 + … + (k+1) = k(k+1)/2 + k + 1 = (k+1)(k+2)/2.",
            ),
            (
                "",
                "Assume the claim for n. Then $\\sum_{i=1}^{S n} i = \\sum_{i=1}^{n} i + S n = \\frac{n(n+1)}{2} + S n = \\frac{S n (S n + 1)}{2}$.",
            ),
            (
                "",
                "Assume it holds for n − 1. Then $\\sum_{i=1}^{n} i = \\sum_{i=1}^{n-1} i + n = \\frac{(n-1)n}{2} + n = \\frac{n(n+1)}{2}$.",
            ),
            (
                "unfinished-case",
                "Assume it holds for k. Then $\\sum_{i=1}^{k+1} i = \\frac{(k+1)(k+2)}{2}$.",
            ),
            ("missing-case", "Assume that $\\sum_{i=1}^{k} i = \\frac{k(k+1)}{2}$."),
            (
                "unreadable",
                "Assume it holds for k. Then 1 + 5 + ... + (k+1) = k(k+1)/2 + (k+1) = (k+1)(k+2)/2.",
            ),
        ],
    );
}

#[test]
fn the_hypothesis_alone_closes_no_case_on_numbers() {
    let frame =
        "## divides\nFor n = 0: 4^0 + 5 = 6 = 3·2. Assume 4^k + 5 is divisible by 3.\n\nStep: @";
    check_table(
        BEYOND,
        "divides",
        frame,
        &[
            ("", "4^(k+1) + 5 = 4(4^k + 5) − 15, and by the IH both terms are multiples of 3."),
            ("", "write 4^k + 5 = 3m. Then 4^(k+1) + 5 = 4(3m − 5) + 5 = 12m − 15 = 3(4m − 5)."),
            (
                "miscalculation",
                "write 4^k + 5 = 3m. Then 4^(k+1) + 5 = 4(3m − 5) + 5 = 12m − 12 = 3(4m − 4).",
            ),
            ("unfinished-case", "4^(k+1) + 5 = 4(4^k + 5) − 15"),
            ("", "4^(k+1) + 5 = 3·4^k + 4^k + 5, which is divisible by 3 by the IH."),
            ("verbal-argument", "4^(k+1) + 5 = 4·4^k + 5, which is divisible by 3 by the IH."),
            ("verbal-argument", "4^(k+1) + 5 = 4·4^k + 5. Now use the IH somehow."),
            ("", r"$4^{k+1} + 5 = 4 \cdot 4^k + 5 \equiv 4^k + 5 \equiv 0 \pmod{3}$"),
            ("", "4^(k+1) + 5 = 4·4^k + 5 ≡ 4·1 + 5 = 9 ≡ 0 (mod 3)"),
            ("", "4^(k+1) + 5 = 4·4^k + 5 ≡ 9 ≡ 0 (mod 3)"),
            ("", "4^(k+1) + 5 ≡ 4·4^k + 5 ≡ 4^k + 5 ≡ 0 (mod 3)"),
            ("circular-hypothesis", "4^(k+1) + 5 ≡ 3m (mod 3) by the IH."),
            ("verbal-argument", "4^(k+1) − 4^k = 3·4^k, so by the IH 3 | 4^(k+1) + 5."),
            (
                "",
                r"$4^{k+1} + 5 = 3 \cdot 4^k + \underbrace{4^k + 5}_{IH}$. So $3 \mid 4^{k+1} + 5$.",
            ),
            ("", "write 4^k + 5 = 3m.\n\n4^(k+1) + 5 = 12m − 15 = 3t (where t = 4m − 5)"),
            ("miscalculation", "write 4^k + 5 = 3m.\n\n4^(k+1) + 5 = 12m − 15 = 3t (where t = 4m)"),
            ("unfinished-case", "4^(k+1) + 5 ≡ 9 ≡ 0 (mod 3)"),
            ("unreadable", "4^(k+1) + 5 = 4·4^k + 5\n≡ 4^k + 5 (mod 3)\n≢ 0 (mod 3) by the IH."),
        ],
    );
}

#[test]
fn a_lemma_counts_only_when_it_is_proved() {
    let assignment = BEYOND.replace(", unit = \"xs ++ [] = xs\"", "");
    let frame = "## reverse-append\n@\n\nTheorem. Base case: reverse ([] ++ ys) = reverse ys = reverse ys ++ [] = reverse ys ++ reverse []\n\n\
        Assume the claim for xs. reverse ((x:xs) ++ ys) = reverse (xs ++ ys) ++ [x] = (reverse ys ++ reverse xs) ++ [x] = reverse ys ++ reverse (x:xs)";
    let lemma = "Lemma: zs ++ [] = zs.\nBase: [] ++ [] = [] by definition.\nIH: zs ++ [] = zs.\n";
    check_table(
        &assignment,
        "reverse-append",
        frame,
        &[
            ("", &format!("{lemma}(z:zs) ++ [] = z : (zs ++ []) = z : zs")),
            ("missing-case", lemma),
            ("unfinished-case", &format!("{lemma}(z:zs) ++ [] = z : zs by the lemma")),
            ("undecided-step", "Lemma: zs ++ [] = zs."),
            ("undecided-step", ""),
        ],
    );
}

#[test]
fn an_earlier_theorem_is_a_lemma_and_a_later_one_is_not() {
    let exercise = |id: &str, theorem: &str| {
        format!("[[exercise]]\nid = \"{id}\"\ninduction = \"xs\"\nprove = \"{theorem}\"\n")
    };
    let head = &BEYOND[..BEYOND.find("[[exercise]]").unwrap()];
    let (append, reverse) = (
        exercise("append", "length (xs ++ ys) = length xs + length ys"),
        exercise("rev", "length (reverse xs) = length xs"),
    );
    let answer = "## rev\nlength (reverse []) = 0 = length []. Assume it holds for xs. length (reverse (x:xs)) = length (reverse xs ++ [x]) \
        = length (reverse xs) + length [x] = length xs + 1 = length (x:xs)";
    check_table(&format!("{head}{append}{reverse}"), "rev", "@", &[("", answer)]);
    check_table(&format!("{head}{reverse}{append}"), "rev", "@", &[("undecided-step", answer)]);
}

#[test]
fn both_branches_of_a_condition_are_needed() {
    let frame = "## filter\nlength (filter f []) = 0 = length []. Assume the claim for xs.\n\nCase x:xs.\n\
        If f x holds, length (filter f (x:xs)) = 1 + length (filter f xs) <= 1 + length xs = length (x:xs).\n@";
    check_table(
        BEYOND,
        "filter",
        frame,
        &[
            (
                "",
                "Otherwise length (filter f (x:xs)) = length (filter f xs) <= length xs < length (x:xs).",
            ),
            (
                "",
                "If not (f x), length (filter f (x:xs)) = length (filter f xs) <= length xs < length (x:xs).",
            ),
            (
                "",
                "If f x is false then length (filter f (x:xs)) = length (filter f xs) <= length xs < length (x:xs).",
            ),
            ("unfinished-case", "That is all."),
            (
                "definition-misapplied",
                "Otherwise length (filter f (x:xs)) = 1 + length (filter f xs) <= 1 + length xs = length (x:xs).",
            ),
        ],
    );
}

#[test]
fn a_hypothesis_for_all_numbers_needs_a_bound() {
    check_table(
        BEYOND,
        "squares",
        "## squares\nBase n = 5: 2^5 = 32 > 25 = 5^2\n\n@\n\nStep: 2^(k+1) = 2·2^k > 2k^2 ≥ (k+1)^2",
        &[
            ("", "Assume it holds for all natural numbers up to k."),
            ("", "Assume it holds for all numbers from 5 up to k."),
            ("", "Assume 2^n > n^2 for all n up to and including k."),
            ("", "Angenommen, die Behauptung gilt für alle natürlichen Zahlen bis k."),
            ("", "Assume 2^m > m^2 for all m with 4 < m ≤ k."),
            ("", "Assume it holds for all numbers less than k + 1."),
            (
                "",
                "Assume it holds for all numbers up to k, and prove it for all numbers up to k + 1.",
            ),
            ("", "IH: Assume 2^m > m^2 for all 5 ≤ m < k + 1."),
            ("", "IH: Assume the claim holds for all m ≤ k, where k ≥ 5."),
            ("", "IH: Assume the claim holds for all m < k and for k itself."),
            ("", "Assume it holds for all numbers before k + 1."),
            ("", "Assume it holds for all numbers up to but not including k + 1."),
            ("unreadable", "Assume 2^m > m^2 for all m ≤ k + 1."),
            ("unreadable", "Assume it holds for all numbers up to k + 1."),
            ("unreadable", "Assume it holds for all numbers less than k."),
            ("unreadable", "Assume 2^m > m^2 for all m < k."),
            ("unreadable", "Assume it holds for all numbers up to 10."),
            ("unreadable", "Assume the statement fails for all numbers up to k."),
            ("hypothesis-assumes-theorem", "IH: 2^k > k^2 for all natural numbers."),
            ("hypothesis-assumes-theorem", "Assume the claim for all natural numbers."),
        ],
    );
}

#[test]
fn a_hypothesis_for_all_numbers_below_n_serves_a_step_to_n() {
    let frame =
        "## squares\nBase n = 5: 2^5 = 32 > 25 = 5^2\n\n@\n\n2^n = 2·2^(n−1) > 2(n−1)^2 ≥ n^2";
    let rows = [
        ("", "Let n > 5 and assume that 2^m > m^2 for all 5 ≤ m < n."),
        ("", "Let n ≥ 6. Assume that it holds for all numbers less than n."),
        ("", "IH: Let n > 5. Assume that 2^m > m^2 for all m < n."),
        ("", "Assume that 2^m > m^2 for all m ≤ n − 1."),
        ("", "Let n ≥ 6. Assume that 2^(n−1) > (n−1)^2."),
        ("missing-base-case", "Let n ≥ 7. Assume that 2^m > m^2 for all m < n."),
    ];
    check_table(BEYOND, "squares", frame, &rows);
}

#[test]
fn a_mistyped_first_line_stays_in_its_case() {
    check_table(
        BEYOND,
        "squares",
        "## squares\nBase case: n = 5. To show: 2^5 > 5^2.\n\n@\n\nAssume 2^k > k^2 for some k ≥ 5.\n\n\
         Step: 2^(k+1) = 2·2^k > 2k^2 ≥ (k+1)^2",
        &[
            ("miscalculation", "2^3 = 32 > 25 = 5^2"),
            ("", "2^4 = 16 = 4^2, which is why we start at 5.\n\n2^5 = 32 > 25 = 5^2"),
        ],
    );
}
