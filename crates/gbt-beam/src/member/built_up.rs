//! The parts of a built-up member, and the fasteners between them.
//!
//! All profiles have the walls of all parts. Beyond its ends, a part's walls are absent and have no unknowns.

use super::{Direction, Extent, Fixity, Member, Profile};
use crate::sampling::Measure;
use gbt_section::{Freedom, Point, Walls, normal_of};

/// One part of a member.
#[derive(Debug, Clone, PartialEq)]
pub struct Part {
    /// Its name in the model.
    pub name: String,
    /// Where it starts and where it ends.
    pub ends: [f64; 2],
}

/// What a member of several parts has beyond its profiles.
#[derive(Debug, Clone, PartialEq)]
pub struct BuiltUp {
    /// The parts.
    pub parts: Vec<Part>,
    /// The walls of all of them, none absent.
    pub section: Walls,
    /// The groups of parts that are each free to slide along x: see [`Member::check_supports`].
    pub sliding: Vec<Vec<usize>>,
}

/// What a fastener holds together.
#[derive(Debug, Clone, PartialEq)]
pub enum Fastening {
    /// The point midway between its nodes, on a rigid arm from each. It carries no moment.
    Pin {
        /// The direction along which it is rigid.
        axis: Point,
        /// How it resists slip, in both other directions.
        shear: Fixity,
    },
    /// These motions of its two nodes, with no arms.
    Tie(Vec<Direction>),
}

/// A screw or a bolt at one position; or a weld, a smeared row of screws or a tie over a stretch.
#[derive(Debug, Clone, PartialEq)]
pub struct Fastener {
    /// Where it acts.
    pub extent: Extent,
    /// The nodes that it joins.
    pub nodes: [usize; 2],
    /// How it does.
    pub fastening: Fastening,
    /// Its entry among the model's fasteners, or among its ties.
    pub entry: usize,
}

/// How far the two sides of a fastener move apart in one direction, as a sum.
pub(crate) type Parting = Vec<(Freedom, Measure, f64)>;

impl Fastener {
    /// Whether it runs over a stretch.
    pub fn is_continuous(&self) -> bool {
        self.extent.length() > 0.0
    }

    /// The partings that it resists, each with how firmly.
    pub(crate) fn partings(&self, section: &Walls) -> Vec<(Parting, Fixity)> {
        let [first, second] = self.nodes;
        let half = (section.nodes()[second] - section.nodes()[first]) / 2.0;
        let parting = |motion: &dyn Fn(usize, Point) -> Parting| {
            let other =
                motion(second, -half).into_iter().map(|(freedom, measure, share)| (freedom, measure, -share));
            motion(first, half).into_iter().chain(other).filter(|term| term.2.abs() > 1e-13).collect()
        };
        let along = |node, arm: Point| {
            vec![
                (Freedom::X(node), Measure::Value, 1.0),
                (Freedom::Y(node), Measure::Slope, -arm.x),
                (Freedom::Z(node), Measure::Slope, -arm.y),
            ]
        };
        let across = |way: Point| {
            move |node, arm: Point| {
                let terms = [
                    (Freedom::Y(node), way.x),
                    (Freedom::Z(node), way.y),
                    (Freedom::Rotation(node), arm.perp(&way)),
                ];
                terms.map(|(freedom, share)| (freedom, Measure::Value, share)).to_vec()
            }
        };
        match &self.fastening {
            &Fastening::Pin { axis, shear } => vec![
                (parting(&across(axis)), Fixity::Fixed),
                (parting(&across(normal_of(axis))), shear),
                (parting(&along), shear),
            ],
            Fastening::Tie(ways) => ways
                .iter()
                .map(|way| (parting(&|node, _| vec![(way.of(node), Measure::Value, 1.0)]), Fixity::Fixed))
                .collect(),
        }
    }
}

impl Member {
    /// A member of these `parts`, whose walls are those of `section`, with nothing on it.
    pub fn of_parts(section: Walls, parts: Vec<Part>, length: f64) -> Self {
        let mut positions = Vec::from_iter(parts.iter().flat_map(|part| part.ends));
        positions.sort_by(f64::total_cmp);
        positions.dedup();
        let profile = |&x: &f64| {
            let is_present = |part: usize| {
                let [from, to] = parts[part].ends;
                from <= x && (x < to || to == length)
            };
            Profile { x, section: section.only(is_present) }
        };
        let profiles = positions.iter().map(profile).collect();
        let plain = Self::prismatic(section.clone(), length);
        Self { profiles, built_up: Some(BuiltUp { parts, section, sliding: Vec::new() }), ..plain }
    }

    /// Its parts, if it has several.
    pub fn parts(&self) -> &[Part] {
        self.built_up.as_ref().map_or(&[], |own| &own.parts)
    }

    /// Whether a part reaches `x`, be it with its very end.
    #[inline]
    pub fn reaches(&self, part: usize, x: f64) -> bool {
        let slack = || 1e-9 * self.length();
        self.parts().get(part).is_none_or(|part| part.ends[0] - slack() <= x && x <= part.ends[1] + slack())
    }

    /// Whether a part ends inside the member.
    #[inline]
    pub fn has_short_parts(&self) -> bool {
        self.built_up.is_some() && self.profiles.len() > 2
    }

    /// Whether its one section changes along it. The profiles of a built-up member differ only in the parts that they have.
    pub fn is_tapered(&self) -> bool {
        self.built_up.is_none() && !self.is_prismatic()
    }

    /// The stretch where the parts of two nodes both are. It runs backwards if they never meet.
    pub fn overlap(&self, nodes: [usize; 2]) -> [f64; 2] {
        let ends = |node| self.parts().get(self.section().part_of_node(node)).map(|part| part.ends);
        let [a, b] = nodes.map(|node| ends(node).unwrap_or([0.0, self.length()]));
        [a[0].max(b[0]), a[1].min(b[1])]
    }

    /// Whether it has several parts, or ties within its one. Beam theory knows neither.
    pub fn is_assembled(&self) -> bool {
        self.built_up.is_some() || !self.fasteners.is_empty()
    }

    /// The first node that is there at `x`.
    pub(crate) fn first_node(&self, x: f64) -> usize {
        let section = self.section();
        (0..section.nodes().len()).find(|&node| self.reaches(section.part_of_node(node), x)).unwrap_or(0)
    }

    /// The same member with each line of fasteners continuous and rigid, wherever both of its parts are.
    pub fn fully_joined(&self) -> Self {
        let mut fasteners: Vec<Fastener> = Vec::new();
        for own in &self.fasteners {
            let Fastening::Pin { axis, .. } = own.fastening else {
                fasteners.push(own.clone());
                continue;
            };
            let [from, to] = self.overlap(own.nodes);
            let joined = Fastener {
                extent: if from < to { Extent::Over(from, to) } else { own.extent },
                fastening: Fastening::Pin { axis, shear: Fixity::Fixed },
                ..own.clone()
            };
            if fasteners
                .iter()
                .all(|other| (other.nodes, &other.fastening) != (joined.nodes, &joined.fastening))
            {
                fasteners.push(joined);
            }
        }
        Self { fasteners, ..self.clone() }
    }
}
