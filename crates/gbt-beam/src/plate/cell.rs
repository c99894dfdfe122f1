//! One strip of one element: its geometry, its shape functions, and its coefficients in the nodal unknowns.
//!
//! `s` runs across the wall in the section's plane, `ξ` is normal to it in the wall, and the displacements
//! along `ξ`, `s` and the wall's normal are `p`, `q` and `w`. Each is a sum of products of a function across
//! and one of four functions along, so local unknown `4 i + α` goes with functions `i` and `α`.

use super::layout::{Plates, cleared, rotation_of};
use super::rule::Rule;
use crate::Place;
use crate::assembly::sum::Term;
use gbt_section::strip::{hermite, quadratic};
use gbt_section::{Freedom, normal_of};
use nalgebra::Matrix3;

/// The local unknowns of `p`, and then of `q`.
pub(super) const MEMBRANE: usize = 24;
/// The local unknowns of `w`.
pub(super) const BENDING: usize = 16;

/// A plane trapezoid.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    /// Its element; for a membrane, the first of its reach.
    pub element: usize,
    /// Its strip; for a membrane, the first of its band.
    pub strip: usize,
    pub nodes: [usize; 2],
    /// Its length along x.
    pub length: f64,
    /// Its width at the start of the element.
    pub width: f64,
    /// How fast its two edges drift along `s`, per unit x.
    pub drifts: [f64; 2],
    /// How fast its plane rises along its normal in the section, per unit x.
    pub rise: f64,
    /// Its entry among the cuts, if a hole cuts it.
    pub cut: Option<usize>,
}

/// The functions along x for `p`, and their derivatives by the fraction `at`. The last is used only at
/// a fold of a rising wall, to take in the cubic `V`.
#[inline(always)]
pub(super) fn hierarchic(at: f64) -> [[f64; 4]; 2] {
    let ([values, slopes], bubble) = (quadratic(at), at * (1.0 - at));
    [
        [values[0], values[1], values[2], bubble * (1.0 - 2.0 * at)],
        [slopes[0], slopes[1], slopes[2], 1.0 - 6.0 * bubble],
    ]
}

/// A function's value, and its derivatives along `ξ` and `s`, per unit of each local unknown.
#[derive(Debug, Clone, Copy)]
pub(super) struct Gradients<const N: usize> {
    pub value: [f64; N],
    pub along: [f64; N],
    pub across: [f64; N],
}

/// A point of a cell, with the geometry that its derivatives need.
#[derive(Debug, Clone, Copy)]
pub(super) struct Spot {
    at: f64,
    edge: f64,
    length: f64,
    width: f64,
    widening: f64,
    /// `g / b`: how fast the point crosses lines of constant `s`, in widths per unit x.
    skew: f64,
    /// `dξ / dx`.
    stretch: f64,
}

impl Cell {
    /// `dξ / dx`.
    #[inline(always)]
    pub fn stretch(&self) -> f64 {
        (1.0 + self.rise * self.rise).sqrt()
    }

    pub fn is_rectangle(&self) -> bool {
        self.drifts == [0.0; 2]
    }

    /// The point at the fraction `at` of the length and `edge` of the width.
    #[inline(always)]
    pub fn spot(&self, at: f64, edge: f64) -> Spot {
        let widening = self.drifts[1] - self.drifts[0];
        let width = self.width + widening * at * self.length;
        let skew = (self.drifts[0] + edge * widening) / width;
        Spot { at, edge, length: self.length, width, widening, skew, stretch: self.stretch() }
    }
}

impl Spot {
    /// The cell's area per unit square of `(at, edge)`.
    #[inline(always)]
    pub fn area(&self) -> f64 {
        self.width * self.stretch * self.length
    }

