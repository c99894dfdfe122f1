//! From a checked problem to its results.

mod beam_theory;
mod class;
mod classes;
mod decomposition;
mod describe;
mod design;
mod drawing;
mod failure;
mod first_order;
mod loadings;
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
use gbt_model::{Document, Kind, Problem, Theory};
pub(crate) use section::section;

/// What each kind of analysis finds.
struct Findings {
    outcome: Outcome,
    /// Of the variable loads and of the permanent ones.
    resultants: [Option<Resultants>; 2],
    accuracy: Accuracy,
    warnings: Vec<String>,
    shapes: Option<Shapes>,
    /// For each mode of one class, the load factor of its guess and the resultants there, if a material reaches it.
    guesses: Vec<Option<(f64, Resultants)>>,
}

/// The results of a `problem`, which is the `document` as it is written.
pub(crate) fn run(document: &Document, problem: &Problem, options: &Options) -> Solved<Results> {
    if problem.loadings.is_single() {
        run_one(problem, options)
    } else {
        loadings::run(document, problem, options)
    }
}

/// What the problem's own analysis finds.
fn find(problem: &Problem, options: &Options) -> Solved<Findings> {
    let mut findings = match (problem.analysis.kind, problem.analysis.theory) {
        (Kind::Signature, _) => signature::run(problem, options)?,
        (_, Theory::Vlasov) => beam_theory::run(problem, options)?,
        (_, Theory::Gbt) => member::run(problem, options)?,
    };
    if let Outcome::Buckling(buckling) = &mut findings.outcome {
        buckling.three_factor = three_factor::check(problem);
        if problem.analysis.classes {
            options.report(|| "the load of each class".into());
            let found = match buckling.modes.first() {
                Some(lowest) => classes::Search::new(problem)?.classes(Some(lowest))?,
                None => Default::default(),
            };
            findings.warnings.extend(classes::warnings(&found, problem.analysis.tolerance));
            buckling.classes = Some(found);
        }
    }
    Ok(findings)
}

/// The results under the loads that the problem's member has.
fn run_one(problem: &Problem, options: &Options) -> Solved<Results> {
    let mut findings = find(problem, options)?;
    let design =
        problem.design.map(|code| design::run(code, problem, &findings.outcome, options)).transpose()?;
    let (design, doubts) = design.unzip();
    findings.warnings.extend(doubts.into_iter().flatten());
    let [variable, permanent] = findings.resultants;
    let accuracy_warning = refinement::warning(&findings.accuracy);
    Ok(Results {
        version: VERSION,
        title: problem.cross.title.clone(),
        units: problem.cross.units.map(|units| units.to_string()),
        member: summary::member(problem),
        loads: LoadSummary { values: summary::load_values(problem, 1.0), variable, permanent },
        outcome: findings.outcome,
        design,
        governing: None,
        shift: None,
        combinations: Default::default(),
        accuracy: findings.accuracy,
        warnings: accuracy_warning
            .into_iter()
            .chain(findings.warnings)
            .chain(problem.warnings.iter().cloned())
            .collect(),
        shapes: findings.shapes,
    })
}
