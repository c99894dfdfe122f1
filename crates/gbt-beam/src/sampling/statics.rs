//! Reactions and internal forces, from the equilibrium of everything that acts on the member.

use super::Owner;
use crate::sampling::Sample;
use crate::{Extent, Grid, Place};
use gbt_section::Point;
use nalgebra::{Vector3, Vector6};

/// The internal forces at a cut.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Cut {
    /// Where the cut is.
    pub place: Place,
    /// Its position.
    pub x: f64,
    /// The axial force, positive in tension.
    pub axial: f64,
    /// The sums of the forces along y and z before the cut: the slopes of `moments`.
    pub shears: Point,
    /// The bending moments about the centroid that compress the +y side and the +z side.
    pub moments: Point,
    /// The torque about the shear centre, on the face that looks along +x.
    pub torque: f64,
}

/// A resultant force, and its moment about a point.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Resultant {
    /// The point.
    pub about: Vector3<f64>,
    /// The force.
    pub force: Vector3<f64>,
    /// The moment, by the right-hand rule.
    pub moment: Vector3<f64>,
}

impl Resultant {
    fn new(wrench: Vector6<f64>, about: Vector3<f64>) -> Self {
        let force = wrench.fixed_rows::<3>(0).into_owned();
        Self { about, force, moment: wrench.fixed_rows::<3>(3) - about.cross(&force) }
    }
}

/// What a fastener puts on its first node: a force at its position, or the mean force per unit length at the middle of each
/// element.
pub type Carried = Vec<(f64, Vector3<f64>)>;

/// The statics of one first-order solution.
#[derive(Debug, Clone)]
pub struct Statics {
    /// The sum of the loads, about the origin.
    pub loads: Resultant,
    /// The sum of their sizes, against which round-off is judged.
    pub gross_load: f64,
    /// The reaction of each support, about its node or else the centroid, at the middle of its extent.
    pub supports: Vec<Resultant>,
    /// The same for each spring.
    pub springs: Vec<Resultant>,
    /// Cuts just inside both ends of every element.
    pub cuts: Vec<Cut>,
    /// What each fastener carries.
    pub fasteners: Vec<Carried>,
}

impl Statics {
    /// `own × self + factor × other`, for two solutions on one grid.
    pub fn blend(&self, own: f64, other: &Self, factor: f64) -> Self {
        let resultant = |(a, b): (&Resultant, &Resultant)| Resultant {
            about: a.about,
            force: a.force * own + b.force * factor,
            moment: a.moment * own + b.moment * factor,
        };
        let cut = |(a, b): (&Cut, &Cut)| Cut {
            axial: a.axial * own + b.axial * factor,
            shears: a.shears * own + b.shears * factor,
            moments: a.moments * own + b.moments * factor,
            torque: a.torque * own + b.torque * factor,
            ..*a
        };
        let carried = |(a, b): (&Carried, &Carried)| {
            a.iter().zip(b).map(|(a, b)| (a.0, a.1 * own + b.1 * factor)).collect()
        };
        Self {
            fasteners: self.fasteners.iter().zip(&other.fasteners).map(carried).collect(),
            loads: resultant((&self.loads, &other.loads)),
            gross_load: (self.gross_load * own).abs() + (other.gross_load * factor).abs(),
            supports: self.supports.iter().zip(&other.supports).map(resultant).collect(),
            springs: self.springs.iter().zip(&other.springs).map(resultant).collect(),
            cuts: self.cuts.iter().zip(&other.cuts).map(cut).collect(),
        }
    }

    pub(crate) fn new(grid: &Grid, loads: &[Sample], reactions: &[(Owner, Sample)]) -> Self {
        let member = grid.member;

        let mut along = vec![Vector6::zeros(); 2 * grid.elements() + 1];
        let mut record = |sample: &Sample, over: Option<Extent>| {
            let (slot, wrench) = (slot(sample.place), sample.wrench(grid));
            // A continuous support reacts at the stations, for the elements on both sides.
            let beside =
                over.map(|extent| grid.covered(extent)).filter(|_| slot % 2 == 0).unwrap_or_default();
            let beside = beside.start.max((slot / 2).saturating_sub(1))..beside.end.min(slot / 2 + 1);
            let length: f64 = beside.clone().map(|element| grid.length(element)).sum();
            if beside.is_empty() {
                along[slot] += wrench;
            }
            beside.for_each(|element| along[2 * element + 1] += wrench * grid.length(element) / length);
            wrench
        };
        let total: Vector6<f64> = loads.iter().map(|sample| record(sample, None)).sum();
        let mut supports = vec![Vector6::zeros(); member.supports.len()];
        let mut springs = vec![Vector6::zeros(); member.springs.len()];
        for (owner, sample) in reactions {
            match *owner {
                Owner::Support(index) => {
                    let support = &member.supports[index];
                    supports[index] += record(sample, support.is_continuous().then_some(support.extent));
                }
                Owner::Spring(index) => springs[index] += record(sample, None),
                Owner::Stiffener(_) | Owner::Fastener(_) | Owner::Hinge | Owner::Steadying => {}
            }
        }
        let reaction = |wrench, extent: Extent, node: Option<usize>| {
            let x = extent.ends()[0] + extent.length() / 2.0;
            let section = member.section_at(x);
            let point = node.map_or_else(|| section.properties().centroid, |node| section.nodes()[node]);
            Resultant::new(wrench, point.insert_row(0, x))
        };
        Self {
            loads: Resultant::new(total, Vector3::zeros()),
            gross_load: loads.iter().filter_map(Sample::force).map(|(_, force)| force.amax()).sum(),
            supports: supports
                .into_iter()
                .zip(&member.supports)
                .map(|(sum, one)| reaction(sum, one.extent, one.node()))
                .collect(),
            springs: springs
                .into_iter()
                .zip(&member.springs)
                .map(|(sum, one)| reaction(sum, one.extent, Some(one.node)))
                .collect(),
            cuts: cuts(grid, &along, member.is_prismatic().then(|| member.section().properties())),
            fasteners: super::fasteners::forces(grid, reactions),
        }
    }
}

