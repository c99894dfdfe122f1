//! One strip of a section: its shape functions, and the section integrals of GBT.
//!
//! With `u = uₖ(s) φ'`, `v = vₖ(s) φ` and `w = wₖ(s) φ` (Silva, Camotim and Silvestre 2008, equation 1),
//! twice the strain energy per unit length is `C φ''² + D φ'² + B φ² + 2 E φ'' φ`.

use crate::quadrature::GAUSS_4;
use crate::{Elasticity, Freedom, Material, Wall, Walls, normal_of};
use nalgebra::{SMatrix, SVector};

/// A strip's own freedoms: `u` at both edges and its bubble, the same for `v`, then `w` and `w,s` at each edge.
pub type Local = SVector<f64, 10>;
/// A matrix in a strip's own freedoms.
pub type LocalMatrix = SMatrix<f64, 10, 10>;

/// The two linear functions and the bubble at `at` in `0..=1`, then their derivatives.
#[inline(always)]
pub fn quadratic(at: f64) -> [[f64; 3]; 2] {
    [[1.0 - at, at, 4.0 * at * (1.0 - at)], [-1.0, 1.0, 4.0 - 8.0 * at]]
}

/// The Hermite cubics for value and slope at 0, and value and slope at 1, on a piece of this `length`,
/// then their first and second derivatives with respect to distance.
#[inline(always)]
pub fn hermite(at: f64, length: f64) -> [[f64; 4]; 3] {
    let (rest, rise) = (1.0 - at, at * at * (3.0 - 2.0 * at));
    let (slope, bend) = (6.0 * at * rest / length, (6.0 - 12.0 * at) / (length * length));
    [
        [1.0 - rise, length * at * rest * rest, rise, -length * at * at * rest],
        [-slope, rest * (1.0 - 3.0 * at), slope, at * (3.0 * at - 2.0)],
        [-bend, (6.0 * at - 4.0) / length, bend, (6.0 * at - 2.0) / length],
    ]
}

/// The displacements at a point of a strip and their derivatives across it, per unit of each freedom.
#[derive(Debug, Clone, Copy)]
pub struct Shapes {
    /// `u` and `u,s`.
    pub u: [Local; 2],
    /// `v` and `v,s`.
    pub v: [Local; 2],
    /// `w`, `w,s` and `w,ss`.
    pub w: [Local; 3],
}

impl Shapes {
    /// The shapes at the fraction `at` of a strip of this `width`.
    pub fn at(at: f64, width: f64) -> Self {
        let placed = |first: usize, values: &[f64]| {
            let mut local = Local::zeros();
            local.as_mut_slice()[first..first + values.len()].copy_from_slice(values);
            local
        };
        let [values, slopes] = quadratic(at);
        Self {
            u: [placed(0, &values), placed(0, &slopes) / width],
            v: [placed(3, &values), placed(3, &slopes) / width],
            w: hermite(at, width).map(|row| placed(6, &row)),
        }
    }
}

/// The stiffness of a wall in its plane and in bending.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rigidity {
    /// Membrane forces per unit strain.
    pub membrane: Elasticity,
    /// Plate moments per unit curvature.
    pub bending: Elasticity,
}

impl Rigidity {
    /// A wall in plane stress.
    pub fn plane_stress(wall: &Wall) -> Self {
        let plate = wall.material.plane_stress().times(wall.thickness.powi(3) / 12.0);
        Self {
            membrane: Self::along(wall).plane_stress().times(wall.thickness),
            bending: Elasticity {
                across: plate.across * wall.factors.bending,
                shear: plate.shear * wall.factors.twisting,
                ..plate
            },
        }
    }

    /// The material that gives a wall the axial stiffness of its area.
    fn along(wall: &Wall) -> Material {
        // A wall with next to no area must be as soft across, or its Poisson's ratio would be impossible.
        let (own, area) = (wall.material, wall.factors.area);
        Material {
            modulus_along: own.modulus_along * area,
            modulus_across: own.modulus_across * area.min(0.25) / 0.25,
            ..own
        }
    }

    /// A wall whose membrane has no Poisson's effect: see [`crate::Material::uncoupled`].
    pub fn uncoupled(wall: &Wall) -> Self {
        Self { membrane: Self::along(wall).uncoupled().times(wall.thickness), ..Self::plane_stress(wall) }
    }

