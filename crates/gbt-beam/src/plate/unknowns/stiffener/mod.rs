//! Stiffener plates: triangles in the section's plane, in plane stress and Kirchhoff bending.
//!
//! On a weld a plate has no unknowns of its own. It moves with the wall, and turns about the weld as the wall does.

mod energies;

pub use energies::StiffenerFacet;

use super::layout::Plates;
use crate::assembly::elimination::{Form, merged};
use crate::assembly::sum::Term;
use crate::mesh::triangles::{Triangles, Weld, edge};
use crate::plate::element::triangle::{Functions, Triangle};
use crate::sampling::{Kinematics, Measure, Sample};
use crate::{Grid, Place};
use gbt_section::strip::Rigidity;
use gbt_section::{Factors, Freedom, Point, Wall, normal_of};
use nalgebra::{Matrix2, Vector3};
use std::collections::BTreeMap;
use std::ops::Range;

/// A welded strip gets two edges unless it is narrower than this share of the triangles, where they would be slivers.
const NARROW_STRIP: f64 = 0.3;

/// The first triangles' size, over the plate's longer dimension.
const FIRST_SIZE: f64 = 0.17;
/// Where welds meet, the plate cannot both follow and turn with each. Turning has this weight.
const TURNING: f64 = 0.02;
/// The width along a free edge that does not resist twisting, over the thickness. It gives a flat bar St Venant's
/// `J = (b − 0.63 t) t³ / 3`, and it matters since end plates are thick and work by twisting.
const EDGE_LAYER: f64 = 0.315;

/// One triangle in the unknowns of the member.
#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub corners: [Point; 3],
    pub shape: Triangle,
    /// The local unknowns in its plane, and in bending.
    pub terms: [Vec<Term>; 2],
    /// The shape functions at each of [`Triangle::points`].
    points: Vec<(Functions<9>, Functions<6>)>,
}

#[derive(Debug, Clone)]
pub(crate) struct Stiffener {
    pub x: f64,
    /// Its own unknowns.
    pub unknowns: Range<usize>,
    /// The size of its triangles.
    pub size: f64,
    /// The strips that it is welded to.
    pub strips: Vec<usize>,
    pub elements: Vec<Element>,
    rigidity: Rigidity,
    /// Its thickness and material, with what its free edges take from its twisting.
    pub wall: Wall,
}

/// The slopes of `Ux` at a weld: along it, and normal to it in the plate, each with its direction.
fn slopes(grid: &Grid, place: Place, weld: Weld) -> [(Point, Vec<Sample>); 2] {
    let (along, mut turn) = (grid.section().direction(weld.0), Vec::new());
    for sample in Sample::on_strip(grid, place, weld, -normal_of(along).insert_row(0, 0.0), 0) {
        turn.push(Sample { measure: Measure::Slope, ..sample });
        // A sloping node line moves across a twisted section; that part of its slope turns nothing.
        if let Some((node, way)) = sample.force() {
            turn.push(Sample::new(
                Freedom::Rotation(node),
                place,
                -way.yz().dot(&normal_of(grid.slope(node, place.element))),
            ));
        }
    }
    [(along, Sample::on_strip(grid, place, weld, Vector3::x(), 1)), (normal_of(along), turn)]
}

impl Element {
    /// The area coordinates of a point.
    pub fn coordinates(&self, point: Point) -> [f64; 3] {
        let arms = self.corners.map(|corner| corner - point);
        [0, 1, 2].map(|corner| arms[(corner + 1) % 3].perp(&arms[(corner + 2) % 3]) / (2.0 * self.shape.area))
    }
}

impl Stiffener {
    /// The triangle that a point is deepest inside.
    pub fn triangle_at(&self, point: Point) -> usize {
        let depth =
            |index: &usize| self.elements[*index].coordinates(point).into_iter().fold(f64::MAX, f64::min);
        (0..self.elements.len()).max_by(|a, b| depth(a).total_cmp(&depth(b))).unwrap_or_default()
    }

