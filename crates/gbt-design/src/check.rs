//! One code check: its steps and its result.

use crate::design::Key;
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
    /// Its key in [`crate::Checks`].
    #[serde(default)]
    pub key: String,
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
    /// The effect of the loads; for an interaction, its left side.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub effect: Option<Step>,
    /// The design resistance; for an interaction, its right side.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub resistance: Option<Step>,
    /// What the reader should know of it, in whole sentences.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The inputs and the working.
    pub steps: Vec<Step>,
}

/// A check while it is being written.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Working {
    steps: Vec<Step>,
    notes: Vec<String>,
    effect: Option<Step>,
    resistance: Option<Step>,
}

impl Working {
    /// Writes a line, and returns its value.
    pub fn put(
        &mut self,
        symbol: impl Into<String>,
        quantity: Quantity,
        value: f64,
        from: impl Into<String>,
    ) -> f64 {
        self.steps.push(Step { symbol: symbol.into(), value, quantity, from: from.into() });
        value
    }

    pub fn number(&mut self, symbol: impl Into<String>, value: f64, from: impl Into<String>) -> f64 {
        self.put(symbol, Quantity::Number, value, from)
    }

    /// Writes the line that is the effect of the loads.
    pub fn effect(
        &mut self,
        symbol: impl Into<String>,
        quantity: Quantity,
        value: f64,
        from: impl Into<String>,
    ) -> f64 {
        self.put(symbol, quantity, value, from);
        self.effect = self.steps.last().cloned();
        value
    }

    /// Writes the line that the effect must not exceed.
    pub fn resistance(
        &mut self,
        symbol: impl Into<String>,
        quantity: Quantity,
        value: f64,
        from: impl Into<String>,
    ) -> f64 {
        self.put(symbol, quantity, value, from);
        self.resistance = self.steps.last().cloned();
        value
    }

    /// Writes the left side of an interaction whose right side is 1.
    pub fn sum(&mut self, value: f64, from: impl Into<String>) -> f64 {
        self.resistance = Some(Step {
            symbol: "Limit".into(),
            value: 1.0,
            quantity: Quantity::Number,
            from: String::new(),
        });
        self.effect("Sum", Quantity::Number, value, from)
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    /// Adds the lines and notes of another.
    pub fn append(&mut self, other: &Self) {
        self.steps.extend_from_slice(&other.steps);
        self.notes.extend_from_slice(&other.notes);
    }

    /// The check, unless nothing loads it. Its utilisation is its effect over its resistance.
    pub fn finish(
        self,
        key: Key,
        title: &str,
        clause: &str,
        x: Option<f64>,
        nominal_load_factor: f64,
    ) -> Option<Check> {
        let utilisation = self.effect.as_ref()?.value / self.resistance.as_ref()?.value;
        (utilisation != 0.0).then(|| Check {
            key: key.name().into(),
            title: title.into(),
            clause: clause.into(),
            x,
            combination: None,
            shift: None,
            nominal_load_factor,
            utilisation,
            effect: self.effect,
            resistance: self.resistance,
            notes: self.notes,
            steps: self.steps,
        })
    }
}

impl Check {
    /// Of two checks, the one that is more used or else the first, with the lesser nominal load factor.
    pub(crate) fn worse(self, other: Self) -> Self {
        let nominal_load_factor = self.nominal_load_factor.min(other.nominal_load_factor);
        Self {
            nominal_load_factor,
            ..if other.utilisation > (1.0 + 1e-6) * self.utilisation { other } else { self }
        }
    }
}

/// The load factor at which a rising `ratio` reaches 1.
pub(crate) fn reaching_one(ratio: impl Fn(f64) -> f64) -> f64 {
    let doubling = std::iter::successors(Some(ratio(1.0).recip()), |factor| Some(2.0 * factor));
    let Some(mut above) = doubling.take(60).find(|&factor| ratio(factor) >= 1.0) else { return f64::MAX };
    let mut below = 0.0;
    for _ in 0..40 {
        let middle = (below + above) / 2.0;
        if ratio(middle) < 1.0 { below = middle } else { above = middle }
    }
    above
}

/// The largest of some values, or zero.
pub(crate) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(0.0, f64::max)
}

/// The item with the largest value; the first of those that are equal but for round-off.
pub(crate) fn highest<T>(items: impl IntoIterator<Item = T>, value: impl Fn(&T) -> f64) -> Option<T> {
    items.into_iter().reduce(|first, next| {
        if value(&next) > value(&first) + 1e-6 * value(&first).abs() { next } else { first }
    })
}
