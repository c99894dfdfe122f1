//! One strip of one element: its geometry and its shape functions.
//!
//! `s` runs across the wall in the section's plane, `ξ` is normal to it in the wall, and the displacements
//! along `ξ`, `s` and the wall's normal are `p`, `q` and `w`. Each is a sum of products of a function across
//! and one of four functions along, so local unknown `4 i + α` goes with functions `i` and `α`.

use gbt_section::strip::{hermite, quadratic};

/// The local unknowns of `p`, and then of `q`.
pub(crate) const MEMBRANE: usize = 24;
/// The local unknowns of `w`.
pub(crate) const BENDING: usize = 16;

/// The membrane forces `[Nξ, Ns, Nξs]` at the 16 Gauss points of a cell, four across at each of four
/// positions along. Tension is positive.
pub(crate) type CellForces = [[f64; 3]; 16];

/// A plane trapezoid.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cell {
    /// Its element; for a membrane, the first of its reach.
    pub element: usize,
    /// Its strip; for a membrane, the first of its band.
    pub strip: usize,
    pub nodes: [usize; 2],
    /// Its length along x.
    pub length: f64,
    /// Its width at the start of the element.
    pub width: f64,
    /// How fast its two edges drift along `s`, per unit x.
    pub drifts: [f64; 2],
    /// How fast its plane rises along its normal in the section, per unit x.
    pub rise: f64,
    /// Its entry among the cuts, if a hole cuts it.
    pub cut: Option<usize>,
}

/// The functions along x for `p`, and their derivatives by the fraction `at`. The last is used only at
/// a fold of a rising wall, to take in the cubic `V`.
#[inline(always)]
pub(crate) fn hierarchic(at: f64) -> [[f64; 4]; 2] {
    let ([values, slopes], bubble) = (quadratic(at), at * (1.0 - at));
    [
        [values[0], values[1], values[2], bubble * (1.0 - 2.0 * at)],
        [slopes[0], slopes[1], slopes[2], 1.0 - 6.0 * bubble],
    ]
}

/// A function's value, and its derivatives along `ξ` and `s`, per unit of each local unknown.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Gradients<const N: usize> {
    pub value: [f64; N],
    pub along: [f64; N],
    pub across: [f64; N],
}

/// A point of a cell, with the geometry that its derivatives need.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spot {
    at: f64,
    edge: f64,
    length: f64,
    width: f64,
    widening: f64,
    /// `g / b`: how fast the point crosses lines of constant `s`, in widths per unit x.
    skew: f64,
    /// `dξ / dx`.
    stretch: f64,
}

impl Cell {
    /// `dξ / dx`.
    #[inline(always)]
    pub fn stretch(&self) -> f64 {
        (1.0 + self.rise * self.rise).sqrt()
    }

    pub fn is_rectangle(&self) -> bool {
        self.drifts == [0.0; 2]
    }

    /// The point at the fraction `at` of the length and `edge` of the width.
    #[inline(always)]
    pub fn spot(&self, at: f64, edge: f64) -> Spot {
        let widening = self.drifts[1] - self.drifts[0];
        let width = self.width + widening * at * self.length;
        let skew = (self.drifts[0] + edge * widening) / width;
        Spot { at, edge, length: self.length, width, widening, skew, stretch: self.stretch() }
    }
}

impl Spot {
    /// The cell's area per unit square of `(at, edge)`.
    #[inline(always)]
    pub fn area(&self) -> f64 {
        self.width * self.stretch * self.length
    }

    /// `f,ξ = (f,x − (g/b) f,η) / c` and `f,s = f,η / b`, for `f = across[i] along(i)[α]`.
    #[inline(always)]
    fn gradients<const I: usize, const N: usize>(
        &self,
        across: [[f64; I]; 2],
        along: impl Fn(usize) -> [[f64; 4]; 2],
    ) -> Gradients<N> {
        let mut result = Gradients { value: [0.0; N], along: [0.0; N], across: [0.0; N] };
        let (per_stretch, per_width) = (1.0 / self.stretch, 1.0 / self.width);
        for (i, (&shape, &rate)) in across[0].iter().zip(&across[1]).enumerate() {
            let [value, slope] = along(i);
            for alpha in 0..4 {
                result.value[4 * i + alpha] = shape * value[alpha];
                result.along[4 * i + alpha] =
                    (shape * slope[alpha] - self.skew * rate * value[alpha]) * per_stretch;
                result.across[4 * i + alpha] = rate * per_width * value[alpha];
            }
        }
        result
    }

