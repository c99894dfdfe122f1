//! What makes a wall graph a section.

use crate::Walls;

/// Distances below this fraction of the section's size count as zero.
const COINCIDENT: f64 = 1e-6;

/// Why a wall graph is not a section. The numbers are indices of walls and nodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum SectionError {
    /// There are no walls.
    #[error("the section has no walls")]
    Empty,
    /// A wall refers to a missing node, or its thickness or position is not a usable number.
    #[error("wall {0} has an unusable node or thickness")]
    Malformed(usize),
    /// A wall's ends coincide.
    #[error("wall {0} has no length")]
    NoLength(usize),
    /// Two walls lie on top of each other.
    #[error("walls {0} and {1} overlap")]
    Overlap(usize, usize),
    /// Two walls cross without a node.
    #[error("walls {0} and {1} cross")]
    Cross(usize, usize),
    /// A node lies on a wall that does not end there.
    #[error("node {node} lies on wall {wall} without joining it")]
    NodeOnWall {
        /// The node.
        node: usize,
        /// The wall.
        wall: usize,
    },
    /// No wall uses this node.
    #[error("node {0} belongs to no wall")]
    UnusedNode(usize),
    /// This wall cannot be reached from the first.
    #[error("wall {0} is not connected to the first wall")]
    Disconnected(usize),
}

impl Walls {
    pub(crate) fn check(&self) -> Result<(), SectionError> {
        if self.walls.is_empty() {
            return Err(SectionError::Empty);
        }
        let tolerance = COINCIDENT * self.size;
        for (index, wall) in self.walls.iter().enumerate() {
            let placed = |node: &usize| self.nodes.get(*node).is_some_and(|point| point.norm().is_finite());
            if !(wall.nodes.iter().all(placed) && wall.thickness > 0.0 && wall.thickness.is_finite()) {
                return Err(SectionError::Malformed(index));
            }
            if self.width(index) <= tolerance {
                return Err(SectionError::NoLength(index));
            }
        }
        let meeting = self.walls_at_nodes();
        if let Some(node) = meeting.iter().position(Vec::is_empty) {
            return Err(SectionError::UnusedNode(node));
        }
        for second in 0..self.walls.len() {
            (0..second).try_for_each(|first| self.check_pair(first, second, tolerance))?;
        }
        for (node, &point) in self.nodes.iter().enumerate() {
            let touches =
                |&wall: &usize| !meeting[node].contains(&wall) && self.nearest_on(wall, point).1 <= tolerance;
            if let Some(wall) = (0..self.walls.len()).find(touches) {
                return Err(SectionError::NodeOnWall { node, wall });
            }
        }
        self.check_connected(&meeting)
    }

    fn check_pair(&self, first: usize, second: usize, tolerance: f64) -> Result<(), SectionError> {
        let offsets = |line: usize, other: usize| {
            let (origin, direction) = (self.ends(line)[0], self.direction(line));
            self.ends(other).map(|end| (direction.dot(&(end - origin)), direction.perp(&(end - origin))))
        };
        let straddles = |[a, b]: [(f64, f64); 2]| a.1.min(b.1) < -tolerance && a.1.max(b.1) > tolerance;
        let [a, b] = offsets(first, second);
        let shared = a.0.max(b.0).min(self.width(first)) - a.0.min(b.0).max(0.0);
        if a.1.abs().max(b.1.abs()) <= tolerance && shared > tolerance {
            Err(SectionError::Overlap(first, second))
        } else if straddles([a, b]) && straddles(offsets(second, first)) {
            Err(SectionError::Cross(first, second))
        } else {
            Ok(())
        }
    }

    fn check_connected(&self, meeting: &[Vec<usize>]) -> Result<(), SectionError> {
        let mut reached = vec![false; self.walls.len()];
        let mut pending = vec![0];
        while let Some(wall) = pending.pop() {
            if !std::mem::replace(&mut reached[wall], true) {
                pending.extend(self.walls[wall].nodes.iter().flat_map(|&node| &meeting[node]));
            }
        }
        reached
            .iter()
            .position(|reached| !reached)
            .map_or(Ok(()), |wall| Err(SectionError::Disconnected(wall)))
    }
}
