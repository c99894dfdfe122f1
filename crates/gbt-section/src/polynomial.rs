//! Shape functions on the interval from 0 to 1, as coefficients of rising powers.

/// The coefficients of `1` to `t⁵`.
pub type Polynomial = [f64; 6];

/// The two linear functions, and the bubbles of degree 2 and 3.
pub const HIERARCHIC: [Polynomial; 4] = [
    [1., -1., 0., 0., 0., 0.],
    [0., 1., 0., 0., 0., 0.],
    [0., 4., -4., 0., 0., 0.],
    [0., 1., -3., 2., 0., 0.],
];

/// The cubics for value and slope at 0, and value and slope at 1.
pub const HERMITE: [Polynomial; 4] = [
    [1., 0., -3., 2., 0., 0.],
    [0., 1., -2., 1., 0., 0.],
    [0., 0., 3., -2., 0., 0.],
    [0., 0., -1., 1., 0., 0.],
];

/// The next two after a quadratic: the integrals of Legendre's polynomials, which vanish at both ends.
pub const AFTER_QUADRATIC: [Polynomial; 2] = [HIERARCHIC[3], [0., 1., -6., 10., -5., 0.]];

/// The next two after the Hermite cubics: the integrals of those, whose slopes vanish at both ends too.
pub const AFTER_HERMITE: [Polynomial; 2] = [[0., 0., 1., -2., 1., 0.], [0., 0., 1., -4., 5., -2.]];

/// A polynomial's value and its first two derivatives.
pub fn at(polynomial: &Polynomial, at: f64) -> [f64; 3] {
    let step = |[value, slope, bend]: [f64; 3], coefficient: &f64| {
        [value * at + coefficient, slope * at + value, bend * at + 2.0 * slope]
    };
    polynomial.iter().rev().fold([0.0; 3], step)
}

/// `∫ polynomial × line`, for the line between two `ends`.
pub fn moment(polynomial: &Polynomial, [start, end]: [f64; 2]) -> f64 {
    (1_u8..)
        .zip(polynomial)
        .map(|(n, coefficient)| coefficient * (start / f64::from(n) + (end - start) / f64::from(n + 1)))
        .sum()
}
