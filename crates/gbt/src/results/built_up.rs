//! What the results say of a member with several parts.

use serde::{Deserialize, Serialize};

/// The fasteners of a built-up member, and what they gain.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BuiltUp {
    /// The member beside the same one with no fasteners, and fully joined.
    pub comparison: Option<Comparison>,
    /// The first-order force in each fastener under the loads as given. In a collapse analysis it is the shear at the
    /// collapse load, in those that have a stiffness.
    pub fasteners: Vec<FastenerForce>,
}

/// One result, for three ways of joining the parts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The result: `load_factor`, the lowest of elastic buckling; `frequency`, the lowest; or `displacement`, the largest.
    pub of: String,
    /// As the model has them.
    pub fastened: f64,
    /// With no fasteners, unless a part is then a mechanism or the result could not be found.
    pub loose: Option<f64>,
    /// With each line of fasteners continuous and rigid, unless the result could not be found.
    pub joined: Option<f64>,
}

/// What one fastener carries. A continuous one has an entry for each element along it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FastenerForce {
    /// Its field in the model, such as `fasteners[0]`.
    pub of: String,
    /// Its position.
    pub x: f64,
    /// Whether the forces are per unit length.
    pub per_length: bool,
    /// The size of the force across its axis.
    pub shear: f64,
    /// The force along its axis; positive pulls. A collapse analysis does not give it.
    pub tension: Option<f64>,
}
