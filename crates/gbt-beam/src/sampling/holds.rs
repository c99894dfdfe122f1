//! Supports and stiffeners as linear conditions on the motions of nodes.

use crate::sampling::loading::{mean_motion, motions_of_parts, plane_motions};
use crate::sampling::{Measure, Sample};
use crate::{Direction, Fixity, Grid, Mean, Place, Restraint, Support};
use gbt_section::{Freedom, Point, Walls, normal_of};

/// At a fold whose sine is above this, every slope of the node line is shear in some wall. That wall then
/// decides it: the bending of the others confines itself to a few thicknesses.
pub(crate) const SHARP_FOLD: f64 = 0.15;

use super::Owner;

/// The condition that the samples sum to zero. Its reaction is a multiple of them.
#[derive(Debug, Clone)]
pub(crate) struct Hold {
    pub owner: Owner,
    pub samples: Vec<Sample>,
}

/// The conditions that join the two sides of each hinge.
pub(crate) fn of_hinges(grid: &Grid) -> Vec<Hold> {
    let (mut holds, mut shared) = (Vec::new(), everywhere(grid.section(), &[Direction::Y, Direction::Z]));
    shared.retain(|&freedom| !grid.corners.follows(freedom));
    for station in grid.hinges() {
        let sides = [Place { element: station - 1, at: 1.0 }, Place { element: station, at: 0.0 }];
        let [before, after] = sides.map(|place| {
            let [along, ..] = plane_motions(grid, place);
            shared.iter().map(move |&freedom| vec![Sample::new(freedom, place, 1.0)]).chain([along])
        });
        holds.extend(before.zip(after).map(|(before, after)| Hold {
            owner: Owner::Hinge,
            samples: before.into_iter().chain(after.into_iter().map(|sample| sample.times(-1.0))).collect(),
        }));
    }
    holds
}

/// The conditions of all supports.
pub(crate) fn of_supports(grid: &Grid) -> Vec<Hold> {
    let of_one = |(index, support)| {
        conditions(grid, support)
            .into_iter()
            .map(move |samples| Hold { owner: Owner::Support(index), samples })
    };
    grid.member.supports.iter().enumerate().flat_map(of_one).collect()
}

/// The sums of freedoms that a support holds outright, in a section whose walls are strips.
pub(crate) fn held_motions(section: &Walls, support: &Support) -> Vec<Vec<(Freedom, f64)>> {
    match &support.restraint {
        Restraint::Motions { node: Some(node), directions, .. } => {
            directions.iter().map(|way| way.on_arm(*node, support.offset)).collect()
        }
        restraint => {
            held_freedoms(section, restraint).into_iter().map(|freedom| vec![(freedom, 1.0)]).collect()
        }
    }
}

/// The freedoms that a support with no arm holds outright, in a section whose walls are strips.
pub(crate) fn held_freedoms(section: &Walls, restraint: &Restraint) -> Vec<Freedom> {
    match restraint {
        Restraint::Motions { node: Some(node), directions, .. } => {
            directions.iter().map(|way| way.of(*node)).collect()
        }
        Restraint::Motions { node: None, directions, .. } => everywhere(section, directions),
        Restraint::Fixed { slides: false, warps: false } => {
            everywhere(section, &[Direction::X, Direction::Y, Direction::Z])
        }
        Restraint::Fork | Restraint::Fixed { .. } => everywhere(section, &[Direction::Y, Direction::Z]),
    }
}

/// The freedoms that must vanish for every point of the section to be held in these directions.
fn everywhere(section: &Walls, directions: &[Direction]) -> Vec<Freedom> {
    let mut held: Vec<Freedom> =
        (0..section.nodes().len()).flat_map(|node| directions.iter().map(move |way| way.of(node))).collect();
    let moves = |way: Point| {
        [(Direction::Y, way.x), (Direction::Z, way.y)]
            .iter()
            .any(|(axis, part)| directions.contains(axis) && part.abs() > 1e-6)
    };
    for (strip, wall) in section.walls().iter().enumerate() {
        let along = section.direction(strip);
        held.extend(directions.contains(&Direction::X).then_some(Freedom::WarpingBubble(strip)));
        held.extend(moves(along).then_some(Freedom::StretchBubble(strip)));
        if moves(normal_of(along)) {
            held.extend(wall.nodes.map(Freedom::Rotation));
        }
    }
    held.sort_by_key(|&freedom| section.index(freedom));
    held.dedup();
    held
}

