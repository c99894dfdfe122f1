//! Displaced shapes, sampled for drawing.

use super::{Family, Reaction, SectionForces};

/// The shapes of one run.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Shapes {
    /// Each buckling or vibration mode, or one half-wave at each critical load of a signature curve in the
    /// order local, distortional, global. The largest displacement is 1.
    pub modes: Vec<Surface>,
    /// The first-order solution with its stresses: at the lowest buckling load, or else under the loads as given.
    pub first_order: Option<Surface>,
    /// The internal forces under the loads as given, in rising x. Positions repeat, for both sides of any jump.
    pub forces: Vec<SectionForces>,
    /// The reactions under the loads as given.
    pub reactions: Vec<Reaction>,
    /// The leading deformation modes, on the section at x = 0.
    pub drawings: Vec<Drawing>,
    /// In a collapse analysis, the sum of the imperfections, at its true size.
    pub imperfection: Option<Surface>,
    /// Some states along its path, in their order.
    pub stages: Vec<Stage>,
}

/// A state on the way to collapse, or beyond it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// Its index in the path.
    pub point: usize,
    /// Whether it is that of the collapse load.
    pub is_limit: bool,
    /// The displacements, without the imperfection.
    pub surface: Surface,
    /// The largest plastic strain through the thickness, in each quadrilateral and then in each facet.
    pub plastic_strains: Vec<f64>,
}

/// A straight piece of a wall, between two points of a section.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Strip {
    /// Its two points.
    pub points: [usize; 2],
    /// The wall that it is part of.
    pub wall: usize,
    /// The part of a built-up member that it is in, counted from 0.
    pub part: usize,
    /// The fractions of that wall's width at its two points.
    pub edges: [f64; 2],
}

/// The mid-surface as a grid: the same strips at each of some positions along the member.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Surface {
    /// The positions, rising.
    pub x: Vec<f64>,
    /// The strips of one section.
    pub strips: Vec<Strip>,
    /// `[x, y, z]` of every point, section by section.
    pub points: Vec<[f64; 3]>,
    /// The displacement of every point.
    pub displacements: Vec<[f64; 3]>,
    /// The membrane stresses `[σx, σs, τ]` at the middle of every strip between two positions; may be empty.
    pub stresses: Vec<[f64; 3]>,
    /// For each of those quadrilaterals, whether a hole cuts it or its part has ended, so that it is not to be drawn; may be empty.
    pub cut: Vec<bool>,
    /// What holes leave of those, and the stiffener plates.
    pub facets: Vec<Facet>,
    /// The two points of each fastener; of a continuous one, at each position along it.
    pub fasteners: Vec<[usize; 2]>,
}

/// A triangle of the mid-surface.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Facet {
    /// `[x, y, z]` of its corners.
    pub points: [[f64; 3]; 3],
    /// Their displacements.
    pub displacements: [[f64; 3]; 3],
    /// The membrane stresses, if the surface has them. In a stiffener they are `[σy, σz, τ]`.
    pub stresses: [f64; 3],
    /// The stiffener plate that it is in, counted among the plates alone.
    pub stiffener: Option<usize>,
}

impl Surface {
    /// The number of points in one section.
    pub fn points_per_section(&self) -> usize {
        self.points.len() / self.x.len()
    }

    /// The corners of every quadrilateral, in the order of `stresses`.
    pub fn quadrilaterals(&self) -> impl Iterator<Item = [usize; 4]> {
        let count = self.points_per_section();
        let between = move |first: usize| {
            self.strips.iter().map(move |&Strip { points: [a, b], .. }| {
                [a, a + count, b + count, b].map(|point| first + point)
            })
        };
        (0..self.x.len() - 1).flat_map(move |section| between(section * count))
    }
}

/// A deformation mode of a section.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The mode's number, from 1.
    pub number: usize,
    /// What it is.
    pub name: String,
    /// Its family.
    pub family: Family,
    /// The strips of the section.
    pub strips: Vec<Strip>,
    /// `[y, z]` of every point.
    pub points: Vec<[f64; 2]>,
    /// The warping, and the displacements along y and z, of every point.
    pub displacements: Vec<[f64; 3]>,
}
