//! A plate that yields: its forces and moments at one point, summed over layers through the thickness.

use gbt_section::{Factors, Flow, Hardening, Material, Wall, von_mises};

/// Simpson's rule, as heights over the thickness and weights. It is exact for the elastic and for the fully plastic moment.
const LAYERS: [(f64, f64); 5] =
    [(-0.5, 1.0 / 12.0), (-0.25, 4.0 / 12.0), (0.0, 2.0 / 12.0), (0.25, 4.0 / 12.0), (0.5, 1.0 / 12.0)];
/// A plate's plastic moment over that at first yield.
const SHAPE_FACTOR: f64 = 1.5;

/// An iteration may crush a point to nothing. It counts as no shorter than this.
const LEAST_STRETCH: f64 = 0.2;

/// What the layers of one point remember.
pub(crate) type Flows = [Flow; 5];
/// Three membrane strains and three curvatures, or the forces and moments that go with them.
pub(crate) type Six = [f64; 6];

/// A wall with its law.
///
/// Where it stands for a junction, its layers count as often as its area does. What its other rigidities have beyond that is a spring
/// beside them: elastic in the plane, where the junction is solid, and in bending up to the plate's own plastic curvature.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Layered<'a> {
    material: Material,
    hardening: &'a Hardening,
    thickness: f64,
    /// The area per unit width.
    mean_thickness: f64,
    /// What each strain is multiplied by on its way to the layers.
    scales: Six,
    /// The stiffness of each spring, and the strain at which it yields.
    springs: [[f64; 2]; 6],
    first_yield: [f64; 2],
}

/// The response of one point.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Resultants {
    pub forces: Six,
    pub tangent: [Six; 6],
    /// What the layers remember, if any has ever yielded.
    pub flows: Option<Flows>,
    /// How far the worse face is on its way to first yield, where that is 1.
    pub severity: f64,
}

/// The strain that the layers feel of one of Green's, `E`, with its two derivatives. A material's curve is of nominal stresses, so that
/// is the stretch `√(1 + 2E) − 1`. With `E` itself a yielded tie would gain strength, and a strut lose it.
#[inline(always)]
fn nominal(green: f64) -> [f64; 3] {
    let square = (1.0 + 2.0 * green).max(LEAST_STRETCH * LEAST_STRETCH);
    let stretch = square.sqrt();
    [2.0 * green / (1.0 + stretch), stretch.recip(), -1.0 / (square * stretch)]
}

impl<'a> Layered<'a> {
    pub fn new(wall: &Wall, hardening: &'a Hardening) -> Self {
        let (Factors { area, bending, twisting }, t) = (wall.factors, wall.thickness);
        let (material, first_yield) = (wall.material, hardening.first_yield());
        let [modulus, shear] = [material.modulus_along, material.shear_modulus];
        let beyond = |factor: f64| (factor - area).max(0.0);
        let curvature = SHAPE_FACTOR * 2.0 * first_yield[1] / t;
        let springs = [
            [0.0; 2],
            [beyond(1.0) * modulus * t, f64::MAX],
            [beyond(1.0) * shear * t, f64::MAX],
            [0.0; 2],
            [beyond(bending) * material.plane_stress().across * t.powi(3) / 12.0, curvature / modulus],
            [beyond(twisting) * shear * t.powi(3) / 12.0, curvature / shear / 3.0_f64.sqrt()],
        ];
        let scales =
            [area, area, area, area, bending, twisting].map(|factor| (factor / area).min(1.0).sqrt());
        Self {
            material,
            hardening,
            thickness: t,
            mean_thickness: wall.mean_thickness(),
            scales,
            springs,
            first_yield,
        }
    }

    /// The energy of some strains if they were elastic, twice over.
    pub fn energy(&self, strains: &Six) -> f64 {
        let (law, weights) = (self.material.plane_stress(), [1.0, self.thickness.powi(2) / 12.0]);
        let parts = strains.as_chunks::<3>().0.iter().zip(weights);
        parts.map(|(&part, weight)| weight * gbt_eigen::dot(&law.stress(part), &part)).sum::<f64>()
            * self.mean_thickness
    }

