//! Eigenpairs as the modes of the results.

use super::participation::Analysed;
use super::summary;
use crate::results::Mode;
use gbt_beam::statics::Statics;
use gbt_model::{Kind, Problem};

pub(crate) fn modes(
    problem: &Problem,
    shapes: Vec<Analysed>,
    values: &[f64],
    errors: Option<Vec<f64>>,
    statics: &[Option<Statics>; 2],
) -> Vec<Mode> {
    let mode = |(index, (shape, &value)): (usize, (Analysed, &f64))| {
        let load_factor = (problem.analysis.kind == Kind::Buckling).then_some(value);
        let critical = load_factor.and_then(|factor| summary::combined(statics, factor));
        Mode {
            load_factor,
            frequency: load_factor.is_none().then_some(value),
            error_estimate: errors.as_ref().map(|errors| errors[index]),
            class: shape.class.family,
            lateral_distortional: shape.class.is_lateral,
            energy: shape.class.energy,
            stiffener: shape.stiffener,
            participation: shape.participation,
            parts: shape.parts,
            critical_loads: load_factor.map_or_else(Vec::new, |factor| summary::load_values(problem, factor)),
            critical: critical.as_ref().map(|statics| summary::resultants(problem, statics)),
            at_buckle: critical.and_then(|statics| summary::section_forces(problem, &statics, shape.peak[0])),
            peak: shape.peak,
            leading_modes: shape.leading,
            x: shape.x,
        }
    };
    shapes.into_iter().zip(values).enumerate().map(mode).collect()
}
