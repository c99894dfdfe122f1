//! The error of a solution, from its own mesh.
//!
//! Each part of the mesh gets the next two polynomials: an element along x, and a strip across. With those
//! functions `b` of one part, a mode `d` and `T = K − λG`, the part's share of the relative error in `λ` is
//!
//! - of the stiffness: `rᵀ T_bb⁻¹ r / dᵀK d`, where `r = (T d)_b`;
//! - of the stresses: `(J − K z)_bᵀ K_bb⁻¹ (f − K u)_b / dᵀK d`, where `u` is the first-order solution,
//!   `J = ∂(dᵀG(u) d) / ∂u`, and `K z = J`.
//!
//! A first-order result has the second term alone, with its own `J`. If `T_bb` is not positive definite, a lower
//! wave hides in that part.

mod blocks;
mod cells;
mod corners;
mod outside;
mod sensitivity;

use crate::mesh::Part;
use crate::plate::system::supported::{State, System};
use crate::sampling::loading::Loading;
use crate::sampling::{Kinematics, Sample};
use crate::{Field, Permanence, Place};
use blocks::{Block, Blocks};
use cells::{Pencil, Residual};
use gbt_eigen::{Factor, Four, SkylineFactors, dot, dot_four};
use gbt_section::Freedom;

/// Bubbles are clamped at the ends of their part, so a wave that they show at this multiple of the lowest load may be below it.
const CLAMPING: f64 = 1.5;

/// A buckling or vibration mode.
#[derive(Debug, Clone)]
pub struct Eigenmode {
    /// Its displacements.
    pub field: Field,
    /// `λ` or `ω²`.
    pub eigenvalue: f64,
    /// `dᵀK d`, with what the loads that act as given leave of `K`.
    pub energy: f64,
}

/// What the error is wanted of.
#[derive(Debug, Clone, Copy)]
pub enum Goal<'a> {
    /// The load factor of each mode. The first so many get the error of their own stresses, and the rest that of the last of those.
    Buckling(&'a [Eigenmode], usize),

    /// The square of each mode's frequency.
    Vibration(&'a [Eigenmode]),
    /// The work of the loads, and then one displacement.
    FirstOrder(Freedom, Place),
}

/// What one part of the mesh adds to the errors.
#[derive(Debug, Clone)]
pub struct Indicator {
    /// The part.
    pub part: Part,
    /// For each result, its relative error from the stiffness, and from the stresses.
    pub errors: Vec<[f64; 2]>,
    /// Whether it may hide a wave.
    pub hides_wave: bool,
}

/// The residuals of a block, in their order: the two first-order solutions, the adjoint ones, and the modes.
const STATES: usize = 2;

impl System<'_> {
    /// The indicators of all parts of the mesh. This system must be the one that the loads work on, and
    /// `factor` that of its anchored stiffness, if there are loads.
    pub fn estimate(
        &self,
        factor: Option<&Factor>,
        states: &[Option<State>; 2],
        goal: Goal,
    ) -> Vec<Indicator> {
        let (plates, setting) = (self.plates, &*self.setting);
        let modes = if let Goal::Buckling(modes, _) | Goal::Vibration(modes) = goal { modes } else { &[] };
        let fields = states.each_ref().map(|state| state.as_ref().map(|state| &state.field));
        let stressed = if let Goal::Buckling(_, count) = goal { count.min(modes.len()) } else { modes.len() };
        let sensitivities = plates.sensitivities(if factor.is_some() { &modes[..stressed] } else { &[] });
        let mut adjoint_loads: Vec<Vec<f64>> = modes
            .iter()
            .zip(&sensitivities)
            .map(|(mode, sensitivity)| plates.sensitivity_loads(mode, sensitivity))
            .collect();
        let mut unit = Loading::default();
        if let Goal::FirstOrder(freedom, place) = goal {
            unit.forces.push(Sample::new(freedom, place, 1.0));
            adjoint_loads.push(plates.load_vector(&unit.forces, plates.size));
        }
        let adjoints: Vec<Field> = factor
            .iter()
            .flat_map(|factor| adjoint_loads.iter().map(|loads| self.field(&self.solve(factor, loads))))
            .collect();

        let loadings = [Permanence::Variable, Permanence::Permanent].map(|which| setting.loading(which));
        let residuals: Vec<Residual> = (fields.into_iter().zip(loadings))
            .map(|(field, loading)| Residual { field, loading: Some(loading), ..Residual::default() })
            .chain(adjoints.iter().enumerate().map(|(index, field)| Residual {
                field: Some(field),
                loading: Some(&unit),
                sensitivity: sensitivities.get(index),
                eigenvalue: None,
            }))
            .chain(modes.iter().map(|mode| Residual {
                field: Some(&mode.field),
                eigenvalue: Some(mode.eigenvalue),
                ..Residual::default()
            }))
            .collect();
        let both = fields[0].zip(fields[1]).map(|(variable, permanent)| permanent.plus(1.0, variable));
        let pencil = match goal {
            Goal::Buckling(..) => Pencil { given: fields[1], variable: fields[0], has_mass: false },
            Goal::Vibration(_) => {
                Pencil { given: both.as_ref().or(fields[0]).or(fields[1]), variable: None, has_mass: true }
            }
            Goal::FirstOrder(..) => Pencil { given: None, variable: None, has_mass: false },
        };
        let mut blocks = Blocks::new(plates, residuals.len());
        blocks.add_cells(pencil, &residuals);
        blocks.add_corners(pencil, &residuals);
        blocks.add_outside(setting, pencil, &residuals);

        // What the errors of a first-order analysis are relative to.
        let scales = [
            states.iter().flatten().map(|state| state.work).sum(),
            adjoint_loads
                .first()
                .map_or(0.0, |loads| fields.iter().flatten().map(|field| dot(loads, &field.0)).sum()),
        ];
        let mut all = blocks.indicators(|blocks, parts| {
            gbt_eigen::vectorised(
                #[inline(always)]
                || indicators(blocks, parts, goal, scales),
            )
        });
        for (index, stiffener) in plates.stiffeners.iter().enumerate() {
            let errors = match goal {
                Goal::FirstOrder(..) => vec![
                    [
                        0.0,
                        fields.iter().flatten().map(|field| stiffener.energy(field)[1]).sum::<f64>()
                            / scales[0]
                    ];
                    2
                ],
                _ => modes.iter().map(|mode| [stiffener.energy(&mode.field)[1] / mode.energy, 0.0]).collect(),
            };
            all.push(Indicator { part: Part::Stiffener(index), errors, hides_wave: false });
        }
        all
    }
}

