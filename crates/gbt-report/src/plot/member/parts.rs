//! The parts and the fasteners of a built-up member, from the side.

use super::Elevation;
use crate::plot::FASTENER;
use crate::plot::section::shade;
use gbt_beam::{Action, Extent, Load, Member};

/// The loads, with those that several parts share as one again.
pub(super) fn unshared(member: &Member) -> Vec<Load> {
    let (section, mut all) = (member.section(), Vec::<Load>::new());
    let level = |node: usize| section.nodes()[node].y;
    for load in &member.loads {
        let sharer = all.iter_mut().find_map(|other| match (&mut other.action, &load.action) {
            (
                Action::OnNode { node: first, force: sum, .. },
                &Action::OnNode { node, force, torque: 0.0, .. },
            ) if (other.extent, other.ramp, level(*first)) == (load.extent, load.ramp, level(node))
                && section.part_of_node(*first) != section.part_of_node(node)
                && *sum == force =>
            {
                Some((sum, force))
            }
            _ => None,
        });
        match sharer {
            Some((sum, force)) => *sum += force,
            None => all.push(load.clone()),
        }
    }
    let goes_on = |before: &Load, next: &Load| match (&before.action, &next.action) {
        (&Action::OnNode { node: a, force: first, .. }, &Action::OnNode { node: b, force, .. }) => {
            (level(a), first, before.ramp, before.extent.ends()[1])
                == (level(b), force, [1.0; 2], next.extent.ends()[0])
                && next.ramp == [1.0; 2]
                && before.extent.length().min(next.extent.length()) > 0.0
        }
        _ => false,
    };
    let runs = all.chunk_by(|before, next| member.has_short_parts() && goes_on(before, next));
    runs.map(|run| match run {
        [first, .., last] => {
            Load { extent: Extent::Over(first.extent.ends()[0], last.extent.ends()[1]), ..first.clone() }
        }
        _ => run[0].clone(),
    })
    .collect()
}

impl Elevation<'_> {
    /// Each part over its own stretch. They are translucent, so that a lap is darker.
    pub(super) fn parts(&mut self) {
        let member = self.member;
        for (index, (part, alone)) in member.parts().iter().zip(member.section().apart()).enumerate() {
            let levels = || alone.section.nodes().iter().map(|node| node.y);
            let [low, high] = [f64::min, f64::max].map(|pick| levels().reduce(pick).unwrap_or_default());
            let ([left, top], [right, bottom]) =
                (self.pixel(part.ends[0], high), self.pixel(part.ends[1], low));
            self.canvas.rectangle(
                [left, top - 0.5],
                [right - left, bottom - top + 1.0],
                "#6b8bab30",
                shade(index),
            );
            self.label([(left + right) / 2.0, (top + bottom) / 2.0 - 6.0], &part.name, shade(index));
        }
    }

    /// A dot for each fastener, and a line for a continuous one.
    pub(super) fn fasteners(&mut self) {
        for fastener in &self.member.fasteners {
            let ends = fastener.extent.ends().map(|x| self.node(x, fastener.nodes[0]));
            match fastener.is_continuous() {
                true => self.canvas.line(&ends, FASTENER, 2.4, "7 2"),
                false => self.canvas.circle(ends[0], 1.8, FASTENER, FASTENER),
            }
        }
    }
}
