//! Loads and springs as samples.

use super::edges::on_material;
use super::{Measure, Owner, Sample, Square};
use crate::member::loads::end_tractions;
use crate::{
    Action, Centre, Direction, EndStress, Extent, Fixity, Grid, Load, Mean, Member, Permanence, Place,
    Profile, SectionLoad, Traction,
};
use gbt_section::quadrature::GAUSS_3;
use gbt_section::{Freedom, Point, Walls, normal_of};
use nalgebra::Vector3;
use std::collections::BTreeMap;

/// The consistent forces of tractions on whole walls, on the freedoms of the strips.
pub(crate) fn consistent_forces(grid: &Grid, tractions: &[Traction], place: Place) -> Vec<Sample> {
    let mut forces = Vec::new();
    if tractions.is_empty() {
        return forces;
    }
    let mut on_wall = vec![[Vector3::zeros(); 2]; grid.mesh.strips.cuts.len()];
    tractions.iter().for_each(|traction| on_wall[traction.wall] = traction.values);
    for (strip, (wall, edges)) in grid.mesh.strips.parents().enumerate() {
        let left = if grid.member.is_whole() { None } else { Some(grid.remainder(strip, wall, place)) };
        if let Some(left) = left.filter(|left| left[..] != [[0.0, 1.0]]) {
            for ([from, to], (at, weight)) in
                left.into_iter().flat_map(|part| GAUSS_3.map(|point| (part, point)))
            {
                let edge = from + at * (to - from);
                let traction =
                    on_wall[wall][0].lerp(&on_wall[wall][1], edges[0] + edge * (edges[1] - edges[0]));
                forces.extend(Sample::on_strip(
                    grid,
                    place,
                    (strip, edge),
                    traction * weight * (to - from) * grid.width(strip, place),
                    0,
                ));
            }
            continue;
        }
        let ([a, b], along) = (grid.section().walls()[strip].nodes, grid.section().direction(strip));
        let (normal, width) = (normal_of(along), grid.width(strip, place));
        let [at_a, at_b] = edges.map(|edge| on_wall[wall][0].lerp(&on_wall[wall][1], edge) * width);
        let mut push = |freedom, weight: f64| {
            forces.extend((weight != 0.0).then(|| Sample::new(freedom, place, weight)))
        };
        for (node, near, far, sense) in [(a, at_a, at_b, 1.0), (b, at_b, at_a, -1.0)] {
            let (linear, cubic) = ((2.0 * near + far) / 6.0, (7.0 * near + 3.0 * far) / 20.0);
            let across = along * along.dot(&linear.yz()) + normal * normal.dot(&cubic.yz());
            push(Freedom::X(node), linear.x);
            push(Freedom::Y(node), across.x);
            push(Freedom::Z(node), across.y);
            push(Freedom::Rotation(node), sense * width * normal.dot(&(3.0 * near + 2.0 * far).yz()) / 60.0);
        }
        push(Freedom::WarpingBubble(strip), (at_a + at_b).x / 3.0);
        push(Freedom::StretchBubble(strip), along.dot(&(at_a + at_b).yz()) / 3.0);
    }
    forces
}

fn of_stress(grid: &Grid, stress: &EndStress, place: Place) -> Vec<Sample> {
    consistent_forces(grid, &end_tractions(&grid.walls_at(place), stress, 1.0), place)
}

/// The section's mean axial movement, and its rotations about z and y: what end stresses do work on.
pub(crate) fn plane_motions(grid: &Grid, place: Place) -> [Vec<Sample>; 3] {
    [(1.0, Point::zeros()), (0.0, Point::x()), (0.0, Point::y())].map(|(compression, moments)| {
        of_stress(grid, &EndStress { compression, moments, ..EndStress::default() }, place)
    })
}

/// The same for these parts alone, as if they were one.
fn motions_of(grid: &Grid, place: Place, is_own: impl Fn(usize) -> bool) -> [Vec<Sample>; 3] {
    let section = grid.member.section().only(&is_own);
    [(1.0, Point::zeros()), (0.0, Point::x()), (0.0, Point::y())].map(|(compression, moments)| {
        let mut tractions =
            end_tractions(&section, &EndStress { compression, moments, ..EndStress::default() }, 1.0);
        tractions.retain(|traction| is_own(section.part_of_wall(traction.wall)));
        consistent_forces(grid, &tractions, place)
    })
}

/// The same for each part of a built-up member.
pub(crate) fn motions_of_parts(grid: &Grid, place: Place) -> impl Iterator<Item = [Vec<Sample>; 3]> {
    (0..grid.member.parts().len()).map(move |part| motions_of(grid, place, |other| other == part))
}

