//! The work of the stresses on the rigid part of a member's motion: `PᵀG P`.
//!
//! `P` is the rigid motion of each section that best fits its walls' slides: see [`RigidFit`]. With the motions `V`, `W`
//! and the twist `Θ` cubic along each element, `G` is then a matrix of twelve rows for each.

use super::lumps::Role;
use super::supported::{State, System};
use crate::assembly::elimination::{Form, evaluate, merged};
use crate::sampling::{Kinematics, Measure, Sample};
use crate::{Field, Grid, Place};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::hermite;
use gbt_section::{Freedom, Point, RigidFit, normal_of};
use nalgebra::{RowVector3, RowVector4, SMatrix, SVector, Vector3};

/// `(V, W, Θ)` and their slopes at an element's start, and the same at its end.
type Amplitudes = SVector<f64, 12>;
type Work = SMatrix<f64, 12, 12>;

/// The rigid motions that the stresses work on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sway {
    /// All three.
    Any,
    /// Along y, and twist. This leaves out flexure along z, in a section that is symmetric about that axis.
    Sideways,
    /// Along z, and twist.
    Vertical,
}

/// `PᵀG P`, as an operator on the nodal unknowns.
pub struct RigidWork {
    /// For each element of each part, its amplitudes in the nodal unknowns, and `G` in those.
    elements: Vec<([Form; 12], Work)>,
}

/// `(V, W, Θ)` and then their slopes at a place, as weights on its element's amplitudes.
fn shapes(grid: &Grid, place: Place) -> [SMatrix<f64, 3, 12>; 2] {
    let cubics = hermite(place.at, grid.length(place.element));
    [0, 1].map(|order| {
        SMatrix::from_fn(|motion, index| if index % 3 == motion { cubics[order][index / 3] } else { 0.0 })
    })
}

impl Sway {
    /// Whether it has `V` (0), `W` (1) or `Θ` (2).
    pub fn has(self, motion: usize) -> bool {
        !matches!((self, motion), (Self::Vertical, 0) | (Self::Sideways, 1))
    }
}

fn amplitudes(forms: &[Form; 12], sway: Sway, field: &Field) -> Amplitudes {
    Amplitudes::from_fn(|index, _| if sway.has(index % 3) { evaluate(&forms[index], &field.0) } else { 0.0 })
}

impl RigidWork {
    /// The operator times a vector of a `system`'s unknowns.
    pub fn product(&self, system: &System, sway: Sway, vector: &[f64]) -> Vec<f64> {
        let field = system.field(vector);
        let mut loads = vec![0.0; field.0.len()];
        for (forms, work) in &self.elements {
            for (index, force) in (work * amplitudes(forms, sway, &field))
                .iter()
                .enumerate()
                .filter(|entry| sway.has(entry.0 % 3))
            {
                forms[index].iter().for_each(|&(unknown, factor)| loads[unknown as usize] += factor * force);
            }
        }
        system.gathered(&loads)
    }

    /// The work on one field.
    pub fn on(&self, sway: Sway, field: &Field) -> f64 {
        let of_element = |(forms, work): &([Form; 12], Work)| {
            let values = amplitudes(forms, sway, field);
            values.dot(&(work * values))
        };
        self.elements.iter().map(of_element).sum()
    }
}

