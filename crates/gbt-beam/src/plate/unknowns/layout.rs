//! The nodal unknowns of a meshed member, and how they move its nodes.
//!
//! A node line with direction `τ = (1, y', z')` moves by `U = u τ + V₁ d₁ + V₂ d₂`. Since `τ` lies in every
//! wall at the node, only `V` bends plates. So `V`, the rotation `θ` and the stretch bubbles are Hermite
//! cubics, while `u` and the warping bubbles are quadratic and only continuous.
//!
//! `d₁` runs along the node's first wall. `d₂` is normal to it: in the section's plane at a fold, and to the
//! wall itself inside a flat. There membrane and bending then share no unknown, which halves the matrices.
//! Rotations and slopes are multiplied by the section's size, so that every unknown is a length.

use super::bands::{Bands, Reaches};
use super::cuts::Cuts;
use super::stiffener::Stiffener;
use crate::assembly::elimination::Form;
use crate::mesh::Part;
use crate::plate::element::corner::CornerShapes;
use crate::sampling::holds::SHARP_FOLD;
use crate::sampling::{Kinematics, Measure, Sample};
use crate::{Basis, Grid, Place};
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Freedom, Point, normal_of};
use nalgebra::{Matrix3, Vector3};
use std::ops::Range;

/// The first unknown of each block of a run of elements.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Blocks {
    /// At each end: the values of all freedoms, then the slopes of those in the section's plane.
    pub ends: [u32; 2],
    /// The mid-length bubbles of the axial freedoms.
    pub middle: u32,
}

/// A freedom that has unknowns of its own, its share in another, and the order of its derivative along x there.
pub(crate) type Share = (Freedom, f64, usize);

/// A member meshed into plate cells.
#[derive(Debug, Clone)]
pub struct Plates<'a> {
    /// The geometry.
    pub grid: Grid<'a>,
    pub(crate) bands: Bands,
    pub(crate) reaches: Reaches,
    pub(crate) corners: Vec<CornerShapes>,
    pub(crate) blocks: Vec<Blocks>,
    /// The direction of each strip.
    pub(crate) directions: Vec<Point>,
    /// The direction of each node's first wall that is not in a corner.
    pub(crate) frames: Vec<Point>,
    /// How sharp each node's fold is: see [`gbt_section::Walls::fold_sines`].
    folds: Vec<f64>,
    /// Whether each node is in one plane with all the membranes that it belongs to.
    is_flat: Vec<bool>,
    /// Whether the shear strain may jump at each station.
    jumps: Vec<bool>,
    /// The length that rotations and slopes are multiplied by.
    pub(crate) scale: f64,
    /// From the unknown of a value to that of its slope.
    pub(crate) slope_offset: u32,
    pub(crate) size: usize,
    pub(crate) cuts: Cuts,
    /// The stiffener plates, whose own unknowns come last.
    pub(crate) stiffeners: Vec<Stiffener>,
}

/// A component of a unit vector, or a slope, with round-off cleared so that it adds no coupling.
pub(crate) fn cleared(value: f64) -> f64 {
    if value.abs() < 1e-12 { 0.0 } else { value }
}

/// The rotation vector of a node line along `tangent` that turns about x by `theta` and sideways by `slope`.
pub(crate) fn rotation_of(tangent: Vector3<f64>, theta: f64, slope: Vector3<f64>) -> Vector3<f64> {
    let sideways = tangent.cross(&slope) / tangent.norm_squared();
    sideways + tangent * (theta - sideways.x)
}

