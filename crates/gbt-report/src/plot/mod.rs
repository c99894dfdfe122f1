//! Plots and drawings as SVG.

mod canvas;
mod chart;
mod curves;
mod member;
mod path;
mod section;
mod stresses;
mod sweep;

pub(crate) use canvas::Canvas;
pub(crate) use chart::{Axis, Chart};
pub(crate) use curves::{amplitudes, diagrams, envelope, forces, mode_shares, signature};
pub(crate) use member::elevation;
pub(crate) use path::path;
pub(crate) use section::{deformation_modes, dimensioned, outline};
pub(crate) use stresses::stress_maps;
pub(crate) use sweep::sweep as sweep_curves;

use crate::sweep::Record;
use gbt::results::Outcome;
use gbt::{Family, Results, SectionResults};
use gbt_model::{Cross, Problem};

/// The width of a plot that fills the page.
pub(crate) const WIDTH: f64 = 860.0;
pub(crate) const INK: &str = "#1c2430";
pub(crate) const FAINT: &str = "#9aa3ad";
pub(crate) const GRID: &str = "#e6e9ed";
/// For loads, and for nothing else.
pub(crate) const LOAD: &str = "#c2410c";

/// For fasteners, and for every second part of a built-up member.
pub(crate) const FASTENER: &str = "#7c3aed";
pub(crate) const OTHER_PART: &str = "#6b8bab";

/// A family's colour, from Okabe and Ito's palette for colour blindness.
pub(crate) fn colour(family: Family) -> &'static str {
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#7f7f7f"][family as usize]
}

/// The section and the member from the side, with what acts on them.
pub(crate) fn sketch(problem: &Problem) -> Canvas {
    outline(&problem.cross, Some(&problem.member)).beside(elevation(problem))
}

/// That drawing alone.
pub fn member(problem: &Problem) -> String {
    sketch(problem).document(Some("The section at x = 0, and the member from the side"))
}

/// The plots of a run, one below another.
pub fn run(problem: &Problem, results: &Results) -> String {
    let style = crate::units::Style::of(&results.units);
    let mut plots = vec![sketch(problem)];
    match &results.outcome {
        Outcome::Signature(curve) => plots.push(signature(style, curve)),
        Outcome::Collapse { collapse } => plots.extend([
            Canvas::heading(&crate::wording::collapse_headline(style, collapse)),
            path(style, collapse),
        ]),
        Outcome::Static(first_order) => {
            if let Some(all) = &first_order.envelope {
                plots.extend([
                    Canvas::heading("Envelopes of all loadings"),
                    envelope(style, all),
                    Canvas::heading("The worst loading"),
                ]);
            }
            plots.push(diagrams(style, &first_order.diagrams));
        }
        _ => {}
    }
    for (index, mode) in results.modes().iter().enumerate() {
        let heading = format!("Mode {}: {}", index + 1, crate::wording::headline(style, mode));
        plots.extend([Canvas::heading(&heading), mode_shares(mode).beside(amplitudes(style, mode))]);
    }
    plots.extend(
        results
            .shapes
            .as_ref()
            .and_then(|shapes| Some(stress_maps(&problem.cross, shapes.first_order.as_ref()?))),
    );
    Canvas::stacked(plots).document(results.title.as_deref())
}

/// A section and its deformation modes.
pub fn section(cross: &Cross, results: &SectionResults) -> String {
    Canvas::stacked([outline(cross, None), deformation_modes(&results.drawings)])
        .document(results.title.as_deref())
}

/// Panels in rows of two, each with its title and its points: a slenderness, a code's share of the plastic resistance, and ours.
pub fn beside_codes(panels: &[(String, Vec<[f64; 3]>)]) -> String {
    let panel = |(title, points): &(String, Vec<[f64; 3]>)| {
        let x = Axis::linear("Slenderness", points.iter().map(|point| point[0])).rounded_with_zero();
        let mut chart =
            Chart::new([WIDTH / 2.0, 220.0], 85.0, x, Axis::linear("Load over plastic", [0.0, 1.2]));
        chart.curve(points.iter().map(|point| [point[0], point[1]]), FAINT, "");
        points.iter().for_each(|point| chart.canvas.circle(chart.pixel([point[0], point[2]]), 3.0, INK, INK));
        chart.legend("code", FAINT, 1.8, "");
        chart.legend("collapse", INK, 6.0, "0 8 6 8");
        let mut heading = Canvas::heading(title);
        heading.width = WIDTH / 2.0;
        Canvas::stacked([heading, chart.canvas])
    };
    let rows = panels.chunks(2).filter_map(|row| row.iter().map(panel).reduce(Canvas::beside));
    Canvas::stacked(rows).document(Some("Collapse loads beside the codes' curves"))
}

/// The curves of a sweep.
pub fn sweep(title: Option<&str>, records: &[Record]) -> String {
    sweep_curves(records).document(title)
}
