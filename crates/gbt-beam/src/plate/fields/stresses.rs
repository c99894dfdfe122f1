//! The forces, stresses and strain energies of displaced plates.

use crate::plate::element::cell::{BENDING, CellForces, MEMBRANE};
use crate::plate::element::corner::{CORNER, CornerCell, Deformations};
use crate::plate::element::lanes::{Lanes, inner};
use crate::plate::element::points::{Points, stresses};
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;
use crate::{Field, Place};
use gbt_eigen::dot;
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::Rigidity;
use gbt_section::{Elasticity, StrainEnergy};

/// The membrane forces all over a member.
#[derive(Debug, Clone)]
pub struct Forces {
    /// For the first element of each reach, in the cell of each band.
    pub(crate) bands: Vec<Vec<CellForces>>,
    /// For each element, in the cell of each strip.
    pub(crate) strips: Vec<Vec<CellForces>>,
    /// For each element, at the points of each corner.
    pub(crate) corners: Vec<Vec<CellForces>>,
}

/// The stresses `[σx, σs, τ]` at a point of a wall. Tension is positive.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PointStress {
    /// The mean through the thickness.
    pub membrane: [f64; 3],
    /// What bending adds on the face a quarter turn from the wall's direction, and takes from the other.
    pub bending: [f64; 3],
}

#[inline(always)]
fn add_bending(energy: &mut StrainEnergy, law: Elasticity, curvatures: &[Lanes], area: Lanes) {
    let moments = stresses(law, curvatures, area);
    energy.bending_along += (moments[0] * curvatures[0]).sum();
    energy.bending_across += (moments[1] * curvatures[1]).sum();
    energy.twisting += (moments[2] * curvatures[2]).sum();
}

impl Plates<'_> {
    /// The membrane forces of a field.
    pub fn membrane_forces(&self, field: &Field) -> Forces {
        let elements = vec![Vec::new(); self.grid.elements()];
        let mut forces = Forces { bands: elements.clone(), strips: elements.clone(), corners: elements };
        let (mut terms, none) = (Vec::new(), [[0.0; 3]; 16]);
        for (reach, elements) in self.reaches.all.iter().enumerate() {
            for (index, band) in self.bands.all.iter().enumerate() {
                let first = band.strips.start;
                if self.grid.corners.of_strip(first).is_some()
                    || self.grid.strip(first, elements.start).is_absent
                {
                    forces.bands[elements.start].push(none);
                    forces.strips[elements.clone()]
                        .iter_mut()
                        .for_each(|strips| strips.resize(band.strips.end, none));
                    continue;
                }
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
        for (element, corner) in self.corner_cells() {
            let (cell, (strains, _)) = self.in_corner(field, element, corner, None);
            let lanes = stresses(
                self.corner_law(&cell).membrane,
                &strains,
                Lanes::ZERO + f64::from(!self.corner_wall(&cell).is_absent),
            );
            let at_points: CellForces = std::array::from_fn(|point| lanes.map(|part| part.0[point]));
            forces.corners[element].push(at_points);
            // A strip has the mean of its points all across it.
            for (point, &(strip, sense)) in cell.shapes.strips.iter().enumerate() {
                let share = 1.0 / cell.shapes.strips.iter().filter(|other| other.0 == strip).count() as f64;
                for (index, sum) in forces.strips[element][strip].iter_mut().enumerate() {
                    let [along, across, shear] = at_points[index / 4 * 4 + point];
                    *sum = [sum[0] + share * along, sum[1] + share * across, sum[2] + share * sense * shear];
                }
            }
        }
        forces
    }

    /// A corner's cell as in [`Plates::corner_cell`], and how a field deforms it.
    fn in_corner(
        &self,
        field: &Field,
        element: usize,
        corner: usize,
        at: Option<f64>,
    ) -> (CornerCell<'_>, Deformations) {
        let mut terms = Vec::with_capacity(CORNER);
        self.corner_terms(element, corner, &mut terms);
        gbt_eigen::vectorised(
            #[inline(always)]
            || {
                let cell = self.corner_cell(element, corner, at);
                (cell, cell.of(&gather(&terms, &field.0)))
            },
        )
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
                                add_bending(
                                    energy,
                                    bending,
                                    &points.bending(&gather(&terms, &field.0)),
                                    points.area,
                                );
                            }
                        }
                    }
                },
            );
        }
        for (element, corner) in self.corner_cells() {
            self.corner_terms(element, corner, &mut terms);
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let cell = self.corner_cell(element, corner, None);
                    let (law, area) = (self.corner_law(&cell), cell.points[0].area);
                    for (energy, field) in energies.iter_mut().zip(fields) {
                        let (strains, curvatures) = cell.of(&gather(&terms, &field.0));
                        energy.membrane += inner(&stresses(law.membrane, &strains, area), &strains);
                        add_bending(energy, law.bending, &curvatures, area);
                    }
                },
            );
        }
        energies
    }

    /// The stresses at the fraction `edge` of a strip's width.
    pub fn stress_at(&self, field: &Field, place: Place, strip: usize, edge: f64) -> PointStress {
        let wall = self.grid.strip(strip, place.element);
        if let Some(corner) = self.grid.corners.of_strip(strip) {
            let (cell, (strains, curvatures)) = self.in_corner(field, place.element, corner, Some(place.at));
            let points: Vec<usize> = (0..4).filter(|&point| cell.shapes.strips[point].0 == strip).collect();
            let sense = cell.shapes.strips[points[0]].1;
            let mean = |lanes: &[Lanes], factor: f64| {
                let of_part = |part: usize| {
                    factor * points.iter().map(|&point| lanes[part].0[point]).sum::<f64>()
                        / points.len() as f64
                };
                [of_part(0), of_part(1), sense * of_part(2)]
            };
            return PointStress {
                membrane: wall.material.uncoupled().stress(mean(&strains, 1.0)),
                bending: wall
                    .material
                    .plane_stress()
                    .stress(mean(&curvatures, -sense * wall.thickness / 2.0)),
            };
        }
        let ((band, [from, to]), mut terms) = (self.bands.of_strip[strip], Vec::new());
        let (stretched, bent) = (
            self.membrane_cell(self.reaches.of_element[place.element], band),
            self.bending_cell(place.element, strip),
        );
        self.membrane_terms(&stretched, &mut terms);
        let membrane: [f64; MEMBRANE] = gather(&terms, &field.0);
        self.bending_terms(&bent, &mut terms);
        let bending: [f64; BENDING] = gather(&terms, &field.0);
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
