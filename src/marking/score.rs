//! From findings to a score, with every lost point charged to one of them.

use super::Points;
use super::rubric::{Rubric, Tariff};
use crate::check::{Assessment, Severity, Share};
use crate::exercise::Rounding;

/// What one finding costs.
#[derive(Clone, Debug, Default)]
pub struct Charge {
    pub lost: Points,
    /// The positions of the shares in which it costs something.
    pub shares: Vec<usize>,
    /// Of the exercise's points, before rounding.
    fraction: f64,
}

/// One charge for each finding. The score is the exercise's points less all of them.
pub fn charges(assessment: &Assessment, rubric: &Rubric) -> Vec<Charge> {
    if assessment.findings.is_empty() {
        return Vec::new();
    }
    let tariffs: Vec<Tariff> = assessment.findings.iter().map(|one| rubric.tariff(one)).collect();
    let mut charges = vec![Charge::default(); tariffs.len()];
    for (share, worth) in rubric.worth(&assessment.shares).into_iter().enumerate() {
        for (finding, loss) in losses(assessment, &tariffs, share, rubric.partial_credit) {
            if loss * worth > 0.0 {
                charges[finding].fraction += loss * worth;
                charges[finding].shares.push(share);
            }
        }
    }
    let average_share = 1.0 / assessment.shares.len().max(1) as f64;
    for ((charge, finding), tariff) in charges.iter_mut().zip(&assessment.findings).zip(&tariffs) {
        // Work that was not asked for has no share to lose, so a fault in it counts as a slip.
        if finding.shares.is_empty() {
            let cost = if is_fault(tariff) { tariff.cost * Tariff::SLIP_COST } else { tariff.cost };
            charge.fraction += cost * average_share;
        }
        // However little it weighs, a fault must be able to carry the last rounding step.
        if is_fault(tariff) {
            charge.fraction = charge.fraction.max(1e-9);
        }
    }
    round(&mut charges, rubric, tariffs.iter().any(is_fault));
    charges
}

fn is_fault(tariff: &Tariff) -> bool {
    tariff.severity >= Severity::Gap && tariff.cost > 0.0
}

/// The fraction of one share that each finding takes. Together they take at most all of it.
fn losses(
    assessment: &Assessment,
    tariffs: &[Tariff],
    position: usize,
    partial_credit: f64,
) -> Vec<(usize, f64)> {
    let share = &assessment.shares[position];
    let within: Vec<usize> = (0..tariffs.len())
        .filter(|&at| assessment.findings[at].shares.contains(&position))
        .collect();
    if !share.present && within.is_empty() {
        return Vec::from_iter(culprit(assessment, tariffs, share).map(|finding| (finding, 1.0)));
    }
    let at_stake = |faults: bool| -> f64 {
        let chosen = within.iter().map(|&at| &tariffs[at]).filter(|one| is_fault(one) == faults);
        chosen.map(|tariff| tariff.cost).sum()
    };
    let verified = f64::from(share.verified.min(share.steps)) / f64::from(share.steps.max(1));
    let softening = (1.0 - partial_credit * verified) / at_stake(true).max(1.0);
    let excess = (at_stake(true) * softening + at_stake(false)).max(1.0);
    let loss = |tariff: &Tariff| tariff.cost * if is_fault(tariff) { softening } else { 1.0 };
    within.iter().map(|&at| (at, loss(&tariffs[at]) / excess)).collect()
}

/// The finding that stands in for an absent share's own, since a fault is reported only once.
fn culprit(assessment: &Assessment, tariffs: &[Tariff], share: &Share) -> Option<usize> {
    (0..tariffs.len()).rev().filter(|&at| is_fault(&tariffs[at])).max_by_key(|&at| {
        let part = assessment.findings[at].part;
        (part == share.part, part, tariffs[at].severity)
    })
}

