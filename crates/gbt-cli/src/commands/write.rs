//! The commands that only write something out: `import`, `new`, `schema` and `completions`.

use crate::arguments::Arguments;
use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::output;
use clap::CommandFactory;
use gbt_report::json::readable;
use std::path::Path;

pub fn import(file: &Path, target: Option<&Path>) -> Outcome {
    output::check(&[file], target)?;
    let input = Input::read(file)?;
    input.named(input.model.check())?;
    output::write_or_print(target, readable(input.model.value()))
}

pub fn new(shape: &str, target: Option<&Path>) -> Outcome {
    if let Some(path) = target.filter(|path| path.is_file()) {
        return Err(Failure::input(
            path.display(),
            "this file exists, and may be a model of yours; choose another name",
        ));
    }
    output::check(&[], target)?;
    let model = gbt_model::template(shape)
        .ok_or_else(|| Failure::input(shape, "there is no such shape; see `gbt new --help`"))?;
    output::write_or_print(target, readable(&model))
}

pub fn schema() -> Outcome {
    output::print(&readable(&gbt_model::schema()))
}

pub fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "gbt", &mut script);
    output::print(&String::from_utf8_lossy(&script))
}
