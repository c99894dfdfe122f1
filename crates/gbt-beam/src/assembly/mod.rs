//! From small matrices and linear conditions to one sparse matrix in the free unknowns.

pub(crate) mod basis;
pub(crate) mod elimination;
pub(crate) mod sum;