/// Rounds the score, and spreads what is lost over the charges in whole hundredths.
fn round(charges: &mut [Charge], rubric: &Rubric, has_fault: bool) {
    let total: f64 = charges.iter().map(|charge| charge.fraction).sum();
    if total == 0.0 {
        return;
    }
    let (points, step) = (rubric.points.hundredths, rubric.round_to.hundredths);
    let steps = (1.0 - total).max(0.0) * points as f64 / step as f64;
    // The tolerance keeps 4.4999999 and 4.5000001 from rounding differently.
    let steps = match rubric.rounding {
        Rounding::Nearest => (steps + 1e-6).round(),
        Rounding::Up => (steps - 1e-6).ceil(),
        Rounding::Down => (steps + 1e-6).floor(),
    };
    let most = if has_fault { (points - 1).max(0) / step * step } else { points };
    let lost = Points { hundredths: points - (steps as i64 * step).clamp(0, most) };
    let (mut fraction_so_far, mut lost_so_far) = (0.0, Points::ZERO);
    for charge in charges {
        fraction_so_far += charge.fraction;
        let up_to_here = lost.times(fraction_so_far / total);
        charge.lost = up_to_here - lost_so_far;
        lost_so_far = up_to_here;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::{Finding, Mistake, Part};
    use crate::exercise::Assignment;

    /// Of 6 points, the base case and the hypothesis have 1.2 and the two inductive cases 1.8 each.
    /// The last case has half of its steps verified.
    fn lost(findings: &[(Mistake, &[usize])], change: impl Fn(&mut Assessment)) -> Vec<f64> {
        let text = include_str!("../../fixtures/assignments/homework.toml");
        let rubric = Rubric::of(&Assignment::parse(text).unwrap().exercises[2], text).unwrap();
        let share =
            |(part, verified)| Share { part, case: None, present: true, verified, steps: 4 };
        let finding = |&(mistake, shares): &(Mistake, &[usize])| Finding {
            mistake,
            part: Part::Induction,
            case: None,
            span: Default::default(),
            message: String::new(),
            shares: shares.to_vec(),
            follows_through: false,
            is_harmless: false,
        };
        let parts = [Part::Base, Part::Hypothesis, Part::Induction, Part::Induction];
        let mut assessment = Assessment {
            shares: parts.into_iter().zip([0, 0, 0, 2]).map(share).collect(),
            findings: findings.iter().map(finding).collect(),
            ..Assessment::default()
        };
        change(&mut assessment);
        charges(&assessment, &rubric).iter().map(|charge| charge.lost.into()).collect()
    }

    #[test]
    fn verified_work_softens_a_fault_but_not_a_slip() {
        assert_eq!(lost(&[(Mistake::InvalidStep, &[2])], |_| {}), [1.8]);
        assert_eq!(lost(&[(Mistake::InvalidStep, &[3])], |_| {}), [1.35]);
        assert_eq!(lost(&[(Mistake::InvalidStep, &[2, 3])], |_| {}), [3.15]);
        assert_eq!(lost(&[(Mistake::WrongJustification, &[3])], |_| {}), [0.18]);
    }

    #[test]
    fn faults_in_one_case_share_its_cost() {
        let two = [(Mistake::InvalidStep, &[3][..]), (Mistake::Miscalculation, &[3])];
        assert_eq!(lost(&two, |_| {}), [0.9, 0.45]);
    }

    #[test]
    fn a_finding_in_no_share_costs_a_little() {
        assert_eq!(lost(&[(Mistake::ForeignConnective, &[])], |_| {}), [0.15]);
        assert_eq!(lost(&[(Mistake::InvalidStep, &[])], |_| {}), [0.15]);
        assert_eq!(lost(&[(Mistake::DuplicateCase, &[])], |_| {}), [0.0]);
    }

    #[test]
    fn a_fault_that_follows_through_is_free() {
        let follows = |assessment: &mut Assessment| assessment.findings[0].follows_through = true;
        assert_eq!(lost(&[(Mistake::DefinitionMisapplied, &[2])], follows), [0.0]);
    }

    #[test]
    fn an_absent_share_is_charged_to_the_finding_that_silenced_its_own() {
        let absent = |assessment: &mut Assessment| assessment.shares[3].present = false;
        let findings = [(Mistake::UnchangedStep, &[2][..]), (Mistake::HypothesisAsGoal, &[2])];
        assert_eq!(lost(&findings, absent), [0.0, 3.6]);
    }
}