    /// `f,ξ = (f,x − (g/b) f,η) / c` and `f,s = f,η / b`, for `f = across[i] along(i)[α]`.
    #[inline(always)]
    fn gradients<const I: usize, const N: usize>(
        &self,
        across: [[f64; I]; 2],
        along: impl Fn(usize) -> [[f64; 4]; 2],
    ) -> Gradients<N> {
        let mut result = Gradients { value: [0.0; N], along: [0.0; N], across: [0.0; N] };
        let (per_stretch, per_width) = (1.0 / self.stretch, 1.0 / self.width);
        for (i, (&shape, &rate)) in across[0].iter().zip(&across[1]).enumerate() {
            let [value, slope] = along(i);
            for alpha in 0..4 {
                result.value[4 * i + alpha] = shape * value[alpha];
                result.along[4 * i + alpha] =
                    (shape * slope[alpha] - self.skew * rate * value[alpha]) * per_stretch;
                result.across[4 * i + alpha] = rate * per_width * value[alpha];
            }
        }
        result
    }

    #[inline(always)]
    pub fn p(&self) -> Gradients<12> {
        let [values, rates] = hierarchic(self.at);
        let slopes = rates.map(|rate| rate / self.length);
        self.gradients(quadratic(self.edge), |_| [values, slopes])
    }

    #[inline(always)]
    pub fn q(&self) -> Gradients<12> {
        let [values, slopes, _] = hermite(self.at, self.length);
        self.gradients(quadratic(self.edge), |_| [values, slopes])
    }

    /// The functions along x for `w`: Hermite cubics for a displacement, and those times `b(x)` for a slope.
    #[inline(always)]
    fn bending_along(&self) -> [[[f64; 4]; 3]; 2] {
        let plain @ [value, slope, bend] = hermite(self.at, self.length);
        let mix = |own: [f64; 4], times: f64, lower: [f64; 4]| -> [f64; 4] {
            std::array::from_fn(|alpha| self.width * own[alpha] + times * self.widening * lower[alpha])
        };
        [plain, [mix(value, 0.0, value), mix(slope, 1.0, value), mix(bend, 2.0, slope)]]
    }

    #[inline(always)]
    pub fn w(&self) -> Gradients<BENDING> {
        let ([values, rates, _], along) = (hermite(self.edge, 1.0), self.bending_along());
        self.gradients([values, rates], |i| [along[i % 2][0], along[i % 2][1]])
    }

    /// The membrane strains `[p,ξ ; q,s ; p,s + q,ξ]`.
    #[inline(always)]
    pub fn strains(&self) -> [[f64; MEMBRANE]; 3] {
        let (p, q) = (self.p(), self.q());
        let mut strains = [[0.0; MEMBRANE]; 3];
        strains[0][..12].copy_from_slice(&p.along);
        strains[1][12..].copy_from_slice(&q.across);
        strains[2][..12].copy_from_slice(&p.across);
        strains[2][12..].copy_from_slice(&q.along);
        strains
    }

