//! Holes in the walls, and plates that are welded into the section.

use gbt_section::{Material, Point, Walls};
use spade::{DelaunayTriangulation, Point2, Triangulation};

/// A rectangle with rounded corners that is cut out of one flat: a circle, a slot, a rectangle or a part of a cope.
#[derive(Debug, Clone, PartialEq)]
pub struct Hole {
    /// The walls of the flat.
    pub walls: Vec<usize>,
    /// Their direction in the section.
    pub along: Point,
    /// The position of its centre.
    pub x: f64,
    /// Its centre in the section.
    pub centre: Point,
    /// Half its length, and half its height across the wall.
    pub half: [f64; 2],
    /// The radius of its corners.
    pub radius: f64,
}

impl Hole {
    /// Its first and its last position.
    pub fn ends(&self) -> [f64; 2] {
        [self.x - self.half[0], self.x + self.half[0]]
    }

    /// How far a point of its flat is from its centre, across the wall.
    pub fn offset(&self, point: Point) -> f64 {
        (point - self.centre).dot(&self.along)
    }

    /// The distance of a point of its flat from its edge; negative inside.
    pub fn distance(&self, x: f64, point: Point) -> f64 {
        let beyond = Point::new(x - self.x, self.offset(point)).abs()
            - Point::from(self.half).add_scalar(-self.radius);
        beyond.sup(&Point::zeros()).norm() + beyond.max().min(0.0) - self.radius
    }

    /// Its own stretch, if it removes a node of the `member` anywhere in an `extent`.
    pub fn removed(&self, member: &super::Member, node: usize, extent: super::Extent) -> Option<[f64; 2]> {
        let (from, to) = (extent.ends()[0].max(self.ends()[0]), extent.ends()[1].min(self.ends()[1]));
        let x = self.x.max(from).min(to);
        let is_removed = from <= to
            && self.walls.iter().any(|&wall| member.section().walls()[wall].nodes.contains(&node))
            && self.distance(x, member.section_at(x).nodes()[node]) < -member.resolution();
        is_removed.then(|| self.ends())
    }

    /// Half its height at `x`, if it reaches there.
    pub fn half_height(&self, x: f64) -> Option<f64> {
        let into_arc = ((x - self.x).abs() - (self.half[0] - self.radius)).max(0.0);
        ((x - self.x).abs() < self.half[0])
            .then(|| self.half[1] - self.radius + (self.radius.powi(2) - into_arc.powi(2)).max(0.0).sqrt())
    }

    /// What these `holes` leave at `x` of the line between two points of their flat, as fractions of it.
    pub fn remainder<'a>(
        holes: impl IntoIterator<Item = &'a Self>,
        x: f64,
        [start, end]: [Point; 2],
    ) -> Vec<[f64; 2]> {
        let mut left = vec![[0.0, 1.0]];
        for (hole, half) in holes.into_iter().filter_map(|hole| Some((hole, hole.half_height(x)?))) {
            let [a, b] = [-half, half]
                .map(|edge| (edge - hole.offset(start)) / (hole.offset(end) - hole.offset(start)));
            let sides = |[from, to]: [f64; 2]| [[from, to.min(a.min(b))], [from.max(a.max(b)), to]];
            left = left.into_iter().flat_map(sides).filter(|[from, to]| to - from > 1e-9).collect();
        }
        left
    }
}

/// A flat plate across the member, welded to every wall that it touches.
#[derive(Debug, Clone, PartialEq)]
pub struct StiffenerPlate {
    /// Its position.
    pub x: f64,
    /// Its thickness.
    pub thickness: f64,
    /// What it is made of.
    pub material: Material,
    /// Its convex outline, anticlockwise.
    pub outline: Vec<Point>,
}

impl StiffenerPlate {
    /// The convex outline of a section.
    pub fn hull(section: &Walls) -> Vec<Point> {
        let points = section.nodes().iter().map(|node| Point2::new(node.x, node.y)).collect();
        let Ok(triangles) = DelaunayTriangulation::<Point2<f64>>::bulk_load(points) else {
            return Vec::new();
        };
        let mut corners: Vec<Point> = triangles
            .convex_hull()
            .map(|edge| edge.from().position())
            .map(|at| Point::new(at.x, at.y))
            .collect();
        if twice_the_area(&corners) < 0.0 {
            corners.reverse();
        }
        corners
    }

    /// Its area.
    pub fn area(&self) -> f64 {
        twice_the_area(&self.outline) / 2.0
    }

    /// The edges of its outline.
    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> {
        self.outline.iter().copied().zip(self.outline.iter().copied().cycle().skip(1))
    }

    /// The part of the line between two points that it covers, as fractions of that line.
    pub fn covers(&self, [start, end]: [Point; 2]) -> Option<[f64; 2]> {
        let (mut from, mut to, slack) = (0.0_f64, 1.0_f64, 1e-7 * (end - start).norm());
        for (a, b) in self.edges() {
            let [first, last] = [start, end].map(|point| (b - a).normalize().perp(&(point - a)));
            match (first < -slack, last < -slack) {
                (true, true) => return None,
                (true, false) => from = from.max(first / (first - last)),
                (false, true) => to = to.min(first / (first - last)),
                (false, false) => {}
            }
        }
        (to - from > 1e-6).then_some([from, to])
    }
}

fn twice_the_area(corners: &[Point]) -> f64 {
    corners
        .iter()
        .zip(corners.iter().cycle().skip(1))
        .map(|(a, b)| (a - corners[0]).perp(&(b - corners[0])))
        .sum()
}
