//! The loads by class, the combinations and the design in words.

use super::resultants;
use crate::number::{figure, plus_minus, significant};
use crate::table::Table;
use crate::units::{Quantity, Style};
use gbt::results::{self, Check, ClassLoad, Design, Outcome};
use gbt::{Family, Results};

/// The loads by class that a member has.
pub(crate) fn class_loads(results: &Results) -> Vec<(Family, ClassLoad)> {
    let Outcome::Buckling(results::Buckling { classes: Some(own), .. }) = &results.outcome else {
        return Vec::new();
    };
    let all =
        [(Family::Local, own.local), (Family::Distortional, own.distortional), (Family::Global, own.global)];
    all.into_iter().filter_map(|(family, load)| Some((family, load?))).collect()
}

/// Those as a table, and what is to be known of them.
pub(crate) fn classes(results: &Results) -> (Table, &[String]) {
    let style = Style::of(&results.units);
    let row = |(family, load): (Family, ClassLoad)| {
        let name = if load.lateral_distortional {
            format!("{family} (lateral-distortional)")
        } else {
            family.to_string()
        };
        vec![
            name,
            figure(load.load_factor),
            load.error_estimate.map_or("section".into(), |error| plus_minus(Some(error))),
            figure(load.x),
            resultants(style, &load.critical).join("; "),
        ]
    };
    let headings = [
        "Lowest mode",
        "Load factor",
        "Error",
        &style.heading("Peak x", Quantity::Length),
        "Largest in the member",
    ];
    let notes = if let Outcome::Buckling(results::Buckling { classes: Some(own), .. }) = &results.outcome {
        &own.notes[..]
    } else {
        &[]
    };
    (Table::new(&headings, class_loads(results).into_iter().map(row)), notes)
}

/// The combination and the position that the results are of; empty if the model has only one loading.
pub(crate) fn loading(results: &Results) -> String {
    loading_of(Style::of(&results.units), results.governing.as_deref(), results.shift)
}

/// A combination and a position.
pub(crate) fn loading_of(style: Style, combination: Option<&str>, shift: Option<f64>) -> String {
    let moved =
        shift.map(|shift| format!("the moving loads shifted by {}", style.show(Quantity::Length, shift)));
    combination
        .iter()
        .map(|name| format!("the combination {name}"))
        .chain(moved)
        .collect::<Vec<_>>()
        .join(", with ")
}

/// Each combination, with the one that governs marked.
pub(crate) fn combinations(results: &Results) -> Table {
    const LARGEST_CHECK: &str = "Largest check";
    type Column = fn(&results::Combination) -> Option<f64>;
    let style = Style::of(&results.units);
    let columns: [(String, Column, f64); 5] = [
        ("Load factor".into(), |own| own.load_factor, 1.0),
        (style.heading("Frequency", Quantity::Frequency), |own| own.frequency, 1.0),
        (
            style.heading("Displacement", Quantity::Displacement),
            |own| own.displacement,
            style.scaled(Quantity::Displacement, 1.0),
        ),
        (LARGEST_CHECK.into(), |own| own.utilisation, 1.0),
        (style.heading("Shift", Quantity::Length), |own| own.shift, 1.0),
    ];
    let shown: Vec<_> = columns
        .iter()
        .filter(|column| results.combinations.values().any(|own| column.1(own).is_some()))
        .collect();
    let row = |(name, own): (&String, _)| {
        let show = |heading: &str, value: f64| {
            if heading == LARGEST_CHECK { utilisation(value) } else { figure(value) }
        };
        let values = shown
            .iter()
            .map(|column| column.1(own).map_or("none".into(), |value| show(&column.0, value * column.2)));
        let mark = if results.governing.as_ref() == Some(name) { "governs" } else { "" };
        std::iter::once(name.clone()).chain(values).chain([mark.into()]).collect()
    };
    Table {
        headings: std::iter::once("Combination".into())
            .chain(shown.iter().map(|column| column.0.clone()))
            .chain([String::new()])
            .collect(),
        rows: results.combinations.iter().map(row).collect(),
    }
}

/// A utilisation, rounded up so that a member that fails never shows 1.
pub(crate) fn utilisation(value: f64) -> String {
    if value < 1e3 { format!("{:.3}", (value * 1e3 - 1e-9).ceil() / 1e3) } else { significant(value, 3) }
}

