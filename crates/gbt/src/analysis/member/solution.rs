//! The method on one mesh: first-order solve, stresses, geometric stiffness, eigenpairs.

use crate::analysis::failure::{Failure, Solved};
use crate::analysis::refinement::largest;
use crate::analysis::{first_order, selection};
use gbt_beam::mesh::Focus;
use gbt_beam::plate::{FirstOrder, Plates, System};
use gbt_beam::statics::Statics;
use gbt_beam::{Basis, Field, Member, Permanence};
use gbt_eigen::{Eigenpair, Engine, Factor, JointSearch, Pencil, Request, Symmetric};
use gbt_model::{Kind, Problem};
use gbt_section::Modes;
use std::f64::consts::TAU;

/// With more round-off than this, the nodal basis gives way to the one that separates rigid motions.
const NODAL_ROUND_OFF: f64 = 2e-4;

/// Where the highest eigenvalue is this many times the lowest, a shift does not repay its factorization.
const SPREAD: f64 = 2.0;

/// With more modes than this just above the reported ones, finding where they all are takes longer than it saves.
const MOST_RIVALS: usize = 9;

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
    pub verdict: Verdict,
    /// The fields below are filled in only for an accepted solution, whose modes are proven the lowest.
    pub shapes: Vec<Field>,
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

/// `target += factor × other`, for matrices of one pattern.
pub(in crate::analysis) fn add(target: &mut Symmetric, factor: f64, other: &Symmetric) {
    target.data_mut().iter_mut().zip(other.data()).for_each(|(target, other)| *target += factor * other);
}

