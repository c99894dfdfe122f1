//! Buckling, vibration and first-order analysis of a member by GBT: solve, estimate, mark, refine.
//!
//! Read the loop here, with its `meshes`; then `solution` and `spectrum`, `errors`, `stop`, and what is made of the last mesh in
//! `findings` and `sway`.

mod errors;
mod findings;
mod meshes;
mod solution;
mod spectrum;
mod stop;
mod sway;

use super::failure::{Failure, Solved};
use super::findings::Findings;
use super::findings::sway::{Sought, Swaying};
use super::refinement::MOST_STRAIN;
use super::selection;
use crate::Options;
use crate::results::ClassLoad;
use errors::Errors;
use gbt_beam::mesh::{Marks, Mesh, Override, Part};
use gbt_beam::plate::{Plates, Screen, System};
use gbt_beam::{Basis, Permanence};
use gbt_model::{Kind, Problem};
pub(super) use solution::Solution;
use solution::Solver;

use stop::Stop;

/// An element's length over the half-wave, where that wave may be an asked mode, and where it need only be shown.
const PER_HALF_WAVE: [f64; 2] = [0.65, 1.0];
/// A coarse mesh can be far too stiff, and its load would then call for waves everywhere. So the first screen
/// stops at this multiple of the lowest load of a hinged plate, the second at its square, and so on.
const SCREENED_AHEAD: f64 = 2.5;

/// The asked modes get a screen of their own once their load is this share of a hinged plate's. At a free end, or in a
/// distortional wave, less than the plate's load will do.
const WORTH_SCREENING: f64 = 0.3;

/// The state of the adaptive loop.
struct Refinement<'a> {
    problem: &'a Problem,
    options: &'a Options<'a>,
    basis: Basis<'a>,
    fixed: Override,
    screen: Screen,
    folds: Folds,
    /// The number of meshes solved.
    meshes: usize,
    /// The results on the mesh before, and the half of a symmetric member that had most of its modes.
    before: (Vec<f64>, Option<usize>),
    /// On each mesh so far, the error that came from a force with no width.
    errors_at_points: Vec<f64>,
}

/// Whether a member's folds may move as it buckles.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Folds {
    Free,
    /// So that its modes are local ones.
    Held,
}

/// The last mesh, with what it gave.
struct Last<'a> {
    state: &'a Refinement<'a>,
    plates: &'a Plates<'a>,
    systems: &'a [System<'a>],
    solution: Solution<'a>,
    errors: Errors,
    stop: Stop,
}

/// The results. With a `sway` they have the global loads too.
pub(super) fn run(problem: &Problem, options: &Options, sway: Option<Sought>) -> Solved<Findings> {
    refine(Folds::Free, problem, options, &|_| Ok(None), &|last| {
        let swaying = sway.map(|sought| last.swaying(sought, true)).transpose()?;
        Ok(Findings { swaying, ..findings::of(last)? })
    })
}

/// The lowest load alone.
pub(super) fn lowest(problem: &Problem) -> Solved<Option<f64>> {
    refine(Folds::Free, problem, &Options::inner(), &|_| Ok(None), &|last| {
        Ok(last.solution.values.first().copied())
    })
}

/// The mesh at which refinement starts.
pub(super) fn first_mesh(problem: &Problem) -> Mesh {
    meshes::first(problem, selection::fixed_mesh(problem))
}

/// The mesh at which refinement ends, with its lowest load.
pub(super) fn last_mesh(problem: &Problem) -> Solved<(Mesh, Option<f64>)> {
    refine(Folds::Free, problem, &Options::inner(), &|_| Ok(None), &|last| {
        Ok((last.plates.grid.mesh.clone(), last.solution.values.first().copied()))
    })
}

/// The solution on one mesh, given the nodal `systems` of its `plates`.
pub(super) fn solve<'a>(problem: &Problem, plates: &Plates, systems: &'a [System]) -> Solved<Solution<'a>> {
    let (basis, engine) = (Basis::Nodal, Options::inner().engine);
    Solver { problem, plates, basis, before: &[], leading: None, engine, folds: Folds::Free }.solve(systems)
}

/// The global loads alone.
pub(super) fn swaying(problem: &Problem, sought: Sought) -> Solved<Swaying> {
    refine(Folds::Free, problem, &Options::inner(), &|last| last.swaying_early(sought), &|last| {
        last.swaying(sought, false)
    })
}

/// The lowest load with the folds held, unless no material reaches it.
pub(super) fn local(problem: &Problem) -> Solved<Option<ClassLoad>> {
    refine(Folds::Held, problem, &Options::inner(), &|_| Ok(None), &|last| {
        let mode = last.solution.modes.first().filter(|_| !matches!(last.stop, Stop::Strained(_)));
        Ok(mode.and_then(|mode| last.class_load(mode.eigenvalue, last.errors.of_results[0], &mode.field)))
    })
}

/// What `finish` makes of the last mesh, unless `early` is content with one before it.
fn refine<T>(
    folds: Folds,
    problem: &Problem,
    options: &Options,
    early: &dyn Fn(&Last) -> Solved<Option<T>>,
    finish: &dyn Fn(Last) -> Solved<T>,
) -> Solved<T> {
    let (fixed, screen) = (selection::fixed_mesh(problem), Screen::new(&problem.member)?);
    let refinement = |basis| Refinement {
        problem,
        options,
        basis,
        fixed,
        screen: screen.clone(),
        folds,
        meshes: 0,
        before: Default::default(),
        errors_at_points: Vec::new(),
    };
    match refinement(Basis::Nodal).run(early, finish) {
        Err(failure) if failure.is_round_off() && solution::can_separate(&problem.member) => {
            refinement(Basis::Separated).run(early, finish)
        }
        outcome => outcome,
    }
}

