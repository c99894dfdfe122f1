//! Thin-walled cross-sections: any graph of flat walls, its properties and its GBT deformation modes.
//!
//! A section lies in the `(y, z)` plane and is described on the mid-lines of its walls.
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

mod check;
mod condensed;
mod corners;
mod distortion;
mod energy;
mod flats;
mod freedom;
mod material;
mod modes;
mod parts;
mod plasticity;
pub mod polynomial;
mod properties;
pub mod quadrature;
mod rigid_fit;
mod section;
mod skeleton;
mod solid;
pub mod strip;
mod subspace;
mod symmetry;
mod walls;
mod warping;

pub use check::SectionError;
pub use condensed::{CORNER_FREEDOMS, Corner};
pub use corners::CornerTooTight;
pub use distortion::Distortion;
pub use energy::StrainEnergy;
pub use flats::Flat;
pub use freedom::Freedom;
pub use material::{Elasticity, Material};
pub use modes::{Family, ModalStiffness, Mode, Modes, ModesError};
pub use parts::Alone;
pub use plasticity::{Flow, Hardening, Stressed, von_mises};
pub use properties::Properties;
pub use rigid_fit::RigidFit;
pub use section::Section;
pub use skeleton::{Joint, Skeleton};
pub use solid::Solid;
pub use symmetry::{Images, Isometry};
pub use walls::{Factors, Point, Strips, Wall, Walls};
pub use warping::Warping;

/// The direction a quarter turn from `direction`, in the sense that takes y to z.
pub fn normal_of(direction: Point) -> Point {
    Point::new(-direction.y, direction.x)
}

/// A number rounded to so many significant figures.
pub fn rounded(value: f64, figures: usize) -> f64 {
    format!("{value:.0$e}", figures - 1).parse().unwrap_or(value)
}
