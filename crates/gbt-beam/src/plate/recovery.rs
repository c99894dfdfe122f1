//! Displaced plates: their stresses and modal amplitudes anywhere.

use super::cell::{BENDING, CellTerms, MEMBRANE, gather};
use super::integrals::gauss_point;
use super::layout::Plates;
use crate::{Displaced, Field, Grid, Place};
use gbt_eigen::dot;
use gbt_section::strip::{Rigidity, hermite, quadratic};
use gbt_section::{Freedom, normal_of};

/// The membrane forces `[Nξ, Ns, Nξs]` at the 16 Gauss points of a cell, four across at each of four
/// positions along. Tension is positive.
pub type CellForces = [[f64; 3]; 16];

/// The stresses `[σx, σs, τ]` at a point of a wall. Tension is positive.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PointStress {
    /// The mean through the thickness.
    pub membrane: [f64; 3],
    /// What bending adds on the face a quarter turn from the wall's direction, and takes from the other.
    pub bending: [f64; 3],
}

impl Displaced for Plates<'_> {
    fn grid(&self) -> &Grid<'_> {
        &self.grid
    }

    fn freedoms_at(&self, field: &Field, place: Place) -> Vec<f64> {
        self.interpolated(field, place, 0)
    }
}

impl Plates<'_> {
    /// The section's freedoms (`order` 0) or their derivatives along x (`order` 1).
    fn interpolated(&self, field: &Field, place: Place, order: usize) -> Vec<f64> {
        let (section, blocks, length) =
            (self.grid.section(), self.blocks[place.element], self.grid.length(place.element));
        let axial = quadratic(place.at)[order].map(|shape| shape / length.powi(order as i32));
        let cubic = hermite(place.at, length)[order];
        let [start, end, middle] =
            [blocks.ends[0], blocks.ends[1], blocks.middle].map(|first| &field.0[first as usize..]);
        let slope = self.slope_offset as usize;
        let mut values = Vec::with_capacity(section.freedoms());
        values.extend(
            (0..section.axial_freedoms())
                .map(|i| axial[0] * start[i] + axial[1] * end[i] + axial[2] * middle[i]),
        );
        values.extend((section.axial_freedoms()..section.freedoms()).map(|i| {
            cubic[0] * start[i]
                + cubic[2] * end[i]
                + (cubic[1] * start[i + slope] + cubic[3] * end[i + slope]) / self.scale
        }));
        for (node, &frame) in self.frames.iter().enumerate() {
            let (u, y) = (values[section.index(Freedom::X(node))], section.index(Freedom::Y(node)));
            let moved = frame * values[y]
                + normal_of(frame) * values[y + 1]
                + self.grid.slope(node, place.element) * u;
            (values[y], values[y + 1], values[y + 2]) = (moved.x, moved.y, values[y + 2] / self.scale);
        }
        values
    }

    /// The slopes that [`gbt_section::Modes::amplitudes`] needs, given the `freedoms` at the same place.
    pub fn slopes_at(&self, field: &Field, place: Place, freedoms: &[f64]) -> Vec<f64> {
        let (section, mut slopes) = (self.grid.section(), self.interpolated(field, place, 1));
        // A sloping node line moves across a twisted section; that part of its slope warps nothing.
        for node in 0..section.nodes().len() {
            let y = section.index(Freedom::Y(node));
            let drift = normal_of(self.grid.slope(node, place.element)) * freedoms[y + 2];
            slopes[y] -= drift.x;
            slopes[y + 1] -= drift.y;
        }
        slopes
    }

    /// The membrane forces in every cell, element by element.
    pub fn membrane_forces(&self, field: &Field) -> Vec<CellForces> {
        let mut terms = CellTerms::default();
        let mut forces = Vec::with_capacity(self.grid.elements() * self.grid.section().walls().len());
        for cell in (0..self.grid.elements()).flat_map(|element| self.cells(element)) {
            self.fill_terms(&cell, &mut terms);
            let local: [f64; MEMBRANE] = gather(&terms.membrane, &field.0);
            let law = Rigidity::plane_stress(self.grid.strip(cell.strip, cell.element)).membrane;
            forces.push(pulp::Arch::new().dispatch(
                #[inline(always)]
                || {
                    let mut forces = [[0.0; 3]; 16];
                    for (index, force) in forces.iter_mut().enumerate() {
                        let [along, across, shear] = gauss_point(&cell, index).0.strains();
                        *force = law.stress([dot(&along, &local), dot(&across, &local), dot(&shear, &local)]);
                    }
                    forces
                },
            ));
        }
        forces
    }

    /// The stresses at the fraction `edge` of a strip's width.
    pub fn stress_at(&self, field: &Field, place: Place, strip: usize, edge: f64) -> PointStress {
        let (cell, mut terms) = (self.cell(place.element, strip), CellTerms::default());
        self.fill_terms(&cell, &mut terms);
        let membrane: [f64; MEMBRANE] = gather(&terms.membrane, &field.0);
        let bending: [f64; BENDING] = gather(&terms.bending, &field.0);
        let (spot, wall) = (cell.spot(place.at, edge), self.grid.strip(strip, place.element));
        let law = wall.material.plane_stress();
        PointStress {
            membrane: law.stress(spot.strains().map(|strain| dot(&strain, &membrane))),
            bending: law
                .stress(spot.curvatures().map(|curvature| -wall.thickness / 2.0 * dot(&curvature, &bending))),
        }
    }
}
