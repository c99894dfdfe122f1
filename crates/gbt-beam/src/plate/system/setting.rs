//! What acts on a meshed member: its supports as conditions on the unknowns, its loads, and its lumps.

use super::energy::Stiffness;
use super::lumps::{Lump, Role, lumps};
use super::receivers::Multiplier;
use crate::assembly::elimination::{
    Elimination, Form, Map, apply_transposed, evaluate, largest_term, pulled_back,
};
use crate::plate::unknowns::layout::Plates;
use crate::sampling::Owner;
use crate::sampling::holds::{self, Hold};
use crate::sampling::loading::Loading;
use crate::sampling::{Kinematics, Sample, fasteners};
use crate::{Basis, Error, Field, Permanence, check_memory};
use gbt_section::Wall;
use gbt_section::strip::Rigidity;

/// A lower bound of the memory that a cell takes, to refuse a huge mesh before any of it is allocated.
const BYTES_PER_CELL: usize = 20_000;

#[derive(Debug)]
pub(crate) struct Setting<'a> {
    pub plates: &'a Plates<'a>,
    pub rigidity: fn(&Wall) -> Rigidity,
    /// From the amplitudes of the basis to the nodal unknowns, unless they are the same: see [`Plates::amplitude_maps`].
    pub amplitudes: Option<[Map; 2]>,
    pub holds: Vec<Hold>,
    /// Those of the holds and then those of the kinks, in the nodal unknowns.
    pub conditions: Vec<Form>,
    pub elimination: Elimination,
    pub lumps: Vec<Lump>,
    loadings: [Loading; 2],
}

impl<'a> Setting<'a> {
    pub fn new(plates: &'a Plates<'a>, basis: Basis, slides: bool) -> Result<Self, Error> {
        let grid = &plates.grid;
        check_memory(grid.elements() * grid.section().walls().len() * BYTES_PER_CELL)?;
        let shapes = (!matches!(basis, Basis::Nodal)).then(|| basis.shapes(grid.section()));
        let terms_per_station = shapes.iter().flatten().map(|shape| shape.freedoms.len()).sum::<usize>();
        check_memory(grid.elements() * terms_per_station * 200)?;
        let amplitudes = shapes.as_ref().map(|shapes| plates.amplitude_maps(shapes));

        let mut holds = holds::of_supports(grid);
        holds.extend(holds::of_stiffeners(grid));
        holds.extend(holds::of_hinges(grid));
        holds.extend(fasteners::holds(grid, false));
        let conditions: Vec<Form> =
            holds.iter().map(|hold| plates.form(&hold.samples)).chain(plates.kink_conditions()).collect();
        let mut elimination = amplitudes.as_ref().map_or_else(
            || Elimination::among(&plates.used_unknowns()),
            |[whole, _]| Elimination::new(whole.cols()),
        );
        for form in &conditions {
            let in_basis = amplitudes.as_ref().map(|[whole, _]| pulled_back(whole, form));
            elimination
                .impose(in_basis.as_ref().unwrap_or(form), basis.negligible_motion() * largest_term(form));
        }
        for unused in shapes.iter().flat_map(|shapes| plates.unused_amplitudes(shapes)) {
            elimination.impose_exactly(&[(unused, 1.0)]);
        }
        let loadings =
            [Permanence::Variable, Permanence::Permanent].map(|permanence| Loading::new(grid, permanence));
        let (rigidity, lumps) = (basis.rigidity(), lumps(plates, &loadings, slides));
        Ok(Self { plates, rigidity, amplitudes, holds, conditions, elimination, lumps, loadings })
    }

    pub fn loading(&self, permanence: Permanence) -> &Loading {
        &self.loadings[permanence]
    }

    /// The work of the loads of one permanence per unit of each nodal unknown. `None` if there are no such loads.
    pub fn loads(&self, permanence: Permanence) -> Option<Vec<f64>> {
        let forces = &self.loading(permanence).forces;
        (!forces.is_empty()).then(|| self.plates.load_vector(forces, self.plates.size))
    }

    /// The forces that the supports, springs and stiffeners put on the walls.
    pub fn reactions(&self, field: &Field, permanence: Permanence) -> Vec<(Owner, Sample)> {
        let plates = self.plates;
        let mut reactions = Vec::new();
        for Lump { role, energy, form } in &self.lumps {
            if let Role::Spring(owner) = *role {
                let force = -energy.factor * evaluate(form, &field.0);
                reactions.extend(energy.samples.iter().map(|sample| (owner, sample.times(force))));
            }
        }
        let known = self.loading(permanence).forces.iter().chain(reactions.iter().map(|(_, force)| force));
        let mut unbalanced = self.wall_forces(field);
        plates.form(known).into_iter().for_each(|(unknown, force)| unbalanced[unknown as usize] -= force);
        if let Some([amplitudes, _]) = &self.amplitudes {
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
        plates.stiffeners.iter().for_each(|stiffener| stiffener.add_forces(field, &mut multiplier.forces));
        multiplier.forces
    }
}
