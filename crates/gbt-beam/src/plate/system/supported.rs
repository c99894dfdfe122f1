//! The supported member as matrices: stiffness, first-order solution, geometric stiffness and mass.

use super::energy::{Energy, Mass, Stiffness};
use super::halves::halves;
use super::lumps::Role;
use super::receivers::Assembler;
use super::setting::Setting;
use crate::assembly::elimination::{Map, apply, apply_transposed};
use crate::assembly::sum::{Pieces, Sum, single};
use crate::plate::fields::stresses::Forces;
use crate::plate::unknowns::layout::Plates;
use crate::plate::unknowns::mirror::Mirror;
use crate::plate::unknowns::stiffener::{Element, Stiffener};
use crate::sampling::Owner;
use crate::sampling::loading::reaction_arms;
use crate::statics::{self, Cut, Statics};
use crate::{Basis, Error, Field, Permanence};
use gbt_eigen::{Factor, Structure, Symmetric};
use gbt_section::Wall;

use nalgebra::SMatrix;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The first-order solution under the loads of one permanence.
#[derive(Debug, Clone)]
pub struct State {
    /// The displacements.
    pub field: Field,
    /// The membrane forces.
    pub forces: Forces,
    /// The work of the loads on the displacements, which is twice the strain energy.
    pub work: f64,
    /// The load factor at which the root-mean-square strain is 100%.
    pub strain_limit: f64,
    /// The relative error that round-off may have caused in that work.
    pub round_off: f64,
    pub(crate) permanence: Permanence,
    /// See [`reaction_arms`].
    pub(crate) arms: BTreeMap<(Owner, usize), f64>,
}

/// A meshed member on its supports, in the unknowns that they leave free or in a half of those.
#[derive(Debug)]
pub struct System<'a> {
    pub(crate) plates: &'a Plates<'a>,
    pub(crate) setting: Arc<Setting<'a>>,
    /// From the free unknowns to the nodal ones.
    expansion: Map,
    /// A piece for each cell, in the order of [`Plates::visit`]; as many again for the transverse stiffness
    /// if rigid shapes are kept apart; the lumps.
    sum: Sum,
    first_lump: usize,
    /// The triangles of the stiffener plates come last, each with a piece in its plane and one in bending.
    first_triangle: usize,
}

impl<'a> System<'a> {
    /// With fewer unknowns than this, a second thread costs about what it saves.
    pub const WORTH_A_THREAD: usize = 2000;

    /// Imposes the supports and lays out the matrices. `slides` is what [`crate::Member::check_supports`]
    /// returned. A basis other than the nodal one needs a prismatic member, with membranes on all strips.
    pub fn new(plates: &'a Plates<'a>, basis: Basis, slides: bool) -> Result<Self, Error> {
        Self::whole(Arc::new(Setting::new(plates, basis, slides)?))
    }

    /// The same as systems that do not act on each other. If the member is symmetric with all that acts on it,
    /// they are its symmetric and its antisymmetric motions. The loads work on the first system alone.
    pub fn uncoupled(plates: &'a Plates<'a>, basis: Basis, slides: bool) -> Result<Vec<Self>, Error> {
        let setting = Arc::new(Setting::new(plates, basis, slides)?);
        let Some((mirror, expansions)) = halves(&setting) else { return Ok(vec![Self::whole(setting)?]) };
        let lay_out = |half| Self::lay_out(setting.clone(), half, None, Some(&mirror));
        match expansions[0].cols() >= Self::WORTH_A_THREAD {
            true => expansions.into_par_iter().map(lay_out).collect(),
            false => expansions.into_iter().map(lay_out).collect(),
        }
    }

    fn whole(setting: Arc<Setting<'a>>) -> Result<Self, Error> {
        let free = setting.elimination.expansion();
        match setting.amplitudes.as_ref().map(|maps| maps.each_ref().map(|map| map * &free)) {
            Some([whole, deforming]) => Self::lay_out(setting, whole, Some(deforming), None),
            None => Self::lay_out(setting, free, None, None),
        }
    }