/// The mean axial movement of all that slides: of the member at a `place`, or of each group of its parts.
pub(crate) fn slides(grid: &Grid, place: Place) -> Vec<Vec<Sample>> {
    let Some(built_up) = &grid.member.built_up else {
        let [mean, ..] = plane_motions(grid, place);
        return vec![mean];
    };
    let of_group = |group: &Vec<usize>| {
        let is_there = |part: usize, element: usize| {
            group.contains(&part) && grid.member.reaches(part, grid.x(Place { element, at: 0.5 }))
        };
        let suits = |&element: &usize| {
            is_there(group[0], element) && grid.member.is_whole_at(grid.mesh.stations[element])
        };
        let element = (0..grid.elements()).find(suits).unwrap_or(0);
        let [mean, ..] = motions_of(grid, Place { element, at: 0.0 }, |part| is_there(part, element));
        mean
    };
    built_up.sliding.iter().map(of_group).collect()
}

/// A mean motion of the section. The rotations are `−V'` and `−W'`.
pub(crate) fn mean_motion(grid: &Grid, mean: Mean, place: Place) -> Vec<Sample> {
    let stress = match mean {
        Mean::AboutY => EndStress { moments: Point::y(), ..EndStress::default() },
        Mean::AboutZ => EndStress { moments: Point::x(), ..EndStress::default() },
        Mean::Warping => EndStress { bimoment: 1.0, ..EndStress::default() },
        Mean::Twist => {
            let torque = SectionLoad::spread(
                &grid.walls_at(place),
                Centre::Shear,
                Vector3::zeros(),
                Point::zeros(),
                1.0,
            );
            return consistent_forces(grid, &torque.tractions, place);
        }
    };
    let (section, samples) = (grid.walls_at(place), of_stress(grid, &stress, place));
    let properties = section.properties();
    let unseen = stress.moments - properties.bending * properties.strain_gradient(stress.moments);
    if unseen.norm() < 1e-6 {
        return samples;
    }
    // A flat plate turns about its own mid-line without moving along x, so that rotation is its slope.
    let shares = gbt_section::Warping::new(&grid.strips_at(place)).shares().to_vec();
    let slopes = shares.into_iter().enumerate().flat_map(|(node, share)| {
        [(Freedom::Y(node), unseen.x), (Freedom::Z(node), unseen.y)].map(|(freedom, part)| Sample {
            freedom,
            place,
            measure: Measure::Slope,
            weight: -share * part,
        })
    });
    samples.into_iter().chain(slopes).collect()
}

/// What makes axial forces with the first `moments` act as a couple across the member: `2 Φ (V' Sz − W' Sy)`, as
/// differences of squares.
fn as_couple(grid: &Grid, moments: Point, place: Place) -> Vec<Square> {
    let twist = mean_motion(grid, Mean::Twist, place);
    let turns =
        [(Mean::AboutZ, -moments.y), (Mean::AboutY, moments.x)].into_iter().filter(|turn| turn.1 != 0.0);
    let squares = turns.flat_map(|(mean, moment)| {
        let turn = mean_motion(grid, mean, place);
        [1.0, -1.0].map(|sign| Square {
            samples: twist.iter().copied().chain(turn.iter().map(|sample| sample.times(sign))).collect(),
            factor: sign * moment / 2.0,
        })
    });
    squares.collect()
}

/// The loads of one permanence, on a grid.
#[derive(Debug, Clone, Default)]
pub(crate) struct Loading {
    pub forces: Vec<Sample>,
    /// The potential energy of the rigid arms that loads stand on.
    pub arms: Vec<Square>,
    /// The tractions that some of the forces stand for, each list with its place and its weight.
    pub tractions: Vec<(Place, f64, Vec<Traction>)>,
}

impl Loading {
    /// The load factor at which loads that do this `work` strain the member by 100% in the root mean square.
    ///
    /// Loads that cancel, or go straight into a support, leave only round-off, which must not count as
    /// strain. So the factor also stops where their gross size is far beyond the member's axial rigidity.
    pub fn strain_limit(&self, member: &Member, work: f64) -> f64 {
        let rigidity = |ends: &[Profile]| {
            ends[0].section.towards(&ends[1].section, 0.5).stiffness_integral(|_| 1.0, |_| 1.0)
                * (ends[1].x - ends[0].x)
        };
        let rigidity = member.profiles.windows(2).map(rigidity).sum::<f64>();
        let as_force = |force: &Sample| {
            force.weight.abs() / if let Freedom::Rotation(_) = force.freedom { member.size() } else { 1.0 }
        };
        (rigidity / work.max(0.0))
            .sqrt()
            .min(1e4 * rigidity / member.length() / self.forces.iter().map(as_force).sum::<f64>())
    }

