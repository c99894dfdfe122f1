//! Thick-restart Lanczos with full reorthogonalisation (Wu and Simon 2000): the reentrant engine.

use crate::Error;
use crate::engine::{RitzPair, Task};
use crate::vector::{add_scaled, dot, normalise, orthogonalise, seeded};
use nalgebra::DMatrix;

pub(crate) fn largest(mut task: Task) -> Result<Vec<RitzPair>, Error> {
    let size = task.start.len();
    let count = task.count.min(size);
    let capacity = (2 * count + 24).min(size);
    let mut next = std::mem::take(&mut task.start);
    normalise(&mut next);
    let mut basis: Vec<Vec<f64>> = Vec::with_capacity(capacity);
    // The lower triangle of `Vᵀ A V`, with one more row for the vector about to join `V`.
    let mut projected = DMatrix::zeros(capacity + 1, capacity + 1);

    let mut next_check = if task.is_warm { count - 1 } else { 2 * count };

    for step in 0..task.budget.max(capacity) {
        let mut product = vec![0.0; size];
        task.apply(&next, &mut product)?;
        let last = basis.len();
        projected[(last, last)] = dot(&next, &product);
        let gross = dot(&product, &product).sqrt();
        basis.push(next);
        for (column, vector) in
            basis.iter().enumerate().filter(|(column, _)| projected[(last, *column)] != 0.0)
        {
            add_scaled(&mut product, -projected[(last, column)], vector);
        }
        orthogonalise(&mut product, &basis);
        let mut coupling = normalise(&mut product);
        if coupling <= 1e-10 * gross && basis.len() < size {
            // The basis spans an invariant subspace, so carry on in a fresh direction.
            (coupling, product) = (0.0, seeded(size, step as u64));
            orthogonalise(&mut product, &basis);
            normalise(&mut product);
        }
        next = product;
        projected[(last + 1, last)] = coupling;
        if step < next_check && basis.len() < capacity {
            continue;
        }
        // In a small problem a check costs as much as several steps.
        next_check = step + 1 + basis.len().pow(3) / (10 * size);

        let (values, vectors) =
            descending_eigenpairs(projected.view((0, 0), (last + 1, last + 1)).into_owned())?;
        let residual = |index: usize| coupling * vectors[(last, index)];
        let converged = (0..count).all(|index| residual(index).abs() <= task.tolerance * values[index].abs());
        if converged || basis.len() == size {
            return Ok(values.into_iter().zip(combine(&basis, &vectors, count)).collect());
        }
        if basis.len() == capacity {
            let kept = count + (capacity - count) / 3;
            basis = combine(&basis, &vectors, kept);
            projected.fill(0.0);
            for index in 0..kept {
                projected[(index, index)] = values[index];
                projected[(kept, index)] = residual(index);
            }
        }
    }
    Err(Error::NoConvergence)
}

fn descending_eigenpairs(lower_triangle: DMatrix<f64>) -> Result<(Vec<f64>, DMatrix<f64>), Error> {
    let size = lower_triangle.nrows();
    let eigen = lower_triangle.try_symmetric_eigen(f64::EPSILON, 100 * size).ok_or(Error::NoConvergence)?;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
    Ok((
        order.iter().map(|&index| eigen.eigenvalues[index]).collect(),
        eigen.eigenvectors.select_columns(&order),
    ))
}

/// The first `count` columns of `basis × weights`.
fn combine(basis: &[Vec<f64>], weights: &DMatrix<f64>, count: usize) -> Vec<Vec<f64>> {
    let column = |index| {
        let mut sum = vec![0.0; basis[0].len()];
        basis
            .iter()
            .enumerate()
            .for_each(|(row, vector)| add_scaled(&mut sum, weights[(row, index)], vector));
        sum
    };
    (0..count).map(column).collect()
}
