//! The section as an engineer sees it: flat plates between folds, and rounded corners between them.

use crate::{Point, Section};

/// A change of direction below this angle, 4°, is rounding in the coordinates and not a fold.
pub(crate) const SMALLEST_FOLD: f64 = 0.07;
/// A chord of a rounded corner turns by less than this angle, 50°, at each end.
const SHARPEST_CHORD: f64 = 0.87;
/// A chord of a rounded corner is narrower than this fraction of the section's size.
const WIDEST_CHORD: f64 = 0.1;

/// A straight run of walls between folds, branches or free edges.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Flat {
    /// Its nodes, from one edge to the other.
    pub nodes: Vec<usize>,
    /// The walls between those nodes.
    pub walls: Vec<usize>,
}

impl Flat {
    /// The nodes at its two edges.
    pub fn edges(&self) -> [usize; 2] {
        [self.nodes[0], self.nodes[self.walls.len()]]
    }

    /// The vector from its first edge to its second.
    pub fn span(&self, section: &Section) -> Point {
        let [first, last] = self.edges();
        section.nodes[last] - section.nodes[first]
    }
}

impl Section {
    /// The flats. A node for which `is_edge` holds ends a flat even where the walls run straight on.
    pub fn flats(&self, is_edge: impl Fn(usize) -> bool) -> Vec<Flat> {
        let meeting = self.walls_at_nodes();
        let leaving = |wall: usize, node: usize| self.nodes[self.far_end(wall, node)] - self.nodes[node];
        let sharpness = |node: usize| match *meeting[node].as_slice() {
            [first, second] if !is_edge(node) => leaving(first, node).angle(&-leaving(second, node)),
            _ => f64::INFINITY,
        };
        let mut pending: Vec<(f64, usize)> =
            (0..self.nodes.len()).map(|node| (sharpness(node), node)).collect();
        pending.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut taken = vec![false; self.walls.len()];
        let mut flats = Vec::new();
        while let Some((_, start)) = pending.pop() {
            for &first in &meeting[start] {
                let mut flat = Flat { nodes: vec![start], walls: Vec::new() };
                let (mut node, mut wall) = (start, first);
                while !taken[wall] && leaving(wall, node).angle(&leaving(first, start)) < SMALLEST_FOLD {
                    taken[wall] = true;
                    node = self.far_end(wall, node);
                    flat.nodes.push(node);
                    flat.walls.push(wall);
                    if sharpness(node).is_finite() {
                        wall = meeting[node][usize::from(meeting[node][0] == wall)];
                    }
                }
                if !flat.walls.is_empty() {
                    flats.push(flat);
                    pending.push((0.0, node));
                }
            }
        }
        flats
    }

    /// For each node, the largest sine of the angle between its first wall and another: 0 inside a flat and at a free edge.
    pub fn fold_sines(&self) -> Vec<f64> {
        let sine = |walls: Vec<usize>| {
            walls
                .iter()
                .map(|&wall| self.direction(wall).perp(&self.direction(walls[0])).abs())
                .fold(0.0, f64::max)
        };
        self.walls_at_nodes().into_iter().map(sine).collect()
    }

    /// Whether `flat` is one chord of a rounded corner: narrow, and turning gently the same way at both edges.
    fn is_chord(&self, flat: &Flat, meeting: &[Vec<usize>]) -> bool {
        let span = flat.span(self);
        let turn = |node: usize, inside: usize, outwards: Point| match *meeting[node].as_slice() {
            [first, second] => {
                let beyond = self.nodes[self.far_end(if first == inside { second } else { first }, node)];
                let next = beyond - self.nodes[node];
                outwards.perp(&next).atan2(outwards.dot(&next))
            }
            _ => f64::INFINITY,
        };
        let [first, last] = flat.edges();
        let turns = [-turn(first, flat.walls[0], -span), turn(last, flat.walls[flat.walls.len() - 1], span)];
        span.norm() < WIDEST_CHORD * self.size
            && turns.iter().all(|turn| turn.abs() < SHARPEST_CHORD)
            && turns[0] * turns[1] > 0.0
    }

    /// The number of distortional modes, counted as if rounded corners were sharp.
    ///
    /// Each flat can slide in its own plane, which is what warps a section. Every flat beyond the
    /// second at a branch, and every closed cell, takes one of these motions away. Of the rest, three
    /// are rigid, or two in a closed section, whose twist needs shear.
    pub fn distortional_modes(&self) -> usize {
        let meeting = self.walls_at_nodes();
        let plates = self.flats(|_| false).iter().filter(|flat| !self.is_chord(flat, &meeting)).count();
        let branching: usize = meeting.iter().map(|walls| walls.len().saturating_sub(2)).sum();
        plates.saturating_sub(branching + self.cells() + if self.cells() == 0 { 3 } else { 2 })
    }
}
