//! The first mesh, which knows the supports and loads but nothing of the stresses.

use super::Mesh;
use super::grading::{Patch, divide};
use crate::{Action, Extent, Hole, Member, Restraint, Support};
use gbt_section::Strips;

/// The element length at a concentrated force or an inner support, over the section's size.
const AT_FORCE: f64 = 0.6;
/// The same at one where the shear strain may not jump, and at a fork that holds a mean rotation. That takes the largest
/// moment, yet leaves each wall free to turn, so a mode can lie in its disturbed stresses.
const AT_SMOOTH_FORCE: f64 = 0.1;
/// The same at a fork on the member's end, which disturbs little unless it stops Poisson's contraction.
const AT_END_FORK: f64 = 2.0;
/// The same where a continuous restraint can force lateral buckling into short waves.
const UNDER_RESTRAINT: f64 = 3.0;
/// No wall buckles between fasteners that are closer than this many thicknesses.
const CLOSE_FASTENERS: f64 = 10.0;
/// The width of any strip, over the section's size.
const WIDEST_STRIP: f64 = 0.6;

/// The size of a cell at a hole's curved edge, over the hole's smaller dimension.
const AT_HOLE: f64 = 0.34;

/// A tight tolerance makes the cells at a hole no finer than this at first, since they are many.
const FINEST_AT_HOLE: f64 = 0.7;
/// A hole counts as no larger than this, over the section's size; and its straight edges take cells this many times as long.
const LARGEST_HOLE: f64 = 0.6;
const ALONG_STRAIGHT_EDGE: f64 = 3.0;
/// An edge gets no line of its own this near to another: a curved one and a straight one over the cells' size, and the end of a
/// weld over the wall's width. A narrower strip would add only round-off.
const NEAR_CURVE: f64 = 0.3;
const NEAR_STRAIGHT: f64 = 0.05;
const NEAR_WELD: f64 = 0.02;
/// Strips that move to suit an edge may be this much wider than even ones, so that their number need not rise.
const UNEVEN: f64 = 1.2;
/// How fast shells grow with distance; and their size at a hole, over its own: in proportion to their width, and at most.
const SHELL_GROWTH: f64 = 0.3;
const SHELLS_AT_HOLE: f64 = 2.5;
const LARGEST_SHELL_AT_HOLE: f64 = 0.3;

/// The strips: as many in the widest wall as are `fixed`, or else in proportion to `fineness`.
pub fn strips(member: &Member, fixed: Option<usize>, fineness: f64) -> Strips {
    let widths: Vec<f64> = (0..member.section().walls().len()).map(|wall| member.widest(wall)).collect();
    let widest = widths.iter().copied().fold(0.0, f64::max);
    let size = fixed.map_or(WIDEST_STRIP * fineness * member.size(), |strips| widest / strips as f64);
    let even = Strips::even(widths.iter().map(|width| (width / size - 1e-9).ceil() as usize));
    if fixed.is_some() {
        even
    } else {
        around_details(member, even, size, AT_HOLE * fineness.max(FINEST_AT_HOLE), 1.0)
    }
}

/// The size of the cells at a hole, given as a `share` of its smaller dimension. The edge of a cope is straight and long.
fn at_hole(member: &Member, hole: &Hole, share: f64) -> f64 {
    let smaller = (2.0 * hole.half[0].min(hole.half[1])).min(LARGEST_HOLE * member.size());
    (share * smaller).max(member.section().walls()[hole.walls[0]].thickness)
}

