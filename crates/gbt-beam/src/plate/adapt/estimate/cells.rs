//! What the walls add to the blocks: the extra functions of each cell, and their work on the solution's stresses.

use super::blocks::{Block, Blocks, Numbers, OF_BAND, OF_STRIP};
use super::sensitivity::Sensitivity;
use crate::Field;
use crate::plate::element::cell::{Cell, MEMBRANE};
use crate::plate::element::lanes::Lanes;
use crate::plate::element::points::{
    BENT, Deformation, Partials, Points, STRETCHED, inner_slopes, inner_values, jet, pull, stresses,
};
use crate::plate::unknowns::cells::gather;
use crate::plate::unknowns::layout::Plates;

use crate::sampling::loading::Loading;
use gbt_section::polynomial::{AFTER_HERMITE, AFTER_QUADRATIC, HERMITE, HIERARCHIC};
use gbt_section::strip::Rigidity;
use gbt_section::{Elasticity, Freedom};

/// The two sides of the eigenproblem: `K − G(given)`, and `G(variable)` or the mass.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pencil<'a> {
    pub given: Option<&'a Field>,
    pub variable: Option<&'a Field>,
    pub has_mass: bool,
}

/// The forces that a field leaves unbalanced: under some loads, or as a mode with its eigenvalue.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Residual<'a> {
    pub field: Option<&'a Field>,
    pub loading: Option<&'a Loading>,
    pub sensitivity: Option<&'a Sensitivity>,
    pub eigenvalue: Option<f64>,
}

/// The two sides at the points of one cell, each times the area that the points stand for.
#[derive(Clone, Copy)]
pub(super) struct Sides {
    pub law: Elasticity,
    pub area: Lanes,
    /// The membrane forces of the given loads, and of the variable ones.
    pub forces: [Option<[Lanes; 3]>; 2],
    pub mass: f64,
}

impl Sides {
    /// What does work against the extra functions in a residual. Without an eigenvalue that is the stresses alone, and the
    /// rest is not to be read.
    #[inline(always)]
    pub fn unbalanced<const N: usize>(
        &self,
        deformation: &Deformation<N>,
        eigenvalue: Option<f64>,
    ) -> Deformation<N> {
        let mut sum = *deformation;
        sum[..3].copy_from_slice(&stresses(self.law, deformation, self.area));
        if let Some(value) = eigenvalue {
            let mut forces = self.forces[0].unwrap_or([Lanes::ZERO; 3]);
            if let Some(variable) = &self.forces[1] {
                (0..3).for_each(|part| forces[part] += variable[part] * value);
            }
            pull(&mut sum, &forces, deformation);
            for part in (5..N).step_by(3) {
                sum[part] = deformation[part] * self.area * (-value * self.mass);
            }
        }
        sum
    }
}

/// The extra functions of one cell, each with its unknown, and the forces of each residual there.
pub(super) struct Work<const N: usize> {
    pub functions: Functions<N>,
    /// The unknown that each function has in a second block, if it is in one.
    twins: Vec<Option<usize>>,
    pub unbalanced: Vec<(usize, Deformation<N>)>,
    /// The residuals before this one have stresses alone.
    first_mode: usize,
}

impl<const N: usize> Work<N> {
    pub fn new(residuals: &[Residual]) -> Self {
        let first_mode = residuals.iter().take_while(|residual| residual.eigenvalue.is_none()).count();
        Self { functions: Vec::new(), twins: Vec::new(), unbalanced: Vec::new(), first_mode }
    }

