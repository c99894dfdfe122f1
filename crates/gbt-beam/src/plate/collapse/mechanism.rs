//! Where the mesh is too coarse for the motion by which a member fails.
//!
//! A yield line or a plastic hinge gathers its strain into a few cells, across which that strain then varies most. So the parts that
//! are divided are those that hold most of the energy of that variation.

use super::body::Body;
use crate::Field;
use crate::mesh::{Marks, Part};
use crate::plate::element::tables::{Row, orthonormal};
use crate::plate::unknowns::cells::gather;
use std::collections::BTreeMap;

/// The share of that energy, along and across each, whose parts are divided.
const BULK: f64 = 0.8;
/// Parts within this ratio of each other are alike, and are taken together.
const ALIKE: f64 = 0.9;

impl Body<'_> {
    /// Marks the parts to halve for a `mechanism`.
    pub fn mark(&self, mechanism: &Field, marks: &mut Marks) {
        let mut energies = [BTreeMap::<Part, f64>::new(), BTreeMap::new()];
        for piece in &self.pieces {
            let (points, local): (_, Row) = (&piece.tables.points, gather(&piece.terms, &mechanism.0));
            let strains = Vec::from_iter(
                points.iter().map(|point| point.linear_strains(&local, &point.slopes_of(&local))),
            );
            let powers = [[[0, 0], [1, 0], [2, 0]], [[0, 0], [0, 1], [0, 2]]];
            for ((sums, part), powers) in energies.iter_mut().zip(piece.site.parts()).zip(powers) {
                for polynomial in orthonormal(points, &powers).iter().skip(1) {
                    let each = || points.iter().zip(polynomial).zip(&strains);
                    let share = std::array::from_fn(|part| {
                        each().map(|((point, value), all)| point.area * value * all[part]).sum()
                    });
                    *sums.entry(part).or_default() += piece.plate.energy(&share);
                }
            }
        }
        for sums in energies {
            let mut parts = Vec::from_iter(sums);
            parts.sort_by(|a, b| b.1.total_cmp(&a.1));
            let (mut wanted, mut least) = (BULK * parts.iter().map(|part| part.1).sum::<f64>(), f64::MAX);
            for (part, energy) in parts {
                least = if wanted > 0.0 { energy } else { least };
                wanted -= energy;
                if energy >= ALIKE * least {
                    marks.divide(part, 2);
                }
            }
        }
    }
}
