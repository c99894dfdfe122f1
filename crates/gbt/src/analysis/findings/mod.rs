//! From displacements and forces to results, whichever theory gave them.
//!
//! For a mode, read `decomposition`, `participation`, `mode_class` and `describe`; `sway` has the global loads. For a first-order
//! analysis, read `first_order` and `envelope`. `summary` has the member and its resultants, and `drawing` the shapes.
//! `fasteners` and `contact` are for a built-up member.

pub(super) mod contact;
pub(super) mod decomposition;
pub(super) mod describe;
pub(super) mod drawing;
pub(super) mod envelope;
pub(super) mod fasteners;
pub(super) mod first_order;
pub(super) mod mode_class;
pub(super) mod participation;
pub(super) mod summary;
pub(super) mod sway;

use crate::results::{Accuracy, FastenerForce, Outcome, Resultants, Shapes};
use sway::Swaying;

/// What each kind of analysis finds.
pub(crate) struct Findings {
    pub outcome: Outcome,
    /// Of the variable loads and of the permanent ones.
    pub resultants: [Option<Resultants>; 2],
    pub accuracy: Accuracy,
    pub warnings: Vec<String>,
    pub fasteners: Vec<FastenerForce>,
    pub shapes: Option<Shapes>,
    /// The global loads, if they were asked for.
    pub swaying: Option<Swaying>,
}
