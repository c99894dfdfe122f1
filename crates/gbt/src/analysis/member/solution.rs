//! The method on one mesh: first-order solve, stresses, geometric stiffness, eigenpairs.

use crate::analysis::failure::{Failure, Solved};
use crate::analysis::refinement::largest;
use crate::analysis::{first_order, selection};
use gbt_beam::mesh::Focus;
use gbt_beam::plate::{FirstOrder, Plates, System};
use gbt_beam::statics::Statics;
use gbt_beam::{Basis, Field, Permanence};
use gbt_eigen::Engine;
use gbt_model::{Kind, Problem};
use gbt_section::Modes;

/// With more round-off than this, the nodal basis gives way to the one that separates rigid motions.
const NODAL_ROUND_OFF: f64 = 2e-4;

/// Where the highest eigenvalue is this many times the lowest, a shift does not repay its factorization.
const SPREAD: f64 = 2.0;

/// What to do with a solution.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Refine,
    /// Refine only around the modes below this load factor, if they keep to a small part of the member.
    Focus(f64),
    /// Find any twins that the iteration lost, and judge again.
    Prove,
    Accept,
}

/// What one mesh gave.
pub(super) struct Solution {
    /// The first-order solutions under the variable loads and the permanent ones.
    pub states: [Option<FirstOrder>; 2],
    /// What refinement watches: load factors, frequencies, or the work and the largest displacement.
    pub values: Vec<f64>,
    /// The load factor that strains the member by 100%.
    pub limit: f64,
    pub round_off: f64,
    pub unknowns: usize,
    /// Which half of a symmetric member has most of the modes.
    pub leading: Option<usize>,
    /// Where alone the next mesh need be finer.
    pub focus: Option<Focus>,
    /// The error of the lowest value, if a spot check has found it.
    pub checked_error: Option<f64>,
    pub verdict: Verdict,
    /// The modes. Those of an accepted solution are proven the lowest.
    pub shapes: Vec<Field>,
    /// Only in an accepted solution.
    pub statics: [Option<Statics>; 2],
    /// The section's modes, if a selection needed them.
    pub modes: Option<Modes>,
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
}

impl Solver<'_> {
    pub fn solve(&self, judge: &mut dyn FnMut(&mut Solution) -> Verdict) -> Solved<Solution> {
        let systems = System::uncoupled(self.plates, self.basis, self.problem.slides)?;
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
            limit: states[0].as_ref().map_or(1.0, |state| state.strain_limit),
            round_off: largest(states.iter().flatten().map(|state| state.round_off)),
            unknowns: systems.iter().map(System::unknowns).sum(),
            leading: None,
            focus: None,
            checked_error: None,
            states,
            verdict: Verdict::Refine,
            shapes: Vec::new(),
            statics: [None, None],
            modes: None,
        };
        self.check_round_off(solution.round_off)?;

        if kind == Kind::Static {
            solution.values = first_order::measures(self.plates, &solution.states);
            solution.verdict = judge(&mut solution);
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
            self.eigenpairs(&[reduced], stiffness, None, slides, &mut solution, judge)?;
            solution.modes = Some(modes);
        } else {
            let is_spread = self
                .before
                .first()
                .zip(self.before.last())
                .is_none_or(|(lowest, highest)| *highest > SPREAD * lowest);
            let factor =
                factor.filter(|_| is_spread && kind == Kind::Buckling && solution.states[1].is_none());
            self.eigenpairs(
                &systems,
                unanchored.unwrap_or(stiffness),
                factor,
                self.problem.slides,
                &mut solution,
                judge,
            )?;
        }
        if solution.verdict == Verdict::Accept {
            solution.statics =
                solution.states.each_ref().map(|state| state.as_ref().map(|state| system.statics(state)));
        }
        Ok(solution)
    }

    pub fn check_round_off(&self, round_off: f64) -> Solved<()> {
        let can_separate = matches!(self.basis, Basis::Nodal) && self.problem.member.is_prismatic();
        let allowed = if can_separate {
            NODAL_ROUND_OFF.min(self.problem.analysis.tolerance / 10.0)
        } else {
            self.problem.analysis.tolerance.max(0.01) / 2.0
        };
        if round_off <= allowed { Ok(()) } else { Err(Failure::RoundOff(round_off)) }
    }
}
