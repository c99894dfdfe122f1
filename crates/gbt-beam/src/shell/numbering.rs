//! The shell's nodes, and how they move the freedoms of the section.

use crate::assembly::elimination::Form;
use crate::sampling::{Kinematics, Measure, Sample};
use crate::{Grid, Place};
use gbt_section::strip::quadratic;
use gbt_section::{Freedom, Point, normal_of};

/// The numbering: at each station the section's nodes and the middles of its strips, then the section's
/// nodes again at mid-length.
pub(super) struct Numbering<'a> {
    pub grid: &'a Grid<'a>,
    pub nodes: usize,
    pub stride: usize,
    /// The strip whose slope is each node's rotation.
    pub thickest: Vec<usize>,
}

pub(super) const MOTIONS: usize = 6;

impl Numbering<'_> {
    /// A section node's three shell nodes in an element: at both ends and in the middle.
    pub fn line(&self, element: usize, node: usize) -> [usize; 3] {
        [0, self.stride, self.stride - self.nodes].map(|offset| element * self.stride + offset + node)
    }

    fn push(form: &mut Form, node: usize, direction: [f64; 3], weight: f64) {
        let terms = (0..3).map(|axis| ((MOTIONS * node + axis) as u32, direction[axis] * weight));
        form.extend(terms.filter(|term| term.1.abs() > 1e-12 * weight.abs()));
    }

    pub fn along_line(&self, sample: &Sample, node: usize, direction: [f64; 3], form: &mut Form) {
        let [start, end, bubble] = match sample.measure {
            Measure::Value => quadratic(sample.place.at)[0],
            _ => quadratic(sample.place.at)[1].map(|rate| rate / self.grid.length(sample.place.element)),
        };
        for (shell_node, weight) in self.line(sample.place.element, node).into_iter().zip([
            start - bubble / 2.0,
            end - bubble / 2.0,
            bubble,
        ]) {
            Self::push(form, shell_node, direction, weight * sample.weight);
        }
    }

    /// A sum over a strip's two edges and its middle. Only stations have all three, so it is linear between them.
    pub fn across_strip(
        &self,
        sample: &Sample,
        strip: usize,
        direction: [f64; 3],
        weights: [f64; 3],
        form: &mut Form,
    ) {
        let (Place { element, at }, [a, b]) = (sample.place, self.grid.section().walls()[strip].nodes);
        let shares = match sample.measure {
            Measure::Value => [1.0 - at, at],
            _ => [-1.0, 1.0].map(|sign| sign / self.grid.length(element)),
        };
        for (station, share) in (element..).zip(shares) {
            for (node, weight) in [a, b, self.nodes + strip].into_iter().zip(weights) {
                Self::push(form, station * self.stride + node, direction, weight * share * sample.weight);
            }
        }
    }

    pub fn in_section(direction: Point) -> [f64; 3] {
        [0.0, direction.x, direction.y]
    }
}

pub(super) const BUBBLE: [f64; 3] = [-0.5, -0.5, 1.0];

impl Kinematics for Numbering<'_> {
    fn express(&self, sample: &Sample, form: &mut Form) {
        let section = self.grid.section();
        match sample.freedom {
            Freedom::X(node) => self.along_line(sample, node, [1.0, 0.0, 0.0], form),
            Freedom::Y(node) => self.along_line(sample, node, [0.0, 1.0, 0.0], form),
            Freedom::Z(node) => self.along_line(sample, node, [0.0, 0.0, 1.0], form),
            Freedom::WarpingBubble(strip) => self.across_strip(sample, strip, [1.0, 0.0, 0.0], BUBBLE, form),
            Freedom::StretchBubble(strip) => {
                self.across_strip(sample, strip, Self::in_section(section.direction(strip)), BUBBLE, form)
            }
            Freedom::Rotation(node) => {
                let strip = self.thickest[node];
                let slopes = if section.walls()[strip].nodes[0] == node {
                    [-3.0, -1.0, 4.0]
                } else {
                    [1.0, 3.0, -4.0]
                };
                let normal = normal_of(section.direction(strip)) / self.grid.width(strip, sample.place);
                self.across_strip(sample, strip, Self::in_section(normal), slopes, form);
            }
        }
    }
}
