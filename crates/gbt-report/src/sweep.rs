//! The rows of a sweep.

use crate::csv::{self, FAMILIES};
use crate::units::{Quantity, Style};
use gbt::results::Outcome;
use gbt::{Row, Sweep};
use gbt_model::{Document, Kind};
use serde_json::{Map, Value, json};

/// What is kept of one run: its number from 1, the varied `values`, and its results or its `error`.
#[derive(Debug, Clone)]
pub struct Record(pub Map<String, Value>);

impl Record {
    /// Summarises a row by its lowest mode, its critical loads or its peaks.
    pub fn new(sweep: &Sweep, row: &Row) -> Self {
        let values: Map<String, Value> = sweep.paths().map(String::from).zip(row.values.clone()).collect();
        let mut record =
            Map::from_iter([("run".into(), json!(row.index + 1)), ("values".into(), values.into())]);
        let mut add = |fields: Value| {
            record.extend(
                fields
                    .as_object()
                    .into_iter()
                    .flatten()
                    .filter(|field| !field.1.is_null())
                    .map(|(key, value)| (key.clone(), value.clone())),
            )
        };
        let results = match &row.results {
            Ok(results) => results,
            Err(error) => {
                add(json!({"error": error.to_string()}));
                return Self(record);
            }
        };
        if let Some(mode) = results.modes().first() {
            let moment = mode.critical.map(|sums| csv::critical_moment(sums.moment_y, sums.moment_z));
            add(
                json!({"load_factor": mode.load_factor, "frequency": mode.frequency, "critical_moment": moment, "class": mode.class, "participation": mode.participation}),
            );
        }
        for (name, load) in crate::wording::class_loads(results) {
            add(json!({format!("{name}_load_factor"): load.load_factor}));
        }
        if let Some(design) = &results.design {
            add(
                json!({"nominal_load_factor": design.nominal_load_factor, "utilisation": design.utilisation, "governing_check": design.governing}),
            );
            add(json!({"may_govern": Some(design.may_govern.join(" | ")).filter(|text| !text.is_empty())}));
        }
        add(json!({"units": results.units, "governing": results.governing, "shift": results.shift}));
        match &results.outcome {
            Outcome::Buckling(buckling) => add(
                json!({"rigid_section_moment": buckling.rigid_section.map(|rigid| csv::critical_moment(rigid.critical_moment, rigid.critical_moment_z))}),
            ),
            Outcome::Signature(signature) => {
                for (family, critical) in crate::wording::criticals(signature) {
                    add(
                        json!({format!("{family}_load_factor"): critical.load_factor, format!("{family}_length"): critical.length}),
                    );
                }
            }
            Outcome::Collapse { collapse } => add(json!({
                "load_factor": collapse.load_factor,
                "limit": collapse.limit,
                "first_yield": collapse.first_yield,
                "critical_load_factor": collapse.critical_load_factor,
            })),
            Outcome::Static(first_order) => {
                let [ux, uy, uz] = first_order.displacements.map(|peak| peak.value);
                add(json!({"ux": ux, "uy": uy, "uz": uz, "von_mises": first_order.von_mises.value}));
            }
            _ => {}
        }
        add(
            json!({"error_estimate": results.accuracy.error_estimate, "warning": Some(results.warnings.join(" | ")).filter(|text| !text.is_empty())}),
        );
        Self(record)
    }

    /// The value in a column: a varied field, a result, or a family's share.
    pub(crate) fn get(&self, column: &str) -> Option<&Value> {
        self.0["values"]
            .get(column)
            .or_else(|| self.0.get(column))
            .or_else(|| self.0.get("participation")?.get(column))
    }

    /// The heading of a column of results, and what its numbers are multiplied by to be shown, given all the `records`.
    pub(crate) fn shown(records: &[Self], column: &str) -> (String, f64) {
        let mut units = records.iter().filter_map(|record| record.0.get("units")?.as_str());
        let first = units.next().filter(|first| units.all(|other| other == *first));
        let (style, name) = (Style::of(&first.map(String::from)), column.replace('_', " "));
        let quantity = match column {
            "critical_moment" | "rigid_section_moment" => Quantity::Moment,
            "ux" | "uy" | "uz" => Quantity::Displacement,
            "von_mises" => Quantity::Stress,
            "frequency" => Quantity::Frequency,
            "length" | "local_length" | "distortional_length" | "shift" => Quantity::Length,
            _ => return (name, 1.0),
        };
        (style.heading(&name, quantity), style.scaled(quantity, 1.0))
    }

    /// The value in a column as text, without quotes around a string.
    pub(crate) fn text(&self, column: &str) -> String {
        self.get(column)
            .map(|value| value.as_str().map_or_else(|| value.to_string(), String::from))
            .unwrap_or_default()
    }

    /// The value in each column, or null.
    pub fn flat(&self, columns: &Columns) -> Value {
        columns
            .0
            .iter()
            .map(|column| (column.clone(), self.get(column).cloned().unwrap_or_default()))
            .collect()
    }

    /// The CSV line.
    pub fn csv(&self, columns: &Columns) -> String {
        csv::line(columns.0.iter().map(|column| self.text(column)))
    }
}

/// The columns of a sweep's table.
#[derive(Debug, Clone)]
pub struct Columns(pub(crate) Vec<String>);

impl Columns {
    /// The columns for what the model asks, or for all that it might if the sweep varies that.
    pub fn new(sweep: &Sweep, model: &Document) -> Self {
        let (kind, asks) = (model.kind(), model.asks());
        let varies = |start: &str| sweep.paths().any(|path| path.to_lowercase().starts_with(start));
        let further: [(bool, &[&str]); 4] = [
            (
                kind == Some(Kind::Buckling) && (asks.classes || varies("analysis.classes")),
                &["local_load_factor", "distortional_load_factor", "global_load_factor"],
            ),
            (
                asks.design || varies("design"),
                &["nominal_load_factor", "utilisation", "governing_check", "may_govern"],
            ),
            (asks.combinations, &["governing"]),
            (asks.moving, &["shift"]),
        ];
        let shares = [&["class"][..], &FAMILIES].concat();
        let groups: [(&[Kind], &[&str]); 7] = [
            (&[Kind::Buckling, Kind::Collapse], &["load_factor"]),
            (&[Kind::Buckling], &["critical_moment", "rigid_section_moment"]),
            (&[Kind::Collapse], &["limit", "first_yield", "critical_load_factor"]),
            (&[Kind::Vibration], &["frequency"]),
            (&[Kind::Buckling, Kind::Vibration], &shares),
            (
                &[Kind::Signature],
                &[
                    "local_load_factor",
                    "local_length",
                    "distortional_load_factor",
                    "distortional_length",
                    "global_load_factor",
                ],
            ),
            (&[Kind::Static], &["ux", "uy", "uz", "von_mises"]),
        ];
        let kind = kind.filter(|_| {
            !sweep.paths().any(|path| ["analysis", "analysis.type"].contains(&path.to_lowercase().as_str()))
        });
        let results = groups
            .into_iter()
            .filter(|group| kind.is_none_or(|kind| group.0.contains(&kind)))
            .flat_map(|group| group.1.iter().copied());
        Self(
            std::iter::once("run")
                .chain(sweep.paths())
                .chain(results)
                .chain(further.into_iter().filter(|group| group.0).flat_map(|group| group.1.iter().copied()))
                .chain(["error_estimate", "warning", "error"])
                .map(String::from)
                .collect(),
        )
    }

    /// The CSV line of headings.
    pub fn csv(&self) -> String {
        csv::line(&self.0)
    }
}
