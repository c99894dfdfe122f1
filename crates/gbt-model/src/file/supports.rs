//! The supports and springs of the model file.

use super::{Holding, Site, Span};
use gbt_beam::Direction;
use schemars::JsonSchema;
use serde::Deserialize;

/// A support of the whole section.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum SupportType {
    /// Held in its own plane, and free to warp.
    Fork,
    /// Everything held.
    Fixed,
}

/// A motion of a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Fix {
    X,
    Y,
    Z,
    Rx,
}

impl Fix {
    /// The directions that some `motions` name, each once and in order.
    pub fn directions(motions: &[Self]) -> Vec<Direction> {
        let all = [
            (Self::X, Direction::X),
            (Self::Y, Direction::Y),
            (Self::Z, Direction::Z),
            (Self::Rx, Direction::Rotation),
        ];
        all.into_iter().filter(|pair| motions.contains(&pair.0)).map(|pair| pair.1).collect()
    }
}

/// A rigid support: a "type", or the motions to "fix".
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Support", deny_unknown_fields)]
pub(crate) struct SupportFile {
    /// A position, a stretch, or absent for the whole length.
    pub x: Option<Span>,
    /// A support of the whole section.
    #[serde(rename = "type")]
    pub kind: Option<SupportType>,
    /// Lets a fixed section move along x as a plane.
    pub slide: Option<bool>,
    /// "free" lets a fixed section warp. On a fork: "fixed", "free", or a bimoment per rate of twist.
    pub warping: Option<Holding>,
    /// On a fork, its rotation about y: "fixed", "free", or a moment per radian.
    pub ry: Option<Holding>,
    /// The same for its rotation on plan.
    pub rz: Option<Holding>,
    /// A rigid arm [dy, dz] from "at" to the point that is held.
    pub offset: Option<[f64; 2]>,
    /// The point held; absent for every point of the section.
    pub at: Option<Site>,
    /// The motions held.
    pub fix: Option<Vec<Fix>>,
    /// Holds the mean over this length, as a bearing does.
    #[schemars(range(min = 0))]
    pub width: Option<f64>,
}

/// A spring to the ground: discrete at a position, else per unit length.
#[derive(Debug, Deserialize, JsonSchema)]
#[schemars(rename = "Spring", deny_unknown_fields)]
pub(crate) struct SpringFile {
    /// A position, a stretch, or absent for the whole length.
    pub x: Option<Span>,
    /// The point that it holds.
    pub at: Site,
    /// A rigid arm [dy, dz] from "at" to the spring.
    pub offset: Option<[f64; 2]>,
    /// The shear stiffness of sheeting: a force per radian.
    #[schemars(range(min = 0))]
    pub shear: Option<f64>,
    /// The stiffness along x.
    #[schemars(range(min = 0))]
    pub kx: Option<f64>,
    /// The stiffness along y.
    #[schemars(range(min = 0))]
    pub ky: Option<f64>,
    /// The stiffness along z.
    #[schemars(range(min = 0))]
    pub kz: Option<f64>,
    /// The stiffness against rotation about x.
    #[schemars(range(min = 0))]
    pub krx: Option<f64>,
}
