//! The loads and reactions that act along a web: over a short stretch, or as a line.

use super::bracing::SHORT;
use super::{Axis, Profile, Role, Shape};
use gbt_beam::{Action, Extent, Load, Member};
use gbt_section::Point;
use std::rc::Rc;

/// How a force enters the section.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Contact {
    /// It presses on a flange, or on the edge of a wall.
    Presses,
    /// It is a load on the web itself, or on the whole section.
    InWeb,
    /// It pulls, or it is a reaction through the web. It belongs to its connection.
    Fixed,
}

/// A force in the direction of a web.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Bearing {
    pub ends: [f64; 2],
    /// The axis that it bends the member about.
    pub axis: Axis,
    /// The force, with its sign. Of a line load, that on a stretch as long as a patch can be.
    pub force: f64,
    pub contact: Contact,
    pub is_line: bool,
    /// A bit for each part that it acts on.
    pub parts: u32,
}

impl Bearing {
    pub fn x(&self) -> f64 {
        (self.ends[0] + self.ends[1]) / 2.0
    }

    pub fn length(&self) -> f64 {
        self.ends[1] - self.ends[0]
    }

    /// The clear distance to a stretch.
    pub fn distance(&self, [from, to]: [f64; 2]) -> f64 {
        (from - self.ends[1]).max(self.ends[0] - to).max(0.0)
    }

    /// Whether it acts on a stiffener at `x`: if that is under it, and within a quarter of the section's `size` of its middle.
    pub fn is_on(&self, x: f64, size: f64) -> bool {
        !self.is_line && (x - self.x()).abs() <= 1e-3 * size + (self.length() / 2.0).min(size / 4.0)
    }

    /// Each of some forces, and then the sum of each run of like ones that lies within `reach`.
    pub fn with_groups(mut all: Vec<Self>, reach: f64) -> Vec<Self> {
        all.sort_by(|a, b| a.ends[0].total_cmp(&b.ends[0]));
        let mut groups = Vec::new();
        for (index, &first) in all.iter().enumerate() {
            let is_like = |own: &&Self| {
                own.axis == first.axis
                    && own.force * first.force > 0.0
                    && own.is_line == first.is_line
                    && own.parts & first.parts != 0
            };
            let mut sum = first;
            for next in all[index + 1..].iter().filter(is_like) {
                let to = sum.ends[1].max(next.ends[1]);
                let overlaps = next.ends[0] < sum.ends[1];
                if overlaps || (!first.is_line && to - first.ends[0] <= reach) {
                    sum = Self {
                        ends: [first.ends[0], to],
                        force: sum.force + next.force,
                        parts: sum.parts & next.parts,
                        ..sum
                    };
                    groups.push(sum);
                }
            }
        }
        all.into_iter().chain(groups).collect()
    }
}

pub(super) fn is_on_wall(load: &Load) -> bool {
    matches!(load.action, Action::OnNode { .. } | Action::Pressure(_))
}

/// All that are above the `noise`. A force across the webs of an open section runs in the plane of a flange, and is none.
///
/// `profiles` has one for each part. Like forces on several parts at one place are one, on all those.
pub(super) fn find(
    member: &Member,
    profiles: &[Rc<Profile>],
    reactions: &[Point],
    noise: f64,
) -> Vec<Bearing> {
    let longest = SHORT * member.size();
    let loads = member.loads.iter().filter_map(|load| {
        let (node, force) = match load.action {
            Action::OnNode { node, force, .. } => (Some(node), force.yz()),
            Action::OnSection { force, .. } => (None, force.yz()),
            _ => return None,
        };
        let length = if let Extent::At(_) = load.extent { 1.0 } else { load.extent.length().min(longest) };
        Some((load.extent, node, force * length * load.ramp[0].abs().max(load.ramp[1].abs()), true))
    });
    let held = member
        .supports
        .iter()
        .map(|own| (own.extent, own.node()))
        .chain(member.springs.iter().map(|own| (own.extent, Some(own.node))));
    let reactions = held
        .zip(reactions)
        .filter(|own| own.0.1.is_some())
        .map(|((extent, node), &force)| (extent, node, force * (longest / extent.length()).min(1.0), false));
    let mut all: Vec<Bearing> = Vec::new();
    for (extent, node, force, is_load) in loads.chain(reactions) {
        let part = node.map(|node| member.section().part_of_node(node));
        let (profile, parts) = (&profiles[part.unwrap_or(0)], part.map_or(u32::MAX, |part| 1 << part));
        // A brace is fixed to what it holds, so only a load bears sideways.
        let bears = |axis: &Axis| profile.web_axis().map_or(is_load || *axis == Axis::Y, |own| own == *axis);
        for axis in Axis::BOTH.into_iter().filter(bears).filter(|axis| axis.of(force).abs() > noise) {
            let contact = match node.and_then(|node| side(profile, node, axis)) {
                Some(side) if side * axis.of(force) < 0.0 => Contact::Presses,
                None if is_load => Contact::InWeb,
                _ => Contact::Fixed,
            };
            let (ends, force) = (extent.ends(), axis.of(force));
            // Where the parts share a force unevenly, the larger share counts for each.
            let is_beside = |own: &&mut Bearing| {
                (own.ends, own.axis, own.contact, own.parts & parts) == (ends, axis, contact, 0)
                    && own.force * force > 0.0
            };
            match all.iter_mut().find(is_beside) {
                Some(other) => {
                    let count = f64::from(other.parts.count_ones());
                    (other.force, other.parts) = (
                        (count + 1.0) * (other.force / count).abs().max(force.abs()).copysign(force),
                        other.parts | parts,
                    );
                }
                None => all.push(Bearing {
                    ends,
                    axis,
                    force,
                    contact,
                    is_line: extent.length() > longest,
                    parts,
                }),
            }
        }
    }
    all
}

/// The side of the section that a node is on, +1 or −1 along the way of an axis, unless it is inside a web.
fn side(profile: &Profile, node: usize, axis: Axis) -> Option<f64> {
    let point = profile.section.nodes()[node];
    let mut plates = profile.plates.iter().filter(|plate| plate.nodes.contains(&node));
    let is_inside = |plate: &super::Plate| {
        (plate.role == Role::Web || plate.steepness(axis) > 0.5 && plate.role != Role::Lip)
            && plate.joints.iter().all(|joint| (joint - point).norm() > plate.thickness)
    };
    let is_in_web = profile.shape != Shape::Tube && plates.all(is_inside);
    let levels = || profile.section.nodes().iter().map(|&node| axis.of(node));
    let middle = (levels().fold(f64::MIN, f64::max) + levels().fold(f64::MAX, f64::min)) / 2.0;
    (!is_in_web).then(|| (axis.of(point) - middle).signum())
}
