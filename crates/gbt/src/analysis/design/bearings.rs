//! Panels between stiffeners, and the forces that bear on walls within them.

use super::Loaded;
use gbt_beam::{Action, Extent, Member, StiffenerPlate};
use gbt_design::Station;
use gbt_section::Point;

/// A force over more than this many times the section's size is a line load.
pub(super) const LONGEST: f64 = 2.0;

/// A force across the member on one node, where there is no stiffener.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bearing {
    pub ends: [f64; 2],
    pub node: usize,
    pub force: Point,
}

impl Bearing {
    pub fn x(&self) -> f64 {
        (self.ends[0] + self.ends[1]) / 2.0
    }
}

/// Whether a plate is stiff enough to bound a panel: EN 1993-1-5 9.3.3(3), without the web's share.
fn is_rigid(member: &Member, plate: &StiffenerPlate) -> bool {
    let section = member.section_at(plate.x);
    let webs = (0..section.walls().len()).filter(|&wall| section.direction(wall).y.abs() > 0.5);
    let (thickness, depth) =
        (webs.map(|wall| section.walls()[wall].thickness).fold(0.0, f64::max), section.size());
    let others =
        member.diaphragms().into_iter().map(|x| (x - plate.x).abs()).filter(|&gap| gap > member.resolution());
    let needed =
        depth * thickness.powi(3) * (1.5 * (depth / others.fold(f64::INFINITY, f64::min)).powi(2)).max(0.75);
    let [left, right] = [f64::min, f64::max]
        .map(|pick| plate.outline.iter().map(|corner| corner.x).reduce(pick).unwrap_or_default());
    plate.thickness * (right - left).powi(3) / 12.0 >= needed
}

/// The positions of the forks, the diaphragms and the plates that are rigid enough.
pub(super) fn panel_edges(member: &Member) -> Vec<f64> {
    let mut edges = member.diaphragms();
    for weak in member.plates.iter().filter(|plate| !is_rigid(member, plate)) {
        if let Some(index) = edges.iter().position(|&x| x == weak.x) {
            edges.remove(index);
        }
    }
    edges
}

/// Those of the `edges` on both sides of `x`.
pub(super) fn panel(edges: &[f64], x: f64) -> [Option<f64>; 2] {
    let after = edges.partition_point(|&edge| edge <= x);
    [after.checked_sub(1).map(|before| edges[before]), edges.get(after).copied()]
}

impl Loaded {
    /// The sections with their forces.
    pub(super) fn stations(&self) -> Vec<Station> {
        let (edges, acting) = (panel_edges(&self.problem.member), self.acting());
        let station = |(cut, profile): &(_, super::Profile)| {
            let length =
                if let [Some(from), Some(to)] = panel(&edges, profile.x) { to - from } else { f64::INFINITY };
            profile.station(&self.problem, cut, acting, length)
        };
        self.cuts.iter().map(station).collect()
    }

    /// The loads and reactions that press on a wall over a short stretch. Those that overlap on one node are summed.
    /// A force along a web, or one that pulls, belongs to its connection.
    pub(super) fn bearings(&self) -> Vec<Bearing> {
        let (member, Some((statics, _))) = (&self.problem.member, &self.first_order) else {
            return Vec::new();
        };
        let loads = member.loads.iter().filter_map(|load| {
            let Action::OnNode { node, force, .. } = load.action else { return None };
            let length = if let Extent::At(_) = load.extent {
                1.0
            } else {
                load.extent.length() * (load.ramp[0] + load.ramp[1]) / 2.0
            };
            Some((load.extent, node, force.yz() * length))
        });
        let supports = member
            .supports
            .iter()
            .zip(&statics.supports)
            .filter_map(|(own, reaction)| Some((own.extent, own.node()?, reaction.force.yz())));
        let springs = member
            .springs
            .iter()
            .zip(&statics.springs)
            .map(|(own, reaction)| (own.extent, own.node, reaction.force.yz()));
        let mut all: Vec<Bearing> = Vec::new();
        for (extent, node, force) in
            loads.chain(supports).chain(springs).filter(|own| own.0.length() <= LONGEST * member.size())
        {
            let ends = extent.ends();
            match all
                .iter_mut()
                .find(|other| other.node == node && other.ends[0] <= ends[1] && ends[0] <= other.ends[1])
            {
                Some(other) => {
                    (other.force, other.ends) = (
                        other.force + force,
                        if extent.length() < other.ends[1] - other.ends[0] { ends } else { other.ends },
                    )
                }
                None => all.push(Bearing { ends, node, force }),
            }
        }
        let (largest, edges) = (
            all.iter()
                .map(|own| own.force.norm())
                .chain(statics.cuts.iter().map(|cut| cut.shears.norm()))
                .fold(0.0, f64::max),
            panel_edges(member),
        );
        let least = (0.02 * largest).max(
            1e-3 * self.stresses().iter().sum::<f64>()
                * self.cuts.first().map_or(0.0, |own| own.1.gross.area),
        );
        all.retain(|own| {
            let (section, slack) = (member.section_at(own.x()), member.resolution());
            let (point, way) = (section.nodes()[own.node], own.force.normalize());
            let leaving: Vec<f64> = section.walls_at_nodes()[own.node]
                .iter()
                .map(|&wall| (section.nodes()[section.far_end(wall, own.node)] - point).normalize().dot(&way))
                .collect();
            let hangs = leaving.iter().any(|&cosine| cosine < -0.9);
            own.force.norm() > least
                && !hangs
                && !edges.iter().any(|x| {
                    (x - own.x()).abs()
                        <= slack + ((own.ends[1] - own.ends[0]) / 2.0).min(0.25 * member.size())
                })
        });
        all
    }
}
