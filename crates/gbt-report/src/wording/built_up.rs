//! The fasteners of a built-up member in words.

use super::listed;
use crate::number::figure;
use crate::table::Table;
use crate::units::{Quantity, Style};
use gbt::Results;
use gbt::results::{Comparison, FastenerForce};

const NO_CONTACT: &str = "the parts do not touch between their fasteners";

fn compared(results: &Results, comparison: &Comparison) -> String {
    let style = Style::of(&results.units);
    let (name, quantity) = match comparison.of.as_str() {
        "frequency" => ("frequency", Some(Quantity::Frequency)),
        "displacement" => ("largest displacement", Some(Quantity::Displacement)),
        _ => ("elastic load factor", None),
    };
    let show = |value: f64| quantity.map_or_else(|| figure(value), |quantity| style.show(quantity, value));
    format!(
        "{name} {} as fastened; {} loose; {} fully joined",
        show(comparison.fastened),
        comparison.loose.map_or("none".into(), show),
        comparison.joined.map_or("not found".into(), show)
    )
}

/// The largest of one force in a row of fasteners, unless it has none.
fn largest(
    style: Style,
    row: &[FastenerForce],
    name: &str,
    force: fn(&FastenerForce) -> f64,
) -> Option<String> {
    let most = row
        .iter()
        .reduce(|first, next| if force(next) > (1.0 + 1e-6) * force(first).abs() { next } else { first })?;
    let quantity = if most.per_length { Quantity::LineLoad } else { Quantity::Force };
    (force(most) > 0.0)
        .then(|| format!("{name} {} at x = {}", style.show(quantity, force(most)), figure(most.x)))
}

/// What the fasteners gain and what they carry, with at most `most` rows of them. It is empty for a member of one part.
pub(crate) fn built_up(results: &Results, most: usize) -> Table {
    let Some(built_up) = &results.built_up else { return Table::default() };
    let style = Style::of(&results.units);
    let row = |row: &[FastenerForce]| {
        let forces = [
            largest(style, row, "shear", |own| own.shear),
            largest(style, row, "tension", |own| own.tension.unwrap_or(0.0)),
        ];
        let forces = Vec::from_iter(forces.into_iter().flatten());
        (!forces.is_empty()).then(|| format!("{}: {}", row[0].of, forces.join(", ")))
    };
    let rows = Vec::from_iter(built_up.fasteners.chunk_by(|a, b| a.of == b.of).filter_map(row));
    let forces = match (results.collapse(), rows.is_empty()) {
        (None, true) if !built_up.fasteners.is_empty() => {
            "none in the perfect member; a collapse analysis gives their shear".into()
        }
        (_, true) => String::new(),
        (None, false) => format!("at most, under the loads as given, {}", listed(rows, most)),
        (Some(_), false) => format!("at most, at collapse, {}", listed(rows, most)),
    };
    Table::facts([
        ("Joining", built_up.comparison.as_ref().map_or(String::new(), |own| compared(results, own))),
        ("In fasteners", forces),
        ("Contact", NO_CONTACT.into()),
    ])
}
