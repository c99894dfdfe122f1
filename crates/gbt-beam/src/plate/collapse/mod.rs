//! An imperfect member that yields, followed past its peak load.
//!
//! Read `pieces` for the cells, `links` and `frames` for what is not a plate, and `body` for their sum on the supports. A `specimen` is a body with
//! its imperfection and residual stresses, which `shapes` helps to make. `steps` finds one state of equilibrium and `path` all of
//! them, with the `gauge` for its limit of strain. `mechanism` says where the mesh is to be finer, and `zones` where the walls have yielded.

mod body;
mod frames;
mod gauge;
mod links;
mod mechanism;
mod path;
mod pieces;
mod shapes;
mod specimen;
mod steps;
#[cfg(test)]
mod tests;
mod zones;

pub use body::Body;
pub use path::{Limit, MOST_PLASTIC_STRAIN, MOST_ROTATION, Pace, Path, Point};
pub use specimen::{Residual, Specimen};
pub use zones::Zones;