/// Replaces the `even` strips of each wall that has a hole or the end of a weld, by strips no wider than `size` that
/// have a line on each such edge.
fn around_details(member: &Member, mut even: Strips, size: f64, share: f64, growth: f64) -> Strips {
    for (wall, cuts) in even.cuts.iter_mut().enumerate() {
        let (width, mut edges, mut patches) = (member.widest(wall), Vec::new(), Vec::new());
        for hole in member.holes.iter().filter(|hole| hole.walls.contains(&wall)) {
            let [start, end] = member
                .section_at(hole.x.clamp(0.0, member.length()))
                .ends(wall)
                .map(|point| hole.offset(point));
            let [a, b] = [-1.0, 1.0]
                .map(|side| ((side * hole.half[1] - start) / (end - start)).clamp(0.0, 1.0) * width);
            let size = at_hole(member, hole, share);
            edges.extend(
                [a, b].map(|edge| (edge, if hole.radius > 0.0 { NEAR_CURVE } else { NEAR_STRAIGHT } * size)),
            );
            let needs = if hole.radius > 0.0 {
                vec![[a.min(b), a.max(b)]]
            } else {
                [a, b]
                    .into_iter()
                    .filter(|edge| (1e-9..width - 1e-9).contains(edge))
                    .map(|edge| [edge; 2])
                    .collect()
            };
            patches.extend(needs.into_iter().filter(|_| a != b).map(|[from, to]| Patch { from, to, size }));
        }
        let welds = member
            .stiffener_plates
            .iter()
            .filter_map(|plate| plate.covers(member.section_at(plate.x).ends(wall)));
        edges.extend(welds.flatten().map(|edge| (edge * width, NEAR_WELD * width)));
        let mut keys = vec![0.0, width];
        for (edge, apart) in edges {
            if keys.iter().all(|key| (key - edge).abs() > apart) {
                keys.insert(keys.partition_point(|&key| key < edge), edge);
            }
        }
        if keys.len() > 2 || !patches.is_empty() {
            patches.push(Patch {
                from: 0.0,
                to: width,
                size: size.min(width / (cuts.len() + 1) as f64 * UNEVEN),
            });
            let lines = joined(&keys, divide(&keys, &patches, growth, 1.0));
            *cuts = lines[1..lines.len() - 1].iter().map(|line| line / width).collect();
        }
    }
    even
}

/// The element lengths that the holes call for: along each curved or short end.
fn along_holes(member: &Member, share: f64) -> impl Iterator<Item = Patch> {
    member.holes.iter().flat_map(move |hole| {
        let ([from, to], size) = (hole.ends(), at_hole(member, hole, share));
        let all =
            [[from, from + hole.radius], [to - hole.radius, to]].map(|[from, to]| Patch { from, to, size });
        all.into_iter()
            .chain([Patch { from, to, size: ALONG_STRAIGHT_EDGE * size }])
            .filter(|patch| patch.to >= 0.0 && patch.from <= member.length())
    })
}

/// The stations: those of a `fixed` number of elements, or else enough to show this many global `modes`, with all
/// lengths in proportion to `fineness`.
pub fn stations(member: &Member, fixed: Option<usize>, modes: usize, fineness: f64) -> Vec<f64> {
    let keys = member.key_positions();
    let evenly = |elements: usize| {
        let share = |ends: &[f64]| (elements as f64 * (ends[1] - ends[0]) / member.length()).round() as usize;
        Strips::even(keys.windows(2).map(share)).cuts
    };
    joined(&keys, fixed.map_or_else(|| divide(&keys, &needs(member, modes), 1.0, fineness), evenly))
}

/// A mesh for shell elements: strips no wider than `width`, at least `least` to a wall, and elements that
/// grow from `fine` at every load and support to `coarse`.
pub fn for_shells(member: &Member, width: f64, least: usize, [fine, coarse]: [f64; 2]) -> Mesh {
    let (keys, walls) = (member.key_positions(), 0..member.section().walls().len());
    let mut patches: Vec<Patch> = keys.iter().map(|&x| Patch { from: x, to: x, size: fine }).collect();
    patches.push(Patch { from: 0.0, to: member.length(), size: coarse });
    // Shells follow a hole's edge, so they are smaller there in the same proportion as elsewhere.
    let share = (SHELLS_AT_HOLE * width / member.size()).min(LARGEST_SHELL_AT_HOLE);
    patches.extend(along_holes(member, share));
    let strips =
        Strips::even(walls.map(|wall| least.max((member.widest(wall) / width - 1e-9).ceil() as usize)));
    Mesh::new(
        around_details(member, strips, width, share, SHELL_GROWTH),
        joined(&keys, divide(&keys, &patches, SHELL_GROWTH, 1.0)),
    )
}

