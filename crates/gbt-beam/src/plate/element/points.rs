//! Displacements and strains at sixteen points of a cell at once, for any polynomials along and across.

use super::cell::{BENDING, Cell, MEMBRANE};
use super::lanes::Lanes;
use super::rule::Rule;
use gbt_section::Elasticity;
use gbt_section::polynomial::{self, Polynomial};

const UNITS: [[f64; 4]; 4] = [[1., 0., 0., 0.], [0., 1., 0., 0.], [0., 0., 1., 0.], [0., 0., 0., 1.]];

/// A function of one variable, and its first two derivatives.
pub(crate) type Jet = [Lanes; 3];

/// A polynomial of the fraction `at` of a `length`, with its derivatives by distance.
#[inline(always)]
pub(crate) fn jet(coefficients: &[f64], at: Lanes, length: f64) -> Jet {
    let [mut value, mut slope, mut bend] = [Lanes::ZERO; 3];
    for &coefficient in coefficients.iter().rev() {
        bend = bend * at + slope;
        slope = slope * at + value;
        value = value * at + coefficient;
    }
    [value, slope * length.recip(), bend * (2.0 / (length * length))]
}

/// The cubic that is a sum of four others.
#[inline(always)]
fn combined(shapes: &[Polynomial; 4], weights: [f64; 4]) -> [f64; 4] {
    let mut sum = [0.0; 4];
    for (shape, weight) in shapes.iter().zip(weights) {
        for power in 0..4 {
            sum[power] += weight * shape[power];
        }
    }
    sum
}

/// A function of a cell, and its derivatives by `x` and by the fraction `e` of the width.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Partials {
    value: Lanes,
    x: Lanes,
    e: Lanes,
    xx: Lanes,
    xe: Lanes,
    ee: Lanes,
}

impl Partials {
    /// `self + across × along`.
    #[inline(always)]
    pub fn plus(self, across: &Jet, along: &Jet) -> Self {
        Self {
            value: self.value + across[0] * along[0],
            x: self.x + across[0] * along[1],
            e: self.e + across[1] * along[0],
            xx: self.xx + across[0] * along[2],
            xe: self.xe + across[1] * along[1],
            ee: self.ee + across[2] * along[0],
        }
    }

    #[inline(always)]
    pub fn product(factor: f64, across: &Jet, along: &Jet) -> Self {
        Self::default().plus(&[across[0] * factor, across[1] * factor, across[2] * factor], along)
    }
}

/// Three strains or curvatures; then for `p` and `q`, or for `w` alone, the slopes along `ξ` and `s` and the value.
pub(crate) type Deformation<const N: usize> = [Lanes; N];
/// The size of a membrane's deformation.
pub(crate) const STRETCHED: usize = 9;
/// The size of a bending cell's.
pub(crate) const BENT: usize = 6;

/// `area × law × strains`.
#[inline(always)]
pub(crate) fn stresses(law: Elasticity, strains: &[Lanes], area: Lanes) -> [Lanes; 3] {
    [
        (strains[0] * law.along + strains[1] * law.coupling) * area,
        (strains[0] * law.coupling + strains[1] * law.across) * area,
        strains[2] * law.shear * area,
    ]
}

/// Sets the slopes of `sum` to what some membrane `forces` do to those of a deformation.
#[inline(always)]
pub(crate) fn pull<const N: usize>(
    sum: &mut Deformation<N>,
    [along, across, shear]: &[Lanes; 3],
    deformation: &Deformation<N>,
) {
    for first in (3..N).step_by(3) {
        sum[first] = *along * deformation[first] + *shear * deformation[first + 1];
        sum[first + 1] = *shear * deformation[first] + *across * deformation[first + 1];
    }
}

/// The sum of the products of the slopes alone.
#[inline(always)]
pub(crate) fn inner_slopes<const N: usize>(a: &Deformation<N>, b: &Deformation<N>) -> Lanes {
    let mut sum = a[3] * b[3] + a[4] * b[4];
    for first in (6..N).step_by(3) {
        sum += a[first] * b[first] + a[first + 1] * b[first + 1];
    }
    sum
}

/// The same of the values.
#[inline(always)]
pub(crate) fn inner_values<const N: usize>(a: &Deformation<N>, b: &Deformation<N>) -> Lanes {
    let mut sum = a[5] * b[5];
    for part in (8..N).step_by(3) {
        sum += a[part] * b[part];
    }
    sum
}

/// The points of a rule in one cell, with the geometry that derivatives need: see [`super::cell::Spot`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Points {
    pub at: Lanes,
    pub edge: Lanes,
    /// The area that each stands for.
    pub area: Lanes,
    pub length: f64,
    width: Lanes,
    per_width: Lanes,
    widening: f64,
    skew: Lanes,
    per_stretch: f64,
}

impl Points {
    #[inline(always)]
    pub fn new(cell: &Cell, &Rule { at, edge, weight, .. }: &Rule) -> Self {
        let (widening, length) = (cell.drifts[1] - cell.drifts[0], cell.length);
        let width = at * (widening * length) + cell.width;
        let (per_width, area) = (width.recip(), weight * width * (cell.stretch() * length));
        let skew = (edge * widening + cell.drifts[0]) * per_width;
        Self { at, edge, area, length, width, per_width, widening, skew, per_stretch: cell.stretch().recip() }
    }

    /// A function along x times the width, as a slope across needs it.
    #[inline(always)]
    pub fn widened(&self, &[value, slope, bend]: &Jet) -> Jet {
        [
            value * self.width,
            slope * self.width + value * self.widening,
            bend * self.width + slope * (2.0 * self.widening),
        ]
    }

