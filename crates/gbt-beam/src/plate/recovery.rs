//! Displaced plates: their stresses and modal amplitudes anywhere.

use super::cell::{BENDING, MEMBRANE, gather};
use super::lanes::inner;
use super::layout::Plates;
use super::points::{Points, stresses};
use crate::{Displaced, Field, Grid, Place};
use gbt_eigen::dot;
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::{Rigidity, hermite, quadratic};
use gbt_section::{Freedom, Point, StrainEnergy, normal_of};
use nalgebra::Vector3;

/// The membrane forces `[Nξ, Ns, Nξs]` at the 16 Gauss points of a cell, four across at each of four
/// positions along. Tension is positive.
pub(crate) type CellForces = [[f64; 3]; 16];

/// The membrane forces all over a member.
#[derive(Debug, Clone)]
pub struct Forces {
    /// For the first element of each reach, in the cell of each band.
    pub(super) bands: Vec<Vec<CellForces>>,
    /// For each element, in the cell of each strip.
    pub(crate) strips: Vec<Vec<CellForces>>,
}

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
        let (section, slope) = (self.grid.section(), self.slope_offset as usize);
        let [reach, element] =
            [self.reaches.around(place.element), place.element..place.element + 1].map(|run| {
                let (blocks, (at, length)) = (self.blocks_of(&run), self.grid.within(&run, place));
                (
                    [blocks.ends[0], blocks.ends[1], blocks.middle].map(|first| &field.0[first as usize..]),
                    at,
                    length,
                    hermite(at, length)[order],
                )
            });
        let ([start, end, middle], at, length, _) = reach;
        let axial = quadratic(at)[order].map(|shape| shape / length.powi(order as i32));
        let cubic = |freedom| {
            let (([start, end, _], _, _, shapes), i) =
                (if self.only_bends(freedom) { &element } else { &reach }, section.index(freedom));
            shapes[0] * start[i]
                + shapes[2] * end[i]
                + (shapes[1] * start[i + slope] + shapes[3] * end[i + slope]) / self.scale
        };
        let mut values = Vec::with_capacity(section.freedoms());
        values.extend(
            (0..section.axial_freedoms())
                .map(|i| axial[0] * start[i] + axial[1] * end[i] + axial[2] * middle[i]),
        );
        for node in 0..section.nodes().len() {
            let u = &mut values[section.index(Freedom::X(node))];
            let moved = self.axes(node, place.element)
                * Vector3::new(*u, cubic(Freedom::Y(node)), cubic(Freedom::Z(node)));
            *u = moved.x;
            values.extend([moved.y, moved.z, cubic(Freedom::Rotation(node)) / self.scale]);
        }
        values.extend((0..section.walls().len()).map(|strip| cubic(Freedom::StretchBubble(strip))));
        for band in self.bands.all.iter().filter(|band| band.strips.len() > 1) {
            let [warping, stretch] = [Freedom::WarpingBubble, Freedom::StretchBubble]
                .map(|of| move |strip| section.index(of(strip)));
            let (along, first) = (self.directions[band.strips.start], band.strips.start);
            let slide =
                |node| along.dot(&Point::from_column_slice(&values[section.index(Freedom::Y(node))..][..2]));
            let [a, b] = band.nodes.map(|node| values[section.index(Freedom::X(node))]);
            let (axial, across) = (
                [a, b, values[warping(first)]],
                [slide(band.nodes[0]), slide(band.nodes[1]), values[stretch(first)]],
            );
            for strip in band.strips.clone() {
                let (share, node) = (self.bands.bubble(strip).1, section.walls()[strip].nodes[0]);
                (values[warping(strip)], values[stretch(strip)]) = (share * axial[2], share * across[2]);
                if let Some((_, shares)) = self.bands.around(node).filter(|_| strip > first) {
                    values[section.index(Freedom::X(node))] = dot(&shares, &axial);
                    values[section.index(Freedom::Y(node))] += along.x * dot(&shares, &across);
                    values[section.index(Freedom::Z(node))] += along.y * dot(&shares, &across);
                }
            }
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

    /// The membrane forces of a field.
    pub fn membrane_forces(&self, field: &Field) -> Forces {
        let elements = vec![Vec::new(); self.grid.elements()];
        let (mut forces, mut terms) = (Forces { bands: elements.clone(), strips: elements }, Vec::new());
        for (reach, elements) in self.reaches.all.iter().enumerate() {
            for (index, band) in self.bands.all.iter().enumerate() {
                let cell = self.membrane_cell(reach, index);
                self.membrane_terms(&cell, &mut terms);
                let local: [f64; MEMBRANE] = gather(&terms, &field.0);
                let law = Rigidity::plane_stress(self.grid.strip(cell.strip, cell.element)).membrane;
                let between = |ends: [f64; 2], edges: [f64; 2]| -> CellForces {
                    let [along, across] =
                        [ends, edges].map(|[from, to]| GAUSS_4.map(|(at, _)| from + at * (to - from)));
                    let strains = along.map(|at| cell.spot(at, 0.0).strains_across(&cell, &local, across));
                    std::array::from_fn(|point| law.stress(strains[point / 4][point % 4]))
                };
                let whole = between([0.0, 1.0], [0.0, 1.0]);
                forces.bands[elements.start].push(whole);
                for element in elements.clone() {
                    let ends = [0.0, 1.0].map(|at| self.grid.within(elements, Place { element, at }).0);
                    let of_strip = |strip: usize| {
                        if band.strips.len() * elements.len() == 1 {
                            whole
                        } else {
                            between(ends, self.bands.of_strip[strip].1)
                        }
                    };
                    forces.strips[element].extend(band.strips.clone().map(of_strip));
                }
            }
        }
        forces
    }

    /// The strain energy of the walls in each field.
    pub fn strain_energies(&self, fields: &[Field]) -> Vec<StrainEnergy> {
        let (mut energies, mut terms) = (vec![StrainEnergy::default(); fields.len()], Vec::new());
        for (reach, band) in self.membrane_cells() {
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let cell = self.membrane_cell(reach, band);
                    let Rigidity { membrane, bending } =
                        Rigidity::plane_stress(self.grid.strip(cell.strip, cell.element));
                    self.membrane_terms(&cell, &mut terms);
                    for rule in self.rules(&cell) {
                        let points = Points::new(&cell, rule);
                        for (energy, field) in energies.iter_mut().zip(fields) {
                            let strains = points.membrane(&gather(&terms, &field.0));
                            energy.membrane += inner(&stresses(membrane, &strains, points.area), &strains);
                        }
                    }
                    for (cell, _) in self.bending_cells(reach, band) {
                        self.bending_terms(&cell, &mut terms);
                        for rule in self.rules(&cell) {
                            let points = Points::new(&cell, rule);
                            for (energy, field) in energies.iter_mut().zip(fields) {
                                let curvatures = points.bending(&gather(&terms, &field.0));
                                let moments = stresses(bending, &curvatures, points.area);
                                energy.bending_along += (moments[0] * curvatures[0]).sum();
                                energy.bending_across += (moments[1] * curvatures[1]).sum();
                                energy.twisting += (moments[2] * curvatures[2]).sum();
                            }
                        }
                    }
                },
            );
        }
        energies
    }

    /// The stresses at the fraction `edge` of a strip's width.
    pub fn stress_at(&self, field: &Field, place: Place, strip: usize, edge: f64) -> PointStress {
        let ((band, [from, to]), mut terms) = (self.bands.of_strip[strip], Vec::new());
        let (stretched, bent) = (
            self.membrane_cell(self.reaches.of_element[place.element], band),
            self.bending_cell(place.element, strip),
        );
        self.membrane_terms(&stretched, &mut terms);
        let membrane: [f64; MEMBRANE] = gather(&terms, &field.0);
        self.bending_terms(&bent, &mut terms);
        let bending: [f64; BENDING] = gather(&terms, &field.0);
        let wall = self.grid.strip(strip, place.element);
        let law = wall.material.plane_stress();
        PointStress {
            membrane: law.stress(
                stretched
                    .spot(
                        self.grid.within(&self.reaches.around(place.element), place).0,
                        from + edge * (to - from),
                    )
                    .strains()
                    .map(|strain| dot(&strain, &membrane)),
            ),
            bending: law.stress(
                bent.spot(place.at, edge)
                    .curvatures()
                    .map(|curvature| -wall.thickness / 2.0 * dot(&curvature, &bending)),
            ),
        }
    }
}
