//! H1: an axial force with bending; and D2, tension alone.

use super::{Member, Method, Safety, Strengths, flexure};
use crate::Check;
use crate::Quantity::{Force, Moment};
use crate::check::{Working, reaching_one};
use crate::station::axis;

/// D2, and with bending the tension side's equation of H1.1.
pub(super) fn tension(member: &Member, safety: Safety) -> Option<Check> {
    let (action, mut working) = (member.tension?, Working::default());
    let mut sum = working.put("T", Force, action.required, "the required strength")
        / working.put(
            "Tn",
            Force,
            action.net.unwrap_or(action.yielding),
            "A Fy, of the net section at a hole",
        );
    for (plane, bending) in
        member.bending.iter().enumerate().filter_map(|(plane, own)| Some((plane, (*own)?)))
    {
        sum += working.put(
            format!("M about {}", axis(plane)),
            Moment,
            bending.required,
            "the required strength",
        ) / working.put("Mnt", Moment, bending.net.unwrap_or(bending.yielding), "first yield");
    }
    let factor = safety.factor(flexure::FACTORS, &mut working);
    let utilisation = working.number("Sum", sum / factor, "T / Ta + Σ M / Mat");
    working.finish("Yielding in tension", "AISI S100-16 D2, H1.1", None, [sum.recip(), utilisation])
}

/// H1.2, with the moments amplified by `B1` of C1.2.1.1 for `Cm = 1`.
pub(super) fn check(
    member: &Member,
    column: Option<&Strengths>,
    beams: &[Option<Strengths>; 2],
    safety: Safety,
) -> Option<Check> {
    (column.iter().count() + beams.iter().flatten().count() > 1).then_some(())?;
    let (mut working, force) = (Working::default(), column.map_or(0.0, |column| column.required));
    let available = |own: &Strengths| own.least() * safety.factor(own.factors, &mut Working::default());
    let amplifier = |plane: usize, factor: f64| {
        member.euler[plane].map_or(1.0, |euler| (1.0 - factor * force / euler).max(0.0).recip())
    };
    let nominal = |factor: f64| {
        let bent = beams
            .iter()
            .enumerate()
            .filter_map(|(plane, own)| Some((amplifier(plane, factor), own.as_ref()?)));
        bent.chain(column.map(|own| (1.0, own)))
            .map(|(amplifier, own)| factor * amplifier * own.required / own.least())
            .sum::<f64>()
    };
    let mut sum = column.map_or(0.0, |column| {
        working.put("P", Force, force, "the required strength")
            / working.put("Pa", Force, available(column), "the least available strength in compression alone")
    });
    let level = if safety.method == Method::Asd { 1.6 } else { 1.0 };
    for (plane, beam) in beams.iter().enumerate().filter_map(|(plane, own)| Some((plane, own.as_ref()?))) {
        let mut moment =
            working.put(format!("M about {}", axis(plane)), Moment, beam.required, "the first-order moment");
        if let Some(euler) = member.euler[plane] {
            working.put("Pe1", Force, euler, "flexural buckling in that plane, by GBT");
            // Beyond that load the column alone fails, and the amplifier has no meaning.
            moment *= working.number(
                "B1",
                amplifier(plane, level).min(100.0),
                format!("1 / (1 − {level} P / Pe1), at most 100"),
            );
        }
        sum += moment
            / working.put(
                "Ma",
                Moment,
                available(beam),
                "the least available strength in that bending alone",
            );
    }
    working.number("Sum", sum, "P / Pa + Σ B1 M / Ma");
    let alone = column
        .into_iter()
        .chain(beams.iter().flatten())
        .map(|own| own.least() / own.required)
        .fold(f64::INFINITY, f64::min);
    let title = if column.is_some() { "Compression with bending" } else { "Bending about both axes" };
    working.finish(title, "AISI S100-16 H1.2, C1.2.1.1", None, [reaching_one(alone, nominal), sum])
}