    fn lay_out(
        setting: Arc<Setting<'a>>,
        expansion: Map,
        deforming: Option<Map>,
        mirror: Option<&Mirror>,
    ) -> Result<Self, Error> {
        let (plates, mut pieces, mut terms) = (setting.plates, Pieces::new(expansion.cols()), Vec::new());
        for map in std::iter::once(&expansion).chain(&deforming) {
            for (reach, elements) in plates.reaches.all.iter().enumerate() {
                for band in plates.flat_bands() {
                    let copies = mirror.map_or(1.0, |mirror| mirror.bands[band]);
                    if copies > 0.0 {
                        plates.membrane_terms(&plates.membrane_cell(reach, band), &mut terms);
                    }
                    pieces.push_copies(copies, &terms, map)?;
                }
                for element in elements.clone() {
                    for strip in plates.flat_strips() {
                        let copies = mirror.map_or(1.0, |mirror| mirror.strips[strip]);
                        if copies > 0.0 {
                            plates.bending_terms(&plates.bending_cell(element, strip), &mut terms);
                        }
                        pieces.push_copies(copies, &terms, map)?;
                    }
                    for corner in 0..plates.corners.len() {
                        plates.corner_terms(element, corner, &mut terms);
                        pieces.push_copies(
                            mirror.map_or(1.0, |mirror| mirror.corners[corner]),
                            &terms,
                            map,
                        )?;
                    }
                }
            }
        }
        let first_lump = pieces.count();
        for lump in &setting.lumps {
            pieces.push(&single(&lump.form), &expansion)?;
        }
        let first_triangle = pieces.count();
        for terms in plates
            .stiffeners
            .iter()
            .flat_map(|stiffener| &stiffener.elements)
            .flat_map(|element| &element.terms)
        {
            pieces.push(terms, &expansion)?;
        }
        Ok(Self { plates, setting, expansion, sum: pieces.finish()?, first_lump, first_triangle })
    }

    /// The number of free unknowns.
    pub fn unknowns(&self) -> usize {
        self.sum.size()
    }

    /// The symbolic analysis that all of this system's matrices share.
    pub fn structure(&self) -> &Structure {
        &self.sum.structure
    }

    /// A matrix of zeros with this system's pattern.
    pub fn zeros(&self) -> Symmetric {
        self.sum.zeros()
    }

    /// The displacements that go with a vector of the free unknowns.
    pub fn field(&self, vector: &[f64]) -> Field {
        Field(apply(&self.expansion, &self.sum.to_free_order(vector)))
    }

    /// Adds an energy of the walls. In `layer` 1 it acts on all but the rigid shapes.
    pub(crate) fn add_cells(&self, matrix: &mut Symmetric, layer: usize, energy: &impl Energy) {
        let plates = self.plates;
        let reaches = &plates.reaches.all;
        let (bands, strips) =
            (plates.flat_bands().count(), plates.flat_strips().count() + plates.corners.len());
        let before = |reach: usize, element: usize| reach * bands + element * strips;
        self.sum.assemble(matrix, reaches.len(), |reach, batch| {
            let piece =
                layer * before(reaches.len(), plates.grid.elements()) + before(reach, reaches[reach].start);
            gbt_eigen::vectorised(
                #[inline(always)]
                || plates.visit(reach, energy, &mut Assembler { batch, piece }),
            );
        });
    }

    /// Adds the matrices `of` each triangle of the stiffener plates.
    pub(crate) fn add_stiffeners(
        &self,
        matrix: &mut Symmetric,
        of: impl Fn(&Stiffener, &Element) -> [SMatrix<f64, 12, 12>; 2] + Sync,
    ) {
        let all: Vec<_> = self
            .plates
            .stiffeners
            .iter()
            .flat_map(|stiffener| stiffener.elements.iter().map(move |element| (stiffener, element)))
            .collect();
        self.sum.assemble(matrix, all.len(), |index, batch| {
            (self.first_triangle + 2 * index..)
                .zip(of(all[index].0, all[index].1))
                .for_each(|(piece, local)| batch.add(piece, &local.data.0));
        });
    }

    /// Adds the lumps for which `factor` gives a multiple of their own factor.
    fn add_lumps(&self, matrix: &mut Symmetric, factor: impl Fn(Role) -> Option<f64> + Sync) {
        self.sum.assemble(matrix, 1, |_, batch| {
            for (piece, lump) in (self.first_lump..).zip(&self.setting.lumps) {
                factor(lump.role)
                    .into_iter()
                    .for_each(|factor| batch.add(piece, &[[factor * lump.energy.factor]]));
            }
        });
    }

