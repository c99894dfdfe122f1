//! The triangles of a stiffener plate, whose edges follow the walls that it is welded to.

use crate::StiffenerPlate;
use gbt_section::{Point, Walls};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};
use std::collections::BTreeMap;

/// A free vertex keeps this share of a step from any weld or edge, so that no triangle is thin.
const CLEARANCE: f64 = 0.45;

/// A triangle is a sliver if none of its angles has a larger sine.
const SLIVER: f64 = 0.02;

/// A point of a strip: the strip, and the fraction of its width.
pub(crate) type Weld = (usize, f64);

#[derive(Debug, Clone)]
pub(crate) struct Triangles {
    /// Each vertex, with the strips that it is on.
    pub vertices: Vec<(Point, Vec<Weld>)>,
    /// The vertices of each triangle, anticlockwise.
    pub corners: Vec<[usize; 3]>,
    /// The middle of each edge that is welded, by its vertices in rising order.
    pub welded: BTreeMap<[usize; 2], Weld>,
}

/// An edge by its vertices in rising order.
pub(crate) fn edge(a: usize, b: usize) -> [usize; 2] {
    [a.min(b), a.max(b)]
}

impl Triangles {
    /// Meshes a plate in a `section` of strips with triangles of about this `size`, or narrower if the plate is.
    /// `pieces` gives the number of edges along a welded length of a strip.
    pub fn new(plate: &StiffenerPlate, section: &Walls, size: f64, pieces: impl Fn(f64) -> usize) -> Self {
        let mut mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::new();
        let (mut welds, mut welded, mut lines) =
            (BTreeMap::<usize, Vec<Weld>>::new(), BTreeMap::new(), Vec::new());
        let insert = |mesh: &mut ConstrainedDelaunayTriangulation<_>, point: Point| {
            mesh.insert(spade::mitigate_underflow(Point2::new(point.x, point.y))).ok()
        };
        for strip in 0..section.walls().len() {
            let [start, end] = section.ends(strip);
            let Some([from, to]) = plate.covers([start, end]) else { continue };
            let (count, mut before) = (pieces((to - from) * section.width(strip)).max(1), None);
            for at in (0..=count)
                .map(|step| if step == count { to } else { from + (to - from) * step as f64 / count as f64 })
            {
                let Some(vertex) =
                    insert(&mut mesh, if at == 1.0 { end } else { start + (end - start) * at })
                else {
                    continue;
                };
                welds.entry(vertex.index()).or_default().push((strip, at));
                if let Some((last, there)) = before.replace((vertex, at)) {
                    mesh.try_add_constraint(last, vertex);
                    welded.insert(edge(last.index(), vertex.index()), (strip, (there + at) / 2.0));
                }
            }
            lines.push([start.lerp(&end, from), start.lerp(&end, to)]);
        }

        let [low, high] = [Point::inf, Point::sup]
            .map(|pick| plate.outline.iter().copied().reduce(|a, b| pick(&a, &b)).unwrap_or_default());
        let counts = (high - low).map(|span| (span / size).ceil().max(2.0));
        let steps = (high - low).component_div(&counts);
        let distance = |point: Point, [a, b]: [Point; 2]| {
            (a.lerp(&b, ((point - a).dot(&(b - a)) / (b - a).norm_squared()).clamp(0.0, 1.0)) - point).norm()
        };
        let is_clear = |point: Point, lines: &[[Point; 2]]| {
            lines.iter().all(|&line| distance(point, line) > CLEARANCE * steps.min())
        };
        let mut free: Vec<Point> = Vec::new();
        for (a, b) in plate.edges() {
            let count = (b - a).component_div(&steps).norm().round().max(1.0);
            free.extend(
                (0..count as usize)
                    .map(|step| a.lerp(&b, step as f64 / count))
                    .filter(|&point| is_clear(point, &lines)),
            );
        }
        lines.extend(plate.edges().map(<[Point; 2]>::from));
        let lattice = (1..counts.x as usize).flat_map(|i| {
            (1..counts.y as usize).map(move |j| low + Point::new(i as f64, j as f64).component_mul(&steps))
        });
        free.extend(lattice.filter(|&point| {
            plate.edges().all(|(a, b)| (b - a).perp(&(point - a)) > 0.0) && is_clear(point, &lines)
        }));
        for point in free {
            insert(&mut mesh, point);
        }

        let vertex = |(index, at): (usize, Point2<f64>)| {
            (Point::new(at.x, at.y), welds.remove(&index).unwrap_or_default())
        };
        let vertices: Vec<_> = mesh.vertices().map(|own| own.position()).enumerate().map(vertex).collect();
        // Slivers lie along an edge of the outline that is not parallel to an axis, or that just misses a wall. Their
        // corners are nearly in line, and their stiffness would drown the rest.
        let has_area = |&[a, b, c]: &[usize; 3]| {
            let sides =
                [[a, b], [b, c], [c, a]].map(|[from, to]| (vertices[to].0 - vertices[from].0).normalize());
            (0..3).any(|corner| sides[corner].perp(&sides[(corner + 1) % 3]) > SLIVER)
        };
        let corners = mesh
            .inner_faces()
            .map(|face| face.vertices().map(|corner| corner.index()))
            .filter(has_area)
            .collect();
        Self { vertices, corners, welded }
    }

    /// The corners of each face, when neighbours that make a well-shaped quadrilateral are joined, the squarest first.
    pub fn paired(&self) -> Vec<Vec<usize>> {
        /// The least sine of a quadrilateral's angles.
        const SQUARE: f64 = 0.4;
        let (mut before, mut pairs) = (BTreeMap::new(), Vec::new());
        for (face, &[a, b, c]) in self.corners.iter().enumerate() {
            for [a, b, c] in [[a, b, c], [b, c, a], [c, a, b]]
                .into_iter()
                .filter(|own| !self.welded.contains_key(&edge(own[0], own[1])))
            {
                let Some((other, d)) = before.insert(edge(a, b), (face, c)) else { continue };
                let (corners, points) = ([a, d, b, c], [a, d, b, c].map(|corner| self.vertices[corner].0));
                let side = |index: usize| (points[(index + 1) % 4] - points[index % 4]).normalize();
                pairs.push((
                    (0..4).map(|index| side(index).perp(&side(index + 1))).fold(1.0, f64::min),
                    [face, other],
                    corners,
                ));
            }
        }
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut is_taken, mut faces) = (vec![false; self.corners.len()], Vec::new());
        for (_, pair, corners) in pairs.into_iter().filter(|pair| pair.0 > SQUARE) {
            if pair.iter().all(|&face| !is_taken[face]) {
                pair.into_iter().for_each(|face| is_taken[face] = true);
                faces.push(corners.to_vec());
            }
        }
        faces.extend(self.corners.iter().zip(is_taken).filter(|own| !own.1).map(|own| own.0.to_vec()));
        faces
    }

    /// The length of the outline that is not welded.
    pub fn free_length(&self) -> f64 {
        let mut uses = BTreeMap::<[usize; 2], u8>::new();
        for &[a, b, c] in &self.corners {
            [edge(a, b), edge(b, c), edge(c, a)]
                .into_iter()
                .for_each(|own| *uses.entry(own).or_default() += 1);
        }
        let free = uses.into_iter().filter(|(own, uses)| *uses == 1 && !self.welded.contains_key(own));
        free.map(|([a, b], _)| (self.vertices[a].0 - self.vertices[b].0).norm()).sum()
    }
}
