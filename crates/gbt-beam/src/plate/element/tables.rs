//! A cell's shape functions at its points, with membrane and bending together, for a law that varies from point to point.

use super::cell::{BENDING, Cell, MEMBRANE};
use super::rule::Rule;
use super::triangle::Triangle;
use std::ops::Range;

/// The local unknowns: those of the membrane, and then those of `w`.
pub(crate) const COUPLED: usize = MEMBRANE + BENDING;
/// Those of `p`, `q` and `w`.
pub(crate) const PARTS: [Range<usize>; 3] = [0..MEMBRANE / 2, MEMBRANE / 2..MEMBRANE, MEMBRANE..COUPLED];
/// The degrees along and across of the linear terms of `εξ`, `εs` and `γ` in a cell.
const DEGREES: [[i32; 2]; 3] = [[1, 2], [3, 1], [2, 1]];
/// A polynomial that the points tell from those before it by less than this is left out.
const DEPENDENT: f64 = 1e-5;

/// A weight on each local unknown.
pub(crate) type Row = [f64; COUPLED];
/// The slopes of `p`, `q` and `w` along `ξ`, and then along `s`.
pub(crate) type Slopes = [[f64; 3]; 2];

/// The functions at one point.
#[derive(Debug, Clone)]
pub(crate) struct Table {
    /// The fractions of the cell's length and width, or two of a triangle's area coordinates.
    pub at: [f64; 2],
    pub area: f64,
    /// The slope of each unknown's own displacement along `ξ`, and along `s`.
    pub slopes: [Row; 2],
    pub curvatures: [[f64; BENDING]; 3],
}

/// The functions at all the points of one cell.
#[derive(Debug, Clone)]
pub(crate) struct Tables {
    pub points: Vec<Table>,
    /// For each membrane strain, the values at the points of polynomials that are orthonormal over the area, and that span its
    /// linear terms.
    pub polynomials: [Vec<Vec<f64>>; 3],
    /// The area before any hole.
    pub gross_area: f64,
}

impl Table {
    /// At some fractions of a cell, standing for this `share` of it.
    pub fn of_cell(cell: &Cell, at: [f64; 2], share: f64) -> Self {
        let spot = cell.spot(at[0], at[1]);
        let (p, q, w, mut slopes) = (spot.p(), spot.q(), spot.w(), [[0.0; COUPLED]; 2]);
        let parts: [[&[f64]; 3]; 2] = [[&p.along, &q.along, &w.along], [&p.across, &q.across, &w.across]];
        for (row, parts) in slopes.iter_mut().zip(parts) {
            PARTS.into_iter().zip(parts).for_each(|(range, part)| row[range].copy_from_slice(part));
        }
        Self { at, area: share * spot.area(), slopes, curvatures: spot.curvatures() }
    }

    /// At some area coordinates of a triangle, whose `Uy`, `Uz` and `Ux` take the first places of `p`, `q` and `w`.
    pub fn of_triangle(triangle: &Triangle, at: [f64; 3]) -> Self {
        let (membrane, bending) = (triangle.membrane(at), triangle.bending(at));
        let (mut slopes, mut curvatures) = ([[0.0; COUPLED]; 2], [[0.0; BENDING]; 3]);
        for local in 0..bending.ncols() {
            for (way, row) in slopes.iter_mut().enumerate() {
                row[Self::in_plane(local)] = membrane[(3 + 3 * (local % 2) + way, local)];
                row[MEMBRANE + local] = bending[(3 + way, local)];
            }
            (0..3).for_each(|part| curvatures[part][local] = bending[(part, local)]);
        }
        Self { at: [at[0], at[1]], area: triangle.area / 9.0, slopes, curvatures }
    }

    /// The place of a triangle's unknown in its plane.
    pub fn in_plane(local: usize) -> usize {
        PARTS[local % 2].start + local / 2
    }

    #[inline(always)]
    pub fn slopes_of(&self, local: &Row) -> Slopes {
        let mut slopes = [[0.0; 3]; 2];
        for (slopes, row) in slopes.iter_mut().zip(&self.slopes) {
            for (slope, part) in slopes.iter_mut().zip(PARTS) {
                *slope = gbt_eigen::dot(&row[part.clone()], &local[part]);
            }
        }
        slopes
    }

    /// The linear strains and the curvatures of `local` unknowns, which have these slopes.
    #[inline(always)]
    pub fn linear_strains(&self, local: &Row, [along, across]: &Slopes) -> [f64; 6] {
        let mut strains = [along[0], across[1], across[0] + along[1], 0.0, 0.0, 0.0];
        for (strain, row) in strains[3..].iter_mut().zip(&self.curvatures) {
            *strain = gbt_eigen::dot(row, &local[MEMBRANE..]);
        }
        strains
    }
}

impl Tables {
    /// Of a cell that these `rules` integrate over.
    pub fn of_cell(cell: &Cell, rules: &[Rule]) -> Self {
        let all = rules
            .iter()
            .filter(|rule| !rule.is_filler)
            .flat_map(|rule| (0..16).map(|lane| ([rule.at.0[lane], rule.edge.0[lane]], rule.weight.0[lane])));
        let points = all.filter(|point| point.1 > 0.0).map(|(at, share)| Table::of_cell(cell, at, share));
        let powers = DEGREES
            .map(|[along, across]| (0..=along).flat_map(|i| (0..=across).map(move |j| [i, j])).collect());
        Self::new(points.collect(), powers, cell.spot(0.5, 0.5).area())
    }

    pub fn of_triangle(triangle: &Triangle) -> Self {
        let points = Triangle::points().map(|at| Table::of_triangle(triangle, at)).collect();
        Self::new(points, [(); 3].map(|()| vec![[0, 0], [1, 0], [0, 1]]), triangle.area)
    }

    fn new(points: Vec<Table>, powers: [Vec<[i32; 2]>; 3], gross_area: f64) -> Self {
        Self { polynomials: powers.map(|powers| orthonormal(&points, &powers)), points, gross_area }
    }
}

/// Monomials with these `powers` at the points, made orthonormal over their area in that order.
pub(crate) fn orthonormal(points: &[Table], powers: &[[i32; 2]]) -> Vec<Vec<f64>> {
    let inner = |a: &[f64], b: &[f64]| {
        points.iter().zip(a).zip(b).map(|((point, a), b)| point.area * a * b).sum::<f64>()
    };
    let (area, mut basis) = (points.iter().map(|point| point.area).sum::<f64>(), Vec::<Vec<f64>>::new());
    let centre = [0, 1].map(|way| points.iter().map(|point| point.area * point.at[way] / area).sum::<f64>());
    for &[i, j] in powers {
        let monomial = |point: &Table| (point.at[0] - centre[0]).powi(i) * (point.at[1] - centre[1]).powi(j);
        let mut values: Vec<f64> = points.iter().map(monomial).collect();
        let size = inner(&values, &values).sqrt();
        for known in &basis {
            let along = inner(known, &values);
            values.iter_mut().zip(known).for_each(|(value, known)| *value -= along * known);
        }
        let left = inner(&values, &values).sqrt();
        if left > DEPENDENT * size {
            basis.push(values.iter().map(|value| value / left).collect());
        }
    }
    basis
}
