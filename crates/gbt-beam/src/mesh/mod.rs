//! The automatic mesh: graded towards loads and supports, and fine wherever short waves can occur.

mod grading;
mod screen;

pub use screen::{Screen, Wave};

use crate::{Action, Direction, Error, Extent, Member, Restraint, check_memory};
use gbt_section::{Flat, Point, Strips};
use grading::{Patch, divide};

/// Strips across and elements along.
#[derive(Debug, Clone, PartialEq)]
pub struct Mesh {
    /// Where the walls are cut.
    pub strips: Strips,
    /// The ends of the elements, from 0 to the member's length.
    pub stations: Vec<f64>,
}

/// What the user has fixed of the mesh.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Override {
    /// The number of strips in the widest wall. The others get strips no wider.
    pub strips: Option<usize>,
    /// The number of elements, shared by length among the stretches between loads and supports.
    pub elements: Option<usize>,
}

/// How fast sizes may grow with the distance from what needs them small, at a fineness of 1.
const GROWTH: f64 = 0.8;
/// The element length at a concentrated force or an inner support, over the section's size.
const AT_FORCE: f64 = 0.5;
/// The same at a fork on the member's end, which disturbs little.
const AT_END_FORK: f64 = 2.0;
/// The same where a continuous restraint can force lateral buckling into short waves.
const UNDER_RESTRAINT: f64 = 3.0;
/// The width of a strip at a concentrated force, over that of its flat.
const STRIP_AT_FORCE: f64 = 0.4;
/// The width of any strip, over the section's size.
const WIDEST_STRIP: f64 = 0.75;
/// The length of an element, over the half-wavelength that it resolves.
const PER_HALF_WAVE: f64 = 0.75;
/// No memory holds a mesh with more elements.
const MOST_ELEMENTS: usize = 200_000;

/// Builds meshes of any fineness for one member.
#[derive(Debug, Clone)]
pub struct Mesher<'a> {
    member: &'a Member,
    fixed: Override,
    keys: Vec<f64>,
    flats: Vec<Flat>,
    /// The element lengths that the member needs whatever its stresses.
    along: Vec<Patch>,
    /// The nodes that take a concentrated force, with its direction.
    pressed: Vec<(usize, Point)>,
}

impl<'a> Mesher<'a> {
    /// Prepares meshes that can show `modes` global modes.
    pub fn new(member: &'a Member, fixed: Override, modes: usize) -> Self {
        let (size, length) = (member.size(), member.length());
        let at = |x: f64, fraction: f64| Patch { from: x, to: x, size: fraction * size };
        let mut along =
            vec![Patch { from: 0.0, to: length, size: longest_span(member) / (2 * modes.max(2) + 1) as f64 }];
        let mut pressed = Vec::new();
        for support in &member.supports {
            let ends = support.extent.ends();
            let is_inside = |x: &f64| *x > 0.0 && *x < length;
            if support.extent.length() > size {
                along.push(Patch { from: ends[0], to: ends[1], size: UNDER_RESTRAINT * size });
                along.extend(ends.into_iter().filter(is_inside).map(|x| at(x, AT_FORCE)));
                continue;
            }
            let is_end_fork = support.restraint == Restraint::Fork && !is_inside(&ends[0]);
            along.extend(ends.map(|x| at(x, if is_end_fork { AT_END_FORK } else { AT_FORCE })));
            if let Restraint::Motions { node: Some(node), directions, .. } = &support.restraint {
                pressed
                    .extend(directions.iter().filter_map(|&direction| Some((*node, in_plane(direction)?))));
            }
        }
        for spring in &member.springs {
            let ([from, to], concentrated) = (spring.extent.ends(), spring.extent.length() <= size);
            along.push(Patch {
                from,
                to,
                size: size * if concentrated { AT_FORCE } else { UNDER_RESTRAINT },
            });
        }
        for load in member
            .loads
            .iter()
            .filter(|load| load.extent.length() <= size && !matches!(load.action, Action::EndStress(_)))
        {
            along.extend(load.extent.ends().map(|x| at(x, AT_FORCE)));
            if let Action::OnNode { node, force, .. } = load.action {
                pressed.extend(force.yz().try_normalize(0.0).map(|direction| (node, direction)));
            }
        }
        let kinks = member.profiles[1..member.profiles.len() - 1].iter().map(|profile| profile.x);
        along.extend(kinks.chain(member.stiffeners.iter().copied()).map(|x| at(x, AT_FORCE)));
        Self { member, fixed, keys: member.key_positions(), flats: flats(member), along, pressed }
    }

    /// The mesh that resolves `waves`, with all sizes in proportion to `fineness`. At a fineness of 1 a load
    /// factor is usually within a few per cent.
    pub fn mesh(&self, fineness: f64, waves: &[Wave]) -> Result<Mesh, Error> {
        Ok(Mesh { strips: self.strips(fineness, waves), stations: self.stations(fineness, waves)? })
    }

