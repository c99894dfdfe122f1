//! The unknowns of a beam, and how they move the nodes of its section.

use crate::assembly::elimination::Form;
use crate::sampling::{Kinematics, Measure, Sample};
use crate::{Displaced, Field, Grid, Member, Place};
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Freedom, Point, Walls, Warping};
use nalgebra::{DVector, SVector};

/// The unknowns of an element: `U, V, V', W, W', Φ, Φ'` at its start, the bubble of `U`, and the seven at its end.
pub(super) const LOCAL: usize = 15;
/// From an element's first unknown to the next element's, unless a hinge is between them.
const STRIDE: usize = 8;

/// A quantity per unit of each unknown of an element.
pub(super) type Row = SVector<f64, LOCAL>;

/// The motion of the axis at one place. Index `n` is the `n`-th derivative along x.
pub(super) struct Motion {
    pub u: [Row; 2],
    pub v: [Row; 3],
    pub w: [Row; 3],
    pub twist: [Row; 3],
}

/// A member meshed into beam elements.
#[derive(Debug, Clone)]
pub struct Beam<'a> {
    /// The geometry, with whole walls.
    pub grid: Grid<'a>,
    /// Where the axis meets the section.
    pub(super) axis: Point,
    /// For each segment, `ω` at the nodes at its start, middle and end. In between it is quadratic.
    sectorial: Vec<[DVector<f64>; 3]>,
    /// Whether the section is one flat plate, which bends sideways by its own thickness alone.
    pub(super) is_flat_bar: bool,
    /// The first unknown of each element.
    pub(super) starts: Vec<usize>,
    /// The length that twists and slopes are multiplied by, so that every unknown is a length.
    scale: f64,
}

impl<'a> Beam<'a> {
    /// Lays elements between `stations`. A cell twists by Bredt's shear flow, and does not distort.
    pub fn new(member: &'a Member, stations: Vec<f64>) -> Self {
        let axis = member.section().properties().shear_centre;
        // One datum for ω all along keeps it continuous where a thickness steps.
        let datum = DVector::from_column_slice(Warping::new(member.section()).shares());
        let sectorial_of = |section: Walls| {
            let sectorial = Warping::new(&section).sectorial(axis);
            sectorial.add_scalar(-sectorial.dot(&datum))
        };
        let sectorial = member.profiles.windows(2).map(|ends| {
            [0.0, 0.5, 1.0].map(|at| sectorial_of(ends[0].section.towards(&ends[1].section, at)))
        });
        let grid = Grid::undivided(member, stations);
        let start = |element: usize| {
            STRIDE * element + (LOCAL - STRIDE) * grid.hinges().filter(|&own| own <= element).count()
        };
        Self {
            axis,
            starts: (0..grid.elements()).map(start).collect(),
            sectorial: sectorial.collect(),
            scale: member.size(),
            is_flat_bar: member.is_flat_bar(),
            grid,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.starts[self.starts.len() - 1] + LOCAL
    }

    /// A node's `ω`, and its rate along the node's line.
    pub(super) fn sectorial(&self, node: usize, place: Place) -> [f64; 2] {
        let (segment, progress) = self.grid.progress(place);
        let [start, middle, end] = self.sectorial[segment].each_ref().map(|all| all[node]);
        let run = self.grid.member.profiles[segment + 1].x - self.grid.member.profiles[segment].x;
        let [value, rate] =
            quadratic(progress).map(|n| n[0] * start + n[1] * end + n[2] * (middle - (start + end) / 2.0));
        [value, rate / run]
    }

    pub(super) fn motion(&self, place: Place) -> Motion {
        let length = self.grid.length(place.element);
        let cubic = |first: usize, scale: f64| {
            hermite(place.at, length).map(|shapes| {
                let mut row = Row::zeros();
                for (end, index) in [first, first + STRIDE].into_iter().enumerate() {
                    row[index] = shapes[2 * end] * scale;
                    row[index + 1] = shapes[2 * end + 1] * scale / self.scale;
                }
                row
            })
        };
        let [value, rate] = quadratic(place.at).map(|shapes| {
            let mut row = Row::zeros();
            [row[0], row[STRIDE], row[STRIDE - 1]] = shapes;
            row
        });
        Motion {
            u: [value, rate / length],
            v: cubic(1, 1.0),
            w: cubic(3, 1.0),
            twist: cubic(5, 1.0 / self.scale),
        }
    }

    /// The displacement of the axis along y and z at a place; and the twist with its first two derivatives.
    pub fn deflection(&self, field: &Field, place: Place) -> (Point, [f64; 3]) {
        let (Motion { v, w, twist, .. }, local) = (self.motion(place), self.local(field, place.element));
        (Point::new(v[0].dot(&local), w[0].dot(&local)), twist.map(|row| row.dot(&local)))
    }

    /// The unknowns of one element.
    pub(super) fn local(&self, field: &Field, element: usize) -> Row {
        Row::from_column_slice(&field.0[self.starts[element]..][..LOCAL])
    }
}

impl Kinematics for Beam<'_> {
    fn express(&self, &Sample { freedom, place, measure, weight }: &Sample, form: &mut Form) {
        let (Freedom::X(node) | Freedom::Y(node) | Freedom::Z(node) | Freedom::Rotation(node)) = freedom
        else {
            return;
        };
        // Plates have no slope of their own here: holding the section along x is what clamps a beam, but for a flat bar.
        if measure == Measure::Turn && !self.is_flat_bar {
            return;
        }
        let (Motion { u, v, w, twist }, order) = (self.motion(place), usize::from(measure == Measure::Slope));
        let arm = self.grid.position(node, place) - self.axis;
        let drift = self.grid.slope(node, place.element) * order as f64;
        let row = match freedom {
            Freedom::Y(_) if measure == Measure::Turn => v[1],
            Freedom::Z(_) if measure == Measure::Turn => w[1],
            _ if measure == Measure::Turn => return,
            Freedom::Y(_) => v[order] - twist[order] * arm.y - twist[0] * drift.y,
            Freedom::Z(_) => w[order] + twist[order] * arm.x + twist[0] * drift.x,
            Freedom::Rotation(_) => twist[order],
            _ => u[0] - v[1] * arm.x - w[1] * arm.y - twist[1] * self.sectorial(node, place)[0],
        };
        let terms = (self.starts[place.element] as u32..).zip(row.iter().map(|factor| factor * weight));
        form.extend(terms.filter(|term| term.1 != 0.0));
    }
}

impl Displaced for Beam<'_> {
    fn grid(&self) -> &Grid<'_> {
        &self.grid
    }

    fn freedoms_at(&self, field: &Field, place: Place) -> Vec<f64> {
        let (section, local, motion) =
            (self.grid.section(), self.local(field, place.element), self.motion(place));
        let [u, v, w, twist] =
            [motion.u[0], motion.v[0], motion.w[0], motion.twist[0]].map(|row| row.dot(&local));
        let [v_slope, w_slope, twist_rate] =
            [motion.v[1], motion.w[1], motion.twist[1]].map(|row| row.dot(&local));
        let mut freedoms = vec![0.0; section.freedoms()];
        for node in 0..section.nodes().len() {
            let arm = self.grid.position(node, place) - self.axis;
            freedoms[section.index(Freedom::X(node))] =
                u - v_slope * arm.x - w_slope * arm.y - twist_rate * self.sectorial(node, place)[0];
            freedoms[section.index(Freedom::Y(node))..][..3].copy_from_slice(&[
                v - twist * arm.y,
                w + twist * arm.x,
                twist,
            ]);
        }
        freedoms
    }
}
