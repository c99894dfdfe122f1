//! A body with its imperfection and its residual stresses.

use super::body::{Body, Response};
use super::links::Levels;
use super::pieces::{Locator, Piece, Site, cell_terms, triangle_terms};
use crate::plate::element::layers::Flows;
use crate::plate::element::tables::{Row, Slopes, Table};
use crate::plate::element::yielding::Start;
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;
use crate::{Field, Grid};
use gbt_section::Point;
use gbt_section::quadrature::GAUSS_4;

/// A residual compression along the member: for each wall, `[fraction of its width, stress]` points from 0 to 1, with straight lines between.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Residual(pub Vec<Vec<[f64; 2]>>);

impl Residual {
    /// The compression at a fraction of a wall.
    pub fn at(&self, wall: usize, edge: f64) -> f64 {
        self.0.get(wall).map_or(0.0, |points| {
            let after = points.partition_point(|point| point[0] < edge).clamp(1, points.len() - 1);
            let ([from, low], [to, high]) = (points[after - 1], points[after]);
            low + (high - low) * (edge - from) / (to - from)
        })
    }

    /// The factors on its tension and on its compression, at most 1, with which they balance over the points of a grid.
    fn balancing(&self, grid: &Grid) -> [f64; 2] {
        let mut sums = [f64::MIN_POSITIVE; 2];
        for (strip, (wall, [from, to])) in grid.mesh.strips.parents().enumerate() {
            for (at, weight) in GAUSS_4 {
                let area =
                    weight * grid.section().width(strip) * grid.section().walls()[strip].mean_thickness();
                let stress = self.at(wall, from + at * (to - from));
                sums[usize::from(stress > 0.0)] += area * stress.abs();
            }
        }
        sums.map(|sum| sums[0].min(sums[1]) / sum)
    }
}

/// What is loaded to collapse.
pub struct Specimen<'a> {
    pub(super) body: &'a Body<'a>,
    starts: Vec<Vec<Start>>,
    /// The internal forces at rest. They are taken away, so that residual stresses reach the member's ends.
    at_rest: Vec<f64>,
}

/// A field of some mesh, which can be read anywhere.
struct Imperfection<'a> {
    plates: &'a Plates<'a>,
    locator: Locator<'a>,
    /// The local unknowns of each cell.
    cells: Vec<Vec<Row>>,
    field: &'a Field,
}

impl<'a> Imperfection<'a> {
    fn new(plates: &'a Plates<'a>, field: &'a Field) -> Self {
        let strips = 0..plates.grid.section().walls().len();
        let local =
            |element, strip| gather(&cell_terms(plates, &plates.bending_cell(element, strip)), &field.0);
        let cells = (0..plates.grid.elements())
            .map(|element| strips.clone().map(|strip| local(element, strip)).collect());
        Self { plates, locator: Locator::new(plates), cells: cells.collect(), field }
    }

    fn on_wall(&self, point: super::pieces::OnWall) -> Slopes {
        let (element, strip, at) = self.locator.in_cell(point);
        Table::of_cell(&self.plates.bending_cell(element, strip), at, 1.0)
            .slopes_of(&self.cells[element][strip])
    }

    fn on_stiffener(&self, plate: usize, point: Point) -> Slopes {
        let stiffener = &self.plates.stiffeners[plate];
        let element = &stiffener.elements[stiffener.triangle_at(point)];
        Table::of_triangle(&element.shape, element.coordinates(point))
            .slopes_of(&gather(&triangle_terms(element), &self.field.0))
    }
}

impl<'a> Specimen<'a> {
    /// Gives a `body` the imperfection that is a `field` of some `plates` of the same member, whose membranes have all their mesh.
    pub fn new(body: &'a Body<'a>, (plates, field): (&Plates, &Field), residual: &Residual) -> Self {
        let (imperfection, locator) = (Imperfection::new(plates, field), Locator::new(body.plates));
        let factors = residual.balancing(&body.plates.grid);
        let start = |piece: &Piece, at @ [first, second]: [f64; 2]| match piece.site {
            Site::Wall { element, strip } => {
                let point = locator.on_wall(element, strip, at);
                let compression = residual.at(point.wall, point.edge);
                Start {
                    slopes: imperfection.on_wall(point),
                    stress: -compression * factors[usize::from(compression > 0.0)],
                }
            }
            Site::Stiffener { plate, triangle } => {
                let [a, b, c] = body.plates.stiffeners[plate].elements[triangle].corners;
                Start {
                    slopes: imperfection.on_stiffener(plate, c + (a - c) * first + (b - c) * second),
                    stress: 0.0,
                }
            }
        };
        let of_piece =
            |piece: &Piece| piece.tables.points.iter().map(|point| start(piece, point.at)).collect();
        let (starts, mut at_rest) =
            (Vec::from_iter(body.pieces.iter().map(of_piece)), vec![0.0; body.unknowns()]);
        if !residual.0.is_empty() {
            at_rest = body.respond(&starts, &at_rest, [0.0; 2], &[]).forces;
        }
        Self { body, starts, at_rest }
    }

    pub(super) fn respond(&self, vector: &[f64], levels: Levels, before: &[Vec<Option<Flows>>]) -> Response {
        let mut response = self.body.respond(&self.starts, vector, levels, before);
        response.forces.iter_mut().zip(&self.at_rest).for_each(|(force, at_rest)| *force -= at_rest);
        response
    }
}
