//! What a design code needs of a member: its forces, and the elastic loads that its clauses ask for. All the loads are design
//! loads, and grow together. The clauses themselves are in `gbt_design`.

mod elastic;
mod parts;

use super::beam::response::Responses;
use super::classes::Store;
use super::failure::{Failure, Solved};
use super::findings::sway::SOFTENED;
use super::findings::sway::{Sought, Swaying};
use crate::results::{Collapse, Design};
use gbt_beam::plate::Sway;
use gbt_design::{Axis, Code, Gap, Imperfections, Outline, Reached, Scale, Statement, Steel, Subject};
use gbt_model::Problem;

/// A length under this share of the section's size is shorter than any web panel, and longer than a span that is given in
/// metres beside a section in millimetres.
const SLICE: f64 = 0.2;

fn statement(problem: &Problem) -> Statement<'_> {
    let cross = &problem.cross;

    Statement {
        member: &problem.member,
        outlines: problem
            .forms
            .iter()
            .map(|form| Outline { solid: form.is_outer.then_some(&form.solid), fillet: form.fillet })
            .collect(),
        steel: Steel {
            yield_stress: cross.yield_stress.unwrap_or_default(),
            tensile_strength: cross.tensile_strength,
            modulus: cross.material.modulus_along,
            poisson: cross.material.poisson,
        },
        scale: cross
            .units
            .map(|units| Scale { millimetre: 1e-3 / units.si(0, 1), megapascal: 1e6 / units.si(1, -2) }),
        finish: cross.form.finish,
        has_length: problem.has_length,
    }
}

/// Only EN 1993 tells a column's modes apart. AISI's local curve starts from the global strength, and so counts the loss of
/// stiffness in buckled walls itself: there the walls bend, and are not softened.
pub(super) fn sought(problem: &Problem) -> Sought {
    let is_pushed = || !parts::loads(problem, true, &[]).is_empty();
    match problem.design {
        Some(Code::En1993(_)) if is_pushed() => {
            Sought { motions: statement(problem).sway(), softened: SOFTENED }
        }
        Some(Code::En1993(_)) | None => Sought { motions: Sway::Any, softened: SOFTENED },
        Some(_) => Sought { motions: Sway::Any, softened: 0.0 },
    }
}

fn subject(problem: &Problem) -> Solved<Subject<'_>> {
    let responses = Responses::new(problem);
    let whole = responses.to(problem.member.loads.clone())?;
    let to = |axial: bool, bending: &[Axis]| match parts::loads(problem, axial, bending) {
        loads if loads == problem.member.loads => Ok(whole.clone()),
        loads => responses.to(loads),
    };
    let [axial, vertical, sideways] = [to(true, &[])?, to(false, &[Axis::Y])?, to(false, &[Axis::Z])?];
    Ok(Subject::new(&statement(problem), whole, &axial, [&vertical, &sideways]))
}

/// Why an analysis that a check needs gave nothing.
fn unknown(what: &str, failure: &Failure) -> Gap {
    let reason = match failure {
        Failure::Numerical(error) => error.to_string(),
        _ => "round-off would spoil it".into(),
    };
    Gap::new(
        format!("{what}, which could not be found since {reason}"),
        "look for extreme proportions, or for supports that barely stop a motion",
    )
}

/// The design under the problem's loads. `together` are the global loads under all of them, if they are known.
pub(super) fn run(code: Code, problem: &Problem, together: Option<Swaying>, store: &Store) -> Design {
    let problem = &problem.with_variable_loads();
    let subject = match subject(problem) {
        Ok(subject) => subject,
        Err(failure) => return code.without_verdict(unknown("the forces by beam theory", &failure)),
    };
    if let Some(ratio) = problem.deflection_limit {
        return code.deflection(&subject, ratio);
    }
    let mut design = code.strength(&subject, &elastic::CriticalLoads { problem, store });
    if together.and_then(|swaying| swaying.for_design.lowest).is_some_and(|factor| factor < 1.0)
        && design.checks.largest_utilisation() <= 1.0
    {
        design.omit(Gap::new(
            "buckling under all the loads together, whose elastic load is below them",
            "add braces",
        ));
    }
    in_scope(problem, design)
}

/// No verdict for a slice of a member: its length is a slip, and would let any load pass.
fn in_scope(problem: &Problem, mut design: Design) -> Design {
    if problem.has_length && problem.member.length() < SLICE * problem.member.size() {
        design.omit(Gap::new(
            "a member that is far shorter than its section is large",
            "give the length in the section's unit",
        ));
    }
    design
}

/// The design in a collapse analysis: by its load, or else by the formulas as in a buckling analysis.
pub(super) fn beside_collapse(
    code: Code,
    problem: &Problem,
    collapse: &Collapse,
    store: &Store,
) -> Solved<Design> {
    let elastic = problem.buckling(1).with_variable_loads();
    let elastic = Problem { analysis: elastic.analysis.inner(), ..elastic };
    let Some(model_factor) = problem.model_factor else {
        return Ok(run(code, &elastic, Some(super::member::swaying(&elastic, sought(&elastic))?), store));
    };
    let imperfections = match problem.flaws.as_ref().and_then(|flaws| flaws.imperfections.as_deref()) {
        None => Imperfections::Chosen,
        Some(_) if collapse.imperfections.iter().all(|given| given.size == 0.0) => Imperfections::None,
        Some(_) => Imperfections::Given,
    };
    let Collapse { load_factor, error_estimate: error, is_lower_bound, x, .. } = *collapse;
    let design =
        code.collapse(Reached { load_factor, error, is_lower_bound, x, model_factor, imperfections });
    Ok(match problem.deflection_limit {
        Some(_) => {
            let mut deflection = run(code, &elastic, None, store);
            deflection.code = design.code;
            deflection
        }
        None => in_scope(problem, design),
    })
}
