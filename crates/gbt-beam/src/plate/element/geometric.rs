//! The geometric stiffness of a cell, summed across and then along, which takes a quarter of the work of
//! summing point by point.
//!
//! Each displacement is a sum of `f = A(η) B(x)`, so `−(Nξ f,ξ² + Ns f,s² + 2 Nξs f,ξ f,s) dA` has the form
//! `a (A B')² + 2 m (A B') (A' B) + n (A' B)²`.

use super::cell::CellForces;
use super::cell::{BENDING, Cell, MEMBRANE, hierarchic};
use super::integrals::{BendingMatrix, MembraneMatrix};
use super::rectangle::place;
use gbt_section::quadrature::GAUSS_4;
use gbt_section::strip::{hermite, quadratic};

/// Four functions and their derivatives, at one point.
type Functions = [[f64; 4]; 2];
/// For each Gauss position along, the sums across of `a Aᵢ Aⱼ`, `m Aᵢ A'ⱼ` and `n A'ᵢ A'ⱼ`.
type Across = [[[[f64; 4]; 4]; 3]; 4];

#[inline(always)]
fn sums_across<const I: usize>(cell: &Cell, forces: &CellForces, functions: [Functions; 4]) -> Across {
    let (mut sums, per_stretch) = ([[[[0.0; 4]; 4]; 3]; 4], 1.0 / cell.stretch());
    let widening = cell.drifts[1] - cell.drifts[0];
    for (along, &(at, length_share)) in GAUSS_4.iter().enumerate() {
        let width = cell.width + widening * at * cell.length;
        let (per_width, area) = (1.0 / width, length_share * width * cell.stretch() * cell.length);
        for (across, &(edge, width_share)) in GAUSS_4.iter().enumerate() {
            let ([n_along, n_across, n_shear], weight) = (forces[4 * along + across], -area * width_share);
            // `f,ξ = f,x / c + lean f,η`.
            let lean = -(cell.drifts[0] + edge * widening) * per_width * per_stretch;
            let a = weight * n_along * per_stretch * per_stretch;
            let m = weight * (n_along * lean + n_shear * per_width) * per_stretch;
            let n = weight
                * (lean * (n_along * lean + 2.0 * n_shear * per_width) + n_across * per_width * per_width);
            let [values, rates] = functions[across];
            for i in 0..I {
                for j in 0..4 {
                    sums[along][0][i][j] += a * (values[i] * values[j]);
                    sums[along][1][i][j] += m * (values[i] * rates[j]);
                    sums[along][2][i][j] += n * (rates[i] * rates[j]);
                }
            }
        }
    }
    sums
}

/// The block between functions `i` and `j` across, which go with the functions `rows` and `columns` along.
#[inline(always)]
fn block(
    sums: &Across,
    [i, j]: [usize; 2],
    rows: &[Functions; 4],
    columns: &[Functions; 4],
) -> [[f64; 4]; 4] {
    let mut block = [[0.0; 4]; 4];
    for along in 0..4 {
        let ([a, m, n], [values, slopes]) = (&sums[along], columns[along]);
        for alpha in 0..4 {
            for beta in 0..4 {
                block[alpha][beta] += rows[along][1][alpha]
                    * (a[i][j] * slopes[beta] + m[i][j] * values[beta])
                    + rows[along][0][alpha] * (m[j][i] * slopes[beta] + n[i][j] * values[beta]);
            }
        }
    }
    block
}

/// Values and derivatives at the four Gauss positions.
#[inline(always)]
fn at_gauss_points(functions: impl Fn(f64) -> Functions) -> [Functions; 4] {
    [functions(GAUSS_4[0].0), functions(GAUSS_4[1].0), functions(GAUSS_4[2].0), functions(GAUSS_4[3].0)]
}

#[inline(always)]
fn cubics(length: f64) -> [Functions; 4] {
    at_gauss_points(
        #[inline(always)]
        |at| {
            let [values, slopes, _] = hermite(at, length);
            [values, slopes]
        },
    )
}

/// `G`: the work of the membrane forces on the gradients of `p` and `q`.
#[inline(always)]
pub(crate) fn membrane(cell: &Cell, forces: &CellForces) -> MembraneMatrix {
    let across = at_gauss_points(
        #[inline(always)]
        |edge| {
            let [[a, b, c], [d, e, f]] = quadratic(edge);
            [[a, b, c, 0.0], [d, e, f, 0.0]]
        },
    );
    let (mut axial, sums) = (at_gauss_points(hierarchic), sums_across::<3>(cell, forces, across));
    for [_, rates] in &mut axial {
        rates.iter_mut().for_each(|rate| *rate /= cell.length);
    }
    let mut matrix = [[0.0; MEMBRANE]; MEMBRANE];
    for (first, along) in [(0, &axial), (3, &cubics(cell.length))] {
        for i in 0..3 {
            for j in 0..=i {
                place(&mut matrix, first + j, first + i, block(&sums, [i, j], along, along).into());
            }
        }
    }
    matrix
}

/// `G`: their work on the gradients of `w`. The term in `Ns` is the effect of load height.
#[inline(always)]
pub(crate) fn bending(cell: &Cell, forces: &CellForces) -> BendingMatrix {
    let (sums, plain) = (sums_across::<4>(cell, forces, cubics(1.0)), cubics(cell.length));
    // The functions of a slope across are those of a displacement times the width.
    let (mut widened, widening) = (plain, cell.drifts[1] - cell.drifts[0]);
    for ([values, slopes], (at, _)) in widened.iter_mut().zip(GAUSS_4) {
        let width = cell.width + widening * at * cell.length;
        for alpha in 0..4 {
            slopes[alpha] = width * slopes[alpha] + widening * values[alpha];
            values[alpha] *= width;
        }
    }
    let (mut matrix, along) = ([[0.0; BENDING]; BENDING], [&plain, &widened]);
    for i in 0..4 {
        for j in 0..=i {
            place(&mut matrix, j, i, block(&sums, [i, j], along[i % 2], along[j % 2]).into());
        }
    }
    matrix
}
