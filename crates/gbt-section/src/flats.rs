//! The section as an engineer sees it: flat plates between folds, and rounded corners between them.

use crate::{Point, Walls};

/// A change of direction below this angle, 4°, is rounding in the coordinates and not a fold.
pub(crate) const SMALLEST_FOLD: f64 = 0.07;
/// No facet of a round tube is wider than this share of its perimeter. An octagon is still eight plates.
const WIDEST_FACET: f64 = 0.12;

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
    pub fn span(&self, section: &Walls) -> Point {
        let [first, last] = self.edges();
        section.nodes[last] - section.nodes[first]
    }
}

impl Walls {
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

    /// Whether the section is one convex ring of narrow facets, which stands for a curved wall.
    pub fn is_round_tube(&self) -> bool {
        let meeting = self.walls_at_nodes();
        if self.is_built_up() || meeting.iter().any(|walls| walls.len() != 2) {
            return false;
        }
        let leaving = |wall: usize, node: usize| self.nodes[self.far_end(wall, node)] - self.nodes[node];
        let turn =
            |(node, walls): (usize, &Vec<usize>)| leaving(walls[0], node).angle(&-leaving(walls[1], node));
        let perimeter: f64 = (0..self.walls.len()).map(|wall| self.width(wall)).sum();
        // A convex ring turns by 2π. The rest is room for rounding in the coordinates.
        meeting.iter().enumerate().map(turn).sum::<f64>() < 3.0 * std::f64::consts::PI
            && self.flats(|_| false).iter().all(|flat| flat.span(self).norm() < WIDEST_FACET * perimeter)
    }

    /// Whether the walls all radiate from one point, as in an angle, a tee or a cruciform. Such a section twists
    /// without warping, and that twist is also the local mode of its walls.
    pub fn is_star(&self) -> bool {
        /// `Cw / (Ip size²)` is below this for rounded heels, and above it for any lip that stiffens.
        const LEAST_WARPING: f64 = 3e-4;
        let own = self.properties();
        let polar = own.bending.trace() + own.axial * (own.shear_centre - own.centroid).norm_squared();
        !self.is_built_up() && self.cells() == 0 && own.warping < LEAST_WARPING * polar * self.size.powi(2)
    }

    /// Whether it can carry a bimoment: it is open, of one part, and no star.
    pub fn warps(&self) -> bool {
        !self.is_built_up() && self.cells() == 0 && !self.is_star()
    }
}
