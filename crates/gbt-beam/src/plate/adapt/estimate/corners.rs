//! What the rounded corners add to the blocks of the elements. They have no functions across.

use super::blocks::Blocks;
use super::cells::{Pencil, Residual, Sides, Work};
use crate::plate::element::lanes::Lanes;
use crate::plate::element::points::{jet, stresses};
use crate::plate::unknowns::cells::gather;
use gbt_section::polynomial::{AFTER_HERMITE, AFTER_QUADRATIC};

impl Blocks<'_> {
    pub fn add_corners(&mut self, pencil: Pencil, residuals: &[Residual]) {
        let (plates, mut terms) = (self.plates, Vec::new());
        let (mut stretched, mut bent) = (Work::new(residuals), Work::new(residuals));
        for (index, (element, corner)) in (plates.membrane_cells().count()..).zip(plates.corner_cells()) {
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let cell = plates.corner_cell(element, corner, None);
                    let (wall, law, area) =
                        (plates.corner_wall(&cell), plates.corner_law(&cell), cell.points[0].area);
                    plates.corner_terms(element, corner, &mut terms);
                    let mut forces = [None; 2];
                    for (sum, field) in forces.iter_mut().zip([pencil.given, pencil.variable]) {
                        if let Some(field) = field.filter(|_| !wall.is_absent) {
                            *sum = Some(stresses(law.membrane, &cell.of(&gather(&terms, &field.0)).0, area));
                        }
                    }
                    let mass = if pencil.has_mass && !wall.is_absent {
                        wall.material.density * wall.mean_thickness()
                    } else {
                        0.0
                    };
                    let in_plane = Sides { law: law.membrane, area, forces, mass };
                    let in_bending = Sides { law: law.bending, ..in_plane };
                    stretched.unbalanced.clear();
                    bent.unbalanced.clear();
                    for (number, residual) in residuals.iter().enumerate() {
                        let Some(field) = residual.field else { continue };
                        let (strains, curvatures) = cell.of(&gather(&terms, &field.0));
                        let mut forces = in_plane.unbalanced(&strains, residual.eigenvalue);
                        if let Some(sensitivity) = residual.sensitivity {
                            let pull = stresses(law.membrane, &sensitivity[index], Lanes::ZERO + 1.0);
                            (0..3).for_each(|part| forces[part] += pull[part]);
                        }
                        stretched.unbalanced.push((number, forces));
                        bent.unbalanced
                            .push((number, in_bending.unbalanced(&curvatures, residual.eigenvalue)));
                    }
                    for (numbers, block, points) in [
                        (&self.in_element, &mut self.elements[element], &cell.points[0]),
                        (
                            &self.in_reach,
                            &mut self.reaches[plates.reaches.of_element[element]],
                            &cell.points[1],
                        ),
                    ] {
                        for (place, &freedom) in cell.shapes.freedoms.iter().enumerate() {
                            let Some(first) = numbers.of(plates, freedom) else { continue };
                            let bubbles = if place % 4 == 0 { &AFTER_QUADRATIC } else { &AFTER_HERMITE };
                            for (unknown, bubble) in (first..).zip(bubbles) {
                                let function =
                                    cell.deformations(place, &jet(bubble, points.at, points.length));
                                stretched.functions.push((unknown, function.0));
                                if place % 4 > 0 {
                                    bent.functions.push((unknown, function.1));
                                }
                            }
                        }
                        stretched.add_to(block, None, &in_plane);
                        bent.add_to(block, None, &in_bending);
                    }
                },
            );
        }
    }
}