    /// Meshes a plate of the member, and numbers its unknowns after those that the `plates` have.
    pub fn new(plates: &Plates, index: usize) -> Self {
        let (grid, plate) = (&plates.grid, &plates.grid.member.stiffener_plates[index]);
        let (place, spans) = (
            grid.nearest_place(plate.x),
            plate.edges().fold(Point::zeros(), |sum, (a, b)| sum + (b - a).abs() / 2.0),
        );
        let size = FIRST_SIZE * spans.max() / grid.mesh.triangle_fineness.get(index).unwrap_or(&1.0);
        // With two edges to a strip, the strip cannot bend between the plate's nodes.
        let pieces = |length: f64| {
            (length / size).round().max(if length > NARROW_STRIP * size { 2.0 } else { 1.0 }) as usize
        };
        let mesh = Triangles::new(plate, &grid.strips_at(place), size, pieces);

        let mut next = plates.size as u32;
        let mut new_unknown = |scale: f64| {
            next += 1;
            vec![(next - 1, scale)]
        };
        let moved =
            |weld: Weld, way: Vector3<f64>| merged(plates.form(&Sample::on_strip(grid, place, weld, way, 0)));
        // The slope along `way` that best suits the welds.
        let slope = |welds: &[Weld], way: Point| {
            let known: Vec<_> = welds
                .iter()
                .flat_map(|&weld| slopes(grid, place, weld).into_iter().zip([1.0, TURNING]))
                .collect();
            let gram: Matrix2<f64> = known
                .iter()
                .map(|((direction, _), weight)| direction * *weight * direction.transpose())
                .sum();
            let dual = gram.try_inverse().unwrap_or_default() * way;
            let samples = known.iter().flat_map(|((direction, samples), weight)| {
                samples.iter().map(move |sample| sample.times(weight * dual.dot(direction)))
            });
            merged(plates.form(&samples.collect::<Vec<_>>()))
        };
        // `Uy`, `Uz`, `Ux` and its two slopes at each vertex; `Uy`, `Uz` and the normal slope at each edge's middle.
        let (mut at_vertices, mut at_edges) =
            (BTreeMap::<usize, [Form; 5]>::new(), BTreeMap::<[usize; 2], [Form; 3]>::new());
        let (ways, per_length) = ([Vector3::y(), Vector3::z(), Vector3::x()], 1.0 / size);
        let mut elements = Vec::with_capacity(mesh.corners.len());
        for vertices in &mesh.corners {
            let edges = [0, 1, 2].map(|i| edge(vertices[(i + 1) % 3], vertices[(i + 2) % 3]));
            let normals = edges.map(|[a, b]| normal_of(mesh.vertices[b].0 - mesh.vertices[a].0).normalize());
            let mut terms = [Vec::new(), Vec::new()];
            let mut push = |which: usize, first: usize, forms: &[Form]| {
                let each = (first as u32..).zip(forms).flat_map(|(local, form)| {
                    form.iter().map(move |&(other, factor)| Term { local, other, factor })
                });
                terms[which].extend(each);
            };
            for i in 0..3 {
                let forms =
                    at_vertices.entry(vertices[i]).or_insert_with(
                        || match &mesh.vertices[vertices[i]].1[..] {
                            [] => [1.0, 1.0, 1.0, per_length, per_length].map(&mut new_unknown),
                            welds => {
                                let [y, z, x] = ways.map(|way| moved(welds[0], way));
                                [y, z, x, slope(welds, Point::x()), slope(welds, Point::y())]
                            }
                        },
                    );
                push(0, 2 * i, &forms[..2]);
                push(1, 3 * i, &forms[2..]);
                let forms = at_edges.entry(edges[i]).or_insert_with(|| match mesh.welded.get(&edges[i]) {
                    None => [1.0, 1.0, per_length].map(&mut new_unknown),
                    Some(&weld) => [moved(weld, ways[0]), moved(weld, ways[1]), slope(&[weld], normals[i])],
                });
                push(0, 6 + 2 * i, &forms[..2]);
                push(1, 9 + i, &forms[2..]);
            }
            let corners = vertices.map(|vertex| mesh.vertices[vertex].0);
            let shape = Triangle::new(corners, normals);
            elements.push(Element {
                corners,
                points: Triangle::points().map(|at| (shape.membrane(at), shape.bending(at))).collect(),
                shape,
                terms,
            });
        }
        let mut strips: Vec<usize> = mesh.welded.values().map(|weld| weld.0).collect();
        strips.sort_unstable();
        strips.dedup();
        let twisting = (-EDGE_LAYER * plate.thickness * mesh.free_length() / plate.area()).exp();
        let wall = Wall {
            factors: Factors { twisting, ..Factors::default() },
            ..Wall::new([0; 2], plate.thickness, plate.material)
        };
        let rigidity = Rigidity::plane_stress(&wall);
        Self { x: plate.x, unknowns: plates.size..next as usize, size, strips, elements, rigidity, wall }
    }
}
