//! The reflections and the half turn that lay a section onto itself.

use crate::{Point, Walls, normal_of};
use nalgebra::Matrix2;

/// A node may miss its image by this fraction of the section's size.
const MISFIT: f64 = 1e-10;

/// A reflection or a half turn of the section's plane.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Isometry {
    /// A point that stays in place.
    pub centre: Point,
    /// What becomes of a direction.
    pub turn: Matrix2<f64>,
}

/// Where an isometry takes the parts of a section.
#[derive(Debug, Clone, PartialEq)]
pub struct Images {
    /// The image of each node.
    pub nodes: Vec<usize>,
    /// The image of each wall. It has the same thickness and material, and may run the other way.
    pub walls: Vec<usize>,
}

impl Walls {
    /// The isometries that could be symmetries: reflections across the axes and the principal axes, and the half turn.
    pub fn likely_isometries(&self) -> Vec<Isometry> {
        let properties = self.properties();
        let principal = properties.stiffest_direction;
        let skew = [principal, normal_of(principal)].into_iter().filter(|way| (way.x * way.y).abs() > MISFIT);
        let reflection = |normal: Point| Matrix2::identity() - 2.0 * normal * normal.transpose();
        let turns =
            [Point::x(), Point::y()].into_iter().chain(skew).map(reflection).chain([-Matrix2::identity()]);
        turns.map(|turn| Isometry { centre: properties.centroid, turn }).collect()
    }

    /// The images of the nodes and walls, if `isometry` is a symmetry of the section.
    pub fn images(&self, Isometry { centre, turn }: Isometry) -> Option<Images> {
        let of_node = |node: &Point| {
            let image = centre + turn * (node - centre);
            self.nodes.iter().position(|other| (other - image).amax() <= MISFIT * self.size)
        };
        let nodes: Vec<usize> = self.nodes.iter().map(of_node).collect::<Option<_>>()?;
        let meeting = self.walls_at_nodes();
        let of_wall = |wall: &crate::Wall| {
            let [start, end] = wall.nodes.map(|node| nodes[node]);
            let image = meeting[start].iter().copied().find(|&other| self.far_end(other, start) == end)?;
            let other = &self.walls[image];
            (crate::Wall { nodes: wall.nodes, ..*other } == *wall).then_some(image)
        };
        let walls = self.walls.iter().map(of_wall).collect::<Option<_>>()?;
        (0..nodes.len()).all(|node| nodes[nodes[node]] == node).then_some(Images { nodes, walls })
    }
}
