//! What the page asks of the library. A request is a task's number and a model's bytes, and the reply is JSON.

mod exports;
mod family;

use gbt::{Error, Model, Options, Results};
use gbt_model::{Document, InputError, catalogue};
use serde_json::{Value, json};

/// The choices that the form offers.
fn lists() -> Value {
    let shapes = gbt_model::SHAPES
        .into_iter()
        .filter_map(|shape| Some((shape, gbt_model::template(shape)?["section"].take())));
    json!({
        "sections": catalogue::entries().map(|entry| [entry.name, entry.family()]).collect::<Vec<_>>(),
        "materials": gbt_model::material_names().collect::<Vec<_>>(),
        "shapes": shapes.collect::<Value>(),
    })
}

fn unexpected(error: InputError) -> Error {
    Error::Analysis(error.to_string())
}

/// A model in any form that gbt reads, as plain JSON.
fn read(model: &Model) -> Result<Value, Error> {
    Ok(json!({"model": model.value()}))
}

/// A drawing of the member as it is entered, the names of its nodes, and its depth.
fn draw(model: &Model) -> Result<Value, Error> {
    model.check()?;
    let problem = Document::from_value(model.value().clone()).problem().map_err(unexpected)?;
    let nodes: Vec<&String> = problem.cross.names.iter().filter(|name| !name.is_empty()).collect();
    let [low, high] = problem.cross.form.solid.reach([0.0, 1.0].into());
    Ok(json!({"drawing": gbt_report::plot::member(&problem), "nodes": nodes, "depth": high - low}))
}

/// The verdict, and the combination and the shift under which the member's strength is most used.
fn summary(results: &Results) -> Value {
    let strengths = results
        .design
        .iter()
        .flat_map(|design| design.all_checks())
        .filter(|check| check.key != "deflection");
    let (combination, shift) = strengths
        .max_by(|a, b| a.utilisation.total_cmp(&b.utilisation))
        .map_or((&results.governing, results.shift), |check| (&check.combination, check.shift));
    json!({
        "verdict": gbt_report::text::verdict(results).map(|verdict| verdict.0),
        "utilisation": results.design.as_ref().and_then(|design| design.utilisation),
        "combination": combination,
        "shift": shift,
    })
}

/// The calculation sheet, with that summary.
fn analyse(model: &Model) -> Result<Value, Error> {
    let results = model.run_with(Options::default().with_shapes().with_trace(&exports::trace))?;
    let problem = gbt_report::problem_of(model, &results).map_err(unexpected)?;
    let mut reply = summary(&results);
    reply["sheet"] = gbt_report::html::run(model.value(), &problem, &results).into();
    Ok(reply)
}

/// The reply to a task, numbered as in the page's `protocol.ts`.
fn reply(task: u32, bytes: &[u8]) -> Value {
    let on_model = |perform: fn(&Model) -> Result<Value, Error>| perform(&Model::from_bytes(bytes)?);
    let outcome = match task {
        0 => Ok(lists()),
        1 => on_model(read),
        2 => on_model(draw),
        3 => on_model(analyse),
        4 => on_model(|model| Ok(summary(&model.run()?))),
        _ => on_model(family::candidates),
    };
    outcome.unwrap_or_else(|error| match error {
        Error::Input { field, line, message, .. } => {
            json!({"refusal": {"field": field, "line": line, "message": message}})
        }
        other => json!({"refusal": {"field": "", "line": null, "message": other.to_string()}}),
    })
}
