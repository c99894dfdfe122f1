//! The member as a whole: EN 1993-1-1 6.3.1 for a column, 6.3.2.2 for a beam, and the general method of 6.3.4 for
//! one that is both, or not uniform.

use super::{Curve, Make, Rules};
use crate::Quantity::{Force, Moment};
use crate::check::{Working, reaching_one};
use crate::station::axis;
use crate::{Check, Station};

/// `λLT,0` of 6.3.2.2(4), up to which a closed section is taken not to buckle laterally.
const PLATEAU: f64 = 0.4;

/// A section, with the shares of its resistance that the compression and all the rest take.
struct Used<'a> {
    station: &'a Station,
    axial: f64,
    rest: f64,
}

impl Rules<'_> {
    /// The curve for flexure about y (0) or z (1), or for lateral-torsional buckling (2), with its source.
    fn curve(&self, index: usize) -> (Curve, &'static str) {
        let tabulated =
            self.member.make.curves((459.5..460.5).contains(&(self.fy / self.member.megapascal)))[index];
        self.settings.curves[index]
            .map_or((tabulated, if index == 2 { "table 6.4" } else { "table 6.2" }), |given| {
                (given, "as given")
            })
    }

    fn reduction(&self, index: usize, slenderness: f64, suffix: &str, working: &mut Working) -> f64 {
        if index == 2
            && slenderness <= PLATEAU
            && matches!(self.member.make, Make::HotFinished | Make::OtherClosed)
        {
            return working.number("χLT", 1.0, "a closed section with λ ≤ 0.4; 6.3.2.2(4)");
        }
        let (curve, source) = self.curve(index);
        curve.worked(slenderness, suffix, source, working)
    }

    pub(super) fn buckling(&self) -> Option<Check> {
        let (member, actions) = (self.member, self.member.actions);
        member.critical.global.or(member.in_plane)?;
        let mut all = Vec::new();
        for station in &member.stations {
            let (whole, yielding) = (self.direct_ratio(station), self.yield_ratio(station));
            let axial = if whole > 0.0 {
                whole * station.compression.max(0.0) / (station.area * self.fy * yielding)
            } else {
                0.0
            };
            all.push(Used { station, axial, rest: whole - axial });
        }
        let worst = all.iter().reduce(|first, next| {
            if next.axial + next.rest > (1.0 + 1e-6) * (first.axial + first.rest) { next } else { first }
        })?;
        let (mut working, ultimate) = (Working::default(), (worst.axial + worst.rest).recip());
        let (title, clause, factor) = match (actions.is_compressed, actions.is_bent) {
            (true, false) if member.is_uniform => {
                ("Buckling in compression", "6.3.1", self.column(worst.station, ultimate, &mut working))
            }
            (false, true) if member.is_uniform && !actions.is_stretched => {
                ("Lateral-torsional buckling", "6.3.2.2", self.beam(worst.station, ultimate, &mut working)?)
            }
            _ => (
                "Buckling of the member, by the general method",
                "6.3.4",
                self.general(&all, ultimate, &mut working),
            ),
        };
        let gamma = working.number("γM1", self.settings.partial_factors[1], "");
        let from = match clause {
            "6.3.1" => "γM1 NEd / Nb,Rk",
            "6.3.2.2" => "γM1 MEd / Mb,Rk",
            _ => "γM1 / (χop αult,k)",
        };
        let utilisation = working.number("Ratio", gamma / factor, from);
        working.finish(title, &format!("EN 1993-1-1:2005 {clause}"), None, [factor, utilisation])
    }

    /// The critical load factor and the axis of each mode of a column. Any mode but flexure in the main plane,
    /// twisting included, takes the other axis's curve: 6.3.1.4(3).
    fn column_modes(&self) -> impl Iterator<Item = (f64, usize)> {
        let plane = self.member.actions.plane;
        [(self.member.critical.global, 1 - plane), (self.member.in_plane, plane)]
            .into_iter()
            .filter_map(|(critical, axis)| Some((critical?, axis)))
    }

    fn column(&self, station: &Station, ultimate: f64, working: &mut Working) -> f64 {
        let force = working.put("NEd", Force, station.compression, "");
        working.put(
            "NRk",
            Force,
            ultimate * force,
            if self.class(station).0 == 4 { "ρx A fy, from the local check" } else { "A fy" },
        );
        let mut least = 1.0_f64;
        for (critical, plane) in self.column_modes() {
            let suffix = format!(",{}", axis(plane));
            let from = if plane == self.member.actions.plane {
                "flexure about that axis, by GBT"
            } else {
                "the lowest of flexure about that axis and twisting, by GBT"
            };
            working.put(format!("Ncr{suffix}"), Force, critical * force, from);
            let slenderness =
                working.number(format!("λ{suffix}"), (ultimate / critical).sqrt(), "√(NRk / Ncr)");
            least = least.min(self.reduction(plane, slenderness, &suffix, working));
        }
        working.put("Nb,Rk", Force, least * ultimate * force, "χ NRk") / force
    }

    fn beam(&self, station: &Station, ultimate: f64, working: &mut Working) -> Option<f64> {
        let (plane, critical) = (self.member.actions.plane, self.member.critical.global?);
        let moment = working.put("MEd", Moment, station.moments[plane], format!("about {}", axis(plane)));
        let from = match self.class(station).0 {
            _ if station.moments[1 - plane] > 0.0 => {
                "at the section's resistance, with the other moment in proportion"
            }
            4 => "ρx Wel fy, from the local check",
            _ if self.plastic_moduli(station).is_some() => "Wpl fy",
            _ => "Wel fy",
        };
        working.put("MRk", Moment, ultimate * moment, from);
        working.put(
            "Mcr",
            Moment,
            critical * moment,
            "by GBT, with the load's height and the web's distortion",
        );
        let slenderness = working.number("λLT", (ultimate / critical).sqrt(), "√(MRk / Mcr)");
        let chi = self.reduction(2, slenderness, "LT", working);
        Some(working.put("Mb,Rk", Moment, chi * ultimate * moment, "χLT MRk") / moment)
    }

    /// `αult,k` with the second-order effects and the imperfection in the plane, by 6.61 and annex B for `Cmy = 1`.
    fn in_plane(&self, all: &[Used], ultimate: f64, critical: f64, working: &mut Working) -> f64 {
        let (plane, axial) = (self.member.actions.plane, all.iter().map(|own| own.axial).fold(0.0, f64::max));
        working.number("n", axial, "the largest NEd / NRk");
        working.number("αcr,ip", critical, "flexure in the plane under the compression alone, by GBT");
        let slenderness = working.number("λip", (axial * critical).recip().sqrt(), "1 / √(n αcr,ip)");
        let chi = self.reduction(plane, slenderness, "ip", working);
        let growth = |own: &Used| {
            if self.plastic_moduli(own.station).is_some() {
                (slenderness - 0.2).clamp(0.0, 0.8)
            } else {
                0.6 * slenderness.min(1.0)
            }
        };
        let sum = |own: &Used, factor: f64| {
            factor * (own.axial / chi + (1.0 + growth(own) * factor * axial / chi) * own.rest)
        };
        let factor =
            reaching_one(ultimate, |factor| all.iter().map(|own| sum(own, factor)).fold(0.0, f64::max));
        if let Some(own) = all.iter().max_by(|a, b| sum(a, factor).total_cmp(&sum(b, factor))) {
            working.number(
                "n(x)",
                own.axial,
                format!("NEd / NRk at x = {}", (own.station.x * 1e3).round() / 1e3),
            );
            working.number("m(x)", own.rest, "MEd / MRk there");
            working.number(
                "k",
                1.0 + growth(own) * factor * axial / chi,
                format!("1 + {:.3} αult,k n / χip; table B.1 with Cm = 1", growth(own)),
            );
        }
        working.number("αult,k", factor, "αult,k (n(x) / χip + k m(x)) = 1")
    }

    fn general(&self, all: &[Used], ultimate: f64, working: &mut Working) -> f64 {
        let (member, actions) = (self.member, self.member.actions);
        let ultimate = match member.in_plane.filter(|_| actions.is_bent) {
            Some(critical) => self.in_plane(all, ultimate, critical, working),
            None => working.number(
                "αult,k",
                ultimate,
                "the load factor at which the most used section reaches its resistance",
            ),
        };
        let mut least = 1.0_f64;
        for (critical, plane) in
            self.column_modes().filter(|mode| !actions.is_bent || mode.1 != actions.plane)
        {
            let (suffix, from) = if plane == actions.plane {
                ("ip", "flexure in the plane, by GBT")
            } else {
                ("op", "the lowest global mode out of the plane, by GBT")
            };
            working.number(format!("αcr,{suffix}"), critical, from);
            let slenderness =
                working.number(format!("λ{suffix}"), (ultimate / critical).sqrt(), "√(αult,k / αcr)");
            if actions.is_compressed {
                least = least.min(self.reduction(plane, slenderness, &format!(",{}", axis(plane)), working));
            }
            if actions.is_bent {
                least = least.min(self.reduction(2, slenderness, "LT", working));
            }
        }
        working.number("χop", least, "the least of those; 6.3.4(4)a") * ultimate
    }
}
