//! Residual stresses: the usual patterns of I sections, and those that are given node by node.

use super::Cross;
use crate::error::{Checked, refuse};
use crate::file::{PatternFile, Shape};
use gbt_beam::plate::collapse::Residual;
use gbt_section::{Hardening, Point, Wall, Walls};
use std::f64::consts::PI;

/// The straight pieces in which a pattern is laid across a wall.
const PIECES: u8 = 200;
/// A rolled section's stress is a share of that of S235: the first up to this depth over width, and then the second.
const MILD_YIELD_STRAIN: f64 = 235.0 / 210_000.0;
const ROLLED: (f64, [f64; 2]) = (1.2, [0.5, 0.3]);
/// A welded plate has its yield stress in tension beside a weld, and this share of it in compression elsewhere. The stress changes between
/// these multiples of the distance that would balance.
const WELDED: (f64, [f64; 2]) = (0.25, [0.75, 1.25]);
/// A slender plate would buckle under that. It has this share of the buckling stress of a hinged plate, and less weld zone.
const OF_BUCKLING: f64 = 0.5;
/// `k` of a plate that is held on both edges, and on one.
const BUCKLING_FACTORS: [f64; 2] = [4.0, 0.43];
/// The force or the moment that given stresses may leave, over what their sizes would give.
const UNBALANCED: f64 = 0.05;

/// One of the patterns of the ECCS.
pub(super) fn pattern(pattern: PatternFile, cross: &Cross, laws: &[Hardening]) -> Checked<Residual> {
    if cross.form.shape != Some(Shape::I) {
        return refuse("", "these patterns are for I sections; give the stress at the \"nodes\"");
    }
    let section = &cross.section;
    let [low, high] = [f64::min, f64::max]
        .map(|pick| section.nodes().iter().map(|node| node.y).reduce(pick).unwrap_or_default());
    let half_width = |z: f64| {
        section.nodes().iter().filter(|node| node.y == z).map(|node| node.x.abs()).fold(0.0, f64::max)
    };
    let [depth, width] = cross.form.flanged.map_or([high - low, 2.0 * half_width(high)], |[h, b, ..]| [h, b]);
    let mild =
        cross.units.map_or(MILD_YIELD_STRAIN * cross.material.modulus_along, |units| 235e6 / units.si(1, -2));
    let of_wall = |wall: usize| {
        let ([start, end], yield_stress) =
            (section.ends(wall), laws[section.walls()[wall].material.grade].first_yield()[1]);
        let (is_flange, Wall { thickness, material, .. }) = (start.y == end.y, section.walls()[wall]);
        let ratio = thickness / if is_flange { half_width(start.y) } else { high - low };
        let buckling = BUCKLING_FACTORS[usize::from(is_flange)] * PI * PI / 12.0
            * material.plane_stress().along
            * ratio
            * ratio;
        let rest = WELDED.0.min(OF_BUCKLING * buckling / yield_stress);
        let [near, far] = WELDED.1.map(|share| share * rest / (1.0 + rest));
        let stress = |point: Point| {
            // From 0 at a junction to 1 at a tip, or at the middle of the web.
            let away = match is_flange {
                true => point.x.abs() / half_width(start.y),
                false => 1.0 - (2.0 * point.y - low - high).abs() / (high - low),
            };
            match pattern {
                PatternFile::Rolled => {
                    ROLLED.1[usize::from(depth > ROLLED.0 * width)]
                        * mild.min(yield_stress)
                        * (2.0 * away - 1.0)
                }
                PatternFile::Welded => {
                    yield_stress * ((1.0 + rest) * ((away - near) / (far - near)).clamp(0.0, 1.0) - 1.0)
                }
            }
        };
        (0..=PIECES)
            .map(|piece| f64::from(piece) / f64::from(PIECES))
            .map(|at| [at, stress(start.lerp(&end, at))])
            .collect()
    };
    Ok(Residual((0..section.walls().len()).map(of_wall).collect()))
}

/// The stresses at the two edges of each wall, which must balance and be elastic.
pub(super) fn given(stresses: &[[f64; 2]], section: &Walls, laws: &[Hardening]) -> Checked<Residual> {
    let residual = Residual(stresses.iter().map(|&[start, end]| vec![[0.0, start], [1.0, end]]).collect());
    let (centroid, mut net, mut gross) = (section.properties().centroid, [0.0; 3], [0.0; 3]);
    for (index, wall) in section.walls().iter().enumerate() {
        if stresses[index]
            .iter()
            .any(|stress| stress.abs() > laws[wall.material.grade].first_yield()[1] * (1.0 + 1e-9))
        {
            return refuse("", "a residual stress is above the yield stress; give it in the same unit");
        }
        let [start, end] = section.ends(index);
        for (at, weight) in gbt_section::quadrature::GAUSS_4 {
            let (force, arm) = (
                residual.at(index, at) * weight * section.width(index) * wall.mean_thickness(),
                start.lerp(&end, at) - centroid,
            );
            for (part, effect) in [force, force * arm.x, force * arm.y].into_iter().enumerate() {
                (net[part], gross[part]) = (net[part] + effect, gross[part] + effect.abs());
            }
        }
    }
    let noise = 1e-9 * gross[0] * section.size();
    match (0..3).find(|&part| net[part].abs() > UNBALANCED * gross[part] + noise) {
        None => Ok(residual),
        Some(part) => refuse(
            "",
            format!(
                "residual stresses must balance, and these leave {} of {:.4e}; change some of them",
                ["a force", "a moment about z", "a moment about y"][part],
                net[part]
            ),
        ),
    }
}
