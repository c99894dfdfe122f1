//! Von Mises plasticity in plane stress, with isotropic hardening.
//!
//! With `a = (σx + σs) / 2` and `b = (σx − σs) / 2`, the equivalent stress is `q = √(a² + 3b² + 3τ²)`. Plastic flow
//! `Δεp = γ ∂(q²/2)/∂σ` divides `a` by `1 + γK`, and `b` and `τ` by `1 + 3γG`, where `K = E / 2(1 − ν)`. So the return to the yield
//! surface is one equation in `γ`.

use crate::Material;

/// The plastic strain that defines a proof stress.
const PROOF_STRAIN: f64 = 0.002;
/// A Ramberg–Osgood curve is elastic below this plastic strain, and has this many straight pieces in each of its stages.
const FIRST_PLASTIC_STRAIN: f64 = 1e-5;
const PIECES: usize = 16;
/// The least slope of hardening in a tangent, over `E`. It leaves the stress as it is, and a yielded tie's matrix regular.
const LEAST_HARDENING: f64 = 1e-5;
const MOST_ITERATIONS: usize = 30;

/// The yield stress against the plastic strain: straight between points, and flat after the last.
#[derive(Debug, Clone, PartialEq)]
pub struct Hardening {
    points: Vec<[f64; 2]>,
    /// The plastic strain at which the material is said to yield.
    offset: f64,
}

/// What a point of the material remembers.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Flow {
    /// The plastic part of `[εx, εs, γ]`.
    pub strain: [f64; 3],
    /// The equivalent plastic strain.
    pub equivalent: f64,
}

/// A point under some strain.
#[derive(Debug, Clone, Copy)]
pub struct Stressed {
    /// `[σx, σs, τ]`.
    pub stress: [f64; 3],
    /// Their derivatives by the strains.
    pub tangent: [[f64; 3]; 3],
    /// What it then remembers.
    pub flow: Flow,
}

/// The von Mises stress.
#[inline(always)]
pub fn von_mises([along, across, shear]: [f64; 3]) -> f64 {
    (along * along - along * across + across * across + 3.0 * shear * shear).sqrt()
}

impl Hardening {
    /// No hardening.
    pub fn perfect(yield_stress: f64) -> Self {
        Self::through(vec![[0.0, yield_stress]])
    }

    /// Through `[plastic strain, stress]` points. The strains rise from zero, and the stresses never fall.
    pub fn through(points: Vec<[f64; 2]>) -> Self {
        Self { points, offset: 0.0 }
    }

    /// The two-stage curve of Ramberg and Osgood, with the second stage of Gardner and Yun (2018).
    pub fn ramberg_osgood(modulus: f64, [proof, tensile]: [f64; 2], exponent: f64) -> Self {
        let first = (0..=PIECES).map(|step| {
            let strain = FIRST_PLASTIC_STRAIN
                * (PROOF_STRAIN / FIRST_PLASTIC_STRAIN).powf(step as f64 / PIECES as f64);
            [if step == 0 { 0.0 } else { strain }, proof * (strain / PROOF_STRAIN).powf(exponent.recip())]
        });
        let (ratio, compliance) = (proof / tensile, PROOF_STRAIN * exponent / proof);
        let (ultimate, power) = (0.6 * (1.0 - ratio), 1.0 + 3.3 * ratio);
        let rest = (ultimate - PROOF_STRAIN - tensile / modulus - compliance * (tensile - proof)).max(0.0);
        let second = (1..=PIECES).filter(|_| tensile > proof).map(|step| {
            let share = step as f64 / PIECES as f64;
            let excess = share * (tensile - proof);
            [PROOF_STRAIN + compliance * excess + rest * share.powf(power), proof + excess]
        });
        Self { points: first.chain(second).collect(), offset: PROOF_STRAIN }
    }

    /// The `[plastic strain, stress]` points.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// The stress at which plastic strain starts.
    #[inline(always)]
    pub fn elastic_limit(&self) -> f64 {
        self.points[0][1]
    }

    /// The plastic strain and the stress at which it is said to yield: the elastic limit, or the proof stress.
    pub fn first_yield(&self) -> [f64; 2] {
        [self.offset, self.at(self.offset)[0]]
    }

    /// The yield stress after some plastic strain, and its slope.
    #[inline(always)]
    fn at(&self, strain: f64) -> [f64; 2] {
        let after = self.points.partition_point(|point| point[0] <= strain).max(1);
        let [from, low] = self.points[after - 1];
        let slope = self.points.get(after).map_or(0.0, |&[to, high]| (high - low) / (to - from));
        [low + slope * (strain - from), slope]
    }

