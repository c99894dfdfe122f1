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
    /// The thickest strip at each node.
    pub thickest: Vec<usize>,
    /// For each node, the strip whose slope is its rotation, and the edge at which that is taken.
    turning: Vec<(usize, usize)>,
}

/// A wall of fewer thicknesses than this is a facet of a rounded corner.
const FACET: f64 = 3.0;

/// The nearest strip to a node in a rounded corner that is no facet, with its nearer edge. A couple on a facet would shear
/// the shell through its thickness, and so a spring would lose most of its stiffness.
fn beyond_corner(
    grid: &Grid,
    at_nodes: &[Vec<usize>],
    parents: &[usize],
    node: usize,
) -> Option<(usize, usize)> {
    let (strips, walls) = (grid.section(), grid.member.section());
    let is_facet = |strip: usize| walls.width(parents[strip]) < FACET * strips.walls()[strip].thickness;
    let walk = |&first: &usize| {
        let (mut strip, mut edge) = (first, node);
        for steps in 0..parents.len() {
            let &[one, other] = &at_nodes[edge][..] else { return None };
            if steps > 0 {
                strip = if one == strip { other } else { one };
            }
            if !is_facet(strip) {
                return Some((steps, strip, edge));
            }
            edge = strips.far_end(strip, edge);
        }
        None
    };
    at_nodes[node].iter().filter_map(walk).min().map(|(_, strip, edge)| (strip, edge))
}

impl<'a> Numbering<'a> {
    pub fn new(grid: &'a Grid<'a>) -> Self {
        let (section, at_nodes) = (grid.section(), grid.section().walls_at_nodes());
        let parents = Vec::from_iter(grid.mesh.strips.parents().map(|parent| parent.0));
        let thickness = |strip: &usize| section.walls()[*strip].thickness;
        let thickest = Vec::from_iter(at_nodes.iter().map(|strips| {
            strips.iter().copied().max_by(|a, b| thickness(a).total_cmp(&thickness(b))).unwrap_or_default()
        }));
        let turning = thickest.iter().enumerate().map(|(node, &strip)| {
            let beyond = beyond_corner(grid, &at_nodes, &parents, node);
            beyond.filter(|own| thickness(&own.0) == thickness(&strip)).unwrap_or((strip, node))
        });
        let nodes = section.nodes().len();
        Self { grid, nodes, stride: 2 * nodes + section.walls().len(), turning: turning.collect(), thickest }
    }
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
                let (strip, edge) = self.turning[node];
                let slopes = if section.walls()[strip].nodes[0] == edge {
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
