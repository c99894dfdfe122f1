//! The three energies of the walls, each as the matrices of its cells.

use crate::plate::element::cell::Cell;
use crate::plate::element::corner::{CORNER, CornerCell, CornerMatrix, without_poisson};
use crate::plate::element::geometric;
use crate::plate::element::integrals::{self, BendingMatrix, MembraneMatrix};
use crate::plate::element::lanes::Lanes;
use crate::plate::element::points::Points;
use crate::plate::element::pointwise::{self, Integrand};
use crate::plate::element::rectangle::{self, LengthIntegrals};
use crate::plate::fields::stresses::Forces;
use crate::plate::unknowns::layout::Plates;
use gbt_section::strip::{Rigidity, StripMatrices};
use gbt_section::{Wall, Walls};
use std::sync::OnceLock;

/// An energy that is a sum over membrane cells and bending cells.
pub(crate) trait Energy: Sync {
    /// What all cells of one length share.
    type Shared;
    fn share(&self, length: f64) -> Self::Shared;
    fn membrane(&self, cell: &Cell, band: usize, shared: &Self::Shared) -> MembraneMatrix;
    fn bending(&self, cell: &Cell, shared: &Self::Shared) -> BendingMatrix;
    /// The same for cells that a hole cuts, which is the entry `cut` of the plates' cuts.
    fn cut_membrane(&self, plates: &Plates, cell: &Cell, band: usize, cut: usize) -> MembraneMatrix;
    fn cut_bending(&self, plates: &Plates, cell: &Cell, cut: usize) -> BendingMatrix;
    /// What is integrated over a corner, in its membrane and in bending.
    fn in_corner(&self, cell: &CornerCell) -> [Integrand<'_>; 2];
}

fn corner(cell: &CornerCell, [membrane, bending]: [Integrand; 2]) -> CornerMatrix {
    gbt_eigen::vectorised(
        #[inline(always)]
        || {
            let (mut matrix, mut forces, functions) =
                ([[0.0; CORNER]; CORNER], [Lanes::ZERO; 3], cell.functions());
            if let Integrand::Geometric(at_points) = membrane {
                forces = std::array::from_fn(|part| Lanes(at_points.map(|point| point[part])));
            }
            pointwise::add(&mut matrix, membrane, &forces, cell.points[0].area, &functions.0);
            pointwise::add(&mut matrix, bending, &forces, cell.points[0].area, &functions.1);
            pointwise::mirror(&mut matrix);
            matrix
        },
    )
}

#[inline(always)]
pub(crate) fn cut_membrane(plates: &Plates, cell: &Cell, integrand: Integrand) -> MembraneMatrix {
    gbt_eigen::vectorised(
        #[inline(always)]
        || {
            pointwise::matrix(
                cell,
                plates.rules(cell),
                integrand,
                #[inline(always)]
                |points: &Points| points.membrane_functions(),
            )
        },
    )
}

#[inline(always)]
fn cut_bending(plates: &Plates, cell: &Cell, integrand: Integrand) -> BendingMatrix {
    gbt_eigen::vectorised(
        #[inline(always)]
        || {
            pointwise::matrix(
                cell,
                plates.rules(cell),
                integrand,
                #[inline(always)]
                |points: &Points| points.bending_functions(),
            )
        },
    )
}

/// Receives the cells of a reach: first its membranes, then the bending cells and the corners of each element.
pub(crate) trait Receiver {
    /// Moves on to the next cell, and tells whether it wants that one.
    fn wants_next(&mut self) -> bool;
    fn membrane(&mut self, cell: &Cell, matrix: &MembraneMatrix);
    fn bending(&mut self, cell: &Cell, matrix: &BendingMatrix);
    fn corner(&mut self, cell: &CornerCell, matrix: &CornerMatrix);
}

impl Plates<'_> {
    /// Hands the matrices of an energy in one reach to `receiver`.
    #[inline(always)]
    pub(crate) fn visit(&self, reach: usize, energy: &impl Energy, receiver: &mut impl Receiver) {
        let elements = self.reaches.all[reach].clone();
        let mut shared =
            energy.share(self.grid.mesh.stations[elements.end] - self.grid.mesh.stations[elements.start]);
        for band in self.flat_bands() {
            if !receiver.wants_next() {
                continue;
            }
            let cell = self.membrane_cell(reach, band);
            match cell.cut {
                Some(cut) => receiver.membrane(&cell, &energy.cut_membrane(self, &cell, band, cut)),
                None => receiver.membrane(&cell, &energy.membrane(&cell, band, &shared)),
            }
        }
        for element in elements.clone() {
            if elements.len() > 1 {
                shared = energy.share(self.grid.length(element));
            }
            for strip in self.flat_strips() {
                if !receiver.wants_next() {
                    continue;
                }
                let cell = self.bending_cell(element, strip);
                match cell.cut {
                    Some(cut) => receiver.bending(&cell, &energy.cut_bending(self, &cell, cut)),
                    None => receiver.bending(&cell, &energy.bending(&cell, &shared)),
                }
            }
            for index in 0..self.corners.len() {
                if receiver.wants_next() {
                    let cell = self.corner_cell(element, index, None);
                    receiver.corner(&cell, &corner(&cell, energy.in_corner(&cell)));
                }
            }
        }
    }
}

