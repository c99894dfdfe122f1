//! The stiffness and the mass of a cell, integrated from their energies at 4 × 4 Gauss points.

use super::cell::{BENDING, Cell, Gradients, MEMBRANE, Spot};
use gbt_section::Elasticity;
use gbt_section::quadrature::GAUSS_4;

/// A symmetric matrix of a membrane cell.
pub(crate) type MembraneMatrix = [[f64; MEMBRANE]; MEMBRANE];
/// A symmetric matrix of a bending cell.
pub(crate) type BendingMatrix = [[f64; BENDING]; BENDING];

/// The matrix of an energy that does not couple `p` with `q`.
#[inline(always)]
fn uncoupled(p: [[f64; 12]; 12], q: [[f64; 12]; 12]) -> MembraneMatrix {
    let mut matrix = [[0.0; MEMBRANE]; MEMBRANE];
    for row in 0..12 {
        matrix[row][..12].copy_from_slice(&p[row]);
        matrix[12 + row][12..].copy_from_slice(&q[row]);
    }
    matrix
}

/// Gauss point `4 i + j`, the `i`-th along and the `j`-th across, with the area that it stands for.
#[inline(always)]
fn gauss_point(cell: &Cell, index: usize) -> (Spot, f64) {
    let ((at, along), (edge, across)) = (GAUSS_4[index / 4], GAUSS_4[index % 4]);
    let spot = cell.spot(at, edge);
    (spot, along * across * spot.area())
}

/// `Σ left right^T` over `TERMS` pairs of vectors at each Gauss point.
#[inline(always)]
fn integrate<const N: usize, const TERMS: usize>(
    cell: &Cell,
    integrand: impl Fn(usize, &Spot, f64) -> [[[f64; N]; TERMS]; 2],
) -> [[f64; N]; N] {
    let mut pairs = [[[[0.0; N]; TERMS]; 2]; 16];
    for (index, pair) in pairs.iter_mut().enumerate() {
        let (spot, area) = gauss_point(cell, index);
        *pair = integrand(index, &spot, area);
    }
    let mut matrix = [[0.0; N]; N];
    for (index, row) in matrix.iter_mut().enumerate() {
        let mut sum = [0.0; N];
        for [left, right] in &pairs {
            for term in 0..TERMS {
                for column in 0..N {
                    sum[column] += left[term][index] * right[term][column];
                }
            }
        }
        *row = sum;
    }
    matrix
}

/// Strains, and the stresses they cause times `area`.
#[inline(always)]
fn with_stresses<const N: usize>(strains: [[f64; N]; 3], law: Elasticity, area: f64) -> [[[f64; N]; 3]; 2] {
    let (law, mut stresses) = (law.times(area), [[0.0; N]; 3]);
    for column in 0..N {
        [stresses[0][column], stresses[1][column], stresses[2][column]] =
            law.stress([strains[0][column], strains[1][column], strains[2][column]]);
    }
    [strains, stresses]
}

/// `K`: `∫ ε · A ε dA`.
#[inline(always)]
pub(crate) fn membrane_stiffness(cell: &Cell, law: Elasticity) -> MembraneMatrix {
    integrate(
        cell,
        #[inline(always)]
        |_, spot, area| with_stresses(spot.strains(), law, area),
    )
}

/// `K`: `∫ κ · D κ dA`.
#[inline(always)]
pub(crate) fn bending_stiffness(cell: &Cell, law: Elasticity) -> BendingMatrix {
    integrate(
        cell,
        #[inline(always)]
        |_, spot, area| with_stresses(spot.curvatures(), law, area),
    )
}

#[inline(always)]
fn inertia<const N: usize>(of: Gradients<N>, mass: f64) -> [[[f64; N]; 1]; 2] {
    [[of.value], [of.value.map(|value| value * mass)]]
}

/// `M`: `∫ ρ t (p² + q²) dA`.
#[inline(always)]
pub(crate) fn membrane_mass(cell: &Cell, per_area: f64) -> MembraneMatrix {
    uncoupled(
        integrate(
            cell,
            #[inline(always)]
            |_, spot, area| inertia(spot.p(), per_area * area),
        ),
        integrate(
            cell,
            #[inline(always)]
            |_, spot, area| inertia(spot.q(), per_area * area),
        ),
    )
}

/// `M`: `∫ ρ t w² dA`.
#[inline(always)]
pub(crate) fn bending_mass(cell: &Cell, per_area: f64) -> BendingMatrix {
    integrate(
        cell,
        #[inline(always)]
        |_, spot, area| inertia(spot.w(), per_area * area),
    )
}
