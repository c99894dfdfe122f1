//! Sparse `L D Lᵀ` factorization: solves, and the count of negative eigenvalues.
//!
//! It is supernodal and right-looking, without pivoting. A member's matrices have a few hundred dense
//! panels of some ten columns each, where a general library spends most of its time between its kernels.

mod numeric;
mod solve;
mod structure;

pub use structure::Structure;

use crate::Error;

/// A matrix as `L D Lᵀ`, with `L` unit lower triangular.
#[derive(Debug, Clone)]
pub struct Factor<'a> {
    structure: &'a Structure,
    /// The panels of `L`. They are zero in the padding, and on and above the diagonal in the vector that holds it.
    lower: Vec<f64>,
    pivots: Vec<f64>,
}

/// The pivots that a factorization accepts. It stops at the first other one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signs {
    Any,
    Positive,
}

impl Structure {
    /// Factorizes the matrix with these values. An exactly singular matrix is refused.
    pub fn factor(&self, values: &[f64]) -> Result<Factor<'_>, Error> {
        self.factor_of(values.iter().copied(), Signs::Any)
    }

    /// Factorizes a matrix that must be positive definite.
    pub fn cholesky(&self, values: &[f64]) -> Result<Factor<'_>, Error> {
        self.factor_of(values.iter().copied(), Signs::Positive)
    }

    pub(crate) fn factor_of(
        &self,
        values: impl Iterator<Item = f64>,
        signs: Signs,
    ) -> Result<Factor<'_>, Error> {
        let mut factor =
            Factor { structure: self, lower: vec![0.0; self.stored], pivots: vec![0.0; self.size] };
        self.slots.iter().zip(values).for_each(|(&slot, value)| factor.lower[slot as usize] = value);
        pulp::Arch::new().dispatch(numeric::Elimination(&mut factor, signs))?;
        match factor.pivots.iter().find(|pivot| **pivot == 0.0 || !pivot.is_finite()) {
            None => Ok(factor),
            Some(0.0) => Err(Error::NotPositiveDefinite),
            Some(_) => Err(Error::NotFinite),
        }
    }
}

impl Factor<'_> {
    /// By Sylvester's law of inertia, the number of negative eigenvalues of the matrix.
    pub fn negative_pivots(&self) -> usize {
        self.pivots.iter().filter(|&&pivot| pivot < 0.0).count()
    }

    /// Replaces `x` by `A⁻¹ x`.
    pub fn solve(&self, x: &mut [f64]) {
        self.forward(x);
        x.iter_mut().zip(&self.pivots).for_each(|(x, pivot)| *x /= pivot);
        self.backward(x);
    }

    pub(crate) fn pivots(&self) -> &[f64] {
        &self.pivots
    }

    /// Replaces `x` by `L⁻¹ x`.
    pub(crate) fn forward(&self, x: &mut [f64]) {
        pulp::Arch::new().dispatch(solve::Forward(self, x));
    }

    /// Replaces `x` by `L⁻ᵀ x`.
    pub(crate) fn backward(&self, x: &mut [f64]) {
        pulp::Arch::new().dispatch(solve::Backward(self, x));
    }
}

/// Calls `$kernel::<_, N>` for `N`, the number of columns left, up to four.
macro_rules! by_columns {
    ($left:expr, $kernel:ident($($argument:expr),*)) => {
        match $left {
            1 => $kernel::<_, 1>($($argument),*),
            2 => $kernel::<_, 2>($($argument),*),
            3 => $kernel::<_, 3>($($argument),*),
            _ => $kernel::<_, 4>($($argument),*),
        }
    };
}
use by_columns;
