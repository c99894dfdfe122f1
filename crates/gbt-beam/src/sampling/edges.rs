//! What acts on a node that a hole has removed acts on the hole's edges: on both, as through a rigid bar between them, or
//! at a cope on the one that there is.

use super::{Measure, Sample};
use crate::{Grid, Place};
use gbt_section::{Freedom, Point, normal_of};
use nalgebra::Vector3;

/// A point of a strip, as its fraction of the width, and the way to it from the node.
type Edge = ((usize, f64), Point);

/// The nearest material to a node, and the nearest straight across the hole from that.
fn edges(grid: &Grid, node: usize, place: Place) -> Option<(Edge, Option<Edge>)> {
    let mut all: Vec<Edge> = Vec::new();
    let is_own = |strip: usize| grid.section().part_of_wall(strip) == grid.section().part_of_node(node);
    for (strip, (wall, _)) in grid.mesh.strips.parents().enumerate().filter(|own| is_own(own.0)) {
        let [start, end] = grid.section().walls()[strip]
            .nodes
            .map(|own| grid.position(own, place) - grid.position(node, place));
        all.extend(
            grid.remainder(strip, wall, place)
                .into_iter()
                .flatten()
                .map(|at| ((strip, at), start.lerp(&end, at))),
        );
    }
    all.sort_by(|a, b| a.1.norm().total_cmp(&b.1.norm()));
    let near = *all.first()?;
    Some((near, all.into_iter().find(|own| own.1.dot(&near.1) < -0.999 * own.1.norm() * near.1.norm())))
}

fn moved(grid: &Grid, sample: Sample) -> Option<Vec<Sample>> {
    let (node, force, torque) = match (sample.force(), sample.freedom) {
        (Some((node, force)), _) => (node, force, 0.0),
        (None, Freedom::Rotation(node)) => (node, Vector3::zeros(), sample.weight),
        _ => return None,
    };
    (sample.measure == Measure::Value && grid.member.lacks(node, grid.x(sample.place))).then_some(())?;
    let on = |edge: Edge, force: Vector3<f64>, order: usize| {
        Sample::on_strip(grid, sample.place, edge.0, force, order)
    };
    let across = |way: Point| normal_of(way).insert_row(0, 0.0);
    Some(match edges(grid, node, sample.place)? {
        (near, Some(far)) => {
            let (span, share) = (far.1 - near.1, far.1.norm() / (far.1 - near.1).norm());
            let couple = across(span) * (torque / span.norm_squared());
            [on(near, force * share - couple, 0), on(far, force * (1.0 - share) + couple, 0)].concat()
        }
        (near, None) => {
            let turning = across(grid.section().direction(near.0.0)) * (torque - near.1.perp(&force.yz()));
            [on(near, force, 0), on(near, turning, 1)].concat()
        }
    })
}

/// The `samples`, with those on removed nodes moved to the edges.
pub(super) fn on_material(grid: &Grid, samples: Vec<Sample>) -> Vec<Sample> {
    if grid.member.holes.is_empty() {
        return samples;
    }
    samples.into_iter().flat_map(|sample| moved(grid, sample).unwrap_or_else(|| vec![sample])).collect()
}
