//! A graph of walls, and its division into strips.

use crate::Material;

/// A position or direction in the section's plane. Its `x` field is the member's y and its `y` the member's z.
pub type Point = nalgebra::Vector2<f64>;

/// A flat wall between two nodes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Wall {
    /// The nodes at its start and its end.
    pub nodes: [usize; 2],
    /// Its thickness.
    pub thickness: f64,
    /// What it is made of.
    pub material: Material,
    /// How it differs from a plain plate.
    pub factors: Factors,
    /// Whether its part does not reach this stretch of the member. It then has no stiffness and no mass to speak of.
    pub is_absent: bool,
}

/// What a wall's rigidities are multiplied by, where it stands for a junction of thick walls with its fillets.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Factors {
    /// Its area, and so its axial stiffness and its mass.
    pub area: f64,
    /// Its bending across.
    pub bending: f64,
    /// Its twisting.
    pub twisting: f64,
}

impl Default for Factors {
    fn default() -> Self {
        Self { area: 1.0, bending: 1.0, twisting: 1.0 }
    }
}

impl Wall {
    /// A plain plate.
    pub fn new(nodes: [usize; 2], thickness: f64, material: Material) -> Self {
        Self { nodes, thickness, material, factors: Factors::default(), is_absent: false }
    }

    /// Its area per unit width.
    #[inline]
    pub fn mean_thickness(&self) -> f64 {
        self.factors.area * self.thickness
    }
}

/// The largest distance between two points.
pub(crate) fn size_of(points: &[Point]) -> f64 {
    let distances =
        points.iter().enumerate().flat_map(|(i, a)| points[..i].iter().map(move |b| (a - b).norm()));
    distances.fold(0.0, f64::max)
}

/// The walls of a member at one position: those of one [`crate::Section`], or of several [`Walls::beside`] each other.
#[derive(Debug, Clone, PartialEq)]
pub struct Walls {
    pub(crate) nodes: Vec<Point>,
    pub(crate) walls: Vec<Wall>,
    pub(crate) size: f64,
    /// The part of each node; empty if there is only one.
    pub(crate) part_of: Vec<usize>,
}

impl Walls {
    /// The positions of the nodes.
    pub fn nodes(&self) -> &[Point] {
        &self.nodes
    }

    /// The walls.
    pub fn walls(&self) -> &[Wall] {
        &self.walls
    }

    /// The largest distance between two nodes.
    pub fn size(&self) -> f64 {
        self.size
    }

    /// The positions of a wall's start and end.
    pub fn ends(&self, wall: usize) -> [Point; 2] {
        self.walls[wall].nodes.map(|node| self.nodes[node])
    }

    /// A wall's length in the section.
    pub fn width(&self, wall: usize) -> f64 {
        let [start, end] = self.ends(wall);
        (end - start).norm()
    }

    /// The unit vector from a wall's start to its end.
    pub fn direction(&self, wall: usize) -> Point {
        let [start, end] = self.ends(wall);
        (end - start).normalize()
    }

    /// The number of closed cells.
    pub fn cells(&self) -> usize {
        self.walls.len() + self.parts() - self.nodes.len()
    }

    /// The walls that meet at each node.
    pub fn walls_at_nodes(&self) -> Vec<Vec<usize>> {
        let mut meeting = vec![Vec::new(); self.nodes.len()];
        for (index, wall) in self.walls.iter().enumerate() {
            wall.nodes.iter().for_each(|&node| meeting[node].push(index));
        }
        meeting
    }

    /// The node of `wall` that is not `node`.
    pub fn far_end(&self, wall: usize, node: usize) -> usize {
        let [start, end] = self.walls[wall].nodes;
        if start == node { end } else { start }
    }

    /// The point of a wall nearest to `point`, as a fraction of its width, and the distance to it.
    pub fn nearest_on(&self, wall: usize, point: Point) -> (f64, f64) {
        let [start, end] = self.ends(wall);
        let fraction = ((point - start).dot(&(end - start)) / (end - start).norm_squared()).clamp(0.0, 1.0);
        (fraction, (start.lerp(&end, fraction) - point).norm())
    }

    /// These walls, with the nodes moved part of the way to those of `other`, which has the same graph.
    pub fn towards(&self, other: &Self, fraction: f64) -> Self {
        let nodes = self.nodes.iter().zip(&other.nodes).map(|(a, b)| a + (b - a) * fraction).collect();
        let size = self.size + (other.size - self.size) * fraction;
        Self { nodes, walls: self.walls.clone(), size, part_of: self.part_of.clone() }
    }

    /// Adds a node on a wall and returns it. The wall keeps its first part; the second is appended.
    pub fn split(&mut self, wall: usize, fraction: f64) -> usize {
        let ([start, end], node) = (self.ends(wall), self.nodes.len());
        self.nodes.push(start.lerp(&end, fraction));
        self.part_of.extend(self.is_built_up().then(|| self.part_of_wall(wall)));
        self.walls.push(Wall { nodes: [node, self.walls[wall].nodes[1]], ..self.walls[wall] });
        self.walls[wall].nodes[1] = node;
        node
    }

    /// The same section with each strip as a wall. The nodes keep their numbers, and new ones follow.
    pub fn divide(&self, strips: &Strips) -> Self {
        let mut divided = Self {
            nodes: self.nodes.clone(),
            walls: Vec::with_capacity(strips.count()),
            size: self.size,
            part_of: self.part_of.clone(),
        };
        for (index, (wall, cuts)) in self.walls.iter().zip(&strips.cuts).enumerate() {
            let [start, end] = self.ends(index);
            let mut from = wall.nodes[0];
            for &cut in cuts {
                divided.walls.push(Wall { nodes: [from, divided.nodes.len()], ..*wall });
                from = divided.nodes.len();
                divided.nodes.push(start + (end - start) * cut);
            }
            divided.walls.push(Wall { nodes: [from, wall.nodes[1]], ..*wall });
            if self.is_built_up() {
                divided.part_of.resize(divided.nodes.len(), self.part_of_wall(index));
            }
        }
        divided
    }
}

/// Where each wall is cut into strips.
#[derive(Debug, Clone, PartialEq)]
pub struct Strips {
    /// For each wall, rising fractions of its width, strictly between 0 and 1.
    pub cuts: Vec<Vec<f64>>,
}

impl Strips {
    /// One strip for each wall of `section`.
    pub fn whole(section: &Walls) -> Self {
        Self::even(vec![1; section.walls().len()])
    }

    /// Equal strips, as many in each wall as `counts` gives.
    pub fn even(counts: impl IntoIterator<Item = usize>) -> Self {
        let cuts = |count: usize| (1..count).map(|cut| cut as f64 / count as f64).collect();
        Self { cuts: counts.into_iter().map(cuts).collect() }
    }

    /// The number of strips in the section.
    pub fn count(&self) -> usize {
        self.cuts.iter().map(|cuts| cuts.len() + 1).sum()
    }

    /// For each strip in the order of [`Walls::divide`], its wall and the fractions at its two edges.
    pub fn parents(&self) -> impl Iterator<Item = (usize, [f64; 2])> + '_ {
        self.cuts.iter().enumerate().flat_map(|(wall, cuts)| {
            let edge = move |index: usize| {
                if index == 0 { 0.0 } else { cuts.get(index - 1).copied().unwrap_or(1.0) }
            };
            (0..=cuts.len()).map(move |strip| (wall, [edge(strip), edge(strip + 1)]))
        })
    }
}
