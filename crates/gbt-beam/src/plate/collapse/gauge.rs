//! The plastic strain of the mid-surface, as a gauge would read it.
//!
//! Under a load or at a corner, the strain at a point grows without bound as the mesh is refined. Its mean over a gauge does not, and
//! that is also what a coupon's ductility is stated for.

use super::body::Memory;
use super::pieces::{Piece, Site};
use crate::Place;
use crate::plate::unknowns::layout::Plates;

/// The side of the gauge, in thicknesses. A coupon that is eight thicknesses wide has this gauge length of `5.65 √A`.
const GAUGE: f64 = 16.0;
/// Around a piece with less strain, nothing is averaged.
const WORTH_AVERAGING: f64 = 0.01;

/// A piece as a rectangle in its plate.
#[derive(Debug, Clone, Copy)]
struct Patch {
    /// Its flat, or after those its stiffener.
    plane: usize,
    middle: [f64; 2],
    sides: [f64; 2],
    gauge: f64,
}

#[derive(Debug)]
pub(super) struct Gauge(Vec<Patch>);

impl Gauge {
    pub fn new(plates: &Plates, pieces: &[Piece]) -> Self {
        let (grid, section) = (&plates.grid, plates.grid.member.section());
        let flats = section.flats(|_| false);
        let flat_of =
            |(wall, _)| flats.iter().position(|flat| flat.walls.contains(&wall)).unwrap_or_default();
        let planes = Vec::from_iter(grid.mesh.strips.parents().map(flat_of));
        let patch = |piece: &Piece| match piece.site {
            Site::Wall { element, strip } => {
                let (place, plane) = (Place { element, at: 0.5 }, planes[strip]);
                let [start, end] = grid.section().walls()[strip].nodes.map(|node| grid.position(node, place));
                let middle =
                    [grid.x(place), section.direction(flats[plane].walls[0]).dot(&(start + end)) / 2.0];
                let gauge = GAUGE * grid.strip(strip, element).thickness;
                Patch { plane, middle, sides: [grid.length(element), (end - start).norm()], gauge }
            }
            Site::Stiffener { plate, triangle } => {
                let stiffener = &plates.stiffeners[plate];
                let [a, b, c] = stiffener.elements[triangle].corners;
                let (sides, gauge) = ([piece.tables.gross_area.sqrt(); 2], GAUGE * stiffener.wall.thickness);
                Patch { plane: flats.len() + plate, middle: ((a + b + c) / 3.0).into(), sides, gauge }
            }
        };
        Self(pieces.iter().map(patch).collect())
    }

    /// The largest reading.
    pub fn read(&self, pieces: &[Piece], memory: &Memory) -> f64 {
        // The integral of the strain over each piece, and its area.
        let sums = Vec::from_iter(pieces.iter().zip(memory).map(|(piece, flows)| {
            let points = &piece.tables.points;
            let strains = points
                .iter()
                .zip(flows)
                .filter_map(|(point, flows)| Some(point.area * flows.as_ref()?[2].equivalent));
            [strains.sum::<f64>(), points.iter().map(|point| point.area).sum()]
        }));
        let around = |centre: &Patch| {
            let mut total = [0.0, f64::MIN_POSITIVE];
            for (patch, sums) in self.0.iter().zip(&sums).filter(|(patch, _)| patch.plane == centre.plane) {
                let inside = |way: usize| {
                    let (apart, side) = ((patch.middle[way] - centre.middle[way]).abs(), patch.sides[way]);
                    ((centre.gauge + side) / 2.0 - apart).clamp(0.0, side.min(centre.gauge)) / side
                };
                let share = inside(0) * inside(1);
                total = [total[0] + share * sums[0], total[1] + share * sums[1]];
            }
            total[0] / total[1]
        };
        let strained =
            self.0.iter().zip(&sums).filter(|(_, [strain, area])| *strain > WORTH_AVERAGING * area);
        strained.map(|(patch, _)| around(patch)).fold(0.0, f64::max)
    }
}