    /// The stations alone.
    pub fn stations(&self, fineness: f64, waves: &[Wave]) -> Result<Vec<f64>, Error> {
        let mut patches = self.along.clone();
        patches.extend(waves.iter().map(|wave| Patch {
            from: wave.from,
            to: wave.to,
            size: PER_HALF_WAVE * wave.half_wave,
        }));
        let elements: f64 =
            patches.iter().map(|patch| (patch.to - patch.from) / (patch.size * fineness)).fold(0.0, f64::max);
        if elements > MOST_ELEMENTS as f64 {
            check_memory((elements * 1e5) as usize)?;
        }
        let mut stations = vec![0.0];
        // Even the shortest stretch is divided further in each finer mesh, or its error would go unseen.
        let graded =
            self.fixed.elements.is_none().then(|| divide(&self.keys, &patches, GROWTH, fineness, 1.0));
        for (index, ends) in self.keys.windows(2).enumerate() {
            let share = self.fixed.elements.unwrap_or(1) as f64 * (ends[1] - ends[0]) / self.member.length();
            let cuts = graded.as_ref().map_or_else(
                || Strips::even([share.round() as usize]).cuts.concat(),
                |all| all[index].clone(),
            );
            stations.extend(cuts.iter().map(|cut| ends[0] + cut * (ends[1] - ends[0])));
            stations.push(ends[1]);
        }
        Ok(stations)
    }

    /// The strips alone.
    pub fn strips(&self, fineness: f64, waves: &[Wave]) -> Strips {
        let section = self.member.section();
        let widths: Vec<f64> = (0..section.walls().len()).map(|wall| self.member.widest(wall)).collect();
        if let Some(strips) = self.fixed.strips {
            let widest = widths.iter().copied().fold(0.0, f64::max);
            return Strips::even(
                widths.iter().map(|width| (strips as f64 * width / widest - 1e-9).ceil() as usize),
            );
        }
        let mut cuts = vec![Vec::new(); widths.len()];
        for (index, flat) in self.flats.iter().enumerate() {
            let mut edges = vec![0.0];
            flat.walls.iter().for_each(|&wall| edges.push(edges[edges.len() - 1] + widths[wall]));
            let (width, size) = (edges[flat.walls.len()], self.member.size());
            // A flat that is drawn finely enough must still be divided further in each finer mesh.
            let drawn = flat.walls.iter().map(|&wall| widths[wall]).fold(0.0, f64::max);
            let wanted = waves
                .iter()
                .filter(|wave| wave.flat == Some(index))
                .map(|wave| drawn.min(width / wave.strips));
            let mut patches =
                vec![Patch { from: 0.0, to: width, size: wanted.fold(WIDEST_STRIP * size, f64::min) }];
            for (node, &edge) in flat.nodes.iter().zip(&edges) {
                let carries = |(at, way): &(usize, Point)| {
                    at == node && way.dot(&flat.span(section).normalize()).abs() > 0.3
                };
                if self.pressed.iter().any(carries) {
                    patches.push(Patch {
                        from: edge,
                        to: edge,
                        size: STRIP_AT_FORCE * width.max(0.5 * size),
                    });
                }
            }
            for ((&wall, &node), along) in
                flat.walls.iter().zip(&flat.nodes).zip(divide(&edges, &patches, GROWTH, fineness, 0.0))
            {
                let reversed = section.walls()[wall].nodes[0] != node;
                cuts[wall] = if reversed { along.iter().rev().map(|cut| 1.0 - cut).collect() } else { along };
            }
        }
        Strips { cuts }
    }

    /// Whether `mesh` shows each of `waves` well enough that its buckling load could not be overlooked.
    pub fn resolves(&self, mesh: &Mesh, waves: &[Wave]) -> bool {
        waves.iter().all(|wave| {
            let first = mesh.stations.partition_point(|&x| x <= wave.from).saturating_sub(1);
            let mut elements = mesh.stations[first..].windows(2).take_while(|ends| ends[0] < wave.to);
            let strips = |flat: usize| {
                self.flats[flat].walls.iter().map(|&wall| mesh.strips.cuts[wall].len() + 1).sum::<usize>()
            };
            (self.fixed.elements.is_some()
                || elements.all(|ends| ends[1] - ends[0] <= 1.1 * PER_HALF_WAVE * wave.half_wave))
                && (self.fixed.strips.is_some()
                    || wave.flat.is_none_or(|flat| strips(flat) as f64 >= wave.strips - 0.5))
        })
    }
}

fn in_plane(direction: Direction) -> Option<Point> {
    match direction {
        Direction::Y => Some(Point::x()),
        Direction::Z => Some(Point::y()),
        Direction::X | Direction::Rotation => None,
    }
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

/// Whether a support or spring acts on this node along a stretch.
fn is_restrained(member: &Member, node: usize) -> bool {
    member
        .supports
        .iter()
        .any(|support| support.extent.length() > member.size() && support.node() == Some(node))
        || member.springs.iter().any(|spring| spring.extent.length() > member.size() && spring.node == node)
}

/// The plates that can buckle locally: the flats, cut where a restraint runs along them.
fn flats(member: &Member) -> Vec<Flat> {
    member.section().flats(|node| is_restrained(member, node))
}
