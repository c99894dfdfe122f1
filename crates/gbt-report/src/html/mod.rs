//! Self-contained pages that work offline and print as calculation sheets.

mod page;
mod viewer;

use crate::number::{figure, plus_minus};
use crate::sweep::{Columns, Record};
use crate::table::Table;
use crate::units::{Quantity, Style};
use crate::{plot, wording};
use gbt::results::{Outcome, Shapes};
use gbt::{Family, Results, SectionResults};
use gbt_model::{Cross, Problem};
use page::{Answer, Page};
use serde_json::Value;

/// The most rows of a sweep that its page lists.
const LISTED_ROWS: usize = 500;
const DRAWINGS: &str =
    "Above, each mode's shape in the plane of the section; below, its warping, seen obliquely.";

/// The page of a run. `results` should hold its shapes.
pub fn run(model: &Value, problem: &Problem, results: &Results) -> String {
    let (no_shapes, style) = (Shapes::default(), Style::of(&results.units));
    let shapes = results.shapes.as_ref().unwrap_or(&no_shapes);
    let mut page = Page::new(results.title.as_deref().unwrap_or("Thin-walled member"));
    page.answers(&answers(results));
    page.warnings(&results.warnings);
    match &results.outcome {
        Outcome::Buckling(buckling) if buckling.modes.is_empty() => page.paragraph(wording::NO_BUCKLING),
        Outcome::Buckling(buckling) => page.table(&wording::checks(results, buckling)),
        Outcome::Signature(signature) => {
            page.table(&wording::critical_loads(style, signature));
            signature.notes.iter().for_each(|note| page.paragraph(note));
        }
        _ => {}
    }

    page.section("Member");
    let sketch = plot::outline(&problem.cross, Some(&problem.member)).beside(plot::elevation(problem));
    page.figure(&sketch, "The section at x = 0, and the member from the side with its depth enlarged. A dotted ring is a force along y or a torque.");
    page.table(&wording::member(results, usize::MAX));

    for (index, mode) in results.modes().iter().enumerate() {
        page.section(&format!("Mode {}: {}", index + 1, wording::headline(style, mode)));
        page.viewer(shapes.modes.get(index));
        page.figure(
            &plot::mode_shares(mode).beside(plot::amplitudes(style, mode)),
            "Participation, and the amplitude functions of the leading deformation modes.",
        );
        page.table(&Table {
            rows: wording::mode(style, mode, usize::MAX)
                .rows
                .into_iter()
                .filter(|row| ["critical", "at peak", "stiffener"].contains(&row[0].as_str()))
                .collect(),
            ..Table::default()
        });
    }
    match &results.outcome {
        Outcome::Signature(signature) => {
            page.section("Signature curve");
            page.figure(
                &plot::signature(style, signature),
                "The lowest load factor of one half-wave, over the participation of each family.",
            );
            for ((family, critical), surface) in wording::criticals(signature).zip(&shapes.modes) {
                page.section(&format!(
                    "The {family} half-wave: load factor {}, length {}",
                    figure(critical.load_factor),
                    style.show(Quantity::Length, critical.length)
                ));
                page.viewer(Some(surface));
            }
            page.section("Values");
            page.table(&wording::curve(style, &signature.curve));
        }
        Outcome::Static(first_order) => {
            page.section("Displacements");
            page.viewer(shapes.first_order.as_ref());
            page.section("Reactions and peaks");
            page.table(&wording::reactions(style, first_order));
            page.table(&wording::peaks(style, first_order));
            page.section("Diagrams");
            page.figure(
                &plot::diagrams(style, &first_order.diagrams),
                "N is positive in tension; My and Mz where they compress the +z and the +y side.",
            );
        }
        _ => {}
    }
    let is_leading = |number: usize| {
        results.modes().iter().any(|mode| mode.leading_modes.iter().take(6).any(|part| part.number == number))
    };
    let drawings: Vec<_> = shapes
        .drawings
        .iter()
        .filter(|drawing| results.modes().is_empty() || is_leading(drawing.number))
        .take(18)
        .cloned()
        .collect();
    if !drawings.is_empty() {
        page.section("Leading deformation modes");
        page.figure(&plot::deformation_modes(&drawings), DRAWINGS);
    }
    if let Some(surface) = &shapes.first_order {
        page.section(if results.load_factor().is_some() {
            "Membrane stresses at the lowest buckling load"
        } else {
            "Membrane stresses"
        });
        page.figure(
            &plot::stress_maps(&problem.cross, surface),
            "The walls laid flat, from the top. Tension is red and compression blue.",
        );
    }
    page.section("Basis");
    page.table(&Table::facts([
        ("Error estimate", wording::accuracy(results)),
        ("Method", "Linear elasticity, with a perfect member.".into()),
    ]));
    page.finish(model)
}

