//! Why there is no result.

use gbt_model::InputError;
use std::fmt;

/// A refused model or a failed analysis. Its text gives the cause and the cure.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The model is at fault.
    #[non_exhaustive]
    Input {
        /// The path of the field, such as `loads[0].at`; empty for the model as a whole.
        field: String,
        /// The line in the model's text, from 1, where known.
        line: Option<usize>,
        /// The cause and the cure.
        message: String,
    },
    /// The model is sound, but no trustworthy result could be found.
    Analysis(String),
}

impl Error {
    pub(crate) fn input(field: &str, message: impl Into<String>) -> Self {
        Self::Input { field: field.into(), line: None, message: message.into() }
    }

    pub(crate) fn refused(InputError { field, line, message }: InputError) -> Self {
        Self::Input { field, line, message }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.clone() {
            Self::Input { field, line, message } => InputError { field, line, message }.fmt(formatter),
            Self::Analysis(message) => formatter.write_str(&message),
        }
    }
}

impl std::error::Error for Error {}
