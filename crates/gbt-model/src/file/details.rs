//! The stiffeners and holes of the model file.

use super::{Position, Site, Span, above_zero};
use schemars::JsonSchema;
use serde::Deserialize;

/// Which side of the web a stiffener's flats are on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Side {
    Both,
    /// Towards −y.
    Left,
    /// Towards +y.
    Right,
}

/// A plate across the member. With no "t" it is a diaphragm, rigid in the section's plane and free out of it.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Stiffener", deny_unknown_fields)]
pub(crate) struct StiffenerFile {
    /// Its position.
    pub x: Position,
    /// Its thickness.
    #[schemars(transform = above_zero)]
    pub t: Option<f64>,
    /// How far flats stand out from the web's mid-line; absent for a plate that fills the section's convex outline.
    #[schemars(transform = above_zero)]
    pub b: Option<f64>,
    /// The side of the web that the flats are on; both by default.
    pub side: Option<Side>,
}

/// The shape of a hole.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum HoleShape {
    Circle,
    Rectangle,
    /// With round ends.
    Slot,
    /// A flange and a part of the web, over a stretch.
    Cope,
}

/// A hole, a row of equal holes, or a cope.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Hole", deny_unknown_fields)]
pub(crate) struct HoleFile {
    /// Its shape.
    pub shape: HoleShape,
    /// The centre of the first hole, or the stretch of a cope.
    pub x: Span,
    /// That centre on the section; for a cope "top" or "bottom".
    pub at: Site,
    /// Its size across the wall, which is a circle's diameter.
    #[schemars(transform = above_zero)]
    pub height: f64,
    /// The overall length of a rectangle or a slot.
    #[schemars(transform = above_zero)]
    pub length: Option<f64>,
    /// The number of holes in the row.
    #[schemars(range(min = 1, max = crate::limits::HOLES))]
    pub count: Option<u64>,
    /// The distance between their centres.
    #[schemars(transform = above_zero)]
    pub spacing: Option<f64>,
}

/// A joint that passes forces and torque, and no bending moment or bimoment.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Hinge", deny_unknown_fields)]
pub(crate) struct HingeFile {
    /// Its position.
    pub x: Position,
}
