//! Beam theory: a rigid open section without membrane shear, prismatic or tapered.
//!
//! This is the model of Andrade, Camotim and Dinis 2007, written for any open section. A straight axis
//! through the first section's shear centre moves by `U`, `V`, `W` and twists by `Φ`. Their equation 11 is
//!
//! `ε = U' − y (V'' + W''Φ) − z (W'' − V''Φ) − ω Φ'' − ψ Φ' + ½ (V'² + W'² + (y² + z²) Φ'²)`,
//!
//! and its second variation is their equation 21. `ψ` is zero in a prismatic beam.

mod kinematics;
mod rigidities;
mod system;

pub use kinematics::Beam;
pub use system::{BeamState, BeamSystem};
