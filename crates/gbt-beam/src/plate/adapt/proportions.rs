//! The shortest membrane element in a wall that rises, such as the flange of a tapered beam.
//!
//! There `w,s` includes the rise times the slope of `V₁`, whose curvature may jump at a station. So `w,x` may jump between
//! the nodes. Shear in the membrane prevents that, unless the element is as short as `√(t b rise)`, for a strip of width `b`.

use crate::mesh::{Marks, Part};
use crate::plate::unknowns::layout::Plates;

/// In those lengths. Loads are then less than 0.1% too low, even with very thick flanges.
const SHORTEST: f64 = 2.0;

impl Plates<'_> {
    /// Where the `marks` would make an element too short for a strip, divides that strip instead.
    pub fn keep_proportions(&self, marks: &mut Marks) {
        for (reach, run) in self.reaches.all.iter().enumerate() {
            let (part, stations) = (Part::MembraneElement(reach), &self.grid.mesh.stations);
            let (wanted, length) = (marks.pieces(part), stations[run.end] - stations[run.start]);
            for strip in self.flat_strips().filter(|_| wanted > 1) {
                let (cell, wall) = (self.bending_cell(run.start, strip), self.grid.strip(strip, run.start));
                let most = length / (SHORTEST * (wall.thickness * cell.width * cell.rise.abs()).sqrt());
                if wanted as f64 > most {
                    marks.limit(part, most as usize);
                    marks.divide(Part::Strip(strip), 2);
                }
            }
        }
    }
}
