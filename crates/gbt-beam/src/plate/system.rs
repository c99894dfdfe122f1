//! The supported member as matrices: stiffness, first-order solution, geometric stiffness and mass.

use super::energy::{Energy, Mass, Stiffness};
use super::lumps::{Role, lumps};
use super::receivers::{Assembler, Multiplier};
use super::{Forces, Plates};
use crate::elimination::{Elimination, Map, apply, apply_transposed, largest_term, pulled_back};
use crate::holds::{self, Hold, Owner};
use crate::sampling::{Kinematics, Loading, Sample, Square, evaluate};
use crate::statics::Statics;
use crate::sum::{Pieces, Sum, single};
use crate::{Basis, Error, Field, Permanence, check_memory};
use gbt_eigen::{Factor, Structure, Symmetric};
use gbt_section::Wall;
use gbt_section::strip::Rigidity;

/// A lower bound of the memory that a cell takes, to refuse a huge mesh before any of it is allocated.
const BYTES_PER_CELL: usize = 20_000;

#[derive(Debug)]
struct Lump {
    role: Role,
    energy: Square,
    piece: usize,
}

/// The first-order solution under the loads of one permanence.
#[derive(Debug, Clone)]
pub struct FirstOrder {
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
    permanence: Permanence,
    /// For each stiffener, `Σ F·r` of the forces that the walls and supports put on it.
    diaphragm_arms: Vec<f64>,
}

/// A meshed member on its supports, in the unknowns that they leave free.
#[derive(Debug)]
pub struct System<'a> {
    plates: &'a Plates<'a>,
    rigidity: fn(&Wall) -> Rigidity,
    /// From the amplitudes of the basis to the nodal unknowns, unless they are the same.
    amplitudes: Option<Map>,
    holds: Vec<Hold>,
    elimination: Elimination,
    /// From the free unknowns to the nodal ones.
    expansion: Map,
    /// A piece for each cell, in the order of [`Plates::visit`]; as many again for the transverse stiffness
    /// if rigid shapes are kept apart; the lumps.
    sum: Sum,
    lumps: Vec<Lump>,
    loadings: [Loading; 2],
}

