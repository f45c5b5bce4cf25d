//! What each part is worth and what each finding costs.

use super::Points;
use crate::check::{self, Mistake, Part, Severity};
use crate::exercise::{Exercise, Fault, FindingKeys, Rounding, RubricKeys, Weights, suggestion};

const SEVERITIES: [Severity; 5] =
    [Severity::Note, Severity::Slip, Severity::Gap, Severity::Error, Severity::Doubt];

pub fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Note => "note",
        Severity::Slip => "slip",
        Severity::Gap => "gap",
        Severity::Error => "error",
        Severity::Doubt => "doubt",
    }
}

/// The mistake with the id that a teacher typed, or what to tell them.
pub fn mistake_called(id: &str) -> Result<Mistake, String> {
    Mistake::from_id(id).ok_or_else(|| {
        let hint = suggestion(id, Mistake::ALL.iter().map(|known| known.entry().id));
        format!("`{id}` is not a finding that `proofmark explain` lists{hint}")
    })
}

#[derive(Clone, Copy, Debug)]
pub struct Tariff {
    pub severity: Severity,
    /// The fraction of a share that is at stake.
    pub cost: f64,
}

impl Tariff {
    pub const SLIP_COST: f64 = 0.1;

    fn standard(mistake: Mistake) -> Tariff {
        let entry = mistake.entry();
        Tariff { severity: entry.severity, cost: f64::from(entry.cost) / 100.0 }
    }

    fn changed(self, mistake: Mistake, keys: &FindingKeys) -> Result<Tariff, String> {
        let severity = match &keys.severity {
            Some(name) => lowered(mistake, name)?,
            None => self.severity,
        };
        let cost = match (keys.cost, severity) {
            (Some(percent), _) => fraction(percent).ok_or("`cost` must be from 0 to 100")?,
            (None, _) if severity == self.severity => self.cost,
            (None, Severity::Note) => 0.0,
            (None, Severity::Slip) => Tariff::SLIP_COST,
            (None, _) => Tariff::standard(mistake).cost,
        };
        match severity {
            Severity::Note if cost > 0.0 => Err("a note is free, so it can have no cost".into()),
            Severity::Gap | Severity::Error | Severity::Doubt if cost == 0.0 => {
                Err("an answer with this finding is not correct, so it must cost something; \
                     to let it pass, set severity = \"note\""
                    .into())
            }
            _ => Ok(Tariff { severity, cost }),
        }
    }
}

fn fraction(percent: f64) -> Option<f64> {
    (0.0..=100.0).contains(&percent).then_some(percent / 100.0)
}

fn lowered(mistake: Mistake, name: &str) -> Result<Severity, String> {
    let standard = mistake.entry().severity;
    // What was never checked must not come out as correct, nor an unread file as a quiet zero.
    let lightest = match standard {
        _ if mistake == Mistake::Unreadable => Severity::Doubt,
        Severity::Doubt => Severity::Gap,
        _ => Severity::Note,
    };
    let choices = SEVERITIES.into_iter().filter(|choice| (lightest..=standard).contains(choice));
    choices.clone().find(|choice| name.eq_ignore_ascii_case(severity_name(*choice))).ok_or_else(
        || {
            let choices: Vec<_> = choices.map(severity_name).collect();
            let id = mistake.entry().id;
            format!(
                "`{id}` cannot have the severity `{name}`; the choices are {}",
                choices.join(", ")
            )
        },
    )
}

#[derive(Clone, Debug)]
pub struct Rubric {
    pub points: Points,
    /// `None` for a definition, whose clauses are all worth the same.
    weights: Option<Weights>,
    /// How much of a fault's cost the verified work around it can win back.
    pub partial_credit: f64,
    pub round_to: Points,
    pub rounding: Rounding,
    /// In the catalogue's order.
    tariffs: Vec<Tariff>,
}

impl Rubric {
    /// `file` is the text of the assignment file, in which faults are placed.
    pub fn of(exercise: &Exercise, file: &str) -> Result<Rubric, Fault> {
        let weights = Weights { base: 20.0, hypothesis: 20.0, induction: 60.0 };
        let mut rubric = Rubric {
            points: exercise.points.into(),
            weights: exercise.theorem().map(|_| weights),
            partial_credit: 0.5,
            round_to: Points { hundredths: 1 },
            rounding: Rounding::Nearest,
            tariffs: Mistake::ALL.iter().copied().map(Tariff::standard).collect(),
        };
        for keys in &exercise.rubrics {
            rubric.set_scale(keys, file)?;
            rubric.set_tariffs(keys, file)?;
        }
        Ok(rubric)
    }

    fn set_scale(&mut self, keys: &RubricKeys, file: &str) -> Result<(), Fault> {
        if let Some(weights) = &keys.weights {
            let Weights { base, hypothesis, induction } = *weights.get_ref();
            let all = [base, hypothesis, induction];
            if all == [0.0; 3] || !all.iter().all(|weight| (0.0..=1e6).contains(weight)) {
                let cause = "weights must be from 0 to 1000000, and not all 0";
                return Err(Fault::at(file, weights.span().start, cause));
            }
            self.weights = self.weights.and(Some(*weights.get_ref()));
        }
        if let Some(percent) = &keys.partial_credit {
            self.partial_credit = fraction(*percent.get_ref()).ok_or_else(|| {
                Fault::at(file, percent.span().start, "`partial_credit` must be from 0 to 100")
            })?;
        }
        if let Some(step) = &keys.round_to {
            self.round_to = Points::from(*step.get_ref());
            if !(0.01..=1e6).contains(step.get_ref()) || f64::from(self.round_to) != *step.get_ref()
            {
                let cause = "`round_to` must be a multiple of 0.01, such as 0.25, 0.5 or 1";
                return Err(Fault::at(file, step.span().start, cause));
            }
        }
        self.rounding = keys.rounding.unwrap_or(self.rounding);
        Ok(())
    }

    fn set_tariffs(&mut self, keys: &RubricKeys, file: &str) -> Result<(), Fault> {
        for (key, change) in &keys.findings {
            let fault = |cause: String| Fault::at(file, key.span().start, cause);
            let mistake = mistake_called(key.get_ref()).map_err(fault)?;
            let tariff = &mut self.tariffs[mistake as usize];
            *tariff = tariff.changed(mistake, change).map_err(fault)?;
        }
        Ok(())
    }

    pub fn tariff(&self, finding: &check::Finding) -> Tariff {
        if finding.is_harmless {
            return Tariff { severity: Severity::Note, cost: 0.0 };
        }
        let tariff = self.tariffs[finding.mistake as usize];
        if finding.follows_through { Tariff { cost: 0.0, ..tariff } } else { tariff }
    }

    /// The fraction of the points that each share is worth.
    pub fn worth(&self, shares: &[check::Share]) -> Vec<f64> {
        let weight = |share: &check::Share| {
            let Some(weights) = self.weights else { return 1.0 };
            let of_part = match share.part {
                Part::Base => weights.base,
                Part::Hypothesis => weights.hypothesis,
                Part::Induction => weights.induction,
            };
            of_part / shares.iter().filter(|other| other.part == share.part).count() as f64
        };
        let total: f64 = shares.iter().map(weight).sum();
        shares.iter().map(|share| weight(share) / total.max(f64::MIN_POSITIVE)).collect()
    }
}
