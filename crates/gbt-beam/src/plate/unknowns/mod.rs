//! The unknowns of a meshed member, and the cells in terms of them.
//!
//! Read `layout` for the numbering, with the coarser membranes of `bands`, and then `cells`. `cuts` has the cells at holes, and
//! `stiffener` the plates. `amplitudes` and `mirror` are changes of basis: to deformation modes, and to symmetric halves.

pub(super) mod amplitudes;
pub(super) mod bands;
pub(super) mod cells;
pub(super) mod cuts;
pub(super) mod layout;
pub(super) mod mirror;
pub(super) mod stiffener;
