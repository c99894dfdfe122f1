//! G2.1 and G3: webs in shear, with no tension field; and H2, with bending. Forks and rigid stiffeners alone bound a panel.

use super::{Factors, RATIONAL, Rules, flexure};
use crate::Quantity::{Force, Length, Moment};
use crate::check::{Working, highest};
use crate::design::Key;
use crate::scope::{Action, Findings};
use crate::subject::{Plate, Role, Shape};
use crate::{Axis, Gap};
use gbt_beam::Hole;

const FACTORS: Factors = Factors { phi: 0.95, omega: 1.6 };
/// A hole no deeper than this, in inches, is a bolt's. G3 leaves it out, and it takes its own area alone.
const BOLT_HOLE: f64 = 9.0 / 16.0;

fn is_round(hole: &Hole) -> bool {
    hole.half == [hole.radius; 2]
}

/// The clear web beside a hole, `c`.
fn beside(hole: &Hole, web: &Plate) -> f64 {
    web.flat / 2.0 - 2.0 * hole.half[1] / if is_round(hole) { 2.83 } else { 2.0 }
}

impl Rules<'_> {
    pub(super) fn is_bolt_hole(&self, hole: &Hole) -> bool {
        let largest =
            self.inch.map_or(0.01 * self.subject.member.size(), |inch| BOLT_HOLE * inch * (1.0 + 1e-9));
        2.0 * hole.half[0].max(hole.half[1]) <= largest
    }

    /// The limit of G3 that a hole is outside, if there is one.
    fn outside_g3(&self, hole: &Hole) -> Option<&'static str> {
        let (subject, [length, depth]) = (self.subject, hole.half.map(|half| 2.0 * half));
        let is_channel = matches!(subject.profile.shape, Shape::Channel { .. });
        let Some(web) = subject.plate_of(hole).filter(|own| own.role == Role::Web && is_channel) else {
            return Some("the web of a channel");
        };
        let Some(inch) = self.inch.map(|inch| inch * (1.0 + 1e-6)) else {
            return Some("a model with \"units\"");
        };
        let limits = [
            (web.flat <= 200.0 * web.thickness, "h / t up to 200"),
            (
                depth <= 0.7 * web.flat && beside(hole, web) >= 5.0 * web.thickness,
                "a depth up to 0.7 h, and c / t of 5 or more",
            ),
            (hole.offset((web.joints[0] + web.joints[1]) / 2.0).abs() <= web.thickness, "holes at mid-depth"),
            (subject.clearance(hole) * (1.0 + 2e-6) >= 18.0 * inch, "18 in clear between holes"),
            (!is_round(hole) || depth <= 6.0 * inch, "round holes up to 6 in"),
            (
                is_round(hole) || (depth <= 2.5 * inch && length <= 4.5 * inch),
                "slots up to 2.5 in deep and 4.5 in long",
            ),
            (is_round(hole) || hole.radius >= 2.0 * web.thickness, "corner radii of 2 t or more"),
        ];
        limits.into_iter().find(|own| !own.0).map(|own| own.1)
    }

    /// Chapters E and F cover any hole in compression and in bending. In shear G3 alone does.
    pub(super) fn openings(&self, _: &mut Findings) -> Result<(), Gap> {
        let subject = self.subject;
        subject.openings(|_| true)?;
        let is_sheared = |hole: &Hole| {
            subject.has(Action::Shear)
                && subject
                    .near(hole.ends())
                    .any(|(index, _)| self.forces[index].shears.dot(&hole.along) != 0.0)
        };
        let mut holes =
            subject.member.holes.iter().filter(|hole| is_sheared(hole) && !self.is_bolt_hole(hole));
        match holes.find_map(|hole| self.outside_g3(hole)) {
            Some(limit) => Err(Gap::new(
                format!("shear at a hole, since G3 is for {limit}"),
                "change the holes, or check them apart",
            )),
            None => subject.openings(|hole| !self.is_bolt_hole(hole) || !is_sheared(hole)),
        }
    }

    fn of_web(&self, web: &Plate, x: f64, panel: f64, working: &mut Working) -> f64 {
        let (depth, thickness) = (
            working.put("h", Length, web.flat, "the web's flat depth"),
            working.put("t", Length, web.thickness, ""),
        );
        let from =
            if web.is_outstand { "with a free edge" } else { "G2.3, between rigid stiffeners or forks" };
        let coefficient = working.number("kv", web.shear_coefficient(depth, panel), from);
        let yielding = working.put("Vy", Force, 0.6 * depth * thickness * self.fy, "0.6 h t Fy");
        let critical = coefficient * self.subject.steel.euler_stress(depth, thickness) * depth * thickness;
        working.put("Vcr", Force, critical, "h t kv π² E / (12 (1 − μ²) (h / t)²)");
        let (nominal, from) = match working.number("λv", (yielding / critical).sqrt(), "√(Vy / Vcr)") {
            ..=0.815 => (yielding, "Vy, as λv ≤ 0.815"),
            ..=1.227 => (0.815 * (critical * yielding).sqrt(), "0.815 √(Vcr Vy)"),
            _ => (critical, "Vcr, as λv > 1.227"),
        };
        working.put("Vn", Force, nominal, from);
        let here = self
            .subject
            .member
            .holes
            .iter()
            .filter(|hole| web.walls.contains(&hole.walls[0]) && (x - hole.x).abs() <= hole.half[0]);
        let left = (1.0 - web.opening() / depth).max(1e-3);
        match highest(here, |hole| hole.half[1]) {
            None => nominal,
            Some(hole) if self.is_bolt_hole(hole) => {
                working.put("Vn", Force, nominal * left, "without a bolt hole's area")
            }
            Some(hole) => {
                let clear = working.put(
                    "c",
                    Length,
                    beside(hole, web),
                    "h / 2 − dh / 2, or dh / 2.83 for a circle; G3",
                );
                working.put(
                    "Vn",
                    Force,
                    nominal * (clear / (54.0 * thickness)).clamp(1e-3, 1.0),
                    "times qs = c / (54 t), at most 1",
                )
            }
        }
    }

    /// The nominal and the available strength of all the webs of one axis at a station, with the working of the deepest.
    fn shear_strength(&self, index: usize, axis: Axis, edges: &[f64]) -> Option<([f64; 2], Working)> {
        let (station, mut working) = (&self.subject.stations[index], Working::default());
        let (webs, panel) = (station.profile.webs(axis), self.subject.panel_length(edges, index));
        let deepest = highest(webs.iter(), |web| web.flat)?;
        let mut nominal = self.of_web(deepest, station.x, panel, &mut working);
        if webs.len() > 1 || deepest.steepness(axis) < 1.0 - 1e-9 {
            let all = webs
                .iter()
                .map(|web| web.steepness(axis) * self.of_web(web, station.x, panel, &mut Working::default()));
            nominal = working.put("Vn", Force, all.sum(), "of all the webs, resolved");
        }
        let factor = match deepest.is_outstand {
            true => self.factor(RATIONAL, "A1.2(c), since G2 has no plate with a free edge", &mut working),
            false => self.limited_factor(FACTORS, &mut working),
        };
        Some(([nominal, nominal * factor], working))
    }

    pub(super) fn shear(&self, findings: &mut Findings) -> Result<(), Gap> {
        let (subject, edges) = (self.subject, self.subject.diaphragms());
        for axis in Axis::BOTH {
            let mut places = Vec::new();
            for (index, station) in subject.stations.iter().enumerate() {
                let force = station.shear(&self.forces[index], axis);
                if force > 0.0 {
                    let gap = || Gap::new("shear across the section's only wall", "load it in its own plane");
                    places.push((index, force, self.shear_strength(index, axis, &edges).ok_or_else(gap)?));
                }
            }
            if let Some((index, force, ([nominal, available], working))) =
                highest(&places, |own| own.1 / own.2.0[1])
            {
                let mut working = working.clone();
                working.resistance("Va", Force, *available, "the available strength");
                working.effect("V", Force, *force, "the required strength");
                findings.add(working.finish(
                    Key::Shear,
                    "Shear",
                    "AISI S100-16 G2.1",
                    Some(subject.stations[*index].x),
                    nominal / force,
                ));
            }
            for beam in self.beams()?.iter().filter(|beam| beam.axis == axis || subject.is_skew()) {
                let braced = flexure::braced(&beam.action).0;
                let resistance = braced * self.limited_factor(flexure::FACTORS, &mut Working::default());
                let sum = |&&(index, force, ([_, available], _)): &&(usize, f64, ([f64; 2], Working))| {
                    (beam.moments[index] / resistance).hypot(force / available)
                };
                let Some(place @ &(index, force, ([nominal, available], _))) = highest(&places, sum) else {
                    continue;
                };
                let mut working = Working::default();
                let moment = working.put("M", Moment, beam.moments[index], "the required strength there");
                working.put("Maℓo", Moment, resistance, "the available local strength with Mne = My");
                working.put("V", Force, force, "the required strength there");
                working.put("Va", Force, available, "the available strength there");
                working.sum(sum(&place), "√((M / Maℓo)² + (V / Va)²)");
                let factor = (moment / braced).hypot(force / nominal).recip();
                findings.add(working.finish(
                    Key::BendingAndShear,
                    "Bending with shear",
                    "AISI S100-16 H2",
                    Some(subject.stations[index].x),
                    factor,
                ));
            }
        }
        Ok(())
    }
}