fn conditions(grid: &Grid, support: &Support) -> Vec<Vec<Sample>> {
    // The nodes inside a corner are held through its ends. Holding their warping too would forbid shear.
    let mut motions = held_motions(grid.section(), support);
    motions.retain(|motion| !grid.corners.follows(motion[0].0));
    let elements = grid.covered(support.extent);
    if support.is_continuous() && !elements.is_empty() {
        let mut conditions: Vec<Vec<Sample>> = Vec::new();
        // It holds what the holes leave.
        let is_there = |&element: &usize| {
            support.node().is_none_or(|node| !grid.member.lacks(node, grid.x(Place { element, at: 0.5 })))
        };
        for (element, motion) in
            elements.filter(is_there).flat_map(|element| motions.iter().map(move |motion| (element, motion)))
        {
            if !grid.has(motion[0].0, grid.x(Place { element, at: 0.5 })) {
                continue;
            }
            let at = |sample: Sample| {
                motion.iter().map(|&(freedom, weight)| Sample { freedom, weight, ..sample }).collect()
            };
            conditions.extend(throughout(motion[0].0, element).into_iter().map(at));
        }
        // A membrane is held at its ends first. Holding it from one end inwards would extrapolate, and
        // round-off would grow from each to the next.
        let is_inside = |Place { element, at }| {
            at.fract() != 0.0 || grid.mesh.membrane_stations.binary_search(&(element + at as usize)).is_err()
        };
        conditions.sort_by_key(|samples| is_inside(samples[0].place));
        return conditions;
    }
    let points = grid.integration(support.extent);
    let mut conditions: Vec<Vec<Sample>> =
        motions.iter().map(|motion| Sample::over(motion, &points)).collect();
    if support.node().is_some() {
        conditions = conditions.into_iter().map(|samples| super::edges::on_material(grid, samples)).collect();
    }
    let fixed = support.means.iter().filter(|(_, fixity)| *fixity == Fixity::Fixed);
    for &(mean, _) in fixed {
        conditions.push(mean_motion(grid, mean, points[0].0));
        let turn =
            |[_, about_z, about_y]: [Vec<Sample>; 3]| if mean == Mean::AboutZ { about_z } else { about_y };
        conditions.extend(motions_of_parts(grid, points[0].0).map(turn));
    }
    if let Restraint::Fixed { slides, warps } = support.restraint {
        let place = points[0].0;
        if warps {
            for motions in [plane_motions(grid, place)].into_iter().chain(motions_of_parts(grid, place)) {
                conditions.extend(motions.into_iter().skip(usize::from(slides)));
            }
        } else if slides {
            let nodes = (0..grid.section().nodes().len()).map(Freedom::X);
            let leaders: Vec<Freedom> =
                nodes.filter(|&own| !grid.corners.follows(own) && grid.has(own, grid.x(place))).collect();
            let follows = |&own| vec![Sample::new(own, place, 1.0), Sample::new(leaders[0], place, -1.0)];
            conditions.extend(leaders[1..].iter().map(follows));
            let flat = |strip| vec![Sample::new(Freedom::WarpingBubble(strip), place, 1.0)];
            conditions.extend((0..grid.section().walls().len()).map(flat));
        }
        // A flat plate bends about its own mid-line without moving along x, so only its slope can be held.
        if !warps || grid.member.section().flats(|_| false).len() == 1 {
            conditions.extend(clamped_plates(grid.section(), place));
        }
    }
    if grid.member.has_short_parts() {
        conditions
            .iter_mut()
            .for_each(|samples| samples.retain(|own| grid.has(own.freedom, grid.x(own.place))));
    }
    conditions.retain(|samples| !samples.is_empty());
    conditions
}

/// The samples whose vanishing makes a freedom vanish all along an element.
fn throughout(freedom: Freedom, element: usize) -> Vec<Sample> {
    let sample = |at, measure| Sample { freedom, place: Place { element, at }, measure, weight: 1.0 };
    let mut samples = vec![sample(0.0, Measure::Value), sample(1.0, Measure::Value)];
    match freedom {
        Freedom::X(_) | Freedom::WarpingBubble(_) => samples.push(sample(0.5, Measure::Value)),
        _ => samples.extend([sample(0.0, Measure::Slope), sample(1.0, Measure::Slope)]),
    }
    samples
}

/// No plate turns about the edge where it is built in. Slopes in a wall's plane stay free, as its shear.
fn clamped_plates(section: &Walls, place: Place) -> Vec<Vec<Sample>> {
    let folds = section.fold_sines();
    let turn = |freedom, weight| Sample { freedom, place, measure: Measure::Turn, weight };
    let mut conditions: Vec<_> =
        (0..section.nodes().len()).map(|node| vec![turn(Freedom::Rotation(node), 1.0)]).collect();
    for (strip, wall) in section.walls().iter().enumerate() {
        let normal = normal_of(section.direction(strip));
        let inside_plate = wall.nodes.into_iter().filter(|&node| folds[node] <= SHARP_FOLD);
        conditions.extend(
            inside_plate.map(|node| vec![turn(Freedom::Y(node), normal.x), turn(Freedom::Z(node), normal.y)]),
        );
    }
    conditions
}

/// The conditions of all stiffeners: in the section's plane, every node moves rigidly with the first that is there.
pub(crate) fn of_stiffeners(grid: &Grid) -> Vec<Hold> {
    let mut holds = Vec::new();
    for (index, &x) in grid.member.stiffeners.iter().enumerate() {
        let place = grid.nearest_place(x);
        let (first, is_there) =
            (grid.member.first_node(grid.x(place)), |freedom| grid.has(freedom, grid.x(place)));
        let mut push = |terms: &[(Freedom, f64)]| {
            let samples =
                terms.iter().map(|&(freedom, weight)| Sample::new(freedom, place, weight)).collect();
            holds.extend(is_there(terms[0].0).then_some(Hold { owner: Owner::Stiffener(index), samples }));
        };
        for node in
            (first + 1..grid.section().nodes().len()).filter(|&node| grid.corners.of_node(node).is_none())
        {
            let swing = normal_of(grid.position(node, place) - grid.position(first, place));
            push(&[(Freedom::Y(node), 1.0), (Freedom::Y(first), -1.0), (Freedom::Rotation(first), -swing.x)]);
            push(&[(Freedom::Z(node), 1.0), (Freedom::Z(first), -1.0), (Freedom::Rotation(first), -swing.y)]);
            push(&[(Freedom::Rotation(node), 1.0), (Freedom::Rotation(first), -1.0)]);
        }
        (0..grid.section().walls().len()).for_each(|strip| push(&[(Freedom::StretchBubble(strip), 1.0)]));
    }
    holds
}
