//! G2.1 and G3: webs in shear, with no tension field; and H2, with bending.

use super::{Member, Safety, flexure};
use crate::Quantity::{Force, Length, Moment};
use crate::check::{Working, worst};
use crate::{Check, Omission, Plate, Station};

const FACTORS: [f64; 2] = [0.95, 1.6];

/// The clear web beside a hole, `c`.
fn beside_hole(member: &Member, web: &Plate) -> f64 {
    web.width / 2.0 - web.opening / if member.has_round_holes { 2.83 } else { 2.0 }
}

fn of_web(member: &Member, web: &Plate, panel: f64, working: &mut Working) -> f64 {
    let (depth, thickness) = (
        working.put("h", Length, web.width, "the web's flat depth"),
        working.put("t", Length, web.thickness, ""),
    );
    let coefficient =
        working.number("kv", Plate::shear_coefficient(depth, panel), "G2.3, between stiffeners or forks");
    let yielding =
        working.put("Vy", Force, 0.6 * depth * thickness * member.steel.yield_stress, "0.6 h t Fy");
    let critical = coefficient * member.steel.euler_stress(depth, thickness) * depth * thickness;
    working.put("Vcr", Force, critical, "h t kv π² E / (12 (1 − μ²) (h / t)²)");
    let (nominal, from) = match working.number("λv", (yielding / critical).sqrt(), "√(Vy / Vcr)") {
        slenderness if slenderness <= 0.815 => (yielding, "Vy, as λv ≤ 0.815"),
        slenderness if slenderness <= 1.227 => (0.815 * (critical * yielding).sqrt(), "0.815 √(Vcr Vy)"),
        _ => (critical, "Vcr, as λv > 1.227"),
    };
    working.put("Vn", Force, nominal, from);
    if web.opening == 0.0 {
        return nominal;
    }
    let clear =
        working.put("c", Length, beside_hole(member, web), "h / 2 − dh / 2, or dh / 2.83 for a circle; G3");
    working.put(
        "Vn",
        Force,
        nominal * (clear / (54.0 * thickness)).clamp(1e-3, 1.0),
        "times qs = c / (54 t), at most 1",
    )
}

/// The nominal strength of all the webs of one plane, with the working of the deepest.
fn strength(member: &Member, station: &Station, plane: usize) -> Option<(f64, Working)> {
    let mut working = Working::default();
    let deepest = of_web(
        member,
        station.webs(plane).max_by(|a, b| a.width.total_cmp(&b.width))?,
        station.panel,
        &mut working,
    );
    let sum: f64 = station
        .webs(plane)
        .map(|web| web.cosines[plane] * of_web(member, web, station.panel, &mut Working::default()))
        .sum();
    if (sum / deepest - 1.0).abs() > 1e-9 {
        working.put("Vn", Force, sum, "of all the webs, resolved");
    }
    Some((sum, working))
}

/// Shear, bending with shear, and what they leave out.
pub(super) fn checks(member: &Member, safety: Safety) -> (Option<Check>, Option<Check>, Vec<Omission>) {
    let (mut alone, mut with_bending, mut omissions) = (Vec::new(), Vec::new(), Vec::new());
    for (station, ratios) in member.stations.iter().zip(&member.bending_ratios) {
        for plane in (0..2).filter(|&plane| station.shears[plane] > 0.0) {
            let (shear, x) = (station.shears[plane], Some(station.x));
            let Some((nominal, mut working)) = strength(member, station, plane) else {
                let stress = 1.5 * shear / station.shear_areas[plane];
                omissions.push(Omission::new(
                    "shear in plates that have a free edge",
                    stress > 0.15 * member.steel.yield_stress,
                ));
                continue;
            };
            let is_covered = |web: &Plate| {
                web.opening == 0.0
                    || (web.opening <= 0.7 * web.width
                        && web.width <= 200.0 * web.thickness
                        && beside_hole(member, web) >= 5.0 * web.thickness)
            };
            if !station.webs(plane).all(is_covered) {
                omissions.push(Omission::new("shear at a hole that is outside the limits of G3", true));
            }
            let available = nominal * safety.factor(FACTORS, &mut working);
            working.put("Va", Force, available, "the available strength");
            working.put("V", Force, shear, "the required strength");
            alone.extend(working.finish(
                "Shear",
                "AISI S100-16 G2.1",
                x,
                [nominal / shear, shear / available],
            ));

            let Some(action) = &member.bending[plane] else { continue };
            let (mut working, braced) = (Working::default(), flexure::braced(action));
            let moment = working.put(
                "M",
                Moment,
                ratios[plane] * action.yielding,
                "the required strength, referred to the section of My",
            );
            let resistance = braced * safety.factor(flexure::FACTORS, &mut Working::default());
            working.put("Maℓo", Moment, resistance, "the available local strength with Mne = My");
            working.put("V", Force, shear, "the required strength");
            working.put("Va", Force, available, "the available strength there");
            let sum = working.number(
                "Sum",
                (moment / resistance).hypot(shear / available),
                "√((M / Maℓo)² + (V / Va)²)",
            );
            let factor = (moment / braced).hypot(shear / nominal).recip();
            with_bending.extend(working.finish("Bending with shear", "AISI S100-16 H2", x, [factor, sum]));
        }
    }
    (worst(alone), worst(with_bending), omissions)
}
