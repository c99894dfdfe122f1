//! `gbt export` and `gbt compare`.

use super::json_line;
use crate::arguments::{self, Compare, Export};
use crate::failure::{Failure, Outcome, say};
use crate::input::Input;
use crate::output;
use crate::progress::Progress;
use gbt::Options;
use gbt_model::{Kind, Problem};
use gbt_report::figure;
use gbt_report::shell::{Comparison, Dialect, ShellAnswer, ShellMesh, ShellModel, Step};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

/// CalculiX skips buckling factors below 1 and is slow far above it, so it is loaded at this share of our answer.
const SHARE_OF_CRITICAL: f64 = 0.7;
/// Several modes make CalculiX find the lowest reliably.
const SHELL_MODES: usize = 4;

fn meshed<'a>(
    input: &Input,
    problem: &'a Problem,
    arguments: &arguments::ShellModel,
) -> Outcome<ShellModel<'a>> {
    let mesh = arguments.size.map_or_else(|| ShellMesh::suited_to(problem), ShellMesh::of_width);
    ShellModel::new(problem, mesh).map_err(|error| Failure::input(&input.name, error))
}

pub fn export(arguments: &Export) -> Outcome {
    output::check(&[&arguments.shell.model], arguments.output.as_deref())?;
    let input = Input::read(&arguments.shell.model)?;
    input.named(input.model.check())?;
    let problem = input.problem()?;
    let mut model = meshed(&input, &problem, &arguments.shell)?;
    let dialect =
        if let arguments::Dialect::Abaqus = arguments.dialect { Dialect::Abaqus } else { Dialect::Calculix };
    let mut step = Step {
        load_scale: 1.0,
        modes: problem.analysis.count.max(SHELL_MODES),
        is_nonlinear: false,
        reach: 1.0,
        prints: false,
    };

    if problem.flaws.is_some() {
        if arguments.imperfection.is_some() {
            return Err(Failure::input(
                "--imperfection",
                "a collapse analysis has its own; give it in the model's \"imperfections\"",
            ));
        }
        step = model.to_collapse(&input.run(Options::default().with_shapes())?).unwrap_or(step);
    } else if let Some(size) = arguments.imperfection {
        let results = input.run(Options::default().with_shapes())?;
        let shape =
            results.shapes.as_ref().and_then(|shapes| shapes.modes.get(usize::from(arguments.mode) - 1));
        let Some((shape, critical)) = shape.zip(results.load_factor()) else {
            let fault = format!(
                "{} has no buckling mode {}; use a buckling analysis, with enough \"count\"",
                input.name, arguments.mode
            );
            return Err(Failure::input("--imperfection", fault));
        };
        model.add_imperfection(shape, size);
        step = Step { load_scale: critical, is_nonlinear: true, reach: arguments.up_to, ..step };
    } else if dialect == Dialect::Calculix && problem.analysis.kind == Kind::Buckling {
        step.load_scale =
            input.run(Options::default())?.load_factor().map_or(1.0, |critical| SHARE_OF_CRITICAL * critical);
    }
    output::write_or_print(arguments.output.as_deref(), model.deck(dialect, step))?;
    model.omissions().iter().for_each(|text| say(format_args!("gbt: {text}")));
    if problem.flaws.is_some() {
        say(format_args!(
            "gbt: the step is plastic, and would end at a load factor of {}; its last increment gives the collapse load",
            figure(step.reach * step.load_scale)
        ));
    } else if step.is_nonlinear {
        say(format_args!(
            "gbt: the step is elastic, and ends at a load factor of {}, which is {} times the critical one; --up-to sets that",
            figure(step.reach * step.load_scale),
            figure(step.reach)
        ));
    } else if step.load_scale != 1.0 {
        say(format_args!(
            "gbt: the deck's variable loads are the model's times {0}, so multiply its load factors by {0}",
            figure(step.load_scale)
        ));
    }
    Ok(())
}