impl Solver<'_> {
    pub fn solve(&self, judge: &mut impl FnMut(&Solution) -> Verdict) -> Solved<Solution> {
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
            states,
            verdict: Verdict::Refine,
            shapes: Vec::new(),
            statics: [None, None],
            modes: None,
        };
        self.check_round_off(solution.round_off)?;

        if kind == Kind::Static {
            solution.values = first_order::measures(self.plates, &solution.states);
            solution.verdict = judge(&solution);
        } else if let Some(selection) = &self.problem.analysis.selection {
            let modes = selection::modes_of(self.plates.grid.section())?;
            let chosen = selection::chosen(selection, &modes)?;
            let slides = self.problem.slides && chosen.contains(&0);
            let reduced = System::new(self.plates, Basis::Modal(&modes, &chosen), slides)?;
            let mut stiffness = reduced.stiffness();
            if kind == Kind::Buckling {
                reduced.anchor(&mut stiffness);
            }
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

    fn check_round_off(&self, round_off: f64) -> Solved<()> {
        let can_separate = matches!(self.basis, Basis::Nodal) && self.problem.member.is_prismatic();
        let allowed = if can_separate {
            NODAL_ROUND_OFF.min(self.problem.analysis.tolerance / 10.0)
        } else {
            self.problem.analysis.tolerance.max(0.01) / 2.0
        };
        if round_off <= allowed { Ok(()) } else { Err(Failure::RoundOff(round_off)) }
    }

    /// Solves `K d = λ G d` or `K d = ω² M d`, where `K` is what the loads that act as given leave of it.
    /// The `stiffness` is that of the first system. Given its `factor`, that system uses no shift.
    fn eigenpairs(
        &self,
        systems: &[System],
        stiffness: Symmetric,
        factor: Option<Factor>,
        slides: bool,
        solution: &mut Solution,
        judge: &mut impl FnMut(&Solution) -> Verdict,
    ) -> Solved<()> {
        let (analysis, [variable, permanent]) = (&self.problem.analysis, &solution.states);
        let (guess, usual) = (self.before.first().copied(), analysis.tolerance.min(0.01));
        let mut tolerance = usual / if analysis.count_is_given { 10.0 } else { 1.0 };
        if analysis.mesh.elements.is_some() {
            // Users compare meshes of their own, so the differences must be those of the meshes.
            tolerance = usual / 1000.0;
        } else if guess.is_none() {
            // The first mesh needs only its lowest value well, and that converges long before the others.
            tolerance *= 3.0;
        }
        let is_cluster =
            self.before.last().zip(guess).is_some_and(|(highest, lowest)| *highest < 1.2 * lowest);
        let mut request = Request {
            slack: if is_cluster && analysis.kind == Kind::Buckling { 4.0 } else { 1.0 },
            count: analysis.count,
            limit: solution.limit,
            tolerance,
            guess,
            start: None,
            engine: self.engine,
        };
        let mut offset = None;
        if analysis.kind != Kind::Buckling {
            // A member that slides has a mode of zero frequency. An offset keeps `K` definite, and that mode is dropped.
            let (sliding, lowest) = (usize::from(slides), guess.map(|frequency| (TAU * frequency).powi(2)));
            let (typical, limit) = frequency_scales(&self.problem.member);
            let shift = sliding as f64 * lowest.unwrap_or(typical);
            offset = Some(shift);
            request = Request {
                count: analysis.count + sliding,
                limit,
                guess: lowest.filter(|_| !slides),
                ..request
            };
        }
        let given: Vec<&FirstOrder> =
            permanent.iter().chain(variable.iter().filter(|_| offset.is_some())).collect();
        let mut first = Some(stiffness);
        let matrices = systems.iter().map(|system| {
            let mut left = first.take().unwrap_or_else(|| system.stiffness());
            let right = match (offset, variable) {
                (Some(_), _) => system.mass(),
                (None, Some(variable)) => system.geometric(variable),
                (None, None) => system.zeros(),
            };
            offset.into_iter().for_each(|offset| add(&mut left, offset, &right));
            given.iter().for_each(|state| add(&mut left, -1.0, &system.geometric(state)));
            let is_stable = given.is_empty() || system.structure().cholesky(left.data()).is_ok();
            is_stable.then_some([left, right]).ok_or(Failure::Unstable)
        });
        let matrices = matrices.collect::<Solved<Vec<_>>>()?;
        let pencils: Vec<Pencil> = (systems.iter().zip(&matrices))
            .map(|(system, [left, right])| Pencil { structure: system.structure(), left, right })
            .collect();
        // Beams buckle sideways, and their webs too, which is antisymmetric.
        let leading = self.leading.unwrap_or(1).min(systems.len() - 1);
        let mut search = JointSearch::run(&pencils, leading, request, factor.filter(|_| leading == 0))?;
        let (dropped, static_round_off) = (request.count - analysis.count, solution.round_off);
        let mut record = |search: &JointSearch, solution: &mut Solution| {
            let (halves, pairs): (Vec<usize>, Vec<&Eigenpair>) = search.pairs().into_iter().unzip();
            solution.leading =
                (systems.len() > 1).then(|| usize::from(2 * halves.iter().sum::<usize>() > halves.len()));
            if let (Some(offset), Some(lowest)) = (offset, pairs.first())
                && lowest.value < offset * (1.0 - 1e-3)
            {
                return Err(Failure::Unstable);
            }
            let value = |eigenvalue: f64| {
                offset.map_or(eigenvalue, |offset| (eigenvalue - offset).max(0.0).sqrt() / TAU)
            };
            let values: Vec<f64> = pairs.iter().skip(dropped).map(|pair| value(pair.value)).collect();
            if values != solution.values || solution.verdict == Verdict::Refine {
                solution.values = values;
                solution.round_off =
                    static_round_off.max(largest(pairs.iter().skip(dropped).map(|pair| pair.round_off)));
                self.check_round_off(solution.round_off)?;
                solution.verdict = judge(solution);
            }
            Ok(())
        };
        solution.unknowns = systems.iter().map(System::unknowns).sum();
        record(&search, solution)?;
        if matches!(solution.verdict, Verdict::Prove | Verdict::Accept) {
            search.prove()?;
            record(&search, solution)?;
        }
        let shapes = |search: &JointSearch, below: f64| -> Vec<Field> {
            let pairs = search.pairs().into_iter().skip(dropped).filter(|(_, pair)| pair.value <= below);
            pairs.map(|(half, pair)| systems[half].field(&pair.vector)).collect()
        };
        match solution.verdict {
            Verdict::Accept => solution.shapes = shapes(&search, f64::INFINITY),
            Verdict::Focus(bound) => {
                let focus = |search: &JointSearch, bound: f64| Focus::on(self.plates, &shapes(search, bound));
                if focus(&search, bound).is_some()
                    && search.find_all_below(bound, analysis.count + MOST_RIVALS)?
                {
                    search.prove()?;
                    solution.focus = focus(&search, f64::INFINITY);
                    solution.values =
                        search.pairs().iter().take(analysis.count).map(|pair| pair.1.value).collect();
                }
            }
            _ => {}
        }
        Ok(())
    }
}

/// Two values of `ω²`: about that of the member bending, and one that no mesh reaches.
fn frequency_scales(member: &Member) -> (f64, f64) {
    let wall = member.section().walls()[0];
    let speed_squared = wall.material.modulus_along / wall.material.density;
    let bending = (member.size().min(member.length()) / member.length().powi(2)).powi(2);
    (
        speed_squared * bending.min((wall.thickness / member.size().powi(2)).powi(2)),
        1e12 * speed_squared / wall.thickness.powi(2),
    )
}
