//! I6.2.1: a purlin or girt whose tension flange is screwed through its sheeting, with the other flange free.

use super::actions::Beam;
use super::{Rules, Strength, flexure};
use crate::Axis;
use crate::Quantity::Moment;
use crate::check::largest;
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Role, Shape};

impl Rules<'_> {
    /// `Ru`, or the condition that the member does not meet.
    fn uplift_factor(&self, beam: &Beam) -> Result<f64, &'static str> {
        let (subject, profile) = (self.subject, &self.subject.profile);
        let inch = self.inch.ok_or("a model with \"units\"")?;
        let (depth, thickness) = (profile.depth(Axis::Y), profile.plates[0].thickness);
        let is_zed = match profile.shape {
            Shape::Channel { is_lipped: true } => false,
            Shape::Zed { is_lipped: true } => true,
            _ => return Err("a lipped channel or zed"),
        };
        let within =
            |range: std::ops::RangeInclusive<f64>, value: f64| range.contains(&((value * 1e6).round() / 1e6));
        let flanges = |fits: &dyn Fn(f64, f64) -> bool| {
            profile.with_role(Role::LippedFlange).all(|own| fits(own.overall, own.flat))
        };
        let spans = subject.spans(Axis::Y, false);
        let reversed = largest(self.forces.iter().map(|own| -beam.sense * own.moments.y));
        let at_ends = largest([0, self.forces.len() - 1].map(|end| self.forces[end].moments.y.abs()));
        let conditions = [
            (
                matches!(spans[..], [span] if !span.is_cantilever)
                    && reversed.max(at_ends) < 0.01 * beam.action.required,
                "one simple span here",
            ),
            (
                subject.member.is_prismatic()
                    && !subject.member.is_assembled()
                    && subject.member.holes.is_empty(),
                "a uniform member with no holes",
            ),
            (within(0.0..=396.0, subject.member.length() / inch), "a span of up to 33 ft"),
            (within(0.0..=12.0, depth / inch), "a depth of up to 12 in"),
            (within(60.0..=170.0, depth / thickness), "a depth of 60 to 170 thicknesses"),
            (flanges(&|width, _| within(2.125..=f64::MAX, width / inch)), "flanges at least 2.125 in wide"),
            (flanges(&|width, _| within(2.8..=5.5, depth / width)), "a depth of 2.8 to 5.5 flange widths"),
            (
                flanges(&|_, flat| within(16.0..=43.0, flat / thickness)),
                "flat flanges of 16 to 43 thicknesses",
            ),
            (
                subject.steel.tensile_strength.is_some_and(|fu| fu >= 1.08 * self.fy),
                "an \"fu\" of at least 1.08 fy",
            ),
        ];
        conditions.into_iter().find(|own| !own.0).map_or(Ok(()), |own| Err(own.1))?;
        Ok(match depth / inch - 1e-6 {
            ..=6.5 => 0.7,
            ..=8.5 => 0.65,
            _ if is_zed => 0.5,
            _ => 0.4,
        })
    }

    /// Chapter F's strengths, or that of I6.2.1 in their place.
    pub(super) fn flexural_strengths(&self, beam: &Beam, findings: &mut Findings) -> Vec<Strength> {
        let (subject, centroid) = (self.subject, self.subject.profile.gross.centroid);
        let sides = Vec::from_iter(subject.holds_all_along(Axis::Z).map(|own| {
            own.node().map_or(1.0, |node| beam.sense * (subject.profile.section.nodes()[node] - centroid).y)
        }));
        let is_free = sides.iter().all(|&side| side < 0.0);
        if self.settings.is_through_fastened && beam.axis == Axis::Y && is_free {
            match if sides.is_empty() {
                Err("a flange that is held along y all along")
            } else {
                self.uplift_factor(beam)
            } {
                Ok(factor) => {
                    let (braced, mut working) = flexure::braced(&beam.action);
                    working.number("Ru", factor, "of a simple span of this depth; table I6.2.1-1");
                    let nominal = working.put("Mn", Moment, factor * braced, "Ru Mnℓ, with Mne = My");
                    working.note("I6.2.1 takes the sheets to be of steel, with screws at most 12 in apart, and both flanges to be held at the supports.");
                    return vec![Strength {
                        key: Key::Global,
                        title: "The free flange",
                        clause: "I6.2.1",
                        factors: flexure::FACTORS,
                        nominal,
                        working,
                    }];
                }
                Err(condition) => findings
                    .note(format!("I6.2.1 needs {condition}, so the member's own global load serves.")),
            }
        }
        flexure::strengths(&beam.action)
    }
}