/// Runs CalculiX on a deck in a folder of its own. Returns its `.dat` file and the seconds that it took.
fn calculix(program: &Path, deck: &str, step: Step) -> Outcome<(String, f64)> {
    let broken = |error: std::io::Error| {
        Failure::Analysis(format!("cannot use a temporary folder for CalculiX: {error}"))
    };
    let folder = tempfile::tempdir().map_err(broken)?;
    std::fs::write(folder.path().join("shell.inp"), deck).map_err(broken)?;
    // A path is relative to where gbt was started, and a bare name is looked up.
    let program = if program.components().count() > 1 {
        std::path::absolute(program).map_err(broken)?
    } else {
        program.into()
    };
    let (progress, start) = (Progress::new(None), Instant::now());
    progress.bar.set_message("CalculiX");
    let mut command = Command::new(&program);
    let run =
        command.arg("shell").current_dir(folder.path()).stdin(Stdio::null()).output().map_err(|error| {
            Failure::Analysis(format!(
                "cannot start CalculiX as {} ({error}). Install it: on Debian or Ubuntu \
             `sudo apt install calculix-ccx`, elsewhere `conda install -c conda-forge calculix`; \
             or name the program with --ccx",
                program.display()
            ))
        })?;
    let (seconds, log) = (start.elapsed().as_secs_f64(), String::from_utf8_lossy(&run.stdout));
    // It has no arc length, so it ends with an error at a peak.
    let is_at_peak = step.is_nonlinear
        && ["increment size smaller", "too many cutbacks"].iter().any(|words| log.contains(words));
    if !is_at_peak && (!run.status.success() || log.contains("*ERROR")) {
        // Without an error of its own, the reason is the last that the program said on either stream.
        let errors = String::from_utf8_lossy(&run.stderr);
        let own =
            log.find("*ERROR").map(|start| log[start..].split_whitespace().take(60).collect::<Vec<_>>());
        let last = |text| {
            let words: Vec<&str> = str::split_whitespace(text).collect();
            words[words.len().saturating_sub(40)..].to_vec()
        };
        let reason = [own.unwrap_or_else(|| last(&log)), last(&errors)].concat();
        return Err(Failure::Analysis(format!(
            "CalculiX failed ({}): {}; `gbt export` writes the deck, to look into it",
            run.status,
            reason.join(" ")
        )));
    }
    Ok((std::fs::read_to_string(folder.path().join("shell.dat")).unwrap_or_default(), seconds))
}

pub fn compare(arguments: &Compare) -> Outcome {
    let input = Input::read(&arguments.shell.model)?;
    input.named(input.model.check())?;
    let problem = input.problem()?;
    let mut model = meshed(&input, &problem, &arguments.shell)?;
    let start = Instant::now();
    let results = input.run(Options::default().with_shapes())?;
    let our_seconds = start.elapsed().as_secs_f64();
    if problem.analysis.kind == Kind::Buckling && results.modes().is_empty() {
        return Err(Failure::Analysis(format!(
            "{}: these loads cannot cause buckling, so there is nothing to compare",
            input.name
        )));
    }

    let to_collapse = model.to_collapse(&results);
    let loaded_at = |share: f64| {
        let load_scale = results.load_factor().map_or(1.0, |critical| share * critical);
        let linear = Step { load_scale, modes: SHELL_MODES, is_nonlinear: false, reach: 1.0, prints: false };
        let step = Step { prints: true, ..to_collapse.unwrap_or(linear) };
        let (text, seconds) = calculix(&arguments.ccx, &model.deck(Dialect::Calculix, step), step)?;
        let comparison =
            Comparison::new(&model, &results, &ShellAnswer::parse(&text, load_scale), [our_seconds, seconds]);
        comparison.ok_or_else(|| {
            Failure::Analysis("CalculiX gave no result; `gbt export` writes the deck, to look into it".into())
        })
    };
    let mut comparison = loaded_at(SHARE_OF_CRITICAL)?;
    // If the two disagree, CalculiX may have skipped a mode far below ours.
    if problem.analysis.kind == Kind::Buckling
        && (comparison.difference.abs() > 5.0 || comparison.shape_likeness < 0.5)
    {
        comparison = Some(loaded_at(SHARE_OF_CRITICAL / 5.0)?)
            .filter(|again| again.shell.value < comparison.shell.value)
            .unwrap_or(comparison);
    }
    if arguments.json {
        json_line(serde_json::to_string(&comparison))
    } else {
        output::print(&comparison.text())
    }
}
