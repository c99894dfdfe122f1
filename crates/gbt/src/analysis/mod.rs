//! From a checked problem to its results.

mod beam_theory;
mod class;
mod decomposition;
mod describe;
mod drawing;
mod failure;
mod first_order;
mod member;
mod minima;
mod participation;
mod refinement;
mod section;
mod selection;
mod signature;
mod summary;
mod three_factor;

use crate::Options;
use crate::results::{Accuracy, LoadSummary, Outcome, Resultants, Results, Shapes, VERSION};
use failure::Solved;
use gbt_model::{Kind, Problem, Theory};
pub(crate) use section::section;

/// What each kind of analysis finds.
struct Findings {
    outcome: Outcome,
    /// Of the variable loads and of the permanent ones.
    resultants: [Option<Resultants>; 2],
    accuracy: Accuracy,
    warnings: Vec<String>,
    shapes: Option<Shapes>,
}

pub(crate) fn run(problem: &Problem, options: &Options) -> Solved<Results> {
    let mut findings = match (problem.analysis.kind, problem.analysis.theory) {
        (Kind::Signature, _) => signature::run(problem, options)?,
        (_, Theory::Vlasov) => beam_theory::run(problem, options)?,
        (_, Theory::Gbt) => member::run(problem, options)?,
    };
    if let Outcome::Buckling(buckling) = &mut findings.outcome {
        buckling.three_factor = three_factor::check(problem);
    }
    let [variable, permanent] = findings.resultants;
    let accuracy_warning = refinement::warning(&findings.accuracy);
    Ok(Results {
        version: VERSION,
        title: problem.cross.title.clone(),
        units: problem.cross.units.map(|units| units.to_string()),
        member: summary::member(problem),
        loads: LoadSummary { values: summary::load_values(problem, 1.0), variable, permanent },
        outcome: findings.outcome,
        accuracy: findings.accuracy,
        warnings: accuracy_warning
            .into_iter()
            .chain(findings.warnings)
            .chain(problem.warnings.iter().cloned())
            .collect(),
        shapes: findings.shapes,
    })
}
