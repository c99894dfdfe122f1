//! A model that has been read but not yet checked.

use crate::error::{Checked, InputError, quoted, refuse};
use crate::file::ModelFile;
use crate::text::forgiving::{Forgiving, real};
use crate::text::{encoding, json, words};
use crate::{Cross, Kind, Loading, Problem, check, cufsm, limits};
use serde::Deserialize;
use serde_json::Value;
use std::sync::Arc;

/// The version of the format that this release reads and writes.
const VERSION: f64 = 1.0;

/// What a model asks for beyond its analysis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Asks {
    /// The lowest load of each class.
    pub classes: bool,
    /// A check to a code.
    pub design: bool,
    /// The worst combination.
    pub combinations: bool,
    /// The worst position of its moving loads.
    pub moving: bool,
}

/// A model as a JSON value, with the text that it came from so that faults can name their line.
#[derive(Debug, Clone)]
pub struct Document {
    value: Value,
    text: Option<Arc<str>>,
}

impl Document {
    /// Reads a JSON model in any common encoding, or a CUFSM model in a MAT file.
    pub fn read(bytes: &[u8]) -> Result<Self, InputError> {
        if Self::is_mat_file(bytes) {
            return cufsm::import(bytes).map(Self::from_value);
        }
        let text = encoding::decode(bytes)?;
        Ok(Self { value: json::parse(&text)?, text: Some(text.into()) })
    }

    /// Whether these first bytes of a file are those of a MAT file.
    pub fn is_mat_file(bytes: &[u8]) -> bool {
        cufsm::is_mat_file(bytes)
    }

    /// Takes a value that is already parsed.
    pub fn from_value(value: Value) -> Self {
        Self { value, text: None }
    }

    /// The model as JSON.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// Sets the field at a path such as `section.h` or `loads[0].x`, making objects on the way as needed.
    pub fn set(&mut self, path: &str, value: Value) -> Result<(), InputError> {
        let (mut target, mut named) = (&mut self.value, false);
        if !(1..=limits::NESTING).contains(&json::steps(path).count()) {
            return refuse(path, "this is not a path; write one like section.h or loads[0].x");
        }
        for step in json::steps(path) {
            if target.is_null() && step.parse::<usize>().is_err() {
                *target = Value::Object(Default::default());
            }
            // A name stands for the object that has it, so a catalogue section's dimensions can be set.
            if target.is_string() && named {
                *target = serde_json::json!({"name": target.take()});
            }
            named = ["section", "material"].contains(&words::plain(step).as_str());
            target = match target {
                Value::Object(object) => {
                    let key = words::matching(step, object.keys().map(String::as_str).collect::<Vec<_>>())
                        .unwrap_or(step)
                        .to_owned();
                    object.entry(key).or_insert(Value::Null)
                }
                Value::Array(items) => {
                    let message = format!(
                        "{} is not an index of this list of {}; count from 0",
                        quoted(step),
                        items.len()
                    );
                    step.parse()
                        .ok()
                        .and_then(|index: usize| items.get_mut(index))
                        .ok_or_else(|| InputError::new(path, message))?
                }
                _ => return refuse(path, format!("the model has no {} there; check the path", quoted(step))),
            };
        }
        *target = value;
        Ok(())
    }

    /// Checks the keys and the kinds of their values, and nothing of what they mean.
    pub fn check_form(&self) -> Result<(), InputError> {
        self.with_file(|_| Ok(()))
    }

    /// The title, if the model has one and its form is sound.
    pub fn title(&self) -> Option<String> {
        self.with_file(|file| Ok(file.title.clone())).ok().flatten()
    }

    /// The kind of analysis, if the model's form is sound.
    pub fn kind(&self) -> Option<Kind> {
        self.with_file(|file| Ok(file.kind())).ok()
    }

    /// What the model asks for beyond its analysis, if its form is sound.
    pub fn asks(&self) -> Asks {
        let asks = |file: &ModelFile| Asks {
            classes: file.design.is_some()
                || file.analysis.as_ref().is_some_and(|analysis| analysis.classes == Some(true)),
            design: file.design.is_some(),
            combinations: file.combinations.is_some(),
            moving: file.loads.iter().flatten().any(|load| load.moving().is_some()),
        };
        self.with_file(|file| Ok(asks(file))).unwrap_or_default()
    }

    /// Checks everything that an analysis needs. Every load case acts once, and the moving loads are where the model
    /// gives them.
    pub fn problem(&self) -> Result<Problem, InputError> {
        self.problem_under(&Loading::default())
    }

    /// The same, under one combination and one position of the moving loads.
    pub fn problem_under(&self, loading: &Loading) -> Result<Problem, InputError> {
        self.with_file(|file| check::problem(file, loading))
    }

    /// Checks the material and the section alone. Also returns `mesh.strips`.
    pub fn cross_section(&self) -> Result<(Cross, Option<usize>), InputError> {
        self.with_file(|file| Ok((check::cross_section(file)?, check::mesh(file)?.strips)))
    }

    /// Adds the line of the fault's field, if the model came from text.
    pub fn locate(&self, error: InputError) -> InputError {
        InputError {
            line: error.line.or_else(|| json::line_of(self.text.as_deref()?, &error.field)),
            ..error
        }
    }

    fn with_file<T>(&self, then: impl FnOnce(&ModelFile) -> Checked<T>) -> Checked<T> {
        let file = self.check_version().and_then(|()| ModelFile::deserialize(Forgiving(&self.value)));
        file.and_then(|file| then(&file)).map_err(|error| self.locate(error))
    }

    /// The version comes first, since a later format may have keys that this release does not know.
    fn check_version(&self) -> Checked<()> {
        let given = self
            .value
            .as_object()
            .and_then(|object| object.iter().find(|(key, _)| words::plain(key) == "version"));
        match given {
            Some((key, version)) if !version.is_null() && real(version) != Ok(VERSION) => refuse(
                key,
                format!(
                    "version {} is not supported; this release reads version {VERSION}, so update gbt or correct it",
                    quoted(&version.to_string())
                ),
            ),
            _ => Ok(()),
        }
    }
}
