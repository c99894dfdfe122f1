//! How a mode's load factor answers to the first-order strains: `dᵀG d = −∫ ε · A S dA`, with
//! `S = [U,ξ·U,ξ ; U,s·U,s ; 2 U,ξ·U,s]` of the mode.

use super::Eigenmode;
use crate::plate::Plates;
use crate::plate::cell::{MEMBRANE, gather};
use crate::plate::lanes::{Lanes, inner};
use crate::plate::points::{Partials, Points, jet, stresses};
use crate::plate::rule::Rule;
use gbt_section::polynomial::HIERARCHIC;
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::Rigidity;

/// `S dA`, gathered at the Gauss points of each membrane cell.
pub(super) type Sensitivity = Vec<[Lanes; 3]>;

/// Adds `S dA` of the slopes in a deformation, which are at the points of `rule` in the membrane cell.
#[inline(always)]
fn gathered(sum: &mut [Lanes; 3], deformation: &[Lanes], area: Lanes, rule: &Rule) {
    let mut own = [Lanes::ZERO; 3];
    for slopes in deformation[3..].chunks(3) {
        own[0] += slopes[0] * slopes[0] * area;
        own[1] += slopes[1] * slopes[1] * area;
        own[2] += slopes[0] * slopes[1] * area * 2.0;
    }
    if *rule == Rule::GAUSS {
        return (0..3).for_each(|part| sum[part] += own[part]);
    }
    // Lagrange's polynomials share each point among the Gauss points, with the same work on any bicubic strain.
    let mut shares = [[Lanes::ZERO + 1.0; 4]; 2];
    for (shares, at) in shares.iter_mut().zip([rule.at, rule.edge]) {
        for (point, share) in shares.iter_mut().enumerate() {
            for other in (0..4).filter(|&other| other != point) {
                *share = *share * (at - GAUSS_4[other].0) * (GAUSS_4[point].0 - GAUSS_4[other].0).recip();
            }
        }
    }
    for point in 0..16 {
        let share = shares[0][point / 4] * shares[1][point % 4];
        for part in 0..3 {
            sum[part].0[point] += (share * own[part]).sum();
        }
    }
}

impl Plates<'_> {
    pub(super) fn sensitivities(&self, modes: &[Eigenmode]) -> Vec<Sensitivity> {
        let mut all = vec![vec![[Lanes::ZERO; 3]; self.membrane_cells().count()]; modes.len()];
        let mut terms = Vec::new();
        for (index, (reach, band)) in self.membrane_cells().enumerate().filter(|_| !modes.is_empty()) {
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let membrane = self.membrane_cell(reach, band);
                    self.membrane_terms(&membrane, &mut terms);
                    for rule in self.rules(&membrane) {
                        let points = Points::new(&membrane, rule);
                        for (mode, own) in modes.iter().zip(&mut all) {
                            gathered(
                                &mut own[index],
                                &points.membrane(&gather(&terms, &mode.field.0)),
                                points.area,
                                rule,
                            );
                        }
                    }
                    for (cell, inside) in self.bending_cells(reach, band) {
                        self.bending_terms(&cell, &mut terms);
                        for rule in self.rules(&cell) {
                            let (points, rule) = (Points::new(&cell, rule), rule.within(inside));
                            for (mode, own) in modes.iter().zip(&mut all) {
                                gathered(
                                    &mut own[index],
                                    &points.bending(&gather(&terms, &mode.field.0)),
                                    points.area,
                                    &rule,
                                );
                            }
                        }
                    }
                },
            );
        }
        all
    }

    /// `J`, in the nodal unknowns.
    pub(super) fn sensitivity_loads(&self, sensitivity: &Sensitivity) -> Vec<f64> {
        let (mut loads, mut terms) = (vec![0.0; self.size], Vec::new());
        for ((reach, band), gathered) in self.membrane_cells().zip(sensitivity) {
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let cell = self.membrane_cell(reach, band);
                    let law = Rigidity::plane_stress(self.grid.strip(cell.strip, cell.element)).membrane;
                    let (points, pull) =
                        (Points::new(&cell, &Rule::GAUSS), stresses(law, gathered, Lanes::ZERO + 1.0));
                    let (mut local, none) = ([0.0; MEMBRANE], Partials::default());
                    for alpha in 0..4 {
                        let mut unit = [0.0; 4];
                        unit[alpha] = 1.0;
                        let (axial, cubic) =
                            (jet(&HIERARCHIC[alpha][..4], points.at, points.length), points.hermite(&unit));
                        for i in 0..3 {
                            let across = jet(&HIERARCHIC[i][..3], points.edge, 1.0);
                            local[4 * i + alpha] =
                                inner(&pull, &points.stretched(&none.plus(&across, &axial), &none));
                            local[12 + 4 * i + alpha] =
                                inner(&pull, &points.stretched(&none, &none.plus(&across, &cubic)));
                        }
                    }
                    self.membrane_terms(&cell, &mut terms);
                    terms.iter().for_each(|term| {
                        loads[term.other as usize] -= term.factor * local[term.local as usize]
                    });
                },
            );
        }
        loads
    }
}
