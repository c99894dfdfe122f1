//! Shear: EN 1993-1-1 6.2.6 and 6.2.8, and for a slender web EN 1993-1-5 sections 5 and 7.1. The flanges' share
//! and rigid end posts are left out, which is on the safe side.

use super::Rules;
use crate::Quantity::{Area, Force, Length, Moment, Stress};
use crate::check::{Working, reaching_one};
use crate::{Check, Plate, Station};

/// A characteristic resistance, and its partial factor.
#[derive(Clone, Copy)]
struct Resistance {
    value: f64,
    gamma: f64,
    buckles: bool,
}

impl Rules<'_> {
    /// `χw` for a non-rigid end post.
    pub(super) fn shear_reduction(&self, slenderness: f64) -> f64 {
        (0.83 / slenderness).min(self.eta)
    }

    /// 5.1(2). With `kτ = 5.34` this is the unstiffened web's `72 ε / η`.
    fn is_slender(&self, station: &Station, web: &Plate) -> bool {
        web.depth / web.thickness
            > 31.0 * self.epsilon * Plate::shear_coefficient(web.depth, station.panel).sqrt() / self.eta
    }

    fn buckling_of(&self, station: &Station, web: &Plate, working: &mut Working) -> f64 {
        let (depth, thickness) =
            (working.put("hw", Length, web.depth, ""), working.put("tw", Length, web.thickness, ""));
        if station.panel.is_finite() {
            working.put("a", Length, station.panel, "between rigid stiffeners or forks");
        }
        let coefficient = working.number("kτ", Plate::shear_coefficient(depth, station.panel), "A.3");
        let mut critical = working.put(
            "τcr",
            Stress,
            coefficient * self.member.steel.euler_stress(depth, thickness),
            "kτ π² E tw² / (12 (1 − ν²) hw²)",
        );
        if web.opening > 0.0 {
            critical = working.put(
                "τcr",
                Stress,
                critical * (1.0 - web.opening / depth).max(1e-3),
                "times 1 − h0 / hw, at a hole",
            );
        }
        let slenderness = working.number("λw", 0.76 * (self.fy / critical).sqrt(), "0.76 √(fy / τcr)");
        let chi = working.number(
            "χw",
            self.shear_reduction(slenderness),
            format!("0.83 / λw, at most η = {}", self.eta),
        );
        working.put(
            "Vbw,Rk",
            Force,
            chi * self.fy * (depth - web.opening) * thickness / 3_f64.sqrt(),
            "χw fy hw tw / √3, without a hole's height",
        )
    }

    fn shear_resistance(&self, station: &Station, plane: usize, working: &mut Working) -> Resistance {
        let [first, second] = self.settings.partial_factors;
        let plastic = Resistance {
            value: station.shear_areas[plane] * self.fy / 3_f64.sqrt(),
            gamma: first,
            buckles: false,
        };
        let slenderest = station
            .webs(plane)
            .filter(|web| self.is_slender(station, web))
            .max_by(|a, b| (a.depth / a.thickness).total_cmp(&(b.depth / b.thickness)));
        let all = station
            .webs(plane)
            .map(|web| web.cosines[plane] * self.buckling_of(station, web, &mut Working::default()))
            .sum::<f64>();
        let Some(web) = slenderest.filter(|_| all / second < plastic.value / first) else {
            working.put("Av", Area, station.shear_areas[plane], "6.2.6(3), with η = 1");
            working.put("Vpl,Rk", Force, plastic.value, "Av fy / √3");
            return plastic;
        };
        if (self.buckling_of(station, web, working) / all - 1.0).abs() > 1e-9 {
            working.put("Vbw,Rk", Force, all, "of all the webs, resolved");
        }
        Resistance { value: all, gamma: second, buckles: true }
    }

    pub(super) fn shear(&self, station: &Station, plane: usize) -> Option<Check> {
        let mut working = Working::default();
        let force = working.put(["Vz,Ed", "Vy,Ed"][plane], Force, station.shears[plane], "");
        let Resistance { value, gamma, buckles } = self.shear_resistance(station, plane, &mut working);
        working.number(if buckles { "γM1" } else { "γM0" }, gamma, "");
        let utilisation = working.number("Ratio", gamma * force / value, "γM VEd / VRk");
        let (title, clause) = if buckles {
            ("Shear buckling", "EN 1993-1-5:2006 5.2, 5.3")
        } else {
            ("Shear", "EN 1993-1-1:2005 6.2.6")
        };
        working.finish(title, clause, Some(station.x), [value / force, utilisation])
    }

    /// Equation 6.30, which is also 7.1 of EN 1993-1-5. It applies where the shear is over half its resistance when
    /// the section yields.
    pub(super) fn bending_and_shear(&self, station: &Station, plane: usize) -> Option<Check> {
        let resistance = self.shear_resistance(station, plane, &mut Working::default());
        let (shear, fy) = (station.shears[plane] / resistance.value, self.fy);
        let plastic = |moduli: [f64; 2]| {
            station.compression.abs() / station.area
                + station.moments[0] / moduli[0]
                + station.moments[1] / moduli[1]
        };
        let bending = station.plastic_moduli.map_or(station.stress, plastic) / fy;
        (shear > 0.5 * bending && bending > 0.0 && station.moments[plane] > 0.0).then_some(())?;
        // The share of the resistance that is in the plates which carry the shear.
        let plates = station.plates.iter().filter(|plate| plate.cosines[plane] > 0.5);
        let own: f64 =
            plates.map(|plate| plate.thickness * plate.depth.powi(2) * plate.cosines[plane] / 4.0).sum();
        let whole =
            station.plastic_moduli.map_or(station.moments[plane] / station.stress, |moduli| moduli[plane]);
        let in_area = if self.member.actions.is_compressed || self.member.actions.is_stretched {
            station.shear_areas[plane] / station.area
        } else {
            0.0
        };
        let share =
            if station.webs(plane).next().is_some() { (own / whole).max(in_area).min(1.0) } else { 1.0 };
        let rho = |shear: f64| (2.0 * shear.clamp(0.5, 1.0) - 1.0).powi(2);
        // Where the flanges alone carry the moment, the shear check is the whole check.
        (bending / shear > 1.0 - share).then_some(())?;

        let (mut working, gamma) = (Working::default(), self.settings.partial_factors[0]);
        working.put("MEd", Moment, station.moments[plane], "");
        working.put("VEd", Force, station.shears[plane], "");
        working.put(
            "VRd",
            Force,
            resistance.value / resistance.gamma,
            "from the shear check, for this section",
        );
        let ratio = working.number("η1", gamma * bending, "γM0 (NEd / Npl,Rk + Σ MEd / Mpl,Rk)");
        let reduced =
            working.number("ρ", rho(resistance.gamma * shear), "(2 VEd / VRd − 1)², or 0 up to half of VRd");
        working.number("w", share, "the webs' share of the resistance, 1 − Mf,Rd / Mpl,Rd");
        let utilisation = working.number("Sum", ratio + share * reduced, "η1 + w ρ");
        let clause = if resistance.buckles { "EN 1993-1-5:2006 7.1" } else { "EN 1993-1-1:2005 6.2.8" };
        let nominal = reaching_one(bending.recip(), |factor| factor * bending + share * rho(factor * shear));
        working.finish("Bending with shear", clause, Some(station.x), [nominal, utilisation])
    }
}
