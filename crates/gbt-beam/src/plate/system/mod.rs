//! The member on its supports, as matrices.
//!
//! Read `supported` first. Its `setting` has the conditions, the loads and the `lumps`, and `halves` splits it by symmetry. Each
//! `energy` hands its cells to the `receivers`. `held_folds` and `sway` change the eigenproblem, to find the load of one class.

pub(super) mod energy;
pub(super) mod halves;
pub(super) mod held_folds;
pub(super) mod lumps;
pub(super) mod receivers;
pub(super) mod setting;
pub(super) mod supported;
pub(super) mod sway;