impl<'a> Plates<'a> {
    /// Numbers the unknowns. Where node lines change direction, each side has a block of its own. So it has
    /// at a hinge; and under a concentrated force, to let the shear strain jump, unless `basis` needs smooth amplitudes.
    pub fn new(grid: Grid<'a>, basis: Basis) -> Self {
        let mut jumps = vec![false; grid.elements() + 1];
        if let Basis::Nodal = basis {
            grid.member.shear_jumps().for_each(|(x, may_jump)| jumps[grid.nearest_station(x)] |= may_jump);
        }
        grid.hinges().for_each(|station| jumps[station] = true);
        let section = grid.section();
        let (axial, all) = (section.axial_freedoms() as u32, section.freedoms() as u32);
        let (slope_offset, station) = (all - axial, 2 * all - axial);
        let mut blocks = Vec::with_capacity(grid.elements());
        let mut start = 0;
        for (element, &jumps) in jumps[..grid.elements()].iter().enumerate() {
            let turns =
                |node| cleared((grid.slope(node, element) - grid.slope(node, element - 1)).norm()) != 0.0;
            if element > 0
                && (jumps
                    || (grid.segments[element] != grid.segments[element - 1]
                        && (0..section.nodes().len()).any(turns)))
            {
                start += station;
            }
            blocks.push(Blocks { ends: [start, start + station + axial], middle: start + station });
            start += station + axial;
        }
        let directions: Vec<Point> =
            (0..section.walls().len()).map(|strip| section.direction(strip)).collect();
        let (meeting, folds) = (section.walls_at_nodes(), section.fold_sines());
        let mut frames: Vec<Point> = meeting.iter().map(|walls| directions[walls[0]]).collect();
        let mut is_flat: Vec<bool> = folds.iter().map(|&sine| cleared(sine) == 0.0).collect();
        for corner in &grid.corners.all {
            for (node, frame) in
                [corner.nodes[0], corner.nodes[corner.strips.len()]].into_iter().zip(corner.frames)
            {
                let flats = meeting[node].iter().filter(|&&strip| grid.corners.of_strip(strip).is_none());
                (frames[node], is_flat[node]) = (frame, flats.count() == 1);
            }
        }
        let corners = grid.corners.all.iter().map(|corner| CornerShapes::new(section, corner)).collect();
        let (bands, reaches, size) = (Bands::new(&grid), Reaches::new(&grid), (start + station) as usize);
        let cuts = Cuts::new(&grid, &bands, &reaches);
        let (scale, stiffeners) = (grid.member.size(), Vec::new());
        let mut plates = Self {
            bands,
            reaches,
            corners,
            blocks,
            directions,
            frames,
            folds,
            is_flat,
            jumps,
            scale,
            slope_offset,
            size,
            cuts,

            stiffeners,
            grid,
        };
        for index in 0..plates.grid.member.stiffener_plates.len() {
            let stiffener = Stiffener::new(&plates, index);
            plates.size = stiffener.unknowns.end;
            plates.stiffeners.push(stiffener);
        }
        plates
    }

    /// The columns `τ`, `d₁` and `d₂` of a node in an element.
    #[inline]
    pub(crate) fn axes(&self, node: usize, element: usize) -> Matrix3<f64> {
        let (slope, frame) = (self.grid.slope(node, element), self.frames[node]);
        let rise = if self.is_flat[node] { frame.perp(&slope) } else { 0.0 };
        let normal = normal_of(frame).insert_row(0, -rise) / (1.0 + rise * rise);
        Matrix3::from_columns(&[slope.insert_row(0, 1.0), frame.insert_row(0, 0.0), normal])
    }

    /// Whether a freedom's unknown only bends walls. `Y` and `Z` stand for `V₁` and `V₂`.
    #[inline]
    pub(crate) fn only_bends(&self, freedom: Freedom) -> bool {
        matches!(freedom, Freedom::Rotation(_)) || matches!(freedom, Freedom::Z(node) if self.is_flat[node])
    }

    /// The elements over which a freedom is one polynomial: this one alone, or for a membrane its reach.
    #[inline]
    pub(crate) fn run(&self, element: usize, freedom: Freedom) -> Range<usize> {
        if self.only_bends(freedom) { element..element + 1 } else { self.reaches.around(element) }
    }

    #[inline]
    pub(crate) fn blocks_of(&self, run: &Range<usize>) -> Blocks {
        Blocks {
            ends: [self.blocks[run.start].ends[0], self.blocks[run.end - 1].ends[1]],
            middle: self.blocks[run.start].middle,
        }
    }

    /// The unknowns of an axial freedom over a run: at both ends, and the bubble.
    #[inline]
    pub(crate) fn quadratic_unknowns(&self, run: &Range<usize>, freedom: Freedom) -> [(u32, f64); 3] {
        let (Blocks { ends, middle }, index) =
            (self.blocks_of(run), self.grid.section().index(freedom) as u32);
        [ends[0], ends[1], middle].map(|block| (block + index, 1.0))
    }

    /// The Hermite coefficients of another freedom over a run, each as an unknown and its factor.
    #[inline]
    pub(crate) fn hermite_unknowns(&self, run: &Range<usize>, freedom: Freedom) -> [(u32, f64); 4] {
        let [start, end] =
            self.blocks_of(run).ends.map(|block| block + self.grid.section().index(freedom) as u32);
        let value = if matches!(freedom, Freedom::Rotation(_)) { 1.0 / self.scale } else { 1.0 };
        let slope = value / self.scale;
        [(start, value), (start + self.slope_offset, slope), (end, value), (end + self.slope_offset, slope)]
    }

    /// The stretch of the member that a part covers, unless it runs all along.
    pub fn extent(&self, part: Part) -> Option<[f64; 2]> {
        let run = match part {
            Part::Element(element) => element..element + 1,
            Part::MembraneElement(reach) => self.reaches.all[reach].clone(),
            Part::Strip(_) | Part::MembraneStrip(_) | Part::Stiffener(_) => return None,
        };
        Some([run.start, run.end].map(|station| self.grid.mesh.stations[station]))
    }

