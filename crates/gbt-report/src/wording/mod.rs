//! What the terminal report and the page both say, as tables.

mod built_up;
mod collapse;
mod design;
mod envelope;
mod first_order;
pub(crate) mod inputs;
mod modes;
mod section;
mod signature;

pub(crate) use built_up::built_up;
pub(crate) use collapse::{collapse_facts, collapse_headline};
pub(crate) use design::{
    assumed, class_loads, classes, combinations, design_checks, loading, loading_of, not_checked, steps,
    utilisation, verdict,
};
pub(crate) use envelope::{enveloped, extreme_reactions, extremes};
pub(crate) use first_order::{diagrams, peaks, reactions};
pub(crate) use modes::{NO_BUCKLING, accuracy, checks, headline, mode};
pub(crate) use section::{properties, stiffnesses};
pub(crate) use signature::{critical_loads, criticals, curve};

use crate::table::Table;
use crate::units::Quantity::{self, Force, Length, Moment, Stress};
use crate::units::Style;
use gbt::results::{LoadValue, Outcome, Participation, Resultants};
use gbt::{Family, Results};

/// The first `most` items, and how many more there are.
fn listed(items: Vec<String>, most: usize) -> String {
    let more = items.len().checked_sub(most).filter(|&more| more > 0).map(|more| format!("{more} more"));
    items.into_iter().take(most).chain(more).collect::<Vec<_>>().join("; ")
}

fn load_values(style: Style, values: &[LoadValue], most: usize) -> String {
    let one = |load: &LoadValue| {
        format!(
            "{} = {}{}",
            load.key,
            style.show(Quantity::of(load), load.value),
            if load.permanent { " (permanent)" } else { "" }
        )
    };
    let of_load = |values: &[LoadValue]| values.iter().map(one).collect::<Vec<_>>().join(", ");
    let loads: Vec<String> = values.chunk_by(|a, b| a.load == b.load).map(of_load).collect();
    let counted = |alike: &[String]| {
        if alike.len() > 1 { format!("{} ({} times)", alike[0], alike.len()) } else { alike[0].clone() }
    };
    listed(loads.chunk_by(|a, b| a == b).map(counted).collect(), most)
}

fn resultants(style: Style, sums: &Resultants) -> Vec<String> {
    let axial = if sums.compression < 0.0 { "tension" } else { "compression" };
    style.named([
        (axial, Force, sums.compression.abs()),
        ("My", Moment, sums.moment_y),
        ("Mz", Moment, sums.moment_z),
    ])
}

/// The families with a share that rounds to at least 1%, largest first.
fn shares(participation: &Participation) -> String {
    let mut families = Family::ALL;
    families.sort_by(|&a, &b| participation.of(b).total_cmp(&participation.of(a)));
    let shown = families.into_iter().filter(|&family| participation.of(family) >= 0.5);
    shown.map(|family| format!("{family} {:.0}%", participation.of(family))).collect::<Vec<_>>().join(", ")
}

/// The member and its loads, with at most `most` items in any list.
pub(crate) fn member(results: &Results, most: usize) -> Table {
    let (member, style) = (&results.member, Style::of(&results.units));
    let length = member
        .length
        .map_or(String::new(), |length| format!("; length {}", style.show_to(7, Length, length)));
    let describe = |sums: Resultants| {
        let forces = style.named(
            ["sum Fx", "sum Fy", "sum Fz"].into_iter().zip(sums.force).map(|(name, sum)| (name, Force, sum)),
        );
        let placed = |part: String| match matches!(results.outcome, Outcome::Signature(_)) {
            true => part,
            false if part.starts_with("My") => {
                format!("largest {part} at x = {}", style.show(Length, sums.moment_y_at))
            }
            false => format!("largest {part}"),
        };
        // With an envelope, "largest" is kept for all the loadings together.
        let is_one_of_many = matches!(&results.outcome, Outcome::Static(own) if own.envelope.is_some());
        forces
            .into_iter()
            .chain(resultants(style, &sums).into_iter().filter(|_| !is_one_of_many).map(placed))
            .collect::<Vec<_>>()
            .join("; ")
    };
    let own = &member.material;
    let constants =
        style.named([("E", Stress, own.modulus), ("fy", Stress, own.yield_stress.unwrap_or(0.0))]);
    let material = own
        .name
        .iter()
        .cloned()
        .chain(constants)
        .filter(|_| style.0.is_some() || own.yield_stress.is_some() || most == usize::MAX);
    let chosen = format!(
        "only {} (analysis.modes), so the member may buckle at a lower load",
        member.chosen_modes.join(", ")
    );
    Table::facts([
        (
            "Member",
            format!("{}{}{length}", member.section, if member.tapered { " at x = 0, tapered" } else { "" }),
        ),
        ("Parts", listed(member.parts.clone(), most)),
        ("Fasteners", listed(member.fasteners.clone(), most)),
        ("Material", material.collect::<Vec<_>>().join(", ")),
        ("Supports", listed(member.restraints.clone(), most)),
        ("Holes", listed(member.holes.clone(), most)),
        ("Modes", if member.chosen_modes.is_empty() { String::new() } else { chosen }),
        ("Worst", loading(results)),
        ("Loads", load_values(style, &results.loads.values, most)),
        ("Resultants", results.loads.variable.map(describe).unwrap_or_default()),
        ("Permanent", results.loads.permanent.map(describe).unwrap_or_default()),
    ])
}