    /// The membrane strains of `local` unknowns at some fractions of the width, at this spot's position along x.
    #[inline(always)]
    pub fn strains_across(&self, cell: &Cell, local: &[f64; MEMBRANE], edges: [f64; 4]) -> [[f64; 3]; 4] {
        let ([p_values, p_rates], [q_values, q_slopes, _]) =
            (hierarchic(self.at), hermite(self.at, self.length));
        let along = |first: usize, shapes: [f64; 4]| -> [f64; 3] {
            std::array::from_fn(|i| (0..4).map(|alpha| shapes[alpha] * local[first + 4 * i + alpha]).sum())
        };
        let (p, p_x) = (along(0, p_values), along(0, p_rates).map(|rate| rate / self.length));
        let (q, q_x) = (along(12, q_values), along(12, q_slopes));
        edges.map(|edge| {
            let ([shapes, rates], skew) =
                (quadratic(edge), (cell.drifts[0] + edge * self.widening) / self.width);
            let sum = |weights: [f64; 3], values: [f64; 3]| {
                weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2]
            };
            let by_xi = |values, slopes| (sum(shapes, slopes) - skew * sum(rates, values)) / self.stretch;
            [by_xi(p, p_x), sum(rates, q) / self.width, sum(rates, p) / self.width + by_xi(q, q_x)]
        })
    }

    /// The curvatures `[w,ξξ ; w,ss ; 2 w,ξs]`.
    #[inline(always)]
    pub fn curvatures(&self) -> [[f64; BENDING]; 3] {
        let (across, along) = (hermite(self.edge, 1.0), self.bending_along());
        let (skew, flare) = (self.skew, self.widening / self.width);
        let scales =
            [1.0 / self.stretch.powi(2), 1.0 / self.width.powi(2), 2.0 / (self.width * self.stretch)];
        let mut curvatures = [[0.0; BENDING]; 3];
        for i in 0..4 {
            let ([n, n_e, n_ee], [y, y_x, y_xx]) = (across.map(|row| row[i]), along[i % 2]);
            for alpha in 0..4 {
                let (f_e, f_ee, f_xe, f_xx) =
                    (n_e * y[alpha], n_ee * y[alpha], n_e * y_x[alpha], n * y_xx[alpha]);
                curvatures[0][4 * i + alpha] =
                    (f_xx + skew * (skew * f_ee + 2.0 * (flare * f_e - f_xe))) * scales[0];
                curvatures[1][4 * i + alpha] = f_ee * scales[1];
                curvatures[2][4 * i + alpha] = (f_xe - flare * f_e - skew * f_ee) * scales[2];
            }
        }
        curvatures
    }
}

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
    pub(super) fn bending_cell(&self, element: usize, strip: usize) -> Cell {
        let cut = self.cut_strips.get(element * self.directions.len() + strip).copied().flatten();
        Cell { cut, ..self.cell(element..element + 1, strip, self.grid.section().walls()[strip].nodes) }
    }

    /// The membrane of a band in a reach.
    pub(super) fn membrane_cell(&self, reach: usize, band: usize) -> Cell {
        let (cut, own) = (
            self.cut_bands.get(reach * self.bands.all.len() + band).copied().flatten(),
            &self.bands.all[band],
        );
        Cell { cut, ..self.cell(self.reaches.all[reach].clone(), own.strips.start, own.nodes) }
    }

    /// The bands that have cells of their own: those that are in no corner.
    pub(super) fn flat_bands(&self) -> impl Iterator<Item = usize> {
        (0..self.bands.all.len())
            .filter(|&band| self.grid.corners.of_strip(self.bands.all[band].strips.start).is_none())
    }

    /// The reach and the band of every membrane cell.
    pub(super) fn membrane_cells(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.reaches.all.len()).flat_map(move |reach| self.flat_bands().map(move |band| (reach, band)))
    }

    /// The strips that have cells of their own.
    pub(super) fn flat_strips(&self) -> impl Iterator<Item = usize> {
        (0..self.directions.len()).filter(|&strip| self.grid.corners.of_strip(strip).is_none())
    }

    /// The bending cells inside a membrane cell, each with the fractions of that one's length and width that it covers.
    pub(super) fn bending_cells(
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
    pub(super) fn rules(&self, cell: &Cell) -> &[Rule] {
        cell.cut.map_or(&[Rule::GAUSS], |cut| &self.cuts.rules[cut])
    }

    /// For each edge of a membrane, the components along `ξ` and `s` (rows) of its node's axes (columns).
    pub(super) fn membrane_shares(&self, cell: &Cell) -> [Matrix3<f64>; 2] {
        let own = self.cell_axes(cell);
        cell.nodes.map(|node| (own * self.axes(node, cell.element)).map(cleared))
    }

    /// For `V₁` and `V₂` of a node: their share in `w`, and that of their slopes in `w,s`.
    pub(super) fn bending_shares(&self, cell: &Cell, node: usize) -> [[f64; 2]; 2] {
        let (own, axes) = (self.cell_axes(cell), self.axes(node, cell.element));
        [1, 2].map(|axis| {
            let turn =
                || own.row(0).tr_dot(&rotation_of(axes.column(0).into(), 0.0, axes.column(axis).into()));
            [own.row(2).tr_dot(&axes.column(axis)), if cell.rise == 0.0 { 0.0 } else { turn() }].map(cleared)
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
    pub(super) fn membrane_terms(&self, cell: &Cell, terms: &mut Vec<Term>) {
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
    pub(super) fn bending_terms(&self, cell: &Cell, terms: &mut Vec<Term>) {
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

/// The local unknowns, from all nodal ones.
#[inline]
pub(super) fn gather<const N: usize>(terms: &[Term], unknowns: &[f64]) -> [f64; N] {
    let mut local = [0.0; N];
    terms.iter().for_each(|term| local[term.local as usize] += term.factor * unknowns[term.other as usize]);
    local
}
