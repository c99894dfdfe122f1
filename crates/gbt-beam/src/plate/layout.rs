//! The nodal unknowns of a meshed member, and how they move its nodes.
//!
//! A node line with direction `τ = (1, y', z')` moves by `U = u τ + (0, V)`. Since `τ` lies in every
//! wall at the node, only `V` bends plates. So `V`, the rotation `θ` and the stretch bubbles are Hermite
//! cubics, while `u` and the warping bubbles are quadratic and only continuous.
//!
//! `V` is kept along and normal to the node's first wall. Inside a flat, membrane and bending then
//! share no unknown, which halves the matrices. Rotations and slopes are multiplied by the section's
//! size, so that every unknown is a length.

use crate::Grid;
use crate::basis::Shape;
use crate::elimination::{Map, MapBuilder, merged};
use crate::sampling::{Form, Kinematics, Measure, Sample};
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Freedom, Point, normal_of};
use nalgebra::{Matrix2, Vector3};

/// The first unknown of each block of an element.
#[derive(Debug, Clone, Copy)]
pub(super) struct Blocks {
    /// At each end: the values of all freedoms, then the slopes of those in the section's plane.
    pub ends: [u32; 2],
    /// The mid-length bubbles of the axial freedoms.
    pub middle: u32,
}

/// A member meshed into plate cells.
#[derive(Debug, Clone)]
pub struct Plates<'a> {
    /// The geometry.
    pub grid: Grid<'a>,
    pub(super) blocks: Vec<Blocks>,
    /// The direction of each node's first wall.
    pub(super) frames: Vec<Point>,
    /// The length that rotations and slopes are multiplied by.
    pub(super) scale: f64,
    /// From the unknown of a value to that of its slope.
    pub(super) slope_offset: u32,
    pub(super) size: usize,
}

/// A component of a unit vector, or a slope, with round-off cleared so that it adds no coupling.
pub(super) fn cleared(value: f64) -> f64 {
    if value.abs() < 1e-12 { 0.0 } else { value }
}

impl<'a> Plates<'a> {
    /// Numbers the unknowns. Where node lines change direction, each side has a block of its own.
    pub fn new(grid: Grid<'a>) -> Self {
        let section = grid.section();
        let (axial, all) = (section.axial_freedoms() as u32, section.freedoms() as u32);
        let (slope_offset, station) = (all - axial, 2 * all - axial);
        let mut blocks = Vec::with_capacity(grid.elements());
        let mut start = 0;
        for element in 0..grid.elements() {
            let turns =
                |node| cleared((grid.slope(node, element) - grid.slope(node, element - 1)).norm()) != 0.0;
            if element > 0
                && grid.segments[element] != grid.segments[element - 1]
                && (0..section.nodes().len()).any(turns)
            {
                start += station;
            }
            blocks.push(Blocks { ends: [start, start + station + axial], middle: start + station });
            start += station + axial;
        }
        let frames = section.walls_at_nodes().iter().map(|walls| section.direction(walls[0])).collect();
        Self {
            blocks,
            frames,
            scale: grid.member.size(),
            slope_offset,
            size: (start + station) as usize,
            grid,
        }
    }

    /// The unknowns of an axial freedom in an element: at both ends, and the bubble.
    #[inline]
    pub(super) fn quadratic_unknowns(&self, element: usize, freedom: Freedom) -> [u32; 3] {
        let (Blocks { ends, middle }, index) =
            (self.blocks[element], self.grid.section().index(freedom) as u32);
        [ends[0] + index, ends[1] + index, middle + index]
    }

    /// The Hermite coefficients of another freedom in an element, each as an unknown and its factor.
    /// `Y` and `Z` stand for the components along and normal to the node's first wall.
    #[inline]
    pub(super) fn hermite_unknowns(&self, element: usize, freedom: Freedom) -> [(u32, f64); 4] {
        let [start, end] =
            self.blocks[element].ends.map(|block| block + self.grid.section().index(freedom) as u32);
        let value = if matches!(freedom, Freedom::Rotation(_)) { 1.0 / self.scale } else { 1.0 };
        let slope = value / self.scale;
        [(start, value), (start + self.slope_offset, slope), (end, value), (end + self.slope_offset, slope)]
    }

