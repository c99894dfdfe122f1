//! One module for each group of commands.

pub mod catalogue;
pub mod run;
pub mod shell;
pub mod sweep;
pub mod validate;
mod values;
pub mod write;

use crate::arguments::Common;
use crate::failure::{Failure, Outcome};
use crate::input::is_standard;
use crate::output;
use std::path::Path;

impl Common {
    /// Checks these outputs and `others`, and returns whether one of them takes standard output.
    fn check_outputs(&self, others: &[Option<&Path>]) -> Outcome<bool> {
        let paths = [self.report.as_deref(), self.svg.as_deref(), self.csv.as_deref()];
        let paths: Vec<&Path> = paths.iter().chain(others).flatten().copied().collect();
        let printed = paths.iter().filter(|path| is_standard(path)).count();
        if printed + usize::from(self.json) > 1 {
            return Err(Failure::input(
                "standard output",
                "only one output can go there; give the others a file",
            ));
        }
        output::check(&[&self.model], paths)?;
        Ok(printed > 0)
    }
}

/// The text that `make` gives, with its path, if there is a path.
fn wanted(path: Option<&Path>, make: impl FnOnce() -> String) -> Option<(&Path, String)> {
    path.map(|path| (path, make()))
}

/// One JSON document on one line.
fn json_line(serialised: serde_json::Result<String>) -> Outcome {
    output::print(&(serialised.map_err(|error| Failure::Analysis(error.to_string()))? + "\n"))
}
