//! The warping that goes with a motion in the section's plane.
//!
//! Membrane shear is `u,s + v`. An open section can always warp so that it vanishes. A closed cell
//! may be left with a shear flow around it, which is Bredt's when the motion is a twist.

use crate::{Point, Walls};
use nalgebra::{DMatrix, DVector};

/// A section's spanning tree and cells, from which warping follows by integration.
#[derive(Debug, Clone)]
pub struct Warping<'a> {
    section: &'a Walls,
    /// `(wall, known node, new node)`, ordered outwards from the first node of each part.
    tree: Vec<(usize, usize, usize)>,
    /// A row for each cell: `±width` for the walls around it.
    circuits: DMatrix<f64>,
    /// The shear strain of each wall per unit of each cell's misfit.
    shear_per_misfit: DMatrix<f64>,
    /// Each wall's width.
    widths: Vec<f64>,
    /// Each node's share of the axial stiffness.
    shares: Vec<f64>,
}

impl<'a> Warping<'a> {
    /// Finds the tree and the cells.
    pub fn new(section: &'a Walls) -> Self {
        let (walls, meeting) = (section.walls(), section.walls_at_nodes());
        let widths: Vec<f64> = (0..walls.len()).map(|wall| section.width(wall)).collect();
        let mut tree = Vec::with_capacity(meeting.len());
        let mut parent_wall = vec![None; meeting.len()];
        let roots = Vec::from_iter(
            (0..section.parts())
                .filter_map(|part| (0..meeting.len()).find(|&node| section.part_of_node(node) == part)),
        );
        let mut pending = roots.clone();
        while let Some(node) = pending.pop() {
            for &wall in &meeting[node] {
                let next = section.far_end(wall, node);
                if !roots.contains(&next) && parent_wall[next].is_none() {
                    parent_wall[next] = Some(wall);
                    tree.push((wall, node, next));
                    pending.push(next);
                }
            }
        }

        let closing = (0..walls.len())
            .filter(|&wall| walls[wall].nodes.iter().all(|&node| parent_wall[node] != Some(wall)));
        let mut circuits = DMatrix::zeros(section.cells(), walls.len());
        for (cell, wall) in closing.enumerate() {
            circuits[(cell, wall)] = widths[wall];
            for (mut node, sense) in walls[wall].nodes.into_iter().zip([-1.0, 1.0]) {
                while let Some(step) = parent_wall[node] {
                    circuits[(cell, step)] +=
                        sense * widths[step] * if walls[step].nodes[0] == node { 1.0 } else { -1.0 };
                    node = section.far_end(step, node);
                }
            }
        }
        let shear_per_flow = DMatrix::from_fn(walls.len(), section.cells(), |wall, cell| {
            circuits[(cell, wall)]
                / (widths[wall] * walls[wall].thickness * walls[wall].material.shear_modulus)
        });
        let shear_per_misfit = match (&circuits * &shear_per_flow).cholesky() {
            Some(flexibility) => shear_per_flow * flexibility.inverse(),
            None => shear_per_flow * f64::NAN,
        };

        let mut shares = vec![0.0; meeting.len()];
        for (wall, width) in walls.iter().zip(&widths) {
            wall.nodes.iter().for_each(|&node| {
                shares[node] += width * wall.mean_thickness() * wall.material.modulus_along
            });
        }
        let total: f64 = shares.iter().sum();
        shares.iter_mut().for_each(|share| *share /= total);
        Self { section, tree, circuits, shear_per_misfit, widths, shares }
    }

    /// Each node's share of the axial stiffness: the weights of the section's mean axial movement.
    pub fn shares(&self) -> &[f64] {
        &self.shares
    }

    /// A row for each cell, whose product with the walls' slides must vanish if there is to be no shear.
    pub(crate) fn circuits(&self) -> &DMatrix<f64> {
        &self.circuits
    }

    /// The shear strain left in each wall when it slides across its width by `slides`, per unit `φ'`.
    pub fn shear(&self, slides: &DVector<f64>) -> DVector<f64> {
        if self.circuits.is_empty() {
            slides * 0.0
        } else {
            &self.shear_per_misfit * (&self.circuits * slides)
        }
    }

    /// The warping at the nodes that leaves the least shear energy, with a mean of zero in each part.
    pub fn of(&self, slides: &DVector<f64>) -> DVector<f64> {
        let slopes = self.shear(slides) - slides;
        let mut warping = DVector::zeros(self.shares.len());
        for &(wall, known, new) in &self.tree {
            let sense = if self.section.walls()[wall].nodes[0] == known { 1.0 } else { -1.0 };
            warping[new] = warping[known] + sense * self.widths[wall] * slopes[wall];
        }
        for part in 0..self.section.parts() {
            let own = || (0..self.shares.len()).filter(|&node| self.section.part_of_node(node) == part);
            let share: f64 =
                if self.section.is_built_up() { own().map(|node| self.shares[node]).sum() } else { 1.0 };
            let mean = own().map(|node| warping[node] * self.shares[node]).sum::<f64>() / share;
            own().for_each(|node| warping[node] -= mean);
        }
        warping
    }

    /// How far each wall slides in a unit twist about `pole`: its distance from the pole.
    pub fn slides_in_twist(&self, pole: Point) -> DVector<f64> {
        let section = self.section;
        DVector::from_fn(self.widths.len(), |wall, _| {
            (section.ends(wall)[0] - pole).perp(&section.direction(wall))
        })
    }

    /// The shear flow in each wall that carries a unit torque around the cells, after Bredt, and the share of `GJ`
    /// that the cells give. An open section has none.
    pub fn torque_flows(&self) -> Option<(DVector<f64>, f64)> {
        let walls = self.section.walls();
        let strains = (!self.circuits.is_empty())
            .then(|| self.shear(&self.slides_in_twist(self.section.nodes()[0])))?;
        let rigidity = |wall: usize| walls[wall].material.shear_modulus * walls[wall].thickness;
        let flows = DVector::from_fn(walls.len(), |wall, _| rigidity(wall) * strains[wall]);
        let sum = |part: &dyn Fn(usize) -> f64| {
            (0..walls.len()).map(|wall| part(wall) * self.widths[wall]).sum::<f64>()
        };
        let closed = sum(&|wall| flows[wall] * strains[wall]);
        let open = sum(&|wall| rigidity(wall) * walls[wall].thickness.powi(2) / 3.0);
        Some((flows / closed, closed / (closed + open)))
    }

    /// The sectorial coordinate `ω` about `pole` at the nodes. A twist `Φ` warps by `u = −ω Φ'`.
    pub fn sectorial(&self, pole: Point) -> DVector<f64> {
        -self.of(&self.slides_in_twist(pole))
    }
}
