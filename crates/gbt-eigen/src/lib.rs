//! The lowest positive eigenvalues of a sparse symmetric pencil `K d = λ G d`, with `K` positive
//! definite and `G` indefinite, and a proof that none was missed. No mechanics lives here.
//!
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

#[cfg(feature = "arpack")]
mod arpack;

mod compact;
mod engine;
mod factor;
mod joint;
mod lanczos;
mod operator;
mod ordering;
mod pattern;
mod pencil;
mod search;
mod skyline;
mod vector;

pub use engine::Engine;
pub use factor::{Factor, Structure};
pub use joint::JointSearch;
pub use operator::lowest_of_operator;
pub use ordering::fill_reducing_order;
pub use pattern::{Cliques, Pattern};
pub use pencil::Pencil;
pub use search::{Eigenpair, Request, Search};
pub use skyline::{Four, Skyline, SkylineFactors, dot_four};
pub use vector::{add, dot, product, round_off, seeded, vectorised};

/// The lower triangle of a symmetric matrix, by columns, with every diagonal entry stored.
pub type Symmetric = sprs::CsMatI<f64, u32>;

/// Why a factorization or an eigenvalue search failed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum Error {
    /// The stiffness matrix has a zero or negative pivot.
    #[error("the stiffness matrix is not positive definite")]
    NotPositiveDefinite,
    /// A NaN or an infinity appeared.
    #[error("the computation left the range of floating-point numbers")]
    NotFinite,
    /// The iteration stalled, or the inertia count could not be matched.
    #[error("the eigenvalue iteration did not converge")]
    NoConvergence,
    /// The factor cannot be indexed or stored.
    #[error("the matrix is too large to factorize")]
    TooLarge,
}
