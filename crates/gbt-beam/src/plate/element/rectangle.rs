//! The stiffness of a rectangular cell as products of section and length integrals (Silva, Camotim and
//! Silvestre 2008, equation 6). It equals that of [`super::integrals`] at a tenth of the work.

use super::cell::{BENDING, Cell, MEMBRANE, hierarchic};
use super::integrals::{BendingMatrix, MembraneMatrix};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::{StripMatrices, hermite};
use nalgebra::{Matrix4, Vector4};

/// Integrals along an element of products of the functions `P` (for `p`) and `H` (Hermite). A digit is
/// the order of a derivative.
#[derive(Debug, Clone, Default)]
pub(crate) struct LengthIntegrals {
    p0_p0: Matrix4<f64>,
    p1_p1: Matrix4<f64>,
    p0_h1: Matrix4<f64>,
    p1_h0: Matrix4<f64>,
    h0_h0: Matrix4<f64>,
    h1_h1: Matrix4<f64>,
    h2_h2: Matrix4<f64>,
    h2_h0: Matrix4<f64>,
}

impl LengthIntegrals {
    pub fn new(length: f64) -> Self {
        let mut sum = Self::default();
        for (at, weight) in GAUSS_4 {
            let ([p0, rate], [h0, h1, h2]) =
                (hierarchic(at).map(Vector4::from), hermite(at, length).map(Vector4::from));
            let (p1, product) =
                (rate / length, |a: Vector4<f64>, b: Vector4<f64>| a * (weight * length) * b.transpose());
            sum.p0_p0 += product(p0, p0);
            sum.p1_p1 += product(p1, p1);
            sum.p0_h1 += product(p0, h1);
            sum.p1_h0 += product(p1, h0);
            sum.h0_h0 += product(h0, h0);
            sum.h1_h1 += product(h1, h1);
            sum.h2_h2 += product(h2, h2);
            sum.h2_h0 += product(h2, h0);
        }
        sum
    }
}

/// Writes a block, and its mirror image, between functions `i` and `j` across.
#[inline(always)]
pub(crate) fn place<const N: usize>(matrix: &mut [[f64; N]; N], i: usize, j: usize, block: Matrix4<f64>) {
    for alpha in 0..4 {
        for beta in 0..4 {
            matrix[4 * i + alpha][4 * j + beta] = block[(alpha, beta)];
            matrix[4 * j + beta][4 * i + alpha] = block[(alpha, beta)];
        }
    }
}

#[inline(always)]
pub(crate) fn membrane(cell: &Cell, strip: &StripMatrices, along: &LengthIntegrals) -> MembraneMatrix {
    let StripMatrices { longitudinal: c, shear: d, transverse: b, poisson: e } = strip;
    // On a rising wall a length along ξ is `stretch` times that along x.
    let stretch = cell.stretch();
    let mut matrix = [[0.0; MEMBRANE]; MEMBRANE];
    for i in 0..3 {
        for j in 0..=i {
            let (u, v) = ((i, j), (3 + i, 3 + j));
            place(&mut matrix, i, j, along.p1_p1 * (c[u] / stretch) + along.p0_p0 * (d[u] * stretch));
            place(&mut matrix, 3 + i, 3 + j, along.h1_h1 * (d[v] / stretch) + along.h0_h0 * (b[v] * stretch));
        }
        for j in 3..6 {
            place(&mut matrix, i, j, along.p0_h1 * d[(i, j)] + along.p1_h0 * e[(i, j)]);
        }
    }
    matrix
}

#[inline(always)]
pub(crate) fn bending(cell: &Cell, strip: &StripMatrices, along: &LengthIntegrals) -> BendingMatrix {
    let StripMatrices { longitudinal: c, shear: d, transverse: b, poisson: e } = strip;
    let (stretch, mut matrix) = (cell.stretch(), [[0.0; BENDING]; BENDING]);
    let h0_h2 = along.h2_h0.transpose();
    for i in 0..4 {
        for j in 0..=i {
            let (w, mirrored) = ((6 + i, 6 + j), (6 + j, 6 + i));
            let twisting = (along.h1_h1 * d[w] + along.h2_h0 * e[w] + h0_h2 * e[mirrored]) * stretch.recip();
            let block = along.h2_h2 * (c[w] / stretch.powi(3)) + twisting + along.h0_h0 * (b[w] * stretch);
            place(&mut matrix, i, j, block);
        }
    }
    matrix
}
