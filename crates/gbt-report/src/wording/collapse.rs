//! A collapse analysis in words.

use super::{load_values, resultants, shares};
use crate::number::{figure, plus_minus};
use crate::table::Table;
use crate::units::Quantity::{Displacement, Length};
use crate::units::Style;
use gbt::results::{Collapse, Limit, LoadValue};

/// The load and what limits it, in one line.
pub(crate) fn collapse_headline(style: Style, collapse: &Collapse) -> String {
    let error =
        collapse.error_estimate.map_or(String::new(), |error| format!(" {}", plus_minus(Some(error))));
    let (factor, x) = (figure(collapse.load_factor), style.show(Length, collapse.x));
    match collapse.limit {
        Limit::Peak => format!("Collapse: load factor {factor}{error}, a peak; it moves most at x = {x}"),
        Limit::Strain => {
            format!("Collapse: load factor {factor}{error}, at 5% plastic strain; it moves most at x = {x}")
        }
        _ => format!(
            "No collapse load was found: the member carries a load factor of at least {factor}{error}"
        ),
    }
}

/// The state at that load, and what the member started with.
pub(crate) fn collapse_facts(style: Style, collapse: &Collapse, most: usize) -> Table {
    let variable: Vec<LoadValue> = collapse.loads.iter().filter(|load| !load.permanent).cloned().collect();
    let is_said = variable.iter().any(|load| load.key == "P") && collapse.loads.len() == 1;
    let forces = collapse
        .resultants
        .iter()
        .flat_map(|sums| resultants(style, sums).into_iter().skip(usize::from(is_said)));
    let loads = std::iter::once(load_values(style, &variable, most))
        .chain(forces.map(|force| format!("first-order {force}")));
    let point = collapse.path.iter().find(|point| point.load_factor == collapse.load_factor);
    let factor = |value: Option<f64>, otherwise: &str| {
        value.map_or(otherwise.into(), |value| format!("load factor {}", figure(value)))
    };
    let mut table = Table::facts([
        ("Loads then", Vec::from_iter(loads).join("; ")),
        ("Displacement", point.map(|point| style.show(Displacement, point.displacement)).unwrap_or_default()),
        ("Participation", point.map(|point| shares(&point.participation)).unwrap_or_default()),
        ("First yield", factor(collapse.first_yield, "not reached")),
        ("Elastic buckling", factor(collapse.critical_load_factor, "")),
        ("Steel", collapse.material.clone()),
        ("Residual stress", collapse.residual_stress.clone().unwrap_or("none".into())),
        ("Imperfections", if collapse.imperfections.is_empty() { "none".into() } else { String::new() }),
    ]);
    for (index, one) in collapse.imperfections.iter().enumerate() {
        let name = if index == 0 { "Imperfections" } else { "" };
        table.rows.push(vec![
            name.into(),
            format!("{} {}: {}", one.shape, style.show(Displacement, one.size), one.reason),
        ]);
    }
    table
}