    /// The two components of a node's `V`, each with its share of the component along `direction`.
    #[inline]
    pub(super) fn components(&self, node: usize, direction: Point) -> [(Freedom, f64); 2] {
        let frame = self.frames[node];
        [
            (Freedom::Y(node), cleared(frame.dot(&direction))),
            (Freedom::Z(node), cleared(frame.perp(&direction))),
        ]
    }

    /// The conditions that join the two blocks at each kink: `U` and the rotation of each node line are
    /// continuous, which `V` and its slope are not.
    pub(super) fn kink_conditions(&self) -> Vec<Form> {
        let section = self.grid.section();
        let mut conditions = Vec::new();
        for after in (1..self.blocks.len())
            .filter(|&after| self.blocks[after].ends[0] != self.blocks[after - 1].ends[1])
        {
            let (left, right) = (self.blocks[after - 1].ends[1], self.blocks[after].ends[0]);
            let station = section.freedoms() as u32 + self.slope_offset;
            let mut ties: Vec<Form> =
                (0..station).map(|index| vec![(right + index, 1.0), (left + index, -1.0)]).collect();
            for (node, &frame) in self.frames.iter().enumerate() {
                let to_frame = Matrix2::from_rows(&[frame.transpose(), normal_of(frame).transpose()]);
                let [old, new] = [after - 1, after]
                    .map(|element| (to_frame * self.grid.slope(node, element)).map(cleared));
                let [u, v, theta] =
                    [Freedom::X, Freedom::Y, Freedom::Rotation].map(|of| section.index(of(node)) as u32);
                let (slopes, turn) = (v + self.slope_offset, |rates| slope_of(rotation_of(rates, old), new));
                for axis in 0..2 {
                    ties[v as usize + axis].push((left + u, new[axis] - old[axis]));
                    let tie = &mut ties[slopes as usize + axis];
                    tie.pop();
                    for (unknown, rates) in
                        [(theta, Vector3::x()), (slopes, Vector3::y()), (slopes + 1, Vector3::z())]
                    {
                        tie.push((left + unknown, -turn(rates)[axis]));
                    }
                }
            }
            conditions.extend(ties);
        }
        conditions
    }

    /// The nodal unknowns of a prismatic member in terms of the amplitudes of `shapes`: `TᵀKT` with this
    /// map is equation 6 of Silva, Camotim and Silvestre. The second map leaves out the rigid shapes.
    pub(super) fn amplitude_maps(&self, shapes: &[Shape]) -> [Map; 2] {
        let section = self.grid.section();
        let (axial, count) = (section.axial_freedoms() as u32, shapes.len() as u32);
        // Each station has two amplitudes a shape: `φ` and its slope, or `φ'` and its bubble in the next element.
        let amplitude =
            |station: usize, shape: u32, second: u32| 2 * (station as u32 * count + shape) + second;
        let mut rows = vec![Form::new(); self.size];
        let mut deforming = vec![true; 2 * shapes.len()];
        for (index, shape) in (0..).zip(shapes) {
            deforming[2 * index as usize..][..2].fill(!shape.is_rigid);
            for (freedom, value) in self.in_unknowns(&shape.freedoms) {
                for station in 0..=self.blocks.len() {
                    let place = self.grid.station(station);
                    let blocks = self.blocks[place.element];
                    let here = (blocks.ends[place.at as usize] + freedom) as usize;
                    let [first, second] = [0, 1].map(|which| amplitude(station, index, which));
                    let middle = (station < self.blocks.len()).then_some((blocks.middle + freedom) as usize);
                    if freedom >= axial {
                        rows[here].push((first, value));
                        rows[here + self.slope_offset as usize].push((second, value));
                    } else if shape.only_warps {
                        rows[here].push((first, value));
                        middle.into_iter().for_each(|middle| rows[middle].push((second, value)));
                    } else {
                        rows[here].push((second, value / self.scale));
                        let (chord, tangent) =
                            (1.5 * value / self.grid.length(place.element), -0.75 * value / self.scale);
                        let [next, next_slope] = [0, 1].map(|which| amplitude(station + 1, index, which));
                        let bubble =
                            [(first, -chord), (second, tangent), (next, chord), (next_slope, tangent)];
                        middle.into_iter().for_each(|middle| rows[middle].extend(bubble));
                    }
                }
            }
        }
        let (mut whole, mut relative) = (MapBuilder::default(), MapBuilder::default());
        for mut row in rows.into_iter().map(merged) {
            whole.push_row(&row);
            row.retain(|term| deforming[term.0 as usize % deforming.len()]);
            relative.push_row(&row);
        }
        [whole, relative].map(|builder| builder.finish(amplitude(self.blocks.len() + 1, 0, 0) as usize))
    }

