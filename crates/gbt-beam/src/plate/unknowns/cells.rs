//! Each cell of a meshed member: its geometry, and its local unknowns in terms of the nodal ones.

use super::layout::{Plates, cleared, rotation_of};
use crate::Place;
use crate::assembly::sum::Term;
use crate::plate::element::cell::Cell;
use crate::plate::element::corner::CornerCell;
use crate::plate::element::lanes::Lanes;
use crate::plate::element::points::Points;
use crate::plate::element::rule::Rule;
use gbt_section::strip::{Rigidity, hermite};
use gbt_section::{Freedom, normal_of};
use nalgebra::Matrix3;

/// Appends `factor × conversion × unknowns` as the four coefficients along x of function `i` across.
#[inline]
fn converted<const N: usize>(
    terms: &mut Vec<Term>,
    i: u32,
    factor: f64,
    conversion: &[[f64; N]; 4],
    unknowns: [(u32, f64); N],
) {
    if factor == 0.0 {
        return;
    }
    for (local, row) in (4 * i..).zip(conversion) {
        for (&part, (other, scale)) in row.iter().zip(unknowns).filter(|(part, _)| **part != 0.0) {
            terms.push(Term { local, other, factor: factor * part * scale });
        }
    }
}

/// Appends `factor × unknowns` as the first coefficients along x of function `i` across.
#[inline]
fn direct<const N: usize>(terms: &mut Vec<Term>, i: u32, factor: f64, unknowns: [(u32, f64); N]) {
    if factor != 0.0 {
        terms.extend((4 * i..).zip(unknowns).map(|(local, (other, scale))| Term {
            local,
            other,
            factor: factor * scale,
        }));
    }
}

