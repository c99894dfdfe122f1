//! The section integrals of a tapered beam (Andrade, Camotim and Dinis 2007, equation 22).

use super::Beam;
use crate::Place;
use gbt_section::quadrature::GAUSS_2;
use nalgebra::{Matrix5, Vector5};

/// Integrals of `f = (1, −y, −z, −ω, −ψ)`, whose product with `(U', V'', W'', Φ'', Φ')` is the strain.
/// They use the reduced thickness `t* = t / (1 + k²)^(3/2)` of a wall that rises at the slope `k`.
#[derive(Debug, Clone, Default)]
pub(super) struct Rigidities {
    /// `∫ E f fᵀ t* ds`.
    pub extension: Matrix5<f64>,
    /// `∫ E (y² + z²) f t* ds`, which gives Wagner's coefficient.
    pub wagner: Vector5<f64>,
    /// `GJ`.
    pub torsion: f64,
}

impl Beam<'_> {
    pub(super) fn rigidities(&self, place: Place) -> Rigidities {
        let grid = &self.grid;
        let mut sum = Rigidities::default();
        for index in 0..grid.section().walls().len() {
            let (wall, along, width) =
                (grid.strip(index, place.element), grid.section().direction(index), grid.width(index, place));
            let rise = along.perp(&grid.slope(wall.nodes[0], place.element));
            let [start, end] = wall.nodes.map(|node| {
                let (arm, [sectorial, rate]) =
                    (grid.position(node, place) - self.axis, self.sectorial(node, place));
                // Equation 14, with the rate of ω taken at a fixed distance across the wall.
                let psi = rate
                    - grid.slope(node, place.element).dot(&along) * arm.perp(&along)
                    - rise * arm.dot(&along);
                Vector5::new(1.0, -arm.x, -arm.y, -sectorial, -psi)
            });
            let stiffness =
                wall.material.modulus_along * wall.mean_thickness() * width / (1.0 + rise * rise).powf(1.5);
            for (at, weight) in GAUSS_2 {
                let f = start.lerp(&end, at);
                sum.extension += f * (stiffness * weight) * f.transpose();
                sum.wagner += f * (stiffness * weight * (f[1] * f[1] + f[2] * f[2]));
            }
            if self.is_flat_bar {
                let bent = Vector5::new(0.0, -along.y, along.x, 0.0, 0.0);
                sum.extension += bent * (stiffness * wall.thickness.powi(2) / 12.0) * bent.transpose();
            }
            sum.torsion +=
                wall.material.shear_modulus * width * wall.factors.twisting * wall.thickness.powi(3) / 3.0;
        }
        if grid.section().cells() > 0 {
            sum.torsion = grid.walls_at(place).properties().torsion;
        }
        sum
    }
}