    /// The nodes at the edges of a part that runs all along the member.
    pub fn edges(&self, part: Part) -> Option<[usize; 2]> {
        match part {
            Part::Strip(strip) => Some(self.grid.section().walls()[strip].nodes),
            Part::MembraneStrip(strip) => Some(self.bands.all[self.bands.of_strip[strip].0].nodes),
            Part::Element(_) | Part::MembraneElement(_) | Part::Stiffener(_) => None,
        }
    }

    /// A part's length or width, over the thickness of the thinnest wall in it.
    pub fn slenderness(&self, part: Part) -> f64 {
        let section = self.grid.section();
        match (part, self.edges(part)) {
            (Part::Strip(strip) | Part::MembraneStrip(strip), Some([a, b])) => {
                (section.nodes()[a] - section.nodes()[b]).norm() / section.walls()[strip].thickness
            }
            (Part::Stiffener(index), _) => {
                self.stiffeners[index].size / self.grid.member.stiffener_plates[index].thickness
            }
            _ => {
                let thinnest = section.walls().iter().map(|wall| wall.thickness).fold(f64::MAX, f64::min);
                self.extent(part).map_or(0.0, |[from, to]| (to - from) / thinnest)
            }
        }
    }

    /// Which of the numbered unknowns are used. The others belong to freedoms that follow a band or a reach, or to an absent part.
    pub(crate) fn used_unknowns(&self) -> Vec<bool> {
        let (mut used, is_whole) = (vec![false; self.size], !self.grid.member.has_short_parts());
        self.stiffeners.iter().for_each(|stiffener| used[stiffener.unknowns.clone()].fill(true));
        for freedom in
            self.bands.leaders(self.grid.section()).filter(|&freedom| !self.grid.corners.follows(freedom))
        {
            let is_there = |&element: &usize| {
                is_whole || self.grid.has(freedom, self.grid.x(Place { element, at: 0.5 }))
            };
            for run in (0..self.blocks.len()).filter(is_there).map(|element| self.run(element, freedom)) {
                match freedom {
                    Freedom::X(_) | Freedom::WarpingBubble(_) => self
                        .quadratic_unknowns(&run, freedom)
                        .iter()
                        .for_each(|term| used[term.0 as usize] = true),
                    _ => self
                        .hermite_unknowns(&run, freedom)
                        .iter()
                        .for_each(|term| used[term.0 as usize] = true),
                }
            }
        }
        used
    }

    /// The conditions that join the two blocks at each kink: the displacement and the rotation of each node
    /// line are continuous, which its unknowns are not. Under a force, slopes that shear a wall stay free.
    pub(crate) fn kink_conditions(&self) -> Vec<Form> {
        let section = self.grid.section();
        let mut conditions = Vec::new();
        for after in (1..self.blocks.len()).filter(|&after| {
            self.blocks[after].ends[0] != self.blocks[after - 1].ends[1]
                && self.grid.hinges().all(|hinge| hinge != after)
        }) {
            let (left, right) = (self.blocks[after - 1].ends[1], self.blocks[after].ends[0]);
            let station = section.freedoms() as u32 + self.slope_offset;
            let mut ties: Vec<Form> =
                (0..station).map(|index| vec![(right + index, 1.0), (left + index, -1.0)]).collect();
            // Inside a band only `V₂` and `θ` are used, and those of the wall's plane are zero on both sides.
            for node in 0..self.frames.len() {
                let [old, new] = [after - 1, after].map(|element| self.axes(node, element));
                let to_new = new.try_inverse().unwrap_or_default();
                let [u, v, theta] =
                    [Freedom::X, Freedom::Y, Freedom::Rotation].map(|of| section.index(of(node)) as u32);
                let rates =
                    [(1.0, Vector3::zeros()), (0.0, old.column(1).into()), (0.0, old.column(2).into())];
                let swings = rates.map(|(theta, slope)| {
                    rotation_of(old.column(0).into(), theta, slope).cross(&new.column(0))
                });
                let (values, slopes) =
                    ([u, v, v + 1], [theta, v + self.slope_offset, v + 1 + self.slope_offset]);
                for (unknowns, map, first) in
                    [(values, to_new * old, 0), (slopes, to_new * Matrix3::from_columns(&swings), 1)]
                {
                    for row in first..3 {
                        let tie = &mut ties[unknowns[row] as usize];
                        tie.truncate(1);
                        let follows = self.bands.around(node).is_some() && row < 2;
                        tie.extend(
                            (0..3)
                                .filter(|_| !follows)
                                .map(|column| (left + unknowns[column], -cleared(map[(row, column)]))),
                        );
                    }
                }
            }
            if self.jumps[after] {
                let is_sharp = |node: &usize| self.folds[*node] > SHARP_FOLD;
                let nodal = (0..self.frames.len())
                    .map(Freedom::Y)
                    .chain((0..self.frames.len()).filter(is_sharp).map(Freedom::Z));
                for shearing in nodal.chain((0..self.directions.len()).map(Freedom::StretchBubble)) {
                    ties[section.index(shearing) + self.slope_offset as usize].clear();
                }
            }
            conditions.extend(ties);
        }
        conditions
    }

