//! Tables and shapes as CSV, with numbers in full.

use crate::escape::cell;
use gbt::results::{Outcome, Participation};
use gbt::{Family, Results, SectionResults};

pub(crate) const FAMILIES: [&str; 5] = ["global", "distortional", "local", "shear", "transverse_extension"];

pub(crate) fn line(cells: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    cells.into_iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(",") + "\n"
}

fn number(value: impl Into<Option<f64>>) -> String {
    value.into().map(|value| serde_json::Value::from(value).to_string()).unwrap_or_default()
}

fn class_and_shares(class: Option<Family>, participation: Option<Participation>) -> Vec<String> {
    let class = class.map_or("", |class| FAMILIES[class as usize]).into();
    std::iter::once(class)
        .chain(Family::ALL.map(|family| number(participation.map(|shares| shares.of(family)))))
        .collect()
}

/// The one moment that a table gives: that about y, or about z if the member is bent about z alone.
pub(crate) fn critical_moment(about_y: f64, about_z: f64) -> f64 {
    if about_y == 0.0 { about_z } else { about_y }
}

/// The envelopes of a run, if it has any.
pub fn envelope(results: &Results) -> Option<String> {
    let Outcome::Static(first_order) = &results.outcome else { return None };
    let envelope = first_order.envelope.as_ref()?;
    let edges = envelope
        .diagrams
        .iter()
        .flat_map(|(name, own)| [(format!("{name}_min"), &own.min), (format!("{name}_max"), &own.max)]);
    let columns = Vec::from_iter(std::iter::once(("x".to_owned(), &envelope.x)).chain(edges));
    let rows = (0..envelope.x.len()).map(|row| line(columns.iter().map(|column| number(column.1[row]))));
    Some(line(columns.iter().map(|column| &column.0)) + &rows.collect::<String>())
}

/// The main table of a run: its modes, its curve, its path or its diagrams.
pub fn run(results: &Results) -> String {
    match &results.outcome {
        Outcome::Signature(signature) => {
            let rows = signature.curve.iter().map(|point| {
                line(
                    [
                        vec![number(point.length), number(point.load_factor)],
                        class_and_shares(point.class, point.participation),
                    ]
                    .concat(),
                )
            });
            line(["length", "load_factor", "class"].into_iter().chain(FAMILIES)) + &rows.collect::<String>()
        }
        Outcome::Collapse { collapse } => {
            let rows = collapse.path.iter().map(|point| {
                let shares = Family::ALL.map(|family| point.participation.of(family));
                line([point.load_factor, point.displacement].into_iter().chain(shares).map(number))
            });
            line(["load_factor", "displacement"].into_iter().chain(FAMILIES)) + &rows.collect::<String>()
        }
        Outcome::Static(first_order) => {
            let serde_json::Value::Object(columns) = serde_json::json!(first_order.diagrams) else {
                return String::new();
            };
            let rows = (0..first_order.diagrams.x.len())
                .map(|row| line(columns.values().map(|column| column[row].to_string())));
            line(columns.keys()) + &rows.collect::<String>()
        }
        outcome => {
            let value = if matches!(outcome, Outcome::Vibration(_)) { "frequency" } else { "load_factor" };
            let rows = results.modes().iter().zip(1..).map(|(mode, index): (_, usize)| {
                let numbers = [
                    mode.load_factor.or(mode.frequency),
                    mode.error_estimate,
                    mode.critical.map(|sums| critical_moment(sums.moment_y, sums.moment_z)),
                    Some(mode.peak[0]),
                ];
                line(
                    [
                        vec![index.to_string()],
                        numbers.map(number).to_vec(),
                        class_and_shares(Some(mode.class), Some(mode.participation)),
                        [
                            mode.critical.map(|sums| sums.moment_z),
                            mode.at_buckle.map(|own| own.moment_y),
                            mode.at_buckle.map(|own| own.shear_z),
                        ]
                        .map(number)
                        .to_vec(),
                    ]
                    .concat(),
                )
            });
            line(
                ["mode", value, "error_estimate", "critical_moment", "peak_x", "class"]
                    .into_iter()
                    .chain(FAMILIES)
                    .chain(["critical_moment_z", "moment_at_peak", "shear_at_peak"]),
            ) + &rows.collect::<String>()
        }
    }
}

/// The displacement of every point in every mode, or as mode 0 in the first-order solution or at collapse.
pub fn shapes(results: &Results) -> Option<String> {
    let shapes = results.shapes.as_ref()?;
    let first_order = shapes
        .first_order
        .iter()
        .filter(|_| matches!(results.outcome, Outcome::Static(_)))
        .chain(shapes.stages.iter().filter(|stage| stage.is_limit).map(|stage| &stage.surface))
        .map(|surface| (0, surface));
    let mut text = line(["mode", "x", "y", "z", "ux", "uy", "uz"]);
    for (index, surface) in first_order.chain((1..).zip(&shapes.modes)) {
        for (point, moved) in surface.points.iter().zip(&surface.displacements) {
            text += &line(
                std::iter::once(index.to_string())
                    .chain(point.iter().chain(moved).map(|&value| crate::number::significant(value, 7))),
            );
        }
    }
    Some(text)
}

/// The modal stiffnesses of a section.
pub fn section(section: &SectionResults) -> String {
    let rows = section.modes.iter().map(|mode| {
        line([
            mode.number.to_string(),
            mode.name.clone(),
            FAMILIES[mode.family as usize].into(),
            number(mode.longitudinal),
            number(mode.shear),
            number(mode.transverse),
        ])
    });
    line(["mode", "name", "family", "C", "D", "B"]) + &rows.collect::<String>()
}
