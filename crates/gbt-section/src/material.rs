//! Linear elastic walls in plane stress.

/// An orthotropic material with its axes along the member (`x`) and across the wall (`s`).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Material {
    /// Young's modulus along the member.
    pub modulus_along: f64,
    /// Young's modulus across the wall.
    pub modulus_across: f64,
    /// The contraction across the wall per unit strain along the member.
    pub poisson: f64,
    /// The shear modulus in the wall's plane.
    pub shear_modulus: f64,
    /// Mass per unit volume; zero if unknown.
    pub density: f64,
    /// Which of a model's laws it yields by; 0 for that of the main material.
    pub grade: usize,
}

impl Material {
    /// An isotropic material without mass.
    pub fn isotropic(modulus: f64, poisson: f64) -> Self {
        let shear_modulus = modulus / (2.0 * (1.0 + poisson));
        Self {
            modulus_along: modulus,
            modulus_across: modulus,
            poisson,
            shear_modulus,
            density: 0.0,
            grade: 0,
        }
    }

    /// The plane-stress law.
    pub fn plane_stress(&self) -> Elasticity {
        let factor = 1.0 / (1.0 - self.poisson.powi(2) * self.modulus_across / self.modulus_along);
        Elasticity {
            along: factor * self.modulus_along,
            across: factor * self.modulus_across,
            coupling: factor * self.poisson * self.modulus_across,
            shear: self.shear_modulus,
        }
    }

    /// The law without Poisson's effect. Membranes need it when their modes cannot contract, where
    /// plane stress would stiffen them by `1 / (1 − ν²)`.
    pub fn uncoupled(&self) -> Elasticity {
        Elasticity {
            along: self.modulus_along,
            across: self.modulus_across,
            coupling: 0.0,
            shear: self.shear_modulus,
        }
    }
}

/// The coefficients of the energy `along εx² + across εs² + 2 coupling εx εs + shear γ²`.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Elasticity {
    /// Multiplies `εx²`.
    pub along: f64,
    /// Multiplies `εs²`.
    pub across: f64,
    /// Multiplies `2 εx εs`.
    pub coupling: f64,
    /// Multiplies `γ²`.
    pub shear: f64,
}

impl Elasticity {
    /// Every coefficient times `factor`: `t` for a membrane, `t³/12` for plate bending.
    #[inline(always)]
    pub fn times(self, factor: f64) -> Self {
        let [along, across, coupling, shear] =
            [self.along, self.across, self.coupling, self.shear].map(|c| c * factor);
        Self { along, across, coupling, shear }
    }

    /// `[σx, σs, τ]` from `[εx, εs, γ]`.
    #[inline(always)]
    pub fn stress(&self, [along, across, shear]: [f64; 3]) -> [f64; 3] {
        [
            self.along * along + self.coupling * across,
            self.coupling * along + self.across * across,
            self.shear * shear,
        ]
    }
}
