//! The native module of the Python package. Models come in as bytes and results leave as JSON; the package's
//! Python files give them their form.

mod worker;

use gbt::results::Surface;
use gbt::{Error, Model, Options, Results, Sweep};
use gbt_model::Document;
use gbt_report::sweep::{Columns, Record};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use serde_json::{Value, json};
use std::ops::ControlFlow;
use std::sync::atomic::Ordering;
use worker::in_background;

fn with_shapes(model: &Model) -> Result<Results, Error> {
    model.run_with(Options::default().with_shapes())
}

/// The results of a run, as JSON.
#[pyfunction]
fn run(py: Python, model: Vec<u8>) -> PyResult<String> {
    in_background(py, None, move |_| Ok(json!(Model::from_bytes(&model)?.run()?).to_string()))
}

/// The results of a section, as JSON.
#[pyfunction]
fn section(py: Python, model: Vec<u8>) -> PyResult<String> {
    in_background(py, None, move |_| Ok(json!(Model::from_bytes(&model)?.section()?).to_string()))
}

/// The plots and the page of a run, or of its section alone.
#[pyfunction]
fn views(py: Python, model: Vec<u8>, of_section: bool) -> PyResult<(String, String)> {
    let unreadable = |error: gbt_model::InputError| Error::Analysis(error.to_string());
    in_background(py, None, move |_| {
        let model = Model::from_bytes(&model)?;
        if of_section {
            let (results, (cross, _)) = (
                model.section()?,
                Document::from_value(model.value().clone()).cross_section().map_err(unreadable)?,
            );
            return Ok((
                gbt_report::plot::section(&cross, &results),
                gbt_report::html::section(model.value(), &cross, &results),
            ));
        }
        let results = with_shapes(&model)?;
        let problem = gbt_report::problem_of(&model, &results).map_err(unreadable)?;
        Ok((
            gbt_report::plot::run(&problem, &results),
            gbt_report::html::run(model.value(), &problem, &results),
        ))
    })
}

/// What `gbt run` or `gbt section` prints of results that are given as JSON.
#[pyfunction]
fn text(results: &str, of_section: bool) -> PyResult<String> {
    let text = match of_section {
        true => serde_json::from_str(results).map(|results| gbt_report::text::section(&results, true)),
        false => serde_json::from_str(results).map(|results| gbt_report::text::run(&results)),
    };
    text.map_err(|error| pyo3::exceptions::PyValueError::new_err(error.to_string()))
}

/// The verdict of results that are given as JSON, with its reason.
#[pyfunction]
fn verdict(results: &str) -> Option<(&'static str, String)> {
    gbt_report::text::verdict(&serde_json::from_str(results).ok()?)
}

/// The points, the displacements and the corners of the triangles of a surface, as native doubles.
fn arrays(surface: &Surface) -> [Vec<u8>; 3] {
    let whole = surface
        .quadrilaterals()
        .zip(surface.cut.iter().chain(std::iter::repeat(&false)))
        .filter(|own| !own.1);
    let facets = surface.points.len()..surface.points.len() + 3 * surface.facets.len();
    let corners: Vec<f64> = whole
        .flat_map(|([a, b, c, d], _)| [a, b, c, a, c, d])
        .chain(facets)
        .map(|corner| corner as f64)
        .collect();
    let points = surface.points.iter().copied().chain(surface.facets.iter().flat_map(|facet| facet.points));
    let moves = surface
        .displacements
        .iter()
        .copied()
        .chain(surface.facets.iter().flat_map(|facet| facet.displacements));
    [points.flatten().collect(), moves.flatten().collect(), corners]
        .map(|values: Vec<f64>| values.into_iter().flat_map(f64::to_ne_bytes).collect())
}

/// Those arrays for each mode, or else for the first-order solution.
#[pyfunction]
fn shapes(py: Python<'_>, model: Vec<u8>) -> PyResult<Vec<[Bound<'_, PyBytes>; 3]>> {
    let all = in_background(py, None, move |_| {
        let shapes = with_shapes(&Model::from_bytes(&model)?)?.shapes.unwrap_or_default();
        Ok(shapes
            .modes
            .iter()
            .chain(shapes.first_order.iter().filter(|_| shapes.modes.is_empty()))
            .chain(shapes.stages.iter().filter(|stage| stage.is_limit).map(|stage| &stage.surface))
            .map(arrays)
            .collect::<Vec<_>>())
    })?;
    Ok(all.iter().map(|own| own.each_ref().map(|bytes| PyBytes::new(py, bytes))).collect())
}

/// The rows of a sweep, as JSON. Each axis lists its fields, each with its values as a JSON list.
#[pyfunction]
fn sweep(py: Python, model: Vec<u8>, axes: Vec<Vec<(String, String)>>, threads: usize) -> PyResult<String> {
    in_background(py, Some(threads), move |is_stopped| {
        let model = Model::from_bytes(&model)?;
        let mut sweep = Sweep::new(model.clone());
        for (index, (path, values)) in axes.iter().flat_map(|axis| axis.iter().enumerate()) {
            let values: Vec<Value> = serde_json::from_str(values)
                .map_err(|error| Error::Analysis(format!("the values of {path} are not JSON: {error}")))?;
            sweep = if index == 0 { sweep.vary(path, values) } else { sweep.with(path, values) }?;
        }
        sweep.check()?;
        let (columns, mut rows) =
            (Columns::new(&sweep, &Document::from_value(model.value().clone())), Vec::new());
        sweep.run(|row| {
            rows.push(Record::new(&sweep, &row).flat(&columns));
            if is_stopped.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        Ok(Value::from(rows).to_string())
    })
}

/// The native part of `gbt_buckling`.
#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{run, section, shapes, sweep, text, verdict, views};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