    /// The part that resists deformation in the section's plane, `B`, and all the rest.
    pub fn split(self) -> [Self; 2] {
        let only = |law: Elasticity| Elasticity { across: law.across, ..Elasticity::default() };
        let without = |law: Elasticity| Elasticity { across: 0.0, ..law };
        [
            Self { membrane: only(self.membrane), bending: only(self.bending) },
            Self { membrane: without(self.membrane), bending: without(self.bending) },
        ]
    }
}

/// The four stiffness matrices of a strip (Silva, Camotim and Silvestre 2008, equation 3).
#[derive(Debug, Clone, Default)]
pub struct StripMatrices {
    /// `C`: longitudinal extension and bending.
    pub longitudinal: LocalMatrix,
    /// `D`: membrane shear and twisting.
    pub shear: LocalMatrix,
    /// `B`: transverse extension and bending.
    pub transverse: LocalMatrix,
    /// `E`: Poisson's coupling. Its rows go with `φ''` and its columns with `φ`.
    pub poisson: LocalMatrix,
}

impl StripMatrices {
    /// Integrates across a strip.
    pub fn new(width: f64, Rigidity { membrane, bending }: Rigidity) -> Self {
        let mut sum = Self::default();
        for (at, weight) in GAUSS_4 {
            let (Shapes { u, v, w }, ds) = (Shapes::at(at, width), weight * width);
            let product = |factor: f64, a: Local, b: Local| a * (factor * ds) * b.transpose();
            let shear = u[1] + v[0];
            sum.longitudinal += product(membrane.along, u[0], u[0]) + product(bending.along, w[0], w[0]);
            sum.shear += product(membrane.shear, shear, shear) + product(4.0 * bending.shear, w[1], w[1]);
            sum.transverse += product(membrane.across, v[1], v[1]) + product(bending.across, w[2], w[2]);
            sum.poisson += product(membrane.coupling, u[0], v[1]) + product(bending.coupling, w[0], w[2]);
        }
        sum
    }
}

/// `∫ weight u² ds` and `∫ weight (v² + w²) ds` for a weight that is linear between the strip's edges.
/// With the longitudinal force as the weight, they are the geometric stiffness.
pub fn weighted_squares(width: f64, edge_weights: [f64; 2]) -> [LocalMatrix; 2] {
    let mut sums = [LocalMatrix::zeros(); 2];
    for (at, weight) in GAUSS_4 {
        let Shapes { u, v, w } = Shapes::at(at, width);
        let factor = weight * width * (edge_weights[0] * (1.0 - at) + edge_weights[1] * at);
        sums[0] += u[0] * factor * u[0].transpose();
        sums[1] += v[0] * factor * v[0].transpose() + w[0] * factor * w[0].transpose();
    }
    sums
}

impl Walls {
    /// The terms `(own freedom, section freedom, factor)` that give a strip's own freedoms.
    pub fn local_terms(&self, strip: usize) -> [(usize, usize, f64); 14] {
        let ([a, b], along) = (self.walls[strip].nodes, self.direction(strip));
        let normal = normal_of(along);
        [
            (0, Freedom::X(a), 1.0),
            (1, Freedom::X(b), 1.0),
            (2, Freedom::WarpingBubble(strip), 1.0),
            (3, Freedom::Y(a), along.x),
            (3, Freedom::Z(a), along.y),
            (4, Freedom::Y(b), along.x),
            (4, Freedom::Z(b), along.y),
            (5, Freedom::StretchBubble(strip), 1.0),
            (6, Freedom::Y(a), normal.x),
            (6, Freedom::Z(a), normal.y),
            (7, Freedom::Rotation(a), 1.0),
            (8, Freedom::Y(b), normal.x),
            (8, Freedom::Z(b), normal.y),
            (9, Freedom::Rotation(b), 1.0),
        ]
        .map(|(own, freedom, factor)| (own, self.index(freedom), factor))
    }

    /// A strip's own freedoms, from a vector of all the section's.
    pub fn local(&self, strip: usize, freedoms: &[f64]) -> Local {
        let mut local = Local::zeros();
        for (own, index, factor) in self.local_terms(strip) {
            local[own] += factor * freedoms[index];
        }
        local
    }

    /// The displacement `[x, y, z]` at the fraction `at` of a strip, from a vector of all freedoms.
    pub fn displacement(&self, strip: usize, at: f64, freedoms: &[f64]) -> [f64; 3] {
        let (Shapes { u, v, w }, local) = (Shapes::at(at, self.width(strip)), self.local(strip, freedoms));
        let along = self.direction(strip);
        let in_plane = along * v[0].dot(&local) + normal_of(along) * w[0].dot(&local);
        [u[0].dot(&local), in_plane.x, in_plane.y]
    }
}
