//! One cell by itself. Nothing here knows of the member, its mesh or its unknowns.
//!
//! Read `cell` for the geometry and the shape functions, and `integrals` for the stiffness and the mass from their energies.
//! `rectangle` and `geometric` are tuned kernels, which are tested against those. `points` evaluates any function at a `rule`'s
//! points, sixteen `lanes` at a time, and `pointwise` sums matrices from that: it serves a cell that a hole cuts.
//! `corner` is the cell of a rounded corner, and `triangle` that of a stiffener plate. For collapse, `tables` has the functions of either
//! kind of cell, `layers` the law through the thickness, and `yielding` the forces and the tangent.

pub(super) mod cell;
pub(super) mod corner;
pub(super) mod geometric;
pub(super) mod integrals;
pub(super) mod lanes;
pub(super) mod layers;
pub(super) mod points;
pub(super) mod pointwise;
pub(super) mod rectangle;
pub(super) mod rule;
pub(super) mod tables;
pub(super) mod triangle;
pub(super) mod yielding;
