//! The final solution of a member, as results.

use super::{Last, Refinement, errors};
use crate::analysis::beam::buckling;
use crate::analysis::failure::Solved;
use crate::analysis::findings::{
    Findings, contact, describe, drawing, fasteners, first_order, participation, summary,
};
use crate::analysis::refinement::largest;
use crate::results::{Accuracy, Buckling, Mode, Outcome, Shapes, Vibration};
use gbt_beam::mesh::Override;

use gbt_beam::statics::Statics;
use gbt_beam::{Field, Member};
use gbt_model::Kind;

/// A mode is at a force if it peaks within this share of the section's size, where the force's disturbance fades.
const AT_FORCE: f64 = 0.5;

pub(super) fn of(Last { state, plates, systems, solution, errors, stop }: Last) -> Solved<Findings> {
    let system = &systems[0];
    let Refinement { problem, options, meshes, .. } = *state;
    let errors =
        (problem.analysis.mesh == Override::default()).then(|| errors.with_overtaking(&problem.analysis));
    let statics = solution.states.each_ref().map(|state| state.as_ref().map(|state| system.statics(state)));
    let fields: Vec<Field> = solution.modes.into_iter().map(|mode| mode.field).collect();
    let accuracy = Accuracy {
        error_estimate: errors.as_ref().map(|errors| {
            largest(errors.iter().copied().take(errors::asked(&problem.analysis).max(if fields.is_empty() {
                2
            } else {
                1
            })))
        }),
        tolerance: problem.analysis.tolerance,
        unknowns: solution.unknowns,
        strips: plates.grid.mesh.strips.count(),
        elements: plates.grid.elements(),
        meshes,
        engine: options.engine.name().into(),
    };
    let resultants = statics
        .each_ref()
        .map(|statics| statics.as_ref().map(|statics| summary::resultants(problem, statics)));
    let factor =
        solution.values.first().copied().filter(|_| problem.analysis.kind == Kind::Buckling).unwrap_or(1.0);
    let fasteners = fasteners::first_order(&problem.member, &statics);
    let loaded = first_order::combined(&solution.states, factor);
    let mut shapes = options.shapes.then(|| Shapes {
        first_order: loaded.as_ref().map(|field| drawing::stressed(plates, field)),
        forces: summary::along(problem, &statics),
        reactions: summary::combined(&statics, 1.0)
            .map_or_else(Vec::new, |all| first_order::reactions(problem, &all)),
        ..Shapes::default()
    });
    if problem.analysis.kind == Kind::Static
        && let (Some(field), Some(statics)) = (&loaded, summary::combined(&statics, 1.0))
    {
        let (results, warnings) = first_order::results(problem, plates, field, &statics);
        return Ok(Findings {
            outcome: Outcome::Static(Box::new(results)),
            resultants,
            accuracy,
            warnings: stop
                .warning()
                .into_iter()
                .chain(warnings)
                .chain(contact::of_displacements(plates, field))
                .collect(),
            swaying: None,
            fasteners,

            shapes,
        });
    }

    options.report(|| "participation".into());
    let (analysed, first_modes) = participation::of_plates(plates, &fields, solution.section_modes)?;
    if let Some(shapes) = &mut shapes {
        shapes.modes = fields
            .iter()
            .zip(&analysed)
            .map(|(field, shape)| drawing::with_stiffeners(plates, &field.times(shape.scale)))
            .collect();
        let leading = |number: usize| {
            analysed.iter().flat_map(|shape| &shape.leading).any(|mode| mode.number == number)
        };
        shapes.drawings = first_modes.map_or_else(Vec::new, |first| {
            drawing::deformation_modes(
                &first.section,
                &first.modes,
                &participation::Names::in_member(&first.modes, &problem.member),
                leading,
            )
        });
    }

    let passing = contact::of_modes(
        plates,
        fields.iter().zip(&analysed).map(|(field, shape)| field.times(shape.scale)),
    );
    let modes = describe::modes(problem, analysed, &solution.values, errors, &statics);
    if problem.analysis.kind == Kind::Vibration {
        return Ok(Findings {
            outcome: Outcome::Vibration(Vibration { modes }),
            resultants,
            accuracy,
            warnings: stop.warning().into_iter().chain(passing).collect(),
            swaying: None,
            fasteners,

            shapes,
        });
    }
    let rigid_section = solution
        .values
        .first()
        .filter(|_| !options.is_inner)
        .and_then(|&lowest| buckling::rigid_section(problem, lowest));
    let pinched = || pinched(&problem.member, &summary::combined(&statics, factor)?, modes.first()?);
    let warnings = stop.warning().or_else(pinched).into_iter().chain(passing).collect();
    Ok(Findings {
        outcome: Outcome::Buckling(Buckling { modes, rigid_section, three_factor: None, classes: None }),
        swaying: None,
        fasteners,
        resultants,
        accuracy,
        warnings,
        shapes,
    })
}

/// A warning if the walls buckle right at a force that has no width and no stiffener.
fn pinched(member: &Member, statics: &Statics, mode: &Mode) -> Option<String> {
    let is_bare = |x: f64| member.diaphragms().iter().all(|other| (other - x).abs() > member.resolution());
    let governs = |x: f64| {
        mode.class != crate::Family::Global
            && (mode.peak[0] - x).abs() < AT_FORCE * member.size()
            && is_bare(x)
    };
    let (x, what) = summary::point_forces(member, statics).into_iter().find(|force| governs(force.0))?;
    Some(format!(
        "the lowest mode is governed by the {what} at x = {x}, which has no width; the load factor depends on it, so give its \"width\""
    ))
}