impl System<'_> {
    /// The work of a `state`'s stresses, loads and reactions on the rigid motions.
    pub fn rigid_work(&self, state: &State) -> RigidWork {
        let (plates, grid) = (self.plates, &self.plates.grid);
        let axis = grid.member.section().properties().shear_centre;
        let pairs = (0..grid.section().parts())
            .flat_map(|part| (0..grid.elements()).map(move |element| (part, element)));
        let mut works: Vec<Work> = pairs.clone().map(|pair| self.work_of_walls(state, pair, axis)).collect();
        for lump in &self.setting.lumps {
            let factor = match lump.role {
                Role::Arm(permanence) if permanence == state.permanence => -1.0,
                Role::Reaction(key) => state.arms.get(&key).map_or(0.0, |arm| -arm),
                _ => continue,
            };
            let index = |sample: &Sample| {
                grid.section().part_of(sample.freedom) * grid.elements() + sample.place.element
            };
            let Some(index) = lump.energy.samples.first().map(index) else {
                continue;
            };
            let sum: Amplitudes = lump.energy.samples.iter().map(|sample| sampled(grid, axis, sample)).sum();
            works[index].ger(factor * lump.energy.factor, &sum, &sum, 1.0);
        }
        for stiffener in &plates.stiffeners {
            let place = grid.nearest_place(stiffener.x);
            let twist = shapes(grid, place)[0].row(2).transpose();
            works[place.element].ger(stiffener.work_on_twist(&state.field), &twist, &twist, 1.0);
        }
        let elements = pairs.zip(works).map(|(pair, work)| (self.fitted(pair, axis), work));
        RigidWork { elements: elements.collect() }
    }

    /// `−∫ (Nξ U,ξ² + Ns U,s² + 2 Nξs U,ξ·U,s) dA` over one element of a part.
    fn work_of_walls(&self, state: &State, (part, element): (usize, usize), axis: Point) -> Work {
        let (grid, mut work, of_twist) =
            (&self.plates.grid, Work::zeros(), RowVector4::new(0.0, 0.0, 0.0, 1.0));
        for (along, &(at, length_share)) in GAUSS_4.iter().enumerate() {
            // In `(V', W', Θ')` and `Θ`.
            let (place, mut sum) = (Place { element, at }, SMatrix::<f64, 4, 4>::zeros());
            for (strip, (wall, _)) in grid
                .mesh
                .strips
                .parents()
                .enumerate()
                .filter(|own| grid.section().part_of_wall(own.0) == part)
            {
                let (nodes, way) = (grid.section().walls()[strip].nodes, grid.section().direction(strip));
                let [start, end] = nodes.map(|node| grid.position(node, place) - axis);
                let forces = &state.forces.strips[element][strip][4 * along..][..4];
                // The lines `ξ` of a sloping wall are those at right angles to the section.
                let rise = normal_of(way) * way.perp(&grid.slope(nodes[0], element));
                let stretch = rise.norm().hypot(1.0);
                let left: f64 = grid.remainder(strip, wall, place).iter().map(|[from, to]| to - from).sum();
                let area = (end - start).norm() * left * stretch * length_share * grid.length(element);
                for (&(edge, share), &[n_along, n_across, n_shear]) in GAUSS_4.iter().zip(forces) {
                    let (slopes, turn) = (RigidFit::moving(start.lerp(&end, edge)), normal_of(rise));
                    let by_along = slopes.insert_column(3, 0.0) + turn * of_twist;
                    let (by_along, by_across) = (by_along / stretch, normal_of(way) * of_twist);
                    let mixed = by_along.tr_mul(&by_across) * n_shear;
                    sum -= (by_along.tr_mul(&by_along) * n_along
                        + by_across.tr_mul(&by_across) * n_across
                        + mixed
                        + mixed.transpose())
                        * (area * share);
                }
            }
            let [values, slopes] = shapes(grid, place);
            let mut rows = slopes.insert_row(3, 0.0);
            rows.set_row(3, &values.row(2));
            work += rows.transpose() * sum * rows;
        }
        work
    }

    /// An element's amplitudes, from the first and the last node of each wall that no hole removes.
    fn fitted(&self, (part, element): (usize, usize), axis: Point) -> [Form; 12] {
        let (plates, grid) = (self.plates, &self.plates.grid);
        let (section, mut solid) =
            (grid.section(), vec![None::<[usize; 2]>; grid.member.section().walls().len()]);
        let places = [0.0, 0.5, 1.0].map(|at| Place { element, at });
        for (strip, (wall, _)) in
            grid.mesh.strips.parents().enumerate().filter(|own| grid.section().part_of_wall(own.0) == part)
        {
            let is_solid = |&node: &usize| {
                places.iter().all(|&place| grid.is_solid(wall, grid.x(place), grid.position(node, place)))
            };
            for node in section.walls()[strip].nodes.into_iter().filter(is_solid) {
                solid[wall] = Some([solid[wall].map_or(node, |ends| ends[0]), node]);
            }
        }
        let mut forms: [Form; 12] = Default::default();
        for (end, place) in [places[0], places[2]].into_iter().enumerate() {
            let walls = grid.member.profiles[grid.segments[element]].section.walls();
            let pieces = solid.iter().enumerate().filter_map(|(wall, nodes)| {
                Some(((*nodes)?, grid.member.section().direction(wall), walls[wall].mean_thickness()))
            });
            let fit = RigidFit::new(pieces, |node| grid.position(node, place), axis, section.size());
            // A sloping node line moves across a twisted section, which is no slope of `V` or `W`.
            let drift: Vector3<f64> =
                fit.weights().map(|(node, weights)| weights * normal_of(grid.slope(node, element))).sum();
            let (values, slopes) = forms[6 * end..][..6].split_at_mut(3);
            let mut terms = Form::new();
            for (forms, measure) in [(&mut *values, Measure::Value), (&mut *slopes, Measure::Slope)] {
                for (node, weights) in fit.weights() {
                    for (freedom, weights) in
                        [Freedom::Y(node), Freedom::Z(node)].into_iter().zip(weights.column_iter())
                    {
                        terms.clear();
                        plates.express(&Sample { freedom, place, measure, weight: 1.0 }, &mut terms);
                        for (form, weight) in forms.iter_mut().zip(&weights) {
                            form.extend(terms.iter().map(|&(unknown, factor)| (unknown, factor * weight)));
                        }
                    }
                }
            }
            for (form, drift) in slopes.iter_mut().zip(&drift).filter(|pair| *pair.1 != 0.0) {
                form.extend(values[2].iter().map(|&(unknown, factor)| (unknown, -drift * factor)));
            }
        }
        forms.map(merged)
    }
}

/// A sample of the rigid motion, as weights on its element's amplitudes.
fn sampled(grid: &Grid, axis: Point, &Sample { freedom, place, measure, weight }: &Sample) -> Amplitudes {
    let (order, arm) = (usize::from(measure != Measure::Value), |node| grid.position(node, place) - axis);
    let (row, order) = match freedom {
        Freedom::Y(node) => (RigidFit::moving(arm(node)).row(0).into(), order),
        Freedom::Z(node) => (RigidFit::moving(arm(node)).row(1).into(), order),
        Freedom::Rotation(_) => (RowVector3::new(0.0, 0.0, 1.0), order),
        Freedom::X(node) => (-arm(node).push(0.0).transpose(), 1),
        Freedom::WarpingBubble(_) | Freedom::StretchBubble(_) => return Amplitudes::zeros(),
    };
    (row * shapes(grid, place)[order]).transpose() * weight
}
