//! Meshes: the first one, graded towards loads and supports, and finer ones that divide its parts.

mod corners;
mod first;
mod grading;
pub(crate) mod grid;
mod marks;
pub(crate) mod triangles;

pub use first::{for_shells, stations, strips};
pub use marks::{Marks, Part};

use gbt_section::Strips;

/// Strips across and elements along.
#[derive(Debug, Clone, PartialEq)]
pub struct Mesh {
    /// Where the walls are cut.
    pub strips: Strips,
    /// Those of the cuts that the membranes need too. Short waves bend a wall without stretching it, so they
    /// call for more strips in bending alone, which is much the cheaper half.
    pub membranes: Strips,
    /// The ends of the elements, from 0 to the member's length.
    pub stations: Vec<f64>,
    /// The indices of the stations that the membranes need too.
    pub membrane_stations: Vec<usize>,
    /// For each stiffener plate that has been refined, how many times smaller its triangles are than at first.
    pub triangle_fineness: Vec<f64>,
    /// Whether the nodes inside a rounded corner follow its two ends.
    pub is_condensed: bool,
}

impl Mesh {
    /// A mesh whose membranes have all the strips and stations.
    pub fn new(strips: Strips, stations: Vec<f64>) -> Self {
        Self {
            membranes: strips.clone(),
            membrane_stations: (0..stations.len()).collect(),
            strips,
            stations,
            triangle_fineness: Vec::new(),
            is_condensed: false,
        }
    }

    /// The same mesh with membranes on all of it, and no corner condensed.
    pub fn whole(self) -> Self {
        Self { triangle_fineness: self.triangle_fineness, ..Self::new(self.strips, self.stations) }
    }

    /// About how many unknowns it has in bending, and in the membranes.
    pub fn unknowns(&self) -> [usize; 2] {
        [
            4 * (self.strips.count() + 1) * self.stations.len(),
            8 * (self.membranes.count() + 1) * self.membrane_stations.len(),
        ]
    }
}

/// What the user has fixed of the mesh.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Override {
    /// The number of strips in the widest wall. The others get strips no wider.
    pub strips: Option<usize>,
    /// The number of elements, shared by length among the stretches between loads and supports.
    pub elements: Option<usize>,
}

/// The index of the value nearest to `x` among rising `values`; the first of two that are as near.
pub(crate) fn nearest(values: &[f64], x: f64) -> usize {
    let after = values.partition_point(|&value| value < x).min(values.len().saturating_sub(1));
    after - usize::from(after > 0 && x - values[after - 1] <= (values[after] - x) * (1.0 + 1e-9))
}
