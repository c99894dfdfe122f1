//! Flexural-torsional buckling with a rigid section, on meshes refined until they agree.

use crate::analysis::failure::{Failure, Solved};

use crate::Options;
use crate::analysis::findings::participation::{Analysed, Names, peak, places, rigid_part};
use crate::analysis::findings::{Findings, describe, drawing, summary};
use crate::analysis::refinement::{self, largest};
use crate::results::{Accuracy, Buckling, Outcome, Resultants, RigidSection, Shapes};
use gbt_beam::mesh;
use gbt_beam::statics::Statics;
use gbt_beam::vlasov::{Beam, BeamState, BeamSystem};
use gbt_beam::{Displaced, Field, Permanence};
use gbt_eigen::{Eigenpair, Engine, Pencil, Request, Search, add};
use gbt_model::Problem;
use gbt_section::normal_of;
use nalgebra::DMatrix;

/// A deflected beam whose load runs past this multiple of the straight one's has none.
const RUNAWAY: f64 = 10.0;

/// Beam elements are cheap, so they are refined at least this far.
const TOLERANCE: f64 = 2e-3;
/// A torque below this fraction of the largest bending moment is round-off.
const LEAST_TORQUE: f64 = 1e-6;
const TORQUE_IS_IGNORED: &str = "the loads twist the beam; beam theory takes their warping stresses into account, but not the torque itself";
/// A load with this much error is not given beside another.
const ROUGH: f64 = 0.01;
const MOST_MESHES: usize = 12;
/// Each mesh has elements this fraction as long as those before.
const RATIO: f64 = 2.0 / 3.0;

/// What to solve for.
#[derive(Clone, Copy)]
struct Task<'a> {
    problem: &'a Problem,
    count: usize,
    elements: Option<usize>,
    deflections: bool,
    engine: Engine,
}

struct Solution<'a> {
    beam: Beam<'a>,
    values: Vec<f64>,
    errors: Option<Vec<f64>>,
    shapes: Vec<Field>,
    statics: [Option<Statics>; 2],
    unknowns: usize,
    meshes: usize,
}

pub(crate) fn run(problem: &Problem, options: &Options) -> Solved<Findings> {
    let analysis = &problem.analysis;
    let task = Task {
        problem,
        count: analysis.count,
        elements: analysis.mesh.elements,
        deflections: analysis.prebuckling_deflections,
        engine: options.engine,
    };
    let Solution { beam, values, errors, shapes, statics, unknowns, meshes } = task.refine()?;
    let analysed: Vec<Analysed> = shapes.iter().map(|field| decompose(&beam, field)).collect();
    let surfaces = || {
        shapes
            .iter()
            .zip(&analysed)
            .map(|(field, shape)| drawing::surface(&beam, &field.times(shape.scale)))
            .collect()
    };
    let twists = |statics: &Statics| {
        let cuts = || statics.cuts.iter();
        let bending =
            largest(cuts().map(|cut| cut.moments.amax().max(cut.axial.abs() * problem.member.size())));
        cuts().any(|cut| cut.torque.abs() > LEAST_TORQUE * bending)
    };
    let is_twisted = statics.iter().flatten().any(twists);
    Ok(Findings {
        fasteners: Vec::new(),
        resultants: statics
            .each_ref()
            .map(|statics| statics.as_ref().map(|statics| summary::resultants(problem, statics))),
        accuracy: Accuracy {
            error_estimate: errors.clone().map(largest),
            tolerance: analysis.tolerance,
            unknowns,
            strips: beam.grid.mesh.strips.count(),
            elements: beam.grid.elements(),
            meshes,
            engine: options.engine.name().into(),
        },
        warnings: Vec::from_iter(is_twisted.then(|| TORQUE_IS_IGNORED.into())),
        shapes: options.shapes.then(|| Shapes {
            modes: surfaces(),
            forces: summary::along(problem, &statics),
            ..Shapes::default()
        }),
        swaying: None,
        outcome: Outcome::Buckling(Buckling {
            modes: describe::modes(problem, analysed, &values, errors, &statics),
            rigid_section: None,
            three_factor: None,
            classes: None,
        }),
    })
}

