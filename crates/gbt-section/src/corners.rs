//! Rounding of the corners where two walls meet.

use crate::{Point, Section, Wall, Walls};
use std::f64::consts::PI;

/// The chords of one arc. Four keep the area of a right-angled arc within 0.7%.
const CHORDS: usize = 4;

/// The arcs at the ends of this wall would leave nothing of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the corner radius leaves nothing of wall {0}")]
pub struct CornerTooTight(pub usize);

impl Section {
    /// Replaces every corner between exactly two walls by the chords of an arc of mid-line `radius`.
    ///
    /// Nodes and walls keep their numbers: a corner's node moves to the middle of its arc, and its
    /// walls end where the arc starts.
    pub fn rounded(&self, radius: f64) -> Result<Self, CornerTooTight> {
        let (mut nodes, mut walls) = (self.nodes.clone(), self.walls.clone());
        let mut remaining: Vec<f64> = (0..walls.len()).map(|wall| self.width(wall)).collect();
        for (corner, meeting) in self.walls_at_nodes().iter().enumerate() {
            let &[first, second] = meeting.as_slice() else { continue };
            let away = |wall| (self.nodes[self.far_end(wall, corner)] - self.nodes[corner]).normalize();
            let turn = PI - away(first).angle(&away(second));
            if turn < crate::flats::SMALLEST_FOLD {
                continue;
            }
            let setback = radius * (turn / 2.0).tan();
            for (wall, other) in [(first, second), (second, first)] {
                remaining[wall] -= setback;
                let inwards = (away(other) - away(wall) * away(wall).dot(&away(other))).normalize();
                let on_arc = |angle: f64| -> Point {
                    self.nodes[corner]
                        + away(wall) * (setback - radius * angle.sin())
                        + inwards * radius * (1.0 - angle.cos())
                };
                let end = usize::from(self.walls[wall].nodes[1] == corner);
                walls[wall].nodes[end] = nodes.len();
                for chord in 0..CHORDS / 2 {
                    let next = if chord + 1 == CHORDS / 2 { corner } else { nodes.len() + 1 };
                    walls.push(Wall { nodes: [nodes.len(), next], ..self.walls[wall] });
                    nodes.push(on_arc(turn * chord as f64 / CHORDS as f64));
                }
                nodes[corner] = on_arc(turn / 2.0);
            }
        }
        match remaining.iter().position(|&width| width < 1e-4 * self.size) {
            Some(wall) => Err(CornerTooTight(wall)),
            None => Ok(Self(Walls { nodes, walls, size: self.size, part_of: Vec::new() })),
        }
    }
}
