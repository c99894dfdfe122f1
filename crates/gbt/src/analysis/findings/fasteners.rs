//! The fasteners of a built-up member, in words and with their forces.

use super::summary::{above, short};
use crate::results::FastenerForce;
use gbt_beam::statics::{Carried, Statics};
use gbt_beam::{Extent, Fastener, Fastening, Fixity, Member};

/// Each entry of the model in words, given those for a `node` and for an extent.
pub(crate) fn described(
    member: &Member,
    node: &dyn Fn(usize) -> String,
    along: &dyn Fn(Extent) -> String,
) -> Vec<String> {
    let row = |row: &[Fastener]| {
        let (first, [a, b]) = (&row[0], row[0].nodes.map(node));
        let what = match &first.fastening {
            Fastening::Tie(ways) => {
                format!("tied in {}", Vec::from_iter(ways.iter().map(|way| way.name())).join(", "))
            }
            Fastening::Pin { shear: Fixity::Fixed, .. } => "rigid".into(),
            Fastening::Pin { shear: Fixity::Sprung(stiffness), .. } => format!("k {}", short(*stiffness)),
        };
        let spacing = |next: &Fastener| short(next.extent.ends()[0] - first.extent.ends()[0]);
        let place = match row.get(1) {
            Some(next) => format!(
                "{} at a spacing of {} from x = {}",
                row.len(),
                spacing(next),
                short(first.extent.ends()[0])
            ),
            None => along(first.extent),
        };
        format!("{a} to {b}, {what}, {place}")
    };
    member
        .fasteners
        .chunk_by(|a, b| (a.entry, a.nodes, &a.fastening) == (b.entry, b.nodes, &b.fastening))
        .map(row)
        .collect()
}

/// The forces, from those on each fastener's first node. Those below the `noise` are none, and a tie has none to give.
pub(crate) fn forces(member: &Member, carried: &[Carried], noise: f64) -> Vec<FastenerForce> {
    let mut all = Vec::new();
    for (fastener, carried) in member.fasteners.iter().zip(carried) {
        let Fastening::Pin { axis, .. } = fastener.fastening else { continue };
        let noise = noise / if fastener.is_continuous() { member.size() } else { 1.0 };
        all.extend(carried.iter().map(|&(x, force)| FastenerForce {
            of: format!("fasteners[{}]", fastener.entry),
            x,
            per_length: fastener.is_continuous(),
            shear: above(noise, force.x.hypot(axis.perp(&force.yz()))),
            tension: Some(above(noise, axis.dot(&force.yz()))),
        }));
    }
    all
}

/// Those under the loads as given.
pub(crate) fn first_order(member: &Member, statics: &[Option<Statics>; 2]) -> Vec<FastenerForce> {
    let all = (!member.fasteners.is_empty()).then(|| super::summary::combined(statics, 1.0)).flatten();
    all.map_or_else(Vec::new, |all| forces(member, &all.fasteners, 1e-7 * all.gross_load))
}
