//! The common interface of the two Lanczos implementations.

use crate::Error;

/// Which Lanczos implementation iterates. Both sit under the same shifts and the same proof.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Engine {
    /// ARPACK-NG. Its state is global, so only one thread iterates at a time.
    #[cfg(feature = "arpack")]
    #[default]
    Arpack,
    /// Thick-restart Lanczos in Rust, which any number of threads may run at once.
    #[cfg_attr(not(feature = "arpack"), default)]
    Reentrant,
}

/// A search for the algebraically largest eigenvalues of a symmetric operator.
pub(crate) struct Task<'a> {
    /// Writes `A x` into its second argument.
    pub operator: &'a mut dyn FnMut(&[f64], &mut [f64]),
    pub start: Vec<f64>,
    pub count: usize,
    /// Whether `start` is nearly the answer, so that convergence may be trusted from the first step.
    pub is_warm: bool,
    /// The residual to reach, relative to each eigenvalue.
    pub tolerance: f64,
    /// The number of operator calls after which to give up.
    pub budget: usize,
}

impl Task<'_> {
    /// Applies the operator, and refuses a result that is not finite.
    pub fn apply(&mut self, x: &[f64], y: &mut [f64]) -> Result<(), Error> {
        (self.operator)(x, y);
        if crate::dot(y, y).is_finite() { Ok(()) } else { Err(Error::NotFinite) }
    }
}

/// An eigenvalue of the operator and its unit eigenvector.
pub(crate) type RitzPair = (f64, Vec<f64>);

impl Engine {
    /// The engine's name in reports.
    pub fn name(self) -> &'static str {
        match self {
            #[cfg(feature = "arpack")]
            Self::Arpack => "arpack",
            Self::Reentrant => "lanczos",
        }
    }

    pub(crate) fn largest(self, task: Task) -> Result<Vec<RitzPair>, Error> {
        match self {
            #[cfg(feature = "arpack")]
            Self::Arpack if crate::arpack::accepts(&task) => crate::arpack::largest(task),
            // A problem too small for ARPACK is solved exactly, since the Lanczos basis fills its space.
            _ => crate::lanczos::largest(task),
        }
    }
}
