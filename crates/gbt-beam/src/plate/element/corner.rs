//! The cell of a rounded corner: all its strips in one element, in the freedoms of its two ends.
//!
//! Its membrane cannot contract on its own, so it has no Poisson's effect.

use super::lanes::Lanes;

use super::points::{BENT, Deformation, Jet, Partials, Points, STRETCHED, jet};
use super::rule::Rule;

use gbt_section::polynomial::{HERMITE, HIERARCHIC};
use gbt_section::quadrature::{GAUSS_2, GAUSS_4};
use gbt_section::strip::{Local, Rigidity, Shapes};
use gbt_section::{CORNER_FREEDOMS, Corner, Elasticity, Freedom, Point, Walls, normal_of};
use nalgebra::{DMatrix, DVector};

/// The local unknowns: four along x for each freedom. An axial freedom uses three of them.
pub(crate) const CORNER: usize = 4 * CORNER_FREEDOMS;

pub(crate) type CornerMatrix = [[f64; CORNER]; CORNER];

/// How a corner stretches and how it bends.
pub(crate) type Deformations = (Deformation<STRETCHED>, Deformation<BENT>);

/// A corner's shapes at the four points across it. They are the middle of each strip, or two Gauss points in a strip
/// if there are fewer than four.
#[derive(Debug, Clone)]
pub(crate) struct CornerShapes {
    /// Its freedoms. `Y` and `Z` stand for `V₁` and `V₂`.
    pub freedoms: [Freedom; CORNER_FREEDOMS],
    /// The strip of each point, and 1 if that strip runs the same way as the corner, or else −1.
    pub strips: [(usize, f64); 4],
    /// The Gauss points along, with these across. Its weights include the widths.
    pub rule: Rule,
    /// `u`, `v` and `w` of each freedom, with their derivatives by `s`.
    across: [[Jet; 3]; CORNER_FREEDOMS],
}

impl CornerShapes {
    pub fn new(section: &Walls, corner: &Corner) -> Self {
        let at = |place: usize, edges: &'static [(f64, f64)]| {
            edges.iter().map(move |&(edge, _)| Across::new(section, corner, place, edge, edges.len()))
        };
        let (count, middle) = (corner.strips.len(), &[(0.5, 1.0)]);
        let exact: Vec<Across> = (0..count).flat_map(|place| at(place, &GAUSS_2)).collect();
        let points: Vec<Across> = (0..count)
            .flat_map(|place| {
                at(place, if count == 2 || (count, place) == (3, 1) { &GAUSS_2 } else { middle })
            })
            .collect();
        let spread = |value: &dyn Fn(usize) -> f64| Lanes(std::array::from_fn(|lane| value(lane % 4)));
        let mut across: [[Jet; 3]; CORNER_FREEDOMS] = std::array::from_fn(|freedom| {
            [0, 1, 2]
                .map(|part| [0, 1, 2].map(|order| spread(&|point| points[point].jets[freedom][part][order])))
        });
        // The middles of the strips would miss up to a third of the corner's own second moment. So the two strains that
        // vary most, along the member and in bending across, are carried over term by term, and keep their energy.
        let carried = orthonormal(&points) * orthonormal(&exact).transpose();
        for (freedom, jets) in across.iter_mut().enumerate() {
            for (part, order) in [(0, 0), (2, 2)] {
                let values = exact.iter().map(|point| point.width.sqrt() * point.jets[freedom][part][order]);
                let values = &carried * DVector::from_iterator(exact.len(), values);
                jets[part][order] = spread(&|point| values[point] / points[point].width.sqrt());
            }
        }
        let weight = Lanes(std::array::from_fn(|lane| GAUSS_4[lane / 4].1 * points[lane % 4].width));
        let strips = std::array::from_fn(|point| {
            let (strip, start) = (corner.strips[points[point].place], corner.nodes[points[point].place]);
            (strip, if section.walls()[strip].nodes[0] == start { 1.0 } else { -1.0 })
        });
        Self { freedoms: end_freedoms(corner), strips, rule: Rule { weight, ..Rule::GAUSS }, across }
    }
}

/// A point on the way across a corner.
struct Across {
    /// Its strip's place in the corner.
    place: usize,
    /// Along the line between the corner's ends, and normal to that, so that a mirror image is treated alike.
    position: Point,
    /// The width that it stands for.
    width: f64,
    /// `u`, `v` and `w` of each freedom, with their derivatives by `s`.
    jets: [[[f64; 3]; 3]; CORNER_FREEDOMS],
}

impl Across {
    /// The one at the fraction `edge` of a strip that has `count` of them.
    fn new(section: &Walls, corner: &Corner, place: usize, edge: f64, count: usize) -> Self {
        let [first, start, end, last] =
            [0, place, place + 1, corner.strips.len()].map(|place| section.nodes()[corner.nodes[place]]);
        let (chord, axis) = (end - start, (last - first).normalize());
        let offset = start - first + chord * edge;
        let (along, shapes) = (chord.normalize(), Shapes::at(edge, chord.norm()));
        let jets = std::array::from_fn(|freedom| {
            let mut local = Local::zeros();
            for end in 0..2 {
                let [u, y, z, turn] = corner.motions[place + end][freedom];
                (local[end], local[7 + 2 * end]) = (u, turn);
                local[3 + end] = along.dot(&Point::new(y, z));
                local[6 + 2 * end] = normal_of(along).dot(&Point::new(y, z));
            }
            [&shapes.u[..], &shapes.v, &shapes.w]
                .map(|jet| std::array::from_fn(|order| jet.get(order).map_or(0.0, |shape| shape.dot(&local))))
        });
        Self {
            place,
            position: Point::new(axis.dot(&offset), normal_of(axis).dot(&offset)),
            width: chord.norm() / count as f64,
            jets,
        }
    }
}

