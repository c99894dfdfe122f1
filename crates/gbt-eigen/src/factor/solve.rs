//! Triangular solves, which are most of the work of a Lanczos step.
//!
//! A panel's rows of the right-hand side are copied together, and its columns taken four at a time.

use super::{Factor, by_columns};
use pulp::{Simd, WithSimd};

/// Replaces the vector by `L⁻¹` times it.
pub(super) struct Forward<'a, 'b>(pub &'a Factor<'b>, pub &'a mut [f64]);
/// Replaces the vector by `L⁻ᵀ` times it.
pub(super) struct Backward<'a, 'b>(pub &'a Factor<'b>, pub &'a mut [f64]);

impl WithSimd for Forward<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (Factor { structure, lower, .. }, x) = (self.0, self.1);
        let mut work = vec![0.0; structure.tallest];
        for panel in &structure.panels {
            let (work, width) = (&mut work[..panel.stride], panel.columns.len());
            work.fill(0.0);
            for first in (0..width).step_by(4) {
                let (values, own) =
                    (&lower[panel.start + first * panel.stride..], &mut x[panel.columns.start + first..]);
                by_columns!(width - first, forward(simd, values, first, own, work));
            }
            structure.rows[panel.below.clone()]
                .iter()
                .zip(&work[width..])
                .for_each(|(&row, taken)| x[row as usize] -= taken);
        }
    }
}

impl WithSimd for Backward<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let (Factor { structure, lower, .. }, x) = (self.0, self.1);
        let mut work = vec![0.0; structure.tallest];
        for panel in structure.panels.iter().rev() {
            let (work, width) = (&mut work[..panel.stride], panel.columns.len());
            work.fill(0.0);
            work[width..]
                .iter_mut()
                .zip(&structure.rows[panel.below.clone()])
                .for_each(|(known, &row)| *known = x[row as usize]);
            for first in (0..width.div_ceil(4)).rev().map(|block| 4 * block) {
                let (values, own) =
                    (&lower[panel.start + first * panel.stride..], &mut x[panel.columns.start + first..]);
                by_columns!(width - first, backward(simd, values, first, own, work));
            }
        }
    }
}

/// The vectors of `N` columns from the one that holds row `top`, each cut to `length`.
#[inline(always)]
fn columns<S: Simd, const N: usize>(
    values: &[f64],
    stride: usize,
    top: usize,
    length: usize,
) -> [&[S::f64s]; N] {
    let mut columns = [&[][..]; N];
    for (index, column) in columns.iter_mut().enumerate() {
        *column = &S::as_simd_f64s(&values[index * stride + top..]).0[..length];
    }
    columns
}

/// Solves for the `N` unknowns in `own`, and adds to `taken` what they take from the rows below.
#[inline(always)]
fn forward<S: Simd, const N: usize>(
    simd: S,
    values: &[f64],
    first: usize,
    own: &mut [f64],
    taken: &mut [f64],
) {
    let (stride, lanes) = (taken.len(), size_of::<S::f64s>() / size_of::<f64>());
    let mut solved = [0.0; N];
    for row in 0..N {
        solved[row] = (0..row).fold(own[row] - taken[first + row], |sum, column| {
            sum - values[column * stride + first + row] * solved[column]
        });
    }
    own[..N].copy_from_slice(&solved);
    let top = (first + N) / lanes * lanes;
    let taken = S::as_mut_simd_f64s(&mut taken[top..]).0;
    let columns = columns::<S, N>(values, stride, top, taken.len());
    for (vector, sum) in taken.iter_mut().enumerate() {
        for column in 0..N {
            *sum = simd.mul_add_e_f64s(columns[column][vector], simd.splat_f64s(solved[column]), *sum);
        }
    }
}

/// Solves for the `N` unknowns in `own`, and adds them to the `known` ones, among which they are zero so far.
#[inline(always)]
fn backward<S: Simd, const N: usize>(
    simd: S,
    values: &[f64],
    first: usize,
    own: &mut [f64],
    known: &mut [f64],
) {
    let (stride, lanes) = (known.len(), size_of::<S::f64s>() / size_of::<f64>());
    let top = (first + N) / lanes * lanes;
    let vectors = S::as_simd_f64s(&known[top..]).0;
    let columns = columns::<S, N>(values, stride, top, vectors.len());
    let mut sums = [simd.splat_f64s(0.0); N];
    // From the bottom up, so that the values written last are needed last.
    for (vector, &known) in vectors.iter().enumerate().rev() {
        for column in 0..N {
            sums[column] = simd.mul_add_e_f64s(columns[column][vector], known, sums[column]);
        }
    }
    let mut solved = [0.0; N];
    for column in (0..N).rev() {
        let rest = own[column] - simd.reduce_sum_f64s(sums[column]);
        solved[column] =
            (column + 1..N).fold(rest, |sum, row| sum - values[column * stride + first + row] * solved[row]);
    }
    own[..N].copy_from_slice(&solved);
    known[first..first + N].copy_from_slice(&solved);
}
