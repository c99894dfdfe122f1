//! The envelope of all loadings in words.

use super::first_order::{reactions, significant};
use crate::number::figure;
use crate::table::Table;
use crate::units::{Quantity, Style};
use gbt::results::{Bounds, Envelope, Extreme};

/// The diagrams that are more than round-off.
pub(crate) fn enveloped(envelope: &Envelope) -> Vec<(&'static str, Quantity, &Bounds)> {
    let shown = significant(envelope.x.last().copied().unwrap_or(1.0), |name| {
        envelope.largest.get(name).copied().unwrap_or(0.0)
    });
    shown
        .into_iter()
        .filter_map(|(name, quantity)| Some((name, quantity, envelope.diagrams.get(name)?)))
        .collect()
}

/// The largest value of each, with its place and its loading.
pub(crate) fn extremes(style: Style, envelope: &Envelope) -> Table {
    let row = |(name, quantity, own): (&str, Quantity, &Extreme)| {
        let loading = own
            .combination
            .iter()
            .cloned()
            .chain(own.shift.map(|shift| format!("shifted by {}", style.show(Quantity::Length, shift))));
        vec![
            style.heading(name, quantity),
            figure(style.scaled(quantity, own.value)),
            figure(own.x),
            Vec::from_iter(loading).join(", "),
        ]
    };
    let all = enveloped(envelope)
        .into_iter()
        .filter(|own| own.0 != "ux")
        .map(|(name, quantity, own)| (name, quantity, &own.extreme));
    let rows = all.chain([("von Mises", Quantity::Stress, &envelope.von_mises)]).map(row);
    Table::new(
        &["Largest of all loadings", "Value", &style.heading("At x", Quantity::Length), "Loading"],
        rows,
    )
}

/// The least and the greatest of each part of each reaction.
pub(crate) fn extreme_reactions(style: Style, envelope: &Envelope, length: f64) -> Table {
    let both = Vec::from_iter(envelope.reactions.iter().flat_map(|own| [own.min.clone(), own.max.clone()]));
    let mut table = reactions(style, &both, length);
    table
        .rows
        .iter_mut()
        .zip([", least", ", greatest"].into_iter().cycle())
        .for_each(|(row, which)| row[0] += which);
    table
}