/// The element lengths that the supports and loads call for.
fn needs(member: &Member, modes: usize) -> Vec<Patch> {
    let (size, length) = (member.size(), member.length());
    let at = |x: f64, fraction: f64| Patch { from: x, to: x, size: fraction * size };
    let mut needs =
        vec![Patch { from: 0.0, to: length, size: longest_span(member) / (2 * modes.max(2) + 1) as f64 }];
    let is_stressed = |end: Extent| {
        member.loads.iter().any(|load| load.extent == end && matches!(load.action, Action::EndStress(_)))
    };
    let supports =
        member.supports.iter().map(|support| (support.extent, support.restraint == Restraint::Fork));
    for (extent, is_fork) in supports.chain(member.springs.iter().map(|spring| (spring.extent, false))) {
        let [from, to] = extent.ends();
        let is_at_end = from == 0.0 || to == length;
        needs.extend(match extent.length() > size {
            true => [Patch { from, to, size: UNDER_RESTRAINT * size }; 2],
            false if is_fork && is_at_end && !is_stressed(extent) => [at(from, AT_END_FORK); 2],
            false => [at(from, AT_FORCE), at(to, AT_FORCE)],
        });
    }
    let forces = member
        .loads
        .iter()
        .filter(|load| load.extent.length() <= size && !matches!(load.action, Action::EndStress(_)));
    let kinks = member.profiles[1..member.profiles.len() - 1].iter().map(|profile| profile.x);
    let positions = forces
        .flat_map(|load| load.extent.ends())
        .chain(kinks)
        .chain(member.stiffened())
        .chain(member.hinges.iter().copied());
    needs.extend(along_holes(member, AT_HOLE));
    needs.extend(between_fasteners(member));
    needs.extend(positions.map(|x| at(x, AT_FORCE)));
    let holds_means = |support: &&Support| {
        !support.means.is_empty() || matches!(support.restraint, Restraint::Fixed { warps: true, .. })
    };
    needs.extend(
        member
            .supports
            .iter()
            .filter(holds_means)
            .map(|support| at(support.extent.ends()[0], AT_SMOOTH_FORCE)),
    );
    needs.extend(member.shear_jumps().filter(|force| !force.1).map(|(x, _)| at(x, AT_SMOOTH_FORCE)));
    needs
}

/// Two elements between one fastener and the next, so that a part can buckle there, unless they are very close.
fn between_fasteners(member: &Member) -> Vec<Patch> {
    let mut positions = Vec::from_iter(
        member.fasteners.iter().filter(|own| !own.is_continuous()).map(|own| own.extent.ends()[0]),
    );
    positions.sort_by(f64::total_cmp);
    let thickness = || member.section().walls().iter().map(|wall| wall.thickness).fold(f64::MAX, f64::min);
    let apart = positions.windows(2).filter(|ends| ends[1] - ends[0] > CLOSE_FASTENERS * thickness());
    apart.map(|ends| Patch { from: ends[0], to: ends[1], size: 0.51 * (ends[1] - ends[0]) }).collect()
}

/// The longest stretch without a support at a position.
fn longest_span(member: &Member) -> f64 {
    let discrete = member
        .supports
        .iter()
        .map(|support| support.extent)
        .filter(|extent| extent.length() <= member.size());
    let mut positions: Vec<f64> = discrete.flat_map(Extent::ends).chain([0.0, member.length()]).collect();
    positions.sort_by(f64::total_cmp);
    positions.windows(2).map(|ends| ends[1] - ends[0]).fold(0.0, f64::max)
}

/// The keys, with the stations at the given fractions of each interval between them.
fn joined(keys: &[f64], cuts: Vec<Vec<f64>>) -> Vec<f64> {
    let interval = |(ends, cuts): (&[f64], Vec<f64>)| {
        cuts.into_iter().map(|cut| ends[0] + cut * (ends[1] - ends[0])).chain([ends[1]]).collect::<Vec<_>>()
    };
    keys[..1].iter().copied().chain(keys.windows(2).zip(cuts).flat_map(interval)).collect()
}
