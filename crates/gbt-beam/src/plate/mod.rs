//! The GBT beam element, for prismatic and tapered members alike.
//!
//! All deformation modes together span the same space as the section's nodal freedoms, so the element
//! is integrated in those, where it is sparse and taper is only geometry. A *cell* is one strip of one
//! element: a plane trapezoid in plane stress and Kirchhoff bending.

mod amplitudes;
mod bands;
mod cell;
mod corners;
mod cuts;
mod energy;
mod estimate;
mod geometric;
mod halves;
mod held_folds;
mod integrals;
mod lanes;
mod layout;
mod lumps;
mod mirror;
mod points;
mod pointwise;
mod proportions;
mod receivers;
mod recovery;
mod rectangle;
mod rule;
mod screen;
mod setting;
mod stiffener;
mod stresses;
mod sway;
mod system;
#[cfg(test)]
mod tests;

pub use estimate::{Eigenmode, Goal, Indicator};
pub use layout::Plates;
pub use screen::Screen;
pub use stiffener::StiffenerFacet;
pub(crate) use stresses::CellForces;
pub use stresses::{Forces, PointStress};
pub use sway::{RigidWork, Sway};
pub use system::{FirstOrder, System};
