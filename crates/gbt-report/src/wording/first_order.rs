//! First-order results in words.

use crate::number::{figure, figures, largest_size};
use crate::table::Table;
use crate::units::Quantity::{self, Angle, Bimoment, Displacement, Force, Length, Moment, Stress};
use crate::units::Style;
use gbt::results::{Diagrams, FirstOrder, Peak, Reaction};

pub(crate) fn reactions(style: Style, reactions: &[Reaction], length: f64) -> Table {
    let largest = |part: fn(&Reaction) -> [f64; 3]| largest_size(reactions.iter().flat_map(part));

    let noise = 1e-7 * largest(|reaction| reaction.force).max(largest(|reaction| reaction.moment) / length);
    let row = |reaction: &Reaction| {
        let parts = reaction
            .force
            .map(|force| (Force, force, noise))
            .into_iter()
            .chain(reaction.moment.map(|moment| (Moment, moment, noise * length)));
        let parts = parts.map(|(quantity, value, noise)| {
            figure(if value.abs() > noise { style.scaled(quantity, value) } else { 0.0 })
        });
        let name = [" at x =", " over x =", " all along"]
            .iter()
            .fold(reaction.name.as_str(), |name, end| name.split(end).next().unwrap_or(name));
        [if name.is_empty() { &reaction.of } else { name }.into(), figure(reaction.at[0])]
            .into_iter()
            .chain(parts)
            .collect()
    };
    let columns = [
        ("x", Length),
        ("Fx", Force),
        ("Fy", Force),
        ("Fz", Force),
        ("Mx", Moment),
        ("My", Moment),
        ("Mz", Moment),
    ];
    let headings = columns.map(|(name, quantity)| style.heading(name, quantity));
    Table {
        headings: std::iter::once("Reaction".into()).chain(headings).collect(),
        rows: reactions.iter().map(row).collect(),
    }
}

/// Each diagram's quantity, and the power of the length that makes it comparable with the others of its group.
const FORCES: [(&str, Quantity, i32); 7] = [
    ("N", Force, 0),
    ("Vy", Force, 0),
    ("Vz", Force, 0),
    ("My", Moment, 1),
    ("Mz", Moment, 1),
    ("T", Moment, 1),
    ("B", Bimoment, 2),
];
const MOTIONS: [(&str, Quantity, i32); 4] =
    [("ux", Displacement, 0), ("uy", Displacement, 0), ("uz", Displacement, 0), ("twist", Angle, -1)];

/// The names and quantities of the diagrams that are more than round-off, given the `largest` size of each.
pub(super) fn significant(length: f64, largest: impl Fn(&str) -> f64) -> Vec<(&'static str, Quantity)> {
    let size = |own: &(&str, Quantity, i32)| largest(own.0) / length.powi(own.2);
    let mut shown = Vec::new();
    for group in [&FORCES[..], &MOTIONS[..]] {
        let noise = 1e-7 * largest_size(group.iter().map(size));
        shown.extend(group.iter().filter(|own| size(own) > noise).map(|own| (own.0, own.1)));
    }
    shown
}

/// Those diagrams.
pub(crate) fn diagrams(all: &Diagrams) -> Vec<(&'static str, Quantity, &[f64])> {
    let values = |name: &str| all.named().into_iter().find(|own| own.0 == name).map_or(&[][..], |own| own.1);
    let shown =
        significant(all.x.last().copied().unwrap_or(1.0), |name| largest_size(values(name).iter().copied()));
    shown.into_iter().map(|(name, quantity)| (name, quantity, values(name))).collect()
}

pub(crate) fn peaks(style: Style, first_order: &FirstOrder) -> Table {
    let FirstOrder {
        displacements: [ux, uy, uz], membrane_stress: membrane, bending_stress: bending, ..
    } = first_order;
    let mut stresses = vec![
        ("membrane σx", &membrane.longitudinal),
        ("membrane σs", &membrane.transverse),
        ("membrane τ", &membrane.shear),
        ("bending σx", &bending.longitudinal),
        ("bending σs", &bending.transverse),
        ("bending τ", &bending.shear),
        ("von Mises", &first_order.von_mises),
    ];
    if let Some(away) = &first_order.away_from_peaks {
        stresses.extend([
            ("σx away from the peak", &away.membrane_stress.longitudinal),
            ("von Mises away from it", &away.von_mises),
        ]);
    }
    let groups: [(_, Vec<(&str, &Peak)>); 2] = [
        (Displacement, vec![("displacement x", ux), ("displacement y", uy), ("displacement z", uz)]),
        (Stress, stresses),
    ];
    let mut rows = Vec::new();
    for (quantity, group) in groups {
        let noise = 1e-7 * largest_size(group.iter().map(|(_, peak)| peak.value));
        let row = |(name, peak): &(&str, &Peak)| {
            vec![style.heading(name, quantity), figure(style.scaled(quantity, peak.value)), figures(&peak.at)]
        };
        rows.extend(group.iter().filter(|(_, peak)| peak.value.abs() > noise).map(row));
    }
    for (name, quantity, values) in
        diagrams(&first_order.diagrams).into_iter().filter(|diagram| diagram.1 != Displacement)
    {
        let index = (0..values.len()).fold(0, |best, index| {
            if values[index].abs() > values[best].abs() * (1.0 + 1e-6) { index } else { best }
        });
        rows.push(vec![
            style.heading(name, quantity),
            figure(style.scaled(quantity, values[index])),
            figure(first_order.diagrams.x[index]),
        ]);
    }
    Table::new(
        &[
            if first_order.envelope.is_some() { "Peak in the worst loading" } else { "Largest" },
            "Value",
            &style.heading("At x, y, z", Length),
        ],
        rows,
    )
}