    /// Adds the functions to a block, and those that have twins to a `second` too; and forgets them.
    #[inline(always)]
    pub fn add_to(&mut self, block: &mut Block, mut second: Option<&mut Block>, sides: &Sides) {
        let has_right = sides.mass > 0.0 || sides.forces[1].is_some();
        for (index, (row, function)) in self.functions.iter().enumerate() {
            let (stress, mut given, mut variable) =
                (stresses(sides.law, function, sides.area), *function, *function);
            if let Some(forces) = &sides.forces[0] {
                pull(&mut given, forces, function);
            }
            if let Some(forces) = &sides.forces[1] {
                pull(&mut variable, forces, function);
            }
            let mut twin = second.as_deref_mut().and_then(|block| Some((block, self.twins[index]?)));
            for (before, (column, other)) in self.functions[..=index].iter().enumerate() {
                let mut left = stress[0] * other[0] + stress[1] * other[1] + stress[2] * other[2];
                if sides.forces[0].is_some() {
                    left += inner_slopes(&given, other);
                }
                let right = match (has_right, sides.mass > 0.0) {
                    (false, _) => 0.0,
                    (true, true) => (inner_values(function, other) * sides.area).sum() * sides.mass,
                    (true, false) => -inner_slopes(&variable, other).sum(),
                };
                let entries = [left.sum(), right];
                block.add_entries([*row, *column], entries);
                if let Some((block, row)) = &mut twin
                    && let Some(column) = self.twins[before]
                {
                    block.add_entries([*row, column], entries);
                }
            }
            for (residual, forces) in &self.unbalanced {
                let mut work = forces[0] * function[0] + forces[1] * function[1] + forces[2] * function[2];
                if *residual >= self.first_mode {
                    work += inner_slopes(forces, function);
                    if sides.mass > 0.0 {
                        work += inner_values(forces, function);
                    }
                }
                let work = -work.sum();
                block.add_force(*residual, *row, work);
                if let Some((block, row)) = &mut twin {
                    block.add_force(*residual, *row, work);
                }
            }
        }
        self.functions.clear();
        self.twins.clear();
    }
}

impl Blocks<'_> {
    pub fn add_cells(&mut self, pencil: Pencil, residuals: &[Residual]) {
        let (plates, mut terms) = (self.plates, Vec::new());
        let (mut stretched, mut bent) = (Work::new(residuals), Work::new(residuals));
        let present = || {
            residuals
                .iter()
                .enumerate()
                .filter_map(|(index, residual)| Some((index, residual, residual.field?)))
        };
        for (index, (reach, band)) in plates.membrane_cells().enumerate() {
            gbt_eigen::vectorised(
                #[inline(always)]
                || {
                    let membrane = plates.membrane_cell(reach, band);
                    plates.membrane_terms(&membrane, &mut terms);
                    let wall = plates.grid.strip(membrane.strip, membrane.element);
                    let rigidity = Rigidity::plane_stress(wall);
                    let mass =
                        if pencil.has_mass { wall.material.density * wall.mean_thickness() } else { 0.0 };
                    let states: [Option<[f64; MEMBRANE]>; 2] =
                        [pencil.given, pencil.variable].map(|field| Some(gather(&terms, &field?.0)));
                    for (count, rule) in plates.rules(&membrane).iter().enumerate() {
                        let points = Points::new(&membrane, rule);
                        let sides = Sides {
                            law: rigidity.membrane,
                            area: points.area,
                            forces: if rule.is_filler {
                                [None; 2]
                            } else {
                                forces(&points, &states, rigidity.membrane)
                            },
                            mass: if rule.is_filler { 0.0 } else { mass },
                        };
                        stretched.unbalanced.clear();
                        for (number, residual, field) in present() {
                            stretched.unbalanced.push((
                                number,
                                sides.unbalanced(
                                    &points.membrane(&gather(&terms, &field.0)),
                                    residual.eigenvalue,
                                ),
                            ));
                            // The first rule of every cell has the Gauss points, where the sensitivity is gathered.
                            if let (Some(sensitivity), Some((_, forces)), 0) =
                                (residual.sensitivity, stretched.unbalanced.last_mut(), count)
                            {
                                let sensitive =
                                    stresses(rigidity.membrane, &sensitivity[index], Lanes::ZERO + 1.0);
                                (0..3).for_each(|part| forces[part] += sensitive[part]);
                            }
                        }
                        along_membrane(plates, &self.in_reach, &membrane, &points, &mut stretched.functions);
                        stretched.add_to(&mut self.reaches[reach], None, &sides);
                        across_membrane(reach, &points, &mut stretched.functions);
                        // A membrane does not buckle in its own plane.
                        stretched.add_to(
                            &mut self.bands[band],
                            None,
                            &Sides { forces: [None; 2], mass: 0.0, ..sides },
                        );
                    }
                    for (cell, inside) in plates.bending_cells(reach, band) {
                        plates.bending_terms(&cell, &mut terms);
                        for rule in plates.rules(&cell) {
                            let (points, in_membrane) =
                                (Points::new(&cell, rule), Points::new(&membrane, &rule.within(inside)));
                            let sides = Sides {
                                law: rigidity.bending,
                                area: points.area,
                                forces: if rule.is_filler {
                                    [None; 2]
                                } else {
                                    forces(&in_membrane, &states, rigidity.membrane)
                                },
                                mass: if rule.is_filler { 0.0 } else { mass },
                            };
                            bent.unbalanced.clear();
                            for (number, residual, field) in present() {
                                bent.unbalanced.push((
                                    number,
                                    sides.unbalanced(
                                        &points.bending(&gather(&terms, &field.0)),
                                        residual.eigenvalue,
                                    ),
                                ));
                            }
                            let (in_reach, in_element) =
                                (&mut self.reaches[reach], &mut self.elements[cell.element]);
                            along_bending(
                                plates,
                                [&self.in_reach, &self.in_element],
                                &cell,
                                [&points, &in_membrane],
                                &mut bent,
                            );
                            // A membrane element that is one element has that element's functions among its own.
                            if plates.reaches.all[reach].len() == 1 {
                                bent.add_to(in_reach, Some(in_element), &sides);
                            } else {
                                bent.add_to(in_reach, None, &sides);
                                along_bending(
                                    plates,
                                    [&self.in_element; 2],
                                    &cell,
                                    [&points, &points],
                                    &mut bent,
                                );
                                bent.add_to(in_element, None, &sides);
                            }
                            across_bending(&cell, &points, &mut bent.functions);
                            bent.add_to(&mut self.strips[cell.strip], None, &sides);
                        }
                    }
                },
            );
        }
    }
}