    pub fn new(grid: &Grid, permanence: Permanence) -> Self {
        let mut loading = Self::default();
        let prismatic = grid.member.is_prismatic() && grid.member.holes.is_empty();
        for load in grid.member.loads.iter().filter(|load| load.permanence == permanence) {
            let mut resolved = None;
            for (place, weight) in grid.integration(load.extent) {
                let weight = weight * load.intensity(grid.x(place));
                if let Action::Moment(moments) = load.action {
                    loading.arms.extend(as_couple(grid, moments * weight, place));
                }
                if !prismatic {
                    resolved = None;
                }
                let (forces, rotation, SectionLoad { arm, tractions, .. }) =
                    &*resolved.get_or_insert_with(|| {
                        let section = grid.walls_at(place);
                        resolve(grid, load, &section, place)
                    });
                loading.tractions.extend((!tractions.is_empty()).then(|| (place, weight, tractions.clone())));
                loading.forces.extend(forces.iter().map(|force| Sample { place, ..force.times(weight) }));
                if *arm != 0.0 {
                    let samples = rotation.iter().map(|&sample| Sample { place, ..sample }).collect();
                    loading.arms.push(Square { samples, factor: arm * weight });
                }
            }
        }
        loading
    }
}

/// A section's load as forces, with the rotation that its arm turns by, and the load itself.
fn resolve(
    grid: &Grid,
    load: &Load,
    section: &Walls,
    place: Place,
) -> (Vec<Sample>, Vec<Sample>, SectionLoad) {
    let (is_spread, load) =
        (matches!(load.action, Action::OnSection { .. }), load.on(section, grid.x(place)));
    if let Some((node, force, torque)) = load.on_node {
        let parts = [
            (Direction::X, force.x),
            (Direction::Y, force.y),
            (Direction::Z, force.z),
            (Direction::Rotation, torque),
        ];
        let forces = parts
            .into_iter()
            .filter(|part| part.1 != 0.0)
            .map(|(way, size)| Sample::new(way.of(node), place, size));
        // A load that has lost its node bears on what is left, with no arm.
        let load =
            if grid.member.lacks(node, grid.x(place)) { SectionLoad { arm: 0.0, ..load } } else { load };
        return (
            on_material(grid, forces.collect()),
            vec![Sample::new(Freedom::Rotation(node), place, 1.0)],
            load,
        );
    }
    let load = if is_spread { around_holes(grid, load, place) } else { load };
    let rotation = if load.arm == 0.0 { Vec::new() } else { mean_motion(grid, Mean::Twist, place) };
    (consistent_forces(grid, &load.tractions, place), rotation, load)
}

/// The same load, with what a flat's holes would have received moved to the rest of that flat.
fn around_holes(grid: &Grid, mut load: SectionLoad, place: Place) -> SectionLoad {
    let x = grid.x(place);
    let mut flats: Vec<&[usize]> = grid
        .member
        .holes
        .iter()
        .filter(|hole| hole.half_height(x).is_some())
        .map(|hole| &hole.walls[..])
        .collect();
    flats.sort_unstable();
    flats.dedup();
    for walls in flats {
        let (mut whole, mut left) = (0.0, 0.0);
        for (strip, (wall, edges)) in
            grid.mesh.strips.parents().enumerate().filter(|own| walls.contains(&own.1.0))
        {
            let Some(Traction { values: [start, end], .. }) =
                load.tractions.iter().find(|own| own.wall == wall)
            else {
                continue;
            };
            let size = |[from, to]: [f64; 2]| {
                start.lerp(end, edges[0] + (from + to) / 2.0 * (edges[1] - edges[0])).norm()
                    * (to - from)
                    * grid.width(strip, place)
            };
            whole += size([0.0, 1.0]);
            left += grid.remainder(strip, wall, place).into_iter().map(size).sum::<f64>();
        }
        for traction in load.tractions.iter_mut().filter(|own| walls.contains(&own.wall) && left > 0.0) {
            traction.values = traction.values.map(|value| value * whole / left);
        }
    }
    load
}

/// The energy of the springs and the fasteners, each part with its owner.
pub(crate) fn spring_energies(grid: &Grid) -> Vec<(Owner, Square)> {
    springs_by(grid, |extent, _| grid.integration(extent))
}