    /// The response to Green's `strains`, with a `residual` tension along the member, in one step from the flows `before`.
    #[inline(always)]
    pub fn respond(&self, strains: &Six, residual: f64, before: Option<&Flows>) -> Resultants {
        let mut felt: Six = std::array::from_fn(|part| strains[part] * self.scales[part]);
        let (mut rates, mut bends) = (self.scales, [0.0; 2]);
        for part in 0..2 {
            [felt[part], rates[part], bends[part]] = nominal(strains[part]);
        }
        felt[0] += residual / self.material.modulus_along;
        felt[1] -= residual / self.material.modulus_along * self.material.poisson;
        let mut found = match before {
            None => self.elastic(&felt).unwrap_or_else(|| self.layered(&felt, &Flows::default())),
            Some(before) => self.layered(&felt, before),
        };
        for (row, &[stiffness, limit]) in self.springs.iter().enumerate() {
            for column in 0..6 {
                found.tangent[row][column] *= rates[row] * rates[column];
            }
            if row < 2 {
                found.tangent[row][row] += found.forces[row] * bends[row];
            }
            found.forces[row] =
                found.forces[row] * rates[row] + stiffness * strains[row].clamp(-limit, limit);
            found.tangent[row][row] += if strains[row].abs() < limit { stiffness } else { 0.0 };
        }
        found
    }

    #[inline(always)]
    fn severity(&self, stress: f64, plastic_strain: f64) -> f64 {
        let (modulus, [offset, limit]) = (self.material.modulus_along, self.first_yield);
        (stress + modulus * plastic_strain) / (limit + modulus * offset)
    }

    /// The response of a point that has never yielded, unless it does now.
    #[inline(always)]
    fn elastic(&self, &[a, b, c, d, e, f]: &Six) -> Option<Resultants> {
        let law = self.material.plane_stress();
        let (mean, gradient) = (law.stress([a, b, c]), law.stress([d, e, f]));
        let face = |height: f64| von_mises(std::array::from_fn(|part| mean[part] + height * gradient[part]));
        let stress = face(self.thickness / 2.0).max(face(-self.thickness / 2.0));
        if stress > self.hardening.elastic_limit() {
            return None;
        }
        let (mut forces, mut tangent) = ([0.0; 6], [[0.0; 6]; 6]);
        let inertia = self.mean_thickness * self.thickness * self.thickness / 12.0;
        for (first, stresses, weight) in [(0, mean, self.mean_thickness), (3, gradient, inertia)] {
            for (part, diagonal) in [law.along, law.across, law.shear].into_iter().enumerate() {
                forces[first + part] = weight * stresses[part];
                tangent[first + part][first + part] = weight * diagonal;
            }
            (tangent[first][first + 1], tangent[first + 1][first]) =
                (weight * law.coupling, weight * law.coupling);
        }
        Some(Resultants { forces, tangent, flows: None, severity: self.severity(stress, 0.0) })
    }

    #[inline(always)]
    fn layered(&self, strains: &Six, before: &Flows) -> Resultants {
        let (mut forces, mut tangent, mut flows, mut severity) = ([0.0; 6], [[0.0; 6]; 6], *before, 0.0_f64);
        for (flow, (height, weight)) in flows.iter_mut().zip(LAYERS) {
            let (z, weight) = (height * self.thickness, weight * self.mean_thickness);
            let strain = std::array::from_fn(|part| strains[part] + z * strains[3 + part]);
            let layer = self.hardening.respond(&self.material, strain, flow);
            *flow = layer.flow;
            severity = severity.max(self.severity(von_mises(layer.stress), flow.equivalent));
            for row in 0..3 {
                forces[row] += weight * layer.stress[row];
                forces[3 + row] += weight * z * layer.stress[row];
                for column in 0..3 {
                    let stiffness = weight * layer.tangent[row][column];
                    tangent[row][column] += stiffness;
                    tangent[row][3 + column] += stiffness * z;
                    tangent[3 + row][column] += stiffness * z;
                    tangent[3 + row][3 + column] += stiffness * z * z;
                }
            }
        }
        Resultants { forces, tangent, flows: Some(flows), severity }
    }
}
