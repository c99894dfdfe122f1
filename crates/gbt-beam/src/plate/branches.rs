//! Energies that single out one class of buckling, by how the walls *slide*: move across the member in their own planes.
//!
//! They do not slide in a local mode. In a global one they slide as in a rigid motion of the section, and in a
//! distortional one otherwise.

use super::{FirstOrder, Forces, System};
use crate::Place;
use crate::assembly::elimination::{Form, evaluate, merged};
use crate::sampling::{Kinematics, Measure, Sample};
use gbt_eigen::Symmetric;
use gbt_section::normal_of;
use gbt_section::quadrature::GAUSS_4;
use nalgebra::{DMatrix, DVector};

/// A part of the walls' slides.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sliding {
    /// That of the nearest rigid motion.
    Rigid,
    /// The rest.
    Distorting,
}

/// The slides of one section.
struct Slice {
    /// The slope along x of each strip's slide.
    slopes: Vec<Form>,
    /// `−Nx ds dx` of each strip.
    work: DVector<f64>,
    /// The slides of the three rigid motions, and the least-squares fit of those to any slides.
    rigid: DMatrix<f64>,
    fit: DMatrix<f64>,
}

/// The work of the longitudinal stress on one part of the slides, as an operator on a system's unknowns.
pub struct Slides<'a> {
    system: &'a System<'a>,
    part: Sliding,
    slices: Vec<Slice>,
}

impl Slides<'_> {
    /// The operator times a vector.
    pub fn product(&self, vector: &[f64]) -> Vec<f64> {
        let field = self.system.field(vector);
        let mut loads = vec![0.0; field.0.len()];
        for Slice { slopes, work, rigid, fit } in &self.slices {
            let part = |whole: DVector<f64>, rigid: DVector<f64>| {
                if self.part == Sliding::Rigid { rigid } else { whole - rigid }
            };
            let slides =
                DVector::from_iterator(slopes.len(), slopes.iter().map(|form| evaluate(form, &field.0)));
            let nearest = rigid * (fit * &slides);
            let forces = part(slides, nearest).component_mul(work);
            let nearest = fit.tr_mul(&rigid.tr_mul(&forces));
            for (form, force) in slopes.iter().zip(&part(forces, nearest)) {
                form.iter().for_each(|&(unknown, factor)| loads[unknown as usize] += factor * force);
            }
        }
        self.system.gathered(&loads)
    }
}

impl System<'_> {
    /// The work of a `state`'s longitudinal stress on a `part` of the slides.
    pub fn slides(&self, state: &FirstOrder, part: Sliding) -> Slides<'_> {
        let (plates, grid) = (self.plates, &self.plates.grid);
        let walls: Vec<usize> = grid.mesh.strips.parents().map(|parent| parent.0).collect();
        let slice = |(element, along): (usize, usize)| {
            let place = Place { element, at: GAUSS_4[along].0 };
            let (section, strips) = (grid.strips_at(place), 0..walls.len());
            let left = |strip: usize| {
                grid.remainder(strip, walls[strip], place).iter().map(|[from, to]| to - from).sum::<f64>()
                    * section.width(strip)
            };
            let slope = |strip: usize| {
                let widest = grid
                    .remainder(strip, walls[strip], place)
                    .into_iter()
                    .max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
                let samples = Sample::on_strip(
                    grid,
                    place,
                    (strip, widest.map_or(0.5, |[from, to]| (from + to) / 2.0)),
                    section.direction(strip).insert_row(0, 0.0),
                    0,
                );
                merged(
                    plates.form(
                        &samples
                            .into_iter()
                            .map(|sample| Sample { measure: Measure::Slope, ..sample })
                            .collect::<Vec<_>>(),
                    ),
                )
            };
            let work = |strip: usize| {
                let across = state.forces.strips[element][strip][4 * along..].iter().zip(GAUSS_4);
                -across.map(|(forces, (_, weight))| forces[0] * weight).sum::<f64>()
                    * left(strip)
                    * GAUSS_4[along].1
                    * grid.length(element)
            };
            let rigid = DMatrix::from_fn(walls.len(), 3, |strip, motion| {
                let (way, swing) = (
                    section.direction(strip),
                    normal_of(section.ends(strip)[0] - section.nodes()[0]) / section.size(),
                );
                [way.x, way.y, way.dot(&swing)][motion]
            });
            let weighted = DMatrix::from_fn(3, walls.len(), |motion, strip| {
                rigid[(strip, motion)] * left(strip) * section.walls()[strip].thickness
            });
            let gram = &weighted * &rigid;
            let least = 1e-9 * gram.trace();
            let fit = gram.pseudo_inverse(least).unwrap_or_else(|_| DMatrix::zeros(3, 3)) * weighted;
            Slice {
                slopes: strips.clone().map(slope).collect(),
                work: DVector::from_iterator(walls.len(), strips.map(work)),
                rigid,
                fit,
            }
        };
        Slides {
            system: self,
            part,
            slices: (0..grid.elements())
                .flat_map(|element| (0..4).map(move |along| (element, along)))
                .map(slice)
                .collect(),
        }
    }

    /// The geometric stiffness of a compression, as large as the `state`'s largest mean stress in each section,
    /// on the motions of the walls in their planes alone.
    pub fn geometric_of_slides(&self, state: &FirstOrder) -> Symmetric {
        let (plates, mut forces): (_, Forces) = (self.plates, state.forces.clone());
        forces.strips.iter_mut().chain(&mut forces.corners).flatten().for_each(|cell| *cell = [[0.0; 3]; 16]);
        for (element, cells) in forces.bands.iter_mut().enumerate() {
            let thickness =
                |band: usize| plates.grid.strip(plates.bands.all[band].strips.start, element).thickness;
            let size = |(band, cell): (usize, &super::CellForces)| {
                cell.as_flattened().iter().map(|force| force.abs()).sum::<f64>() / (16.0 * thickness(band))
            };
            let stress = cells.iter().enumerate().map(size).fold(0.0, f64::max);
            cells
                .iter_mut()
                .enumerate()
                .for_each(|(band, cell)| *cell = [[-stress * thickness(band), 0.0, 0.0]; 16]);
        }
        let mut matrix = self.zeros();
        self.add_cells(&mut matrix, 0, &forces);
        matrix
    }
}
