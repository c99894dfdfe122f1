//! Where a model stretches the theory, or is probably not what its author meant.

use super::Cross;
use crate::catalogue;
use crate::file::{HoleShape, LoadFile, ModelFile, Shape};
use gbt_beam::{Action, Direction, Fixity, Load, Mean, Member, Restraint, Support};
use gbt_section::Walls;

/// Whether a support holds y along a stretch, as sheeting does.
pub(super) fn holds_sideways(support: &Support) -> bool {
    support.is_continuous() && support.holds(Direction::Y)
}

impl Cross {
    /// The warnings about the material and about `sections`, which have this one's walls.
    pub fn warnings<'a>(&self, mut sections: impl Iterator<Item = &'a Walls>) -> Vec<String> {
        let thick = sections.find_map(|section| {
            section.walls().iter().position(|wall| wall.thickness > section.size() / 10.0)
        });
        let thick = thick.map(|wall| {
            format!("wall {} is thick, over a tenth of the section's size; thin-plate theory overestimates its stiffness", self.wall_name(wall))
        });
        thick
            .into_iter()
            .chain(self.forgotten_fillets())
            .chain(self.solid_pair())
            .chain(self.other_grade())
            .chain(self.unfit_numbers())
            .collect()
    }

    /// Of a drawn web that is just twice as thick as the four flanges at its edges.
    fn solid_pair(&self) -> Option<String> {
        let (section, meeting) =
            self.form.shape.is_none().then(|| (&self.section, self.section.walls_at_nodes()))?;
        let is_double = |flat: &&gbt_section::Flat| {
            let half = section.walls()[flat.walls[0]].thickness / 2.0;
            let halves = |node: usize| {
                meeting[node]
                    .iter()
                    .filter(|&&wall| (section.walls()[wall].thickness / half - 1.0).abs() < 0.01)
                    .count()
            };
            flat.edges().map(halves) == [2, 2]
        };
        let flats =
            if meeting.iter().any(|walls| walls.len() == 3) { section.flats(|_| false) } else { Vec::new() };
        Some(format!(
            "wall {} looks like two webs drawn as one, which puts their local load about three times too high; for two channels give \"section\": {{\"pair\": …}} and their \"fasteners\"",
            self.wall_name(flats.iter().find(is_double)?.walls[0])
        ))
    }

    fn other_grade(&self) -> Option<String> {
        let (named, fy) =
            (self.form.grade?, self.yield_stress? * self.units?.si(1, -2) / 1e6 / super::material::KSI);
        ((fy / named - 1.0).abs() > 0.01).then(|| format!("the section's name says {named} ksi, and the material's {fy:.1} ksi is used; make the two agree"))
    }

    fn forgotten_fillets(&self) -> Option<String> {
        let may_be_rolled = self.material.modulus_along == self.material.modulus_across;
        let form = Some(&self.form).filter(|form| {
            may_be_rolled && !form.is_outer && matches!(form.shape, Some(Shape::I | Shape::Channel))
        })?;
        let name = catalogue::lookalike(form.flanged?)?;
        Some(format!(
            "these mid-lines look like {name}, whose fillets raise its buckling loads by 5 to 30%; give \"section\": \"{name}\", or outer dimensions with a \"fillet\""
        ))
    }

    /// The numbers that no structure has, in the model's units.
    fn unfit_numbers(&self) -> Vec<String> {
        let Some(units) = self.units else { return Vec::new() };
        let (stress, modulus) = (units.si(1, -2) / 1e6, self.material.modulus_along);
        let numbers = [
            ("E", Some(modulus * stress), "MPa", 1e3..1e6),
            ("fy", self.yield_stress.map(|fy| fy * stress), "MPa", 10.0..2500.0),
            (
                "the density",
                Some(self.material.density * units.si(1, -4)).filter(|&density| density > 0.0),
                "kg/m³",
                100.0..25e3,
            ),
            ("the section's size", Some(self.section.size() * units.length.1 * 1e3), "mm", 8.0..3e4),
        ];
        let unfit = numbers.into_iter().filter_map(|(name, value, unit, range)| {
            Some((name, value.filter(|value| !range.contains(value))?, unit))
        });
        unfit
            .map(|(name, value, unit)| {
                format!(
                    "in units of {units}, {name} is {value:.3e} {unit}; check the numbers against \"units\""
                )
            })
            .collect()
    }
}

pub(super) fn of_member(cross: &Cross, member: &Member) -> Vec<String> {
    let mut warnings = cross.warnings(member.profiles.iter().map(|profile| &profile.section));
    if member.built_up.is_some() && member.fasteners.is_empty() {
        warnings.push("no fastener joins the parts, so they act alone; add \"fasteners\"".into());
    }
    let angle = member.steepest_slope().atan().to_degrees();
    if angle > 15.0 {
        warnings.push(format!(
            "the taper is steep ({angle:.0}°, above 15°); check the result with `gbt compare`"
        ));
    }
    let bending = member.section().properties().bending;
    let is_skew = bending[(0, 1)].abs() > 0.01 * bending.diagonal().product().sqrt();
    let bends_freely = |load: &Load| matches!(&load.action, Action::EndStress(stress) if stress.moments.y != 0.0 && !stress.is_restrained);
    if is_skew && member.supports.iter().any(holds_sideways) && member.loads.iter().any(bends_freely) {
        warnings.push("the member is held sideways, but its end moments have the stresses of unrestrained bending; add \"restrained\": true to them".into());
    }
    let is_lost = |load: &Load| {
        let moments = match &load.action {
            Action::EndStress(stress) => stress.moments,
            &Action::Moment(moments) => moments,
            _ => return false,
        };
        let takes = |support: &Support, mean| {
            matches!(support.restraint, Restraint::Fixed { .. })
                || support.means.contains(&(mean, Fixity::Fixed))
        };
        let mut here = member.supports.iter().filter(|support| support.extent == load.extent);
        here.any(|support| {
            (moments.y != 0.0 && takes(support, Mean::AboutY))
                || (moments.x != 0.0 && takes(support, Mean::AboutZ))
        })
    };
    if member.loads.iter().any(is_lost) {
        warnings.push("an end moment at a fixed end goes straight into the support; to hold the end only on plan and against warping, use a fork with \"rz\": \"fixed\" and \"warping\": \"fixed\"".into());
    }
    warnings
}

/// Of the acceleration as it is written, before any combination's factor.
pub(super) fn of_gravity(file: &ModelFile, cross: &Cross) -> Vec<String> {
    let warning = |load: &LoadFile| {
        let (&LoadFile::SelfWeight { g, .. }, Some(units)) = (load, cross.units) else { return None };
        let g = Some(g * units.length.1).filter(|g| !(2.0..40.0).contains(g))?;
        Some(format!("in units of {units}, g is {g:.3e} m/s²; check it against \"units\""))
    };
    Vec::from_iter(file.loads.iter().flatten().find_map(warning))
}

/// Of each row that has a spacing and no count.
pub(super) fn of_holes(file: &ModelFile) -> Vec<String> {
    let rows = file.holes.iter().flatten().enumerate();
    let single =
        rows.filter(|(_, row)| row.shape != HoleShape::Cope && row.spacing.is_some() && row.count.is_none());
    single
        .map(|(index, _)| {
            format!(
                "holes[{index}] has a \"spacing\" and no \"count\", so only one hole is cut; add the count"
            )
        })
        .collect()
}
