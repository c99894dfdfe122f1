//! The matrices of a cell point by point, for one that a hole cuts and for a corner.

use super::cell::Cell;
use super::cell::CellForces;
use super::lanes::{Lanes, inner};
use super::points::{Deformation, Points, stresses};
use super::rule::{Rule, lagrange};
use gbt_section::Elasticity;

/// What a cell's matrix is the integral of.
#[derive(Clone, Copy)]
pub(crate) enum Integrand<'a> {
    /// The strain energy, under this law.
    Stiffness(Elasticity),
    /// Minus the work of these forces on the second-order strains.
    Geometric(&'a CellForces),
    /// The kinetic energy, with this mass per area.
    Mass(f64),
}

/// The forces at the points of a rule. They are cubic both ways, so those at the Gauss points give them.
#[inline(always)]
fn interpolated(forces: &CellForces, rule: &Rule) -> [Lanes; 3] {
    let (along, across, mut sums) = (lagrange(rule.at), lagrange(rule.edge), [Lanes::ZERO; 3]);
    for (point, own) in forces.iter().enumerate() {
        let share = along[point / 4] * across[point % 4];
        for part in 0..3 {
            sums[part] += share * own[part];
        }
    }
    sums
}

/// The matrix between the `functions` of a cell.
#[inline(always)]
pub(crate) fn matrix<const N: usize, const PARTS: usize>(
    cell: &Cell,
    rules: &[Rule],
    integrand: Integrand,
    functions: impl Fn(&Points) -> [Deformation<PARTS>; N],
) -> [[f64; N]; N] {
    let mut matrix = [[0.0; N]; N];
    for rule in rules.iter().filter(|rule| !rule.is_filler || matches!(integrand, Integrand::Stiffness(_))) {
        let points = Points::new(cell, rule);
        let forces = if let Integrand::Geometric(forces) = integrand {
            interpolated(forces, rule)
        } else {
            [Lanes::ZERO; 3]
        };
        add(&mut matrix, integrand, &forces, points.area, &functions(&points));
    }
    matrix
}

/// Adds the integral between `functions`, over points that have these `forces` and stand for this `area`.
#[inline(always)]
pub(crate) fn add<const N: usize, const PARTS: usize>(
    matrix: &mut [[f64; N]; N],
    integrand: Integrand,
    forces: &[Lanes; 3],
    area: Lanes,
    functions: &[Deformation<PARTS>; N],
) {
    let parts = if let Integrand::Stiffness(_) = integrand { 0..3 } else { 3..PARTS };
    for (row, own) in functions.iter().enumerate() {
        let mut work = [Lanes::ZERO; PARTS];
        for first in parts.clone().step_by(3) {
            match integrand {
                Integrand::Stiffness(law) => work[..3].copy_from_slice(&stresses(law, own, area)),
                Integrand::Mass(mass) => work[first + 2] = own[first + 2] * area * mass,
                Integrand::Geometric(_) => {
                    work[first] = (forces[0] * own[first] + forces[2] * own[first + 1]) * area * -1.0;
                    work[first + 1] = (forces[2] * own[first] + forces[1] * own[first + 1]) * area * -1.0;
                }
            }
        }
        for (column, other) in functions[..=row].iter().enumerate() {
            matrix[row][column] += inner(&work[parts.clone()], &other[parts.clone()]);
            matrix[column][row] = matrix[row][column];
        }
    }
}
