//! A force that bears on a web through a flange: EN 1993-1-5 sections 6 and 7.2, with the member's own critical load.

use super::Rules;
use crate::Check;
use crate::Quantity::{Force, Length};
use crate::check::Working;

/// A force on a flange, where the web has no stiffener.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Patch {
    /// Its position.
    pub x: f64,
    /// Its size.
    pub force: f64,
    /// The length of its stiff bearing, `ss`.
    pub bearing: f64,
    /// The loaded flange's width and thickness.
    pub flange: [f64; 2],
    /// The web's clear depth and thickness.
    pub web: [f64; 2],
    /// The length of its panel.
    pub panel: f64,
    /// Its distance `c` from an unstiffened end of the member, if the panel has one.
    pub from_end: Option<f64>,
    /// The factor on the loads at which the web buckles, if it does.
    pub critical: Option<f64>,
}

impl Rules<'_> {
    /// `ly`, with its formula, for this sum of `m1` and `m2`.
    fn loaded_length(&self, patch: &Patch, [m1, m2]: [f64; 2]) -> (f64, String) {
        let ([_, tf], [hw, tw], bearing) = (patch.flange, patch.web, patch.bearing.min(patch.web[0]));
        let inner = (
            (bearing + 2.0 * tf * (1.0 + (m1 + m2).sqrt())).min(patch.panel),
            "ss + 2 tf (1 + √(m1 + m2)), at most a; 6.10".into(),
        );
        let Some(end) = patch.from_end else { return inner };
        let coefficient = (2.0 + 6.0 * (bearing + end) / hw).min(6.0);
        let effective =
            (coefficient * self.member.steel.modulus * tw * tw / (2.0 * self.fy * hw)).min(bearing + end);
        let length = effective + tf * (m1 / 2.0 + (effective / tf).powi(2) + m2).min(m1 + m2).sqrt();
        // Beyond a depth from the end, the web spreads the force both ways.
        if length < inner.0 && end < hw {
            (length, format!("at an end, with le = {effective:.4}; 6.11 and 6.12"))
        } else {
            inner
        }
    }

    /// The force alone, and with the forces in its section.
    pub(super) fn patch(&self, patch: &Patch) -> (Option<Check>, Option<Check>) {
        let (mut working, [bf, tf], [hw, tw]) = (Working::default(), patch.flange, patch.web);
        working.put("FEd", Force, patch.force, "");
        for (symbol, value, from) in [
            ("ss", patch.bearing.min(hw), "the force's width, at most hw"),
            ("hw", hw, ""),
            ("tw", tw, ""),
            ("bf", bf, ""),
            ("tf", tf, ""),
        ] {
            working.put(symbol, Length, value, from);
        }
        let critical = match patch.critical {
            Some(factor) => working.put(
                "Fcr",
                Force,
                factor * patch.force,
                "FEd times the member's lowest load in which walls buckle, by GBT",
            ),
            None => working.put(
                "Fcr",
                Force,
                0.9 * 2.0 * self.member.steel.modulus * tw.powi(3) / hw,
                "0.9 kF E tw³ / hw with the least kF, 2",
            ),
        };
        let m1 = working.number("m1", bf / tw, "bf / tw");
        let slenderness = |m2: f64| (self.loaded_length(patch, [m1, m2]).0 * tw * self.fy / critical).sqrt();
        let m2 = if slenderness(0.0) > 0.5 {
            working.number("m2", 0.02 * (hw / tf).powi(2), "0.02 (hw / tf)², as λF > 0.5")
        } else {
            working.number("m2", 0.0, "as λF ≤ 0.5")
        };
        let (length, from) = self.loaded_length(patch, [m1, m2]);
        working.put("ly", Length, length, from);
        let chi = 0.5 / working.number("λF", slenderness(m2), "√(ly tw fy / Fcr)");
        let chi = working.number("χF", chi.min(1.0), "0.5 / λF, at most 1");
        let resistance = working.put("FRk", Force, chi * length * tw * self.fy, "χF ly tw fy");
        let ([first, second], ratio) = (self.settings.partial_factors, patch.force / resistance);
        working.number("γM1", second, "");
        let utilisation = working.number("η2", second * ratio, "γM1 FEd / FRk");
        let alone = working.finish(
            "A force on the web",
            "EN 1993-1-5:2006 6",
            Some(patch.x),
            [ratio.recip(), utilisation],
        );

        let under = self
            .member
            .stations
            .iter()
            .min_by(|a, b| (a.x - patch.x).abs().total_cmp(&(b.x - patch.x).abs()));
        let bending = under.map_or(0.0, |station| self.direct_ratio(station));
        let mut working = Working::default();
        working.number("η2", utilisation, "of the force on the web");
        working.number("η1", first * bending, "of the section under it");
        let sum = working.number("Ratio", (utilisation + 0.8 * first * bending) / 1.4, "(η2 + 0.8 η1) / 1.4");
        let together = working.finish(
            "A force on the web, with bending",
            "EN 1993-1-5:2006 7.2",
            Some(patch.x),
            [1.4 / (ratio + 0.8 * bending), sum],
        );
        (alone, together.filter(|_| bending > 0.0))
    }
}
