//! The shape functions of a triangle of a stiffener plate: quadratics in its plane, and the cubics of Hsieh, Clough and
//! Tocher in bending. Those are three cubics that join smoothly, so that the slope is continuous everywhere.

use gbt_section::Point;
use nalgebra::{Matrix2, SMatrix, SVector};
use std::ops::{Add, Mul};

/// A function of the plane with its first and second derivatives.
#[derive(Debug, Clone, Copy, Default)]
struct Smooth {
    value: f64,
    slope: Point,
    bend: Matrix2<f64>,
}

impl Add for Smooth {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            slope: self.slope + other.slope,
            bend: self.bend + other.bend,
        }
    }
}

impl Mul for Smooth {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mixed = self.slope * other.slope.transpose();
        Self {
            value: self.value * other.value,
            slope: self.slope * other.value + other.slope * self.value,
            bend: self.bend * other.value + other.bend * self.value + mixed + mixed.transpose(),
        }
    }
}

impl Mul<f64> for Smooth {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { value: self.value * factor, slope: self.slope * factor, bend: self.bend * factor }
    }
}

/// The unknowns of a triangle, in bending and in its plane alike.
pub(crate) const LOCAL: usize = 12;
/// Per unit of each unknown (columns): three strains or curvatures, then for each displacement its slopes along
/// y and z and its value. Bending has one displacement and a membrane two.
pub(crate) type Functions<const ROWS: usize> = SMatrix<f64, ROWS, LOCAL>;

#[derive(Debug, Clone)]
pub(crate) struct Triangle {
    /// The gradient of each area coordinate.
    gradients: [Point; 3],
    pub area: f64,
    /// From the bending unknowns to the coefficients of [`Triangle::cubics`].
    coefficients: SMatrix<f64, LOCAL, LOCAL>,
}

impl Triangle {
    /// Three points in each of the three pieces, as area coordinates. Each stands for a ninth of the area.
    pub fn points() -> impl Iterator<Item = [f64; 3]> {
        let in_piece = [[4.0, 7.0, 7.0], [1.0, 13.0, 4.0], [1.0, 4.0, 13.0]];
        (0..3).flat_map(move |piece| {
            in_piece.map(|point| [0, 1, 2].map(|corner| point[(corner + 3 - piece) % 3] / 18.0))
        })
    }

    /// The bending unknowns are `w`, `w,y` and `w,z` at each corner, then the slope along one of `normals` at the
    /// middle of the edge that faces each corner. The others are `Uy` and `Uz` at the corners and then at those middles.
    pub fn new(corners: [Point; 3], normals: [Point; 3]) -> Self {
        let area = (corners[1] - corners[0]).perp(&(corners[2] - corners[0])) / 2.0;
        let gradients = [0, 1, 2]
            .map(|i| gbt_section::normal_of(corners[(i + 2) % 3] - corners[(i + 1) % 3]) / (2.0 * area));
        let mut triangle = Self { gradients, area, coefficients: SMatrix::zeros() };
        let mut unknowns = SMatrix::<f64, LOCAL, LOCAL>::zeros();
        for i in 0..3 {
            let [corner, middle] = [[1.0, 0.0], [0.0, 0.5]].map(|[at_corner, other]| {
                triangle.cubics([0, 1, 2].map(|j| if j == i { at_corner } else { other }))
            });
            for (column, (corner, middle)) in corner.iter().zip(middle).enumerate() {
                unknowns
                    .fixed_view_mut::<3, 1>(3 * i, column)
                    .copy_from(&corner.slope.insert_row(0, corner.value));
                unknowns[(9 + i, column)] = middle.slope.dot(&normals[i]);
            }
        }
        triangle.coefficients = unknowns.try_inverse().unwrap_or(SMatrix::repeat(f64::NAN));
        triangle
    }

    fn coordinates(&self, at: [f64; 3]) -> [Smooth; 3] {
        [0, 1, 2].map(|i| Smooth { value: at[i], slope: self.gradients[i], bend: Matrix2::zeros() })
    }

    /// Nine cubics, and three bubbles that are cubic in each piece.
    fn cubics(&self, at: [f64; 3]) -> [Smooth; LOCAL] {
        let (l, piece) =
            (self.coordinates(at), (0..3).min_by(|&a, &b| at[a].total_cmp(&at[b])).unwrap_or_default());
        std::array::from_fn(|index| {
            let (i, j, k) = (index % 3, (index + 1) % 3, (index + 2) % 3);
            match index / 3 {
                0 => l[i] * l[i] * l[i],
                1 => l[i] * l[i] * l[j],
                2 => l[i] * l[i] * l[k],
                _ if piece == i => l[i] * (l[j] * l[k] * 6.0 + l[i] * l[i] * 5.0 + l[i] * -3.0),
                _ => l[piece] * l[piece] * (l[3 - i - piece] * 3.0 + l[piece] * -1.0),
            }
        })
    }

    pub fn bending(&self, at: [f64; 3]) -> Functions<6> {
        let column = |w: Smooth| {
            SVector::from([w.bend.m11, w.bend.m22, 2.0 * w.bend.m12, w.slope.x, w.slope.y, w.value])
        };
        Functions::from_columns(&self.cubics(at).map(column)) * self.coefficients
    }

    pub fn membrane(&self, at: [f64; 3]) -> Functions<9> {
        let l = self.coordinates(at);
        let column = |index: usize| {
            let i = index / 2 % 3;
            let Smooth { value, slope, .. } = if index < 6 {
                l[i] * l[i] * 2.0 + l[i] * -1.0
            } else {
                l[(i + 1) % 3] * l[(i + 2) % 3] * 4.0
            };
            SVector::from(match index % 2 {
                0 => [slope.x, 0.0, slope.y, slope.x, slope.y, value, 0.0, 0.0, 0.0],
                _ => [0.0, slope.y, slope.x, 0.0, 0.0, 0.0, slope.x, slope.y, value],
            })
        };
        Functions::from_columns(&std::array::from_fn::<_, LOCAL, _>(column))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_has_every_cubic() {
        let corners = [[0.0, 0.0], [3.0, 0.5], [1.0, 2.0]].map(Point::from);
        let normals = [0, 1, 2].map(|i| gbt_section::normal_of(corners[(i + 2) % 3] - corners[(i + 1) % 3]));
        // w = y² z + y z² − y³.
        let slope =
            |p: Point| Point::new(2.0 * p.x * p.y + p.y * p.y - 3.0 * p.x * p.x, p.x * p.x + 2.0 * p.x * p.y);
        let at_corners =
            corners.iter().flat_map(|&p| [p.x * p.y * (p.x + p.y) - p.x.powi(3), slope(p).x, slope(p).y]);
        let at_middles =
            (0..3).map(|i| slope((corners[(i + 1) % 3] + corners[(i + 2) % 3]) / 2.0).dot(&normals[i]));
        let unknowns = SVector::<f64, LOCAL>::from_iterator(at_corners.chain(at_middles));
        for at in Triangle::points() {
            let (found, p) = (
                Triangle::new(corners, normals).bending(at) * unknowns,
                (0..3).map(|i| corners[i] * at[i]).sum::<Point>(),
            );
            assert!(
                (found[0] - (2.0 * p.y - 6.0 * p.x)).abs() < 1e-9
                    && (found[2] - 4.0 * (p.x + p.y)).abs() < 1e-9
            );
        }
    }
}
