//! `gbt validate`.

use super::json_line;
use crate::arguments::Validate;
use crate::failure::{Failure, Outcome};
use crate::input::{self, unreadable};
use crate::output;
use crate::progress::Progress;
use gbt::Model;
use gbt_report::validation::{self, Case, Check};
use rayon::prelude::*;
use serde_json::Value;
use std::path::{Path, PathBuf};

/// The files named, and the `.jsonl` files in the folders named.
fn files(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let of_path = |path: &PathBuf| {
        if !path.is_dir() {
            return Ok(vec![path.clone()]);
        }
        let entries =
            path.read_dir().map_err(|error| unreadable(path, &error))?.flatten().map(|entry| entry.path());
        let mut found: Vec<PathBuf> = entries
            .filter(|file| file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl")))
            .collect();
        found.sort();
        Ok(found)
    };
    Ok(paths.iter().map(of_path).collect::<Outcome<Vec<_>>>()?.concat())
}

fn text(path: &Path) -> Outcome<String> {
    gbt_model::decode(&input::bytes(path)?).map_err(|error| Failure::input(input::name(path), error))
}

fn cases(path: &Path) -> Outcome<Vec<Case>> {
    let case = |(index, line): (usize, &str)| {
        let refuse = |fault: &dyn std::fmt::Display| {
            Failure::input(input::name(path), format_args!("line {}: {fault}", index + 1))
        };
        let case: Case = serde_json::from_str(line).map_err(|error| {
            refuse(&format_args!("{error}; write one case a line, with id, model and expect"))
        })?;
        let is_complete =
            |expected: &validation::Expectation| expected.equals.is_some() || expected.range().is_some();
        match case.command.as_deref() {
            _ if case.model.is_some() == case.file.is_some() => {
                Err(refuse(&"give either \"model\" or \"file\""))
            }
            _ if case.expect.is_empty() || !case.expect.iter().all(is_complete) => {
                Err(refuse(&"expect: give each a \"reference\", or \"low\" and \"high\", or \"equals\""))
            }
            None | Some("run" | "section") => Ok(case),
            Some(_) => Err(refuse(&"command: give \"run\" or \"section\"")),
        }
    };
    text(path)?.lines().enumerate().filter(|line| !line.1.trim().is_empty()).map(case).collect()
}

/// The results of a case as JSON, or why there are none.
fn results(case: &Case, beside: &Path) -> Result<Value, String> {
    let model = match &case.file {
        Some(file) => Model::from_bytes(
            &input::bytes(&beside.parent().unwrap_or(beside).join(file))
                .map_err(|_| format!("cannot read {file}"))?,
        ),
        None => Ok(Model::from_value(case.model.clone().unwrap_or_default())),
    };
    let as_json = |model: Model| match case.command.as_deref() {
        Some("section") => model.section().map(|results| serde_json::json!(results)),
        _ => model.run().map(|results| serde_json::json!(results)),
    };
    model.and_then(as_json).map_err(|error| error.to_string())
}

fn write_page(path: &Path, notes: &str, checks: &[Check]) -> Outcome {
    let folder = path.with_extension("");
    std::fs::create_dir_all(&folder).map_err(|error| {
        Failure::input(
            folder.display(),
            format_args!("cannot make the folder for the plots: {error}; name a file that ends in .md"),
        )
    })?;
    let (page, plots) =
        validation::markdown(checks, &folder.file_name().unwrap_or_default().to_string_lossy(), notes);
    let paths: Vec<PathBuf> = plots.iter().map(|plot| folder.join(&plot.0)).collect();
    output::write_all(
        paths.iter().map(PathBuf::as_path).zip(plots.into_iter().map(|plot| plot.1)).chain([(path, page)]),
    )
}

pub fn validate(arguments: &Validate) -> Outcome {
    let files = files(&arguments.cases)?;
    output::check(
        &files.iter().chain(&arguments.notes).map(PathBuf::as_path).collect::<Vec<_>>(),
        arguments.markdown.as_deref(),
    )?;
    let notes = arguments.notes.as_deref().map(text).transpose()?.unwrap_or_default();
    let mut chosen = Vec::new();
    for file in &files {
        chosen.extend(
            cases(file)?
                .into_iter()
                .filter(|case| arguments.only.as_ref().is_none_or(|text| case.id.contains(text)))
                .map(|case| (file, case)),
        );
    }
    if chosen.is_empty() {
        return Err(Failure::Input(
            "there are no cases to run; name a .jsonl file or a folder of them, and check --only".into(),
        ));
    }

    let progress = Progress::new(Some(chosen.len()));
    let bar = &progress.bar;
    let check = |(file, case): &(&PathBuf, Case)| {
        let checks =
            case.checks(&file.file_stem().unwrap_or_default().to_string_lossy(), &results(case, file));
        bar.inc(1);
        checks
    };
    let checks: Vec<Check> = chosen.par_iter().flat_map_iter(check).collect();
    drop(progress);
    arguments.markdown.iter().try_for_each(|path| write_page(path, &notes, &checks))?;
    if arguments.json {
        json_line(serde_json::to_string(&checks))
    } else {
        output::print(&validation::text(&checks))
    }?;
    match checks.iter().filter(|check| !check.holds).count() {
        0 => Ok(()),
        failed => Err(Failure::Analysis(format!("{failed} of {} values are not as expected", checks.len()))),
    }
}
