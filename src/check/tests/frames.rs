//! Proofs that are right but for the case that goes in place of their `@`.

pub const COUNT: &str = "## count\nBase: prop(p) = 1 = bin(p) + 1.\n\nAssume the claim for φ and ψ.\n\n\
    prop(φ □ ψ) = prop(φ) + prop(ψ) = bin(φ) + bin(ψ) + 2 = bin(φ □ ψ) + 1 for □ ∈ {∧, →}.\n\nCase ¬φ. @";

pub const APPEND: &str = "## length-append\nlength ([] ++ ys) = length ys = length [] + length ys.\n\n\
    Assume the claim for xs.\n\nCase x : xs. @";

pub const DUALITY: &str = "## duality\nBase: dual(p) = ¬p by definition.\n\nAssume the claim for φ and ψ.\n\n\
    dual(¬φ) = ¬dual(φ) ≡ ¬¬φ\n\ndual(φ ∨ ψ) = dual(φ) ∧ dual(ψ) ≡ ¬φ ∧ ¬ψ ≡ ¬(φ ∨ ψ)\n\nCase φ ∧ ψ. @";
