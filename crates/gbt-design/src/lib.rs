//! Resistances of steel members from their elastic critical loads: [`aisi`] S100-16, and [`en1993`] parts 1-1 and 1-5.
//!
//! The input is section forces, section properties and critical loads, in any consistent units. Nothing here knows
//! how they were found. Each method has a file, and each [`Check`] lists its steps.
//!
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

pub mod aisi;
mod check;
mod design;
pub mod en1993;
mod station;

pub use check::{Check, Quantity, Step};
pub use design::{Checks, Design, Omission};
pub use station::{Critical, Edges, Plate, Station, Steel};

/// A code with its settings.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Code {
    /// AISI S100-16.
    Aisi(aisi::Method),
    /// EN 1993-1-1:2005 and EN 1993-1-5:2006.
    En1993(en1993::Settings),
}