/// The strain energy.
pub(crate) struct Stiffness<'a> {
    plates: &'a Plates<'a>,
    /// For each segment, the law and the section integrals at its start of each band, and then of each strip.
    sections: Vec<[Vec<(Rigidity, StripMatrices)>; 2]>,
    /// The matrices of each entry of the cuts, which cells that are cut alike share.
    cut: Vec<CutMatrices>,
}

type CutMatrices = (OnceLock<Box<MembraneMatrix>>, OnceLock<Box<BendingMatrix>>);

impl<'a> Stiffness<'a> {
    pub fn new(plates: &'a Plates, law: impl Fn(&Wall) -> Rigidity) -> Self {
        let of_profile = |section: &Walls| {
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
            cut: vec![Default::default(); plates.cuts.rules.len()],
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

    fn cut_membrane(&self, plates: &Plates, cell: &Cell, band: usize, cut: usize) -> MembraneMatrix {
        let law = self.sections[plates.grid.segments[cell.element]][0][band].0.membrane;
        **self.cut[cut].0.get_or_init(|| cut_membrane(plates, cell, Integrand::Stiffness(law)).into())
    }

    fn cut_bending(&self, plates: &Plates, cell: &Cell, cut: usize) -> BendingMatrix {
        let law = self.sections[plates.grid.segments[cell.element]][1][cell.strip].0.bending;
        **self.cut[cut].1.get_or_init(|| cut_bending(plates, cell, Integrand::Stiffness(law)).into())
    }

    fn in_corner(&self, cell: &CornerCell) -> [Integrand<'_>; 2] {
        let rigidity = self.sections[self.plates.grid.segments[cell.element]][1][cell.shapes.strips[0].0].0;
        let Rigidity { membrane, bending } = without_poisson(rigidity);
        [membrane, bending].map(Integrand::Stiffness)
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

    fn cut_membrane(&self, plates: &Plates, cell: &Cell, band: usize, _: usize) -> MembraneMatrix {
        cut_membrane(plates, cell, Integrand::Geometric(&self.bands[cell.element][band]))
    }

    fn cut_bending(&self, plates: &Plates, cell: &Cell, _: usize) -> BendingMatrix {
        cut_bending(plates, cell, Integrand::Geometric(&self.strips[cell.element][cell.strip]))
    }

    fn in_corner(&self, cell: &CornerCell) -> [Integrand<'_>; 2] {
        [Integrand::Geometric(&self.corners[cell.element][cell.corner]); 2]
    }
}

/// The kinetic energy.
pub(crate) struct Mass<'a>(pub &'a Plates<'a>);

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

    fn cut_membrane(&self, plates: &Plates, cell: &Cell, _: usize, _: usize) -> MembraneMatrix {
        cut_membrane(plates, cell, Integrand::Mass(self.per_area(cell)))
    }

    fn cut_bending(&self, plates: &Plates, cell: &Cell, _: usize) -> BendingMatrix {
        cut_bending(plates, cell, Integrand::Mass(self.per_area(cell)))
    }

    fn in_corner(&self, cell: &CornerCell) -> [Integrand<'_>; 2] {
        let wall = self.0.corner_wall(cell);
        [Integrand::Mass(wall.material.density * wall.mean_thickness()); 2]
    }
}
