//! The charts of a sweep.

use super::canvas::Anchor;
use super::curves::{DASHES, LEGEND, stacked_shares};
use super::{Axis, Canvas, Chart, INK, WIDTH, colour};
use crate::csv::FAMILIES;
use crate::number::figure;
use crate::sweep::Record;
use gbt::Family;
use serde_json::Value;

/// A varied value as a number. A percentage counts as its digits.
fn as_number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim_end_matches('%').parse().ok())
}

/// The results of a sweep against the numeric field with the most values, a curve for each combination of
/// the others, over the participation of each.
pub(crate) fn sweep(records: &[Record]) -> Canvas {
    let paths: Vec<&String> = records
        .first()
        .and_then(|record| record.0["values"].as_object())
        .into_iter()
        .flat_map(|values| values.keys())
        .collect();
    let distinct = |paths: &[&String]| {
        records
            .iter()
            .map(|record| paths.iter().map(|path| record.text(path)).collect::<Vec<_>>())
            .collect::<std::collections::BTreeSet<_>>()
            .len()
    };
    let numeric = paths
        .iter()
        .copied()
        .filter(|path| records.iter().all(|record| record.get(path).and_then(as_number).is_some()));
    let along = numeric.rev().max_by_key(|&path| distinct(&[path]));
    let others: Vec<&String> = paths
        .iter()
        .copied()
        .filter(|&path| along.is_some_and(|along| distinct(&[along, path]) > distinct(&[along])))
        .collect();
    let mut series: Vec<(String, Vec<(f64, &Record)>)> = Vec::new();
    let along = along.map_or("run", String::as_str);
    for record in records {
        let name = others.iter().map(|path| record.text(path)).collect::<Vec<_>>().join(", ");
        let point = (record.get(along).and_then(as_number).unwrap_or_default(), record);
        match series.iter().position(|known| known.0 == name) {
            Some(known) => series[known].1.push(point),
            None if series.len() < DASHES.len() => series.push((name, vec![point])),
            None => {}
        }
    }
    series.iter_mut().for_each(|(_, points)| points.sort_by(|a, b| a.0.total_cmp(&b.0)));
    let label = format!(
        "{}{}",
        if along == "length" { Record::shown(records, along).0 } else { along.into() },
        if records.iter().any(|record| record.text(along).ends_with('%')) { ", %" } else { "" }
    );
    let is_even = series.iter().all(|(_, points)| {
        points.windows(3).all(|run| ((run[2].0 - run[1].0) / (run[1].0 - run[0].0) - 1.0).abs() < 1e-3)
    });
    let x = || {
        Axis::linear(&label, series.iter().flat_map(|one| &one.1).map(|point| point.0))
            .logarithmic_beyond(if is_even { f64::INFINITY } else { 15.0 })
    };

    let mut plots = Vec::new();
    for column in [
        "utilisation",
        "load_factor",
        "critical_moment",
        "frequency",
        "local_load_factor",
        "distortional_load_factor",
        "global_load_factor",
        "uz",
        "von_mises",
    ] {
        let (heading, scale) = Record::shown(records, column);
        let value =
            |record: &Record| scale * record.get(column).and_then(Value::as_f64).map_or(f64::NAN, f64::abs);
        if !records.iter().any(|record| value(record) > 0.0) {
            continue;
        }
        let y =
            Axis::linear(&heading, records.iter().map(value)).logarithmic_beyond(30.0).rounded_with_zero();
        let mut chart = Chart::new([WIDTH, 290.0], LEGEND, x(), y);
        for ((name, points), dashes) in series.iter().zip(DASHES) {
            chart.curve(points.iter().map(|&(x, record)| [x, value(record)]), INK, dashes);
            if !name.is_empty() {
                chart.legend(name, INK, 1.8, dashes);
            }
            for (index, &(x, record)) in
                points.iter().enumerate().filter(|(_, point)| value(point.1).is_finite())
            {
                let class = Family::ALL.into_iter().find(|&family| {
                    column.strip_suffix("_load_factor").map_or(record.text("class"), String::from)
                        == FAMILIES[family as usize]
                });
                let is_below = |other: Option<usize>| {
                    other
                        .and_then(|other| points.get(other))
                        .is_some_and(|other| value(other.1) > 1.005 * value(record))
                };
                let (at, is_minimum) = (
                    chart.pixel([x, value(record)]),
                    is_below(index.checked_sub(1)) && is_below(Some(index + 1)),
                );
                if is_minimum || points.len() <= 60 {
                    chart.canvas.circle(
                        at,
                        if is_minimum { 5.0 } else { 3.2 },
                        class.map_or(INK, colour),
                        "#fff",
                    );
                }
                if is_minimum {
                    chart.canvas.note(
                        [at[0], at[1] + 18.0],
                        Anchor::Middle,
                        &format!("minimum {}", figure(value(record))),
                        INK,
                    );
                }
            }
        }
        plots.push(chart.canvas);
    }
    for (name, points) in &series {
        let shares = |&(x, record): &(f64, &Record)| {
            record.get("class").map(|_| {
                (x, FAMILIES.map(|family| record.get(family).and_then(Value::as_f64).unwrap_or(0.0)))
            })
        };
        let points: Vec<_> = points.iter().filter_map(shares).collect();
        if points.len() > 1 {
            let fields = others.iter().map(|path| path.as_str()).collect::<Vec<_>>().join(", ");
            plots.extend(
                (!name.is_empty())
                    .then(|| Canvas::heading(&format!("{fields} = {name}")))
                    .into_iter()
                    .chain([stacked_shares(x(), &points)]),
            );
        }
    }
    let is_cut = distinct(&others) > series.len();
    plots.extend(is_cut.then(|| {
        Canvas::heading(&format!("The first {} of {} curves are drawn.", series.len(), distinct(&others)))
    }));
    Canvas::stacked(plots.into_iter().chain([Canvas::new(WIDTH, 4.0)]))
}
