//! Shear: EN 1993-1-1 6.2.6 to 6.2.8, and for a slender web EN 1993-1-5 sections 5 and 7.1. The flanges' share and rigid
//! end posts are left out, which is on the safe side.

use super::{Capacity, Rules};
use crate::Quantity::{Area, Force, Length, Moment, Stress};
use crate::check::{Working, highest, largest, reaching_one};
use crate::design::Key;
use crate::scope::Findings;
use crate::subject::{Lines, Plate, Profile, Role, Shape, Station};
use crate::{Axis, Check, Finish, Gap};

/// What is left of a resistance that something else has used up, so that the utilisation is large and finite.
const EXHAUSTED: f64 = 0.01;

/// A characteristic resistance, and its partial factor.
#[derive(Clone, Copy)]
struct Resistance {
    value: f64,
    gamma: f64,
    buckles: bool,
}

/// A station under the shear of one axis.
#[derive(Clone, Copy)]
struct Place<'a> {
    station: &'a Station,
    capacity: &'a Capacity,
    axis: Axis,
    force: f64,
    /// The distance between rigid stiffeners.
    panel: f64,
}

impl Rules<'_> {
    /// 6.2.6(3), with `η = 1`, and without the holes.
    fn shear_area(&self, profile: &Profile, axis: Axis) -> f64 {
        let (area, is_rolled) =
            (profile.gross.area, self.finish == Some(Finish::Rolled) && profile.web_axis() == Some(axis));
        let along = |width: fn(&Plate) -> f64| {
            let plates = profile.plates.iter().filter(|plate| plate.role != Role::Lip);
            plates.map(|plate| width(plate) * plate.thickness * plate.steepness(axis).powi(2)).sum::<f64>()
        };
        let webs = along(|plate| plate.depth);
        let rolled = |fillets: f64| {
            let (flanges, web) = (
                profile.with_role(Role::Flange),
                largest(profile.with_role(Role::Web).map(|own| own.thickness)),
            );
            let thinnest = flanges.clone().map(|own| own.thickness).fold(f64::INFINITY, f64::min);
            (area - flanges.map(|own| own.overall * own.thickness).sum::<f64>()
                + (web + fillets * profile.fillet) * thinnest)
                .max(webs)
        };
        let is_one_sheet = profile.plates.iter().all(|plate| plate.thickness == profile.plates[0].thickness);
        let whole = match profile.shape {
            Shape::I if is_rolled => rolled(2.0),
            Shape::Channel { is_lipped: false } if is_rolled => rolled(1.0),
            Shape::Box if is_one_sheet && self.finish != Some(Finish::Welded) => {
                area * profile.depth(axis) / (profile.depth(axis) + profile.depth(axis.other()))
            }
            Shape::Tube => area * std::f64::consts::FRAC_2_PI,
            _ => webs,
        };
        (whole - along(Plate::opening)).max(EXHAUSTED * area)
    }

    /// `λw` of 5.3(3).
    pub(super) fn web_slenderness(&self, web: &Plate, panel: f64, working: &mut Working) -> f64 {
        let (depth, thickness) =
            (working.put("hw", Length, web.depth, ""), working.put("tw", Length, web.thickness, ""));
        if panel.is_finite() {
            working.put("a", Length, panel, "between rigid stiffeners or forks");
        }
        let coefficient = working.number(
            "kτ",
            web.shear_coefficient(depth, panel),
            if web.is_outstand { "with a free edge" } else { "A.3" },
        );
        let mut critical = working.put(
            "τcr",
            Stress,
            coefficient * self.subject.steel.euler_stress(depth, thickness),
            "kτ π² E tw² / (12 (1 − ν²) hw²)",
        );
        if web.opening() > 0.0 {
            critical = working.put(
                "τcr",
                Stress,
                critical * (1.0 - web.opening() / depth).max(EXHAUSTED),
                "times 1 − h0 / hw, at a hole",
            );
        }
        working.number("λw", 0.76 * (self.fy / critical).sqrt(), "0.76 √(fy / τcr)")
    }

    /// `Vbw,Rk` of one web, with a non-rigid end post.
    fn buckling_of(&self, web: &Plate, panel: f64, working: &mut Working) -> f64 {
        let chi = (0.83 / self.web_slenderness(web, panel, working)).min(self.eta);
        let chi = working.number("χw", chi, format!("0.83 / λw, at most η = {}", self.eta));
        let depth = (web.depth - web.opening()).max(EXHAUSTED * web.depth);
        working.put("Vbw,Rk", Force, chi * self.fy * depth * web.thickness / 3_f64.sqrt(), "χw fy hw tw / √3")
    }

    /// With the torsion under this multiple of the loads.
    fn shear_resistance(
        &self,
        Place { station, axis, panel, .. }: Place,
        load: f64,
        working: &mut Working,
    ) -> Resistance {
        let (profile, settings) = (&station.profile, self.settings);
        let (webs, area) = (profile.webs(axis), self.shear_area(profile, axis));
        let plastic = Resistance {
            value: area * self.fy / 3_f64.sqrt(),
            gamma: settings.section_factor,
            buckles: false,
        };
        // 5.1(2), which with `kτ = 5.34` is the unstiffened web's `72 ε / η`.
        let excess = |web: &Plate| {
            web.depth / web.thickness * self.eta
                / (31.0 * self.epsilon * web.shear_coefficient(web.depth, panel).sqrt())
        };
        let slenderest = highest(webs.iter(), |web| excess(web)).filter(|web| excess(web) > 1.0);
        let all = || {
            webs.iter()
                .map(|web| web.steepness(axis) * self.buckling_of(web, panel, &mut Working::default()))
                .sum::<f64>()
        };
        let buckling = slenderest
            .map(|web| (web, Resistance { value: all(), gamma: settings.buckling_factor, buckles: true }));
        let mut resistance =
            match buckling.filter(|(_, own)| own.value / own.gamma < plastic.value / plastic.gamma) {
                Some((web, own)) => {
                    if (self.buckling_of(web, panel, working) / own.value - 1.0).abs() > 1e-9 {
                        working.put("Vbw,Rk", Force, own.value, "of all the webs, resolved");
                    }
                    own
                }
                None => {
                    working.put("Av", Area, area, "6.2.6(3), with η = 1");
                    working.put("Vpl,Rk", Force, plastic.value, "Av fy / √3");
                    plastic
                }
            };
        if station.forces.twists() {
            let walls = || webs.iter().flat_map(|web| &web.walls).copied();
            let strength = resistance.value / area / (resistance.gamma * load);
            let twisting = profile.twisting_stress(|wall| webs.is_empty() || walls().any(|own| own == wall))
                * station.forces.twisting.abs();
            let warping = largest(walls().map(|wall| profile.warping_shear(wall)))
                * station.forces.warping_torque.abs();
            working.put("τt,Ed", Stress, twisting, "from St Venant's torque");
            let (left, from) = match profile.section.cells() {
                0 => {
                    working.put("τw,Ed", Stress, warping, "from the warping torque");
                    let fv = self.fy / 3_f64.sqrt() / (settings.section_factor * load);
                    (
                        (1.0 - twisting / (1.25 * fv)).max(0.0).sqrt() - warping / strength,
                        "times √(1 − τt / (1.25 fv)) − τw / fv; 6.2.7(9)",
                    )
                }
                _ => (1.0 - twisting / strength, "times 1 − τt / fv; 6.2.7(9)"),
            };
            resistance.value = working.put("VT,Rk", Force, resistance.value * left.max(EXHAUSTED), from);
        }
        resistance
    }

    fn shear_alone(&self, place: Place) -> Option<Check> {
        let mut working = Working::default();
        let Resistance { value, gamma, buckles } = self.shear_resistance(place, 1.0, &mut working);
        working.effect(format!("V{},Ed", place.axis.other().name()), Force, place.force, "");
        working.number(if buckles { "γM1" } else { "γM0" }, gamma, "");
        working.resistance("VRd", Force, value / gamma, "VRk / γM");
        let (title, clause) = if buckles {
            ("Shear buckling", "EN 1993-1-5:2006 5.2, 5.3")
        } else {
            ("Shear", "EN 1993-1-1:2005 6.2.6")
        };
        let nominal = match place.station.forces.twists() {
            true => reaching_one(|load| {
                load * place.force / self.shear_resistance(place, load / gamma, &mut Working::default()).value
            }),
            false => value / place.force,
        };
        working.finish(Key::Shear, title, clause, Some(place.station.x), nominal)
    }

    /// `Mpl,Rk` with the effective flanges and the whole web, and the part of it that shear takes as it reaches its resistance:
    /// all but `Mf` in 7.1, and `Aw² fy / (4 tw)` in 6.30.
    fn plastic_moments(&self, Place { station, capacity, axis, .. }: Place, buckles: bool) -> [f64; 2] {
        let (profile, flexure) = (&station.profile, &capacity.flexure[axis as usize]);
        let losses = flexure.effective.iter().flat_map(|own| &own.losses).filter(|loss| loss.is_flange);
        let lost = Vec::from_iter(losses.flat_map(|loss| {
            loss.pieces.iter().map(|&ends| (ends, -(ends[1] - ends[0]).norm() * loss.thickness))
        }));
        let mut whole = profile.plastic[axis as usize];
        if !lost.is_empty() {
            whole *= Lines([&profile.lines.0[..], &lost].concat()).plastic_modulus(axis.way())
                / profile.lines.plastic_modulus(axis.way());
        }
        let webs = profile.webs(axis);
        if webs.iter().all(|web| web.is_outstand) {
            return [whole * self.fy; 2];
        }
        // The two flanges, each with its area and its first moment.
        let (middle, mut flanges) = (axis.of(webs[0].joints[0] + webs[0].joints[1]) / 2.0, [[0.0; 2]; 2]);
        let plates = profile
            .plates
            .iter()
            .filter(|plate| plate.steepness(axis) < 0.5)
            .map(|plate| (plate.joints, plate.overall * plate.thickness));
        for (ends, area) in plates.chain(lost) {
            let level = axis.of(ends[0] + ends[1]) / 2.0;
            let flange = &mut flanges[usize::from(level > middle)];
            *flange = [flange[0] + area, flange[1] + area * level];
        }
        let [[low, below], [high, above]] = flanges;
        let couple = if low.min(high) > 0.0 { low.min(high) * (above / high - below / low) } else { 0.0 };
        let is_even = (low - high).abs() < 0.01 * high;
        let in_webs = match buckles || !is_even {
            true => whole - couple,
            false => {
                webs.iter().map(|web| web.thickness * web.depth.powi(2) * web.steepness(axis) / 4.0).sum()
            }
        };
        [whole, in_webs.clamp(0.0, whole)].map(|modulus| modulus * self.fy)
    }

    /// It applies where the shear is over half its resistance, and the flanges alone cannot carry the rest.
    fn with_bending(&self, place: Place, resistance: Resistance) -> Option<Check> {
        let Place { station, capacity, axis, force, .. } = place;
        let (shear, gamma) = (force / resistance.value, self.settings.section_factor);
        let moment = Some(axis.of(station.forces.moments).abs())
            .filter(|_| resistance.gamma * shear > 0.5 && capacity.sum() > 0.0)?;
        let [whole, in_webs] = self.plastic_moments(place, resistance.buckles);
        let (bending, others) = match station.profile.is_skew() {
            true => (0.0, capacity.sum()),
            false => (moment / whole, capacity.sum() - capacity.bending[axis as usize]),
        };
        let in_area = (self.shear_area(&station.profile, axis) / station.profile.gross.area).min(1.0);
        let (direct, share) =
            (bending + others, (bending * in_webs / whole + others * in_area) / (bending + others));
        let rho = |shear: f64| (2.0 * shear.max(0.5) - 1.0).powi(2);
        // A stocky web's yield stress is reduced, and it can lose no more than all of it.
        let sum = |direct: f64, shear: f64| match resistance.buckles {
            true => direct + share * rho(shear),
            false => direct / (1.0 - share * rho(shear).min(1.0)).max(EXHAUSTED),
        };
        (!resistance.buckles || gamma * direct >= 1.0 - share).then_some(())?;
        let mut working = Working::default();
        working.put("MEd", Moment, moment, "");
        working.put("Mpl,Rd", Moment, whole / gamma, "with the effective flanges and the whole web");
        working.put("Mf,Rd", Moment, (whole - in_webs) / gamma, "without the web");
        working.put("VEd", Force, force, "");
        working.put(
            "VRd",
            Force,
            resistance.value / resistance.gamma,
            "from the shear check, for this section",
        );
        working.number(
            "η1",
            gamma * direct,
            if others > 0.0 { "MEd / Mpl,Rd, and the shares of the other forces" } else { "MEd / Mpl,Rd" },
        );
        working.number(
            "w",
            share,
            if others > 0.0 { "the web's share of those resistances" } else { "1 − Mf,Rd / Mpl,Rd" },
        );
        working.number("ρ", rho(resistance.gamma * shear), "(2 VEd / VRd − 1)²");
        let (from, clause) = if resistance.buckles {
            ("η1 + w ρ", "EN 1993-1-5:2006 7.1")
        } else {
            ("η1 / (1 − w ρ)", "EN 1993-1-1:2005 6.2.8")
        };
        working.sum(sum(gamma * direct, resistance.gamma * shear), from);
        let nominal = reaching_one(|load| sum(load * direct, load * shear));
        working.finish(Key::BendingAndShear, "Bending with shear", clause, Some(station.x), nominal)
    }

    pub(super) fn shear(&self, findings: &mut Findings) -> Result<(), Gap> {
        let places = self.stations().enumerate().flat_map(|(index, (station, capacity))| {
            let panel = self.subject.panel_length(&self.edges, index);
            Axis::BOTH.map(|axis| Place {
                station,
                capacity,
                axis,
                force: station.shear(&station.forces, axis),
                panel,
            })
        });
        let resisted = |place: Place<'_>| self.shear_resistance(place, 1.0, &mut Working::default());
        let all: Vec<(Place, Resistance)> =
            places.filter(|place| place.force > 0.0).map(|place| (place, resisted(place))).collect();
        findings.add(
            highest(&all, |(place, own)| place.force * own.gamma / own.value)
                .and_then(|own| self.shear_alone(own.0)),
        );
        // It is listed only where it is worse than the section in bending alone.
        let alone = self.settings.section_factor * largest(self.capacities.iter().map(Capacity::sum));
        let together = all.iter().filter_map(|&(place, own)| self.with_bending(place, own));
        findings.add(together.reduce(Check::worse).filter(|check| check.utilisation > alone));
        Ok(())
    }
}
