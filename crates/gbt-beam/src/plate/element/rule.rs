//! Rules of integration over a cell.

use super::lanes::Lanes;
use gbt_section::quadrature::GAUSS_4;

/// Points of a cell, as fractions of its length and its width, and their shares of it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rule {
    pub at: Lanes,
    pub edge: Lanes,
    pub weight: Lanes,
    /// Whether it integrates over the filler of a cut cell, which has a trace of stiffness and neither stress nor mass.
    pub is_filler: bool,
}

impl Rule {
    /// Point `4 i + j` is the `i`-th Gauss point along and the `j`-th across.
    pub const GAUSS: Self = {
        let (mut rule, mut point) =
            (Self { at: Lanes::ZERO, edge: Lanes::ZERO, weight: Lanes::ZERO, is_filler: false }, 0);
        while point < 16 {
            let (along, across) = (GAUSS_4[point / 4], GAUSS_4[point % 4]);
            (rule.at.0[point], rule.edge.0[point], rule.weight.0[point]) =
                (along.0, across.0, along.1 * across.1);
            point += 1;
        }
        rule
    };

    /// The same points in a larger cell, of which this one covers these fractions of the length and the width.
    #[inline(always)]
    pub fn within(&self, [along, across]: [[f64; 2]; 2]) -> Self {
        let (length, width) = (along[1] - along[0], across[1] - across[0]);
        Self {
            at: self.at * length + along[0],
            edge: self.edge * width + across[0],
            weight: self.weight * (length * width),
            ..*self
        }
    }
}

/// Lagrange's polynomials through the four Gauss points, at some fractions.
#[inline(always)]
pub(crate) fn lagrange(at: Lanes) -> [Lanes; 4] {
    let mut shares = [Lanes::ZERO + 1.0; 4];
    for (point, share) in shares.iter_mut().enumerate() {
        for other in (0..4).filter(|&other| other != point) {
            *share = *share * (at - GAUSS_4[other].0) * (GAUSS_4[point].0 - GAUSS_4[other].0).recip();
        }
    }
    shares
}