impl<'a> System<'a> {
    /// Imposes the supports and lays out the matrices. `slides` is what [`crate::Member::check_supports`]
    /// returned. A basis other than the nodal one needs a prismatic member, with membranes on all strips.
    pub fn new(plates: &'a Plates<'a>, basis: Basis, slides: bool) -> Result<Self, Error> {
        let grid = &plates.grid;
        check_memory(grid.elements() * grid.section().walls().len() * BYTES_PER_CELL)?;
        let shapes = (!matches!(basis, Basis::Nodal)).then(|| basis.shapes(grid.section()));
        let terms_per_station = shapes.iter().flatten().map(|shape| shape.freedoms.len()).sum::<usize>();
        check_memory(grid.elements() * terms_per_station * 200)?;
        let maps = shapes.as_ref().map(|shapes| plates.amplitude_maps(shapes));

        let mut holds = holds::of_supports(grid);
        holds.extend(holds::of_stiffeners(grid));
        let mut elimination = maps.as_ref().map_or_else(
            || Elimination::among(&plates.used_unknowns()),
            |[whole, _]| Elimination::new(whole.cols()),
        );
        for form in holds.iter().map(|hold| plates.form(&hold.samples)).chain(plates.kink_conditions()) {
            let negligible = basis.negligible_motion() * largest_term(&form);
            elimination.impose(
                &maps.as_ref().map_or_else(|| form.clone(), |[whole, _]| pulled_back(whole, &form)),
                negligible,
            );
        }
        for unused in shapes.iter().flat_map(|shapes| plates.unused_amplitudes(shapes)) {
            elimination.impose_exactly(&[(unused, 1.0)]);
        }
        let free = elimination.expansion();
        let expansions = maps
            .as_ref()
            .map_or_else(|| vec![free.clone()], |maps| maps.iter().map(|map| map * &free).collect());
        let mut pieces = Pieces::new(free.cols());
        let mut terms = Vec::new();
        for expansion in &expansions {
            for (reach, elements) in plates.reaches.all.iter().enumerate() {
                for band in 0..plates.bands.all.len() {
                    plates.membrane_terms(&plates.membrane_cell(reach, band), &mut terms);
                    pieces.push(&terms, expansion)?;
                }
                for (element, strip) in elements
                    .clone()
                    .flat_map(|element| (0..plates.directions.len()).map(move |strip| (element, strip)))
                {
                    plates.bending_terms(&plates.bending_cell(element, strip), &mut terms);
                    pieces.push(&terms, expansion)?;
                }
            }
        }
        let expansion = expansions.into_iter().next().unwrap_or(free);
        let loadings =
            [Permanence::Variable, Permanence::Permanent].map(|permanence| Loading::new(grid, permanence));
        let lumps = lumps(plates, &loadings, slides).into_iter().map(|(role, energy)| {
            let piece = pieces.push(&single(&plates.form(&energy.samples)), &expansion)?;
            Ok(Lump { role, energy, piece })
        });
        let lumps = lumps.collect::<Result<_, Error>>()?;
        let (rigidity, amplitudes) = (basis.rigidity(), maps.map(|[whole, _]| whole));
        Ok(Self {
            plates,
            rigidity,
            amplitudes,
            holds,
            elimination,
            expansion,
            sum: pieces.finish()?,
            lumps,
            loadings,
        })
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
    fn add_cells(&self, matrix: &mut Symmetric, layer: usize, energy: &impl Energy) {
        let plates = self.plates;
        let reaches = &plates.reaches.all;
        let before =
            |reach: usize, element: usize| reach * plates.bands.all.len() + element * plates.directions.len();
        self.sum.assemble(matrix, reaches.len(), |reach, batch| {
            let piece =
                layer * before(reaches.len(), plates.grid.elements()) + before(reach, reaches[reach].start);
            gbt_eigen::vectorised(
                #[inline(always)]
                || plates.visit(reach, energy, &mut Assembler { batch, piece }),
            );
        });
    }

    /// Adds the lumps for which `factor` gives a multiple of their own factor.
    fn add_lumps(&self, matrix: &mut Symmetric, factor: impl Fn(Role) -> Option<f64> + Sync) {
        self.sum.assemble(matrix, 1, |_, batch| {
            for lump in &self.lumps {
                factor(lump.role)
                    .into_iter()
                    .for_each(|factor| batch.add(lump.piece, &[[factor * lump.energy.factor]]));
            }
        });
    }

    /// `K` of the walls and springs. It is singular if the member slides: see [`System::anchor`].
    pub fn stiffness(&self) -> Symmetric {
        let mut matrix = self.sum.zeros();
        let layers = if self.amplitudes.is_some() { 2 } else { 1 };
        for layer in 0..layers {
            let law = |wall: &Wall| {
                if layers == 1 { (self.rigidity)(wall) } else { (self.rigidity)(wall).split()[1 - layer] }
            };
            self.add_cells(&mut matrix, layer, &Stiffness::new(self.plates, law));
        }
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
        self.add_lumps(&mut matrix, |role| (role == Role::Mass).then_some(1.0));
        matrix
    }

    /// `G`, such that the loads of `state` times `λ` leave the stiffness `K − λG`. The state may come from
    /// another system on the same plates.
    pub fn geometric(&self, state: &FirstOrder) -> Symmetric {
        let mut matrix = self.sum.zeros();
        self.add_cells(&mut matrix, 0, &state.forces);
        self.add_lumps(&mut matrix, |role| match role {
            Role::Arm(permanence) if permanence == state.permanence => Some(-1.0),
            Role::Diaphragm(index) => Some(-state.diaphragm_arms[index]),
            _ => None,
        });
        matrix
    }

    fn loading(&self, permanence: Permanence) -> &Loading {
        &self.loadings[usize::from(permanence == Permanence::Permanent)]
    }

    /// Solves `K d = f`, given the anchored stiffness and its factor. `None` if there are no such loads.
    pub fn first_order(
        &self,
        stiffness: &Symmetric,
        factor: &Factor,
        permanence: Permanence,
    ) -> Option<FirstOrder> {
        let forces = Some(&self.loading(permanence).forces).filter(|forces| !forces.is_empty())?;
        let loads = self.plates.load_vector(forces, self.plates.size);
        let mut solution = self.sum.to_matrix_order(&apply_transposed(&self.expansion, &loads));
        factor.solve(&mut solution);
        let field = self.field(&solution);
        let work = gbt_eigen::dot(&loads, &field.0);
        let mut state = FirstOrder {
            forces: self.plates.membrane_forces(&field),
            work,
            strain_limit: self.loading(permanence).strain_limit(self.plates.grid.member, work),
            round_off: gbt_eigen::round_off(stiffness, &solution),
            field,
            permanence,
            diaphragm_arms: vec![0.0; self.plates.grid.member.stiffeners.len()],
        };
        if !state.diaphragm_arms.is_empty() {
            for (owner, sample) in self.reactions(&state) {
                if let (Owner::Stiffener(index), Some((node, force))) = (owner, sample.force()) {
                    state.diaphragm_arms[index] -=
                        force.yz().dot(&self.plates.grid.position(node, sample.place));
                }
            }
        }
        Some(state)
    }

    /// The reactions and the internal forces.
    pub fn statics(&self, state: &FirstOrder) -> Statics {
        Statics::new(&self.plates.grid, &self.loading(state.permanence).forces, &self.reactions(state))
    }

    /// The forces that the supports, springs and stiffeners put on the walls.
    fn reactions(&self, state: &FirstOrder) -> Vec<(Owner, Sample)> {
        let plates = self.plates;
        let mut reactions = Vec::new();
        for Lump { role, energy, .. } in &self.lumps {
            if let Role::Spring(index) = *role {
                let force = -energy.factor * evaluate(&plates.form(&energy.samples), &state.field.0);
                reactions
                    .extend(energy.samples.iter().map(|sample| (Owner::Spring(index), sample.times(force))));
            }
        }
        let known =
            self.loading(state.permanence).forces.iter().chain(reactions.iter().map(|(_, force)| force));
        let mut unbalanced = self.wall_forces(&state.field);
        plates.form(known).into_iter().for_each(|(unknown, force)| unbalanced[unknown as usize] -= force);
        if let Some(amplitudes) = &self.amplitudes {
            unbalanced = apply_transposed(amplitudes, &unbalanced);
        }
        for (hold, multiplier) in self.holds.iter().zip(self.elimination.multipliers(unbalanced)) {
            reactions.extend(hold.samples.iter().map(|sample| (hold.owner, sample.times(multiplier))));
        }
        reactions
    }

    /// `K d` of the walls in the nodal unknowns, complete wherever something is held.
    fn wall_forces(&self, field: &Field) -> Vec<f64> {
        let plates = self.plates;
        let mut needed = vec![false; plates.reaches.all.len()];
        for reach in self
            .holds
            .iter()
            .flat_map(|hold| &hold.samples)
            .map(|sample| plates.reaches.of_element[sample.place.element])
        {
            needed[reach.saturating_sub(1)..plates.reaches.all.len().min(reach + 2)].fill(true);
        }
        let stiffness = Stiffness::new(plates, self.rigidity);
        let mut multiplier = Multiplier { plates, field, terms: Vec::new(), forces: vec![0.0; plates.size] };
        for reach in (0..needed.len()).filter(|&reach| needed[reach]) {
            gbt_eigen::vectorised(
                #[inline(always)]
                || plates.visit(reach, &stiffness, &mut multiplier),
            );
        }
        multiplier.forces
    }
}
