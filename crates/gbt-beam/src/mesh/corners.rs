//! Which rounded corners of a meshed member follow their ends: see [`gbt_section::Corner`].

use super::Mesh;
use crate::{Action, Member};
use gbt_section::{Corner, Freedom, Walls};

/// The longest corner, over the widest flat, which is about as wide as the shortest wave is long.
const LONGEST: f64 = 0.2;
/// The most of the section's least `EI` that its corners may have about their own centroids. Their shear flow is uniform,
/// so the stresses miss about that share of a shear force.
const OWN_BENDING: f64 = 0.0015;

#[derive(Debug, Clone, Default)]
pub(crate) struct Corners {
    pub all: Vec<Corner>,
    /// The corner of each strip.
    of_strip: Vec<Option<usize>>,
    /// For each node inside a corner, that corner and the node's place in it.
    of_node: Vec<Option<(usize, usize)>>,
}

impl Corners {
    /// A corner must be the same all along the member and have no hole. A node that anything acts on stays an end.
    pub fn new(member: &Member, mesh: &Mesh, profiles: &[Walls]) -> Self {
        if !mesh.is_condensed {
            return Self::default();
        }
        let (section, meeting) = (&profiles[0], profiles[0].walls_at_nodes());
        let walls: Vec<usize> = mesh.strips.parents().map(|parent| parent.0).collect();
        let may_follow = |strip: usize| {
            mesh.strips.cuts[walls[strip]].is_empty()
                && profiles.iter().all(|profile| profile.ends(strip) == section.ends(strip))
                && member.holes.iter().all(|hole| !hole.walls.contains(&walls[strip]))
        };
        let loaded = member.loads.iter().filter_map(|load| match load.action {
            Action::OnNode { node, .. } => Some(node),
            _ => None,
        });
        let acted_on: Vec<usize> = loaded
            .chain(member.supports.iter().filter_map(|support| support.node()))
            .chain(member.springs.iter().map(|spring| spring.node))
            .chain(member.masses.iter().map(|mass| mass.node))
            .chain(member.fasteners.iter().flat_map(|fastener| fastener.nodes))
            .collect();
        let is_kept = |node: usize| {
            let changes = |profile: &Walls| {
                let [a, b] = [0, 1].map(|side| profile.walls()[meeting[node][side]]);
                (a.thickness, a.material, a.factors) != (b.thickness, b.material, b.factors)
            };
            acted_on.contains(&node) || profiles.iter().any(changes)
        };
        let whole = member.section();
        let widest = whole.flats(|_| false).iter().map(|flat| flat.span(whole).norm()).fold(0.0, f64::max);
        let all = section.corners(LONGEST * widest, may_follow, is_kept);
        let own: f64 = all.iter().map(|corner| section.own_bending(corner)).sum();
        if all.is_empty() || own > OWN_BENDING * whole.properties().principal_bending()[1] {
            return Self::default();
        }
        let (mut of_strip, mut of_node) = (vec![None; walls.len()], vec![None; meeting.len()]);
        for (index, corner) in all.iter().enumerate() {
            corner.strips.iter().for_each(|&strip| of_strip[strip] = Some(index));
            (1..corner.strips.len()).for_each(|place| of_node[corner.nodes[place]] = Some((index, place)));
        }
        Self { all, of_strip, of_node }
    }

    /// The corner that a strip is in.
    #[inline]
    pub fn of_strip(&self, strip: usize) -> Option<usize> {
        self.of_strip.get(strip).copied().flatten()
    }

    /// The corner that a node is inside, and its place there.
    #[inline]
    pub fn of_node(&self, node: usize) -> Option<(usize, usize)> {
        self.of_node.get(node).copied().flatten()
    }

    /// Whether a freedom has no unknowns of its own.
    pub fn follows(&self, freedom: Freedom) -> bool {
        match freedom {
            Freedom::X(node) | Freedom::Y(node) | Freedom::Z(node) | Freedom::Rotation(node) => {
                self.of_node(node).is_some()
            }
            Freedom::WarpingBubble(strip) | Freedom::StretchBubble(strip) => self.of_strip(strip).is_some(),
        }
    }
}