#[inline(always)]
fn forces(
    points: &Points,
    states: &[Option<[f64; MEMBRANE]>; 2],
    law: Elasticity,
) -> [Option<[Lanes; 3]>; 2] {
    let mut forces = [None; 2];
    for (sum, local) in forces.iter_mut().zip(states) {
        if let Some(local) = local {
            *sum = Some(stresses(law, &points.membrane(local), points.area));
        }
    }
    forces
}

type Functions<const N: usize> = Vec<(usize, Deformation<N>)>;

/// The section's freedoms times the next polynomials along x: see [`Plates::membrane_terms`].
#[inline(always)]
fn along_membrane(
    plates: &Plates,
    numbers: &Numbers,
    cell: &Cell,
    points: &Points,
    functions: &mut Functions<STRETCHED>,
) {
    let ([first, second], [a, b]) = (plates.membrane_shares(cell), cell.nodes);
    let in_plane = |shares: nalgebra::Matrix3<f64>, axis: usize| [shares[(0, axis)], shares[(1, axis)]];
    for order in 0..2 {
        let (axial, cubic) = (
            jet(&AFTER_QUADRATIC[order], points.at, points.length),
            jet(&AFTER_HERMITE[order], points.at, points.length),
        );
        for (freedom, i, along, [p, q]) in [
            (Freedom::X(a), 0, &axial, in_plane(first, 0)),
            (Freedom::Y(a), 0, &cubic, in_plane(first, 1)),
            (Freedom::Z(a), 0, &cubic, in_plane(first, 2)),
            (Freedom::X(b), 1, &axial, in_plane(second, 0)),
            (Freedom::Y(b), 1, &cubic, in_plane(second, 1)),
            (Freedom::Z(b), 1, &cubic, in_plane(second, 2)),
            (Freedom::WarpingBubble(cell.strip), 2, &axial, [cell.stretch(), 0.0]),
            (Freedom::StretchBubble(cell.strip), 2, &cubic, [0.0, 1.0]),
        ] {
            if let Some(unknown) = numbers.of(plates, freedom).filter(|_| [p, q] != [0.0; 2]) {
                let across = jet(&HIERARCHIC[i][..3], points.edge, 1.0);
                functions.push((
                    unknown + order,
                    points.stretched(
                        &Partials::product(p, &across, along),
                        &Partials::product(q, &across, along),
                    ),
                ));
            }
        }
    }
}

