//! Waves that the elements are too long to show.
//!
//! No residual tells of a mode that a mesh does not have at all. So each flat's stresses are compared with those at
//! which it would buckle as a plate with hinged edges, which is a low estimate, and the section's with those of its
//! distortional modes. Wherever they are reached, the mesh must show that wave.

use crate::mesh::{Marks, Part};
use crate::plate::fields::stresses::Forces;
use crate::plate::unknowns::layout::Plates;
use crate::{Error, Member, Place};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::Rigidity;
use gbt_section::{Elasticity, Flat, Modes, Walls};
use std::f64::consts::PI;

/// The buckling coefficients of a long outstand with a hinged root: along it, across it, and in shear. The last two are low bounds.
const OUTSTAND_ALONG: f64 = 0.425;
const OUTSTAND_ACROSS: f64 = 0.2;
const OUTSTAND_IN_SHEAR: f64 = 1.5;
/// Over its width: the half-wave of an outstand with a clamped root, which is about its shortest, and what a strip may span of it.
const OUTSTAND_WAVE: f64 = 1.8;
const OUTSTAND_STRIP: f64 = 1.3;
/// The ratio between the half-waves that are tried, and the longest over the width, which any mesh shows.
const WAVE_STEP: f64 = 1.3;
const LONGEST_WAVE: f64 = 30.0;

/// A plate buckles at about half the stress where its end is free: the coefficient is 2.3 in place of 4.
const AT_FREE_END: f64 = 2.0;
/// Local modes soften a distortional one by up to this factor.
const SOFTENING: f64 = 1.5;

/// A plate ends where the wall has turned through this angle, in radians.
const FIRM_TURN: f64 = 1.0;
/// The widest chord of a rounded corner, over the flat beside it.
const WIDEST_CHORD: f64 = 0.5;

/// A fold whose sine is below this gives way in a local wave. At 45° that still takes 1.5% from a sigma's load, which the estimate
/// cannot see on a membrane of many waves.
const SHALLOW_FOLD: f64 = 0.75;
/// A part is left whole if it is too long by no more than this share, which costs little of a load.
const NEARLY_SHORT_ENOUGH: f64 = 0.2;
/// The buckling coefficient of a long hinged plate in shear, and its half-wave over its width: Timoshenko and Gere, 9.7.
const IN_SHEAR: f64 = 5.34;
const SHEAR_WAVE: f64 = 1.25;
/// A stress shapes the wave once it is this share of the main one.
const SHAPING: f64 = 0.25;
/// The share of the width that a strip may span: in a wave of even compression, and in one that bending or shear crowds.
const EVEN_WAVE: f64 = 0.7;
const CROWDED_WAVE: f64 = 0.45;

/// A flat as a plate that may buckle.
#[derive(Debug, Clone)]
struct Panel {
    flat: Flat,
    /// Whether each of its edges is held by another wall or by a support.
    held: [bool; 2],
    /// The width that rounded corners add to it.
    rounding: f64,
}

/// What a member's section can buckle in.
#[derive(Debug, Clone)]
pub struct Screen {
    panels: Vec<Panel>,
    /// The uniform strain at which each distortional mode buckles on its own, and its half-wavelength.
    distortional: Vec<(f64, f64)>,
    /// Whether local waves stretch the walls. They do where a fold is shallow or rounded, and so gives way.
    folds_move: bool,
}

impl Screen {
    /// Examines the member's section.
    pub fn new(member: &Member) -> Result<Self, Error> {
        let (section, meeting) = (member.section(), member.section().walls_at_nodes());
        let is_supported = |node| {
            member.supports.iter().any(|support| support.is_continuous() && support.node() == Some(node))
        };
        let is_held = |node: usize| {
            meeting[node].len() > 1
                || is_supported(node)
                || member.springs.iter().any(|spring| spring.node == node)
                || member.fasteners.iter().any(|fastener| fastener.nodes.contains(&node))
        };
        let panel = |flat: Flat| Panel {
            held: flat.edges().map(is_held),
            rounding: rounding(section, &meeting, &flat),
            flat,
        };
        let panels = section.flats(|_| false).into_iter().map(panel).collect();
        let mut distortional = Vec::new();
        let tapers = member.is_tapered();
        let others = member.profiles[1..].iter().filter(|_| tapers).map(|profile| &profile.section);
        for section in std::iter::once(section).chain(others) {
            distortional.extend(Modes::of(section)?.distortional_waves(section));
        }
        let folds_move = section.fold_sines().iter().any(|sine| (1e-12..SHALLOW_FOLD).contains(sine));
        Ok(Self { panels, distortional, folds_move })
    }

