//! One code check: its steps and its result.

use serde::{Deserialize, Serialize};

/// What a number measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Quantity {
    /// Nothing: a ratio or a factor.
    Number,
    /// A length.
    Length,
    /// An area.
    Area,
    /// A section modulus.
    Modulus,
    /// A stress.
    Stress,
    /// A force.
    Force,
    /// A moment.
    Moment,
}

/// One line of a check.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The code's symbol.
    pub symbol: String,
    /// The value, in the model's units.
    pub value: f64,
    /// What it measures.
    pub quantity: Quantity,
    /// Its formula or its source.
    pub from: String,
}

/// One limit state, where it is nearest.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// What is checked.
    pub title: String,
    /// The standard, its edition and the clause.
    pub clause: String,
    /// The position of the section that is checked, unless the check is of the whole member.
    pub x: Option<f64>,
    /// The combination that it is worst in, if the model has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub combination: Option<String>,
    /// The shift of the moving loads that it is worst at, if the model has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shift: Option<f64>,
    /// The factor on all the loads that reaches the limit, with no resistance or partial factor.
    pub nominal_load_factor: f64,
    /// The effect of the loads over the design resistance.
    pub utilisation: f64,
    /// The inputs and the working.
    pub steps: Vec<Step>,
}

/// The steps of a check while they are being written.
#[derive(Debug, Clone, Default)]
pub(crate) struct Working(Vec<Step>);

impl Working {
    /// Writes a line, and returns its value.
    pub fn put(
        &mut self,
        symbol: impl Into<String>,
        quantity: Quantity,
        value: f64,
        from: impl Into<String>,
    ) -> f64 {
        self.0.push(Step { symbol: symbol.into(), value, quantity, from: from.into() });
        value
    }

    pub fn number(&mut self, symbol: impl Into<String>, value: f64, from: impl Into<String>) -> f64 {
        self.put(symbol, Quantity::Number, value, from)
    }

    /// The check, unless nothing loads it.
    pub fn finish(
        self,
        title: &str,
        clause: &str,
        x: Option<f64>,
        [nominal_load_factor, utilisation]: [f64; 2],
    ) -> Option<Check> {
        let (title, clause) = (title.into(), clause.into());
        (utilisation > 0.0 && nominal_load_factor.is_finite()).then_some(Check {
            title,
            clause,
            x,
            combination: None,
            shift: None,
            nominal_load_factor,
            utilisation,
            steps: self.0,
        })
    }
}

/// Of one check at several places, the one that is most used, with the least nominal load factor of any.
pub(crate) fn worst(checks: impl IntoIterator<Item = Check>) -> Option<Check> {
    checks.into_iter().reduce(|first, next| {
        let nominal_load_factor = first.nominal_load_factor.min(next.nominal_load_factor);
        Check {
            nominal_load_factor,
            ..if next.utilisation > (1.0 + 1e-6) * first.utilisation { next } else { first }
        }
    })
}

/// The load factor at which a rising `ratio` reaches 1, given one that is not below it.
pub(crate) fn reaching_one(mut above: f64, ratio: impl Fn(f64) -> f64) -> f64 {
    let mut below = 0.0;
    for _ in 0..50 {
        let middle = (below + above) / 2.0;
        if ratio(middle) < 1.0 { below = middle } else { above = middle }
    }
    above
}
