//! Where short waves can occur.
//!
//! Two coarse meshes can agree on a global mode while both miss a lower local one. So the first-order
//! stresses of every flat are compared with those at which it would buckle as a plate with hinged edges,
//! which is a low estimate. Wherever they come near, the mesh must resolve the plate's wavelength.

use super::estimates::{Edges, Forces, distortional_waves, plate_wave, plates_of};
use super::strips_in;
use super::wave::{LOCAL_REACH, ONE_BAND, Wave};
use crate::plate::{self, Plates};
use crate::{Displaced, Error, Field, Member, Place};
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::Rigidity;
use gbt_section::{Flat, Freedom, Point, Strips, normal_of};

/// A plate buckles at about half the stress where its end is free: the coefficient is 2.3 in place of 4.
const AT_FREE_END: f64 = 2.0;

/// A strip that bows from its chord by more than this share of a mode's peak can make the mode over 1% too stiff.
const MOST_BULGE: f64 = 0.1;
/// The same where waves were expected. The flats beside them then bow too, but in shapes that a cubic shows well.
const MOST_EXPECTED_BULGE: f64 = 0.16;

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

/// Whether local waves leave the folds in place. A shallow fold gives way, and the two folds of a narrow
/// flat, such as the chord of a rounded corner, turn about each other.
fn folds_stay_put(member: &Member, plates: &[(Flat, Edges)]) -> bool {
    let section = member.section();
    let is_narrow = |(flat, edges): &(Flat, Edges)| {
        *edges == Edges::Both && flat.span(section).norm() < 0.1 * section.size()
    };
    !plates.iter().any(is_narrow) && section.fold_sines().iter().all(|sine| !(1e-12..0.55).contains(sine))
}

impl Screen {
    /// Examines the member's section.
    pub fn new(member: &Member) -> Result<Self, Error> {
        let mut distortional = Vec::new();
        for profile in if member.is_prismatic() { &member.profiles[..1] } else { &member.profiles } {
            distortional.extend(distortional_waves(&profile.section)?);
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
                        // Where one strip would do, it must be divided only if the outstand's root is held firmly.
                        let needs_strips = wave.strips > 1.0 || wave.severity > 1.3;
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

    /// The waves that a mode has in flats whose strips are too wide for it, and no more than in the `coarser` mesh,
    /// so that comparing the two cannot show it. This catches a flat that the estimates took for stable.
    pub fn waves_in(&self, plates: &Plates, mode: &Field, coarser: &Strips, expected: &[Wave]) -> Vec<Wave> {
        let most = if expected.is_empty() { MOST_BULGE } else { MOST_EXPECTED_BULGE };
        let (grid, section) = (&plates.grid, plates.grid.section());
        let terms: Vec<_> = (0..section.walls().len())
            .map(|strip| (section.walls()[strip].nodes, normal_of(section.direction(strip))))
            .collect();
        let (mut bulges, mut peak) = (vec![0.0_f64; terms.len()], 0.0_f64);
        for place in (0..=grid.elements()).map(|station| grid.station(station)) {
            let freedoms = plates.freedoms_at(mode, place);
            let of = |freedom| freedoms[section.index(freedom)];
            for (strip, (nodes, normal)) in terms.iter().enumerate() {
                let moved = nodes.map(|node| Point::new(of(Freedom::Y(node)), of(Freedom::Z(node))));
                let (chord, width) = (normal.dot(&(moved[1] - moved[0])), grid.width(strip, place));
                let [first, second] = nodes.map(|node| (width * of(Freedom::Rotation(node)) - chord) / 8.0);
                bulges[strip] = bulges[strip].max(first.abs() + second.abs());
                let middle = (moved[0] + moved[1]) / 2.0 + normal * (first - second);
                peak = peak.max(moved[0].amax()).max(moved[1].amax()).max(middle.amax());
            }
        }
        let flats = self.strips_of_flats(plates).into_iter().enumerate();
        let bent = flats.filter(|(flat, strips)| {
            strips.len() <= strips_in(&self.flats[*flat].0, coarser)
                && strips.iter().any(|strip| bulges[strip.0] > most * peak)
        });
        bent.map(|(flat, strips)| Wave::across(flat, strips.len() as f64 + 1.0)).collect()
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

/// The straight line nearest to the longitudinal force across a flat, and the means of the compression across it and of the shear.
fn fit(strips: &[(usize, [f64; 2])], force: impl Fn(usize, usize, usize) -> f64) -> Forces {
    let mut forces = Forces::default();
    for &(strip, [start, end]) in strips {
        for (across, &(edge, weight)) in GAUSS_4.iter().enumerate() {
            let (position, share) = (start + edge * (end - start), weight * (end - start).abs());
            let along = force(strip, across, 0) * share;
            forces.at_edges[0] += along * (4.0 - 6.0 * position);
            forces.at_edges[1] += along * (6.0 * position - 2.0);
            // Tension in one part of the width does not keep another part from buckling.
            forces.across += force(strip, across, 1).max(0.0) * share;
            forces.shear += force(strip, across, 2).abs() * share;
        }
    }
    forces
}