/// The numbers at the top of the page.
fn answers(results: &Results) -> Vec<Answer> {
    let plain = |label: &str, value: String| Answer { label: label.into(), value, family: None };
    let (mut answers, style) = (Vec::new(), Style::of(&results.units));
    if let Some(mode) = results.modes().first() {
        answers.extend(mode.load_factor.map(|factor| plain("Load factor", figure(factor))).or(
            mode.frequency.map(|value| plain("Lowest frequency", style.show(Quantity::Frequency, value))),
        ));
        let forces = mode
            .critical_loads
            .iter()
            .filter(|load| !load.permanent && !["start", "end"].contains(&load.key.as_str()));
        let load = forces.reduce(|most, load| if load.value.abs() > most.value.abs() { load } else { most });
        answers.extend(load.map(|load| {
            plain(&format!("Critical load {}", load.key), style.show(Quantity::of(load), load.value))
        }));
        let moments =
            mode.critical.into_iter().flat_map(|sums| [("My", sums.moment_y), ("Mz", sums.moment_z)]);
        let moments = moments.filter(|moment| moment.1 != 0.0);
        answers.extend(moments.map(|(name, value)| {
            plain(&format!("Largest moment {name}"), style.show(Quantity::Moment, value))
        }));
        answers.push(Answer { family: Some(mode.class), ..plain("Class", mode.class_name()) });
    }
    match &results.outcome {
        Outcome::Signature(signature) => {
            answers.extend(wording::criticals(signature).map(|(family, critical): (Family, _)| Answer {
                family: Some(family),
                ..plain(&format!("Load factor, {family}"), figure(critical.load_factor))
            }))
        }
        Outcome::Static(first_order) => {
            let peaks = ["x", "y", "z"].into_iter().zip(first_order.displacements.map(|peak| peak.value));
            let (axis, largest) = peaks.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())).unwrap_or_default();
            answers.extend([
                plain(
                    &format!("Largest displacement, along {axis}"),
                    style.show(Quantity::Displacement, largest),
                ),
                match &first_order.away_from_peaks {
                    Some(away) => plain(
                        "Von Mises stress, away from the peak",
                        style.show(Quantity::Stress, away.von_mises.value),
                    ),
                    None => plain(
                        "Largest von Mises stress",
                        style.show(Quantity::Stress, first_order.von_mises.value),
                    ),
                },
            ]);
        }
        Outcome::Buckling(buckling) if buckling.modes.is_empty() => {
            return vec![plain("Load factor", "none".into())];
        }
        _ => {}
    }
    answers.push(plain("Error estimate", plus_minus(results.accuracy.error_estimate)));
    answers
}

/// The page of a section.
pub fn section(model: &Value, cross: &Cross, results: &SectionResults) -> String {
    let mut page = Page::new(results.title.as_deref().unwrap_or("Thin-walled section"));
    page.warnings(&results.warnings);
    page.table(&wording::properties(results));
    page.figure(&plot::outline(cross, None), "The mid-lines of the walls.");
    for drawings in results.drawings.chunk_by(|a, b| a.family == b.family) {
        page.section(&format!("The first {} modes", drawings[0].family));
        page.figure(&plot::deformation_modes(drawings), DRAWINGS);
    }
    page.section("Modal stiffnesses");
    page.table(&wording::stiffnesses(results, 12));
    page.finish(model)
}

/// The page of a sweep.
pub fn sweep(model: &Value, title: Option<&str>, columns: &Columns, records: &[Record]) -> String {
    let mut page = Page::new(title.unwrap_or("Sweep"));
    let count = |column: &str| records.iter().filter(|record| record.get(column).is_some()).count();
    let mut answers = vec![Answer { label: "Runs".into(), value: records.len().to_string(), family: None }];
    for (column, label, pick) in [
        ("load_factor", "Lowest load factor", f64::min as fn(f64, f64) -> f64),
        ("frequency", "Lowest frequency", f64::min),
        ("error_estimate", "Largest error estimate", f64::max),
    ] {
        let found = records.iter().filter_map(|record| record.get(column)?.as_f64()).reduce(pick);
        let shown = |value| if column == "error_estimate" { plus_minus(Some(value)) } else { figure(value) };
        answers.extend(found.map(|value| Answer { label: label.into(), value: shown(value), family: None }));
    }
    page.answers(&answers);
    let troubles = [("error", "failed"), ("warning", "have warnings")]
        .into_iter()
        .filter(|(column, _)| count(column) > 0);
    page.warnings(
        &troubles
            .map(|(column, what)| format!("{} of the runs {what}; see the table", count(column)))
            .collect::<Vec<_>>(),
    );
    page.figure(&plot::sweep_curves(records), "Each point has the colour of its class.");
    page.section(&if records.len() > LISTED_ROWS {
        format!("The first {LISTED_ROWS} runs")
    } else {
        "Runs".into()
    });
    let shown: Vec<&String> = columns
        .0
        .iter()
        .filter(|column| count(column) > 0 && !["shear", "transverse_extension"].contains(&column.as_str()))
        .collect();
    let cell = |record: &Record, column: &str| match record.get(column).and_then(Value::as_f64) {
        Some(error) if column == "error_estimate" => plus_minus(Some(error)),
        Some(share) if crate::csv::FAMILIES.contains(&column) => format!("{share:.1}"),
        Some(value) if column != "run" => figure(value),
        _ => record.text(column),
    };
    let rows = records
        .iter()
        .take(LISTED_ROWS)
        .map(|record| shown.iter().map(|column| cell(record, column)).collect());
    page.table(&Table {
        headings: shown.iter().map(|column| column.replace('_', " ")).collect(),
        rows: rows.collect(),
    });
    page.finish(model)
}
