//! The outstand of a rolled flange, whose inner face may slope and whose toe may be rounded.
//!
//! Its wall is level, and has the mean thickness. Factors on its two halves give it the true area, the true second moment
//! about the web, and the true stiffness in bending across and in twisting.

use crate::error::{Checked, refuse};
use crate::file::SectionFile;
use gbt_section::quadrature::GAUSS_3;
use gbt_section::{Factors, Point, Solid};

/// No rolled flange slopes by more.
const STEEPEST: f64 = 0.25;
/// The chords of a fillet's arc.
const CHORDS: u8 = 32;

/// The fillet in a `corner`, between two faces that leave it along `ways`.
pub(super) fn fillet(radius: f64, corner: Point, ways: [Point; 2]) -> Vec<Point> {
    let [first, last] = ways.map(|way| way.normalize());
    let half = first.angle(&last) / 2.0;
    let centre = corner + (first + last).normalize() * (radius / half.sin());
    let start = corner + first * (radius / half.tan()) - centre;
    let sweep = (2.0 * half - std::f64::consts::PI) * first.perp(&last).signum();
    let on_arc =
        |step: u8| centre + nalgebra::Rotation2::new(sweep * f64::from(step) / f64::from(CHORDS)) * start;
    std::iter::once(corner).chain((0..=CHORDS).map(on_arc)).collect()
}

/// In its own axes: `y` from the web's mid-line, and `z` inwards from the outer face.
#[derive(Debug, Clone, Copy)]
pub(super) struct Outstand {
    /// The face of the web, and the tip.
    span: [f64; 2],
    /// The thickness midway between those.
    pub mean: f64,
    slope: f64,
    root_radius: f64,
    toe_radius: f64,
}

impl Outstand {
    pub fn new(file: &SectionFile, span: [f64; 2], tf: f64) -> Checked<Self> {
        let (slope, half) = (file.slope.unwrap_or(0.0), (span[1] - span[0]) / 2.0);
        let mean = tf + slope * (half - file.tf_from_tip.unwrap_or(half));
        if slope > STEEPEST || mean <= slope * half || file.tf_from_tip.is_some_and(|own| own > 2.0 * half) {
            return refuse(
                "slope",
                "this leaves no flange at the tip, or is over 0.25; write 8% as 0.08, and check \"tf_from_tip\"",
            );
        }
        let toe_radius = file.toe_radius.unwrap_or(0.0).min(mean - slope * half);
        Ok(Self { span, mean, slope, root_radius: file.fillet.unwrap_or(0.0), toe_radius })
    }

    pub fn thickness(&self, y: f64) -> f64 {
        self.mean + self.slope * ((self.span[0] + self.span[1]) / 2.0 - y)
    }

    /// Whether it is a rectangle, but for its root.
    pub fn is_plain(&self) -> bool {
        self.slope == 0.0 && self.toe_radius == 0.0
    }

    /// The radius of a fillet in a right angle that has the area of its own.
    pub fn square_radius(&self) -> f64 {
        let area = |turn: f64| (turn / 2.0).tan() - turn / 2.0;
        let right = std::f64::consts::FRAC_PI_2;
        self.root_radius * (area(right - self.slope.atan()) / area(right)).sqrt()
    }

    fn toe(&self) -> Vec<Point> {
        let tip = self.span[1];
        fillet(
            self.toe_radius,
            Point::new(tip, self.thickness(tip)),
            [Point::new(-1.0, self.slope), -Point::y()],
        )
    }

    /// Its material, from a web on whose `side` it stands and a `face` that looks along `sense`.
    pub fn polygons(&self, side: f64, face: f64, sense: f64) -> impl Iterator<Item = (Vec<Point>, f64)> {
        let [root, tip] = self.span.map(|y| Point::new(y, self.thickness(y)));
        let all = [
            (vec![Point::new(root.x, 0.0), Point::new(tip.x, 0.0), tip, root], 1.0),
            (fillet(self.root_radius, root, [tip - root, Point::y()]), 1.0),
        ];
        let placed = move |own: Point| Point::new(side * own.x, face - sense * own.y);
        all.into_iter()
            .chain((self.toe_radius > 0.0).then(|| (self.toe(), -1.0)))
            .map(move |(corners, weight)| (corners.into_iter().map(placed).collect(), weight))
    }

    /// What the slope adds to the area between the web's face and `y`.
    pub fn wedge(&self, y: f64) -> f64 {
        (self.thickness((self.span[0] + y) / 2.0) - self.mean) * (y - self.span[0])
    }

    /// The two walls beyond a `shoulder`: where each ends, and its factors.
    pub fn halves(&self, shoulder: f64) -> [(f64, Factors); 2] {
        let (tip, width) = (self.span[1], (self.span[1] - shoulder) / 2.0);
        let integrals = |of: &dyn Fn(f64) -> f64| {
            [shoulder, shoulder + width].map(|from| {
                GAUSS_3.iter().map(|(at, share)| of(from + at * width) * share * width).sum::<f64>()
            })
        };
        let (mut area, mut second) = (
            integrals(&|y| self.thickness(y)).iter().sum::<f64>(),
            integrals(&|y| self.thickness(y) * y * y).iter().sum::<f64>(),
        );
        if self.toe_radius > 0.0 {
            let (lost, at, _) = Solid { polygons: vec![(self.toe(), 1.0)] }.moments();
            (area, second) = (area - lost, second - lost * at.x * at.x);
        }
        let [inner, outer] = integrals(&|y| y * y / width);
        let far = ((second - area * inner) / (outer - inner)).clamp(0.1 * area, 0.9 * area);
        let cubes = integrals(&|y| (self.thickness(y) / self.mean).powi(3) / width);
        let factors = |area: f64, cube: f64| Factors {
            area: area / (width * self.mean),
            bending: cube,
            twisting: cube,
        };
        [(shoulder + width, factors(area - far, cubes[0])), (tip, factors(far, cubes[1]))]
    }
}
