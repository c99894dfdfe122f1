//! What a vector of the unknowns means: first the displacements of `recovery`, and then the `stresses` and energies.

pub(super) mod recovery;
pub(super) mod stresses;
