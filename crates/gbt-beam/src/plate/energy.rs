//! The three energies of the walls, each as the matrices of its cells.

use super::cell::Cell;
use super::integrals::{self, BendingMatrix, MembraneMatrix};
use super::rectangle::{self, LengthIntegrals};
use super::{Forces, Plates, geometric};
use gbt_section::strip::{Rigidity, StripMatrices};
use gbt_section::{Section, Wall};

/// An energy that is a sum over membrane cells and bending cells.
pub(super) trait Energy: Sync {
    /// What all cells of one length share.
    type Shared;
    fn share(&self, length: f64) -> Self::Shared;
    fn membrane(&self, cell: &Cell, band: usize, shared: &Self::Shared) -> MembraneMatrix;
    fn bending(&self, cell: &Cell, shared: &Self::Shared) -> BendingMatrix;
}

/// Receives the cells of a reach: first its membranes, then the bending cells of each element.
pub(super) trait Receiver {
    /// Moves on to the next cell, and tells whether it wants that one.
    fn wants_next(&mut self) -> bool;
    fn membrane(&mut self, cell: &Cell, matrix: &MembraneMatrix);
    fn bending(&mut self, cell: &Cell, matrix: &BendingMatrix);
}

impl Plates<'_> {
    /// Hands the matrices of an energy in one reach to `receiver`.
    #[inline(always)]
    pub(super) fn visit(&self, reach: usize, energy: &impl Energy, receiver: &mut impl Receiver) {
        let elements = self.reaches.all[reach].clone();
        let mut shared =
            energy.share(self.grid.mesh.stations[elements.end] - self.grid.mesh.stations[elements.start]);
        for band in 0..self.bands.all.len() {
            if !receiver.wants_next() {
                continue;
            }
            let cell = self.membrane_cell(reach, band);
            receiver.membrane(&cell, &energy.membrane(&cell, band, &shared));
        }
        for element in elements.clone() {
            if elements.len() > 1 {
                shared = energy.share(self.grid.length(element));
            }
            for strip in 0..self.directions.len() {
                if !receiver.wants_next() {
                    continue;
                }
                let cell = self.bending_cell(element, strip);
                receiver.bending(&cell, &energy.bending(&cell, &shared));
            }
        }
    }
}

/// The strain energy.
pub(super) struct Stiffness<'a> {
    plates: &'a Plates<'a>,
    /// For each segment, the law and the section integrals at its start of each band, and then of each strip.
    sections: Vec<[Vec<(Rigidity, StripMatrices)>; 2]>,
}

impl<'a> Stiffness<'a> {
    pub fn new(plates: &'a Plates, law: impl Fn(&Wall) -> Rigidity) -> Self {
        let of_profile = |section: &Section| {
            let between = |strip: usize, [start, end]: [usize; 2]| {
                let rigidity = law(&section.walls()[strip]);
                (
                    rigidity,
                    StripMatrices::new((section.nodes()[end] - section.nodes()[start]).norm(), rigidity),
                )
            };
            let strips: Vec<_> =
                section.walls().iter().enumerate().map(|(strip, wall)| between(strip, wall.nodes)).collect();
            let bands = plates.bands.all.iter().map(|band| {
                if band.strips.len() == 1 {
                    strips[band.strips.start].clone()
                } else {
                    between(band.strips.start, band.nodes)
                }
            });
            [bands.collect(), strips]
        };
        Self {
            plates,
            sections: plates.grid.profiles[..plates.grid.profiles.len() - 1].iter().map(of_profile).collect(),
        }
    }
}

impl Energy for Stiffness<'_> {
    type Shared = LengthIntegrals;

    #[inline(always)]
    fn share(&self, length: f64) -> LengthIntegrals {
        LengthIntegrals::new(length)
    }

    #[inline(always)]
    fn membrane(&self, cell: &Cell, band: usize, along: &LengthIntegrals) -> MembraneMatrix {
        let (rigidity, across) = &self.sections[self.plates.grid.segments[cell.element]][0][band];
        if cell.is_rectangle() {
            rectangle::membrane(cell, across, along)
        } else {
            integrals::membrane_stiffness(cell, rigidity.membrane)
        }
    }

    #[inline(always)]
    fn bending(&self, cell: &Cell, along: &LengthIntegrals) -> BendingMatrix {
        let (rigidity, across) = &self.sections[self.plates.grid.segments[cell.element]][1][cell.strip];
        if cell.is_rectangle() {
            rectangle::bending(cell, across, along)
        } else {
            integrals::bending_stiffness(cell, rigidity.bending)
        }
    }
}

/// Minus the work of the first-order forces on the second-order strains.
impl Energy for Forces {
    type Shared = ();

    fn share(&self, _: f64) {}

    #[inline(always)]
    fn membrane(&self, cell: &Cell, band: usize, (): &()) -> MembraneMatrix {
        geometric::membrane(cell, &self.bands[cell.element][band])
    }

    #[inline(always)]
    fn bending(&self, cell: &Cell, (): &()) -> BendingMatrix {
        geometric::bending(cell, &self.strips[cell.element][cell.strip])
    }
}

/// The kinetic energy.
pub(super) struct Mass<'a>(pub &'a Plates<'a>);

impl Mass<'_> {
    fn per_area(&self, cell: &Cell) -> f64 {
        let wall = self.0.grid.strip(cell.strip, cell.element);
        wall.material.density * wall.mean_thickness()
    }
}

impl Energy for Mass<'_> {
    type Shared = ();

    fn share(&self, _: f64) {}

    #[inline(always)]
    fn membrane(&self, cell: &Cell, _: usize, (): &()) -> MembraneMatrix {
        integrals::membrane_mass(cell, self.per_area(cell))
    }

    #[inline(always)]
    fn bending(&self, cell: &Cell, (): &()) -> BendingMatrix {
        integrals::bending_mass(cell, self.per_area(cell))
    }
}