impl Plates<'_> {
    /// The cell in which a strip bends.
    pub(crate) fn bending_cell(&self, element: usize, strip: usize) -> Cell {
        let cut = self.cuts.of_strips.get(element * self.directions.len() + strip).copied().flatten();
        Cell { cut, ..self.cell(element..element + 1, strip, self.grid.section().walls()[strip].nodes) }
    }

    /// The membrane of a band in a reach.
    pub(crate) fn membrane_cell(&self, reach: usize, band: usize) -> Cell {
        let (cut, spanned) = (
            self.cuts.of_bands.get(reach * self.bands.all.len() + band).copied().flatten(),
            &self.bands.all[band],
        );
        Cell { cut, ..self.cell(self.reaches.all[reach].clone(), spanned.strips.start, spanned.nodes) }
    }

    /// The bands that have cells of their own: those that are in no corner.
    pub(crate) fn flat_bands(&self) -> impl Iterator<Item = usize> {
        (0..self.bands.all.len())
            .filter(|&band| self.grid.corners.of_strip(self.bands.all[band].strips.start).is_none())
    }

    /// The reach and the band of every membrane cell.
    pub(crate) fn membrane_cells(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.reaches.all.len()).flat_map(move |reach| self.flat_bands().map(move |band| (reach, band)))
    }

    /// The strips that have cells of their own.
    pub(crate) fn flat_strips(&self) -> impl Iterator<Item = usize> {
        (0..self.directions.len()).filter(|&strip| self.grid.corners.of_strip(strip).is_none())
    }

    /// The bending cells inside a membrane cell, each with the fractions of that one's length and width that it covers.
    pub(crate) fn bending_cells(
        &self,
        reach: usize,
        band: usize,
    ) -> impl Iterator<Item = (Cell, [[f64; 2]; 2])> {
        let run = &self.reaches.all[reach];
        run.clone().flat_map(move |element| {
            let along = [0.0, 1.0].map(|at| self.grid.within(run, Place { element, at }).0);
            let strips = self.bands.all[band].strips.clone();
            strips
                .map(move |strip| (self.bending_cell(element, strip), [along, self.bands.of_strip[strip].1]))
        })
    }

    /// The rules that together integrate over a cell.
    pub(crate) fn rules(&self, cell: &Cell) -> &[Rule] {
        cell.cut.map_or(&[Rule::GAUSS], |cut| &self.cuts.rules[cut])
    }

    /// For each edge of a membrane, the components along `ξ` and `s` (rows) of its node's axes (columns).
    pub(crate) fn membrane_shares(&self, cell: &Cell) -> [Matrix3<f64>; 2] {
        let to_cell = self.cell_axes(cell);
        cell.nodes.map(|node| (to_cell * self.axes(node, cell.element)).map(cleared))
    }

    /// For `V₁` and `V₂` of a node: their share in `w`, and that of their slopes in `w,s`.
    pub(crate) fn bending_shares(&self, cell: &Cell, node: usize) -> [[f64; 2]; 2] {
        let (to_cell, axes) = (self.cell_axes(cell), self.axes(node, cell.element));
        [1, 2].map(|axis| {
            let turn =
                || to_cell.row(0).tr_dot(&rotation_of(axes.column(0).into(), 0.0, axes.column(axis).into()));
            [to_cell.row(2).tr_dot(&axes.column(axis)), if cell.rise == 0.0 { 0.0 } else { turn() }]
                .map(cleared)
        })
    }

    fn cell(&self, run: std::ops::Range<usize>, strip: usize, nodes: [usize; 2]) -> Cell {
        let (element, length) =
            (run.start, self.grid.mesh.stations[run.end] - self.grid.mesh.stations[run.start]);
        let [start, end] = nodes.map(|node| self.grid.position(node, Place { element, at: 0.0 }));
        let (slopes, along) = (nodes.map(|node| self.grid.slope(node, element)), self.directions[strip]);
        let (drifts, rise) =
            (slopes.map(|slope| cleared(slope.dot(&along))), cleared(along.perp(&slopes[0])));
        Cell { element, strip, nodes, length, width: (end - start).dot(&along), drifts, rise, cut: None }
    }

    /// The unit vectors along `ξ`, along `s` and normal to a cell, as rows.
    fn cell_axes(&self, cell: &Cell) -> Matrix3<f64> {
        let (along, stretch) = (self.directions[cell.strip], cell.stretch());
        let axes = [
            (normal_of(along) * cell.rise).insert_row(0, 1.0) / stretch,
            along.insert_row(0, 0.0),
            normal_of(along).insert_row(0, -cell.rise) / stretch,
        ];
        Matrix3::from_rows(&axes.map(|axis| axis.transpose()))
    }

    /// The membrane's local unknowns in terms of the nodal ones: `p` and `q` at each edge are components of `U`.
    pub(crate) fn membrane_terms(&self, cell: &Cell, terms: &mut Vec<Term>) {
        terms.clear();
        let (l, reach) = (cell.length, self.reaches.around(cell.element));
        let quadratic_as_hermite =
            [[1., 0., 0.], [-1. / l, 1. / l, 4. / l], [0., 1., 0.], [-1. / l, 1. / l, -4. / l]];
        let hermite_as_hierarchic =
            [[1., 0., 0., 0.], [0., 0., 1., 0.], [0., l / 8., 0., -l / 8.], [1., l / 2., -1., l / 2.]];
        let (axial, cubic) = (
            |freedom| self.quadratic_unknowns(&reach, freedom),
            |freedom| self.hermite_unknowns(&reach, freedom),
        );
        for ((edge, node), shares) in (0..).zip(cell.nodes).zip(self.membrane_shares(cell)) {
            direct(terms, edge, shares[(0, 0)], axial(Freedom::X(node)));
            converted(terms, 3 + edge, shares[(1, 0)], &quadratic_as_hermite, axial(Freedom::X(node)));
            for (axis, component) in [(1, Freedom::Y(node)), (2, Freedom::Z(node))] {
                converted(terms, edge, shares[(0, axis)], &hermite_as_hierarchic, cubic(component));
                direct(terms, 3 + edge, shares[(1, axis)], cubic(component));
            }
        }
        direct(terms, 2, cell.stretch(), axial(Freedom::WarpingBubble(cell.strip)));
        direct(terms, 5, 1.0, cubic(Freedom::StretchBubble(cell.strip)));
    }

    /// The same for bending: `w` is the normal component of `U`, and `w,s` the node line's rotation about `ξ`.
    pub(crate) fn bending_terms(&self, cell: &Cell, terms: &mut Vec<Term>) {
        terms.clear();
        let element = cell.element;
        for (edge, node) in (0..).zip(cell.nodes) {
            direct(
                terms,
                2 * edge + 1,
                cell.stretch(),
                self.hermite_unknowns(&(element..element + 1), Freedom::Rotation(node)),
            );
            for ([normal, turn], component) in
                self.bending_shares(cell, node).into_iter().zip([Freedom::Y(node), Freedom::Z(node)])
            {
                if [normal, turn] == [0.0; 2] {
                    continue;
                }
                let run = self.run(element, component);
                if run.len() == 1 && turn == 0.0 {
                    direct(terms, 2 * edge, normal, self.hermite_unknowns(&run, component));
                    continue;
                }
                // The cubic over the run, and its derivative, as cubics over this element.
                let [start, end] = [0.0, 1.0]
                    .map(|at| self.grid.within(&run, Place { element, at }))
                    .map(|(at, length)| hermite(at, length));
                converted(
                    terms,
                    2 * edge,
                    normal,
                    &[start[0], start[1], end[0], end[1]],
                    self.hermite_unknowns(&run, component),
                );
                converted(
                    terms,
                    2 * edge + 1,
                    turn,
                    &[start[1], start[2], end[1], end[2]],
                    self.hermite_unknowns(&run, component),
                );
            }
        }
    }
}

