//! A section: walls that are known to be connected.

use crate::walls::size_of;
use crate::{Point, SectionError, Wall, Walls};
use nalgebra::Matrix2;

/// A connected graph of walls that have a length and meet only at their nodes.
#[derive(Debug, Clone, PartialEq)]
pub struct Section(pub(crate) Walls);

impl Section {
    /// Checks the graph.
    pub fn new(nodes: Vec<Point>, walls: Vec<Wall>) -> Result<Self, SectionError> {
        let walls = Walls { size: size_of(&nodes), nodes, walls, part_of: Vec::new() };
        walls.check()?;
        Ok(Self(walls))
    }

    /// The same walls, mirrored or turned about the origin, and then shifted.
    pub fn placed(&self, turn: Matrix2<f64>, shift: Point) -> Self {
        Self(Walls { nodes: self.nodes.iter().map(|node| turn * node + shift).collect(), ..self.0.clone() })
    }
}

impl std::ops::Deref for Section {
    type Target = Walls;

    fn deref(&self) -> &Walls {
        &self.0
    }
}

impl From<Section> for Walls {
    fn from(section: Section) -> Self {
        section.0
    }
}
