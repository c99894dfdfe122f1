//! The path to collapse: the load against the displacement, over the participation.

use super::curves::{LEGEND, stacked_shares};
use super::{Axis, Canvas, Chart, FAINT, INK, WIDTH};
use crate::number::figure;
use crate::units::{Quantity, Style};
use gbt::Family;
use gbt::results::Collapse;

/// The elastic buckling load is drawn up to this multiple of the collapse load, and only named beyond it.
const SHOWN: f64 = 2.0;

pub(crate) fn path(style: Style, collapse: &Collapse) -> Canvas {
    let points = Vec::from_iter(
        collapse
            .path
            .iter()
            .map(|point| [style.scaled(Quantity::Displacement, point.displacement), point.load_factor]),
    );
    let x = Axis::linear(
        &style.heading("Largest displacement", Quantity::Displacement),
        points.iter().map(|point| point[0]),
    )
    .rounded_with_zero();
    let critical = collapse.critical_load_factor.filter(|&critical| critical < SHOWN * collapse.load_factor);
    let y = Axis::linear("Load factor", [0.0, 1.08 * collapse.load_factor.max(critical.unwrap_or(0.0))])
        .rounded_with_zero();
    let mut chart = Chart::new([WIDTH, 300.0], LEGEND, x.clone(), y);
    let farthest = points.iter().map(|point| point[0]).fold(0.0, f64::max);
    critical
        .into_iter()
        .for_each(|critical| chart.curve([[0.0, critical], [farthest, critical]], FAINT, "6 3"));
    chart.curve(points.iter().copied(), INK, "");
    chart.legend("imperfect, yielding", INK, 1.8, "");
    if let Some(value) = collapse.critical_load_factor {
        chart.legend(
            &format!("buckling {}", figure(value)),
            if critical.is_some() { FAINT } else { "none" },
            1.8,
            "6 3",
        );
    }

    let mut taken = Vec::from_iter(
        points
            .windows(2)
            .flat_map(|pair| (0..8).map(move |step| between(pair, f64::from(step) / 8.0)))
            .map(|point| chart.pixel(point)),
    );
    let name = if collapse.is_lower_bound { "at least" } else { "collapse" };
    for (name, level, fill) in
        [(name, Some(collapse.load_factor), INK), ("first yield", collapse.first_yield, "#fff")]
    {
        let Some((level, pair)) =
            level.and_then(|level| Some((level, points.windows(2).find(|pair| pair[1][1] >= level)?)))
        else {
            continue;
        };
        let point = between(pair, (level - pair[0][1]) / (pair[1][1] - pair[0][1]));
        chart.canvas.circle(chart.pixel(point), 4.0, fill, INK);
        chart.clear_note(point, &[format!("{name} {}", figure(level))], &mut taken);
    }

    // A path that snaps back has no second place on this axis.
    let mut shares: Vec<(f64, [f64; 5])> = Vec::new();
    for (point, [at, _]) in collapse.path.iter().zip(points) {
        if shares.last().is_none_or(|last| at > last.0) {
            shares.push((at, Family::ALL.map(|family| point.participation.of(family))));
        }
    }
    Canvas::stacked([chart.canvas, stacked_shares(x, &shares)])
}

fn between(pair: &[[f64; 2]], share: f64) -> [f64; 2] {
    [0, 1].map(|axis| pair[0][axis] + share * (pair[1][axis] - pair[0][axis]))
}
