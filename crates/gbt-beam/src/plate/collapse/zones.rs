//! Where the walls have yielded, for drawing.

use super::body::{Body, Memory};
use super::pieces::{Locator, OnWall, Site};
use crate::plate::unknowns::layout::Plates;
use gbt_section::Point;

/// The parts along and across that a cell is told in, one for each of its Gauss points.
const PARTS: usize = 4;

/// The largest plastic strain through the thickness, in each part of each cell and then in each triangle.
#[derive(Debug, Clone)]
pub struct Zones(Vec<[f32; PARTS * PARTS]>);

fn part(at: [f64; 2]) -> usize {
    let [along, across] = at.map(|fraction| ((fraction * PARTS as f64) as usize).min(PARTS - 1));
    PARTS * along + across
}

impl Zones {
    pub(super) fn new(body: &Body, memory: &Memory) -> Self {
        let mut all = vec![[0.0_f32; PARTS * PARTS]; body.pieces.len()];
        for ((parts, piece), flows) in all.iter_mut().zip(&body.pieces).zip(memory) {
            for (point, flows) in piece.tables.points.iter().zip(flows) {
                let index = if let Site::Wall { .. } = piece.site { part(point.at) } else { 0 };
                parts[index] =
                    flows.iter().flatten().map(|flow| flow.equivalent as f32).fold(parts[index], f32::max);
            }
        }
        Self(all)
    }

    /// A function from a wall, a fraction of its width and an `x` to the plastic strain there.
    pub fn on_walls<'a>(&'a self, plates: &'a Plates<'a>) -> impl Fn(usize, f64, f64) -> f64 + 'a {
        let (locator, strips) = (Locator::new(plates), plates.grid.mesh.strips.count());
        move |wall, edge, x| {
            let (element, strip, at) = locator.in_cell(OnWall { wall, edge, x });
            self.0[element * strips + strip][part(at)].into()
        }
    }

    /// The plastic strain at a point of a stiffener plate.
    pub fn on_stiffener(&self, plates: &Plates, plate: usize, point: Point) -> f64 {
        let after: usize = plates.stiffeners[plate..].iter().map(|stiffener| stiffener.elements.len()).sum();
        self.0[self.0.len() - after + plates.stiffeners[plate].triangle_at(point)][0].into()
    }
}
