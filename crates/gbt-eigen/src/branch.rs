//! Eigenpairs above the lowest, found from a guess of their shape, without the many that lie below.

use crate::engine::Task;
use crate::vector::{add_scaled, dot, product, seeded};
use crate::{Eigenpair, Engine, Error, Factor, Pencil};
use nalgebra::DMatrix;

/// The size of the space in which a guess is resolved into eigenvectors.
const STEPS: usize = 12;
/// The shift, over the guess's Rayleigh quotient. A guess is too stiff.
const SHIFT: f64 = 0.8;

/// The lowest positive eigenvalues of `K d = λ A d` with their vectors, roughly, given the factor of `K` and the
/// product with a symmetric `A`. There are none if `A` has no clearly positive part.
pub fn lowest_of_operator(
    factor: &Factor,
    right: impl Fn(&[f64]) -> Vec<f64>,
    count: usize,
) -> Result<Vec<(f64, Vec<f64>)>, Error> {
    let scales: Vec<f64> = factor.pivots().iter().map(|pivot| pivot.sqrt().recip()).collect();
    let displacement = |y: &[f64]| {
        let mut d: Vec<f64> = y.iter().zip(&scales).map(|(y, scale)| y * scale).collect();
        factor.backward(&mut d);
        d
    };
    let mut operator = |y: &[f64], result: &mut [f64]| {
        result.copy_from_slice(&right(&displacement(y)));
        factor.forward(result);
        result.iter_mut().zip(&scales).for_each(|(y, scale)| *y *= scale);
    };
    // A dense cluster may need the rougher tolerance. Only eigenvalues that are all but zero fail both.
    for tolerance in [2e-3, 5e-2] {
        let start = seeded(scales.len(), 11);
        match Engine::Reentrant.largest(Task {
            operator: &mut operator,
            start,
            count,
            is_warm: false,
            tolerance,
            budget: 200,
        }) {
            Err(Error::NoConvergence) => {}
            pairs => {
                return Ok(pairs?
                    .into_iter()
                    .filter(|pair| pair.0 > 0.0)
                    .map(|(inverse, y)| (inverse.recip(), displacement(&y)))
                    .collect());
            }
        }
    }
    Ok(Vec::new())
}

/// The lowest eigenpair which, with those below it, has this `share` of the energy that a `guess` has in all below
/// `limit`. Many close eigenpairs that divide the guess among them thus count as one does that has it all.
///
/// A few steps of `(K − σG)⁻¹ K` from the guess span the eigenvectors that it is made of. Rayleigh and Ritz's method
/// in that space gives each, and its share of the guess's energy.
pub fn relaxed(pencil: Pencil, guess: &[f64], share: f64, limit: f64) -> Result<Option<Eigenpair>, Error> {
    let quotient = dot(guess, &product(pencil.left, guess)) / dot(guess, &product(pencil.right, guess));
    if !(quotient > 0.0 && quotient < limit) {
        return Ok(None);
    }
    let factor = pencil.indefinite(SHIFT * quotient)?;
    // Vectors that are orthonormal in `K`, each with its product with `K`.
    let (mut basis, mut next) = (Vec::<[Vec<f64>; 2]>::new(), guess.to_vec());
    for _ in 0..STEPS.min(guess.len()) {
        let mut gross = 0.0;
        for [vector, loads] in basis.iter().chain(&basis) {
            let along = dot(&next, loads);
            add_scaled(&mut next, -along, vector);
            gross += along * along;
        }
        let loads = product(pencil.left, &next);
        let energy = dot(&next, &loads);
        if !energy.is_finite() {
            return Err(Error::NotFinite);
        } else if energy <= 1e-14 * gross {
            break;
        }
        let pair =
            [&next, &loads].map(|own| own.iter().map(|value| value / energy.sqrt()).collect::<Vec<f64>>());
        next.clone_from(&pair[1]);
        factor.solve(&mut next);
        basis.push(pair);
    }
    let works: Vec<Vec<f64>> = basis.iter().map(|[vector, _]| product(pencil.right, vector)).collect();
    let projected =
        DMatrix::from_fn(basis.len(), basis.len(), |row, column| dot(&basis[row][0], &works[column]));
    let eigen = projected.try_symmetric_eigen(f64::EPSILON, 10_000).ok_or(Error::NoConvergence)?;
    let candidates = || (0..basis.len()).filter(|&index| eigen.eigenvalues[index] * limit > 1.0);
    let energy = |index: usize| eigen.eigenvectors[(0, index)].powi(2);
    let (mut rising, mut missing): (Vec<usize>, f64) =
        (candidates().collect(), share * candidates().map(energy).sum::<f64>());
    rising.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
    let lowest = rising.into_iter().find(|&index| {
        missing -= energy(index);
        missing <= 0.0
    });
    Ok(lowest.map(|index| {
        let mut vector = vec![0.0; guess.len()];
        basis
            .iter()
            .zip(eigen.eigenvectors.column(index).iter())
            .for_each(|([own, _], &weight)| add_scaled(&mut vector, weight, own));
        Eigenpair {
            value: eigen.eigenvalues[index].recip(),
            round_off: crate::round_off(pencil.left, &vector),
            vector,
        }
    }))
}
