//! `gbt run` and `gbt section`.

use super::{json_line, wanted};
use crate::arguments::{Run, Section};
use crate::failure::{Failure, Outcome, say};
use crate::input::Input;
use crate::output;
use crate::progress::Progress;
use gbt::Options;
use gbt_report::{csv, html, plot, text, vtu};
use std::path::{Path, PathBuf};

/// The path beside a CSV table, with this `ending`.
fn beside(table: &Path, ending: &str) -> Option<PathBuf> {
    let mut name = table.file_stem().filter(|_| !output::is_stream(table))?.to_owned();
    name.push(ending);
    Some(table.with_file_name(name))
}

pub fn run(Run { common, vtu, reentrant }: &Run) -> Outcome {
    let [shapes_path, envelope_path] =
        ["-shapes.csv", "-envelope.csv"].map(|ending| beside(common.csv.as_deref()?, ending));
    let is_printing =
        common.check_outputs(&[vtu.as_deref(), shapes_path.as_deref(), envelope_path.as_deref()])?;
    let input = Input::read(&common.model)?;
    let needs_shapes = [&common.report, &common.svg, vtu, &shapes_path].iter().any(|path| path.is_some());
    let options = if needs_shapes { Options::default().with_shapes() } else { Options::default() };
    let results = input.run(if *reentrant { options.reentrant() } else { options })?;

    let mut files = Vec::new();
    if common.report.is_some() || common.svg.is_some() {
        let problem = input.problem_of(&results)?;
        files.extend(wanted(common.report.as_deref(), || html::run(input.model.value(), &problem, &results)));
        files.extend(wanted(common.svg.as_deref(), || plot::run(&problem, &results)));
    }
    files.extend(wanted(common.csv.as_deref(), || csv::run(&results)));
    files.extend(wanted(shapes_path.as_deref(), || csv::shapes(&results).unwrap_or_default()));
    files.extend(envelope_path.as_deref().zip(csv::envelope(&results)));
    if let Some(path) = vtu {
        let no_shape = || {
            Failure::Analysis(format!(
                "{}: there is no mode, so nothing to write to {}; run without --vtu",
                input.name,
                path.display()
            ))
        };
        files.push((path, vtu::run(&results).ok_or_else(no_shape)?));
    }
    output::write_all(files)?;
    if !common.json && !is_printing {
        return output::print(&text::run(&results));
    }
    results.warnings.iter().for_each(|warning| say(format_args!("gbt: warning: {warning}")));
    if common.json { json_line(serde_json::to_string(&results)) } else { Ok(()) }
}

pub fn section(Section { common, modes }: &Section) -> Outcome {
    let is_printing = common.check_outputs(&[])?;
    let input = Input::read(&common.model)?;
    let results = input.named(Progress::during(Options::default(), |_| input.model.section()))?;
    let (cross, _) = input.document().cross_section().map_err(|error| Failure::input(&input.name, error))?;
    let files = [
        wanted(common.report.as_deref(), || html::section(input.model.value(), &cross, &results)),
        wanted(common.svg.as_deref(), || plot::section(&cross, &results)),
        wanted(common.csv.as_deref(), || csv::section(&results)),
    ];
    output::write_all(files.into_iter().flatten())?;
    match (common.json, is_printing) {
        (true, _) => json_line(serde_json::to_string(&results)),
        (false, false) => output::print(&text::section(&results, *modes)),
        (false, true) => Ok(()),
    }
}
