//! The model, and the ways to run it.

use crate::{Error, Options, Results, SectionResults, analysis};
use gbt_model::Document;
use serde_json::Value;

/// A member with its supports and loads, and what to compute of it. It is checked when it is run.
#[derive(Debug, Clone)]
pub struct Model(pub(crate) Document);

impl Model {
    /// Reads the text of a model file.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::from_bytes(text.as_bytes())
    }

    /// Reads a model file in any common encoding, or a CUFSM `.mat` file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Document::read(bytes).map(Self).map_err(Error::refused)
    }

    /// Takes a model that is already a JSON value.
    ///
    /// ```
    /// let model = gbt::Model::from_value(serde_json::json!({
    ///     "material": {"E": 210000, "nu": 0.3},
    ///     "section": {"shape": "box", "h": 100, "b": 50, "t": 2},
    /// }));
    /// assert!((model.section()?.properties.area - 600.0).abs() < 1e-9);
    /// # Ok::<(), gbt::Error>(())
    /// ```
    pub fn from_value(value: Value) -> Self {
        Self(Document::from_value(value))
    }

    /// The model as a JSON value.
    pub fn value(&self) -> &Value {
        self.0.value()
    }

    /// Sets the field at a path such as `section.h` or `loads[0].x`.
    pub fn set(&mut self, path: &str, value: impl Into<Value>) -> Result<(), Error> {
        self.0.set(path, value.into()).map_err(Error::refused)
    }

    /// Checks the model without running it.
    pub fn check(&self) -> Result<(), Error> {
        self.0.problem().map(drop).map_err(Error::refused)
    }

    /// Runs the model's analysis.
    pub fn run(&self) -> Result<Results, Error> {
        self.run_with(Options::default())
    }

    /// Runs the model's analysis with other than the default options.
    pub fn run_with(&self, options: Options) -> Result<Results, Error> {
        analysis::run(&self.0, &self.0.problem().map_err(Error::refused)?, &options)
            .map_err(|failure| failure.explained(&self.0))
    }

    /// The properties and deformation modes of the section at x = 0. It needs only `material` and `section`.
    pub fn section(&self) -> Result<SectionResults, Error> {
        let (cross, strips) = self.0.cross_section().map_err(Error::refused)?;
        analysis::section(&cross, strips).map_err(|failure| failure.explained(&self.0))
    }
}
