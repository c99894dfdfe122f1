//! The method on one mesh: first-order solve, stresses, geometric stiffness, eigenpairs.

use super::Folds;
use crate::analysis::failure::{Failure, Solved};
use crate::analysis::refinement::largest;
use crate::analysis::selection;
use gbt_beam::plate::{Eigenmode, Plates, State, System};
use gbt_beam::{Basis, Permanence};
use gbt_eigen::{Engine, Factor, Symmetric};
use gbt_model::{Kind, Problem};
use gbt_section::Modes;

/// The share of the tolerance that round-off may take where a better basis is at hand, and where none is.
const WITH_REMEDY: f64 = 0.1;
const WITHOUT_REMEDY: f64 = 0.5;

/// With more round-off than this, the nodal basis gives way to the one that separates rigid motions.
const NODAL_ROUND_OFF: f64 = 2e-4;

/// Where the highest eigenvalue is this many times the lowest, a shift does not repay its factorization.
const SPREAD: f64 = 2.0;

/// What one mesh gave.
pub(crate) struct Solution<'a> {
    /// The factor of the stiffness, if there are loads.
    pub factor: Option<Factor<'a>>,
    /// The first-order solutions under the variable loads and the permanent ones.
    pub states: [Option<State>; 2],
    /// Load factors or frequencies. A first-order analysis has a 1 for each of its two goals.
    pub values: Vec<f64>,
    /// The load factor that strains the member by 100%.
    pub limit: f64,
    pub round_off: f64,
    pub unknowns: usize,
    /// Which half of a symmetric member has most of the modes.
    pub leading: Option<usize>,
    /// The modes, proven the lowest.
    pub modes: Vec<Eigenmode>,
    /// The system that each of those is of.
    pub halves: Vec<usize>,
    /// The two matrices of each system's eigenproblem.
    pub matrices: Vec<[Symmetric; 2]>,
    /// The section's modes, if a selection needed them.
    pub section_modes: Option<Modes>,
}

pub(super) struct Solver<'a> {
    pub problem: &'a Problem,
    pub plates: &'a Plates<'a>,
    pub basis: Basis<'a>,
    /// The values on the mesh before.
    pub before: &'a [f64],
    /// The half that led there.
    pub leading: Option<usize>,
    pub engine: Engine,
    pub folds: Folds,
}

impl Solver<'_> {
    /// Solves the member, given as the `systems` that do not act on each other.
    pub fn solve<'a>(&self, systems: &'a [System]) -> Solved<Solution<'a>> {
        let (system, kind) = (&systems[0], self.problem.analysis.kind);
        let mut stiffness = system.stiffness();
        let unanchored = (kind == Kind::Vibration).then(|| stiffness.clone());
        system.anchor(&mut stiffness);
        let factor = (!self.problem.member.loads.is_empty())
            .then(|| system.structure().cholesky(stiffness.data()))
            .transpose()?;
        let states = [Permanence::Variable, Permanence::Permanent]
            .map(|which| system.first_order(&stiffness, factor.as_ref()?, which));
        let mut solution = Solution {
            values: Vec::new(),
            limit: states[Permanence::Variable].as_ref().map_or(1.0, |state| state.strain_limit),
            round_off: largest(states.iter().flatten().map(|state| state.round_off)),
            unknowns: systems.iter().map(System::unknowns).sum(),
            leading: None,
            states,
            factor,
            modes: Vec::new(),
            halves: Vec::new(),
            section_modes: None,
            matrices: Vec::new(),
        };
        self.check_round_off(solution.round_off)?;

        if kind == Kind::Static {
            solution.values = vec![1.0; 2];
        } else if let Some(selection) = &self.problem.analysis.selection {
            let modes = selection::modes_of(self.plates.grid.section())?;
            let chosen = selection::chosen(selection, &modes)?;
            let slides = self.problem.slides && chosen.contains(&0);
            let reduced = System::new(self.plates, Basis::Modal(&modes, &chosen), slides)?;
            let mut stiffness = reduced.stiffness();
            if kind == Kind::Buckling {
                reduced.anchor(&mut stiffness);
            }
            solution.unknowns = reduced.unknowns();
            self.eigenpairs(&[reduced], stiffness, None, slides, &mut solution)?;
            solution.section_modes = Some(modes);
        } else {
            let is_spread = self
                .before
                .first()
                .zip(self.before.last())
                .is_none_or(|(lowest, highest)| *highest > SPREAD * lowest);
            let is_unshifted = is_spread
                && kind == Kind::Buckling
                && self.folds == Folds::Free
                && solution.states[Permanence::Permanent].is_none()
                && self.leading.map_or(systems.len() == 1, |half| half == 0);
            let factor = solution.factor.as_ref().filter(|_| is_unshifted).cloned();
            self.eigenpairs(
                systems,
                unanchored.unwrap_or(stiffness),
                factor,
                self.problem.slides,
                &mut solution,
            )?;
        }
        Ok(solution)
    }

    pub fn check_round_off(&self, round_off: f64) -> Solved<()> {
        let can_separate = matches!(self.basis, Basis::Nodal) && can_separate(&self.problem.member);
        let allowed = if can_separate {
            NODAL_ROUND_OFF.min(self.problem.analysis.tolerance * WITH_REMEDY)
        } else {
            self.problem.analysis.tolerance.max(super::errors::LOOSEST_ITERATION) * WITHOUT_REMEDY
        };
        if round_off <= allowed { Ok(()) } else { Err(Failure::RoundOff(round_off)) }
    }
}

/// Whether the rigid motions of a member's sections can have unknowns of their own.
pub(super) fn can_separate(member: &gbt_beam::Member) -> bool {
    member.is_prismatic() && member.stiffener_plates.is_empty() && member.hinges.is_empty()
}
