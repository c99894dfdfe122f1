//! The parts, the fasteners and the ties of the model file.

use super::{Fix, SectionFile, Site, Span, above_zero};
use crate::limits;
use schemars::JsonSchema;
use serde::Deserialize;

/// One part of a built-up member. It is mirrored, then turned, then shifted.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[schemars(rename = "Part", deny_unknown_fields)]
pub(crate) struct PartFile {
    /// Its section.
    pub section: SectionFile,
    /// Takes y to −y.
    pub mirror: Option<bool>,
    /// An angle in degrees, from y towards z.
    pub turn: Option<f64>,
    /// [dy, dz].
    pub shift: Option<[f64; 2]>,
    /// The stretch that it covers; absent for the whole length.
    pub x: Option<Span>,
}

/// How the two sections of a pair stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Layout {
    /// With their webs together.
    BackToBack,
    /// As a box.
    ToeToToe,
}

/// A screw or a bolt, a row of them, or a continuous weld. It is rigid along its axis, and carries no moment.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Fastener", deny_unknown_fields)]
pub(crate) struct FastenerFile {
    /// The two places that it joins, on two parts.
    pub between: [Site; 2],
    /// The position of the first. With a stretch, or with none, it is continuous.
    pub x: Option<Span>,
    /// The number in the row.
    #[schemars(range(min = 1, max = limits::FASTENERS))]
    pub count: Option<u64>,
    /// The distance from one to the next.
    #[schemars(transform = above_zero)]
    pub spacing: Option<f64>,
    /// Its stiffness in shear, per unit length if it is continuous; absent for a rigid one.
    #[schemars(transform = above_zero)]
    pub k: Option<f64>,
}

/// Motions that are equal at two places, all along and with no arms, as in CUFSM's constraints.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Tie", deny_unknown_fields)]
pub(crate) struct TieFile {
    /// The two places.
    pub between: [Site; 2],
    /// The motions.
    pub fix: Vec<Fix>,
}