/// The lowest load factor of a member without its holes and plates, with the resultants there, if it can buckle.
pub(crate) fn lowest(problem: &Problem) -> Solved<Option<(f64, Resultants)>> {
    let is_plain = problem.member.holes.is_empty() && problem.member.stiffener_plates.is_empty();
    let plain = (!is_plain).then(|| Problem { member: problem.member.plain(), ..problem.clone() });
    let problem = plain.as_ref().unwrap_or(problem);
    let solution =
        Task { problem, count: 1, elements: None, deflections: false, engine: Engine::Reentrant }.refine()?;
    if solution.errors.iter().flatten().any(|&error| error >= ROUGH) {
        return Err(gbt_eigen::Error::NoConvergence.into());
    }
    let at = |&factor: &f64| {
        Some((factor, summary::resultants(problem, &summary::combined(&solution.statics, factor)?)))
    };
    Ok(solution.values.first().and_then(at))
}

/// The answer of beam theory beside `lowest`, that of GBT, where beam theory has one.
pub(crate) fn rigid_section(problem: &Problem, lowest: f64) -> Option<RigidSection> {
    problem.member.suits_beam_theory().then_some(())?;
    let (without_holes, without_plates) =
        (!problem.member.holes.is_empty(), !problem.member.stiffener_plates.is_empty());
    let (load_factor, sums) = self::lowest(problem).ok()??;
    Some(RigidSection {
        load_factor,
        critical_moment: sums.moment_y,
        critical_moment_z: sums.moment_z,
        without_holes,
        without_plates,
        reduction: 100.0 * (1.0 - lowest / load_factor),
    })
}

impl<'a> Task<'a> {
    fn refine(self) -> Solved<Solution<'a>> {
        let (member, tolerance) = (&self.problem.member, self.problem.analysis.tolerance.min(TOLERANCE));

        let (mut fineness, mut coarser, mut meshes) = (1.0, None::<Vec<f64>>, 0);
        loop {
            meshes += 1;
            let beam = Beam::new(member, mesh::stations(member, self.elements, self.count, fineness));
            let system = BeamSystem::new(&beam, self.problem.slides)?;
            let stiffness = system.stiffness(None);
            let factor = system.structure().cholesky(stiffness.data())?;
            let states =
                [Permanence::Variable, Permanence::Permanent].map(|which| system.first_order(&factor, which));
            let guess = coarser.as_ref().and_then(|values| values.first().copied());
            let mut pairs = self.eigenpairs(&system, &states, Some(&stiffness), None, guess)?;
            if self.deflections {
                pairs = self.deflected(&system, &states, &pairs)?;
            }
            let round_off = largest(pairs.iter().map(|pair| pair.round_off));
            if round_off > refinement::MOST_ROUND_OFF {
                return Err(Failure::RoundOff(round_off));
            }
            let values: Vec<f64> = pairs.iter().map(|pair| pair.value).collect();
            let errors: Vec<f64> = refinement::compared(coarser.as_deref().unwrap_or_default(), &values)
                .iter()
                .map(|error| error + round_off)
                .collect();
            let converged = coarser.is_some() && largest(errors.iter().copied()) <= tolerance;
            if converged || meshes == MOST_MESHES || round_off > tolerance / 5.0 || self.elements.is_some() {
                let shapes = pairs.iter().map(|pair| system.field(&pair.vector)).collect();
                let (statics, unknowns) = (
                    states.each_ref().map(|state| state.as_ref().map(|state| system.statics(state))),
                    system.unknowns(),
                );
                return Ok(Solution {
                    values,
                    errors: self.elements.is_none().then_some(errors),
                    shapes,
                    statics,
                    unknowns,
                    meshes,
                    beam,
                });
            }
            (fineness, coarser) = (fineness * RATIO, Some(values));
        }
    }

    /// The proven lowest eigenpairs of the straight beam, whose stiffness is known, or of a deflected one.
    fn eigenpairs(
        self,
        system: &BeamSystem,
        [variable, permanent]: &[Option<BeamState>; 2],
        straight: Option<&gbt_eigen::Symmetric>,
        deflection: Option<&Field>,
        guess: Option<f64>,
    ) -> Solved<Vec<Eigenpair>> {
        let Some(variable) = variable else { return Ok(Vec::new()) };
        let mut stiffness = straight.cloned().unwrap_or_else(|| system.stiffness(deflection));
        if let Some(permanent) = permanent {
            add(&mut stiffness, -1.0, &system.geometric(permanent, deflection));
            system.structure().cholesky(stiffness.data()).map_err(|_| Failure::Unstable)?;
        }
        let geometric = system.geometric(variable, deflection);
        let request = Request {
            slack: 1.0,
            count: self.count,
            tolerance: 1e-4,
            limit: variable.strain_limit,
            guess,
            start: None,
            engine: self.engine,
        };
        let mut search = Search::run(
            Pencil { structure: system.structure(), left: &stiffness, right: &geometric },
            request,
        )?;
        search.prove()?;
        Ok(search.into_pairs())
    }

    /// The non-linear eigenproblem: each load factor must equal that of the beam deflected by those same loads.
    /// Their compression amplifies that deflection and the moments. A higher mode that has no such solution is left out.
    fn deflected(
        self,
        system: &BeamSystem,
        states: &[Option<BeamState>; 2],
        linear: &[Eigenpair],
    ) -> Solved<Vec<Eigenpair>> {
        let solve = |index: usize| -> Solved<Option<Eigenpair>> {
            // The secant method on `1/μ² − 1/λ²` against `1/λ²`, which is nearly a straight line.
            let (mut trial, mut before) = (linear[index].value, None::<(f64, f64)>);
            for _ in 0..30 {
                let states = &system.amplified(states, [trial, 1.0])?;
                let [Some(variable), permanent] = states else { break };
                let deflection = permanent.as_ref().map_or_else(
                    || variable.field.times(trial),
                    |state| state.field.plus(trial, &variable.field),
                );
                let found = Self { count: index + 1, ..self }.eigenpairs(
                    system,
                    states,
                    None,
                    Some(&deflection),
                    Some(linear[0].value),
                )?;
                let Some(pair) = found.into_iter().nth(index) else { break };
                if (pair.value / trial - 1.0).abs() < 1e-6 {
                    return Ok(Some(pair));
                }
                let (here, misfit) = (trial.powi(-2), pair.value.powi(-2) - trial.powi(-2));
                let secant = before.map(|(there, other)| here - misfit * (here - there) / (misfit - other));
                (before, trial) = (
                    Some((here, misfit)),
                    secant.filter(|&next| next > 0.0).map_or(pair.value, |next| next.powf(-0.5)),
                );
                if trial > RUNAWAY * linear[index].value {
                    break;
                }
            }
            Ok(None)
        };
        let pairs =
            (0..linear.len()).map_while(|index| solve(index).transpose()).collect::<Solved<Vec<_>>>()?;
        if pairs.is_empty() && !linear.is_empty() { Err(Failure::NoDeflectedSolution) } else { Ok(pairs) }
    }
}

