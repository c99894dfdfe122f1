//! The cells of the walls and the triangles of the stiffeners, all in one form.

use crate::Place;
use crate::assembly::sum::Term;
use crate::mesh::Part;
use crate::plate::element::cell::{Cell, MEMBRANE};
use crate::plate::element::integrals::{bending_stiffness, membrane_stiffness};
use crate::plate::element::layers::Layered;
use crate::plate::element::tables::{COUPLED, PARTS, Row, Table, Tables};
use crate::plate::unknowns::layout::Plates;
use crate::plate::unknowns::stiffener::Element;
use gbt_section::strip::Rigidity;
use gbt_section::{Hardening, Wall};
use std::collections::HashMap;
use std::sync::Arc;

/// The stiffness of what fills a hole, over the wall's. It stays linear, so that it cannot buckle.
const FILLER: f64 = 1e-6;

/// Where a piece is.
#[derive(Debug, Clone, Copy)]
pub(super) enum Site {
    Wall { element: usize, strip: usize },
    Stiffener { plate: usize, triangle: usize },
}

#[derive(Debug, Clone)]
pub(super) struct Piece<'a> {
    pub site: Site,
    /// Its local unknowns in terms of the nodal ones.
    pub terms: Vec<Term>,
    pub tables: Arc<Tables>,
    pub plate: Layered<'a>,
    pub filler: Option<Box<[Row; COUPLED]>>,
}

impl Site {
    /// The parts of the mesh that make it shorter, and narrower.
    pub fn parts(self) -> [Part; 2] {
        match self {
            Self::Wall { element, strip } => [Part::Element(element), Part::Strip(strip)],
            Self::Stiffener { plate, .. } => [Part::Stiffener(plate); 2],
        }
    }
}

/// The terms of a cell, in a mesh whose membranes have every strip and station.
pub(super) fn cell_terms(plates: &Plates, cell: &Cell) -> Vec<Term> {
    let (mut terms, mut bending) = (Vec::new(), Vec::new());
    plates.membrane_terms(cell, &mut terms);
    plates.bending_terms(cell, &mut bending);
    terms.extend(bending.into_iter().map(|term| Term { local: term.local + MEMBRANE as u32, ..term }));
    terms
}

pub(super) fn triangle_terms(Element { terms: [in_plane, bending], .. }: &Element) -> Vec<Term> {
    let in_plane =
        in_plane.iter().map(|&term| Term { local: Table::in_plane(term.local as usize) as u32, ..term });
    in_plane.chain(bending.iter().map(|&term| Term { local: term.local + MEMBRANE as u32, ..term })).collect()
}

fn filler(cell: &Cell, wall: &Wall) -> Box<[Row; COUPLED]> {
    let (rigidity, mut matrix) = (Rigidity::plane_stress(wall), Box::new([[0.0; COUPLED]; COUPLED]));
    for (row, values) in matrix.iter_mut().zip(membrane_stiffness(cell, rigidity.membrane.times(FILLER))) {
        row[..MEMBRANE].copy_from_slice(&values);
    }
    for (row, values) in
        matrix[MEMBRANE..].iter_mut().zip(bending_stiffness(cell, rigidity.bending.times(FILLER)))
    {
        row[PARTS[2].clone()].copy_from_slice(&values);
    }
    matrix
}

/// Every piece: the cells element by element, and then the triangles. `laws` has that of each grade of material.
pub(super) fn of<'a>(plates: &Plates, laws: &'a [Hardening]) -> Vec<Piece<'a>> {
    let (grid, mut pieces) = (&plates.grid, Vec::new());
    // Cells of the same shape share their tables, which then stay in the cache.
    let mut known: HashMap<_, Arc<Tables>> = HashMap::new();
    for element in 0..grid.elements() {
        for strip in 0..grid.section().walls().len() {
            let (cell, wall) = (plates.bending_cell(element, strip), grid.strip(strip, element));
            let shape = [cell.length, cell.width, cell.drifts[0], cell.drifts[1], cell.rise]
                .map(|size| size.to_bits() >> 12);
            let tables = known
                .entry((shape, cell.cut))
                .or_insert_with(|| Tables::of_cell(&cell, plates.rules(&cell)).into());
            pieces.push(Piece {
                site: Site::Wall { element, strip },
                terms: cell_terms(plates, &cell),
                tables: tables.clone(),
                plate: Layered::new(wall, &laws[wall.material.grade]),
                filler: cell.cut.map(|_| filler(&cell, wall)),
            });
        }
    }
    for (plate, stiffener) in plates.stiffeners.iter().enumerate() {
        pieces.extend(stiffener.elements.iter().enumerate().map(|(triangle, element)| Piece {
            site: Site::Stiffener { plate, triangle },
            terms: triangle_terms(element),
            tables: Tables::of_triangle(&element.shape).into(),
            plate: Layered::new(&stiffener.wall, &laws[stiffener.wall.material.grade]),
            filler: None,
        }));
    }
    pieces
}

/// A point of the walls, in terms that hold for any mesh.
#[derive(Debug, Clone, Copy)]
pub(super) struct OnWall {
    pub wall: usize,
    /// The fraction of its width.
    pub edge: f64,
    pub x: f64,
}

/// Converts between those and the cells of one mesh.
pub(super) struct Locator<'a> {
    plates: &'a Plates<'a>,
    parents: Vec<(usize, [f64; 2])>,
}

impl<'a> Locator<'a> {
    pub fn new(plates: &'a Plates<'a>) -> Self {
        Self { plates, parents: plates.grid.mesh.strips.parents().collect() }
    }

    pub fn on_wall(&self, element: usize, strip: usize, [at, edge]: [f64; 2]) -> OnWall {
        let (wall, [from, to]) = self.parents[strip];
        OnWall { wall, edge: from + edge * (to - from), x: self.plates.grid.x(Place { element, at }) }
    }

    /// The element, the strip, and the fractions of that cell.
    pub fn in_cell(&self, OnWall { wall, edge, x }: OnWall) -> (usize, usize, [f64; 2]) {
        let grid = &self.plates.grid;
        let element =
            grid.mesh.stations.partition_point(|&station| station < x).clamp(1, grid.elements()) - 1;
        let strip = self.parents.partition_point(|&(other, [_, to])| (other, to) < (wall, edge.min(1.0)));
        let [from, to] = self.parents[strip].1;
        (
            element,
            strip,
            [(x - grid.mesh.stations[element]) / grid.length(element), (edge - from) / (to - from)],
        )
    }
}