/// The same, with a `rule` of integration for each extent and measure.
pub(crate) fn springs_by(
    grid: &Grid,
    rule: impl Fn(Extent, Measure) -> Vec<(Place, f64)>,
) -> Vec<(Owner, Square)> {
    let (member, mut energies) =
        (grid.member, super::fasteners::energies(grid, |extent| rule(extent, Measure::Value)));
    for (index, spring) in member.springs.iter().enumerate() {
        let values = spring.stiffnesses.iter().map(|&(way, stiffness)| (way, Measure::Value, stiffness));
        for (way, measure, stiffness) in
            values.chain((spring.shear > 0.0).then_some((Direction::Y, Measure::Slope, spring.shear)))
        {
            // Along a stretch it holds what the holes leave, and at a point their edges.
            let acts = |point: &(Place, f64)| {
                spring.extent.length() == 0.0 || !member.lacks(spring.node, grid.x(point.0))
            };
            for (place, weight) in rule(spring.extent, measure).into_iter().filter(acts) {
                let samples = way
                    .on_arm(spring.node, spring.offset)
                    .into_iter()
                    .map(|(freedom, weight)| Sample { freedom, place, measure, weight });
                energies.push((
                    Owner::Spring(index),
                    Square { samples: on_material(grid, samples.collect()), factor: stiffness * weight },
                ));
            }
        }
    }
    let sprung = member.supports.iter().enumerate().flat_map(|(index, support)| {
        support.means.iter().filter_map(move |&(mean, fixity)| match fixity {
            Fixity::Sprung(stiffness) => {
                Some((Owner::Support(index), (support.extent.ends()[0], mean, stiffness)))
            }
            Fixity::Fixed => None,
        })
    });
    for (owner, (x, mean, factor)) in
        sprung.chain(member.steadying.iter().map(|&spring| (Owner::Steadying, spring)))
    {
        energies.push((owner, Square { samples: mean_motion(grid, mean, grid.nearest_place(x)), factor }));
    }
    energies
}

/// The squared rotations of the rigid arms and diaphragms that reactions act on, each with its owner and element.
/// An owner's factors sum to 1 in an element, and are to be multiplied by what [`reaction_arms`] gives.
pub(crate) fn turning_reactions(grid: &Grid) -> Vec<((Owner, usize), Square)> {
    let member = grid.member;
    let supports = member
        .supports
        .iter()
        .enumerate()
        .filter_map(|(index, own)| Some((Owner::Support(index), own.node()?, own.extent, own.offset)));
    let springs = member
        .springs
        .iter()
        .enumerate()
        .map(|(index, own)| (Owner::Spring(index), own.node, own.extent, own.offset));
    let arms = supports
        .chain(springs)
        .filter(|arm| arm.3 != Point::zeros())
        .map(|(owner, node, extent, _)| (owner, node, extent));
    let diaphragms = member.stiffeners.iter().enumerate().map(|(index, &x)| {
        (Owner::Stiffener(index), member.first_node(grid.x(grid.nearest_place(x))), Extent::At(x))
    });
    let mut squares = Vec::new();
    for (owner, node, extent) in arms.chain(diaphragms) {
        for points in grid.integration(extent).chunk_by(|a, b| a.0.element == b.0.element) {
            let total: f64 = points.iter().map(|point| point.1).sum();
            squares.extend(points.iter().map(|&(place, weight)| {
                (
                    (owner, place.element),
                    Square {
                        samples: vec![Sample::new(Freedom::Rotation(node), place, 1.0)],
                        factor: weight / total,
                    },
                )
            }));
        }
    }
    squares
}

/// `Σ F·r` of the `reactions` on each arm in each element, and of the forces that the walls put on each diaphragm.
pub(crate) fn reaction_arms(grid: &Grid, reactions: &[(Owner, Sample)]) -> BTreeMap<(Owner, usize), f64> {
    let mut arms = BTreeMap::new();
    for (owner, sample) in reactions {
        let Some((node, force)) = sample.force().filter(|_| sample.measure == Measure::Value) else {
            continue;
        };
        let arm = match *owner {
            Owner::Support(index) => grid.member.supports[index].offset,
            Owner::Spring(index) => grid.member.springs[index].offset,
            Owner::Stiffener(_) => -grid.position(node, sample.place),
            Owner::Fastener(_) | Owner::Hinge | Owner::Steadying => continue,
        };
        *arms.entry((*owner, sample.place.element)).or_insert(0.0) += force.yz().dot(&arm);
    }
    arms
}
