//! Where short waves can occur.
//!
//! Two coarse meshes can agree on a global mode while both miss a lower local one. So the first-order
//! stresses of every flat are compared with those at which it would buckle as a plate with hinged edges,
//! which is a low estimate. Wherever they come near, the mesh must resolve the plate's wavelength.

use super::{flats, is_restrained};
use crate::plate::{self, Plates};
use crate::{Error, Member, Place};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::{Rigidity, weighted_squares};
use gbt_section::{Family, Flat, Modes, Section};
use std::f64::consts::PI;

/// A local wave stores little energy in the membranes, so their elements may be this many times longer.
const LOCAL_REACH: f64 = 2.5;

/// As a number of strips: one on the first two meshes, and more after that.
const ONE_BAND: f64 = 0.75;

/// A plate buckles at about half the stress where its end is free: the coefficient is 2.3 in place of 4.
const AT_FREE_END: f64 = 2.0;

/// A buckle that the mesh must be able to show.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Wave {
    /// The flat that buckles, if the wave needs it divided into strips.
    pub(super) flat: Option<usize>,
    /// The stretch where it can occur, if the wave concerns the elements too.
    pub(super) along: Option<[f64; 2]>,
    pub(super) half_wave: f64,
    /// The strips that the flat needs.
    pub(super) strips: f64,
    /// The strips that its membrane needs.
    pub(super) bands: f64,
    /// How many times longer the elements of the membranes may be than those in bending.
    pub(super) reach: f64,
    /// The stress over the estimate of the buckling stress.
    pub severity: f64,
}

/// Which edges of a flat are held by other walls or by supports.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Edges {
    Both,
    /// The flat stands out from this edge, 0 or 1.
    One(usize),
    Neither,
}

/// The membrane forces across a flat at one position, with compression positive.
#[derive(Debug, Clone, Copy, Default)]
struct Forces {
    at_edges: [f64; 2],
    across: f64,
    shear: f64,
}

impl Forces {
    fn times(self, factor: f64) -> Self {
        Self {
            at_edges: self.at_edges.map(|force| force * factor),
            across: self.across * factor,
            shear: self.shear * factor,
        }
    }
}

/// Finds the waves that a state of stress can cause.
#[derive(Debug, Clone)]
pub struct Screen {
    flats: Vec<(Flat, Edges)>,
    /// The positions where the section is rigid in its plane, rising.
    diaphragms: Vec<f64>,
    /// That of every local wave.
    reach: f64,
    /// The uniform strain at which each distortional mode buckles on its own, and its half-wavelength.
    distortional: Vec<(f64, f64)>,
}

