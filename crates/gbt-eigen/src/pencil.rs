//! What the factor of `K − σG` tells of the eigenvalues, by its inertia alone.

use crate::factor::Signs;
use crate::{Error, Factor, Structure, Symmetric};

/// The pair of matrices in `K d = λ G d`. Both have the pattern that `structure` was made from.
#[derive(Debug, Clone, Copy)]
pub struct Pencil<'a> {
    /// The symbolic analysis of the common pattern.
    pub structure: &'a Structure,
    /// `K`, positive definite.
    pub left: &'a Symmetric,
    /// `G`, of any sign.
    pub right: &'a Symmetric,
}

impl<'a> Pencil<'a> {
    fn shifted(&self, shift: f64, signs: Signs) -> Result<Factor<'a>, Error> {
        self.structure
            .factor_of(self.left.data().iter().zip(self.right.data()).map(|(k, g)| k - shift * g), signs)
    }

    /// The factor at a shift anywhere in the spectrum.
    fn indefinite(&self, shift: f64) -> Result<Factor<'a>, Error> {
        // A zero pivot means that the shift is exactly an eigenvalue of a leading block.
        self.shifted(shift, Signs::Any).or_else(|_| self.shifted(shift * (1.0 - 1e-7), Signs::Any))
    }

    /// The number of eigenvalues between zero and `bound`.
    pub fn count_below(&self, bound: f64) -> Result<usize, Error> {
        Ok(self.indefinite(bound)?.negative_pivots())
    }

    /// The shifted factor, if `shift` is below every positive eigenvalue.
    pub fn below_spectrum(&self, shift: f64) -> Result<Option<(f64, Factor<'a>)>, Error> {
        match self.shifted(shift, Signs::Positive) {
            Ok(factor) => Ok(Some((shift, factor))),
            Err(Error::NotPositiveDefinite) => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// A shift within 2% of the lowest eigenvalue, which is known to be below `above`, by bisection.
    pub(crate) fn bracket(&self, mut above: f64) -> Result<(f64, Factor<'a>), Error> {
        self.below_spectrum(0.0)?.ok_or(Error::NotPositiveDefinite)?;
        let mut below = loop {
            match self.below_spectrum(above / 100.0)? {
                Some(found) => break found,
                None => above /= 100.0,
            }
        };
        while below.0 > 0.0 && above > 1.02 * below.0 {
            let middle = below.0.sqrt() * above.sqrt();
            match self.below_spectrum(middle)? {
                Some(found) => below = found,
                None => above = middle,
            }
        }
        Ok(below)
    }
}
