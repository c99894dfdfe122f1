//! Buckling, vibration and first-order analysis of a member by GBT, on meshes refined until they agree.

mod findings;
mod solution;

use super::Findings;
use super::failure::{Failure, Solved};
use super::refinement::{self, RATIO, largest};
use super::selection::{MOST_NODES, fixed_mesh};
use crate::Options;
use gbt_beam::mesh::{Mesh, Mesher, Override, Screen, Wave};
use gbt_beam::plate::Plates;
use gbt_beam::{Basis, Grid};
use gbt_model::{Kind, Problem};
use gbt_section::Family;
use solution::{Solution, Solver};
pub(super) use solution::{add, strain_limit};

/// A mesh with this many unknowns is not refined further.
const MOST_UNKNOWNS: usize = 250_000;
const MOST_MESHES: usize = 10;
/// On the first mesh, waves are sought only up to this many times the lowest plate-buckling load. Its
/// own answer can be far too high, and would then call for a fine mesh everywhere.
const FIRST_SCREEN: f64 = 2.5;

/// A mesh that has been solved.
struct Level {
    mesh: Mesh,
    fineness: f64,
    values: Vec<f64>,
}

pub(super) fn run(problem: &Problem, options: &Options) -> Solved<Findings> {
    match refine(problem, options, Basis::Nodal) {
        Err(failure) if failure.is_round_off() && problem.member.is_prismatic() => {
            refine(problem, options, Basis::Separated)
        }
        outcome => outcome,
    }
}

fn refine(problem: &Problem, options: &Options, basis: Basis) -> Solved<Findings> {
    let (member, analysis) = (&problem.member, &problem.analysis);
    let judge = Judge {
        problem,
        mesher: Mesher::new(member, fixed_mesh(problem), analysis.count),
        screen: Screen::new(member)?,
    };
    let everywhere =
        if analysis.kind == Kind::Buckling { Vec::new() } else { Wave::across_every_flat(member) };
    // Stresses need a finer mesh than eigenvalues do.
    let mut fineness = if analysis.kind == Kind::Static { RATIO * RATIO } else { 1.0 };
    let mut mesh = judge.mesher.mesh(fineness, &everywhere)?;
    let mut levels: Vec<Level> = Vec::new();
    let mut must_stop = matches!(analysis.mesh, Override { strips: Some(_), elements: Some(_) });
    loop {
        options.report(|| {
            format!(
                "mesh {}: {} strips, {} elements",
                levels.len() + 1,
                mesh.strips.count(),
                mesh.stations.len() - 1
            )
        });
        let plates = Plates::new(Grid::new(member, mesh));
        // Only a coarser mesh tells the error: one of the same fineness is unchanged outside the waves.
        let coarser =
            levels.last().filter(|level| level.fineness > fineness).map(|level| level.values.as_slice());
        must_stop |= levels.len() + 1 >= MOST_MESHES;
        let guess = levels.last().and_then(|level| level.values.first().copied());
        let mut waves = Vec::new();
        let mut is_final = |solution: &Solution| {
            waves = judge.waves(&plates, solution, levels.is_empty());
            must_stop
                || solution.unknowns > MOST_UNKNOWNS
                || judge.accepts(&plates, solution, coarser, &waves)
        };
        let solver = Solver { problem, options, plates: &plates, basis, guess };
        let solution = match solver.solve(&mut is_final) {
            Err(failure) => {
                let level = fall_back(failure, &mut levels, must_stop)?;
                (mesh, fineness, must_stop) = (level.mesh, level.fineness, true);
                continue;
            }
            Ok(solution) => solution,
        };
        if solution.is_final {
            let resolved = judge.mesher.resolves(&plates.grid.mesh, &waves);
            let errors = judge.errors(&solution, coarser.filter(|_| resolved).unwrap_or_default());
            return findings::of(&solver, solution, errors, levels.len() + 1);
        }

        let first_needs_waves = levels.is_empty() && !judge.mesher.resolves(&plates.grid.mesh, &waves);
        levels.push(Level { mesh: plates.grid.mesh, fineness, values: solution.values });
        fineness *= if first_needs_waves { 1.0 } else { RATIO };
        waves.extend(&everywhere);
        mesh = judge.mesher.mesh(fineness, &waves)?;
        if mesh.strips.count() >= MOST_NODES {
            mesh.strips = levels[levels.len() - 1].mesh.strips.clone();
        }
    }
}

/// The last level, to be finished as it is, if the next one does not fit in memory.
fn fall_back(failure: Failure, levels: &mut Vec<Level>, has_fallen_back: bool) -> Solved<Level> {
    // The first mesh knows nothing of local waves, so its answer is never given.
    let can_finish = matches!(failure, Failure::Numerical(gbt_beam::Error::Memory(_)))
        && levels.len() > 1
        && !has_fallen_back;
    levels.pop().filter(|_| can_finish).ok_or(failure)
}

/// Decides whether a solution can stand.
struct Judge<'a> {
    problem: &'a Problem,
    mesher: Mesher<'a>,
    screen: Screen,
}

impl Judge<'_> {
    /// The waves that could buckle below the highest load factor of `solution`.
    fn waves(&self, plates: &Plates, solution: &Solution, is_first: bool) -> Vec<Wave> {
        let analysis = &self.problem.analysis;
        let is_rigid = |chosen: &gbt_model::Selection| {
            chosen.families.iter().all(|&family| family == Family::Global)
                && chosen.numbers.iter().all(|&number| number <= 4)
        };
        if analysis.kind == Kind::Static || analysis.selection.as_ref().is_some_and(is_rigid) {
            return Vec::new();
        }
        let at = |factor: f64| {
            let states = solution
                .states
                .iter()
                .zip([factor, 1.0])
                .filter_map(|(state, factor)| Some((factor, state.as_ref()?.forces.as_slice())));
            self.screen.waves(plates, &states.collect::<Vec<_>>())
        };
        let highest = match analysis.kind {
            Kind::Buckling => solution.values.get(analysis.count - 1).copied().unwrap_or(solution.limit),
            _ => 1.0,
        };
        let waves = at(highest);
        match largest(waves.iter().map(|wave| wave.severity)) {
            worst if is_first && worst > FIRST_SCREEN && solution.states[1].is_none() => {
                at(highest * FIRST_SCREEN / worst)
            }
            _ => waves,
        }
    }

    /// The estimated error of each value, unless the mesh is the user's.
    fn errors(&self, solution: &Solution, coarser: &[f64]) -> Option<Vec<f64>> {
        let errors =
            refinement::errors(coarser, &solution.values).into_iter().map(|error| error + solution.round_off);
        (self.problem.analysis.mesh == Override::default()).then(|| errors.collect())
    }

    fn accepts(&self, plates: &Plates, solution: &Solution, coarser: Option<&[f64]>, waves: &[Wave]) -> bool {
        let within = |coarser| {
            largest(refinement::errors(coarser, &solution.values)) + solution.round_off
                <= self.problem.analysis.tolerance
        };
        coarser.is_some_and(within) && self.mesher.resolves(&plates.grid.mesh, waves)
    }
}
