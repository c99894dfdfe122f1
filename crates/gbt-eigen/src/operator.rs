//! The lowest eigenvalue of a pencil whose right side is known only by its products.

use crate::engine::Task;
use crate::vector::{add_scaled, seeded};
use crate::{Engine, Error, Factor};

/// The residual that is sought, with its budget of products. The rough one settles that nothing is below the limit,
/// where the spectrum is a cluster at zero.
const ATTEMPTS: [(f64, usize); 2] = [(2e-3, 120), (0.2, 1500)];

/// The lowest positive eigenvalue of `K d = λ A d` with its vector, given the factor of `K` and the product with a
/// symmetric `A`; none if there is none below `limit`.
pub fn lowest_of_operator(
    factor: &Factor,
    right: impl Fn(&[f64]) -> Vec<f64>,
    limit: f64,
) -> Result<Option<(f64, Vec<f64>)>, Error> {
    let scales: Vec<f64> = factor.pivots().iter().map(|pivot| pivot.sqrt().recip()).collect();
    let displacement = |y: &[f64]| {
        let mut d: Vec<f64> = y.iter().zip(&scales).map(|(y, scale)| y * scale).collect();
        factor.backward(&mut d);
        d
    };
    // Its eigenvalues are `1 + limit / λ`, so the largest is never near zero, where no relative residual is met.
    let mut operator = |y: &[f64], result: &mut [f64]| {
        result.copy_from_slice(&right(&displacement(y)));
        factor.forward(result);
        result.iter_mut().zip(&scales).for_each(|(y, scale)| *y *= scale * limit);
        add_scaled(result, 1.0, y);
    };
    // Most of a random vector is in the null space of `A`, where it would pass for converged.
    let (random, mut start) = (seeded(scales.len(), 11), vec![0.0; scales.len()]);
    operator(&random, &mut start);
    add_scaled(&mut start, -1.0, &random);
    if start.iter().all(|&value| value == 0.0) {
        return Ok(None);
    }
    for (tolerance, budget) in ATTEMPTS {
        let task = Task {
            operator: &mut operator,
            start: start.clone(),
            count: 1,
            is_warm: false,
            tolerance,
            budget,
        };
        match Engine::Reentrant.largest(task) {
            Err(Error::NoConvergence) => {}
            pairs => {
                let lowest = pairs?.into_iter().find(|pair| pair.0 > 2.0);
                return Ok(lowest.map(|(value, y)| (limit / (value - 1.0), displacement(&y))));
            }
        }
    }
    Err(Error::NoConvergence)
}