impl Plates<'_> {
    /// The element and the corner of every corner cell.
    pub(crate) fn corner_cells(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let corners = self.corners.len();
        (0..self.grid.elements()).flat_map(move |element| (0..corners).map(move |corner| (element, corner)))
    }

    /// The cell of a corner, with its points at the Gauss positions along, or all `at` one fraction of the element.
    #[inline(always)]
    pub(crate) fn corner_cell(&self, element: usize, corner: usize, at: Option<f64>) -> CornerCell<'_> {
        let (shapes, reach) = (&self.corners[corner], self.reaches.around(element));
        let [(from, length), (to, _)] = [0.0, 1.0].map(|at| self.grid.within(&reach, Place { element, at }));
        let rule = Rule { at: at.map_or(shapes.rule.at, |at| Lanes::ZERO + at), ..shapes.rule };
        // The shapes across are in `s` already, as if the cell were one unit wide.
        let cell = |length| Cell {
            element,
            strip: shapes.strips[0].0,
            nodes: [0; 2],
            length,
            width: 1.0,
            drifts: [0.0; 2],
            rise: 0.0,
            cut: None,
        };
        let points = [
            Points::new(&cell(self.grid.length(element)), &rule),
            Points::new(&cell(length), &rule.within([[from, to], [0.0, 1.0]])),
        ];
        let spans = shapes.freedoms.map(|freedom| usize::from(!self.only_bends(freedom)));
        CornerCell { element, corner, shapes, points, spans }
    }

    /// The wall that a corner is made of in an element.
    pub(crate) fn corner_wall(&self, cell: &CornerCell) -> &gbt_section::Wall {
        self.grid.strip(cell.shapes.strips[0].0, cell.element)
    }

    pub(crate) fn corner_law(&self, cell: &CornerCell) -> Rigidity {
        Rigidity::uncoupled(self.corner_wall(cell))
    }

    /// A corner cell's local unknowns in terms of the nodal ones.
    pub(crate) fn corner_terms(&self, element: usize, corner: usize, terms: &mut Vec<Term>) {
        terms.clear();
        for (first, freedom) in (0..).step_by(4).zip(self.corners[corner].freedoms) {
            let run = self.run(element, freedom);
            let term = |(local, (other, factor))| Term { local, other, factor };
            match freedom {
                Freedom::X(_) => {
                    terms.extend((first..).zip(self.quadratic_unknowns(&run, freedom)).map(term))
                }
                _ => terms.extend((first..).zip(self.hermite_unknowns(&run, freedom)).map(term)),
            }
        }
    }
}

/// The local unknowns, from all nodal ones.
#[inline]
pub(crate) fn gather<const N: usize>(terms: &[Term], unknowns: &[f64]) -> [f64; N] {
    let mut local = [0.0; N];
    terms.iter().for_each(|term| local[term.local as usize] += term.factor * unknowns[term.other as usize]);
    local
}
