//! What the checks do not cover, and whether it may govern. Each effect is sized by a rough elastic stress.

use super::Loaded;
use super::parts::Part;
use crate::results::Design;
use gbt_beam::statics::cut_at;
use gbt_beam::{Action, Hole, StiffenerPlate};
use gbt_design::{Code, Omission};
use gbt_model::Shape;
use gbt_section::Warping;

/// An effect may govern if, at the nominal resistance, it adds this share of the yield stress.
const NOTICEABLE: f64 = 0.05;
/// From this share of the section's depth, the tees beside an opening bend enough to need a check.
const LARGE_OPENING: f64 = 0.3;

impl Loaded {
    /// The largest von Mises stress from warping and from twisting.
    fn torsion(&self) -> f64 {
        let modulus = self.steel.modulus;
        let Some((_, diagrams)) = &self.first_order else {
            let warping = |load: &gbt_beam::Load| {
                if let Action::EndStress(stress) = &load.action { stress.bimoment } else { 0.0 }
            };
            let own = self.problem.member.section().properties();
            let bimoment: f64 = self.problem.member.loads.iter().map(warping).sum::<f64>() / 2.0;
            return if bimoment == 0.0 {
                0.0
            } else {
                own.sectorial
                    .iter()
                    .map(|at| (bimoment * at * modulus / own.warping).abs())
                    .fold(0.0, f64::max)
            };
        };
        let at = |(index, (_, profile)): (usize, &(_, super::Profile))| {
            let (section, own) = (&profile.section, profile.section.properties());
            let thickest = section.walls().iter().map(|wall| wall.thickness).fold(0.0, f64::max);
            let shear = match Warping::new(section).torque_flows() {
                Some((flows, _)) => flows
                    .iter()
                    .zip(section.walls())
                    .map(|(flow, wall)| (diagrams.torque[index] * flow / wall.thickness).abs())
                    .fold(0.0, f64::max),
                None => {
                    let [start, end] = [index & !1, index | 1];
                    self.problem.cross.material.shear_modulus
                        * thickest
                        * (diagrams.twist[end] - diagrams.twist[start]).abs()
                        / (diagrams.x[end] - diagrams.x[start])
                }
            };
            let warps = section.cells() == 0 && !section.is_star();
            let farthest = own.sectorial.iter().fold(0.0, |most: f64, at| most.max(at.abs()));
            let direct =
                if warps { diagrams.bimoment[index] * farthest * modulus / own.warping } else { 0.0 };
            direct.hypot(3_f64.sqrt() * shear)
        };
        self.cuts.iter().take(diagrams.x.len()).enumerate().map(at).fold(0.0, f64::max)
    }

    /// The largest share of a wall's own strength that a long load on it takes: by bending under pressure, or by
    /// buckling as a strut under a line load.
    fn on_walls(&self) -> f64 {
        let (member, section) = (&self.problem.member, self.problem.member.section());
        let flats = section.flats(|_| false);
        let size = |flat: &gbt_section::Flat| {
            (
                flat.walls.iter().map(|&wall| member.widest(wall)).sum::<f64>(),
                section.walls()[flat.walls[0]].thickness,
            )
        };
        let of_load = |load: &gbt_beam::Load| match &load.action {
            Action::Pressure(walls) => {
                let (width, thickness) =
                    flats.iter().find(|flat| flat.walls.contains(&walls[0].0)).map_or((0.0, 1.0), size);
                walls[0].1.abs() * 0.75 * (width / thickness).powi(2) / self.steel.yield_stress
            }
            Action::OnNode { force, .. }
                if load.extent.length() > super::bearings::LONGEST * member.size() =>
            {
                let along = flats.iter().filter(|flat| {
                    flat.span(section).normalize().dot(&force.yz()).abs() > 0.7 * force.yz().norm()
                });
                let strengths =
                    along.map(size).filter(|own| own.0 > 0.5 * member.size()).map(|(width, thickness)| {
                        thickness * self.steel.euler_stress(width, thickness).min(self.steel.yield_stress)
                    });
                strengths.reduce(f64::min).map_or(0.0, |strength| force.yz().norm() / (2.0 * strength))
            }
            _ => 0.0,
        };
        member.loads.iter().map(of_load).sum()
    }

