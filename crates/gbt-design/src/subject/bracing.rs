//! What holds a member: the stretches between its supports, and the restraints that run all along.

use super::{Axis, Subject};
use gbt_beam::{Direction, Extent, Support};

/// A support no longer than this many times the section's size acts at one position, and a load over it is a patch.
pub(super) const SHORT: f64 = 2.0;

/// A stretch between two supports, or beyond the outermost.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Span {
    pub ends: [f64; 2],
    /// Whether one of its ends is free.
    pub is_cantilever: bool,
}

/// Those of some rising `edges` that lie on both sides of `x`.
pub(crate) fn panel(edges: &[f64], x: f64) -> [Option<f64>; 2] {
    let after = edges.partition_point(|&edge| edge <= x);
    [after.checked_sub(1).map(|before| edges[before]), edges.get(after).copied()]
}

fn direction(axis: Axis) -> Direction {
    [Direction::Z, Direction::Y][axis as usize]
}

impl Subject<'_> {
    /// The longest stretch that a load can have and be a patch.
    pub(crate) fn longest_patch(&self) -> f64 {
        SHORT * self.member.size()
    }

    fn is_short(&self, extent: Extent) -> bool {
        extent.length() <= self.longest_patch()
    }

    /// The supports that stop the deflection of bending about an axis over a long stretch.
    pub(crate) fn long_holds(&self, axis: Axis) -> impl Iterator<Item = &Support> {
        self.member.supports.iter().filter(move |own| {
            own.is_continuous() && !self.is_short(own.extent) && own.holds(direction(axis))
        })
    }

    /// Those of them that run all along, but for less than the section's size at each end.
    pub(crate) fn holds_all_along(&self, axis: Axis) -> impl Iterator<Item = &Support> {
        let (size, length) = (self.member.size(), self.member.length());
        // Each lapped part has a hold of its own.
        let covered = self.long_holds(axis).map(|own| own.extent.ends());
        let take_turns =
            self.member.has_short_parts() && Extent::Over(size, length - size).without(covered).is_empty();
        self.long_holds(axis).filter(move |own| {
            take_turns || (own.extent.ends()[0] < size && own.extent.ends()[1] > length - size)
        })
    }

    /// The stretches between the supports of bending about an axis. A spring ends one only where no rigid support lies
    /// beyond it, and only if springs count. An overhang that is as short as a bearing is none.
    pub(crate) fn spans(&self, axis: Axis, springs_count: bool) -> Vec<Span> {
        let (member, way) = (self.member, direction(axis));
        let middle = |extent: Extent| extent.ends()[0] + extent.length() / 2.0;
        let rigid = member
            .supports
            .iter()
            .filter(|own| own.holds(way) && (self.is_short(own.extent) || !own.is_continuous()));
        let mut points: Vec<f64> = rigid.map(|own| middle(own.extent)).collect();
        let springs = member.springs.iter().filter(|own| {
            springs_count && self.is_short(own.extent) && own.stiffnesses.iter().any(|own| own.0 == way)
        });
        let all = Vec::from_iter(springs.map(|own| middle(own.extent)).chain(points.iter().copied()));
        points.extend([f64::min, f64::max].into_iter().filter_map(|pick| all.iter().copied().reduce(pick)));
        points.sort_by(f64::total_cmp);
        points.dedup_by(|a, b| (*a - *b).abs() <= member.resolution());
        let (Some(&first), Some(&last)) = (points.first(), points.last()) else {
            return vec![Span { ends: [0.0, member.length()], is_cantilever: false }];
        };
        let overhangs = [[0.0, first], [last, member.length()]]
            .into_iter()
            .filter(|&[from, to]| to > from && (points.len() == 1 || !self.is_short(Extent::Over(from, to))));
        let inner = points.windows(2).map(|ends| Span { ends: [ends[0], ends[1]], is_cantilever: false });
        inner.chain(overhangs.map(|ends| Span { ends, is_cantilever: true })).collect()
    }

    /// The positions of the forks, the fixed supports and the rigid diaphragms, rising. Each takes the forces on it.
    pub(crate) fn diaphragms(&self) -> Vec<f64> {
        let whole = self
            .member
            .supports
            .iter()
            .filter(|own| own.node().is_none() && own.holds(Direction::Z) && self.is_short(own.extent));
        let mut all: Vec<f64> =
            whole.flat_map(|own| own.extent.ends()).chain(self.member.stiffeners.iter().copied()).collect();
        all.sort_by(f64::total_cmp);
        all.dedup();
        all
    }

    /// The length of the panel between `edges` that a station is in.
    pub(crate) fn panel_length(&self, edges: &[f64], index: usize) -> f64 {
        // Of two stations at one position, the first ends the element before.
        let x = self.stations[index].x;
        let is_before = x == self.member.length()
            || (x > 0.0 && self.stations.get(index + 1).is_some_and(|next| next.x == x));
        match panel(edges, x + self.member.resolution() * if is_before { -1.0 } else { 1.0 }) {
            [Some(from), Some(to)] => to - from,
            _ => f64::INFINITY,
        }
    }
}