/// The same in bending, with polynomials that span the cell of `run`: see [`Plates::bending_terms`].
#[inline(always)]
fn along_bending(
    plates: &Plates,
    [numbers, second]: [&Numbers; 2],
    cell: &Cell,
    [points, run]: [&Points; 2],
    Work { functions, twins, .. }: &mut Work<BENT>,
) {
    for (edge, node) in cell.nodes.into_iter().enumerate() {
        let (moved, turned) = (
            jet(&HERMITE[2 * edge][..4], points.edge, 1.0),
            jet(&HERMITE[2 * edge + 1][..4], points.edge, 1.0),
        );
        let [along_wall, normal] = plates.bending_shares(cell, node);
        for (order, bubble) in AFTER_HERMITE.iter().enumerate() {
            let along = jet(bubble, run.at, run.length);
            for (freedom, [share, turn]) in [(Freedom::Y(node), along_wall), (Freedom::Z(node), normal)] {
                let Some(unknown) = numbers.of(plates, freedom).filter(|_| [share, turn] != [0.0; 2]) else {
                    continue;
                };
                let mut w = Partials::product(share, &moved, &along);
                if turn != 0.0 {
                    let slope = [1, 2, 3, 4, 5].map(|power| turn * power as f64 * bubble[power] / run.length);
                    w = w.plus(&turned, &points.widened(&jet(&slope, run.at, run.length)));
                }
                functions.push((unknown + order, points.bent(&w)));
                twins.push(second.of(plates, freedom).map(|first| first + order));
            }
            if let Some(unknown) = numbers.of(plates, Freedom::Rotation(node)) {
                functions.push((
                    unknown + order,
                    points.bent(&Partials::product(cell.stretch(), &turned, &points.widened(&along))),
                ));
                twins.push(second.of(plates, Freedom::Rotation(node)).map(|first| first + order));
            }
        }
    }
}

/// The next polynomials across a membrane, times quadratics along it.
#[inline(always)]
fn across_membrane(reach: usize, points: &Points, functions: &mut Functions<STRETCHED>) {
    for (order, bubble) in AFTER_QUADRATIC.iter().enumerate() {
        let across = jet(bubble, points.edge, 1.0);
        for (place, shape) in [0, 2, 1].into_iter().enumerate() {
            let function =
                Partials::product(1.0, &across, &jet(&HIERARCHIC[shape][..3], points.at, points.length));
            let (unknown, none) = (OF_BAND[0] * reach + 4 * place + order, Partials::default());
            functions.push((unknown, points.stretched(&function, &none)));
            functions.push((unknown + 2, points.stretched(&none, &function)));
        }
    }
}

/// The next polynomials across a strip, times the Hermite cubics along it.
#[inline(always)]
fn across_bending(cell: &Cell, points: &Points, functions: &mut Functions<BENT>) {
    for (order, bubble) in AFTER_HERMITE.iter().enumerate() {
        let across = jet(bubble, points.edge, 1.0);
        for (alpha, shape) in HERMITE.iter().enumerate() {
            let (scale, along) =
                (if alpha % 2 == 1 { cell.length } else { 1.0 }, jet(&shape[..4], points.at, points.length));
            functions.push((
                OF_STRIP[0] * cell.element + 2 * alpha + order,
                points.bent(&Partials::product(scale, &across, &along)),
            ));
        }
    }
}
