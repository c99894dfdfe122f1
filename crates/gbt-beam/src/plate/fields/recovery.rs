//! Displaced plates: the freedoms of their section anywhere.

use crate::assembly::elimination::evaluate;
use crate::plate::element::corner::CORNER;
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;
use crate::sampling::{Kinematics, fasteners};
use crate::statics::Carried;
use crate::{Displaced, Fastening, Field, Fixity, Grid, Place};
use gbt_eigen::dot;
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Freedom, Point, normal_of};
use nalgebra::Vector3;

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
        self.fill_corners(field, place, order, &mut values);
        values
    }

    /// Puts the nodes inside the corners among those `values`.
    fn fill_corners(&self, field: &Field, place: Place, order: usize, values: &mut [f64]) {
        let (section, mut terms) = (self.grid.section(), Vec::new());
        for (index, corner) in self.grid.corners.all.iter().enumerate() {
            self.corner_terms(place.element, index, &mut terms);
            let local: [f64; CORNER] = gather(&terms, &field.0);
            for (position, &freedom) in self.corners[index].freedoms.iter().enumerate() {
                let (at, length) = self.grid.within(&self.run(place.element, freedom), place);
                let (local, cubics) = (&local[4 * position..][..4], hermite(at, length));
                let [warping, across] = if position % 4 == 0 {
                    [dot(&quadratic(at)[order], &local[..3]) / length.powi(order as i32), 0.0]
                } else {
                    [dot(&cubics[order + 1], local), dot(&cubics[order], local)]
                };
                for place in 1..corner.strips.len() {
                    let (node, motion) = (corner.nodes[place], corner.motions[place][position]);
                    values[section.index(Freedom::X(node))] += warping * motion[0];
                    (0..3).for_each(|part| {
                        values[section.index(Freedom::Y(node)) + part] += across * motion[1 + part]
                    });
                }
            }
        }
    }

    /// What each fastener carries by its slip. That holds at any displacement, and a rigid one has none.
    pub fn slip_forces(&self, field: &Field) -> Vec<Carried> {
        let mut reactions = Vec::new();
        for (owner, energy) in fasteners::energies(&self.grid, |extent| self.grid.integration(extent)) {
            let force = -energy.factor * evaluate(&self.form(&energy.samples), &field.0);
            reactions.extend(energy.samples.iter().map(|sample| (owner, sample.times(force))));
        }
        let mut all = fasteners::forces(&self.grid, &reactions);
        for (forces, fastener) in all.iter_mut().zip(&self.grid.member.fasteners) {
            forces.retain(|_| matches!(fastener.fastening, Fastening::Pin { shear: Fixity::Sprung(_), .. }));
        }
        all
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
}