    /// Whether a hole is so large, and in so much shear, that the tees beside it bend.
    fn bends_tees(&self, hole: &Hole, code: Code, factor: f64) -> bool {
        let is_near = |x: f64| (x - hole.x).abs() <= hole.half[0];
        let shear = self
            .cuts
            .iter()
            .filter(|own| is_near(own.0.x))
            .map(|own| own.0.shears.dot(&hole.along).abs())
            .fold(0.0, f64::max);
        let (section, inch) = (
            self.problem.member.section_at(hole.x),
            self.problem.cross.units.map_or(0.0, |units| 0.0254 / units.si(0, 1)),
        );
        // G3 of AISI S100 covers the usual punch-outs of a channel.
        let largest = if hole.half == [hole.radius; 2] { [6.0, 6.0] } else { [4.5, 2.5] };
        let is_covered = matches!(code, Code::Aisi(_))
            && self.problem.cross.form.shape == Some(Shape::Channel)
            && (0..2).all(|axis| 2.0 * hole.half[axis] <= 1.001 * largest[axis] * inch);
        let stress = factor * shear
            / (section.walls()[hole.walls[0]].thickness
                * (section.size() - 2.0 * hole.half[1]).max(0.05 * section.size()));
        !is_covered
            && 2.0 * hole.half[0].max(hole.half[1]) > LARGE_OPENING * section.size()
            && stress > NOTICEABLE * self.steel.yield_stress
    }

    /// Whether a plate bears a force that may yield it, or may twist it off (EN 1993-1-5 9.2.1(8)).
    fn is_hard_pressed(&self, plate: &StiffenerPlate, factor: f64) -> bool {
        let (member, Some((statics, _))) = (&self.problem.member, &self.first_order) else { return false };
        let shear = |side: f64| {
            cut_at(&statics.cuts, plate.x + side * 0.25 * member.size()).map_or(0.0, |cut| cut.shears.y)
        };
        let [left, right] = [f64::min, f64::max]
            .map(|pick| plate.outline.iter().map(|corner| corner.x).reduce(pick).unwrap_or_default());
        let at_fork = member.supports.iter().any(|own| {
            own.node().is_none()
                && own.holds(gbt_beam::Direction::Z)
                && own.extent == gbt_beam::Extent::At(plate.x)
        });
        let used = factor * (shear(1.0) - shear(-1.0)).abs()
            / ((right - left) * plate.thickness * self.steel.yield_stress);
        let is_slender = 5.3 * self.steel.yield_stress / self.steel.modulus
            * left.abs().max(right.abs()).powi(2)
            > plate.thickness.powi(2);
        !at_fork && used > if is_slender { 0.2 } else { 0.7 }
    }

    pub(super) fn omissions(&self, code: Code, design: &Design) -> Vec<Omission> {
        let (member, is_european) = (&self.problem.member, matches!(code, Code::En1993(_)));
        let factor = design.nominal_load_factor.unwrap_or(f64::MAX);
        let (torsion, on_walls) =
            (factor * self.torsion() / self.steel.yield_stress, factor * self.on_walls());
        let bearings = self.bearings();
        let (copes, holes): (Vec<_>, Vec<_>) = self.problem.holes.iter().partition(|row| row.is_cope);
        let [is_compressed, _, about_y, about_z] = self.acting();
        let is_biaxial = about_y && about_z && !self.loads(Part::Bending(1)).is_empty();
        let all = [
            (torsion > NOTICEABLE / 10.0, "torsion", torsion > NOTICEABLE),
            (
                bearings.iter().any(|bearing| !is_european || self.patch(bearing).is_none()),
                "web crippling, where a force bears on a wall with no stiffener",
                true,
            ),
            (on_walls > 0.5, "bending or crushing of a wall under a load along it", on_walls > 1.0),
            (
                !holes.is_empty(),
                "the tees and web posts at openings",
                holes.iter().flat_map(|row| &row.holes).any(|hole| self.bends_tees(hole, code, factor)),
            ),
            (!copes.is_empty(), "buckling and rupture of the web at a cope", true),
            (
                !member.plates.is_empty(),
                "the strength of the stiffeners",
                member.plates.iter().any(|plate| self.is_hard_pressed(plate, factor)),
            ),
            (
                is_european && is_compressed && is_biaxial,
                "buckling under compression with bending about both axes (6.3.3)",
                design.checks.global.is_some(),
            ),
            (
                !is_european && self.problem.cross.form.size("fillet").is_some_and(|fillet| fillet > 0.0),
                "a hot-rolled section, which is outside AISI S100",
                true,
            ),
            (
                design.checks.iter().next().is_none(),
                "these loads, which cause no axial force, bending or shear",
                true,
            ),
            (true, "connections, bracing forces, deflection and fatigue", false),
        ];
        all.into_iter()
            .filter(|own| own.0)
            .map(|(_, effect, may_govern)| Omission::new(effect, may_govern))
            .collect()
    }
}
