//! Where the strain energy of a deformation goes, which tells its class.

use crate::quadrature::GAUSS_3;
use crate::strip::{Rigidity, hermite, quadratic};
use crate::{Elasticity, Walls};

/// Twice the strain energy, by the strain that stores it. Poisson's coupling is shared between its two strains.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct StrainEnergy {
    /// Extension and shear in the planes of the walls.
    pub membrane: f64,
    /// Bending of the walls along the member.
    pub bending_along: f64,
    /// Bending across the walls.
    pub bending_across: f64,
    /// Twisting of the walls.
    pub twisting: f64,
}

impl StrainEnergy {
    /// Adds the membrane strains `[εx, εs, γ]` over an area.
    fn stretch(&mut self, law: Elasticity, strains: [f64; 3], area: f64) {
        self.membrane += area * law.stress(strains).iter().zip(strains).map(|(a, b)| a * b).sum::<f64>();
    }

    /// Adds the curvatures `[w,xx ; w,ss ; 2 w,xs]` over an area.
    fn bend(&mut self, law: Elasticity, curvatures: [f64; 3], area: f64) {
        let moments = law.stress(curvatures);
        self.bending_along += area * moments[0] * curvatures[0];
        self.bending_across += area * moments[1] * curvatures[1];
        self.twisting += area * moments[2] * curvatures[2];
    }
}

impl Walls {
    /// The energy of a sine wave of this `wavenumber`, whose axial `freedoms` are those at its end and whose
    /// others are those at its crest.
    pub fn wave_energy(&self, freedoms: &[f64], wavenumber: f64) -> StrainEnergy {
        let mut energy = StrainEnergy::default();
        for (strip, wall) in self.walls.iter().enumerate() {
            let (local, width) = (self.local(strip, freedoms), self.width(strip));
            let sum = |shapes: &[f64], first: usize| -> f64 {
                shapes.iter().zip(&local.as_slice()[first..]).map(|(a, b)| a * b).sum()
            };
            let (Rigidity { membrane, bending }, k) = (Rigidity::plane_stress(wall), wavenumber);
            for (at, weight) in GAUSS_3 {
                let ([u, u_s], [v, v_s]) =
                    (quadratic(at).map(|n| sum(&n, 0)), quadratic(at).map(|n| sum(&n, 3)));
                let [w, w_s, w_ss] = hermite(at, width).map(|n| sum(&n, 6));
                energy.stretch(membrane, [-k * u, v_s / width, u_s / width + k * v], weight * width);
                energy.bend(bending, [-k * k * w, w_ss, 2.0 * k * w_s], weight * width);
            }
        }
        energy
    }
}
