//! The page of a sweep.

use super::page::{Answer, Page};
use crate::number::{figure, plus_minus};
use crate::sweep::{Columns, Record};
use crate::table::Table;
use crate::{plot, wording};
use serde_json::Value;

/// The most rows that the page lists.
const LISTED_ROWS: usize = 500;

/// The run that governs, by the first of these columns that any has: the column, its name, and whether the largest does.
fn governing(records: &[Record]) -> Option<(&Record, Answer)> {
    let columns = [
        ("utilisation", "Largest utilisation", true),
        ("load_factor", "Lowest load factor", false),
        ("frequency", "Lowest frequency", false),
        ("von_mises", "Largest von Mises stress", true),
        ("local_load_factor", "Lowest local load factor", false),
    ];
    columns.into_iter().find_map(|(column, label, is_largest)| {
        let values = records.iter().filter_map(|record| Some((record, record.get(column)?.as_f64()?)));
        let (record, value) = values.reduce(|first, next| {
            if next.1 != first.1 && (next.1 > first.1) == is_largest { next } else { first }
        })?;
        let (heading, scale) = Record::shown(records, column);
        let unit = heading.split_once(',').unwrap_or_default().1;
        Some((
            record,
            Answer::new(&format!("{label}, in run {}", record.text("run")), figure(value * scale) + unit),
        ))
    })
}

/// The page of a sweep.
pub fn sweep(model: &Value, title: Option<&str>, columns: &Columns, records: &[Record]) -> String {
    let mut page = Page::new(title.unwrap_or("Sweep"));
    let count = |column: &str| records.iter().filter(|record| record.get(column).is_some()).count();
    let (worst, answer) = governing(records).unzip();
    let error = records.iter().filter_map(|record| record.get("error_estimate")?.as_f64()).reduce(f64::max);
    let error = error.map(|error| Answer::new("Largest error estimate", plus_minus(Some(error))));
    page.answers(
        &[Answer::new("Runs", records.len().to_string())]
            .into_iter()
            .chain(answer)
            .chain(error)
            .collect::<Vec<_>>(),
    );
    let troubles = [
        ("error", "failed"),
        ("warning", "have warnings"),
        ("may_govern", "have no utilisation, since an effect that is not checked may govern"),
    ];
    let troubles = troubles.into_iter().filter(|(column, _)| count(column) > 0);
    page.warnings(
        &troubles
            .map(|(column, what)| format!("{} of the runs {what}; see the table", count(column)))
            .collect::<Vec<_>>(),
    );
    page.figure(&plot::sweep_curves(records), "Each point has the colour of its class.");
    page.section(&if records.len() > LISTED_ROWS {
        format!("The first {LISTED_ROWS} runs, and the one that governs")
    } else {
        "Runs".into()
    });
    let shown: Vec<&String> = columns
        .0
        .iter()
        .filter(|column| count(column) > 0 && !["shear", "transverse_extension"].contains(&column.as_str()))
        .collect();
    let scales: std::collections::HashMap<&str, _> =
        shown.iter().map(|column| (column.as_str(), Record::shown(records, column))).collect();
    let cell = |record: &Record, column: &str| match record.get(column).and_then(Value::as_f64) {
        Some(error) if column == "error_estimate" => plus_minus(Some(error)),
        Some(value) if column == "utilisation" => wording::utilisation(value),
        Some(share) if crate::csv::FAMILIES.contains(&column) => format!("{share:.1}"),
        Some(value) if column != "run" => figure(value * scales[column].1),
        _ => record.text(column),
    };
    let is_worst = |record: &Record| worst.is_some_and(|worst| std::ptr::eq(worst, record));
    let row = |record: &Record| {
        shown
            .iter()
            .map(|column| cell(record, column))
            .chain([if is_worst(record) { "governs" } else { "" }.into()])
            .collect()
    };
    let rows =
        records.iter().enumerate().filter(|own| own.0 < LISTED_ROWS || is_worst(own.1)).map(|own| row(own.1));
    page.table(&Table {
        headings: shown
            .iter()
            .map(|column| scales[column.as_str()].0.clone())
            .chain([String::new()])
            .collect(),
        rows: rows.collect(),
    });
    page.finish(model)
}
