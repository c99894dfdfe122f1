//! The parts of a built-up member side by side, as one graph of walls that is not connected.
//!
//! Only [`Walls::beside`] makes such a graph, from sections that were checked one by one. So parts may touch or lie on
//! each other, which the walls of one part may not.

use crate::{Freedom, Material, Section, Wall, Walls};

/// The stiffness and the mass of a wall that is absent, over its own. That is below the round-off of any sum, yet leaves
/// every ratio within its part defined.
const TRACE: f64 = 1e-20;

/// One part on its own.
#[derive(Debug, Clone)]
pub struct Alone {
    /// Its walls, which are all present.
    pub section: Section,
    /// The number of each of its nodes among those of all parts.
    pub nodes: Vec<usize>,
    /// The same for its walls.
    pub walls: Vec<usize>,
}

impl Alone {
    /// One of its freedoms, as that of all parts.
    pub fn among_all(&self, freedom: Freedom) -> Freedom {
        match freedom {
            Freedom::X(node) => Freedom::X(self.nodes[node]),
            Freedom::Y(node) => Freedom::Y(self.nodes[node]),
            Freedom::Z(node) => Freedom::Z(self.nodes[node]),
            Freedom::Rotation(node) => Freedom::Rotation(self.nodes[node]),
            Freedom::WarpingBubble(strip) => Freedom::WarpingBubble(self.walls[strip]),
            Freedom::StretchBubble(strip) => Freedom::StretchBubble(self.walls[strip]),
        }
    }

    /// The values of all freedoms of `all` parts, where this one has its own `shape` and the others rest.
    pub fn embedded(&self, all: &Walls, shape: &[f64]) -> Vec<f64> {
        let nodal = (0..self.nodes.len())
            .flat_map(|node| [Freedom::X, Freedom::Y, Freedom::Z, Freedom::Rotation].map(|of| of(node)));
        let bubbles = (0..self.walls.len())
            .flat_map(|strip| [Freedom::WarpingBubble(strip), Freedom::StretchBubble(strip)]);
        let mut values = vec![0.0; all.freedoms()];
        for freedom in nodal.chain(bubbles) {
            values[all.index(self.among_all(freedom))] = shape[self.section.index(freedom)];
        }
        values
    }
}

impl Wall {
    fn with_absence(self, is_absent: bool) -> Self {
        if is_absent == self.is_absent {
            return self;
        }
        let (factor, own) = (if is_absent { TRACE } else { TRACE.recip() }, self.material);
        let material = Material {
            modulus_along: own.modulus_along * factor,
            modulus_across: own.modulus_across * factor,
            shear_modulus: own.shear_modulus * factor,
            density: own.density * factor,
            ..own
        };
        Self { material, is_absent, ..self }
    }
}

impl Walls {
    /// Connected sections as the parts of one. Their nodes and their walls are numbered in turn.
    pub fn beside(parts: &[Section]) -> Self {
        let (mut nodes, mut walls, mut part_of) = (Vec::new(), Vec::new(), Vec::new());
        for (index, part) in parts.iter().enumerate() {
            let renumbered = |wall: &Wall| Wall { nodes: wall.nodes.map(|node| node + nodes.len()), ..*wall };
            walls.extend(part.walls.iter().map(renumbered));
            nodes.extend(&part.nodes);
            part_of.resize(if parts.len() > 1 { nodes.len() } else { 0 }, index);
        }
        Self { size: crate::walls::size_of(&nodes), nodes, walls, part_of }
    }

    /// Whether it has several parts.
    #[inline]
    pub fn is_built_up(&self) -> bool {
        !self.part_of.is_empty()
    }

    /// The number of its parts.
    pub fn parts(&self) -> usize {
        self.part_of.iter().max().map_or(1, |last| last + 1)
    }

    /// The part that a node belongs to.
    #[inline]
    pub fn part_of_node(&self, node: usize) -> usize {
        self.part_of.get(node).copied().unwrap_or(0)
    }

    /// The part that a wall belongs to.
    #[inline]
    pub fn part_of_wall(&self, wall: usize) -> usize {
        self.part_of_node(self.walls[wall].nodes[0])
    }

    /// The part that a freedom moves.
    pub fn part_of(&self, freedom: Freedom) -> usize {
        match freedom {
            Freedom::X(node) | Freedom::Y(node) | Freedom::Z(node) | Freedom::Rotation(node) => {
                self.part_of_node(node)
            }
            Freedom::WarpingBubble(strip) | Freedom::StretchBubble(strip) => self.part_of_wall(strip),
        }
    }

    /// The same graph, in which only these parts are present.
    pub fn only(&self, is_present: impl Fn(usize) -> bool) -> Self {
        let wall = |wall: &Wall| wall.with_absence(!is_present(self.part_of_node(wall.nodes[0])));
        Self { walls: self.walls.iter().map(wall).collect(), ..self.clone() }
    }

    /// Each part on its own.
    pub fn apart(&self) -> Vec<Alone> {
        let alone = |part: usize| {
            let nodes = Vec::from_iter((0..self.nodes.len()).filter(|&node| self.part_of_node(node) == part));
            let walls = Vec::from_iter((0..self.walls.len()).filter(|&wall| self.part_of_wall(wall) == part));
            let renumbered = |&wall: &usize| Wall {
                nodes: self.walls[wall].nodes.map(|node| nodes.partition_point(|&other| other < node)),
                ..self.walls[wall].with_absence(false)
            };
            let points = Vec::from_iter(nodes.iter().map(|&node| self.nodes[node]));
            let section = Self {
                size: crate::walls::size_of(&points),
                nodes: points,
                walls: walls.iter().map(renumbered).collect(),
                part_of: Vec::new(),
            };
            Alone { section: Section(section), nodes, walls }
        };
        (0..self.parts()).map(alone).collect()
    }
}
