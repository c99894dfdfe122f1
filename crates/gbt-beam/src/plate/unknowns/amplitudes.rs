//! The nodal unknowns in terms of the amplitudes of section shapes.

use super::layout::{Plates, cleared};
use crate::assembly::basis::Shape;
use crate::assembly::elimination::{Form, Map, MapBuilder, merged};
use gbt_section::Point;

impl Plates<'_> {
    /// The nodal unknowns of a prismatic member in terms of the amplitudes of `shapes`: `TᵀKT` with this
    /// map is equation 6 of Silva, Camotim and Silvestre. The second map leaves out the rigid shapes.
    pub(crate) fn amplitude_maps(&self, shapes: &[Shape]) -> [Map; 2] {
        let section = self.grid.section();
        let (axial, count) = (section.axial_freedoms() as u32, shapes.len() as u32);
        // Each station has two amplitudes a shape: `φ` and its slope, or `φ'` and its bubble in the next element.
        let amplitude =
            |station: usize, shape: u32, second: u32| 2 * (station as u32 * count + shape) + second;
        let mut rows = vec![Form::new(); self.size];
        let mut deforming = vec![true; 2 * shapes.len()];
        for (index, shape) in (0..).zip(shapes) {
            deforming[2 * index as usize..][..2].fill(!shape.is_rigid);
            for (freedom, value) in self.in_unknowns(&shape.freedoms) {
                for station in 0..=self.blocks.len() {
                    let place = self.grid.station(station);
                    let blocks = self.blocks[place.element];
                    let here = (blocks.ends[place.at as usize] + freedom) as usize;
                    let [first, second] = [0, 1].map(|which| amplitude(station, index, which));
                    let middle = (station < self.blocks.len()).then_some((blocks.middle + freedom) as usize);
                    if freedom >= axial {
                        rows[here].push((first, value));
                        rows[here + self.slope_offset as usize].push((second, value));
                    } else if shape.only_warps {
                        rows[here].push((first, value));
                        middle.into_iter().for_each(|middle| rows[middle].push((second, value)));
                    } else {
                        rows[here].push((second, value / self.scale));
                        let (chord, tangent) =
                            (1.5 * value / self.grid.length(place.element), -0.75 * value / self.scale);
                        let [next, next_slope] = [0, 1].map(|which| amplitude(station + 1, index, which));
                        let bubble =
                            [(first, -chord), (second, tangent), (next, chord), (next_slope, tangent)];
                        middle.into_iter().for_each(|middle| rows[middle].extend(bubble));
                    }
                }
            }
        }
        let (mut whole, mut relative) = (MapBuilder::default(), MapBuilder::default());
        for mut row in rows.into_iter().map(merged) {
            whole.push_row(&row);
            row.retain(|term| deforming[term.0 as usize % deforming.len()]);
            relative.push_row(&row);
        }
        [whole, relative].map(|builder| builder.finish(amplitude(self.blocks.len() + 1, 0, 0) as usize))
    }

    /// The amplitudes that [`Plates::amplitude_maps`] numbers but does not use: bubbles past the far end.
    pub(crate) fn unused_amplitudes(&self, shapes: &[Shape]) -> impl Iterator<Item = u32> {
        let last = 2 * (self.blocks.len() * shapes.len()) as u32;
        (0..).zip(shapes).filter(|(_, shape)| shape.only_warps).map(move |(index, _)| last + 2 * index + 1)
    }

    /// A section shape in the frames and the scale of the unknowns.
    fn in_unknowns(&self, freedoms: &Form) -> Form {
        let first = self.grid.section().axial_freedoms() as u32;
        let mut terms = Form::new();
        for &(index, value) in freedoms {
            let nodal = index.checked_sub(first).map(|offset| (offset as usize / 3, offset % 3));
            match nodal.filter(|(node, _)| *node < self.frames.len()) {
                None => terms.push((index, value)),
                Some((_, 2)) => terms.push((index, value * self.scale)),
                Some((node, axis)) => {
                    let way = if axis == 0 { Point::x() } else { Point::y() };
                    let shares = [self.frames[node].dot(&way), self.frames[node].perp(&way)].map(cleared);
                    terms.extend((index - axis..).zip(shares).map(|(index, share)| (index, share * value)));
                }
            }
        }
        merged(terms)
    }
}
