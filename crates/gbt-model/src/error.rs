//! Why a model is refused.

use std::fmt;

/// A fault in the input: where it is, its cause and its cure.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct InputError {
    /// The path of the field, such as `loads[0].at`. Empty if the fault is in the file as a whole.
    pub field: String,
    /// The line of the file, from 1, where known.
    pub line: Option<usize>,
    /// The cause and the cure.
    pub message: String,
}

impl InputError {
    /// A fault in a field.
    pub fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), line: None, message: message.into() }
    }

    /// The same fault, seen from the object or list that holds `parent`.
    pub(crate) fn inside(mut self, parent: &str) -> Self {
        let separator = if self.field.is_empty() || self.field.starts_with('[') { "" } else { "." };
        self.field = format!("{parent}{separator}{}", self.field);
        self
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        if !self.field.is_empty() {
            write!(formatter, "{}: ", self.field)?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for InputError {}

impl serde::de::Error for InputError {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new("", message.to_string())
    }

    fn missing_field(field: &'static str) -> Self {
        Self::new("", format!("\"{field}\" is missing; add it"))
    }
}

pub type Checked<T> = Result<T, InputError>;

pub(crate) fn refuse<T>(field: impl Into<String>, message: impl Into<String>) -> Checked<T> {
    Err(InputError::new(field, message))
}

/// Text from the file, quoted and cut short, for a message.
pub(crate) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(60).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "…" } else { "" })
}
