//! The resistance of a section: EN 1993-1-1 6.2.

use super::Rules;
use crate::Quantity::{Area, Force, Modulus, Moment, Stress};
use crate::check::Working;
use crate::station::axis;
use crate::{Check, Station};

impl Rules<'_> {
    /// The plastic moduli, if the section's class lets them be used.
    pub(super) fn plastic_moduli(&self, station: &Station) -> Option<[f64; 2]> {
        station.plastic_moduli.filter(|_| self.class(station).0 <= 2)
    }

    /// The forces over the characteristic resistance, with no local buckling: the linear sum of 6.2.1(7), or the
    /// elastic stress of 6.2.9.2.
    pub(super) fn yield_ratio(&self, station: &Station) -> f64 {
        let plastic = |moduli: [f64; 2]| {
            station.compression.abs() / station.area
                + station.moments[0] / moduli[0]
                + station.moments[1] / moduli[1]
        };
        self.plastic_moduli(station).map_or(station.stress, plastic) / self.fy
    }

    pub(super) fn section(&self, station: &Station) -> Option<Check> {
        let (mut working, (class, plate)) = (Working::default(), self.class(station));
        working.put("fy", Stress, self.fy, "");
        working.number("ε", self.epsilon, "√(235 MPa / fy)");
        if let Some((plate, limits)) = plate.and_then(|plate| Some((plate, self.limits(plate)?))) {
            let [first, second, third] = limits
                .map(|limit| if limit == 0.0 { "none".into() } else { format!("{:.1}", limit.min(999.0)) });
            working.number(
                "c / t",
                plate.width / plate.thickness,
                format!("of the plate that sets the class; its limits are {first}, {second} and {third}"),
            );
        }
        working.number(
            "Class",
            class.into(),
            if class == 4 { "table 5.2; the local check reduces the stresses" } else { "table 5.2" },
        );
        let moduli = self.plastic_moduli(station);
        if station.compression != 0.0 {
            working.put("NEd", Force, station.compression, "positive in compression");
            working.put("A", Area, station.area, "");
            if moduli.is_some() {
                working.put("NRk", Force, station.area * self.fy, "A fy");
            }
        }
        for plane in (0..2).filter(|&plane| station.moments[plane] > 0.0) {
            working.put(format!("M{},Ed", axis(plane)), Moment, station.moments[plane], "");
            if let Some(moduli) = moduli {
                working.put(format!("Wpl,{}", axis(plane)), Modulus, moduli[plane], "");
                working.put(format!("M{},Rk", axis(plane)), Moment, moduli[plane] * self.fy, "Wpl fy");
            }
        }
        if moduli.is_none() {
            working.put("σx,Ed", Stress, station.stress, "the largest elastic stress, N / A + M / Wel");
        }
        let (ratio, gamma) =
            (self.yield_ratio(station), working.number("γM0", self.settings.partial_factors[0], ""));
        working.number(
            "Ratio",
            gamma * ratio,
            if moduli.is_some() { "γM0 (NEd / NRk + Σ MEd / MRk)" } else { "γM0 σx,Ed / fy" },
        );
        let clause = if moduli.is_some() {
            "EN 1993-1-1:2005 6.2.1(7), 6.2.3 to 6.2.5"
        } else {
            "EN 1993-1-1:2005 6.2.9.2"
        };
        working.finish("Resistance of the section", clause, Some(station.x), [ratio.recip(), gamma * ratio])
    }
}