/// The cuts of each part on its own. Its fasteners are among the `forces` on it.
pub(crate) fn of_parts<'a>(grid: &Grid, forces: impl Iterator<Item = &'a Sample>) -> Vec<Vec<Cut>> {
    let parts = grid.member.section().apart();
    let mut along = vec![vec![Vector6::zeros(); 2 * grid.elements() + 1]; parts.len()];
    forces.for_each(|force| {
        along[grid.section().part_of(force.freedom)][slot(force.place)] += force.wrench(grid)
    });
    parts.iter().zip(&along).map(|(part, along)| cuts(grid, along, Some(part.section.properties()))).collect()
}

/// Where a place is, when stations and the insides of elements alternate.
fn slot(Place { element, at }: Place) -> usize {
    2 * element + usize::from(at > 0.0) + usize::from(at == 1.0)
}

/// The cuts under the forces in each slot, given the section's properties if they are `constant`.
fn cuts(grid: &Grid, along: &[Vector6<f64>], constant: Option<gbt_section::Properties>) -> Vec<Cut> {
    let mut before = Vector6::zeros();
    let cut = |index: usize| {
        before += along[index];
        let place = Place { element: index / 2, at: (index % 2) as f64 };
        let centres = |properties: &gbt_section::Properties| [properties.centroid, properties.shear_centre];
        let centres = constant.as_ref().map_or_else(|| centres(&grid.walls_at(place).properties()), centres);
        let [bending, twisting] =
            centres.map(|centre| Resultant::new(before, centre.insert_row(0, grid.x(place))));
        Cut {
            place,
            x: grid.x(place),
            axial: -bending.force.x,
            shears: bending.force.yz(),
            moments: Point::new(-bending.moment.z, bending.moment.y),
            torque: -twisting.moment.x,
        }
    };
    (0..2 * grid.elements()).map(cut).collect()
}

/// The internal forces at `x`: on the side with the larger shear where they jump, and between stations those of
/// the element's mean load.
pub fn cut_at(cuts: &[Cut], x: f64) -> Option<Cut> {
    let inside = |[start, end]: &[Cut; 2]| {
        let (at, length) = ((x - start.x) / (end.x - start.x), end.x - start.x);
        let sag = (start.shears - end.shears) * length / 2.0;
        (-1e-9..=1.0 + 1e-9).contains(&at).then(|| Cut {
            place: Place { at, ..start.place },
            x,
            axial: start.axial + at * (end.axial - start.axial),
            shears: start.shears.lerp(&end.shears, at),
            moments: start.moments.lerp(&end.moments, at) + sag * at * (1.0 - at),
            torque: start.torque + at * (end.torque - start.torque),
        })
    };
    let sides = cuts.as_chunks::<2>().0.iter().filter_map(inside);
    sides.reduce(
        |first, second| if second.shears.norm() > 1.001 * first.shears.norm() { second } else { first },
    )
}

/// The position and value of the largest moment in `Cut::moments[axis]`, also between stations.
pub fn largest_moment(cuts: &[Cut], axis: usize) -> (f64, f64) {
    let mut largest = (0.0, 0.0_f64);
    for [start, end] in cuts.as_chunks::<2>().0 {
        let mut candidates = vec![(start.x, start.moments[axis]), (end.x, end.moments[axis])];
        if start.shears[axis] * end.shears[axis] < 0.0 {
            // The parabola through both ends whose curvature is the element's mean load.
            let length = end.x - start.x;
            let sag = (start.shears[axis] - end.shears[axis]) * length / 2.0;
            let rise = end.moments[axis] - start.moments[axis];
            let at = (0.5 + rise / (2.0 * sag)).clamp(0.0, 1.0);
            candidates.push((start.x + at * length, start.moments[axis] + rise * at + sag * at * (1.0 - at)));
        }
        for candidate in candidates {
            if candidate.1.abs() > largest.1.abs() * (1.0 + 1e-6) {
                largest = candidate;
            }
        }
    }
    largest
}