/// A shape as amplitudes of the four global modes, each scaled as in GBT.
fn decompose(beam: &Beam, field: &Field) -> Analysed {
    let (grid, places) = (&beam.grid, places(&beam.grid, 1));
    let freedoms: Vec<Vec<f64>> = places.iter().map(|&place| beam.freedoms_at(field, place)).collect();
    let mut amplitudes = DMatrix::zeros(4, places.len());
    let of_section = |section: gbt_section::Walls| {
        let properties = section.properties();
        // The largest `v` or `w` of a unit motion.
        let reach = |motion: &dyn Fn(gbt_section::Point) -> gbt_section::Point| {
            let ends = (0..section.walls().len())
                .flat_map(|wall| section.ends(wall).map(|end| (section.direction(wall), motion(end))));
            largest(ends.map(|(along, moved)| along.dot(&moved).abs().max(along.perp(&moved).abs())))
        };
        let reaches = [
            reach(&|_| properties.stiffest_direction),
            reach(&|point| normal_of(point - properties.shear_centre)),
        ];
        (section, properties, reaches)
    };
    let (mut current, prismatic) = (of_section(grid.section().clone()), grid.member.is_prismatic());
    for ((&place, freedoms), mut column) in places.iter().zip(&freedoms).zip(amplitudes.column_iter_mut()) {
        if !prismatic {
            current = of_section(grid.walls_at(place));
        }
        let (section, properties, [bending, twisting]) = &current;
        let [ux, uy, uz, twist] = rigid_part(section, properties, freedoms);
        let (moved, major) = (gbt_section::Point::new(uy, uz) * *bending, properties.stiffest_direction);
        column.copy_from_slice(&[ux, moved.dot(&major), moved.perp(&major), twist * twisting]);
    }
    let (point, size) = peak(grid, &places, &freedoms);
    Analysed::new(
        &Names::rigid(),
        &amplitudes,
        places.iter().map(|&place| grid.x(place)).collect(),
        point,
        size,
    )
}
