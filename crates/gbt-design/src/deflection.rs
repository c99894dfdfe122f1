//! The deflection of each span in a service combination, by beam theory on the gross section.

use crate::Quantity::Length;
use crate::check::{Working, highest};
use crate::design::Key;
use crate::scope::Findings;
use crate::{Axis, Subject};

pub(crate) fn check(subject: &Subject, ratio: f64) -> Findings {
    let (mut findings, response) = (Findings::default(), &subject.response);
    let method = if subject.member.is_assembled() {
        "of the gross section, with the slip of the fasteners"
    } else {
        "by beam theory on the gross section"
    };
    let noise = 1e-7 * crate::check::largest(response.deflections.iter().map(|own| own.amax()));
    for (axis, span) in Axis::BOTH
        .into_iter()
        .flat_map(|axis| subject.spans(axis, true).into_iter().map(move |span| (axis, span)))
    {
        let [from, to] = span.ends;
        let inside =
            response.cuts.iter().zip(&response.deflections).filter(|own| (from..=to).contains(&own.0.x));
        let sizes = inside.map(|(cut, &moved)| (cut.x, axis.of(moved).abs())).filter(|own| own.1 > noise);
        let Some((x, size)) = highest(sizes, |own| own.1) else { continue };
        let mut working = Working::default();
        let length = match span.is_cantilever {
            true => working.put("L", Length, 2.0 * (to - from), "twice the cantilever's length"),
            false => working.put("L", Length, to - from, "the span"),
        };
        working.effect("δ", Length, size, format!("along {}, {method}", axis.other().name()));
        let limit = working.resistance("δmax", Length, length / ratio, format!("L / {ratio}"));
        findings.add(working.finish(
            Key::Deflection,
            "Deflection",
            "the model's limit",
            Some(x),
            limit / size,
        ));
    }
    findings
}
