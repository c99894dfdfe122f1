//! The loads at which a member buckles as a whole: see [`crate::analysis::classes`].

use crate::results::ClassLoad;
use gbt_beam::plate::Sway;

/// `σ` over the lowest load of all. Up to it all of the stress softens the walls. Beyond it they have buckled and soften no
/// further, and the stress works on the rigid motions alone.
pub(crate) const SOFTENED: f64 = 0.9;
pub(crate) const NO_GLOBAL_LOAD: &str =
    "No global load: the member cannot buckle as a whole at a strain that a material reaches.";

/// How a design takes the global load.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sought {
    /// The motions whose load is wanted beside the lowest.
    pub motions: Sway,
    /// `σ` over the lowest load of all: see [`SOFTENED`].
    pub softened: f64,
}

/// The load factors at which a member buckles as a whole.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Swaying {
    /// Of the lowest mode of any class.
    pub lowest: Option<f64>,
    /// As the table of classes has it.
    pub global: Option<ClassLoad>,
    /// As a design takes them, and the error of the lowest.
    pub for_design: gbt_design::Global,
    pub error: f64,

    /// Whether refinement ended before `lowest` had converged.
    pub is_early: bool,
}
