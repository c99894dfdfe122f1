//! From a checked problem to its results.
//!
//! Read in this order. Each part uses only those before it, but that `loadings` comes back here to run each of its own.
//!
//! 1. `failure`, `refinement` and `selection`, which all analyses share;
//! 2. `findings`: from a solution to results;
//! 3. the analyses: `section`, `beam`, `member`, `signature` and `collapse`;
//! 4. `classes`: the load of each class; `design`: what a code needs; `built_up`: what the fasteners gain;
//! 5. `loadings`: the worst of many.

mod beam;
mod built_up;
mod classes;
mod collapse;
mod design;
mod failure;
mod findings;
mod loadings;
mod member;
mod refinement;
mod section;
mod selection;
mod signature;

use crate::Options;
use crate::results::{LoadSummary, Outcome, Results, VERSION};
use beam::three_factor;
use classes::Store;
use failure::{Failure, Solved};
use findings::{Findings, summary};
use gbt_model::{Document, Kind, Problem, Theory};
pub(crate) use section::section;

/// The results of a `problem`, which is the `document` as it is written.
pub(crate) fn run(document: &Document, problem: &Problem, options: &Options) -> Solved<Results> {
    let store = Store::default();
    let mut results = match problem.loadings.is_single() {
        true => run_one(problem, options, &store)?,
        false => loadings::run(document, problem, options, &store)?,
    };
    results.design = results.design.map(crate::results::Design::concluded);
    Ok(results)
}

/// What the problem's own analysis finds.
fn find(problem: &Problem, options: &Options, store: &Store) -> Solved<Findings> {
    if let Some(flaws) = &problem.flaws {
        return collapse::run(problem, flaws, options);
    }
    let sway = problem.analysis.classes.then(|| design::sought(problem));
    let mut findings = match (problem.analysis.kind, problem.analysis.theory) {
        (Kind::Signature, _) => signature::run(problem, options, sway.filter(|_| problem.design.is_some()))?,
        (_, Theory::Vlasov) => beam::buckling::run(problem, options)?,
        (_, Theory::Gbt) => member::run(problem, options, sway)?,
    };
    store.keep(problem, &findings);
    if let Outcome::Buckling(buckling) = &mut findings.outcome {
        buckling.three_factor = three_factor::check(problem);
    }
    Ok(findings)
}

/// The results under the loads that the problem's member has.
fn run_one(problem: &Problem, options: &Options, store: &Store) -> Solved<Results> {
    let all_variable = |reason: &str| {
        let mut results = run_one(&problem.with_variable_loads(), options, store)?;
        results.warnings.push(format!("{reason}, so the load factor multiplies them too"));
        Ok(results)
    };
    if problem.model_factor.is_some() && problem.has_permanent_loads() {
        return all_variable("in a design by collapse the permanent loads need their margin as well");
    }
    let mut findings = match find(problem, options, store) {
        // That is a verdict, and no reason to give none.
        Err(Failure::Unstable) if problem.design.is_some() && problem.has_permanent_loads() => {
            return all_variable("the permanent loads alone buckle the member");
        }
        Err(Failure::Collapses(_)) if problem.design.is_some() => {
            return all_variable("the member fails under the permanent loads alone");
        }
        findings => findings?,
    };
    let classes = || match &findings.outcome {
        Outcome::Buckling(buckling) if problem.analysis.classes => {
            options.report(|| "the load of each class".into());
            classes::find(problem, buckling.modes.first(), findings.swaying.unwrap_or_default(), store)
                .map(Some)
        }
        _ => Ok(None),
    };
    let (classes, design) = match (problem.design, &findings.outcome) {
        (Some(code), Outcome::Collapse { collapse }) => {
            (Ok(None), Some(design::beside_collapse(code, problem, collapse, store)?))
        }
        (Some(code), _) => rayon::join(classes, || Some(design::run(code, problem, findings.swaying, store))),
        (None, _) => (classes(), None),
    };
    if let (Outcome::Buckling(buckling), Some(classes)) = (&mut findings.outcome, classes?) {
        findings.warnings.extend(classes::warnings(&classes, problem.analysis.tolerance));
        buckling.classes = Some(classes);
    }
    let built_up = built_up::summary(problem, &mut findings, options);
    let [variable, permanent] = findings.resultants;
    let accuracy_warning = refinement::warning(&findings.accuracy);
    Ok(Results {
        version: VERSION,
        title: problem.cross.title.clone(),
        units: problem.cross.units.map(|units| units.to_string()),
        member: summary::member(problem),
        loads: LoadSummary { values: summary::load_values(problem, 1.0), variable, permanent },
        outcome: findings.outcome,
        built_up,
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
