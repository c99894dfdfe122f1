//! Finite elements for a thin-walled member, prismatic or tapered.
//!
//! A [`Member`] is discretised in one of four ways:
//!
//! - [`plate`]: GBT, with every wall a plate, in the nodal unknowns that all modes together span;
//! - [`half_wave`]: the same, with one sine half-wave in place of elements;
//! - [`vlasov`]: beam theory, with a rigid section;
//! - [`shell`]: shell elements, for another program to solve.
//!
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

mod assembly;
pub mod half_wave;
mod member;
pub mod mesh;
pub mod plate;
mod sampling;
pub mod shell;
pub mod vlasov;

pub use assembly::basis::Basis;
pub use member::built_up::{BuiltUp, Fastener, Fastening, Part};
pub use member::details::{Hole, StiffenerPlate};
pub use member::loads::{Action, Centre, EndStress, Load, Permanence, SectionLoad, Traction};
pub use member::{
    Direction, Extent, Fixity, Mean, Member, PointMass, Profile, Restraint, Spring, Support, TwistedWall,
};
pub use mesh::grid::{Grid, Place};
pub use sampling::field::{Displaced, Field};
pub use sampling::mechanism::Motion;
pub use sampling::statics;

/// Why a member cannot be solved.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Error {
    /// The supports allow a rigid motion.
    #[error("nothing holds the member against {0}")]
    Mechanism(Motion),
    /// The supports and the fasteners allow a rigid motion of the part with this name.
    #[error("nothing holds the part \"{0}\" against {1}")]
    LoosePart(String, Motion),
    /// The supports, with the chosen modes, leave nothing free to move.
    #[error("the supports hold every unknown")]
    NothingMoves,
    /// The mesh needs more memory than allowed, by this estimate in bytes.
    #[error("the mesh would need about {:.1} GB of memory", *.0 as f64 / 1e9)]
    Memory(usize),
    /// Linear algebra failed.
    #[error(transparent)]
    Solver(#[from] gbt_eigen::Error),
    /// The section's modes could not be found.
    #[error(transparent)]
    Modes(#[from] gbt_section::ModesError),
}

/// The most memory that one discretisation may take, in bytes.
pub const MEMORY_LIMIT: usize = 4_000_000_000;

fn check_memory(bytes: usize) -> Result<(), Error> {
    if bytes > MEMORY_LIMIT { Err(Error::Memory(bytes)) } else { Ok(()) }
}
