//! Buckling, vibration and first-order analysis of a member by GBT, on meshes refined until they agree.

mod findings;
mod judge;
mod shortcuts;
mod solution;
mod spectrum;

use super::Findings;
use super::failure::{Failure, Solved};
use super::refinement::{RATIO, first_fineness};
use super::selection::MOST_NODES;
use crate::Options;
use gbt_beam::mesh::{Mesh, Override, Wave};
use gbt_beam::plate::Plates;
use gbt_beam::{Basis, Grid};
use gbt_eigen::Engine;
use gbt_model::{Kind, Problem};
use judge::{Judge, Waves};
use solution::{Solution, Solver, Verdict};
pub(super) use spectrum::add;

/// A mesh with this many unknowns is not refined further.
const MOST_UNKNOWNS: usize = 250_000;
const MOST_MESHES: usize = 10;

/// Where meshes may be refined.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Everywhere,
    /// Only around the lowest modes, if those keep to a part of the member.
    Focused,
}

/// A mesh that has been solved.
struct Level {
    mesh: Mesh,
    fineness: f64,
    values: Vec<f64>,
    /// The lowest value on the mesh before, if that was coarser.
    lowest_before: Option<f64>,
    leading: Option<usize>,
}

pub(super) fn run(problem: &Problem, options: &Options) -> Solved<Findings> {
    match refine(problem, options, Basis::Nodal, Extent::Focused) {
        Err(failure) if failure.is_round_off() && problem.member.is_prismatic() => {
            refine(problem, options, Basis::Separated, Extent::Focused)
        }
        outcome => outcome,
    }
}

fn refine(problem: &Problem, options: &Options, basis: Basis, extent: Extent) -> Solved<Findings> {
    let (member, analysis, mut judge) = (&problem.member, &problem.analysis, Judge::new(problem)?);
    // The flats that have needed strips keep them, so that no part of the section gets coarser.
    let mut across =
        if analysis.kind == Kind::Buckling { Vec::new() } else { Wave::across_every_flat(member) };
    // Stresses need a finer mesh than eigenvalues do.
    let mut fineness =
        first_fineness(analysis).min(if analysis.kind == Kind::Static { RATIO * RATIO } else { 1.0 });
    // How much coarser than the rest of the mesh the waves are resolved.
    let mut lag = 1.0;
    let mut mesh = judge.mesher.mesh(fineness, &across)?;
    let mut levels: Vec<Level> = Vec::new();
    let mut when_focused: Vec<f64> = Vec::new();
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
        if analysis.kind == Kind::Static || analysis.selection.is_some() || !matches!(basis, Basis::Nodal) {
            mesh = Mesh::new(mesh.strips, mesh.stations);
        }
        let plates = Plates::new(
            Grid::new(member, mesh),
            if analysis.selection.is_some() { Basis::Separated } else { basis },
        );
        // Only a coarser mesh tells the error: one of the same fineness is unchanged outside the waves.
        let coarser = levels.last().filter(|level| level.fineness > fineness);
        must_stop |= levels.len() + 1 >= MOST_MESHES;
        // A mesh that cannot be the last only supplies a shift and a value to compare with.
        let engine = if coarser.is_some() || must_stop { options.engine } else { Engine::Reentrant };
        let solver = Solver {
            problem,
            plates: &plates,
            basis,
            before: levels.last().map_or(&[], |level| &level.values),
            leading: levels.last().and_then(|level| level.leading),
            engine,
        };
        let mut waves = Waves::default();
        let mut verdict = |solution: &mut Solution| {
            waves = judge.waves(&plates, solution, levels.is_empty());
            if let Some(coarser) = coarser {
                judge.add_waves_in_modes(&mut waves, &plates, solution, coarser);
            }
            if must_stop || solution.unknowns > MOST_UNKNOWNS {
                return Verdict::Accept;
            }
            if solution.checked_error.is_none() {
                let demands = waves.demands(fineness * RATIO, lag).chain(across.iter().copied());
                solution.checked_error =
                    judge.spot_check(&solver, solution, coarser, &waves, fineness * RATIO, demands);
            }
            match judge.verdict(&plates, solution, coarser, &waves, lag > 1.0 && levels.len() == 1) {
                Verdict::Refine if extent == Extent::Focused && !levels.is_empty() => judge
                    .focus_below(&plates, solution, coarser, &waves)
                    .map_or(Verdict::Refine, Verdict::Focus),
                verdict => verdict,
            }
        };
        let solution = match solver.solve(&mut verdict) {
            Ok(solution) => solution,
            Err(failure) => {
                let level = fall_back(failure, &mut levels, must_stop)?;
                (mesh, fineness, must_stop) = (level.mesh, level.fineness, true);
                continue;
            }
        };
        if shortcuts::has_outgrown_focus(&solution.values, solution.verdict, &when_focused) {
            return refine(problem, options, basis, Extent::Everywhere);
        }
        if solution.verdict == Verdict::Accept {
            let errors = (analysis.mesh == Override::default())
                .then(|| judge.errors(&plates, &solution, coarser, &waves));
            return findings::of(&solver, options, solution, errors, levels.len() + 1);
        }

        // The first mesh knows nothing of waves. If they are likely to govern, it is solved again with them.
        // If not, the next mesh is finer and just shows them, in the hope that it confirms the first.
        let (mut ratio, kept) = (RATIO, across.len());
        if !levels.is_empty() {
            across.extend(waves.asked.iter().filter_map(|wave| wave.coarsened(lag).across_only()));
        } else if !judge.resolves(&plates, &waves.asked) {
            let is_local = solution.shapes.first().is_some_and(|lowest| plates.leaves_folds_in_place(lowest));
            (ratio, lag) = if is_local || waves.are_likely_to_govern(analysis) {
                (1.0, 1.0)
            } else {
                (RATIO, 1.0 / RATIO)
            };
        }
        if let Some(focus) = solution.focus {
            waves.asked.retain(|wave| focus.covers(wave));
            waves.unasked.retain(|wave| focus.covers(wave));
            when_focused.clone_from(&solution.values);
            judge.mesher.focus_on(focus);
        }
        let lowest_before = coarser.and_then(|level| level.values.first().copied());
        levels.push(Level {
            mesh: plates.grid.mesh,
            fineness,
            values: solution.values,
            lowest_before,
            leading: solution.leading,
        });
        fineness *= ratio;
        let demands: Vec<Wave> = waves.demands(fineness, lag).chain(across[..kept].iter().copied()).collect();
        mesh = judge.mesher.mesh(fineness, &demands)?;
        if mesh.strips.count() >= MOST_NODES {
            mesh = Mesh {
                stations: mesh.stations,
                membrane_stations: mesh.membrane_stations,
                ..levels[levels.len() - 1].mesh.clone()
            };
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
