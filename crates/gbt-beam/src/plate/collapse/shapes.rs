//! What the shapes of imperfections are made with.

use crate::plate::fields::stresses::Forces;
use crate::plate::system::supported::{State, System};
use crate::plate::unknowns::layout::Plates;
use crate::plate::unknowns::stiffener::Stiffener;
use crate::{Field, Place};
use gbt_eigen::Symmetric;
use gbt_section::{Freedom, Hardening, von_mises};
use nalgebra::Vector3;

impl Plates<'_> {
    /// The factor on some `forces` at which the mean von Mises stress of a whole cell reaches the yield stress of its law.
    pub fn yielding_factor(&self, forces: &Forces, laws: &[Hardening]) -> f64 {
        let cells = (0..self.grid.elements())
            .flat_map(|element| (0..self.directions.len()).map(move |strip| (element, strip)));
        let ratios = cells.filter(|&(element, strip)| self.bending_cell(element, strip).cut.is_none()).map(
            |(element, strip)| {
                let (wall, points) = (self.grid.strip(strip, element), &forces.strips[element][strip]);
                let mean = points.iter().map(|&forces| von_mises(forces)).sum::<f64>() / points.len() as f64;
                mean / (wall.thickness.max(wall.mean_thickness())
                    * laws[wall.material.grade].first_yield()[1])
            },
        );
        ratios.fold(f64::MIN_POSITIVE, f64::max).recip()
    }

    /// The field in which nothing moves.
    pub fn at_rest(&self) -> Field {
        Field(vec![0.0; self.size])
    }

    /// The motion of a `shape` of the grid's section in its own plane, times an `amplitude` that gives its value and slope in an element at
    /// an `x`. A stiffener plate moves with the first node.
    pub fn wave(&self, shape: &[f64], amplitude: impl Fn(usize, f64) -> [f64; 2]) -> Field {
        let (section, mut unknowns) = (self.grid.section(), vec![0.0; self.size]);
        let motion = |node| {
            Vector3::new(0.0, shape[section.index(Freedom::Y(node))], shape[section.index(Freedom::Z(node))])
        };
        for (element, blocks) in self.blocks.iter().enumerate() {
            for (block, at) in blocks.ends.into_iter().zip([0.0, 1.0]) {
                let [value, slope] = amplitude(element, self.grid.x(Place { element, at }));
                for node in 0..section.nodes().len() {
                    let along_axes =
                        self.axes(node, element).try_inverse().unwrap_or_default() * motion(node);
                    let turn = shape[section.index(Freedom::Rotation(node))] * self.scale;
                    unknowns[block as usize + section.index(Freedom::X(node))] = along_axes.x * value;
                    for (unknown, size) in (block as usize + section.index(Freedom::Y(node))..).zip([
                        along_axes.y,
                        along_axes.z,
                        turn,
                    ]) {
                        unknowns[unknown] = size * value;
                        unknowns[unknown + self.slope_offset as usize] = size * slope * self.scale;
                    }
                }
            }
        }
        for stiffener in &self.stiffeners {
            let moved = motion(0) * amplitude(self.grid.nearest_place(stiffener.x).element, stiffener.x)[0];
            let in_plane = stiffener.elements.iter().flat_map(|element| &element.terms[0]);
            for term in in_plane.filter(|term| stiffener.unknowns.contains(&(term.other as usize))) {
                unknowns[term.other as usize] = moved[1 + term.local as usize % 2] / term.factor;
            }
        }
        Field(unknowns)
    }
}

impl System<'_> {
    /// The `G` of a `state` in the walls and stiffeners, but for the elements that are `left_out`.
    pub fn geometric_outside(&self, state: &State, left_out: &[bool]) -> Symmetric {
        let (mut forces, mut matrix) = (state.forces.clone(), self.zeros());
        for all in [&mut forces.bands, &mut forces.strips, &mut forces.corners] {
            for (cells, _) in all.iter_mut().zip(left_out).filter(|(_, is_left_out)| **is_left_out) {
                cells.fill(Default::default());
            }
        }
        self.add_cells(&mut matrix, 0, &forces);
        let share =
            |stiffener: &Stiffener| f64::from(!left_out[self.plates.grid.nearest_place(stiffener.x).element]);
        self.add_stiffeners(&mut matrix, |stiffener, element| {
            stiffener.geometric(element, &state.field).map(|part| part * share(stiffener))
        });
        matrix
    }
}
