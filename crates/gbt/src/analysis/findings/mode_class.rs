//! What an engineer would call a mode, from where its strain energy goes and how its sections move.
//!
//! | Class | Folds move | Sections stay rigid | Walls bend across |
//! |---|---|---|---|
//! | local | no | | |
//! | distortional | yes | no | |
//! | lateral-distortional | yes | nearly | yes |
//! | global | | nearly | hardly |
//!
//! Folds can move only if walls bend in their own planes, which is membrane energy. In a local wave the walls'
//! bending along the member takes that part. None of this counts corners, so it changes smoothly with the geometry.

use crate::results::{Energy, Family, Participation};
use gbt_section::quadrature::GAUSS_3;
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Skeleton, StrainEnergy, Walls, normal_of};
use nalgebra::{Matrix3, Vector3};

/// Sections are nearly rigid if a rigid motion accounts for this share of the square of their displacement.
const NEARLY_RIGID: f64 = 0.8;
/// The per cent of the energy in bending across the walls from which a section distorts. The minima of local and
/// distortional branches have 20 to 50.
const DISTORTS: f64 = 15.0;
/// Folds stay put if less than this share of the square of the displacement is in the planes of the walls.
const LEAST_SLIDING: f64 = 0.01;
/// A long wave has little membrane energy whatever its class, so below this per cent the walls must slide by the
/// larger share that follows. A web that buckles under a line load does not; a long distortional wave does.
const LONG_WAVE: [f64; 2] = [10.0, 0.15];

/// Integrals of the square of a shape's displacement over the walls.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Motion {
    whole: f64,
    /// Of the rigid motion nearest to each section's.
    rigid: f64,
    /// Of its component across the walls, in their planes.
    sliding: f64,
}

impl Motion {
    /// Adds a displaced section that stands for this `length` of the member.
    pub fn add(&mut self, section: &Walls, freedoms: &[f64], length: f64) {
        (0..section.parts()).for_each(|part| self.add_part(section, part, freedoms, length));
    }

    /// Each part has a rigid motion of its own.
    fn add_part(&mut self, section: &Walls, part: usize, freedoms: &[f64], length: f64) {
        let (mut gram, mut moments) = (Matrix3::zeros(), Vector3::zeros());
        let (mut axial, mut perimeter, origin) = (0.0, f64::MIN_POSITIVE, section.nodes()[0]);
        for strip in (0..section.walls().len())
            .filter(|&strip| section.part_of_wall(strip) == part && !section.walls()[strip].is_absent)
        {
            let (local, [start, end]) = (section.local(strip, freedoms), section.ends(strip));
            let (width, along) = (section.width(strip), section.direction(strip));
            let sum = |shapes: &[f64], first: usize| {
                gbt_eigen::dot(shapes, &local.as_slice()[first..][..shapes.len()])
            };
            for (at, weight) in GAUSS_3 {
                let [u, v, w] =
                    [sum(&quadratic(at)[0], 0), sum(&quadratic(at)[0], 3), sum(&hermite(at, width)[0], 6)];
                let (swing, ds) = (normal_of(start.lerp(&end, at) - origin) / section.size(), weight * width);
                for (way, moved) in [(along, v), (normal_of(along), w)] {
                    let rigid = Vector3::new(way.x, way.y, way.dot(&swing));
                    gram += rigid * ds * rigid.transpose();
                    moments += rigid * (moved * ds);
                }
                (axial, perimeter) = (axial + u * ds, perimeter + ds);
                self.whole += (u * u + v * v + w * w) * ds * length;
                self.sliding += v * v * ds * length;
            }
        }
        let in_plane = gram.cholesky().map_or(0.0, |gram| gram.solve(&moments).dot(&moments));
        self.rigid += (in_plane + axial * axial / perimeter) * length;
    }
}

/// What a section's walls allow its modes to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Folding {
    /// A curved wall, all of whose modes are called local.
    Round,
    /// Plates that can distort only as the whole section sways, as in an I or a plain channel.
    Plain,
    /// Plates with distortional modes of their own.
    Stiffened,
}

impl Folding {
    pub fn of(section: &Walls) -> Self {
        if section.is_built_up() {
            section.apart().iter().map(|alone| Self::of(&alone.section)).max().unwrap_or(Self::Plain)
        } else if section.is_round_tube() {
            Self::Round
        } else if Skeleton::of(section).can_distort() {
            Self::Stiffened
        } else {
            Self::Plain
        }
    }
}

/// Whether so much of an energy bends the walls across that the section distorts.
pub(crate) fn distorts(energy: StrainEnergy) -> bool {
    100.0 * energy.bending_across
        > DISTORTS * (energy.membrane + energy.bending_across + energy.bending_along + energy.twisting)
}

/// A mode's class, and the energy that decides it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Class {
    pub family: Family,
    pub is_lateral: bool,
    pub energy: Option<Energy>,
}

impl Class {
    /// That of a section that cannot deform.
    pub const RIGID: Self = Self { family: Family::Global, is_lateral: false, energy: None };

    pub fn of(energy: StrainEnergy, motion: Motion, amplitudes: &Participation, walls: Folding) -> Self {
        // Poisson's effect can make a part that is all but absent a little negative.
        let parts = [energy.membrane, energy.bending_across, energy.bending_along, energy.twisting]
            .map(|part| part.max(0.0));
        let total = parts.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let [membrane, transverse_bending, longitudinal_bending, twisting] =
            parts.map(|part| 100.0 * (part / total));
        let is_rigid = motion.rigid > NEARLY_RIGID * motion.whole;
        let least_sliding = if membrane < LONG_WAVE[0] { LONG_WAVE[1] } else { LEAST_SLIDING };
        let folds_move = membrane > longitudinal_bending && motion.sliding > least_sliding * motion.whole;
        let family = match amplitudes.class() {
            _ if is_rigid && transverse_bending < DISTORTS => Family::Global,
            family @ (Family::Shear | Family::TransverseExtension) => family,
            _ if folds_move && (walls == Folding::Stiffened || (walls == Folding::Plain && is_rigid)) => {
                Family::Distortional
            }
            _ => Family::Local,
        };

        let energy = Some(Energy { membrane, transverse_bending, longitudinal_bending, twisting });
        Self { family, is_lateral: family == Family::Distortional && is_rigid, energy }
    }

    /// Whether the member buckles as a whole, with or without distortion.
    pub fn is_overall(&self) -> bool {
        self.family == Family::Global || self.is_lateral
    }
}