    /// Marks the parts that are too large for the waves that can buckle under the sum of `states`, each a factor
    /// and its membrane forces. An element may be `coarseness` times the half-wave. Returns the largest ratio of
    /// a stress to that at which a plate buckles.
    pub fn mark(
        &self,
        plates: &Plates,
        states: &[(f64, &Forces)],
        coarseness: f64,
        marks: &mut Marks,
    ) -> f64 {
        let (grid, member, mut worst) = (&plates.grid, plates.grid.member, 0.0_f64);
        let strips = self.strips_of_flats(plates);
        let free_ends: Vec<f64> =
            [0.0, member.length()].into_iter().filter(|end| !member.diaphragms().contains(end)).collect();
        for (element, along) in
            (0..grid.elements()).flat_map(|element| (0..4).map(move |along| (element, along)))
        {
            let (place, reach) =
                (Place { element, at: GAUSS_4[along].0 }, plates.reaches.of_element[element]);
            let pieces = |length: f64, half_wave: f64| {
                (length / (coarseness * half_wave) - NEARLY_SHORT_ENOUGH).ceil() as usize
            };
            let divide_membranes = |marks: &mut Marks, half_wave: f64| {
                marks.divide(
                    Part::MembraneElement(reach),
                    pieces(grid.within(&plates.reaches.all[reach], place).1, half_wave),
                );
            };
            let mut most_strain = 0.0_f64;
            for (Panel { flat, held, rounding }, strips) in
                self.panels.iter().zip(&strips).filter(|pair| !pair.1.is_empty())
            {
                let [start, end] = flat.edges().map(|node| grid.position(node, place));
                let width = (end - start).norm() + rounding;
                let is_at_free_end = free_ends
                    .iter()
                    .any(|x| (grid.x(place) - x).abs() < width.max(grid.length(element) / 4.0));
                let compression = |strip: usize| {
                    let mut sums = [[0.0; 3]; 4];
                    // The cells at a hole are small enough for any wave, and what they have inside the hole is no stress.
                    if !plates.cuts.of_bands.is_empty()
                        && plates.cuts.of_bands
                            [reach * plates.bands.all.len() + plates.bands.of_strip[strip].0]
                            .is_some()
                    {
                        return sums;
                    }
                    // The stress in a junction is that of the plate beside it, whatever its area.
                    let (gain, per_area) = (
                        if is_at_free_end { -AT_FREE_END } else { -1.0 },
                        grid.strip(strip, element).factors.area.recip(),
                    );
                    for (factor, forces) in states {
                        for (sum, force) in sums.iter_mut().zip(&forces.strips[element][strip][4 * along..]) {
                            let weight = gain * factor;
                            *sum = [
                                sum[0] + weight * per_area * force[0],
                                sum[1] + weight * force[1],
                                sum[2] + weight * force[2],
                            ];
                        }
                    }
                    sums
                };
                let forces = fitted(strips, compression);
                let walls = strips.iter().map(|strip| grid.strip(strip.0, element));
                let Some(rigidity) = walls
                    .min_by(|a, b| {
                        (a.thickness * a.factors.bending).total_cmp(&(b.thickness * b.factors.bending))
                    })
                    .map(Rigidity::plane_stress)
                else {
                    continue;
                };
                most_strain = most_strain.max(forces[0].max(forces[1]) / rigidity.membrane.along);
                let Some((severity, half_wave, across)) = plate_wave(*held, forces, width, rigidity.bending)
                else {
                    continue;
                };
                worst = worst.max(severity);
                marks.divide(Part::Element(element), pieces(grid.length(element), half_wave));
                if self.folds_move {
                    divide_membranes(marks, half_wave);
                }
                strips.iter().for_each(|(strip, [from, to])| {
                    marks.divide(Part::Strip(*strip), pieces((to - from).abs(), across))
                });
            }
            for &(_, half_wave) in self.distortional.iter().filter(|wave| SOFTENING * most_strain >= wave.0) {
                divide_membranes(marks, half_wave);
            }
        }
        worst
    }

    /// For each flat, its strips with the fractions of its width at their starts and ends.
    fn strips_of_flats(&self, plates: &Plates) -> Vec<Vec<(usize, [f64; 2])>> {
        let (section, parents): (_, Vec<_>) =
            (plates.grid.section(), plates.grid.mesh.strips.parents().collect());
        let of_flat = |Panel { flat, .. }: &Panel| {
            let (origin, span) = (section.nodes()[flat.nodes[0]], flat.span(section));
            let inside = plates.flat_strips().filter(|&strip| flat.walls.contains(&parents[strip].0));
            inside
                .map(|strip| {
                    (strip, section.ends(strip).map(|end| (end - origin).dot(&span) / span.norm_squared()))
                })
                .collect()
        };
        self.panels.iter().map(of_flat).collect()
    }
}

