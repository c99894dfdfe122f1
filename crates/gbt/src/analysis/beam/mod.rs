//! The member with a rigid section: its `buckling`, its first-order `response` for a design, and the `three_factor` formula.

pub(super) mod buckling;
pub(super) mod response;
pub(super) mod three_factor;
