//! What a member's supports and loads ask of the mesh, whatever its stresses.

use super::grading::Patch;
use super::in_plane;
use crate::{Action, Direction, Extent, Member, Restraint};
use gbt_section::Point;

/// The element length at a concentrated force or an inner support, over the section's size.
const AT_FORCE: f64 = 0.6;
/// The same at one where the shear strain may not jump.
const AT_SMOOTH_FORCE: f64 = 0.1;
/// The same at a fork on the member's end, which disturbs little.
const AT_END_FORK: f64 = 2.0;
/// The same at such a fork under an end stress.
const AT_STRESSED_FORK: f64 = 0.7;
/// The same where a continuous restraint can force lateral buckling into short waves.
const UNDER_RESTRAINT: f64 = 3.0;

#[derive(Debug, Clone)]
pub(super) struct Needs {
    /// The element lengths.
    pub along: Vec<Patch>,
    /// The positions where a rigid restraint ends. The error there falls only with the first power of the
    /// element length, so that length shrinks with the cube of the fineness.
    pub singular: Vec<f64>,
    /// The nodes at the end of a rigid restraint, with the direction held.
    pub punched: Vec<(usize, Point)>,
    /// The nodes that take a concentrated force, with its direction.
    pub pressed: Vec<(usize, Point)>,
    /// The nodes that a load or a continuous support pulls along the member. The stress lags behind them.
    pub dragged: Vec<usize>,
}

impl Needs {
    /// Those of meshes that can show `modes` global modes.
    pub fn of(member: &Member, modes: usize) -> Self {
        let (size, length) = (member.size(), member.length());
        let at = |x: f64, fraction: f64| Patch { from: x, to: x, size: fraction * size };
        let mut along =
            vec![Patch { from: 0.0, to: length, size: longest_span(member) / (2 * modes.max(2) + 1) as f64 }];
        let (mut singular, mut punched, mut pressed) = (Vec::new(), Vec::new(), Vec::new());
        for support in &member.supports {
            let ends = support.extent.ends();
            let is_inside = |x: &f64| *x > 0.0 && *x < length;
            let held: Vec<(usize, Point)> = match &support.restraint {
                Restraint::Motions { node: Some(node), directions, .. } => {
                    directions.iter().filter_map(|&way| Some((*node, in_plane(way)?))).collect()
                }
                _ => Vec::new(),
            };
            if support.is_continuous() && ends.iter().any(is_inside) {
                singular.extend(ends.into_iter().filter(is_inside));
                punched.extend(&held);
            }
            if support.extent.length() > size {
                along.push(Patch { from: ends[0], to: ends[1], size: UNDER_RESTRAINT * size });
            } else if support.restraint == Restraint::Fork && !is_inside(&ends[0]) {
                // The fork stops Poisson's contraction under an end stress, which dies out within a wall's width.
                let is_stressed = member
                    .loads
                    .iter()
                    .any(|load| load.extent == support.extent && matches!(load.action, Action::EndStress(_)));
                along.push(at(ends[0], if is_stressed { AT_STRESSED_FORK } else { AT_END_FORK }));
            } else {
                along.extend(ends.map(|x| at(x, AT_FORCE)));
                pressed.extend(held);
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
        along.extend(member.shear_jumps().filter(|force| !force.1).map(|(x, _)| at(x, AT_SMOOTH_FORCE)));
        let kinks = member.profiles[1..member.profiles.len() - 1].iter().map(|profile| profile.x);
        along.extend(kinks.chain(member.stiffeners.iter().copied()).map(|x| at(x, AT_FORCE)));
        Self { along, singular, punched, pressed, dragged: dragged_nodes(member) }
    }
}

fn dragged_nodes(member: &Member) -> Vec<usize> {
    let loaded = member.loads.iter().filter_map(|load| match load.action {
        Action::OnNode { node, force, .. } => (force.x.abs() > 0.3 * force.norm()).then_some(node),
        _ => None,
    });
    let held = member.supports.iter().filter_map(|support| match &support.restraint {
        Restraint::Motions { node, directions, .. } if directions.contains(&Direction::X) => {
            node.filter(|_| support.is_continuous())
        }
        _ => None,
    });
    loaded.chain(held).collect()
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
