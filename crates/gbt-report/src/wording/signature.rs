//! Signature curves in words.

use super::{resultants, shares};
use crate::number::figure;
use crate::table::Table;
use crate::units::{Quantity, Style};
use gbt::Family;
use gbt::results::{Critical, CurvePoint, Signature, Source};

/// The critical loads of a signature curve that exist.
pub(crate) fn criticals(signature: &Signature) -> impl Iterator<Item = (Family, Critical)> {
    let all = [
        (Family::Local, signature.local),
        (Family::Distortional, signature.distortional),
        (Family::Global, signature.global),
    ];
    all.into_iter().filter_map(|(family, critical)| Some((family, critical?)))
}

pub(crate) fn critical_loads(style: Style, signature: &Signature) -> Table {
    let row = |(family, critical): (Family, Critical)| {
        let source = match critical.source {
            Source::Minimum => "a minimum",
            Source::PureModeLength => "at the pure mode's length",
            Source::PureMode => "the pure mode alone",
            Source::HigherMode => "a higher mode at the member's length",
            _ => "at the member's length",
        };
        let name = match (family, critical.lateral_distortional) {
            (Family::Global, true) => "global (lateral-distortional)".into(),
            (_, true) => "lateral-distortional".into(),
            _ => family.to_string(),
        };
        vec![
            name,
            figure(critical.load_factor),
            figure(critical.length),
            resultants(style, &critical.critical).join("; "),
            source.into(),
        ]
    };
    let headings =
        ["Buckling", "Load factor", &style.heading("Half-wave", Quantity::Length), "Critical", "From"];
    Table::new(&headings, criticals(signature).map(row))
}

pub(crate) fn curve<'a>(style: Style, points: impl IntoIterator<Item = &'a CurvePoint>) -> Table {
    let row = |point: &CurvePoint| {
        vec![
            figure(point.length),
            point.load_factor.map(figure).unwrap_or_default(),
            point.class_name().unwrap_or("no buckling".into()),
            point.participation.as_ref().map(shares).unwrap_or_default(),
        ]
    };
    Table::new(
        &[&style.heading("Half-wave", Quantity::Length), "Load factor", "Class", "Participation"],
        points.into_iter().map(row),
    )
}
