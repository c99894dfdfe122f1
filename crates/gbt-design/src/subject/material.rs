//! The elastic properties of what there is of a section: gross, net or effective.

use gbt_section::{Point, Solid};
use nalgebra::Matrix2;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Material {
    pub area: f64,
    pub centroid: Point,
    pub inertia: Matrix2<f64>,
}

impl Material {
    pub fn of(solid: &Solid) -> Self {
        let (area, centroid, inertia) = solid.moments();
        Self { area, centroid, inertia }
    }

    /// How the stress from two moments varies over the section.
    pub fn gradient(&self, moments: Point) -> Point {
        self.inertia.try_inverse().unwrap_or_default() * moments
    }

    /// The stress at any point; positive compresses.
    pub fn stress(&self, compression: f64, moments: Point) -> impl Fn(Point) -> f64 + use<> {
        let (mean, gradient, centroid) = (compression / self.area, self.gradient(moments), self.centroid);
        move |point| mean + gradient.dot(&(point - centroid))
    }

    /// The same without a straight piece of plate.
    pub fn without(&self, [start, end]: [Point; 2], thickness: f64) -> Self {
        let (span, arm) = (end - start, (start + end) / 2.0 - self.centroid);
        let (lost, area) = (span.norm() * thickness, self.area - span.norm() * thickness);
        let shift = -arm * lost / area;
        let inertia = self.inertia
            - (arm * arm.transpose() + span * span.transpose() / 12.0) * lost
            - shift * shift.transpose() * area;
        Self { area, centroid: self.centroid + shift, inertia }
    }
}

/// Plates as lines, each with its two ends and its area. A negative area takes from the others.
#[derive(Debug, Clone)]
pub(crate) struct Lines(pub Vec<([Point; 2], f64)>);

impl Lines {
    /// The share of a line that lies beyond a `level` along `way`.
    pub fn share_beyond(ends: [Point; 2], way: Point, level: f64) -> f64 {
        let [a, b] = ends.map(|end| end.dot(&way) - level);
        if a.max(b) <= 0.0 { 0.0 } else { a.max(b) / (a.max(b) - a.min(b).min(0.0)) }
    }

    /// The level along `way` that has this `share` of the area beyond it: a plastic neutral axis.
    pub fn level(&self, way: Point, share: f64) -> f64 {
        let levels = || self.0.iter().flat_map(|line| line.0).map(|end| end.dot(&way));
        let (mut low, mut high) = (levels().fold(f64::MAX, f64::min), levels().fold(f64::MIN, f64::max));
        let wanted = share * self.0.iter().map(|line| line.1).sum::<f64>();
        for _ in 0..24 {
            let middle = (low + high) / 2.0;
            let beyond: f64 =
                self.0.iter().map(|&(ends, area)| area * Self::share_beyond(ends, way, middle)).sum();
            if beyond > wanted { low = middle } else { high = middle }
        }
        (low + high) / 2.0
    }

    /// The plastic modulus for a stress that changes sign along `way`.
    pub fn plastic_modulus(&self, way: Point) -> f64 {
        let level = self.level(way, 0.5);
        let of_line = |&(ends, area): &([Point; 2], f64)| {
            let [a, b] = ends.map(|end| end.dot(&way) - level);
            area * if a * b >= 0.0 { (a + b).abs() / 2.0 } else { (a * a + b * b) / (2.0 * (a - b).abs()) }
        };
        self.0.iter().map(of_line).sum()
    }
}