    /// The amplitudes that [`Plates::amplitude_maps`] numbers but does not use: bubbles past the far end.
    pub(super) fn unused_amplitudes(&self, shapes: &[Shape]) -> impl Iterator<Item = u32> {
        let last = 2 * (self.blocks.len() * shapes.len()) as u32;
        (0..).zip(shapes).filter(|(_, shape)| shape.only_warps).map(move |(index, _)| last + 2 * index + 1)
    }

    /// A section shape in the frames and the scale of the unknowns.
    fn in_unknowns(&self, freedoms: &Form) -> Form {
        let first = self.grid.section().axial_freedoms() as u32;
        let mut terms = Form::new();
        for &(index, value) in freedoms {
            let nodal = index.checked_sub(first).map(|offset| (offset as usize / 3, offset % 3));
            match nodal.filter(|(node, _)| *node < self.frames.len()) {
                None => terms.push((index, value)),
                Some((_, 2)) => terms.push((index, value * self.scale)),
                Some((node, axis)) => {
                    let shares = self.components(node, if axis == 0 { Point::x() } else { Point::y() });
                    terms.extend(
                        (index - axis..).zip(shares).map(|(index, (_, share))| (index, share * value)),
                    );
                }
            }
        }
        merged(terms)
    }
}

/// The rotation vector of a node line with this slope, from `rates = (θ, V')`.
pub(super) fn rotation_of(rates: Vector3<f64>, slope: Point) -> Vector3<f64> {
    let square = rates.yz() - slope * slope.dot(&rates.yz()) / (1.0 + slope.norm_squared());
    (slope * rates.x + normal_of(square)).insert_row(0, rates.x)
}

/// The `V'` of a node line with this slope that turns by `rotation`.
fn slope_of(rotation: Vector3<f64>, slope: Point) -> Point {
    let swing = rotation.cross(&slope.insert_row(0, 1.0));
    swing.yz() - slope * swing.x
}

impl Kinematics for Plates<'_> {
    fn express(&self, &Sample { freedom, place, measure, weight }: &Sample, form: &mut Form) {
        let (element, length) = (place.element, self.grid.length(place.element));
        let order = usize::from(measure != Measure::Value);
        let axial = |form: &mut Form, freedom, weight: f64| {
            let shapes = quadratic(place.at)[order]
                .map(|shape| shape * weight / if order == 1 { length } else { 1.0 });
            form.extend(
                self.quadratic_unknowns(element, freedom)
                    .into_iter()
                    .zip(shapes)
                    .filter(|term| term.1 != 0.0),
            );
        };
        let cubic = |form: &mut Form, freedom, weight: f64| {
            let terms =
                self.hermite_unknowns(element, freedom).into_iter().zip(hermite(place.at, length)[order]);
            form.extend(
                terms
                    .map(|((unknown, factor), shape)| (unknown, factor * shape * weight))
                    .filter(|term| term.1 != 0.0),
            );
        };
        match freedom {
            Freedom::X(_) | Freedom::WarpingBubble(_) => axial(form, freedom, weight),
            Freedom::Rotation(_) | Freedom::StretchBubble(_) => cubic(form, freedom, weight),
            Freedom::Y(node) | Freedom::Z(node) => {
                let direction = if freedom == Freedom::Y(node) { Point::x() } else { Point::y() };
                for (component, share) in self.components(node, direction) {
                    cubic(form, component, weight * share);
                }
                if measure != Measure::Turn {
                    axial(
                        form,
                        Freedom::X(node),
                        weight * cleared(self.grid.slope(node, element).dot(&direction)),
                    );
                }
            }
        }
    }
}
