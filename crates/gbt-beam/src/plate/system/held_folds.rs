//! The stiffness that holds a member's folds in place, so that only its local modes are left.
//!
//! A fold moves only if a plate *slides*: moves across the member in its own plane. So the plates' membranes are put on a
//! foundation. Holding the folds' nodes would serve for sharp corners, but would keep a rounded one from turning.

use super::energy::{Energy, cut_membrane};
use super::supported::System;
use crate::plate::element::cell::{BENDING, Cell, MEMBRANE};
use crate::plate::element::corner::CornerCell;
use crate::plate::element::integrals::{self, BendingMatrix, MembraneMatrix};
use crate::plate::element::pointwise::Integrand;
use crate::plate::unknowns::layout::Plates;
use gbt_eigen::Symmetric;
use gbt_section::Skeleton;

/// `∫ k (p² + q²) dA`, with the `k` of each strip.
struct Foundation(Vec<f64>);

impl Energy for Foundation {
    type Shared = ();

    fn share(&self, _: f64) {}

    fn membrane(&self, cell: &Cell, _: usize, (): &()) -> MembraneMatrix {
        match self.0[cell.strip] {
            0.0 => [[0.0; MEMBRANE]; MEMBRANE],
            stiffness => integrals::membrane_mass(cell, stiffness),
        }
    }

    fn bending(&self, _: &Cell, (): &()) -> BendingMatrix {
        [[0.0; BENDING]; BENDING]
    }

    fn cut_membrane(&self, plates: &Plates, cell: &Cell, _: usize, _: usize) -> MembraneMatrix {
        cut_membrane(plates, cell, Integrand::Mass(self.0[cell.strip]))
    }

    fn cut_bending(&self, _: &Plates, cell: &Cell, _: usize) -> BendingMatrix {
        self.bending(cell, &())
    }

    fn in_corner(&self, _: &CornerCell) -> [Integrand<'_>; 2] {
        [Integrand::Mass(0.0); 2]
    }
}

impl System<'_> {
    /// Adds that foundation to a `stiffness`. With `k = E t / size²`, no fold moves below a strain of some per cent,
    /// and a local wave feels nothing that its own membranes do not resist more.
    pub fn hold_folds(&self, stiffness: &mut Symmetric) {
        let (grid, section) = (&self.plates.grid, self.plates.grid.member.section());
        let plates = Skeleton::of(section).plates;
        let of_strip = |(wall, _): (usize, _)| {
            let sheet = &section.walls()[wall];
            let is_in_plate = plates.iter().any(|(flat, _)| flat.walls.contains(&wall));
            if is_in_plate {
                sheet.material.modulus_along * sheet.thickness / grid.member.size().powi(2)
            } else {
                0.0
            }
        };
        self.add_cells(stiffness, 0, &Foundation(grid.mesh.strips.parents().map(of_strip).collect()));
    }
}
