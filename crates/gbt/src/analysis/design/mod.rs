//! What a design code needs of a member: its forces, and the elastic loads that its clauses ask for. All the loads are design
//! loads, and grow together. The clauses themselves are in `gbt_design`.

mod elastic;
mod parts;

use super::Swaying;
use super::classes::Store;
use super::failure::{Failure, Solved};
use super::response::Responses;
use crate::results::Design;
use gbt_beam::plate::Sway;
use gbt_design::{Axis, Code, Gap, Outline, Scale, Statement, Steel, Subject};
use gbt_model::Problem;

fn statement(problem: &Problem) -> Statement<'_> {
    let cross = &problem.cross;

    Statement {
        member: &problem.member,
        outlines: problem
            .forms
            .iter()
            .map(|form| Outline {
                solid: form.is_outer.then_some(&form.solid),
                fillet: form.size("fillet").unwrap_or(0.0),
            })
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

/// The motions whose global load is wanted beside the lowest. Only EN 1993 tells a column's modes apart.
pub(super) fn sway(problem: &Problem) -> Sway {
    let is_pushed = || !parts::loads(problem, true, &[]).is_empty();
    if matches!(problem.design, Some(Code::En1993(_))) && is_pushed() {
        statement(problem).sway()
    } else {
        Sway::Any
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
    let mut design = code.strength(&subject, &elastic::Member { problem, store });
    if together.and_then(|own| own.global).is_some_and(|own| own.load_factor < 1.0)
        && design.checks.largest_utilisation() <= 1.0
    {
        design.omit(Gap::new(
            "buckling under all the loads together, whose elastic load is below them",
            "add braces",
        ));
    }
    design
}