    #[inline(always)]
    pub fn p(&self) -> Gradients<12> {
        let [values, rates] = hierarchic(self.at);
        let slopes = rates.map(|rate| rate / self.length);
        self.gradients(quadratic(self.edge), |_| [values, slopes])
    }

    #[inline(always)]
    pub fn q(&self) -> Gradients<12> {
        let [values, slopes, _] = hermite(self.at, self.length);
        self.gradients(quadratic(self.edge), |_| [values, slopes])
    }

    /// The functions along x for `w`: Hermite cubics for a displacement, and those times `b(x)` for a slope.
    #[inline(always)]
    fn bending_along(&self) -> [[[f64; 4]; 3]; 2] {
        let plain @ [value, slope, bend] = hermite(self.at, self.length);
        let mix = |higher: [f64; 4], times: f64, lower: [f64; 4]| -> [f64; 4] {
            std::array::from_fn(|alpha| self.width * higher[alpha] + times * self.widening * lower[alpha])
        };
        [plain, [mix(value, 0.0, value), mix(slope, 1.0, value), mix(bend, 2.0, slope)]]
    }

    #[inline(always)]
    pub fn w(&self) -> Gradients<BENDING> {
        let ([values, rates, _], along) = (hermite(self.edge, 1.0), self.bending_along());
        self.gradients([values, rates], |i| [along[i % 2][0], along[i % 2][1]])
    }

    /// The membrane strains `[p,ξ ; q,s ; p,s + q,ξ]`.
    #[inline(always)]
    pub fn strains(&self) -> [[f64; MEMBRANE]; 3] {
        let (p, q) = (self.p(), self.q());
        let mut strains = [[0.0; MEMBRANE]; 3];
        strains[0][..12].copy_from_slice(&p.along);
        strains[1][12..].copy_from_slice(&q.across);
        strains[2][..12].copy_from_slice(&p.across);
        strains[2][12..].copy_from_slice(&q.along);
        strains
    }

    /// The membrane strains of `local` unknowns at some fractions of the width, at this spot's position along x.
    #[inline(always)]
    pub fn strains_across(&self, cell: &Cell, local: &[f64; MEMBRANE], edges: [f64; 4]) -> [[f64; 3]; 4] {
        let ([p_values, p_rates], [q_values, q_slopes, _]) =
            (hierarchic(self.at), hermite(self.at, self.length));
        let along = |first: usize, shapes: [f64; 4]| -> [f64; 3] {
            std::array::from_fn(|i| (0..4).map(|alpha| shapes[alpha] * local[first + 4 * i + alpha]).sum())
        };
        let (p, p_x) = (along(0, p_values), along(0, p_rates).map(|rate| rate / self.length));
        let (q, q_x) = (along(12, q_values), along(12, q_slopes));
        edges.map(|edge| {
            let ([shapes, rates], skew) =
                (quadratic(edge), (cell.drifts[0] + edge * self.widening) / self.width);
            let sum = |weights: [f64; 3], values: [f64; 3]| {
                weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2]
            };
            let by_xi = |values, slopes| (sum(shapes, slopes) - skew * sum(rates, values)) / self.stretch;
            [by_xi(p, p_x), sum(rates, q) / self.width, sum(rates, p) / self.width + by_xi(q, q_x)]
        })
    }

    /// The curvatures `[w,ξξ ; w,ss ; 2 w,ξs]`.
    #[inline(always)]
    pub fn curvatures(&self) -> [[f64; BENDING]; 3] {
        let (across, along) = (hermite(self.edge, 1.0), self.bending_along());
        let (skew, flare) = (self.skew, self.widening / self.width);
        let scales =
            [1.0 / self.stretch.powi(2), 1.0 / self.width.powi(2), 2.0 / (self.width * self.stretch)];
        let mut curvatures = [[0.0; BENDING]; 3];
        for i in 0..4 {
            let ([n, n_e, n_ee], [y, y_x, y_xx]) = (across.map(|row| row[i]), along[i % 2]);
            for alpha in 0..4 {
                let (f_e, f_ee, f_xe, f_xx) =
                    (n_e * y[alpha], n_ee * y[alpha], n_e * y_x[alpha], n * y_xx[alpha]);
                curvatures[0][4 * i + alpha] =
                    (f_xx + skew * (skew * f_ee + 2.0 * (flare * f_e - f_xe))) * scales[0];
                curvatures[1][4 * i + alpha] = f_ee * scales[1];
                curvatures[2][4 * i + alpha] = (f_xe - flare * f_e - skew * f_ee) * scales[2];
            }
        }
        curvatures
    }
}
