//! Signature curves.

use super::{Energy, Family, Participation, Resultants};
use serde::{Deserialize, Serialize};

/// The lowest load factor of one sine half-wave, against its length.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Signature {
    /// The curve, in the order of `analysis.lengths`, or else in rising length.
    pub curve: Vec<CurvePoint>,
    /// Its minima, shortest first.
    pub minima: Vec<CurvePoint>,
    /// The local critical load.
    pub local: Option<Critical>,
    /// The distortional critical load.
    pub distortional: Option<Critical>,
    /// The global critical load, if the model has a length.
    pub global: Option<Critical>,
    /// Why a class has no load, or what to know of the one that it has.
    #[serde(default)]
    pub notes: Vec<String>,
}

/// One half-wavelength. All but `length` are absent if the loads cannot cause buckling there.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CurvePoint {
    /// The half-wavelength.
    pub length: f64,
    /// The lowest load factor.
    pub load_factor: Option<f64>,
    /// What an engineer would call the mode, by its strain energy and its motion.
    pub class: Option<Family>,
    /// Whether a distortional mode is the whole section swaying as its web bends.
    #[serde(default)]
    pub lateral_distortional: bool,
    /// The shares of strain energy.
    #[serde(default)]
    pub energy: Option<Energy>,
    /// The share of each family.
    pub participation: Option<Participation>,
}

impl CurvePoint {
    /// The class in words, such as `local` or `lateral-distortional`.
    pub fn class_name(&self) -> Option<String> {
        self.class.map(|class| super::modes::class_name(class, self.lateral_distortional))
    }
}

/// The critical load of one kind of buckling.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Critical {
    /// The half-wavelength.
    pub length: f64,
    /// The load factor.
    pub load_factor: f64,
    /// The resultants at that load.
    pub critical: Resultants,
    /// How it was found.
    pub source: Source,
    /// Whether the mode is the whole section swaying as its web bends.
    #[serde(default)]
    pub lateral_distortional: bool,
}

/// Where a critical load comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Source {
    /// A minimum of the curve.
    Minimum,
    /// The curve has no such minimum: this is its value at the length where the family alone has its own.
    PureModeLength,
    /// The curve at the member's length, or at the whole fraction of it that is lowest.
    MemberLength,
    /// A mode above the lowest at that length. Only the files of earlier releases have this.
    HigherMode,
    /// The curve's own mode is of another class at that length, so the stress works on the motions of this class alone.
    PureMode,
}

impl Signature {
    /// The lowest critical load factor of any class.
    pub(crate) fn lowest(&self) -> Option<f64> {
        [self.local, self.distortional, self.global]
            .iter()
            .flatten()
            .map(|load| load.load_factor)
            .reduce(f64::min)
    }
}
