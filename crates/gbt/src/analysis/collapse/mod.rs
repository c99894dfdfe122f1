//! The collapse load: choose the imperfections, follow the path, and refine where the member fails.
//!
//! Read the loop here, with its `meshes`. `shapes` finds what an imperfection may look like, `imperfections` sizes those and finds
//! their worse signs, and `findings` makes the results.

mod findings;
mod imperfections;
mod meshes;
mod shapes;

use super::failure::{Failure, Solved};
use super::findings::Findings;
use crate::Options;
use gbt_beam::mesh::Override;
use gbt_beam::plate::collapse::{Body, Pace, Path, Point, Specimen};
use gbt_beam::plate::{Plates, State, System};
use gbt_beam::{Basis, Field, Permanence};
use gbt_model::{Flaws, InputError, Problem};
use shapes::Elastic;

/// The first step goes this far towards first yield or buckling, whichever comes first.
const FIRST_STEP: f64 = 0.5;
/// The steps on the first mesh, which chooses the signs, and on the others. So the first change shows the error of the steps too.
const TRIAL: Pace = Pace { first: 0.0, plastic: 0.4, after_peak: 1 };
const CLOSE: Pace = Pace { first: 0.0, plastic: 0.2, after_peak: 4 };
/// The error that is left, over the change from the mesh before. A smooth error would leave a third or less, and a yield line about all of it.
const ERROR_PER_CHANGE: f64 = 0.7;
/// What the steps leave of the peak.
const OF_STEPS: f64 = 0.003;
const MOST_MESHES: usize = 5;

/// What every path of one analysis shares.
struct Test<'a> {
    problem: &'a Problem,
    flaws: &'a Flaws,
    options: &'a Options<'a>,
    /// The first mesh, which the imperfections are fields of.
    first: &'a Plates<'a>,
    /// The lowest elastic load factor.
    critical: Option<f64>,
}

/// The member on one mesh.
struct Meshed<'a> {
    plates: &'a Plates<'a>,
    system: &'a System<'a>,
    states: [Option<State>; 2],
    body: Body<'a>,
    /// The load factor at which the perfect member would yield.
    elastic_limit: f64,
    /// Its place among the meshes, from 1.
    number: usize,
}

impl<'a> Meshed<'a> {
    fn new(plates: &'a Plates<'a>, system: &'a System<'a>, flaws: &'a Flaws, number: usize) -> Solved<Self> {
        let states = system.states()?;
        let body = Body::new(system, &states, &flaws.laws)?;
        let elastic_limit =
            states[Permanence::Variable].as_ref().map_or(1.0, |state| body.elastic_limit(state));
        Ok(Self { plates, system, states, body, elastic_limit, number })
    }
}

pub(super) fn run(problem: &Problem, flaws: &Flaws, options: &Options) -> Solved<Findings> {
    options.report(|| "the imperfections".into());
    planned(problem, flaws, options, &meshes::Plan::new(problem, flaws)?)
}

fn planned(problem: &Problem, flaws: &Flaws, options: &Options, plan: &meshes::Plan) -> Solved<Findings> {
    let plates = meshes::laid(problem, plan.mesh.clone());
    // The shapes may be those of other loads, and so of another member with the same mesh.
    let for_shapes = meshes::laid(&plan.buckling, plan.mesh.clone());
    let halves = System::uncoupled(&for_shapes, Basis::Nodal, problem.slides)?;
    let elastic = Elastic::new(plan, &for_shapes, &halves)?;
    let test = Test { problem, flaws, options, first: &plates, critical: plan.critical };

    let system = System::new(&plates, Basis::Nodal, problem.slides)?;
    let meshed = Meshed::new(&plates, &system, flaws, 1)?;
    let components = imperfections::components(problem, flaws, &elastic)?;
    let (chosen, path) = imperfections::worst(&plates, components, &|field| test.follow(&meshed, field))?;
    match plan.reconsidered(path.level())? {
        Some(plan) => planned(problem, flaws, options, &plan),
        None => test.refine(&meshed, &chosen, path, None),
    }
}

impl Test<'_> {
    fn follow(&self, meshed: &Meshed, imperfection: &Field) -> Solved<Path> {
        let specimen = Specimen::new(&meshed.body, (self.first, imperfection), &self.flaws.residual);
        let first = FIRST_STEP * meshed.elastic_limit.min(self.critical.unwrap_or(f64::MAX));
        let report = |point: &Point| {
            self.options.report(|| format!("mesh {}: load factor {:.4}", meshed.number, point.level));
            if let Some(trace) = self.options.trace {
                trace(shapes::crest(&shapes::sizes(meshed.plates, &point.field)).1, point.level);
            }
        };
        let is_trial = meshed.number == 1 && self.problem.analysis.mesh == Override::default();
        let path = specimen.follow(Pace { first, ..if is_trial { TRIAL } else { CLOSE } }, &report)?;
        match path.of {
            _ if path.level() == 0.0 && self.flaws.residual_name.is_some() => {
                Err(Failure::Input(InputError::new(
                    "residual_stress",
                    "these stresses alone buckle the member; make them smaller, or remove them",
                )))
            }
            Permanence::Permanent => Err(Failure::Collapses(path.level())),
            Permanence::Variable if path.level() == 0.0 => Err(gbt_eigen::Error::NoConvergence.into()),
            Permanence::Variable => Ok(path),
        }
    }

    /// The results, from the `path` on one mesh and the load on the mesh `before`.
    fn refine(
        &self,
        meshed: &Meshed,
        chosen: &imperfections::Chosen,
        path: Path,
        before: Option<f64>,
    ) -> Solved<Findings> {
        let (analysis, level) = (&self.problem.analysis, path.level());
        let change = before.map_or(1.0, |before| (before / level - 1.0).abs());
        let error =
            (analysis.mesh == Override::default()).then_some((OF_STEPS + ERROR_PER_CHANGE * change).min(1.0));
        let is_rough = error.is_some_and(|error| error > analysis.tolerance) && meshed.number < MOST_MESHES;
        let Some(mesh) = is_rough.then(|| meshes::finer(meshed, &path)).transpose()?.flatten() else {
            return findings::of(self, meshed, chosen, &path, error);
        };
        let plates = meshes::laid(self.problem, mesh);
        let system = System::new(&plates, Basis::Nodal, self.problem.slides)?;
        let finer = Meshed::new(&plates, &system, self.flaws, meshed.number + 1)?;
        drop(path);
        self.refine(&finer, chosen, self.follow(&finer, &chosen.field)?, Some(level))
    }
}