/// The flats, each with the edges that are held.
fn plates_of(member: &Member) -> Vec<(Flat, Edges)> {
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

/// Whether local waves leave the folds in place. A shallow fold gives way, and the two folds of a narrow
/// flat, such as the chord of a rounded corner, turn about each other.
fn folds_stay_put(member: &Member, plates: &[(Flat, Edges)]) -> bool {
    let section = member.section();
    let is_narrow = |(flat, edges): &(Flat, Edges)| {
        *edges == Edges::Both && flat.span(section).norm() < 0.1 * section.size()
    };
    !plates.iter().any(is_narrow) && section.fold_sines().iter().all(|sine| !(1e-12..0.55).contains(sine))
}

impl Wave {
    /// Waves of no particular length that bend every slender flat across its width.
    pub fn across_every_flat(member: &Member) -> Vec<Self> {
        let (section, plates) = (member.section(), plates_of(member));
        let slenderness = |flat: &Flat| flat.span(section).norm() / section.walls()[flat.walls[0]].thickness;
        let stocky = plates.iter().map(|(flat, _)| slenderness(flat) / 8.0).fold(0.0, f64::max);
        let wave = |(index, (flat, edges)): (usize, &(Flat, Edges))| {
            let strips = if *edges == Edges::Both && slenderness(flat) > 2.0 * stocky.max(5.0) {
                2.0
            } else {
                ONE_BAND
            };
            (slenderness(flat) > stocky).then_some(Self {
                flat: Some(index),
                along: None,
                half_wave: f64::INFINITY,
                strips,
                bands: ONE_BAND,
                reach: LOCAL_REACH,
                severity: 1.0,
            })
        };
        plates.iter().enumerate().filter_map(wave).collect()
    }

    /// The flats that could buckle in one half-wave of this `length`, under compressive stresses at the
    /// start and the end of each wall.
    pub fn in_half_wave(member: &Member, length: f64, stresses: &[[f64; 2]]) -> Vec<Self> {
        let section = member.section();
        let wave = |(index, (flat, edges)): (usize, (Flat, Edges))| {
            let wall = flat
                .walls
                .iter()
                .map(|&wall| &section.walls()[wall])
                .min_by(|a, b| a.thickness.total_cmp(&b.thickness))?;
            let own = || flat.walls.iter().flat_map(|&wall| stresses[wall]);
            let (high, low, width) = (
                own().reduce(f64::max).filter(|&high| high > 0.0)?,
                own().reduce(f64::min)?,
                flat.span(section).norm(),
            );
            // A short wave gathers at the most compressed edge, in a layer as deep as that of Airy's equation.
            let compressed = width * high / (high - low).max(1e-6 * high);
            let layer = (compressed * (length / PI).powi(2)).cbrt();
            let law = Rigidity::plane_stress(wall).bending;
            let (across, strips) = match edges {
                Edges::Both => {
                    (2.0 * (law.coupling + 2.0 * law.shear) + law.across * (length / width).powi(2), 2.0)
                }
                Edges::One(_) => (law.shear, 1.0),
                Edges::Neither => (0.0, 1.0),
            };
            let severity = high * wall.thickness
                / (PI * PI * (0.9 * law.along / (length * length) + across / (width * width)));
            let strips = (width / (3.0 * layer)).clamp(strips, 40.0);
            (severity >= 1.0).then_some(Self {
                flat: Some(index),
                along: None,
                half_wave: length.max(width),
                strips,
                bands: ONE_BAND,
                reach: LOCAL_REACH,
                severity,
            })
        };
        plates_of(member).into_iter().enumerate().filter_map(wave).collect()
    }

    /// What the wave needs of the membrane, whose stresses drive it.
    pub(super) fn of_membrane(&self) -> Self {
        Self { strips: self.bands, half_wave: self.half_wave * self.reach, ..*self }
    }

    /// The wave whose demands on the mesh are `factor` times as coarse.
    pub fn coarsened(self, factor: f64) -> Self {
        Self {
            half_wave: self.half_wave * factor,
            strips: self.strips / factor,
            bands: self.bands / factor,
            ..self
        }
    }

    /// The wave for a mesh that need only show it. A local one then asks nothing of the membranes.
    pub fn just_shown(self, fineness: f64) -> Self {
        Self { reach: if self.reach > 1.0 { f64::INFINITY } else { 1.0 }, ..self.coarsened(1.08 / fineness) }
    }

    /// The strips that the wave needs, without its demand on the elements.
    pub fn across_only(self) -> Option<Self> {
        self.flat.map(|_| Self { along: None, ..self })
    }
}

impl Screen {
    /// Examines the member's section.
    pub fn new(member: &Member) -> Result<Self, Error> {
        let mut distortional = Vec::new();
        if member.section().distortional_modes() > 0 {
            let profiles = if member.is_prismatic() { &member.profiles[..1] } else { &member.profiles };
            for profile in profiles {
                distortional.extend(distortional_waves(&profile.section)?);
            }
        }
        let flats = plates_of(member);
        Ok(Self {
            reach: if folds_stay_put(member, &flats) { LOCAL_REACH } else { 1.0 },
            flats,
            diaphragms: member.diaphragms(),
            distortional,
        })
    }

    /// The waves that could buckle under the sum of `states`, each a factor and its membrane forces.
    pub fn waves(&self, plates: &Plates, states: &[(f64, &plate::Forces)]) -> Vec<Wave> {
        let grid = &plates.grid;
        let strips_of = self.strips_of_flats(plates);
        let free_ends: Vec<f64> =
            [0.0, grid.member.length()].into_iter().filter(|end| !self.diaphragms.contains(end)).collect();
        let mut waves = Vec::new();
        for element in 0..grid.elements() {
            let after = self.diaphragms.partition_point(|&x| x < grid.x(Place { element, at: 0.5 }));
            let panel = after
                .checked_sub(1)
                .zip(self.diaphragms.get(after))
                .map_or(f64::INFINITY, |(before, after)| after - self.diaphragms[before]);
            for (along, &(at, _)) in GAUSS_4.iter().enumerate() {
                let place = Place { element, at };
                let [from, to] =
                    [along, along + 1].map(|quarter| grid.x(Place { element, at: quarter as f64 / 4.0 }));
                let force = |strip: usize, across: usize, component: usize| -> f64 {
                    -states
                        .iter()
                        .map(|(factor, forces)| {
                            factor * forces.strips[element][strip][4 * along + across][component]
                        })
                        .sum::<f64>()
                };
                let mut most_strain = 0.0_f64;
                for (index, ((flat, edges), strips)) in self.flats.iter().zip(&strips_of).enumerate() {
                    let forces = fit(strips, force);
                    let walls = strips.iter().map(|strip| grid.strip(strip.0, element));
                    let Some(thinnest) = walls.min_by(|a, b| a.thickness.total_cmp(&b.thickness)) else {
                        continue;
                    };
                    let rigidity = Rigidity::plane_stress(thinnest);
                    most_strain =
                        most_strain.max(forces.at_edges[0].max(forces.at_edges[1]) / rigidity.membrane.along);
                    let [start, end] = flat.edges().map(|node| grid.position(node, place));
                    let width = (end - start).norm();
                    let is_near = |free_end: &f64| {
                        (grid.x(place) - free_end).abs() < width.max(grid.length(element) / 4.0)
                    };
                    let forces =
                        if free_ends.iter().any(is_near) { forces.times(AT_FREE_END) } else { forces };
                    if let Some(wave) = plate_wave(*edges, forces, width, panel, rigidity) {
                        // One cubic strip is all but exact for an outstand, unless its root is held firmly.
                        let needs_strips = *edges == Edges::Both || wave.severity > 1.3;
                        waves.push(Wave {
                            flat: needs_strips.then_some(index),
                            along: Some([from, to]),
                            reach: self.reach,
                            ..wave
                        });
                    }
                }
                // Local modes soften a distortional one, so its estimate is high and gets a margin.
                let near = self
                    .distortional
                    .iter()
                    .map(|&(strain, half_wave)| (1.5 * most_strain / strain, half_wave));
                if let Some((severity, half_wave)) =
                    near.filter(|wave| wave.0 >= 1.0).min_by(|a, b| a.1.total_cmp(&b.1))
                {
                    let wide = (0..self.flats.len()).filter(|&flat| {
                        self.flats[flat].0.span(grid.member.section()).norm() > 0.3 * grid.member.size()
                    });
                    let wave = |flat| Wave {
                        flat,
                        along: Some([from, to]),
                        half_wave,
                        strips: 1.0,
                        bands: ONE_BAND,
                        reach: 1.0,
                        severity,
                    };
                    waves.extend(wide.map(Some).chain([None]).map(wave));
                }
            }
        }
        waves
    }

    /// For each flat, its strips with the fractions of its width at their starts and ends.
    fn strips_of_flats(&self, plates: &Plates) -> Vec<Vec<(usize, [f64; 2])>> {
        let (section, strips) = (plates.grid.member.section(), plates.grid.section());
        let mut flat_of = vec![0; section.walls().len()];
        self.flats
            .iter()
            .enumerate()
            .for_each(|(index, (flat, _))| flat.walls.iter().for_each(|&wall| flat_of[wall] = index));
        let mut lists = vec![Vec::new(); self.flats.len()];
        for (strip, (wall, _)) in plates.grid.mesh.strips.parents().enumerate() {
            let flat = &self.flats[flat_of[wall]].0;
            let (origin, span) = (section.nodes()[flat.nodes[0]], flat.span(section));
            lists[flat_of[wall]]
                .push((strip, strips.ends(strip).map(|end| (end - origin).dot(&span) / span.norm_squared())));
        }
        lists
    }
}

/// The straight line nearest to the longitudinal force across a flat, and the means of the other two.
fn fit(strips: &[(usize, [f64; 2])], force: impl Fn(usize, usize, usize) -> f64) -> Forces {
    let mut forces = Forces::default();
    for &(strip, [start, end]) in strips {
        for (across, &(edge, weight)) in GAUSS_4.iter().enumerate() {
            let (position, share) = (start + edge * (end - start), weight * (end - start).abs());
            let along = force(strip, across, 0) * share;
            forces.at_edges[0] += along * (4.0 - 6.0 * position);
            forces.at_edges[1] += along * (6.0 * position - 2.0);
            forces.across += force(strip, across, 1) * share;
            forces.shear += force(strip, across, 2).abs() * share;
        }
    }
    forces
}

/// The shortest wave in which a plate could buckle, between diaphragms that are `panel` apart.
fn plate_wave(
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
            (1.6, 1.0, &move |ratio: f64| {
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
fn distortional_waves(section: &Section) -> Result<Vec<(f64, f64)>, Error> {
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
