//! The class of a section: EN 1993-1-1 table 5.2.

use super::Rules;
use crate::{Edges, Plate, Station};

impl Rules<'_> {
    /// The largest `c / t` of classes 1, 2 and 3, unless the plate is not compressed. An outstand has the limits of
    /// uniform compression whatever its stresses, which is on the safe side.
    pub(super) fn limits(&self, plate: &Plate) -> Option<[f64; 3]> {
        let ratio = plate.compression().map(|own| own.1);
        (ratio.is_some() || plate.compressed > 0.0).then_some(())?;
        let limits = match plate.edges {
            Edges::Tube => [50.0, 70.0, 90.0].map(|limit| limit * self.epsilon),
            Edges::Leg => [0.0, 0.0, 11.5],
            Edges::Outstand => [9.0, 10.0, 14.0],
            Edges::Internal => {
                let elastic = match ratio {
                    None => f64::INFINITY,
                    // The table's two formulas give 123.5 and 124 in pure bending.
                    Some(psi) if psi > -1.0 + 1e-6 => 42.0 / (0.67 + 0.33 * psi),
                    Some(psi) => 62.0 * (1.0 - psi) * (-psi).sqrt(),
                };
                let [first, second] = match plate
                    .compressed
                    .max(ratio.map_or(0.0, |psi| (1.0 - psi.min(0.0)).recip()))
                {
                    alpha if alpha > 0.5 + 1e-6 => [396.0, 456.0].map(|limit| limit / (13.0 * alpha - 1.0)),
                    alpha => [36.0, 41.5].map(|limit| limit / alpha),
                };
                [first, second, elastic.max(second)]
            }
        };
        Some(limits.map(|limit| limit * self.epsilon))
    }

    pub(super) fn class_of(&self, plate: &Plate) -> u8 {
        1 + self
            .limits(plate)
            .into_iter()
            .flatten()
            .filter(|limit| plate.width / plate.thickness > *limit)
            .count() as u8
    }

    /// The class, and the plate that is nearest to the next.
    pub(super) fn class<'a>(&self, station: &'a Station) -> (u8, Option<&'a Plate>) {
        let nearness = |plate: &'a Plate| {
            let class = self.class_of(plate);
            Some((
                class,
                plate.width / plate.thickness / self.limits(plate)?[usize::from(class.min(3) - 1)],
                plate,
            ))
        };
        let worst =
            station.plates.iter().filter_map(nearness).max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        worst.map_or((1, None), |(class, _, plate)| (class, Some(plate)))
    }
}