    #[inline(always)]
    fn slopes(&self, f: &Partials) -> [Lanes; 2] {
        [(f.x - self.skew * f.e) * self.per_stretch, f.e * self.per_width]
    }

    #[inline(always)]
    pub fn stretched(&self, p: &Partials, q: &Partials) -> Deformation<STRETCHED> {
        let ([p_along, p_across], [q_along, q_across]) = (self.slopes(p), self.slopes(q));
        [p_along, q_across, p_across + q_along, p_along, p_across, p.value, q_along, q_across, q.value]
    }

    #[inline(always)]
    pub fn bent(&self, w: &Partials) -> Deformation<BENT> {
        let ([along, across], flared) = (self.slopes(w), w.e * self.per_width * self.widening);
        [
            (w.xx + self.skew * (self.skew * w.ee + (flared - w.xe) * 2.0)) * self.per_stretch.powi(2),
            w.ee * self.per_width * self.per_width,
            (w.xe - flared - self.skew * w.ee) * self.per_width * (2.0 * self.per_stretch),
            along,
            across,
            w.value,
        ]
    }

    /// The cubic along x with these Hermite coefficients.
    #[inline(always)]
    pub fn hermite(&self, local: &[f64]) -> Jet {
        let weights = [local[0], local[1] * self.length, local[2], local[3] * self.length];
        jet(&combined(&polynomial::HERMITE, weights), self.at, self.length)
    }

    /// The cubic along x with these hierarchic coefficients.
    #[inline(always)]
    pub fn hierarchic(&self, local: &[f64]) -> Jet {
        jet(
            &combined(&polynomial::HIERARCHIC, [local[0], local[1], local[2], local[3]]),
            self.at,
            self.length,
        )
    }

    /// The deformation that a membrane's local unknowns stand for.
    #[inline(always)]
    pub fn membrane(&self, local: &[f64; MEMBRANE]) -> Deformation<STRETCHED> {
        let (mut p, mut q) = (Partials::default(), Partials::default());
        for i in 0..3 {
            let (across, coefficients) =
                (jet(&polynomial::HIERARCHIC[i][..3], self.edge, 1.0), &local[4 * i..]);
            p = p.plus(&across, &self.hierarchic(coefficients));
            q = q.plus(&across, &self.hermite(&coefficients[12..]));
        }
        self.stretched(&p, &q)
    }

    /// The deformation of each of a membrane's local unknowns.
    #[inline(always)]
    pub fn membrane_functions(&self) -> Vec<Deformation<STRETCHED>> {
        let (mut functions, none) = (Vec::with_capacity(MEMBRANE), Partials::default());
        for is_axial in [true, false] {
            for shape in &polynomial::HIERARCHIC[..3] {
                let across = jet(&shape[..3], self.edge, 1.0);
                for unit in &UNITS {
                    functions.push(match is_axial {
                        true => self.stretched(&none.plus(&across, &self.hierarchic(unit)), &none),
                        false => self.stretched(&none, &none.plus(&across, &self.hermite(unit))),
                    });
                }
            }
        }
        functions
    }

    /// The work of three `forces` on the strains of each of a membrane's local unknowns.
    #[inline(always)]
    pub fn membrane_work(&self, forces: &[Lanes; 3]) -> [f64; MEMBRANE] {
        // What works on the derivatives by `x` and by `e`, of `p` and of `q`.
        let weights = |along: Lanes, across: Lanes| {
            [along * self.per_stretch, across * self.per_width - self.skew * along * self.per_stretch]
        };
        let (weights, mut work) =
            ([weights(forces[0], forces[2]), weights(forces[2], forces[1])], [0.0; MEMBRANE]);
        for alpha in 0..4 {
            let along =
                [jet(&polynomial::HIERARCHIC[alpha][..4], self.at, self.length), self.hermite(&UNITS[alpha])];
            for (part, ([by_x, by_e], along)) in weights.iter().zip(&along).enumerate() {
                let (on_value, on_slope) = (*by_x * along[1], *by_e * along[0]);
                for i in 0..3 {
                    let across = jet(&polynomial::HIERARCHIC[i][..3], self.edge, 1.0);
                    work[12 * part + 4 * i + alpha] = (on_value * across[0] + on_slope * across[1]).sum();
                }
            }
        }
        work
    }

    /// The deformation of each of a bending cell's local unknowns.
    #[inline(always)]
    pub fn bending_functions(&self) -> Vec<Deformation<BENT>> {
        let mut functions = Vec::with_capacity(BENDING);
        for (i, shape) in polynomial::HERMITE.iter().enumerate() {
            let across = jet(&shape[..4], self.edge, 1.0);
            for unit in &UNITS {
                let plain = self.hermite(unit);
                functions.push(self.bent(&Partials::product(
                    1.0,
                    &across,
                    &if i % 2 == 1 { self.widened(&plain) } else { plain },
                )));
            }
        }
        functions
    }

    /// The deformation that a bending cell's local unknowns stand for.
    #[inline(always)]
    pub fn bending(&self, local: &[f64; BENDING]) -> Deformation<BENT> {
        let mut w = Partials::default();
        for i in 0..4 {
            let along = self.hermite(&local[4 * i..]);
            w = w.plus(
                &jet(&polynomial::HERMITE[i][..4], self.edge, 1.0),
                &if i % 2 == 1 { self.widened(&along) } else { along },
            );
        }
        self.bent(&w)
    }
}
