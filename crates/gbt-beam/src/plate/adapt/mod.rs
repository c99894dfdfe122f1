//! What a mesh lacks: first the waves that the `screen` finds it cannot show, and then the `estimate` of its error. `proportions`
//! keeps the cells that result in shape.

pub(super) mod estimate;
pub(super) mod proportions;
pub(super) mod screen;
