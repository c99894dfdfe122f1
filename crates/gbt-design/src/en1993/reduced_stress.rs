//! Class 4 plates by the reduced stress method: EN 1993-1-5 section 10, with the factors of 4.4, 4.5.4 and 5.3.

use super::{Curve, Rules};
use crate::Quantity::{Length, Stress};
use crate::check::Working;
use crate::{Check, Edges, Plate, Station};

/// `kσ`: tables 4.1 and 4.2.
fn coefficient(plate: &Plate, psi: f64) -> f64 {
    match (plate.edges, psi.max(-3.0)) {
        (Edges::Internal, psi) if psi >= 0.0 => 8.2 / (1.05 + psi),
        (Edges::Internal, psi) if psi >= -1.0 => 7.81 - 6.29 * psi + 9.78 * psi * psi,
        (Edges::Internal, psi) => 5.98 * (1.0 - psi).powi(2),
        (_, psi) if plate.stresses[1] >= plate.stresses[0] => 0.57 - 0.21 * psi + 0.07 * psi * psi,
        (_, psi) if psi >= 0.0 => 0.578 / (psi + 0.34),
        (_, psi) => (1.7 - 5.0 * psi + 17.1 * psi * psi).min(23.8),
    }
}

/// `ρ`: equations 4.2 and 4.3, with the corrigendum of 2009.
pub(super) fn reduction(edges: Edges, slenderness: f64, psi: f64) -> (f64, &'static str) {
    let (limit, relief, from) = match edges {
        Edges::Internal => (
            0.5 + (0.085 - 0.055 * psi).sqrt(),
            0.055 * (3.0 + psi),
            "(λp − 0.055 (3 + ψ)) / λp², at most 1; 4.2",
        ),
        _ => (0.748, 0.188, "(λp − 0.188) / λp², at most 1; 4.3"),
    };
    (if slenderness <= limit { 1.0 } else { ((slenderness - relief) / slenderness.powi(2)).min(1.0) }, from)
}

/// A plate's stresses over its reduced strengths: the direct one, and the shear.
struct Reduced {
    direct: f64,
    shear: f64,
    working: Working,
}

impl Rules<'_> {
    fn reduced(&self, station: &Station, plate: &Plate) -> Option<Reduced> {
        let (stress, psi) =
            plate.compression().filter(|_| plate.edges != Edges::Tube && self.class_of(plate) == 4)?;
        let (mut working, steel) = (Working::default(), self.member.steel);
        working.put(
            "c",
            Length,
            plate.width,
            if plate.edges == Edges::Internal { "an internal plate" } else { "an outstand" },
        );
        working.put("t", Length, plate.thickness, "");
        working.put("σx,Ed", Stress, stress, "at its more compressed edge");
        let psi = working.number("ψ", psi.max(-3.0), "the other edge's stress over that");
        let in_plane = |plane: usize| {
            let area: f64 = station
                .webs(plane)
                .map(|web| (web.depth - web.opening) * web.thickness * web.cosines[plane])
                .sum();
            if area > 0.0 && station.webs(plane).any(|web| web == plate) {
                station.shears[plane] / area
            } else {
                0.0
            }
        };
        let shear = in_plane(0) + in_plane(1);
        if shear > 0.0 {
            working.put("τEd", Stress, shear, "VEd / (hw t)");
        }
        let ultimate = working.number(
            "αult,k",
            self.fy / (stress * stress + 3.0 * shear * shear).sqrt(),
            "fy / √(σ² + 3 τ²); 10.3",
        );

        // Both are lower bounds: the member's lowest local mode may be in another plate, and hinged edges are the weakest.
        let direct = stress / (coefficient(plate, psi) * steel.euler_stress(plate.width, plate.thickness));
        let sheared = shear
            / (Plate::shear_coefficient(plate.depth, station.panel)
                * steel.euler_stress(plate.depth, plate.thickness));
        let mean = (1.0 + psi) / 4.0 * direct;
        let hinged =
            (mean + (mean * mean + (1.0 - psi) / 2.0 * direct * direct + sheared * sheared).sqrt()).recip();
        let critical = match self.member.critical.local {
            Some(computed) if computed > hinged || plate.opening > 0.0 => {
                working.number("αcr", computed, "the member's lowest local load, by GBT")
            }
            _ => working.number(
                "αcr",
                hinged,
                "of this plate with hinged edges, 10.6; the member's lowest local mode is elsewhere",
            ),
        };
        let slenderness = working.number("λp", (ultimate / critical).sqrt(), "√(αult,k / αcr); 10.2");
        let (rho, from) = reduction(plate.edges, slenderness, psi);
        let mut rho = working.number("ρx", rho, from);
        let column = steel.euler_stress(station.panel, plate.thickness);
        if critical * stress < 2.0 * column {
            let (xi, chi) =
                ((critical * stress / column - 1.0).max(0.0), Curve::A.reduction((self.fy / column).sqrt()));
            let blended = (rho - chi) * xi * (2.0 - xi) + chi;
            if blended < rho {
                rho = working.number("ρx", blended, format!("a short panel, like a column: (ρ − χc) ξ (2 − ξ) + χc with χc = {chi:.3}, ξ = {xi:.3}; 4.13"));
            }
        }
        let chi = if shear > 0.0 {
            working.number("χw", self.shear_reduction(slenderness), "0.83 / λp, at most η; table 5.1")
        } else {
            1.0
        };
        Some(Reduced {
            direct: stress / (rho * self.fy),
            shear: 3_f64.sqrt() * shear / (chi * self.fy),
            working,
        })
    }

    /// The forces over the characteristic resistance, with the local buckling of slender plates.
    pub(super) fn direct_ratio(&self, station: &Station) -> f64 {
        let reduced = station.plates.iter().filter_map(|plate| self.reduced(station, plate));
        reduced.map(|own| own.direct).fold(self.yield_ratio(station), f64::max)
    }

    pub(super) fn slender_plates(&self, station: &Station) -> Vec<Check> {
        let check = |plate: &Plate| {
            let Reduced { direct, shear, mut working } = self.reduced(station, plate)?;
            let (ratio, gamma) =
                (direct.hypot(shear), working.number("γM1", self.settings.partial_factors[1], ""));
            working.number("Ratio", gamma * ratio, "γM1 √((σ / (ρx fy))² + 3 (τ / (χw fy))²); 10.5");
            working.finish(
                "A class 4 plate, by reduced stresses",
                "EN 1993-1-5:2006 10",
                Some(station.x),
                [ratio.recip(), gamma * ratio],
            )
        };
        station.plates.iter().filter_map(check).collect()
    }
}
