//! The model file of `gbt`: bytes become a [`Document`], and a document is checked into a [`Problem`].
//!
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

mod check;
mod cufsm;
mod document;
mod error;
mod file;
pub mod limits;
mod shapes;
mod template;
mod text;

pub use check::{Analysis, Cross, Kind, LoadValue, Problem, Selection, Theory};
pub use document::Document;
pub use error::InputError;
pub use template::{SHAPES, template};
pub use text::encoding::decode;

/// The JSON Schema of the model file.
pub fn schema() -> serde_json::Value {
    schemars::generate::SchemaSettings::draft07()
        .into_generator()
        .into_root_schema_for::<file::ModelFile>()
        .to_value()
}
