//! The results of a collapse analysis.

use super::{LoadValue, Participation, Resultants};
use serde::{Deserialize, Serialize};

/// How an imperfect, yielding member fails.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Collapse {
    /// The highest factor on the variable loads that the member was found to carry.
    pub load_factor: f64,
    /// What ended the rise of the load.
    pub limit: Limit,
    /// Whether that is the end of the analysis and not of the member, which may carry more.
    pub is_lower_bound: bool,
    /// The estimated error of the load factor, as a fraction. A mesh of the user's gives none.
    pub error_estimate: Option<f64>,
    /// The load factor at which a face of a wall first yields, if that comes first.
    pub first_yield: Option<f64>,
    /// The lowest elastic buckling load factor of the perfect member, if it has one.
    pub critical_load_factor: Option<f64>,
    /// Where the member moves most as it fails.
    pub x: f64,
    /// The loads at the load factor.
    pub loads: Vec<LoadValue>,
    /// Their sums and their largest first-order forces.
    pub resultants: Option<Resultants>,
    /// The law of each material, in words.
    pub material: String,
    /// The imperfections, which are summed.
    pub imperfections: Vec<Imperfection>,
    /// The residual stresses, if there are any: `rolled`, `welded` or `given`.
    pub residual_stress: Option<String>,
    /// The path, from a load factor of zero to beyond the peak.
    pub path: Vec<PathPoint>,
}

/// What ends the rise of the load.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Limit {
    /// The load falls.
    Peak,
    /// The plastic strain of a wall's mid-surface reaches 5%.
    Strain,
    /// A wall turns further than the theory allows. The load is a lower bound.
    Rotation,
    /// The member becomes unstable, and no other branch was found. The load is a lower bound.
    Bifurcation,
    /// The path was lost. The load is a lower bound.
    Lost,
}

/// One shape that was added to the perfect member.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Imperfection {
    /// What it is, such as `mode 1`, `local` or `bow`.
    pub shape: String,
    /// Its largest displacement.
    pub size: f64,
    /// Why it has that size.
    pub reason: String,
}

/// A state of equilibrium.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PathPoint {
    /// The factor on the variable loads.
    pub load_factor: f64,
    /// The largest displacement, without the imperfection.
    pub displacement: f64,
    /// The share of each family of deformation modes in the displacements.
    pub participation: Participation,
}
