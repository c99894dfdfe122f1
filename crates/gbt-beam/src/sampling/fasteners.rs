//! Fasteners as conditions and as energies, and the forces that they carry.

use super::holds::Hold;
use super::statics::Carried;
use super::{Measure, Owner, Sample, Square};
use crate::member::built_up::Parting;
use crate::{Extent, Fixity, Grid, Place};
use gbt_section::Freedom;
use nalgebra::Vector3;

/// A parting at a place.
pub(crate) fn sampled(parting: &Parting, place: Place) -> Vec<Sample> {
    parting.iter().map(|&(freedom, measure, weight)| Sample { freedom, place, measure, weight }).collect()
}

/// Every parting that a fastener resists, with that fastener's index and extent.
pub(crate) fn partings(grid: &Grid) -> Vec<(usize, Extent, Parting, Fixity)> {
    let all = grid.member.fasteners.iter().enumerate().flat_map(|(index, fastener)| {
        let own = fastener.partings(grid.member.section()).into_iter();
        own.map(move |(parting, fixity)| (index, fastener.extent, parting, fixity))
    });
    all.collect()
}

/// The place of a station in an element that both sides of a parting reach.
fn on_both(grid: &Grid, parting: &Parting, place: Place) -> Place {
    let middle = grid.x(Place { at: 0.5, ..place });
    let is_there = parting.iter().all(|term| grid.has(term.0, middle));
    if is_there || place.at != 0.0 || place.element == 0 {
        place
    } else {
        Place { element: place.element - 1, at: 1.0 }
    }
}

/// The conditions of the rigid directions. For shells, which have no slopes as unknowns, a continuous fastener has them at
/// its nodes only.
pub(crate) fn holds(grid: &Grid, at_nodes: bool) -> Vec<Hold> {
    let mut holds = Vec::new();
    for (index, extent, parting, _) in partings(grid).into_iter().filter(|own| own.3 == Fixity::Fixed) {
        let (elements, mut conditions) = (grid.covered(extent), Vec::new());
        let is_cubic = !at_nodes && !matches!(parting[0].0, Freedom::X(_));
        if elements.is_empty() {
            conditions.push(sampled(&parting, on_both(grid, &parting, grid.station(elements.start))));
        }
        for element in elements.clone() {
            let ends =
                [0.0, 1.0].into_iter().take(if at_nodes && element + 1 < elements.end { 1 } else { 2 });
            for values in ends.map(|at| sampled(&parting, Place { element, at })) {
                let slopes = values.iter().map(|&sample| Sample { measure: Measure::Slope, ..sample });
                conditions.extend(is_cubic.then(|| slopes.collect()).into_iter().chain([values]));
            }
        }
        // The middles come last, so that they are what follows, and no condition reaches along the member.
        conditions.extend(
            elements.filter(|_| !is_cubic).map(|element| sampled(&parting, Place { element, at: 0.5 })),
        );
        holds.extend(conditions.into_iter().map(|samples| Hold { owner: Owner::Fastener(index), samples }));
    }
    holds
}

/// The energies of the directions that yield, with a `rule` of integration for each extent.
pub(crate) fn energies(grid: &Grid, rule: impl Fn(Extent) -> Vec<(Place, f64)>) -> Vec<(Owner, Square)> {
    let mut energies = Vec::new();
    for (index, extent, parting, fixity) in partings(grid) {
        let Fixity::Sprung(stiffness) = fixity else { continue };
        energies.extend(rule(extent).into_iter().map(|(place, weight)| {
            let samples = sampled(&parting, on_both(grid, &parting, place));
            (Owner::Fastener(index), Square { samples, factor: stiffness * weight })
        }));
    }
    energies
}

/// What each fastener carries.
pub(crate) fn forces(grid: &Grid, reactions: &[(Owner, Sample)]) -> Vec<Carried> {
    let fasteners = &grid.member.fasteners;
    let covered = Vec::from_iter(fasteners.iter().map(|own| grid.covered(own.extent)));
    let at_rest = |(elements, extent): (&std::ops::Range<usize>, Extent)| {
        let middles = elements.clone().map(|element| grid.x(Place { element, at: 0.5 }));
        middles.chain(elements.is_empty().then(|| extent.ends()[0])).map(|x| (x, Vector3::zeros())).collect()
    };
    let mut all: Vec<Vec<_>> =
        covered.iter().zip(fasteners.iter().map(|own| own.extent)).map(at_rest).collect();
    for (owner, sample) in reactions {
        let (&Owner::Fastener(index), Some((node, force)), Measure::Value) =
            (owner, sample.force(), sample.measure)
        else {
            continue;
        };
        let (fastener, elements, Place { element, at }) = (&fasteners[index], &covered[index], sample.place);
        if node != fastener.nodes[0] {
            continue;
        }
        if elements.is_empty() {
            all[index][0].1 += force / if fastener.is_continuous() { fastener.extent.length() } else { 1.0 };
            continue;
        }
        // A force at a station stands for the elements on both sides.
        let first = element.saturating_sub(usize::from(at == 0.0)).max(elements.start);
        let sharing = first..(element + 1 + usize::from(at == 1.0)).min(elements.end);
        let length: f64 = sharing.clone().map(|element| grid.length(element)).sum();
        sharing.for_each(|element| all[index][element - elements.start].1 += force / length);
    }
    all
}
