//! The extremes of first-order results over all loadings.

use super::Reaction;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The least and the greatest results over every combination, and every position of the moving loads.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Envelope {
    /// The positions. Inner ones come twice, for both sides of any jump.
    pub x: Vec<f64>,
    /// The largest size of each diagram, also between those positions.
    pub largest: BTreeMap<String, f64>,
    /// The largest von Mises stress, away from where the model makes it grow without limit.
    pub von_mises: Extreme,
    /// The reactions of each support, and then of each spring.
    pub reactions: Vec<ReactionBounds>,
    /// Each of the [`super::Diagrams`], by its key.
    #[serde(flatten)]
    pub diagrams: BTreeMap<String, Bounds>,
}

/// The envelope of one diagram.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bounds {
    /// The least value at each position.
    pub min: Vec<f64>,
    /// The greatest.
    pub max: Vec<f64>,
    /// The value that is largest in size.
    pub extreme: Extreme,
}

/// A value, and where and under what it is found.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Extreme {
    /// The value, with its sign.
    pub value: f64,
    /// Its position.
    pub x: f64,
    /// Its combination, if the model has any.
    pub combination: Option<String>,
    /// How far the moving loads are beyond the positions that the model gives, if it has any.
    pub shift: Option<f64>,
}

/// The extremes of one reaction. Each part has its own loading.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReactionBounds {
    /// The least of each force and moment.
    pub min: Reaction,
    /// The greatest.
    pub max: Reaction,
}