#[inline(always)]
fn indicators(blocks: [&Block; 4], parts: [Part; 4], goal: Goal, scales: [f64; 2]) -> [Indicator; 4] {
    let modes = if let Goal::Buckling(modes, _) | Goal::Vibration(modes) = goal { modes } else { &[] };
    let lowest = modes.first().map_or(0.0, |mode| mode.eigenvalue);
    let highest = modes.last().map_or(0.0, |mode| mode.eigenvalue.max(CLAMPING * lowest));
    let (left, right) = (blocks.map(|block| &block.left), blocks.map(|block| &block.right));
    let residuals = |index: usize| blocks.map(|block| block.residual(index));
    // `T_bb` serves for `K_bb` too. They differ only for functions that bend, which have little part in the stresses.
    let at_lowest = SkylineFactors::new(left, lowest, right);
    let (variable, permanent) = (at_lowest.half_solve(residuals(0)), at_lowest.half_solve(residuals(1)));
    let first_mode = blocks[0].residuals() - modes.len();
    // For each result, the errors from the stiffness and from the stresses.
    let mut errors: Vec<[Four; 2]> = Vec::with_capacity(modes.len().max(2));
    let mut of_stresses = Vec::with_capacity(first_mode - STATES);
    for adjoint in STATES..first_mode {
        let adjoint = at_lowest.half_solve(residuals(adjoint));
        of_stresses.push([dot_four(&adjoint, &variable), dot_four(&adjoint, &permanent)]);
    }
    let relative = |[variable, permanent]: [Four; 2], factor: f64, scale: f64| {
        [0, 1, 2, 3]
            .map(|lane| if scale == 0.0 { 0.0 } else { (factor * variable[lane] + permanent[lane]) / scale })
    };
    if let Goal::FirstOrder(..) = goal {
        let works = [[dot_four(&variable, &variable), dot_four(&permanent, &permanent)], of_stresses[0]];
        errors.extend(
            works.into_iter().zip(scales).map(|(work, scale)| [[0.0; 4], relative(work, 1.0, scale)]),
        );
    }
    // The functions of a membrane element include long bulges of the walls, which the mesh has already.
    let is_bending = matches!(parts[0], Part::Element(_) | Part::Strip(_)) && !modes.is_empty();
    let at_highest = if is_bending { Some(SkylineFactors::new(left, highest, right)) } else { None };
    let hides_wave =
        at_highest.as_ref().map_or([false; 4], |factors| factors.is_definite.map(|is_definite| !is_definite));
    for (index, mode) in modes.iter().enumerate() {
        let nearest = at_highest.as_ref().filter(|_| 2.0 * mode.eigenvalue > lowest + highest);
        let half = nearest.unwrap_or(&at_lowest).half_solve(residuals(first_mode + index));
        let mut work = dot_four(&half, &half);
        if nearest.is_some() && hides_wave.contains(&true) {
            let half = at_lowest.half_solve(residuals(first_mode + index));
            let lower = dot_four(&half, &half);
            (0..4).filter(|&lane| hides_wave[lane]).for_each(|lane| work[lane] = lower[lane]);
        }
        let load_factor = if let Goal::Vibration(_) = goal { 1.0 } else { mode.eigenvalue };
        let stresses = match of_stresses.get(index) {
            Some(&change) => relative(change, load_factor, mode.energy),
            None => errors.last().map_or([0.0; 4], |before| before[1]),
        };
        errors.push([work.map(|work| work / mode.energy), stresses]);
    }
    [0, 1, 2, 3].map(|lane| {
        let known = errors.iter().filter(|_| at_lowest.is_definite[lane]);
        Indicator {
            part: parts[lane],
            errors: known.map(|pair| pair.map(|lanes| lanes[lane])).collect(),
            hides_wave: hides_wave[lane] || !at_lowest.is_definite[lane],
        }
    })
}
