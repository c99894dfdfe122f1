//! How a mode's load factor answers to the first-order strains: `dᵀG d = −∫ ε · A S dA`, with
//! `S = [U,ξ·U,ξ ; U,s·U,s ; 2 U,ξ·U,s]` of the mode.

use super::Eigenmode;
use crate::plate::element::lanes::{Lanes, inner};
use crate::plate::element::points::{Points, stresses};
use crate::plate::element::rule::{Rule, lagrange};
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;

use gbt_section::strip::Rigidity;

/// `S dA`, gathered at the Gauss points of each membrane cell, and then at the points of each corner.
pub(super) type Sensitivity = Vec<[Lanes; 3]>;

/// Adds `S dA` of the slopes in a deformation, which are at the points of `rule` in the membrane cell.
#[inline(always)]
fn gathered(sum: &mut [Lanes; 3], deformation: &[Lanes], area: Lanes, rule: &Rule) {
    let mut squares = [Lanes::ZERO; 3];
    for slopes in deformation[3..].chunks(3) {
        squares[0] += slopes[0] * slopes[0] * area;
        squares[1] += slopes[1] * slopes[1] * area;
        squares[2] += slopes[0] * slopes[1] * area * 2.0;
    }
    if *rule == Rule::GAUSS {
        return (0..3).for_each(|part| sum[part] += squares[part]);
    }
    // Lagrange's polynomials share each point among the Gauss points, with the same work on any bicubic strain.
    let shares = [lagrange(rule.at), lagrange(rule.edge)];
    for point in 0..16 {
        let share = shares[0][point / 4] * shares[1][point % 4];
        for part in 0..3 {
            sum[part].0[point] += (share * squares[part]).sum();
        }
    }
}

impl Plates<'_> {
    pub(super) fn sensitivities(&self, modes: &[Eigenmode]) -> Vec<Sensitivity> {
        if modes.is_empty() {
            return Vec::new();
        }
        let flat = self.membrane_cells().count();
        let mut all = vec![vec![[Lanes::ZERO; 3]; flat + self.corner_cells().count()]; modes.len()];
        let mut terms = Vec::new();
        for (index, (reach, band)) in self.membrane_cells().enumerate() {
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let membrane = self.membrane_cell(reach, band);
                    self.membrane_terms(&membrane, &mut terms);
                    for rule in self.rules(&membrane).iter().filter(|rule| !rule.is_filler) {
                        let points = Points::new(&membrane, rule);
                        for (mode, sums) in modes.iter().zip(&mut all) {
                            gathered(
                                &mut sums[index],
                                &points.membrane(&gather(&terms, &mode.field.0)),
                                points.area,
                                rule,
                            );
                        }
                    }
                    for (cell, inside) in self.bending_cells(reach, band) {
                        self.bending_terms(&cell, &mut terms);
                        for rule in self.rules(&cell).iter().filter(|rule| !rule.is_filler) {
                            let (points, rule) = (Points::new(&cell, rule), rule.within(inside));
                            for (mode, sums) in modes.iter().zip(&mut all) {
                                gathered(
                                    &mut sums[index],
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
        for (index, (element, corner)) in (flat..).zip(self.corner_cells()) {
            self.corner_terms(element, corner, &mut terms);
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let cell = self.corner_cell(element, corner, None);
                    for (mode, sums) in modes.iter().zip(&mut all) {
                        let (stretched, bent) = cell.of(&gather(&terms, &mode.field.0));
                        gathered(&mut sums[index], &stretched, cell.points[0].area, &Rule::GAUSS);
                        gathered(&mut sums[index], &bent, cell.points[0].area, &Rule::GAUSS);
                    }
                },
            );
        }
        all
    }

    /// `J`, in the nodal unknowns.
    pub(super) fn sensitivity_loads(&self, mode: &Eigenmode, sensitivity: &Sensitivity) -> Vec<f64> {
        let (mut loads, mut terms) = (vec![0.0; self.size], Vec::new());
        self.stiffeners.iter().for_each(|stiffener| stiffener.add_sensitivity(&mode.field, &mut loads));
        for ((reach, band), gathered) in self.membrane_cells().zip(sensitivity) {
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let cell = self.membrane_cell(reach, band);
                    let law = Rigidity::plane_stress(self.grid.strip(cell.strip, cell.element)).membrane;
                    let (points, pull) =
                        (Points::new(&cell, &Rule::GAUSS), stresses(law, gathered, Lanes::ZERO + 1.0));
                    let local = points.membrane_work(&pull);
                    self.membrane_terms(&cell, &mut terms);
                    terms.iter().for_each(|term| {
                        loads[term.other as usize] -= term.factor * local[term.local as usize]
                    });
                },
            );
        }
        for ((element, corner), gathered) in
            self.corner_cells().zip(&sensitivity[self.membrane_cells().count()..])
        {
            self.corner_terms(element, corner, &mut terms);
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let cell = self.corner_cell(element, corner, None);
                    let pull = stresses(self.corner_law(&cell).membrane, gathered, Lanes::ZERO + 1.0);
                    let functions = cell.functions().0;
                    for term in &terms {
                        loads[term.other as usize] -=
                            term.factor * inner(&pull, &functions[term.local as usize]);
                    }
                },
            );
        }
        loads
    }
}