    /// The response of an isotropic `material` to a `strain`, in one step from the flow `before`.
    #[inline(always)]
    pub fn respond(&self, material: &Material, strain: [f64; 3], before: &Flow) -> Stressed {
        let (bulk, shear) = (material.modulus_along / (2.0 - 2.0 * material.poisson), material.shear_modulus);
        let elastic =
            [strain[0] - before.strain[0], strain[1] - before.strain[1], strain[2] - before.strain[2]];
        let trial = [bulk * (elastic[0] + elastic[1]), shear * (elastic[0] - elastic[1]), shear * elastic[2]];
        let squares = [trial[0] * trial[0], 3.0 * (trial[1] * trial[1] + trial[2] * trial[2])];

        // Newton's method on `σy / q − 1`, which is nearly linear in `γ`.
        let (mut gamma, mut shrunk, mut equivalent, mut slope) = (0.0_f64, [1.0; 2], 0.0, 0.0);
        for _ in 0..MOST_ITERATIONS {
            shrunk = [1.0 / (1.0 + gamma * bulk), 1.0 / (1.0 + 3.0 * gamma * shear)];
            let parts = [squares[0] * shrunk[0] * shrunk[0], squares[1] * shrunk[1] * shrunk[1]];
            let limit;
            equivalent = (parts[0] + parts[1]).sqrt();
            [limit, slope] = self.at(before.equivalent + gamma * equivalent);
            let excess = equivalent - limit;
            if excess.abs() <= 1e-10 * limit || (gamma == 0.0 && excess < 0.0) {
                break;
            }
            let fall = (parts[0] * bulk * shrunk[0] + parts[1] * 3.0 * shear * shrunk[1]) / equivalent;
            let rate = slope * (equivalent - gamma * fall) + limit * fall / equivalent;
            gamma = (gamma + excess / rate).max(0.1 * gamma);
        }

        let (mean, half, twist) = (trial[0] * shrunk[0], trial[1] * shrunk[1], trial[2] * shrunk[1]);
        let (bulk, shear) = (bulk * shrunk[0], shear * shrunk[1]);
        let mut tangent =
            [[bulk + shear, bulk - shear, 0.0], [bulk - shear, bulk + shear, 0.0], [0.0, 0.0, shear]];
        let (stress, mut flow) = ([mean + half, mean - half, twist], *before);
        if gamma > 0.0 {
            let normal = [0.5 * mean + 1.5 * half, 0.5 * mean - 1.5 * half, 3.0 * twist];
            let stiff =
                [bulk * mean + 3.0 * shear * half, bulk * mean - 3.0 * shear * half, 3.0 * shear * twist];
            let slope = slope.max(LEAST_HARDENING * material.modulus_along);
            let hardening = slope * equivalent * equivalent / (1.0 - slope * gamma).max(1e-3);
            let per = 1.0 / (normal[0] * stiff[0] + normal[1] * stiff[1] + normal[2] * stiff[2] + hardening);
            for row in 0..3 {
                flow.strain[row] += gamma * normal[row];
                for column in 0..3 {
                    tangent[row][column] -= per * stiff[row] * stiff[column];
                }
            }
            flow.equivalent += gamma * equivalent;
        }
        Stressed { stress, tangent, flow }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stress_is_on_the_surface_and_the_tangent_is_its_derivative() {
        let (steel, mut random) = (Material::isotropic(210e3, 0.3), fastrand::Rng::with_seed(3));
        let laws = [Hardening::perfect(355.0), Hardening::ramberg_osgood(210e3, [300.0, 600.0], 6.0)];
        for law in laws.iter().cycle().take(400) {
            let mut strain = || [(); 3].map(|()| 0.02 * (random.f64() - 0.5) * random.f64());
            let (before, strain) = (law.respond(&steel, strain(), &Flow::default()).flow, strain());
            let found = law.respond(&steel, strain, &before);
            let elastic =
                steel.plane_stress().stress([0, 1, 2].map(|part| strain[part] - found.flow.strain[part]));
            assert!((0..3).all(|part| (elastic[part] - found.stress[part]).abs() < 1e-6));
            let excess = von_mises(found.stress) - law.at(found.flow.equivalent)[0];
            assert!(excess < 1e-6 && (found.flow == before || excess > -1e-6), "{excess}");
            for column in 0..3 {
                let [less, more] = [-1e-8, 1e-8].map(|step| {
                    let mut moved = strain;
                    moved[column] += step;
                    law.respond(&steel, moved, &before).stress
                });
                assert!((0..3).all(|row| ((more[row] - less[row]) / 2e-8 - found.tangent[row][column]).abs() < 30.0));
            }
        }
    }

    #[test]
    fn a_ramberg_osgood_curve_meets_its_definition() {
        let law = Hardening::ramberg_osgood(200e3, [300.0, 600.0], 6.0);
        assert!((law.first_yield()[1] - 300.0).abs() < 1e-6);
        assert!((law.at(0.002 * 0.8_f64.powi(6))[0] / 240.0 - 1.0).abs() < 0.003);
        // The tensile strength is reached at a total strain of 0.6 (1 − fy / fu).
        assert!((law.at(0.3 - 600.0 / 200e3)[0] - 600.0).abs() < 1e-6);
    }
}
