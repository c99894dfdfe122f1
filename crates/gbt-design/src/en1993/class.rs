//! The class of a section under its own forces: EN 1993-1-1 table 5.2.

use super::Rules;
use crate::check::Working;
use crate::subject::{Lines, Plate, Profile, Role, Shape};
use gbt_section::Point;

/// A section's class, and the plate that sets it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Class {
    pub number: u8,
    /// Unless nothing is compressed: its role, its `c / t`, and its limits for classes 1 to 3.
    plate: Option<(Role, f64, [f64; 3])>,
}

impl Class {
    pub fn write(&self, working: &mut Working) {
        let Some((role, slenderness, limits)) = self.plate else {
            working.number("Class", 1.0, "nothing is compressed");
            return;
        };
        let [first, second, third] =
            limits.map(|limit| if limit == 0.0 { "none".into() } else { format!("{:.1}", limit.min(999.0)) });
        working.number(
            "c / t",
            slenderness,
            format!("of the {}; its limits are {first}, {second} and {third}", role.name()),
        );
        working.number("Class", self.number.into(), format!("set by the {}; table 5.2", role.name()));
    }

    pub fn sentence(&self) -> Option<String> {
        let (role, slenderness, _) = self.plate?;
        Some(format!(
            "The section is class {}, set by the {} with c / t = {slenderness:.1}.",
            self.number,
            role.name()
        ))
    }
}

impl Rules<'_> {
    /// The largest `c / t` of classes 1 to 3, over `ε`, unless the plate is not compressed. `alpha` is the share of it that
    /// is compressed when the section is plastic, and `stresses` are the elastic ones at its edges.
    fn limits(&self, shape: Shape, plate: &Plate, alpha: f64, stresses: [f64; 2]) -> Option<[f64; 3]> {
        let elastic = plate.compression(stresses);
        (elastic.is_some() || alpha > 0.0).then_some(())?;
        let psi = elastic.map(|own| own[1]);
        let (plastic, third) = match plate.role {
            _ if shape == Shape::Tube => return Some([50.0, 70.0, 90.0].map(|limit| limit * self.epsilon)),
            Role::Leg => return elastic.map(|_| [0.0, 0.0, 11.5]),
            _ if plate.is_outstand => {
                let share = if stresses[1] >= stresses[0] { alpha } else { alpha.powf(1.5) };
                // The table's 14 in uniform compression is 21 √0.43, rounded up.
                ([9.0, 10.0].map(|limit| limit / share), elastic.map(|own| (21.0 * own[2].sqrt()).max(14.0)))
            }
            _ => (
                // The table's two formulas nearly meet in pure bending.
                match alpha > 0.5 + 1e-6 {
                    true => [396.0, 456.0].map(|limit| limit / (13.0 * alpha - 1.0)),
                    false => [36.0, 41.5].map(|limit| limit / alpha),
                },
                psi.map(|psi| {
                    if psi > -1.0 + 1e-6 {
                        42.0 / (0.67 + 0.33 * psi)
                    } else {
                        62.0 * (1.0 - psi) * (-psi).sqrt()
                    }
                }),
            ),
        };
        Some([plastic[0], plastic[1], third.unwrap_or(f64::INFINITY).max(plastic[1])])
    }

    /// The plastic neutral axis is that of the axial force as it is, with the moments grown to the section's resistance.
    pub(super) fn class(&self, profile: &Profile, compression: f64, moments: Point) -> Class {
        let (gross, size) = (profile.gross, profile.section.size());
        let (stress, largest) =
            (gross.stress(compression, moments), profile.largest_stress(&gross, compression, moments));
        let neutral = gross.gradient(moments).try_normalize(0.0).map(|way| {
            let share = (0.5 + compression / (2.0 * gross.area * self.fy)).clamp(0.0, 1.0);
            (way, profile.lines.level(way, share))
        });
        let of_plate = |plate: &Plate| {
            let alpha = neutral.map_or(f64::from(compression > 0.0), |(way, level)| {
                // A plate that lies along the neutral axis is compressed if the axial force compresses it.
                match plate.edges.iter().all(|edge| (edge.dot(&way) - level).abs() < 1e-5 * size) {
                    true => f64::from(stress(plate.edges[0]) > 1e-6 * largest),
                    false => Lines::share_beyond(plate.edges, way, level),
                }
            });
            let stresses =
                plate.edges.map(&stress).map(|own| if own.abs() > 1e-6 * largest { own } else { 0.0 });
            let limits =
                self.limits(profile.shape, plate, alpha, stresses)?.map(|limit| limit * self.epsilon);
            let width = if profile.shape == Shape::Tube { profile.diameter() } else { plate.width() };
            let slenderness = width / plate.thickness;
            let number = 1 + limits.iter().filter(|&&limit| slenderness > limit).count();
            Some((number as u8, slenderness / limits[number.min(3) - 1], (plate.role, slenderness, limits)))
        };
        let left = profile.plates.iter().filter(|plate| plate.opening() < plate.depth);
        let worst = left.filter_map(of_plate).max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        Class { number: worst.map_or(1, |own| own.0), plate: worst.map(|own| own.2) }
    }
}
