//! The material of a section as polygons, for what its mid-lines cannot tell: its extreme fibres and plastic moduli.

use crate::{Point, Walls, normal_of};
use nalgebra::Matrix2;

/// Polygons that do not overlap, each with its modulus over that of the main material.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Solid {
    /// The corners of each, and its weight.
    pub polygons: Vec<(Vec<Point>, f64)>,
}

/// `∫ dA`, `∫ r dA` and `∫ r rᵀ dA` over a polygon, in either sense.
fn integrals(corners: &[Point]) -> (f64, Point, Matrix2<f64>) {
    let (mut area, mut first, mut second) = (0.0, Point::zeros(), Matrix2::zeros());
    for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (own, sum) = (a.perp(b) / 2.0, a + b);
        area += own;
        first += sum * own / 3.0;
        second += (a * a.transpose() + b * b.transpose() + sum * sum.transpose()) * own / 12.0;
    }
    (area.abs(), first * area.signum(), second * area.signum())
}

/// The part of a polygon that is beyond `level` along `way`.
fn beyond(corners: &[Point], way: Point, level: f64) -> Vec<Point> {
    let mut kept = Vec::new();
    for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let [from, to] = [a, b].map(|point| point.dot(&way) - level);
        kept.extend((from >= 0.0).then_some(*a));
        kept.extend((from * to < 0.0).then(|| a.lerp(b, from / (from - to))));
    }
    kept
}

impl Solid {
    /// Each wall as a rectangle, weighted against this `modulus`. Where two alone meet, they are mitred.
    pub fn of_walls(section: &Walls, modulus: f64) -> Self {
        let meeting = section.walls_at_nodes();
        let polygon = |(index, wall): (usize, &crate::Wall)| {
            let ([start, end], normal) = (section.ends(index), normal_of(section.direction(index)));
            let [first, last] = wall.nodes.map(|node| {
                let other =
                    meeting[node].iter().find(|&&other| other != index).filter(|_| meeting[node].len() == 2);
                let turned = other.map_or(normal, |&other| {
                    let runs_on = (section.walls()[other].nodes[0] == node) != (wall.nodes[0] == node);
                    normal_of(section.direction(other)) * if runs_on { 1.0 } else { -1.0 }
                });
                let mitre = if normal.dot(&turned) > -0.5 {
                    (normal + turned) / (1.0 + normal.dot(&turned))
                } else {
                    normal
                };
                mitre * wall.thickness / 2.0
            });
            (
                vec![start - first, end - last, end + last, start + first],
                wall.material.modulus_along / modulus,
            )
        };
        Self { polygons: section.walls().iter().enumerate().map(polygon).collect() }
    }

    /// The same, mirrored or turned about the origin, and then shifted.
    pub fn placed(&self, turn: Matrix2<f64>, shift: Point) -> Self {
        let placed = |(corners, weight): &(Vec<Point>, f64)| {
            (corners.iter().map(|corner| turn * corner + shift).collect(), *weight)
        };
        Self { polygons: self.polygons.iter().map(placed).collect() }
    }

    /// The area, the centroid, and `∫ [y, z] [y, z]ᵀ dA` about it.
    pub fn moments(&self) -> (f64, Point, Matrix2<f64>) {
        let (mut area, mut first, mut second) = (0.0, Point::zeros(), Matrix2::zeros());
        let origin = self.corners().next().unwrap_or_default();
        for (corners, weight) in &self.polygons {
            let own = integrals(&corners.iter().map(|corner| corner - origin).collect::<Vec<_>>());
            (area, first, second) =
                (area + own.0 * weight, first + own.1 * *weight, second + own.2 * *weight);
        }
        (area, origin + first / area, second - first * first.transpose() / area)
    }

    /// The unit vector along which it deflects in bending about its major axis.
    pub fn stiffest_direction(&self) -> Point {
        crate::properties::stiffest_direction(&self.moments().2)
    }

    /// The corners of all the polygons.
    pub fn corners(&self) -> impl Iterator<Item = Point> + Clone {
        self.polygons.iter().flat_map(|polygon| &polygon.0).copied()
    }

    /// The least and the greatest distance along `way`.
    pub fn reach(&self, way: Point) -> [f64; 2] {
        [f64::min, f64::max]
            .map(|pick| self.corners().map(|corner| corner.dot(&way)).reduce(pick).unwrap_or_default())
    }

    /// The area beyond a `level` along `way`, and its moment about the origin.
    fn part(&self, way: Point, level: f64) -> (f64, f64) {
        let parts =
            self.polygons.iter().map(|(corners, weight)| (integrals(&beyond(corners, way, level)), weight));
        parts.fold((0.0, 0.0), |(area, moment), (own, weight)| {
            (area + own.0 * weight, moment + own.1.dot(&way) * weight)
        })
    }

    /// The level along `way` that has this `share` of the area beyond it: a plastic neutral axis.
    pub fn level(&self, way: Point, share: f64) -> f64 {
        let [mut low, mut high] = self.reach(way);
        let area = self.part(way, low).0;
        for _ in 0..30 {
            let middle = (low + high) / 2.0;
            if self.part(way, middle).0 > share * area { low = middle } else { high = middle }
        }
        low
    }

    /// The plastic modulus for a stress that changes sign along `way`.
    pub fn plastic_modulus(&self, way: Point) -> f64 {
        let level = self.level(way, 0.5);
        let [(area, moment), (half, half_moment)] =
            [self.reach(way)[0], level].map(|from| self.part(way, from));
        2.0 * (half_moment - half * level) - (moment - area * level)
    }
}