/// The bilinear functions of position at some points, times the root of each one's width, and made orthonormal.
fn orthonormal(points: &[Across]) -> DMatrix<f64> {
    let mut functions = DMatrix::from_fn(points.len(), 4, |row, column| {
        let Across { position, width, .. } = points[row];
        width.sqrt() * [1.0, position.x, position.y, position.x * position.y][column]
    });
    for column in 0..4 {
        let earlier = functions.columns(0, column);
        let remainder = functions.column(column) - earlier * earlier.tr_mul(&functions.column(column));
        functions.set_column(column, &remainder.normalize());
    }
    functions
}

/// The freedoms that a corner follows.
pub(crate) fn end_freedoms(corner: &Corner) -> [Freedom; CORNER_FREEDOMS] {
    let ends = [corner.nodes[0], corner.nodes[corner.strips.len()]];
    std::array::from_fn(|index| {
        [Freedom::X, Freedom::Y, Freedom::Z, Freedom::Rotation][index % 4](ends[index / 4])
    })
}

/// The law of a corner, given that of its walls.
pub(crate) fn without_poisson(Rigidity { membrane, bending }: Rigidity) -> Rigidity {
    let left = 1.0 - membrane.coupling.powi(2) / (membrane.along * membrane.across);
    let [along, across] = [membrane.along, membrane.across].map(|modulus| modulus * left);
    Rigidity { membrane: Elasticity { along, across, coupling: 0.0, ..membrane }, bending }
}

/// One corner in one element.
#[derive(Debug, Clone, Copy)]
pub(crate) struct CornerCell<'a> {
    pub element: usize,
    pub corner: usize,
    pub shapes: &'a CornerShapes,
    /// Its points in the element, and the same in the element's reach.
    pub points: [Points; 2],
    /// For each freedom, which of those two its polynomials span.
    pub spans: [usize; CORNER_FREEDOMS],
}

impl CornerCell<'_> {
    /// Adds to `p`, `q` and `w` a freedom times a function `along` x.
    #[inline(always)]
    fn add(&self, [p, q, w]: &mut [Partials; 3], freedom: usize, along: &Jet) {
        let [warping, sliding, bending] = &self.shapes.across[freedom];
        if freedom.is_multiple_of(4) {
            *p = p.plus(warping, along);
        } else {
            *p = p.plus(warping, &[along[1], along[2], Lanes::ZERO]);
            (*q, *w) = (q.plus(sliding, along), w.plus(bending, along));
        }
    }

    /// The deformations of one such product.
    #[inline(always)]
    pub fn deformations(&self, freedom: usize, along: &Jet) -> Deformations {
        let ([warping, sliding, bending], none) = (&self.shapes.across[freedom], Partials::default());
        let (p, q, w) = match freedom.is_multiple_of(4) {
            true => (none.plus(warping, along), none, none),
            false => (
                none.plus(warping, &[along[1], along[2], Lanes::ZERO]),
                none.plus(sliding, along),
                none.plus(bending, along),
            ),
        };
        (self.points[0].stretched(&p, &q), self.points[0].bent(&w))
    }

    /// The deformations that the local unknowns stand for.
    #[inline(always)]
    pub fn of(&self, local: &[f64; CORNER]) -> Deformations {
        let mut sums = [Partials::default(); 3];
        for freedom in 0..CORNER_FREEDOMS {
            let (points, coefficients) = (&self.points[self.spans[freedom]], &local[4 * freedom..]);
            self.add(
                &mut sums,
                freedom,
                &if freedom % 4 == 0 {
                    points.hierarchic(coefficients)
                } else {
                    points.hermite(coefficients)
                },
            );
        }
        (self.points[0].stretched(&sums[0], &sums[1]), self.points[0].bent(&sums[2]))
    }

    /// The deformations of each local unknown.
    #[inline(always)]
    pub fn functions(&self) -> (Vec<Deformation<STRETCHED>>, Vec<Deformation<BENT>>) {
        let mut functions = (Vec::with_capacity(CORNER), Vec::with_capacity(CORNER));
        for index in 0..CORNER {
            let (freedom, alpha) = (index / 4, index % 4);
            let points = &self.points[self.spans[freedom]];
            let mut along = jet(
                &(if freedom % 4 == 0 { HIERARCHIC } else { HERMITE })[alpha][..4],
                points.at,
                points.length,
            );
            if freedom % 4 > 0 && alpha % 2 == 1 {
                along = [along[0] * points.length, along[1] * points.length, along[2] * points.length];
            }
            let (stretched, bent) = self.deformations(freedom, &along);
            functions.0.push(stretched);
            functions.1.push(bent);
        }
        functions
    }
}
