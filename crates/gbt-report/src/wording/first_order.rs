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

/// The diagrams that are more than round-off, each with its name and its quantity.
pub(crate) fn diagrams(all: &Diagrams) -> Vec<(&'static str, Quantity, &[f64])> {
    let length = all.x.last().copied().unwrap_or(1.0);
    // Each comes with the power of the length that makes it comparable with the others.
    let forces = [
        ("N", Force, &all.axial, 0),
        ("Vy", Force, &all.shear_y, 0),
        ("Vz", Force, &all.shear_z, 0),
        ("My", Moment, &all.moment_y, 1),
        ("Mz", Moment, &all.moment_z, 1),
        ("T", Moment, &all.torque, 1),
        ("B", Bimoment, &all.bimoment, 2),
    ];
    let motions = [
        ("ux", Displacement, &all.ux, 0),
        ("uy", Displacement, &all.uy, 0),
        ("uz", Displacement, &all.uz, 0),
        ("twist", Angle, &all.twist, -1),
    ];
    let size = |values: &[f64], power: i32| largest_size(values.iter().copied()) / length.powi(power);
    let mut shown = Vec::new();
    for group in [&forces[..], &motions[..]] {
        let noise = 1e-7 * largest_size(group.iter().map(|&(.., values, power)| size(values, power)));
        let significant = group.iter().filter(|&&(.., values, power)| size(values, power) > noise);
        shown.extend(significant.map(|&(name, quantity, values, _)| (name, quantity, &values[..])));
    }
    shown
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
    Table::new(&["Largest", "Value", &style.heading("At x, y, z", Length)], rows)
}