impl<'a> Refinement<'a> {
    fn run<T>(
        mut self,
        early: &dyn Fn(&Last) -> Solved<Option<T>>,
        finish: &dyn Fn(Last) -> Solved<T>,
    ) -> Solved<T> {
        let mut mesh = meshes::first(self.problem, self.fixed);
        loop {
            let plates = self.plates(mesh);
            let systems = System::uncoupled(&plates, self.basis, self.problem.slides)?;
            let solution = self.solver(&plates).solve(&systems)?;
            let (mut marks, hides_lowest) = self.waves(&plates, &solution);
            let mut errors = Errors::of(&self, &plates, &systems[0], &solution, hides_lowest);
            errors.mark(&self.problem.analysis, &plates, &mut marks);
            plates.keep_proportions(&mut marks);
            marks.retain(|part| self.may_divide(&plates, part));
            mesh = marks.applied_to(&plates.grid.mesh);
            let stop = Stop::find(&mut self, &plates, &solution, &mut errors, &mesh);
            let (is_last, stop) = (stop.is_some(), stop.unwrap_or(Stop::Finished));
            let last = Last { state: &self, plates: &plates, systems: &systems, solution, errors, stop };
            if is_last {
                return finish(last);
            }
            if let Some(found) = early(&last)? {
                return Ok(found);
            }
            self.before = (last.solution.values, last.solution.leading);
        }
    }

    fn plates(&mut self, mesh: Mesh) -> Plates<'a> {
        self.meshes += 1;
        self.options.report(|| {
            format!(
                "mesh {}: {} strips, {} elements",
                self.meshes,
                mesh.strips.count(),
                mesh.stations.len() - 1
            )
        });
        meshes::laid(self.problem, mesh, self.basis)
    }

    fn solver<'b>(&'b self, plates: &'b Plates<'b>) -> Solver<'b> {
        let (before, leading) = (&self.before.0, self.before.1);
        Solver {
            problem: self.problem,
            plates,
            basis: self.basis,
            before,
            leading,
            engine: self.options.engine,
            folds: self.folds,
        }
    }

    /// The parts that are too large for the waves that may buckle, and whether one of those may be an asked mode.
    fn waves(&self, plates: &Plates, solution: &Solution) -> (Marks, bool) {
        let (analysis, mut marks) = (&self.problem.analysis, Marks::default());
        if analysis.kind == Kind::Static
            || selection::is_rigid(analysis)
            || solution.states.iter().all(Option::is_none)
        {
            return (marks, false);
        }
        let at = |factor: f64, coarseness: f64, marks: &mut Marks| {
            let states = solution
                .states
                .iter()
                .zip([factor, 1.0])
                .filter_map(|(state, factor)| Some((factor, &state.as_ref()?.forces)));
            let severity = self.screen.mark(plates, &states.collect::<Vec<_>>(), coarseness, marks);
            marks.retain(|part| self.may_divide(plates, part));
            severity
        };
        let value = |index: usize| match analysis.kind {
            Kind::Buckling => {
                solution.values.get(index).copied().unwrap_or(f64::MAX).min(MOST_STRAIN * solution.limit)
            }
            _ => 1.0,
        };
        let (asked, highest) = (value(errors::asked(analysis) - 1), value(analysis.count - 1));
        let severity = at(highest, PER_HALF_WAVE[1], &mut marks);
        let ceiling = highest * SCREENED_AHEAD.powi(self.meshes as i32) / severity;
        let mut for_asked = Marks::default();
        if ceiling < highest
            && solution.states[Permanence::Permanent].is_none()
            && analysis.kind == Kind::Buckling
        {
            let mut fewer = Marks::default();
            at(ceiling, PER_HALF_WAVE[1], &mut fewer);
            marks = if fewer.is_empty() { marks } else { fewer };
        }
        if severity * asked >= WORTH_SCREENING * highest {
            at(asked.min(ceiling), PER_HALF_WAVE[0], &mut for_asked);
            marks.join(&for_asked);
        }
        (marks, !for_asked.is_empty())
    }

    /// A part is left whole if the model fixes it, or if it is already so small that plate theory ends there.
    fn may_divide(&self, plates: &Plates, part: Part) -> bool {
        let is_fixed = match part {
            Part::Element(_) | Part::MembraneElement(_) => self.fixed.elements.is_some(),
            Part::Strip(_) | Part::MembraneStrip(_) | Part::Stiffener(_) => self.fixed.strips.is_some(),
        };
        !is_fixed && plates.slenderness(part) > stop::LEAST_SLENDERNESS
    }
}

impl Failure {
    /// Whether a better conditioned basis might succeed.
    fn is_round_off(&self) -> bool {
        use gbt_eigen::Error::{NoConvergence, NotPositiveDefinite};
        matches!(
            self,
            Self::RoundOff(_) | Self::Numerical(gbt_beam::Error::Solver(NotPositiveDefinite | NoConvergence))
        )
    }
}
