//! The matrices of a cell point by point, for one that a hole cuts and for a corner.

use super::cell::Cell;
use super::cell::CellForces;
use super::lanes::{Lanes, inner};
use super::points::{Deformation, Points, inner_slopes, inner_values, pull, stresses};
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
    for (point, force) in forces.iter().enumerate() {
        let share = along[point / 4] * across[point % 4];
        for part in 0..3 {
            sums[part] += share * force[part];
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
    functions: impl Fn(&Points) -> Vec<Deformation<PARTS>>,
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
    mirror(&mut matrix);
    matrix
}

/// Adds to the lower triangle the integral between `functions`, over points that have these `forces` and stand for this `area`.
#[inline(always)]
pub(crate) fn add<const N: usize, const PARTS: usize>(
    matrix: &mut [[f64; N]; N],
    integrand: Integrand,
    forces: &[Lanes; 3],
    area: Lanes,
    functions: &[Deformation<PARTS>],
) {
    for (row, function) in functions.iter().enumerate() {
        let (mut work, others) = (*function, functions[..=row].iter().zip(&mut matrix[row]));
        match integrand {
            Integrand::Stiffness(law) => {
                let stress = stresses(law, function, area);
                for (other, entry) in others {
                    *entry += inner(&stress, &other[..3]);
                }
            }
            Integrand::Mass(mass) => {
                (5..PARTS).step_by(3).for_each(|part| work[part] = function[part] * area * mass);
                for (other, entry) in others {
                    *entry += inner_values(&work, other).sum();
                }
            }
            Integrand::Geometric(_) => {
                pull(&mut work, &[forces[0] * area, forces[1] * area, forces[2] * area], function);
                for (other, entry) in others {
                    *entry -= inner_slopes(&work, other).sum();
                }
            }
        }
    }
}

/// Fills the upper triangle of a matrix that [`add`] has made.
#[inline(always)]
pub(crate) fn mirror<const N: usize>(matrix: &mut [[f64; N]; N]) {
    for row in 1..N {
        let (above, rest) = matrix.split_at_mut(row);
        above.iter_mut().zip(&rest[0]).for_each(|(column, entry)| column[row] = *entry);
    }
}