    /// Appends the unknowns of the sample's freedom itself, with `Y` and `Z` as `V₁` and `V₂`, times `factor`.
    fn express_own(&self, sample: &Sample, (freedom, factor, order): Share, form: &mut Form) {
        let weight = sample.weight * cleared(factor);
        if weight == 0.0 {
            return;
        }
        let run = self.run(sample.place.element, freedom);
        let (at, length) = self.grid.within(&run, sample.place);
        let term = |((unknown, scale), shape): ((u32, f64), f64)| {
            Some((unknown, scale * shape * weight)).filter(|term| term.1 != 0.0)
        };
        match freedom {
            Freedom::X(_) | Freedom::WarpingBubble(_) if sample.measure == Measure::Turn => {}
            Freedom::X(_) | Freedom::WarpingBubble(_) => {
                let shapes = quadratic(at)[order].map(|shape| shape / length.powi(order as i32));
                form.extend(self.quadratic_unknowns(&run, freedom).into_iter().zip(shapes).filter_map(term));
            }
            _ => form.extend(
                self.hermite_unknowns(&run, freedom)
                    .into_iter()
                    .zip(hermite(at, length)[order])
                    .filter_map(term),
            ),
        }
    }

    /// Calls `receive` with each share of the sample's freedom.
    pub(crate) fn distribute(&self, sample: &Sample, receive: &mut impl FnMut(Share)) {
        let (element, order) = (sample.place.element, usize::from(sample.measure != Measure::Value));
        let (node, component) = match sample.freedom {
            Freedom::X(node) => (node, 0),
            Freedom::Y(node) => (node, 1),
            Freedom::Z(node) => (node, 2),
            Freedom::Rotation(node) => (node, 3),
            _ if self.grid.corners.follows(sample.freedom) => return,
            Freedom::WarpingBubble(strip) => {
                let (first, share) = self.bands.bubble(strip);
                return receive((Freedom::WarpingBubble(first), share, order));
            }
            Freedom::StretchBubble(strip) => {
                let (first, share) = self.bands.bubble(strip);
                return receive((Freedom::StretchBubble(first), share, order));
            }
        };
        if let Some((corner, place)) = self.grid.corners.of_node(node) {
            let motions = &self.grid.corners.all[corner].motions[place];
            for (index, (motion, freedom)) in motions.iter().zip(self.corners[corner].freedoms).enumerate() {
                receive((freedom, motion[component], order + usize::from(component == 0 && index % 4 > 0)));
            }
        } else if component == 3 {
            receive((sample.freedom, 1.0, order));
        } else {
            let direction = Vector3::ith(component, 1.0);
            self.distribute_along(element, node, direction, &mut |freedom, share| {
                receive((freedom, share, order))
            });
        }
    }

    /// The same for the displacement of a node along `direction`.
    fn distribute_along(
        &self,
        element: usize,
        node: usize,
        direction: Vector3<f64>,
        receive: &mut impl FnMut(Freedom, f64),
    ) {
        let axes = self.axes(node, element);
        let shares = axes.tr_mul(&direction);
        receive(Freedom::Z(node), shares[2]);
        let Some((band, weights)) = self.bands.around(node) else {
            receive(Freedom::X(node), shares[0]);
            return receive(Freedom::Y(node), shares[1]);
        };
        // In the wall's plane, which is parallel to x, the node follows the band's membrane.
        let in_wall = Vector3::x() * direction.x + axes.column(1) * shares[1];
        (0..2).for_each(|edge| {
            self.distribute_along(element, band.nodes[edge], in_wall * weights[edge], receive)
        });
        receive(Freedom::WarpingBubble(band.strips.start), weights[2] * direction.x);
        receive(Freedom::StretchBubble(band.strips.start), weights[2] * shares[1]);
    }
}

impl Kinematics for Plates<'_> {
    fn express(&self, sample: &Sample, form: &mut Form) {
        self.distribute(sample, &mut |share| self.express_own(sample, share, form));
    }
}