    /// `K` of the walls and springs. It is singular if the member slides: see [`System::anchor`].
    pub fn stiffness(&self) -> Symmetric {
        let mut matrix = self.sum.zeros();
        let (layers, rigidity) =
            (if self.setting.amplitudes.is_some() { 2 } else { 1 }, self.setting.rigidity);
        for layer in 0..layers {
            let law =
                |wall: &Wall| if layers == 1 { rigidity(wall) } else { rigidity(wall).split()[1 - layer] };
            self.add_cells(&mut matrix, layer, &Stiffness::new(self.plates, law));
        }
        self.add_stiffeners(&mut matrix, Stiffener::stiffness);
        self.add_lumps(&mut matrix, |role| matches!(role, Role::Spring(_)).then_some(1.0));
        matrix
    }

    /// Stops a sliding member, without adding stress or changing any buckling load.
    pub fn anchor(&self, stiffness: &mut Symmetric) {
        self.add_lumps(stiffness, |role| (role == Role::Anchor).then_some(1.0));
    }

    /// The consistent mass `M`, with the point masses.
    pub fn mass(&self) -> Symmetric {
        let mut matrix = self.sum.zeros();
        self.add_cells(&mut matrix, 0, &Mass(self.plates));
        self.add_stiffeners(&mut matrix, Stiffener::mass);
        self.add_lumps(&mut matrix, |role| (role == Role::Mass).then_some(1.0));
        matrix
    }

    /// `G`, such that the loads of `state` times `λ` leave the stiffness `K − λG`. The state may come from
    /// another system on the same plates.
    pub fn geometric(&self, state: &State) -> Symmetric {
        let mut matrix = self.sum.zeros();
        self.add_cells(&mut matrix, 0, &state.forces);
        self.add_stiffeners(&mut matrix, |stiffener, element| stiffener.geometric(element, &state.field));
        self.add_lumps(&mut matrix, |role| match role {
            Role::Arm(permanence) if permanence == state.permanence => Some(-1.0),
            Role::Reaction(key) => state.arms.get(&key).map(|arm| -arm),
            _ => None,
        });
        matrix
    }

    /// The loads on the free unknowns, from `loads` on the nodal ones.
    pub(crate) fn gathered(&self, loads: &[f64]) -> Vec<f64> {
        self.sum.to_matrix_order(&apply_transposed(&self.expansion, loads))
    }

    /// The free unknowns under `loads` on the nodal ones.
    pub(crate) fn solve(&self, factor: &Factor, loads: &[f64]) -> Vec<f64> {
        let mut solution = self.gathered(loads);
        factor.solve(&mut solution);
        solution
    }

    /// Solves `K d = f`, given the anchored stiffness and its factor. `None` if there are no such loads.
    pub fn first_order(
        &self,
        stiffness: &Symmetric,
        factor: &Factor,
        permanence: Permanence,
    ) -> Option<State> {
        let loads = self.setting.loads(permanence)?;
        let solution = self.solve(factor, &loads);
        let field = self.field(&solution);
        let work = gbt_eigen::dot(&loads, &field.0);
        let mut state = State {
            forces: self.plates.membrane_forces(&field),
            work,
            strain_limit: self.setting.loading(permanence).strain_limit(self.plates.grid.member, work),
            round_off: gbt_eigen::round_off(stiffness, &solution),
            field,
            permanence,
            arms: BTreeMap::new(),
        };
        if self.setting.lumps.iter().any(|lump| matches!(lump.role, Role::Reaction(_))) {
            state.arms = reaction_arms(&self.plates.grid, &self.setting.reactions(&state.field, permanence));
        }
        Some(state)
    }

    /// The first-order solutions under the variable loads and the permanent ones.
    pub fn states(&self) -> Result<[Option<State>; 2], Error> {
        let mut stiffness = self.stiffness();
        self.anchor(&mut stiffness);
        let factor = self.structure().cholesky(stiffness.data())?;
        Ok([Permanence::Variable, Permanence::Permanent]
            .map(|which| self.first_order(&stiffness, &factor, which)))
    }

    /// The internal forces in each part of a built-up member.
    pub fn cuts_of_parts(&self, state: &State) -> Vec<Vec<Cut>> {
        let reactions = self.setting.reactions(&state.field, state.permanence);
        let loads = &self.setting.loading(state.permanence).forces;
        statics::of_parts(&self.plates.grid, loads.iter().chain(reactions.iter().map(|reaction| &reaction.1)))
    }

    /// The reactions and the internal forces.
    pub fn statics(&self, state: &State) -> Statics {
        Statics::new(
            &self.plates.grid,
            &self.setting.loading(state.permanence).forces,
            &self.setting.reactions(&state.field, state.permanence),
        )
    }
}
