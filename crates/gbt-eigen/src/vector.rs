//! Vector kernels, written so that the compiler can use SIMD lanes.

use crate::Symmetric;

/// Runs `work` compiled for the widest SIMD instructions that this processor has, in a portable build.
/// Only what is inlined gains, so `work` and all that it calls should be `#[inline(always)]`.
#[inline(always)]
pub fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}

/// The inner product `aᵀb`.
#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_lanes, a_rest), (b_lanes, b_rest)) = (a.as_chunks::<8>(), b[..a.len()].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_lanes.iter().zip(b_lanes) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7])) + rest
}

/// `y += factor x`.
#[inline(always)]
pub(crate) fn add_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    for (y, x) in y.iter_mut().zip(x) {
        *y += factor * x;
    }
}

/// Scales `x` to unit length, unless it is zero, and returns the length it had.
pub(crate) fn normalise(x: &mut [f64]) -> f64 {
    let length = dot(x, x).sqrt();
    if length > 0.0 {
        x.iter_mut().for_each(|x| *x /= length);
    }
    length
}

/// Removes from `x` its components along the orthonormal `basis`.
pub(crate) fn orthogonalise(x: &mut [f64], basis: &[Vec<f64>]) {
    crate::vectorised(
        #[inline(always)]
        || {
            for vector in basis {
                add_scaled(x, -dot(vector, x), vector);
            }
        },
    );
}

/// A vector with entries in `-0.5..0.5` that is the same on every run.
pub fn seeded(size: usize, seed: u64) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..size).map(|_| random.f64() - 0.5).collect()
}

/// `A x`.
pub fn product(matrix: &Symmetric, x: &[f64]) -> Vec<f64> {
    let mut y = vec![0.0; x.len()];
    for (column, ends) in matrix.proper_indptr().windows(2).enumerate() {
        let (own, below) = (x[column], ends[0] as usize + 1..ends[1] as usize);
        let mut sum = matrix.data()[ends[0] as usize] * own;
        for (&row, value) in matrix.indices()[below.clone()].iter().zip(&matrix.data()[below]) {
            sum += value * x[row as usize];
            y[row as usize] += value * own;
        }
        y[column] += sum;
    }
    y
}

/// `Σ Aᵢᵢ xᵢ²`.
pub(crate) fn diagonal_energy(matrix: &Symmetric, x: &[f64]) -> f64 {
    x.iter().zip(matrix.proper_indptr().iter()).map(|(x, &start)| matrix.data()[start as usize] * x * x).sum()
}

/// The relative error that rounding the entries of `matrix` can cause in `xᵀA x`:
/// `ε Σ Aᵢᵢ xᵢ² / xᵀA x`. It is large when the energy is a small difference of large terms.
pub fn round_off(matrix: &Symmetric, x: &[f64]) -> f64 {
    let gross = diagonal_energy(matrix, x);
    if gross == 0.0 { 0.0 } else { f64::EPSILON * gross / dot(x, &product(matrix, x)).max(f64::MIN_POSITIVE) }
}

/// `target += factor × other`, for matrices of one pattern.
pub fn add(target: &mut Symmetric, factor: f64, other: &Symmetric) {
    add_scaled(target.data_mut(), factor, other.data());
}
