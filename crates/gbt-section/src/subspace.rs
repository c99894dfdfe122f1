//! Null spaces, found by imposing one linear condition at a time.

use nalgebra::{DMatrix, DVector};

/// A condition weaker than this, relative to its size, is taken as met already.
const DEPENDENT: f64 = 1e-8;

/// Narrows the span of the columns of `basis` to where a linear form vanishes.
///
/// `values` holds the form's value on each column, and `size` what it would be if the form were
/// independent of those imposed before. Returns the direction that left, if any. A Householder
/// reflection does the work, so orthonormal columns stay so.
pub(crate) fn restrict(
    basis: &mut DMatrix<f64>,
    mut values: DVector<f64>,
    size: f64,
) -> Option<DVector<f64>> {
    let norm = values.norm();
    if norm <= DEPENDENT * size {
        return None;
    }
    let last = values.len() - 1;
    values[last] += norm.copysign(values[last]);
    let image = &*basis * &values;
    basis.ger(-2.0 / values.norm_squared(), &image, &values, 1.0);
    let removed = basis.column(last).into_owned();
    *basis = std::mem::take(basis).remove_column(last);
    Some(removed)
}

/// The eigenvectors of a symmetric matrix, by rising eigenvalue.
pub(crate) fn rising_eigenvectors(matrix: DMatrix<f64>) -> Option<DMatrix<f64>> {
    let size = matrix.nrows();
    if size == 0 {
        return Some(matrix);
    }
    let eigen = matrix.try_symmetric_eigen(f64::EPSILON, 100 * size)?;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[a].total_cmp(&eigen.eigenvalues[b]));
    Some(eigen.eigenvectors.select_columns(&order))
}
