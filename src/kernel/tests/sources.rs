//! What a verified claim says that it drew on.

use super::{claim, exercise};
use crate::kernel::{Kernel, Source, Sources};

#[test]
fn every_source_keeps_its_identity_in_a_set() {
    use Source::*;
    let all = [
        Definition(0),
        Definition(63),
        Fact(0),
        Fact(1),
        Fact(59),
        Hypothesis,
        OwnLemma,
        Earlier,
        Algebra,
    ];
    let set: Sources = all.into_iter().collect();
    assert_eq!(Vec::from_iter(set.and(set).iter()), all);
    assert_eq!(Vec::from_iter((set & Sources::FACTS).iter()), all[2..5]);
    assert_eq!(Vec::from_iter((set - Sources::DEFINITIONS).iter()), all[2..]);
}

#[test]
fn a_claim_needs_its_sources_and_names_them() {
    let exercise = exercise("formulas");
    let kernel = Kernel::new(&exercise.theory, None);
    let context = kernel.context();
    for (text, needed) in [
        ("V(q) ≤ W(q)", Sources::FACTS),
        ("len(¬φ) = len(φ) + 1", Sources::DEFINITIONS),
        ("len(φ)·len(φ) ≥ len(φ)", Sources::ALGEBRA),
    ] {
        let claim = claim(&exercise, text);
        let used = context.verify(&claim, &[]).unwrap().unwrap().sources();
        assert!(used.meets(needed) && (used - needed).is_empty(), "{text}");
        assert!(!context.follows(&claim, Sources::ALL - needed, &[]), "{text}");
    }
}

#[test]
fn algebra_does_not_bring_in_the_definitions_that_were_not_unfolded() {
    let exercise = exercise("formulas");
    let kernel = Kernel::new(&exercise.theory, None);
    let sources =
        |text| kernel.context().verify(&claim(&exercise, text), &[]).unwrap().unwrap().sources();
    let of_len = sources("len(¬φ) = len(φ) + 1");
    assert_eq!(sources("len(¬φ)·len(φ) ≥ 2·len(φ)"), of_len | Sources::ALGEBRA);
}
