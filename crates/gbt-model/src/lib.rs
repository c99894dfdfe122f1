//! The model file of `gbt`: bytes become a [`Document`], and a document is checked into a [`Problem`].
//!
//! This crate is a part of the `gbt` program. The stable interface is the `gbt` crate.

pub mod catalogue;
mod check;
mod cufsm;
mod document;
mod error;
mod file;
pub mod limits;
mod shapes;
mod template;
mod text;
mod units;

pub use check::{
    Analysis, Cross, Flaws, Form, HoleRow, Imperfection, Kind, LoadValue, Loading, Loadings, Problem,
    Selection, Shape, Sheet, Theory, material_names,
};
pub use document::{Asks, Document};
pub use error::InputError;
pub use template::{SHAPES, template};
pub use text::encoding::decode;
pub use units::Units;

/// The JSON Schema of the model file.
pub fn schema() -> serde_json::Value {
    schemars::generate::SchemaSettings::draft07()
        .into_generator()
        .into_root_schema_for::<file::ModelFile>()
        .to_value()
}
