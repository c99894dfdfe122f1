//! The GBT beam element, for prismatic and tapered members alike.
//!
//! All deformation modes together span the same space as the section's nodal freedoms, so the element
//! is integrated in those, where it is sparse and taper is only geometry. A *cell* is one strip of one
//! element: a plane trapezoid in plane stress and Kirchhoff bending.
//!
//! Read the folders in this order; each uses only those before it: `element`, `unknowns`, `fields`, `system`, `adapt`, `collapse`.

mod adapt;
pub mod collapse;
mod element;
mod fields;
mod system;
#[cfg(test)]
mod tests;
mod unknowns;

pub use adapt::estimate::{Eigenmode, Goal, Indicator};
pub use adapt::screen::Screen;
pub use fields::stresses::{Forces, PointStress};
pub use system::supported::{State, System};
pub use system::sway::{RigidWork, Sway};
pub use unknowns::layout::Plates;
pub use unknowns::stiffener::StiffenerFacet;
