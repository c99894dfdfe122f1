//! The evidence for collapse, which docs/collapse.md reports. Name a part to run it alone.

mod audit;
mod curves;
mod laboratory;
mod speed;
#[path = "../timing/mod.rs"]
mod timing;

use gbt::{Model, Options, Results};
use serde_json::Value;

fn run(model: &Value) -> Result<Results, gbt::Error> {
    Model::from_value(model.clone()).run_with(Options::default().reentrant())
}

fn main() {
    let words = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    let parts: [(&str, &dyn Fn()); 5] = [
        ("curves", &curves::run),
        ("girders", &laboratory::girders),
        ("columns", &laboratory::columns),
        ("audit", &audit::run),
        ("speed", &|| speed::run(words.get(1).map_or("", String::as_str))),
    ];
    parts
        .iter()
        .filter(|(name, _)| words.first().is_none_or(|word| word == name))
        .for_each(|(_, part)| part());
}
