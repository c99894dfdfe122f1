//! What the page asks of the library. A request is a task's number and a model's bytes, and the reply is JSON.

mod exports;

use gbt::{Error, Model, Options};
use gbt_model::{Document, InputError, catalogue};
use serde_json::{Value, json};

/// The choices that the form offers.
fn lists() -> Value {
    let shapes = gbt_model::SHAPES
        .into_iter()
        .filter_map(|shape| Some((shape, gbt_model::template(shape)?["section"].take())));
    json!({
        "sections": catalogue::entries().map(|entry| entry.name).collect::<Vec<_>>(),
        "materials": gbt_model::material_names().collect::<Vec<_>>(),
        "shapes": shapes.collect::<Value>(),
    })
}

fn unexpected(error: InputError) -> Error {
    Error::Analysis(error.to_string())
}

/// A model in any form that gbt reads, as plain JSON.
fn read(bytes: &[u8]) -> Result<Value, Error> {
    Ok(json!({"model": Model::from_bytes(bytes)?.value()}))
}

/// A drawing of the member as it is entered, and the names of its nodes.
fn draw(bytes: &[u8]) -> Result<Value, Error> {
    let model = Model::from_bytes(bytes)?;
    model.check()?;
    let problem = Document::from_value(model.value().clone()).problem().map_err(unexpected)?;
    let nodes: Vec<&String> = problem.cross.names.iter().filter(|name| !name.is_empty()).collect();
    Ok(json!({"drawing": gbt_report::plot::member(&problem), "nodes": nodes}))
}

/// The calculation sheet.
fn analyse(bytes: &[u8]) -> Result<Value, Error> {
    let model = Model::from_bytes(bytes)?;
    let results = model.run_with(Options::default().with_shapes())?;
    let problem = gbt_report::problem_of(&model, &results).map_err(unexpected)?;
    Ok(json!({"sheet": gbt_report::html::run(model.value(), &problem, &results)}))
}

/// The reply to a task, numbered as in the page's `protocol.ts`.
fn reply(task: u32, bytes: &[u8]) -> Value {
    let outcome = match task {
        0 => Ok(lists()),
        1 => read(bytes),
        2 => draw(bytes),
        _ => analyse(bytes),
    };
    outcome.unwrap_or_else(|error| match error {
        Error::Input { field, line, message, .. } => {
            json!({"refusal": {"field": field, "line": line, "message": message}})
        }
        other => json!({"refusal": {"field": "", "line": null, "message": other.to_string()}}),
    })
}