/// The verdict in a word or two, and its reason.
pub(crate) fn verdict(design: &Design) -> (&'static str, String) {
    let worst = design.checks.iter().find(|own| Some(own.0) == design.governing.as_deref()).map(|own| own.1);
    let said = worst.map_or("no check applies".into(), |check| {
        format!("utilisation {}: {}", utilisation(check.utilisation), lowered(&check.title))
    });
    let doubt = format!("Not checked, and may govern: {}.", design.may_govern.join("; "));
    match (worst.is_some_and(|check| check.utilisation > 1.0), design.utilisation) {
        (false, Some(_)) => {
            let stable = design
                .stable_because
                .iter()
                .map(|why| format!(" It is {why}, so it cannot buckle as a whole."));
            ("Passes", format!("With {said}.{}", stable.collect::<String>()))
        }
        (true, Some(_)) => ("Fails", format!("With {said}.")),
        (true, None) => ("Fails", format!("With {said}. {doubt}")),
        (false, None) => {
            let by_formulas =
                !["EN 1993-1-14", "rational analysis"].iter().any(|name| design.code.contains(name))
                    && !doubt.contains("\"collapse\"");
            let made = worst
                .map_or(String::new(), |_| format!(" Of the checks that were made, the largest has {said}."));
            (
                "No verdict",
                format!(
                    "{doubt}{made}{}",
                    if by_formulas { " A design with \"by\": \"collapse\" may give one." } else { "" }
                ),
            )
        }
    }
}

fn lowered(title: &str) -> String {
    title.chars().take(1).flat_map(char::to_lowercase).chain(title.chars().skip(1)).collect()
}

/// What no check covers, besides what the verdict names.
pub(crate) fn not_checked(design: &Design) -> String {
    let left = design.not_checked.iter().filter(|effect| !design.may_govern.contains(effect));
    left.cloned().collect::<Vec<_>>().join("; ")
}

/// What the design takes for granted.
pub(crate) fn assumed(design: &Design) -> String {
    let notes = design.notes.iter().map(String::as_str);
    let loads = match design.all_checks().any(|check| check.combination.is_some()) {
        true => "The loads have no factors but those of the combinations.",
        false => "The loads are taken as factored.",
    };
    std::iter::once(loads).chain(notes).collect::<Vec<_>>().join(" ")
}

/// The checks, a line each. `with_loading` they name their combinations.
pub(crate) fn design_checks(style: Style, design: &Design, with_loading: bool) -> Table {
    let with_loading = with_loading && design.all_checks().any(|check| check.combination.is_some());
    let row = |check: &Check| {
        let clause = check.clause.replace("AISI S100-16 ", "").replace(":2005", "").replace(":2006", "");
        let [effect, resistance] = [&check.effect, &check.resistance]
            .map(|step| step.as_ref().map(|step| value(style, step)).unwrap_or_default());
        [check.title.clone(), clause.replace("EN 1993-1-1 ", "")]
            .into_iter()
            .chain(with_loading.then(|| check.combination.clone().unwrap_or_default()))
            .chain([effect, resistance, utilisation(check.utilisation)])
            .collect()
    };
    let mut headings = vec!["Check", "Clause", "Combination", "Effect", "Resistance", "Utilisation"];
    headings.retain(|&heading| with_loading || heading != "Combination");
    Table::new(&headings, design.all_checks().map(row))
}

fn value(style: Style, step: &results::Step) -> String {
    let quantity = match step.quantity {
        results::Quantity::Length => Quantity::Length,
        results::Quantity::Area => Quantity::Area,
        results::Quantity::Modulus => Quantity::Modulus,
        results::Quantity::Stress => Quantity::Stress,
        results::Quantity::Force => Quantity::Force,
        results::Quantity::Moment => Quantity::Moment,
        _ => return figure(step.value),
    };
    style.show(quantity, step.value)
}

/// The working of one check.
pub(crate) fn steps(style: Style, check: &Check) -> Table {
    Table::new(
        &[],
        check.steps.iter().map(|step| vec![step.symbol.clone(), value(style, step), step.from.clone()]),
    )
}
