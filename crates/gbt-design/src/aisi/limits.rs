//! The members that the standard covers, and the limits of table B4.1-1 within which its factors hold.

use super::Rules;
use crate::scope::{Action, Findings};
use crate::subject::{Plate, Profile, Role, Shape};
use crate::{Finish, Gap, Subject};
use gbt_section::Alone;

/// `Fy / E` at 95 ksi.
const STRONGEST: f64 = 95.0 / 29_500.0;

fn excess_of(profile: &Profile, plate: &Plate, is_bent: bool) -> Option<String> {
    let most = match plate.role {
        _ if plate.is_outstand => 60.0,
        Role::LippedFlange => 160.0,
        Role::Web | Role::Wall if is_bent => 300.0,
        _ => 500.0,
    };
    let flange = profile
        .with_role(Role::LippedFlange)
        .find(|own| plate.role == Role::Lip && own.joints.contains(&plate.joints[0]));
    let ratios = [
        (format!("A flat {} of", plate.role.name()), plate.flat / plate.thickness, most, " thicknesses"),
        ("An inside radius of".into(), plate.radius.unwrap_or(0.0) / plate.thickness, 20.0, " thicknesses"),
        ("A lip of".into(), flange.map_or(0.0, |own| plate.overall / own.overall), 0.7, " of its flange"),
    ];
    let (what, ratio, most, unit) = ratios.into_iter().find(|own| own.1 > own.2 * (1.0 + 1e-9))?;
    Some(format!("{what} {}{unit}, over {most},", gbt_section::rounded(ratio, 3)))
}

/// The first limit that a member is outside, as the subject of a sentence.
pub(super) fn excess(subject: &Subject) -> Option<String> {
    let (is_bent, count) =
        (subject.has(Action::Bending), if subject.member.is_prismatic() { 1 } else { usize::MAX });
    let mut plates = subject
        .stations
        .iter()
        .take(count)
        .flat_map(|own| own.profile.plates.iter().map(|plate| (&own.profile, plate)));
    let strength = (subject.steel.yield_stress / subject.steel.modulus >= STRONGEST)
        .then(|| "A yield stress of 95 ksi or more".into());
    strength.or_else(|| plates.find_map(|(profile, plate)| excess_of(profile, plate, is_bent)))
}

impl Rules<'_> {
    /// A1.1: the standard is for sections that are folded from one sheet, up to 1 in thick.
    pub(super) fn is_cold_formed(&self, findings: &mut Findings) -> Result<(), Gap> {
        let (subject, profile) = (self.subject, &self.subject.profile);
        let walls = profile.section.walls();
        let is_even = |part: &Alone| {
            part.walls
                .iter()
                .all(|&wall| (walls[wall].thickness / walls[part.walls[0]].thickness - 1.0).abs() < 0.01)
        };
        let is_one_sheet = profile.section.walls_at_nodes().iter().all(|meeting| meeting.len() <= 2)
            && profile.section.apart().iter().all(is_even)
            && walls.iter().all(|wall| wall.factors == Default::default());
        if subject.finish.is_some_and(|finish| finish != Finish::Cold)
            || !is_one_sheet
            || self.inch.is_some_and(|inch| walls[0].thickness > inch)
        {
            return Err(Gap::new(
                "a section that is rolled or welded, which is outside AISI S100",
                "check it to a code for such sections, as with \"EN 1993\"",
            ));
        }
        if profile.shape == Shape::Tube {
            return Err(Gap::new("local buckling of a round tube (E3.1.1.1, F2.3)", "check it apart"));
        }
        if profile.shape == Shape::Angle && self.column()?.is_some_and(super::compression::is_slender) {
            findings.gap(Gap::new(
                "the added moment PL/1000 on a slender angle (H1.2)",
                "check it apart, or make the angle thicker",
            ));
        }
        Ok(())
    }
}