/// How far a flat's wave reaches into the rounded corners at its two edges.
fn rounding(section: &Walls, meeting: &[Vec<usize>], flat: &Flat) -> f64 {
    let (span, mut reach) = (flat.span(section), 0.0);
    let [first, last] = flat.edges();
    for (mut node, mut wall, way) in
        [(first, flat.walls[0], -span), (last, flat.walls[flat.walls.len() - 1], span)]
    {
        let mut turned = 0.0;
        while let [a, b] = meeting[node][..] {
            wall = a + b - wall;
            let next = section.far_end(wall, node);
            let chord = section.nodes()[next] - section.nodes()[node];
            let turn = chord.angle(&way);
            if turn <= turned + 1e-6 || turn > FIRM_TURN || chord.norm() > WIDEST_CHORD * span.norm() {
                break;
            }
            (node, turned, reach) = (next, turn, reach + chord.dot(&way) / span.norm());
        }
    }
    reach
}

/// The compression along a flat at its two edges, by the nearest straight line, then the means of the compression
/// across it and of the shear.
fn fitted(strips: &[(usize, [f64; 2])], compression: impl Fn(usize) -> [[f64; 3]; 4]) -> [f64; 4] {
    let mut forces = [0.0; 4];
    for &(strip, [start, end]) in strips {
        for ([along, across, shear], (edge, weight)) in compression(strip).into_iter().zip(GAUSS_4) {
            let at = start + edge * (end - start);
            // Tension in one part of the width does not keep another part from buckling.
            let weighted = [along * (4.0 - 6.0 * at), along * (6.0 * at - 2.0), across.max(0.0), shear.abs()];
            forces
                .iter_mut()
                .zip(weighted)
                .for_each(|(sum, force)| *sum += force * weight * (end - start).abs());
        }
    }
    forces
}

/// If a plate can buckle: its stress over the critical one, the shortest half-wave along it in which it can, and that
/// wave's length across it as a share of the width.
fn plate_wave(
    held: [bool; 2],
    [first, second, across, shear]: [f64; 4],
    width: f64,
    law: Elasticity,
) -> Option<(f64, f64, f64)> {
    // An orthotropic plate is an isotropic one with its length stretched, and with less twisting stiffness.
    let (mean, stretch) = ((law.along * law.across).sqrt(), (law.along / law.across).sqrt().sqrt());
    let unit = PI * PI * mean / (width * width) * ((law.coupling + 2.0 * law.shear) / mean).min(1.0);
    let (across, shear) = (across * stretch * stretch / unit, shear * stretch / unit);
    let combined = |direct: f64, shear: f64| direct / 2.0 + (direct * direct / 4.0 + shear * shear).sqrt();
    let away_from =
        |best: f64, ratio: f64| if ratio > best { (ratio / best + best / ratio).powi(2) / 4.0 } else { 1.0 };
    let (shortest, depth, severity): (f64, f64, &dyn Fn(f64) -> f64) = match held {
        [false, false] => return None,
        [true, true] => {
            // The buckling coefficient for the ratio `ψ` of the edge stresses, as in ENV 1993-1-1.
            let high = first.max(second).max(0.0);
            let psi = if high > 0.0 { (first.min(second) / high).max(-3.0) } else { 1.0 };
            let along = high / unit * ((1.0 + psi).hypot(0.335 * (1.0 - psi)) + 1.0 + psi) / 16.0;
            (combined(along + across, shear / IN_SHEAR) >= 1.0).then_some(())?;
            let (best, is_plain) =
                ((4.0 / (3.0 * (1.0 - psi))).min(1.0), psi > 0.0 && shear / IN_SHEAR < SHAPING * along);
            (
                if along > SHAPING { best } else { 1.0 },
                if is_plain { EVEN_WAVE } else { CROWDED_WAVE },
                &move |ratio: f64| {
                    combined(
                        along / away_from(best, ratio) + across / (1.0 + ratio.powi(-2)).powi(2),
                        shear / (IN_SHEAR * away_from(SHEAR_WAVE, ratio)),
                    )
                },
            )
        }
        [is_root, _] => {
            let along =
                (if is_root { first + 3.0 * second } else { second + 3.0 * first }).max(0.0) / (4.0 * unit);
            (combined(along / OUTSTAND_ALONG + across / OUTSTAND_ACROSS, shear / OUTSTAND_IN_SHEAR) >= 1.0)
                .then_some(())?;
            (OUTSTAND_WAVE, OUTSTAND_STRIP, &move |ratio: f64| {
                let short = ratio.powi(-2);
                combined(
                    along / (OUTSTAND_ALONG + short) + across / (OUTSTAND_ACROSS + short * (1.3 + short)),
                    shear / (OUTSTAND_IN_SHEAR + 2.0 * short),
                )
            })
        }
    };
    let ratios = std::iter::successors(Some(shortest), |ratio| Some(ratio * WAVE_STEP))
        .take_while(|&ratio| ratio < LONGEST_WAVE);
    ratios.map(|ratio| (severity(ratio), ratio * width * stretch, depth)).find(|wave| wave.0 >= 1.0)
}
