//! A buckle that may occur, and what it asks of the mesh.

use super::estimates::{Edges, plates_of};
use crate::Member;
use gbt_section::Flat;
use gbt_section::strip::Rigidity;
use std::f64::consts::PI;

/// A local wave stores little energy in the membranes, so their elements may be this many times longer.
pub(super) const LOCAL_REACH: f64 = 2.5;

/// As a number of strips: one on the first two meshes, and more after that.
pub(super) const ONE_BAND: f64 = 0.75;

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

impl Wave {
    /// A wave of no particular length that bends a flat across its width.
    pub(super) fn across(flat: usize, strips: f64) -> Self {
        let (half_wave, bands, reach) = (f64::INFINITY, ONE_BAND, LOCAL_REACH);
        Self { flat: Some(flat), along: None, half_wave, strips, bands, reach, severity: 1.0 }
    }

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
            (slenderness(flat) > stocky).then_some(Self::across(index, strips))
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
                half_wave: length.max(width),
                severity,
                ..Self::across(index, strips)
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
