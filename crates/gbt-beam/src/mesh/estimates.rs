//! Hand formulas for the loads and wavelengths of local and distortional buckling.

use super::wave::{LOCAL_REACH, ONE_BAND, Wave};
use super::{flats, is_restrained};
use crate::{Error, Member};
use gbt_section::strip::{Rigidity, weighted_squares};
use gbt_section::{Family, Flat, Modes, Section};
use std::f64::consts::PI;

/// Which edges of a flat are held by other walls or by supports.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Edges {
    Both,
    /// The flat stands out from this edge, 0 or 1.
    One(usize),
    Neither,
}

/// The membrane forces across a flat at one position, with compression positive.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Forces {
    pub at_edges: [f64; 2],
    pub across: f64,
    pub shear: f64,
}

impl Forces {
    pub fn times(self, factor: f64) -> Self {
        Self {
            at_edges: self.at_edges.map(|force| force * factor),
            across: self.across * factor,
            shear: self.shear * factor,
        }
    }
}

/// The flats, each with the edges that are held.
pub(super) fn plates_of(member: &Member) -> Vec<(Flat, Edges)> {
    let meeting = member.section().walls_at_nodes();
    let classify = |flat: Flat| {
        let edges = match flat.edges().map(|node| meeting[node].len() > 1 || is_restrained(member, node)) {
            [true, true] => Edges::Both,
            [false, false] => Edges::Neither,
            [_, second] => Edges::One(usize::from(second)),
        };
        (flat, edges)
    };
    flats(member).into_iter().map(classify).collect()
}

/// The shortest wave in which a plate could buckle, between diaphragms that are `panel` apart.
pub(super) fn plate_wave(
    edges: Edges,
    forces: Forces,
    width: f64,
    panel: f64,
    Rigidity { bending, .. }: Rigidity,
) -> Option<Wave> {
    // An orthotropic plate is an isotropic one with its length stretched, and with less twisting stiffness.
    let (mean, stretch) =
        ((bending.along * bending.across).sqrt(), (bending.along / bending.across).sqrt().sqrt());
    let twisting = ((bending.coupling + 2.0 * bending.shear) / mean).min(1.0);
    let unit = PI * PI * mean / (width * width)
        * if edges == Edges::Both { (1.0 + twisting) / 2.0 } else { twisting };
    let (across, shear) = (forces.across.max(0.0) * stretch * stretch / unit, forces.shear * stretch / unit);
    let away_from = |best: f64, ratio: f64| (ratio / best + best / ratio).powi(2) / 4.0;
    let combined = |direct: f64, shear: f64| direct / 2.0 + (direct * direct / 4.0 + shear * shear).sqrt();

    // Shear buckles a short panel as a plate lying the other way, whose width is the panel's length.
    let narrowing = (panel / (width * stretch)).clamp(0.1, 1.0);
    let (shear, mut bands) = (shear * narrowing * narrowing, ONE_BAND);

    let (shortest, strips, severity_at): (f64, f64, &dyn Fn(f64) -> f64) = match edges {
        Edges::Neither => return None,
        Edges::Both => {
            let [low, high] = [f64::min, f64::max].map(|pick| pick(forces.at_edges[0], forces.at_edges[1]));
            // The buckling coefficients of EN 1993-1-5, table 4.1, for the ratio `ψ` of the edge stresses.
            let psi = if high > 0.0 { (low / high).max(-5.0) } else { 1.0 };
            let coefficient = if psi >= 0.0 {
                8.2 / (1.05 + psi)
            } else if psi >= -1.0 {
                7.81 - 6.29 * psi + 9.78 * psi * psi
            } else {
                5.98 * (1.0 - psi).powi(2)
            };
            let (along, best) = (high.max(0.0) / (unit * coefficient), (4.0 / (3.0 * (1.0 - psi))).min(1.0));
            (combined(along + across, shear / 5.34) >= 1.0).then_some(())?;
            // A stress that does little to buckle the plate does not decide the shape of the wave.
            let total = along + across / 4.0 + shear / 5.34;
            let (bends, shears) = (along > 0.25 * total && psi < 0.0, shear / 5.34 > 0.25 * total);
            let strips = if bends { (1.5 * (1.0 - psi)).max(4.0) } else { 3.0 };
            let strips = if shears { strips.max(4.0 / narrowing) } else { strips };
            // One quadratic strip gives a linear stress along the member exactly, but not the other two.
            bands = if along < 0.75 * total { 2.0 } else { ONE_BAND };
            (
                0.8 * f64::min(
                    if bends { best } else { 1.0 },
                    if shears { narrowing * narrowing.max(0.6) } else { 1.0 },
                ),
                strips,
                &move |ratio: f64| {
                    let direct =
                        along / away_from(best, ratio.max(best)) + across / (1.0 + ratio.powi(-2)).powi(2);
                    combined(direct, shear / (5.34 * away_from(1.25, ratio.max(1.25))))
                },
            )
        }
        Edges::One(root) => {
            let along = ((forces.at_edges[root] + 3.0 * forces.at_edges[1 - root]) / 4.0).max(0.0) / unit;
            (combined(along / 0.425 + across / 0.2, shear / 1.5) >= 1.0).then_some(())?;
            // One cubic strip is all but exact for an outstand under a stress along it, but not under the others.
            let strips = if along / 0.425 < across / 0.2 + shear / 1.5 { 2.0 } else { 1.0 };
            (1.6, strips, &move |ratio: f64| {
                let short = ratio.powi(-2);
                combined(
                    along / (0.425 + short) + across / (0.2 + short * (1.3 + short)),
                    shear / (1.5 + 2.0 * short),
                )
            })
        }
    };
    let ratios =
        std::iter::successors(Some(shortest), |ratio| Some(ratio * 1.3)).take_while(|&ratio| ratio < 30.0);
    let (ratio, severity) = ratios.map(|ratio| (ratio, severity_at(ratio))).find(|wave| wave.1 >= 1.0)?;
    Some(Wave {
        flat: None,
        along: None,
        half_wave: ratio * width * stretch,
        strips,
        bands,
        reach: LOCAL_REACH,
        severity,
    })
}

/// For each distortional mode alone under uniform strain: `(2 √(BC) + D) / X` at the half-wave `π (C/B)^¼`.
pub(super) fn distortional_waves(section: &Section) -> Result<Vec<(f64, f64)>, Error> {
    let modes = Modes::of(section)?;
    let squares: Vec<_> = (section.walls().iter().enumerate())
        .map(|(strip, wall)| {
            weighted_squares(section.width(strip), [wall.material.modulus_along * wall.thickness; 2])[1]
        })
        .collect();
    let distortional = modes
        .all()
        .iter()
        .zip(modes.stiffnesses(section))
        .filter(|(mode, _)| mode.family == Family::Distortional);
    let waves = distortional.map(|(mode, own)| {
        let locals = (0..squares.len()).map(|strip| section.local(strip, &mode.shape));
        let geometric: f64 = locals.zip(&squares).map(|(local, square)| local.dot(&(square * local))).sum();
        let strain = (2.0 * (own.longitudinal * own.transverse).sqrt() + own.shear) / geometric;
        (strain, PI * (own.longitudinal / own.transverse).powf(0.25))
    });
    Ok(waves.collect())
}
